"""Loads in a deck's plan, handed to the strands that carry them."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from math import hypot
from typing import Protocol

from ..generated.loads import area_patch, linear_patch
from .network import COUPLE, ON_SHARES, Actions, Network, Patch, PointAction, Strand
from .polynomials import integral, shifted
from .width import Pair

# A line that runs along the deck by less than this share of its length is square across it.
_SQUARE = 1e-9


class TakesLoadsInPlan(Protocol):
    def point(self, x: float, y: float, value: float) -> None: ...

    def along(self, start: float, end: float, y: float, powers: Sequence[float]) -> None: ...

    def line(self, first: Pair, last: Pair, value: float) -> None: ...

    def area(self, corners: Sequence[Pair], value: float) -> None: ...


class Spreader:
    """Takes loads by the deck's x and y. What lies on an approach is left out, and all the rest reaches a member."""

    def __init__(self, network: Network, actions: Actions) -> None:
        assert network.width
        self.network, self.width, self.actions = network, network.width, actions

    def point(self, x: float, y: float, value: float) -> None:
        if self.width.holds(x, y, self.network):
            for strand, share in self.width.shares(y).items():
                self._point(self.network.strands[strand], x, value * share)

    def along(self, start: float, end: float, y: float, powers: Sequence[float]) -> None:
        """`powers` are those of the distance from the start."""
        first, last = self.width.ends_at(y, self.network.length)
        if (first := max(start, first)) < (last := min(end, last)):
            powers = shifted(powers, first - start)
            for strand, share in self.width.shares(y).items():
                self._patch(self.network.strands[strand], first, last, [share * c for c in powers])

    def across(self, x: float, left: float, right: float, powers: Sequence[float]) -> None:
        """Take a load that is square across a square deck. `powers` are those of the distance from the left."""
        for bay, low, high in self.width.within(left, right) if self.width.holds(x, left, self.network) else ():
            own = shifted(powers, low - left)
            force, moment = integral(own, high - low), integral([0.0, *own], high - low)
            for strand, (share, rate) in bay.shares.items():
                at_low = share + rate * (low - bay.origin)
                self._point(self.network.strands[strand], x, at_low * force + rate * moment)

    def line(self, first: Pair, last: Pair, value: float) -> None:
        """`value` is for a unit of its own length."""
        if len(kept := self.width.on_deck([first, last], self.network.length, self.width.margin / 2)) < 2:
            return
        (x0, y0), (x1, y1) = min(kept), max(kept)
        length = hypot(x1 - x0, y1 - y0)
        if y0 == y1:
            self.along(x0, x1, y0, [value])
        for bay, left, right in self.width.within(min(y0, y1), max(y0, y1)):
            (start, at_start), (end, at_end) = sorted((x0 + (x1 - x0) * (y - y0) / (y1 - y0), y) for y in (left, right))
            force = value * length * (right - left) / abs(y1 - y0)
            for index, (share, rate) in bay.shares.items():
                strand = self.network.strands[index]
                ends = [share + rate * (y - bay.origin) for y in (at_start, at_end)]
                if end - start <= _SQUARE * self.network.length:
                    self._point(strand, start, force * sum(ends) / 2)
                else:
                    powers = linear_patch(ends[0], ends[1], end - start).coefficients
                    self._patch(strand, start, end, [force / (end - start) * c for c in powers])

    def area(self, corners: Sequence[Pair], value: float) -> None:
        """The area left of each side counts with the sign of that side's direction, which leaves the inside."""
        if not (corners := self.width.on_deck(corners, self.network.length)):
            return
        sides = list(pairwise([*corners, corners[0]]))
        turn = sum((x1 - x0) * (y0 + y1 - 2 * corners[0][1]) for (x0, y0), (x1, y1) in sides)
        across = [y for _, y in corners]
        for bay, left, right in self.width.within(min(across), max(across)):
            for first, last in sides:
                pressure = value if (last[0] > first[0]) == (turn > 0) else -value
                for start, end, edge, edge_rate in _clipped(min(first, last), max(first, last), left, right):
                    for strand, (share, rate) in bay.shares.items():
                        powers = area_patch(share + rate * (left - bay.origin), rate, edge - left, edge_rate)
                        intensity = [pressure * c for c in powers.coefficients]
                        self._patch(self.network.strands[strand], start, end, intensity)

    def _point(self, strand: Strand, x: float, value: float) -> None:
        """A load on a member's end stands just inside it."""
        length, margin, along = self.network.length, self.width.margin, x - strand.origin
        if self.width.holds(along, 0.0, self.network):
            at = min(max(along, margin / 4), length - margin / 4)
            self.actions.points.append(PointAction(strand.member, at, ON_SHARES + strand.share, value))
        else:
            self._beyond(strand, along > 0, value, value * (along - length * (along > 0)))

    def _beyond(self, strand: Strand, is_far: bool, force: float, moment: float) -> None:
        """A share that misses its member stands on that end. A free end takes the share's moment about it too."""
        end = self.network.length * is_far
        self.actions.points.append(PointAction(strand.member, end, ON_SHARES + strand.share, force))
        if strand.is_free[is_far]:
            self.actions.points.append(PointAction(strand.member, end, COUPLE, moment))

    def _patch(self, strand: Strand, start: float, end: float, powers: Sequence[float]) -> None:
        length, tolerance = self.network.length, self.network.tolerance
        start, end = start - strand.origin, end - strand.origin
        if (last := min(end, length)) - (first := max(start, 0.0)) > tolerance:
            intensity = shifted(powers, first - start) if first > start else powers
            self.actions.patches.append(Patch(strand.member, first, last, intensity, 0.0, strand.share))
        for is_far, first, last in ((False, start, min(end, 0.0)), (True, max(start, length), end)):
            if last - first > tolerance:
                own = shifted(powers, first - start)
                force, moment = integral(own, last - first), integral([0.0, *own], last - first)
                self._beyond(strand, is_far, force, moment + (first - length * is_far) * force)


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
