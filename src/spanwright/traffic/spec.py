"""A `[[traffic]]` table: a vehicle and lane load of the user's own, or a standard model."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from ..core.girders import Stretch
from ..errors import InputError
from ..inputs import limits
from ..inputs.quantities import Distance, Factor, Length, Name, OneOrSeveral, Position, PositiveForce, Quantity, Warming
from ..inputs.spec import Spec
from ..units import INTENSITY, LENGTH, NUMBER, Dimension
from .running import Running

STANDARD_OPTIONS = (
    "lanes",
    "lane_number",
    "carriageway",
    "alpha",
    "alpha_lane",
    "alpha_remaining",
    "dynamic_factor",
    "determinant_length",
    "axle_count",
    "axle_spacing",
)
ACROSS_KEYS = (
    "wheel_track",
    "wheel_ratio",
    "lane_width",
    "wheel_clearance",
    "loaded_width",
    "presence",
    "loaded_lanes",
    "tracks",
)
_MOST_ALPHAS = 6  # each doubles the search across a deck

Weight = Annotated[float, Quantity(INTENSITY, "not negative")]


def _as_range(value: Any) -> Any:
    return value if isinstance(value, Sequence) and not isinstance(value, str) else (value, value)


def _ascending(pair: tuple[float, float]) -> tuple[float, float]:
    if pair[1] < pair[0]:
        raise InputError(f"must be [least, most], not {list(pair)}")
    return pair


OpenEnd = Annotated[float, Quantity(LENGTH, "not negative", may_be_infinite=True)]
Spacing = Annotated[tuple[Distance, OpenEnd], BeforeValidator(_as_range), AfterValidator(_ascending)]


class Block(Stretch):
    """A distributed load of fixed length that moves with a vehicle.

    Attributes:
        value: in force/length.
        start: the distance of its front behind the first axle (`from` in a file).
        end: that of its rear (`to` in a file).
    """

    value: Weight


class Trailing(Spec):
    """A distributed load of unlimited length behind a vehicle, such as a train's wagons.

    Attributes:
        value: in force/length.
        gap: from the last axle to its front.
    """

    value: Weight
    gap: Distance = 0.0


class Vehicle(Spec):
    """Axles from front to back, and the loads that go with them."""

    axles: tuple[PositiveForce, ...] = Field((), max_length=limits.AXLES)
    spacings: tuple[Spacing, ...] = Field((), max_length=limits.AXLES)
    blocks: tuple[Block, ...] = Field((), max_length=limits.AXLES)
    trailing: Trailing | None = None
    lane: Weight = 0.0
    lane_gap: Distance | None = None
    lane_by_length: tuple[tuple[Distance, Weight], ...] = Field((), max_length=limits.AXLES)

    @model_validator(mode="after")
    def _fits_together(self) -> Self:
        if len(self.spacings) != (needed := max(len(self.axles) - 1, 0)):
            raise InputError(f"has {len(self.spacings)} values, but {len(self.axles)} axles need {needed}", "spacings")
        if sum(least < most for least, most in self.spacings) > limits.SPACING_RANGES:
            raise InputError(f"at most {limits.SPACING_RANGES} spacings may be ranges", "spacings")
        for index, ((shorter, heavier), (length, intensity)) in enumerate(pairwise(self.lane_by_length), 1):
            if length <= shorter or intensity > heavier:
                cause = f"must have a greater length than {shorter:g}, and no greater intensity than {heavier:g}"
                raise InputError(f"is [length, intensity], and {cause}", f"lane_by_length[{index}]")
        if self.lane_by_length and self.lane:
            raise InputError("takes the place of `lane`; give one of them", "lane_by_length")
        if self.lane_gap is not None and not (self.lane and (self.axles or self.blocks)):
            raise InputError("needs a `lane`, and `axles` or `blocks` to keep clear of", "lane_gap")
        return self


class Across(Spec):
    """How traffic stands across a deck."""

    wheel_track: Distance | None = None
    wheel_ratio: Annotated[float, Quantity(NUMBER, "positive")] | None = None
    lane_width: Length | None = None
    wheel_clearance: Distance | None = None
    loaded_width: Distance | None = None
    presence: tuple[Factor, ...] = Field((), max_length=limits.LANES)
    loaded_lanes: int | None = Field(None, ge=1, le=limits.LANES, strict=True)


class Traffic(Running, Across, Vehicle):
    """A moving load (live load), which is a standard `model` or a vehicle and lane load of your own.

    docs/traffic.md has all its keys, docs/deck.md those that place it across a deck, and docs/dynamics.md those that
    run it at speed.

    Attributes:
        name: what analyses and combinations call it.
        model: a standard load model, such as "HL-93", "LM1" or "LM71". `spanwright vehicles` lists them.
        axles: in place of a `model`, the axle loads from front to back.
        spacings: the distances between them. A pair [least, most] is a range to search.
        lane: a lane load, in force/length, which is placed wherever it is adverse.
        lane_by_length: in place of `lane`, pairs of [loaded length, intensity].
        blocks: a `Block` for each distributed load that moves with the vehicle.
        trailing: a `Trailing` load behind the last axle.
        factor: multiplies all its loads.
        impact: the dynamic load allowance. The vehicle is multiplied by 1 + impact; by default it is 0, or the code's.
        drop_relieving: whether to leave out each axle that relieves; by default false, or the code's rule.
        direction: "both", "forward" (towards larger x) or "backward".
        offset: how far to the right of the axis it runs, on a curved girder or a deck.
        speeds: for `Model.dynamics`, in length/s, or as text such as "140:420:10 km/h".
    """

    name: Name = "unnamed"
    model: Name | None = None
    lanes: int | None = Field(None, ge=1, le=100, strict=True)
    lane_number: int | None = Field(None, ge=1, le=100, strict=True)
    carriageway: Length | None = None
    alpha: OneOrSeveral[Factor] | None = None
    alpha_lane: OneOrSeveral[Factor] | None = None
    alpha_remaining: Factor | None = None
    factor: Factor = 1.0
    impact: Factor | None = None
    dynamic_factor: Literal["phi2", "phi3"] | None = None
    determinant_length: Length | None = None
    axle_count: int | None = Field(None, ge=1, le=limits.AXLES, strict=True)
    axle_spacing: Length | None = None
    drop_relieving: bool | None = Field(None, strict=True)
    direction: Literal["both", "forward", "backward"] = "both"
    travel: Annotated[tuple[Position, Position], AfterValidator(_ascending)] | None = None
    panel_points: tuple[Position, ...] = Field((), max_length=10 * limits.SPANS)
    temperature: Annotated[tuple[Warming, Warming], AfterValidator(_ascending)] | None = None
    offset: Position | None = None
    tracks: tuple[Position, ...] = Field((), max_length=limits.LANES)
    footway: Annotated[float, Quantity(Dimension(1, -2), "not negative")] = 0.0

    @model_validator(mode="after")
    def _is_one_kind(self) -> Self:
        own = [key for key in Vehicle.model_fields if getattr(self, key)]
        if self.model is None and not own and not self.footway:
            raise InputError("carries no load; give a `model`, or `axles`, `blocks`, `trailing`, `lane` or `footway`")
        if self.model is not None and own:
            raise InputError(f"cannot be given with a standard model, here {self.model!r}", own[0])
        if self.model is not None:
            from .standards import standard

            standard(self.model).check(self)
        for key in STANDARD_OPTIONS:
            if self.model is None and getattr(self, key) is not None:
                raise InputError("belongs to a standard `model`", key)
        for key in ("alpha", "alpha_lane"):
            if isinstance(alphas := getattr(self, key), tuple) and len(alphas) > _MOST_ALPHAS:
                raise InputError(f"must have at most {_MOST_ALPHAS} values; the last is that of all further lanes", key)
        if self.tracks and self.offset is not None:
            raise InputError("take the place of `offset`; give one of them", "tracks")
        return self

    @property
    def has_vehicle(self) -> bool:
        """Or a lane load: anything but a footway's."""
        return self.model is not None or any(getattr(self, key) for key in Vehicle.model_fields)
