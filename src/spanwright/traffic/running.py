"""The keys of a `[[traffic]]` that say how it runs in a dynamic analysis."""

from typing import Annotated, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from ..errors import InputError, located
from ..inputs.quantities import Length, Units
from ..inputs.spec import Spec
from ..units import METRES
from .speeds import ACCELERATION, SPEED, PerTime, listed, spaced

Speed = Annotated[float, PerTime(SPEED, "positive")]

# EN 1991-2 and EN 1990, in m and s: speeds run from the least to so many times the line's.
# A slow line starts at half its top speed instead, since it too has resonances below that speed.
_LEAST_SPEED, _OVERSPEED = 40.0, 1.2
_ACCELERATION_LIMITS = {"ballasted": 3.5, "ballastless": 5.0}
_SPEED_STEP = 2.5  # only of the table: the peaks are sought between its rows


class Running(Spec):
    """How fast a traffic runs, and what it is checked against."""

    speeds: Annotated[tuple[Speed, ...], BeforeValidator(listed)] = ()
    line_speed: Speed | None = None
    modes: int | None = Field(None, ge=1, strict=True)
    sleeper_spacing: Length | None = None
    track: Literal["ballasted", "ballastless"] = "ballasted"
    acceleration_limit: Annotated[float, PerTime(ACCELERATION, "positive")] | None = None

    @model_validator(mode="after")
    def _has_one_range(self) -> Self:
        if self.speeds and self.line_speed:
            raise InputError("sets the speeds itself, so leave out `speeds`", "line_speed")
        return self

    @property
    def is_dynamic(self) -> bool:
        """Whether it has speeds of its own."""
        return bool(self.speeds or self.line_speed)

    def own_speeds(self, units: Units) -> list[float]:
        if self.line_speed is None:
            return list(self.speeds)
        metre, fastest = 1 / METRES[units.length], _OVERSPEED * self.line_speed
        with located("line_speed"):
            return spaced(min(_LEAST_SPEED * metre, fastest / 2), fastest, _SPEED_STEP * metre)

    def limit_of_acceleration(self, units: Units) -> float:
        return self.acceleration_limit or _ACCELERATION_LIMITS[self.track] / METRES[units.length]
