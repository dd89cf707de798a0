"""The extremes of effects and accelerations, as each train of a traffic crosses on each track at each speed."""

from collections.abc import Callable, Sequence
from functools import cached_property, partial
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ..core.network import Floats
from ..core.sections import Sides
from ..core.system import Structure, System
from ..inputs.quantities import Units
from ..results.dynamics import AgainstSpeed, Dynamics, Peak, Worst
from ..results.motion import ACCELERATION, first_worst
from ..results.noise import Floors
from ..traffic.axle_trains import DIRECTIONS
from ..traffic.spec import Traffic
from . import slack
from .enough_modes import take_enough_modes
from .excitation import Excitation, Spot
from .readings import Readings, slack_ties
from .resonances import SIGNS, Curves, all_along, between_sections, on_both_sides, resonances
from .sizes import check_size

# A static extreme below this share of the effect's greatest is a zero, against which nothing is a factor.
_ROUNDING = 1e-9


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
    where = system.member(member).sections(at, side)
    excitation = Excitation(system, structure, traffic, modes, units)
    given = excitation.checked_speeds(traffic.own_speeds(units) if speeds is None else speeds, "speeds")
    names, trains = excitation.effects(where.member, effects), excitation.trains
    spots = excitation.spots([*names, ACCELERATION], where, system.covered(member))
    check_size(4 * len(excitation.tracks) * len(trains) * len(given) * sum(len(s.where.x) for s in spots), "at")
    take_enough_modes(excitation, names, where.member, given)
    excitation.check_can_follow(given, "speeds")

    crossings = _Crossings(Readings(excitation, spots), given, at is None, side is None, threads)
    by_train = {train.name: crossings.worst(values) for train, values in zip(trains, crossings.found, strict=True)}
    origins = [spot.origin(track) for track in excitation.tracks for spot in spots]
    limit = traffic.limit_of_acceleration(units)
    result = Dynamics(excitation.setting(spots), given, by_train, origins, limit, crossings)
    return slack.told(result, [*excitation.warnings, *slack_ties(excitation, [given] * len(trains), threads)])


class _Crossings:
    """The extremes at the given speeds and sections, and what a result asks for later."""

    def __init__(self, readings: Readings, speeds: Floats, is_whole: bool, any_side: bool, threads: int) -> None:
        """`is_whole` says that no sections were given, and `any_side` that no side was."""
        self.readings, self.speeds, self.threads = readings, speeds, threads
        self.is_whole, self.any_side, self.excitation = is_whole, any_side, readings.excitation
        self.found = readings.extremes([speeds] * len(self.excitation.trains), threads)
        self.noise: Callable[..., Floors] = partial(self.excitation.noise, readings.spots[-1].where.member)

    def worst(self, values: Floats) -> Worst:
        """Reduce [track, direction, sense, row, speed] over the tracks, the directions and each effect's spots."""
        spots, signs, parts = self.readings.spots, np.array([[[1]], [[-1]]]), []
        for effect, rows in self.readings.rows.items():
            own = [index for index, spot in enumerate(spots) if spot.effect == effect]
            signed = (signs * values[:, :, :, rows]).max(axis=1)
            if effect == ACCELERATION:
                signed[:] = signed.max(axis=1, keepdims=True)
            options = np.concatenate(np.split(signed, len(own), axis=2))  # by spot, and within that by track
            origins = np.add.outer(own, len(spots) * np.arange(len(values))).ravel()
            parts.append((signs * options.max(axis=0), origins[first_worst(options)]))
        return Worst(*(np.concatenate(part, axis=1) for part in zip(*parts, strict=True)))

    @cached_property
    def static(self) -> list[Worst]:
        excitation = self.excitation
        by_track = [
            np.concatenate([excitation.crawling(spot, track, excitation.trains) for spot in self.readings.spots], 2)
            for track in excitation.tracks
        ]
        found = (self.worst(values[:, None, :, :, None]) for values in np.stack(by_track, axis=1))
        return [Worst(values[..., 0], origins[..., 0]) for values, origins in found]

    @cached_property
    def _curves(self) -> list[Curves]:
        readings, found, excitation = self.readings, self.found, self.excitation
        if self.is_whole or self.any_side:
            spots = (all_along if self.is_whole else on_both_sides)(excitation, readings.spots)
            if spots != readings.spots:
                readings = Readings(excitation, spots)
                found = readings.extremes([self.speeds] * len(found), self.threads)
        known = resonances(readings, self.speeds, found, self.threads)
        if self.is_whole:
            between_sections(readings, known, self.threads)
        return known

    @cached_property
    def curves(self) -> list[dict[tuple[str, str], AgainstSpeed]]:
        return [
            {key: self._against_speed(number, *key) for key in curves} for number, curves in enumerate(self._curves)
        ]

    def _against_speed(self, train: int, effect: str, sense: str) -> AgainstSpeed:
        curve, given = self._curves[train][effect, sense], self._first_spot(effect)
        places = curve.sections.copy()
        for index, spot in enumerate(curve.spots):
            if spot not in self.readings.spots:
                places[index] = np.abs(given.where.x - spot.where.x[places[index]]).argmin()
        directions = np.array([DIRECTIONS[way] for way in self.excitation.trains[train].pattern.directions])
        return AgainstSpeed(curve.speeds, curve.values, places, directions[curve.directions])

    def _first_spot(self, effect: str) -> Spot:
        return next(spot for spot in self.readings.spots if spot.effect == effect)

    def extremes(self) -> list[tuple[str, str]]:
        return list(self._curves[0])

    def peak(self, effect: str, sense: str, train: int | None = None) -> Peak:
        excitation, sign = self.excitation, SIGNS[sense]
        if train is None:
            train = int(np.argmax([(sign * curves[effect, sense].values).max() for curves in self._curves]))
        curve, axles = self._curves[train][effect, sense], excitation.trains[train]
        index = int((sign * curve.values).argmax())
        value, place = float(curve.values[index]), int(curve.sections[index])
        spot, track = curve.spots[index], excitation.tracks[curve.tracks[index]]
        gauge, static, factor = spot.where.member.gauges.get(effect), None, None
        if effect != ACCELERATION:
            static = float(excitation.crawling(spot.at(spot.where.at(place)), track, [axles])[0, int(sign < 0), 0])
            greatest = np.abs(excitation.crawling(self._first_spot(effect), track, [axles])).max()
            factor = value / static if abs(static) > _ROUNDING * max(greatest, abs(value)) else None
        return Peak(
            value,
            axles.name,
            DIRECTIONS[axles.pattern.directions[curve.directions[index]]],
            float(curve.speeds[index]),
            float(spot.where.x[place]),
            str(spot.where.sides[place]),
            gauge.names[place] if gauge and gauge.names else None,
            static,
            factor,
            *spot.origin(track),
        )
