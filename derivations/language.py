"""The names that a theory is written with. `spanwright.theories` offers the same, so a page here is a user's file."""

from .bridge import Bridge, Part
from .girder import THEORY as GIRDER
from .theory import FORCE, LENGTH, Theory, Work, field, mass, offset, rotary_inertia, span, x
from .theory import intensity as q

__all__ = [
    "FORCE",
    "GIRDER",
    "LENGTH",
    "Bridge",
    "Part",
    "Theory",
    "Work",
    "field",
    "mass",
    "offset",
    "q",
    "rotary_inertia",
    "span",
    "x",
]
