"""Recorded vehicles in time: which of them are on the bridge as each arrives."""

import pickle
from collections.abc import Callable, Generator, Iterable, Iterator
from contextlib import closing
from itertools import chain
from tempfile import TemporaryFile
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..core.network import Floats
from ..errors import InputError, located
from .records.reader import Batch, Reader

# More than a jam puts on ten kilometres. It bounds the memory, and the time, which grows with its square.
_MOST_AT_ONCE = 2_000


class Arrivals(NamedTuple):
    """A part of the history: from the arrival of the vehicle `first`, up to that of the vehicle `last`.

    The vehicles before `first` are left over from the previous part. If `last` is not one, the history ends.

    Attributes:
        finished: how many of the vehicles, from the front, have left by the end of this part.
        times: of each arrival, and last an infinite one. `durations` are those of the crossings.
        oldest: for each arrival, the first of the vehicles that is still on the bridge.
        alone: whether a vehicle has the bridge to itself throughout. Only if it has not do its times matter.
    """

    vehicles: Batch
    first: int
    last: int
    finished: int
    times: Floats
    durations: Floats
    oldest: NDArray[np.intp]
    alone: NDArray[np.bool_]

    def heaviest(self) -> float:
        """No greater weight is on the bridge at any time."""
        before = np.concatenate([[0.0], np.cumsum(self.vehicles.loads)])[self.vehicles.bounds]
        return float((before[1:] - before[self.oldest]).max())


def arrivals(reader: Reader, length: float, on_read: Callable[[int], object]) -> Generator[Arrivals, None, None]:
    """The parts of the history on a bridge of this length. By the first, `reader.together` has its final value.

    A file's last record may show that its vehicles cannot run together, and a pipe can be read only once. So unless
    the user has chosen, timed vehicles wait in a temporary file, and `on_read` is told how many each batch adds.
    """
    with closing(reader.batches()) as rest:
        batches, file = chain([next(rest)], rest), str(reader.path)
        if reader.is_required or not reader.together:
            yield from together(batches, length, file) if reader.together else one_at_a_time(batches)
            return
        with TemporaryFile() as store:
            count = 0
            for batch in batches:
                pickle.dump(batch, store, pickle.HIGHEST_PROTOCOL)
                on_read(len(batch.names))
                count += 1

            def stored() -> Iterator[Batch]:
                store.seek(0)
                return (pickle.load(store) for _ in range(count))

            try:
                for _ in together(stored(), length, file) if reader.together else ():
                    pass
            except InputError as error:  # too many are on the bridge at once
                reader.run_apart(error.cause)
            yield from together(stored(), length, file) if reader.together else one_at_a_time(stored())


def one_at_a_time(batches: Iterable[Batch]) -> Iterator[Arrivals]:
    for batch in batches:
        count = len(batch.names)
        yield Arrivals(
            batch, 0, count, count, np.zeros(count + 1), np.zeros(count), np.arange(count), np.ones(count, bool)
        )


def together(batches: Iterable[Batch], length: float, file: str) -> Iterator[Arrivals]:
    """The batches are in order of time. What follows a batch's last arrival waits for the next batch."""
    waiting: Batch | None = None
    for batch in batches:
        first = len(waiting.names) - 1 if waiting else 0
        vehicles = waiting.joined(batch) if waiting else batch
        with located(file=file):
            part = _arrivals(vehicles, first, len(vehicles.names) - 1, length)
        yield part
        waiting = vehicles.since(part.finished)
    if waiting:
        yield _arrivals(waiting, len(waiting.names) - 1, len(waiting.names), length)


def _arrivals(vehicles: Batch, first: int, last: int, length: float) -> Arrivals:
    count, times = len(vehicles.names), np.append(vehicles.times, np.inf)
    durations = (length + vehicles.behind[vehicles.bounds[1:] - 1]) / vehicles.speeds
    # However late and short a crossing is, it ends after it begins.
    departures = np.maximum(vehicles.times + durations, np.nextafter(vehicles.times, np.inf))
    at_once = np.arange(1, count + 1) - np.searchsorted(np.sort(departures), vehicles.times, "right")
    if at_once.max() > _MOST_AT_ONCE:
        name = vehicles.names[int(np.argmax(at_once > _MOST_AT_ONCE))]
        cause = f"more than {_MOST_AT_ONCE:,} vehicles are on the bridge as vehicle {name} arrives"
        raise InputError(f"{cause}; check the times and their unit")
    oldest = np.searchsorted(np.maximum.accumulate(departures), times, "right")
    alone = (oldest[:-1] == np.arange(count)) & (departures <= times[1:])
    return Arrivals(vehicles, first, last, int(oldest[last]), times, durations, oldest[:-1], alone)
