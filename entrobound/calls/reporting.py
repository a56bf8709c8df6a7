"""The work of ``rate``: how its time is shared between proofs and codes, and the table that it fills."""

from entrobound.calls.results import BOUNDS, Report
from entrobound.calls.schemes import scheme_code
from entrobound.certificates.certificate import Certificate
from entrobound.certificates.code import Code
from entrobound.search import code_methods, strategy
from entrobound.search.search import Search
from entrobound.search.stronger import certificate_kind, go_beyond


def rate_report(search: Search, inequalities: str = "shannon", fill_table: bool = False, table: bool = True) -> Report:
    """The work of ``rate``, on a search that is under way. Without ``table`` it goes straight for the interval."""
    clock, beyond = search.clock, inequalities != "shannon"
    search.require_writable_codes()
    search.run(strategy.Plan(lambda _: False, [strategy.MAIS]), clock.share(0.2))
    if table:
        search.run(strategy.CLASSIC_COVERS, clock.share(0.1))
    search.run(strategy.BOUND._replace(longest_turn=0.5), clock.share(0.4))
    search.run(strategy.QUICK_CODES, clock.share(0.4))
    search.run(strategy.BOUND, clock.share(0.6))
    evidence: dict[str, Certificate | Code | None] = {
        key: None
        for key, _, _ in BOUNDS
        if key not in ("zhang_yeung", "ingleton") or key == inequalities.replace("-", "_")
    }
    shannon, shannon_is_exact = search.pieces(), search.optimal
    if beyond:
        go_beyond(search, inequalities, clock.share(0.8))
    schemes = strategy.every([strategy.MAIS, *(strategy.scheme(name, 1) for name in code_methods.SCHEMES)])
    if fill_table:
        search.run(schemes._replace(longest_turn=1), clock.share(0.5))
    search.run(strategy.RATE._replace(longest_turn=1), clock.share(0.5))
    search.agree_on_a_modulus()
    if fill_table:
        search.run(schemes, clock.share(1 if search.settled else 0.5))
    for plan in (strategy.BOUND, strategy.RATE):  # whichever is unfinished takes the time that is left
        search.run(plan)
    search.agree_on_a_modulus()
    search.fall_back_on_uncoded()
    code = search.code()
    certificate = search.certificate(shannon if inequalities == "ingleton" else None, codes_only=beyond)
    if shannon_is_exact or (search.optimal and not beyond):
        evidence["shannon"] = search.certificate(shannon, codes_only=True) if beyond else certificate
    if beyond:
        evidence[inequalities.replace("-", "_")] = search.certificate(**certificate_kind(inequalities))
    if all(s.mais_is_exact for s in search.standings):
        evidence["mais"] = search.certificate([search.acyclic], codes_only=True)
    evidence.update({name: scheme_code(search, name) for name in code_methods.SCHEMES})
    problem = search.problem
    if problem.is_weighted or not problem.is_unicast or len(search.acyclic) < len(problem.messages) - 2:
        del evidence["nearly_acyclic"]  # the theorem does not apply
    evidence["vector_code"] = code if code.symbols > 1 or fill_table else None
    return Report(certificate, code, evidence, clock.interrupted)
