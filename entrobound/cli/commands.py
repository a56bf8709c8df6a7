"""What each command does. A function's name is its command, and its docstring is its help."""

from __future__ import annotations

import json
import os
import re
import sys
from argparse import Namespace
from pathlib import Path
from typing import Any

import entrobound
from entrobound import Certificate, Code, Facet, InputError, InvalidCertificate, Problem
from entrobound.calls.tables import number
from entrobound.certificates import storage
from entrobound.certificates.export.text import to_ascii
from entrobound.certificates.loading import MAX_BYTES
from entrobound.cli.console import complain, emit
from entrobound.entropy.problem import quoted
from entrobound.formats.files import read_bytes

DONE, FAILED, BAD_INPUT, INTERRUPTED = 0, 1, 2, 130
EXPORTS = ("text", "markdown", "latex", "json", "python")
_BY_SUFFIX = {".md": "markdown", ".tex": "latex", ".json": "json", ".py": "python"}


def _reading(options: Namespace) -> dict[str, Any]:
    flags = {name: getattr(options, name) for name in ("reverse", "directed", "drop_loops", "interference")}
    return {"format": options.source_format, **flags}


def _source(name: str) -> Any:
    return sys.stdin.buffer if name == "-" else name


def _problem(options: Namespace) -> Problem:
    weights = getattr(options, "weights", None)
    problem = entrobound.read(_source(options.graph), pick=options.pick, weights=weights, **_reading(options))
    for note in problem.notes:
        complain(f"note: {note}")
    return problem


def _solving(options: Namespace) -> dict[str, Any]:
    return {"time_limit": options.time_limit, "inequalities": options.inequalities}


def _report(options: Namespace, result: Any, guessing: Any = None, sentence: str = "") -> int:
    """Print a result, with its guessing number if that was asked for."""
    asked = getattr(options, "guessing", False)
    if options.json:
        emit(storage.dumps(result.to_dict() | ({"guessing_number": guessing} if asked else {})))
    else:
        first, _, rest = str(result).partition("\n")
        emit("\n".join([first, sentence, rest] if asked else [first, rest]), ascii=options.ascii)
    return INTERRUPTED if getattr(result, "interrupted", False) else DONE


def _guessing_sentence(result: entrobound.Bound) -> str:
    kind = "guessing number" if result.holds_for == "all codes" else "linear guessing number"
    return f"The {kind} is {'' if result.settled else 'at most '}{number(result.guessing_number)}."


def _export_format(options: Namespace, path: str | None) -> str:
    chosen = getattr(options, "format", None) or _BY_SUFFIX.get(Path(path or "").suffix.lower())
    return chosen or ("latex" if getattr(options, "standalone", False) else "text")


def _export(evidence: Certificate | Facet | Code, form: str, options: Namespace) -> str:
    if form == "latex":
        return evidence.to_latex(standalone=getattr(options, "standalone", False))
    if not hasattr(evidence, f"to_{form}"):
        raise InputError(f"a code has no {form} form")
    return str(getattr(evidence, f"to_{form}")())


def _heading(problem: Problem, form: str, options: Namespace) -> str:
    """The line on what was read, in front of a readable proof. A file's name in it stays text."""
    line = " ".join(problem.summary().split())
    if form == "latex" and not options.standalone:
        return f"% {to_ascii(line)}\n"
    if form == "markdown":
        return re.sub(r"[\\`*_$<>&\[\]]", lambda special: f"&#{ord(special[0])};", line) + "\n\n"
    return f"{line}\n\n" if form == "text" else ""


def bound(options: Namespace) -> int:
    """prove the exact Shannon lower bound on H(Y)/q"""
    result = entrobound.lower_bound(_problem(options), solver=options.solver, **_solving(options))
    status = _report(options, result, {"at_most": str(result.guessing_number)}, _guessing_sentence(result))
    if options.output:
        emit(result.certificate.to_json(), options.output)
    return status


def prove(options: Namespace) -> int:
    """print the shortest proof found"""
    problem, form = _problem(options), "json" if options.json else _export_format(options, options.output)
    result = entrobound.prove(problem, at_least=options.at_least, symmetry=not options.no_symmetry, **_solving(options))
    text = _heading(problem, form, options) + _export(result.certificate, form, options)
    if options.guessing and form in ("text", "markdown"):
        text += f"\n{_guessing_sentence(result)}"
    elif options.guessing:
        complain(f"note: {_guessing_sentence(result)}")
    if not result.proved:
        why = "these inequalities cannot prove" if result.optimal else "no proof was found of"
        complain(f"{why} {result.claim}; the {'optimal' if result.optimal else 'best'} bound is {result.value}")
    emit(text, options.output, ascii=options.ascii and form == "text")
    return INTERRUPTED if result.interrupted else DONE if result.proved else FAILED


def check(options: Namespace) -> int:
    """check a certificate, a facet or a code"""
    if options.graph is None and (options.weights or options.pick or any(_reading(options).values())):
        raise InputError("--weights and the flags for reading describe the graph after --graph, so add that")
    expected = None if options.graph is None else _problem(options)
    data = read_bytes(_source(options.file), MAX_BYTES)
    try:
        evidence = entrobound.check(data, expected, time_limit=options.time_limit)
    except (InvalidCertificate, TimeoutError) as error:
        valid, word = (None, "Undecided") if isinstance(error, TimeoutError) else (False, "Invalid")
        answer = json.dumps({"valid": valid, "error": str(error)}) if options.json else f"{word}: {error}"
        emit(answer, ascii=options.ascii)
        return FAILED
    facts, sentence = _verdict(evidence)
    if options.json:
        emit(json.dumps({"valid": True, **facts}), options.output)
    elif options.show or options.format or options.standalone:
        form = _export_format(options, options.output)
        heading = f"{evidence.problem.summary()}\nValid: {sentence}\n\n" if form == "text" else ""
        emit(heading + _export(evidence, form, options), options.output, ascii=options.ascii and form == "text")
    else:
        emit(f"{evidence.problem.summary()}\nValid: {sentence}", options.output, ascii=options.ascii)
    return DONE


def _verdict(evidence: Certificate | Facet | Code) -> tuple[dict[str, Any], str]:
    """What the checker accepted. A facet or a code bounds no H(Y)/q from below, so its ``bound`` is null."""
    facts: dict[str, Any] = {"bound": None, "optimal": False, "settled": False, "holds_for": None}
    if isinstance(evidence, Code):
        return facts | {"rate": str(evidence.rate)}, f"every receiver decodes, at the rate {number(evidence.rate)}."
    facts["holds_for"] = evidence.holds_for
    if isinstance(evidence, Facet):
        stored = evidence.to_dict()
        return facts | {key: stored[key] for key in ("rates", "at_most")}, f"{evidence} for {evidence.holds_for}."
    facts |= {"bound": str(evidence.bound), "optimal": evidence.optimal, "settled": evidence.settled}
    claim = f"H(Y)/q ≥ {number(evidence.bound)} for {evidence.holds_for}"
    if evidence.settled:
        return facts, f"{claim}; settled, since a code meets it."
    return facts, f"{claim}; optimal." if evidence.optimal else f"{claim}."


def show(options: Namespace) -> int:
    """print the problem as it was read, or convert it"""
    problem = _problem(options)
    if options.to or options.json:
        emit(entrobound.write(problem, options.to) if options.to else storage.dumps(problem.to_dict()), options.output)
        return DONE
    lines = [problem.summary(), str(problem)]
    lines += [
        f"  receiver {quoted(wants)} knows {problem.spell(knows) if knows else 'nothing'}"
        for wants, knows in problem.receivers
    ]
    lines += [f"  nobody wants {quoted(m)}" for m, receivers in problem.side_information.items() if not receivers]
    lines += [f"  message {quoted(m)} has the weight {weight}" for m, weight in problem.weights.items() if weight != 1]
    emit("\n".join(lines), options.output, ascii=options.ascii)
    return DONE


def rate(options: Namespace) -> int:
    """bound the broadcast rate from both sides, with a proof and a code"""
    report = entrobound.rate(_problem(options), all=options.all, **_solving(options))
    least, most = report.guessing_number
    interval = number(least) if report.settled else f"between {number(least)} and {number(most)}"
    status = _report(
        options, report, {"at_least": str(least), "at_most": str(most)}, f"The guessing number is {interval}."
    )
    if options.code:
        emit(_export(report.code, _export_format(options, options.code), options), options.code)
    return status


def confusion(options: Namespace) -> int:
    """find the best code over one alphabet, linear or not, by colouring the confusion graph"""
    return _report(options, entrobound.confusion(_problem(options), options.alphabet, time_limit=options.time_limit))


def region(options: Namespace) -> int:
    """list the facets of the Shannon outer bound on the capacity region"""
    problem = _problem(options)
    if options.holds is not None:
        verdict = entrobound.holds(problem, options.holds, time_limit=options.time_limit)
        return _report(options, verdict) or (DONE if verdict else FAILED)
    result = entrobound.region(problem, time_limit=options.time_limit)
    status = _report(options, result)
    for facet in result.facets if options.proofs and not options.json else ():
        emit("\n" + facet.to_text(), ascii=options.ascii)
    return status


def draw(options: Namespace) -> int:
    """draw the side-information graph"""
    from entrobound.plots import draw as save_picture

    save_picture(_problem(options), options.output, mark=options.mark, time_limit=options.time_limit)
    return DONE


def _parallel(options: Namespace) -> dict[str, Any]:
    return {"time_limit": options.time_limit, "jobs": options.jobs, "scheduler": options.scheduler}


def batch(options: Namespace) -> int:
    """find the rate of each graph in a file, as JSON Lines"""
    # A thread reads the input. It gets a file object of its own, since one blocked on sys.stdin would spoil the exit.
    source = os.fdopen(os.dup(sys.stdin.fileno()), "rb") if options.file == "-" else options.file
    output, failures = None if options.output == "-" else options.output, 0
    for row in entrobound.batch(
        source, output, certificates=options.certificates, stream=True, **_parallel(options), **_reading(options)
    ):
        failures += "error" in row
        if not output:
            emit(json.dumps(row))
    if failures:
        complain(f"{failures} of the lines failed; their rows say why")
    return FAILED if failures else DONE


def census(options: Namespace) -> int:
    """solve every digraph on N vertices"""
    result = entrobound.census(options.n, options.output, undirected=options.undirected, **_parallel(options))
    return _report(options, result) or (FAILED if result.errors else DONE)


def atlas(options: Namespace) -> int:
    """list the extremal digraphs on N vertices, with their proofs and codes"""
    from entrobound.bulk.atlas import atlas as atlas_lines

    emit(atlas_lines(options.n), options.output)
    return DONE
