"""Nested brackets, as MATLAB, Python and Mathematica write them."""

import re
from typing import Any

from entrobound.entropy.errors import brief
from entrobound.formats.labels import is_hashable, is_integer, plain_number
from entrobound.formats.limits import check_arcs, check_nesting
from entrobound.formats.scanner import JSON_STRING, Scanner

_TOKEN = re.compile(
    r"(?P<skip>\.\.\.[^\S\n]*\n|[^\S\n]+|\u200b|[#%].*)|(?P<newline>\n)|(?P<semicolon>;)|(?P<comma>,)|(?P<colon>:)"
    rf"|(?P<left>[\[{{(])|(?P<right>[\]}})])|(?P<string>{JSON_STRING})|(?P<single>'[^'\\\n]*+')"
    r"|(?P<word>[-+]?(?:\w|\.(?!\.\.)|(?<=[0-9.][eE])[-+]|(?<=[0-9])/)++|[*∗?×])"
)
_CLOSING = {"[": "]", "{": "}", "(": ")"}
_CONSTANTS = {"None": None, "null": None, "True": True, "true": True, "False": False, "false": False}


class Braces(list[Any]):
    """Items in { }: MATLAB's cell array, a Python set, or a Mathematica list."""


class Parser:
    """Nested brackets as lists, tuples, Braces and dicts. Nothing is evaluated."""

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
        return pairs or {"[": list, "(": tuple, "{": Braces}[opening](items)

    def span(self, first: object, last: object) -> range:
        if not isinstance(first, int) or not isinstance(last, int):
            raise self.tokens.error("a range runs between whole numbers, as in 2:5")
        self.ranged += max(last - first + 1, 0)
        check_arcs(self.ranged)
        return range(first, last + 1)
