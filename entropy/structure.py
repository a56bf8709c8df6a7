"""A setting in the form that searches use: sets as bit masks, with its dependencies, independences and symmetries."""

from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property, reduce
from operator import or_
from typing import NamedTuple

from entrobound.entropy.forms import LinearForm
from entrobound.entropy.sets import Permutation, image, mask_of, members
from entrobound.entropy.setting import Map, Setting
from entrobound.entropy.setting_symmetry import renamings
from entrobound.solvers.clock import Clock

_MOST_IMPLIED = 20_000
_FEW_DEPENDENCIES = 400


class Dependency(NamedTuple):
    """The assumption with this index says that ``larger`` is a function of its subset ``given``."""

    given: int
    larger: int
    number: int


class Independence(NamedTuple):
    """The assumption with this index says that the groups, which are disjoint, are independent given a set."""

    groups: tuple[int, ...]
    given: int
    number: int

    @property
    def whole(self) -> int:
        return self.given + sum(self.groups)

    def pieces(self, mask: int) -> list[int]:
        """What a set has of each group that it meets, with the given set."""
        return [mask & group | self.given for group in self.groups if mask & group]


class Structure:
    def __init__(self, setting: Setting) -> None:
        self.setting, self.n = setting, len(setting.variables)
        self.dependencies = [
            Dependency(self.mask(form.dependency[0]), self.mask(form.dependency[1]), number)
            for number, form in enumerate(setting.assumptions)
            if form.dependency
        ]
        stated = (self._independence(form, number) for number, form in enumerate(setting.assumptions))
        self.independences = list(filter(None, stated))
        self._splitters: dict[int, Independence | None] = {}  # along a chain, many sets have the same pieces
        self.assumed_symmetries = [self.permutation(dict(pairs)) for pairs in setting.symmetries]

    @cached_property
    def closure_is_symmetric(self) -> bool:
        """Whether the images of the dependencies under the assumed symmetries follow from the stated ones."""
        stated = {(given, larger) for given, larger, _ in self.dependencies}
        images = ((image(given, g), image(larger, g)) for given, larger in stated for g in self.assumed_symmetries)
        return all(moved in stated or not moved[1] & ~self.closure(moved[0]) for moved in images)

    @cached_property
    def implied_dependencies(self) -> list[tuple[int, int]]:
        """Those that are stated, and their images under the assumed symmetries where those add anything."""
        found = [(given, larger) for given, larger, _ in self.dependencies]
        seen = set(found)
        for given, larger in () if self.closure_is_symmetric else found:
            for moved in ((image(given, g), image(larger, g)) for g in self.assumed_symmetries):
                if moved not in seen and len(found) < _MOST_IMPLIED:
                    seen.add(moved)
                    found.append(moved)
        return found

    @property
    def laws(self) -> list[int]:
        """The indices of the dependences and independences: the assumptions that no time sharing can help to meet."""
        return [*(law.number for law in self.dependencies), *(law.number for law in self.independences)]

    def mask(self, variables: Iterable[str]) -> int:
        return mask_of(map(self.setting.index.__getitem__, variables))

    def sequence(self, mask: int) -> tuple[str, ...]:
        return tuple(self.setting.variables[i] for i in members(mask))

    def names(self, mask: int) -> frozenset[str]:
        return frozenset(self.sequence(mask))

    def name_map(self, permutation: Permutation) -> Map:
        variables = self.setting.variables
        return tuple((variables[i], variables[j]) for i, j in enumerate(permutation) if i != j)

    def permutation(self, moves: Mapping[str, str]) -> Permutation:
        return tuple(self.setting.index[moves.get(name, name)] for name in self.setting.variables)

    def _independence(self, form: LinearForm, number: int) -> Independence | None:
        """If the form is H(A,B,… | C) − H(A|C) − H(B|C) − …."""
        parts = [names for names, c in form.entropies.items() if c == -1]
        if len(parts) < 2:
            return None
        given, whole = frozenset.intersection(*parts), frozenset.union(*parts)
        groups = tuple(self.mask(part - given) for part in parts)
        expected = LinearForm([(1, whole), (len(parts) - 1, given), *((-1, part) for part in parts)])
        is_disjoint = sum(group.bit_count() for group in groups) == len(whole - given)
        return Independence(groups, self.mask(given), number) if is_disjoint and form == expected else None

    def splits(self, mask: int) -> list[tuple[int, Independence]]:
        """A set with an independence that splits its entropy into that of smaller sets, and then theirs likewise."""
        if mask not in self._splitters:
            usable = (i for i in self.independences if mask & i.given == i.given and not mask & ~i.whole)
            self._splitters[mask] = next((i for i in usable if len(i.pieces(mask)) > 1), None)
        if (independence := self._splitters[mask]) is None:
            return []
        return [(mask, independence), *(split for piece in independence.pieces(mask) for split in self.splits(piece))]

    def closure(self, known: int) -> int:
        """All that the dependencies make a function of a set, the set included."""
        if len(self.dependencies) > _FEW_DEPENDENCIES:
            return self._closure_by_variables(known)
        before = -1
        while known != before:
            before = known
            for given, larger, _ in self.dependencies:
                if known & given == given:
                    known |= larger
        return known

    def _closure_by_variables(self, known: int) -> int:
        """The same in a time that goes with the variables, and hardly with the dependencies."""
        needed_by, given_by = self._incidence
        missing = [i for i in range(self.n) if not known >> i & 1]
        while True:
            ready = ~reduce(or_, map(needed_by.__getitem__, missing), 0)
            still = [i for i in missing if not given_by[i] & ready]
            if len(still) == len(missing):
                return ((1 << self.n) - 1) ^ mask_of(missing)
            missing = still

    @cached_property
    def _incidence(self) -> tuple[list[int], list[int]]:
        """For each variable, the dependencies that need it and those that give it, as bit masks."""
        needed_by, given_by = [0] * self.n, [0] * self.n
        for k, (given, larger, _) in enumerate(self.dependencies):
            for i in members(larger):
                (needed_by if given >> i & 1 else given_by)[i] |= 1 << k
        return needed_by, given_by

    def derivation(self, known: int, goal: int) -> list[Dependency]:
        """Dependencies that lead, in order, from a set to a goal within its closure. Each is needed."""
        fired: list[tuple[Dependency, int]] = []  # each with what it added
        while goal & ~known:
            useful = [d for d in self.dependencies if known & d.given == d.given and d.larger & ~known]
            dependency = max(useful, key=lambda d: (d.larger & goal & ~known).bit_count())
            fired.append((dependency, dependency.larger & ~known))
            known |= dependency.larger
        needed = []
        for dependency, added in reversed(fired):
            if added & goal:
                needed.append(dependency)
                goal |= dependency.given
        return needed[::-1]

    def symmetries(self, kept: Sequence[LinearForm], clock: Clock) -> list[Permutation]:
        """Generators of the permutations that keep each of some forms, and the set of assumptions."""
        return [self.permutation(found.variables) for found in renamings(self.setting, kept, clock, fixing=True)]
