"""The loads behind every extreme of an envelope, as the movable section draws them."""

from collections.abc import Sequence
from typing import Any, TypeGuard

from ..analyses.envelope import Cause, Searches, searches_of
from ..core.parallel import in_chunks
from ..core.sections import Sections
from ..errors import printable
from ..inputs.quantities import Units
from ..loads import Load, Point, Uniform
from ..results.envelope import SENSES, Envelope, Sense
from .inputs import in_words

_MOST_IN_WORDS = 8
_FIRST_CHUNK = 8  # sections


def offsets_of(envelope: Envelope) -> list[float]:
    """Return the offsets of its traffic, or that of the axis if none moves."""
    return [offset for demand in searches_of(envelope).demands for offset in demand.offsets()] or [0.0]


def governing(envelope: Envelope, effect: str, where: Sections, floor: float) -> dict[Sense, list[Any]]:
    """Return the value and its loads for each of these sections. A value below `floor` is rounding."""
    searches = searches_of(envelope)
    values, count = searches.extremes(effect, where), len(where.x)
    offsets, extent = offsets_of(envelope), searches.system.network.extent
    found: dict[Sense, list[Any]] = {sense: [None] * count for sense in SENSES}

    def work(first: int, last: int) -> None:
        for index in range(first, last):
            for sense, row in SENSES.items():
                value, loads = values[row, index], _loads(searches, effect, where.at(index), sense)
                shown = 0.0 if abs(value) < floor else short(value)
                found[sense][index] = {"value": shown, **_on_line(loads, offsets, extent, envelope.units)}

    # A linear search of one section spends its time in Python, where threads only wait for each other.
    in_chunks(work, count, 1 if searches.system.superposes else searches.threads, _FIRST_CHUNK, "sections")
    return found


def short(value: float, digits: int = 7) -> float:
    return float(f"{value:.{digits}g}")


def _loads(searches: Searches, effect: str, where: Sections, sense: Sense) -> Sequence[Load]:
    """The value is known, so it is searched for again only to choose between several demands."""
    if len(searches.demands) > 1:
        return searches.governing(effect, where, sense).case.loads
    return Cause(searches, effect, where, SENSES[sense], 0).loads()


def _on_line(
    loads: Sequence[Load], offsets: Sequence[float], extent: tuple[float, float], units: Units
) -> dict[str, Any]:
    """The line is for the first of these offsets that is loaded. Loads that do not stand on it are told in words."""
    loaded = {load.offset or 0.0 for load in loads if _is_drawable(load)}
    offset, (first, last) = next((at for at in offsets if at in loaded), offsets[0]), extent
    axles, lengths, others = [], [], []

    def place(x: float) -> float:
        return short(x) if abs(x) > 1e-7 * (last - first) else 0.0

    for load in loads:
        is_on_line = _is_drawable(load) and (load.offset or 0.0) == offset
        if isinstance(load, Point) and is_on_line:
            axles.append([place(load.at), short(load.value)])
        elif isinstance(load, Uniform) and is_on_line:
            start, end = first if load.start is None else load.start, last if load.end is None else load.end
            lengths.append([place(start), place(end), short(load.value)])
        elif not load.is_zero:
            others.append(load)
    words = [printable(in_words(load, units)) for load in others[:_MOST_IN_WORDS]]
    words += [f"{len(others) - _MOST_IN_WORDS} more"] * (len(others) > _MOST_IN_WORDS)
    return {"offset": offset, "axles": axles, "lengths": lengths, "others": words}


def _is_drawable(load: Load) -> TypeGuard[Point | Uniform]:
    return isinstance(load, Point | Uniform) and load.member is None and load.direction is None
