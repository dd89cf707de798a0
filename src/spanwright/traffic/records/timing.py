"""When the vehicles of a table arrive, and how fast they are."""

import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from datetime import date, datetime
from math import isfinite, nan

import numpy as np

from ...errors import InputError, located, shown
from ...inputs.measures import split_unit
from ...inputs.quantities import Units
from ...inputs.table_files import InputTable
from ...units import LENGTH, METRES
from .headings import place_of, usual_place
from .source import Options, Timing, listed

_HOUR, _MILE = 3600.0, 5280 * METRES["ft"]
_SPEEDS = {"km/h": 1e3 / _HOUR, "kph": 1e3 / _HOUR, "kmh": 1e3 / _HOUR, "kmph": 1e3 / _HOUR, "mph": _MILE / _HOUR}
_SPEEDS |= {"m/s": 1.0, "ft/s": METRES["ft"]}
_TIMES = {"s": 1.0, "sec": 1.0, "seconds": 1.0, "ms": 1e-3, "min": 60.0, "h": _HOUR}
_TIMES |= {"d": 24 * _HOUR, "days": 24 * _HOUR}
_PACKED = "hhmmss"  # in place of a unit, for a time of day without its colons
# Patterns for a heading's letters, in the order of preference.
_TIME = (
    rf"(arrival|entry)?time(stamp|ofday)?({'|'.join(_TIMES)}|{_PACKED})?",
    "date(and)?time",
    f"arrival|t|{_PACKED}|wimts",
)
_DATE = ("date(yyyymmdd)?|yyyymmdd|jjjjmmtt",)
_SPEED = (r"(veh|vehicle)?(speed|velocity)(kmp?h|kph|mph|ms|fts)?", "v|wimv")
_SIWIM_SPEED = {"wim.v": "m/s"}
_CLOCK = re.compile(r"([01]?\d|2[0-3]):([0-5]\d):([0-5]\d(?:[.,]\d+)?)", re.ASCII)
_PACKED_CLOCK = re.compile(r"([01]\d|2[0-3])([0-5]\d)([0-5]\d(?:[.,]\d+)?)", re.ASCII)
# A date and time without separators, or with SiWIM's dashes.
_PACKED_INSTANT = re.compile(r"((?:19|20)\d\d)(-?)(\d\d)\2(\d\d)[-T ]?(\d\d)\2(\d\d)\2(\d\d)(?:[-.](\d+))?", re.ASCII)
_HAS_SECONDS = re.compile(r"\d{4}-\d\d-\d\d[T ]\d\d:\d\d:\d\d", re.ASCII)
_FORMS = "seconds, 08:10:05.25 or 2024-06-04 08:10:05.25"
_FIRST_SERIAL, _LAST_SERIAL = 25_569, 73_051  # Excel's numbers of the first days of 1970 and 2100
_SERIAL_ZERO = date(1899, 12, 30).toordinal()
_DENSEST = 0.02  # s between vehicles on average. No road carries so many, so numbers that are closer are days.
# Among so many different seconds, a count of seconds would have some that end in 60 to 99.
_TELLING_SECONDS = 20


def speed_size(unit: str, units: Units) -> float:
    """In the model's lengths a second."""
    if (size := _size(unit, _SPEEDS)) is None:
        raise InputError(f"must be km/h, m/s, mph or ft/s, or have a scale as in '0.1 km/h'; not {shown(unit)}")
    return size * units.factor_from(Units(), LENGTH)


def _size(unit: str, sizes: Mapping[str, float]) -> float | None:
    scale, name = split_unit(unit.strip("[]() "))
    return scale * sizes[name.lower()] if name.lower() in sizes and 0 < scale < float("inf") else None


def seems_timed(header: Sequence[str]) -> bool:
    """Whether it has a column of times or one of speeds. The other may have a heading that is not known."""
    return usual_place(header, None, "", _TIME + _SPEED) is not None


class TimingColumns:
    """`places` are the columns that it reads, and `note` tells the user how."""

    def __init__(self, table: InputTable, options: Options, units: Units, has_record_first: bool) -> None:
        self._table, self._has_record_first, header = table, has_record_first, table.header
        self._date, self._time = _time_places(header, options.time_column)
        if (speed := usual_place(header, options.speed_column, "speed_column", _SPEED)) is None:
            raise InputError(
                "has no column of speeds, which vehicles need to run together; name it with --speed-column"
            )
        self._speed, self._form = speed, ""
        self.places = [place for place in (self._date, self._time, speed) if place is not None]
        if len(set(self.places)) < len(self.places):
            raise InputError("is chosen twice", header[self._time])

        with located("speed_unit"):
            given = {} if options.speed_unit is None else {speed_size(options.speed_unit, units): options.speed_unit}
        with located(header[speed]):
            # Beside the option, what is no unit is a remark, as in Speed (radar).
            stated = [unit for unit in self._units(speed, _SPEEDS) if not given or _size(unit, _SPEEDS)]
            given = {speed_size(unit, units): unit for unit in stated} | given
            if len(given) > 1:
                raise InputError(f"is given two units, {' and '.join(given.values())}")
            if not given and (implied := _SIWIM_SPEED.get(header[speed].lower())):
                given = {speed_size(implied, units): implied}
            if not given:
                raise InputError("has no unit; put it in the heading, as in speed [km/h], or give --speed-unit")
        ((self._speed_size, speed_unit),) = given.items()
        self._speed_unit = speed_unit
        with located(header[self._time]):
            self._time_unit = time_unit = self._unit_of_times()
        self._time_size = _size(time_unit, _TIMES)
        times = " and ".join(repr(header[place]) for place in self.places[:-1])
        in_unit = f" (numbers are in {time_unit})" if self._time_size or time_unit == _PACKED else ""
        self.note = f"times from {times}{in_unit}; speeds from {header[speed]!r} in {speed_unit}"

    def _unit_of_times(self) -> str:
        """What a time that is a number counts. Spreadsheets write days, and some stations HHMMSS, without saying so."""
        heading = self._table.header[self._time].lower()
        if _PACKED in heading:
            return _PACKED
        if stated := self._units(self._time, _TIMES):
            return stated[0]
        cells = [cell for cell in self._table.sample(self._time) if re.fullmatch(r"\d{1,15}([.,]\d+)?", cell)]
        unsaid = "s" if self._date is None else ""
        if not cells:
            return unsaid
        times = np.array([float(cell.replace(",", ".")) for cell in cells])
        is_serial, gap = times.min() >= _FIRST_SERIAL and times.max() < _LAST_SERIAL, np.ptp(times) / len(times)
        is_fine = any(re.search(r"[.,]\d{4}", cell) for cell in cells)  # stations count milliseconds at most
        if (is_serial and "date" in heading) or (is_fine and times.max() < 1 and self._date is not None):
            return "days"
        if is_fine and (is_serial or times.max() < 1) and 0 < gap < _DENSEST:
            return "days"
        if is_fine and is_serial and 0 < gap < 1:
            raise InputError("could be seconds, or Excel's serial dates; add [s] or [days] to the heading")
        # Within one minute both readings give the same gaps.
        if all(map(_packed_clock, cells)) and (np.ptp(times // 100) or self._date is not None):
            is_padded = any(re.match(r"0\d{5}", cell) for cell in cells)
            if is_padded or len(np.unique(times // 1 % 100)) >= _TELLING_SECONDS:
                return _PACKED
            if times.max() >= 10_000:
                raise InputError("could be seconds, or times of day as HHMMSS; add [s] or [hhmmss] to the heading")
        return unsaid

    def _units(self, place: int, sizes: Mapping[str, float]) -> list[str]:
        """Whatever its heading has in brackets; and known units at the end of that, or in the cells near it."""
        heading = self._table.header[place]
        around = [row[place] for row in self._table.above if place < len(row)]
        for cell in self._table.first[place : place + 1]:
            # In a row of units 0.1 m/s is a scale, but in a record 80 km/h is a speed with its unit.
            around.append(re.sub(r"^[\d.,]+\s*", "", cell) if self._has_record_first else cell)
        ending = re.split(r"(?i)[\s_]+|(?<=time)|(?<=speed)", heading)[1:][-1:]
        known = [text for text in [*ending, *around] if _size(text, sizes)]
        return re.findall(r"[\[(]([^\[\]()]+)[\])]", heading) or known

    def read(self, texts: Mapping[int, Sequence[str]], lines: Sequence[int], faults: dict[int, InputError]) -> Timing:
        """`texts` are by place. It adds to the `faults`."""
        found, header = np.full((len(lines), 3), np.nan), self._table.header
        dates = [""] * len(lines) if self._date is None else texts[self._date]
        for index, (day, time, speed) in enumerate(zip(dates, texts[self._time], texts[self._speed], strict=True)):
            place = self._speed
            try:
                value = self._number(speed, self._speed_unit)
                if value is None:
                    raise InputError(f"must be a finite number, not {speed!r:.40}")
                place = self._time
                found[index] = *self._instant(day, time), value * self._speed_size
            except InputError as error:
                faults.setdefault(index, InputError(error.cause, f"line {lines[index]}, {header[place]}"))
        return Timing(*found.T)

    def _number(self, cell: str, unit: str) -> float | None:
        """The cell may repeat its column's unit."""
        if not cell:
            raise InputError("is missing")
        value, own = self._table.as_measure(cell) or (nan, "")
        return value if isfinite(value) and own.lower() in ("", unit.lower()) else None

    def _instant(self, day: str, time: str) -> tuple[float, float]:
        """The day, and the seconds from its start. All of a file's times must have one form."""
        if clock := _CLOCK.fullmatch(time) or (self._time_unit == _PACKED and _packed_clock(time)):
            form, days = "a time of day", 0 if self._date is None else _day(day)
            seconds = _HOUR * int(clock[1]) + 60 * int(clock[2]) + float(clock[3].replace(",", "."))
        elif instant := _dated(time):
            offset = instant.utcoffset()
            form, days = "a date and time" + " with its zone" * (offset is not None), instant.toordinal()
            seconds = _HOUR * instant.hour + 60 * instant.minute + instant.second + instant.microsecond / 1e6
            seconds -= offset.total_seconds() if offset else 0.0
        elif self._time_unit == _PACKED:
            raise InputError(f"must be a time of day as HHMMSS, not {time!r:.40}")
        elif (number := self._number(time, self._time_unit)) is None:
            raise InputError(f"must be {_FORMS}, not {time!r:.40}")
        elif self._time_size is None:
            raise InputError("is a number, so the heading's unit must be s, ms, min, h, days or hhmmss")
        elif self._date is None:
            form, days, seconds = "a number", 0, number * self._time_size
        elif 0 <= (seconds := number * self._time_size) <= 24 * _HOUR:
            form, days = "a number", _day(day)
        else:
            raise InputError(f"beside a date it must be a time of day such as 08:10:05.25, not {time!r:.40}")
        self._form = self._form or form
        if form != self._form:
            raise InputError(f"is {form}, but the first time is {self._form}")
        return days, seconds


def _time_places(header: Sequence[str], given: str | None) -> tuple[int | None, int]:
    """Of the date, if that has a column of its own, and of the time."""
    if given is None:
        if (time := usual_place(header, None, "", _TIME)) is None:
            raise InputError("has no column of times, which vehicles need to run together; name it with --time-column")
        return usual_place(header, None, "", _DATE), time
    places = [place_of(header, name, "time_column") for name in listed(given, "time_column")]
    if not 1 <= len(places) <= 2:
        raise InputError("must be one column, or that of the date and that of the time", "time_column")
    return places[0] if len(places) == 2 else None, places[-1]


def _packed_clock(text: str) -> re.Match[str] | None:
    """A spreadsheet drops the leading zeros."""
    return _PACKED_CLOCK.fullmatch(re.sub(r"^\d+", lambda digits: digits[0].zfill(6), text))


def _dated(text: str) -> datetime | None:
    if packed := _PACKED_INSTANT.fullmatch(text):
        text = packed.expand(r"\1-\3-\4 \5:\6:\7.\g<8>0")
    if _HAS_SECONDS.match(text):
        with suppress(ValueError):
            return datetime.fromisoformat(text)
    return None


def _day(text: str) -> int:
    """With slashes, nothing tells the day from the month. A workbook gives a date with its midnight."""
    with suppress(ValueError):
        return date.fromisoformat(text.removesuffix(" 00:00:00")).toordinal()
    if re.fullmatch(r"[0-9]{5}", text) and _FIRST_SERIAL <= int(text) < _LAST_SERIAL:
        return _SERIAL_ZERO + int(text)
    raise InputError(f"needs a date such as 2024-06-04, not {text!r:.40}")
