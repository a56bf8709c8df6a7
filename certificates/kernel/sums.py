"""Linear forms, added up exactly by SymPy."""

from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction

from sympy import QQ
from sympy.polys.matrices import DomainMatrix

from entrobound.certificates.kernel.errors import InvalidCertificate
from entrobound.certificates.kernel.values import Messages
from entrobound.entropy.numbers import spell_number
from entrobound.entropy.problem import Problem, quoted

# A set S stands for F(S), a name for a message's weight or an unknown, and None for the constant.
# The sets themselves are the keys, so no two symbols can be confused through their printed names.
Symbol = Messages | str | None
Form = Mapping[Symbol, Fraction | int]
Namer = Callable[[Messages | str], str]


def weighted_sum(times: Sequence[Fraction], forms: Sequence[Form]) -> dict[Symbol, Fraction]:
    """Σ times·form without its zero terms, as the product of a row and a sparse matrix."""
    column: dict[Symbol, int] = {}
    rows = {}
    for k, form in enumerate(forms):
        if row := {column.setdefault(x, len(column)): QQ(c.numerator, c.denominator) for x, c in form.items() if c}:
            rows[k] = row
    if not rows:
        return {}
    multiples = DomainMatrix({0: {k: QQ(times[k].numerator, times[k].denominator) for k in rows}}, (1, len(forms)), QQ)
    total, symbols = multiples * DomainMatrix(rows, (len(forms), len(column)), QQ), list(column)
    return {symbols[j]: Fraction(int(c.numerator), int(c.denominator)) for (_, j), c in total.to_dok().items()}


def require_equal(total: Form, goal: Form, name: Namer) -> None:
    """Refuse a sum of steps that is not the goal, and say what is left over."""
    if left := {x: c for x in {**total, **goal} if (c := total.get(x, 0) - goal.get(x, 0))}:
        raise InvalidCertificate(f"the steps do not add up to {spell(goal, name)}; left over: {spell(left, name)}")


def spell(form: Form, name: Namer, most: int = 12) -> str:
    """A linear form as text, with the constant last."""
    terms = []
    for x, c in sorted(form.items(), key=lambda item: item[0] is None):
        size = [] if abs(Fraction(c)) == 1 and x is not None else [spell_number(abs(Fraction(c)))]
        if c:
            terms.append(" ".join(["+" if c > 0 else "-", *size, *([] if x is None else [name(x)])]))
    more = f" and {len(terms) - most} more terms" if len(terms) > most else ""
    return (" ".join(terms[:most]).removeprefix("+ ") or "0") + more


def named_in(problem: Problem) -> Namer:
    return lambda x: f"w({quoted(x)})" if isinstance(x, str) else f"F({problem.spell(x) if x else '∅'})"
