"""The tables inside a plane frame's `[structure]`."""

from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from ...core.masses import Mass, MassPerLength
from ...errors import InputError
from ...generated import frame_description
from ...inputs import limits
from ...inputs.quantities import BendingStiffness, Force, Name, OneOrMany, PositiveForce, Quantity
from ...inputs.spec import Spec
from ...members.keys import AnyStep, AnyTaper, with_keys
from ...members.own_theories import TakesTheory
from ...members.parameters import Bedding, built_in_keys
from ...members.structure import Converted, Stretches
from ...units import INTENSITY, MOMENT
from .framework import ROTATION, Release, U, W

Spring = Annotated[float, Quantity(INTENSITY, "positive")]
RotationalSpring = Annotated[float, Quantity(MOMENT, "positive")]
_HELD = {"free": (), "roller": (W,), "pin": (W, U), "fixed": (W, ROTATION, U)}


class FrameSupport(Spec):
    """Each spring takes the place of the rigid hold on its displacement. `spring` is vertical."""

    type: Literal["free", "roller", "pin", "fixed"] = "pin"
    spring: Spring | None = None
    horizontal_spring: Spring | None = None
    rotational_spring: RotationalSpring | None = None

    def flexibilities(self) -> dict[int, float]:
        springs = {W: self.spring, U: self.horizontal_spring, ROTATION: self.rotational_spring}
        return dict.fromkeys(_HELD[self.type], 0.0) | {i: 1 / spring for i, spring in springs.items() if spring}


class EndRelease(Spec):
    """At a `node`, the member passes on no moment, shear or axial force, but what a spring does."""

    node: Name
    type: Literal["moment", "shear", "axial"] = "moment"
    spring: Spring | None = None
    rotational_spring: RotationalSpring | None = None

    def release(self) -> Release:
        own, other = ("rotational_spring", "spring") if self.type == "moment" else ("spring", "rotational_spring")
        if getattr(self, other):
            raise InputError(f"acts on what a {self.type} release does not free; give `{own}`", other)
        return Release(self.type, getattr(self, own))


class NodeMass(Spec):
    """A `mass` that moves with a `node`, down and sideways."""

    node: Name
    mass: Mass


_LAID_OUT = ("run", "drop", "scale", "dead", "X0", "Z0", "factor")
KEYS = built_in_keys(frame_description.DESCRIPTION, _LAID_OUT)


@with_keys(KEYS)
class FrameStep(AnyStep):
    """A stretch with values of its own."""


@with_keys(KEYS)
class FrameTaper(AnyTaper):
    """A stretch along which values follow polynomials."""


def _as_release(value: Any) -> Any:
    return {"node": value} if isinstance(value, str) else value


class FrameMember(TakesTheory):
    """A member of a `PlaneFrame`, which is a chain of straight links between nodes.

    `EI`, `EA`, `GA`, `foundation`, `initial_force` and `mass` are each one value or one per link.

    Attributes:
        name: what loads and results call it.
        nodes: the names of two or more, in order.
        EI: in force length². With it the member is a continuous beam, and without it each link is a pin-ended bar.
        EA: in force. A bar needs it; a beam without it does not stretch.
        GA: in force. Without it there is no shear strain.
        foundation: the modulus of a bed that resists its displacement across itself, in force/length².
        theory: the name of a theory of your own, or what `load_theory` gave. Its parameters take the place of `EI`.
        cross_section: a `CrossSection`, or the name of one, which gives those parameters and the stresses.
        steps: dicts with `from`, `to` and the values, or the `cross_section`, that hold there.
        tapers: dicts with `from`, `to`, `power` and lists of values, as in a `Taper`.
        releases: the nodes at which a beam is hinged, or dicts with `node`, `type` and springs.
        initial_force: its tension under dead load. Results are what a load adds to that state.
        weight: a stay's, in force/length, which makes it sag.
        cable: whether compression in it gives a warning; by default true of a bar with a positive `initial_force`.
        mass: per length, in force s²/length², for vibration.
    """

    _theory_key, _role, _laid_out, _stretches = "theory", "frame", _LAID_OUT, (FrameStep, FrameTaper)
    parameter_keys = KEYS

    name: Name
    nodes: tuple[Name, ...] = Field(min_length=2, max_length=limits.LINKS + 1)
    EI: OneOrMany[BendingStiffness] | None = None
    EA: OneOrMany[PositiveForce] | None = None
    GA: OneOrMany[PositiveForce] | None = None
    foundation: OneOrMany[Bedding] | None = None
    theory: Name | None = None
    steps: Stretches[Converted[FrameStep]] = ()
    tapers: Stretches[Converted[FrameTaper]] = ()
    releases: tuple[Annotated[EndRelease, BeforeValidator(_as_release)], ...] = Field((), max_length=limits.SPANS)
    initial_force: OneOrMany[Force] | None = None
    weight: Annotated[float, Quantity(INTENSITY, "positive")] | None = None
    cable: bool | None = Field(None, strict=True)
    mass: OneOrMany[MassPerLength] | None = None

    @model_validator(mode="after")
    def _fits_together(self) -> Self:
        if not self.is_beam:
            if self.EA is None:
                raise InputError("is required, unless the member has an `EI`", "EA")
            for key in ("GA", "foundation", "steps", "tapers", "releases"):
                if getattr(self, key):
                    raise InputError("needs `EI`: without it each link is a pin-ended bar", key)
        for key in ("weight", "cable") if self.is_beam else ():
            if getattr(self, key):
                raise InputError("is for a member without `EI`", key)
        if self.weight and not self.is_pulled:
            raise InputError("needs a positive `initial_force`, under which the stay hangs", "weight")
        return self

    @property
    def is_beam(self) -> bool:
        return self.EI is not None or self.own_theory is not None

    @property
    def is_pulled(self) -> bool:
        return self.initial_force is not None and min(self.initial_force) > 0

    @property
    def is_cable(self) -> bool:
        return not self.is_beam and (self.is_pulled if self.cable is None else self.cable)
