"""The extremes of effects and accelerations, as each train of a traffic crosses on each track at each speed."""

from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ..core.network import Floats
from ..core.sections import Sections, Sides
from ..results.dynamics import AgainstSpeed, Dynamics, Peak
from ..results.motion import ACCELERATION, Worst, first_worst
from ..results.noise import Floors
from ..traffic.axle_trains import DIRECTIONS
from ..traffic.spec import Traffic
from . import slack
from .enough_modes import take_enough_modes
from .excitation import Excitation, Spot
from .laid_out import LaidOut
from .readings import Readings, slack_ties
from .resonances import SIGNS, Curves, all_along, between_sections, on_both_sides, resonances
from .sizes import check_size

# A static extreme below this share of the effect's greatest is a zero, against which nothing is a factor.
_ROUNDING = 1e-9


def dynamics(
    bridge: LaidOut,
    traffic: Traffic,
    speeds: Any,
    at: ArrayLike | None,
    side: Sides,
    member: str | None,
    modes: int | None,
    effects: str | Sequence[str] | None,
    threads: int,
) -> Dynamics:
    system, units = bridge.system, bridge.units
    where = system.member(member).sections(at, side)
    excitation = Excitation(system, bridge.structure, traffic, modes, units)
    given = excitation.checked_speeds(traffic.own_speeds(units) if speeds is None else speeds, "speeds")
    names, trains = excitation.effects(where.member, effects), excitation.trains
    asked = _Asked(traffic, modes, given, names, where, member, at is None, side is None, threads)
    crossings = _Crossings(bridge, asked, excitation)
    spots = crossings.readings.spots
    by_train = {train.name: crossings.worst(values) for train, values in zip(trains, crossings.found, strict=True)}
    origins = [spot.origin(track) for track in excitation.tracks for spot in spots]
    limit = traffic.limit_of_acceleration(units)
    result = Dynamics(excitation.setting(spots), given, by_train, origins, limit, crossings)
    return slack.told(result, [*excitation.warnings, *slack_ties(excitation, [given] * len(trains), threads)])


class _Asked(NamedTuple):
    """The checked arguments. `is_whole` says that no sections were given, and `any_side` that no side was."""

    traffic: Traffic
    modes: int | None
    speeds: Floats
    effects: Sequence[str]
    where: Sections
    member: str | None
    is_whole: bool
    any_side: bool
    threads: int


class _Crossings:
    """The extremes at the given speeds and sections, and what a result asks for later. The modes are not pickled."""

    def __init__(self, bridge: LaidOut, asked: _Asked, excitation: Excitation) -> None:
        self.bridge, self.asked, self.excitation = bridge, asked, excitation
        self.found = self.readings.extremes([asked.speeds] * len(excitation.trains), asked.threads)

    def __getstate__(self) -> dict[str, Any]:
        return {name: value for name, value in vars(self).items() if name not in ("excitation", "readings", "_curves")}

    @cached_property
    def excitation(self) -> Excitation:
        bridge, asked = self.bridge, self.asked
        return Excitation(bridge.system, bridge.structure, asked.traffic, asked.modes, bridge.units)

    @cached_property
    def readings(self) -> Readings:
        excitation, asked, where = self.excitation, self.asked, self.bridge.here(self.asked.where)
        spots = excitation.spots([*asked.effects, ACCELERATION], where, self.bridge.system.covered(asked.member))
        passages = len(excitation.tracks) * len(excitation.trains) * len(asked.speeds)
        check_size(4 * passages * sum(len(spot.where.x) for spot in spots), "at")
        take_enough_modes(excitation, asked.effects, where.member, asked.speeds)
        excitation.check_can_follow(asked.speeds, "speeds")
        return Readings(excitation, spots)

    def noise(self, sizes: Mapping[str, float]) -> Floors:
        return self.excitation.noise(self.readings.spots[-1].where.member, sizes)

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
        readings, found, excitation, asked = self.readings, self.found, self.excitation, self.asked
        if asked.is_whole or asked.any_side:
            spots = (all_along if asked.is_whole else on_both_sides)(excitation, readings.spots)
            if spots != readings.spots:
                readings = Readings(excitation, spots)
                found = readings.extremes([asked.speeds] * len(found), asked.threads)
        known = resonances(readings, asked.speeds, found, asked.threads)
        if asked.is_whole:
            between_sections(readings, known, asked.threads)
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
