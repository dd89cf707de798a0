"""The axis of a row of arches, as smooth pieces between its supports, hinges and kinks."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from ...core.sketch import Stroke
from ...generated.arch import axis_point, span_axis

_DRAWN_POINTS = 33


class Piece(NamedTuple):
    """`level`, `gradient` and `bend` are y, y' and y'' at the start."""

    span: int
    start: float
    end: float
    level: float
    gradient: float
    bend: float

    @property
    def length(self) -> float:
        return self.end - self.start

    def height_at(self, x: float) -> float:
        return self.level + axis_point(self.gradient, self.bend, x - self.start).height

    def gradient_at(self, x: Any) -> Any:
        return axis_point(self.gradient, self.bend, x - self.start).gradient

    def stroke(self) -> Stroke:
        along = np.linspace(self.start, self.end, _DRAWN_POINTS if self.bend else 2).tolist()
        return Stroke("arch", [(x, self.height_at(x)) for x in along])


def span_pieces(
    span: int, ends: Sequence[float], levels: Sequence[float], rise: float, pitched: bool, hinged: bool
) -> list[Piece]:
    """One piece, or two where the crown has a kink or a hinge."""
    start, end = ends[span : span + 2]
    axis, crown = span_axis(end - start, rise, levels[span + 1] - levels[span]), (start + end) / 2
    if not pitched and not hinged:
        return [Piece(span, start, end, levels[span], axis.gradient, axis.bend)]
    gradient, bend = (axis.pitches[0], 0.0) if pitched else (axis.gradient, axis.bend)
    left = Piece(span, start, crown, levels[span], gradient, bend)
    onwards = axis.pitches[1] if pitched else left.gradient_at(crown)
    return [left, Piece(span, crown, end, left.height_at(crown), onwards, bend)]
