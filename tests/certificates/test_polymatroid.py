"""The checker's pair test, against every rule on all 2^n sets."""

import random
from fractions import Fraction

import pytest
import reference

from entrobound import InvalidCertificate, Problem
from entrobound.certificates.export import referee
from entrobound.steps import Polymatroid


def seeded_case(seed, unit):
    """A problem that a permutation keeps, and values near the rank function of a code that it keeps too."""
    rng = random.Random(seed)
    labels = list("abcde"[: rng.randint(2, 5)])
    move = dict(zip(labels, rng.sample(labels, len(labels)) if seed % 2 else labels))

    def orbit(members):
        found = [tuple(members)]
        while (image := tuple(move[m] for m in found[-1])) != found[0]:
            found.append(image)
        return found

    weights = {}
    for m in labels:
        weights.update(dict.fromkeys((image for (image,) in orbit([m])), rng.choice([0, 1, 1, 1, 2, Fraction(1, 2)])))
    picked = [rng.sample(labels, rng.randint(max(1, len(labels) - 2), len(labels))) for _ in range(rng.randint(0, 2))]
    receivers = [(wants, knows) for members in picked for wants, *knows in orbit(members)]
    problem = Problem(labels, receivers, {m: w * unit for m, w in weights.items()})
    total, spare = problem.weight(labels), rng.randint(0, 3) * unit
    every = reference.subsets(labels)
    listed = [
        (s, min(total, problem.weight(s) + spare) + rng.choice([0, 0, 0, 0, 0, 1, -1]) * Fraction(unit, 2))
        for s in rng.choices(every, k=rng.randint(1, len(every)))
    ]
    expanded = [(frozenset(image), value) for s, value in listed for image in orbit(s)]
    return problem, listed, move, expanded


def by_definition(problem, expanded):
    """F(∅), or None unless the format's conditions hold. If they do, so must every Shannon rule."""
    every = reference.subsets(problem.messages)
    F = {s: min(value + problem.weight(s - c) for c, value in expanded) for s in every}
    valid = (
        F[every[-1]] >= problem.weight(problem.messages)
        and all(F[knows | {wants}] == F[knows] for wants, knows in problem.receivers)
        and all(F[a] + F[b] >= F[a | b] + F[a & b] for a in every for b in every)
    )
    assert all(F[s] <= F[s | {m}] <= F[s] + problem.weights[m] for s in every for m in problem.messages)
    return F[every[0]] if valid else None


@pytest.mark.parametrize("unit", [1, 30, 10**25])
@pytest.mark.parametrize(("most_tabulated", "few"), [(26, 99), (0, 99), (0, 0)], ids=["table", "each set", "each row"])
def test_a_witness_is_accepted_just_when_it_obeys_every_rule_on_every_set(unit, most_tabulated, few, monkeypatch):
    monkeypatch.setattr("entrobound.certificates.kernel.polymatroid._FEW", few)
    monkeypatch.setattr("entrobound.certificates.kernel.polymatroid._MOST_TABULATED", most_tabulated)
    reasons = []
    for seed in range(250):
        problem, listed, move, expanded = seeded_case(seed, unit)
        try:
            value = Polymatroid(listed, [move]).value(problem, lambda: None)
        except InvalidCertificate as error:
            value = None
            reasons.append(str(error))
        assert value == by_definition(problem, expanded), seed
    assert 50 < len(reasons) < 200
    assert all(any(kind in reason for reason in reasons) for kind in ("F(V)", "does not decode", "not submodular"))


def test_the_script_accepts_the_same_witnesses():
    for seed in range(250):
        problem, listed, move, expanded = seeded_case(seed, 1)
        entries = [{"set": list(s), "value": str(value)} for s, value in listed]
        try:
            about = referee.read_problem(problem.to_dict())
            value = referee.polymatroid_value(about, {"values": entries, "symmetries": [move]})
        except referee.Invalid:
            value = None
        assert value == by_definition(problem, expanded), seed


@pytest.mark.parametrize("n", [30, 64, 70])
def test_a_witness_on_many_messages_needs_no_table(n):
    problem = Problem(map(str, range(n)), [])
    everything = problem.everything
    assert Polymatroid([([], 3), (everything, n)]).value(problem, lambda: None) == 3
    # F(V) is n and F({0}) is 2, which is more than these two sets hold between them.
    halves = [problem.messages[: n // 2], ["0", *problem.messages[n // 2 :]]]
    with pytest.raises(InvalidCertificate, match="not submodular"):
        Polymatroid([([], 1), *((half, len(half)) for half in halves)]).value(problem, lambda: None)
