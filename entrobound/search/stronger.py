"""The choice of inequalities, and the further search that the stronger ones need."""

from typing import Any

from entrobound.certificates.kernel.claims import ALL_CODES, LINEAR_CODES
from entrobound.entropy.errors import InputError, brief
from entrobound.lp import beyond_shannon
from entrobound.search import strategy
from entrobound.search.search import Search
from entrobound.solvers.clock import Clock

INEQUALITIES = ("shannon", "zhang-yeung", "ingleton")
_NOT_OPTIMAL = "the bound is proved, but a higher one may be too"


def check_inequalities(name: str) -> None:
    if name not in INEQUALITIES:
        raise InputError(f"unknown inequalities {brief(name)} (choose from {', '.join(INEQUALITIES)})")


def certificate_kind(inequalities: str) -> dict[str, Any]:
    return {
        "codes_only": inequalities != "shannon",
        "holds_for": LINEAR_CODES if inequalities == "ingleton" else ALL_CODES,
    }


def go_beyond(search: Search, inequalities: str, clock: Clock | None = None) -> bool:
    """Add the stronger inequality, if one was asked for, and say whether the search for a bound came to its end."""
    if inequalities == "shannon":
        return search.optimal
    clock = clock or search.clock
    search.run(strategy.QUICK_CODES, clock.share(0.1))
    search.run(strategy.beyond_shannon(inequalities), clock)
    search.run(strategy.QUICK_CODES, clock)
    return all(s.settled or (s.optimal and inequalities in s.finished and _is_small(s.size)) for s in search.standings)


def _is_small(size: int) -> bool:
    return size <= beyond_shannon.MAX_MESSAGES


def why_incomplete(search: Search, inequalities: str) -> str:
    if inequalities != "shannon" and not all(s.settled or _is_small(s.size) for s in search.standings):
        return f"{inequalities} instances are sought only in components of up to {beyond_shannon.MAX_MESSAGES} messages"
    return _NOT_OPTIMAL
