"""The axis of a row of arches, as smooth pieces between its supports, hinges and kinks."""

from collections.abc import Sequence
from math import atan, degrees, sin, sqrt
from typing import NamedTuple

import numpy as np

from ...core.sketch import Stroke
from ...errors import InputError

_DRAWN_POINTS = 33
# In degrees. Towards the vertical, y' grows without bound, and positions along x no longer tell sections apart.
_STEEPEST_CIRCLE = 89.0


class Piece(NamedTuple):
    """`level` is y at the start. `gradient + bend * distance` is y', or on a circle the sine of the inclination."""

    span: int
    start: float
    end: float
    level: float
    gradient: float
    bend: float
    circular: bool = False

    def height_at(self, x: float) -> float:
        """A chord has the mean of its ends' gradients, or on a circle the mean of their inclinations."""
        first, last = self.gradient, self.gradient + self.bend * (x - self.start)
        divisor = sqrt(1 - first**2) + sqrt(1 - last**2) if self.circular else 2.0
        return self.level + (x - self.start) * (first + last) / divisor

    def stroke(self) -> Stroke:
        along = np.linspace(self.start, self.end, _DRAWN_POINTS if self.bend else 2).tolist()
        return Stroke("arch", [(x, self.height_at(x)) for x in along])


def span_pieces(
    span: int, ends: Sequence[float], levels: Sequence[float], rise: float, shape: str, hinged: bool
) -> list[Piece]:
    """Through both springings and the crown: one piece, or two where the crown has a kink or a hinge."""
    (start, end), (level, last_level) = ends[span : span + 2], levels[span : span + 2]
    crown, crown_level = (start + end) / 2, (level + last_level) / 2 + rise
    chord, lift = (last_level - level) / (end - start), 2 * rise / (end - start)
    if shape == "pitched":
        return [
            Piece(span, start, crown, level, chord + lift, 0.0),
            Piece(span, crown, end, crown_level, chord - lift, 0.0),
        ]
    first, last = _end_sines(chord, lift, span) if shape == "circular" else (chord + 2 * lift, chord - 2 * lift)
    whole = Piece(span, start, end, level, first, (last - first) / (end - start), shape == "circular")
    if not hinged:
        return [whole]
    return [whole._replace(end=crown), whole._replace(start=crown, level=crown_level, gradient=(first + last) / 2)]


def _end_sines(chord: float, lift: float, span: int) -> tuple[float, float]:
    """A circle's tangents leave its chord at the angle between the chords of its halves."""
    inclination, opening = atan(chord), atan(chord + lift) - atan(chord - lift)
    if (steepest := degrees(abs(inclination) + opening)) > _STEEPEST_CIRCLE:
        raise InputError(
            f"makes the circle of span {span + 1} meet a springing at {steepest:.4g} degrees to the horizontal; "
            f"the most is {_STEEPEST_CIRCLE:g}. Sections are placed by x, so an arch must be less than a semicircle",
            "rises",
        )
    return sin(inclination + opening), sin(inclination - opening)
