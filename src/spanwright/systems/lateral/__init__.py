"""A continuous deck that bends sideways on pendulum piers or two-hinged frames (Porell 1941).

Each pier is a spring whose stiffness, of either sign, follows from its vertical load.
"""

from ...generated import lateral
from ...parts.description import GeneratedBridge
from ...parts.structure import with_theory
from . import structure
from .piers import LateralPier

Lateral = with_theory(structure.Lateral, GeneratedBridge(lateral))
STRUCTURE = Lateral
__all__ = ["STRUCTURE", "Lateral", "LateralPier"]
