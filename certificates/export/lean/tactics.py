"""A lemma's proof in Lean: a chain of the library's general results, each with a test that the kernel computes."""

from collections.abc import Iterable, Iterator, Mapping, Sequence

from entrobound.certificates.export.lean.lemma import Information, Lemma, Sum, Use
from entrobound.certificates.export.lean.terms import Numbered, listed, number
from entrobound.certificates.kernel.statement_rules import Context, Independent, Shared, Swap
from entrobound.entropy.forms import LinearForm
from entrobound.entropy.relations import Quantity, Term
from entrobound.entropy.setting import Common, Copy

_TEST = "(by decide +kernel)"


def _block(items: Iterable[str]) -> str:
    """A list with an item on each line."""
    return "[" + ",".join(f"\n    {item}" for item in items) + "]"


class LemmaWriter:
    """``names`` has the Lean name of each lemma. Every lemma takes the ``laws``: their names, with their types."""

    def __init__(
        self, lemma: Lemma, names: Mapping[Lemma, str], laws: Mapping[str, str], unknowns: Sequence[str]
    ) -> None:
        self.lemma, self.names, self.laws = lemma, names, laws
        self.data = Numbered(lemma.setting.index, unknowns)
        self._count = 0
        self._from_end: dict[LinearForm, int] = {}

    def text(self) -> str:
        lemma, name = self.lemma, self.names[self.lemma]
        laws = "".join(f" ({law} : {kind} w.H)" for law, kind in self.laws.items())
        lines = [
            f"-- {lemma.title}.",
            f"def {name}_needs : List Expr := {_block(self.data.difference(*a) for a in lemma.assumptions)}",
            f"def {name}_gives : Expr := {self.data.difference(*lemma.claim)}\n",
            f"theorem {name} (w : World 𝕂 𝕍){laws} : Valid w {name}_needs {name}_gives := by",
        ]
        return "\n".join([*lines, *(f"  {tactic}" for tactic in self._tactics())]) + "\n"

    def _tactics(self) -> Iterator[str]:
        lemma = self.lemma
        assumed = [inequality.form for inequality in lemma.assumptions]
        self._learn(assumed)
        if lemma.moves:
            yield f"refine by_symmetry {len(lemma.setting.variables)} {_block(self._moves(assumed))} {_TEST} ?_"
        for index, auxiliary in enumerate(lemma.setting.auxiliaries):
            rule = self._copy(index, auxiliary) if isinstance(auxiliary, Copy) else self._common(index, auxiliary)
            yield f"refine {rule} {_TEST} ?_"
        for use in lemma.uses:
            yield f"refine {self._use(use)} {_TEST} ?_"
        yield f"exact by_sum {_block(self._steps(lemma.steps))} {_TEST}"

    def _learn(self, forms: Sequence[LinearForm]) -> None:
        """Put forms at the front of what is known, as the library does."""
        self._from_end.update((form, self._count + k) for k, form in enumerate(reversed(forms), 1))
        self._count += len(forms)

    def _place(self, form: LinearForm) -> int:
        return self._count - self._from_end[form]

    def _steps(self, steps: Sum) -> Iterator[str]:
        for times, reason in steps:
            if reason is None:
                yield f".slack {number(times)}"
            elif not isinstance(reason, Information):
                yield f".known {number(times)} {self._place(reason)}"
            elif reason.a and reason.b:
                yield f".shannon {number(times)} {' '.join(map(self.data.group, reason))}"

    def _moves(self, assumed: Sequence[LinearForm]) -> Iterator[str]:
        setting = self.lemma.setting
        for pairs, sets in self.lemma.moves.items():
            moves = dict(pairs)
            permutation = self.data.group([moves.get(name, name) for name in setting.variables])
            images = listed(self._place(form.moved(moves)) for form in assumed)
            moved = tuple(Term(times, Quantity((tuple(setting.ordered(given)),))) for times, given in sets)
            yield f"⟨{permutation}, {images}, {self.data.side(moved)}⟩"

    def _copy(self, index: int, copy: Copy) -> str:
        facts, group = self.lemma.copy_facts.get(index, {}), self.data.group
        self._learn(list(facts))
        earlier = self.lemma.setting.index[copy.new[0]] if copy.new else len(self.lemma.setting.names)
        used = _block(self._copy_fact(copy, rule) for rule in facts.values())
        return f"by_copy copy_lemma {earlier} {group(copy.of)} {group(copy.over)} {used}"

    def _copy_fact(self, copy: Copy, rule: Swap | Independent) -> str:
        if isinstance(rule, Independent):
            return f".independent {self.data.group(rule.given)}"
        copied = frozenset(old for old, new in zip(copy.of, copy.new) if new in rule.given)
        sets = rule.given.intersection(copy.of), copied, rule.given & copy.over
        return f".swap {' '.join(map(self.data.group, sets))}"

    def _common(self, index: int, common: Common) -> str:
        setting, group = self.lemma.setting, self.data.group
        context = Context(setting, LinearForm())
        self._learn([Shared(index, part).form(context) for part in ("a", "b", "size")])
        return f"by_common common_information {setting.index[common.new[0]]} {group(common.a)} {group(common.b)}"

    def _use(self, use: Use) -> str:
        sets = listed(self.data.group(use.sets[name]) for name in use.lemma.setting.variables)
        sums = _block(listed(self._steps(use.sums[needed.form])) for needed in use.lemma.assumptions)
        self._learn([use.form])
        return f"by_lemma ({' '.join([self.names[use.lemma], 'w', *self.laws])}) {sets} {sums}"
