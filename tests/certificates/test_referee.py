"""The exported script is a second checker, and must agree with the first."""

import json
import random

import pytest
import reference
import statement_cases
from cases import CODE, FACET, FALSE, PAIRS, STORED, VALID, as_text, damaged_copies

import entrobound


@pytest.fixture
def accepts(tmp_path, capsys):
    """Run an exported script on a file that holds these bytes."""
    script = {"__name__": "referee"}
    exec(entrobound.prove("K2").certificate.to_python(), script)

    def run(content):
        (tmp_path / "given.json").write_bytes(content)
        try:
            script["main"]([str(tmp_path / "given.json")])
        except SystemExit as stop:
            assert stop.code.startswith("INVALID: ") and not capsys.readouterr().out
            return False
        assert capsys.readouterr().out.splitlines()[-1].startswith("VALID: ")
        return True

    return run


def kernel_accepts(content):
    try:
        return bool(entrobound.check(content))
    except entrobound.InvalidCertificate:
        return False


@pytest.mark.parametrize("name", FALSE)
def test_the_script_refuses_a_false_certificate(name, accepts):
    assert not accepts(as_text(FALSE[name][0]).encode())


def test_the_script_accepts_every_true_certificate(accepts):
    for data in [*VALID.values(), *statement_cases.VALID.values(), FACET, CODE, *(path.read_text() for path in STORED)]:
        assert accepts(as_text(data).encode()) and kernel_accepts(as_text(data))


@pytest.mark.slow
@pytest.mark.parametrize("path", STORED, ids=lambda path: path.name)
def test_both_checkers_agree_on_damaged_files(path, accepts):
    for damaged in damaged_copies(path):
        assert accepts(damaged) == kernel_accepts(damaged), damaged


@pytest.mark.parametrize("modulus", [2, 4, 6, 8, 9, 12])
def test_the_script_accepts_a_code_just_when_no_two_tuples_confuse_a_receiver(modulus, accepts):
    rng = random.Random(modulus)
    for _ in range(100):
        about = entrobound.read({i: [j for j in (1, 2, 3) if j != i and rng.random() < 0.6] for i in (1, 2, 3)})
        rows = [[(m, 0, rng.randrange(modulus)) for m in about.messages] for _ in range(rng.randint(2, 4))]
        code = CODE | {"problem": about.to_dict(), "modulus": modulus, "rows": rows}
        assert accepts(json.dumps(code).encode()) == reference.decodes(about, modulus, rows)


def test_the_script_shows_the_weights_and_checks_the_file_that_it_is_given(python, tmp_path):
    (tmp_path / "referee.py").write_text(entrobound.prove(PAIRS).certificate.to_python())
    own = python("-I", "-S", "referee.py")
    assert own.returncode == 0 and "'c':10" in own.stdout and ">= 11 " in own.stdout
    (tmp_path / "false.json").write_text(as_text(FALSE["a swap of unequal weights beside rates"][0]))
    for name in ("false.json", "missing.json"):
        other = python("-I", "-S", "referee.py", name)
        assert (other.returncode, other.stdout, other.stderr[:8]) == (1, "", "INVALID:")
