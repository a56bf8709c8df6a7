"""The checker's refusal."""

from collections.abc import Iterator
from contextlib import contextmanager


class InvalidCertificate(ValueError):
    """A certificate or a code was refused. The message says where and why."""


@contextmanager
def within(place: str) -> Iterator[None]:
    """Put a place in front of any refusal raised inside."""
    try:
        yield
    except InvalidCertificate as error:
        raise InvalidCertificate(f"{place}: {error}") from None
