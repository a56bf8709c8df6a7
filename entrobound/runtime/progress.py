"""A line on a terminal that shows the best interval so far."""

import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

_DELAY, _REFRESH = 1.0, 0.2  # seconds
_showing = threading.Lock()


def on_terminal() -> bool:
    """Whether a person is watching standard error."""
    return sys.stderr is not None and sys.stderr.isatty()


def silence() -> None:
    """Show no such line in this process, which is a worker."""
    _showing.acquire(blocking=False)


@contextmanager
def status_line(describe: Callable[[], str]) -> Iterator[None]:
    """Show a status once the block has run for a second, and wipe it at the end."""
    if not on_terminal() or not _showing.acquire(blocking=False):
        yield
        return
    done, start = threading.Event(), time.monotonic()

    def show() -> None:
        width, pause = 0, _DELAY
        while not done.wait(pause):
            line = f"{time.monotonic() - start:.0f} s: {describe()} (Ctrl-C gives the best so far)"[:79]
            width, pause = max(width, len(line)), _REFRESH
            print(f"\r{line:<{width}}", end="", file=sys.stderr, flush=True)
        if width:
            print(f"\r{' ' * width}\r", end="", file=sys.stderr, flush=True)

    thread = threading.Thread(target=show, daemon=True)
    thread.start()
    try:
        yield
    finally:
        done.set()
        thread.join()
        _showing.release()
