"""A deck across: how a load at any y reaches the members, and where traffic may go."""

from bisect import bisect_right
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from math import hypot, inf
from typing import Annotated, Any, NamedTuple

from pydantic import AfterValidator, BeforeValidator, Field

from ..engine.surface import CompiledWidth
from ..errors import InputError
from ..generated.loads import area_patch, linear_patch
from ..inputs import limits
from ..inputs.quantities import Position
from .network import ON_SHARES, Actions, Network, Patch, PointAction
from .polynomials import shifted

Pair = tuple[float, float]
# A line that runs along the deck by less than this share of its length is square across it.
_SQUARE = 1e-9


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
    """

    knots: Sequence[float]
    bays: Sequence[Bay]
    carriageways: Sequence[Pair]
    footways: Sequence[Pair]

    def __post_init__(self) -> None:
        named = [(strip, "carriageway") for strip in self.carriageways] + [(s, "footways") for s in self.footways]
        for (before, _), (after, key) in pairwise(sorted(named)):
            if after[0] < before[1] - 1e-12 * (after[1] - before[0]):
                raise InputError(f"{list(after)} overlaps {list(before)}", key)

    @cached_property
    def compiled(self) -> CompiledWidth:
        return CompiledWidth(self)

    @property
    def edges(self) -> list[float]:
        """Of all that it names, from the left. Between them a surface is linear."""
        return sorted({*self.knots, *(y for strip in (*self.carriageways, *self.footways) for y in strip)})

    @property
    def between_girders(self) -> list[Pair]:
        """The strip from the first girder to the last, if there are several."""
        return [(self.knots[0], self.knots[-1])] if self.knots else []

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


class Spreader:
    """Hands loads in the deck's x and y to the strands. What misses a strand's member goes to the ground."""

    def __init__(self, network: Network, width: Width, margin: float, actions: Actions) -> None:
        """A point load within the `margin` of a member's end stands a quarter of that inside it."""
        self.network, self.width, self.margin, self.actions = network, width, margin, actions

    def point(self, x: float, y: float, value: float) -> None:
        for strand, share in self.width.shares(y).items():
            self._point(strand, x, value * share)

    def along(self, start: float, end: float, y: float, powers: Sequence[float]) -> None:
        for strand, share in self.width.shares(y).items():
            self._patch(strand, start, end, [share * c for c in powers])

    def line(self, first: Pair, last: Pair, value: float) -> None:
        """`value` is for a unit of its own length."""
        (x0, y0), (x1, y1) = sorted([first, last])
        length = hypot(x1 - x0, y1 - y0)
        if y0 == y1:
            self.along(x0, x1, y0, [value])
        for bay, left, right in self.width.within(min(y0, y1), max(y0, y1)):
            (start, at_start), (end, at_end) = sorted((x0 + (x1 - x0) * (y - y0) / (y1 - y0), y) for y in (left, right))
            force = value * length * (right - left) / abs(y1 - y0)
            for strand, (share, rate) in bay.shares.items():
                ends = [share + rate * (y - bay.origin) for y in (at_start, at_end)]
                if end - start <= _SQUARE * self.network.length:
                    self._point(strand, start, force * sum(ends) / 2)
                else:
                    powers = linear_patch(ends[0], ends[1], end - start).coefficients
                    self._patch(strand, start, end, [force / (end - start) * c for c in powers])

    def area(self, corners: Sequence[Pair], value: float) -> None:
        """The area left of each side counts with the sign of that side's direction, which leaves the inside."""
        sides = list(pairwise([*corners, corners[0]]))
        turn = sum((x1 - x0) * (y0 + y1 - 2 * corners[0][1]) for (x0, y0), (x1, y1) in sides)
        across = [y for _, y in corners]
        for bay, left, right in self.width.within(min(across), max(across)):
            for first, last in sides:
                pressure = value if (last[0] > first[0]) == (turn > 0) else -value
                for start, end, edge, edge_rate in _clipped(min(first, last), max(first, last), left, right):
                    for strand, (share, rate) in bay.shares.items():
                        powers = area_patch(share + rate * (left - bay.origin), rate, edge - left, edge_rate)
                        self._patch(strand, start, end, [pressure * c for c in powers.coefficients])

    def _point(self, index: int, x: float, value: float) -> None:
        strand, length, tolerance = self.network.strands[index], self.network.length, self.network.tolerance
        # As on an influence line, a load that stands on a break is to the right of it.
        if -self.margin - tolerance < (at := x - strand.origin) <= length + self.margin - tolerance or not self.margin:
            at = min(max(at, self.margin / 4), length - self.margin / 4)
            self.actions.points.append(PointAction(strand.member, at, ON_SHARES + strand.share, value))

    def _patch(self, index: int, start: float, end: float, powers: list[float]) -> None:
        strand = self.network.strands[index]
        start, end = start - strand.origin, min(end - strand.origin, self.network.length)
        if start < 0:
            powers, start = shifted(powers, -start), 0.0
        if end - start > self.network.tolerance:
            self.actions.patches.append(Patch(strand.member, start, end, powers, 0.0, strand.share))


def _clipped(first: Pair, last: Pair, left: float, right: float) -> Iterator[tuple[float, float, float, float]]:
    """A side, held between two y: each stretch's start and end, its y at the start, and the rate of that.

    Stretches that are held at the left are left out, since there is no area beside them.
    """
    (x0, y0), (x1, y1) = first, last
    if x0 == x1 or max(y0, y1) <= left:
        return
    rate = (y1 - y0) / (x1 - x0)
    cuts = sorted(x0 + (y - y0) / rate for y in (left, right) if min(y0, y1) < y < max(y0, y1))
    for start, end in pairwise([x0, *cuts, x1]):
        middle = y0 + rate * ((start + end) / 2 - x0)
        if middle >= right:
            yield start, end, right, 0.0
        elif middle > left:
            yield start, end, y0 + rate * (start - x0), rate
