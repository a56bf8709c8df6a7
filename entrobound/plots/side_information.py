"""The side-information graph, clockwise on a circle in the order of its messages."""

from __future__ import annotations

import cmath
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
from entrobound.plots import canvas, marks
from entrobound.plots.canvas import GREY
from entrobound.plots.sketch import Link, Look, Node, Note, Obstacles, Sketch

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
    graph: GraphLike, mark: str | None = None, *, ax: Axes | None = None, time_limit: float | None = DEFAULT_LIMIT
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
    """
    canvas.require_matplotlib()
    from entrobound.plots import painter

    return painter.paint(sketch(graph, mark, time_limit, canvas.legible), ax)


def sketch(graph: GraphLike, mark: str | None, time_limit: float | None, spell: Callable[[str], str]) -> Sketch:
    """The geometry of the picture, with the labels as ``spell`` gives them."""
    check_limit(time_limit)
    problem = graph.problem if isinstance(graph, WhatIf) else read(graph)
    places = _places(problem)
    arcs = sum(len(receiver.knows) for receiver in set(problem.receivers))
    if len(places) > MAX_VERTICES or arcs > MAX_ARCS:
        raise InputError(
            f"too large to draw: the limits are {MAX_VERTICES} vertices and {MAX_ARCS:,} arcs, and this graph has "
            f"{len(places):,} and {arcs:,}; write it as DOT or GraphML for a graph viewer"
        )
    if isinstance(graph, WhatIf) and mark in (None, "what-if"):
        marking = marks.of_changes(graph)
    else:
        marking = marks.marking(problem, mark, time_limit)
    nodes, notes = _vertices(problem, places, marking, spell)
    links = _with_clear_heads(_links(problem, nodes, marking))
    return Sketch(list(nodes.values()), links, notes, arrows=_CONVENTION if any(link.tip for link in links) else "")


def _places(problem: Problem) -> list[str | Receiver]:
    """The vertices in order. A message with several receivers stands in the middle of them."""
    places: list[str | Receiver] = []
    for message, sets in problem.side_information.items():
        squares = [Receiver(message, knows) for knows in sets] if len(sets) > 1 else []
        places += [*squares[: len(squares) // 2], message, *squares[len(squares) // 2 :]]
    return places


def _vertices(
    problem: Problem, places: list[str | Receiver], marking: marks.Marking, spell: Callable[[str], str]
) -> tuple[dict[str | Receiver, Node], list[Note]]:
    n = len(places)
    ring = max(22 + 8 * min(n, 5), min(9.5 * n, 100 + 5 * n))
    if any(message not in receiver.knows for receiver, message in marking.arcs):
        ring += 25  # missing arcs run beside the others
    labels = {message: spell(message) for message in problem.messages}
    inside = all(len(label) <= _INSIDE for label in labels.values())
    half = (_RADIUS if inside else 0.7 * _RADIUS) * (1 + 1j)
    nodes: dict[str | Receiver, Node] = {}
    beside = {}
    for k, place in enumerate(places):
        outward = cmath.rect(1, math.pi * ((1 if n == 2 else 0.5) - 2 * k / n))
        if isinstance(place, Receiver):
            nodes[place] = Node(ring * outward, 0.85 * half, labels[place.wants] if inside else "", _RECEIVER)
            continue
        look = marking.messages.get(place, Look() if problem.side_information[place] else _UNWANTED)
        nodes[place] = Node(ring * outward, half, labels[place] if inside else "", look)
        weight = f"w = {canvas.shortened(str(problem.weights[place]))}" if problem.is_weighted else ""
        if text := ", ".join(filter(None, ["" if inside else labels[place], weight, marking.remarks.get(place)])):
            beside[outward] = text
    # Level text near the top and the bottom would run into its neighbours'.
    radial = n > 8 and max(map(len, beside.values()), default=0) > 7
    return nodes, [_note(outward * (ring + half.real + 4), text, radial) for outward, text in beside.items()]


def _note(at: complex, text: str, radial: bool) -> Note:
    outward = at / abs(at)
    if radial:
        right = outward.real > -1e-9
        return Note(at, text, "left" if right else "right", math.degrees(cmath.phase(outward if right else -outward)))
    align = "center" if abs(outward.real) < 0.05 else "left" if outward.real > 0 else "right"
    return Note(at + 4j * outward.imag, text, align)


def _links(problem: Problem, nodes: dict[str | Receiver, Node], marking: marks.Marking) -> list[Link]:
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
        obstacles.route(nodes[place.wants], node, _WANTS, [-bend for bend in _inward(nodes[place.wants], node)])
        for place, node in nodes.items()
        if isinstance(place, Receiver)
    ]
    bends: dict[tuple[Node, Node], float] = {}
    for (tail, head), look in arcs.items():
        opposite = arcs.get((head, tail))
        if opposite == look and (tail, head) not in missing:
            if (head, tail) in bends:
                continue
            link = obstacles.route(tail, head, look, _inward(tail, head))
        else:
            # Two arrows between one pair lie side by side. The same curve has the opposite bend on the way back.
            apart = max(8.0, min(20.0, 1500 / abs(head.at - tail.at)))
            options = _inward(tail, head)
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
