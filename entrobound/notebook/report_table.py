"""A DataFrame of reports that holds every bound, and displays those that were computed. It imports pandas."""

import html
import textwrap
from typing import Any, Self

import pandas as pd


class ReportTable(pd.DataFrame):
    """Only the display differs from a DataFrame's. Once the user has chosen among the bounds, each choice is shown."""

    _metadata = ["_bounds"]  # noqa: RUF012 (pandas hands these attributes on to derived frames)
    _bounds: tuple[str, ...] = ()

    @classmethod
    def of(cls, frame: pd.DataFrame, bounds: list[str]) -> Self:
        table = cls(frame)
        table._bounds = tuple(bounds)
        return table

    @property
    def _constructor(self) -> type[Self]:
        return type(self)

    def _hidden(self) -> list[str]:
        if not (self.columns.is_unique and set(self._bounds) <= set(self.columns)):
            return []
        return [name for name in self._bounds if self[name].isna().mean() > 0.5]

    def _displayed(self) -> tuple[pd.DataFrame, str]:
        """The plain frame to show, and a note on what it lacks."""
        if not (hidden := self._hidden()):
            return pd.DataFrame(self), ""
        note = f"Columns not shown, since mostly not computed: {', '.join(hidden)}. See rate(..., all=True)."
        return pd.DataFrame(self).drop(columns=hidden), note

    def __repr__(self) -> str:
        frame, note = self._displayed()
        return "\n".join([repr(frame), *textwrap.wrap(note, 100)])

    def _repr_html_(self) -> str | None:
        frame, note = self._displayed()
        table: str | None = frame._repr_html_()
        return f"{table}<p><small>{html.escape(note)}</small></p>" if table and note else table

    def __reduce__(self) -> tuple[Any, ...]:
        """A pickle opens without this class."""
        return pd.DataFrame, (pd.DataFrame(self),)
