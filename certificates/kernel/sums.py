"""Linear forms, added up exactly by SymPy."""

from collections.abc import Mapping, Sequence
from fractions import Fraction

from sympy import QQ
from sympy.polys.matrices import DomainMatrix

from entrobound.certificates.kernel.errors import InvalidCertificate
from entrobound.certificates.kernel.values import Messages
from entrobound.entropy.numbers import spell_number
from entrobound.entropy.problem import Problem, quoted

# A set S stands for F(S), a label for that message's weight, and None for the constant.
# The sets themselves are the keys, so no two symbols can be confused through their printed names.
Symbol = Messages | str | None
Form = Mapping[Symbol, Fraction | int]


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


def require_equal(problem: Problem, total: Form, goal: Form) -> None:
    """Refuse a sum of steps that is not the goal, and say what is left over."""
    if left := {x: c for x in {**total, **goal} if (c := total.get(x, 0) - goal.get(x, 0))}:
        goal_text, left_text = spell(problem, goal), spell(problem, left)
        raise InvalidCertificate(f"the steps do not add up to {goal_text}; left over: {left_text}")


def spell(problem: Problem, form: Form, most: int = 12) -> str:
    """A linear form as text, with the constant last."""
    terms = []
    for x, c in sorted(form.items(), key=lambda item: item[0] is None):
        name = "" if x is None else f"w({quoted(x)})" if isinstance(x, str) else f"F({problem.spell(x) if x else '∅'})"
        if c:
            size = "" if abs(c) == 1 and name else spell_number(abs(Fraction(c)))
            terms.append(f"{'+' if c > 0 else '-'} {size} {name}".replace("  ", " ").strip())
    more = f" and {len(terms) - most} more terms" if len(terms) > most else ""
    return (" ".join(terms[:most]).removeprefix("+ ") or "0") + more
