"""Bytes in and out: bounded reads, text as people save it, and files written whole or not at all."""

import codecs
import contextlib
import os
import re
import stat
import sys
from typing import IO, Any

from entrobound.entropy.errors import InputError, brief

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_BINARY = (
    (b"PK\x03\x04", "a spreadsheet or a zip archive; save the sheet as CSV, or unpack the archive"),
    (b"\xd0\xcf\x11\xe0", "an Excel or Word file; save it as CSV or as text"),
    (b"\x93NUMPY", "a NumPy array file; pass numpy.load(path) in Python, or save it with numpy.savetxt"),
    (b"MATLAB 5.0 MAT", "a MAT-file; save the matrix with writematrix"),
    (b"MATLAB 7.3 MAT", "a MAT-file; save the matrix with writematrix"),
    (b"%PDF-", "a PDF file; copy the problem out as text"),
    (b"{\\rtf", "rich text; save it as plain text"),
)
_CONTROL = re.compile("[\x00-\x08\x0e-\x19\x1b]")
_DECLARED = re.compile(rb"<\?xml[^>]{0,100}?encoding=[\"']((?:iso|windows|cp|shift|euc|gb|big|koi)[\w-]{0,20})", re.I)
_DESCRIPTOR = re.compile(r"/(?:dev|proc/self)/fd/([0-9]{1,9})")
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
    if not data.startswith(b"\x1f\x8b"):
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


def decode_text(data: bytes) -> str:
    """Text from UTF-8, UTF-16, UTF-32 or Windows-1252, without a byte-order mark and with "\\n" for line ends."""
    for start, what in _BINARY:
        if data.startswith(start):
            raise InputError(f"this is {what}")
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), None) or _unmarked_utf16(data)
    try:
        text = data.decode(encoding) if encoding else _decode_8_bit(data)
    except (UnicodeError, LookupError):
        raise InputError(f"this is not valid {(encoding or 'utf-8').upper()} text; save it as UTF-8") from None
    if _CONTROL.search(text):
        raise InputError("this is not plain text: it holds control characters or binary data")
    return plain_lines(text)


def _unmarked_utf16(data: bytes) -> str | None:
    start = data[:4096]
    even, odd = start[::2].count(0), start[1::2].count(0)
    if max(even, odd) > len(start) // 4 and min(even, odd) < len(start) / 16:
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _decode_8_bit(data: bytes) -> str:
    try:
        return data.decode()
    except UnicodeDecodeError:
        if declared := _DECLARED.match(data):
            return data.decode(declared[1].decode())
        if not data.decode(errors="ignore").isascii():
            raise  # Part of it is UTF-8, so one label could come out in two spellings.
        return data.decode("cp1252")


def plain_lines(text: str) -> str:
    """Text with "\\n" for every line end, and without byte-order marks or the DOS end-of-file mark."""
    return text.replace("\r\n", "\n").replace("\r", "\n").lstrip("\ufeff").replace("\n\ufeff", "\n").rstrip("\x1a")


def write_whole(path: "str | os.PathLike[str]", data: str | bytes) -> None:
    """Write a file so that it holds either all of the data or what it held before. Text is written as UTF-8.

    A link is followed and a file keeps its permissions. Devices and pipes cannot be replaced, and are written directly.
    """
    try:
        content = data.encode() if isinstance(data, str) else data
        text = os.fspath(path)
        match = _DESCRIPTOR.fullmatch(text)
        descriptor = int(match[1]) if match else {"/dev/stdout": 1, "/dev/stderr": 2}.get(text)
        if descriptor is not None:
            # Opening the name again would truncate a file that the shell is appending to.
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
