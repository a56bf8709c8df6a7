"""The explorer's grid of switches: a row for each receiver and a column for each message. It imports ipywidgets."""

import html
from collections.abc import Callable

import ipywidgets as widgets

from entrobound.entropy.problem import Problem, Receiver
from entrobound.plots.canvas import shortened

_MOST_SWITCHES = 16  # along each side
_WIDEST_LEVEL_NAME = 2  # characters above a switch; longer names stand upright


class Grid(widgets.GridBox):
    """``on_press`` hears the row of the receiver, and the message."""

    children: tuple[widgets.Widget, ...]

    def __init__(self, on_press: Callable[[int, str], None]) -> None:
        super().__init__()
        self._on_press = on_press

    def show(self, problem: Problem | None) -> None:
        old = self.children
        if problem is None:
            cells, columns = [], 0
        elif max(len(problem.messages), len(problem.receivers)) > _MOST_SWITCHES:
            cells, columns = [widgets.HTML(f"Arcs can be toggled for up to {_MOST_SWITCHES} receivers.")], 0
        else:
            cells, columns = self._cells(problem), len(problem.messages)
        self.layout.grid_template_columns = "max-content" + " 32px" * columns
        self.children = tuple(cells)
        for cell in old:
            for widget in (cell, cell.layout, cell.style):
                widget.close()

    def _cells(self, problem: Problem) -> list[widgets.Widget]:
        upright = any(len(shortened(message)) > _WIDEST_LEVEL_NAME for message in problem.messages)
        kind = "column entrobound-upright" if upright else "column"
        cells = [_heading("knows", "row"), *(_heading(shortened(message), kind) for message in problem.messages)]
        for row, receiver in enumerate(problem.receivers):
            cells.append(_heading(f"wants {shortened(receiver.wants)}", "row"))
            cells += [self._switch(row, receiver, message) for message in problem.messages]
        return cells

    def _switch(self, row: int, receiver: Receiver, message: str) -> widgets.Widget:
        if message == receiver.wants:
            return widgets.HTML()
        tooltip = f"receiver {receiver.wants} knows message {message}"
        switch = widgets.ToggleButton(message in receiver.knows, tooltip=tooltip)
        _paint(switch)

        def pressed(_: object) -> None:
            _paint(switch)
            self._on_press(row, message)

        switch.observe(pressed, "value")
        return switch


def _heading(text: str, kind: str) -> widgets.HTML:
    return widgets.HTML(f'<div class="entrobound-{kind}">{html.escape(text)}</div>')


def _paint(switch: widgets.ToggleButton) -> None:
    switch.icon, switch.button_style = ("check", "primary") if switch.value else ("", "")
