"""A proof as plain text."""

import textwrap
from collections.abc import Sequence

from entrobound.certificates.export.document import document
from entrobound.certificates.export.layout import Formula
from entrobound.certificates.export.notation import Notation
from entrobound.certificates.kernel.checker import Claim
from entrobound.certificates.kernel.statements import StatementClaim

WIDTH = 110
_GLUE = "\0"  # a space inside a formula, where a sentence should not break; quoted labels never hold it
_ASCII = str.maketrans(
    {"≥": ">=", "≤": "<=", "×": "*", "−": "-", "–": "-", "∖": "\\", "∅": "{}", "→": "->", "χ": "chi", "≈": "~"}
)


def to_ascii(text: str) -> str:
    """Text for a terminal that shows only ASCII. Other letters in labels become escapes such as \\xe9."""
    return text.translate(_ASCII).encode("ascii", "backslashreplace").decode()


class _Text(Notation):
    def math(self, formula: str) -> str:
        return formula.replace(" ", _GLUE) if len(formula) < WIDTH // 2 or '"' in formula else formula


def to_text(claim: Claim | StatementClaim) -> str:
    """The statement and proof of a checked claim."""
    setting, _, sections, remark = document(claim, _Text)
    blocks = [_paragraph(setting)]
    for section in sections:
        title = f"Lemma {section.number}." if section.number else "Theorem."
        blocks += [_paragraph(f"{title} {section.statement}"), _paragraph(f"Proof. {section.opening}")]
        blocks += [_formulas(section.formulas), _table(section.table), _paragraph(section.closing)]
    return "\n\n".join(filter(None, [*blocks, _paragraph(remark)])).replace(_GLUE, " ") + "\n"


def _paragraph(text: str) -> str:
    return textwrap.fill(text, WIDTH, break_long_words=False, break_on_hyphens=False)


def _table(rows: Sequence[Sequence[str]]) -> str:
    width = max((len(name) for name, _ in rows if len(name) < WIDTH // 2), default=0)
    return "\n".join(f"  {name:<{width}}  {value}" for name, value in rows)


def _formulas(formulas: list[Formula]) -> str:
    """One line each, with the reasons in a column where the formulas leave room."""
    digits = len(str(formulas[-1].number)) if formulas else 0
    starts = [f"  {f'({f.number})':>{digits + 2}}  {' '.join(f.pieces)}" for f in formulas]
    column = max((len(start) for start in starts if len(start) <= WIDTH - 20), default=0)
    return "\n".join(f"{start:<{column}}   {f.reason}" for start, f in zip(starts, formulas))
