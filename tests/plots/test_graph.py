import itertools
import os
import random
import subprocess
import sys
from xml.etree import ElementTree

import numpy as np
import pytest
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.patches import Polygon

import entrobound
from entrobound import plots
from entrobound.plots.side_information import sketch


def drawn(graph, mark=None):
    return sketch(graph, mark, 60, str)


def lines(drawing, keep=lambda link: True):
    """An arrow as "1>2" and a plain edge as "1-2"."""
    return {f"{k.tail.text}{'>' if k.tip else '-'}{k.head.text}" for k in drawing.links if keep(k)}


def random_digraph(n, p):
    rng = random.Random(n)
    return {i: [j for j in range(n) if j != i and rng.random() < p] for i in range(n)}


def test_mutual_knowledge_is_one_plain_edge():
    assert lines(drawn("G_A'")) == {"1-2", "1-5", "3-4", "4-5", "2>3", "3>5", "5>2"}


def test_each_arrow_has_a_head_and_the_legend_states_the_convention(ax):
    assert plots.graph("G_A'", ax=ax) is ax
    assert sum(isinstance(patch, Polygon) for patch in ax.patches) == 3
    assert [text.get_text() for text in ax.get_legend().get_texts()] == ["i → j: receiver i knows message j"]


def test_the_arcs_that_the_paper_dots_are_dotted():
    for drawing in (drawn("G_A", "what-if"), drawn(entrobound.what_if("G_A"))):
        assert lines(drawing, lambda link: link.look.dashes == "dotted") == {"3>1", "4>1", "4>2"}


def test_an_edge_splits_when_only_one_of_its_arcs_is_spare():
    drawing = drawn("G_B", "what-if")
    assert "2>3" in lines(drawing, lambda link: link.look.dashes == "solid")
    assert "3>2" in lines(drawing, lambda link: link.look.dashes == "dotted")


def test_an_effect_that_is_not_known_is_drawn_as_unknown():
    with pytest.warns(entrobound.IncompleteWarning):
        drawing = sketch("G_A", "what-if", 0, str)
    assert all(link.look.meaning.endswith("unknown") for link in drawing.links)


def test_the_marked_acyclic_set_is_the_largest():
    assert {node.text for node in drawn("(1|2,3),(2|1),(3|1)", "acyclic").nodes if node.look.meaning} == {"2", "3"}


def test_the_marked_cover_of_a_path_is_its_perfect_matching():
    drawing = drawn("1--2--3--4", "cover")
    assert lines(drawing, lambda link: link.look.width > 1) == {"1-2", "3-4"}
    assert [note.text for note in drawing.notes] == ["A", "A", "B", "B"]


def test_the_receivers_of_one_message_keep_their_own_side_information():
    drawing = drawn("(1|2),(1|3),(2,3|1)")
    squares = [node for node in drawing.nodes if node.look.square]
    assert [[k.head.text for k in drawing.links if k.tail == node and k.tip] for node in squares] == [["2"], ["3"]]
    assert lines(drawing, lambda link: not link.tail.look.square and link.tip) == {"2>1", "3>1"}


def test_weights_and_unwanted_messages_are_shown():
    drawing = drawn(entrobound.Problem("ab", [("a", "b")], {"a": "1/2"}))
    assert [note.text for note in drawing.notes] == ["w = 1/2", "w = 1"]
    assert "nobody wants" in drawing.nodes[1].look.meaning


@pytest.mark.parametrize(
    ("graph", "mark"),
    [("K20", None), (random_digraph(20, 0.4), None), ("circulant-60-1-2-3", None), ("G_B", "what-if")],
)
@pytest.mark.slow
def test_no_line_runs_through_a_vertex(graph, mark):
    drawing = drawn(graph, mark)
    for link in drawing.links:
        others = np.array([node.at for node in drawing.nodes if node not in (link.tail, link.head)])
        assert abs(link.curve()[:, None] - others).min() > link.tail.half.real + 2


@pytest.mark.parametrize("n", [5, 8, 20])
def test_weights_do_not_overlap_each_other_or_the_labels(ax, n):
    plots.graph(entrobound.read(f"C{n}", weights=["1/2"] * n), ax=ax)
    FigureCanvasAgg(ax.figure).draw()
    boxes = [text.get_window_extent() for text in ax.texts]
    assert len(boxes) == 2 * n and not any(a.overlaps(b) for a, b in itertools.combinations(boxes, 2))


@pytest.mark.filterwarnings("error")
def test_labels_stay_text(ax, odd_labels):
    plots.graph(odd_labels | {"\U00013000": []}, ax=ax)
    FigureCanvasAgg(ax.figure).draw()
    assert {text.get_text() for text in ax.texts} >= {*odd_labels, "[U+13000]"}


@pytest.mark.parametrize("mark", [None, "acyclic", "cover", "what-if"])
@pytest.mark.parametrize("n", [0, 1, 2])
def test_the_smallest_graphs_are_drawn(ax, n, mark):
    problem = entrobound.Problem("ab"[:n], [(message, "") for message in "ab"[:n]])
    assert {text.get_text() for text in plots.graph(problem, mark, ax=ax).texts} >= set(problem.messages)


@pytest.mark.parametrize(
    ("suffix", "start"), [("png", b"\x89PNG"), ("PDF", b"%PDF"), ("svg", b"<?xml"), ("tex", b"% Needs"), ("tikz", b"%")]
)
def test_the_suffix_gives_the_format_and_the_bytes_repeat(tmp_path, suffix, start):
    first, second = tmp_path / f"a.{suffix}", tmp_path / f"b.{suffix}"
    plots.draw("G_A", first)
    plots.draw("G_A", str(second))
    assert first.read_bytes().startswith(start) and first.read_bytes() == second.read_bytes()


def test_labels_are_no_markup_in_svg_or_tikz(tmp_path, odd_labels):
    graph = odd_labels | {"--><b>": []}
    plots.draw(graph, tmp_path / "g.svg")
    plots.draw(graph, tmp_path / "g.tex")
    assert not [element for element in ElementTree.parse(tmp_path / "g.svg").iter() if element.tag.endswith("}b")]
    tikz = (tmp_path / "g.tex").read_text()
    assert tikz.isascii() and r"\input" not in tikz and r"50\%" in tikz and "$x$" not in tikz


@pytest.mark.parametrize(
    ("graph", "name", "mark", "reason"),
    [
        ("C5", "g.jpg", None, r"ends in \.svg"),
        ("C5", "g", None, r"ends in \.svg"),
        ("C500", "g.png", None, "too large to draw"),
        ("K80", "g.tex", None, "too large to draw"),
        ("C5", "g.png", "mais", "choose from acyclic"),
    ],
)
def test_a_refused_picture_leaves_the_file_as_it_was(tmp_path, graph, name, mark, reason):
    (tmp_path / name).write_text("before")
    with pytest.raises(entrobound.InputError, match=reason):
        plots.draw(graph, tmp_path / name, mark=mark)
    assert [path.read_text() for path in tmp_path.iterdir()] == ["before"]


def test_only_tikz_works_without_matplotlib(tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "matplotlib", None)
    plots.draw("C5", tmp_path / "g.tex")
    with pytest.raises(entrobound.InputError, match=r'pip install "\.\[plot\]"'):
        plots.draw("C5", tmp_path / "g.png")
    assert os.listdir(tmp_path) == ["g.tex"]


def test_importing_loads_no_extra_and_drawing_needs_no_display(tmp_path):
    script = (
        "import sys, entrobound.plots\n"
        "assert not {'matplotlib', 'pandas', 'ipywidgets'} & set(sys.modules)\n"
        "entrobound.plots.draw('C5', 'g.png')\n"
        "assert 'matplotlib.pyplot' not in sys.modules"
    )
    subprocess.run([sys.executable, "-c", script], cwd=tmp_path, check=True)
    assert (tmp_path / "g.png").exists()


@pytest.mark.slow
def test_pdflatex_compiles_the_tikz_pictures(tmp_path, program, odd_labels):
    cases = [
        ("G_B", "what-if"),
        ("(1|2),(1|3),(2,3|1)", "acyclic"),
        (entrobound.read(odd_labels | {"中_#": []}, weights=["1/2"] * 7), "cover"),
        (random_digraph(20, 0.3), None),
        (entrobound.Problem([], []), None),
    ]
    for k, (graph, mark) in enumerate(cases):
        plots.draw(graph, tmp_path / f"g{k}.tex", mark=mark)
    body = "\n\n".join(rf"\input{{g{k}}}" for k in range(len(cases)))
    (tmp_path / "all.tex").write_text(
        rf"\documentclass{{article}}\usepackage{{tikz}}\begin{{document}}{body}\end{{document}}"
    )
    command = [program("pdflatex"), "-interaction=nonstopmode", "-halt-on-error", "all.tex"]
    run = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, errors="replace")
    assert run.returncode == 0, run.stdout
    assert "Missing character" not in (tmp_path / "all.log").read_text(errors="replace")
