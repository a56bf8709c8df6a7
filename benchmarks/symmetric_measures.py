"""The measurements on large symmetric statements, and on what they cost small problems, beside an earlier release."""

import gzip
import json
import os
import random
import re
import subprocess
import sys
from collections.abc import Iterator, Sequence
from pathlib import Path
from statistics import median
from typing import Any, NamedTuple

import graphs
import statements
from measures import Measurement, seconds, seeded

import entrobound
from entrobound import systems

RELEASE_LIMIT = 10
CACHING_FACETS = "M + R >= 2", "6M + 3R >= 8", "12M + 18R >= 29", "2M + 3R >= 5"


class Run(NamedTuple):
    result: dict[str, Any]
    seconds: float
    megabytes: int

    @property
    def is_done(self) -> bool:
        return bool(self.result.get("follows") or self.result.get("complete") or self.result.get("status") == "optimal")

    def __str__(self) -> str:
        return seconds(self.seconds) if self.is_done else f"open after {seconds(self.seconds)}"


def run(question: Sequence[Any], limit: float, release: Path | None = None) -> Run:
    """In a process of its own."""
    return run_together([question], limit, release)[0]


def run_together(questions: Sequence[Sequence[Any]], limit: float, release: Path | None) -> list[Run]:
    environment = os.environ | ({"PYTHONPATH": str(release)} if release else {})
    warm_up = "10A + 7B", list(systems.regenerating(5, 4, 4))
    command, data = [sys.executable, Path(__file__).with_name("symmetric_peer.py")], [warm_up, questions, limit]
    done = subprocess.run(command, input=json.dumps(data), env=environment, capture_output=True, text=True, check=True)
    return [Run(*json.loads(line)) for line in done.stdout.splitlines()]


def disguised(lines: Sequence[str], seed: int = 0) -> list[str]:
    """With the variables renamed and the lines shuffled."""
    rng, variable = random.Random(seed), r"\b[WSZX](?:\d+|_\{[\d,]+\})"
    stated = [re.sub(r"^\[.*?\] ", "", line) for line in lines if not line.startswith("#")]
    names = sorted(set(re.findall(variable, " ".join(stated))))
    new = dict(zip(names, rng.sample(range(len(names)), len(names))))
    return [re.sub(variable, lambda name: f"V{new[name[0]]}", line) for line in rng.sample(stated, len(stated))]


def facet_side(nodes: int, r: int) -> str:
    """It is at least r(r + 1)."""
    return f"{nodes * (nodes - 1)}B + {nodes * r * (r - 1)}A"


def _row(work: str, questions: Sequence[Sequence[Any]], limit: float, release: Path | None) -> Measurement:
    """The last of each question is its assumptions. The release gets the question that took longest."""
    runs = [run(question, limit) for question in questions]
    *hardest, given = max(zip(runs, questions), key=lambda pair: pair[0].seconds)[1]
    facts = [", ".join(map(str, runs)), f"{max(each.megabytes for each in runs)} MB"]
    facts.append(f"disguised {run([*hardest, disguised(given)], limit)}")
    facts += [f"release {run([*hardest, given], RELEASE_LIMIT, release)}"] if release else []
    return Measurement(work, "; ".join(facts))


def systems_of_papers(release: Path | None) -> Iterator[Measurement]:
    for nodes in (5, 6):
        given, name = (
            list(systems.regenerating(nodes, nodes - 1, nodes - 1)),
            f"regenerating {nodes} {nodes - 1} {nodes - 1}",
        )
        claims = [("follows", f"{facet_side(nodes, r)} >= {r * (r + 1)}", given) for r in range(1, nodes)]
        yield _row(f"`{name}`, each facet", claims, 60, release)
        yield _row(f"`{name}`, the trade-off", [("tradeoff", "A", "B", given)], 300, release)
    claims = [("follows", claim, list(systems.caching(3, 3))) for claim in CACHING_FACETS]
    yield _row(f"`caching 3 3`: {', '.join(CACHING_FACETS).replace('>=', '≥')}", claims, 60, release)
    for files, users in ((2, 4), (4, 2)):
        question = "tradeoff", "M", "R", list(systems.caching(files, users))
        yield _row(f"`caching {files} {users}`, the trade-off", [question], 120, release)


def against_release(work: str, question: Sequence[Any], release: Path | None) -> Measurement:
    ours = run(question, 60)
    theirs = run(question, 60, release) if release else None
    return Measurement(
        work, f"{ours}; release {theirs}, {theirs.seconds / ours.seconds:.1f} times" if theirs else str(ours)
    )


def settled_facets(nodes: int, limit: float, keep: Path | None) -> Iterator[Measurement]:
    """Each by ``minimize``, so that its certificate has a scheme too."""
    given = list(systems.regenerating(nodes, nodes - 1, nodes - 1))
    for r in range(1, nodes):
        found = run(["minimize", facet_side(nodes, r), given], limit)
        if keep and found.result["certificate"]:
            data = json.dumps(found.result["certificate"], separators=(",", ":")).encode()
            (keep / f"{nodes}-{r}.json.gz").write_bytes(gzip.compress(data, mtime=0))
        work = f"N = {nodes}: {facet_side(nodes, r)} ≥ {r * (r + 1)}"
        again = run(["minimize", facet_side(nodes, r), disguised(given)], limit)
        yield Measurement(work, f"{found.result['value']}; {found}; {found.megabytes} MB; disguised {again}")


def small_problems(release: Path) -> Iterator[Measurement]:
    sample = [graph for n in (6, 8, 10, 12) for graph in seeded(graphs.thinned_digraph, n, 5)]
    bounds = [["lower_bound", entrobound.read(graph).to_dict()] for graph in sample]
    yield _best_of_three("thinned digraphs on 6 to 12 vertices", bounds, release)
    makers = statements.data_processing, statements.markov_gaps, statements.han, statements.shearer
    claims = [["follows", *make(n, true)] for make in makers for n in (5, 7, 9) for true in (True, False)]
    yield _best_of_three("textbook claims on 5 to 9 variables, true and false", claims, release)


def _best_of_three(work: str, questions: Sequence[Sequence[Any]], release: Path) -> Measurement:
    turns = [[run_together(questions, 60, version) for version in (None, release)] for _ in range(3)]
    ours, theirs = ([min(each.seconds for each in same) for same in zip(*runs)] for runs in zip(*turns))
    ratio = median(a / b for a, b in zip(ours, theirs))
    totals = f"{seconds(sum(ours))} in all, against {seconds(sum(theirs))}"
    return Measurement(f"{len(questions)} {work}", f"median {ratio:.2f} times the release's time; {totals}")
