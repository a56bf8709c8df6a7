"""First-order rounds and their compiled loops, against brute force and against the exact rounds."""

import os
import random
import shutil
from fractions import Fraction
from itertools import combinations
from pathlib import Path

import graphs
import networkx as nx
import numpy as np
import pytest
import statements
from scipy import optimize, sparse
from support.sweeps import seeds

import entrobound
from entrobound.entropy.sets import pack
from entrobound.lp import growing
from entrobound.lp.large import exact, rounds, values
from entrobound.lp.large.columns import Columns
from entrobound.lp.large.elimination import eliminate
from entrobound.search.graphs import strategy
from entrobound.search.graphs.proof_methods import Families
from entrobound.search.graphs.search import Search
from entrobound.solvers import first_order
from entrobound.solvers.clock import Clock
from entrobound.solvers.errors import OutOfTime

slow = pytest.mark.slow


@pytest.fixture
def large_at_once(monkeypatch):
    """Every family is large from its first round, and may not fall back on exact ones. Gives those that were made."""
    made, start = [], rounds.LargeFamily.__init__
    monkeypatch.setattr(growing, "_EXACT_ROWS", 0)
    monkeypatch.setattr(growing, "Stalled", ZeroDivisionError)
    monkeypatch.setattr(rounds.LargeFamily, "__init__", lambda self, *a: made.append(self) or start(self, *a))
    return made


def family_value(graph, weights=None):
    """The bound from the growing family alone, whose proof and witness both passed the checker."""
    search = Search(entrobound.read(graph, weights=weights), Clock(100))
    for s in search.components:
        for finding in s.state(Families).main.search(s.lower, search.clock):
            s.offer(finding)
    assert search.optimal
    return search.lower


@seeds(40, slow=10)
def test_first_order_rounds_give_the_plain_models_bound(seed, large_at_once):
    rng = random.Random(seed)
    graph = graphs.thinned_digraph(9, rng.choice(graphs.DENSITIES), seed)
    weights = [rng.choice([1, 1, 2, "1/2", 0]) for _ in graph] if seed > 3 and seed % 2 else None
    assert abs(family_value(graph, weights) - entrobound.model(graph, weights=weights).solve()) < 1e-6
    assert large_at_once


@slow
@pytest.mark.parametrize(("name", "value"), [("R-", "56/17"), ("petersen", "5"), ("co-C9", "9/4")])
def test_first_order_rounds_use_symmetries(name, value, large_at_once):
    assert family_value(name) == Fraction(value) and len(large_at_once[0].columns.images) > len(
        large_at_once[0].columns
    )


@slow
def test_first_order_rounds_take_more_than_32_messages(large_at_once):
    twins = {i: [j for j in range(35) if (i - j) % 5 in (1, 4) or (i != j and i % 5 == j % 5)] for i in range(35)}
    twins[0].remove(5)
    search = Search(entrobound.read(twins, weights=range(1, 36)), Clock(20))
    search.run(strategy.BOUND)
    assert large_at_once[0].columns.sets.dtype == np.uint64 and search.optimal


@slow
def test_first_order_rounds_decide_statements(large_at_once):
    assert entrobound.minimize(*statements.secret_sharing(list(nx.cubical_graph().edges))).value == Fraction(3, 2)
    assert entrobound.maximize(*statements.distributed({1: [], 2: [3], 3: [2]})).value == 9
    for seed in range(10):
        assert entrobound.follows(*statements.sum_of_basic(8, seed)).follows
    assert entrobound.follows("2I(C;D) <= I(A;B) + I(A;C,D) + 3I(C;D|A) + I(C;D|B)").follows is False
    assert large_at_once


@slow
@pytest.mark.parametrize("seed", range(4))
def test_first_order_rounds_take_constants_with_many_digits(seed, request):
    rng, names = random.Random(seed), statements.names(6)
    given = ["I({};{}|{}) >= {:.7f}".format(*rng.sample(names, 3), 1 + rng.random()) for _ in range(6)]
    objective = " + ".join(f"H({','.join(rng.sample(names, 3))})" for _ in range(4))
    expected = entrobound.minimize(objective, given)
    made = request.getfixturevalue("large_at_once")
    result = entrobound.minimize(objective, given)
    assert (result.status, result.value) == ("optimal", expected.value)
    assert made and not any(family._setbacks for family in made)


@slow
def test_time_that_runs_out_while_a_vertex_is_tested_ends_the_search(large_at_once, monkeypatch):
    def run_out(*_):
        raise OutOfTime

    monkeypatch.setattr(rounds.LargeFamily, "_witness", run_out)
    with pytest.raises(OutOfTime):
        family_value("R-")


@slow
def test_rounds_that_stall_hand_their_rows_to_the_exact_ones(monkeypatch):
    monkeypatch.setattr(growing, "_EXACT_ROWS", 0)
    monkeypatch.setattr(rounds.exact, "vertex", lambda *_: None)
    assert family_value("R-") == Fraction(56, 17)


@pytest.mark.parametrize(("most_tabulated", "pairs_for_an_entry"), [(0, 4), (26, 4), (26, 0)])
@seeds(40, slow=16)
def test_the_compiled_pair_test_agrees_with_all_sets(seed, most_tabulated, pairs_for_an_entry, monkeypatch):
    """With no table, with one, and with the neighbours first."""
    monkeypatch.setattr(values, "MOST_TABULATED", most_tabulated)
    monkeypatch.setattr(values, "_PAIRS_FOR_AN_ENTRY", pairs_for_an_entry)
    rng, n = random.Random(seed), 3 + seed % 8
    weights = [rng.choice([2, 2, 3, 0]) if seed % 2 else 2 for _ in range(n)]
    every = np.arange(1 << n)
    w = sum(weight * (every >> i & 1) for i, weight in enumerate(weights))
    sets = np.array([0, *rng.sample(range(1, 1 << n), rng.randint(1, 6))])
    listed = np.array([rng.randint(w[s] // 2, w[s]) for s in sets], np.int32)
    expected = (listed + w[every[:, None] & ~sets]).min(1)
    excess = expected[every[:, None] | every] + expected[every[:, None] & every] - expected[:, None] - expected
    family = values.Family(pack(sets, n), listed, pack(sets, n), np.ones(len(sets), int))
    F = values.Values(family, values.Weights(weights, np.int32), 0, Clock())
    a, b = F.failing_pairs()
    assert (F(pack(every, n))[0] == expected).all()
    assert bool(len(a)) == (excess.max() > 0) and (excess[a, b] > 0).all()


@slow
@pytest.mark.parametrize("n", range(9, 18))
def test_the_table_is_the_definition_for_every_split_of_its_axes(n):
    rng = np.random.default_rng(n)
    weights, sets = rng.integers(1, 9, n), np.unique(rng.integers(0, 1 << n, 30))
    listed, every = rng.integers(0, 20, len(sets)).astype(np.int32), np.arange(1 << n)
    w = sum(weight * (every >> i & 1) for i, weight in enumerate(weights))
    family = values.Family(pack(sets, n), listed, pack(sets, n), np.ones(len(sets), int))
    F = values.Values(family, values.Weights(weights.tolist(), np.int32), 0, Clock())
    assert (F(pack(every, n))[0] == (listed + w[every[:, None] & ~sets]).min(1)).all()


@slow
@pytest.mark.parametrize("name", ["R-", "petersen", "co-C9"])
def test_rounds_that_test_neighbours_first_reach_the_same_bound(name, large_at_once, monkeypatch):
    expected = entrobound.model(name).solve()
    monkeypatch.setattr(values, "_PAIRS_FOR_AN_ENTRY", 0)
    assert abs(family_value(name) - expected) < 1e-6 and large_at_once


@pytest.mark.parametrize("seed", range(10))
def test_elimination_keeps_every_solution_and_whole_numbers(seed):
    rng, count = np.random.default_rng(seed), 200
    entries = rng.choice([-1, 1, -1, 1, 2], (30 * seed, 3)), rng.integers(count, size=(30 * seed, 3))
    rows = np.repeat(np.arange(30 * seed), 3)
    equations = sparse.csr_array((entries[0].ravel().astype(float), (rows, entries[1].ravel())), (30 * seed, count))
    equations.eliminate_zeros()
    x = rng.integers(-9, 9, count)
    parameters, matrix, offset = eliminate(equations, equations @ x, Clock())
    assert (offset + matrix @ x[parameters] == x).all() and (matrix.data % 1 == 0).all()
    assert parameters[0] == 0 and len(parameters) <= count - 15 * seed


@slow
@pytest.mark.parametrize("seed", range(6))
def test_the_vertex_of_a_rough_solution_is_scipys_and_exact(seed):
    rng = np.random.default_rng(seed)
    matrix = sparse.csr_array(rng.integers(-1, 2, (120, 30)) * (rng.random((120, 30)) < 0.15), dtype=float)
    lower, upper, held = np.full(30, -3.0), np.full(30, 3.0), Fraction(1, 7)
    lower[0] = upper[0] = held
    program = first_order.Inexact(matrix, -1.0 * rng.integers(1, 3, 120), rng.normal(size=30), lower, upper)
    first_order.improve(program, x := np.zeros(30), y := np.zeros(120), 1, 1000, Clock())
    numerators, denominator = exact.vertex(program, exact.tight_face(program, x, y, Clock()), x, held, 1, Clock())
    best = optimize.linprog(program.costs, -matrix, -program.least, bounds=np.column_stack([lower, upper])).fun
    assert (matrix.astype(int) @ numerators >= program.least.astype(int) * denominator).all()
    assert numerators[0] == held * denominator and abs(program.costs @ numerators / denominator - best) < 1e-9


@slow
def test_a_graph_whose_witness_has_thousands_of_sets_becomes_optimal():
    result = entrobound.lower_bound(graphs.random_digraph(20, 0.45, 11), time_limit=200)
    assert (result.value, result.optimal) == (Fraction(143, 20), True)
    assert len(result.certificate.witness.values) > 1000 and entrobound.check(result.certificate.to_json()).optimal


@slow
@pytest.mark.parametrize("n", [33, 54, 64])
def test_the_compiled_pair_test_keeps_every_bit_of_a_long_word(n):
    """A sum of uniform matroids on blocks is submodular. Its essential sets are the unions of blocks."""
    order = random.Random(n).sample(range(n), n)
    blocks = [sum(1 << i for i in order[k::5]) for k in range(5)]
    unions = [sum(chosen) for count in range(6) for chosen in combinations(blocks, count)]
    listed = np.array([sum(4 for block in blocks if block & mask) for mask in unions], np.int32)
    for raised in (0, 1):
        listed[-1] += raised
        family = values.Family(pack(unions, n), listed, pack(unions, n), np.ones(len(unions), int))
        a, _ = values.Values(family, values.Weights([1] * n, np.int32), 0, Clock()).failing_pairs()
        assert bool(len(a)) == raised


@slow
def test_first_order_rounds_heed_the_images_of_a_dependency(large_at_once):
    text = """PD {"RV": ["A", "B", "C", "D"], "O": "H(A)", "D": [{"dependent": ["C"], "given": ["A", "B"]}],
        "BC": ["H(A,B,C,D) >= 3"], "S": [["B", "C", "D", "A"]]}"""
    result = entrobound.minimize(given=text)
    assert (result.status, result.value) == ("optimal", Fraction(3, 2)) and large_at_once


@slow
@pytest.mark.parametrize("name", ["petersen", "paley13", "C41"])
def test_compiled_closures_and_orbits_are_the_spaces_own(name):
    space = Search(entrobound.read(name), Clock()).components[0].space
    rng, columns = random.Random(name), Columns(space)
    sets = [rng.getrandbits(space.n) & rng.getrandbits(space.n) for _ in range(300)]
    places = columns.place(pack(sets, space.n), Clock())
    orbits = [space.orbits.orbit(space.closure(mask)) for mask in sets]
    assert columns.sets[places].tolist() == list(map(min, orbits))
    assert columns.counts[places].tolist() == list(map(len, orbits))
    assert columns.data["lower"][places].tolist() == [space.floor(min(orbit)) for orbit in orbits]


@pytest.mark.parametrize("seed", range(3))
def test_the_first_order_method_reaches_scipys_optimum_alike_on_any_number_of_threads(seed, monkeypatch):
    rng = np.random.default_rng(seed)
    matrix = sparse.csr_array(rng.integers(-1, 2, (60, 21)) * (rng.random((60, 21)) < 0.3), dtype=float)
    program = first_order.Inexact(matrix, -rng.random(60), rng.normal(size=21), -np.ones(21), np.ones(21))
    monkeypatch.setattr(first_order, "_ENTRIES_FOR_A_THREAD", 1)
    found = []
    for cores in (1, 3):
        monkeypatch.setattr(first_order, "cores", lambda cores=cores: cores)
        first_order.improve(program, x := np.zeros(21), np.zeros(60), 1, 4000, Clock())
        found.append(x.tolist())
    assert found[0] == found[1]
    assert abs(program.costs @ x - optimize.linprog(program.costs, -matrix, -program.least, bounds=(-1, 1)).fun) < 1e-6


def test_a_small_problem_never_loads_the_compiler(python):
    script = "import sys, entrobound; entrobound.lower_bound('R-'); entrobound.follows('H(X) >= 0')"
    assert python("-c", f"{script}; print('numba' in sys.modules)").stdout == "False\n"


@pytest.mark.exhaustive
def test_a_hard_graph_has_the_same_certificate_on_any_number_of_cores(python):
    arguments = "-m", "entrobound", "bound", graphs.HARD_TWENTY, "--json", "--time-limit", 250
    one, three = (python(*arguments, env=os.environ | {"NUMBA_NUM_THREADS": cores}).stdout for cores in "13")
    assert one == three and '"bound": "43/6"' in one and '"optimal": true' in one


@slow
def test_a_first_compile_heeds_the_clock_even_with_nowhere_to_keep_it(python, tmp_path):
    """The clock runs out at the compiler's tenth pass. A file in place of each cache folder stops even root."""
    shutil.copytree(Path(entrobound.__file__).parent, tmp_path / "entrobound", ignore=lambda *_: ["__pycache__"])
    for folder in ("solvers", "lp/large"):
        (tmp_path / "entrobound" / folder / "__pycache__").touch()
    script = f"""
import entrobound
from numba.core import event
from entrobound.solvers import clock
passes = event.RecordingListener()
event.register("numba:run_pass", passes)
clock.monotonic = lambda: 1000 * (len(passes.buffer) >= 20)
result = entrobound.lower_bound({graphs.HARD_TWENTY!r})
print(entrobound.__file__, result.value >= 7, result.optimal, 20 <= len(passes.buffer) < 30)
"""
    run = python("-c", script, env=os.environ | {"HOME": os.devnull, "XDG_CACHE_HOME": os.devnull})
    assert run.stdout.split() == [str(tmp_path / "entrobound" / "__init__.py"), "True", "False", "True"], run.stderr
