"""A structure as lines and symbols, in the model's length unit, with y upwards."""

from collections.abc import Sequence
from math import cos, dist, pi, sin
from typing import NamedTuple


class Stroke(NamedTuple):
    kind: str
    """girder, arch, pier, cable or hanger."""
    points: Sequence[tuple[float, float]]


class Marker(NamedTuple):
    kind: str
    """pin, roller, fixed, spring or hinge."""
    x: float
    y: float


class Sketch(NamedTuple):
    strokes: Sequence[Stroke]
    markers: Sequence[Marker]

    def outlines(self) -> list[Stroke]:
        """All that is drawn, in order. Markers become strokes of the kinds "ground", and "symbol" if closed."""
        xs = [x for stroke in self.strokes for x, _ in stroke.points]
        size = (max(xs) - min(xs)) / max(75, 2 * len(self.markers))
        outlines = sorted(self.strokes, key=lambda stroke: stroke.kind not in ("hanger", "cable"))
        for marker in sorted(self.markers, key=lambda marker: marker.kind == "hinge"):
            along, down = self._outwards(marker) if marker.kind == "fixed" else (0.0, 1.0)
            for kind, points in _SYMBOLS.get(marker.kind, ()):
                turned = [(u * down + v * along, u * along - v * down) for u, v in points]
                outlines.append(Stroke(kind, [(marker.x + size * u, marker.y + size * v) for u, v in turned]))
        return outlines

    def _outwards(self, marker: Marker) -> tuple[float, float]:
        """A clamp stands square to the one member that ends in it. Returns the direction, right and down."""
        ends = [(s.points[i], s.points[j]) for s in self.strokes for i, j in ((0, 1), (-1, -2))]
        near = [(end, inner) for end, inner in ends if dist(end, marker[1:]) < 1e-6 * dist(end, inner)]
        if len(near) != 1:
            return 0.0, 1.0
        ((end, inner),) = near
        return (end[0] - inner[0]) / dist(end, inner), (inner[1] - end[1]) / dist(end, inner)


def bounds(strokes: Sequence[Stroke]) -> tuple[float, float, float, float]:
    """Left, right, bottom and top."""
    xs, ys = zip(*(point for stroke in strokes for point in stroke.points), strict=True)
    return min(xs), max(xs), min(ys), max(ys)


def _ground(depth: float) -> list[Stroke]:
    hatching = [Stroke("ground", [(u, depth), (u - 0.35, depth + 0.4)]) for u in (-0.7, -0.25, 0.2, 0.65, 1.1)]
    return [Stroke("ground", [(-1.1, depth), (1.1, depth)]), *hatching]


# In units of the symbols' size, to the right and downwards.
_TRIANGLE = Stroke("symbol", [(0, 0), (0.7, 1.2), (-0.7, 1.2), (0, 0)])
_COIL = Stroke("ground", [(0, 0), (0, 0.3), (0.5, 0.5), (-0.5, 0.8), (0.5, 1.1), (-0.5, 1.4), (0, 1.6), (0, 1.9)])
_SYMBOLS = {
    "pin": [_TRIANGLE, *_ground(1.2)],
    "roller": [_TRIANGLE, *_ground(1.55)],
    "fixed": _ground(0.0),
    "spring": [_COIL, *_ground(1.9)],
    "hinge": [Stroke("symbol", [(0.35 * cos(i * pi / 8), 0.35 * sin(i * pi / 8)) for i in range(17)])],
}

# The colour of each kind of stroke, and its width in points.
INKS = {
    "girder": ("#1d2b3a", 2.4),
    "arch": ("#1d2b3a", 2.0),
    "pier": ("#5b6b7c", 2.0),
    "cable": ("#1d2b3a", 1.2),
    "hanger": ("#9aa7b4", 0.6),
    "ground": ("#5b6b7c", 0.7),
    "symbol": ("#1d2b3a", 0.8),
}
