"""Rainflow counting (ASTM E1049) of a history that arrives in parts."""

from collections import Counter

import numpy as np
from numpy.typing import ArrayLike

from ..core.network import Floats
from ..engine.rainflow import count_cycles

_DIGITS = 3
_CLASSES = 10  # of a summary
_PER_DECADE = 10**_DIGITS + 1  # a class is numbered by its power of ten times this, plus its digits


class Spectrum:
    """Ranges are rounded up to three digits, so that any number of cycles fits in bounded memory."""

    def __init__(self) -> None:
        self._classes, self._cycles = np.empty(0), np.empty(0)
        self._open = np.zeros(1)  # the reversals of the cycles that later parts may yet close

    def add(self, history: ArrayLike, ripple: float = 0.0) -> None:
        """The next values, which must be finite. A turn of at most `ripple` is taken for rounding."""
        ranges, cycles, self._open = count_cycles(self._open, np.asarray(history, float), ripple)
        self._classes, self._cycles = self._with(ranges, cycles)

    def counted(self) -> tuple[Floats, Floats]:
        """The ranges, largest first, and the cycles of each. What is still open counts as half cycles."""
        halves, cycles = np.abs(np.diff(self._open)), Counter[float]()
        classes, counts = self._with(halves, np.full(len(halves), 0.5))
        for number, count in zip(classes.tolist(), counts.tolist(), strict=True):
            power, digits = divmod(int(number), _PER_DECADE)
            cycles[float(f"{digits}e{power}")] += count
        ranges = sorted(cycles, reverse=True)
        return np.array(ranges), np.array([cycles[size] for size in ranges], dtype=float)

    def damage(self) -> float:
        """The sum of the cubed ranges: Miner's sum but for a factor, on the usual S-N curve of welded steel."""
        ranges, cycles = self.counted()
        return float(cycles @ ranges**3)

    def _with(self, ranges: Floats, cycles: Floats) -> tuple[Floats, Floats]:
        """The classes that have any cycles, and their cycles, with these added."""
        ranges, cycles = ranges[ranges > 1e-200], cycles[ranges > 1e-200]
        powers = np.floor(np.log10(ranges)) - _DIGITS + 1
        classes = np.concatenate([self._classes, powers * _PER_DECADE + np.ceil(ranges / 10.0**powers - 1e-7)])
        least = classes.min(initial=0)
        totals = np.bincount((classes - least).astype(np.intp), np.concatenate([self._cycles, cycles]))
        filled = np.flatnonzero(totals)
        return filled + least, totals[filled].astype(float)


def summary(ranges: Floats, cycles: Floats) -> tuple[Floats, Floats]:
    """The upper ends of a few classes of one round width, largest first, and the cycles in each that has any."""
    if len(ranges) <= _CLASSES:
        return ranges, cycles
    least = ranges.max() / _CLASSES
    width = min(step for step in 10 ** np.floor(np.log10(least)) * np.array([1, 2, 2.5, 5, 10]) if step >= least)
    # Rounded first, so that a range on the end of a class stays in it.
    classes, members = np.unique(np.maximum(np.ceil((ranges / width).round(9)), 1), return_inverse=True)
    return width * classes[::-1], np.bincount(members, cycles)[::-1].astype(float)
