"""The plan of a descent."""

import math

from entrobound.lp.extension import MOST_TABULATED
from entrobound.search.plans import Plan, Turn
from entrobound.search.statements.descent import Descent
from entrobound.search.statements.families import Families, plain_family, rational_family, reductions, symmetric_family
from entrobound.search.statements.symmetric_methods import (
    annealed_scheme,
    dictionary_proofs,
    layered_scheme,
    suits_a_dictionary,
    wants_a_scheme,
)

_FIRST_TURN = 0.2  # seconds without symmetries or splitting: most statements need no more, and their proofs read better
_MOST_LISTED, _BESIDE_A_SCHEME = 200_000, 10_000  # sets, where there is no table of all sets


def _floats_serve(descent: Descent) -> bool:
    return descent.state(Families).floats_serve


def _is_outgrown(descent: Descent) -> bool:
    """The test of pairs goes with the square of the listed sets, so past some number the dictionary goes first."""
    families = descent.state(Families)
    listed = max(family.listed_sets for family in (families.plain, families.symmetric) if family)
    most = _BESIDE_A_SCHEME if descent.mixture else _MOST_LISTED
    return descent.structure.n > MOST_TABULATED and listed > most and dictionary_proofs not in descent.finished


def _has_symmetries(descent: Descent) -> bool:
    return _floats_serve(descent) and bool(descent.state(Families).subgroup) and not _is_outgrown(descent)


def _has_no_symmetries(descent: Descent) -> bool:
    return _floats_serve(descent) and not descent.state(Families).subgroup


def _has_the_plain_family_alone(descent: Descent) -> bool:
    return _has_no_symmetries(descent) and not suits_a_dictionary(descent)


def _has_assumed_symmetries(descent: Descent) -> bool:
    """Then the plain family is the symmetric one."""
    return _has_no_symmetries(descent) and suits_a_dictionary(descent) and not _is_outgrown(descent)


def _is_beside_a_dictionary(descent: Descent) -> bool:
    """Annealing never ends by itself."""
    return wants_a_scheme(descent) and dictionary_proofs not in descent.finished


# The plain family and the symmetric one take turns, since large orbits can cost more than they save.
# The dictionary gives no witness, so it has most of the time only where a scheme may stand in for one.
DESCENT = Plan(
    opening=(
        Turn(plain_family, _FIRST_TURN, _floats_serve),
        Turn(reductions, math.inf, _floats_serve),
        Turn(layered_scheme, 1, wants_a_scheme),
    ),
    rounds=(
        Turn(dictionary_proofs, 12, lambda descent: descent.mixture is not None),
        Turn(symmetric_family, 8, _has_symmetries),
        Turn(plain_family, 2, _has_symmetries),
        Turn(plain_family, 8, _has_assumed_symmetries),
        Turn(dictionary_proofs, 2, suits_a_dictionary),
        Turn(annealed_scheme, 0.5, _is_beside_a_dictionary),
        Turn(plain_family, math.inf, _has_the_plain_family_alone),
        Turn(rational_family, math.inf, lambda descent: not _floats_serve(descent)),
    ),
    goal=lambda descent: descent.is_answered,
)
