"""The cable's course under dead load, and what it and its supports give way (Hawranek, eq. 27a).

Drops and slopes are measured downwards from each span's chord. Heights are over the girder's supports.
"""

from __future__ import annotations

from bisect import bisect_right
from functools import cached_property
from itertools import pairwise
from math import inf
from typing import TYPE_CHECKING, NamedTuple

from ...core.girders import span_ends, stretch_ends
from ...core.network import RESOLUTION
from ...core.sections import distinct
from ...errors import InputError
from ...generated.loads import end_share
from ...generated.suspension import bar_work, cable_piece, cable_work, curve_work, stay
from ...inputs.quantities import each

if TYPE_CHECKING:
    from .structure import Suspension

_MOST_HANGERS = 2000


class Piece(NamedTuple):
    """A stretch of one span, with the drop and slope at its start. Without hangers it has no `bend`."""

    span: int
    start: float
    end: float
    drop: float
    slope: float
    bend: float

    def at(self, x: float) -> tuple[float, float, float]:
        """The drop, the slope, and the area from the start."""
        return cable_piece(x - self.start, self.drop, self.slope, self.bend)


class Hanger(NamedTuple):
    x: float
    width: float
    """Of the deck that it carries."""
    piece: Piece


class Cable:
    def __init__(self, bridge: Suspension) -> None:
        self.bridge, self.ends = bridge, span_ends(bridge.spans)
        self.tolerance, count = RESOLUTION * self.ends[-1], len(bridge.spans)
        self._bare = stretch_ends(bridge.without_hangers, self.ends[-1], "without_hangers")
        self.sags = each(bridge.sags, count, "sags")
        self.pieces = [piece for span in range(count) for piece in self._course(span)]
        self.hung = [piece for piece in self.pieces if piece.bend]
        if not self.hung:
            raise InputError("must be positive in at least one span, or the cable carries nothing", "sags")
        given = bridge.tower_heights
        self.heights = each(given or (0.0,), count + 1, "tower_heights", "span end")
        self.backstays = each(bridge.backstays, 2, "backstays", "end") if bridge.backstays else ()

    def _course(self, span: int) -> list[Piece]:
        """The same dead load hangs on every hung length of a span."""
        (start, end), sag, gap = self.ends[span : span + 2], self.sags[span], 2 * self.tolerance
        inner = [x for x in self._bare if start + gap < x < end - gap] if sag else []
        edges: list[tuple[float, bool]] = []
        for a, b in pairwise([start, *distinct(inner, gap), end]):
            hung = sag > 0 and bisect_right(self._bare, (a + b) / 2) % 2 == 0
            edges += [(a, hung)] if not edges or edges[-1][1] != hung else []
        if sag and not any(hung for _, hung in edges):
            raise InputError(f"leaves span {span + 1} with no hangers; give it a sag of 0 instead", "without_hangers")

        def follow(slope: float, bend: float) -> list[Piece]:
            pieces, drop = [], 0.0
            for (a, hung), (b, _) in pairwise([*edges, (end, False)]):
                pieces.append(Piece(span, a, b, drop, slope, bend * hung))
                drop, slope, _ = pieces[-1].at(b)
            return pieces

        slope = -follow(0.0, 1.0)[-1].at(end)[0] / (end - start)
        if len(edges) == 1:
            bend = -cable_work(end - start, sag).load
        else:
            middle = (start + end) / 2
            bend = sag / next(piece for piece in follow(slope, 1.0) if piece.end >= middle).at(middle)[0]
        return follow(bend * slope, bend)

    @cached_property
    def hangers(self) -> list[Hanger]:
        """Equal panels, as near to the spacing as fit, in each hung length. None stands at a tower."""
        spacing, found = self.bridge.hangers.spacing if self.bridge.hangers else 0.0, []
        if spacing and sum(piece.end - piece.start for piece in self.hung) > _MOST_HANGERS * spacing:
            raise InputError(f"gives more than {_MOST_HANGERS} hangers; leave the table out instead", "hangers.spacing")
        for piece in self.hung if spacing else ():
            if spacing > (whole := self.bridge.spans[piece.span]) / 1.5:
                raise InputError(f"leaves no hanger in a span of {whole:g}", "hangers.spacing")
            panels = max(round((piece.end - piece.start) / spacing), 1)
            for i in range(panels + 1):
                x = piece.end if i == panels else piece.start + (piece.end - piece.start) * i / panels
                if x not in self.ends[piece.span : piece.span + 2]:
                    found.append(Hanger(x, (piece.end - piece.start) / panels / (1 if 0 < i < panels else 2), piece))
        return found

    def chord_slope(self, span: int) -> float:
        return (self.heights[span] - self.heights[span + 1]) / self.bridge.spans[span]

    def height(self, piece: Piece, x: float) -> float:
        return self.heights[piece.span] - self.chord_slope(piece.span) * (x - self.ends[piece.span]) - piece.at(x)[0]

    def girder_height(self, x: float) -> float:
        frame, arch, half = self.bridge.frame, self.bridge.arch, self.ends[-1] / 2
        if arch:
            return cable_piece(abs(x - half), arch.rise, 0.0, -cable_work(2 * half, arch.rise).load).drop
        return frame.rise * (1 - abs(x - half) / half) if frame else 0.0

    def girder_area(self, piece: Piece) -> float:
        """Under the girder's axis. Simpson's rule is exact on each side of the crown."""
        crown, height = min(max(self.ends[-1] / 2, piece.start), piece.end), self.girder_height
        halves = pairwise((piece.start, crown, piece.end))
        return sum((b - a) * (height(a) + 4 * height((a + b) / 2) + height(b)) / 6 for a, b in halves)

    def chord_kink(self, tower: int) -> float:
        """The change of slope over a tower, if the cable ran along the chords."""
        first, last = (self.backstays[0].slope, self.backstays[1].slope) if self.backstays else (0.0, 0.0)
        after = self.chord_slope(tower) if tower < len(self.sags) else last
        return after - (self.chord_slope(tower - 1) if tower else -first)

    def kink(self, tower: int) -> float:
        """What a unit pull presses on a tower: with the chords' kink, its share of what the hangers carry."""
        total = self.chord_kink(tower)
        loads = [(h.piece.span, h.x, h.piece.bend * h.width) for h in self.hangers]
        for span, x, load in loads or [(p.span, (p.start + p.end) / 2, p.bend * (p.end - p.start)) for p in self.hung]:
            if span in (tower - 1, tower):
                total += load * end_share(abs(x - self.ends[tower]), self.bridge.spans[span]).share
        return total

    def _yielding(self) -> tuple[float, float]:
        """The flexibility and the thermal length of the cable and its backstays."""
        EA, parts = self.bridge.cable_EA or inf, list[tuple[float, float]]()
        for piece in self.pieces:
            first, last = (self.chord_slope(piece.span) + s for s in (piece.slope, piece.at(piece.end)[1]))
            if piece.bend and first - last > 1e-6:
                parts += [curve_work(first, piece.bend, EA), curve_work(-last, piece.bend, EA)]
            else:
                force = stay((first + last) / 2).force
                parts.append(bar_work(force, force * (piece.end - piece.start), EA))
        parts += [bar_work(stay(back.slope).force, back.length, back.EA or EA) for back in self.backstays]
        return sum(part[0] for part in parts), sum(part[1] for part in parts)

    @cached_property
    def flexibility(self) -> float:
        bridge, frame = self.bridge, self.bridge.frame
        if bridge.cable_flexibility is not None:
            return bridge.cable_flexibility
        total = self._yielding()[0]
        for tower, height in enumerate(self.heights):
            total += bar_work(self.kink(tower), height, bridge.pylon_EA or inf).flexibility
            if frame and frame.leg_EA:
                total += bar_work(self.chord_kink(tower), frame.leg_height, frame.leg_EA).flexibility
        return total

    @cached_property
    def thermal_length(self) -> float:
        """With the pylons. Warm hangers give back what those lift the chords, so only the chords' kinks count."""
        pylons = (bar_work(-self.chord_kink(i), height, inf).thermal_length for i, height in enumerate(self.heights))
        return self._yielding()[1] + sum(pylons)
