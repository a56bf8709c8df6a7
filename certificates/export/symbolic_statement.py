"""A statement's proof as SymPy objects, to add up or alter."""

from collections.abc import Iterable
from dataclasses import dataclass

import sympy

from entrobound.certificates.export.statement_outline import lines
from entrobound.certificates.kernel.statements import StatementClaim
from entrobound.entropy.errors import InputError, brief
from entrobound.entropy.forms import LinearForm
from entrobound.entropy.relations import form_of
from entrobound.entropy.setting import Setting
from entrobound.formats.statements.spelling import spell_name


@dataclass(frozen=True, repr=False)
class SymbolicStatement:
    """The numbered lines as relations in joint entropies, the multiple of each, and the claim."""

    setting: Setting
    lines: tuple[sympy.Rel, ...]
    multiples: tuple[int, ...]
    claim: sympy.Rel

    def H(self, *variables: str) -> sympy.Expr:
        """The symbol for a joint entropy."""
        for name in variables:
            if name not in self.setting.index:
                raise InputError(f"{brief(name)} is not one of the variables")
        return _entropy(self.setting, set(variables)) if variables else sympy.S.Zero

    def total(self) -> sympy.Expr:
        """Σ multiple × (left − right): a positive multiple of the claim's left side, if it is proved."""
        return sympy.Add(*(k * (line.lhs - line.rhs) for k, line in zip(self.multiples, self.lines)))

    def __repr__(self) -> str:
        lines = [f"{k} × ({line.lhs} {line.rel_op} {line.rhs})" for k, line in zip(self.multiples, self.lines)]
        return "\n".join([*lines, f"claim {self.claim}"])


def to_sympy(statement: StatementClaim) -> SymbolicStatement:
    setting, (found, _) = statement.setting, lines(statement)
    relations = []
    for line in found:
        left, right = (_expression(setting, form_of(side)) for side in (line.sides[0], line.sides[-1]))
        relations.append((sympy.Eq if all(line.equal) else sympy.Ge)(left, right, evaluate=False))
    claim = sympy.Ge(_expression(setting, statement.claim), 0, evaluate=False)
    return SymbolicStatement(setting, tuple(relations), tuple(line.multiple for line in found), claim)


def _expression(setting: Setting, form: LinearForm) -> sympy.Expr:
    terms = [(c, _entropy(setting, names)) for names, c in form.entropies.items()]
    terms += [(c, sympy.Symbol(spell_name(name), real=True)) for name, c in form.unknowns.items()]
    return sympy.Add(sympy.Rational(form.constant), *(sympy.Rational(c) * symbol for c, symbol in terms))


def _entropy(setting: Setting, names: Iterable[str]) -> sympy.Symbol:
    """Quoting keeps H(a,b) apart from the entropy of a variable called "a,b", and from any unknown."""
    return sympy.Symbol(f"H({','.join(map(spell_name, setting.ordered(names)))})", real=True)
