"""Slices of the outer bound on the capacity region, in two and three dimensions."""

from __future__ import annotations

import warnings
from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import TYPE_CHECKING, Any

import numpy as np

from entrobound.calls.api import rate
from entrobound.entropy.errors import IncompleteWarning, InputError, brief
from entrobound.entropy.numbers import exact_number
from entrobound.plots import canvas
from entrobound.plots.canvas import BLACK, BLUE, LITERAL, PALE_BLUE, WHITE
from entrobound.regions.capacity import Region
from entrobound.regions.polytope import Point

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_CODE_SEARCH = 2.0  # seconds for a corner of the slice that the region's own codes do not cover


def region(
    region: Region, messages: Sequence[Any], fixed: Mapping[Any, Any] | None = None, *, ax: Axes | None = None
) -> Axes:
    """Draw the slice in which the rates of two or three messages vary. A corner is filled if a code achieves it.

    Parameters
    ----------
    fixed
        Rates for other messages, by label. The rest are 0.
    ax
        For three messages, Axes made with ``projection="3d"``.
    """
    canvas.require_matplotlib()
    if not isinstance(region, Region):
        raise InputError(f"this draws the result of entrobound.region, not {brief(region)}")
    free = [] if isinstance(messages, str) or not np.iterable(messages) else list(map(str, messages))
    if len(free) not in (2, 3):
        raise InputError(f"a slice is drawn for a list of two or three messages, not {brief(messages)}")
    held = {str(message): exact_number(value, "a rate") for message, value in (fixed or {}).items()}
    if not (corners := region.slice(free, held)):
        raise InputError("the slice is empty: the fixed rates lie outside the region")
    solid = len(free) == 3
    drawn: Any = canvas.axes(ax, (4.8, 4.8) if solid else (3.8, 4.2), "3d" if solid else None)
    if solid:
        _polyhedron(drawn, _faces(region, free, held, corners))
    else:
        drawn.fill(*_around(corners).T, facecolor=PALE_BLUE, edgecolor=BLUE, linewidth=1.2)
        drawn.set_aspect("equal")
        drawn.spines[["top", "right"]].set_visible(False)
    achieved = {corner: _achieved(region, dict(zip(free, corner)) | held) for corner in corners}
    for wanted, face, label in ((True, BLACK, "a code achieves it"), (False, WHITE, "no code found")):
        if chosen := [corner for corner in corners if achieved[corner] == wanted]:
            drawn.plot(*np.array(chosen, float).T, "o", color=BLACK, markerfacecolor=face, label=label, zorder=9)
    for name, message, values in zip("xyz", free, zip(*corners)):
        ticks, axis = _ticks(values), getattr(drawn, f"{name}axis")
        axis.set_ticks(list(map(float, ticks)), list(map(str, ticks)))
        axis.set_label_text(_rate(message), **LITERAL)
        drawn.set(**{f"{name}lim": (0, 1) if solid else (-0.05, 1.05)})
    drawn.set_title(_title(region, free, held), fontsize=9.5, **LITERAL)
    canvas.legend(drawn, loc="upper center", bbox_to_anchor=(0.5, -0.02 if solid else -0.16), ncols=2)
    return drawn


def _rate(message: str) -> str:
    return f"R{message}" if message.isascii() and message.isdecimal() else f"R({canvas.legible(message)})"


def _title(region: Region, free: list[str], held: Mapping[str, Fraction]) -> str:
    rates = [f"{_rate(message)} = {value}" for message, value in held.items()]
    if len(free) + len(held) < len(region.problem.messages):
        rates.append("other rates 0")
    kind = "Shannon outer bound" if region.complete else "An outer bound; the search stopped early"
    return "\n".join(filter(None, ["Capacity region" if region.settled else kind, ", ".join(rates)]))


def _ticks(values: Sequence[Fraction]) -> list[Fraction]:
    """The corners' exact coordinates, as far as there is room."""
    ticks = [Fraction(0), Fraction(1)]
    for value in sorted(set(values), key=lambda value: (value.denominator, value)):
        if all(abs(value - tick) > 0.1 for tick in ticks):
            ticks.append(value)
    return sorted(ticks)


def _achieved(region: Region, rates: Mapping[str, Fraction]) -> bool:
    """Codes may share time and may leave bits unused, so what lies between or below achieved corners is achieved."""
    if region.settled or any(c.achieved and all(c.rates[m] >= r for m, r in rates.items()) for c in region.corners):
        return True
    weights = dict.fromkeys(region.problem.messages, Fraction()) | dict(rates)
    try:
        with warnings.catch_warnings(action="ignore", category=IncompleteWarning):
            report = rate(region.problem, weights=weights, time_limit=_CODE_SEARCH)
    except InputError:  # the denominators are too large for an explicit code
        return False
    if report.interrupted:
        raise KeyboardInterrupt
    return report.upper <= 1


def _around(corners: Sequence[Point]) -> Any:
    """The corners of a flat convex polygon, in order along its border."""
    points = np.array(corners, float)
    centred = points - points.mean(0)
    x, y = np.linalg.svd(centred)[2][:2] @ centred.T
    return points[np.argsort(np.arctan2(y, x))]


def _faces(region: Region, free: list[str], held: Mapping[str, Fraction], corners: list[Point]) -> list[Any]:
    """The corners that lie on each coordinate plane and on each facet."""
    faces = [tuple(corner for corner in corners if not corner[k]) for k in range(3)]
    for facet in region.facets:
        room = facet.at_most - sum(facet.rates.get(message, 0) * value for message, value in held.items())
        faces.append(tuple(c for c in corners if sum(facet.rates.get(m, 0) * x for m, x in zip(free, c)) == room))
    return [_around(face) for face in dict.fromkeys(faces) if len(face) > 1]


def _polyhedron(ax: Any, faces: list[Any]) -> None:
    from mpl_toolkits.mplot3d.art3d import Line3DCollection, Poly3DCollection  # type: ignore[import-untyped]

    if faces:
        ax.add_collection3d(Poly3DCollection(faces, facecolor=(BLUE, 0.1), linewidth=0))
        edges = [(face[k - 1], face[k]) for face in faces for k in range(len(face))]
        ax.add_collection3d(Line3DCollection(edges, color=BLUE, linewidth=1.1))
    ax.view_init(elev=16, azim=24)
    ax.set_box_aspect((1, 1, 1), zoom=0.85)
    ax.grid(False)
