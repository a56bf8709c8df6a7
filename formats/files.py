"""Bytes in and out: bounded reads, text as people save it, and files written whole or not at all."""

import contextlib
import os
import re
import stat
import sys
from typing import IO, TYPE_CHECKING, Any

from entrobound.entropy.errors import InputError, brief

if TYPE_CHECKING:
    from charset_normalizer import CharsetMatch

GZIP_MARK = b"\x1f\x8b"
_ENCODINGS = {"utf_8": "UTF-8", "utf_16": "UTF-16", "utf_32": "UTF-32", "cp1252": "Windows-1252"}
_BINARY = (
    (b"PK\x03\x04", "a zip archive, or a document of that kind; unpack it, or save the sheet as .xlsx or CSV"),
    (b"\xd0\xcf\x11\xe0", "an old Excel or Word file; save it as .xlsx, as CSV or as text"),
    (b"\x93NUMPY", "a NumPy array file; pass numpy.load(path) in Python, or save it with numpy.savetxt"),
    (b"MATLAB 5.0 MAT", "a MAT-file; save the matrix with writematrix"),
    (b"MATLAB 7.3 MAT", "a MAT-file; save the matrix with writematrix"),
    (b"%PDF-", "a PDF file; copy the problem out as text"),
    (b"{\\rtf", "rich text; save it as plain text"),
)
_CONTROL = re.compile("[\x00-\x08\x0e-\x19\x1b]")
_CHUNK = 2**20


def read_bytes(path_or_file: "str | os.PathLike[str] | IO[Any]", limit: int) -> bytes:
    """All of a file or stream, which may hold at most ``limit`` bytes."""
    name = name_of(path_or_file)
    try:
        if isinstance(path_or_file, str | os.PathLike):
            if os.path.isdir(path_or_file):
                raise IsADirectoryError
            with open(path_or_file, "rb") as file:
                data = None if os.fstat(file.fileno()).st_size > limit else _drain(file, limit)
        else:
            data = _drain(path_or_file, limit)
    except FileNotFoundError:
        raise InputError(f"{name}: no such file") from None
    except IsADirectoryError:
        raise InputError(f"{name}: this is a directory, not a file") from None
    except (OSError, ValueError, EOFError) as error:
        raise InputError(f"{name}: cannot read it ({_reason(error)})") from None
    if data is None:
        raise InputError(f"{name}: too large; the limit is {spell_size(limit)}")
    return data


def _drain(file: IO[Any], limit: int) -> bytes | None:
    chunks, size = [], 0
    while chunk := file.read(min(_CHUNK, limit + 1 - size)):
        chunks.append(chunk.encode() if isinstance(chunk, str) else chunk)
        size += len(chunks[-1])
        if size > limit:
            return None
    return b"".join(chunks)


def name_of(path_or_file: object) -> str:
    """What to call a path or a stream in a message."""
    is_path = isinstance(path_or_file, str | os.PathLike)
    name = path_or_file if is_path else getattr(path_or_file, "name", None)
    if not isinstance(name, str | os.PathLike):
        return "the stream"
    text = os.fsdecode(name)
    return "standard input" if text == "<stdin>" else text if text.isprintable() else brief(text, 200)


def spell_size(size: int) -> str:
    """A number of bytes, in MiB where that is exact."""
    return f"{size // 2**20} MiB" if size and size % 2**20 == 0 else f"{size:,} bytes"


def _reason(error: Exception) -> str:
    return getattr(error, "strerror", None) or str(error)


def unzipped(data: bytes, limit: int) -> bytes:
    """The content of gzip data, up to ``limit`` bytes. Other data comes back as it is."""
    if not data.startswith(GZIP_MARK):
        return data
    import gzip
    import io
    import zlib

    try:
        with gzip.GzipFile(fileobj=io.BytesIO(data)) as file:
            content = file.read(limit + 1)
    except (OSError, EOFError, zlib.error) as error:
        raise InputError(f"the gzip data is damaged ({error})") from None
    if len(content) > limit:
        raise InputError(f"too large once unpacked; the limit is {spell_size(limit)}")
    return content


def decoded(data: bytes) -> "CharsetMatch | None":
    """The bytes in the encoding that their mark names, else in UTF-8, else in Windows-1252."""
    from charset_normalizer import from_bytes

    # The sample that is scored as prose is left empty: by that score, the UTF-8 text "(1|∅)" is Windows-1252.
    return from_bytes(data, steps=1, chunk_size=0, cp_isolation=list(_ENCODINGS), preemptive_behaviour=False).best()


def text_and_encoding(data: bytes) -> tuple[str, str]:
    """The text of a file, with "\\n" for line ends, and the name of its encoding."""
    for start, what in _BINARY:
        if data.startswith(start):
            raise InputError(f"this is {what}")
    match = decoded(data)
    if match is None or _CONTROL.search(str(match)):
        raise InputError("this is not plain text: it holds control characters or binary data; save it as UTF-8")
    return plain_lines(str(match)), _ENCODINGS[match.encoding]


def decode_text(data: bytes) -> str:
    """The text of a file, with "\\n" for line ends."""
    return text_and_encoding(data)[0]


def plain_lines(text: str) -> str:
    """Text with "\\n" for every line end, and without byte-order marks or the DOS end-of-file mark."""
    return text.replace("\r\n", "\n").replace("\r", "\n").lstrip("\ufeff").replace("\n\ufeff", "\n").rstrip("\x1a")


def require_directory_of(path: "str | os.PathLike[str]") -> None:
    """Refuse a mistyped place before long work, whose result it would lose."""
    if not os.path.isdir(os.path.dirname(path) or "."):
        raise InputError(f"{name_of(path)}: cannot write it (its directory does not exist)")


def write_whole(path: "str | os.PathLike[str]", data: str | bytes) -> None:
    """Write a file so that it holds either all of the data or what it held before. Text is written as UTF-8.

    A link is followed and a file keeps its permissions. Devices and pipes cannot be replaced, and are written directly.
    """
    try:
        content = data.encode() if isinstance(data, str) else data
        text = os.fspath(path)
        descriptor = _standard_stream(text)
        if descriptor is not None:
            # Opening or replacing the file would lose what the shell has already sent there.
            sys.stdout.flush()
            with open(descriptor, "wb", closefd=False) as file:
                file.write(content)
        elif not os.path.basename(text) or (os.path.exists(text) and not os.path.isfile(text)):
            with open(text, "wb") as file:
                file.write(content)
        else:
            _replace(os.path.realpath(text), content)
    except FileNotFoundError:
        raise InputError(f"{name_of(path)}: cannot write it (its directory does not exist)") from None
    except (OSError, ValueError) as error:
        raise InputError(f"{name_of(path)}: cannot write it ({_reason(error)})") from None


def _standard_stream(path: str) -> int | None:
    """The descriptor of standard output or error, if that is the very file that the path names."""
    for descriptor in (1, 2):
        with contextlib.suppress(OSError):
            if os.path.samestat(os.stat(path), os.fstat(descriptor)):
                return descriptor
    return None


def _replace(target: str, content: bytes) -> None:
    mode = None
    with contextlib.suppress(FileNotFoundError):
        mode = stat.S_IMODE(os.stat(target).st_mode)
        os.close(os.open(target, os.O_WRONLY))  # A rename would get round a read-only file's protection.
    temporary = os.path.join(os.path.dirname(target), f".entrobound-{os.urandom(8).hex()}.tmp")
    try:
        with open(temporary, "xb") as file:
            if mode is not None:
                os.chmod(temporary, mode)
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        os.replace(temporary, target)
    except BaseException:
        with contextlib.suppress(OSError):
            os.unlink(temporary)
        raise
