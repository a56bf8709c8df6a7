"""The branches of one search, each built once, and the rows that they give the master."""

from collections.abc import Iterable, Sequence
from contextlib import suppress

from entrobound.entropy.setting import Auxiliary
from entrobound.lp.auxiliary.branches import MOST_ATOMS, Branch, Extended, Move
from entrobound.lp.auxiliary.master import Master
from entrobound.lp.auxiliary.space import AuxiliarySpace
from entrobound.lp.auxiliary.windows import Root, Window, moves_of, small_windows
from entrobound.solvers.clock import Clock
from entrobound.solvers.errors import TooLarge

ROUGH, FINE = 1.5e-3, 2e-5  # tolerances of a trial: for a new candidate, and for a chain that is known to matter
_ENOUGH_ROWS = 30


class Forest:
    """``leaves`` are the chains that are kept whether or not they help: a user's, and those behind a hint."""

    def __init__(self, space: AuxiliarySpace, clock: Clock) -> None:
        self.space, self.clock, self.master = space, clock, Master(space)
        self.leaves: list[Extended] = []
        self._roots: dict[Window, Root | None] = {}
        self._children: dict[tuple[Branch, Move], Extended] = {}

    def root(self, window: Window) -> Root | None:
        """None if it is too large."""
        if window not in self._roots:
            self._roots[window] = None
            with suppress(TooLarge):
                self.master.add_root(root := Root(self.space, window, self.clock))
                self._roots[window] = root
        return self._roots[window]

    def grown(self, parent: Branch, moves: Sequence[Move]) -> Extended | None:
        """None if it is too large."""
        if parent.n + sum(move.adds for move in moves) <= MOST_ATOMS:
            with suppress(TooLarge):
                child = self._children.get((parent, moves[0])) or Extended(parent, moves[0], self.clock)
                return self.grown(child, moves[1:]) if moves[1:] else child
        return None

    def stated(self, chain: Sequence[Auxiliary], homes: Sequence[Window], most: int = MOST_ATOMS) -> Extended | None:
        """A user's chain, in the first of some windows that holds it with at most so many atoms."""
        for window in homes:
            moves = moves_of(chain, window)
            fits = moves and len(window.atoms) + sum(move.adds for move in moves) <= most
            if moves and fits and (root := self.root(window)) and (leaf := self.grown(root, moves)):
                return self.keep(leaf)
        return None

    def in_small_windows(self, chain: Sequence[Auxiliary], homes: Sequence[Window]) -> list[Extended]:
        """A user's chain, in each small window of the first home that holds it."""
        home = next((window for window in homes if moves_of(chain, window) and self.root(window)), None)
        return [
            leaf for window in (small_windows(chain, home) if home else ()) if (leaf := self.stated(chain, [window]))
        ]

    def keep(self, leaf: Extended) -> Extended:
        self._children |= {(branch.parent, branch.move): branch for branch in leaf.steps}
        return leaf

    def prune(self, wanted: Iterable[Extended]) -> set[Extended]:
        """Forget the branches that neither these nor the master need, and give the others."""
        kept = {branch for leaf in (*wanted, *self.leaves, *self.master.held) for branch in leaf.steps}
        self._children = {key: child for key, child in self._children.items() if child in kept}
        self.space.keep_only(kept)
        return kept

    def attempt(self, leaf: Extended | None, tolerance: float = ROUGH) -> int:
        """Try a chain at the master's centre, and count the rows that this adds."""
        from entrobound.lp.auxiliary.trials import forbidding_rows

        if leaf is None or not (choices := forbidding_rows(leaf, tolerance, self.clock)):
            return 0
        added, (*by_multiplier, all_tight) = 0, choices
        for choice in by_multiplier:
            if added < _ENOUGH_ROWS:  # if most were there already, the proof needs those with small multipliers too
                added += self.master.add(self.space.rows_in(choice))
        if not added and tolerance == FINE:
            added = self.master.add(self.space.rows_in(all_tight))
        self.keep(leaf)
        return added
