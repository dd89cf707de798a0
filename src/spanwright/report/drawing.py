"""The bridge to scale, in the coordinates of the report's SVG."""

from collections.abc import Sequence
from itertools import pairwise

from ..core.sketch import INKS, Sketch, bounds

_LEFT, _RIGHT, _MARGIN, _LABEL_WIDTH = 80, 980, 8, 36  # of a width of 1000


class Drawing:
    """Position x is at `origin + scale * x`. Heights have the same scale."""

    def __init__(self, sketch: Sketch, joints: Sequence[float]) -> None:
        outlines = sketch.outlines()
        left, right, bottom, top = bounds(outlines)
        self.scale = (_RIGHT - _LEFT) / (right - left)
        self.origin, self.height = _LEFT - self.scale * left, self.scale * (top - bottom) + 2 * _MARGIN
        self.lines = [
            (
                stroke.kind,
                *INKS.get(stroke.kind, INKS["pier"]),
                " ".join(f"{self._x(x):.1f},{_MARGIN + self.scale * (top - y):.1f}" for x, y in stroke.points),
            )
            for stroke in outlines
        ]
        self.ticks = [self._x(x) for x in joints]
        self.lengths = [
            (self._x((start + end) / 2), f"{end - start:.6g}")
            for start, end in pairwise(joints)
            if self.scale * (end - start) > _LABEL_WIDTH
        ]

    def _x(self, x: float) -> float:
        return round(self.origin + self.scale * x, 1)
