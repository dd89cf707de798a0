"""A girder that is curved in plan: it bends and twists, and may resist warping."""

from collections.abc import Sequence
from functools import cache
from itertools import pairwise
from math import inf, sqrt, tau
from typing import Annotated, Literal

import numpy as np
from pydantic import Field

from ..core.girders import span_ends
from ..core.network import Strand
from ..core.plan import Alignment
from ..core.sketch import Sketch
from ..core.width import Bay, Strips, Width
from ..errors import InputError
from ..generated import curved, curved_description, warping_description
from ..inputs import limits
from ..inputs.quantities import BendingStiffness, OneOrMany, Position, Quantity, each
from ..members.description import Generated
from ..members.keys import AnyStep, AnyTaper, with_keys, with_parameters
from ..members.parameters import built_in_keys
from ..members.structure import Converted, Hinge, MemberStructure, PositionOrTable, Stretches, Support
from ..members.system import MemberSystem
from ..members.tendons import Arc
from ..units import MOMENT, Dimension

# Supports that are off one line by less than this share of the longest span hold the girder only on paper.
_LEAST_LEVER = 1e-3
# Warping that fades within this share of a span changes the rest by about as little, and is slow to follow.
_SHORTEST_FADING = 1e-5
# A ring's length may be rounded up by this share.
_ROUNDING = 1e-3

WarpingStiffness = Annotated[float, Quantity(Dimension(1, 4), "positive")]
TwistSpring = Annotated[float, Quantity(MOMENT, "positive")]
CURVED = Generated(curved, curved_description)


@cache
def _warping() -> Generated:
    from ..generated import warping

    return Generated(warping, warping_description)


KEYS = [
    key._replace(name="radius", varies="span") if key.name == "bend" else key
    for key in built_in_keys(warping_description.DESCRIPTION)
]


@with_keys(KEYS)
class CurvedStep(AnyStep):
    """A stretch with values of its own."""


@with_keys(KEYS)
class CurvedTaper(AnyTaper):
    """A stretch along which values follow polynomials."""


class CurvedSupport(Support):
    """A pin holds w, a fork also the twist, and a fixed end all. A spring takes the place of a rigid hold."""

    type: Literal["fork", "pin", "fixed", "free"] = "fork"  # type: ignore[assignment]
    spring_twist: TwistSpring | None = None


class CurvedHinge(Hinge):
    """A release at `at`. A `rotational_spring`, a `spring` or a `spring_twist` joins its sides, by its type."""

    type: Literal["moment", "shear", "torque"] = "moment"  # type: ignore[assignment]
    spring_twist: TwistSpring | None = None


@with_parameters(KEYS, warping_description.DESCRIPTION)
class Curved(MemberStructure):
    """A girder that is curved in plan, and twists as it bends. docs/curved.md has all its keys.

    `radius`, `EI`, `GJ` and `ECw` are each one value or one per span.

    Attributes:
        spans: their lengths along the axis.
        radius: positive where the girder turns right, negative where it turns left, and 0 where it is straight.
        EI: the bending stiffness, in force length².
        GJ: the stiffness in St Venant's torsion, in force length².
        ECw: the warping stiffness, in force length⁴. Without it, sections warp freely.
        supports: for each span end, "pin", "fork", "fixed", "free" or a dict with springs; by default all are forks.
        carriageway: its y, as [left, right] or a list of such pairs. Traffic without an `offset` is placed across it.
    """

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
    carriageway: Strips = ()
    footways: Strips = ()

    def generated(self) -> Generated:
        return CURVED if self.ECw is None else _warping()

    def parameters_by_span(self) -> list[dict[str, float]]:
        return [row | {"bend": bend} for row, bend in zip(super().parameters_by_span(), self.bends(), strict=True)]

    def bends(self) -> list[float]:
        return [1 / radius if radius else 0.0 for radius in each(self.radius, len(self.spans), "radius")]

    def arcs_for_tendons(self) -> list[Arc]:
        return [(*span, bend) for span, bend in zip(pairwise(span_ends(self.spans)), self.bends(), strict=True)]

    def enveloped(self) -> Sequence[str]:
        return ("M", "V", "T", "w", "twist", *(() if self.ECw is None else ("B",)))

    def alignment(self) -> Alignment:
        return Alignment(span_ends(self.spans), self.bends())

    def system(self) -> MemberSystem:
        return CurvedSystem(self)

    def sketch(self) -> Sketch:
        from ..members.drawing import plan

        return super().sketch()._replace(plan=plan(self, self.alignment()))

    def assumptions(self) -> list[str]:
        return [
            *self.generated().description["assumptions"],
            "Deflections are small. Bearings stand square to the axis, and act both up and down: nothing lifts off.",
            "Positions, axle spacings and loads per length are measured along the axis, whatever their offset.",
            "An offset is to the right. The twist is positive where the right side sinks, and T where the twist "
            "grows. V = dM/dx + T/radius. R_twist is positive against a load on the right.",
        ]


class CurvedSystem(MemberSystem):
    """It refuses what has numbers, but is no girder."""

    def __init__(self, structure: Curved) -> None:
        self.radii = sorted(set(structure.radius), key=abs)
        self._check_spans(structure)
        super().__init__(structure)
        self._check_rolling(structure)
        self.network.strands = [Strand(0, share=0), Strand(0, share=1)]
        bay = Bay(0.0, {0: (1.0, 0.0), 1: (0.0, 1.0)})
        self.network.width = Width((), [bay], sorted(structure.carriageway), sorted(structure.footways))
        for key in ("carriageway", "footways"):
            for left, right in getattr(structure, key):
                self.check_across(left, right, key)

    def _check_spans(self, structure: Curved) -> None:
        for span, bend, given in zip(structure.spans, structure.bends(), structure.parameters_by_span(), strict=True):
            if span * abs(bend) > (1 + _ROUNDING) * tau:
                cause = f"{1 / bend:g} winds a span of {span:g} round more than a full circle; a straight span has 0"
                raise InputError(cause, "radius")
            if (fading := sqrt(given.get("ECw", inf) / given["GJ"])) < _SHORTEST_FADING * span:
                cause = f"is so small against GJ that warping fades within {fading:.3g}, in a span of {span:g}"
                raise InputError(f"{cause}; leave it out, or check its unit", "ECw")

    def _check_rolling(self, structure: Curved) -> None:
        """As a rigid body it may sink, and tilt two ways. Each row is what these do to one held displacement."""
        axis, rows = structure.alignment(), []
        for displacement in {0, 1, 2} & self.held.keys():
            points, tangents = axis.at(list(self.held[displacement]))
            levers = (points / max(structure.spans), tangents, 1j * tangents)[displacement]  # w, slope, twist
            rows += [(float(displacement == 0), lever.real, lever.imag) for lever in levers]
        if len(rows) < 3 or np.linalg.svd(rows, compute_uv=False)[-1] < _LEAST_LEVER:
            cause = "the girder is a mechanism, or nearly one: it can roll over about a line through its supports"
            raise InputError(f"{cause}; make one a fork or fixed, or add one off that line", "supports")

    def _check_offset(self, direction: str, offset: float | None) -> None:
        super()._check_offset(direction, offset)
        for radius in self.radii:
            if offset and radius and offset / radius >= 1:
                raise InputError(f"{offset:g} is at or beyond the centre of the curve of radius {radius:g}", "offset")


STRUCTURE = Curved
