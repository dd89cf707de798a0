"""A row of arches on rollers, pins, posts or elastic piers (Beyer 1956, section 59)."""

from ...loads import Shift
from .loads import Braking, Horizontal, PierWind, Tilt
from .structure import Arch
from .supports import ArchSupport

__all__ = ["Arch", "ArchSupport", "Braking", "Horizontal", "PierWind", "Shift", "Tilt"]

STRUCTURE = Arch
