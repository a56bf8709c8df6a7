import dataclasses
import json
import pickle
import random
from fractions import Fraction

import pytest
import reference
from cases import FALSE, STORED, SUM, TIGHT, VALID, as_text, blocks, damaged_copies, pair

import entrobound
from entrobound import Certificate, InvalidCertificate, check
from entrobound.steps import Polymatroid, Size, Step, Total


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


@pytest.mark.parametrize("path", STORED, ids=lambda path: path.name)
def test_a_file_stored_by_a_release_opens_whole(path):
    assert check(path).to_dict() == json.loads(path.read_text())


@pytest.mark.parametrize("path", STORED, ids=lambda path: path.name)
def test_a_damaged_file_is_refused_or_still_true(path):
    refused = 0
    for damaged in damaged_copies(path):
        try:
            survivor = check(damaged)
        except InvalidCertificate:
            refused += 1
        else:
            assert survivor.to_text()
    assert refused > 300
