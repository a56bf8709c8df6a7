"""True and false certificates, for every checker that is shipped."""

import copy
import json
import random
from fractions import Fraction
from pathlib import Path

import statement_cases
from statement_cases import step

import entrobound

STORED = sorted((Path(__file__).parents[1] / "stored").glob("*.json"))


def problem(text, **weights):
    return entrobound.read(text).to_dict() | ({"weights": weights} if weights else {})


def certificate(about, bound, proof, **more):
    head = {"format": "entrobound-certificate", "version": 1, "problem": about, "holds_for": "all codes"}
    return copy.deepcopy(head | {"bound": bound, "proof": proof} | more)


PAIR = problem("(1|2),(2|1)")
PAIR_PROOF = [step("size", set=[], adds=["1"]), step("decode", set=["1"], adds=["2"]), step("total")]
SUM = {"kind": "code", "modulus": 2, "symbols": 1, "rows": [[["1", 0, 1], ["2", 0, 1]]]}


def pair(**changes):
    return copy.deepcopy(certificate(PAIR, "1", PAIR_PROOF) | changes)


def with_step(number, **changes):
    data = pair()
    data["proof"][number - 1] |= changes
    return data


def with_extra(*steps, **changes):
    return pair(proof=[*PAIR_PROOF, *steps], **changes)


def single(label, weight=None):
    about = problem(f"({label}|-)", **({label: weight} if weight else {}))
    return {"problem": about, "bound": weight or "1", "proof": [step("decode", set=[], adds=[label]), step("total")]}


def parts(text, bound, *inner):
    return certificate(problem(text), bound, [step("parts", parts=list(inner))])


def values(*entries, **more):
    return {"kind": "polymatroid", "values": [{"set": list(s), "value": v} for s, v in entries], **more}


def blocks(*entries):
    return {"kind": "parts", "parts": [{"messages": list(s), "witness": w} for s, w in entries]}


def nested(depth):
    inner = single("1")
    for _ in range(depth):
        inner = single("1") | {"proof": [step("parts", parts=[inner])]}
    return certificate(inner["problem"], "1", inner["proof"])


TIGHT = values(("", "1"), ("1", "2"), ("2", "2"), ("12", "2"))
NO_OP = {"a": [], "b": [], "c": [], "d": []}
ODD = {"messages": ["a", "b", "a,b"], "receivers": [{"wants": m, "knows": []} for m in ("a", "b")]}
PLAIN_1 = SUM | {"rows": [[["1", 0, 1]]]}

PAIRS = problem("(a|b),(b|a),(c|d),(d|c)", c="10", d="10")
# It pays 1 for a and swaps it for c, which weighs 10. That would prove 20, where the rate is 11.
UNEQUAL_SWAP = [
    step("size", set=[], adds=["a"]),
    step("symmetry", set=["a"], map={"a": "c", "c": "a", "b": "d", "d": "b"}),
    step("decode", set=["c"], adds=["d"]),
    step("size", set=["c", "d"], adds=["a"]),
    step("decode", set=["a", "c", "d"], adds=["b"]),
    step("total"),
]
FACET = {
    "format": "entrobound-facet",
    "version": 1,
    "problem": problem("C5"),
    "rates": {"1": "1", "3": "1"},
    "at_most": "1",
    "holds_for": "all codes",
    "proof": [
        step("size", set=[], adds=["2", "4", "5"]),
        step("decode", set=["2", "4", "5"], adds=["1", "3"]),
        step("total"),
    ],
}
CODE = {"format": "entrobound-code", "version": 1, "problem": PAIR, "modulus": 2, "symbols": 1, "rows": SUM["rows"]}

VALID = {
    "the format's example": pair(witness=SUM),
    "a polymatroid": pair(witness=TIGHT),
    "a polymatroid with a symmetry": pair(
        witness=values(("", "1"), ("1", "2"), ("12", "2"), symmetries=[{"1": "2", "2": "1"}])
    ),
    "a set that is listed twice": pair(witness=values(("", "7"), ("", "1"), ("12", "2"))),
    "parts in order": parts("(1|-),(2|1)", "2", single("1"), single("2")),
    "a part beside a message in no part": parts("(1|2),(2|1)", "1", single("1")),
    "terms that add": pair(witness=SUM | {"modulus": 6, "rows": [[["1", 0, 3], ["1", 0, 2], ["2", 0, -1]]]}),
    "ingleton for linear codes": with_extra(step("ingleton", **NO_OP), holds_for="linear codes", witness=SUM),
    "parts a hundred deep": nested(100),
}

FALSE = {
    "a bound raised by 10^-30": (pair(bound=str(1 + Fraction(1, 10**30))), "claims a bound of"),
    "a bound lowered": (pair(bound="1/2"), "claims a bound of 1/2"),
    "a changed multiplier": (with_step(2, times="2"), "left over: F"),
    "a negative multiplier": (with_step(1, times="-1"), "step 1 .*positive"),
    "a zero multiplier": (with_extra(step("total", "0")), "step 4 .*positive"),
    "a floating multiplier": (with_step(1, times=1.0), "step 1 .*not an exact number"),
    "a decimal multiplier": (with_step(1, times="1.0"), "not an exact number"),
    "an integer multiplier": (with_step(1, times=1), "not an exact number"),
    "a multiplier with a line break": (with_step(1, times="1\n"), "not an exact number"),
    "a multiplier in other digits": (with_step(1, times="١"), "not an exact number"),
    "a multiplier that is a program": (with_step(1, times="__import__('os')"), "not an exact number"),
    "a zero denominator": (with_step(1, times="1/0"), "denominator 0"),
    "too many digits": (with_step(1, times="1" * 4001), "4000 digits"),
    "a dropped step": (pair(proof=PAIR_PROOF[:2]), "left over"),
    "no steps": (pair(proof=[]), "left over"),
    "a decoding that is not allowed": (pair(problem=problem("(1|2),(2|3),(3|1)")), "step 2 .*also needs \\{3\\}"),
    "a decoding out of order": (
        certificate(problem("(1|-),(2|1)"), "2", [step("decode", set=[], adds=["2", "1"]), step("total")]),
        "decodes '2'",
    ),
    "a decoding that nobody wants": (
        certificate(ODD, "3", [step("decode", set=[], adds=ODD["messages"]), step("total")]),
        "nobody",
    ),
    "a false proof on a, b and a,b": (
        certificate(
            ODD, "2", [step("decode", set=[], adds=["a", "b"]), step("size", set=["a,b"], adds=["a"]), step("total")]
        ),
        "left over",
    ),
    "a map that is no permutation": (with_extra(step("symmetry", set=[], map={"1": "2"})), "not a permutation"),
    "a map that is no automorphism": (
        certificate(problem("(1|2),(2|-)"), "0", [step("symmetry", set=[], map={"1": "2", "2": "1"})]),
        "no automorphism",
    ),
    "a map that changes a weight": (
        certificate(PAIR | {"weights": {"1": "2"}}, "0", [step("symmetry", set=[], map={"1": "2", "2": "1"})]),
        "differ in weight",
    ),
    "parts that overlap": (parts("(1|-),(2|-)", "2", single("1"), single("1")), "overlap"),
    "parts in the wrong order": (parts("(1|-),(2|1)", "2", single("2"), single("1")), "part 1, receiver 2"),
    "a part outside the whole": (parts("(1|-)", "1", single("7")), "'7' is not a message"),
    "a part that names a label outside itself": (
        parts(
            "(1|-),(2|-)", "1", single("1") | {"proof": [step("monotone", set=["2"], adds=[]), *single("1")["proof"]]}
        ),
        "part 1: step 1 .*'2' is not a message",
    ),
    "a part with another weight": (parts("(1|-)", "5", single("1", "5")), "changes the weight"),
    "a part that nobody wants": (
        certificate(problem("(1|-)") | {"receivers": []}, "1", [step("parts", parts=[single("1")])]),
        "nobody",
    ),
    "a part with a false proof": (parts("(1|-)", "2", single("1") | {"bound": "2"}), "part 1: the steps add up"),
    "parts nested too deeply": (nested(101), "100 deep"),
    "a repeated message": (pair(problem=PAIR | {"messages": ["1", "2", "1"]}), "repeated"),
    "a repeated label in a set": (with_step(1, adds=["1", "1"]), "repeated"),
    "a repeated key": (json.dumps(pair())[:-1] + ', "bound": "1"}', "'bound' is repeated"),
    "a negative weight": (pair(problem=PAIR | {"weights": {"1": "-1"}}), "negative"),
    "a receiver that knows its message": (pair(problem=PAIR | {"receivers": [{"wants": "1", "knows": ["1"]}]}), "own"),
    "an unknown rule": (with_step(3, rule="magic"), "step 3: unknown rule"),
    "an unknown key": (pair(optimal=True), "unknown key 'optimal'"),
    "an unknown key in a step": (with_step(3, set=[]), "unknown key 'set'"),
    "an unknown label": (with_extra(step("monotone", set=["9"], adds=[])), "'9' is not a message"),
    "a number as a label": (with_step(1, adds=[1]), "a label is a string"),
    "a string as a set": (with_step(1, adds="1"), "expected a list"),
    "an unknown version": (pair(version=2), "unknown version"),
    "a version that is true": (pair(version=True), "unknown version"),
    "an unknown format": (pair(format="x"), "unknown format"),
    "an unknown scope": (pair(holds_for="some codes"), "holds_for"),
    "ingleton for all codes": (with_extra(step("ingleton", **NO_OP)), "linear codes"),
    "ingleton hidden in a part": (
        parts("(1|-)", "1", single("1") | {"proof": [step("ingleton", **NO_OP), *single("1")["proof"]]}),
        "linear codes",
    ),
    "a code modulo 1": (pair(witness=SUM | {"modulus": 1}), "at least 2"),
    "a code with no symbols": (pair(witness=SUM | {"symbols": 0}), "at least 1"),
    "a code with a floating entry": (pair(witness=SUM | {"rows": [[["1", 0, 1.0]]]}), "integer"),
    "a code with a symbol too many": (pair(witness=SUM | {"rows": [[["1", 1, 1]]]}), "no symbol 1"),
    "a code with a negative symbol": (pair(witness=SUM | {"rows": [[["1", -1, 1]]]}), "no symbol -1"),
    "a code with a vast number of symbols": (pair(witness=SUM | {"symbols": 10**100}), "cannot decode symbol 1"),
    "a code that a receiver cannot decode": (pair(witness=PLAIN_1), "receiver 2 cannot decode"),
    "a code that works mod 2 but not mod 4": (
        pair(witness=SUM | {"modulus": 4, "rows": [[["1", 0, 1], ["2", 0, 2]]]}),
        "receiver 2",
    ),
    "a code of another rate": (pair(witness=SUM | {"rows": SUM["rows"] * 2}), "its value is 2"),
    "a polymatroid with no values": (pair(witness=values()), "at least one"),
    "a polymatroid that is too low": (pair(witness=values(("", "1"), ("12", "1"))), "F\\(V\\)"),
    "a polymatroid of another value": (pair(witness=values(("12", "2"))), "its value is 2"),
    "a polymatroid that does not decode": (
        certificate(
            problem("(1|-)"), "0", [step("size", set=[], adds=["1"]), step("total")], witness=values(("", "0"))
        ),
        "receiver 1 does not decode",
    ),
    "a polymatroid that is not submodular": (
        entrobound.prove("C5", at_least=2).certificate.to_dict()
        | {"witness": values(("", "2"), *((s, "4") for s in ("123", "234", "345", "451", "512")))},
        "not submodular",
    ),
    "a polymatroid with a false symmetry": (pair(witness=TIGHT | {"symmetries": [{"1": "2"}]}), "permutation"),
    "a polymatroid beside Zhang-Yeung": (with_extra(step("zhang-yeung", **NO_OP), witness=TIGHT), "non-Shannon"),
    "a nested polymatroid for linear codes": (pair(holds_for="linear codes", witness=blocks(("12", TIGHT))), "linear"),
    "blocks that miss a message": (pair(witness=blocks(("1", PLAIN_1))), "'2' is in 0"),
    "blocks that overlap": (pair(witness=blocks(("1", PLAIN_1), ("12", SUM))), "'1' is in 2"),
    "a block's code on another block": (pair(witness=blocks(("1", SUM), ("2", SUM))), "part 1: row 1"),
    "an unknown witness": (pair(witness={"kind": "trust"}), "unknown kind"),
    "a swap of unequal weights": (certificate(PAIRS, "20", UNEQUAL_SWAP), "differ in weight"),
    "a swap of unequal weights beside rates": (certificate(PAIRS, "20", UNEQUAL_SWAP, rates={}), "unknown key 'rates'"),
    "a swap of unequal weights in a part with rates": (
        certificate(
            PAIRS, "20", [step("parts", parts=[{"problem": PAIRS, "bound": "20", "proof": UNEQUAL_SWAP, "rates": {}}])]
        ),
        "unknown key 'rates'",
    ),
    "a facet with another right side": (FACET | {"at_most": "3"}, "left over"),
    "a facet with the right side 0": (FACET | {"at_most": "0"}, "positive"),
    "a facet with another rate": (FACET | {"rates": {"1": "1", "3": "2"}}, r"left over: w\(3\)"),
    "a facet with the rate of no message": (FACET | {"rates": {"9": "1"}}, "not a message"),
    "a facet with parts": (FACET | {"proof": [step("parts", parts=[])]}, "cannot have parts"),
    "a facet whose symmetry moves the rates": (
        FACET | {"proof": [step("symmetry", set=[], map=dict(zip("12345", "23451")))]},
        "keep the rates",
    ),
    "a facet with weights": (FACET | {"problem": problem("C5", **{"1": "2"})}, "must have none"),
    "a facet with a bound": (FACET | {"bound": "1"}, "unknown key 'bound'"),
    "a certificate that calls itself a facet": (pair(format="entrobound-facet"), "unknown key 'bound'"),
    "a code file that does not decode": (CODE | {"rows": PLAIN_1["rows"]}, "receiver 2 cannot decode"),
    "a code file with a kind": (CODE | {"kind": "code"}, "unknown key 'kind'"),
    "no JSON": ("proof by intimidation", "not valid JSON"),
    "JSON nested without end": ("[" * 100_000, "nested too deeply"),
} | {f"a statement with {name}": case for name, case in statement_cases.FALSE.items()}


def as_text(data):
    return data if isinstance(data, str) else json.dumps(data)


def places(data):
    for key in range(len(data)) if isinstance(data, list) else list(data):
        yield data, key
        if isinstance(data[key], list | dict):
            yield from places(data[key])


def damaged_copies(path):
    """A file's bytes, each time with one value replaced or dropped, and now and then cut short."""
    scalars = [None, True, 0, -1, 1.5, 10**50, "", "1", "-1", "1/3", "9", "code", "total", "\ud800"]
    junk = [*scalars, [], [[]], {}, {"1": 1}, ["1"]]
    rng, text = random.Random(path.name), path.read_text()
    for _ in range(400):
        data = json.loads(text)
        holder, key = rng.choice(list(places(data)))
        if rng.random() < 0.2:
            del holder[key]
        else:
            holder[key] = copy.deepcopy(rng.choice(junk))
        damaged = json.dumps(data).encode()
        yield damaged[: rng.randrange(len(damaged))] + b"\xff" if rng.random() < 0.05 else damaged
