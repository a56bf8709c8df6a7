"""Read a problem however its user wrote it, and write it in the main formats."""

from entrobound.formats import registry
from entrobound.formats.reading import read
from entrobound.formats.sources import GraphLike
from entrobound.formats.writing import write

READ_FORMATS = tuple(registry.PARSERS)
WRITE_FORMATS = tuple(registry.WRITERS)

__all__ = ["READ_FORMATS", "WRITE_FORMATS", "GraphLike", "read", "write"]
