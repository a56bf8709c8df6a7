"""The known results on which a proof may rest, each in general form and with its source."""

from collections.abc import Iterable

from entrobound.certificates.export.notation import Notation
from entrobound.certificates.kernel.rules import Ingleton, Rule, ZhangYeung
from entrobound.entropy.setting import Common, Copy

LEMMAS = {
    Copy: "By the copy lemma, any variables have a copy over any others: given those, it has the same distribution "
    "as the originals, and is independent of all earlier variables.",
    Common: "Two subspaces have a common information, their intersection: it is a function of each, and its entropy is "
    "their mutual information.",
}
# Whose it is, where it appeared, of whom it holds, and its two sides.
_INEQUALITIES = {
    ZhangYeung: (
        "Zhang and Yeung (IEEE Trans. Inf. Theory 44, 1998)",
        "random variables",
        ("2I(C;D)", "I(A;B) + I(A;C,D) + 3I(C;D|A) + I(C;D|B)"),
    ),
    Ingleton: (
        "Ingleton (Representation of matroids, 1971)",
        "linear functions",
        ("I(C;D)", "I(A;B) + I(C;D|A) + I(C;D|B)"),
    ),
}


def inequalities_in(rules: Iterable[Rule], n: Notation, given: str = "") -> list[str]:
    """A sentence on each non-Shannon inequality among the rules. Every term is conditioned on ``given``."""
    used, sentences = set(map(type, rules)), []
    for rule, (source, subject, sides) in _INEQUALITIES.items():
        if rule in used:
            formula = n.math(f" {n.AT_MOST} ".join(sides).replace("|", n.BAR))
            sentences.append(f"By the inequality of {source}, all {subject} {n.math('A,B,C,D')} have {formula}.")
            sentences += [f"It is used below with every term conditioned on {n.math(given)}."] if given else []
    return sentences
