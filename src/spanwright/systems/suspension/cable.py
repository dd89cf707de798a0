"""The cable's course under dead load, and the girder's axis.

Drops and slopes are measured downwards from each span's chord. Heights are over the girder's supports.
"""

from __future__ import annotations

from bisect import bisect_right
from functools import cached_property
from itertools import pairwise
from typing import TYPE_CHECKING, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...core.girders import span_ends, stretch_ends
from ...core.network import RESOLUTION, Floats
from ...core.positions import distinct
from ...errors import InputError
from ...generated.funicular import arch_axis, hanging
from ...inputs.quantities import each

if TYPE_CHECKING:
    from .structure import Suspension

_MOST_HANGERS = 2000
# A cable may hang this share of the length below the girder, where it is meant to touch it.
_TOUCHING = 1e-9


class Arc(NamedTuple):
    """A stretch of one span, with the drop and slope at its start. Without hangers it has no `bend`."""

    span: int
    start: float
    end: float
    drop: float
    slope: float
    bend: float

    def drop_at(self, x: float) -> float:
        return hanging(self.drop, self.slope, self.bend, x - self.start).drop

    def slope_at(self, x: float) -> float:
        return hanging(self.drop, self.slope, self.bend, x - self.start).slope


class Axis(NamedTuple):
    """The girder's height at a place, its slope onwards, and minus its second derivative."""

    height: float
    gradient: float
    arching: float


class Hanger(NamedTuple):
    x: float
    width: float
    """Of the deck that it carries."""
    arc: Arc


class Cable:
    def __init__(self, bridge: Suspension) -> None:
        self.bridge, self.ends = bridge, span_ends(bridge.spans)
        self.tolerance, count = RESOLUTION * self.ends[-1], len(bridge.spans)
        self._bare = stretch_ends(bridge.without_hangers, self.ends[-1], "without_hangers")
        self.sags = each(bridge.sags, count, "sags")
        self.arcs = [arc for span in range(count) for arc in self._course(span)]
        self.hung = [arc for arc in self.arcs if arc.bend]
        if not self.hung:
            raise InputError("must be positive in at least one span, or the cable carries nothing", "sags")
        given = bridge.tower_heights
        self.heights = each(given or (0.0,), count + 1, "tower_heights", "span end")
        self.backstays = each(bridge.backstays, 2, "backstays", "end") if bridge.backstays else ()

    def _course(self, span: int) -> list[Arc]:
        """The same dead load hangs on every hung length of a span."""
        (start, end), sag, gap = self.ends[span : span + 2], self.sags[span], 2 * self.tolerance
        inner = [x for x in self._bare if start + gap < x < end - gap] if sag else []
        edges: list[tuple[float, bool]] = []
        for a, b in pairwise([start, *distinct(inner, gap), end]):
            hung = sag > 0 and bisect_right(self._bare, (a + b) / 2) % 2 == 0
            edges += [(a, hung)] if not edges or edges[-1][1] != hung else []
        if sag and not any(hung for _, hung in edges):
            raise InputError(f"leaves span {span + 1} with no hangers; give it a sag of 0 instead", "without_hangers")

        def follow(slope: float, bend: float) -> list[Arc]:
            arcs, drop = [], 0.0
            for (a, hung), (b, _) in pairwise([*edges, (end, False)]):
                arcs.append(Arc(span, a, b, drop, slope, bend * hung))
                drop, slope = arcs[-1].drop_at(b), arcs[-1].slope_at(b)
            return arcs

        slope, middle = -follow(0.0, 1.0)[-1].drop_at(end) / (end - start), (start + end) / 2
        bend = sag and sag / next(arc for arc in follow(slope, 1.0) if arc.end >= middle).drop_at(middle)
        return follow(bend * slope, bend)

    @cached_property
    def hangers(self) -> list[Hanger]:
        """Equal panels, as near to the spacing as fit, in each hung length. None stands at a tower."""
        spacing, found = self.bridge.hangers.spacing if self.bridge.hangers else 0.0, []
        if spacing and sum(arc.end - arc.start for arc in self.hung) > _MOST_HANGERS * spacing:
            raise InputError(f"gives more than {_MOST_HANGERS} hangers; leave the table out instead", "hangers.spacing")
        for arc in self.hung if spacing else ():
            if spacing > (whole := self.bridge.spans[arc.span]) / 1.5:
                raise InputError(f"leaves no hanger in a span of {whole:g}", "hangers.spacing")
            panels = max(round((arc.end - arc.start) / spacing), 1)
            for i in range(panels + 1):
                x = arc.end if i == panels else arc.start + (arc.end - arc.start) * i / panels
                if x not in self.ends[arc.span : arc.span + 2]:
                    found.append(Hanger(x, (arc.end - arc.start) / panels / (1 if 0 < i < panels else 2), arc))
        return found

    @cached_property
    def _panels(self) -> Floats:
        """Each hanger's place, its width, and how far that reaches to a side."""
        return np.array(
            [(h.x, h.width, h.width / (1 if h.x in (h.arc.start, h.arc.end) else 2)) for h in self.hangers]
        ).T

    def carried_by(self, x: Floats) -> tuple[NDArray[np.intp], Floats]:
        """The nearest hanger to each place, and 1 / its width; or 0 beyond its half panel, as beside a tower."""
        places, widths, reaches = self._panels
        nearest = np.searchsorted((places[1:] + places[:-1]) / 2, x)
        carried = (self.bends(x) > 0) & (np.abs(x - places[nearest]) <= reaches[nearest])
        return nearest, carried / widths[nearest]

    def bends(self, x: Floats) -> Floats:
        return np.array([arc.bend for arc in self.arcs])[np.searchsorted([arc.start for arc in self.arcs[1:]], x)]

    def chord_slope(self, span: int) -> float:
        return (self.heights[span] - self.heights[span + 1]) / self.bridge.spans[span]

    def height(self, arc: Arc, x: float) -> float:
        return self.heights[arc.span] - self.chord_slope(arc.span) * (x - self.ends[arc.span]) - arc.drop_at(x)

    def girder_at(self, x: float) -> Axis:
        frame, arch, half = self.bridge.frame, self.bridge.arch, self.ends[-1] / 2
        if arch:
            return Axis(*arch_axis(arch.rise, half, x))
        gradient = frame.rise / half if frame else 0.0
        return Axis(gradient * (half - abs(x - half)), gradient if x < half - self.tolerance else -gradient, 0.0)

    def girder_height(self, x: float) -> float:
        return self.girder_at(x).height

    def hanger_length(self, arc: Arc, x: float) -> float:
        """It counts only where hangers stretch."""
        if not (self.bridge.hangers and self.bridge.hangers.EA):
            return 0.0
        if self.bridge.tower_heights is None:
            raise InputError("needs `tower_heights`, for the hangers' lengths", "hangers.EA")
        length = self.height(arc, x) - self.girder_height(x)
        if length < -_TOUCHING * self.ends[-1]:
            raise InputError(f"are too low: the cable hangs {-length:.4g} below the girder at {x:g}", "tower_heights")
        return max(length, 0.0)

    def anchorage_slope(self, end: int) -> float:
        arc = self.arcs[-end]
        if self.backstays:
            return self.backstays[end].slope
        return self.chord_slope(arc.span) + arc.slope_at(self.ends[-end])

    def chord_kink(self, tower: int) -> float:
        """The change of slope over a tower, if the cable ran along the chords."""
        first, last = (self.backstays[0].slope, self.backstays[1].slope) if self.backstays else (0.0, 0.0)
        after = self.chord_slope(tower) if tower < len(self.sags) else last
        return after - (self.chord_slope(tower - 1) if tower else -first)
