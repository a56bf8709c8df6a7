"""The search with auxiliary variables: solve the master, try a chain at its centre, and add the rows that it breaks."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from fractions import Fraction
from functools import partial
from random import Random

import numpy as np

from entrobound.certificates.kernel.rules import SetInequality
from entrobound.entropy.setting import Auxiliary, Common, Copy
from entrobound.lp.auxiliary import candidates
from entrobound.lp.auxiliary.branches import MOST_ATOMS, Branch, Extended, Move
from entrobound.lp.auxiliary.master import RISE, Master
from entrobound.lp.auxiliary.record import Kind, Record
from entrobound.lp.auxiliary.space import AuxiliarySpace
from entrobound.lp.auxiliary.windows import Root, Window, chains, moves_of
from entrobound.lp.beyond_shannon import broken_instances, closures
from entrobound.lp.rows import Row
from entrobound.lp.statement_space import Derivation
from entrobound.solvers.clock import Clock
from entrobound.solvers.errors import TooLarge

_ROUGH, _FINE = 1.5e-3, 2e-5  # tolerances of a trial: for a new candidate, and for a chain that is known to matter
_FEW_ROWS = 3000  # a chain with no more is added whole, which spares loading the compiled loops
_ENOUGH_ROWS = 30
_MOST_JOINT_ATOMS = 11

Trials = Iterator[int]  # each item is the number of rows that one trial added


@dataclass
class _Sweep:
    """A pass through some trials, which starts again once the optimum has moved."""

    start: Callable[[], Trials]
    started_at: int = -1
    trials: Trials | None = None


@dataclass
class AuxiliarySearch:
    """It can use the instances of a ``rule``, choose auxiliaries of a ``kind``, and follow a user's definitions.

    Attributes
    ----------
    wanted
        The least bound whose proof matters, if not every one does.
    is_cramped
        Whether something had to be left out for its size.
    """

    space: AuxiliarySpace
    rule: type[SetInequality] | None
    kind: type[Copy] | type[Common] | None
    clock: Clock
    wanted: Fraction | None = None
    is_cramped: bool = False
    _roots: dict[Window, Root | None] = field(default_factory=dict)
    _children: dict[tuple[Branch, Move], Extended] = field(default_factory=dict)
    _leaves: list[Extended] = field(default_factory=list)  # the chains that are tried again and again
    _sweeps: dict[tuple[Kind, Branch | None], _Sweep] = field(default_factory=dict)
    _record: Record = field(default_factory=Record)
    _random: Random = field(default_factory=lambda: Random(0))
    _solves: int = 0

    def proofs(self, windows: Sequence[Window], homes: Sequence[Window], seeds: Sequence[Row]) -> Iterator[Derivation]:
        """Yield ever better proofs. Auxiliaries are sought in the windows; a user's go to the first home that fits."""
        roots = [root for window in windows if (root := self._root(window))]
        stated = self.space.structure.setting.auxiliaries
        self._leaves = [leaf for chain in chains(stated) if (leaf := self._stated(chain, homes))]
        plain = [row for row in seeds if not self._takes_as_a_hint(row, roots)]
        self.master = Master(self.space, list(filter(None, self._roots.values())), plain)
        yield from self._follow_the_leaves()
        if len(chains(stated)) > 1 and (joint := self._stated(stated, homes, _MOST_JOINT_ATOMS)):
            self._leaves.append(joint)  # independent chains can still tell more together
            yield from self._follow_the_leaves()
        while True:
            while (added := self._next_trial(roots)) is not None:
                if added:
                    value, work = self.master.value, self.clock.work
                    yield from self._solve()
                    self._record.reward(self.clock.work - work, has_risen=self.master.value > value)
            if not self.master.is_boxed_in or not self.master.widen():
                return
            yield from self._solve()

    def _root(self, window: Window) -> Root | None:
        if window not in self._roots:
            try:
                self._roots[window] = Root(self.space, window, self.clock)
            except TooLarge:
                self._roots[window], self.is_cramped = None, True
        return self._roots[window]

    def _grown(self, parent: Branch, moves: Sequence[Move]) -> Extended:
        if parent.n + sum(move.adds for move in moves) > MOST_ATOMS:
            raise TooLarge
        child = self._children.get((parent, moves[0])) or Extended(parent, moves[0], self.clock)
        return self._grown(child, moves[1:]) if moves[1:] else child

    def _keep(self, leaf: Extended) -> Extended:
        self._children |= {(branch.parent, branch.move): branch for branch in leaf.steps}
        return leaf

    def _stated(self, chain: Sequence[Auxiliary], homes: Sequence[Window], most: int | None = None) -> Extended | None:
        for window in homes:
            moves = moves_of(chain, window)
            if moves and (most is None or len(window.atoms) + sum(move.adds for move in moves) <= most):
                with suppress(TooLarge):
                    if root := self._root(window):
                        return self._keep(self._grown(root, moves))
        self.is_cramped |= most is None
        return None

    def _takes_as_a_hint(self, row: Row, roots: Sequence[Root]) -> bool:
        """An instance of the rule gives way to the auxiliary from which it follows."""
        if self.kind is None or self.rule is None or row.rule is not self.rule:
            return False
        for root in roots:
            if set(row.sets) <= set(root.masks):
                move = candidates.move_behind(self.rule, list(map(root.masks.index, row.sets)), root)
                known = (candidates.fingerprint(root, leaf.move) for leaf in self._leaves if leaf.parent is root)
                if candidates.fingerprint(root, move) in known:
                    return True
                with suppress(TooLarge):
                    if move.adds <= candidates.MOST_COPIED:
                        self._leaves.append(self._keep(self._grown(root, [move])))
                        return True
        return False

    def _follow_the_leaves(self) -> Iterator[Derivation]:
        """Solve with the chains at hand, until the centre extends along each."""
        small = [leaf for leaf in self._leaves if sum(len(branch.rows) for branch in leaf.line) <= _FEW_ROWS]
        for branch in (branch for leaf in small for branch in leaf.steps):
            self.master.lasting += self.space.rows_in(branch, range(len(branch.rows)))
        self._leaves = [leaf for leaf in self._leaves if leaf not in small]
        yield from self._solve()
        while sum(self._try(leaf, _FINE) for leaf in self._leaves):
            yield from self._solve()

    def _solve(self) -> Iterator[Derivation]:
        """Where the box holds the objective above what is proved, and that would have been enough, widen it."""
        master, self._solves = self.master, self._solves + 1
        while master.solve(self.clock) and (self.wanted is None or master.value > self.space.whole(self.wanted) - RISE):
            if proof := master.proof(self.clock):
                yield proof
            if self.wanted is None or not master.widen():
                break
        held = set(master.held).union(*(leaf.line for leaf in self._leaves))
        self._children = {key: child for key, child in self._children.items() if child in held}
        self._sweeps = {key: sweep for key, sweep in self._sweeps.items() if key[1] in held or not _is_child(key[1])}

    def _next_trial(self, roots: Sequence[Root]) -> int | None:
        """Make the most promising trial, and count the rows that it added. None if every trial has been made."""
        for branches in (self.master.in_use, self.master.held):
            if sweeps := [(kind, sweep) for kind, sweep in self._all_sweeps(roots, branches) if self._is_open(sweep)]:
                best = max((kind for kind, _ in sweeps), key=self._record.promise)
                sweep, before = self._random.choice([sweep for kind, sweep in sweeps if kind == best]), self.clock.work
                if sweep.trials is None:
                    sweep.trials, sweep.started_at = sweep.start(), self._solves
                if (added := next(sweep.trials, None)) is None:
                    sweep.trials = None
                self.clock.tick(20 * len(sweeps))
                self._record.charge(best, self.clock.work - before)
                return added or 0
        return None

    def _is_open(self, sweep: _Sweep) -> bool:
        return sweep.trials is not None or sweep.started_at < self._solves

    def _all_sweeps(self, roots: Sequence[Root], branches: Sequence[Extended]) -> Iterator[tuple[Kind, _Sweep]]:
        starts: list[tuple[Kind, Branch | None, Callable[[], Trials]]] = [(Kind("again"), None, self._again)]
        if self.rule:
            starts += [(Kind("instances", odds=0.3), root, partial(self._instances, self.rule, root)) for root in roots]
        if self.kind:
            shaped = (
                (shape, parent) for parent in (*roots, *branches) for shape in candidates.shapes(self.kind, parent)
            )
            starts += [
                (shape.kind, parent, partial(self._shaped, self.kind, parent, shape)) for shape, parent in shaped
            ]
            starts += [(candidates.wider(leaf), leaf, partial(self._wider, leaf)) for leaf in _ends(branches)]
        return ((kind, self._sweeps.setdefault((kind, parent), _Sweep(start))) for kind, parent, start in starts)

    def _again(self) -> Trials:
        found = _ends(self.master.held) if self.kind else []
        return (self._try(leaf, _ROUGH) for leaf in dict.fromkeys([*found, *self._leaves]))

    def _wider(self, leaf: Extended) -> Trials:
        return (self._try_new(leaf.line[0], moves) for moves in candidates.widenings(leaf))

    def _shaped(self, kind: type[Copy] | type[Common], parent: Branch, shape: candidates.Shape) -> Trials:
        return (
            self._try_new(parent, [move]) for move in candidates.moves(kind, parent, shape, self._random, self.clock)
        )

    def _instances(self, rule: type[SetInequality], root: Root) -> Trials:
        """Each instance that is broken names an auxiliary that must help. If that is too large, it is added itself."""
        order = root.leaders()
        self._random.shuffle(order)
        for c in order:
            F = root.entropies / root.unit
            closure = closures(F)
            self.clock.tick(100 + len(F) / 5)
            rows = broken_instances(rule, F, closure, np.unique(closure), c, self.clock) if closure[c] == c else []
            move = candidates.move_behind(rule, rows[0].sets, root) if rows and self.kind else None
            added = self._try_new(root, [move], _FINE) if move and move.adds <= candidates.MOST_COPIED else 0
            yield added or self.master.add(Row(rule, tuple(root.masks[mask] for mask in row.sets)) for row in rows)

    def _try_new(self, parent: Branch, moves: Sequence[Move], tolerance: float = _ROUGH) -> int:
        try:
            leaf = self._grown(parent, moves)
        except TooLarge:
            return 0
        if added := self._try(leaf, tolerance):
            self._keep(leaf)
        return added

    def _try(self, leaf: Extended, tolerance: float) -> int:
        from entrobound.lp.auxiliary.trials import forbidding_rows

        added, choices = 0, forbidding_rows(leaf, tolerance, self.clock)
        for choice in choices:
            # If most were there already, the proof needs more. All that are tight are a last resort.
            if added < _ENOUGH_ROWS if choice is not choices[-1] else not added and tolerance == _FINE:
                added += sum(self.master.add(self.space.rows_in(b, rows.tolist())) for b, rows in choice.items())
        return added


def _ends(branches: Sequence[Extended]) -> list[Extended]:
    parents = {branch.parent for branch in branches}
    return [branch for branch in branches if branch not in parents]


def _is_child(branch: Branch | None) -> bool:
    return isinstance(branch, Extended)
