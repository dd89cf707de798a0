"""A deck across: how a load at any y reaches the members, and where traffic may go."""

from bisect import bisect_right
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise
from math import inf
from typing import Annotated, Any, NamedTuple

from pydantic import AfterValidator, BeforeValidator, Field

from ..errors import InputError
from ..inputs import limits
from ..inputs.quantities import Position
from .network import Network

Pair = tuple[float, float]


def _from_left(pair: Pair) -> Pair:
    if pair[1] <= pair[0]:
        raise InputError(f"must be [left, right], and y grows to the right; not {list(pair)}")
    return pair


def _as_several(given: Any) -> Any:
    is_one = isinstance(given, list | tuple) and given and not isinstance(given[0], list | tuple)
    return (given,) if is_one else given


Strip = Annotated[tuple[Position, Position], AfterValidator(_from_left)]
Strips = Annotated[tuple[Strip, ...], BeforeValidator(_as_several), Field(max_length=limits.CARRIAGEWAYS)]


class Bay(NamedTuple):
    """`shares` has two strands. A load at y puts share + rate * (y - origin) on each."""

    origin: float
    shares: Mapping[int, Pair]


@dataclass(frozen=True, eq=False)
class Width:
    """The strands are the network's.

    Attributes:
        knots: ascending y, at which one bay ends and the next begins. The outer bays have no end.
        carriageways, footways: each by its left and its right edge.
        skew: the tangent of its angle. At y, the deck begins at x = skew * y.
        margin: a point load this far beyond an end of the deck still stands on it.
    """

    knots: Sequence[float]
    bays: Sequence[Bay]
    carriageways: Sequence[Pair]
    footways: Sequence[Pair]
    skew: float = 0.0
    margin: float = 0.0

    def __post_init__(self) -> None:
        named = [(strip, "carriageway") for strip in self.carriageways] + [(s, "footways") for s in self.footways]
        for (before, _), (after, key) in pairwise(sorted(named)):
            if after[0] < before[1] - 1e-12 * (after[1] - before[0]):
                raise InputError(f"{list(after)} overlaps {list(before)}", key)

    @property
    def edges(self) -> list[float]:
        """The y of the girders, and of the edges of the carriageways and footways, from the left."""
        return sorted({*self.knots, *(y for strip in (*self.carriageways, *self.footways) for y in strip)})

    @property
    def between_girders(self) -> list[Pair]:
        """The strip from the first girder to the last, if there are several."""
        return [(self.knots[0], self.knots[-1])] if self.knots else []

    @property
    def limits(self) -> Pair:
        """The least and the greatest y of a load. An overhang may be as wide as the girders stand apart."""
        if not self.knots:
            return -inf, inf
        overhang = (1 + 1e-9) * (self.knots[-1] - self.knots[0])  # Rounding must not move a wheel beyond it.
        return self.knots[0] - overhang, self.knots[-1] + overhang

    def ends_at(self, y: float, length: float) -> Pair:
        """Return the x at which the deck begins and ends there."""
        return self.skew * y, self.skew * y + length

    def reach(self, length: float, offsets: Sequence[float] = ()) -> Pair:
        """Return the least and the greatest x of the deck, at these offsets or else at any."""
        starts = [self.skew * y for y in offsets or self.limits] if self.skew else [0.0]
        return min(starts), max(starts) + length

    def holds(self, x: float, y: float, network: Network) -> bool:
        """Whether a point load stands on the deck. As on an influence line, a load on a break is right of it."""
        start, end = self.ends_at(y, network.length)
        margin = self.margin or 2 * network.tolerance
        return start - margin - network.tolerance < x <= end + margin - network.tolerance

    def on_deck(self, corners: Sequence[Pair], length: float, margin: float = 0.0) -> list[Pair]:
        """Return the part of a polygon, or of a line between two points, that is not on an approach."""
        if kept := _cut(corners, [x - self.skew * y + margin for x, y in corners]):
            kept = _cut(kept, [length + margin + self.skew * y - x for x, y in kept])
        return kept

    def shares(self, y: float) -> dict[int, float]:
        """What each strand takes of a unit load."""
        bay = self.bays[bisect_right(self.knots, y)]
        found = {strand: share + rate * (y - bay.origin) for strand, (share, rate) in bay.shares.items()}
        return {strand: share for strand, share in found.items() if share}

    def within(self, left: float, right: float) -> Iterator[tuple[Bay, float, float]]:
        """Each bay's part of a strip."""
        for bay, (low, high) in zip(self.bays, pairwise([-inf, *self.knots, inf]), strict=True):
            if max(low, left) < min(high, right):
                yield bay, max(low, left), min(high, right)


def _cut(corners: Sequence[Pair], inside: Sequence[float]) -> list[Pair]:
    """Return the part of a polygon where a linear function is not negative, given its values at the corners."""
    kept = []
    for ((x0, y0), before), ((x1, y1), after) in pairwise(
        [*zip(corners, inside, strict=True), (corners[0], inside[0])]
    ):
        if before >= 0:
            kept.append((x0, y0))
        if min(before, after) < 0 < max(before, after):
            share = before / (before - after)
            kept.append((x0 + share * (x1 - x0), y0 + share * (y1 - y0)))
    return kept
