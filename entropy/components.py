"""Strongly connected components, over which the bound and the broadcast rate both add up."""

from collections.abc import Iterator

from entrobound.entropy.problem import Problem


def components(problem: Problem) -> list[tuple[str, ...]]:
    """The components, ordered so that receivers know only messages of their own and of earlier ones.

    A message that nobody wants, or that has no size, costs nothing and is in no component. This is Tarjan's
    algorithm: no clock can stop it, and networkx takes seconds just to hold a graph with a million arcs.
    """
    known = problem.side_information
    unplaced = {m for m in problem.messages if known[m] and problem.weights[m]}
    found: list[tuple[str, ...]] = []
    waiting: list[str] = []  # seen, and not yet in a component
    reaches: dict[str, int] = {}  # the earliest place in that list that each message is known to reach
    path: list[tuple[str, int, Iterator[str]]] = []  # a message, its own place, and the arcs still to follow

    def enter(message: str) -> None:
        reaches[message] = len(waiting)
        path.append((message, len(waiting), iter(problem.ordered(frozenset().union(*known[message])))))
        waiting.append(message)

    for root in problem.messages:
        if root in unplaced:
            enter(root)
        while path:
            message, place, arcs = path[-1]
            if (unseen := next((m for m in arcs if m not in reaches and m in unplaced), None)) is not None:
                enter(unseen)
                continue
            path.pop()
            reaches[message] = min(map(reaches.__getitem__, unplaced & frozenset([message]).union(*known[message])))
            if reaches[message] == place:
                found.append(tuple(problem.ordered(waiting[place:])))
                unplaced.difference_update(waiting[place:])
                del waiting[place:]
    return found
