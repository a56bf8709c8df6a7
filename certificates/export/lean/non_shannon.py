"""Zhang and Yeung's inequality from a copy, and Ingleton's from a common information. Every term is given G."""

from collections.abc import Iterable
from functools import cache

from entrobound.certificates.export.lean.lemma import Information, Lemma, Use, Variables, inequalities
from entrobound.certificates.kernel.rules import Ingleton, ZhangYeung
from entrobound.certificates.kernel.statement_rules import Context, Independent, Shared, Swap
from entrobound.entropy.forms import LinearForm
from entrobound.entropy.setting import Auxiliary, Common, Copy, Setting
from entrobound.formats.statements.language import read_statement


def instance(rule: ZhangYeung | Ingleton, sets: Iterable[Variables], given: Variables) -> Use:
    """The rule's lemma on four sets, with every term given a fifth."""
    lemma = zhang_yeung() if isinstance(rule, ZhangYeung) else ingleton()
    return Use(lemma, dict(zip("ABCDG", [*sets, given])), {})


@cache
def zhang_yeung() -> Lemma:
    lemma = _begun(
        "Zhang and Yeung's inequality",
        "2I(C;D|G) <= I(A;B|G) + I(A;C,D|G) + 3I(C;D|A,G) + I(C;D|B,G)",
        Copy(("R",), ("A",), frozenset("CDG")),
        "A;B;GR A;R;CG A;R;DG A;R;BCDG B;R;CG B;R;DG B;R;ACDG C;D;AGR C;D;BGR C;R;ABG D;R;ABCG",
    )
    context = Context(lemma.setting, LinearForm())
    facts: list[tuple[int, Swap | Independent]] = [(3, Independent(0, frozenset("AB")))]
    facts += [(times, Swap(0, frozenset(given))) for times, given in [(1, "GR"), (2, "ACG"), (2, "ADG"), (3, "CDGR")]]
    for times, rule in facts:
        lemma.copy_facts[0][rule.form(context)] = rule
        lemma.add(times, [rule.form(context)])
    return lemma


@cache
def ingleton() -> Lemma:
    lemma = _begun(
        "Ingleton's inequality",
        "I(C;D|G) <= I(A;B|G) + I(C;D|A,G) + I(C;D|B,G)",
        Common(("W",), frozenset("CG"), frozenset("DG")),
        "A;B;GW W;W;ABG C;D;AGW W;W;ACDG C;D;BGW W;W;BCDG W;A;CG W;A;DG W;B;CG W;B;DG G;G;W",
    )
    context = Context(lemma.setting, LinearForm())
    for times, part in [(2, "a"), (2, "b"), (1, "size")]:
        lemma.add(times, [Shared(0, part).form(context)])
    return lemma


def _begun(title: str, claim: str, auxiliary: Auxiliary, shannon: str) -> Lemma:
    """The lemma with its Shannon steps, of which "A;B;CD" is I(A;B|C,D)."""
    (inequality,) = inequalities(read_statement(claim, title)[0])
    lemma = Lemma(title, Setting(tuple("ABCDG"), auxiliaries=(auxiliary,)), [], inequality)
    lemma.add(1, (Information(*map(frozenset, word.split(";"))) for word in shannon.split()))
    return lemma
