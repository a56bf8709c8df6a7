"""The choice of inequalities."""

from dataclasses import dataclass

from entrobound.certificates.kernel.claims import ALL_CODES, LINEAR_CODES
from entrobound.certificates.kernel.rules import Ingleton, SetInequality, ZhangYeung
from entrobound.entropy.errors import InputError, brief
from entrobound.entropy.setting import Common, Copy


@dataclass(frozen=True)
class Inequalities:
    """Shannon's; perhaps the instances of one stronger ``rule``; and perhaps the auxiliaries from which it follows.

    A user chooses them by ``name``, and ``row`` heads their bound in the table of ``rate``.
    """

    name: str
    row: str
    rule: type[SetInequality] | None = None
    auxiliary: type[Copy] | type[Common] | None = None

    @property
    def key(self) -> str:
        """Of their bound, in the table of ``rate``."""
        return self.name.replace("-", "_")

    @property
    def title(self) -> str:
        return f"Shannon and {self.row}" if self.rule else self.row

    @property
    def linear_only(self) -> bool:
        return self.rule is not None and self.rule.linear_only

    @property
    def holds_for(self) -> str:
        return LINEAR_CODES if self.linear_only else ALL_CODES


SHANNON = Inequalities("shannon", "Shannon")
CHOICES = [
    SHANNON,
    *(Inequalities(rule.name, rule.title, rule) for rule in (ZhangYeung, Ingleton)),
    Inequalities("copy", "copy-lemma", ZhangYeung, Copy),
    Inequalities("common-information", "common-information", Ingleton, Common),
]


def named(name: str) -> Inequalities:
    """The choice that a user's argument names."""
    for choice in CHOICES:
        if choice.name == name:
            return choice
    raise InputError(f"unknown inequalities {brief(name)} (choose from {', '.join(c.name for c in CHOICES)})")
