"""A bridge's modes, set in motion by the trains of a traffic: what `dynamics` and `passage` share."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from math import tau
from typing import Any

import numpy as np

from ..core.network import Floats
from ..core.sections import Member, Sections
from ..core.system import Structure, System
from ..engine.envelope import extremes
from ..engine.network import CompiledProbes
from ..engine.passages import under_load
from ..engine.pattern import CompiledPattern
from ..errors import InputError, located, spelt
from ..inputs.quantities import Units
from ..results.motion import ACCELERATION, Origin, Setting
from ..results.noise import Floors
from ..traffic.axle_trains import AxleTrain, axle_trains
from ..traffic.demand import Demand
from ..traffic.spec import Traffic
from ..traffic.speeds import SPEED, PerTime, listed
from ..traffic.tracks import on_each_track, overhung_girders
from ..units import LENGTH, METRES
from . import noise
from .modes import Mode, NaturalModes, check_can_twist, damping_ratio
from .stability import require_stable

# In m/s. Above the fastest that a train has run, a speed was more likely meant in km/h.
_SLOWEST, _RECORD_SPEED, _FASTEST = 1e-6, 170.0, 1e4
# In radians of the highest mode, while waves are alive: about a minute of work. They last so many times 1 / damping.
_MOST_TURNS, _LIFE = 2e8, 30


@dataclass(frozen=True, eq=False)
class Spot:
    """One effect at some sections of one member.

    Attributes:
        under: for an acceleration that is not the member's own, the track under which it is read.
    """

    effect: str
    where: Sections
    under: System | None = None

    @property
    def is_gauge(self) -> bool:
        return self.effect in self.where.member.gauges

    def at(self, where: Sections) -> "Spot":
        return Spot(self.effect, where, self.under)

    def probes(self, track: System) -> CompiledProbes:
        return CompiledProbes(track.probes(self.effect, self.where, track.rest))

    def origin(self, track: System) -> Origin:
        y = None if self.under is None else self.under.network.offset
        return Origin(self.where.member.owner(self.effect), track.stated_offset, y)


class Excitation:
    """The modes, the trains and the tracks.

    Attributes:
        tracks: the system as a train on each track loads it. One track is loaded at a time.
        modes: those of the acceleration: as many as were asked for, or else those up to the code's cut-off.
        counts: how many modes an effect takes, where that has been worked out for it.
        warnings: of the mass, of loads that are left out, and of the speeds that have been checked.
    """

    def __init__(self, system: System, structure: Structure, traffic: Traffic, modes: int | None, units: Units) -> None:
        self.tracks, self.traffic, self.units = on_each_track(traffic, system, units), traffic, units
        self.system = self.tracks[0]
        self.trains, left_out = axle_trains(traffic, units, system.length)
        require_stable(self.system, Demand([[train.pattern for train in self.trains]]))
        count = traffic.modes if modes is None else modes
        self.natural = NaturalModes(self.system, structure, units, count)
        self.modes, self.has_given_modes = list(self.natural.found), count is not None
        self.counts: dict[str, int] = {}
        self.damping = damping_ratio(structure, units)
        for track in self.tracks:
            check_can_twist(track, structure)
        self.warnings = [*self.modes[0].warnings, *left_out]

    def modes_of(self, effect: str) -> list[Mode]:
        return self.natural.found[: self.counts.get(effect, len(self.modes))]

    @property
    def highest_omega(self) -> float:
        return self.natural.found[max([len(self.modes), *self.counts.values()]) - 1].omega

    def setting(self, spots: Sequence[Spot]) -> Setting:
        """The sections of each effect are those of its first spot."""
        frequencies, places = np.array([mode.omega / tau for mode in self.modes]), dict[str, Sections]()
        for spot in spots:
            places.setdefault(spot.effect, spot.where)
        counts = {effect: len(self.modes_of(effect)) for effect in places}
        return Setting(places, self.units, self.traffic.name, frequencies, self.damping, counts)

    def distance(self, train: AxleTrain) -> float:
        """From when its first axle arrives until its last leaves."""
        start, end = self.system.network.extent
        return float(end - start + train.behind[-1])

    def checked_speeds(self, given: Any, key: str) -> Floats:
        with located(key):
            speeds = np.array([PerTime(SPEED, units=self.units).checked(speed) for speed in listed(given)])
        if not len(speeds):
            raise InputError(f"is required, since {self.traffic.name!r} has no `speeds` and no `line_speed`", key)
        slowest, fastest = METRES[self.units.length] * speeds.min(), METRES[self.units.length] * speeds.max()
        if slowest < _SLOWEST or fastest > _FASTEST:
            wrong = slowest if slowest < _SLOWEST else fastest
            raise InputError(f"must be from {_SLOWEST:g} to {_FASTEST:g} m/s, not {wrong:g} m/s", key)
        if fastest > _RECORD_SPEED:
            self.warnings.append(
                f"a speed of {fastest:.4g} m/s is {3.6 * fastest:.0f} km/h. Plain speeds are in "
                f'{self.units.label(SPEED)}; if that is not meant, give the unit, as in "300 km/h"'
            )
        return speeds

    def check_can_follow(self, speeds: Floats, key: str) -> None:
        turns = self.modes[0].omega * max(map(self.distance, self.trains)) / speeds.min()
        turns = min(turns, _LIFE / self.damping) if self.damping else turns
        if turns * self.highest_omega / self.modes[0].omega > _MOST_TURNS:
            slowest = METRES[self.units.length] * speeds.min()
            cause = f"{slowest:g} m/s is too slow to follow with so little damping; a crawling train gives the envelope"
            raise InputError(cause, key)

    def effects(self, member: Member, effects: str | Sequence[str] | None) -> list[str]:
        """Their names as the member spells them, without the acceleration, which is always given."""
        system = self.system
        if isinstance(effects, str | list | tuple):
            given = [effects] if isinstance(effects, str) else effects
            effects = [name for name in given if not spelt(name, [ACCELERATION])]
        names = list(dict.fromkeys(member.effects(effects)))
        if effects is None:  # another theory's result has other modes
            names = [name for name in names if system.source_of(name)[0] is system]
        return names

    def spots(self, effects: Sequence[str], where: Sections, members: Sequence[Member]) -> list[Spot]:
        """Each effect on each member, at the same sections. Several `members` stand side by side."""
        if not len(where.x):
            raise InputError("must have at least one section", "at")
        return [
            Spot(name, where._replace(member=member).for_effect(name), under)
            for name in effects
            for member in members
            for under in (self._shaken(member) if name == ACCELERATION else [None])
        ]

    def _shaken(self, member: Member) -> list[System | None]:
        """The tracks under which a member's acceleration is read; None stands for the member's own.

        Between girders, a track moves no more than they do. A train also shakes the track beside its own.
        """
        if self.system.is_grillage:
            return [None, *(t for t in self.tracks if member in overhung_girders(self.traffic, t, self.units))]
        return [*self.tracks] if any(track.network.offset for track in self.tracks) else [None]

    def in_modes(self, spot: Spot, modes: Sequence[Mode]) -> Floats:
        """The spot's values, by section and mode."""
        if spot.under is not None:
            origin = next((s.origin for s in spot.under.network.strands if s.member == spot.where.member.index), 0.0)
            on_track = self.natural.on_track(spot.under, modes)
            return np.transpose([under_load(mode, spot.where.x + origin, spot.where.left) for mode in on_track])
        name = _deflection(spot.where.member) if spot.effect == ACCELERATION else spot.effect
        return np.transpose([mode.values(name, spot.where) for mode in modes])

    def crawling(self, spot: Spot, track: System, trains: Sequence[AxleTrain]) -> Floats:
        """The static extremes, by train, sense and section. Those of the acceleration are zero."""
        found = np.zeros((len(trains), 2, len(spot.where.x)))
        if spot.effect != ACCELERATION:
            vehicles = [CompiledPattern(train.pattern) for train in trains]
            extremes(track.rest, spot.probes(track), vehicles, found, 0, len(spot.where.x))
        return found

    def noise(self, member: Member, sizes: Mapping[str, float]) -> Floors:
        effects = {name: size for name, size in sizes.items() if name != ACCELERATION}
        return noise.of_effects(self.system, member, effects, self.units)


def _deflection(member: Member) -> str:
    """The field whose acceleration is given."""
    lengths = [name for name, dimension in member.fields.items() if dimension == LENGTH]
    if not lengths:
        raise InputError("this theory has no field that is a length, and so no acceleration", "structure")
    return "w" if "w" in lengths else lengths[0]
