"""Where the vertices of a graph stand: on a circle, unless a layout from networkx crosses fewer lines."""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from entrobound.plots.sketch import Curve

if TYPE_CHECKING:
    import networkx as nx

Edges = NDArray[np.intp]  # a row of two vertices for each line

SPACING = 52.0  # points: the usual distance between the centres of neighbours
NEAREST = 32.0  # and the least between any two
_BESIDE_A_LINE = 16.0  # the least from a centre to a line that passes it
_MOST_LINES = 500  # with more, no layout leaves that room
_RANDOM_STARTS = 8


def circle(n: int) -> Curve:
    """Clockwise from the top, or two side by side."""
    radius = max(22 + 8 * min(n, 5), min(9.5 * n, 100 + 5 * n))
    return np.array([cmath.rect(radius, math.pi * ((1 if n == 2 else 0.5) - 2 * k / n)) for k in range(n)], complex)


def crossings(points: Curve, edges: Edges) -> int:
    """How many pairs of straight lines cross."""
    start, end = points[edges[:, 0], None], points[edges[:, 1], None]
    first, second = (((end - start).conjugate() * (point.T - start)).imag for point in (start, end))
    straddles = first * second < -1e-6
    return int((straddles & straddles.T).sum()) // 2


def better_than(ring: Curve, edges: Edges) -> Curve | None:
    """A legible layout of the same vertices with fewer crossings, if networkx has one. Components stand in rows."""
    if len(edges) > _MOST_LINES or not (to_beat := crossings(ring, edges)):
        return None
    import networkx as nx

    graph = nx.empty_graph(len(ring))
    graph.add_edges_from(edges.tolist())
    components = sorted(map(sorted, nx.connected_components(graph)), key=len, reverse=True)
    layouts = [_best_layout(_renumbered(graph, component)) for component in components]
    points = np.empty_like(ring)
    points[np.concatenate(components)] = _in_rows(layouts)
    return points if crossings(points, edges) < to_beat else None


def _renumbered(graph: nx.Graph, vertices: list[int]) -> nx.Graph:
    """The subgraph on 0, 1, …, in an order that owes nothing to that of a set."""
    import networkx as nx

    number = {vertex: k for k, vertex in enumerate(vertices)}
    subgraph = nx.empty_graph(len(vertices))
    subgraph.add_edges_from(sorted((number[u], number[v]) for u, v in graph.edges(vertices)))
    return subgraph


def _best_layout(graph: nx.Graph) -> Curve:
    """Of a connected graph: the first with the fewest crossings, among those that are legible at a sensible size."""
    best, edges = circle(len(graph)), np.array(graph.edges, np.intp).reshape(-1, 2)
    if len(graph) < 3:
        return np.array([0, SPACING][: len(graph)], complex)
    fewest, widest = crossings(best, edges), 1.6 * _width(best) + 2 * SPACING
    for layout in _candidates(graph, edges):
        points = layout * _legible_scale(layout, edges)
        if _width(points) <= widest and (count := crossings(points, edges)) < fewest:
            best, fewest = points, count
        if not fewest:
            break
    return best


def _candidates(graph: nx.Graph, edges: Edges) -> Iterator[Curve]:
    """Two rings; Kamada and Kawai's layout from several starts, since it stops at a local optimum; a tree in layers."""
    import networkx as nx

    if rings := _two_rings(graph):
        yield 1j * _points(nx.shell_layout(graph, rings, rotate=0)).conjugate()
    layers = nx.bfs_layout(graph, min(nx.center(graph)), align="horizontal")
    starts = [nx.spectral_layout(graph), layers, *(nx.random_layout(graph, seed=k) for k in range(_RANDOM_STARTS))]
    distances, nudges = dict(nx.shortest_path_length(graph)), np.random.default_rng(0).normal(0, 1e-3, (len(graph), 2))
    for start in starts:
        apart = {vertex: start[vertex] + nudges[vertex] for vertex in graph}  # twins may start at one point
        yield _levelled(_points(nx.kamada_kawai_layout(graph, distances, apart)), edges)
    if nx.is_tree(graph):
        points = _points(layers)
        for stretch in (1, 2, 4):
            yield points.real - 1j * stretch * points.imag


def _two_rings(graph: nx.Graph) -> list[list[int]] | None:
    """The inner and the outer, if a shortest cycle is matched to the other vertices as in the Petersen graph."""
    import networkx as nx

    if 2 * nx.girth(graph) != len(graph):
        return None
    outer = min(nx.simple_cycles(graph, length_bound=len(graph) // 2))
    inner = [other for vertex in outer for other in graph[vertex] if other not in outer]
    return [inner, outer] if sorted(inner + outer) == list(graph) else None


def _points(layout: dict[int, Any]) -> Curve:
    return np.array([complex(*layout[vertex]) for vertex in range(len(layout))])


def _levelled(points: Curve, edges: Edges) -> Curve:
    """Turned so that the lines of a grid are level and upright, and any layout is wider than it is high."""
    squareness = np.exp(4j * np.angle(points[edges[:, 0]] - points[edges[:, 1]])).mean()
    length = ((points - points.mean()) ** 2).sum()
    points = points * np.exp(-1j * (np.angle(squareness) / 4 if abs(squareness) > 0.5 else np.angle(length) / 2))
    return points * 1j if np.ptp(points.imag) > 1.01 * np.ptp(points.real) else points


def _legible_scale(points: Curve, edges: Edges) -> float:
    """The least at which no vertex is near another, or near a line that is not its own."""
    start, along = points[edges[:, 0]], points[edges[:, 1]] - points[edges[:, 0]]
    offset = points[:, None] - start
    from_lines = abs(offset - along * np.clip((offset / along).real, 0, 1))
    from_lines[edges.T, np.arange(len(edges))] = math.inf
    needs = [(SPACING, np.median(abs(along))), (NEAREST, gaps(points).min()), (_BESIDE_A_LINE, from_lines.min())]
    return max(needed / max(float(room), 1e-9) for needed, room in needs)


def gaps(points: Curve) -> NDArray[np.float64]:
    """The distance between each two points, which is infinite from a point to itself."""
    return np.where(np.eye(len(points), dtype=bool), math.inf, abs(points[:, None] - points))


def _width(points: Curve) -> float:
    return float(max(np.ptp(points.real), np.ptp(points.imag)))


def _in_rows(layouts: list[Curve]) -> Curve:
    """Side by side from the top left, in rows that make the whole roughly square."""
    sizes = [complex(np.ptp(points.real) + SPACING, np.ptp(points.imag) + SPACING) for points in layouts]
    page = 1.5 * math.sqrt(sum(size.real * size.imag for size in sizes))
    placed, left, top, bottom = [], 0.0, 0.0, 0.0
    for points, size in zip(layouts, sizes):
        if left and left + size.real > page:
            left, top = 0, bottom
        placed.append(points + complex(left - points.real.min(), top - points.imag.max()))
        left, bottom = left + size.real, min(bottom, top - size.imag)
    return np.concatenate(placed)
