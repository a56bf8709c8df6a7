"""Writing to the terminal and to files."""

import io
import os
import sys

from entrobound.certificates.export.text import to_ascii
from entrobound.entropy.errors import InputError
from entrobound.formats.files import write_whole


def use_utf8() -> None:
    """Make standard output and error UTF-8, whatever the platform's default, as the files that we write are."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")


def emit(text: str, path: str | None = None, *, ascii: bool = False) -> None:
    """Write a result to a file, whole or not at all, or else to standard output."""
    text = (to_ascii(text) if ascii else text).rstrip("\n") + "\n"
    if path not in (None, "-"):
        write_whole(str(path), text)
        return
    try:
        print(text, end="", flush=True)
    except BrokenPipeError:
        raise
    except OSError as error:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        raise InputError(f"cannot write the result: {error.strerror}") from None


def complain(text: str) -> None:
    print(f"entrobound: {text}", file=sys.stderr)
