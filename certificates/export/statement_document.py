"""The words of a statement's proof or counterexample, written once for every notation."""

import re
from collections import Counter
from collections.abc import Collection, Iterable, Sequence
from fractions import Fraction
from itertools import combinations

from entrobound.certificates.export import subject
from entrobound.certificates.export.cited import LEMMAS, inequalities_in
from entrobound.certificates.export.consequences import consequences
from entrobound.certificates.export.layout import Document, Formula, Request, Section, adding, cycles, series
from entrobound.certificates.export.notation import Notation
from entrobound.certificates.export.statement_outline import Line, hypotheses, lines
from entrobound.certificates.kernel.rules import Rule, SetInequality, Submodular
from entrobound.certificates.kernel.statement_rules import Assume, Context, Function, Symmetric
from entrobound.certificates.kernel.statements import LINEAR_VARIABLES, Example, StatementClaim
from entrobound.entropy.forms import LinearForm, entropy
from entrobound.entropy.problem import Problem, counted
from entrobound.entropy.relations import AT_LEAST, AT_MOST, EQUALS, Quantity, Relation, Side, Term, alone, form_of
from entrobound.entropy.setting import Coding, Copy
from entrobound.formats.statements.spelling import as_relation, spell_quantity

NOT_SHANNON = "The claim may still be a true non-Shannon inequality."
_INDEXED = re.compile(r"([A-Za-z]+)_?([0-9]+)|([A-Za-z])_([A-Za-z0-9]+)")
_MOST_LISTED = 40  # rows of a table, or hypotheses beside a counterexample


def statement_document(statement: StatementClaim, notation: type[Notation], request: Request) -> Document:
    """The proof of a checked statement, or its counterexample."""
    writer = _Writer(statement, notation, request)
    if statement.proof is None and statement.witness is not None:
        section, remark = writer.counterexample(statement.witness), NOT_SHANNON
    else:
        section = writer.theorem()
        tight = "A polymatroid meets every assumption and this bound, so Shannon inequalities prove no better one."
        remark = tight if statement.witness and not request.codes else ""
    return Document(writer.setting_in_words() if request.notation else "", writer.n.legend(), [section], remark)


class _Writer:
    def __init__(self, statement: StatementClaim, notation: type[Notation], request: Request) -> None:
        self.request = request
        self.statement, self.setting, self.coding = statement, statement.setting, statement.setting.coding
        self.hypotheses = hypotheses(self.setting)
        self.claim = as_relation(statement.claim, self.setting)
        relations = [self.claim, *(hypothesis.relation for hypothesis in self.hypotheses.values())]
        unknowns = [of for left, _, right in relations for _, of in left + right if isinstance(of, str)]
        self.pieces_of = self._pieces_of_names(list(dict.fromkeys([*self.setting.names, *unknowns])))
        labels = [piece for pieces in self.pieces_of.values() for piece in pieces]
        self.n = notation(Problem(dict.fromkeys(labels), []))

    def _pieces_of_names(self, names: list[str]) -> dict[str, tuple[str, ...]]:
        """Each name as a letter and its subscript, unless another name would then look the same."""
        split = {x: tuple(filter(None, m.groups())) if (m := _INDEXED.fullmatch(x)) else (x,) for x in names}
        if self.coding:
            labels = self.coding.problem.messages
            split.update({name: ("X", label) for name, label in zip(Coding.of_messages(labels), labels)})
        uses = Counter(split.values())
        return {name: pieces if uses[pieces] == 1 else (name,) for name, pieces in split.items()}

    def name(self, name: str) -> str:
        return self.n.name(name, self.pieces_of[name])

    def terms(self, side: Side) -> list[str]:
        def group(names: Iterable[str]) -> str:
            return ",".join(map(self.name, names))

        def symbol(of: Quantity | str | None) -> str:
            if isinstance(of, Quantity):
                return spell_quantity(of, group, self.n.BAR)
            return self.name(of) if of is not None else "q" if self.coding else ""

        return self.n.signed((times, symbol(of)) for times, of in side)

    def pieces(self, sides: Sequence[Side], signs: Sequence[str]) -> list[str]:
        spelt = {AT_LEAST: self.n.AT_LEAST, AT_MOST: self.n.AT_MOST, EQUALS: "="}
        pieces = self.terms(sides[0])
        for side, sign in zip(sides[1:], signs):
            first, *rest = self.terms(side)
            pieces += [f"{spelt[sign]} {first}", *rest]
        return pieces

    def relation(self, relation: Relation) -> str:
        return self.n.math(" ".join(self.pieces([relation.left, relation.right], [relation.sign])))

    def setting_in_words(self) -> str:
        if (coding := self.coding) is None:
            return ""
        problem, m = coding.problem, self.n.math
        sent = self._senders() or f"{m('Y')} is the broadcast."
        sizes = f"each holds {m('q')} bits"
        if problem.is_weighted:
            sizes = "they hold " + series([m(" ".join(self.n.signed([(w, "q")]))) for w in problem.weights.values()])
            sizes += f" bits, in the order {self._messages(problem.messages)}"
        return (
            f"A receiver {m(f'(i{self.n.BAR}j,k)')} wants message {m('i')} and knows messages {m('j')} and {m('k')}. "
            f"The messages are independent, and {sizes}. {sent}"
        )

    def _senders(self) -> str:
        if self.coding is None or self.coding.senders is None:
            return ""
        held = [f"{self.n.math(self.name(y))} from {self._messages(own)}" for y, own in self.coding.broadcasts.items()]
        return f"The senders make {series(held)}, and every receiver hears them all."

    def _messages(self, labels: Iterable[str]) -> str:
        names = self.setting.ordered(Coding.of_messages(labels))
        return self.n.math(",".join(map(self.name, names))) if names else "nothing"

    def _subject(self, used: Collection[int], *, images: bool = False) -> str:
        """Those of whom the claim is made, where a proof uses these assumptions, and perhaps their images."""
        linear = "linear " if self.statement.holds_for == LINEAR_VARIABLES else ""
        listed = dict(self.hypotheses[index] for index in sorted(used) if index in self.hypotheses)
        given = [f"(H{number}) {self.relation(relation)}" for number, relation in listed.items()]
        if self.setting.symmetries:
            maps = [self._cycles(dict(pairs)) for pairs in self.setting.symmetries]
            given.append(f"entropies that do not change under {series(list(filter(None, maps)) or ['the identity'])}")
        such = f" with {series(given)}" if given else ""
        if self.coding is None:
            return f"{linear}random variables{such}"
        self.n.enter(problem := self.coding.problem)
        if not self.request.is_brief:
            return f"{linear}index codes for {subject.in_full(problem, self.n)}{such}"
        name, first = (
            self.request.name or subject.own_name(problem),
            len(self.coding.assumptions) - len(problem.receivers),
        )
        receivers = [
            r for k, r in enumerate(problem.receivers, first) if k in used or (self.request.codes and not name)
        ]
        return f"{linear}index codes for {subject.in_brief(problem, receivers, self.n, name, images=images)}{such}"

    def _cycles(self, moves: dict[str, str]) -> str:
        return " ".join(map(self.n.math, cycles(self.setting.ordered(moves), moves, self.name, self.n.TO)))

    def theorem(self) -> Section:
        found, scale = lines(self.statement)
        rules = [rule for line in found for rule in line.rules]
        images = any(isinstance(rule, Symmetric) for rule in rules)
        used = {rule.index for rule in rules if isinstance(rule, Assume | Function)}
        those = self._subject(used.union(self.hypotheses) if images else used, images=images)
        formulas = [
            Formula(k, self.pieces(line.sides, [EQUALS if e else AT_LEAST for e in line.equal]), self._reason(line))
            for k, line in enumerate(found, 1)
        ]
        opening = ""
        if images:
            opening = (
                "Average every entropy over the permutations of the variables that keep the claim and the assumptions. "
                "That keeps every inequality used below, and gives symmetric sets equal entropies."
            )
        opening = " ".join(filter(None, [opening, *inequalities_in(rules, self.n), *self._auxiliaries()]))
        claim = self.relation(self.claim)
        start = adding([(k, line.multiple) for k, line in enumerate(found, 1)], self.n) if found else ""
        if list(self.statement.claim) == [None] and self.statement.claim.constant < 0:
            absurd = self.relation(as_relation(self.statement.claim * scale, self.setting))
            return Section(
                0, f"There are no {those.removesuffix(',')}.", opening, formulas, f"{start} {absurd}, a contradiction."
            )
        if not found:
            closing = "Written out in joint entropies, the two sides are the same."
        else:
            left, right = (tuple(Term(c * scale, of) for c, of in side) for side in (self.claim.left, self.claim.right))
            closing = f"{start} {self.relation(Relation(left, self.claim.sign, right))}"
            sides = [self.claim.left, self.claim.right, *(side for line in found for side in line.sides)]
            quantities = [of for side in sides for _, of in side if isinstance(of, Quantity)]
            is_plain = all(len(of.parts) == 1 and not of.given for of in quantities)
            closing += "" if is_plain else ", once each quantity is written out in joint entropies"
            closing += "." if scale == 1 else f". So {claim}."
        return Section(0, " ".join([f"All {those} have {claim}.", *self._consequences()]), opening, formulas, closing)

    def _consequences(self) -> list[str]:
        if senders := self._senders():
            return [] if self.request.notation else [senders]
        claim, is_linear = self.statement.claim, self.statement.holds_for == LINEAR_VARIABLES
        if self.coding is None or self.hypotheses or claim - claim.constant != self.coding.length:
            return []
        return consequences(self.coding.problem, -claim.constant, is_linear, self.request, self.n)

    def _auxiliaries(self) -> list[str]:
        """A sentence for each, after the lemma that it rests on if that is not yet stated."""

        def group(names: Sequence[str]) -> str:
            spelt = ",".join(map(self.name, names))
            return self.n.math(spelt if len(names) == 1 else f"({spelt})") if names else "nothing"

        sentences, ordered = [], self.setting.ordered
        for auxiliary in self.setting.auxiliaries:
            if LEMMAS[type(auxiliary)] not in sentences:
                sentences.append(LEMMAS[type(auxiliary)])
            if isinstance(auxiliary, Copy):
                what = f"a copy of {group(auxiliary.of)} over {group(ordered(auxiliary.over))}"
            else:
                what = f"the common information of {group(ordered(auxiliary.a))} and {group(ordered(auxiliary.b))}"
            sentences.append(f"Let {group(auxiliary.new)} be {what}.")
        return sentences

    def _reason(self, line: Line) -> str:
        return "; ".join(dict.fromkeys(self._because(rule, line) for rule in line.rules))

    def _because(self, rule: Rule, line: Line) -> str:
        if isinstance(rule, Assume | Function):
            return f"H{self.hypotheses[rule.index].number}" if rule.index in self.hypotheses else self._own(rule.index)
        if isinstance(rule, Symmetric):
            return f"symmetry {self._cycles(dict(rule.map))}"
        if isinstance(rule, Submodular) and not line.sides[-1] and len(line.rules) == 1:
            return "information is not negative"
        if isinstance(rule, Submodular) and not rule.a & rule.b:
            return "subadditivity"
        if isinstance(rule, SetInequality) and not rule.shannon:
            sets = {k.upper(): ",".join(map(self.name, self.setting.ordered(s))) for k, s in vars(rule).items()}
            return f"{rule.title} with {series([self.n.math(f'{k} = ({s})') for k, s in sets.items()])}"
        return rule.title

    def _own(self, index: int) -> str:
        """What one of the index-coding problem's own assumptions says."""
        assert self.coding is not None
        problem, sent = self.coding.problem, list(self.coding.broadcasts)
        if index <= len(problem.messages):
            return "message size" if index < len(problem.messages) else "independence"
        if (index := index - len(problem.messages) - 1) < len(sent):
            return f"{self.n.math(self.name(sent[index]))} is a function of its messages"
        receiver = problem.receivers[index - len(sent)]
        return f"receiver {self.n.math(self.n.receiver_name(receiver))} decodes {self._messages([receiver.wants])}"

    def counterexample(self, witness: Example) -> Section:
        setting, m = self.setting, self.n.math
        count = len(dict(self.hypotheses.values()))
        those = self._subject(
            range(len(setting.assumptions) - (0 if count <= _MOST_LISTED else len(setting.hypotheses)))
        )
        if count > _MOST_LISTED:
            those += f", under {counted(count, 'assumption')},"
        sets, opening = self._table_sets(witness)
        H = witness.entropies(Context(setting, self.statement.claim), lambda: None)
        forms: list[LinearForm] = [form_of(self.claim.left), form_of(self.claim.right), *map(entropy, sets)]
        left, right, *values = witness.evaluate(H, forms)
        table = [[m(self.terms(alone(names))[0]), m(self._number(value))] for names, value in zip(sets, values)]
        table += [[m(self.name(x)), m(self._number(value))] for x, value in witness.unknowns if x in self.pieces_of]
        closing = f"Here the left side is {m(self._number(left))} and the right side is {m(self._number(right))}."
        statement = f"Shannon inequalities do not prove that all {those} have {self.relation(self.claim)}."
        return Section(0, statement, opening, [], closing, table)

    def _table_sets(self, witness: Example) -> tuple[list[list[str]], str]:
        """The sets whose entropies are shown, and a sentence on how they give the rest."""
        setting = self.setting
        holds = "obey every Shannon inequality" + (" and every assumption" if setting.assumptions else "")
        if len(setting.variables) <= 4:
            every = [list(names) for size in range(1, 5) for names in combinations(setting.variables, size)]
            return every, f"These values {holds}."
        weights, singles = dict(witness.weights), [[name] for name in setting.variables]
        listed = [setting.ordered(names) for names, _ in witness.polymatroid.values if len(names) > 1]
        H = witness.entropies(Context(setting, self.statement.claim), lambda: None)
        is_whole = not witness.polymatroid.symmetries and H.at(singles) == [weights[name] for (name,) in singles]
        if is_whole and len(singles) + len(listed) <= _MOST_LISTED:
            rule = "Give any other set the least that a listed set and the entropies of its other members add up to."
            return singles + sorted(listed, key=len), f"{rule} The values then {holds}."
        named = sorted(map(setting.ordered, self.statement.claim.entropies), key=len)[:_MOST_LISTED]
        return named, f"There are values for all sets which {holds}. These are among them."

    def _number(self, value: Fraction) -> str:
        return self.n.signed([(value, "")])[0]
