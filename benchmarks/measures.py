"""The measurements. Each gives one row of the table: the work, and what was measured."""

import json
import multiprocessing
import resource
import subprocess
import sys
import time
import warnings
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from fractions import Fraction
from pathlib import Path
from statistics import median
from typing import Any, NamedTuple

import graphs
from graphs import Graph

import entrobound
from entrobound.entropy import catalogue

warnings.simplefilter("ignore", entrobound.IncompleteWarning)
PEER_LIMIT = 60


class Measurement(NamedTuple):
    work: str
    measured: str


def timed(call: Callable[..., Any], *arguments: Any, **options: Any) -> tuple[Any, float]:
    start = time.perf_counter()
    return call(*arguments, **options), time.perf_counter() - start


def seconds(value: float) -> str:
    return f"{value * 1000:.3g} ms" if value < 1 else f"{value:.3g} s"


def seeded(
    make: Callable[[int, float, int], Graph], n: int, each: int, densities: Sequence[float] = graphs.DENSITIES
) -> list[Graph]:
    """So many graphs for each arc probability, randomly relabelled."""
    return [graphs.relabelled(make(n, p, seed), seed) for p in densities for seed in range(each)]


def bare(name: str) -> Graph:
    return graphs.relabelled({wants: list(knows) for wants, knows in entrobound.read(name).receivers}, 1)


def plain_model(graph: Graph) -> tuple[float, float]:
    return timed(lambda: entrobound.model(graph).solve())


def psitip(python: str, question: Any, script: str = "psitip_peer.py") -> tuple[float | None, float]:
    """Its answer and its time without imports; or no answer and the limit, which understates its time."""
    command = [python, str(Path(__file__).with_name(script))]
    try:
        run = subprocess.run(
            command, input=json.dumps(question), capture_output=True, text=True, timeout=PEER_LIMIT, check=True
        )
    except subprocess.TimeoutExpired:
        return None, PEER_LIMIT
    value, spent = json.loads(run.stdout.splitlines()[-1])
    return value, spent


def compare(
    sample: list[Graph], peer: Callable[[Graph], tuple[float | None, float]]
) -> tuple[list[float], list[float]]:
    """Our times and the peer's, graph by graph. The values must agree."""
    ours, theirs = [], []
    for graph in sample:
        (result, spent), (value, peer_spent) = timed(entrobound.lower_bound, graph), peer(graph)
        if not result.optimal or (value is not None and abs(value - result.value) > 1e-5):
            raise AssertionError(f"the peer gives {value} and we give {result!r} on {graph}")
        ours.append(spent)
        theirs.append(peer_spent)
    return ours, theirs


def speed_up(work: str, name: str, times: tuple[list[float], list[float]]) -> Measurement:
    ours, theirs = times
    ratio = median(b / a for a, b in zip(ours, theirs))
    measured = (
        f"{ratio:,.0f} times faster ({seconds(median(ours))} against {seconds(median(theirs))}; {len(ours)} cases)"
    )
    return Measurement(f"{work}, against {name}", measured)


def optimal_on(work: str, sample: list[Graph], release: Path | None = None) -> Measurement:
    """``release`` is a checkout of another version, which gets each graph that took us over a second."""
    runs = [timed(entrobound.lower_bound, graph) for graph in sample]
    solved, middle = [spent for result, spent in runs if result.optimal], median(spent for _, spent in runs)
    measured = f"{len(solved)} of {len(runs)} optimal; median {seconds(middle)}"
    measured += f"; slowest optimal {seconds(max(solved, default=0))}"
    if widths := [result.at_most - result.value for result, _ in runs if not result.optimal]:
        narrow, memory = sum(width <= 1 for width in widths), resource.getrusage(resource.RUSAGE_SELF).ru_maxrss >> 10
        measured += f"; {narrow} of the rest in an interval of at most 1, the widest {float(max(widths)):.2f}"
        measured += f"; at most {memory} MB"
    if release:
        slow = [(graph, result) for graph, (result, spent) in zip(sample, runs) if spent > 1]
        measured += _beside([(result, whole_process(graph, 60, release)[0]) for graph, result in slow])
    return Measurement(work, measured)


def _beside(results: list[tuple[entrobound.Bound, dict[str, Any]]]) -> str:
    """What becomes of the graphs that an earlier release leaves open, given our result and its JSON for each."""
    missed = [ours.optimal for ours, theirs in results if not theirs["optimal"]]
    wider = sum(
        ours.at_most - ours.value > Fraction(theirs["at_most"]) - Fraction(theirs["bound"]) for ours, theirs in results
    )
    return f"; {sum(missed)} of the {len(missed)} that the release leaves open; {wider} with a wider interval"


def whole_process(graph: Graph, limit: float, checkout: Path | None = None) -> tuple[dict[str, Any], float]:
    """The JSON of `entrobound bound`, by this version or by that of a checkout, and its time."""
    command = [sys.executable, "-m", "entrobound", "bound", "-", "--json", "--time-limit", str(limit)]
    text = json.dumps(entrobound.read(graph).to_dict())
    run, spent = timed(subprocess.run, command, input=text, cwd=checkout, capture_output=True, text=True, check=True)
    return json.loads(run.stdout), spent


def products() -> list[Graph]:
    both = graphs.ring_of(7, graphs.path(4)), graphs.ring_of(5, graphs.cycle(6))
    return [graphs.relabelled(graph, seed) for graph in both for seed in range(5)]


def _large(graph: Graph, limit: float) -> tuple[float, int, bool]:
    result, spent = timed(entrobound.lower_bound, graph, time_limit=limit)
    exact = entrobound.mais(graph, time_limit=2)
    return spent, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss >> 10, exact.exact and result.value >= exact.value


def large(n: int, limit: float) -> Measurement:
    """In a process of its own, for its peak memory."""
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        spent, memory, exact = zip(*pool.map(_large, seeded(graphs.random_digraph, n, 1), [limit] * 3))
    measured = f"at most {seconds(max(spent))} and {max(memory)} MB; exact MAIS reached on {sum(exact)} of 3"
    return Measurement(f"random, n = {n}: a proved bound at the limit", measured)


def many_components() -> Measurement:
    def middle_run(n: int) -> tuple[Any, float]:
        graph = graphs.relabelled(graphs.chained_components(n, 0), 0)
        return sorted((timed(entrobound.lower_bound, graph) for _ in range(5)), key=lambda run: run[1])[2]

    (small, quick), (big, slow) = middle_run(1000), middle_run(10_000)
    growth = len(big.certificate.to_json()) / len(small.certificate.to_json())
    measured = (
        f"{seconds(quick)}; ten times the size takes {slow / quick:.1f} times the time and {growth:.1f} times the bytes"
    )
    if not (small.optimal and big.optimal):
        raise AssertionError("small components were not solved")
    return Measurement("1,000 vertices in small components", measured)


def start_up() -> Measurement:
    commands = (["-m", "entrobound", "bound", "G_A"], ["-c", "import sympy, networkx, scipy.sparse"])
    times = [
        [timed(subprocess.run, [sys.executable, *c], capture_output=True, check=True)[1] for c in commands]
        for _ in range(11)
    ]
    ours, base = map(median, zip(*times))
    measured = f"{ours / base:.2f} times ({seconds(ours)} against {seconds(base)})"
    return Measurement("`entrobound bound G_A`, whole process, against importing SymPy, networkx and SciPy", measured)


def short_proofs() -> Iterator[Measurement]:
    for name in ("G_A", "C11", "co-C9", "petersen", "R", "R-"):
        result, spent = timed(entrobound.prove, bare(name))
        steps, lines = result.certificate.submodular_steps, len(result.certificate.to_sympy().lines)
        yield Measurement(f"`prove {name}`", f"submodularity steps: {steps}, in {lines} lines; {seconds(spent)}")


def beyond_shannon() -> Iterator[Measurement]:
    for name in ("R-", "sun-jafar"):
        for inequalities in ("zhang-yeung", "ingleton"):
            result, spent = timed(entrobound.lower_bound, bare(name), inequalities=inequalities, time_limit=300)
            yield Measurement(f"`{name}`, {inequalities}", f"{result.value} in {seconds(spent)}")


def five_receiver_regions() -> Measurement:
    results, spent = timed(lambda: [(r.complete, r.settled) for r in map(entrobound.region, entrobound.digraphs(5))])
    complete, settled = map(sum, zip(*results))
    measured = f"{complete:,} complete, {settled:,} with a code for every corner; {seconds(spent)} on one core"
    return Measurement("regions of all 9,608 five-receiver problems", measured)


def named_graphs() -> list[Graph]:
    families = [
        "C5",
        "C11",
        "co-C11",
        "paley9",
        "paley13",
        "paley17",
        "snc-9-2-1",
        "snc-11-3-1",
        "snc-11-3-2",
        "sni-11-2-2",
    ]
    return [bare(name) for name in [*catalogue.names(), *families] if entrobound.read(name).is_unicast]


def cycles() -> list[Graph]:
    sample = [graphs.cycle(n) for n in (11, 21, 31, 51, 75, 101)] + [graphs.cycle(31, k, k) for k in range(1, 7)]
    sample += [graphs.complement(graphs.cycle(n)) for n in (11, 21, 31, 41)]
    return [graphs.relabelled(graph, seed) for seed, graph in enumerate(sample)]
