"""Only one run at a time writes to an output file."""

import os
import subprocess
import sys

import pytest

from entrobound import InputError, batch, census
from entrobound.bulk.output import Output

posix_only = pytest.mark.skipif(sys.platform == "win32", reason="needs links and fork")


def test_a_second_run_in_the_same_process_is_refused_until_the_first_ends(tmp_path):
    path, graphs = tmp_path / "out.jsonl", ["C5", "K3", "C4"]
    first = batch(graphs, path, jobs=1, stream=True)
    rows = [next(first)]
    with pytest.raises(InputError, match="being written by another run"):
        batch(graphs, path, jobs=1)
    rows += first
    assert batch(graphs, path, jobs=1) == rows and len(path.read_text().splitlines()) == 3


@posix_only
@pytest.mark.parametrize("name", ["folder/../out.csv", "symbolic.csv", "hard.csv"])
def test_the_lock_holds_under_every_name_of_the_file(name, tmp_path):
    with Output(path := tmp_path / "out.csv", ""):
        (tmp_path / "folder").mkdir()
        (tmp_path / "symbolic.csv").symlink_to(path)
        (tmp_path / "hard.csv").hardlink_to(path)
        with pytest.raises(InputError, match="being written by another run"):
            census(2, tmp_path / name)
    assert path.read_bytes() == b""


def test_the_lock_is_no_file_and_ends_with_a_killed_process(tmp_path):
    script = "from entrobound.bulk.output import Output\nwith Output('out.csv', ''): print(flush=True); input()"
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen([sys.executable, "-c", script], cwd=tmp_path, **pipes) as holder:
        holder.stdout.readline()
        assert os.listdir(tmp_path) == ["out.csv"]
        with pytest.raises(InputError, match="being written by another run"):
            census(2, tmp_path / "out.csv")
        holder.kill()
    assert census(2, tmp_path / "out.csv").graphs == 3


@posix_only
def test_a_child_process_that_shares_the_file_does_not_keep_the_lock(tmp_path):
    with Output(path := tmp_path / "out.csv", "") as output:
        shared = os.dup(output._file.fileno())  # as a fork does
    assert census(2, path).graphs == 3
    os.close(shared)
