"""What every layout of recorded vehicles is told, and what it gives."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from ...core.network import Floats
from ...errors import InputError, shown
from ...inputs import limits

Layout = Literal["table", "no-header", "mon", "tmg", "castor", "bedit", "ditis"]
Words = str | Sequence[str] | None
_MOST_WORDS = 2 * limits.AXLES  # a column for each wheel


@dataclass(frozen=True)
class Options:
    """How to read a file. `Model.stream` describes them."""

    layout: str = "table"
    sheet: str | None = None
    axle_columns: Words = None
    wheel_columns: Words = None
    spacing_columns: Words = None
    name_column: str | None = None
    direction_column: str | None = None
    axle_unit: str | None = None
    spacing_unit: str | None = None
    forward: Words = None
    backward: Words = None
    skip_bad: bool = False
    together: bool | None = None
    time_column: str | None = None
    speed_column: str | None = None
    speed_unit: str | None = None


class Timing(NamedTuple):
    """By record: the day, the seconds from its start, and the speed in the model's lengths a second."""

    days: Floats
    seconds: Floats
    speeds: Floats


class Records(NamedTuple):
    """Records as the file has them, but in the model's units. Record i is on `lines[i]`.

    `axles` and `spacings` are by record and place, with NaN for padding. `counts` are the numbers of axles that
    the records state, with NaN for none. `codes` give the directions. Those in `faults` could not be read.
    `timing` reads their times and speeds, if the file has them, and adds to the faults that it is given.
    """

    lines: Sequence[int]
    names: list[str] | None
    axles: Floats
    spacings: Floats
    counts: Floats
    codes: list[str] | None
    faults: dict[int, InputError]
    timing: Callable[[dict[int, InputError]], Timing] | None = None


class Source(NamedTuple):
    """An open file. `units` and `notes` tell the user how it is read, and `doubts` are warnings.

    `timing_note` tells how times and speeds are read. `untimed` tells why they cannot be, though there are times.
    """

    batches: Iterator[Records]
    units: str
    directions: Mapping[str, float]
    notes: Sequence[str] = ()
    doubts: Sequence[str] = ()
    axle_headings: Sequence[str] = ()
    spacing_headings: Sequence[str] = ()
    timing_note: str = ""
    untimed: str = ""


def listed(given: object, key: str) -> list[str]:
    """An option's words: a list, or text with commas between them. Numbers count as words."""
    words = given.split(",") if isinstance(given, str) else [given] if isinstance(given, int) else given
    if isinstance(words, Sequence) and words[_MOST_WORDS:]:
        raise InputError(f"has too many values; the most is {_MOST_WORDS:,}", key)
    if not isinstance(words, Sequence) or not all(isinstance(word, str | int) for word in words):
        raise InputError(f"must be text, or a list of it, not {shown(given)}", key)
    return [str(word).strip() for word in words]
