"""A place for each vertex of a problem: the user's own, or from a layout."""

import math
import os
from collections.abc import Mapping
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from entrobound.entropy import strict_json
from entrobound.entropy.errors import InputError, brief
from entrobound.entropy.problem import Problem, Receiver
from entrobound.formats.files import decode_text, read_bytes
from entrobound.formats.labels import texts_of
from entrobound.formats.limits import MAX_BYTES
from entrobound.plots import layouts
from entrobound.plots.sketch import Curve

Vertex: TypeAlias = str | Receiver  # a message, or one of its several receivers
PositionsLike: TypeAlias = Mapping[Any, Any] | str | os.PathLike[str] | None

CIRCLE = "circle"
_WIDEST = 3000.0  # points


class Placing(NamedTuple):
    """The centre of each vertex, in points."""

    at: dict[Vertex, complex]
    on_circle: bool


def vertices_of(problem: Problem) -> list[Vertex]:
    """In the order of the circle. A message with several receivers stands in the middle of them."""
    vertices: list[Vertex] = []
    for message, sets in problem.side_information.items():
        squares = [Receiver(message, knows) for knows in sets] if len(sets) > 1 else []
        vertices += [*squares[: len(squares) // 2], message, *squares[len(squares) // 2 :]]
    return vertices


def place(problem: Problem, positions: PositionsLike) -> Placing:
    vertices = vertices_of(problem)
    ring = dict(zip(vertices, layouts.circle(len(vertices)).tolist()))
    if positions is None:
        return _laid_out(problem, ring) or Placing(ring, True)
    if isinstance(positions, str) and positions == CIRCLE:
        return Placing(ring, True)
    at = _with_receivers(problem, _given(problem, positions))
    return Placing({vertex: at[vertex] for vertex in vertices}, False)


def _laid_out(problem: Problem, ring: dict[Vertex, complex]) -> Placing | None:
    """The vertices are numbered by label, so that the layout does not depend on the order of the input."""
    ordered = sorted(ring, key=lambda v: (v.wants, 1, sorted(v.knows)) if isinstance(v, Receiver) else (v, 0, []))
    number = {vertex: k for k, vertex in enumerate(ordered)}
    lines = set()
    for receiver in problem.receivers:
        tail = number.get(receiver, number[receiver.wants])
        heads = {number[message] for message in (receiver.wants, *receiver.knows)} - {tail}
        lines |= {(min(tail, head), max(tail, head)) for head in heads}
    edges = np.array(sorted(lines), np.intp).reshape(-1, 2)
    points = layouts.better_than(np.array([ring[vertex] for vertex in ordered], complex), edges)
    return None if points is None else Placing({vertex: complex(points[number[vertex]]) for vertex in ring}, False)


def _given(problem: Problem, positions: PositionsLike) -> Curve:
    """The user's point for each message, all scaled alike to a legible size."""
    if isinstance(positions, str | os.PathLike):
        positions = _from_json(positions)
    if not isinstance(positions, Mapping):
        raise InputError(f'positions are a pair (x, y) for each label, or "{CIRCLE}"; not {brief(positions)}')
    pairs = {text: positions[label] for label, text in texts_of(positions).items()}
    points = np.array([_point(message, pairs.get(message)) for message in problem.messages], complex)
    if len(points) < 2:
        return np.zeros_like(points)
    points /= max(abs(points.real).max(), abs(points.imag).max()) or 1
    gaps = layouts.gaps(points)
    if gaps.min() * _WIDEST <= layouts.NEAREST * abs(points - points[0]).max():
        first, second = (brief(problem.messages[k]) for k in divmod(int(gaps.argmin()), len(points)))
        raise InputError(f"positions: {first} and {second} are too close together to draw")
    spacing = layouts.SPACING * (1 if problem.is_unicast else 2.5)
    return (points - points.mean()) * max(spacing / np.median(gaps.min(1)), layouts.NEAREST / gaps.min())


def _from_json(source: str | os.PathLike[str]) -> Any:
    try:
        is_text = isinstance(source, str) and source.lstrip().startswith(("{", "["))
        return strict_json.loads(str(source) if is_text else decode_text(read_bytes(source, MAX_BYTES)))
    except InputError as error:
        raise InputError(f'positions: {error}; give "{CIRCLE}", or JSON such as {{"1": [0, 0], "2": [1, 0]}}') from None


def _point(message: str, pair: Any) -> complex:
    if pair is None:
        raise InputError(f"positions: message {brief(message)} has none; each message needs a pair (x, y)")
    try:
        x, y = (math.nan, math.nan) if isinstance(pair, str | Mapping) else map(float, pair)
    except (TypeError, ValueError, OverflowError):
        x = y = math.nan
    if not (math.isfinite(x) and math.isfinite(y)):
        raise InputError(f"positions: message {brief(message)} needs two finite numbers (x, y), not {brief(pair)}")
    return complex(x, y)


def _with_receivers(problem: Problem, points: Curve) -> dict[Vertex, complex]:
    """Each of several receivers stands near its message, on the side of what it knows if there is room."""
    at: dict[Vertex, complex] = dict(zip(problem.messages, points.tolist()))
    around = np.outer(1.3 * layouts.NEAREST * np.arange(1, 9), np.exp(2j * np.pi * np.arange(24) / 24)).ravel()
    for receiver in vertices_of(problem):
        if isinstance(receiver, Receiver):
            spots = at[receiver.wants] + around
            room = abs(spots[:, None] - np.array(list(at.values()))).min(1)
            to_known = sum(abs(spots - at[m]) for m in problem.ordered(receiver.knows)) / max(1, len(receiver.knows))
            cost = 2 * abs(around) + to_known + 100 * np.maximum(0, layouts.NEAREST - room)
            at[receiver] = complex(spots[cost.argmin()])
    return at
