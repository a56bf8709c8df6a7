"""Small tables as text and as Markdown."""

from collections.abc import Sequence
from fractions import Fraction


def number(value: Fraction) -> str:
    """A fraction, with its decimal where that is hard to see."""
    return str(value) if value.denominator <= 2 or abs(value) > 1e100 else f"{value} ≈ {float(value):.4f}"


def text_table(rows: Sequence[Sequence[str]]) -> str:
    widths = [max(map(len, column)) for column in zip(*rows)]
    return "\n".join(("  " + "  ".join(map(str.ljust, row, widths))).rstrip() for row in rows)


def markdown_table(header: Sequence[str], rows: Sequence[Sequence[str]]) -> str:
    return "\n".join(f"| {' | '.join(row)} |" for row in [header, ["---"] * len(header), *rows])
