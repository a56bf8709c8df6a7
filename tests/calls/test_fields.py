"""Codes over different fields add up to no linear code."""

from itertools import combinations

import pytest
import reference

import entrobound

POINTS = {str(k): [k & 1, k >> 1 & 1, k >> 2] for k in range(1, 8)}


def matroid_problem(prime, prefix):
    """Each element of each circuit is wanted by a receiver who knows the rest: Fano's mod 2, the non-Fano mod 3."""

    def is_dependent(points):
        return reference.rank([POINTS[k] for k in points], prime) < len(points)

    dependent = [s for size in (3, 4) for s in combinations(POINTS, size) if is_dependent(s)]
    circuits = [s for s in dependent if not any(map(is_dependent, combinations(s, len(s) - 1)))]
    receivers = [(prefix + k, [prefix + j for j in circuit if j != k]) for circuit in circuits for k in circuit]
    return [prefix + k for k in POINTS], receivers


def union(*problems):
    return entrobound.Problem(*(first + second for first, second in zip(*problems)))


@pytest.mark.parametrize(("primes", "one_field"), [((2, 3), False), ((2, 2), True), ((3, 3), True)])
def test_the_best_linear_rate_is_claimed_only_where_one_field_serves(primes, one_field):
    problem = union(matroid_problem(primes[0], "a"), matroid_problem(primes[1], "b"))
    result = entrobound.lower_bound(problem, inequalities="ingleton")
    assert (result.value, result.optimal) == (8, True)
    assert ("best linear rate" in str(result)) == one_field
    for printed in (result.certificate.to_text(), result.certificate.to_markdown(), result.certificate.to_latex()):
        assert ("best rate of a linear code" in " ".join(printed.split())) == one_field


def test_a_message_that_is_sent_as_it_is_suits_any_field():
    problem = union(matroid_problem(3, "a"), (["plain"], [("plain", [])]))
    assert "best linear rate" in str(entrobound.lower_bound(problem, inequalities="ingleton"))
