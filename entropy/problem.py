"""The index-coding problem: labelled messages, and receivers that each want one and know some."""

from __future__ import annotations

import json
import re
from collections.abc import Collection, Iterable, Mapping, Sequence, Set
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from types import MappingProxyType
from typing import TYPE_CHECKING, Any, NamedTuple

from entrobound.entropy import strict_json
from entrobound.entropy.errors import InputError, brief
from entrobound.entropy.numbers import exact_number, stored_number

if TYPE_CHECKING:
    import networkx as nx

CONVENTION = "an arc i→j means that receiver i knows message j"
_ONE = Fraction(1)
_PLAIN = re.compile(r"\w+")
_SURROGATE = re.compile("[\ud800-\udfff]")


class Receiver(NamedTuple):
    """A receiver that wants one message and knows a set of others."""

    wants: str
    knows: frozenset[str]


@dataclass(frozen=True, eq=False, init=False, repr=False)
class Problem:
    """An index-coding problem. Immutable; the order of messages and receivers does not affect equality.

    Parameters
    ----------
    messages
        Distinct labels.
    receivers
        Pairs (wants, knows). Several may want one message, and a message may be wanted by none.
    weights
        Sizes of at least 0, in units of q bits, by label. The default is 1.
    source, notes
        The format that the problem was read from, and the choices that the reader made. Shown, never stored.

    Examples
    --------
    >>> print(Problem(["a", "b"], [("a", ["b"]), ("b", [])]))
    (a|b),(b|-)
    """

    messages: tuple[str, ...]
    receivers: tuple[Receiver, ...]
    weights: Mapping[str, Fraction]
    source: str | None
    notes: tuple[str, ...]

    def __init__(
        self,
        messages: Iterable[str],
        receivers: Iterable[tuple[str, Iterable[str]]],
        weights: Mapping[str, Any] | None = None,
        *,
        source: str | None = None,
        notes: Iterable[str] = (),
    ) -> None:
        labels = strict_json.labels(list(messages), "messages")
        if _SURROGATE.search("".join(labels)):
            raise InputError("messages: a label holds a lone surrogate, which is not Unicode text")
        sizes = dict.fromkeys(labels, _ONE)
        for message, weight in (weights or {}).items():
            if message not in sizes:
                raise InputError(f"weights: {not_a_message(message, labels)}")
            sizes[message] = exact_number(weight, f"the weight of {brief(message)}")
            if sizes[message] < 0:
                raise InputError(f"the weight of {brief(message)} is negative ({weight}); weights are at least 0")
        listed = tuple(Receiver(wants, frozenset(knows)) for wants, knows in receivers)
        everything = frozenset(labels)
        for wants, knows in listed:
            if wants not in everything:
                raise InputError(f"a receiver wants {brief(wants)}, but {not_a_message(wants, labels)}")
            if wants in knows:
                raise InputError(f"receiver {brief(wants)} knows its own message")
            if not knows <= everything:
                stray = min(knows - everything, key=str)
                raise InputError(f"receiver {brief(wants)} knows {brief(stray)}, but {not_a_message(stray, labels)}")
        vars(self).update(
            messages=labels, receivers=listed, weights=MappingProxyType(sizes), source=source, notes=tuple(notes)
        )

    @cached_property
    def everything(self) -> frozenset[str]:
        """V, the set of all messages."""
        return frozenset(self.messages)

    @cached_property
    def index(self) -> Mapping[str, int]:
        """The position of each label in ``messages``."""
        return MappingProxyType({message: i for i, message in enumerate(self.messages)})

    @cached_property
    def side_information(self) -> Mapping[str, tuple[frozenset[str], ...]]:
        """For each message, what each of its receivers knows."""
        found: dict[str, dict[frozenset[str], None]] = {message: {} for message in self.messages}
        for wants, knows in self.receivers:
            found[wants][knows] = None
        return MappingProxyType({message: tuple(sets) for message, sets in found.items()})

    @cached_property
    def is_unicast(self) -> bool:
        """Whether each message has exactly one receiver, so that the problem is a graph."""
        return all(len(sets) == 1 for sets in self.side_information.values())

    @cached_property
    def is_weighted(self) -> bool:
        """Whether some weight differs from 1."""
        return any(weight != 1 for weight in self.weights.values())

    @cached_property
    def arcs(self) -> tuple[tuple[str, str], ...]:
        """The pairs (i, j) where some receiver of i knows j."""
        known = self.side_information
        return tuple((i, j) for i in self.messages for j in self.ordered(frozenset().union(*known[i])))

    def weight(self, messages: Collection[str]) -> Fraction:
        """w(S), the total weight of some messages."""
        return sum((self.weights[m] for m in messages), Fraction()) if self.is_weighted else Fraction(len(messages))

    def can_decode(self, message: str, known: Set[str]) -> bool:
        """Whether some receiver of the message knows nothing outside ``known``."""
        return any(knows <= known for knows in self.side_information[message])

    def ordered(self, messages: Iterable[str]) -> list[str]:
        """Some messages, in the problem's order."""
        return sorted(messages, key=self.index.__getitem__)

    def spell(self, messages: Iterable[str]) -> str:
        """A set of messages as text."""
        return "{" + ", ".join(map(quoted, self.ordered(messages))) + "}"

    def receiver_name(self, receiver: Receiver) -> str:
        """The wanted label, or (wants|knows) where several receivers want that message."""
        alone = len(self.side_information[receiver.wants]) == 1
        return quoted(receiver.wants) if alone else self._spell_receiver(receiver)

    def _spell_receiver(self, receiver: Receiver) -> str:
        return f"({quoted(receiver.wants)}|{','.join(map(quoted, self.ordered(receiver.knows))) or '-'})"

    def induced(self, messages: Iterable[str]) -> Problem:
        """The problem on some messages: their receivers, knowing only what lies among them."""
        kept = self.ordered(messages)
        if len(kept) == len(self.messages):
            return self
        inside = frozenset(kept)
        receivers = [(message, knows & inside) for message in kept for knows in self.side_information[message]]
        return Problem(kept, receivers, {m: self.weights[m] for m in kept} if self.is_weighted else None)

    def with_weights(self, weights: Mapping[str, Any] | None) -> Problem:
        """The same problem with other weights."""
        return Problem(self.messages, self.receivers, weights, source=self.source, notes=self.notes)

    def summary(self, *, source: bool = True) -> str:
        """One line on what was read. Without the source, which may name a file, it holds no text of the user's."""
        counts = [counted(len(self.messages), "message")]
        if not self.is_unicast:
            counts.append(counted(len(self.receivers), "receiver"))
        counts.append(counted(sum(len(receiver.knows) for receiver in self.receivers), "arc"))
        if self.is_weighted:
            counts.append("weighted")
        start = f"Read {self.source}" if source and self.source else "Problem"
        return f"{start}: {', '.join(counts)}; {CONVENTION}."

    def to_networkx(self) -> nx.DiGraph:
        """The side-information graph, with an arc i→j where some receiver of i knows j."""
        import networkx as nx

        graph = nx.DiGraph()
        graph.add_nodes_from(self.messages)
        graph.add_edges_from(self.arcs)
        return graph

    def to_dict(self) -> dict[str, Any]:
        """The problem JSON, as Python data."""
        data: dict[str, Any] = {
            "messages": list(self.messages),
            "receivers": [{"wants": wants, "knows": self.ordered(knows)} for wants, knows in self.receivers],
        }
        if self.is_weighted:
            data["weights"] = {message: str(weight) for message, weight in self.weights.items()}
        return data

    @classmethod
    def from_dict(cls, data: object) -> Problem:
        """Read the problem JSON from Python data."""
        fields = strict_json.record(data, "problem", ("messages", "receivers"), ("weights",))
        receivers = []
        for number, item in enumerate(strict_json.array(fields["receivers"], "receivers"), 1):
            place = f"entry {number} of receivers"
            entry = strict_json.record(item, place, ("wants", "knows"))
            receivers.append((strict_json.label(entry["wants"], place), strict_json.labels(entry["knows"], place)))
        weights = {
            message: stored_number(weight, f"the weight of {brief(message)}")
            for message, weight in strict_json.mapping(fields.get("weights", {}), "weights").items()
        }
        return cls(strict_json.labels(fields["messages"], "messages"), receivers, weights)

    @cached_property
    def _key(self) -> tuple[frozenset[Any], ...]:
        unusual = frozenset(item for item in self.weights.items() if item[1] != 1)
        return self.everything, frozenset(self.receivers), unusual

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Problem) and self._key == other._key

    def __hash__(self) -> int:
        return hash(self._key)

    def __reduce__(self) -> tuple[Any, ...]:
        weights = dict(self.weights) if self.is_weighted else None
        return Problem, (self.messages, self.receivers, weights), {"source": self.source, "notes": self.notes}

    def __str__(self) -> str:
        return ",".join(map(self._spell_receiver, self.receivers)) or "()"

    def __repr__(self) -> str:
        text = str(self)
        return f"<Problem {text if len(text) <= 200 else 'on ' + counted(len(self.messages), 'message')}>"


def quoted(label: str) -> str:
    """A label as it stands among others in text: bare if it is one word, else as a JSON string."""
    return label if _PLAIN.fullmatch(label) else json.dumps(label, ensure_ascii=not label.isprintable())


def counted(count: int, noun: str) -> str:
    """A count with its noun: "1 arc", "2 arcs"."""
    return f"{count:,} {plural(noun, count)}"


def plural(noun: str, count: int) -> str:
    return noun if count == 1 else f"{noun}s"


def first_few(items: Sequence[str], most: int) -> str:
    """Items with commas between them, and dots in place of those past the most."""
    return ", ".join([*items[:most], "..."] if len(items) > most else items)


def not_a_message(label: object, messages: tuple[str, ...]) -> str:
    """The part of an error message that says which labels exist."""
    shown = first_few([quoted(message) for message in messages[:13]], 12)
    return f"{brief(label)} is not a message ({'the messages are ' + shown if messages else 'there are none'})"
