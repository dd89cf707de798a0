"""The standard load models, read from `standards.toml`."""

import tomllib
from functools import cache
from pathlib import Path
from typing import Literal

from ..errors import InputError, unknown
from ..inputs.quantities import Factor, Units
from ..inputs.spec import Spec
from .spec import STANDARD_OPTIONS, Traffic, Vehicle

PROVENANCE = (
    "Read from open implementations and manuals (WSDOT's WBFL, the MIDAS Civil SDK, Oasys GSA, PyCBA, ospgrillage), "
    "not from the standards themselves. Check them against your edition."
)


class StandardVehicle(Vehicle):
    name: str
    share: Factor = 1.0
    scope: Literal["all", "piers"] = "all"


class Standard(Spec):
    code: str
    summary: str
    units: Units
    vehicles: tuple[StandardVehicle, ...]
    options: tuple[str, ...] = ()
    by_lane: bool = False
    impact: Factor = 0.0
    drop_relieving: bool = False

    def check(self, traffic: Traffic) -> None:
        for key in STANDARD_OPTIONS:
            if getattr(traffic, key) is not None and key not in self.options:
                raise InputError(f"is not an option of {traffic.model}", key)
        if traffic.lanes and traffic.lane_number:
            raise InputError("give `lanes` for the first so many side by side, or `lane_number` for one", "lanes")

    def chosen(self, traffic: Traffic) -> tuple[StandardVehicle, ...]:
        """Lanes side by side load one girder line together, with their tandems abreast."""
        if not self.by_lane:
            return self.vehicles
        numbers = [traffic.lane_number] if traffic.lane_number else range(1, (traffic.lanes or 1) + 1)
        lanes = [self.vehicles[min(number, len(self.vehicles)) - 1] for number in numbers]
        axles = tuple(map(sum, zip(*(lane.axles for lane in lanes if lane.axles), strict=True)))
        return (lanes[0].model_copy(update={"axles": axles, "lane": sum(lane.lane for lane in lanes)}),)


@cache
def standards() -> dict[str, Standard]:
    tables = tomllib.loads(Path(__file__).with_suffix(".toml").read_text(encoding="utf-8"))
    return {name: Standard.from_dict(table) for name, table in tables.items()}


def standard_name(name: str) -> str:
    """As it is listed, whatever the letter case."""
    for known in standards():
        if known.lower() == name.lower():
            return known
    raise InputError(unknown("load model", name, standards()), "model")


def standard(name: str) -> Standard:
    return standards()[standard_name(name)]
