import json

import pytest

import entrobound


@pytest.mark.parametrize(
    ("arguments", "status", "verdict", "count"),
    [
        (["I(X;Z) <= I(X;Y)", "X/Y/Z"], 0, True, 1),
        (["Z/Y/X", "X/Y/Z"], 0, True, 2),
        (["I(X;Z) <= I(X;Y)"], 1, False, 1),
        (["H(X) >= 0", "H(X) <= -1"], 1, None, 1),
        (["-H(X)<=0"], 0, True, 1),
    ],
)
def test_follows_exits_with_zero_only_if_it_follows(arguments, status, verdict, count, cli):
    found, out, _ = cli("follows", *arguments, "--json")
    data = json.loads(out)
    assert (found, data["follows"], data["holds_for"]) == (status, verdict, "all variables")
    assert len([entrobound.check(certificate) for certificate in data["certificates"]]) == count


@pytest.mark.parametrize(
    ("arguments", "status", "value"),
    [
        (["minimize", "H(X,Y)", "H(X) >= 1/2"], "optimal", "1/2"),
        (["maximize", "I(X;Y)", "--time-limit", "9", "H(X) <= 2"], "optimal", "2"),
        (["minimize", "-R", "R<=1"], "optimal", "-1"),
        (["maximize", "I(X;Y)"], "unbounded", None),
        (["minimize", "R", "H(X) <= -1"], "infeasible", None),
    ],
)
def test_an_optimum_has_its_status_and_evidence(arguments, status, value, cli):
    data = json.loads(cli(*arguments, "--json")[1])
    assert (data["status"], data["value"]) == (status, value) and entrobound.check(data["certificate"])


def test_a_tradeoff_reads_a_file(cli, tmp_path):
    (tmp_path / "given.txt").write_text("R >= H(X|Y)\nS >= H(Y|X)\nR + S >= H(X,Y)\nH(X) = 2\nH(Y) = 2\nI(X;Y) = 1\n")
    data = json.loads(cli("tradeoff", "R", "S", "--given", tmp_path / "given.txt", "--json")[1])
    assert data["corners"] == [["1", "2"], ["2", "1"]] and len(data["certificates"]) == 3


def test_a_saved_proof_checks_and_names_its_hypotheses(cli, tmp_path):
    assert cli("follows", "I(X;Z) <= I(X;Y)", "X/Y/Z", "-o", tmp_path / "proof.json")[0] == 0
    status, out, _ = cli("check", tmp_path / "proof.json")
    assert status == 0 and "I(X;Z) <= I(X;Y) for all variables" in out and "(H1) I(X;Z|Y) = 0" in out
    assert cli("check", tmp_path / "proof.json", "--graph", "C5")[0] == 1


def test_each_direction_of_an_equation_gets_a_file(cli, tmp_path):
    cli("follows", "H(X,Y) = H(X)", "Y:X", "-o", tmp_path / "proof.json")
    assert sorted(path.name for path in tmp_path.iterdir()) == ["proof-1.json", "proof-2.json"]


@pytest.mark.parametrize("arguments", [["follows", "H(X"], ["minimize"], ["tradeoff", "R", "S", "R >= 0"]])
def test_bad_input_is_an_error_without_a_traceback(arguments, cli):
    status, out, err = cli(*arguments)
    assert (status, out) == (2, "") and err.startswith("entrobound: error: ")
