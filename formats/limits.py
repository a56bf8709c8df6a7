"""How large an input may be. Past a limit comes a refusal, before the memory is spent."""

from entrobound.entropy.errors import InputError

MAX_VERTICES = 100_000
MAX_ARCS = 2_000_000
MAX_BYTES = 64 * 2**20
MAX_NESTING = 100


def check_vertices(count: int) -> None:
    """Refuse a number of vertices above the limit."""
    if count > MAX_VERTICES:
        raise InputError(f"too many vertices: {count:,}, and the limit is {MAX_VERTICES:,}")


def check_arcs(count: int) -> None:
    """Refuse a number of arcs above the limit."""
    if count > MAX_ARCS:
        raise InputError(f"too many arcs: the limit is {MAX_ARCS:,}")


def check_nesting(depth: int) -> None:
    """Refuse brackets or elements that lie deeper than the limit."""
    if depth > MAX_NESTING:
        raise InputError(f"nested too deeply: the limit is {MAX_NESTING} levels")


def spell_too_large(format: str) -> str:
    """Why a dense format cannot be written."""
    return f"the graph is too large for {format}: the text would pass {MAX_BYTES // 2**20} MiB; write an edgelist"
