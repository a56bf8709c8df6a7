"""What a batch takes as its list of graphs."""

import gzip
import json
import subprocess
import sys

import pytest

from entrobound import InputError, batch

GZIPPED = gzip.compress(b"# mine\nC5\n\nK3\n")

pytestmark = pytest.mark.slow  # most of these start a process


def test_a_gzipped_list_is_read_from_a_path(tmp_path):
    (path := tmp_path / "list.txt.gz").write_bytes(GZIPPED)
    assert [row["lower"] for row in batch(path, jobs=1)] == ["5/2", "1"]


@pytest.mark.slow
def test_a_gzipped_list_is_read_from_standard_input():
    command = [sys.executable, "-m", "entrobound", "batch", "-", "--jobs", "1"]
    run = subprocess.run(command, input=GZIPPED, capture_output=True, check=True)
    assert [json.loads(line)["lower"] for line in run.stdout.splitlines()] == ["5/2", "1"]


def test_a_gzipped_list_that_is_cut_short_ends_in_an_error_row(tmp_path):
    (path := tmp_path / "list.txt.gz").write_bytes(GZIPPED[:-8])
    assert "cannot be read" in batch(path, jobs=1)[-1]["error"]


def test_a_line_is_never_taken_for_an_error_message():
    bang, replacement, surrogate, loop = batch(
        ["!all is well", "(\ufffd|b),(b|\ufffd)", "(\udce9|-)", {1: [1]}], jobs=1
    )
    assert bang["input"] == "!all is well" and bang.get("error") != "all is well"
    assert "error" in replacement
    assert "not valid Unicode" in surrogate["error"]
    assert "knows its own message" in loop["error"]


def test_what_is_no_list_is_refused():
    with pytest.raises(InputError, match="a file or an iterable of graphs, not 5"):
        batch(5)


def test_a_comment_may_hold_any_bytes_and_a_bad_line_is_shown(tmp_path):
    (path := tmp_path / "list.txt").write_bytes(b"# caf\xe9\nC5\ncaf\xe9\n")
    assert [row["input"] for row in batch(path, jobs=1)] == ["C5", "caf\ufffd"]
