"""The keys of a suspension bridge."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from ...core.girders import Spans, Steps, Stretch
from ...core.sketch import Sketch
from ...core.system import Structure
from ...core.tapers import Taper
from ...errors import InputError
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
from ...parts.structure import BridgeStructure
from ...units import INTENSITY, NUMBER
from .parts import Backstay, Frame, Hangers, StiffeningArch
from .system import SuspensionSystem

_ALTERNATIVES = (("cable_tension", "dead_load"), ("cable_flexibility", "cable_EA"))
_NEEDS = {
    "dead_load_after_erection": "dead_load",
    "cable_EA": "tower_heights",
    "pylon_EA": "cable_EA",
    "cable_thermal_length": "cable_flexibility",
}


class Suspension(BridgeStructure):
    """`sags` and `EI` are one value or one per span, and `tower_heights` one or one per span end.

    A span with no sag is not suspended. `taper_tolerance` has no effect: tapers are followed exactly.
    """

    laid_out = dict.fromkeys(("girder", "leg"), ("EI", "N", "k"))

    type: Literal["suspension"] = "suspension"
    theory: Literal["deflection", "elastic", "hawranek-1935"] = "deflection"
    spans: Spans
    sags: OneOrMany[Distance]
    continuous: bool = Field(False, strict=True)
    hinges: tuple[Position, ...] = Field((), max_length=limits.SPANS)
    without_hangers: tuple[Stretch, ...] = Field((), max_length=limits.SPANS)

    EI: OneOrMany[BendingStiffness]
    steps: Steps = ()
    tapers: tuple[Taper, ...] = Field((), max_length=limits.SPANS)
    taper_tolerance: Annotated[float, Quantity(NUMBER, "positive")] | None = None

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
        self.described()
        return self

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

    def system(self) -> SuspensionSystem:
        return SuspensionSystem(self)

    def counterparts(self) -> dict[str, Structure]:
        return {} if self.theory == "elastic" else {"elastic": self.model_copy(update={"theory": "elastic"})}

    def sketch(self) -> Sketch:
        from .drawing import sketch

        return sketch(self)

    def assumptions(self) -> list[str]:
        from .drawing import assumptions

        return assumptions(self)


_LATE = "dead_load_after_erection"
