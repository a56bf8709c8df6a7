"""The classic kinds of code, each with the search for its best one."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import cache, cached_property, partial

from entrobound.certificates.kernel.linear import LinearCode
from entrobound.codes import covers, interlinked
from entrobound.codes.blocks import Block
from entrobound.entropy.masks import Masks
from entrobound.search.code_methods import ask
from entrobound.search.standing import Method, Question, Standing
from entrobound.solvers.clock import Clock


@dataclass(frozen=True, eq=False)
class Scheme:
    """``key`` names it in the table of bounds. The last code that ``search`` yields is its best, unless it gives up.

    A scheme that ``includes_cliques`` has no need to search where the clique cover meets the lower bound.
    """

    key: str
    title: str
    search: Callable[[Standing, Clock], Iterator[LinearCode]]
    includes_cliques: bool = False
    modulus: int | None = None  # if the scheme fixes it

    @cached_property
    def method(self) -> Method:
        """The search, which also records its best code if it ends."""
        return Method(self.key.replace("_", " "), self._run)

    def _run(self, s: Standing, clock: Clock) -> Iterator[LinearCode]:
        cliques = s.best_of.get(CLIQUE_COVER.method) if self.includes_cliques else None
        code = None
        for code in [cliques] if cliques and cliques.rate == s.lower else self.search(s, clock):
            if code.rate == s.lower:  # nothing beats it, and the caller may not ask for more
                s.best_of[self.method] = code
            yield code
        if code:
            s.best_of[self.method] = code


def _cover(
    blocks: Callable[[Masks, Clock], Iterable[Block]], s: Standing, clock: Clock, *, whole: bool
) -> Iterator[LinearCode]:
    yield covers.best_cover(s.masks, covers.listed(blocks(s.masks, clock), clock), clock, whole=whole)


def _local_colouring(s: Standing, clock: Clock) -> Iterator[LinearCode]:
    yield covers.local_colouring(s.masks, clock)


def _nearly_acyclic(s: Standing, clock: Clock) -> Iterator[LinearCode]:
    if s.problem.is_unicast and not s.problem.is_weighted and (code := interlinked.nearly_acyclic_code(s.masks, clock)):
        yield code


def _scalar_codes(prime: int, s: Standing, clock: Clock) -> Iterator[LinearCode]:
    """Ever shorter scalar codes, down to the lower bound or until there is none."""
    greedy = covers.greedy_cover(s.masks, clock)
    code = LinearCode(prime, greedy.symbols, greedy.rows)
    yield code
    while (rows := len(code.rows) - 1) >= s.lower * code.symbols:
        if (shorter := ask(s, Question(prime, code.symbols, rows), clock)) is None:
            return
        yield (code := shorter)


@cache
def minrank(prime: int) -> Scheme:
    return Scheme(f"minrank{prime}", f"minrank over GF({prime})", partial(_scalar_codes, prime), modulus=prime)


MINRANK_2, MINRANK_3 = minrank(2), minrank(3)
NEARLY_ACYCLIC = Scheme("nearly_acyclic", "code for MAIS ≥ n − 2", _nearly_acyclic)
FRACTIONAL_PARTIAL_CLIQUE_COVER = Scheme(
    "fractional_partial_clique_cover",
    "fractional partial-clique cover",
    partial(_cover, covers.partial_cliques, whole=False),
    includes_cliques=True,
)
FRACTIONAL_CLIQUE_COVER = Scheme(
    "fractional_clique_cover",
    "fractional clique cover",
    partial(_cover, covers.cliques, whole=False),
    includes_cliques=True,
)
INTERLINKED_CYCLE_COVER = Scheme(
    "interlinked_cycle_cover",
    "interlinked-cycle cover",
    partial(_cover, interlinked.interlinked_cycles, whole=True),
    includes_cliques=True,
)
LOCAL_CHROMATIC = Scheme("local_chromatic", "local chromatic number", _local_colouring, includes_cliques=True)
CYCLE_COVER = Scheme("cycle_cover", "cycle cover", partial(_cover, covers.cycles, whole=True))
CLIQUE_COVER = Scheme("clique_cover", "clique cover", partial(_cover, covers.cliques, whole=True))

# In the order of the table of bounds.
SCHEMES = (
    MINRANK_2,
    MINRANK_3,
    NEARLY_ACYCLIC,
    FRACTIONAL_PARTIAL_CLIQUE_COVER,
    FRACTIONAL_CLIQUE_COVER,
    INTERLINKED_CYCLE_COVER,
    LOCAL_CHROMATIC,
    CYCLE_COVER,
    CLIQUE_COVER,
)
