"""Relations as text that reads back, and the best way to write a bare form."""

import json
import re
from collections.abc import Callable, Iterable
from contextlib import suppress

from entrobound.entropy.errors import InputError
from entrobound.entropy.forms import LinearForm
from entrobound.entropy.relations import (
    AT_LEAST,
    AT_MOST,
    EQUALS,
    Quantity,
    Relation,
    Side,
    Term,
    form_of,
    variables_in,
)
from entrobound.entropy.setting import Auxiliary, Copy, Setting
from entrobound.formats.statements.language import NAME, read_statement


def spell_name(name: str) -> str:
    return name if re.fullmatch(NAME, name) else json.dumps(name, ensure_ascii=not name.isprintable())


def spell_quantity(quantity: Quantity, group: Callable[[Iterable[str]], str], bar: str = "|") -> str:
    """H(…) or I(…), with each group of variables as ``group`` gives it."""
    given = bar + group(quantity.given) if quantity.given else ""
    return f"{'H' if len(quantity.parts) == 1 else 'I'}({';'.join(map(group, quantity.parts))}{given})"


def spell_side(side: Side) -> str:
    words = []
    for times, of in side:
        words.append("+" if times > 0 else "-")
        if of is None or abs(times) != 1:
            words.append(str(abs(times)))
        if isinstance(of, Quantity):
            words.append(spell_quantity(of, lambda names: ",".join(map(spell_name, names))))
        elif of is not None:
            words.append(spell_name(of))
    return " ".join(words).removeprefix("+ ") or "0"


def spell_relation(relation: Relation) -> str:
    return f"{spell_side(relation.left)} {relation.sign} {spell_side(relation.right)}"


def spell_auxiliary(auxiliary: Auxiliary, setting: Setting) -> str:
    def group(names: Iterable[str]) -> str:
        return ",".join(map(spell_name, setting.ordered(names) if isinstance(names, frozenset) else names))

    new, first, second = map(group, auxiliary)
    if isinstance(auxiliary, Copy):
        return f"{new} = copy({first} | {second})" if second else f"{new} = copy({first})"
    return f"{new} = common({first} ; {second})"


def forms_of(relations: Iterable[Relation]) -> list[LinearForm]:
    """The forms that are at least 0, each with the text of its relation."""
    return [form.with_text(spell_relation(relation)) for relation in relations for form in relation.forms()]


def as_relation(form: LinearForm, setting: Setting) -> Relation:
    """An inequality that says just that the form is at least 0. The form's text is used only if it says that."""
    with suppress(InputError):
        for left, _, right in read_statement(form.text or "", "")[:1]:
            for relation in (Relation(left, AT_LEAST, right), Relation(left, AT_MOST, right)):
                if relation.forms() == [form] and setting.index.keys() >= set(variables_in(left + right)):
                    return relation
    terms = _gathered(form, setting)
    above, below = tuple(t for t in terms if t.times > 0), tuple(Term(-c, of) for c, of in terms if c < 0)
    if any(of is not None for _, of in above):
        return Relation(above, AT_LEAST, below)
    return Relation(below, AT_MOST, above)


def as_assumed(form: LinearForm, setting: Setting) -> Relation:
    """The same, as an equation if the form is that of a quantity that cannot be negative, and says it is at most 0."""
    relation = as_relation(form, setting)
    if relation.sign == AT_MOST and len(relation.left) == 1 and not relation.right:
        times, of = relation.left[0]
        if times > 0 and isinstance(of, Quantity) and len(of.parts) <= 2:
            return relation._replace(sign=EQUALS)
    return relation


def _gathered(form: LinearForm, setting: Setting) -> list[Term]:
    """The form's terms, with its entropies as one H(A|B) or I(A;B|C) if they are a multiple of that."""

    def quantity(*parts: frozenset[str], given: frozenset[str] = frozenset()) -> Quantity:
        return Quantity(tuple(tuple(setting.ordered(part - given)) for part in parts), tuple(setting.ordered(given)))

    entropies = form.entropies
    rest = [Term(c, x) for c, x in form.terms if not isinstance(x, frozenset)]
    sets = sorted(entropies, key=lambda names: (len(names), sorted(map(setting.index.__getitem__, names))))
    if len(sets) == 2 and sets[0] < sets[1] and sum(entropies.values()) == 0:
        return [Term(entropies[sets[1]], quantity(sets[1], given=sets[0])), *rest]
    if len(sets) in (3, 4):
        a, b = sets[-3:-1]
        information = Term(entropies[a], quantity(a, b, given=a & b))
        if form_of([information]).entropies == entropies:
            return [information, *rest]
    return [*(Term(c, quantity(names)) for names, c in entropies.items()), *rest]
