"""The further search that inequalities stronger than Shannon's need."""

import math
from collections.abc import Iterator
from functools import partial

from entrobound.certificates.kernel.rules import SetInequality
from entrobound.lp.beyond_shannon import MAX_MESSAGES, Cuts
from entrobound.search import strategy
from entrobound.search.inequalities import Inequalities
from entrobound.search.plans import Plan, Turn
from entrobound.search.search import Search
from entrobound.search.standing import Finding, Method, Standing
from entrobound.solvers.clock import Clock


def go_beyond(search: Search, inequalities: Inequalities, clock: Clock) -> bool:
    """Add the stronger inequality, if one was asked for, and say whether the search for a bound came to its end."""
    if inequalities.rule is None:
        return search.optimal
    cutting = Method(inequalities.name, partial(_cut, inequalities.rule))
    turn = Turn(cutting, math.inf, wanted=lambda s: s.optimal and s.size <= MAX_MESSAGES)
    search.run(strategy.QUICK_CODES, clock.share(0.1))
    search.run(Plan([turn], goal=lambda s: s.settled), clock)
    search.run(strategy.QUICK_CODES, clock)
    return all(s.settled or cutting in s.finished for s in search.standings)


def _cut(rule: type[SetInequality], s: Standing, clock: Clock) -> Iterator[Finding]:
    """Add broken instances of the rule as cuts, until none is broken."""
    return s.family.search(s.lower, clock, cuts=Cuts(s.space, rule))


def why_incomplete(search: Search, inequalities: Inequalities) -> str:
    if inequalities.rule and not all(s.settled or s.size <= MAX_MESSAGES for s in search.standings):
        return f"{inequalities.name} instances are sought only in components of up to {MAX_MESSAGES} messages"
    return "the bound is proved, but a higher one may be too"
