"""Checks records, turns them into vehicles, and keeps the account of what was read."""

from collections.abc import Generator, Mapping, Sequence
from dataclasses import replace
from itertools import compress
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...core.network import Floats
from ...errors import InputError, located, shown, spelt, unknown
from ...inputs.quantities import LARGEST, Units
from ...units import FORCE, GRAVITY, LENGTH
from .fixed import LAYOUTS, fixed_source
from .source import Options, Records, Source, Timing, listed
from .tables import table_source

_LAYOUTS = ("table", "no-header", *LAYOUTS)
# In m. No two wheels are closer, and the trailers of beams and turbine blades are shorter.
_CLOSEST, _FURTHEST = 0.2, 60.0
# In kN. A motorcycle's axle is heavier than the first, and the codes' heaviest axles are lighter than the second.
_LIGHTEST, _HEAVIEST = 0.3, 500.0
_LIGHTEST_VEHICLE = 0.98  # kN, or 100 kg. A motorcycle with its rider is heavier.
_LIGHTEST_LORRY = 20.0  # kN, on its heaviest axle. Tonnes that are taken for kN stay below it.
_SLOWEST, _FASTEST = 0.5, 600.0  # km/h: a crawling transporter is faster, and no train is
_DAY = 86_400.0
_LATEST = 1e11  # s, or 3,000 years. The rounding of a time then moves a vehicle by less than a millimetre.
_TELLING_TIMES = 10  # So many times are not all whole minutes by chance.
_MOST_LISTED = 1_000  # of the skipped records, so that memory stays bounded


class Batch(NamedTuple):
    """Vehicle i has the axles from `bounds[i]` up to `bounds[i + 1]`, each at a distance `behind` its first.

    `times` are in seconds and ascend. They and the `speeds` are empty where the vehicles cannot run together.
    """

    names: list[str]
    loads: Floats
    behind: Floats
    bounds: NDArray[np.intp]
    directions: Floats
    times: Floats
    speeds: Floats

    def since(self, first: int) -> "Batch":
        axle = self.bounds[first]
        by_vehicle = self.directions[first:], self.times[first:], self.speeds[first:]
        return Batch(self.names[first:], self.loads[axle:], self.behind[axle:], self.bounds[first:] - axle, *by_vehicle)

    def joined(self, later: "Batch") -> "Batch":
        later = later._replace(bounds=later.bounds[1:] + self.bounds[-1])
        arrays: list[Any] = [np.concatenate(pair) for pair in zip(self[1:], later[1:], strict=True)]
        return Batch(self.names + later.names, *arrays)


class Reader:
    """Reads a file once. The account is complete when `batches` has ended.

    Attributes:
        count, skipped: of the vehicles that were read, and of the bad records that were not.
        skipped_records: the line and the cause of each, up to a limit.
        doubts: warnings.
        together: whether the vehicles so far can run together. Unless that `is_required`, it may turn false late.
        why_apart: why they cannot, if the file has times.
    """

    def __init__(self, path: Path, options: Options, units: Units) -> None:
        if (layout := spelt(options.layout, _LAYOUTS)) is None:
            raise InputError(unknown("layout", options.layout, _LAYOUTS), "layout")
        for key in ("axle_unit", "spacing_unit", "speed_unit"):
            if not isinstance(unit := getattr(options, key), str | None):
                raise InputError(f"must be text, not {shown(unit)}", key)
        together = None if options.together is None else bool(options.together)
        for key in ("time_column", "speed_column", "speed_unit"):
            if getattr(options, key) is not None:
                if together is False:
                    raise InputError("is only for vehicles that run together", key)
                together = True
        self.path, self._options, self._units = path, replace(options, layout=layout, together=together), units
        self.is_required, self.together, self.why_apart = bool(together), together is not False, ""
        self._kN, self._metre = (units.factor_from(Units(), dimension) for dimension in (FORCE, LENGTH))
        self.count = self.skipped = self._weightless = self._odd = 0
        self._heaviest, self._first_odd = 0.0, ""
        self._first_day: float | None = None
        self._latest, self._latest_line, self._has_fractions = -np.inf, 0, False  # of the times so far
        self._has_seconds = self._has_ties = False
        self.skipped_records: list[str] = []
        self.doubts: list[str] = []

    def batches(self) -> Generator[Batch, None, None]:
        opened = fixed_source if self._options.layout in LAYOUTS else table_source
        with located(file=str(self.path)), opened(self.path, self._options, self._units) as source:
            self._source = source
            if not source.timing_note:
                self.run_apart(source.untimed)
            directions = _directions(self._options, source.directions)
            for records in source.batches:
                if (batch := self._vehicles(records, source, directions)).names:
                    yield batch
            if not self.count:
                first = f"; {self.skipped:,} bad, such as {self.skipped_records[0]}" if self.skipped else ""
                raise InputError(f"has no vehicles{first}")
        self._close_account(source)

    def run_apart(self, cause: str) -> None:
        self.together, self.why_apart = False, cause

    def _vehicles(self, records: Records, source: Source, codes: Mapping[str, float]) -> Batch:
        size = len(records.lines)
        directions = np.ones(size)
        if records.codes is not None:
            meant = {code: codes.get(code.lower(), 0.0) for code in set(records.codes)}
            directions = np.fromiter(map(meant.__getitem__, records.codes), float, size)
        # A vehicle ends with its last spacing, since its last axle may weigh 0 like the padding.
        counts = _lengths(records.spacings) + 1
        columns = records.axles.shape[1]
        axles = np.full((size, max(columns, records.spacings.shape[1] + 1)), np.nan)
        axles[:, :columns] = records.axles
        is_axle = np.arange(axles.shape[1]) < counts[:, None]
        last = axles[np.arange(size), counts - 1]
        weightless = (last == 0) & (counts > 1)

        faults = self._faults(records, source, counts, np.where(weightless, counts - 1, counts), last)
        for index in np.flatnonzero(directions == 0).tolist():
            cause = f"unknown code {(records.codes or [])[index]!r:.40}; list the codes with --forward and --backward"
            faults.setdefault(index, InputError(cause, f"line {records.lines[index]}, direction"))
        times, speeds = self._timed(records, faults)
        good = np.ones(size, bool)
        good[list(faults)] = False
        before = self.count + self.skipped
        self._skip([faults[index] for index in sorted(faults)])

        is_axle &= good[:, None]
        behind = np.zeros(axles.shape)
        np.cumsum(
            np.where(good[:, None], records.spacings, 0), axis=1, out=behind[:, 1 : records.spacings.shape[1] + 1]
        )
        names = records.names or map(str, range(before + 1, before + size + 1))
        self.count += int(good.sum())
        self._weightless += int((weightless & good).sum())
        self._note_weights(np.where(is_axle, axles, 0), records.lines)
        bounds = np.concatenate([[0], np.cumsum(counts[good])]).astype(np.intp)
        kept = list(compress(names, good.tolist()))
        return Batch(kept, axles[is_axle], behind[is_axle], bounds, directions[good], times, speeds)

    def _timed(self, records: Records, faults: dict[int, InputError]) -> tuple[Floats, Floats]:
        """The times and speeds of the good records. A bad one spoils its record only if they must run together."""
        if records.timing and self.together:
            found = faults if self.is_required else dict(faults)
            timing = records.timing(found)
            times = self._times(timing, records.lines, found)
            if len(found) == len(faults):
                return times, np.delete(timing.speeds, list(faults))
            self.run_apart(str(found[min(found.keys() - faults.keys())]))
        return np.empty(0), np.empty(0)

    def _times(self, timing: Timing, lines: Sequence[int], faults: dict[int, InputError]) -> Floats:
        """Of the good records, in seconds from the start of the first day. It adds to the `faults`."""
        speeds = 3.6 * timing.speeds / self._metre
        for index in np.flatnonzero(~((speeds >= _SLOWEST) & (speeds <= _FASTEST))).tolist():
            cause = f"must be from {_SLOWEST:g} to {_FASTEST:g} km/h, not {speeds[index]:.6g} km/h"
            faults.setdefault(index, InputError(cause, f"line {lines[index]}, speed"))
        for index in np.flatnonzero(np.abs(timing.seconds) > _LATEST).tolist():
            cause = f"is more than {_LATEST:g} seconds; put its unit in the heading, as in time [ms]"
            faults.setdefault(index, InputError(cause, f"line {lines[index]}, time"))
        good = np.delete(np.arange(len(lines)), list(faults))
        if not len(good):
            return np.empty(0)
        if self._first_day is None:
            self._first_day = float(timing.days[good[0]])
        times = _DAY * (timing.days[good] - self._first_day) + timing.seconds[good]
        latest = np.maximum.accumulate(np.maximum(times, self._latest))
        in_order = times == latest
        last_in_order = np.maximum.accumulate(np.where(in_order, np.asarray(lines)[good], self._latest_line))
        for index in np.flatnonzero(~in_order).tolist():
            cause = f"is {latest[index] - times[index]:.6g} s before that of line {last_in_order[index]}"
            key = f"line {lines[good[index]]}, time"
            faults[int(good[index])] = InputError(f"{cause}; sort the records by time, with their dates", key)
        self._has_seconds |= bool((times.round(3) % 60).any())
        self._has_ties |= bool((np.diff(times, prepend=self._latest) == 0).any())
        self._latest, self._latest_line = latest[-1], int(last_in_order[-1])
        self._has_fractions |= bool((times % 1).any())
        return times[in_order]

    def _faults(
        self, records: Records, source: Source, counts: NDArray[np.intp], loaded: NDArray[np.intp], last: Floats
    ) -> dict[int, InputError]:
        """The first of each bad record. By their spacings they have `counts` axles, of which `loaded` must weigh."""
        faults, lines = dict(records.faults), records.lines
        found = _lengths(records.axles)
        for kind, values, lengths, headings in (
            ("axle", records.axles, found, source.axle_headings),
            ("spacing", records.spacings, counts - 1, source.spacing_headings),
        ):
            wrong = ~((values > 0) & (values <= LARGEST)) & (np.arange(values.shape[1]) < lengths[:, None])
            for index, place in np.argwhere(wrong).tolist():
                cause = "is missing" if np.isnan(values[index, place]) else "must be a positive number"
                faults.setdefault(index, InputError(cause, _cell(lines[index], kind, place, headings)))
        for index in np.flatnonzero((found != loaded) | np.isnan(last)).tolist():
            cause = f"has {found[index]} axle(s) and {counts[index] - 1} spacing(s)"
            cause = cause if found[index] else "has no axle loads; if it is no vehicle, remove it"
            faults.setdefault(index, InputError(cause, f"line {lines[index]}"))
        # One axle may be missing if it is the last and weighs 0, as its spacing then often is 0 too.
        padded = np.pad(records.axles, ((0, 0), (0, 1)), constant_values=np.nan)
        allowed = np.maximum(counts, found + (padded[np.arange(len(found)), found] == 0))
        for index in np.flatnonzero(records.counts > allowed).tolist():
            cause = f"says that it has {records.counts[index]:g} axles, but gives {counts[index]}"
            faults.setdefault(index, InputError(cause, f"line {lines[index]}"))
        spacings = records.spacings
        absurd = (spacings > 0) & ((spacings < _CLOSEST * self._metre) | (spacings > _FURTHEST * self._metre))
        for index, place in np.argwhere(absurd).tolist():
            cause = (
                f"no vehicle has a spacing of {spacings[index, place]:.6g} {self._units.length}; "
                "check the unit, and give it in the heading or with --spacing-unit"
            )
            faults.setdefault(index, InputError(cause, _cell(lines[index], "spacing", place, source.spacing_headings)))
        with np.errstate(over="ignore", invalid="ignore"):
            weights = np.fmax(records.axles, 0).sum(axis=1)
        for index in np.flatnonzero(weights < _LIGHTEST_VEHICLE * self._kN).tolist():
            cause = (
                f"no vehicle weighs only {1000 * weights[index] / self._kN / GRAVITY:.3g} kg; "
                "check the unit, and write thousands without a separator"
            )
            faults.setdefault(index, InputError(cause, f"line {lines[index]}"))
        return faults

    def _skip(self, faults: list[InputError]) -> None:
        if faults and not self._options.skip_bad:
            raise faults[0]
        self.skipped += len(faults)
        self.skipped_records += map(str, faults[: _MOST_LISTED - len(self.skipped_records)])

    def _note_weights(self, axles: Floats, lines: Sequence[int]) -> None:
        self._heaviest = max(self._heaviest, axles.max(initial=0))
        odd = (axles > _HEAVIEST * self._kN) | ((axles > 0) & (axles < _LIGHTEST * self._kN))
        self._odd += int(odd.any(axis=1).sum())
        if self._odd and not self._first_odd:
            index, place = np.argwhere(odd)[0]
            self._first_odd = f"{axles[index, place]:.6g} {self._units.force} on line {lines[index]}"

    @property
    def notes(self) -> list[str]:
        """How the file was read."""
        notes = [f"read {self.count:,} vehicle(s): {self._source.units}", *self._source.notes]
        if self._weightless:
            notes.append(f"the last axle of {self._weightless:,} vehicle(s) weighs 0")
        if self.together:
            notes.append(f"the vehicles run together: {self._source.timing_note}")
            if not self._has_fractions:
                notes.append("all times are whole seconds; if they were rounded, the gaps between vehicles are rough")
        elif self.why_apart:
            notes.append(f"the vehicles run one at a time, since they cannot run together: {self.why_apart}")
        if self.skipped:
            some = f", of which the first {_MOST_LISTED:,} are listed" * (self.skipped > _MOST_LISTED)
            notes.append(f"skipped {self.skipped:,} bad record(s){some}")
        return notes

    def _close_account(self, source: Source) -> None:
        is_coarse = self._has_ties and not self._has_seconds and self.count >= _TELLING_TIMES
        if is_coarse and self.together and not self.is_required:
            self.run_apart("the times are whole minutes, so they would put each minute's vehicles on top of each other")
        self.doubts = list(source.doubts)
        if self._odd:
            self.doubts.append(
                f"{self._odd:,} vehicle(s) have an unlikely axle weight, such as {self._first_odd}; check the unit"
            )
        elif self._heaviest < _LIGHTEST_LORRY * self._kN:
            self.doubts.append(
                f"the heaviest axle weighs only {self._heaviest:.6g} {self._units.force}; check the unit"
            )


def _directions(options: Options, usual: Mapping[str, float]) -> Mapping[str, float]:
    """1 or -1, by the code in lower case. Codes that are given replace the usual ones."""
    if options.forward is None and options.backward is None:
        return usual
    forward, backward = (
        set() if given is None else {code.lower() for code in listed(given, key)}
        for key, given in (("forward", options.forward), ("backward", options.backward))
    )
    if both := forward & backward:
        raise InputError(f"{min(both)!r} is also a code for forward", "backward")
    return dict.fromkeys(forward, 1.0) | dict.fromkeys(backward, -1.0)


def _lengths(values: Floats) -> NDArray[np.intp]:
    """Of each row, up to the last value that is neither NaN nor zero: shorter vehicles are padded with either."""
    return ((np.abs(values) > 0) * np.arange(1, values.shape[1] + 1)).max(axis=1, initial=0)


def _cell(line: int, kind: str, place: int, headings: Sequence[str]) -> str:
    return f"line {line}, {headings[place] if headings else f'{kind} {place + 1}'}"
