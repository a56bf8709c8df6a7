"""A stream of tokens that knows its line, for the parsers of free-form text."""

import json
import re

from entrobound.entropy.errors import InputError, brief
from entrobound.formats.errors import LineError

JSON_STRING = r'"(?:[^"\\\n]|\\.)*+"'


class Scanner:
    """Tokens from a pattern whose named groups are their kinds. The kind ``skip`` is passed over.

    The current token is ``kind`` and ``value``, on ``line``. After the last one the kind is "end".
    """

    def __init__(self, pattern: re.Pattern[str], text: str) -> None:
        self._pattern, self.text = pattern, text
        self.start = self.end = 0
        self.line = 1
        self.kind = self.value = ""
        self.advance()

    def advance(self) -> str:
        """Move to the next token, and return the value of the one left behind."""
        passed, text, position = self.value, self.text, self.end
        while (match := self._pattern.match(text, position)) and match.lastgroup == "skip":
            position = match.end()
        if match or position < len(text):
            self.line += text.count("\n", self.start, position)
        self.start = position
        if match:
            self.kind, self.value, self.end = match.lastgroup or "", match[0], match.end()
        elif position < len(text):
            self.kind, self.value, self.end = "stray", text[position], position + 1
        else:
            self.kind, self.value, self.end = "end", "", position
        return passed

    def take(self, *kinds: str) -> bool:
        """Pass the current token if it is of one of these kinds."""
        if self.kind not in kinds:
            return False
        self.advance()
        return True

    def expect(self, kind: str, wanted: str) -> str:
        """Pass a token of this kind and return it, or say what was ``wanted``."""
        if self.kind != kind:
            raise self.unexpected(wanted)
        return self.advance()

    def json_string(self) -> str:
        """Pass a token in double quotes, and return the text that it spells."""
        try:
            label: str = json.loads(self.value, strict=False)
        except ValueError:
            raise self.error(f"{brief(self.value)} has a backslash that JSON does not allow; write \\\\") from None
        self.advance()
        return label

    def unexpected(self, wanted: str) -> InputError:
        """The error for a token that does not belong here."""
        rest = self.text[self.start : self.start + 24].partition("\n")[0]
        return self.error(f"expected {wanted}, found {brief(rest) if self.kind != 'end' else 'the end of the text'}")

    def error(self, cause: str) -> InputError:
        """An error at the current token."""
        return LineError(self.line, cause)
