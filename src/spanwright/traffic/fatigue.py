"""Rainflow counting (ASTM E1049) of a history that arrives in parts."""

from collections import Counter

import numpy as np
import rainflow

from ..core.network import Floats

_DIGITS = 3
_CLASSES = 10  # of a summary


class Spectrum:
    """Ranges are rounded up to three digits, so that any number of cycles fits in bounded memory."""

    def __init__(self) -> None:
        self._cycles: Counter[float] = Counter()
        self._open = [0.0]  # the reversals of the cycles that later parts may yet close

    def add(self, reversals: list[float]) -> None:
        series = [*self._open, *reversals]
        cycles = list(rainflow.extract_cycles([*series, series[-1]]))
        # Counting ends with the open half cycles, each smaller than the one before.
        self._open, size = [series[-1]], 0.0
        while cycles and cycles[-1][2] == 0.5 and cycles[-1][0] > size:
            size, _, _, start, _ = cycles.pop()
            self._open.insert(0, series[start])
        _tally(self._cycles, np.array([cycle[0] for cycle in cycles]), np.array([cycle[2] for cycle in cycles]))

    def counted(self) -> tuple[Floats, Floats]:
        """The ranges, largest first, and the cycles of each. What is still open counts as half cycles."""
        cycles, halves = self._cycles.copy(), np.abs(np.diff(self._open))
        _tally(cycles, halves, np.full(len(halves), 0.5))
        ranges = sorted(cycles, reverse=True)
        return np.array(ranges), np.array([cycles[size] for size in ranges], dtype=float)


def summary(ranges: Floats, cycles: Floats) -> tuple[Floats, Floats]:
    """The upper ends of a few classes of one round width, largest first, and the cycles in each that has any."""
    if len(ranges) <= _CLASSES:
        return ranges, cycles
    least = ranges.max() / _CLASSES
    width = min(step for step in 10 ** np.floor(np.log10(least)) * np.array([1, 2, 2.5, 5, 10]) if step >= least)
    # Rounded first, so that a range on the end of a class stays in it.
    classes, members = np.unique(np.maximum(np.ceil((ranges / width).round(9)), 1), return_inverse=True)
    return width * classes[::-1], np.bincount(members, cycles)[::-1].astype(float)


def _tally(total: Counter[float], ranges: Floats, cycles: Floats) -> None:
    ranges, cycles = ranges[ranges > 1e-200], cycles[ranges > 1e-200]
    step = 10.0 ** (np.floor(np.log10(ranges)) - _DIGITS + 1)
    classes, members = np.unique(np.ceil(ranges / step - 1e-7) * step, return_inverse=True)
    for size, count in zip(classes, np.bincount(members, cycles), strict=True):
        total[float(f"{size:.{_DIGITS}g}")] += count
