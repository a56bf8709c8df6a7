"""The counts of a census, and how they are shown."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from entrobound.bulk.output import Row
from entrobound.calls.tables import markdown_table, text_table


@dataclass(frozen=True, repr=False)
class Census:
    """The counts of a census.

    Attributes
    ----------
    counts
        The number of graphs for each (MAIS, Shannon bound, best code's rate, binary minrank).
    interesting
        The rows with bound > MAIS or minrank > bound: the first 100,000, and the output file has all.
    open, errors
        The rows that are not settled, and those on which a worker failed.
    """

    vertices: int
    undirected: bool
    counts: Mapping[tuple[int | None, Fraction, Fraction, int | None], int]
    interesting: Sequence[Row]
    open: Sequence[Row]
    errors: Sequence[Row]

    @property
    def graphs(self) -> int:
        return sum(self.counts.values()) + len(self.errors)

    @property
    def settled(self) -> int:
        """How many graphs are settled."""
        return sum(count for (_, lower, upper, _), count in self.counts.items() if lower == upper)

    @property
    def lower(self) -> dict[Fraction, int]:
        """The number of graphs for each value of the Shannon bound."""
        total: Counter[Fraction] = Counter()
        for (_, lower, _, _), count in self.counts.items():
            total[lower] += count
        return dict(sorted(total.items()))

    def to_dict(self) -> dict[str, Any]:
        """The result as JSON data."""
        lower = {str(value): count for value, count in self.lower.items()}
        still_open = [{key: row[key] for key in ("input", "lower", "upper")} for row in self.open]
        return {
            "graphs": self.graphs,
            "settled": self.settled,
            "lower": lower,
            "open": still_open,
            "errors": len(self.errors),
        }

    def _heading(self) -> str:
        kind = "graphs" if self.undirected else "digraphs"
        failed = f", {len(self.errors):,} failed" * bool(self.errors)
        return f"{self.graphs:,} {kind} on {self.vertices} vertices: {self.settled:,} settled{failed}."

    def _table(self) -> list[list[str]]:
        ordered = sorted(self.counts.items(), key=lambda item: (item[0][1], *(x or 0 for x in item[0])))
        rows = [["?" if x is None else str(x) for x in key] + [f"{count:,}"] for key, count in ordered]
        return [["MAIS", "Shannon", "best code", "binary minrank", "graphs"], *rows]

    def __str__(self) -> str:
        still_open = [f"open: {row['input']} between {row['lower']} and {row['upper']}" for row in self.open[:50]]
        return "\n".join([self._heading(), text_table(self._table()), *still_open])

    def __repr__(self) -> str:
        return f"<Census of {self._heading()[:-1]}>"

    def _repr_markdown_(self) -> str:
        header, *rows = self._table()
        return f"**{self._heading()}**\n\n{markdown_table(header, rows)}"
