"""The notation of the field: (1|2,3),(2|3),(3|-), typed or copied from a PDF or from LaTeX."""

import re

from entrobound.entropy.errors import InputError, brief
from entrobound.entropy.problem import Problem, not_a_message
from entrobound.formats.draft import Draft, Options
from entrobound.formats.errors import LineError
from entrobound.formats.limits import check_arcs
from entrobound.formats.scanner import JSON_STRING, Scanner
from entrobound.formats.shape import require_unweighted

LATEX_LAYOUT = (
    r"\\(?:begin|end)\{[a-zA-Z*]{1,20}\}(?:\{[lcr| ]{1,200}\})?|\\\\(?:\[[0-9.]{1,6}[a-z]{2}\])?|\\[,;:! \[\]()]"
    r"|\\(?:left|right|middle|[bB]igg?[lrm]?|q?quad|nonumber|notag|allowbreak)(?![a-zA-Z])|[$&~]"
)
WORD = r"\w++(?:(?<=_)\{\w++\})?+(?:\.\w++)*+['′]*+"
EMPTY_WORDS = frozenset({"Ø", "ø", "φ", "ϕ", "Φ", "none", "None"})
_TOKEN = re.compile(
    rf"(?P<skip>[\s\u200b]+|(?:[#%]|//).*|{LATEX_LAYOUT})"
    r"|(?P<open>[(（])|(?P<close>[)）])|(?P<comma>[,;，；])|(?P<stop>\.(?!\.))"
    r"|(?P<bar>[|∣｜│]|\\(?:mid|vert)(?![a-zA-Z]))|(?P<left>\\?\{|\[)|(?P<right>\\?\}|\])"
    r"|(?P<nothing>[-−–—]++(?!\w)|[∅⌀]|\\(?:emptyset|varnothing|phi)(?![a-zA-Z])|\\text\{-{1,3}\})"
    rf"|(?P<word>{WORD})|(?P<string>{JSON_STRING})"
)


def word_label(word: str) -> str:
    """The label that a bare word spells: x_{10} is x_10, and 1.0 is 1."""
    return word if word.isalnum() else re.sub(r"^([0-9]+)\.0+$", r"\1", word.replace("{", "").replace("}", ""))


def parse(text: str, options: Options) -> Draft:
    """Read receivers (wants|knows). Several may want one message, and one may want several."""
    tokens = Scanner(_TOKEN, text)
    draft = Draft("(wants|knows) notation", order="numbers")
    lines: list[int] = []
    braced = tokens.take("left")
    while tokens.kind not in ("end", "stop", "right"):
        line = tokens.line
        tokens.expect("open", "a receiver such as (1|2,3)")
        if not lines and tokens.take("close"):
            break
        wants = _labels(tokens)
        if not wants:
            raise tokens.unexpected("the message that a receiver wants")
        if len(wants) > 1 and tokens.kind != "bar":
            raise tokens.unexpected("| between what a receiver wants and what it knows")
        knows = _labels(tokens) if tokens.take("bar") else []
        tokens.expect("close", "a label or ) (a label with spaces or signs needs double quotes)")
        draft.receiver(wants, knows, line)
        lines.append(line)
        tokens.take("comma")
    if braced:
        tokens.expect("right", "a closing bracket")
    tokens.take("stop", "comma")
    tokens.expect("end", "the end of the problem")
    for line, (wanted, known) in zip(lines, draft.receivers or ()):
        strays = [label for label in known if label not in draft.known]
        if len(known) == 1 and strays and strays[0] in EMPTY_WORDS:
            known.clear()
        elif strays:
            raise LineError(
                line,
                f"receiver {brief(wanted[0])} lists {brief(min(strays))}, which no receiver wants, so "
                f"{not_a_message(min(strays), tuple(draft.known))}; the problem JSON can hold unwanted messages",
            )
    return draft


def _labels(tokens: Scanner) -> list[str]:
    braced = tokens.take("left")
    labels = []
    if not tokens.take("nothing"):
        while tokens.kind in ("word", "string"):
            labels.append(tokens.json_string() if tokens.kind == "string" else word_label(tokens.advance()))
            check_arcs(len(labels))
            tokens.take("comma")
    if braced:
        tokens.expect("right", "a label or a closing bracket")
    return labels


def write(problem: Problem) -> str:
    """The problem as (wants|knows) pairs; () where it has none."""
    require_unweighted(problem, "notation")
    for message, sets in problem.side_information.items():
        if not sets:
            raise InputError(f"notation cannot hold {brief(message)}, which no receiver wants; the format json can")
    return str(problem) or "()"
