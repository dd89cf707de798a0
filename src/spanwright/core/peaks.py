"""The extremes of an envelope over the whole bridge.

An envelope is the greatest of many smooth functions of the section, so all its kinks point down, and
it cannot rise above a chord by more than its smooth curvature allows. Cells that cannot hold the
peak are dropped, and the others divided, until nothing is left to gain.
"""

from collections.abc import Callable, Sequence
from itertools import pairwise
from math import ceil

import numpy as np

from ..errors import InputError
from .network import Floats
from .progress import Task
from .sections import Member, Sections

_FIRST_SAMPLES = 640
_GLANCE = 10  # parts of a stretch at first sight: the tenth points, where an envelope is known as a rule
_PARTS = 8  # of a cell; enough that most of its bends are clear of a jump in it
_CELLS_A_ROUND = 48  # or one for each stretch between breaks, since each may hold a peak as high as the best
_MOST_ROUNDS = 1000  # a single peak takes about ten; this only ends a search that would never finish
_CONTENDER = 0.1  # a stretch that comes so near the best, as a share of the scale, gets more than a glance
_CAUTION = 4  # on the curvature seen between samples
_FINEST = 100  # in tolerances: a cell this narrow is as good as one section
_NARROW = 1e-8  # in this share of a stretch a smooth curve is straight to the last digit, and any bend is rounding


def peak(
    values: Callable[[Sections], Floats],
    breaks: Sequence[float],
    member: Member,
    tolerance: float,
    accuracy: float = 1e-13,
    first_parts: int = 64,
    scale: float = 0.0,
    what: str = "the diagram",
    parts: int = _PARTS,
    rival: float = -np.inf,
) -> tuple[float, Sections]:
    """The greatest value and its section. Between the breaks, the values must be continuous.

    `accuracy` is that of the values, as a share of the largest or of `scale`. More would chase noise;
    so where the values prove rougher, as those of an effect that is zero but for rounding do, that is the limit.

    A stretch that may hold the peak is divided into `first_parts` at least, and its cells then into `parts`.
    Fewer of those take more calls, but fewer sections.

    Cells that cannot exceed a `rival` value are dropped too, so a result below that is only the greatest sample.

    Raises:
        InputError: if the search does not converge. `what` names the values in the message.
    """
    stretches = np.array(list(pairwise(breaks)))
    narrow = max(_NARROW * np.diff(breaks).max(), _PARTS * _FINEST * tolerance)
    batch, waiting, noise = max(_CELLS_A_ROUND, len(stretches)), np.empty((0, 5)), 0.0
    with Task(None, f"sections for the peak of {what}") as task:
        highest = _Highest(values, member, scale, task)
        x, y = highest.sample(stretches, _GLANCE)
        if (finer := ceil(min(first_parts, _FIRST_SAMPLES // len(stretches)) / _GLANCE)) > 1:
            best = max(highest.value, rival)
            kept = _bounds(y).max(axis=1) > best + accuracy * highest.scale
            kept |= y.max(axis=1) >= best - _CONTENDER * highest.scale
            if not kept.any():
                return highest.value, highest.section
            x, y = highest.sample(stretches[kept], finer * _GLANCE, y[kept])
        for _ in range(_MOST_ROUNDS):
            is_narrow = x[:, -1] - x[:, 0] < narrow
            if is_narrow.any():  # the median, so that a jump or a kink does not pass for noise
                noise = max(noise, np.median(np.abs(np.diff(y[is_narrow], 2)), axis=1).max())
            bounds, to_beat = _bounds(y), max(highest.value, rival) + max(accuracy * highest.scale, _CAUTION * noise)
            row, part = np.nonzero((bounds > to_beat) & (x[:, 1:] - x[:, :-1] > _FINEST * tolerance))
            new = np.array([x[row, part], x[row, part + 1], y[row, part], y[row, part + 1], bounds[row, part]]).T
            # The newest go first, so that the best is soon good enough to rule out most that wait.
            waiting = np.concatenate([new[np.argsort(-new[:, 4])], waiting[waiting[:, 4] > to_beat]])
            if not len(waiting):
                return highest.value, highest.section
            cells, waiting = waiting[np.argsort(waiting[:batch, 0])], waiting[batch:]
            count = _PARTS if (cells[:, 1] - cells[:, 0]).min() < narrow else parts
            x, y = highest.sample(cells[:, :2], count, cells[:, 2:4])
    raise InputError(
        f"no convergence: the search for the peak of {what} had reached a size of {abs(highest.value):.6g}, "
        f"and after {_MOST_ROUNDS} rounds could not yet rule out a greater one"
    )


def _bounds(y: Floats) -> Floats:
    """On the values between equally spaced ones, row by row."""
    bulge = np.maximum(2 * y[:, 1:-1] - y[:, :-2] - y[:, 2:], 0).max(axis=1, keepdims=True) * _CAUTION / 8
    return np.maximum(y[:, :-1], y[:, 1:]) + bulge


class _Highest:
    """Of all samples so far. `scale` is the largest size among them."""

    section: Sections

    def __init__(self, values: Callable[[Sections], Floats], member: Member, scale: float, task: Task) -> None:
        self._values, self._member, self._task = values, member, task
        self.value, self.scale = -np.inf, scale

    def sample(self, cells: Floats, parts: int, known: Floats | None = None) -> tuple[Floats, Floats]:
        """Positions and values, a row a cell. The `known` values are at equal steps too, of several parts each."""
        steps = np.arange(parts + 1)
        x = (cells[:, :1] * (parts - steps) + cells[:, 1:] * steps) / parts  # to the last digit as in `divided`
        x[:, 0], x[:, -1] = cells.T
        y, left, is_new = np.empty(x.shape), np.zeros(x.shape, bool), np.ones(parts + 1, bool)
        left[:, -1] = True
        if known is not None:
            stride = parts // (known.shape[1] - 1)
            y[:, ::stride], is_new[::stride] = known, False
        where = Sections(x[:, is_new].ravel(), left[:, is_new].ravel(), self._member)
        found = self._values(where)
        y[:, is_new] = found.reshape(len(x), -1)
        self._task.advance(len(found))
        self.scale = max(self.scale, np.abs(found).max())
        if (most := float(found.max())) > self.value + 1e-14 * self.scale:
            self.value, self.section = most, where.at(first_highest(found, self.scale))
        return x, y


def first_highest(values: Floats, scale: float) -> int:
    """Of twins, the first."""
    return int((values >= values.max() - 1e-13 * scale).argmax())
