import pytest

import entrobound
from entrobound import Problem
from entrobound.notebook import markup, widget as explorer


def descendants(widget):
    return [widget, *(found for child in getattr(widget, "children", ()) for found in descendants(child))]


def part(view, name):
    return next(widget for widget in descendants(view) if f"entrobound-{name}" in widget._dom_classes)


def switches(view, receiver, message):
    return [w for w in descendants(view) if w.tooltip == f"receiver {receiver} knows message {message}"]


def shown(view, name):
    found = part(view, name)
    return "".join(output["data"]["text/markdown"] for output in found.outputs) if name == "proof" else found.value


def test_a_toggled_arc_changes_all_that_is_shown_and_all_that_is_given_back():
    view = entrobound.explore()
    before = {name: shown(view, name) for name in ("picture", "interval", "proof", "latex", "code")}
    assert "the rate is 5/2" in before["interval"] and view.problem == entrobound.read("G_A")
    switches(view, 1, 2)[0].value = False
    assert all(shown(view, name) != value for name, value in before.items())
    assert "the rate is 3" in shown(view, "interval") and shown(view, "text").startswith("(1|5),")
    assert ("1", "2") not in view.problem.arcs and view.report.problem == view.problem
    assert view.report.upper == entrobound.check(view.certificate.to_json(), graph=view.problem).bound == 3


@pytest.mark.parametrize(
    "graph",
    [
        entrobound.read("K2", weights=[3, "1/2"]),
        Problem(["1", "2", "unwanted"], [("1", ["unwanted"]), ("2", [])]),
        Problem(["1", "2", "a\nb", "\u2028"], [("1", []), ("2", []), ("a\nb", ["1"])]),
        Problem(["1", "2", "1.0", "none"], [("1", ["none"]), ("2", []), ("1.0", [])]),
        "1 -> 2\n2 -> 1\n",
    ],
)
def test_the_text_box_holds_one_line_that_reads_as_the_problem(graph):
    view = entrobound.explore(graph)
    assert shown(view, "text").isprintable() and entrobound.read(shown(view, "text")) == entrobound.read(graph)
    switches(view, 1, 2)[0].value ^= True
    assert entrobound.read(shown(view, "text")) == view.problem != entrobound.read(graph)
    assert view.problem.weights == entrobound.read(graph).weights


def test_a_press_moves_no_vertex(monkeypatch):
    drawn, image = [], explorer.files.image
    monkeypatch.setattr(explorer.files, "image", lambda sketch, format: drawn.append(sketch) or image(sketch, format))
    view = entrobound.explore("(1|3),(2|4),(3|2),(4|-)")
    switches(view, 1, 3)[0].value = False
    assert drawn[0].nodes == drawn[1].nodes and len(drawn[0].links) == len(drawn[1].links) + 1


def test_a_warning_about_the_rate_outlasts_a_change_of_mark():
    view = entrobound.explore("C5", time_limit=0)
    warned = shown(view, "error")
    part(view, "mark").value = "acyclic"
    assert "may narrow" in warned and "may narrow" in shown(view, "error")


def test_a_graph_can_be_picked_or_typed():
    view = entrobound.explore("K2")
    part(view, "examples").value = "dC4"
    assert "the rate is 3" in part(view, "interval").value
    part(view, "text").value = "C20"
    assert "the rate is 10" in part(view, "interval").value and not switches(view, 1, 2)


def test_a_graph_that_is_too_large_to_draw_still_shows_its_rate():
    view = entrobound.explore("dC130")
    assert "too large to draw" in part(view, "error").value and "the rate is 129" in part(view, "interval").value


def test_two_receivers_that_become_equal_keep_their_own_switches():
    view = entrobound.explore("(1|2),(1|-),(2|1)")
    first, second = switches(view, 1, 2)
    second.value = True
    assert "the rate is 1" in part(view, "interval").value
    assert shown(view, "picture") == shown(entrobound.explore("K2"), "picture")
    first.value = False
    assert part(view, "text").value == "(1|-),(1|2),(2|1)"


def test_bad_input_is_explained_in_the_widget_and_the_next_graph_works():
    view = entrobound.explore("(1|1)")
    assert "own message" in part(view, "error").value and view.problem is None and shown(view, "text") == ""
    part(view, "text").value = "K2"
    assert part(view, "error").value == "" and "the rate is 1" in part(view, "interval").value


def test_a_failed_search_leaves_nothing_of_the_last_graph(monkeypatch):
    def fail(*_, **__):
        raise entrobound.SolverError("the solver failed")

    view = entrobound.explore("K2")
    monkeypatch.setattr(explorer, "rate", fail)
    switches(view, 1, 2)[0].value = False
    assert "the solver failed" in part(view, "error").value
    assert not any(shown(view, name) for name in ("interval", "facts", "proof", "latex", "code"))
    assert view.report is view.certificate is None


def test_a_formula_may_break_after_a_sign_but_not_within_braces():
    assert markup._breakable(r"a + X_{b + c} \ge d").split("\N{ZERO WIDTH SPACE}") == [
        "$a + {}$",
        r"$X_{b + c} \ge {}$",
        "$d$",
    ]


def test_labels_are_no_html():
    view = entrobound.explore({"<u>": ["b"], "b": ["<u>"]})
    page = "".join(widget.value for widget in descendants(view) if type(widget).__name__ == "HTML")
    assert "&lt;u&gt;" in page and "<u>" not in page + shown(view, "proof")
