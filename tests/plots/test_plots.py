from dataclasses import replace
from fractions import Fraction

import pytest
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure

import entrobound
from entrobound import plots
from entrobound.steps import Ingleton, Step, ZhangYeung

pytestmark = pytest.mark.filterwarnings("error::UserWarning")


def texts(ax):
    """All text in the picture, once it has been rendered."""
    FigureCanvasAgg(ax.figure).draw()
    legend = ax.get_legend().get_texts() if ax.get_legend() else []
    return [text.get_text() for text in [*ax.texts, *legend, *ax.get_xticklabels(), *ax.get_yticklabels()]]


def points(ax):
    return {line.get_label(): {tuple(point) for point in line.get_xydata().tolist()} for line in ax.lines}


@pytest.fixture(scope="module")
def unsettled():
    """The pentagon's proof, with no better code than the clique cover."""
    report = entrobound.rate("C5")
    return entrobound.Report(report.certificate, entrobound.clique_cover("C5").code, {"mais": report.evidence["mais"]})


def test_the_ladder_runs_from_mais_to_the_clique_cover(ax):
    shown = texts(plots.ladder("G_A", ax=ax))
    rungs = [label.get_text() for label in ax.get_yticklabels()]
    assert rungs[:2] == ["MAIS", "Shannon"] and rungs.index("clique cover") > rungs.index("best code found")
    assert "the rate is 5/2" in shown


def test_the_ladder_shades_an_open_interval_and_names_no_rate(ax, unsettled):
    shown = texts(plots.ladder(unsettled, ax=ax))
    assert [(patch.get_x(), patch.get_width()) for patch in ax.patches if patch.get_hatch()] == [(2.5, 0.5)]
    assert {"best proof", "best code"} <= set(shown) and not any("the rate is" in text for text in shown)


def test_the_ladder_has_a_rung_for_a_bound_that_a_statement_proves(ax):
    certificate = entrobound.lower_bound("K2", assume=["Z = copy(X1 | Y)"]).certificate
    report = entrobound.Report(certificate, entrobound.rate("K2").code, {"copy": certificate})
    shown = texts(plots.ladder(report, ax=ax))
    assert "the rate is 1" in shown and any("copy" in text for text in shown)


def test_a_family_has_a_point_for_each_graph(ax):
    found = points(plots.family(["C4", "C5"], ax=ax))
    assert found["MAIS"] == {(0, 2), (1, 2)} and found["clique cover"] == {(0, 2), (1, 3)}
    assert found["best proof"] == found["best code"] == {(0, 2), (1, 2.5)}


def test_a_family_shades_what_is_open_and_keeps_names_as_text(ax, unsettled):
    assert {r"$\oops$", "open"} <= set(texts(plots.family({r"$\oops$": unsettled, 2: "K2"}, ax=ax)))
    assert [(patch.get_y(), patch.get_height()) for patch in ax.patches] == [(2.5, 0.5)]


def test_a_proof_shows_its_claim_its_sets_and_one_diamond_for_each_submodularity_step(ax):
    shown = texts(plots.proof(entrobound.prove("G_A"), ax=ax))
    assert {"H(Y) ≥ 5q/2", "∅", "1,2,3,4,5", "≥ 5q"} <= set(shown)
    assert sum(patch.get_alpha() is not None for patch in ax.patches) == 1


def test_each_lemma_has_a_panel(ax):
    shown = texts(plots.proof(entrobound.prove("1--2--3--4--5--1, 6--7"), ax=ax))
    assert sorted(text.split(": ")[1] for text in shown if text.startswith("Lemma")) == ["H(Y) ≥ 5q/2", "H(Y) ≥ q"]


def test_the_proof_of_a_facet_is_headed_by_its_inequality(ax):
    assert "R1 + R3 ≤ 1" in texts(plots.proof(entrobound.holds("C5", "R1 + R3 <= 1"), ax=ax))


def test_labels_in_a_proof_stay_text(ax, odd_labels):
    assert "H(Y) ≥ 5q" in texts(plots.proof(entrobound.prove(odd_labels), ax=ax))


def test_the_proof_of_the_empty_problem_is_drawn(ax):
    assert "H(Y) ≥ 0" in texts(plots.proof(entrobound.lower_bound(entrobound.Problem([], [])), ax=ax))


@pytest.mark.parametrize("rule", [ZhangYeung, Ingleton])
def test_a_non_shannon_step_is_named_and_a_linear_bound_says_so(ax, rule):
    plain = entrobound.prove("C5").certificate
    vacuous = Step(1, rule([1], [], [], []))
    linear = replace(plain, proof=(*plain.proof, vacuous), witness=None, holds_for="linear codes")
    shown = texts(plots.proof(linear, ax=ax))
    assert "H(Y) ≥ 5q/2, for linear codes only" in shown
    assert any(rule.name.title() in text for text in shown)


def test_a_false_proof_is_not_drawn(ax):
    with pytest.raises(entrobound.InvalidCertificate, match="claims a bound of 3"):
        plots.proof(replace(entrobound.prove("C5").certificate, bound=3), ax=ax)


def test_the_gaps_of_a_census_keep_open_graphs_apart(ax):
    half, third = Fraction(5, 2), Fraction(10, 3)
    counts = {(2, 2, 2, 2): 400, (3, 3, 3, 3): 600, (2, half, half, 3): 28, (3, third, 4, None): 2}
    shown = texts(plots.gaps(entrobound.Census(6, False, counts, [], [], []), ax=ax))
    assert [(bar.get_width(), bool(bar.get_hatch())) for bar in ax.patches] == [(1000, False), (28, False), (2, True)]
    assert {"MAIS 2 < bound 5/2 < minrank 3", "MAIS 3 < bound 10/3 < code 4 ≤ minrank ?", "2 open"} <= set(shown)


def test_a_slice_marks_its_achieved_corners(ax):
    plots.region(entrobound.region("dC3"), [1, 2], {3: "1/4"}, ax=ax)
    assert points(ax) == {"a code achieves it": {(0, 0), (0.75, 0), (0.75, 0.25), (0.25, 0.75), (0, 0.75)}}


def test_a_corner_of_an_unfinished_outer_bound_is_not_marked_achieved(ax):
    whole = entrobound.region("dC3")
    plots.region(replace(whole, facets=whole.facets[1:], corners=(), complete=False), [1, 2], ax=ax)
    assert points(ax) == {"a code achieves it": {(0, 0), (0, 1), (1, 0)}, "no code found": {(1, 1)}}
    assert "stopped early" in ax.get_title()


@pytest.mark.parametrize(("graph", "fixed", "corners"), [("dC3", {}, 5), ("C4", {4: 1}, 3), ("dC4", {4: 1}, 1)])
def test_a_slice_in_three_dimensions_has_its_corners_even_if_it_is_flat(graph, fixed, corners):
    ax = plots.region(entrobound.region(graph), [1, 2, 3], fixed, ax=Figure().add_subplot(projection="3d"))
    assert "a code achieves it" in texts(ax) and len(ax.lines[0].get_data_3d()[0]) == corners


@pytest.mark.parametrize(
    ("call", "reason"),
    [
        (lambda ax: plots.region(entrobound.region("dC3"), [1], ax=ax), "two or three messages"),
        (lambda ax: plots.region(entrobound.region("dC3"), [1, 2], {3: 2}, ax=ax), "the slice is empty"),
        (lambda ax: plots.region(entrobound.region("dC3"), [1, 2, 3], ax=ax), 'with projection="3d"'),
        (lambda ax: plots.region("dC3", [1, 2], ax=ax), "result of entrobound.region"),
        (lambda ax: plots.proof(entrobound.holds("K2", "R1 + R2 <= 1"), ax=ax), "no proof to draw"),
        (lambda ax: plots.gaps(5, ax=ax), "result of census"),
        (lambda ax: plots.family("C5", ax=ax), "a family is a dict"),
        (lambda ax: plots.graph("C5", ax=[ax]), "one matplotlib Axes"),
    ],
)
def test_bad_input_is_refused_with_its_reason(ax, call, reason):
    with pytest.raises(entrobound.InputError, match=reason):
        call(ax)
