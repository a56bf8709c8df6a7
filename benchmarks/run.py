"""Measures entrobound beside its baselines, and writes the tables and the plot of docs/performance.md.

python benchmarks/run.py [SECTION ...] [--psitip PYTHON] [--cai FOLDER] [--copies FILE] [--release FOLDER]
                         [--keep FOLDER] [--write]
"""

import argparse
import re
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from statistics import median

import census_measures
import chain_measures
import code_measures
import graphs
import measures
import region_measures
import scheme_measures
import statement_measures
import symmetric_measures
from measures import Measurement, optimal_on, seeded

import entrobound

DOCS = Path(__file__).resolve().parents[1] / "docs"


def speed(options: argparse.Namespace) -> Iterator[Measurement]:
    peers = [("the plain cvxpy model", measures.plain_model, 12)]
    if options.psitip:
        peers.append(("PSITIP", partial(measures.psitip, options.psitip), 11))
    curves: dict[str, dict[int, float]] = {"entrobound": {}}
    measures.plain_model(graphs.cycle(3))  # pays for the imports
    for name, peer, largest in peers:
        for n in range(6, largest + 1):
            times = measures.compare(seeded(graphs.random_digraph, n, 3), peer)
            curves.setdefault(name, {})[n] = median(times[1])
        yield measures.speed_up(f"random, n = {largest}", name, times)
    for n in range(6, 19):
        sample = seeded(graphs.random_digraph, n, 3)
        curves["entrobound"][n] = median(measures.timed(entrobound.lower_bound, graph)[1] for graph in sample)
    if options.write:
        plot(curves)
    yield measures.start_up()


def reach(_: argparse.Namespace) -> Iterator[Measurement]:
    yield optimal_on("random, n = 14", seeded(graphs.random_digraph, 14, 10))
    yield optimal_on("random, n = 16", seeded(graphs.random_digraph, 16, 10))
    yield optimal_on("thinned, n = 14", seeded(graphs.thinned_digraph, 14, 5))
    yield optimal_on("C7 □ P4 and C5 □ C6, five relabellings each", measures.products())
    yield optimal_on("odd cycles to C101, complements to 41, C31 with chords", measures.cycles())
    yield optimal_on("the catalogue's named graphs, and members of its families", measures.named_graphs())
    yield measures.many_components()


def hard(_: argparse.Namespace) -> Iterator[Measurement]:
    entrobound.lower_bound(graphs.HARD_TWENTY)  # pays for compiling
    yield optimal_on("thinned, n = 16", seeded(graphs.thinned_digraph, 16, 8))
    yield optimal_on("thinned, n = 18", seeded(graphs.thinned_digraph, 18, 8))


def release(options: argparse.Namespace) -> Iterator[Measurement]:
    entrobound.lower_bound(graphs.HARD_TWENTY)  # pays for compiling
    middling = seeded(graphs.random_digraph, 20, 16, (0.35, 0.45, 0.55))
    yield optimal_on("random, n = 20, p = 0.35, 0.45 and 0.55", middling, options.release)
    yield optimal_on("random, n = 24", seeded(graphs.random_digraph, 24, 8), options.release)


def frontier(_: argparse.Namespace) -> Iterator[Measurement]:
    yield measures.large(50, 60)  # first, while the memory that its process inherits is small
    yield measures.large(200, 60)
    yield optimal_on("random, n = 30", seeded(graphs.random_digraph, 30, 8))


def proofs(_: argparse.Namespace) -> Iterator[Measurement]:
    entrobound.prove("G_A")  # pays for the imports
    yield from measures.short_proofs()
    yield from measures.beyond_shannon()


def codes(options: argparse.Namespace) -> Iterator[Measurement]:
    entrobound.rate("&GMOzA@YRGWH?")  # pays for compiling
    yield from code_measures.known_codes()
    yield code_measures.thinned_eight()
    if options.release:
        yield code_measures.intervals(options.release)


def statements(options: argparse.Namespace) -> Iterator[Measurement]:
    yield from statement_measures.textbook()
    if options.copies:
        yield statement_measures.from_copies(options.copies)
    if options.cai:
        yield statement_measures.descriptions(options.cai)
    if options.psitip:
        yield statement_measures.against_psitip(options.psitip)


def symmetric(options: argparse.Namespace) -> Iterator[Measurement]:
    entrobound.lower_bound(graphs.HARD_TWENTY)  # pays for compiling
    compared = partial(symmetric_measures.against_release, release=options.release)
    if options.cai:
        yield compared("`PD_RG5x4x4.pd`", ["minimize", None, str(options.cai / "PD_RG5x4x4.pd")])
    chain = " - ".join(f"X{i}" for i in range(1, 101))
    yield compared("data processing along a Markov chain of 100", ["follows", "I(X1;X100) <= I(X50;X51)", [chain]])
    yield from symmetric_measures.systems_of_papers(options.release)


def small(options: argparse.Namespace) -> Iterator[Measurement]:
    if options.release:
        yield from symmetric_measures.small_problems(options.release)


def regenerating(options: argparse.Namespace) -> Iterator[Measurement]:
    yield from symmetric_measures.settled_facets(7, 600, options.keep)


def schemes(options: argparse.Namespace) -> Iterator[Measurement]:
    yield from scheme_measures.secret_sharing()
    yield scheme_measures.refutations()
    if options.cai:
        yield from scheme_measures.descriptions(options.cai)


def chains(_: argparse.Namespace) -> Iterator[Measurement]:
    yield from chain_measures.chains()


def censuses(options: argparse.Namespace) -> Iterator[Measurement]:
    yield census_measures.up_to_five()
    yield census_measures.six(options.release)
    yield census_measures.seven()


def regions(_: argparse.Namespace) -> Iterator[Measurement]:
    yield measures.five_receiver_regions()
    yield from region_measures.projections()


SECTIONS: dict[str, Callable[[argparse.Namespace], Iterator[Measurement]]] = {
    section.__name__: section
    for section in (
        speed,
        reach,
        hard,
        release,
        frontier,
        proofs,
        chains,
        codes,
        statements,
        symmetric,
        small,
        regenerating,
        schemes,
        censuses,
        regions,
    )
}


def plot(curves: dict[str, dict[int, float]]) -> None:
    from matplotlib.figure import Figure

    figure = Figure(figsize=(6.4, 3.6), layout="constrained")
    ax = figure.subplots()
    for (name, points), marker in zip(curves.items(), "os^"):
        ax.semilogy(list(points), list(points.values()), marker=marker, label=name)
    ax.set(xlabel="vertices of a random digraph", ylabel="median seconds")
    ax.grid(alpha=0.3)
    ax.legend()
    figure.savefig(DOCS / "images" / "performance.png", dpi=130)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("sections", nargs="*", metavar="SECTION", help=f"{', '.join(SECTIONS)} (default: all)")
    parser.add_argument("--psitip", metavar="PYTHON", help="the Python of an environment that has PSITIP")
    parser.add_argument("--cai", type=Path, metavar="FOLDER", help="problem descriptions (.pd) of the CAI toolbox")
    parser.add_argument("--copies", type=Path, metavar="FILE", help="inequalities with their copy steps, as JSON")
    parser.add_argument("--release", type=Path, metavar="FOLDER", help="a checkout of an earlier release")
    parser.add_argument("--keep", type=Path, metavar="FOLDER", help="for the certificates of regenerating codes")
    parser.add_argument("--write", action="store_true", help="put the results in docs/performance.md")
    options = parser.parse_args()
    for name in set(options.sections) - SECTIONS.keys():
        parser.error(f"there is no section {name!r}")
    for name in options.sections or SECTIONS:
        entrobound.lower_bound(graphs.cycle(35))  # pays for the imports
        lines = ["| work | measured |", "|---|---|"]
        print(*lines, sep="\n")
        for row in SECTIONS[name](options):
            lines.append(f"| {row.work} | {row.measured} |")
            print(lines[-1], flush=True)
        if options.write:
            page, table = DOCS / "performance.md", "\n".join(lines)
            pattern = f"(?<=<!-- {name} -->\n).*?(?=<!-- end -->)"
            page.write_text(re.sub(pattern, table + "\n", page.read_text("utf-8"), count=1, flags=re.DOTALL), "utf-8")


if __name__ == "__main__":
    main()
