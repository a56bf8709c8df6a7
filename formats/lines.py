"""The lines of a long list, one at a time: from a file or a slow pipe, gzipped or not."""

import contextlib
import gzip
import io
import os
import zlib
from collections.abc import Iterator
from typing import IO, Any

from entrobound.entropy.errors import InputError
from entrobound.formats.files import GZIP_MARK, decoded, name_of

LONGEST_LINE = 2**26  # characters


class UndecodableLine(InputError):
    """``text`` is the line, with U+FFFD for each byte that could not be decoded."""

    def __init__(self, text: str) -> None:
        super().__init__("the line is not valid UTF-8")
        self.text = text


def text_lines(source: str | os.PathLike[str] | IO[Any]) -> Iterator[str | InputError]:
    """Every line of a path or an open stream, without its line end, as soon as it has arrived.

    A list is UTF-8 unless a byte-order mark says otherwise, since its later lines cannot be awaited. An InputError
    is yielded in place of a line that is too long or cannot be decoded, and in place of the rest where reading fails.
    One is raised, at once, only for a path that cannot be opened. A stream is left open.
    """
    if not isinstance(source, str | os.PathLike):
        return _lines(contextlib.nullcontext(source))
    try:
        return _lines(open(source, "rb"))
    except OSError as error:
        raise InputError(f"cannot read {name_of(source)}: {error.strerror}") from None


def _lines(opened: contextlib.AbstractContextManager[IO[Any]]) -> Iterator[str | InputError]:
    with opened as file:
        try:
            text = file if isinstance(file.read(0), str) else _as_text(file)
            while line := text.readline(LONGEST_LINE):
                if _is_cut_short(line):
                    while _is_cut_short(line):
                        line = text.readline(LONGEST_LINE)
                    yield InputError("the line is too long")
                elif "\ufffd" in line:
                    yield UndecodableLine(line.strip())
                else:
                    yield line.lstrip("\ufeff").rstrip("\r\n")
        except (OSError, EOFError, UnicodeError, zlib.error) as error:
            yield InputError(f"the rest of the list cannot be read ({error})")


def _is_cut_short(line: str) -> bool:
    return len(line) == LONGEST_LINE and not line.endswith("\n")


def _as_text(file: IO[bytes]) -> IO[str]:
    stream = _Previewed(file)
    if stream.start.startswith(GZIP_MARK):
        stream = _Previewed(gzip.GzipFile(fileobj=stream))
    mark = decoded(stream.start[:2] if len(stream.start) < 4 else stream.start)
    encoding = mark.encoding if mark is not None and mark.bom else "utf-8"
    return io.TextIOWrapper(io.BufferedReader(stream), encoding, errors="replace")


class _Previewed(io.RawIOBase):
    """A stream whose first four bytes can be seen before it is read. No read waits for more than has arrived."""

    def __init__(self, file: IO[bytes] | gzip.GzipFile) -> None:
        self.start = self._unread = file.readline(4)
        self._read_some = getattr(file, "read1", file.read)

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        size = len(buffer)
        data = self._unread or self._read_some(size)
        data, self._unread = data[:size], data[size:]
        buffer[: len(data)] = data
        return len(data)
