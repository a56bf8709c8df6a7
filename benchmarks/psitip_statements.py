"""Times PSITIP on one claim and its assumptions, as JSON on standard input. Run it with PSITIP's own Python.

Each is a form that is at least 0: a list of [coefficient, variables]. The settings are those of psitip_peer.py.
"""

import json
import sys
import time

import psitip


def expression(form: list[tuple[float, list[str]]]) -> psitip.Expr:
    terms = (c * psitip.H(sum(map(psitip.rv, names), psitip.Comp.empty())) for c, names in form)
    return sum(terms, psitip.Expr.zero())


def follows(claim: list, assumptions: list) -> bool:
    psitip.PsiOpts.setting(solver="ortools.GLOP")
    given = psitip.universe()
    for form in assumptions:
        given &= expression(form) >= 0
    return bool(given.implies(expression(claim) >= 0))


if __name__ == "__main__":
    question, start = json.load(sys.stdin), time.perf_counter()
    print(json.dumps([follows(*question), time.perf_counter() - start]))
