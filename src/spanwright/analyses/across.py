"""The search for the worst lanes across a deck, and the loads that it finds."""

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from ..core.network import Floats
from ..core.parallel import in_chunks
from ..core.positions import distinct
from ..core.sections import Sections
from ..core.system import System
from ..engine.lane_envelope import extremes, governing
from ..engine.lane_rules import CompiledLaneRules
from ..engine.network import CompiledProbes
from ..engine.surface import Profile
from ..loads import Area, Load
from ..results.lanes import Lane
from ..traffic.demand import MOST, deck_loads
from ..traffic.lanes import Lanes
from ..traffic.patterns import Pattern
from .adverse_areas import adverse_outlines
from .searches import applies

Loading = Sequence[tuple[float, float, float]]  # the start, the end and the value of each load
Pressed = tuple[float, float, float]  # left, right and pressure


class LaneSearch:
    def __init__(self, system: System, lanes: Lanes, threads: int) -> None:
        assert system.width
        self.system, self.width, self.lanes, self.threads = system, system.width, lanes, threads
        self.rules = CompiledLaneRules(lanes)

    def extremes(self, effect: str, where: Sections, only: int | None = None) -> Floats:
        probes, allowed, out = self._probes(effect, where), self._allowed(effect, where), np.zeros((2, len(where.x)))
        search = partial(extremes, self.system.rest, probes, self.rules, allowed, -1 if only is None else only, out)
        in_chunks(search, len(where.x), self.threads, 4)
        return out

    def placed(self, effect: str, where: Sections, sense: int) -> list[Lane]:
        """The loaded lanes of the extreme at the one section, from the left."""
        return self._layout(effect, where, sense)[0]

    def governing(self, effect: str, where: Sections, sense: int) -> list[Load]:
        _, loads, strips = self._layout(effect, where, sense)
        probes, knots = self._probes(effect, where), self.system.knots_across(effect, where)
        for left, right, pressure in self._pressures(strips):
            offsets = [left, *(y for y in knots if left < y < right), right]
            profile = Profile(self.system.rest, probes, offsets)
            outlines = adverse_outlines(profile, offsets, 1 if sense == MOST else -1, self.system.network)
            loads += [_area(pressure, corners) for corners in outlines]
        return loads

    def _probes(self, effect: str, where: Sections) -> CompiledProbes:
        return CompiledProbes(self.system.probes(effect, where, self.system.rest))

    def _allowed(self, effect: str, where: Sections) -> NDArray[np.uint8]:
        """By sense, section and option."""
        allowed = np.ones((2, len(where.x), max(len(self.lanes.options), 1)), np.uint8)
        for index, option in enumerate(self.lanes.options):
            if option.scope != "all":
                allowed[:, :, index] = applies(Pattern(scope=option.scope), self.system, effect, where)
        return allowed

    def _layout(self, effect: str, where: Sections, sense: int) -> tuple[list[Lane], list[Load], list[Pressed]]:
        """The lanes, their wheels, and their strips of pressure."""
        described, probes, allowed = self.lanes, self._probes(effect, where), self._allowed(effect, where)
        factor, found = governing(self.system.rest, probes, self.rules, allowed, sense)
        lanes, loads, strips, repeats = [], [], [], dict[int, int]()
        for lane, loading in found:
            road, option = described.roads[lane["road"]], described.options[lane["option"]]
            if loading:
                left, track = described.vehicles[option.vehicle].left_share, described.wheel_track
                for y, share in [(-track / 2, left), (track / 2, 1 - left)] if track else [(0.0, 1.0)]:
                    loads += self._on_deck(loading, lane["vehicle"] + y, share * factor * option.weight)
            if road.strip:
                pressure = described.remaining + factor * (option.pressure - described.remaining)
                strips.append((lane["strip"] - road.strip / 2, lane["strip"] + road.strip / 2, pressure))
            repeats[option.kind] = repeats.get(option.kind, -1) + 1
            number, half = described.first_number + option.kind + repeats[option.kind], road.width / 2
            lanes.append(Lane(number, lane["centre"] - half, lane["centre"] + half, factor))
        return lanes, loads, strips

    def _on_deck(self, loading: Loading, y: float, weight: float) -> list[Load]:
        """Return the loads of one line of wheels, without what is on an approach."""
        network, kept = self.system.network, []
        first, last = self.width.ends_at(y, network.length)
        for start, end, value in loading if weight else ():
            if start == end and self.width.holds(start, y, network):
                kept.append((start, end, weight * value))
            elif max(start, first) < min(end, last):
                kept.append((max(start, first), min(end, last), weight * value))
        return deck_loads(kept, y)

    def _pressures(self, strips: list[Pressed]) -> Iterator[Pressed]:
        """A lane's takes the place of an area's, and neighbours of one pressure are joined."""
        every = [*strips, *self.lanes.areas]
        edges = distinct((y for *both, _ in every for y in both), 1e-9 * self.system.length)
        joined: list[Pressed] = []
        for left, right in pairwise(edges):
            pressure = next((q for a, b, q in every if a < (left + right) / 2 < b), 0.0)
            if joined and abs(joined[-1][2] - pressure) <= 1e-12 * pressure:
                left = joined.pop()[0]
            joined.append((left, right, pressure))
        return (strip for strip in joined if strip[2])


def _area(pressure: float, corners: list[tuple[float, float]]) -> Area:
    along, across = (sorted(set(values)) for values in zip(*corners, strict=True))
    if len(corners) == 4 and len(along) == len(across) == 2:
        return Area(value=pressure, start=along[0], end=along[1], across=(across[0], across[1]))
    return Area(value=pressure, corners=tuple(corners))
