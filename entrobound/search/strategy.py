"""Which method runs when: from cheap to dear, on each component, until its proof and its witness meet."""

import math
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import NamedTuple

from entrobound.certificates.kernel.errors import InvalidCertificate
from entrobound.certificates.kernel.rules import Ingleton, ZhangYeung
from entrobound.search import code_methods as codes
from entrobound.search import proof_methods as proofs
from entrobound.search.standing import Finding, Standing
from entrobound.solvers.clock import Clock
from entrobound.solvers.errors import GaveUp, OutOfTime, SolverError

LARGEST_COMPONENT = 20_000  # past this, masks take too much memory and only the greedy acyclic set is used


class Method(NamedTuple):
    """``turn`` is the method's time: in seconds in an opening, and as a multiple of the turn in a round."""

    name: str
    run: Callable[[Standing, Clock], Iterator[Finding]]
    turn: float
    wanted: Callable[[Standing], bool] = lambda _: True


class Plan(NamedTuple):
    """The opening runs once. The rounds then repeat with a turn that doubles, up to ``longest_turn`` seconds."""

    goal: Callable[[Standing], bool]
    opening: Sequence[Method]
    rounds: Sequence[Method] = ()
    longest_turn: float = math.inf


def scheme(name: str, turn: float) -> Method:
    return Method(name.replace("_", " "), partial(codes.scheme, name), turn)


def _needs_proof(s: Standing) -> bool:
    return not s.optimal


def _one_step_would_settle(s: Standing) -> bool:
    return not s.optimal and s.size > 24 and s.upper is not None and 2 * (s.upper - s.lower) <= 1


def _is_large(s: Standing) -> bool:
    return not s.optimal and s.size > 28


MAIS = Method("acyclic set", proofs.exact_mais, 2)
ANNEALING = Method("annealing", proofs.annealing, 1, _needs_proof)
GREEDY = Method("greedy cover", codes.greedy_cover, 2)
GROWING = Method("growing family", proofs.growing_family, 1, _needs_proof)

OPENING = (
    GREEDY,
    MAIS._replace(turn=0.5),
    scheme("fractional_clique_cover", 0.2),
    GROWING._replace(turn=2, wanted=lambda s: s.size <= 8),  # so that a busy machine gives the same certificate
    GROWING._replace(turn=0.03),
)
ROUNDS = (
    ANNEALING,
    MAIS._replace(turn=0.7),
    Method("short code search", partial(codes.code_at_the_bound, most=2), 0.7, lambda s: s.mais_is_exact),
    GROWING._replace(wanted=lambda s: s.mais_is_exact and not s.optimal),
    Method("cycles and cliques", codes.cycles_and_cliques, 0.5),
    scheme("fractional_clique_cover", 0.5),
    Method("one-step proof", proofs.one_step, 30, _one_step_would_settle),
    Method("one-step proof", proofs.one_step, 0.2, _is_large),
    Method("whole program", proofs.whole_program, 1, _needs_proof),
    Method("induced subgraphs", proofs.induced_subgraphs, 0.7, _is_large),
    Method("added arcs", proofs.added_arcs, 0.3, _is_large),
)

# The exact Shannon bound.
BOUND = Plan(lambda s: s.optimal, OPENING, ROUNDS)

# A code that meets it. Codes may not exist, so this plan ends even without a time limit.
_CODE_OPENING = (
    scheme("minrank2", 0.5),
    scheme("fractional_clique_cover", 0.5),
    scheme("nearly_acyclic", 0.5),
    scheme("interlinked_cycle_cover", 0.2),
    Method("cycles and cliques", codes.cycles_and_cliques, 0.5),
)
_CODE_ROUNDS = (
    Method("code search", codes.code_at_the_bound, 2),
    scheme("fractional_clique_cover", 1),
    scheme("fractional_partial_clique_cover", 0.5),
    Method("shared interlinked cycles", codes.interlinked_sharing, 0.3),
    scheme("minrank2", 0.5),
    Method("shorter code", codes.shorter_code, 0.7),
)
CLASSIC_COVERS = Plan(lambda s: s.settled, (scheme("clique_cover", 0.2), scheme("cycle_cover", 0.2)))
RATE = Plan(lambda s: s.settled, _CODE_OPENING, _CODE_ROUNDS, longest_turn=15)
QUICK_CODES = RATE._replace(longest_turn=0.2)


def with_solver(solver: str) -> Plan:
    """Hand every component to a cvxpy solver."""
    return Plan(lambda _: False, [Method(f"cvxpy with {solver}", partial(proofs.cvxpy_solver, solver), math.inf)])


def beyond_shannon(inequalities: str) -> Plan:
    """Cuts from a stronger inequality, on the components that no code has settled."""
    rule = Ingleton if inequalities == "ingleton" else ZhangYeung
    return Plan(lambda s: s.settled, [Method(inequalities, partial(proofs.beyond_shannon, rule), math.inf)])


def every(methods: Sequence[Method]) -> Plan:
    """Run each method to its end, whatever is already known."""
    return Plan(lambda _: False, (), methods)


def carry_out(plan: Plan, standings: Sequence[Standing], clock: Clock, failures: list[SolverError]) -> None:
    """Follow a plan until every component meets its goal, no method has more to give, or time runs out."""
    standings = [s for s in standings if s.size <= LARGEST_COMPONENT]

    def take_turns(methods: Sequence[Method], seconds: float) -> bool:
        busy = False
        for method in methods:
            waiting = [s for s in standings if not plan.goal(s) and method.name not in s.finished and method.wanted(s)]
            for s in waiting:
                if clock.expired:
                    return False
                busy = True
                _take_turn(method, s, plan.goal, clock.share(at_most=method.turn * seconds), failures)
        return busy

    take_turns(plan.opening, 1)
    seconds = 0.1
    while seconds <= plan.longest_turn and take_turns(plan.rounds, seconds):
        seconds *= 2


def _take_turn(
    method: Method, s: Standing, goal: Callable[[Standing], bool], clock: Clock, failures: list[SolverError]
) -> None:
    try:
        for finding in method.run(s, clock):
            s.offer(finding, method.name)
            if goal(s):
                return
    except OutOfTime:
        return
    except SolverError as error:
        failures.append(error)
    except (GaveUp, InvalidCertificate):
        pass  # too large for this method, or rounding spoilt its finding; the next method may do
    s.finished.add(method.name)
