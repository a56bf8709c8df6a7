"""Labels: their text, their order, and the numbers that files spell in several ways."""

import re
import unicodedata
from collections.abc import Collection, Iterable
from decimal import Decimal

from entrobound.entropy.errors import InputError, brief

_DIGITS = re.compile(r"([0-9]+)")
_INTEGER = re.compile(r"-?[0-9]{1,18}")
_DECIMAL = re.compile(r"[-+]?[0-9]{1,18}(?:[.,][0-9]{0,30}(?:[eE][-+]?[0-9]{1,2})?|[eE][-+][0-9]{1,2})")


def numbered(count: int, start: int = 1) -> list[str]:
    """The labels of a format that has none."""
    return list(map(str, range(start, start + count)))


def is_integer(label: str) -> bool:
    """Whether the label is a whole number in plain digits."""
    return _INTEGER.fullmatch(label) is not None


def is_counter(labels: list[str]) -> bool:
    """Whether the labels count up from 0 or from 1."""
    return labels in (numbered(len(labels)), numbered(len(labels), 0))


def plain_number(text: str) -> str:
    """A whole number without its decimals, "1" for "1.0" or "1.00e+00". Other text is unchanged."""
    if _DECIMAL.fullmatch(text):
        value = Decimal(text.replace(",", "."))
        if value == int(value):
            return str(int(value))
    return text


def whole_number(text: str, what: str) -> int:
    """A count or an index that a file states."""
    plain = text if text.isdigit() else plain_number(text)
    if not (plain.isascii() and plain.isdigit()):
        raise InputError(f"{what} must be a whole number, not {brief(text)}")
    if len(plain) > 18:
        raise InputError(f"{what} is far above every limit: {brief(text)}")
    return int(plain)


def natural_order(labels: Collection[str]) -> list[str]:
    """Labels sorted as people sort them: 10 after 9, and x10 after x9."""
    if all(map(is_integer, labels)):
        return sorted(labels, key=int)
    return sorted(labels, key=_natural_key)


def _natural_key(label: str) -> tuple[list[tuple[int, str]], str]:
    parts = _DIGITS.split(label)
    return [(len(p.lstrip("0")), p.lstrip("0")) if i % 2 else (0, p) for i, p in enumerate(parts)], label


def look_alikes(labels: Iterable[str]) -> tuple[str, str] | None:
    """Two labels that differ only in case, width or a final stop. Two that differ only in encoding are an error."""
    exact: dict[str, str] = {}
    unmangled: dict[str, str] = {}
    rough: dict[str, str] = {}
    found = None
    for label in labels:
        if (other := exact.setdefault(unicodedata.normalize("NFC", label), label)) != label:
            raise InputError(
                f"the label {brief(label)} is encoded in two ways, {other[:40]!a} and {label[:40]!a}; use one"
            )
        if not label.isascii() and (other := unmangled.setdefault(_unmangled(label), label)) != label:
            raise InputError(f"one label is encoded in two ways, {brief(other)} and {brief(label)}; save it as UTF-8")
        if (other := rough.setdefault(unicodedata.normalize("NFKC", label).casefold().strip(" .*"), label)) != label:
            found = found or (other, label)
    return found


def _unmangled(label: str) -> str:
    """The label é for Ã©. A file that is only partly UTF-8 is read as Windows-1252, and may then hold both."""
    try:
        return label.encode("cp1252").decode()
    except UnicodeError:
        return label


def text_of(label: object) -> str:
    """The text of a Python or JSON label. The number 1.0 is 1."""
    try:
        return str(int(label)) if isinstance(label, float) and label.is_integer() else str(label)
    except (ValueError, RecursionError):
        raise InputError("a label is too large to write as text") from None


def texts_of(labels: Iterable[object]) -> dict[object, str]:
    """The text of each of some distinct labels. Two labels may not share one."""
    texts: dict[object, str] = {}
    owners: dict[str, object] = {}
    for label in labels:
        text = text_of(label)
        if text in owners:
            raise same_text(owners[text], label)
        if not is_hashable(label) or label in texts:
            raise InputError(f"{brief(label)} cannot be a label: labels are distinct, hashable values")
        texts[label], owners[text] = text, label
    return texts


def same_text(first: object, second: object) -> InputError:
    """The error for two labels that read alike."""
    if brief(first) == brief(second) and type(first) is type(second):
        return InputError(f"the label {brief(first)} is repeated")
    return InputError(f"the labels {brief(first)} and {brief(second)} have the same text; use one spelling")


def is_hashable(value: object) -> bool:
    """Whether the value can be a key."""
    try:
        hash(value)
    except TypeError:
        return False
    return True
