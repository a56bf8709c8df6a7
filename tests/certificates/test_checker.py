import copy
import dataclasses
import json
import pickle
import random
from fractions import Fraction
from pathlib import Path

import pytest
import reference

import entrobound
from entrobound import Certificate, InvalidCertificate, check
from entrobound.steps import Polymatroid, Size, Step, Total

STORED = Path(__file__).parents[1] / "stored"


def problem(text, **weights):
    return entrobound.read(text).to_dict() | ({"weights": weights} if weights else {})


def step(rule, times="1", **fields):
    return {"rule": rule, "times": times, **fields}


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
    "no JSON": ("proof by intimidation", "not valid JSON"),
    "JSON nested without end": ("[" * 100_000, "nested too deeply"),
}


def as_text(data):
    return data if isinstance(data, str) else json.dumps(data)


@pytest.mark.parametrize("name", VALID)
def test_a_true_certificate_is_accepted_and_survives_storage(name):
    checked = check(as_text(VALID[name]))
    assert checked.bound == Fraction(VALID[name]["bound"])
    assert checked.optimal == ("witness" in VALID[name])
    assert check(checked.to_json()).to_json() == checked.to_json()
    assert "Theorem" in checked.to_text()


@pytest.mark.parametrize("name", FALSE)
def test_a_false_certificate_is_refused_for_its_reason(name):
    data, reason = FALSE[name]
    with pytest.raises(InvalidCertificate, match=reason):
        check(as_text(data))


def test_only_a_code_for_all_codes_settles():
    verdicts = [check(pair(witness=w)).settled for w in (SUM, blocks(("12", SUM)), TIGHT, blocks(("12", TIGHT)))]
    assert verdicts == [True, True, False, False]
    assert not check(VALID["ingleton for linear codes"]).settled


def test_a_certificate_about_another_problem_is_invalid():
    assert check(pair(), "(2|1),(1|2)").bound == 1
    with pytest.raises(InvalidCertificate, match=r"another problem: the receivers of '2' differ"):
        check(pair(), "(1|2),(2|-)")


def test_a_certificate_is_immutable_and_an_altered_copy_says_nothing_unchecked():
    true = entrobound.lower_bound("G_A").certificate
    with pytest.raises(dataclasses.FrozenInstanceError):
        true.bound = 3
    with pytest.raises(TypeError):
        true.problem.weights["1"] = 2
    assert pickle.loads(pickle.dumps(true)) == true
    false = dataclasses.replace(true, bound=Fraction(3))
    for speak in (false.to_text, false.to_json, false.to_latex, lambda: false.optimal):
        with pytest.raises(InvalidCertificate, match="claims a bound of 3"):
            speak()


def test_a_float_in_a_step_is_refused():
    with pytest.raises(InvalidCertificate, match="floating"):
        Step(0.5, Total())


@pytest.mark.parametrize("unit", [1, 10**25])
def test_a_polymatroid_is_accepted_just_when_its_extension_obeys_every_rule(unit):
    accepted = 0
    for seed in range(400):
        rng = random.Random(seed)
        labels = "abcd"[: rng.randint(2, 4)]
        every, n = reference.subsets(labels), len(labels)
        listed = {s: Fraction(rng.randint(2 * len(s), 2 * n), 2) for s in rng.sample(every, rng.randint(1, len(every)))}
        F = {s: min(v + len(s - c) for c, v in listed.items()) for s in every}
        true = F[every[-1]] >= n and all(F[a] + F[b] >= F[a | b] + F[a & b] for a in every for b in every)
        about = entrobound.Problem(labels, [], dict.fromkeys(labels, unit))
        try:
            value = Polymatroid([(s, v * unit) for s, v in listed.items()]).value(about, lambda: None)
        except InvalidCertificate:
            value = None
        assert value == (F[every[0]] * unit if true else None)
        accepted += true
    assert 40 < accepted < 360


@pytest.mark.parametrize("modulus", [2, 4, 6, 8, 9, 12])
def test_a_code_is_accepted_just_when_no_two_tuples_confuse_a_receiver(modulus):
    rng, accepted = random.Random(modulus), 0
    for _ in range(150):
        about = entrobound.read({i: [j for j in (1, 2, 3) if j != i and rng.random() < 0.6] for i in (1, 2, 3)})
        rows = [[(m, 0, rng.randrange(modulus)) for m in about.messages] for _ in range(rng.randint(2, 4))]
        try:
            verdict = bool(entrobound.Code(about, modulus, 1, rows).verify())
        except InvalidCertificate:
            verdict = False
        assert verdict == reference.decodes(about, modulus, rows)
        accepted += verdict
    assert 10 < accepted < 140


def test_the_checker_says_what_is_left_over():
    with pytest.raises(InvalidCertificate, match=r"left over: - F\(\{1\}\) \+ F\(\{1, 2\}\)$"):
        Certificate("(1|2),(2|1)", 1, [Step(1, Size([], [1])), Step(1, Total())]).verify()


@pytest.mark.parametrize("path", sorted(STORED.glob("*.json")), ids=lambda path: path.name)
def test_a_file_stored_by_a_release_opens_whole(path):
    assert check(path).to_dict() == json.loads(path.read_text())


def places(data):
    for key in range(len(data)) if isinstance(data, list) else list(data):
        yield data, key
        if isinstance(data[key], list | dict):
            yield from places(data[key])


@pytest.mark.parametrize("path", sorted(STORED.glob("*.json")), ids=lambda path: path.name)
def test_a_damaged_file_is_refused_or_still_true(path):
    junk = [
        None,
        True,
        0,
        -1,
        1.5,
        10**50,
        "",
        "1",
        "-1",
        "1/3",
        "9",
        "code",
        "total",
        "\ud800",
        [],
        [[]],
        {},
        {"1": 1},
        ["1"],
    ]
    rng, text, refused = random.Random(path.name), path.read_text(), 0
    for _ in range(400):
        data = json.loads(text)
        holder, key = rng.choice(list(places(data)))
        if rng.random() < 0.2:
            del holder[key]
        else:
            holder[key] = copy.deepcopy(rng.choice(junk))
        damaged = json.dumps(data).encode()
        try:
            survivor = check(damaged[: rng.randrange(len(damaged))] + b"\xff" if rng.random() < 0.05 else damaged)
        except InvalidCertificate:
            refused += 1
        else:
            assert survivor.to_text()
    assert refused > 300
