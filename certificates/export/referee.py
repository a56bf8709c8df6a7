"""Checks a certificate of an entropy bound. It needs Python 3.8 and nothing else.

    python3 THIS_FILE               checks the certificate below
    python3 THIS_FILE FILE.json     checks a stored certificate, facet, code or statement

It exits with 0 only for a valid one. Each step of a proof names an expression that is at least 0. In index
coding the steps must add up to F({}) - bound, where F(S) = H(Y, X_S)/q for the broadcast Y, and w(S) is the
total weight of the messages S.
"""

from __future__ import annotations

import json
import re
import sys
from collections import Counter
from fractions import Fraction
from functools import lru_cache
from itertools import combinations
from pathlib import Path
from typing import Any

CERTIFICATE = r"""{}"""

EMPTY: frozenset[str] = frozenset()
FIELDS = {
    "size": "set adds",
    "decode": "set adds",
    "monotone": "set adds",
    "submodular": "a b",
    "total": "",
    "symmetry": "set map",
    "parts": "parts",
    "zhang-yeung": "a b c d",
    "ingleton": "a b c d",
}
BEYOND_SHANNON = ("zhang-yeung", "ingleton")
STATEMENT_FIELDS = {"assume": "index", "function": "index set", "slack": "", "permute": "set by"}
STATEMENT_FIELDS.update({"copy": "index set", "independent": "index set", "common": "index part"})
STATEMENT_FIELDS.update((rule, FIELDS[rule]) for rule in ("monotone", "submodular", "symmetry", *BEYOND_SHANNON))


class Invalid(Exception):
    pass


def require(condition: object, complaint: str) -> None:
    if not condition:
        raise Invalid(complaint)


# ---- Reading. Nothing is dropped or guessed.


def without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    require(len(dict(pairs)) == len(pairs), "a key is repeated")
    return dict(pairs)


def typed(value: Any, kind: type) -> Any:
    require(type(value) is kind, f"expected a {kind.__name__}, found {value!a:.60}")
    return value


def record(data: Any, required: str, optional: str = "") -> Any:
    """An object with the required keys, perhaps the optional ones, and no others."""
    for key in typed(data, dict):
        require(key in f"{required} {optional}".split(), f"unknown key {key!a}")
    for key in required.split():
        require(key in data, f"the key {key!a} is missing")
    return data


def number(text: Any) -> Fraction:
    require(re.fullmatch("-?[0-9]{1,4000}(/[0-9]{1,4000})?", typed(text, str)), f"{text!a:.60} is not an exact number")
    require(int(text.partition("/")[2] or 1) > 0, "a denominator is 0")
    return Fraction(text)


def labels(data: Any, among: frozenset[str] | None = None) -> frozenset[str]:
    found = frozenset(typed(label, str) for label in typed(data, list))
    require(len(found) == len(data), "a label is repeated")
    require(not re.search("[\ud800-\udfff]", "".join(found)), "a label is not Unicode text")
    require(among is None or found <= among, f"{data!a:.60} has an unknown label")
    return found


class Problem:
    """``w`` has each message's weight, and ``receivers`` the pairs (wants, knows)."""

    def __init__(self, w: dict[str, Fraction], receivers: list[tuple[str, frozenset[str]]]) -> None:
        self.w, self.V, self.receivers = w, frozenset(w), receivers
        self.known_by_receivers_of: dict[str, set[frozenset[str]]] = {m: set() for m in w}
        for wants, knows in receivers:
            self.known_by_receivers_of[wants].add(knows)

    def weight(self, S: frozenset[str]) -> Fraction:
        return sum((self.w[m] for m in S), Fraction())

    def automorphism(self, data: Any, sizes: dict[str, Fraction]) -> dict[str, str]:
        """A map that permutes the messages, and keeps their sizes and the receivers."""
        require(labels(list(typed(data, dict)), self.V) == labels(list(data.values())), "a map is no permutation")
        p = {m: data.get(m, m) for m in self.V}
        require(all(sizes[m] == sizes[p[m]] for m in p), "a map swaps messages of unequal size")
        images = {(p[wants], frozenset(p[m] for m in knows)) for wants, knows in self.receivers}
        require(images == set(self.receivers), "a map is no automorphism")
        return p


def read_problem(data: Any) -> Problem:
    V = labels(record(data, "messages receivers", "weights")["messages"])
    weights = typed(data.get("weights", {}), dict)
    w = {m: number(weights.get(m, "1")) for m in data["messages"]}
    require(labels(list(weights)) <= V and all(x >= 0 for x in w.values()), "a weight is negative, or of no message")
    receivers = []
    for item in typed(data["receivers"], list):
        wants, knows = typed(record(item, "wants knows")["wants"], str), labels(item["knows"], V)
        require(wants in V and wants not in knows, "a receiver wants no message, or one that it knows")
        receivers.append((wants, knows))
    return Problem(w, receivers)


# ---- Proofs. A term is (coefficient, symbol): a set S for F(S), a label for its weight, or None for the constant.


def information(k: int, A: frozenset[str], B: frozenset[str], given: frozenset[str] = EMPTY) -> list[Any]:
    """k times I(A;B|given)."""
    return [(k, A | given), (k, B | given), (-k, A | B | given), (-k, given)]


def expression(problem: Problem, step: Any, sizes: dict[str, Fraction], used: set[str], depth: int) -> list[Any]:
    """The terms of a step's expression, if its condition holds."""
    rule = step["rule"]
    S, T, A, B, C, D = (labels(step.get(key, []), problem.V) for key in ("set", "adds", "a", "b", "c", "d"))
    if rule == "size":
        return [(1, S), (-1, S | T), *((1, m) for m in T)]
    if rule == "decode":
        known = set(S)
        for m in step["adds"]:
            require(any(known >= K for K in problem.known_by_receivers_of[m]), f"nobody decodes {m!a}")
            known.add(m)
        return [(1, S), (-1, S | T)]
    if rule == "monotone":
        return [(1, S | T), (-1, S)]
    if rule == "submodular":
        return [(1, A), (1, B), (-1, A | B), (-1, A & B)]
    if rule == "total":
        return [(1, problem.V), *((-1, m) for m in problem.V)]
    if rule == "symmetry":  # holds for F averaged over the automorphisms, which has the same F({})
        p = problem.automorphism(step["map"], sizes)
        return [(1, S), (-1, frozenset(p[m] for m in S))]
    if rule == "parts":
        return [(1, EMPTY), (-chain_rule(problem, typed(step["parts"], list), used, depth), None)]
    I = information  # noqa: E741
    if rule == "zhang-yeung":
        return I(1, A, B) + I(1, A, C | D) + I(3, C, D, A) + I(1, C, D, B) + I(-2, C, D)
    return I(1, A, B) + I(1, C, D, A) + I(1, C, D, B) + I(-1, C, D)  # Ingleton's


def chain_rule(whole: Problem, parts: list[Any], used: set[str], depth: int) -> Fraction:
    """The sum of the parts' bounds. In the whole, a part's receiver knows no more of its own part or of a later one."""
    require(depth < 100, "parts are nested too deeply")
    total = Fraction()
    later: set[str] = set()
    for part in reversed(parts):
        problem, bound = proved_bound(record(part, "problem bound proof"), used, depth + 1)
        require(problem.V <= whole.V and later.isdisjoint(problem.V), "the parts overlap, or leave the whole")
        require(all(problem.w[m] == whole.w[m] for m in problem.V), "a part changes a weight")
        later.update(problem.V)
        for m, own in problem.receivers:
            fits = any(K & later <= own for K in whole.known_by_receivers_of[m])
            require(fits, f"a part's receiver of {m!a} knows too little")
        total += bound
    return total


def add_up(problem: Problem, proof: Any, sizes: dict[str, Fraction], used: set[str], depth: int) -> Any:
    """The weighted sum of the steps. A symmetry must keep ``sizes``, and each rule is noted in ``used``."""
    total: Any = Counter()
    for k, step in enumerate(typed(proof, list), 1):
        try:
            rule = typed(typed(step, dict).get("rule"), str)
            require(rule in FIELDS, f"unknown rule {rule!a}")
            times = number(record(step, "rule times " + FIELDS[rule])["times"])
            require(times > 0, "times is not positive")
            used.add(rule)
            for c, symbol in expression(problem, step, sizes, used, depth):
                total[symbol] += c * times
        except Invalid as error:
            raise Invalid(f"step {k}: {error}") from None
    return total


def proved_bound(claim: Any, used: set[str], depth: int) -> tuple[Problem, Fraction]:
    problem, bound = read_problem(claim["problem"]), number(claim["bound"])
    left = add_up(problem, claim["proof"], problem.w, used, depth)
    left[EMPTY] -= 1
    left[None] += bound + sum(left.pop(m, 0) * weight for m, weight in problem.w.items())
    require(not any(left.values()), "the steps do not add up to the claim")
    return problem, bound


# ---- Witnesses, which show that no proof gives more.


def witness_value(problem: Problem, witness: Any, codes_only: bool, depth: int = 0) -> Fraction:
    kind = typed(witness, dict).get("kind")
    if kind == "code":
        return code_rate(problem, record(witness, "kind modulus symbols rows"))
    if kind == "polymatroid":
        require(not codes_only, "a polymatroid says nothing about non-Shannon steps or linear codes")
        return polymatroid_value(problem, record(witness, "kind values", "symmetries"))
    require(kind == "parts", f"unknown kind of witness {kind!a:.60}")
    require(depth < 100, "parts are nested too deeply")
    parts = [record(part, "messages witness") for part in typed(record(witness, "kind parts")["parts"], list)]
    blocks = [labels(part["messages"]) for part in parts]
    require(sorted(m for block in blocks for m in block) == sorted(problem.V), "the parts are no partition")
    total = Fraction()
    for block, part in zip(blocks, parts):
        receivers = [(m, K & block) for m in block for K in problem.known_by_receivers_of[m]]
        inner = Problem({m: problem.w[m] for m in block}, receivers)
        total += witness_value(inner, part["witness"], codes_only, depth + 1)
    return total


def polymatroid(problem: Problem, witness: Any) -> Any:
    """F(S) = min value(C) + w(S - C) over the listed sets C and their images, if that is submodular."""
    maps = [problem.automorphism(p, problem.w) for p in typed(witness.get("symmetries", []), list)]
    entries = [record(item, "set value") for item in typed(witness["values"], list)]
    queue = [(labels(item["set"], problem.V), number(item["value"])) for item in entries]
    require(queue, "a polymatroid has no values")
    value: dict[frozenset[str], Fraction] = {}
    for C, x in queue:
        if C not in value or x < value[C]:
            value[C] = x
            queue += [(frozenset(p[m] for m in C), x) for p in maps]
    weight = lru_cache(maxsize=1 << 20)(problem.weight)

    @lru_cache(maxsize=None)  # noqa: UP033
    def F(S: frozenset[str]) -> Fraction:
        return min(x + weight(S - C) for C, x in value.items())

    for A, B in combinations(value, 2):
        require(value[A] + value[B] >= F(A | B) + F(A & B), "the polymatroid is not submodular")
    return F


def polymatroid_value(problem: Problem, witness: Any) -> Fraction:
    F = polymatroid(problem, witness)
    require(F(problem.V) >= problem.weight(problem.V), "the polymatroid's F(V) is less than w(V)")
    require(all(F(K | {m}) == F(K) for m, K in problem.receivers), "a receiver does not decode in the polymatroid")
    return Fraction(F(EMPTY))


def code_rate(problem: Problem, code: Any) -> Fraction:
    """The rate of a linear code, if each receiver finds each symbol that it wants."""
    modulus, symbols = typed(code["modulus"], int), typed(code["symbols"], int)
    require(modulus >= 2 and symbols >= 1, "the modulus or the number of symbols is too small")
    length = {m: weight * symbols for m, weight in problem.w.items()}
    require(all(x.denominator == 1 for x in length.values()), "a message has no whole number of symbols")
    rows = []
    for terms in typed(code["rows"], list):
        row: Any = Counter()
        for term in typed(terms, list):
            require(list(map(type, typed(term, list))) == [str, int, int], "a term is not [label, symbol, coefficient]")
            require(0 <= term[1] < length.get(term[0], 0), f"the term {term!a:.60} names no symbol")
            row[term[0], term[1]] += term[2]
        rows.append(row)
    for wants, knows in problem.receivers:
        basis: dict[Any, Any] = {}
        for row in rows:
            extend(basis, {x: c % modulus for x, c in row.items() if x[0] not in knows and c % modulus}, modulus)
        for k in range(int(length[wants])):  # a symbol is decoded if it adds nothing to what the rows span
            require(not extend(basis, {(wants, k): 1}, modulus), f"a receiver cannot decode {wants!a}")
    return Fraction(len(rows), symbols)


def extend(basis: dict[Any, Any], row: Any, modulus: int) -> bool:
    """Add a row to an echelon basis by Euclid's algorithm, which suits any modulus. Say whether the span grew."""
    grew = False
    while row:
        x = min(row)
        pivot = basis.get(x, {x: modulus})
        grew = grew or row[x] % pivot[x] != 0
        while x in row:
            k = row[x] // pivot[x]
            row = {y: c for y in {*row, *pivot} for c in [(row.get(y, 0) - k * pivot.get(y, 0)) % modulus] if c}
            if x in row:
                row, pivot = pivot, row
        basis[x] = pivot
    return grew


# ---- Statements. A form maps each set S to its multiple of H(S), each unknown's name to its multiple, and None to
# the constant. The assumptions and the claim are forms that are at least 0, and the steps must add up to the claim.


def form(terms: Any) -> Any:
    """The sum of some terms, without zeros and without H({})."""
    total: Any = Counter()
    for c, symbol in terms:
        total[symbol] += c
    return {symbol: c for symbol, c in total.items() if c and symbol != EMPTY}


def read_form(data: Any, V: frozenset[str]) -> Any:
    typed(record(data, "", "entropies unknowns constant text").get("text", ""), str)
    entropies = [record(term, "set times") for term in typed(data.get("entropies", []), list)]
    terms: list[Any] = [(number(term["times"]), labels(term["set"], V)) for term in entropies]
    terms += [(number(c), name) for name, c in typed(data.get("unknowns", {}), dict).items()]
    labels(list(data.get("unknowns", {})))
    return form([*terms, (number(data.get("constant", "0")), None)])


def entry(items: list[Any], index: Any) -> Any:
    require(0 <= typed(index, int) < len(items), f"there is no entry {index}")
    return items[index]


class Statement:
    def __init__(self, data: Any) -> None:
        self.V = labels(data["variables"])
        self.variables = Problem(dict.fromkeys(self.V, Fraction()), [])
        self.auxiliaries, known = [], self.V  # each with the variables that come before it
        for item in typed(data.get("auxiliaries", []), list):
            if typed(item, dict).get("kind") == "copy":
                new = labels(record(item, "kind as of over")["as"])
                of, over = labels(item["of"], known), labels(item["over"], known)
                require(len(new) == len(of) and not of & over, "a copy does not match its original, or meets its base")
            else:
                new = labels(record(item, "kind as a b")["as"])
                require(item["kind"] == "common" and len(new) == 1, "an auxiliary is no copy or common information")
                require(labels(item["a"]) | labels(item["b"]) <= known, "an auxiliary is defined on a later variable")
                require(data["holds_for"] == "linear variables", "common information needs linear variables")
            require(not new & known, "a name is used twice")
            self.auxiliaries.append((item, known))
            known |= new
        self.everything = Problem(dict.fromkeys(known, Fraction()), [])
        self.assumptions = [read_form(item, self.V) for item in typed(data["assumptions"], list)]
        self.claim = read_form(data["claim"], self.V)
        self.assumed = [self.permutation(p) for p in typed(data.get("symmetries", []), list)]

    def permutation(self, data: Any) -> dict[str, str]:
        return self.variables.automorphism(data, self.variables.w)

    def symmetry(self, data: Any) -> dict[str, str]:
        """It holds for H averaged over the maps that keep the claim and the set of assumptions."""
        p = self.permutation(data)

        def moved(f: Any) -> Any:
            return {frozenset(map(p.get, x)) if isinstance(x, frozenset) else x: c for x, c in f.items()}

        require(not self.assumed, "a symmetry step cannot stand beside assumed symmetries")
        require(moved(self.claim) == self.claim, "a map changes the claim")
        require(all(moved(f) in self.assumptions for f in self.assumptions), "a map changes the assumptions")
        return p

    def expression(self, step: Any) -> list[Any]:
        """The terms of a step's expression, if its condition holds."""
        rule, S = step["rule"], labels(step.get("set", []), self.everything.V)
        if rule == "assume":
            return [(c, x) for x, c in entry(self.assumptions, step["index"]).items()]
        if rule == "function":  # that assumption says that L is a function of K
            f = entry(self.assumptions, step["index"])
            by_sign = {c: x for x, c in f.items() if isinstance(x, frozenset)}
            K, L = by_sign.get(1, EMPTY), by_sign.get(-1, EMPTY)
            require(K < L and f == form([(1, K), (-1, L)]), "that assumption is not H(K) - H(L), with K within L")
            return [(1, S | K), (-1, S | L)]
        if rule == "slack":
            return [(1, None)]
        if rule in ("copy", "independent", "common"):
            return self.about_an_auxiliary(rule, step, S)
        if rule in ("symmetry", "permute"):
            require(self.V >= S, "a symmetry does not reach an auxiliary")
            image, indices = S, typed(step.get("by", []), list)
            for p in [self.symmetry(step["map"])] if rule == "symmetry" else [entry(self.assumed, k) for k in indices]:
                image = frozenset(p[x] for x in image)
            return [(1, S), (-1, image)]
        given = labels(step.get("given", []), self.everything.V)
        return [(c, X | given) for c, X in expression(self.everything, step, {}, set(), 0)]

    def about_an_auxiliary(self, rule: str, step: Any, S: frozenset[str]) -> list[Any]:
        item, earlier = entry(self.auxiliaries, step["index"])
        require((rule == "common") == (item["kind"] == "common"), "that auxiliary is of another kind")
        new = frozenset(item["as"])
        if rule == "common":  # W is a function of A and of B, and as large as I(A;B)
            A, B = frozenset(item["a"]), frozenset(item["b"])
            parts = {
                "a": [(1, A), (-1, A | new)],
                "b": [(1, B), (-1, B | new)],
                "size": [(1, new), *information(-1, A, B)],
            }
            require(typed(step["part"], str) in parts, "unknown part")
            return parts[step["part"]]
        if rule == "independent":
            require(earlier >= S, "a copy is independent only of earlier variables")
            return information(-1, new, S, frozenset(item["over"]))
        swap = dict(zip(item["over"] + item["as"] + item["of"], item["over"] + item["of"] + item["as"]))
        require(swap.keys() >= S, "a swap leaves the copy")
        return [(1, S), (-1, frozenset(swap[x] for x in S))]

    def check_proof(self, proof: Any, linear: bool) -> None:
        terms = []
        for k, step in enumerate(typed(proof, list), 1):
            try:
                rule = typed(typed(step, dict).get("rule"), str)
                require(rule in STATEMENT_FIELDS and (linear or rule != "ingleton"), f"{rule!a} is not allowed")
                optional = "given" if rule in BEYOND_SHANNON else ""
                times = number(record(step, "rule times " + STATEMENT_FIELDS[rule], optional)["times"])
                require(times > 0, "times is not positive")
                terms += [(c * times, symbol) for c, symbol in self.expression(step)]
            except Invalid as error:
                raise Invalid(f"step {k}: {error}") from None
        require(form(terms) == self.claim, "the steps do not add up to the claim")

    def value_of_claim(self, witness: Any) -> Fraction:
        """In a polymatroid that keeps the assumed symmetries and meets every assumption."""
        require(record(witness, "kind values weights unknowns", "symmetries")["kind"] == "polymatroid", "unknown kind")
        w, unknowns = ({x: number(c) for x, c in typed(witness[key], dict).items()} for key in ("weights", "unknowns"))
        require(w.keys() == self.V and all(x >= 0 for x in w.values()), "a weight is missing, stray or negative")
        labels(list(unknowns))
        own = [self.permutation(p) for p in typed(witness.get("symmetries", []), list)]
        require(all(p in [*own, self.permutation({})] for p in self.assumed), "an assumed symmetry is missing")
        H = polymatroid(Problem(w, []), witness)
        require(H(EMPTY) == 0, "H({}) is not 0")

        def value(f: Any) -> Fraction:
            require(all(x in unknowns for x in f if isinstance(x, str)), "an unknown has no value")
            return Fraction(sum(c * (H(x) if isinstance(x, frozenset) else unknowns.get(x, 1)) for x, c in f.items()))

        require(all(value(f) >= 0 for f in self.assumptions), "the witness breaks an assumption")
        return value(self.claim)


def own_assumptions(problem: Problem, senders: Any) -> list[Any]:
    """Those of index coding: each message's size, their independence, the encoding, and the decoding."""

    def X(S: Any) -> frozenset[str]:
        return frozenset("X" + m for m in S)

    def function(name: str, of: frozenset[str]) -> Any:
        return form([(1, of), (-1, of | {name})])

    held = {"Y": problem.V} if senders is None else {f"Y{k}": labels(S, problem.V) for k, S in enumerate(senders, 1)}
    sizes = [form([(weight, None), (-1, X([m]))]) for m, weight in problem.w.items()]
    independence = form([(1, X(problem.V)), (-problem.weight(problem.V), None)])
    encoding = [function(Y, X(S)) for Y, S in held.items()]
    return [*sizes, independence, *encoding, *(function("X" + m, X(K).union(held)) for m, K in problem.receivers)]


def spelt(f: Any) -> str:
    names = (f" H({ascii(sorted(x))[1:-1]})" if isinstance(x, frozenset) else "" if x is None else f" {x!a}" for x in f)
    return (" + ".join(f"{c}{name}" for c, name in zip(f.values(), names)) or "0") + " >= 0"


# ---- The formats.


def is_linear(claim: Any, used: set[str]) -> bool:
    require(claim["holds_for"] in ("all codes", "linear codes"), "holds_for is not 'all codes' or 'linear codes'")
    linear = bool(claim["holds_for"] == "linear codes")
    require(linear or "ingleton" not in used, "an ingleton step holds for linear codes only")
    return linear


def check_bound(claim: Any) -> list[str]:
    record(claim, "format version problem bound holds_for proof", "witness")
    used: set[str] = set()
    problem, bound = proved_bound(claim, used, 0)
    codes_only = is_linear(claim, used) or "zhang-yeung" in used
    lines = described(problem)
    if "witness" in claim:
        require(witness_value(problem, claim["witness"], codes_only) == bound, "the witness's value is not the bound")
        lines.append("The witness is valid, so no proof from the same inequalities gives more.")
    return [*lines, f"VALID: H(Y)/q >= {bound} for {claim['holds_for']}"]


def check_facet(claim: Any) -> list[str]:
    """The weights stay symbols, and the steps add up to F({}) - sum of rates[i] w(i) / at_most."""
    record(claim, "format version problem rates at_most holds_for proof")
    problem, at_most = read_problem(claim["problem"]), number(claim["at_most"])
    require(at_most > 0 and all(x == 1 for x in problem.w.values()), "at_most is not positive, or there are weights")
    labels(list(typed(claim["rates"], dict)), problem.V)
    rates = {m: number(claim["rates"].get(m, "0")) for m in problem.w}
    used: set[str] = set()
    left = add_up(problem, claim["proof"], rates, used, 0)
    require("parts" not in used, "a facet's proof cannot have parts")
    is_linear(claim, used)
    left[EMPTY] -= 1
    left.update({m: c / at_most for m, c in rates.items()})
    require(not any(left.values()), "the steps do not add up to the claim")
    total = " + ".join(f"{c} R[{m!a}]" for m, c in rates.items() if c) or "0"
    return [*described(problem), f"VALID: {total} <= {at_most} for {claim['holds_for']}"]


def check_code(code: Any) -> list[str]:
    problem = read_problem(record(code, "format version problem modulus symbols rows")["problem"])
    return [*described(problem), f"VALID: every receiver decodes, at the rate {code_rate(problem, code)}"]


def check_statement(data: Any) -> list[str]:
    optional = "proof witness symmetries auxiliaries problem senders"
    record(data, "format version holds_for variables assumptions claim", optional)
    require(data["holds_for"] in ("all variables", "linear variables"), "holds_for is unknown")
    require("proof" in data or "witness" in data, "there is neither a proof nor a witness")
    require("problem" in data or "senders" not in data, "there are senders but no problem")
    statement, linear, lines, own = Statement(data), data["holds_for"] == "linear variables", [], []
    if "problem" in data:
        problem, senders = read_problem(data["problem"]), typed(data["senders"], list) if "senders" in data else None
        own, lines = own_assumptions(problem, senders), described(problem)
        require(statement.assumptions[: len(own)] == own, "the assumptions do not begin with the problem's own")
        lines += [] if senders is None else [f"Senders: {senders!a}"]
    lines += [f"Hypothesis: {spelt(f)}" for f in statement.assumptions[len(own) :]]
    lines += [f"Hypothesis: entropies stay the same under {p!a}" for p in data.get("symmetries", [])]
    if "proof" in data:
        statement.check_proof(data["proof"], linear)
    if "witness" in data:
        is_shannon = not linear and all(step["rule"] not in BEYOND_SHANNON for step in data.get("proof", []))
        require(is_shannon and not statement.auxiliaries, "a polymatroid speaks only of Shannon's inequalities")
        value = statement.value_of_claim(data["witness"])
        require(value == 0 if "proof" in data else value < 0, f"the witness makes the claim {value}")
    if "proof" not in data:
        return [*lines, f"VALID: Shannon's inequalities do not prove {spelt(statement.claim)}"]
    clash = ", a contradiction" if list(statement.claim) == [None] and statement.claim[None] < 0 else ""
    return [*lines, f"VALID: {spelt(statement.claim)} for {data['holds_for']}{clash}"]


def described(problem: Problem) -> list[str]:
    return [
        "Messages (label:weight): " + " ".join(f"{m!a}:{weight}" for m, weight in problem.w.items()),
        "Problem (wants|knows): " + " ".join(f"{wants!a}|{sorted(knows)!a}" for wants, knows in problem.receivers),
    ]


CHECKS = {
    "entrobound-certificate": check_bound,
    "entrobound-facet": check_facet,
    "entrobound-code": check_code,
    "entrobound-statement": check_statement,
}


def main(arguments: list[str]) -> None:
    try:
        require(len(arguments) <= 1, "name at most one file")
        text = Path(arguments[0]).read_bytes() if arguments else CERTIFICATE
        data = typed(json.loads(text, object_pairs_hook=without_repeats), dict)
        require(data.get("format") in list(CHECKS), "unknown format")
        require(typed(data.get("version"), int) == 1, "unknown version")
        lines = CHECKS[data["format"]](data)
    except (Invalid, OSError, ValueError, RecursionError) as error:
        sys.exit(f"INVALID: {error}")
    print(*lines, sep="\n")


if __name__ == "__main__":
    main(sys.argv[1:])
