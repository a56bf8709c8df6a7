"""Message sizes as users give them: in message order, by label, or as the text "1,1,1/2"."""

import re
from collections.abc import Iterable, Mapping, Set
from typing import Any

from entrobound.entropy.errors import InputError, brief
from entrobound.entropy.problem import Problem, counted, quoted
from entrobound.formats.labels import is_counter, texts_of


def weighted(problem: Problem, weights: Any) -> Problem:
    """The problem with these weights. A mapping changes only the messages that it names."""
    if isinstance(weights, str):
        weights = _from_text(weights)
    notes = list(problem.notes)
    if isinstance(weights, Mapping) or hasattr(weights, "items"):
        pairs = list(weights.items())
        texts = texts_of(label for label, _ in pairs)
        sizes = {**problem.weights, **{texts[label]: weight for label, weight in pairs}}
    elif isinstance(weights, Iterable) and not isinstance(weights, Set | bytes) and getattr(weights, "ndim", 1) == 1:
        listed = list(weights)
        if len(listed) != len(problem.messages):
            raise InputError(
                f"--weights gives {counted(len(listed), 'weight')} for {counted(len(problem.messages), 'message')}; "
                f"give one for each, in the order {_order(problem)}"
            )
        sizes = dict(zip(problem.messages, listed))
        if not is_counter(list(problem.messages)):
            notes.append(f"The weights go to the messages in the order {_order(problem)}.")
    else:
        raise InputError(f"weights must be a list, a dict by label, or text such as '1,1,1/2'; not {brief(weights)}")
    return Problem(problem.messages, problem.receivers, sizes, source=problem.source, notes=notes)


def _order(problem: Problem) -> str:
    shown = ", ".join(map(quoted, problem.messages[:12]))
    return f"{shown}, ..." if len(problem.messages) > 12 else shown


def _from_text(text: str) -> list[str] | dict[str, str]:
    text = text.strip()
    if text[:1] + text[-1:] in ("[]", "()"):
        text = text[1:-1]
    items = (
        [item.strip() for item in text.split(";" if ";" in text else ",")] if re.search("[,;=]", text) else text.split()
    )
    if "=" not in text:
        return items
    pairs = [item.rpartition("=") for item in items]
    if not all(sign for _, sign, _ in pairs):
        raise InputError("--weights mixes label=weight with bare weights; use one form")
    texts_of(label.strip() for label, _, _ in pairs)
    return {label.strip(): weight for label, _, weight in pairs}
