"""Writing to the terminal and to files."""

import os
import sys
from typing import TextIO

from entrobound.certificates.export.text import to_ascii
from entrobound.entropy.errors import InputError
from entrobound.formats.files import write_whole


def _for(stream: TextIO, text: str) -> str:
    """The text, in ASCII if the stream cannot take it as it is."""
    try:
        text.encode(stream.encoding or "utf-8")
    except UnicodeEncodeError:
        return to_ascii(text)
    return text


def emit(text: str, path: str | None = None, *, ascii: bool = False) -> None:
    """Write a result to a file, whole or not at all, or else to standard output."""
    text = (to_ascii(text) if ascii else text).rstrip("\n") + "\n"
    if path not in (None, "-"):
        write_whole(str(path), text)
        return
    try:
        print(_for(sys.stdout, text), end="", flush=True)
    except BrokenPipeError:
        raise
    except OSError as error:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        raise InputError(f"cannot write the result: {error.strerror}") from None


def complain(text: str) -> None:
    print(_for(sys.stderr, f"entrobound: {text}"), file=sys.stderr)
