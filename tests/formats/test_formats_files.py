"""Paths, streams, limits, and files written whole."""

import gzip
import io
import os
import pickle
import random
import subprocess
import sys
from pathlib import Path

import pytest

from entrobound.entropy.errors import InputError
from entrobound.formats import read
from entrobound.formats.files import decode_text, read_bytes, unzipped, write_whole

posix = pytest.mark.skipif(os.name != "posix", reason="needs POSIX permissions, links and devices")


def test_paths_and_open_files_read_alike(tmp_path):
    path = tmp_path / "ring, first try"
    path.write_text("1: 2\n2: 1\n")
    with path.open() as text, path.open("rb") as binary:
        for source in (path, str(path), text, binary, io.BytesIO(path.read_bytes()), io.StringIO(path.read_text())):
            assert str(read(source)) == "(1|2),(2|1)"


def test_an_error_names_the_file_and_the_line(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("ring.txt").write_text("a: b\n\nb: f\n")
    with pytest.raises(InputError, match=r"^ring\.txt, line 3: receiver 'b' knows 'f'"):
        read("ring.txt")


def test_the_summary_names_the_file_and_the_format(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("misnamed.csv").write_text("digraph { a -> b }")
    assert read("misnamed.csv").summary().startswith("Read misnamed.csv as DOT: 2 messages, 1 arc;")


@pytest.mark.parametrize(
    "name", ["ring.txt", "data/ring", "~/no such ring", "a,b.csv", "my ring", "C:\\ring", "ring_1"]
)
def test_a_missing_file_is_not_read_as_text(name):
    with pytest.raises(InputError, match="no such file"):
        read(name)


def test_a_missing_file_is_not_a_lone_vertex():
    with pytest.raises(InputError, match="no such file"):
        read("ring", format="edgelist")


def test_a_catalogue_name_wins_over_a_file_and_says_so(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("C5").write_text("(1|-)")
    assert "./C5" in read("C5").notes[0]
    assert len(read("./C5").messages) == 1


def test_a_directory_and_a_long_stream_are_refused(tmp_path):
    with pytest.raises(InputError, match="directory"):
        read(tmp_path)
    with pytest.raises(InputError, match="too large"):
        read_bytes(io.BytesIO(b"12345"), 4)
    with pytest.raises(InputError, match="too large once unpacked"):
        unzipped(gzip.compress(b"12345"), 4)
    assert read_bytes(io.BytesIO(b"1234"), 4) == b"1234"


@pytest.mark.parametrize(
    ("data", "reason"),
    [
        (b"PK\x03\x04...", "CSV"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\r" + b"IHDR" * 9, "binary"),
        (b"\x81\xe9 ", "UTF-8"),
        ("1 2\n".encode("utf-16-be"), "save it as UTF-8"),
    ],
)
def test_what_is_not_text_is_named(data, reason):
    with pytest.raises(InputError, match=reason):
        decode_text(data)


@pytest.mark.parametrize(
    ("encoding", "letters"),
    [("utf-8", "é→∅中ж"), ("utf-8-sig", "é→"), ("utf-16", "é→"), ("utf-32", "é→"), ("cp1252", "éë")],
)
def test_short_text_full_of_signs_keeps_its_characters(encoding, letters):
    rng = random.Random(encoding)
    for _ in range(300):
        text = "".join(rng.choices(letters + "a1 ,|()\n", k=rng.randint(1, 30)))
        assert decode_text(text.encode(encoding)) == text


@pytest.mark.parametrize(
    ("encoding", "notes"),
    [("utf-8", []), ("utf-8-sig", []), ("utf-16", ["UTF-16"]), ("utf-32", ["UTF-32"]), ("cp1252", ["Windows-1252"])],
)
def test_a_note_names_any_encoding_but_utf_8(encoding, notes):
    problem = read("(é|b),(b|é)".encode(encoding))
    assert problem.messages == ("é", "b")
    assert list(problem.notes) == [f"The text is read as {name}." for name in notes]


OVERSIZED = r"""
import resource
from entrobound.entropy.errors import InputError
from entrobound.formats import read
with open("/proc/self/statm") as file:
    cap = int(file.read().split()[0]) * resource.getpagesize() + 300 * 2**20
resource.setrlimit(resource.RLIMIT_AS, (cap, cap))
entities = "".join(f'<!ENTITY e{i + 1} "{f"&e{i};" * 10}">' for i in range(10))
for text, reason in [
    ("p edge 1000000000 0", "too many vertices"),
    ("%%MatrixMarket matrix coordinate pattern general\n1000000000 1000000000 0", "too many vertices"),
    ("%%MatrixMarket matrix array real general\n100000 100000\n0", "truncated"),
    (":~~?zekg?", "too many vertices"),
    ("&~~?zekg?", "too many vertices"),
    ("&~WY_", "truncated"),
    ("&~?^O" + "~" * 666667, "too many arcs"),
    ("{[1:1000000000]}", "too many arcs"),
    ("K1000000000", "too large"),
    ("co-C99999", "too large"),
    (f'<!DOCTYPE g [<!ENTITY e0 "x">{entities}]><graphml><graph><node id="&e10;"/></graph></graphml>', "entities"),
    ("[" * 100000, "nested too deeply"),
    ('{"a":' * 100000, "nested too deeply"),
    ("digraph " + "{" * 100000, "nested too deeply"),
    ("graph [ " + "a [ " * 100000, "nested too deeply"),
    ("<graphml>" + "<data>" * 100000, "nested too deeply"),
    ("0 " * 1000000, "too many cells"),
    ("/dev/zero", "too large"),
]:
    try:
        read(text)
    except InputError as error:
        assert reason in str(error), (text[:40], error)
    else:
        raise AssertionError(text[:40])
"""


@pytest.mark.skipif(sys.platform != "linux", reason="needs a cap on memory")
def test_oversized_input_is_refused_under_a_memory_cap():
    result = subprocess.run([sys.executable, "-c", OVERSIZED], capture_output=True, text=True, check=False)
    assert result.returncode == 0, result.stderr


def test_interference_that_means_too_many_arcs_is_refused():
    with pytest.raises(InputError, match="too many arcs"):
        read("p edge 5000 0", interference=True)


def test_a_failed_write_leaves_the_old_file_and_nothing_else(tmp_path, monkeypatch):
    def full_disk(descriptor):
        raise OSError(28, "No space left on device")

    path = tmp_path / "out.txt"
    write_whole(path, "old ∅")
    monkeypatch.setattr(os, "fsync", full_disk)
    with pytest.raises(InputError, match=r"out\.txt: cannot write it \(No space"):
        write_whole(path, b"new")
    assert [file.read_bytes() for file in tmp_path.iterdir()] == ["old ∅".encode()]


@pytest.mark.parametrize("name", ["missing/out.txt", ".", "new/"])
def test_a_place_that_cannot_hold_a_file_is_refused(tmp_path, name):
    with pytest.raises(InputError, match="cannot write"):
        write_whole(f"{tmp_path}/{name}", "text")


@posix
def test_a_write_follows_links_and_keeps_permissions(tmp_path):
    target, link, plain, new = (tmp_path / name for name in ("target", "link", "plain", "new"))
    target.write_text("old")
    target.chmod(0o640)
    link.symlink_to(target)
    write_whole(link, "new")
    assert (link.is_symlink(), target.read_text(), target.stat().st_mode & 0o777) == (True, "new", 0o640)
    plain.touch()
    write_whole(new, "")
    assert new.stat().st_mode == plain.stat().st_mode


@posix
def test_standard_output_is_written_in_place(capfd):
    print("first")
    write_whole("/dev/stdout", "second\n")
    assert capfd.readouterr().out == "first\nsecond\n"


@posix
def test_a_pipe_is_written_through_its_name():
    reader, writer = os.pipe()
    with open(reader, "rb") as received:
        with open(writer, "wb"):
            write_whole(f"/dev/fd/{writer}", "∅")
        assert received.read() == "∅".encode()


def test_an_error_keeps_its_line_between_processes():
    with pytest.raises(InputError) as caught:
        read('{"1": [2],\n "2": [1] ]')
    assert str(pickle.loads(pickle.dumps(caught.value))).startswith("line 2, column 11: not valid JSON")
