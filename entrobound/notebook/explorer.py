"""A notebook widget in which arcs are switched on and off."""

from __future__ import annotations

import html
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from typing import Any

from entrobound.calls.api import prove, rate
from entrobound.calls.arc_changes import toggled
from entrobound.calls.results import Report
from entrobound.entropy.errors import IncompleteWarning, InputError
from entrobound.entropy.limits import check_limit
from entrobound.entropy.problem import Problem, Receiver
from entrobound.formats import GraphLike, read
from entrobound.plots import canvas, files, marks
from entrobound.plots.side_information import sketch
from entrobound.solvers.errors import SolverError

_EXAMPLES = ("G_A", "G_B", "C5", "C7", "co-C7", "dC4", "K4", "petersen", "(1|2),(1|3),(2,3|1)")
_MOST_SWITCHES = 16  # along each side of the grid


def explore(graph: GraphLike = "G_A", *, time_limit: float | None = 10) -> Any:
    """A Jupyter widget: pick or type a graph, toggle its arcs, and see its picture, its rate, the proof and the code.

    Parameters
    ----------
    time_limit
        Seconds for each search that a change starts.
    """
    check_limit(time_limit)
    try:
        import ipywidgets
        import matplotlib  # noqa: F401
    except ImportError:
        raise InputError('the explorer needs ipywidgets and matplotlib: pip install ".[notebook]"') from None
    return _Explorer(ipywidgets, graph, time_limit).view


class _Explorer:
    """The widgets, and the problem that they show. Each widget has a CSS class, entrobound-NAME."""

    def __init__(self, widgets: Any, graph: GraphLike, time_limit: float | None) -> None:
        self.widgets, self.time_limit = widgets, time_limit
        self.problem: Problem | None = None
        self.busy = False
        self.examples = widgets.Dropdown(options=_EXAMPLES, value=None, description="Pick")
        self.text = widgets.Text(description="or type", placeholder="(1|2),(2|3),(3|1)", continuous_update=False)
        self.mark = widgets.Dropdown(options=["nothing", *marks.MARKS], description="Mark")
        self.switches = widgets.GridBox()
        self.picture = widgets.Image(format="png", layout={"max_width": "340px", "object_fit": "contain"})
        self.error, self.interval, self.proof, self.code = (widgets.HTML() for _ in range(4))
        for name in ("examples", "text", "mark", "switches", "picture", "error", "interval", "proof", "code"):
            getattr(self, name).add_class(f"entrobound-{name}")
        self.examples.layout.width = self.mark.layout.width = "220px"
        self.text.layout.flex = "1 1 300px"
        row = {"flex_flow": "row wrap", "align_items": "center"}
        self.view = widgets.VBox(
            [
                widgets.HBox([self.examples, self.text, self.mark], layout=row),
                self.error,
                widgets.HBox([self.switches, self.picture], layout=row),
                self.interval,
                self.proof,
                self.code,
            ]
        )
        self._on_change(self.examples, lambda: self._load(self.examples.value))
        self._on_change(self.text, lambda: self._load(self.text.value))
        self._on_change(self.mark, self._draw)
        with self._reporting():
            self._load(graph)

    def _on_change(self, widget: Any, action: Callable[[], None]) -> None:
        def respond(_: object) -> None:
            if not self.busy:  # the explorer's own changes to its controls are not the user's
                with self._reporting():
                    action()

        widget.observe(respond, "value")

    @contextmanager
    def _reporting(self) -> Iterator[None]:
        """Show errors and warnings in the widget. Raised from a callback, they would end up in a log."""
        self.busy, self.error.value, problems = True, "", []
        try:
            with warnings.catch_warnings(record=True) as caught:
                warnings.simplefilter("always", IncompleteWarning)
                yield
        except (InputError, SolverError) as error:
            problems.append(str(error))
        except (Exception, KeyboardInterrupt) as error:
            problems.append(f"{type(error).__name__}: {error}")
        finally:
            self.busy = False
        problems += dict.fromkeys(str(w.message) for w in caught if w.category is IncompleteWarning)
        self.error.value = "".join(f'<div style="color:#C62828">{html.escape(text)}</div>' for text in problems)

    def _load(self, graph: GraphLike) -> None:
        self.problem = read(graph)
        self._name(graph if isinstance(graph, str) else str(self.problem))
        self._build_switches(self.problem)
        self._update(self.problem)

    def _name(self, text: str) -> None:
        self.text.value = text
        self.examples.value = text if text in _EXAMPLES else None

    def _build_switches(self, problem: Problem) -> None:
        """A row for each receiver and a column for each message."""
        widgets, old = self.widgets, self.switches.children
        if max(len(problem.messages), len(problem.receivers)) > _MOST_SWITCHES:
            cells, columns = [widgets.HTML(f"Arcs can be toggled for up to {_MOST_SWITCHES} receivers.")], "auto"
        else:
            cells = [self._heading("knows"), *map(self._heading, problem.messages)]
            for row, receiver in enumerate(problem.receivers):
                cells.append(self._heading(f"wants {receiver.wants}"))
                cells += [self._switch(row, receiver, message) for message in problem.messages]
            columns = "max-content" + " 32px" * len(problem.messages)
        self.switches.layout = widgets.Layout(grid_template_columns=columns, grid_gap="2px", margin="0 30px 0 0")
        self.switches.children = cells
        for cell in old:
            cell.close()

    def _heading(self, text: str) -> Any:
        style = "text-align:center;white-space:nowrap;overflow:hidden;text-overflow:ellipsis;max-width:12em"
        return self.widgets.HTML(f'<div style="{style}" title="{html.escape(text)}">{html.escape(text)}</div>')

    def _switch(self, row: int, receiver: Receiver, message: str) -> Any:
        if message == receiver.wants:
            return self.widgets.HTML()
        layout = {"width": "32px", "margin": "0", "padding": "0"}
        tooltip = f"receiver {receiver.wants} knows message {message}"
        switch = self.widgets.ToggleButton(message in receiver.knows, tooltip=tooltip, layout=layout)
        _paint(switch)
        self._on_change(switch, partial(self._toggle, switch, row, message))
        return switch

    def _toggle(self, switch: Any, row: int, message: str) -> None:
        assert self.problem is not None
        _paint(switch)
        self.problem = toggled(self.problem, row, message)
        self._name(str(self.problem))
        self._update(self.problem)

    def _update(self, problem: Problem) -> None:
        # Whatever fails below, nothing about the last graph stays beside the new one.
        self.interval.value = self.proof.value = self.code.value = ""
        try:
            self._draw()
        except InputError:  # a graph that is too large to draw still has a rate
            self._solve(problem)
            raise
        self._solve(problem)

    def _solve(self, problem: Problem) -> None:
        self.interval.value = "Solving…"
        try:
            report = rate(problem, time_limit=self.time_limit)
        finally:
            self.interval.value = ""
        self.interval.value, self.code.value = _interval(report), _block("Code", report.code.to_text())
        certificate = report.certificate
        if not report.interrupted:
            short = prove(problem, time_limit=self.time_limit).certificate
            certificate = short if short.bound == report.lower else certificate
        self.proof.value = _block("Proof", certificate.to_text())

    def _draw(self) -> None:
        if self.problem is not None:
            self.picture.layout.visibility = "hidden"
            mark = self.mark.value if self.mark.value in marks.MARKS else None
            self.picture.value = files.image(sketch(self.problem, mark, self.time_limit, canvas.legible), "png")
            self.picture.layout.visibility = "visible"


def _paint(switch: Any) -> None:
    switch.icon, switch.button_style = ("check", "primary") if switch.value else ("", "")


def _interval(report: Report) -> str:
    verdict = f"Open: the rate is between {report.lower} and {report.upper}."
    verdict = f"Settled: the rate is {report.lower}." if report.settled else verdict
    facts = [report.problem.summary(), *report.problem.notes]
    if (mais := report.bounds.get("mais")) is not None:
        facts.insert(0, f"MAIS is {mais}.")
    return f'<b style="font-size:120%">{verdict}</b> {html.escape(" ".join(facts))}'


def _block(title: str, text: str) -> str:
    style = "line-height:1.35;max-height:24em;overflow:auto;white-space:pre;margin:0"
    return f'<details open><summary><b>{title}</b></summary><pre style="{style}">{html.escape(text)}</pre></details>'
