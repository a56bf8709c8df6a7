"""The way back from multiples of the branches' rows to steps that the checker takes.

Sets that share a column cancel in the program, but not in a proof. So what is left on each set is moved, by the
equation that merged it, towards its column's own set or into the parent. In the end only plain sets are left.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from fractions import Fraction
from itertools import count

import numpy as np

from entrobound.certificates.kernel.rules import Monotone, Rule, Submodular
from entrobound.certificates.kernel.statement_rules import Independent, Shared, Swap
from entrobound.entropy.setting import Auxiliary, Common, Copy, Setting
from entrobound.lp.auxiliary.branches import Branch, Extended, Why
from entrobound.lp.auxiliary.windows import Root, Window
from entrobound.lp.statement_space import Lemma

Sets = tuple[int, int, int, int]  # they count as +, +, − and −


def lemma(setting: Setting, unknowns: Iterable[str], multiples: Mapping[Extended, list[tuple[Fraction, int]]]) -> Lemma:
    """From each branch's multiples of its rows, by number."""
    branches = list(dict.fromkeys(branch for leaf in multiples for branch in leaf.line))
    auxiliaries, windows, index = _named(setting, {*setting.names, *unknowns}, branches)
    steps: list[tuple[Fraction, Rule]] = []
    left: dict[Branch, dict[int, Fraction]] = {branch: defaultdict(Fraction) for branch in branches}
    for branch in reversed(branches):
        if isinstance(branch, Extended):
            writer = _Writer(branch, windows[branch], index[branch], left[branch])
            for times, number in multiples.get(branch, ()):
                writer.add(times, Why(branch.why[number]), *branch.rows[number].tolist())
            writer.cancel()
            steps += writer.steps
            for mask, times in writer.left.items():
                if times:
                    left[branch.parent][mask] += times
    total = [(times, root.masks[s]) for root in branches if isinstance(root, Root) for s, times in left[root].items()]
    return Lemma(steps, total, auxiliaries)


def _named(
    setting: Setting, taken: set[str], branches: list[Branch]
) -> tuple[tuple[Auxiliary, ...], dict[Branch, Window], dict[Branch, int]]:
    """The definitions, the user's first; each branch's atoms by name; and the index of each branch's definition."""
    stated = {branch.move.stated for branch in branches if isinstance(branch, Extended)}
    auxiliaries = [auxiliary for auxiliary in setting.auxiliaries if auxiliary in stated]
    fresh = {Copy: _fresh_names("Z", taken), Common: _fresh_names("W", taken)}
    windows: dict[Branch, Window] = {root: root.window for root in branches if isinstance(root, Root)}
    index: dict[Branch, int] = {}
    for branch in (branch for branch in branches if isinstance(branch, Extended)):
        window, (kind, first, second, auxiliary) = windows[branch.parent], branch.move
        if auxiliary is None and kind is Common:
            auxiliaries.append(auxiliary := Common((next(fresh[kind]),), window.names(first), window.names(second)))
        elif auxiliary is None:
            order, copied = [*setting.variables, *(x for a in auxiliaries for x in a.new)], window.names(first)
            of = tuple(name for name in order if name in copied - window.given)
            auxiliaries.append(auxiliary := Copy(tuple(next(fresh[kind]) for _ in of), of, window.names(second)))
        windows[branch], index[branch] = window.widened(auxiliary), auxiliaries.index(auxiliary)
    return tuple(auxiliaries), windows, index


def _fresh_names(letter: str, taken: set[str]) -> Iterator[str]:
    return (name for k in count(1) if (name := f"{letter}{k}") not in taken)


class _Writer:
    """One branch's steps, and what they add up to on each set."""

    def __init__(self, branch: Extended, window: Window, index: int, left: dict[int, Fraction]) -> None:
        self.branch, self.window, self.index, self.left = branch, window, index, left
        self.steps: list[tuple[Fraction, Rule]] = []

    def add(self, times: Fraction, why: Why, *sets: int) -> None:
        """Add steps that differ from a row only by sets of the parent that share a column."""
        for rules, (a, b, c, d) in self._spelt(why, *sets):
            self.steps += [(times, rule) for rule in rules]
            for sign, mask in ((1, a), (1, b), (-1, c), (-1, d)):
                self.left[mask] += sign * times

    def cancel(self) -> None:
        """Leave nothing but on the parent's sets. The farthest go first, so that no set is moved twice."""
        by_distance: dict[int, set[int]] = defaultdict(set)
        for mask in self.left:
            by_distance[self._distance(mask)].add(mask)
        for distance in range(max(by_distance, default=0), 0, -1):
            for mask in sorted(by_distance[distance]):
                by_distance[distance - 1].add(nearer := int(self.branch.towards[mask]))
                if times := self.left[mask]:
                    start, end = (nearer, mask) if times > 0 else (mask, nearer)
                    self.add(abs(times), self._reason(start, end), start, 0, end, 0)

    def _distance(self, mask: int) -> int:
        return 0 if (nearer := self.branch.towards[mask]) < 0 else 1 + self._distance(nearer)

    def _reason(self, start: int, end: int) -> Why:
        if not end & ~start:
            return Why.MONOTONE
        return next(why for why, image in self.branch.equal.items() if image[start] == end)

    def _spelt(self, why: Why, *sets: int) -> Iterator[tuple[list[Rule], Sets]]:
        """Rules for a row, with the sets that they add up to."""
        branch, (start, other, end, _), (kind, first, second, _) = self.branch, sets, self.branch.move
        if why == Why.SUBMODULAR:
            yield self._submodular(start, other)
        elif why == Why.MONOTONE:
            yield self._monotone(start, end)
        elif why == Why.SWAP:
            yield self._swap(start)
        elif why == Why.DEFINITION and kind is Copy:
            earlier = branch.parent.everything
            rule = Independent(self.index, self.window.names(earlier) - self.window.names(second))
            yield [rule], (earlier | branch.new, second, earlier, second | branch.new)
        elif why == Why.DEFINITION:
            given = [Monotone(self.window.atoms[-1], tuple(sorted(self.window.given)))] if self.window.given else []
            yield [Shared(self.index, "size"), *given], (branch.new, first | second, first, second)
        elif why == Why.EARLIER:
            yield self._submodular(start, end & branch.parent.everything)
        elif why == Why.MIRRORED:
            known, determined = start & (second | branch.new), end & (second | branch.new)
            yield from (self._submodular(start, determined), self._swap(known), self._swap(self._swapped(determined)))
        else:
            part, side = ("a", first) if start & first == first else ("b", second)
            yield self._submodular(start, side | branch.new)
            yield [Shared(self.index, part)], (side, 0, side | branch.new, 0)

    def _submodular(self, a: int, b: int) -> tuple[list[Rule], Sets]:
        says_something = a & ~b and b & ~a
        return [Submodular(self.window.names(a), self.window.names(b))] if says_something else [], (a, b, a | b, a & b)

    def _monotone(self, larger: int, smaller: int) -> tuple[list[Rule], Sets]:
        given = self.window.names(smaller)
        return [Monotone(given, tuple(sorted(self.window.names(larger) - given)))], (larger, 0, smaller, 0)

    def _swap(self, mask: int) -> tuple[list[Rule], Sets]:
        image = self._swapped(mask)
        return [Swap(self.index, self.window.names(mask))] if image != mask else [], (mask, 0, image, 0)

    def _swapped(self, mask: int) -> int:
        return int(self.branch.swapped(np.array(mask)))
