"""The rules of auxiliary variables hold on real variables, and give a non-Shannon inequality."""

import random
from itertools import combinations

import numpy as np
import pytest
import reference
from scipy import optimize
from statement_cases import ZHANG_YEUNG, statement, step

from entrobound import check
from entrobound.certificates.kernel.rules import Submodular
from entrobound.certificates.kernel.statement_reading import read_statement
from entrobound.certificates.kernel.statement_rules import Context, Independent, Shared, Swap
from entrobound.entropy.forms import LinearForm
from entrobound.entropy.setting import Common, Copy, Setting


def with_a_copy(p, of, over):
    """The distribution with an axis more for each of ``of``, which is drawn afresh given ``over``."""
    axes, new = list(range(p.ndim)), list(range(p.ndim, p.ndim + len(of)))
    pair = np.einsum(p, axes, over + of)
    return np.einsum(p, axes, pair, over + new, 1 / np.einsum(p, axes, over), over, axes + new)


@pytest.mark.parametrize("seed", range(15))
def test_the_rules_of_a_copy_hold_on_real_copies(seed):
    rng, names, copies = random.Random(seed), "ABCDRSTU", []
    p = np.random.default_rng(seed).dirichlet(np.full(24, 0.5)).reshape(2, 3, 2, 2)
    for _ in range(2):
        order, size = rng.sample(range(p.ndim), p.ndim), rng.randint(1, 2)
        of, over = order[:size], order[size : size + rng.randint(0, 2)]
        copies.append(
            Copy(tuple(names[p.ndim :][:size]), tuple(names[i] for i in of), frozenset(names[i] for i in over))
        )
        p = with_a_copy(p, of, over)

    def H(some):
        marginal = np.einsum(p, range(p.ndim), [names.index(name) for name in some])
        return -(marginal * np.log2(marginal)).sum()

    context = Context(Setting(tuple("ABCD"), auxiliaries=tuple(copies)), LinearForm())
    for index, (new, of, over) in enumerate(copies):
        rules = [Swap(index, s) for s in reference.subsets([*new, *of, *over])]
        rules += [Independent(index, s) for s in reference.subsets(names[: names.index(new[0])])]
        assert max(abs(sum(c * H(s) for s, c in context.expression(rule).items())) for rule in rules) < 1e-9


@pytest.mark.parametrize("seed", range(15))
def test_the_rules_of_common_information_hold_on_subspaces(seed):
    def span(vectors):
        found = {0}
        for vector in vectors:
            found |= {other ^ vector for other in found}
        return found

    rng = random.Random(seed)
    spaces = {name: span(rng.sample(range(32), 3)) for name in "AB"}
    spaces["W"] = spaces["A"] & spaces["B"]
    context = Context(Setting(("A", "B"), auxiliaries=(Common(("W",), frozenset("A"), frozenset("B")),)), LinearForm())
    for part in ("a", "b", "size"):
        terms = context.expression(Shared(0, part)).items()
        assert sum(c * np.log2(len(span(v for name in s for v in spaces[name]))) for s, c in terms) == 0


def test_one_copy_proves_zhang_and_yeungs_inequality():
    """A plain program over all sets finds the multipliers."""
    data = statement(
        "ABCD", [], ZHANG_YEUNG, auxiliaries=[{"kind": "copy", "as": ["R"], "of": ["A"], "over": ["C", "D"]}]
    )
    claim, every = read_statement(data), reference.subsets("ABCDR")
    options = [(Swap(0, s), step("copy", index=0, set=sorted(s))) for s in reference.subsets("ACDR")]
    options.append((Independent(0, frozenset("AB")), step("independent", index=0, set=["A", "B"])))
    options += [(Submodular(a, b), step("submodular", a=sorted(a), b=sorted(b))) for a, b in combinations(every, 2)]
    forms = [Context(claim.setting, claim.claim).expression(rule) for rule, _ in options]
    matrix, goal = [[float(f.get(s, 0)) for f in forms] for s in every], [float(claim.claim.get(s, 0)) for s in every]
    times = optimize.linprog(np.ones(len(forms)), A_eq=matrix, b_eq=goal, method="highs-ds").x
    proof = [stored | {"times": f"{round(60 * c)}/60"} for c, (_, stored) in zip(times, options) if c > 1e-9]
    text = " ".join(check(data | {"proof": proof}).to_text().split())
    assert text.count("copy lemma") == 1 and "Let R be a copy of A over (C,D)." in text
