"""Long lists, read a line at a time."""

import gzip
import io
import zlib

import pytest

from entrobound.entropy.errors import InputError
from entrobound.formats import lines
from entrobound.formats.lines import text_lines


class SlowPipe(io.RawIOBase):
    """Gives a byte at a time, and fails a reader that would wait for more than was sent."""

    def __init__(self, sent):
        self.sent = io.BytesIO(sent)

    def readable(self):
        return True

    def readinto(self, buffer):
        byte = self.sent.read(1)
        assert byte, "the reader waits for more than it needs"
        buffer[:1] = byte
        return 1


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-32"])
@pytest.mark.parametrize("pack", [bytes, gzip.compress])
@pytest.mark.parametrize("first", ["", "C5", "∅"])
def test_a_list_reads_the_same_however_it_is_saved(tmp_path, encoding, pack, first):
    path = tmp_path / "list"
    path.write_bytes(pack(f"{first}\n(1|∅)\r\nK3".encode(encoding)))
    with path.open("rb") as file:
        assert list(text_lines(path)) == list(text_lines(file)) == [first, "(1|∅)", "K3"]
        assert not file.closed


def test_a_text_stream_and_an_empty_one_are_read():
    assert list(text_lines(io.StringIO("\ufeffC5\nK3\n"))) == ["C5", "K3"]
    assert list(text_lines(io.BytesIO())) == []


def test_a_line_comes_as_soon_as_it_has_arrived():
    packer = zlib.compressobj(wbits=31)
    packed = packer.compress(b"C5\n") + packer.flush(zlib.Z_SYNC_FLUSH)
    for sent in (b"C5\n", "C5\n".encode("utf-16"), packed):
        assert next(text_lines(io.BufferedReader(SlowPipe(sent)))) == "C5"


def test_a_bad_line_is_an_error_in_its_place(monkeypatch):
    monkeypatch.setattr(lines, "LONGEST_LINE", 8)
    found = list(text_lines(io.BytesIO(b"C5\n" + b"x" * 30 + b"\n\xe9\nK3\n")))
    assert list(map(type, found)) == [str, InputError, lines.UndecodableLine, str]
    assert list(map(str, found)) == ["C5", "the line is too long", "the line is not valid UTF-8", "K3"]


def test_a_truncated_archive_keeps_its_lines_and_ends_in_an_error():
    *good, last = text_lines(io.BytesIO(gzip.compress(b"C5\nK3\n")[:-4]))
    assert good == ["C5", "K3"] and isinstance(last, InputError)


def test_a_missing_file_is_refused_at_once(tmp_path):
    with pytest.raises(InputError, match=r"cannot read .*missing"):
        text_lines(tmp_path / "missing")
