import itertools
import json
import random
import re

import networkx as nx
import numpy as np
import pytest
from matplotlib.backends.backend_agg import FigureCanvasAgg

import entrobound
from entrobound import plots
from entrobound.plots.side_information import sketch

GRID = nx.grid_2d_graph(3, 4)
TRIANGLE = {1: (0, 0), 2: (2, 0), 3: (0, 1)}


def drawn(graph, positions=None):
    return sketch(graph, None, 60, str, positions)


def centres(drawing):
    return {node.text: node.at for node in drawing.nodes if not node.look.square}


def crossings(drawing):
    def turn(a, b, c):
        return np.sign(round(((b - a).conjugate() * (c - a)).imag, 6))

    lines = [(link.tail.at, link.head.at) for link in drawing.links]
    return sum(
        turn(a, b, c) * turn(a, b, d) < 0 and turn(c, d, a) * turn(c, d, b) < 0
        for (a, b), (c, d) in itertools.combinations(lines, 2)
    )


def relabelled(graph, seed):
    return nx.relabel_nodes(graph, dict(zip(graph, random.Random(seed).sample(range(len(graph)), len(graph)))))


@pytest.mark.parametrize("seed", [0, 1])
@pytest.mark.parametrize(
    ("graph", "most"),
    [
        (nx.petersen_graph(), 5),
        (nx.balanced_tree(2, 3), 0),
        (nx.random_labeled_tree(30, seed=0), 0),
        (nx.grid_2d_graph(4, 5), 0),
        (nx.disjoint_union(nx.balanced_tree(2, 2), GRID), 0),
    ],
    ids=["petersen", "binary tree", "random tree", "grid", "two components"],
)
def test_a_layout_crosses_fewer_lines_than_the_circle_under_any_labels(graph, most, seed):
    drawing = drawn(graph := relabelled(graph, seed))
    assert crossings(drawing) <= most < crossings(drawn(graph, "circle"))
    assert min(abs(a.at - b.at) for a, b in itertools.combinations(drawing.nodes, 2)) > 30
    assert not any(link.bend for link in drawing.links)


@pytest.mark.parametrize("name", ["C7", "dC4", "G_A", "G_B"])
def test_the_circle_stays_where_no_layout_does_better(name):
    assert drawn(name) == drawn(name, "circle")


@pytest.mark.parametrize("name", ["petersen", "grotzsch"])
def test_a_layout_does_not_depend_on_the_order_of_the_input(name):
    problem = entrobound.read(name)
    shuffled = (random.Random(0).sample(items, len(items)) for items in (problem.messages, problem.receivers))
    assert centres(drawn(entrobound.Problem(*shuffled))) == centres(drawn(problem))


def test_tikz_has_the_same_layout(tmp_path):
    plots.draw("petersen", tmp_path / "g.tex")
    found = re.findall(r"at \(([-\d.]+),([-\d.]+)\) .*0pt\]\{(\d+)\}", (tmp_path / "g.tex").read_text())
    at = {label: complex(float(x), float(y)) for x, y, label in found}
    assert at == pytest.approx(centres(drawn("petersen")), abs=0.1)


def test_long_labels_stand_clear_of_the_lines_and_of_each_other():
    from matplotlib.figure import Figure

    ax = plots.graph(GRID, ax=Figure().add_subplot())
    FigureCanvasAgg(ax.figure).draw()
    boxes = [text.get_window_extent() for text in ax.texts if text.get_text()]
    paths = [patch.get_path().transformed(patch.get_transform()) for patch in ax.patches]
    assert len(boxes) == len(GRID) and not any(a.overlaps(b) for a, b in itertools.combinations(boxes, 2))
    assert not any(path.intersects_bbox(box, filled=False) for path in paths for box in boxes)


@pytest.mark.parametrize("scale", [1e-9, 1, 1e300])
@pytest.mark.parametrize("graph", ["dC3", "(1|2),(1|3),(2,3|1)"])
def test_a_users_positions_keep_their_shape_at_any_scale(graph, scale):
    drawing = drawn(graph, {label: scale * np.array(pair) for label, pair in TRIANGLE.items()})
    at = centres(drawing)
    assert (at["2"] - at["1"]) / abs(at["3"] - at["1"]) == pytest.approx(2) and at["3"].imag > at["1"].imag
    assert min(abs(a.at - b.at) for a, b in itertools.combinations(drawing.nodes, 2)) > 30


def test_positions_take_the_labels_of_networkx(ax):
    plots.graph(GRID, ax=ax, positions={vertex: vertex for vertex in GRID})
    assert ax.get_ylim()[1] > ax.get_xlim()[1]


def test_a_line_bends_around_a_vertex_that_the_user_put_in_its_way():
    drawing = drawn("K3", {1: (0, 0), 2: (1, 0), 3: (2, 0)})
    (long,) = [link for link in drawing.links if link.bend]
    assert abs(long.curve() - centres(drawing)["2"]).min() > 12


@pytest.mark.parametrize(
    ("positions", "reason"),
    [
        ({1: (0, 0), 2: (1, 0)}, "'3' has none"),
        (TRIANGLE | {3: (0, 0)}, "'1' and '3' are too close"),
        (dict.fromkeys(TRIANGLE, (0, 0)), "too close"),
        (TRIANGLE | {3: (0, float("nan"))}, "'3' needs two finite numbers"),
        (TRIANGLE | {3: (0, 1, 2)}, "two finite numbers"),
        (TRIANGLE | {3: "12"}, "two finite numbers"),
        ([(0, 0)] * 3, "for each label"),
        ("cirle", 'no such file; give "circle"'),
        ("{1: [0, 0]}", "not valid JSON"),
    ],
)
def test_bad_positions_are_refused(positions, reason):
    with pytest.raises(entrobound.InputError, match=reason):
        drawn("dC3", positions)


def test_the_command_takes_positions_as_json_or_from_a_file(cli, tmp_path):
    (tmp_path / "at.json").write_text(json.dumps(TRIANGLE))
    plots.draw("dC3", tmp_path / "expected.tex", positions=TRIANGLE)
    for given, same in [(json.dumps(TRIANGLE), True), (tmp_path / "at.json", True), ("circle", False)]:
        assert cli("draw", "dC3", "--positions", given, "-o", tmp_path / "g.tex")[0] == 0
        assert ((tmp_path / "g.tex").read_text() == (tmp_path / "expected.tex").read_text()) == same
