"""Effects and accelerations at their sections, as the trains of an excitation cross on each track."""

from collections.abc import Iterator, Sequence
from itertools import accumulate, pairwise, product
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..core.network import Floats
from ..core.parallel import in_chunks
from ..core.system import System
from ..engine.passages import Passages
from ..engine.pattern import CompiledPattern
from ..results.base import finite
from ..results.motion import ACCELERATION
from ..traffic.axle_trains import AxleTrain
from . import slack
from .excitation import Excitation, Spot

# Each section's lines break under each axle, so the work on a group of readings grows with the square of their number.
_READINGS_TOGETHER = 64
_SPEEDS_TOGETHER = 128
_FIRST_JOBS = 4


class _Group(NamedTuple):
    rows: NDArray[np.intp]
    passages: Passages


class Readings:
    """The sections of some spots, as the rows of one array. Spots of one effect adjoin, and accelerations come last.

    Attributes:
        spot_rows: the rows of each spot.
        rows: the rows of each effect.
    """

    def __init__(self, excitation: Excitation, spots: Sequence[Spot]) -> None:
        self.excitation, self.spots = excitation, spots
        ends = list(accumulate((len(spot.where.x) for spot in spots), initial=0))
        self.spot_rows, self.count = [slice(*pair) for pair in pairwise(ends)], ends[-1]
        self.rows: dict[str, slice] = {}
        self._counts = np.empty(self.count, np.intp)
        self._weights = np.zeros((self.count, len(excitation.natural.found)))
        for spot, own in zip(spots, self.spot_rows, strict=True):
            self.rows[spot.effect] = slice(self.rows.get(spot.effect, own).start, own.stop)
            modes = excitation.modes_of(spot.effect)
            self._counts[own], self._weights[own, : len(modes)] = len(modes), excitation.in_modes(spot, modes)
        self._groups = [list(self._grouped(track)) for track in excitation.tracks]

    def _neighbours(self) -> Iterator[NDArray[np.intp]]:
        """Neighbours go together, since they share their breaks. Rows that take more modes go apart, being slower."""
        order = np.argsort(np.concatenate([spot.where.x for spot in self.spots]), kind="stable")
        takes_more = self._counts[order] > len(self.excitation.modes)
        for rows in (order[~takes_more], order[takes_more]):
            if len(rows):
                yield from map(np.sort, np.array_split(rows, -(-len(rows) // _READINGS_TOGETHER)))

    def _grouped(self, track: System) -> Iterator[_Group]:
        natural, carrier = self.excitation.natural, CompiledPattern(self.excitation.trains[0].pattern)
        modes = natural.on_track(track, natural.found[: self._counts.max(initial=0)])
        for rows in self._neighbours():
            effects, count = [], self._counts[rows].max()
            for spot, own in zip(self.spots, self.spot_rows, strict=True):
                chosen = rows[(own.start <= rows) & (rows < own.stop)] - own.start
                if spot.effect != ACCELERATION and len(chosen):
                    effects.append((track.rest, spot.at(spot.where.among(chosen)).probes(track)))
            weights = np.ascontiguousarray(self._weights[rows, :count])
            yield _Group(rows, Passages(modes[:count], self.excitation.damping, effects, weights, carrier))

    def extremes(self, speeds: Sequence[Floats], threads: int) -> list[Floats]:
        """For each train at its own speeds: by track, direction, sense, row and speed."""
        jobs, found = [], []
        for train, own in zip(self.excitation.trains, speeds, strict=True):
            directions, order = train.pattern.directions, np.argsort(own)
            found.append(values := np.empty((len(self._groups), len(directions), 2, self.count, len(own))))
            for columns in (order[first : first + _SPEEDS_TOGETHER] for first in range(0, len(own), _SPEEDS_TOGETHER)):
                for (track, groups), (way, direction) in product(enumerate(self._groups), enumerate(directions)):
                    jobs += [(group, train, direction, own[columns], columns, values[track, way]) for group in groups]

        def work(first: int, last: int) -> None:
            for group, train, direction, ascending, columns, out in jobs[first:last]:
                part = np.empty((2, len(group.rows), len(columns)))
                group.passages.extremes(train.behind, train.loads, direction, ascending, part)
                out[:, group.rows[:, None], columns] = part

        in_chunks(work, len(jobs), threads, _FIRST_JOBS)
        return list(map(finite, found))

    def history(self, track: int, train: AxleTrain, direction: int, speed: float, times: Floats) -> Floats:
        """By row and time."""
        values = np.empty((self.count, len(times)))
        for group in self._groups[track]:
            part = np.empty((len(group.rows), len(times)))
            group.passages.history(train.behind, train.loads, direction, speed, times, part)
            values[group.rows] = part
        return finite(values)


def slack_ties(excitation: Excitation, speeds: Sequence[Floats], threads: int) -> list[str]:
    """The warning of hangers and stays that go slack. `speeds` are by train."""
    if not (ties := slack.watched(excitation.system)):
        return []
    found = Readings(excitation, [Spot(ties.effect, ties.where)]).extremes(speeds, threads)
    least = np.min([values[:, :, 1].min(axis=(0, 1, 3)) for values in found if values.size], axis=0)
    return slack.complaints(ties, least, repr(excitation.traffic.name))
