import pickle
import sys
from fractions import Fraction

import pandas as pd
import pytest

import entrobound
from entrobound import to_frame


def test_a_dict_of_reports_is_indexed_by_its_keys_and_stays_exact():
    frame = to_frame({name: entrobound.rate(name) for name in ["co-C7", "K3"]})
    assert list(frame.index) == ["co-C7", "K3"]
    assert list(frame.lower) == [Fraction(7, 3), 1] and list(frame.mais) == [2, 1]
    assert frame.settled.dtype == bool


@pytest.fixture(scope="module")
def reports():
    return to_frame({name: entrobound.rate(name) for name in ["C5", "co-C7", "K3"]})


def test_a_table_of_reports_displays_no_column_that_is_mostly_empty(reports):
    empty = [name for name in reports if reports[name].isna().sum() >= 2]
    assert "minrank3" in empty
    for table in (reports, reports.sort_values("lower")):
        page, note = table._repr_html_().split("</table>")
        assert [name for name in reports if f"<th>{name}</th>" not in page] == empty
        assert all(name in note for name in empty) and "minrank3" not in repr(table).split("not shown")[0]


def test_a_column_that_is_not_displayed_can_still_be_selected_and_saved(reports):
    assert list(reports.minrank3) == [None] * 3 and "minrank3" in reports.to_csv()
    assert "<th>minrank3</th>" in reports[["mais", "minrank3"]]._repr_html_()
    assert "minrank3" in repr(reports.T) and len(pd.concat([reports, reports]).groupby("settled").head(9)) == 6
    opened = pickle.loads(pickle.dumps(reports))
    assert type(opened) is pd.DataFrame and opened.equals(reports)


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


def test_results_whose_certificate_is_a_statement_are_rows():
    certificate = entrobound.lower_bound("K2", assume=["Z = copy(X1 | Y)"]).certificate
    assert isinstance(certificate, entrobound.StatementCertificate)
    report = entrobound.Report(certificate, entrobound.rate("K2").code, {"copy": certificate})
    frame = to_frame([entrobound.Bound(certificate, "", "copy"), report, certificate])
    assert frame.value[0] == frame.lower[1] == frame["copy"][1] == frame.bound[2] == 1


def test_batch_rows_become_fractions_beside_their_errors():
    frame = to_frame(entrobound.batch(["C5", "(1|1)"], jobs=1))
    assert list(frame.lower) == [Fraction(5, 2), None]
    assert list(frame.error.notna()) == [False, True]


def test_a_missing_entry_does_not_turn_whole_numbers_into_floats():
    frame = to_frame([entrobound.confusion("C5"), entrobound.lower_bound("C5")])
    assert (frame.edges.dtype, frame.edges[0]) == ("Int64", 240)


def test_a_census_gives_its_counts():
    assert to_frame(entrobound.census(3)).graphs.sum() == 16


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
