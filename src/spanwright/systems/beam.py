"""A continuous girder on pins, clamps and springs, with haunches, hinges, an axial force and a foundation."""

from collections.abc import Sequence
from functools import cache
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from ..errors import InputError
from ..generated import girder, girder_description, shearing_description
from ..inputs import limits
from ..inputs.quantities import BendingStiffness, Force, OneOrMany, PositiveForce, Quantity
from ..members.description import Generated
from ..members.keys import AnyStep, AnyTaper, with_keys, with_parameters
from ..members.parameters import built_in_keys
from ..members.structure import NO_LIFTING, Converted, Hinge, MemberStructure, PositionOrTable, Stretches, Support
from ..units import Dimension

Modulus = Annotated[float, Quantity(Dimension(1, -2))]
GIRDER = Generated(girder, girder_description)


@cache
def _shearing() -> Generated:
    from ..generated import shearing

    return Generated(shearing, shearing_description)


# V is written as M', so the generator cannot tell that GA may taper. It is a force of the state, with no slope of GA.
KEYS = [
    key._replace(varies="taper") if key.name == "GA" else key for key in built_in_keys(shearing_description.DESCRIPTION)
]


@with_keys(KEYS)
class BeamStep(AnyStep):
    """A stretch with values of its own."""


@with_keys(KEYS)
class BeamTaper(AnyTaper):
    """A stretch along which values follow polynomials."""


@with_parameters(KEYS, shearing_description.DESCRIPTION)
class Beam(MemberStructure):
    """A straight girder over any number of spans. docs/beam.md has all its keys.

    `EI`, `GA`, `axial_force` and `foundation` are each one value or one per span.

    Attributes:
        spans: their lengths, from the left.
        EI: the bending stiffness, in force length².
        GA: the shear stiffness, in force. Without it there is no shear strain.
        supports: for each span end, "pin", "fixed", "free" or a `Support`; by default all are pins.
        hinges: for each, a position or a `Hinge`.
        steps: a `Step` for each length with another EI. A dict may also set `GA`, `axial_force` and `foundation`.
        tapers: a `Taper` for each haunch. A dict may also set `GA` and `foundation`.
        axial_force: positive in tension. With one, the results are of second order.
        foundation: the modulus of an elastic foundation, in force/length².
        mass: per length, in force s²/length², for vibration; one value or one per span.
        damping: the damping ratio of every mode, or a material such as "steel".
    """

    usual_support = Support()
    jumps_at_breaks = False

    type: Literal["beam"] = "beam"
    EI: OneOrMany[BendingStiffness]
    GA: OneOrMany[PositiveForce] | None = None
    steps: Stretches[Converted[BeamStep]] = ()
    tapers: Stretches[Converted[BeamTaper]] = ()
    supports: tuple[Converted[Support], ...] | None = None
    hinges: tuple[Annotated[float | Hinge, PositionOrTable(Hinge)], ...] = Field((), max_length=limits.SPANS)
    axial_force: OneOrMany[Force] = (0.0,)
    foundation: OneOrMany[Modulus] = (0.0,)

    @model_validator(mode="after")
    def _has_whole_stresses(self) -> Self:
        if self._has_axial_force() and self.cross_section and self.cross_section.W:
            raise InputError(
                "is no load, so the stresses would leave it out; use a tendon or a `plane-frame`", "axial_force"
            )
        return self

    def _has_axial_force(self) -> bool:
        return any(self.axial_force) or any(vars(part).get("axial_force") for part in (*self.steps, *self.tapers))

    def generated(self) -> Generated:
        return GIRDER if self.GA is None else _shearing()

    def enveloped(self) -> Sequence[str]:
        return ("M", "V", "w")

    def assumptions(self) -> list[str]:
        if self.GA is None:
            sections = "Sections stay plane and square to the axis: shear strain is neglected."
        else:
            sections = "Sections stay plane, and shear strain turns them against the axis (Timoshenko)."
        found = ["The girder is straight and linearly elastic, and its deflections are small.", sections]
        if self.tapers:
            found.append("A taper changes the stiffness only. The axis stays straight, so a haunch does not arch.")
        if self._has_axial_force():
            found.append("The axial force is given, keeps its direction, and works on the slope of the axis.")
        return [*found, NO_LIFTING]


STRUCTURE = Beam
