"""The pieces from which a person builds a certificate: steps, their rules, and witnesses."""

from entrobound.certificates.kernel.linear import LinearCode
from entrobound.certificates.kernel.polymatroid import Polymatroid
from entrobound.certificates.kernel.rules import (
    Decode,
    Ingleton,
    Monotone,
    Part,
    Parts,
    Size,
    Step,
    Submodular,
    Symmetry,
    Total,
    ZhangYeung,
)
from entrobound.certificates.kernel.witnesses import Partition

__all__ = [
    "Decode",
    "Ingleton",
    "LinearCode",
    "Monotone",
    "Part",
    "Partition",
    "Parts",
    "Polymatroid",
    "Size",
    "Step",
    "Submodular",
    "Symmetry",
    "Total",
    "ZhangYeung",
]
