"""A structure as lines and symbols, in the model's length unit, with y upwards."""

from collections.abc import Sequence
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
