"""The standard load models, read from `standards.toml`."""

import tomllib
from collections.abc import Iterable
from functools import cache
from pathlib import Path
from typing import Any, Literal

from ..errors import InputError, unknown
from ..inputs import limits
from ..inputs.quantities import Factor, Length, Number, Units
from ..inputs.spec import Spec
from ..units import LENGTH
from .spec import STANDARD_OPTIONS, Across, Traffic, Vehicle, Weight
from .trains import high_speed_models

PROVENANCE = (
    "Read from open implementations and manuals (WSDOT's WBFL, the MIDAS Civil SDK, Oasys GSA, PyCBA, ospgrillage), "
    "not from the standards themselves; a rule marked as recalled has no source. Check them against your edition."
)

_WIDEST_CARRIAGEWAY = 300.0  # as many lanes as `lanes` allows; more is a slip of units


class StandardVehicle(Vehicle):
    name: str
    share: Factor = 1.0
    scope: Literal["all", "piers"] = "all"
    impact_on: Literal["vehicle", "vehicle and lane", "nothing"] = "vehicle"
    lane_by_powers: tuple[tuple[Length, Weight, Number], ...] = ()
    """As `lane_by_length`: up to each length, a factor times the loaded length to a power."""


class StandardAcross(Across):
    """A traffic's own keys override these."""

    two_lanes_from: Length | None = None
    """From this width on, a carriageway has two lanes, however narrow."""
    narrow_lane: bool = False
    """Whether a carriageway that is narrower than a lane has one lane of its own width."""
    lone_wheel: bool = False
    """Whether either wheel of an axle may act alone."""
    on_rails: bool = False
    track_factors: tuple[Factor, ...] = ()
    """On the first loaded track, the second and so on. The last is that of any more."""


class Standard(Spec):
    code: str
    summary: str
    units: Units
    vehicles: tuple[StandardVehicle, ...]
    options: tuple[str, ...] = ()
    by_lane: bool = False
    across: StandardAcross = StandardAcross()
    impact: Factor = 0.0
    drop_relieving: bool = False

    def check(self, traffic: Traffic) -> None:
        for key in STANDARD_OPTIONS:
            if getattr(traffic, key) is not None and key not in self.options:
                raise InputError(f"is not an option of {traffic.model}", key)
        for key in ("axle_count", "axle_spacing"):
            if key in self.options and getattr(traffic, key) is None:
                raise InputError(f"is required by {traffic.model}", key)
        if isinstance(traffic.alpha, tuple) and not self.by_lane:
            raise InputError(f"must be one number, since {traffic.model} has no numbered lanes", "alpha")
        if traffic.lanes and traffic.lane_number:
            raise InputError("give `lanes` for the first so many side by side, or `lane_number` for one", "lanes")
        if traffic.carriageway and (traffic.lanes or traffic.lane_number):
            raise InputError("sets the lanes itself, so leave out `lanes` and `lane_number`", "carriageway")
        if traffic.dynamic_factor and traffic.impact is not None:
            raise InputError("takes the place of `impact`; give one of them", "dynamic_factor")
        if traffic.determinant_length and not traffic.dynamic_factor:
            raise InputError('needs a `dynamic_factor`, "phi2" or "phi3"', "determinant_length")

    def chosen(self, traffic: Traffic, units: Units) -> tuple[StandardVehicle, ...]:
        """With their alphas. Lanes side by side load one girder line together, with their tandems abreast."""
        if traffic.axle_count and traffic.axle_spacing:
            (one,), spacing = self.vehicles, traffic.axle_spacing * self.units.factor_from(units, LENGTH)
            row = {
                "axles": one.axles * traffic.axle_count,
                "spacings": ((spacing, spacing),) * (traffic.axle_count - 1),
            }
            return (one.model_copy(update=row),)
        if not self.by_lane:
            share = _of_lane(traffic.alpha, 1)
            return tuple(v if share == 1 else v.model_copy(update={"share": share * v.share}) for v in self.vehicles)
        if traffic.carriageway:
            return (self._carriageway(traffic, traffic.carriageway * self.units.factor_from(units, LENGTH)),)
        numbers = [traffic.lane_number] if traffic.lane_number else range(1, (traffic.lanes or 1) + 1)
        return (self._abreast(traffic, numbers),)

    def kinds_of_lane(self, traffic: Traffic) -> int:
        """How many differ. The last is that of all further ones."""
        listed = (alphas for alphas in (traffic.alpha, traffic.alpha_lane) if isinstance(alphas, tuple))
        return max([len(self.vehicles), *map(len, listed)])

    def remaining_pressure(self, traffic: Traffic) -> float:
        """Outside the lanes, which is loaded like the further ones."""
        assert self.across.lane_width
        alpha = (
            _of_lane(traffic.alpha_lane, limits.LANES) if traffic.alpha_remaining is None else traffic.alpha_remaining
        )
        return alpha * self.vehicles[-1].lane / self.across.lane_width

    def _abreast(self, traffic: Traffic, numbers: Iterable[int]) -> StandardVehicle:
        lanes = {number: self.vehicles[min(number, len(self.vehicles)) - 1] for number in numbers}
        tandems = [
            [_of_lane(traffic.alpha, n) * axle for axle in lane.axles] for n, lane in lanes.items() if lane.axles
        ]
        axles = tuple(map(sum, zip(*tandems, strict=True)))
        lane = sum(_of_lane(traffic.alpha_lane, n) * lane.lane for n, lane in lanes.items())
        return next(iter(lanes.values())).model_copy(update={"axles": axles, "lane": lane})

    def _carriageway(self, traffic: Traffic, metres: float) -> StandardVehicle:
        """All its lanes, and the remaining area."""
        usual, two_from = self.across.lane_width, self.across.two_lanes_from
        assert usual and two_from
        width = round(metres, 9)  # so that a change of units cannot lose a lane
        if not usual <= width <= _WIDEST_CARRIAGEWAY:
            raise InputError(
                f"must be from {usual:g} to {_WIDEST_CARRIAGEWAY:g} m wide, not {width:g} m", "carriageway"
            )
        count = 1 if width < two_from else max(int(width / usual), 2)
        lanes, each = self._abreast(traffic, range(1, count + 1)), min(usual, metres / count)
        remaining = self.remaining_pressure(traffic) * (metres - count * each)
        return lanes.model_copy(update={"lane": lanes.lane * each / usual + remaining})


def _of_lane(alphas: float | tuple[float, ...] | None, number: int) -> float:
    """The last of several is that of all further lanes."""
    if isinstance(alphas, tuple):
        return alphas[min(number, len(alphas)) - 1]
    return 1.0 if alphas is None else alphas


@cache
def _tables() -> dict[str, dict[str, Any]]:
    return tomllib.loads(Path(__file__).with_suffix(".toml").read_text(encoding="utf-8")) | high_speed_models()


def standards() -> dict[str, Standard]:
    return {name: standard(name) for name in _tables()}


def standard_name(name: str) -> str:
    """As it is listed, whatever the letter case."""
    for known in _tables():
        if known.lower() == name.lower():
            return known
    raise InputError(unknown("load model", name, _tables()), "model")


@cache
def standard(name: str) -> Standard:
    return Standard.from_dict(_tables()[standard_name(name)])
