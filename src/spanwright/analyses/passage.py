"""Effects and accelerations in time, as one train crosses at one speed."""

from collections.abc import Sequence
from functools import partial
from math import ceil, tau

import numpy as np
from numpy.typing import ArrayLike

from ..core.sections import Sides
from ..core.system import Structure, System
from ..errors import InputError, spelt, unknown
from ..inputs.quantities import Units
from ..results.passage import Passage, Trip
from ..traffic.axle_trains import DIRECTIONS, AxleTrain
from ..traffic.spec import Traffic
from . import slack
from .excitation import Excitation, Readings
from .sizes import check_size

# The times only draw the curves. With so many in each period of the highest mode, its crests look round.
_TIMES_A_PERIOD, _FEWEST_TIMES, _MOST_TIMES = 16, 1_000, 20_000
_FREE_PERIODS = 10  # of the first mode


def passage(
    system: System,
    structure: Structure,
    traffic: Traffic,
    name: str | None,
    speed: float | str,
    at: ArrayLike | None,
    side: Sides,
    member: str | None,
    modes: int | None,
    effects: str | Sequence[str] | None,
    units: Units,
) -> Passage:
    where = system.sections(at, side, member)
    excitation = Excitation(system, structure, traffic, modes, units)
    train, direction = _chosen(excitation.trains, name)
    excitation.trains = [train._replace(pattern=train.pattern._replace(directions=(direction,)))]
    speeds = excitation.checked_speeds(speed, "speed")
    if len(speeds) != 1:
        raise InputError(f"a passage has one speed, not {len(speeds)}", "speed")

    leaves = excitation.distance(train) / speeds[0]
    duration = leaves + _FREE_PERIODS * tau / excitation.modes[0].omega
    count = min(max(ceil(_TIMES_A_PERIOD * duration * excitation.modes[-1].omega / tau), _FEWEST_TIMES), _MOST_TIMES)
    places, times = excitation.places(effects, where), np.linspace(0, duration, count + 1)
    check_size(len(times) * sum(len(at.x) for at in places.values()), "at")
    readings = Readings(excitation, places)
    values, ((extremes,),) = readings.history(train, direction, speeds[0], times), readings.extremes([speeds], 1)

    trip = Trip(train.name, DIRECTIONS[direction], float(speeds[0]), float(leaves))
    noise = partial(excitation.noise, where.member)
    result = Passage(excitation.setting(where), places, trip, times, values, extremes[:, :, 0], noise)
    return slack.told(result, [*excitation.warnings, *excitation.slack_ties([speeds], 1)])


def _chosen(trains: Sequence[AxleTrain], name: str | None) -> tuple[AxleTrain, int]:
    """A name may end in a direction. Else the train runs forward, unless its traffic runs only backward."""
    known = {train.name: (train, train.pattern.directions[0]) for train in trains}
    if name is None and len(known) > 1:
        raise InputError(f"is required; choose from {', '.join(known)}", "train")
    known |= {f"{t.name} {DIRECTIONS[way]}": (t, way) for t in trains for way in t.pattern.directions}
    if (found := spelt(trains[0].name if name is None else name, known)) is None:
        raise InputError(unknown("train", name, known), "train")
    return known[found]
