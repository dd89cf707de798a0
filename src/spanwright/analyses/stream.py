"""Recorded vehicles, run over the bridge: one at a time, or together as their times and speeds have them."""

import csv
import io
import warnings
from collections.abc import Callable, Iterator, Sequence
from contextlib import closing, contextmanager
from itertools import product
from pathlib import Path
from tempfile import TemporaryFile
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray
from tqdm import tqdm

from ..core.network import Floats
from ..core.parallel import checked_threads, in_chunks
from ..core.positions import divided
from ..core.sections import Member, Sections, Sides
from ..core.system import System
from ..engine.crossing import CompiledArrivals, Crossing
from ..errors import InputError
from ..files import STREAM_TABLE, atomic_file, check_output
from ..inputs.quantities import Units
from ..results.base import finite
from ..results.outline import line_labels
from ..results.stream import Count, Placing, Stream, Worst, placing_columns
from ..results.tables import spreadsheet_cell
from ..traffic.arrivals import Arrivals, arrivals
from ..traffic.fatigue import Spectrum
from ..traffic.records.reader import Reader
from ..traffic.records.source import Options
from . import slack
from .breaks import on_jumps
from .history import crossings
from .influence import ordinates
from .stability import require_stable_under

_MOST_SECTIONS, _MOST_LINES = 1000, 100_000
_NO_EXTREMES = (-np.inf, np.inf)
# Of the largest effect. Where one vehicle's part of a history meets the next one's, they differ by rounding.
_RIPPLE = 1e-11
# Two influence lines are the same if they differ by less than this share of their greatest ordinate.
_SAME_LINE = 1e-9
_FIRST_CHUNK_ALONE, _FIRST_CHUNK_TOGETHER = 30_000, 1_000  # vehicles that take some hundredths of a second

Choices = NDArray[np.intp]  # for each extreme, the index of its line among those of its section


class _Line(NamedTuple):
    """One section on one member, under vehicles at one offset, with its rainflow count."""

    placing: Placing
    spectrum: Spectrum


class _Run(NamedTuple):
    """The sections of one member under vehicles at one offset. `slots` index each section, and its line there."""

    offset: float
    where: Sections
    slots: list[tuple[int, int]]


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
    members = system.covered(member)
    first = members[0]
    gauge = first.gauges.get(effect := first.effect(effect))
    is_everywhere = at is None and not (gauge and gauge.places)
    where = first.sections(at, side) if is_everywhere else first.sections_for(effect, at, side)
    if not 0 < len(where.x) <= _MOST_SECTIONS:
        raise InputError(f"must be from 1 to {_MOST_SECTIONS} sections, not {len(where.x)}", "at")
    reader, threads = Reader(vehicles, options, units), checked_threads(threads)
    members = members if first.owns(effect) else [first]
    lines, runs = _planned(system, effect, where, members, offset, side is None and at is not None)
    offsets = sorted({run.offset for run in runs}) if slack.watched(system) else []
    watches, labels = [_Watch(system.at_offset(y)) for y in offsets], line_labels(effect, where)
    traced = _tracer(system, effect)
    if len(members) > 1:
        labels = [label.replace(f" of {where.member.label} ", " ") for label in labels]
    unit, extent = units.label(first.dimension(effect)), system.at_offset(runs[0].offset).network.extent

    count, shared, worst = 0, 0, [[Worst(-np.inf, "", own[0].placing)] * 2 for own in lines]
    unfinished, their_choices = np.empty((0, len(lines), 2)), np.empty((0, len(lines), 2), np.intp)
    with (
        TemporaryFile() as store,
        _rows(out, labels, lines, unit, units.length, [vehicles, *inputs]) as write,
        tqdm(unit=" vehicles", unit_scale=True, disable=not progress, leave=False) as bar,
        closing(arrivals(reader, extent[1] - extent[0], bar.update)) as parts,
    ):
        for part in parts:
            if bar.n > count:  # the whole file was read first
                bar.reset(reader.count)
            extremes = np.full((len(part.vehicles.names), len(lines), 2), _NO_EXTREMES)
            choices = np.zeros(extremes.shape, np.intp)
            extremes[: len(unfinished)], choices[: len(unfinished)] = unfinished, their_choices
            for run in runs:
                for (section, choice), crossing in zip(run.slots, traced(run), strict=True):
                    before = extremes[:, section].copy()
                    history = finite(_crossed(crossing, part, extent, extremes[:, section], threads))
                    ripple = _RIPPLE * np.abs(history).max(initial=0) if reader.together else 0.0
                    lines[section][choice].spectrum.add(history, ripple)
                    choices[:, section][extremes[:, section] != before] = choice
            require_stable_under(system, part.vehicles)
            for watch in watches:
                watch.add(part, threads)
            names = part.vehicles.names[: part.finished]
            extremes, unfinished = np.split(extremes, [part.finished])
            choices, their_choices = np.split(choices, [part.finished])
            if names:
                _note_worst(worst, names, finite(extremes), choices, lines)
                write(names, extremes, choices)
                extremes.tofile(store)
            count, shared = count + len(names), shared + int((~part.alone[: part.finished]).sum())
            bar.update(len(names))
        store.flush()
        stored = np.memmap(store, np.float64, "r", shape=(count, len(lines), 2))
    for doubt in reader.doubts:
        warnings.warn(f"{vehicles}: {doubt}", stacklevel=3)  # at the call of Model.stream
    theory = system.theory if system.superposes else "linearised about the dead load"
    damaged = (own[0] if len(own) == 1 else max(own, key=lambda line: line.spectrum.damage()) for own in lines)
    counted = [Count(*line.spectrum.counted(), line.placing) for line in damaged]
    reading = reader.skipped, reader.skipped_records, reader.notes
    way = shared if reader.together else None, reader.why_apart
    found = Stream(effect, where, labels, theory, units, stored, worst, counted, reading, *way)
    return slack.told(found, [complaint for watch in watches for complaint in watch.complaints()])


def _planned(
    system: System, effect: str, where: Sections, members: Sequence[Member], offset: float | None, any_side: bool
) -> tuple[list[list[_Line]], list[_Run]]:
    """The lines that each section's extremes are taken over, and the runs that cover them, in order of offset."""
    lines: list[list[_Line]] = [[] for _ in where.x]
    runs: list[_Run] = []
    given = None if offset is None else [system.at_offset(offset).network.offset]
    has_width = system.stated_offset is not None
    for member in members:
        on, slots = where._replace(member=member), dict[tuple[float, bool], list[tuple[int, int]]]()
        jumps = _jumps(system, effect, on) if any_side else ()
        for section, own in enumerate(lines):
            offsets = map(float, given or system.offsets_across(effect, on.at(section)))
            for y, side in product(offsets, ("right", "left") if section in jumps else (None,)):
                slots.setdefault((y, side == "left"), []).append((section, len(own)))
                own.append(_Line(Placing(member.owner(effect), y if has_width else None, side), Spectrum()))
        if sum(map(len, lines)) > _MOST_LINES:
            cause = f"makes more than {_MOST_LINES:,} influence lines over all members and offsets"
            raise InputError(f"{cause}; give fewer sections, a member or an offset", "at")
        for (y, is_left), found in slots.items():
            at = on.among([section for section, _ in found])
            runs.append(_Run(y, at._replace(left=at.left | is_left), found))
    return lines, sorted(runs, key=lambda run: run.offset)


def _jumps(system: System, effect: str, where: Sections) -> set[int]:
    """Return the indices of the sections whose left side has another influence line than the right one."""
    if effect in where.member.gauges or not len(indices := on_jumps(system, (), where, [where.member])):
        return set()
    right, x = where.among(indices), divided(system.joints, 3)
    sides = right, right._replace(left=np.ones(len(indices), bool))
    offsets = system.offsets_across(effect, right.at(0))
    lines = np.array([[ordinates(system.at_offset(y), effect, at, x, 1) for y in offsets] for at in sides])
    return set(indices[np.abs(lines[0] - lines[1]).max(axis=(0, 2)) > _SAME_LINE * np.abs(lines).max()].tolist())


def _tracer(system: System, effect: str) -> Callable[[_Run], list[Crossing]]:
    """Only the latest run's lines are kept. All would take much memory, and tracing is quick beside crossing."""
    latest: tuple[_Run, System, list[Crossing]] | None = None

    def traced(run: _Run) -> list[Crossing]:
        nonlocal latest
        if latest is None or latest[0] is not run:
            moved = latest[1] if latest and latest[0].offset == run.offset else system.at_offset(run.offset)
            latest = run, moved, crossings(moved, effect, run.where)
        return latest[2]

    return traced


def _crossed(line: Crossing, part: Arrivals, extent: tuple[float, float], extremes: Floats, threads: int) -> Floats:
    """That part's history, as values among which are all reversals. It widens the `extremes`, by vehicle and sense."""
    compiled, chunks = CompiledArrivals(part, extent), dict[int, tuple[Floats, Floats]]()

    def work(start: int, end: int) -> None:
        chunks[part.first + start] = line.stream(compiled, part.first + start, part.first + end)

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
    out: Path | None, labels: Sequence[str], lines: list[list[_Line]], unit: str, length: str, inputs: Sequence[Path]
) -> Iterator[Callable[[list[str], Floats, Choices], None]]:
    """A row has the vehicle, all its extremes, and then the member and the offset of each."""
    if out is None:
        yield lambda names, extremes, choices: None
        return
    check_output(out, STREAM_TABLE, inputs)
    subjects = [(f"{sense} {label}", own) for label, own in zip(labels, lines, strict=True) for sense in ("max", "min")]
    placings = [
        (index, column.heading, np.array([*map(spreadsheet_cell, column.values)], object))
        for index, (subject, own) in enumerate(subjects)
        for column in placing_columns(f"{subject} ", [line.placing for line in own], length)
    ]
    with atomic_file(out) as file, io.TextIOWrapper(file, "utf-8", newline="") as text:
        writer = csv.writer(text, lineterminator="\n")
        writer.writerow(["vehicle", *(f"{name} [{unit}]" for name, _ in subjects), *(name for _, name, _ in placings)])

        def write(names: list[str], extremes: Floats, choices: Choices) -> None:
            chosen = choices.reshape(len(names), -1).T
            placed = (cells[chosen[index]] for index, _, cells in placings)
            values = extremes.reshape(len(names), -1).T.tolist()
            writer.writerows(zip(map(spreadsheet_cell, names), *values, *placed, strict=True))

        yield write


def _note_worst(
    worst: list[list[Worst]], names: list[str], extremes: Floats, choices: Choices, lines: list[list[_Line]]
) -> None:
    sizes = extremes * (1, -1)
    for (section, sense), vehicle in np.ndenumerate(sizes.argmax(axis=0)):
        if (size := float(sizes[vehicle, section, sense])) > worst[section][sense].size:
            placing = lines[section][choices[vehicle, section, sense]].placing
            worst[section][sense] = Worst(size, names[vehicle], placing)
