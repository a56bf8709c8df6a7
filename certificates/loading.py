"""Opens anything that users store or build, and checks it."""

import os
from typing import Any

from entrobound.certificates import storage
from entrobound.certificates.certificate import Certificate, Facet
from entrobound.certificates.code import Code
from entrobound.certificates.kernel.errors import InvalidCertificate
from entrobound.entropy import strict_json
from entrobound.entropy.errors import InputError
from entrobound.entropy.problem import Problem
from entrobound.formats import GraphLike, read
from entrobound.formats.files import decode_text, read_bytes

Evidence = Certificate | Facet | Code


def check(certificate: Any, graph: GraphLike | None = None) -> Any:
    """Check a certificate, a facet or a code, and return it; or raise InvalidCertificate.

    Parameters
    ----------
    certificate
        JSON text or data, a path, an open file, or the object itself.
    graph
        If given, evidence about another problem is invalid.
    """
    expected = None if graph is None else read(graph)
    evidence = certificate if isinstance(certificate, Evidence) else _load(certificate)
    if expected is not None and evidence.problem != expected:
        raise InvalidCertificate(f"it is about another problem: {_difference(evidence.problem, expected)}")
    try:
        return evidence.verify()
    except RecursionError:
        raise InvalidCertificate("the parts are nested too deeply") from None


def _load(source: Any) -> Evidence:
    named = isinstance(source, str) and "{" not in source and (os.path.exists(source) or source.endswith(".json"))
    if named or isinstance(source, os.PathLike) or hasattr(source, "read"):
        source = read_bytes(source, storage.MAX_BYTES)
    try:
        if isinstance(source, str | bytes):
            if len(source) > storage.MAX_BYTES:
                raise InputError(f"a certificate may have at most {storage.MAX_BYTES:,} bytes")
            source = strict_json.loads(decode_text(source) if isinstance(source, bytes) else source.lstrip("\ufeff"))
        name = storage.read_format(source)
        if name == storage.CODE:
            return Code(**storage.read_code(source))
        return (
            Facet(**storage.read_facet(source)) if name == storage.FACET else Certificate(**storage.read_bound(source))
        )
    except InputError as error:
        raise InvalidCertificate(str(error)) from None


def _difference(own: Problem, other: Problem) -> str:
    for message in sorted(own.everything ^ other.everything):
        return f"only one of the two has the message {message!r}"
    for message in own.messages:
        if set(own.side_information[message]) != set(other.side_information[message]):
            return f"the receivers of {message!r} differ"
    return "the weights differ"
