"""Recorded vehicles in fixed widths: MON, CASTOR, BeDIT, DITIS, and FHWA's weight records."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from functools import partial
from itertools import accumulate, chain, islice, pairwise
from pathlib import Path
from typing import NamedTuple

import numpy as np

from ...core.network import Floats
from ...errors import InputError, located
from ...files import opened_text
from ...inputs.csv_files import lines_of
from ...inputs.measures import size_of
from ...inputs.quantities import Units
from .column_units import QUANTITIES
from .source import Options, Records, Source, Timing
from .timing import speed_size

_BATCH, _SAMPLE = 2_000, 100
_MOST_AXLES = 99  # the count has two digits
# The gross weight is the sum of the axles, but for rounding. A record that is further off has slipped in its columns.
_GROSS_SHARE, _ROUNDING_PER_AXLE = 0.05, 1.0
_PADDING = " \t\r\n\ufeff\x1a"  # with a byte-order mark where files were joined, and DOS's end of file


class _Clock(NamedTuple):
    """Where a record has its instant and its speed. The seconds and their decimals are one field, of `ticks`."""

    day: slice
    month: slice
    year: slice
    hour: slice
    minute: slice
    ticks: slice
    ticks_a_second: int
    speed: slice
    speed_unit: str
    has_real_dates: bool


def _clock(start: int, year_width: int, decimals: int, speed: int, speed_unit: str, has_real_dates: bool) -> _Clock:
    """The fields of the instant follow each other from `start`. The speed has three digits from `speed`."""
    edges = pairwise(accumulate((2, 2, year_width, 2, 2, 2 + decimals), initial=start))
    day, month, year, hour, minute, ticks = (slice(*pair) for pair in edges)
    speeds = slice(speed, speed + 3)
    return _Clock(day, month, year, hour, minute, ticks, 10**decimals, speeds, speed_unit, has_real_dates)


class _Layout(NamedTuple):
    """Fields are slices of the line. From `start` on come by turns an axle and a spacing, of these widths."""

    title: str
    direction: slice
    axle_count: slice
    start: int
    axle_width: int
    spacing_width: int
    axle_unit: str
    spacing_unit: str
    directions: Mapping[str, float]
    name: slice | None = None
    gross: slice | None = None
    vehicle_class: slice | None = None
    letter: str = ""
    clock: _Clock | None = None
    track_width: int = 0  # of a field between each axle and its spacing


# The points of the compass, clockwise from north, so that opposite directions differ by 4.
_COMPASS = {str(code): 1.0 if code <= 4 else -1.0 for code in range(1, 9)}
_FROM_0, _FROM_1 = {"0": 1.0, "1": -1.0}, {"1": 1.0, "2": -1.0}
_MON = _Layout(
    "MON",
    slice(45, 46),
    slice(26, 28),
    50,
    5,
    5,
    "kg",
    "mm",
    _FROM_0,
    slice(0, 9),
    clock=_clock(9, 4, 3, 36, "km/h", True),
)
_SHORT_YEAR, _LONG_YEAR = _clock(4, 2, 2, 18, "0.1 m/s", False), _clock(4, 4, 2, 20, "0.1 m/s", False)
_CASTOR = _Layout("CASTOR", slice(29, 30), slice(28, 29), 34, 3, 2, "100 kg", "0.1 m", _FROM_1, clock=_SHORT_YEAR)
_BEDIT = _Layout("BeDIT", slice(30, 31), slice(28, 30), 35, 3, 3, "100 kg", "0.1 m", _FROM_0, clock=_SHORT_YEAR)
_DITIS = _Layout(
    "DITIS", slice(32, 33), slice(30, 32), 37, 3, 3, "100 kg", "0.1 m", _FROM_1, clock=_LONG_YEAR, track_width=3
)
_TMG_2013 = _Layout(
    "TMG 2013", slice(9, 10), slice(32, 34), 34, 5, 4, "lb", "0.1 ft", _COMPASS, None, slice(26, 32), slice(21, 23), "W"
)
_TMG_2001 = _Layout(
    "TMG 2001",
    slice(9, 10),
    slice(28, 30),
    30,
    3,
    3,
    "100 kg",
    "0.1 m",
    _COMPASS,
    None,
    slice(24, 28),
    slice(19, 21),
    "W",
)
LAYOUTS = {"mon": (_MON,), "tmg": (_TMG_2013, _TMG_2001), "castor": (_CASTOR,), "bedit": (_BEDIT,), "ditis": (_DITIS,)}
_NO_VEHICLE = frozenset({"m", "d", "-1", "0", "00"})  # classes that mark an hour without data, or without trucks
_WIDTHS_OF_PIPED = (1, 2, 6, 1, 1, 4, 2, 2, 2, 2, 3, 6, 2)
_STATION = 2


@contextmanager
def fixed_source(path: Path, options: Options, units: Units) -> Iterator[Source]:
    for key in (
        "sheet",
        "axle_columns",
        "wheel_columns",
        "spacing_columns",
        "name_column",
        "direction_column",
        "time_column",
        "speed_column",
    ):
        if getattr(options, key) is not None:
            raise InputError(f"does not apply to the layout {options.layout}, whose columns are fixed", key)
    timer, untimed, clock = None, "", LAYOUTS[options.layout][0].clock
    if clock and options.together is not False:
        timer = _Timer(clock, options.speed_unit or clock.speed_unit, units)
    elif options.together is not False:
        untimed = "FHWA weight records give only the hour, and no speed"
        if options.together:
            raise InputError(f"{untimed}, so they cannot run together", "together")
    with opened_text(path) as text:
        lines = (
            (number, line) for number, raw in enumerate(lines_of(text), 1) if (line := _tidied(raw, options.layout))
        )
        sample = list(islice(lines, _SAMPLE))
        # Of a layout's editions, the one in which most records make sense.
        layout = min(LAYOUTS[options.layout], key=lambda layout: len(_records(sample, layout, 1.0, 1.0).faults))
        axle_unit, spacing_unit = options.axle_unit or layout.axle_unit, options.spacing_unit or layout.spacing_unit
        with located("axle_unit"):
            weight = size_of(axle_unit, QUANTITIES["axle"], units)
        with located("spacing_unit"):
            length = size_of(spacing_unit, QUANTITIES["spacing"], units)
        every = chain(sample, lines)
        yield Source(
            (_records(batch, layout, weight, length, timer) for batch in iter(lambda: list(islice(every, _BATCH)), [])),
            f"axles in {axle_unit}; spacings in {spacing_unit} ({layout.title})",
            layout.directions,
            timing_note=f"speeds in {timer.speed_unit}" if timer else "",
            untimed=untimed,
        )


def _tidied(line: str, layout: str) -> str:
    """A TMG record may have pipes between its fields, in place of the fixed widths."""
    line = line.rstrip(_PADDING).lstrip("\ufeff")
    if layout != "tmg" or "|" not in line:
        return line
    fields = [field.strip() for field in line.split("|")]
    fields[_STATION : _STATION + 1] = [""]  # here it may be longer
    widths = chain(_WIDTHS_OF_PIPED, (_TMG_2013.axle_width, _TMG_2013.spacing_width) * _MOST_AXLES)
    return "".join(f.rjust(w) if len(f) <= w else "?" * w for f, w in zip(fields, widths, strict=False)).rstrip()


def _records(
    numbered: list[tuple[int, str]], layout: _Layout, weight: float, length: float, timer: "_Timer | None" = None
) -> Records:
    """The two numbers are the sizes of the file's units."""
    numbered = [(number, line) for number, line in numbered if not _marks_an_hour(line, layout)]
    numbers, lines = [number for number, _ in numbered], [line for _, line in numbered]
    pitch = layout.axle_width + layout.track_width + layout.spacing_width
    pairs = min(max((max(map(len, lines), default=0) - layout.start) // pitch, 0) + 1, _MOST_AXLES + 1)
    width = layout.start + pairs * pitch
    padded = "".join(line[:width].ljust(width) for line in lines).encode("ascii", "replace")
    characters = np.frombuffer(padded, np.uint8).reshape(len(lines), width)
    by_turns = characters[:, layout.start :].reshape(len(lines), pairs, pitch)
    axles, spacings = _whole(by_turns[..., : layout.axle_width]), _whole(by_turns[..., -layout.spacing_width :])
    counts = _whole(characters[:, layout.axle_count])

    causes = {
        f"does not begin with {layout.letter}": np.array([not line.startswith(layout.letter) for line in lines], bool),
        f"has no number of axles in {_columns(layout.axle_count)}": ~np.isfinite(counts) | (counts == 0),
        "has an axle or a spacing that is cut short, or is not a whole number": np.isinf(axles).any(axis=1)
        | np.isinf(spacings).any(axis=1),
        "has more axles than it says": (np.nan_to_num(axles) * (np.arange(pairs) >= counts[:, None])).any(axis=1),
    }
    if layout.gross:
        gross, total = _whole(characters[:, layout.gross]), np.where(np.isfinite(axles), axles, 0).sum(axis=1)
        agrees = np.abs(total - gross) <= _GROSS_SHARE * total + _ROUNDING_PER_AXLE * np.minimum(counts, _MOST_AXLES)
        causes["has a gross weight that is not the sum of its axles"] = ~agrees
    faults: dict[int, InputError] = {}
    _add_faults(causes, layout.title, numbers, faults)
    timing = partial(timer.read, characters, layout.title, numbers) if timer else None
    spacings[np.arange(1, pairs + 1) >= counts[:, None]] = np.nan  # what follows the last axle is no spacing
    names = None if layout.name is None else [line[layout.name].strip() for line in lines]
    codes = [line[layout.direction] for line in lines]
    return Records(numbers, names, axles * weight, spacings * length, counts, codes, faults, timing)


def _add_faults(causes: Mapping[str, np.ndarray], title: str, lines: list[int], faults: dict[int, InputError]) -> None:
    for cause, found in causes.items():
        for index in np.flatnonzero(found).tolist():
            faults.setdefault(index, InputError(f"is no {title} record: it {cause}", f"line {lines[index]}"))


def _columns(field: slice) -> str:
    return f"column {field.stop}" if field.stop - field.start == 1 else f"columns {field.start + 1} to {field.stop}"


class _Timer:
    """Reads the times and speeds of one batch after another."""

    def __init__(self, clock: _Clock, speed_unit: str, units: Units) -> None:
        self._clock, self.speed_unit = clock, speed_unit
        with located("speed_unit"):
            self._speed_size = speed_size(speed_unit, units)
        self._last_date, self._last_day = np.zeros((2, 1), np.int64), 0

    def read(self, characters: np.ndarray, title: str, lines: list[int], faults: dict[int, InputError]) -> Timing:
        clock = self._clock
        fields = np.array([_whole(characters[:, field]) for field in clock[:6]])
        most = [31, 12, 9999, 23, 59, 61 * clock.ticks_a_second - 1]  # a minute may have a leap second
        is_valid = np.all([field <= limit for field, limit in zip(fields, most, strict=True)], axis=0)
        day, month, year, hour, minute, ticks = np.where(is_valid, fields, 1).astype(np.int64)
        months = 12 * year + month - 1
        if clock.has_real_dates:
            start = (months - 12 * 1970).astype("datetime64[M]")
            is_valid &= (month > 0) & ((start.astype("datetime64[D]") + (day - 1)).astype("datetime64[M]") == start)
        days, speeds = np.full(len(lines), np.nan), self._speed_size * _whole(characters[:, clock.speed])
        days[is_valid] = self._days(np.array([months, day])[:, is_valid])
        causes = {
            f"has no date and time in {_columns(slice(clock.day.start, clock.ticks.stop))}": ~is_valid,
            f"has no speed in {_columns(clock.speed)}": ~np.isfinite(speeds),
        }
        _add_faults(causes, title, lines, faults)
        return Timing(days, 3600 * hour + 60 * minute + ticks / clock.ticks_a_second, speeds)

    def _days(self, dates: np.ndarray) -> np.ndarray:
        """Numbers that keep the dates' order, and differ by 1 overnight. `dates` are a row of months and one of days.

        Simulated traffic has months of 25 days and years of 10 months, and a year of two digits turns from 99 to 0.
        """
        months, day = dates = np.hstack([self._last_date, dates])
        later = np.diff(months) % 1200
        is_next_month = (later == 1) | ((later == 3) & (months[1:] % 12 == 0))
        is_overnight = is_next_month & (day[:-1] >= 25) & (day[1:] <= 1)
        is_next_century = (months[:-1] // 12 == 99) & (months[1:] < 12)
        steps = np.where(is_overnight, 1, 32 * np.where(is_next_century, later, np.diff(months)) + np.diff(day))
        days = np.cumsum([self._last_day, *steps.tolist()])
        self._last_date, self._last_day = dates[:, -1:], days[-1]
        return days[1:]


def _marks_an_hour(line: str, layout: _Layout) -> bool:
    if layout.vehicle_class is None or not line.startswith(layout.letter):
        return False
    return line[layout.vehicle_class].strip().lower() in _NO_VEHICLE and not line[layout.axle_count.start :].strip(" 0")


def _whole(fields: np.ndarray) -> Floats:
    """The numbers whose characters are along the last axis. NaN for blanks; inf for all but right-justified digits."""
    value, begun, broken = np.zeros(fields.shape[:-1]), *np.zeros((2, *fields.shape[:-1]), bool)
    for character in np.moveaxis(fields, -1, 0):
        is_digit = (character >= ord("0")) & (character <= ord("9"))
        broken |= ~is_digit & (begun | (character != ord(" ")))
        begun |= is_digit
        value = 10 * value + is_digit * (character - ord("0"))
    return np.where(broken, np.inf, np.where(begun, value, np.nan))
