"""The extremal graphs of a census, whose proofs and codes settle all the graphs that MAIS and minrank do not."""

import json
from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from entrobound.bulk import sieve
from entrobound.bulk.census import census
from entrobound.bulk.extremal import relabellings
from entrobound.calls.api import prove, rate
from entrobound.entropy.errors import InputError
from entrobound.entropy.masks import Masks
from entrobound.formats import read


def atlas(n: int, jobs: int | None = None) -> str:
    """JSON Lines: for each rate, the maximal graphs with their proofs and the minimal ones with their codes."""
    if isinstance(n, int) and n >= sieve.MOST_VERTICES:
        raise InputError(f"an atlas is built for at most {sieve.MOST_VERTICES - 1} vertices")
    rows = census(n, jobs=jobs).interesting
    lines = []
    for role in ("maximal", "minimal"):
        by_rate = defaultdict(list)
        for row in rows:
            if row["above_mais"] if role == "maximal" else row["settled"]:
                by_rate[row["lower"]].append(row["input"])
        for value, texts in sorted(by_rate.items()):
            for text in _extremal(texts, role == "maximal"):
                entry = {"graph": text, "role": role, "rate": value}
                evidence = {"certificate": prove(text).certificate} if role == "maximal" else {"code": rate(text).code}
                lines.append(json.dumps(entry | {key: found.to_dict() for key, found in evidence.items()}) + "\n")
    return "".join(lines)


def _extremal(texts: list[str], maximal: bool) -> Iterator[str]:
    """Those of the graphs that lie within no other, or that hold no other."""
    graphs = {text: Masks(read(text)).common for text in texts}
    found = np.zeros(0, np.int64)
    for text in sorted(texts, key=lambda text: sum(map(int.bit_count, graphs[text])), reverse=maximal):
        labellings = relabellings(graphs[text])
        if (labellings[0] & ~found if maximal else found & ~labellings[0]).all():
            found = np.append(found, labellings)
            yield text
