"""Graphs copied from programs: MATLAB cells and matrices, Python and Sage lists and dicts, and LaTeX matrices."""

import re
from typing import Any

from entrobound.entropy.errors import InputError, brief
from entrobound.formats import mappings, matrix, objects
from entrobound.formats.draft import Draft, Options
from entrobound.formats.labels import is_hashable, is_integer, numbered, plain_number
from entrobound.formats.limits import check_arcs, check_nesting, check_vertices
from entrobound.formats.scanner import JSON_STRING, Scanner

_CALL = r"(?:\w{1,10}\.)?(?:[aA]rray|[mM]atrix|sparse|logical)\("
START = re.compile(rf"(?:[A-Za-z_]\w{{0,60}}\s*+(?::?=|<-)\s*+)?+(?P<call>{_CALL}\s*+)?+(?=[\[{{(])")
LATEX_MATRIX = re.compile(r"\\begin\{(?:[pbBvV]?matrix|smallmatrix|array)\}(?:\{[lcr| ]{1,400}\})?")
_TOKEN = re.compile(
    r"(?P<skip>\.\.\.[^\S\n]*\n|[^\S\n]+|\u200b|[#%].*)|(?P<newline>\n)|(?P<semicolon>;)|(?P<comma>,)|(?P<colon>:)"
    rf"|(?P<left>[\[{{(])|(?P<right>[\]}})])|(?P<string>{JSON_STRING})|(?P<single>'[^'\\\n]*+')"
    r"|(?P<word>[-+]?(?:\w|\.(?!\.\.)|(?<=[0-9.][eE])[-+]|(?<=[0-9])/)++|[*∗?×])"
)
_CLOSING = {"[": "]", "{": "}", "(": ")"}
_CONSTANTS = {"None": None, "null": None, "True": True, "true": True, "False": False, "false": False}


class _Braces(list[Any]):
    """Items in { }: MATLAB's cell array, a Python set, or a Mathematica list."""


class _Parser:
    """Nested brackets as lists, tuples, _Braces and dicts. Nothing is evaluated."""

    def __init__(self, text: str) -> None:
        self.tokens = Scanner(_TOKEN, text)
        self.ranged = self.groups = 0

    def skip(self, *kinds: str) -> None:
        while self.tokens.take(*kinds):
            pass

    def value(self, depth: int) -> Any:
        tokens = self.tokens
        if tokens.kind == "left":
            check_nesting(depth + 1)
            self.groups += 1
            check_arcs(self.groups - 1)
            return self.group(depth + 1)
        if tokens.kind == "string":
            return tokens.json_string()
        if tokens.kind == "single":
            return tokens.advance()[1:-1]
        word = plain_number(tokens.expect("word", "a number, a label or a bracket"))
        return int(word) if is_integer(word) else _CONSTANTS.get(word, word)

    def group(self, depth: int) -> Any:
        tokens = self.tokens
        opening = tokens.advance()
        rows: list[list[Any]] = [[]]
        pairs: dict[Any, Any] = {}
        while tokens.kind != "right":
            if tokens.kind == "semicolon" and opening == "(":
                raise tokens.unexpected("a comma, or | as in (1|2,3)")
            if tokens.kind in ("semicolon", "newline"):
                rows += [[]] if rows[-1] and (tokens.kind == "semicolon" or depth == 1) else []
                tokens.advance()
                continue
            item = self.value(depth)
            if not tokens.take("colon"):
                rows[-1].append(item)
                check_arcs(len(rows[-1]))
            elif opening == "{":
                if isinstance(item, list | dict) or not is_hashable(item) or item in pairs:
                    raise tokens.error(f"the key {brief(item)} is repeated, or is not a label")
                self.skip("newline")
                pairs[item] = self.value(depth)
            else:
                rows[-1] += self.span(item, self.value(depth))
            tokens.take("comma")
        items = [item for row in rows for item in row]
        if tokens.value != _CLOSING[opening] or (pairs and items):
            raise tokens.unexpected("only key: value pairs in the braces" if pairs and items else _CLOSING[opening])
        tokens.advance()
        if opening == "[" and depth == 1 and items and not any(isinstance(x, list | tuple | dict) for x in items):
            return [row for row in rows if row]
        return pairs or {"[": list, "(": tuple, "{": _Braces}[opening](items)

    def span(self, first: object, last: object) -> range:
        if not isinstance(first, int) or not isinstance(last, int):
            raise self.tokens.error("a range runs between whole numbers, as in 2:5")
        self.ranged += max(last - first + 1, 0)
        check_arcs(self.ranged)
        return range(first, last + 1)


def _literal(text: str) -> Any:
    parser = _Parser(text)
    tokens = parser.tokens
    parser.skip("newline")
    start = START.match(text, tokens.start)
    if start is None:
        raise tokens.unexpected("a bracket")
    tokens.end = start.end()
    tokens.advance()
    groups = []
    while tokens.kind == "left":
        groups.append(parser.value(0))
        parser.skip("newline", "comma")
    if start["call"]:
        tokens.expect("right", "a closing )")
    parser.skip("newline", "semicolon")
    tokens.expect("end", "the end of the text")
    first = groups[0]
    if len(groups) == 1:
        return [first] if isinstance(first, tuple) and not any(isinstance(x, list | tuple) for x in first) else first
    # Sage prints a matrix as one bracket for each row.
    return [group[0] if type(group) is list and len(group) == 1 else group for group in groups]


def parse(text: str, options: Options, format: str | None = None) -> Draft:
    """Read brackets as "cells", "matrix", "edgelist" or "adjlist", or as what they show."""
    data = _literal(text)
    if isinstance(data, dict):
        if format not in (None, "adjlist"):
            raise InputError(f"this is a dict, not the format {format}")
        return mappings.from_mapping(data, options)
    if format == "cells" or (format in (None, "adjlist") and _is_cells(data)):
        if not isinstance(data, _Braces):
            raise InputError("a cell array stands in braces, as in {[2,3],[3],[]}")
        return _from_cells(data)
    if format is None and data and all(isinstance(row, tuple) and len(row) in (2, 3) for row in data):
        thirds = [row[2] for row in data if len(row) == 3]
        if len(data) == len(thirds) == 3 and all(
            matrix.meaning(x) not in (matrix.WEIGHT, None) for r in data for x in r
        ):
            format = "matrix"
        elif any(type(third) is int for third in thirds):
            raise InputError("a third number may be a weight or a neighbour; give --from edgelist, adjlist or matrix")
        else:
            format = "edgelist"
    return objects.from_lists(list(data), format, options)


def _is_cells(data: Any) -> bool:
    return isinstance(data, _Braces) and all(type(item) in (list, int) for item in data)


def _from_cells(cells: list[Any]) -> Draft:
    check_vertices(len(cells))
    labels = numbered(len(cells))
    draft = Draft("a MATLAB cell array", labels, direction="implied")
    for label, cell in zip(labels, cells):
        for item in cell if isinstance(cell, list) else [cell]:
            if type(item) is not int or not 1 <= item <= len(cells):
                raise InputError(f"cell {label} holds {brief(item)}, but the messages are 1 to {len(cells)}")
            draft.arc(label, labels[item - 1])
    return draft


def parse_latex(text: str, options: Options) -> Draft:
    """Read a matrix environment. Around it may stand a name and brackets, but no transpose."""
    starts = list(LATEX_MATRIX.finditer(text))
    body, closed, rest = text[starts[options.picked(len(starts))].end() :].partition(r"\end{")
    if not closed:
        raise InputError(r"the LaTeX matrix has no \end")
    if "^" in rest[:40]:
        raise InputError("the LaTeX matrix has a power or a transpose after it; delete it, and transpose by --reverse")
    lines = re.sub(r"%.*|\\hline", "", body).split("\\\\")
    draft = matrix.from_rows(
        [[c.strip(" \t\n{}$") for c in line.split("&")] for line in lines if line.strip()], options
    )
    draft.graphs = len(starts)
    return draft
