"""A census's row depends on its graph alone, and is safe in a spreadsheet."""

import csv
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest

from entrobound import SolverError, census
from entrobound.bulk import census_rows, extremal
from entrobound.bulk.atlas import atlas
from entrobound.bulk.digraph6 import masks_of


@pytest.fixture(scope="module")
def five(tmp_path_factory):
    path = tmp_path_factory.mktemp("census") / "five.csv"
    return census(5, path), path


def test_a_row_does_not_depend_on_the_graphs_that_came_before(five):
    rows = five[0].interesting
    extremal.library.cache_clear()
    assert census_rows.solve_rows(60, [row["input"] for row in reversed(rows)]) == rows[::-1]
    for row in rows[::5]:
        extremal.library.cache_clear()
        assert census_rows.solve_rows(60, [row["input"]]) == [row]


@pytest.mark.slow
def test_a_census_gives_the_same_bytes_with_workers_and_after_a_resume(five, tmp_path):
    whole = five[1].read_bytes()
    (path := tmp_path / "five.csv").write_bytes(whole[: len(whole) // 2])
    assert census(5, path, jobs=2) == five[0]
    assert path.read_bytes() == whole


def test_a_census_with_no_time_does_not_spoil_the_next(five):
    extremal.library.cache_clear()
    assert census(5, time_limit=0).open
    assert census(5) == five[0]


def test_two_threads_search_in_one_library_at_once(five, monkeypatch):
    both_inside, rate_report = threading.Barrier(2, timeout=60), extremal.rate_report

    def meet(*arguments, **options):
        both_inside.wait()
        return rate_report(*arguments, **options)

    monkeypatch.setattr(extremal, "rate_report", meet)
    library, graph = extremal.Library(None), masks_of([five[0].interesting[0]["input"]])[0].tolist()
    with ThreadPoolExecutor(2) as threads:
        assert [outcome.lower for outcome in threads.map(library.solve, [graph] * 2, [2, 2])] == [2.5, 2.5]


def fail(*_):
    raise SolverError("=1+1\n-2")


def test_no_cell_begins_like_a_formula_and_error_rows_resume(five, tmp_path, monkeypatch):
    monkeypatch.setattr(extremal.Library, "solve", fail)
    failed = census(5, path := tmp_path / "failed.csv")
    assert len(failed.errors) == 28 and census(5, path) == failed
    for file in (path, five[1]):
        cells = [cell for row in csv.reader(file.read_text().splitlines()) for cell in row]
        assert not [cell for cell in cells if cell.startswith(tuple("=+-@\t\r"))]


def test_an_atlas_is_not_built_from_a_census_with_errors(monkeypatch):
    monkeypatch.setattr(extremal.Library, "solve", fail)
    with pytest.raises(SolverError, match="the atlas would be incomplete"):
        atlas(5)


@pytest.mark.slow
def test_an_atlas_gives_the_same_bytes_with_workers():
    assert atlas(5, jobs=2) == atlas(5)
