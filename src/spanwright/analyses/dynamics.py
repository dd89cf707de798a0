"""The extremes of effects and accelerations, as each train of a traffic crosses at each speed."""

from collections.abc import Sequence
from functools import partial
from typing import Any

from numpy.typing import ArrayLike

from ..core.sections import Sides
from ..core.system import Structure, System
from ..inputs.quantities import Units
from ..results.dynamics import Dynamics, Late
from ..traffic.spec import Traffic
from . import slack
from .excitation import Excitation, Readings
from .resonances import resonances
from .sizes import check_size


def dynamics(
    system: System,
    structure: Structure,
    traffic: Traffic,
    speeds: Any,
    at: ArrayLike | None,
    side: Sides,
    member: str | None,
    modes: int | None,
    effects: str | Sequence[str] | None,
    units: Units,
    threads: int,
) -> Dynamics:
    where = system.sections(at, side, member)
    excitation = Excitation(system, structure, traffic, modes, units)
    given = excitation.checked_speeds(traffic.own_speeds(units) if speeds is None else speeds, "speeds")
    places, trains = excitation.places(effects, where), excitation.trains
    check_size(4 * len(trains) * len(given) * sum(len(at.x) for at in places.values()), "at")
    readings = Readings(excitation, places)
    found = readings.extremes([given] * len(trains), threads)

    by_train = {train.name: values for train, values in zip(trains, found, strict=True)}
    late = Late(
        readings.static_extremes,
        partial(resonances, readings, given, found, threads),
        partial(excitation.noise, where.member),
    )
    limit = traffic.limit_of_acceleration(units)
    result = Dynamics(excitation.setting(where), places, given, by_train, limit, late)
    return slack.told(result, [*excitation.warnings, *excitation.slack_ties([given] * len(trains), threads)])
