"""The text beside the vertices of a graph."""

import cmath
import math
from collections.abc import Mapping

import numpy as np

from entrobound.plots.sketch import Curve, Link, Node, Note

LETTER = 5.4  # points: about the width of a character
_GAP, _ENOUGH_ROOM = 4, 9  # points from a vertex to its text, and from the middle of a letter to anything else
_DIRECTIONS = [cmath.rect(1, math.pi * k / 8) for k in range(16)]


def around_circle(captions: Mapping[Node, str], vertices: int) -> list[Note]:
    # Level text near the top and the bottom would run into its neighbours'.
    radial = vertices > 8 and max(map(len, captions.values()), default=0) > 7
    return [(_radial if radial else _level)(node, node.at / abs(node.at), text) for node, text in captions.items()]


def in_free_space(captions: Mapping[Node, str], nodes: list[Node], links: list[Link]) -> list[Note]:
    """Each on the side of its vertex that is clear of lines, vertices and earlier text; of several, the outermost."""
    if not captions:
        return []
    borders = [np.array([node.border(direction) for direction in _DIRECTIONS]) for node in nodes]
    taken, centre = np.concatenate([*borders, *(link.curve()[::2] for link in links)]), np.mean(borders)
    notes = []
    for node, text in captions.items():
        near = taken[(abs(taken - node.at) < LETTER * len(text) + 40) & (abs(taken - node.at) > node.half.real + 1)]
        outward_first = sorted(_DIRECTIONS, key=lambda direction: -round(abs(node.at + direction - centre), 6))
        options = [_level(node, direction, text) for direction in outward_first]
        rooms = [abs(_letters(note)[:, None] - near).min(initial=_ENOUGH_ROOM) for note in options]
        notes.append(options[int(np.argmax(rooms))])
        taken = np.concatenate([taken, _letters(notes[-1]) + 3j, _letters(notes[-1]) - 3j])
    return notes


def _letters(note: Note) -> Curve:
    """The middle of each character of level text."""
    start = {"left": 0, "center": -0.5, "right": -1}[note.align] * len(note.text)
    return np.asarray(note.at + LETTER * (start + 0.5 + np.arange(len(note.text))), complex)


def _level(node: Node, direction: complex, text: str) -> Note:
    align = "center" if abs(direction.real) < 0.05 else "left" if direction.real > 0 else "right"
    return Note(node.at + direction * (node.half.real + _GAP) + 4j * direction.imag, text, align)


def _radial(node: Node, direction: complex, text: str) -> Note:
    right = direction.real > -1e-9
    angle = math.degrees(cmath.phase(direction if right else -direction))
    return Note(node.at + direction * (node.half.real + _GAP), text, "left" if right else "right", angle)
