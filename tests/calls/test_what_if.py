import signal
from dataclasses import replace
from fractions import Fraction

import pytest

import entrobound
from entrobound.calls import arc_changes


def effects(result):
    return {"".join(change.arc): (change.present, change.effect, change.value) for change in result.changes}


def test_the_spare_arcs_of_g_a_are_the_dotted_ones_of_the_paper():
    assert entrobound.what_if("G_A").spare == [("3", "1"), ("4", "1"), ("4", "2")]


def test_each_arc_of_a_directed_triangle_is_needed_and_no_single_new_one_helps():
    needed = dict.fromkeys(["12", "23", "31"], (True, "rises", 3))
    useless = dict.fromkeys(["21", "32", "13"], (False, "unchanged", 2))
    assert effects(entrobound.what_if("dC3")) == needed | useless


def test_the_arc_that_completes_a_clique_lowers_the_bound():
    assert effects(entrobound.what_if("(1|2,3),(2|1,3),(3|1)"))["32"] == (False, "falls", 1)


def test_each_receiver_of_a_message_has_changes_of_its_own():
    result = entrobound.what_if("(1|2),(1|-),(2|1)")
    assert [(c.arc, c.present, c.effect) for c in result.changes] == [
        (("1", "2"), True, "unchanged"),
        (("1", "2"), False, "falls"),
        (("2", "1"), True, "unchanged"),
    ]


def test_weights_stay_when_an_arc_goes():
    result = entrobound.what_if(entrobound.read("K2", weights=[1, "1/2"]))
    assert [change.value for change in result.changes] == [Fraction(3, 2)] * 2


def test_each_new_value_has_a_certificate_about_the_changed_graph():
    result = entrobound.what_if("G_A")
    for change in result.changes:
        checked = entrobound.check(change.result.certificate.to_json())
        assert set(checked.problem.arcs) == set(result.problem.arcs) ^ {change.arc}
        assert checked.optimal and checked.bound == change.value


def test_without_time_every_effect_is_unknown():
    with pytest.warns(entrobound.IncompleteWarning, match="out of time: the effect of 20 changes is unknown") as caught:
        result = entrobound.what_if("G_A", time_limit=0)
    assert len(caught) == 1 and caught[0].filename == __file__
    assert {change.effect for change in result.changes} == {"unknown"} and result.spare == []


def test_equal_bounds_that_are_not_optimal_do_not_count_as_unchanged(monkeypatch):
    def without_witness(problem, clock):
        found = entrobound.lower_bound(problem)
        return replace(found, certificate=replace(found.certificate, witness=None))

    monkeypatch.setattr(arc_changes, "_bound", without_witness)
    with pytest.warns(entrobound.IncompleteWarning):
        result = entrobound.what_if("dC3")
    assert {(change.effect, change.value) for change in result.changes} == {("unknown", None)}
    assert "at least 2" in str(result)


def test_an_interrupt_ends_all_searches(monkeypatch, ctrl_c):
    calls = []

    def interrupted_third(problem, clock):
        calls.append(problem)
        if len(calls) == 3:
            signal.raise_signal(signal.SIGINT)
        return entrobound.lower_bound(problem)

    monkeypatch.setattr(arc_changes, "_bound", interrupted_third)
    with pytest.warns(entrobound.IncompleteWarning, match="interrupted"):
        result = entrobound.what_if("G_A")
    assert result.interrupted and len(calls) == 3
    assert result.changes[0].effect == "rises" and result.changes[-1].effect == "unknown"


def test_a_graph_with_too_many_possible_arcs_is_refused():
    with pytest.raises(entrobound.InputError, match="at most 10,000 changes"):
        entrobound.what_if("C200")


def test_labels_are_no_markup_in_the_displayed_table():
    shown = entrobound.what_if({"<b>": ["$x|y$"], "$x|y$": ["<b>"]})._repr_markdown_()
    assert "rises to 2" in shown and "<b>" not in shown and "$" not in shown and "x|y" not in shown
