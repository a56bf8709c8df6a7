"""From whatever a user assumes to a setting: lines of text, files of them, or a CAI problem description."""

from __future__ import annotations

import os
import re
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import TypeAlias

from entrobound.entropy.errors import InputError, brief
from entrobound.entropy.relations import EQUALS, Relation, Side, variables_in
from entrobound.entropy.setting import Auxiliary, Setting
from entrobound.formats import files
from entrobound.formats.labels import natural_order
from entrobound.formats.sources import File
from entrobound.formats.statements import cai
from entrobound.formats.statements.language import MAX_VARIABLES, read_line, read_statement
from entrobound.formats.statements.spelling import forms_of, spell_relation

MAX_STATEMENTS = 20_000
MAX_AUXILIARIES = 1000
MAX_BYTES = 4 * 2**20

GivenLike: TypeAlias = str | File | Iterable[str | File] | None

# X.Y and X/Y/Z are statements, so a missing file is known by its extension.
_FILE_NAME = re.compile(r".*\.(?:pd|txt|text|in|itip|citip|dat|json|md|tex|csv)")
_LIKE_A_PATH = re.compile(r"(?=.*[a-z]{3})\w+(?:[./]\w+)+")


@dataclass
class Given:
    """What was read so far. A CAI ``description`` brings its own variables, symmetries and objective."""

    relations: list[Relation] = field(default_factory=list)
    description: cai.Description | None = None
    definitions: list[tuple[str, Auxiliary]] = field(default_factory=list)  # each after its place
    _like_paths: dict[str, list[Relation]] = field(default_factory=dict)  # texts that may name a missing file

    def refuse_slips(self, others: Sequence[str]) -> None:
        """Refuse what reads as a statement but is surely meant otherwise, given the variables named elsewhere."""
        uses = Counter([*others, *_named_in(self.relations)])
        for text, relations in self._like_paths.items():
            if all(uses[name] == count for name, count in Counter(_named_in(relations)).items()):
                raise InputError(f"{brief(text)} is not a file, and as a statement it is about nothing else here")
        for relation in self.relations:
            terms = [of for _, of in relation.left + relation.right]
            if relation.sign == EQUALS and len(terms) > 1 and all(isinstance(of, str) and of in uses for of in terms):
                raise InputError(
                    f"{brief(spell_relation(relation))} would be about numbers, and not the random variables; "
                    "a function is written X:Y,Z"
                )

    def setting(self, about: Sequence[Side]) -> Setting:
        """The setting in which to ask about some further sides."""
        sides = [*(relation.left + relation.right for relation in self.relations), *about]
        variables = tuple(natural_order({name for side in sides for name in variables_in(side)}))
        self.refuse_slips([name for side in about for name in variables_in(side)])
        auxiliaries = self.auxiliaries(self.description.variables if self.description else variables)
        if self.description is None:
            require_few(variables)
            require_commas(variables, variables)
            return Setting(variables, tuple(forms_of(self.relations)), auxiliaries=auxiliaries)
        for name in variables:
            if name not in self.description.variables:
                raise InputError(f"{brief(name)} is not one of the variables in the problem description")
        forms = tuple(forms_of(self.relations))
        return Setting(self.description.variables, forms, self.description.symmetries, auxiliaries=auxiliaries)

    def auxiliaries(self, variables: Sequence[str]) -> tuple[Auxiliary, ...]:
        """The definitions, once each is seen to give new names to variables made from earlier ones."""
        defined: list[str] = []
        for place, (new, first, second) in self.definitions:
            known = [*variables, *defined]
            for name in natural_order({*first, *second}.difference(known)):
                require_commas([name], known)
                raise InputError(
                    f"{place}: {brief(name)} is no variable of the other statements, and is not defined before this"
                )
            for name in new:
                if name in variables:
                    raise InputError(
                        f"{place}: {brief(name)} is a variable of another statement, but an auxiliary variable is new, "
                        "and stands only in later definitions"
                    )
                if name in defined:
                    raise InputError(f"{place}: {brief(name)} is defined twice")
                defined.append(name)
            if len(defined) > MAX_AUXILIARIES:
                raise InputError(f"{place}: too many auxiliary variables; the limit is {MAX_AUXILIARIES:,}")
        return tuple(auxiliary for _, auxiliary in self.definitions)

    def add_text(self, text: str, name: str) -> None:
        if len(text) > MAX_BYTES:
            raise InputError(f"{name}: too large; the limit is {files.spell_size(MAX_BYTES)}")
        if cai.is_description(text):
            return self._add_description(text, name)
        if _LIKE_A_PATH.fullmatch(text):
            self._like_paths[text] = read_statement(text, name)
        lines = files.plain_lines(text).split("\n")
        self._require_room(sum(not re.match(r"\s*(#|$)", line) for line in lines))
        for number, line in enumerate(lines, 1):
            place = f"{name}, line {number}" if len(lines) > 1 else name
            if isinstance(found := read_line(line, place), list):
                self.relations += found
            else:
                self.definitions.append((place, found))
            self._require_room(0)

    def add_file(self, source: str | File) -> None:
        data, name = files.read_bytes(source, MAX_BYTES), files.name_of(source)  # type: ignore[arg-type]
        try:
            text = files.decode_text(data)
        except InputError as error:
            raise InputError(f"{name}: {error}") from None
        self.add_text(text + "\n", name)

    def _add_description(self, text: str, name: str) -> None:
        if self.description is not None:
            raise InputError(f"{name}: only one problem description can be given")
        try:
            self.description = cai.read_description(text)
        except InputError as error:
            raise InputError(f"{name}: {error}") from None
        self.relations += self.description.relations
        self._require_room(0)

    def _require_room(self, count: int) -> None:
        if len(self.relations) + count > MAX_STATEMENTS:
            raise InputError(f"too many statements; the limit is {MAX_STATEMENTS:,}")


def _named_in(relations: Iterable[Relation]) -> list[str]:
    return [name for left, _, right in relations for name in variables_in(left + right)]


def read_given(source: GivenLike) -> Given:
    """Read a path, an open file or the text itself; or a list of lines, among which may be paths and open files."""
    given = Given()
    if isinstance(source, str) and _is_file_name(source):
        given.add_file(source)
    elif isinstance(source, str | os.PathLike) or hasattr(source, "read"):
        _add(given, source, "the assumptions")
    elif isinstance(source, Iterable):
        for number, item in enumerate(source, 1):
            _add(given, item, f"assumption {number}")
    elif source is not None:
        raise InputError(f"assumptions are lines of text or a file, not {brief(source)}")
    return given


def _add(given: Given, item: object, name: str) -> None:
    if isinstance(item, str):
        refuse_file_name(item, name)
        given.add_text(item, name)
    elif isinstance(item, os.PathLike) or hasattr(item, "read"):
        given.add_file(item)
    else:
        raise InputError(f"{name}: expected a line of text, found {brief(item)}")


def _is_file_name(text: str) -> bool:
    return os.path.isfile(text) or (_FILE_NAME.fullmatch(text) is not None and "#" not in text)


def refuse_file_name(text: str, place: str) -> None:
    """The name of a file would be read as an independence or a Markov chain."""
    if _is_file_name(text):
        raise InputError(f"{place}: {brief(text)} names a file; give it with --given, or in Python as a Path")


def require_few(variables: Sequence[str]) -> None:
    if len(variables) > MAX_VARIABLES:
        raise InputError(f"there are {len(variables):,} random variables; the limit is {MAX_VARIABLES}")


def require_commas(names: Iterable[str], variables: Sequence[str]) -> None:
    """H(XY) beside X and Y is surely meant as H(X,Y). It would be read as the entropy of a third variable."""
    for name in names:
        pieces: dict[int, list[str]] = {0: []}  # for each length, other variables that spell so much of the name
        for start in range(len(name)):
            for other in variables if start in pieces else ():
                if other and other != name and name.startswith(other, start):
                    pieces.setdefault(start + len(other), [*pieces[start], other])
        if spelt := pieces.get(len(name)):
            raise InputError(
                f"{brief(name)} would be a variable of its own; write {','.join(spelt)} with commas, or rename it"
            )
