"""Exact entropy bounds for index coding, with short proofs, checked certificates and codes.

An arc i→j means that receiver i knows message j. The public names are those in ``__all__``
here, in ``entrobound.steps`` and in ``entrobound.plots``.
"""

from entrobound.bulk.batch import batch
from entrobound.bulk.census import Census, census
from entrobound.calls.api import lower_bound, model, prove, rate
from entrobound.calls.arc_changes import what_if
from entrobound.calls.finite_length import Confusion, confusion
from entrobound.calls.results import Bound, Report
from entrobound.calls.schemes import (
    clique_cover,
    cycle_cover,
    fractional_clique_cover,
    fractional_partial_clique_cover,
    interlinked_cycle_code,
    interlinked_cycle_cover,
    local_chromatic,
    mais,
    minrank,
    nearly_acyclic_code,
)
from entrobound.calls.vector_codes import vector_code
from entrobound.certificates.certificate import Certificate, Facet
from entrobound.certificates.code import Code
from entrobound.certificates.kernel.errors import InvalidCertificate
from entrobound.certificates.loading import check
from entrobound.entropy.catalogue import special_set
from entrobound.entropy.enumeration import digraphs
from entrobound.entropy.errors import IncompleteWarning, InputError
from entrobound.entropy.problem import Problem
from entrobound.formats import read, write
from entrobound.notebook.explorer import explore
from entrobound.notebook.frames import to_frame
from entrobound.regions.capacity import Region, region
from entrobound.regions.inequality import Verdict, holds
from entrobound.solvers.errors import SolverError

__version__ = "0.1.0"
__all__ = [
    "Bound",
    "Census",
    "Certificate",
    "Code",
    "Confusion",
    "Facet",
    "IncompleteWarning",
    "InputError",
    "InvalidCertificate",
    "Problem",
    "Region",
    "Report",
    "SolverError",
    "Verdict",
    "batch",
    "census",
    "check",
    "clique_cover",
    "confusion",
    "cycle_cover",
    "digraphs",
    "explore",
    "fractional_clique_cover",
    "fractional_partial_clique_cover",
    "holds",
    "interlinked_cycle_code",
    "interlinked_cycle_cover",
    "local_chromatic",
    "lower_bound",
    "mais",
    "minrank",
    "model",
    "nearly_acyclic_code",
    "prove",
    "rate",
    "read",
    "region",
    "special_set",
    "to_frame",
    "vector_code",
    "what_if",
    "write",
]
