"""A girder that is curved in plan: it bends and twists, and may resist warping."""

from collections.abc import Sequence
from functools import cache
from typing import Annotated, Literal

from pydantic import Field

from ..core.girders import Stretch
from ..core.tapers import Tapered, Values
from ..generated import curved, curved_description
from ..inputs import limits
from ..inputs.quantities import BendingStiffness, OneOrMany, Position, Quantity
from ..members.description import Generated
from ..members.parameters import Values as Parameters
from ..members.structure import Converted, Hinge, MemberStructure, PositionOrTable, Stretches, Support
from ..units import MOMENT, Dimension

WarpingStiffness = Annotated[float, Quantity(Dimension(1, 4), "positive")]
TwistSpring = Annotated[float, Quantity(MOMENT, "positive")]
CURVED = Generated(curved, curved_description)


@cache
def _warping() -> Generated:
    from ..generated import warping, warping_description

    return Generated(warping, warping_description)


class CurvedStep(Stretch):
    """A stretch with stiffnesses of its own."""

    EI: BendingStiffness | None = None
    GJ: BendingStiffness | None = None
    ECw: WarpingStiffness | None = None


class CurvedTaper(Tapered):
    """The root `power` of each stiffness given follows the polynomial through its equally spaced values."""

    EI: Annotated[tuple[BendingStiffness, ...], Values] | None = None
    GJ: Annotated[tuple[BendingStiffness, ...], Values] | None = None
    ECw: Annotated[tuple[WarpingStiffness, ...], Values] | None = None


class CurvedSupport(Support):
    """A pin holds w, a fork also the twist, and a fixed end all. A spring takes the place of a rigid hold."""

    type: Literal["fork", "pin", "fixed", "free"] = "fork"  # type: ignore[assignment]
    spring_twist: TwistSpring | None = None


class CurvedHinge(Hinge):
    type: Literal["moment", "shear", "torque"] = "moment"  # type: ignore[assignment]
    spring_twist: TwistSpring | None = None


class Curved(MemberStructure):
    """`spans` are lengths along the axis. `radius` is positive where it turns right, and 0 where straight."""

    attributes = ("EI", "GJ", "radius", "ECw")
    usual_support = CurvedSupport()
    usual_hinge = CurvedHinge
    jumps_at_breaks = False

    type: Literal["curved"] = "curved"
    radius: OneOrMany[Position]
    EI: OneOrMany[BendingStiffness]
    GJ: OneOrMany[BendingStiffness]
    ECw: OneOrMany[WarpingStiffness] | None = None
    steps: Stretches[Converted[CurvedStep]] = ()
    tapers: Stretches[Converted[CurvedTaper]] = ()
    supports: tuple[Converted[CurvedSupport], ...] | None = None
    hinges: tuple[Annotated[float | CurvedHinge, PositionOrTable(CurvedHinge)], ...] = Field(
        (), max_length=limits.SPANS
    )

    def generated(self) -> Generated:
        return CURVED if self.ECw is None else _warping()

    def by_span(self) -> list[Parameters]:
        return [(EI, GJ, 1 / radius if radius else 0.0, *rest) for EI, GJ, radius, *rest in super().by_span()]

    def enveloped(self) -> Sequence[str]:
        return ("M", "V", "T", "w", "twist", *(() if self.ECw is None else ("B",)))


STRUCTURE = Curved
