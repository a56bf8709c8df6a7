"""A proof as LaTeX. It needs amsmath alone, and uses the document's theorem environments where it has them."""

import re
from collections.abc import Iterable, Sequence

from entrobound.certificates.export.document import document
from entrobound.certificates.export.layout import Formula
from entrobound.certificates.export.tex_notation import Tex
from entrobound.certificates.kernel.checker import Claim
from entrobound.certificates.kernel.statements import StatementClaim

_POINTS = {"=": 10, "+": 9, "-": 9, "(": 3.9, ")": 3.9, ",": 2.8, " ": 2}
_ROOM = 310  # points for a row, beside its number, in a 10-point article
_ENVIRONMENTS = r"""% Needs \usepackage{amsmath}.
\ifdefined\theorem\else\newtheorem{theorem}{Theorem}\fi
\ifdefined\proof\else\newenvironment{proof}{\par\noindent\textit{Proof.} }{\par\medskip}\fi"""


def to_latex(claim: Claim | StatementClaim, standalone: bool) -> str:
    """The statement and proof of a checked claim."""
    setting, _, sections, remark = document(claim, Tex)
    blocks = [setting]
    for section in sections:
        # Lemmas carry their own numbers, which the proof cites, whatever the host document counts.
        statement = f"\\begin{{theorem}}\n{section.statement}\n\\end{{theorem}}"
        if section.number:
            statement = f"\\medskip\\noindent\\textbf{{Lemma {section.number}.}} {{\\itshape {section.statement}\\par}}"
        body = [section.opening]
        if section.formulas:
            body = [section.opening or "We have", align(section.formulas)]
        elif section.table:
            body.append(align([Formula(0, [name.strip("$"), "= " + x.strip("$")], "") for name, x in section.table]))
        blocks += [
            statement,
            "\n".join([r"\begin{proof}", *filter(None, body), section.closing, r"\end{proof}"]),
        ]
    return enclose([*blocks, remark], standalone, _ENVIRONMENTS)


def enclose(blocks: Iterable[str], standalone: bool, definitions: str = r"% Needs \usepackage{amsmath}.") -> str:
    """Paragraphs as a fragment, or as a whole document."""
    body = "\n\n".join([r"\begingroup\allowdisplaybreaks\sloppy", *filter(None, blocks), "\\endgroup\n"])
    if standalone:
        head = "\\documentclass{article}\n\\usepackage{amsmath,amsthm}\n\\newtheorem{theorem}{Theorem}\n"
        return f"{head}\\begin{{document}}\n{body}\\end{{document}}\n"
    return f"{definitions}\n{body}"


def align(formulas: Sequence[Formula]) -> str:
    """Formulas in rows that fit the page, each with its reason after it. The number 0 gives no tag."""
    rows = []
    for formula in formulas:
        own = _fill(_keep_sides_whole(formula.pieces))
        words = re.findall(r"(?:\$[^$]*\$|[^\s$])+", f"({formula.reason})") if formula.reason else []
        reason = [rf"\qquad\text{{{row}}}" for row in _fill(words, indent="")]
        if len(reason) == 1 and _width(own[-1] + reason[0]) <= _ROOM:
            own[-1] += " " + reason.pop()
        if formula.number:
            own[-1] += rf" \tag{{{formula.number}}}"
        rows.append(" \\\\*\n".join(f"& {row}" for row in own + reason))
    return "\\begin{align*}\n" + " \\\\\n".join(rows) + "\n\\end{align*}"


def _keep_sides_whole(pieces: list[str]) -> list[str]:
    """Join the terms of each side that fits on a row, so that rows break at relations."""
    sides: list[list[str]] = []
    for piece in pieces:
        if not sides or piece.startswith(("=", Tex.AT_LEAST)):
            sides.append([])
        sides[-1].append(piece)
    return [piece for side in sides for piece in ([" ".join(side)] if _width(" ".join(side)) < _ROOM - 10 else side)]


def _fill(pieces: list[str], indent: str = r"\quad{} ") -> list[str]:
    room = _ROOM if indent else _ROOM - 20
    rows = pieces[:1]
    for piece in pieces[1:]:
        if _width(f"{rows[-1]} {piece}") <= room:
            rows[-1] += " " + piece
        else:
            rows.append(indent + piece)
    return rows


def _width(tex: str) -> float:
    """A generous estimate, in points."""
    tex = (
        re.sub(r"\\(allowbreak|text|textup|mathrm|tfrac)\b", "", tex).replace(r"\qquad", "MMM").replace(r"\quad", "nn")
    )
    tex = re.sub(r"\\(ge|le|to|mid)\b", "=", tex)
    tex = re.sub(r"\\[A-Za-z]+", "n", tex)
    width = 0.0
    for script, c in re.findall(r"[_^]\{((?:[^{}]|\{[^{}]*\})*)\}|(.)", tex):
        width += sum(2.5 if x == "," else 6.5 if x.isupper() else 4.3 for x in script if x not in "{}")
        width += 0 if c in "{}$" else _POINTS.get(c, 8.6 if c.isupper() else 4.7)
    return width
