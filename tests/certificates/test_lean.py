"""The export for Lean: what it says, and that Lean accepts it only while it is true."""

import json
import re
import subprocess
from dataclasses import replace
from fractions import Fraction
from functools import cache
from pathlib import Path

import cases
import networkx as nx
import pytest
import statement_cases
from statement_cases import form, statement, step

from entrobound import Certificate, InputError, check, follows, lower_bound, prove, read
from entrobound.certificates.export.lean import file, limit
from entrobound.certificates.kernel.rules import Symmetry, rules_in

TIAN = Path(__file__).resolve().parents[3] / "shared" / "peers" / "cai" / "PD_RG4x3x3.pd"
ZHANG_YEUNG = "I(A;B) <= 2I(A;B|C) + I(A;C|B) + I(B;C|A) + I(A;B|D) + I(C;D)"
ODD = ["-/ def x := 1 /-", "a\nend Statement", "»", '"', "é", "a b"]
NAMES = ["H", "Type", "fun", "size_1", "Expr", "w", "Shannon", "v1'"]
HEADLINES = {
    "G_A": lambda: prove("G_A").certificate,
    "petersen": lambda: prove("petersen").certificate,
    "R-": lambda: lower_bound("R-").certificate,
    "weighted groupcast": lambda: (
        prove(
            read("(1|2,5),(1|2,3,5),(2|1,3),(3|2,4),(4|3,5),(5|1,4),(5|1,2)", weights=[1, 2, 1, "3/2", "1/2"])
        ).certificate
    ),
    "tian": lambda: follows("4A + 6B >= 3", TIAN).certificates[0],
    "zhang-yeung": lambda: follows(ZHANG_YEUNG, ["R = copy(C|A,B)"]).certificates[0],
}


@cache
def headline(name):
    return HEADLINES[name]()


def stated(text):
    """The statement, with its comments."""
    return text[text.index("],*])\n\n") + 7 : text.index("\nend Statement\n")]


def odd_cycle():
    return prove({label: [ODD[k - 1]] for k, label in enumerate(ODD)}).certificate


def odd_names():
    claim = form(unknowns={"w": "1", "q q": "2/3"}) | {"entropies": [{"set": NAMES, "times": "-1"}]}
    return check(statement(NAMES, [claim], claim, step("assume", index=0)))


def test_the_statement_is_the_problem_and_its_bound():
    text = stated(prove(read("(a|b),(b|a)", weights=[1, "3/2"])).certificate.to_lean())
    assert text.split("(shannon_laws : Shannon H)\n")[1].splitlines() == [
        "    (Y Xa Xb : 𝕍)",
        "    (q : 𝕂)",
        "    (size_1 : H(Xa) ≤ q)",
        "    (size_2 : H(Xb) ≤ 3/2 * q)",
        "    (independence : H(Xa, Xb) ≥ 5/2 * q)",
        "    (encoding : H(Y | Xa, Xb) = 0)",
        "    (decoding_1 : H(Xa | Y, Xb) = 0)",
        "    (decoding_2 : H(Xb | Y, Xa) = 0),",
        "  H(Y) ≥ 3/2 * q",
    ]


@pytest.mark.parametrize(
    ("name", "laws"),
    [
        ("a symmetry", []),
        ("an assumed symmetry", ["Alike"]),
        ("a copy", ["CopyLemma"]),
        ("zhang-yeung", ["CopyLemma"]),
        ("common information", ["CommonInformation"]),
        ("ingleton for linear variables", ["CommonInformation"]),
    ],
)
def test_only_the_laws_that_a_proof_needs_are_assumed(name, laws):
    text = check(statement_cases.VALID[name]).to_lean()
    assert re.findall(r": (\w+) H\b", stated(text)) == ["Shannon", *laws]
    assert not re.search("sorry|axiom|native|import", text)


@pytest.mark.parametrize(
    ("data", "conclusion"),
    [
        (statement_cases.VALID["a contradiction"], "False"),
        (statement_cases.VALID["a comment that lies"], "H(X, Y) ≥ R"),
        (cases.FACET, "H(X1) + H(X3) ≤ H(Y)"),
    ],
)
def test_the_conclusion_is_what_was_checked(data, conclusion):
    assert stated(check(data).to_lean()).splitlines()[-1].strip() == conclusion


def test_an_odd_label_stands_only_in_a_line_comment():
    text = odd_cycle().to_lean()
    legend = re.findall(r"^-- v\d+' stands for (.*)\.$", text, re.MULTILINE)
    assert sorted(map(json.loads, legend)) == sorted(f"X{label}" for label in ODD)
    assert text.count("def x") == text.count("\nend Statement") == 1


def test_no_name_hides_another_or_a_law():
    text = stated(odd_names().to_lean())
    assert "(v1' v2' «fun» v3' Expr w v4' v5' : 𝕍)\n    (v6' v7' : 𝕂)" in text


def test_a_counterexample_is_refused():
    with pytest.raises(InputError, match="a counterexample has no proof"):
        check(statement_cases.VALID["a counterexample"]).to_lean()


def test_a_proof_past_the_limit_is_refused(monkeypatch):
    monkeypatch.setattr(limit, "LARGEST", 20)
    with pytest.raises(InputError, match="too large for Lean: it has 3 variables and 7 lines"):
        check(cases.pair()).to_lean()


def test_the_suffix_and_the_flag_choose_lean(cli, tmp_path):
    assert cli("prove", "K2", "-o", tmp_path / "k.lean")[0] == 0
    assert cli("prove", "K2", "--format", "lean")[1] == (tmp_path / "k.lean").read_text("utf-8")
    assert cli("follows", "H(X,Y) = H(X)", "Y:X", "-o", tmp_path / "both.lean")[0] == 0
    assert [(tmp_path / f"both-{k}.lean").read_text("utf-8").count("theorem main") for k in (1, 2)] == [1, 1]


@pytest.fixture
def lean(program, tmp_path):
    """Lean's messages on a file."""

    def run(text):
        (tmp_path / "proof.lean").write_text(text, "utf-8")
        command = [program("lean"), "--json", "proof.lean"]
        done = subprocess.run(command, cwd=tmp_path, capture_output=True, encoding="utf-8", timeout=600)
        messages = [json.loads(line) for line in done.stdout.splitlines()]
        assert bool(done.returncode) == any(message["severity"] == "error" for message in messages), done.stderr
        return messages

    return run


@pytest.fixture
def complaints(lean):
    """What Lean says on each of several files. They share one library, since that takes most of the time."""

    def run(texts):
        laws = "laws", "copy_law", "common_law", "alike_law"
        opening, notation = file._library("notation").split("section Statement\n")
        whole = "\n".join([*map(file._library, laws), opening, "section Statement"])
        whole += "\n" + "\n".join(map(file._library, ("sums", "symmetry", "extension", "copy", "common"))) + notation
        starts = {}
        for k, (name, text) in enumerate(texts.items()):
            starts[name] = whole.count("\n")
            whole += f"namespace Case{k}\n{stated(text)}\n{text[text.index('def lemma1_needs') :]}\nend Case{k}\n"
        found = {}
        for message in lean(whole):
            name = ["the library", *(name for name, start in starts.items() if start < message["pos"]["line"])][-1]
            found[name] = found.get(name, "") + message["data"]
        return found

    return run


@pytest.mark.slow
@pytest.mark.parametrize("name", HEADLINES)
def test_lean_accepts_a_whole_file_on_its_own_three_axioms(name, lean):
    if name == "tian" and not TIAN.exists():
        pytest.skip("no CAI files beside the checkout")
    (message,) = lean(headline(name).to_lean() + "#print axioms main\n")
    assert message["data"] == "'main' depends on axioms: [propext, Classical.choice, Quot.sound]"


@pytest.mark.slow
def test_lean_rejects_a_raised_bound(complaints):
    def raised(claim):
        more = Fraction(1, 1000)
        if isinstance(claim, Certificate):
            return replace(claim, bound=claim.bound + more)
        return replace(claim, claim=claim.claim - more)

    texts = {name: file.to_lean(raised(headline(name))) for name in HEADLINES if name != "tian" or TIAN.exists()}
    edited = headline("G_A").to_lean().replace("H(Y) ≥ 5/2 * q", "H(Y) ≥ 3 * q")
    found = complaints(texts | {"edited": edited})
    assert "ype mismatch" in found.pop("edited")
    assert found.keys() == texts.keys() and all("decide" in complaint for complaint in found.values())


def symmetric_parts():
    """A pentagon, whose proof uses a rotation, as a part of a part of a problem that has no symmetry."""
    pentagon = lower_bound("C5").certificate.to_dict()
    inner = {key: pentagon[key] for key in ("problem", "bound", "proof")}
    middle = cases.parts("(1|2,5,6),(2|1,3),(3|2,4),(4|3,5),(5|1,4),(6|-)", "7/2", cases.single("6"), inner)
    inner = {key: middle[key] for key in inner}
    return check(cases.parts("(1|2,5,6),(2|1,3,7),(3|2,4),(4|3,5),(5|1,4),(6|7),(7|1)", "7/2", inner))


def symmetric_facet():
    """R1 + R2 ≤ 1 for two receivers that know nothing, by way of their swap."""
    proof = [step("decode", set=[], adds=["1"]), step("symmetry", set=["1"], map={"1": "2", "2": "1"})]
    proof += [step("decode", set=["2"], adds=["1"]), step("total")]
    about = {"problem": cases.problem("(1|-),(2|-)"), "rates": {"1": "2", "2": "2"}, "at_most": "2", "proof": proof}
    return check(cases.FACET | about)


def copies_beside_a_symmetry():
    """Two copies of two variables each, the second of the first, and a swap of X and Y."""
    first = {"kind": "copy", "as": ["R", "S"], "of": ["Y", "X"], "over": ["Z"]}
    second = {"kind": "copy", "as": ["T", "U"], "of": ["R", "Z"], "over": ["X"]}
    proof = [step("assume", "2", index=0), step("symmetry", set=["Y"], map=statement_cases.SWAP)]
    proof += [step("copy", index=0, set=["R", "X", "Z"]), step("copy", index=0, set=["Y", "S", "Z"])]
    proof += [step("independent", index=1, set=["S"]), step("submodular", a=["T", "U", "X"], b=["S", "X"])]
    return check(statement("XYZ", statement_cases.BOTH_LARGE, form(-2, X=1, Y=1), *proof, auxiliaries=[first, second]))


@pytest.mark.slow
def test_lean_accepts_every_rule(complaints):
    stored = statement_cases.VALID | cases.VALID | {"a facet": cases.FACET, "parts a hundred deep": cases.nested(3)}
    proofs = {name: check(data) for name, data in stored.items() if "proof" in data and "witness" not in data}
    makers = odd_cycle, odd_names, symmetric_parts, symmetric_facet, copies_beside_a_symmetry
    proofs |= {make.__name__: make() for make in makers}
    proofs |= {
        "a group of 1,920": prove("clebsch").certificate,
        "a group of 14!": check(symmetric_clique(14)),
        "zhang-yeung in a code": check(cases.with_extra(step("zhang-yeung", **cases.NO_OP))),
        "nothing to send": lower_bound(nx.DiGraph()).certificate,
        "senders": prove("K3", senders="1,2;2,3;1,3").certificate,
        "signs": follows("-I(X;Y;Z) - 1/2 <= 0.5I(X;Y|Z) + R", ["2R = I(X;Y|Z)", "1 <= 2"]).certificates[0],
    }
    assert any(isinstance(rule, Symmetry) for rule in rules_in(proofs["symmetric_parts"].proof))
    assert complaints({name: proof.to_lean() for name, proof in proofs.items()} | {"a model": with_a_model()}) == {}


def symmetric_clique(n):
    """Its symmetry steps are a swap and a rotation, which generate every permutation."""
    first, second, *others = labels = [str(k) for k in range(1, n + 1)]
    turn, swap = dict(zip(labels, [second, *others, first])), {first: second, second: first}
    proof = [step("size", set=[], adds=[second, *others]), step("decode", set=[second, *others], adds=[first])]
    proof += [step("symmetry", set=[first], map=turn), step("symmetry", set=[second], map=swap), step("total")]
    return cases.certificate(cases.problem(f"K{n}"), "1", proof)


def with_a_model():
    """The theorem on one message, applied to one fair bit. So its hypotheses can all hold, with q = 1."""
    return f"""{prove("(1|-)").certificate.to_lean()}
def bit (A : List Unit) : Rat := if A = [] then 0 else 1
theorem bit_laws : Shannon bit :=
  ⟨rfl, fun A B => by cases A <;> cases B <;> simp [bit] <;> grind,
    fun A B C => by cases A <;> cases B <;> cases C <;> simp [bit, information] <;> grind⟩
example : bit [()] ≥ 1 :=
  main Rat Unit bit bit_laws () () 1 (by decide +kernel) (by decide +kernel) (by decide +kernel) (by decide +kernel)
"""
