"""What an envelope is taken over."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from ..core.sections import Member
from ..core.system import System
from ..loads import Load, Point, Uniform
from .dynamic_factors import DynamicFactor
from .lanes import Lanes
from .loaded_length import FallingLane
from .patterns import Pattern

MOST, LEAST = 0, 1  # the two senses, as indices


class Demand(NamedTuple):
    """Loads that act together: the worst pattern of each traffic, and the worst option of each choice."""

    traffics: Sequence[Sequence[Pattern]] = ()
    choices: Sequence[Sequence[Sequence[Load]]] = ()
    """A permanent load with an adverse and a relieving factor is a choice of two options."""
    across: Sequence[Lanes] = ()
    """Traffic whose lanes are placed across a deck."""
    falling: Sequence[FallingLane] = ()
    """Lane loads that fall with their loaded length. Each is at its worst whatever its traffic's vehicle does."""
    dynamic_factors: Sequence[DynamicFactor] = ()
    """Those that are already in the loads, for results to state."""

    def patterns(self) -> list[Pattern]:
        placed = [vehicle.pattern for lanes in self.across for vehicle in lanes.vehicles]
        return [*(pattern for traffic in self.traffics for pattern in traffic), *placed]

    def offsets(self) -> list[float]:
        """Of each of the `traffics`."""
        return [traffic[0].offset for traffic in self.traffics]

    def loads(self) -> list[Load]:
        return [load for choice in self.choices for option in choice for load in option]

    def jumps(self, system: System, member: Member) -> list[float]:
        """The sections at which concentrated loads stand still, so that an envelope may jump."""
        panel_points = (x for pattern in self.patterns() for x in pattern.panel_points)
        wheels = system.sections_under(member, (y for lanes in self.across for y in lanes.outer_wheels()))
        return [*system.positions_on(member, panel_points), *wheels, *system.jumps(self.loads(), member)]


def deck_loads(loading: Iterable[tuple[float, float, float]], offset: float = 0.0) -> list[Load]:
    """The engine's (start, end, value) as the loads of a case, so far to the right of the axis."""
    across = offset or None
    return [
        Point(value=value, at=start, offset=across)
        if start == end
        else Uniform(value=value, start=start, end=end, offset=across)
        for start, end, value in loading
    ]
