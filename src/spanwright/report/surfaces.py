"""Influence surfaces in plan as contours, with the governing wheels and lanes on them."""

from collections.abc import Iterable, Iterator
from html import escape
from typing import Any

import numpy as np
from contourpy import contour_generator

from ..analyses.curves import girders_in_plan, over_plan
from ..analyses.envelope import searches_of
from ..core.network import Floats
from ..drawing import axis_label
from ..drawing.surfaces import Relief, relief
from ..errors import printable
from ..loads import Area, Load, Point, Uniform
from ..plots.stack import LOAD
from ..results.envelope import Envelope, Governing
from ..units import typeset

# Of a width of 1000. A long deck is drawn wider than it is, so that its lanes can be seen.
_LEFT, _RIGHT, _TOP, _LEAST_HEIGHT, _MOST_HEIGHT = 45, 925, 26, 150, 320
_KEY_STEP, _KEY_DISTANCE = 46, 30
# A peak below this share of its opposite one is not worth a picture.
_LEAST_PEAK = 0.1
_INK = "#1d2b3a"


def governing_surfaces(envelope: Envelope) -> list[str]:
    """Return an SVG for each peak of M, and for the greater peak of V and of T."""
    found = []
    for effect in (name for name in ("M", "V", "T") if name in envelope.effects):
        peaks = sorted(vars(getattr(envelope.peaks, effect)).values(), key=lambda peak: -abs(peak.value))
        shown = peaks if effect == "M" else peaks[:1]
        found += [
            _Picture(envelope, peak).svg() for peak in shown if abs(peak.value) > _LEAST_PEAK * abs(peaks[0].value)
        ]
    return found


class _Picture:
    def __init__(self, envelope: Envelope, peak: Governing) -> None:
        self.peak, self.units = peak, envelope.units
        bridge = searches_of(envelope).bridge
        self.system, self.where = bridge.system, bridge.here(peak.sections)
        assert self.system.width
        self.loads = [load for load in peak.case.loads if load.member is None]
        offsets = [offset for load in self.loads if (offset := getattr(load, "offset", None))]
        edges = [*self.system.width.edges, *offsets, *(y for lane in peak.lanes for y in (lane.left, lane.right))]
        self.left, self.right = (min(edges), max(edges)) if edges and np.ptp(edges) else (-1.0, 1.0)
        self.start, self.end = self.system.network.extent
        to_scale = (self.right - self.left) * (_RIGHT - _LEFT) / (self.end - self.start)
        self.height = min(max(to_scale, _LEAST_HEIGHT), _MOST_HEIGHT)

    def svg(self) -> str:
        peak, system, label = self.peak, self.system, self.units.label
        dimension = self.where.member.dimension(peak.effect)
        surface = relief(*over_plan(system, peak.effect, self.where, [self.left, self.right]))
        value = f"{peak.value:.6g} {typeset(label(dimension))}".replace("-", "\N{MINUS SIGN}")
        title = escape(f"{peak.sense} {peak.effect} = {value} at {peak.x:.5g} {self.units.length}")
        shapes = [
            *self._bands(surface),
            *(self._line([(start, y), (end, y)], _INK, 1.2) for start, end, y in girders_in_plan(system)),
            *self._lanes(),
            *map(self._load, sorted(self.loads, key=lambda load: isinstance(load, Point))),
            self._section(),
            *self._key(surface, axis_label("ordinate", label(dimension.per_force()))),
            f'<text x="{_LEFT}" y="14" font-weight="600">{title}</text>',
        ]
        for y, baseline in ((self.left, "hanging"), (self.right, "auto")):
            shapes.append(_text(_LEFT - 5, self._placed([(0, y)])[0, 1], f"{y:.4g}", "end", baseline))
        box = f'viewBox="0 0 1000 {_TOP + self.height + _KEY_DISTANCE + 20:.0f}"'
        head = f'<svg class="surface" {box} font-size="13" fill="{_INK}" role="img" aria-label="Surface of {title}">'
        return f"{head}{''.join(shapes)}</svg>"

    def _placed(self, points: Iterable[tuple[float, float]] | Floats) -> Floats:
        scales = (_RIGHT - _LEFT) / (self.end - self.start), self.height / (self.right - self.left)
        return (np.array(points) - (self.start, self.left)) * scales + (_LEFT, _TOP)

    def _path(self, points: Iterable[tuple[float, float]] | Floats) -> str:
        places = (f"{x:.1f} {y:.1f}" for x, y in self._placed(points).tolist())
        return "M" + "L".join(dict.fromkeys(places))

    def _line(self, points: list[tuple[float, float]], colour: str, width: float, more: str = "") -> str:
        return f'<path d="{self._path(points)}" fill="none" stroke="{colour}" stroke-width="{width}"{more}/>'

    def _bands(self, surface: Relief) -> Iterator[str]:
        contours = contour_generator(surface.x, surface.y, surface.ordinates, fill_type="OuterOffset")
        for low, high, colour in surface.bands():
            outlines: Any = contours.filled(low, high)
            rings = [ring for points, starts in zip(*outlines, strict=True) for ring in np.split(points, starts[1:-1])]
            if outline := "".join(self._path(ring) + "Z" for ring in rings):
                yield f'<path class="band" d="{outline}" fill="{colour}"/>'

    def _lanes(self) -> Iterator[str]:
        for lane in self.peak.lanes:
            for y in (lane.left, lane.right):
                yield self._line([(self.start, y), (self.end, y)], _INK, 0.8, ' class="lane" stroke-dasharray="9 6"')
            middle = self._placed([(0, (lane.left + lane.right) / 2)])[0, 1]
            yield _text(_RIGHT + 6, middle, f"lane {lane.number}", "start", "middle")

    def _load(self, load: Load) -> str:
        tip = f"<title>{escape(printable(load.type))} {getattr(load, 'value', 0.0):.5g}</title>"
        if isinstance(load, Point):
            ((x, y),) = self._placed([(load.at, load.offset or 0.0)])
            return f'<rect class="wheel" x="{x - 3.5:.1f}" y="{y - 3:.1f}" width="7" height="6">{tip}</rect>'
        if not isinstance(load, Area | Uniform):
            return ""
        offsets = [load.offset or 0.0] if isinstance(load, Uniform) else load.across or (0.0, 0.0)
        start, end = self.system.stretch_of(load, offsets)
        if isinstance(load, Uniform):
            return self._line([(start, load.offset or 0.0), (end, load.offset or 0.0)], LOAD, 3)
        left, right = np.clip(offsets, self.left, self.right)
        outline = self._path(load.corners or [(start, left), (end, left), (end, right), (start, right)])
        return f'<path class="pressed" d="{outline}Z">{tip}</path>'

    def _section(self) -> str:
        girders, member = girders_in_plan(self.system), self.where.member.index
        if member >= len(girders):
            return ""
        ((x, y),) = self._placed([(girders[member][0] + self.peak.x, girders[member][2])])
        return f'<circle cx="{x:.1f}" cy="{y:.1f}" r="7" fill="none" stroke="#b3261e" stroke-width="2"/>'

    def _key(self, surface: Relief, title: str) -> Iterator[str]:
        top, step = _TOP + self.height + 12, min(_KEY_STEP, 700 / len(surface.colours))
        for index, colour in enumerate(surface.colours):
            yield f'<rect x="{_LEFT + index * step:.1f}" y="{top:.0f}" width="{step:.1f}" height="10" fill="{colour}"/>'
        every = 1 if max(len(f"{level:.3g}") for level in surface.levels) < 6 else 2
        for index, level in list(enumerate(surface.levels + 0.0))[::every]:
            yield _text(_LEFT + index * step, top + 24, f"{level:.3g}", "middle", "auto")
        yield _text(_LEFT + len(surface.colours) * step + 10, top + 10, title, "start", "auto")


def _text(x: float, y: float, text: str, anchor: str, baseline: str) -> str:
    shown = escape(text.replace("-", "\N{MINUS SIGN}") if text.startswith("-") else text)
    return f'<text x="{x:.1f}" y="{y:.1f}" text-anchor="{anchor}" dominant-baseline="{baseline}">{shown}</text>'
