"""Recorded vehicles, run over the bridge: one at a time, or together as their times and speeds have them."""

import csv
import io
import warnings
from collections.abc import Callable, Iterator, Sequence
from contextlib import closing, contextmanager
from pathlib import Path
from tempfile import TemporaryFile

import numpy as np
from numpy.typing import ArrayLike
from tqdm import tqdm

from ..core.network import Floats
from ..core.parallel import checked_threads, in_chunks
from ..core.sections import Sides
from ..core.system import System
from ..engine.crossing import CompiledArrivals, Crossing
from ..errors import InputError
from ..files import STREAM_TABLE, atomic_file, check_output
from ..inputs.quantities import Units
from ..results.base import finite
from ..results.outline import line_labels
from ..results.stream import Stream, Worst
from ..results.tables import spreadsheet_cell
from ..traffic.arrivals import Arrivals, one_at_a_time, together
from ..traffic.fatigue import Spectrum
from ..traffic.records.reader import Reader
from ..traffic.records.source import Options
from . import slack
from .history import crossings

_MOST_SECTIONS = 1000
_NO_EXTREMES = (-np.inf, np.inf)
# Of the largest effect. Where one vehicle's part of a history meets the next one's, they differ by rounding.
_RIPPLE = 1e-11
_FIRST_CHUNK_ALONE, _FIRST_CHUNK_TOGETHER = 30_000, 1_000  # vehicles that take some hundredths of a second


def stream(
    system: System,
    vehicles: Path,
    effect: str,
    at: ArrayLike | None,
    side: Sides,
    member: str | None,
    offset: float | None,
    units: Units,
    out: Path | None,
    inputs: Sequence[Path],
    progress: bool,
    options: Options,
    threads: int,
) -> Stream:
    system, effect = system.at_offset(offset or 0.0), system.effect(effect)
    where = system.sections(at, side, member) if at is None else system.sections_for(effect, at, side, member)
    if not 0 < len(where.x) <= _MOST_SECTIONS:
        raise InputError(f"must be from 1 to {_MOST_SECTIONS} sections, not {len(where.x)}", "at")
    reader, threads = Reader(vehicles, options, units), checked_threads(threads)
    lines, watch = crossings(system, effect, where), _Watch(system)
    spectra = [Spectrum() for _ in lines]
    unit = units.label(system.dimension(effect))
    headings = [f"{sense} {label} [{unit}]" for label in line_labels(system, effect, where) for sense in ("max", "min")]

    count, shared, worst = 0, 0, [[Worst(-np.inf, "")] * 2 for _ in lines]
    unfinished, extent = np.empty((0, len(lines), 2)), system.network.extent
    length = extent[1] - extent[0]
    with (
        TemporaryFile() as store,
        _rows(out, headings, [vehicles, *inputs]) as write,
        closing(reader.batches()) as recorded,
        tqdm(unit=" vehicles", unit_scale=True, disable=not progress, leave=False) as bar,
    ):
        for part in together(recorded, length, str(vehicles)) if options.together else one_at_a_time(recorded):
            extremes = np.full((len(part.vehicles.names), len(lines), 2), _NO_EXTREMES)
            extremes[: len(unfinished)] = unfinished
            for index, (line, spectrum) in enumerate(zip(lines, spectra, strict=True)):
                history = finite(_crossed(line, part, extent, extremes[:, index], threads))
                spectrum.add(history, _RIPPLE * np.abs(history).max(initial=0) if options.together else 0.0)
            watch.add(part, threads)
            names = part.vehicles.names[: part.finished]
            extremes, unfinished = np.split(extremes, [part.finished])
            if names:
                _note_worst(worst, names, finite(extremes))
                write(names, extremes)
                extremes.tofile(store)
            count, shared = count + len(names), shared + int((~part.alone[: part.finished]).sum())
            bar.update(len(names))
        store.flush()
        stored = np.memmap(store, np.float64, "r", shape=(count, len(lines), 2))
    for doubt in reader.doubts:
        warnings.warn(f"{vehicles}: {doubt}", stacklevel=3)  # at the call of Model.stream
    theory = system.theory if system.superposes else "linearised about the dead load"
    counted = [spectrum.counted() for spectrum in spectra]
    reading = reader.skipped, reader.skipped_records, reader.notes
    found = Stream(
        system, effect, where, theory, units, stored, worst, counted, reading, shared if options.together else None
    )
    return slack.told(found, watch.complaints())


def _crossed(line: Crossing, part: Arrivals, extent: tuple[float, float], extremes: Floats, threads: int) -> Floats:
    """That part's history, as values among which are all reversals. It widens the `extremes`, by vehicle and sense."""
    arrivals, chunks = CompiledArrivals(part, extent), dict[int, tuple[Floats, Floats]]()

    def work(start: int, end: int) -> None:
        chunks[part.first + start] = line.stream(arrivals, part.first + start, part.first + end)

    first_chunk = _FIRST_CHUNK_ALONE if part.alone.all() else _FIRST_CHUNK_TOGETHER
    in_chunks(work, part.last - part.first, threads, first_chunk, "vehicles")
    for first, (_, found) in chunks.items():
        most, least = extremes[part.oldest[first] :][: len(found)].T
        np.maximum(most, found[:, 0], out=most)
        np.minimum(least, found[:, 1], out=least)
    return np.concatenate([np.empty(0), *(chunks[first][0] for first in sorted(chunks))])


class _Watch:
    """The least force of each tie, over the vehicles that are heavy enough to matter to it."""

    def __init__(self, system: System) -> None:
        self.system, self.ties = system, slack.watched(system)
        if self.ties:
            self.per_weight = slack.least_on_lines(system, self.ties, slack.UNIT_AXLE)
            self.least, self.culprits = np.zeros(len(self.per_weight)), [""] * len(self.per_weight)

    def add(self, part: Arrivals, threads: int) -> None:
        if not self.ties:
            return
        for tie in np.flatnonzero(part.heaviest() * self.per_weight < self.ties.least).tolist():
            (line,) = crossings(self.system, self.ties.effect, self.ties.where.at(tie))
            extremes = np.full((len(part.vehicles.names), 2), _NO_EXTREMES)
            _crossed(line, part, self.system.network.extent, extremes, threads)
            least = extremes[:, 1]
            if least.min() < self.least[tie]:
                self.least[tie], self.culprits[tie] = least.min(), part.vehicles.names[least.argmin()]

    def complaints(self) -> list[str]:
        return slack.complaints(self.ties, self.least, lambda tie: f"vehicle {self.culprits[tie]}") if self.ties else []


@contextmanager
def _rows(
    out: Path | None, headings: Sequence[str], inputs: Sequence[Path]
) -> Iterator[Callable[[list[str], Floats], None]]:
    if out is None:
        yield lambda names, extremes: None
        return
    check_output(out, STREAM_TABLE, inputs)
    with atomic_file(out) as file, io.TextIOWrapper(file, "utf-8", newline="") as text:
        writer = csv.writer(text, lineterminator="\n")
        writer.writerow(["vehicle", *headings])
        yield lambda names, extremes: writer.writerows(
            [spreadsheet_cell(name), *row]
            for name, row in zip(names, extremes.reshape(len(names), -1).tolist(), strict=True)
        )


def _note_worst(worst: list[list[Worst]], names: list[str], extremes: Floats) -> None:
    sizes = extremes * (1, -1)
    for (section, sense), vehicle in np.ndenumerate(sizes.argmax(axis=0)):
        if sizes[vehicle, section, sense] > worst[section][sense].size:
            worst[section][sense] = Worst(float(sizes[vehicle, section, sense]), names[vehicle])
