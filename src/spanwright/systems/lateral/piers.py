"""The kinds of pier, and how each answers a sway of the deck."""

from collections.abc import Callable
from typing import Annotated, Literal, NamedTuple, Self

from pydantic import BeforeValidator, Field, model_validator

from ...core.critical import Trial, lowest_root
from ...core.girders import Step, as_table, stretch_ends
from ...errors import InputError
from ...generated.lateral import FrameHead, frame_head, pendulum
from ...inputs.quantities import BendingStiffness, Length, OneOrMany
from ...inputs.spec import Spec
from .legs import Bow, Leg

_REQUIRED = {"pendulum": ("height",), "frame": ("height", "width", "leg_EI", "beam_EI"), "fixed": ()}
_OPTIONAL = {"pendulum": ("leg_EI", "leg_taper", "leg_steps", "smeared", "spacing"), "fixed": ("height",)}
_OPTIONAL["frame"] = _OPTIONAL["pendulum"]
_MOST_STEPS, _MOST_TAPER_RATIO = 1000, 1e6


class LateralPier(Spec):
    """`leg_EI` is one value, or those at the foot and at the head. `leg_steps` run upwards from the foot."""

    type: Literal["pendulum", "frame", "fixed"]
    height: Length | None = None
    width: Length | None = None
    leg_EI: OneOrMany[BendingStiffness] | None = None
    leg_taper: int | None = Field(None, ge=1, le=4, strict=True)
    leg_steps: tuple[Step, ...] = Field((), max_length=_MOST_STEPS)
    beam_EI: BendingStiffness | None = None
    smeared: bool = Field(False, strict=True)
    spacing: Length | None = None

    @model_validator(mode="after")
    def _fits_together(self) -> Self:
        for key, value in self:
            if key in _REQUIRED[self.type] and value is None:
                raise InputError(f"is required for a {self.type} pier", key)
            if value and key not in ("type", *_REQUIRED[self.type], *_OPTIONAL[self.type]):
                raise InputError(f"does not belong to a {self.type} pier", key)
        if self.spacing and not self.smeared:
            raise InputError("belongs to smeared piers; others stand at the ends of the spans", "spacing")
        if (EI := self.leg_EI) is not None and len(EI) not in (1, 2):
            raise InputError(f"has {len(EI)} values; give one, or those at the foot and at the head", "leg_EI")
        if EI and max(EI) > _MOST_TAPER_RATIO * min(EI):
            raise InputError(f"may differ from foot to head by a factor of {_MOST_TAPER_RATIO:g} at most", "leg_EI")
        if self.leg_taper and len(EI or ()) != 2:
            raise InputError("needs two values of `leg_EI`, for the foot and the head", "leg_taper")
        if self.leg_steps and not EI:
            raise InputError("is required with `leg_steps`", "leg_EI")
        height = self.height or 0.0
        for index, step in enumerate(self.leg_steps):
            if step.start < 0 or step.end > height:
                raise InputError(f"is off the leg, which runs from 0 to {height:g}", f"leg_steps[{index}]")
        stretch_ends(self.leg_steps, height, "leg_steps")
        return self

    def behaviour(self) -> "Pendulum | Frame | None":
        """None for a fixed pier."""
        if self.type == "fixed" or not self.height:
            return None
        leg = Leg(self.height, self.leg_EI, self.leg_taper or 3, self.leg_steps) if self.leg_EI else None
        if leg and self.width and self.beam_EI:
            return Frame(leg, self.width, self.beam_EI)
        return Pendulum(self.height, leg)


Piers = OneOrMany[Annotated[LateralPier, BeforeValidator(as_table)]]


class Response(NamedTuple):
    """To a unit sway of the head."""

    stiffness: float
    leg_moment: float
    buckled: bool
    """By itself, whatever the deck does."""


def _first_load(leg: Leg, trial: Callable[[float], Trial]) -> float:
    return lowest_root(trial, 4 * leg.least_EI / leg.height**2)


class Pendulum:
    def __init__(self, height: float, leg: Leg | None) -> None:
        self.height, self.leg = height, leg

    def response(self, load: float) -> Response:
        buckled = self.leg is not None and load > 0 and self._hinged(self.leg.bow(load)).buckled
        return Response(pendulum(load, self.height).stiffness, 0.0, buckled)

    def own_load(self) -> float | None:
        leg = self.leg
        return _first_load(leg, lambda load: self._hinged(leg.bow(load))) if leg else None

    @staticmethod
    def _hinged(bow: Bow | None) -> Trial:
        return Trial(bow.hinged_modes > 0, bow.moment) if bow else Trial(True, 1.0)


class Frame:
    """The two legs share the load. Between two of a leg's hinged modes, each of the results changes sign once."""

    def __init__(self, leg: Leg, width: float, beam_EI: float) -> None:
        self.leg, self.width, self.beam_EI = leg, width, beam_EI

    def response(self, load: float) -> Response:
        head, _ = self._head(load)
        if head is None or head.sway <= 0:
            return Response(0.0, 0.0, True)
        return Response(head.force / head.sway, head.M / head.sway, head.bulge <= 0)

    def own_load(self) -> float:
        """With its head held. The legs then bulge symmetrically."""
        return self._first_zero("bulge", 1)

    def pole(self) -> float:
        """The load at which the stiffness has fallen to minus infinity. It is above `own_load`."""
        return self._first_zero("sway", 1)

    def free_load(self) -> float:
        """At which it has no stiffness left: Porell's V_k."""
        return self._first_zero("force", 0)

    def _first_zero(self, result: str, most_modes: int) -> float:
        def trial(load: float) -> Trial:
            head, modes = self._head(load)
            value = getattr(head, result) if head else -1.0
            return Trial(modes > most_modes or value <= 0, value)

        return _first_load(self.leg, trial)

    def _head(self, load: float) -> tuple[FrameHead | None, int]:
        if (bow := self.leg.bow(load / 2)) is None:
            return None, 2
        return frame_head(load / 2, self.leg.height, self.width, self.beam_EI, bow.value, bow.slope), bow.hinged_modes
