"""A continuous deck that bends sideways on pendulum piers or two-hinged frames (Porell 1941).

Each pier is a spring whose stiffness, of either sign, follows from its vertical load.
"""

from .piers import LateralPier
from .structure import Lateral

STRUCTURE = Lateral
__all__ = ["STRUCTURE", "Lateral", "LateralPier"]
