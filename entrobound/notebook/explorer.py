"""The way in to the explorer, which needs ipywidgets only once it is called."""

from __future__ import annotations

from typing import TYPE_CHECKING

from entrobound.entropy.errors import InputError
from entrobound.entropy.limits import check_limit
from entrobound.formats import GraphLike

if TYPE_CHECKING:
    from entrobound.notebook.widget import Explorer


def explore(graph: GraphLike = "G_A", *, time_limit: float | None = 10) -> Explorer:
    """A Jupyter widget: pick or type a graph, toggle its arcs, and see its picture, its rate, the proof and the code.

    The widget's ``problem``, ``report`` and ``certificate`` are those that it shows at the moment.

    Parameters
    ----------
    time_limit
        Seconds for each search that a change starts.
    """
    check_limit(time_limit)
    try:
        import ipywidgets  # noqa: F401
        import matplotlib  # noqa: F401
    except ImportError:
        raise InputError('the explorer needs ipywidgets and matplotlib: pip install ".[notebook]"') from None
    from entrobound.notebook.widget import Explorer

    return Explorer(graph, time_limit)
