"""A sketch on matplotlib Axes. This module imports matplotlib, so the others import it late."""

import math
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.font_manager import FontProperties
from matplotlib.lines import Line2D
from matplotlib.patches import Circle, PathPatch, Polygon, Rectangle
from matplotlib.path import Path
from matplotlib.text import Text
from matplotlib.textpath import text_to_path

from entrobound.plots import canvas
from entrobound.plots.canvas import LITERAL, WHITE
from entrobound.plots.sketch import Curve, Link, Look, Node, Note, Sketch

NODE_TEXT = 9.5  # points
_HEAD_LENGTH, _HEAD_WIDTH, _MARGIN = 7.5, 2.5, 6 + 6j
_DASHES: dict[str, Any] = {"solid": "-", "dotted": (0, (1, 2)), "dashed": (0, (4, 2)), "dashdotted": (0, (7, 2, 1, 2))}


class _ScaledText(Text):
    """Text whose size is in data units, so that a diagram keeps its proportions on Axes of any size."""

    def __init__(self, at: complex, text: str, size: float, **properties: Any) -> None:
        super().__init__(at.real, at.imag, text, fontsize=size, va="center_baseline", **LITERAL, **properties)
        self._size = size
        self.set_in_layout(False)

    def draw(self, renderer: Any) -> None:
        (left, _), (right, _) = self.get_transform().transform([(0, 0), (self._size, 0)])
        self.set_fontsize(max(1, (right - left) / renderer.points_to_pixels(1)))
        super().draw(renderer)


def text_width(text: str, size: float) -> float:
    return text_to_path.get_text_width_height_descent(text, FontProperties(size=size), ismath=False)[0]


def fit(sketch: Sketch, ax: Axes) -> Axes:
    """Size a new figure so that the sketch has its natural scale, with room below for the legend."""
    low, high = _extent(sketch)
    size, meanings = high - low, [look.meaning for look, _ in sketch.legend()]
    width = max([size.real, *(text_width(meaning, 8.5) + 45 for meaning in meanings)])
    below = 13.5 * len(meanings) + 6 if meanings else 0
    height = size.imag + below
    figure: Any = ax.figure
    figure.set_layout_engine("none")
    figure.set_size_inches(width / 72, height / 72)
    ax.set_position(((1 - size.real / width) / 2, below / height, size.real / width, size.imag / height))
    return ax


def paint(sketch: Sketch, given: Axes | None) -> Axes:
    ax = canvas.axes(given, (1, 1))
    if given is None:
        fit(sketch, ax)
    for outline, colour in sketch.areas:
        ax.add_artist(Polygon(_pairs(outline), facecolor=colour, alpha=0.13, linewidth=0, zorder=0))
    for link in sketch.links:
        _link(link, ax)
    for node in sketch.nodes:
        _node(node, ax)
    for note in sketch.notes:
        box = {"facecolor": WHITE, "linewidth": 0, "boxstyle": "round,pad=0.12"} if note.opaque else None
        placing = {"ha": note.align, "rotation": note.angle, "rotation_mode": "anchor"}
        ax.add_artist(_ScaledText(note.at, note.text, note.size, color=note.colour, bbox=box, zorder=5, **placing))
    low, high = _extent(sketch)
    ax.set(xlim=(low.real, high.real), ylim=(low.imag, high.imag), aspect="equal")
    ax.set_axis_off()
    if entries := sketch.legend():
        handles, meanings = [_handle(*entry) for entry in entries], [look.meaning for look, _ in entries]
        bare = {"handlelength": 0, "handletextpad": 0} if meanings == [sketch.arrows] else {}
        canvas.legend(ax, handles, meanings, loc="upper center", bbox_to_anchor=(0.5, 0), borderaxespad=0, **bare)
    return ax


def _pairs(points: Any) -> Any:
    return np.column_stack([np.real(points), np.imag(points)])


def _pen(look: Look) -> dict[str, Any]:
    return {"linewidth": look.width, "linestyle": _DASHES[look.dashes]}


def _link(link: Link, ax: Axes) -> None:
    look, curve = link.look, link.curve()
    path = Path(_pairs(link.controls()), [Path.MOVETO, *[Path.CURVE4] * 3])
    if link.tip is not None:
        tip = curve[round(100 * link.tip)]
        behind = curve[: round(100 * link.tip)]
        back = behind[np.argmin(abs(abs(behind - tip) - _HEAD_LENGTH))] - tip
        back *= (1 + (look.width - 0.8) / 5) / abs(back)
        corners = [tip, *(tip + back * complex(_HEAD_LENGTH, side * _HEAD_WIDTH) for side in (1, -1))]
        ax.add_artist(Polygon(_pairs(corners), facecolor=look.colour, linewidth=0, zorder=3))
        if link.tip == 1 and look.width > 1:  # a wide line would blunt the point
            path = Path(_pairs([*behind[abs(behind - tip) > _HEAD_LENGTH], tip + back * _HEAD_LENGTH / 2]))
    ax.add_artist(PathPatch(path, fill=False, edgecolor=look.colour, zorder=2 - look.width / 10, **_pen(look)))


def _node(node: Node, ax: Axes) -> None:
    look, corner = node.look, node.at - node.half
    style = {"facecolor": look.fill, "edgecolor": look.colour, "zorder": 4, **_pen(look)}
    if look.square:
        ax.add_artist(Rectangle((corner.real, corner.imag), 2 * node.half.real, 2 * node.half.imag, **style))
    else:
        ax.add_artist(Circle((node.at.real, node.at.imag), node.half.real, **style))
    size = NODE_TEXT * min(1, 1.75 * node.half.real / max(1, text_width(node.text, NODE_TEXT)))
    size = NODE_TEXT if node.half.real > node.half.imag else size  # a wide box was made to fit its text
    ax.add_artist(_ScaledText(node.at, node.text, size, color=look.ink, ha="center", zorder=5))


def _handle(look: Look, kind: str) -> Line2D:
    if kind == "nothing":
        return Line2D([], [], linestyle="")
    if kind == "node":
        shape = "s" if look.square else "o"
        return Line2D([], [], linestyle="", marker=shape, markersize=8, mfc=look.fill, mec=look.colour, mew=look.width)
    return Line2D([], [], color=look.colour, marker=">" if kind == "arrow" else "", markersize=4, **_pen(look))


def _corners(note: Note) -> Curve:
    width = text_width(note.text, note.size)
    start = {"left": 0, "center": -width / 2, "right": -width}[note.align]
    box = np.array([complex(x, y * note.size) for x in (start, start + width) for y in (-0.6, 0.6)])
    return note.at + box * np.exp(1j * math.radians(note.angle))


def _extent(sketch: Sketch) -> tuple[complex, complex]:
    """The lower left and the upper right corner."""
    corners = np.array([node.at + side * node.half for node in sketch.nodes for side in (1, -1)] or [0j])
    points = np.concatenate([corners, *map(_corners, sketch.notes), *(link.curve() for link in sketch.links)])
    low, high = complex(points.real.min(), points.imag.min()), complex(points.real.max(), points.imag.max())
    return low - _MARGIN, high + _MARGIN
