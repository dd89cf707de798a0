"""An axis of straight lines and arcs in plan. A point is a complex number: x forward at the start, plus i y."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .network import Floats

Points = NDArray[np.complex128]


class Alignment:
    """`bends` are one over the radius of each stretch between `ends`, positive where it turns right."""

    def __init__(self, ends: Sequence[float], bends: Sequence[float]) -> None:
        self.ends, self.bends = np.array(ends), np.array(bends)
        turns = self.bends * np.diff(ends)
        self._headings = np.cumsum([0.0, *turns])
        self._starts = np.cumsum([0j, *_chord(np.diff(ends), self._headings[:-1], turns)])

    def at(self, x: ArrayLike) -> tuple[Points, Points]:
        """The points so far along the axis, and its unit tangents there."""
        index = np.searchsorted(self.ends[1:-1], x)
        along = np.asarray(x) - self.ends[index]
        heading, turn = self._headings[index], self.bends[index] * along
        return self._starts[index] + _chord(along, heading, turn), np.exp(1j * (heading + turn))


def _chord(length: Floats, heading: Floats, turn: Floats) -> Points:
    return length * np.sinc(turn / (2 * np.pi)) * np.exp(1j * (heading + turn / 2))
