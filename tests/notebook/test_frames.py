import sys
from fractions import Fraction

import pytest

import entrobound
from entrobound import to_frame


def test_a_dict_of_reports_is_indexed_by_its_keys_and_stays_exact():
    frame = to_frame({name: entrobound.rate(name) for name in ["co-C7", "K3"]})
    assert list(frame.index) == ["co-C7", "K3"]
    assert list(frame.lower) == [Fraction(7, 3), 1] and list(frame.mais) == [2, 1]
    assert frame.settled.dtype == bool


@pytest.mark.parametrize(
    ("call", "column", "value"),
    [
        (entrobound.lower_bound, "value", Fraction(5, 2)),
        (entrobound.mais, "value", 2),
        (entrobound.minrank, "value", 3),
        (entrobound.vector_code, "status", "found"),
        (entrobound.confusion, "chromatic_number", 8),
        (lambda graph: entrobound.rate(graph).code, "rate", Fraction(5, 2)),
        (lambda graph: entrobound.prove(graph).certificate, "submodular_steps", 1),
        (lambda graph: entrobound.holds(graph, "R1 + R2 <= 1"), "holds", False),
    ],
)
def test_one_result_is_one_row(call, column, value):
    assert list(to_frame(call("C5"))[column]) == [value]


def test_batch_rows_become_fractions_beside_their_errors():
    frame = to_frame(entrobound.batch(["C5", "(1|1)"], jobs=1))
    assert list(frame.lower) == [Fraction(5, 2), None]
    assert list(frame.error.notna()) == [False, True]


def test_a_missing_entry_does_not_turn_whole_numbers_into_floats():
    frame = to_frame([entrobound.confusion("C5"), entrobound.lower_bound("C5")])
    assert (frame.edges.dtype, frame.edges[0]) == ("Int64", 240)


def test_a_census_gives_its_counts():
    assert to_frame(entrobound.census(3, jobs=1)).graphs.sum() == 16


def test_a_region_gives_its_facets_and_its_corners():
    region = entrobound.region("dC3")
    assert to_frame(region).to_numpy().tolist() == [[1, 1, 0, 1], [1, 0, 1, 1], [0, 1, 1, 1]]
    assert [*[Fraction(1, 2)] * 3, True] in to_frame(region.corners).to_numpy().tolist()


def test_a_what_if_gives_its_changes():
    rows = to_frame(entrobound.what_if("(a|b),(b|-)")).to_numpy().tolist()
    assert rows == [["a", "b", True, "unchanged", 2], ["b", "a", False, "falls", 1]]


@pytest.mark.parametrize("nothing", [[], {}])
def test_no_results_give_an_empty_frame(nothing):
    assert to_frame(nothing).empty


@pytest.mark.parametrize("other", ["C5", ["C5"], {1: [2], 2: [1]}, 3])
def test_a_graph_is_not_a_result(other):
    with pytest.raises(entrobound.InputError, match="lower_bound or rate"):
        to_frame(other)


def test_without_pandas_the_error_names_the_extra(monkeypatch):
    monkeypatch.setitem(sys.modules, "pandas", None)
    with pytest.raises(entrobound.InputError, match=r'pip install "\.\[notebook\]"'):
        to_frame([])
