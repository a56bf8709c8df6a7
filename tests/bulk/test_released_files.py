"""Output files that version 0.1.0 wrote can still be resumed."""

import io
import json
from functools import partial
from pathlib import Path

import pytest

from entrobound import batch, census

STORED = Path(__file__).parents[1] / "stored"
GRAPHS = ["C5", "(1|1)", "!C5", {1: [1]}, "&DRQ^\\?", "(é|b),(b|é)", {1: [2], 2: [1]}]
OPTIONS = {"certificates": True, "reverse": True, "directed": False, "time_limit": 30}
BATCHES = {
    "v1-batch.jsonl": partial(batch, GRAPHS, jobs=1),
    "v1-batch-options.jsonl": partial(batch, ["K2", "(1|2),(2|-)"], jobs=1, **OPTIONS),
}
CENSUSES = {
    "v1-census.jsonl": partial(census, 3),
    "v1-census.csv": partial(census, 5, undirected=True, time_limit=None),
}


def copy_of(name, share, folder):
    """The first part of a stored file, and the whole lines in that part."""
    data = (STORED / name).read_bytes()
    data = data[: int(share * len(data))]
    (folder / name).write_bytes(data)
    return folder / name, data[: data.rfind(b"\n") + 1]


def facts(rows):
    return [[row.get(key) for key in ("input", "lower", "upper", "settled", "options")] for row in rows]


@pytest.mark.parametrize("share", [0.6, 1])
@pytest.mark.parametrize("name", BATCHES)
def test_a_released_batch_resumes(name, share, tmp_path):
    path, whole_lines = copy_of(name, share, tmp_path)
    rows = BATCHES[name](path)
    assert path.read_bytes().startswith(whole_lines)
    assert rows == [json.loads(line) for line in path.read_bytes().splitlines()]
    assert facts(rows) == facts(map(json.loads, (STORED / name).read_bytes().splitlines()))


def test_a_released_batch_resumes_past_a_line_that_is_not_utf8(tmp_path):
    path, whole_lines = copy_of("v1-batch-bad-bytes.jsonl", 0.9, tmp_path)
    rows = batch(io.BytesIO(b"C5\n(\xe9|b),(b|\xe9)\nK3\n"), path, jobs=1)
    assert [row.get("lower") for row in rows] == ["5/2", None, "1"]
    assert b"UTF-8" in whole_lines and path.read_bytes().startswith(whole_lines)


@pytest.mark.parametrize("share", [0.01, 0.6, 1])
@pytest.mark.parametrize(("name", "graphs"), [("v1-census.jsonl", 16), ("v1-census.csv", 34)])
def test_a_released_census_resumes(name, graphs, share, tmp_path):
    path, whole_lines = copy_of(name, share, tmp_path)
    result = CENSUSES[name](path)
    assert (result.graphs, result.settled) == (graphs, graphs)
    assert result.counts == CENSUSES[name]().counts
    assert path.read_bytes().startswith(whole_lines)
    assert path.read_bytes().count(b"\n") == (STORED / name).read_bytes().count(b"\n")
