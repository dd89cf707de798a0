"""The tables inside a suspension bridge's `[structure]`, and the load that only it takes."""

from typing import Literal

from pydantic import Field

from ...inputs.quantities import BendingStiffness, Force, Length, Number, Position, PositiveForce
from ...inputs.spec import Spec
from ...loads import Load


class Frame(Spec):
    """The girder is the beam of a two-hinged frame, and rises in a straight line from each leg to the crown.

    A member without an `EA` does not shorten.
    """

    leg_height: Length
    crown_height: Length | None = None
    leg_EI: BendingStiffness
    girder_EA: PositiveForce | None = None
    leg_EA: PositiveForce | None = None
    dead_thrust: Force | None = None
    second_order_legs: bool = Field(False, strict=True)

    @property
    def rise(self) -> float:
        return (self.crown_height or self.leg_height) - self.leg_height


class StiffeningArch(Spec):
    """The girder is a two-hinged parabolic arch. Its `EI` and `EA` are those times the cosine of its slope."""

    rise: Length
    EA: PositiveForce | None = None
    dead_thrust: Force | None = None


class Backstay(Spec):
    """It runs down from an end tower to its anchorage. `slope` is a tangent; `EA` is the cable's by default."""

    length: Length
    slope: Number
    EA: PositiveForce | None = None


class Hangers(Spec):
    """Single hangers in place of a continuous curtain. Without an `EA` they do not stretch."""

    spacing: Length
    EA: PositiveForce | None = None


class AnchorageSlip(Load):
    """The anchorage at this end of the bridge slips along the cable, towards the bridge, by `value`."""

    type: Literal["anchorage-slip"] = "anchorage-slip"
    value: Position
    at: Position
