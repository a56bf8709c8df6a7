"""The choice of inequalities."""

from dataclasses import dataclass

from entrobound.certificates.kernel.claims import ALL_CODES, LINEAR_CODES
from entrobound.certificates.kernel.rules import RULES, SetInequality
from entrobound.entropy.errors import InputError, brief


@dataclass(frozen=True)
class Inequalities:
    """Shannon's, and perhaps the instances of one stronger rule."""

    rule: type[SetInequality] | None = None

    @property
    def name(self) -> str:
        """As a user chooses them."""
        return self.rule.name if self.rule else "shannon"

    @property
    def key(self) -> str:
        """Of their bound, in the table of ``rate``."""
        return self.name.replace("-", "_")

    @property
    def title(self) -> str:
        return f"Shannon and {self.rule.title}" if self.rule else "Shannon"

    @property
    def linear_only(self) -> bool:
        return self.rule is not None and self.rule.linear_only

    @property
    def holds_for(self) -> str:
        return LINEAR_CODES if self.linear_only else ALL_CODES


SHANNON = Inequalities()
CHOICES = [SHANNON] + [Inequalities(rule) for rule in RULES if issubclass(rule, SetInequality) and not rule.shannon]


def named(name: str) -> Inequalities:
    """The choice that a user's argument names."""
    for choice in CHOICES:
        if choice.name == name:
            return choice
    raise InputError(f"unknown inequalities {brief(name)} (choose from {', '.join(c.name for c in CHOICES)})")
