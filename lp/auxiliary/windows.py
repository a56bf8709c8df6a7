"""The variables to which auxiliaries are added, and the chains that a user's definitions make of them."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import combinations
from typing import NamedTuple

import numpy as np

from entrobound.entropy.components import components
from entrobound.entropy.forms import LinearForm
from entrobound.entropy.sets import mask_of, members
from entrobound.entropy.setting import Auxiliary, Copy, Setting
from entrobound.lp.auxiliary.branches import MOST_ATOMS, Branch, Move, Why
from entrobound.lp.rows import Row, size_row, submodular_row
from entrobound.lp.statement_space import StatementSpace
from entrobound.solvers.clock import Clock
from entrobound.solvers.errors import TooLarge

Names = frozenset[str]
_MOST_VARIABLES = 13  # of a statement's window, past which it keeps only those of the objective and the definitions
_MOST_COLUMNS = 5000
SMALL = 5  # the most atoms of a small window, in which long chains are cheap


class Window(NamedTuple):
    """The sets that hold ``given``, and some of the ``atoms``. An atom is variables that stay together."""

    given: Names
    atoms: tuple[Names, ...]

    def names(self, mask: int) -> Names:
        return self.given.union(*(self.atoms[i] for i in members(mask)))

    def mask(self, names: Iterable[str]) -> int:
        return mask_of(i for i, atom in enumerate(self.atoms) if not atom.isdisjoint(names))

    def move(self, auxiliary: Auxiliary) -> Move | None:
        """A definition in these atoms, if its sets are among the window's."""
        first, second = frozenset(auxiliary[1]), auxiliary[2]
        sets = [first | second, second] if isinstance(auxiliary, Copy) else [first, second]
        if any(self.names(self.mask(names)) != names for names in sets):
            return None
        return Move(type(auxiliary), self.mask(first), self.mask(second), auxiliary)

    def within(self, mask: int) -> Window:
        """The small window on some atoms, with the others given."""
        others = (1 << len(self.atoms)) - 1 ^ mask
        return Window(self.names(others), tuple(self.atoms[i] for i in members(mask)))

    def widened(self, auxiliary: Auxiliary) -> Window:
        """With the atoms of a definition's new variables. A copy's stand in the order of their originals."""
        if not isinstance(auxiliary, Copy):
            return Window(self.given, (*self.atoms, frozenset(auxiliary.new)))
        copy_of = dict(zip(auxiliary.of, auxiliary.new))
        originals = (self.atoms[i] for i in members(self.mask(auxiliary.of)))
        return Window(self.given, (*self.atoms, *(frozenset(map(copy_of.__getitem__, atom)) for atom in originals)))


class Root(Branch):
    """The branch with no auxiliary. ``masks`` has each of its sets as a set of the space, and ``keys`` each column."""

    def __init__(self, space: StatementSpace, window: Window, clock: Clock) -> None:
        if len(window.atoms) > MOST_ATOMS:
            raise TooLarge
        self.window, structure = window, space.structure
        atoms, self.masks = [structure.mask(atom) for atom in window.atoms], [structure.mask(window.given)]
        for atom in atoms:
            self.masks += [mask | atom for mask in self.masks]
        closed, column, place = [], [], dict[int, int]()
        for mask in self.masks:
            space.tick(clock, 4 + space.closure_work)
            known = structure.closure(mask)
            closed.append(mask_of(i for i, atom in enumerate(atoms) if not atom & ~known))
            column.append(place.setdefault(space.column(known), len(place)))
            if len(place) > _MOST_COLUMNS:
                raise TooLarge
        self.keys = list(place)
        super().__init__(np.array(closed), np.array(column, np.int32), 0, [], clock)

    def holds(self, other: Root) -> bool:
        return set(other.masks) <= set(self.masks)

    def leaders(self) -> list[int]:
        """One closed set of each column."""
        return self.closed[np.unique(self.column, return_index=True)[1]].tolist()

    def plain_rows(self) -> Iterator[Row]:
        """Its rows in the space's terms, and that no atom adds more than its own entropy."""
        masks = self.masks
        for why, (a, b, union, _) in zip(self.why.tolist(), self.rows.tolist()):
            yield submodular_row(masks[a], masks[b]) if why == Why.SUBMODULAR else size_row(masks[a], masks[union])
        yield from (size_row(masks[0], masks[1 << i]) for i in range(self.n))


def windows(setting: Setting, objective: LinearForm) -> list[Window]:
    """Where auxiliaries are sought. In index coding every set holds the broadcast, which halves the work."""
    if (coding := setting.coding) is None:
        return [whole_window(setting, objective)]
    given = frozenset(coding.broadcasts)
    if setting.hypotheses or coding.senders is not None:
        return [Window(given, tuple(frozenset([name]) for name in setting.variables if name not in given))]
    found = []
    for block in map(coding.of_messages, components(coding.problem)):  # each given those before it, by the chain rule
        if len(block) > 3:
            found.append(Window(given, tuple(frozenset([name]) for name in block)))
        given = given.union(block)
    return found


def whole_window(setting: Setting, objective: LinearForm) -> Window:
    """With nothing given, and with the fewest atoms of which every set that is named is a union."""
    needed = [*objective.entropies, *_sets_behind(setting.auxiliaries)]
    atoms = _atoms(setting, [*needed, *(names for form in setting.assumptions for names in form.entropies)])
    return Window(frozenset(), atoms if len(atoms) <= _MOST_VARIABLES else _atoms(setting, needed))


def _sets_behind(auxiliaries: Sequence[Auxiliary]) -> set[Names]:
    """The sets that definitions name; and for each part of a copy that is named, the same part of its original."""
    found: set[Names] = set()
    for new, first, second in reversed(auxiliaries):
        if isinstance(first, tuple):
            found |= {frozenset(old for old, name in zip(first, new) if name in names) for names in found}
        found |= {frozenset(first), second}
    return found


def _atoms(setting: Setting, sets: Sequence[Names]) -> tuple[Names, ...]:
    alike = defaultdict(list)
    for name in setting.variables:
        if holders := tuple(k for k, names in enumerate(sets) if name in names):
            alike[holders].append(name)
    return tuple(map(frozenset, alike.values()))


def chains(auxiliaries: Sequence[Auxiliary]) -> list[tuple[Auxiliary, ...]]:
    """Each definition that no later one uses, after all those that it rests on."""
    rests_on: dict[str, set[int]] = {}
    lines: list[set[int]] = []
    for k, (new, first, second) in enumerate(auxiliaries):
        line = {k}.union(*(rests_on.get(name, ()) for name in (*first, *second)))
        rests_on |= dict.fromkeys(new, line)
        lines = [*(other for other in lines if not other < line), line]
    return [tuple(auxiliaries[k] for k in sorted(line)) for line in lines]


def moves_of(chain: Sequence[Auxiliary], window: Window) -> list[Move] | None:
    """A chain in a window's atoms, if it lies within that window."""
    moves = []
    for auxiliary in chain:
        if (move := window.move(auxiliary)) is None:
            return None
        moves.append(move)
        window = window.widened(auxiliary)
    return moves


def small_windows(chain: Sequence[Auxiliary], window: Window) -> list[Window]:
    """Those within a window that hold a chain. Their given atoms lie in the base of each of its copies."""
    everywhere = [second if isinstance(first, tuple) else first & second for _, first, second in chain]
    needed = mask_of(i for i, atom in enumerate(window.atoms) if not all(atom <= base for base in everywhere))
    if moves_of(chain, window) is None or needed.bit_count() > SMALL:
        return []
    others = members((1 << len(window.atoms)) - 1 ^ needed)
    return [window.within(needed | mask_of(more)) for more in combinations(others, SMALL - needed.bit_count())]
