"""The keys of a suspension bridge."""

from collections.abc import Sequence
from typing import Annotated, Literal, Self

from pydantic import Field, PrivateAttr, model_validator

from ...core.girders import Spans, Steps, Stretch
from ...core.masses import MassiveGirder, MassPerLength
from ...core.network import Bar
from ...core.sketch import Sketch
from ...core.system import Structure, System
from ...core.tapers import Taper
from ...core.vibrating import Vibrating
from ...errors import InputError
from ...generated import suspension
from ...inputs import limits
from ...inputs.quantities import (
    BendingStiffness,
    Distance,
    Flexibility,
    Length,
    OneOrMany,
    Position,
    PositiveForce,
    Quantity,
)
from ...parts.description import built_in_member
from ...parts.structure import BridgeStructure
from ...units import INTENSITY
from .parts import Backstay, Frame, Hangers, StiffeningArch
from .system import SuspensionSystem

_ALTERNATIVES = (("cable_tension", "dead_load"), ("cable_flexibility", "cable_EA"))
_LARGE = "large-displacement"
_LENGTHWISE = {"held_at": None, "girder_EA": None, "clamp": False, "self_anchored": False}
_NEEDS = {
    "dead_load_after_erection": "dead_load",
    "cable_EA": "tower_heights",
    "pylon_EA": "cable_EA",
    "cable_thermal_length": "cable_flexibility",
    "cable_mass": "mass",
}


class Suspension(BridgeStructure, MassiveGirder):
    """A suspension bridge of one or more spans. docs/suspension.md has all its keys.

    Results are what a load adds to the dead-load state. `sags` and `EI` are one value or one per span.

    Attributes:
        spans: between the towers.
        sags: of the cable below its chord, at midspan; 0 where a span is not suspended.
        EI: of the stiffening girder, in force length².
        continuous: whether the girder runs through the towers, or is hinged there.
        cable_tension: the cable's horizontal tension under dead load.
        dead_load: in place of that, in force/length on the longest suspended span.
        cable_flexibility: the cable's horizontal elongation per unit of horizontal tension, in length/force.
        cable_EA: in place of that, in force. It needs `tower_heights`.
        tower_heights: the cable's height above the girder's supports; one value or one per span end.
        backstays: one `Backstay` for both ends, or one for each.
        hangers: `Hangers`; by default they are continuous and do not stretch.
        frame: a `Frame`, on a bridge of one span.
        arch: a `StiffeningArch`, in place of a frame.
        theory: "deflection", "elastic", "hawranek-1935" or "large-displacement".
        mass: of the whole bridge per length of span, in force s²/length², for vibration.
        cable_mass: the part of `mass` that is in the cable.
    """

    laid_out = dict.fromkeys(("girder", "leg"), ("EI", "N", "k"))

    type: Literal["suspension"] = "suspension"
    theory: Literal["deflection", "elastic", "hawranek-1935", "large-displacement"] = "deflection"
    spans: Spans
    sags: OneOrMany[Distance]
    continuous: bool = Field(False, strict=True)
    hinges: tuple[Position, ...] = Field((), max_length=limits.SPANS)
    without_hangers: tuple[Stretch, ...] = Field((), max_length=limits.SPANS)

    EI: OneOrMany[BendingStiffness]
    steps: Steps = ()
    tapers: tuple[Taper, ...] = Field((), max_length=limits.SPANS)

    cable_tension: PositiveForce | None = None
    dead_load: Annotated[float, Quantity(INTENSITY, "positive")] | None = None
    dead_load_after_erection: Annotated[float, Quantity(INTENSITY, "not negative")] | None = None

    cable_flexibility: Flexibility | None = None
    cable_thermal_length: Length | None = None
    cable_EA: PositiveForce | None = None
    tower_heights: OneOrMany[Distance] | None = None
    pylon_EA: PositiveForce | None = None
    backstays: OneOrMany[Backstay] | None = None
    hangers: Hangers | None = None

    frame: Frame | None = None
    arch: StiffeningArch | None = None

    held_at: tuple[Position, ...] | None = Field(None, max_length=limits.SPANS)
    girder_EA: PositiveForce | None = None
    clamp: bool = Field(False, strict=True)
    self_anchored: bool = Field(False, strict=True)

    cable_mass: MassPerLength | None = None

    # The keys that were dropped from its file. The fingerprints of stored sweeps still hold them.
    _dropped: dict[str, float] = PrivateAttr(default_factory=dict)

    @model_validator(mode="after")
    def _fits_together(self) -> Self:
        for key, other in _ALTERNATIVES:
            if getattr(self, key) is None and getattr(self, other) is None:
                raise InputError(f"is required, unless `{other}` is given", key)
            if getattr(self, key) is not None and getattr(self, other) is not None:
                raise InputError(f"cannot be given with `{key}`, which follows from it", other)
        for key, needed in _NEEDS.items():
            if getattr(self, key) is not None and getattr(self, needed) is None:
                raise InputError(f"needs `{needed}`", key)
        if self.dead_load and (self.dead_load_after_erection or 0) >= self.dead_load:
            raise InputError(f"is a part of `dead_load`, so must be less than {self.dead_load:g}", _LATE)
        self._check_thrust()
        self._check_lengthwise()
        self.described()
        self.check_masses()
        return self

    def check_masses(self) -> None:
        super().check_masses()
        if (self.cable_mass or 0.0) > (least := min(self.masses_by_span())):
            raise InputError(f"is a part of `mass`, so must be at most {least:g}", "cable_mass")

    def _check_thrust(self) -> None:
        key, part = ("frame", self.frame) if self.frame else ("arch", self.arch)
        if self.frame and self.arch:
            raise InputError("cannot be given with a `frame`", "arch")
        if part and len(self.spans) > 1:
            raise InputError(f"stiffens a bridge of one span, not of {len(self.spans)}", key)
        if part and part.dead_thrust is not None and self.dead_load_after_erection:
            raise InputError(f"cannot be given with `{_LATE}`, from which it follows", f"{key}.dead_thrust")
        if self.theory == "hawranek-1935":
            if not self.frame:
                raise InputError("'hawranek-1935' needs a `frame`", "theory")
            extras = {key: getattr(self, key) for key in ("steps", "tapers", "without_hangers", "hangers", "hinges")}
            for key, given in (extras | {"frame.second_order_legs": self.frame.second_order_legs}).items():
                if given:
                    raise InputError("is not in the equations I and II of 'hawranek-1935'; use 'deflection'", key)

    def _check_lengthwise(self) -> None:
        given = [key for key, default in _LENGTHWISE.items() if getattr(self, key) != default]
        if self.theory != _LARGE:
            if given:
                raise InputError(f"needs the theory {_LARGE!r}: in {self.theory!r} nothing moves lengthwise", given[0])
            return
        if self.stated.formulas is not suspension:
            raise InputError(
                f"{_LARGE!r} lays the bridge out as a plane frame, and would leave your theory out", "theory"
            )
        for key in ("cable_EA", "hangers"):
            if getattr(self, key) is None:
                raise InputError(f"is required by the theory {_LARGE!r}, which follows each part of the bridge", key)
        if (self.frame or self.arch) and (others := [key for key in given if key != "clamp"]):
            raise InputError("is for a girder on bearings, and not for a `frame` or an `arch`", others[0])
        heights = self.tower_heights or ()
        if self.frame and not all(heights):
            raise InputError("must be positive: pylons stand on the frame's corners", "tower_heights")
        if self.self_anchored and (self.backstays or heights[0] or heights[-1]):
            cause = "needs the cable to end on the girder: no `backstays`, and `tower_heights` of 0 at both ends"
            raise InputError(cause, "self_anchored")

    def system(self) -> System:
        if self.theory != _LARGE:
            return SuspensionSystem(self)
        from .large import LargeSuspension

        return LargeSuspension(self)

    def mass_matrix(self, system: System, bar: Bar, mass: float, span: int | None) -> Sequence[float]:
        """In the classical theories the cable sinks with the girder, so that has all the mass."""
        if self.theory != _LARGE:
            return self.stated.member("girder").inertia(bar, mass)
        in_cable = 0.0 if span is None else self.cable_mass or 0.0
        return built_in_member("rod").inertia(bar, mass - in_cable)

    def put_masses(self, system: System, vibrating: Vibrating) -> None:
        from .large import LargeSuspension

        super().put_masses(system, vibrating)
        if isinstance(system, LargeSuspension) and self.cable_mass:
            system.put_cable_mass(self.cable_mass, vibrating)

    def counterparts(self) -> dict[str, Structure]:
        """A self-anchored cable does not stiffen its girder, so the classical theory for it is the elastic one."""
        other = "deflection" if self.theory == _LARGE and not self.self_anchored else "elastic"
        return {} if self.theory == "elastic" else {other: self.model_copy(update={"theory": other, **_LENGTHWISE})}

    def sketch(self) -> Sketch:
        from .drawing import sketch

        return sketch(self)

    def assumptions(self) -> list[str]:
        from .drawing import assumptions

        return assumptions(self)


_LATE = "dead_load_after_erection"
