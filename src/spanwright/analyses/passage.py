"""Effects and accelerations in time, as one train crosses at one speed."""

from collections.abc import Sequence
from math import ceil, tau

import numpy as np
from numpy.typing import ArrayLike

from ..core.network import Floats
from ..core.sections import Sides
from ..core.system import Structure, System
from ..errors import InputError, spelt, unknown
from ..inputs.quantities import Units
from ..results.motion import ACCELERATION, first_worst
from ..results.passage import Passage, Trip
from ..traffic.axle_trains import DIRECTIONS, AxleTrain
from ..traffic.spec import Traffic
from . import noise, slack
from .enough_modes import take_enough_modes
from .excitation import Excitation, Spot
from .readings import Readings, slack_ties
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
    where = system.member(member).sections(at, side)
    excitation = Excitation(system, structure, traffic, modes, units)
    train, direction = _chosen(excitation.trains, name)
    speeds, names = excitation.checked_speeds(speed, "speed"), excitation.effects(where.member, effects)
    if len(speeds) != 1:
        raise InputError(f"a passage has one speed, not {len(speeds)}", "speed")
    spots, shaken = (excitation.spots(wanted, where, [where.member]) for wanted in (names, [ACCELERATION]))
    take_enough_modes(excitation, names, where.member, speeds)
    excitation.trains = [train._replace(pattern=train.pattern._replace(directions=(direction,)))]
    excitation.check_can_follow(speeds, "speed")
    track, acceleration = _most_shaken(excitation, shaken, speeds)

    leaves = excitation.distance(train) / speeds[0]
    duration = leaves + _FREE_PERIODS * tau / excitation.modes[0].omega
    count = min(max(ceil(_TIMES_A_PERIOD * duration * excitation.highest_omega / tau), _FEWEST_TIMES), _MOST_TIMES)
    spots, times = [*spots, acceleration], np.linspace(0, duration, count + 1)
    check_size(len(times) * sum(len(spot.where.x) for spot in spots), "at")
    readings = Readings(excitation, spots)
    values, (extremes,) = readings.history(track, train, direction, speeds[0], times), readings.extremes([speeds], 1)

    trip = Trip(train.name, DIRECTIONS[direction], float(speeds[0]), float(leaves))
    extremes, origin = extremes[track, 0, :, :, 0], acceleration.origin(excitation.tracks[track])
    sizes = {effect: float(np.abs(extremes[:, rows]).max(initial=0)) for effect, rows in readings.rows.items()}
    floors = noise.Deferred(excitation.noise, where.member, sizes)
    result = Passage(excitation.setting(spots), trip, origin, times, values, extremes, floors)
    return slack.told(result, [*excitation.warnings, *slack_ties(excitation, [speeds], 1)])


def _most_shaken(excitation: Excitation, spots: Sequence[Spot], speeds: Floats) -> tuple[int, Spot]:
    """Return the index of the loaded track that gives the greatest acceleration, and the spot that has it."""
    if len(excitation.tracks) == len(spots) == 1:
        return 0, spots[0]
    (found,) = Readings(excitation, spots).extremes([speeds], 1)
    sizes = np.abs(found).max(axis=(1, 2, 4)).reshape(len(found) * len(spots), -1).max(axis=1)
    track, index = divmod(int(first_worst(sizes)), len(spots))
    return track, spots[index]


def _chosen(trains: Sequence[AxleTrain], name: str | None) -> tuple[AxleTrain, int]:
    """A name may end in a direction. Else the train runs forward, unless its traffic runs only backward."""
    known = {train.name: (train, train.pattern.directions[0]) for train in trains}
    if name is None and len(known) > 1:
        raise InputError(f"is required; choose from {', '.join(known)}", "train")
    known |= {f"{t.name} {DIRECTIONS[way]}": (t, way) for t in trains for way in t.pattern.directions}
    if (found := spelt(trains[0].name if name is None else name, known)) is None:
        raise InputError(unknown("train", name, known), "train")
    return known[found]
