"""Whether a problem has the shape that a format can hold. A writer refuses what it would lose."""

from entrobound.entropy.errors import InputError, brief
from entrobound.entropy.problem import Problem


def require_unweighted(problem: Problem, format: str) -> None:
    """Refuse a problem whose messages differ in size."""
    if problem.is_weighted:
        raise InputError(f"{format} cannot hold the weights of messages; the format json can")


def require_graph(problem: Problem, format: str) -> None:
    """Refuse a problem that is more than a directed graph."""
    require_unweighted(problem, format)
    if not problem.is_unicast:
        message, sets = next(item for item in problem.side_information.items() if len(item[1]) != 1)
        raise InputError(
            f"{format} holds one receiver for each message, but {brief(message)} has {len(sets)}; "
            "the format json holds every problem"
        )


def edges_of(problem: Problem, format: str) -> list[tuple[int, int]]:
    """The edges of an undirected graph, as positions i < j."""
    require_graph(problem, format)
    for i, j in problem.arcs:
        if i not in problem.side_information[j][0]:
            raise InputError(
                f"{format} holds undirected graphs, but {brief(i)} knows {brief(j)} and not the other way; "
                "digraph6 holds arcs"
            )
    index = problem.index
    return [(index[i], index[j]) for i, j in problem.arcs if index[i] < index[j]]
