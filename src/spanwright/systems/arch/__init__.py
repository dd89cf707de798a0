"""A row of arches on rollers, pins, posts or elastic piers (Beyer 1956, section 59)."""

from ...generated import arch
from ...loads import Shift
from ...parts.description import GeneratedBridge
from ...parts.structure import with_theory
from . import structure
from .loads import Braking, Horizontal, PierWind, Tilt
from .supports import ArchSupport

Arch = with_theory(structure.Arch, GeneratedBridge(arch))

__all__ = ["Arch", "ArchSupport", "Braking", "Horizontal", "PierWind", "Shift", "Tilt"]

STRUCTURE = Arch
