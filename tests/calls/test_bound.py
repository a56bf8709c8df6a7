import random
from fractions import Fraction

import graphs
import networkx as nx
import pytest
import reference

import entrobound
from entrobound import InputError, Problem, lower_bound
from entrobound.entropy.acyclic import AcyclicSets
from entrobound.entropy.masks import Masks
from entrobound.entropy.symmetry import automorphisms
from entrobound.lp import whole
from entrobound.lp.growing import GrowingFamily
from entrobound.lp.index_space import IndexSpace
from entrobound.solvers.clock import Clock


def exact(graph, **options):
    result = lower_bound(graph, **options)
    assert entrobound.check(result.certificate.to_json(), result.problem).optimal
    return result.value


def sample(seed):
    rng = random.Random(seed)
    return rng.choice([graphs.random_digraph, graphs.thinned_digraph])(rng.randint(5, 9), rng.choice([0.4, 0.6]), seed)


def space_of(problem):
    masks = Masks(problem)
    return IndexSpace(masks, AcyclicSets(masks, Clock()), automorphisms(masks, Clock()))


def test_the_papers_28_graphs_have_the_bound_five_halves():
    assert [exact(graph) for graph in entrobound.special_set().values()] == [Fraction(5, 2)] * 28


def test_a_reference_graph_has_its_value(known):
    assert exact(known["problem"]) == Fraction(known["shannon"])
    assert entrobound.mais(known["digraph6"]).value == known["mais"]


@pytest.mark.parametrize("n", [5, 7, 9, 21, 35, 67])
def test_an_odd_cycle_needs_half_its_length(n):
    assert exact(nx.cycle_graph(random.Random(n).sample(range(100), n))) == Fraction(n, 2)


@pytest.mark.parametrize("n", [7, 13, 23])
def test_the_complement_of_an_odd_cycle_needs_its_fractional_clique_cover(n):
    assert exact(graphs.relabelled(graphs.complement(graphs.cycle(n)), n)) == Fraction(n, n // 2)


@pytest.mark.parametrize("n", [1, 2, 3, pytest.param(4, marks=pytest.mark.slow)])
def test_the_solver_equals_the_plain_model_on_every_small_digraph(n):
    for graph in entrobound.digraphs(n):
        assert exact(graph) == pytest.approx(entrobound.model(graph).solve(), abs=1e-6)


@pytest.mark.parametrize("make", [graphs.random_digraph, graphs.thinned_digraph])
@pytest.mark.parametrize("n", [5, 6, 7])
def test_the_solver_equals_the_plain_model_on_seeded_digraphs(make, n):
    for seed in range(12):
        graph = make(n, graphs.DENSITIES[seed % 3], seed)
        assert exact(graph) == pytest.approx(entrobound.model(graph).solve(), abs=1e-6)


@pytest.mark.parametrize("seed", range(80))
def test_each_program_alone_equals_the_plain_model_on_weighted_groupcast(seed):
    problem = reference.random_problem(seed)
    value = exact(problem)
    assert value == pytest.approx(entrobound.model(problem).solve(), abs=1e-6)
    space = space_of(problem)
    first = space.lift([])
    growing = [first, *GrowingFamily(space).search(first.bound, Clock())]
    for *_, proof, witness in (growing, whole.solve(space, whole.all_columns(space, 100, Clock()), Clock())):
        assert entrobound.Certificate(problem, value, proof.proof, witness).optimal


def test_a_family_that_outgrows_simplex_agrees_with_the_whole_program(monkeypatch):
    monkeypatch.setattr("entrobound.lp.growing.SIMPLEX_ROWS", 30)
    for name, value in [("R-", Fraction(56, 17)), ("RL", Fraction(16, 5)), ("sun-jafar", Fraction(5, 2))]:
        problem = entrobound.read(name)
        *_, proof, witness = GrowingFamily(space_of(problem)).search(Fraction(2), Clock())
        assert entrobound.Certificate(problem, value, proof.proof, witness).optimal


@pytest.mark.parametrize("solver", ["HIGHS", "SCIPY", "CLARABEL", "scs"])
@pytest.mark.slow
def test_any_cvxpy_solver_ends_in_an_exact_certificate(solver):
    assert exact("G_A", solver=solver) == Fraction(5, 2)
    assert solver.upper() in lower_bound("G_A", solver=solver).method


def test_a_cvxpy_solver_in_its_own_process_ends_in_an_exact_certificate():
    assert exact("co-C9", solver="CLARABEL") == Fraction(9, 4)


def test_a_constraint_of_ones_own_changes_the_model():
    model = entrobound.model("C5")
    assert model.solve() == pytest.approx(2.5)
    assert model.F({"1", "2"}).value == model[1, 2].value == model.F(1, 2).value
    model.add(model.F() <= 2)
    assert model.solve() == float("inf")


@pytest.mark.parametrize("seed", range(25))
def test_relabelling_keeps_the_bound_and_it_lies_between_mais_and_n(seed):
    graph = sample(seed)
    assert graphs.mais(graph) <= exact(graph) == exact(graphs.relabelled(graph, seed)) <= len(graph)


@pytest.mark.parametrize("seed", range(25))
def test_deleting_an_arc_never_lowers_the_bound(seed):
    graph = nx.DiGraph(sample(seed))
    before = exact(graph)
    graph.remove_edge(*random.Random(seed).choice(list(graph.edges)))
    assert exact(graph) >= before


@pytest.mark.parametrize("seed", range(15))
def test_a_disjoint_union_adds_and_so_does_one_with_arcs_one_way(seed):
    first, second = nx.DiGraph(sample(seed)), nx.DiGraph(sample(seed + 100))
    union = nx.disjoint_union(first, second)
    assert exact(union) == exact(first) + exact(second)
    union.add_edges_from((i, len(first) + i) for i in range(5))
    assert exact(union) == exact(first) + exact(second)


@pytest.mark.parametrize(("graph", "value"), [(nx.Graph(), 0), ({1: []}, 1), (nx.empty_graph(4), 4), ("K6", 1)])
def test_the_smallest_cases_work_in_every_call(graph, value):
    assert exact(graph) == entrobound.rate(graph, all=True).upper == value
    proof = entrobound.prove(graph).certificate
    assert all("H(Y)" in text for text in (proof.to_text(), proof.to_latex(), proof.to_markdown()))


def test_a_message_that_nobody_wants_or_that_has_no_size_costs_nothing():
    assert exact(Problem("abc", [("a", "c"), ("b", "")])) == 2
    assert exact("C5", weights=[1, 1, 1, 1, 0]) == 2


@pytest.mark.parametrize("tiny", [Fraction(1, 1000), Fraction(1, 10**9), Fraction(1, 10**30)])
def test_weights_finer_than_any_tolerance_give_the_exact_bound(tiny):
    # The pentagon's region is Ri + Rj ≤ 1 for non-neighbours, and ΣR ≤ 2.
    assert exact("C5", weights=[1, 1, 1, 1, tiny]) == 2 + tiny / 2
    assert exact("(1|2),(2|1),(3|-)", weights=[1 + tiny, 1, tiny]) == 1 + 2 * tiny


def test_weights_too_large_for_a_code_still_get_a_witness():
    assert exact("(1|2),(2|-)", weights=[200_000, 200_000]) == 400_000


def test_many_components_give_a_certificate_of_proportional_size():
    small, large = (lower_bound(graphs.chained_components(n, 0)) for n in (200, 2000))
    assert large.optimal
    assert len(large.certificate.to_json()) < 15 * len(small.certificate.to_json())


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: lower_bound({1: [1]}), "'1'"),
        (lambda: lower_bound("(1|2),(2|7)"), "7"),
        (lambda: lower_bound([[0, 1, 0], [1, 0, 0]]), "square"),
        (lambda: lower_bound("C5", time_limit=-1), "time limit"),
        (lambda: lower_bound("C5", time_limit=float("nan")), "time limit"),
        (lambda: lower_bound("C5", solver="abacus"), "installed"),
        (lambda: lower_bound("C17", solver="SCS"), "at most 16"),
        (lambda: lower_bound("C5", inequalities="all"), "zhang-yeung"),
        (lambda: lower_bound("C5", weights=[1, 1, 1, 1, -1]), "negative"),
    ],
)
def test_bad_input_is_named(call, cause):
    with pytest.raises(InputError, match=cause):
        call()


@pytest.mark.parametrize(
    ("name", "order"), [("petersen", 120), ("C12", 24), ("dC7", 7), ("K5", 120), ("clebsch", 1920)]
)
def test_the_generators_give_the_whole_automorphism_group(name, order):
    from sympy.combinatorics import Permutation, PermutationGroup

    assert (
        PermutationGroup(list(map(Permutation, automorphisms(Masks(entrobound.read(name)), Clock())))).order() == order
    )


@pytest.mark.parametrize("seed", range(20))
def test_an_odd_cycle_with_weights_of_all_sizes_gets_its_exact_bound_and_no_finding_is_refused(seed):
    rng = random.Random(seed)
    sizes = [1, 1, 1, 10**8, Fraction(1, 10**4), Fraction(1, 10**30), 1 + Fraction(1, 10**8), 1 + Fraction(1, 10**20)]
    weights = rng.choices(sizes, k=7)
    # The fractional clique cover is optimal: the heaviest independent set, or half the total weight.
    independent = [s for s in reference.subsets(range(7)) if not any((i + 1) % 7 in s for i in s)]
    heaviest = max(sum(weights[i] for i in s) for s in independent)
    assert exact("C7", weights=weights) == max(Fraction(sum(weights), 2), heaviest)


def test_weights_far_apart_get_their_exact_bound_under_a_cvxpy_solver():
    assert exact("C7", weights=[10**8] * 6 + [1], solver="HIGHS") == Fraction(6 * 10**8 + 1, 2)


def test_the_plain_model_gives_no_number_that_its_solver_did_not_reach():
    with pytest.raises(entrobound.SolverError, match="stopped short"):
        entrobound.model("C9").solve(time_limit=1e-6)
    with pytest.raises(InputError, match="divide the weights"):
        entrobound.model("C5", weights=[10**21] * 5).solve()
