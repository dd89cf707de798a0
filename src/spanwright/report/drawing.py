"""The bridge to scale, in the coordinates of the report's SVG."""

from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import Any

from ..core.sketch import FILLS, INKS, Sketch, Stroke, bounds

_LEFT, _RIGHT, _MARGIN, _LABEL_WIDTH = 80, 980, 8, 36  # of a width of 1000
_PLAN_HEIGHT, _PLAN_MARGIN, _LABEL_DISTANCE = 300, 32, 30

Line = tuple[str, str, float, str, str]  # kind, colour, width, fill and points


class Drawing:
    """Position x is at `origin + scale * x`. Heights have the same scale."""

    def __init__(self, sketch: Sketch, joints: Sequence[float]) -> None:
        self.outlines = outlines = sketch.outlines()
        left, right, bottom, top = bounds(outlines)
        self.scale = (_RIGHT - _LEFT) / (right - left)
        self.origin, self.height = _LEFT - self.scale * left, self.scale * (top - bottom) + 2 * _MARGIN
        self._top = top
        self.lines = _lines(outlines, self.placed)
        self.has_depth = any(stroke.kind == "web" for stroke in sketch.strokes)
        self.plan = None if sketch.plan is None else Plan(sketch.plan)
        self.ticks = [self._x(x) for x in joints]
        self.lengths = [
            (self._x((start + end) / 2), f"{end - start:.6g}")
            for start, end in pairwise(joints)
            if self.scale * (end - start) > _LABEL_WIDTH
        ]

    def placed(self, x: Any, height: Any) -> tuple[Any, Any]:
        """The coordinates may be numbers or arrays."""
        return self.origin + self.scale * x, _MARGIN + self.scale * (self._top - height)

    def _x(self, x: float) -> float:
        return round(self.origin + self.scale * x, 1)


class Plan:
    """The bridge from above, in the middle of the page."""

    def __init__(self, sketch: Sketch) -> None:
        outlines, self.legend = sketch.outlines(), sketch.legend
        left, right, bottom, top = bounds(outlines)
        scale = min((_RIGHT - _LEFT - 2 * _PLAN_MARGIN) / (right - left), _PLAN_HEIGHT / (top - bottom))

        def placed(x: float, y: float) -> tuple[float, float]:
            return (_LEFT + _RIGHT) / 2 + scale * (x - (left + right) / 2), _PLAN_MARGIN + scale * (top - y)

        self.height, self.lines, self.labels = scale * (top - bottom) + 2 * _PLAN_MARGIN, _lines(outlines, placed), []
        for label in sketch.labels:
            x, y = (at + _LABEL_DISTANCE * way for at, way in zip(placed(label.x, label.y), label.away, strict=True))
            self.labels.append((label.text, round(x, 1), round(y, 1), ("end", "middle", "start")[label.side + 1]))


def _lines(outlines: Sequence[Stroke], placed: Callable[[float, float], tuple[float, float]]) -> list[Line]:
    return [
        (
            kind,
            *INKS.get(kind, INKS["pier"]),
            FILLS.get(kind, "none"),
            " ".join("{:.1f},{:.1f}".format(*placed(x, y)) for x, y in points),
        )
        for kind, points in outlines
    ]
