"""What every layout of recorded vehicles is told, and what it gives."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from ...core.network import Floats
from ...errors import InputError, shown

Layout = Literal["table", "no-header", "mon", "tmg"]
Words = str | Sequence[str] | None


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
    `timing` is read only for vehicles that run together.
    """

    lines: Sequence[int]
    names: list[str] | None
    axles: Floats
    spacings: Floats
    counts: Floats
    codes: list[str] | None
    faults: dict[int, InputError]
    timing: Timing | None = None


class Source(NamedTuple):
    """An open file. `units` and `notes` tell the user how it is read, and `doubts` are warnings."""

    batches: Iterator[Records]
    units: str
    directions: Mapping[str, float]
    notes: Sequence[str] = ()
    doubts: Sequence[str] = ()
    axle_headings: Sequence[str] = ()
    spacing_headings: Sequence[str] = ()


def listed(given: object, key: str) -> list[str]:
    """An option's words: a list, or text with commas between them. Numbers count as words."""
    words = given.split(",") if isinstance(given, str) else [given] if isinstance(given, int) else given
    if not isinstance(words, Sequence) or not all(isinstance(word, str | int) for word in words):
        raise InputError(f"must be text, or a list of it, not {shown(given)}", key)
    return [str(word).strip() for word in words]
