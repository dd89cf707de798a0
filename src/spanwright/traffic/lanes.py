"""Traffic across a deck, in the form that the search takes. Positions across are those of centres."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

from .patterns import Pattern

Tally = tuple[frozenset[int], int]  # the kinds of lane that have been laid, and how many lanes


class Road(NamedTuple):
    """A carriageway, or one fixed track."""

    first: float
    last: float
    """The range of a lane's centre."""
    width: float
    """Of a lane."""
    vehicle_play: float = 0.0
    """How far a vehicle may stand from the centre of its lane."""
    strip: float = 0.0
    """The width of a lane's pressure."""

    @property
    def pitch(self) -> float:
        """The least distance between two lanes. Of lanes with no width, a road has room for one."""
        return self.width or 2 * (self.last - self.first) or 1.0

    @property
    def strip_play(self) -> float:
        return (self.width - self.strip) / 2 if self.strip else 0.0


class Vehicle(NamedTuple):
    """A pattern, and the share of each of its axles that is on the left wheel."""

    pattern: Pattern
    left_share: float = 0.5


class Option(NamedTuple):
    """One way to load a lane of some kind. Factors are already applied."""

    kind: int
    vehicle: int
    """An index, or -1 for none."""
    weight: float
    """On the vehicle."""
    pressure: float
    scope: Literal["all", "piers"] = "all"


class Lanes(NamedTuple):
    """Each kind of lane but the last is laid at most once, and only with those before it. The last may repeat.

    Attributes:
        roads: from the left.
        areas: left, right and pressure of what is loaded wherever that is adverse, with lanes or without.
        remaining: that pressure on the roads; a lane's own takes its place.
        presence: the factor on one loaded lane, on two, and so on. The last is that of any more.
        first_number: what results call a lane of the first kind.
    """

    roads: Sequence[Road] = ()
    vehicles: Sequence[Vehicle] = ()
    options: Sequence[Option] = ()
    areas: Sequence[tuple[float, float, float]] = ()
    remaining: float = 0.0
    wheel_track: float = 0.0
    presence: Sequence[float] = (1.0,)
    most: int | None = None
    first_number: int = 1

    def outer_wheels(self) -> list[float]:
        """Return the y of the wheels of vehicles that stand on a fixed track, or against a kerb."""
        centres = (y for road in self.roads for y in (road.first - road.vehicle_play, road.last + road.vehicle_play))
        return [y + side * self.wheel_track / 2 for y in centres for side in (-1, 1) if self.vehicles]

    @property
    def tallies(self) -> tuple[list[list[int]], list[float]]:
        """As `engine/lane_rules.pxd` has them: the next after each kind of lane, and the factor of each."""
        last = max((option.kind for option in self.options), default=0)
        counted = self.most or (len(self.presence) if len(self.presence) > 1 else 0)
        found: list[Tally] = [(frozenset(), 0)]
        numbers, following = {found[0]: 0}, []
        for kinds, count in found:  # which grows meanwhile
            row = []
            for kind in range(last + 1):
                after = (kinds | {kind}, min(count + 1, counted))
                is_possible = (kind == last or kind not in kinds) and count != self.most
                if is_possible and after not in numbers:
                    numbers[after] = len(found)
                    found.append(after)
                row.append(numbers[after] if is_possible else -1)
            following.append(row)
        return following, [
            self.presence[min(count, len(self.presence)) - 1] if kinds == set(range(len(kinds))) else -1.0
            for kinds, count in found
        ]
