"""The methods that find codes for a component. Each yields its findings, and returns once it has no more."""

import math
from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from functools import partial

from entrobound.certificates.kernel.linear import LinearCode
from entrobound.codes import covers, interlinked
from entrobound.codes.blocks import Block
from entrobound.codes.search import CodeSearch, forced_ranks
from entrobound.search.standing import Standing
from entrobound.solvers.clock import Clock
from entrobound.solvers.errors import OutOfTime, TooLarge

Scheme = Callable[[Standing, Clock], Iterator[LinearCode]]
Question = tuple[int, int, int]  # prime, symbols, rows
_KEPT_SEARCHES = 3  # solvers that keep their work, and their memory, between turns
MOST_SYMBOLS = 6  # for each unit of weight, in a search that nobody asked for by name


def greedy_cover(s: Standing, clock: Clock) -> Iterator[LinearCode]:
    yield covers.greedy_cover(s.masks, clock)


def _cover(
    blocks: Callable[[Standing, Clock], Iterator[Block]], whole: bool, s: Standing, clock: Clock
) -> Iterator[LinearCode]:
    yield covers.best_cover(s.masks, covers.listed(blocks(s, clock), clock), clock, whole=whole)


def _partial_cliques(s: Standing, clock: Clock) -> Iterator[LinearCode]:
    yield covers.best_cover(s.masks, covers.partial_cliques(s.masks), clock, whole=False)


def _local_colouring(s: Standing, clock: Clock) -> Iterator[LinearCode]:
    yield covers.local_colouring(s.masks, clock)


def _nearly_acyclic(s: Standing, clock: Clock) -> Iterator[LinearCode]:
    if s.problem.is_unicast and not s.problem.is_weighted and (code := interlinked.nearly_acyclic_code(s.masks, clock)):
        yield code


def minrank(prime: int, s: Standing, clock: Clock) -> Iterator[LinearCode]:
    """Ever shorter scalar codes, down to the lower bound or until there is none."""
    greedy = covers.greedy_cover(s.masks, clock)
    code = LinearCode(prime, greedy.symbols, greedy.rows)
    yield code
    while (rows := len(code.rows) - 1) >= s.lower * code.symbols:
        if (shorter := ask(s, (prime, code.symbols, rows), clock)) is None:
            return
        yield (code := shorter)


def _unless_cliques_meet_the_bound(scheme: Scheme) -> Scheme:
    """A scheme that includes the clique cover has no need to search where that is already optimal."""

    def shortcut(s: Standing, clock: Clock) -> Iterator[LinearCode]:
        known = s.schemes.get("clique_cover")
        return iter([known]) if known and known.rate == s.lower else scheme(s, clock)

    return shortcut


# The last code that a scheme yields is its best, unless it gives up. The keys are those of the table of bounds.
SCHEMES: dict[str, Scheme] = {
    "clique_cover": partial(_cover, lambda s, _: covers.cliques(s.masks), True),
    "cycle_cover": partial(_cover, lambda s, clock: covers.cycles(s.masks, clock), True),
    "nearly_acyclic": _nearly_acyclic,
    "interlinked_cycle_cover": _unless_cliques_meet_the_bound(
        partial(_cover, lambda s, clock: interlinked.interlinked_cycles(s.masks, clock), True)
    ),
    "local_chromatic": _unless_cliques_meet_the_bound(_local_colouring),
    "fractional_clique_cover": _unless_cliques_meet_the_bound(
        partial(_cover, lambda s, _: covers.cliques(s.masks), False)
    ),
    "fractional_partial_clique_cover": _unless_cliques_meet_the_bound(_partial_cliques),
    "minrank2": partial(minrank, 2),
    "minrank3": partial(minrank, 3),
}


def scheme(name: str, s: Standing, clock: Clock) -> Iterator[LinearCode]:
    """Run a scheme, and record its best code if it ends."""
    code = None
    for code in SCHEMES[name](s, clock):
        if code.rate == s.lower:  # nothing beats it, and the caller may not ask for more
            s.schemes[name] = code
        yield code
    if code:
        s.schemes[name] = code


def cycles_and_cliques(s: Standing, clock: Clock) -> Iterator[LinearCode]:
    """The best sharing of time between cliques and cycles."""
    blocks = covers.listed(covers.cliques(s.masks), clock) + covers.listed(covers.cycles(s.masks, clock), clock, 20_000)
    yield covers.best_cover(s.masks, blocks, clock, whole=False)


def interlinked_sharing(s: Standing, clock: Clock) -> Iterator[LinearCode]:
    """The best sharing of time between interlinked cycles."""
    yield from _cover(lambda s, clock: interlinked.interlinked_cycles(s.masks, clock), False, s, clock)


def ask(s: Standing, question: Question, clock: Clock) -> LinearCode | None:
    """A code of that shape, or None if there is none."""
    prime, symbols, rows = question
    if question not in s.refuted:
        ranks = forced_ranks(s.masks, s.best_proof) if Fraction(rows, symbols) == s.lower else {}
        if all((rank * symbols).denominator == 1 for rank in ranks.values()):
            search = s.code_searches.pop(question, None)
            search = search or CodeSearch(s.masks, s.masks.mask(s.acyclic), prime, symbols, rows, ranks)
            try:
                if code := search.run(clock):
                    return code
            except OutOfTime:
                s.code_searches = dict([*s.code_searches.items(), (question, search)][-_KEPT_SEARCHES:])
                raise
        s.refuted.add(question)
    return None


def answers(s: Standing, questions: Callable[[], Sequence[Question]], clock: Clock) -> Iterator[LinearCode]:
    """Put the open questions in order, each with most of the time that is left. Raises OutOfTime if some stay open."""
    put_off, too_large = set[Question](), set[Question]()
    while waiting := [q for q in questions() if q not in s.refuted and q not in put_off]:
        clock.tick()
        put_off.add(waiting[0])
        try:
            if code := ask(s, waiting[0], clock.share(0.7 if len(waiting) > 1 else 1)):
                yield code
        except OutOfTime:
            pass
        except TooLarge:
            too_large.add(waiting[0])
    if set(questions()) - s.refuted - too_large:
        raise OutOfTime


def _shapes(s: Standing, primes: Sequence[int], most: int = MOST_SYMBOLS) -> list[tuple[int, int]]:
    """(prime, symbols), easiest first."""
    unit = s.masks.unit
    shapes = [
        (p, t) for t in range(unit, max(most, 2 * unit) + 1, unit) for p in primes if p == 2 or t * math.log(p) < 4.5
    ]
    return sorted(shapes, key=lambda shape: shape[1] * math.log(shape[0]))


def code_at_the_bound(
    s: Standing, clock: Clock, primes: Sequence[int] = (2, 3, 5), most: int = MOST_SYMBOLS
) -> Iterator[LinearCode]:
    """A code whose rate is the lower bound, with as few symbols as will do."""

    def questions() -> list[Question]:
        return [(p, t, int(s.lower * t)) for p, t in _shapes(s, primes, most) if (s.lower * t).denominator == 1]

    return answers(s, questions, clock)


def shorter_code(s: Standing, clock: Clock) -> Iterator[LinearCode]:
    """Any code that beats the best so far."""

    def questions() -> list[Question]:
        shapes = [(p, t, math.ceil(s.rate * t) - 1) for p, t in _shapes(s, (2, 3))]
        return [(p, t, rows) for p, t, rows in shapes if rows > s.lower * t]

    return answers(s, questions, clock)
