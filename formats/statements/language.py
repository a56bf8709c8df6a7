"""One line of the statement language: a linear relation, a Markov chain, an independence or a dependence.

A line may also define auxiliary variables, by copy(…) or common(…).
"""

import json
import re
from fractions import Fraction
from typing import NamedTuple, NoReturn

from entrobound.entropy import relations
from entrobound.entropy.errors import InputError, brief
from entrobound.entropy.numbers import exact_number
from entrobound.entropy.relations import AT_LEAST, AT_MOST, EQUALS, Group, Quantity, Relation, Side, Term
from entrobound.entropy.setting import Auxiliary, Common, Copy

MAX_VARIABLES = 100
MAX_PARTS = 10  # of I(A;B;…), which has 2^parts terms
_DEEPEST = 50  # brackets

NAME = r"[^\W\d_][\w']*"
_TOKEN = re.compile(
    rf"""\s*(?:(?P<end>\#.*|$)
    |(?P<number>(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:e[-+]?[0-9]+)?)
    |(?P<name>{NAME}(?:(?<=_)\{{\w+\}})?)
    |(?P<quoted>"(?:[^"\\]|\\.)*")
    |(?P<sign><->|->|<=|>=|==|\\[a-z]+|\S))""",
    re.VERBOSE,
)
_SPELLINGS = {
    AT_MOST: "≤ ⩽ \\le \\leq",
    AT_LEAST: "≥ ⩾ \\ge \\geq",
    EQUALS: "==",
    "/": "-> <-> → ↔ \\to \\rightarrow \\leftrightarrow",
    "-": "− –",
    "*": "· × \\cdot",
    "|": "∣ \\mid",
}
_PLAIN = {spelling: sign for sign, spellings in _SPELLINGS.items() for spelling in spellings.split()}
_RELATIONS = (AT_MOST, AT_LEAST, EQUALS)
_DEFINITIONS = {"copy": "R,S = copy(C,D | A,B)", "common": "W = common(A,B ; C)"}
_END = "the end"
_CHAIN = "a Markov chain is written X/Y,W/Z or X -> Y,W -> Z"


class _Token(NamedTuple):
    """``kind`` is "number", "name", or the sign itself in its plain spelling."""

    kind: str
    text: str
    start: int


def read_statement(text: str, place: str) -> list[Relation]:
    """The relations that a line states: none for a blank line or a comment."""
    return _Parser(text, place).statement()


def read_line(text: str, place: str) -> list[Relation] | Auxiliary:
    """The same, or the auxiliary variables that it defines."""
    parser = _Parser(text, place)
    return parser.definition() if parser.defining else parser.statement()


def read_expression(text: str, place: str) -> Side:
    """A sum such as an objective."""
    parser = _Parser(text, place)
    side = parser.sum()
    parser.expect(_END, "+, - or the end of the expression")
    return side


def is_statement(text: str) -> bool:
    """Whether the text is a statement, and so no sum."""
    try:
        return bool(read_line(text, ""))
    except InputError:
        return False


class _Parser:
    def __init__(self, text: str, place: str) -> None:
        self.text, self.place, self.at, self.depth = text, place, 0, 0
        self.tokens: list[_Token] = []
        for match in _TOKEN.finditer(text):
            kind = str(match.lastgroup)
            if kind == "end":
                break
            self.tokens.append(self._token(kind, match[kind], match.start(kind)))
        if rest := re.search(r"\S\s*[\r\n]\s*(\S)", text):
            self.fail("this must stand on one line", rest.start(1))
        self.tokens.append(_Token(_END, "", match.start("end")))

    def _token(self, kind: str, text: str, start: int) -> _Token:
        if kind == "quoted":
            try:
                return _Token("name", json.loads(text).encode().decode(), start)
            except ValueError:
                self.fail("this name is not well quoted", start)
        if kind == "name":
            return _Token(kind, re.sub("[{}]", "", text), start)
        return _Token(_PLAIN.get(text, text) if kind == "sign" else kind, text, start)

    def fail(self, cause: str, start: int | None = None) -> NoReturn:
        """Refuse the line, and point at the place in it."""
        start = self.next.start if start is None else start
        first = max(0, start - 60)
        shown = "".join(c if c.isprintable() else " " for c in self.text[first : start + 40])
        raise InputError(f"{self.place}, column {start + 1}: {cause}\n  {shown}\n  {' ' * (start - first)}^")

    @property
    def next(self) -> _Token:
        return self.tokens[self.at]

    def take(self, *kinds: str) -> _Token | None:
        if (token := self.next).kind not in kinds:
            return None
        self.at += 1
        return token

    def expect(self, kind: str, wanted: str) -> _Token:
        found = self.next.kind if self.next.kind == _END else brief(self.next.text)
        return self.take(kind) or self.fail(f"expected {wanted}, found {found}")

    @property
    def defining(self) -> _Token | None:
        """The word copy or common before a bracket, if the line has it."""
        pairs = zip(self.tokens, self.tokens[1:])
        return next((token for token, after in pairs if token.text in _DEFINITIONS and after.kind == "("), None)

    def definition(self) -> Auxiliary:
        word = self.defining
        assert word is not None
        example = f"as in {_DEFINITIONS[word.text]}"
        if self.next is word:
            self.fail(f"the new variables need names, {example}")
        new = self._group()
        self.expect(EQUALS, f"a comma or =, {example}")
        if self.next is not word:
            self.fail(f"{word.text}(...) stands alone on the right, {example}")
        self.at += 2
        first = self._group()
        if word.text == "copy":
            second = self._group() if self.take("|") else ()
        else:
            second = self._group() if self.take(";", ":") else self.fail(f"expected a comma or a semicolon, {example}")
        self.expect(")", f"a comma or a closing bracket, {example}")
        self.expect(_END, "the end of the statement")
        if word.text == "common":
            if len(new) > 1:
                self.fail("common information is one variable", self.tokens[1].start)
            return Common(new, frozenset(first), frozenset(second))
        if len(new) != len(first):
            self.fail(f"a copy has one new name for each original, but here {len(new)} for {len(first)}", word.start)
        if twice := [name for k, name in enumerate(first) if name in (*first[:k], *second)]:
            self.fail(f"{brief(twice[0])} is copied, so it cannot stand in this copy again", word.start)
        return Copy(new, first, frozenset(second))

    def statement(self) -> list[Relation]:
        if self.next.kind == _END:
            return []
        if word := self.defining:
            self.fail(f"{word.text}(...) defines new variables, so it belongs among the assumptions", word.start)
        for token, after in zip(self.tokens, self.tokens[1:]):
            if token.kind == "<" and after.kind == "-" and after.start == token.start + 1:
                self.fail(f"{_CHAIN}, whichever way its arrows point", token.start)
            if token.kind in ("<", ">"):
                self.fail(f"a strict inequality cannot be proved or assumed; write {token.kind}=", token.start)
        kinds = {token.kind for token in self.tokens}
        if kinds.isdisjoint([*_RELATIONS, "("]) and not kinds.isdisjoint("/.:"):
            return self._structure()
        left, found = self.sum(), []
        while sign := self.take(*_RELATIONS):
            first, second = [*self.tokens[self.at : self.at + 2], self.next][:2]
            found.append(Relation(left, sign.kind, right := self.sum()))
            if first.text in ("0", "1") and second.kind == "name" and self.next.kind in _RELATIONS:
                self.fail("a second statement seems to begin here; give each a line of its own", second.start)
            left = right
        if not found:
            self.expect(
                AT_MOST, "<=, >= or =" + ("" if any(t.text in ("H", "I") for t in self.tokens) else f" ({_CHAIN})")
            )
        self.expect(_END, "+, - or the end of the statement")
        return found

    def _structure(self) -> list[Relation]:
        groups, joint = [self._group()], self.next.kind
        while joint in ("/", ".", ":") and self.take(joint):
            groups.append(self._group())
        end = self.expect(_END, "a comma, the same sign as before, or the end")
        if len(groups) > 4 * MAX_VARIABLES:
            self.fail(f"this is too long; the limit is {MAX_VARIABLES} variables", end.start)
        if joint == ".":
            return [relations.independence(groups)]
        if joint == ":":
            if len(groups) > 2:
                self.fail("a dependence has one colon, as in X:Y,Z", end.start)
            return [relations.function_of(*groups)]
        if len(groups) < 3:
            self.fail("a Markov chain has at least three parts; for a function of X, write Y:X", end.start)
        return relations.markov_chain(groups)

    def _group(self) -> Group:
        names = [self.expect("name", "a variable's name, which begins with a letter").text]
        while self.take(","):
            names.append(self.expect("name", "a variable's name, which begins with a letter").text)
        return tuple(names)

    def sum(self) -> Side:
        terms = list(self._product())
        while self.next.kind in ("+", "-"):
            terms += self._product()
        return tuple(term for term in terms if term.times)

    def _product(self) -> Side:
        """Signs, and then factors of which at most one is not a number."""
        sign = 1
        while token := self.take("+", "-"):
            sign = -sign if token.kind == "-" else sign
        times, rest = Fraction(sign), None
        divides = False
        while True:
            start, factor = self.next.start, self._factor()
            if all(of is None for _, of in factor):
                number = sum(term.times for term in factor)
                if divides and not number:
                    self.fail("this divides by 0", start)
                times = times / number if divides else times * number
            elif rest is not None or divides:
                self.fail("a statement is linear: only a number may multiply or divide", start)
            else:
                rest = factor
            operator = self.take("*", "/") if self.next.text not in _SPELLINGS["/"].split() else None
            divides = operator is not None and operator.kind == "/"
            if not operator and (rest is not None or self.next.kind not in ("name", "(")):
                return tuple(Term(times * c, of) for c, of in rest or [Term(Fraction(1), None)])

    def _factor(self) -> Side:
        if number := self.take("number"):
            try:
                return (Term(exact_number(number.text, "a number"), None),)
            except InputError:
                self.fail("this number has too many digits", number.start)
        if bracket := self.take("("):
            if (depth := self.depth) == _DEEPEST:
                self.fail("the brackets are nested too deeply", bracket.start)
            self.depth = depth + 1
            inner, self.depth = self.sum(), depth
            self.expect(")", "+, - or a closing bracket")
            return inner
        name = self.expect("name", "a number, H(...), I(...) or an unknown")
        if not self.take("("):
            return (Term(Fraction(1), name.text),)
        if name.text not in ("H", "I"):
            self.fail(f"{brief(name.text)} is no quantity; those are H(...) and I(...)", name.start)
        return (Term(Fraction(1), self._quantity(name)),)

    def _quantity(self, letter: _Token) -> Quantity:
        parts = [self._group()]
        while letter.text == "I" and self.take(";", ":"):
            parts.append(self._group())
        if letter.text == "I" and len(parts) == 1:
            self.expect(";", "a semicolon, as in I(X;Y)")
        if len(parts) > MAX_PARTS:
            self.fail(f"a mutual information may have at most {MAX_PARTS} parts", letter.start)
        given = self._group() if self.take("|") else ()
        self.expect(")", "a comma or a closing bracket" if given else "a comma, | or a closing bracket")
        return Quantity(tuple(parts), given)
