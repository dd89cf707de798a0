"""A theory of your own: the names to write it with, and `load_theory` to use it.

pages       a built-in theory as a file to edit
checks      what a theory must be, and the message when it is not; `bridge_checks` for a whole bridge
loading     the key of a theory, and whether to have `verification.build` build it, in a process of its own
cache       where the outcome is kept; `entry` names its files
structure   the outcome -> the keys of a model file
guesses     the supports and hinges for which an `equation` says too little
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from ..derivations.language import (
        FORCE,
        GIRDER,
        LENGTH,
        Bridge,
        Part,
        Theory,
        Work,
        field,
        mass,
        offset,
        q,
        rotary_inertia,
        span,
        x,
    )
    from .loading import load_theory

__all__ = [
    "FORCE",
    "GIRDER",
    "LENGTH",
    "Bridge",
    "Part",
    "Theory",
    "Work",
    "field",
    "load_theory",
    "mass",
    "offset",
    "q",
    "rotary_inertia",
    "span",
    "x",
]


def _imported(name: str) -> Any:
    """Only writing a theory needs SymPy, so each name is imported when it is first used."""
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(".loading" if name == "load_theory" else "..derivations.language", __name__), name)


if not TYPE_CHECKING:  # or a type checker would accept any name
    __getattr__ = _imported
