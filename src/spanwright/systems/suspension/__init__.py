"""A suspension bridge by the deflection theory (Hawranek 1935, Stüssi 1941).

Results are what a load adds to the dead-load state. The cable's pull less the thrust of a frame or an
arch acts on the girder as the axial force N, so the equations are nonlinear in that force.
"""

from ...core.tapers import Taper
from ...generated import suspension
from ...parts.description import GeneratedBridge
from ...parts.structure import with_theory
from . import structure
from .parts import AnchorageSlip, Backstay, Frame, Hangers, StiffeningArch

Suspension = with_theory(structure.Suspension, GeneratedBridge(suspension))

__all__ = ["AnchorageSlip", "Backstay", "Frame", "Hangers", "StiffeningArch", "Suspension", "Taper"]
STRUCTURE = Suspension
