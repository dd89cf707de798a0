"""The user's theories that a model may name while it is read."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar

from .system import Structure

_OFFERED: ContextVar[Sequence[type[Structure]]] = ContextVar("offered", default=())


@contextmanager
def offering(theories: Sequence[type[Structure]]) -> Iterator[None]:
    token = _OFFERED.set(theories)
    try:
        yield
    finally:
        _OFFERED.reset(token)


def name_of(theory: type[Structure]) -> str:
    return str(theory.model_fields["type"].default)


def offered() -> dict[str, type[Structure]]:
    return {name_of(theory): theory for theory in _OFFERED.get()}
