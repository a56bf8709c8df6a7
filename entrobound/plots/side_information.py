"""The side-information graph: its vertices, and the lines between them."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np

from entrobound.calls.arc_changes import WhatIf
from entrobound.entropy.errors import InputError
from entrobound.entropy.limits import DEFAULT_LIMIT, check_limit
from entrobound.entropy.problem import Problem, Receiver
from entrobound.formats import GraphLike, read
from entrobound.plots import canvas, captions, layouts, marks
from entrobound.plots.canvas import GREY
from entrobound.plots.positions import Placing, PositionsLike, Vertex, place, vertices_of
from entrobound.plots.sketch import Link, Look, Node, Obstacles, Sketch

if TYPE_CHECKING:
    from matplotlib.axes import Axes

MAX_VERTICES, MAX_ARCS = 120, 3000
_RADIUS = 10.0  # of a vertex, in points
_HEAD_ROOM = 4.2  # points from the middle of an arrowhead to any other line
_INSIDE = 3  # the most characters of a label inside its vertex

_CONVENTION = "i → j: receiver i knows message j"
_WANTS = Look("joins a message to a receiver that wants it", "#BBBBBB", 4)
_RECEIVER = Look("one of several receivers of a message", square=True)
_UNWANTED = Look("a message that nobody wants", GREY, fill="#DDDDDD")


def graph(
    graph: GraphLike,
    mark: str | None = None,
    *,
    ax: Axes | None = None,
    time_limit: float | None = DEFAULT_LIMIT,
    positions: PositionsLike = None,
) -> Axes:
    """Draw the side-information graph. An arrow i→j means that receiver i knows message j, and a plain edge both.

    A vertex is a message and its receiver. Where a message has several receivers, each is a square beside it.

    Parameters
    ----------
    graph
        Anything that ``read`` takes, or the result of ``what_if``, which is drawn with its marks.
    mark
        "acyclic" for a largest acyclic set, "cover" for a smallest clique cover, or "what-if" for the arcs that matter.
    time_limit
        Seconds to find what is marked.
    positions
        A pair (x, y) for each label, as a dict, as JSON or in a JSON file; or "circle". By default the vertices stand
        clockwise on a circle, unless a layout from networkx crosses fewer lines.
    """
    canvas.require_matplotlib()
    from entrobound.plots import painter

    return painter.paint(sketch(graph, mark, time_limit, canvas.legible, positions), ax)


def sketch(
    graph: GraphLike,
    mark: str | None,
    time_limit: float | None,
    spell: Callable[[str], str],
    positions: PositionsLike | Placing = None,
) -> Sketch:
    """The geometry of the picture, with the labels as ``spell`` gives them."""
    check_limit(time_limit)
    problem = graph.problem if isinstance(graph, WhatIf) else read(graph)
    check_size(problem)
    placing = positions if isinstance(positions, Placing) else place(problem, positions)
    if isinstance(graph, WhatIf) and mark in (None, "what-if"):
        marking = marks.of_changes(graph)
    else:
        marking = marks.marking(problem, mark, time_limit)
    nodes, beside = _vertices(problem, placing, marking, spell)
    links = _with_clear_heads(_links(problem, nodes, marking, _inward if placing.on_circle else _to_either_side))
    if placing.on_circle:
        notes = captions.around_circle(beside, len(nodes))
    else:
        notes = captions.in_free_space(beside, list(nodes.values()), links)
    return Sketch(list(nodes.values()), links, notes, arrows=_CONVENTION if any(link.tip for link in links) else "")


def check_size(problem: Problem) -> None:
    vertices, arcs = len(vertices_of(problem)), sum(len(receiver.knows) for receiver in set(problem.receivers))
    if vertices > MAX_VERTICES or arcs > MAX_ARCS:
        raise InputError(
            f"too large to draw: the limits are {MAX_VERTICES} vertices and {MAX_ARCS:,} arcs, and this graph has "
            f"{vertices:,} and {arcs:,}; write it as DOT or GraphML for a graph viewer"
        )


def _vertices(
    problem: Problem, placing: Placing, marking: marks.Marking, spell: Callable[[str], str]
) -> tuple[dict[Vertex, Node], dict[Node, str]]:
    """The node of each vertex, and the text that stands beside some."""
    labels = {message: spell(message) for message in problem.messages}
    inside = all(len(label) <= _INSIDE for label in labels.values())
    beside = {}
    for message, label in labels.items():
        weight = f"w = {canvas.shortened(str(problem.weights[message]))}" if problem.is_weighted else ""
        if text := ", ".join(filter(None, ["" if inside else label, weight, marking.remarks.get(message)])):
            beside[message] = text
    zoom = _zoom(placing, marking, max(map(len, beside.values()), default=0))
    half = (_RADIUS if inside else 0.7 * _RADIUS) * (1 + 1j)
    nodes: dict[Vertex, Node] = {}
    for vertex, at in placing.at.items():
        if isinstance(vertex, Receiver):
            nodes[vertex] = Node(zoom * at, 0.85 * half, labels[vertex.wants] if inside else "", _RECEIVER)
        else:
            look = marking.messages.get(vertex, Look() if problem.side_information[vertex] else _UNWANTED)
            nodes[vertex] = Node(zoom * at, half, labels[vertex] if inside else "", look)
    return nodes, {nodes[message]: text for message, text in beside.items()}


def _zoom(placing: Placing, marking: marks.Marking, longest_caption: int) -> float:
    """Room for missing arcs, which run beside the others, and for text between the vertices."""
    has_missing_arcs = any(message not in receiver.knows for receiver, message in marking.arcs)
    if placing.on_circle:
        return 1 + 25 / abs(next(iter(placing.at.values()))) if has_missing_arcs else 1
    return max(1.3 if has_missing_arcs else 1, (captions.LETTER * longest_caption + 30) / layouts.SPACING)


def _links(
    problem: Problem, nodes: dict[Vertex, Node], marking: marks.Marking, bending: Callable[[Node, Node], list[float]]
) -> list[Link]:
    obstacles = Obstacles(list(nodes.values()))
    arcs: dict[tuple[Node, Node], Look] = {}
    missing = set()
    for receiver in dict.fromkeys(problem.receivers):
        tail = nodes.get(receiver) or nodes[receiver.wants]
        for message in problem.messages:
            if look := marking.arcs.get((receiver, message), Look() if message in receiver.knows else None):
                arcs[tail, nodes[message]] = look
                if message not in receiver.knows:
                    missing.add((tail, nodes[message]))
    links = [
        obstacles.route(nodes[vertex.wants], node, _WANTS, [-bend for bend in bending(nodes[vertex.wants], node)])
        for vertex, node in nodes.items()
        if isinstance(vertex, Receiver)
    ]
    bends: dict[tuple[Node, Node], float] = {}
    for (tail, head), look in arcs.items():
        opposite = arcs.get((head, tail))
        if opposite == look and (tail, head) not in missing:
            if (head, tail) in bends:
                continue
            link = obstacles.route(tail, head, look, bending(tail, head))
        else:
            # Two arrows between one pair lie side by side. The same curve has the opposite bend on the way back.
            apart = max(8.0, min(20.0, 1500 / abs(head.at - tail.at)))
            options = bending(tail, head)
            if (head, tail) in bends:
                options = [apart / 2, *options]
                options = [bend for bend in options if abs(bend + bends[head, tail]) >= apart - 1e-9]
            elif opposite:
                options = [apart / 2, *(bend for bend in options if abs(bend) > apart / 2)]
            link = obstacles.route(tail, head, look, options, tip=1)
        bends[tail, head] = link.bend
        links.append(link)
    return links


def _inward(tail: Node, head: Node) -> list[float]:
    """Ever stronger bends toward the centre of the circle."""
    side = 1 if (tail.at.conjugate() * head.at).imag > 0 else -1
    return [side * bend for bend in range(0, 72, 3)]


def _to_either_side(tail: Node, head: Node) -> list[float]:
    return [0, *(side * bend for bend in range(3, 72, 3) for side in (1, -1))]


def _with_clear_heads(links: list[Link]) -> list[Link]:
    """Where lines crowd at a vertex, slide each arrowhead back along its own until the others leave it room."""
    from scipy.spatial import KDTree

    curves = np.array([link.curve() for link in links]).reshape(-1, 101)
    tree = KDTree(np.column_stack([curves.real.ravel(), curves.imag.ravel()]))
    moved, heads = list(links), [complex(math.inf)]
    for k, (link, curve) in enumerate(zip(links, curves)):
        if link.tip:
            tips = np.arange(100, 59, -1)
            back = curve[tips - 1] - curve[tips]
            middles = curve[tips] + 5 * back / abs(back)
            distances, nearest = tree.query(np.column_stack([middles.real, middles.imag]), k=48)
            from_lines = np.where(nearest // 101 == k, math.inf, distances).min(1)
            room = np.minimum(from_lines, abs(middles[:, None] - np.array(heads)).min(1) / 2)
            best = np.argmax(np.minimum(room, _HEAD_ROOM))
            moved[k] = replace(link, tip=int(tips[best]) / 100)
            heads.append(middles[best])
    return moved
