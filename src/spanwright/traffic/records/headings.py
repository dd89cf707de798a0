"""Which columns of a table hold the axles and the spacings."""

import re
from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from ...errors import InputError, unknown
from ...inputs import limits
from ...inputs.measures import is_unit
from .source import Options, listed

_LONGEST = 100
_IN_BRACKETS = re.compile(r"[\[(]\s*([^\[\]()]*[^\W\d][^\[\]()]*?)\s*[\])]")
_OF_AXLE = "(axles?|axl|ax|a)?"
# A stem is the heading's words in lower case, without its number and unit. The last of each is SiWIM's.
_AXLE = re.compile(rf"{_OF_AXLE}(weights?|wght|wgt|wt|w|loads?|mass|force)(of)?{_OF_AXLE}|axle|axl|ax|wimacwsw")
_SPACING = re.compile(rf"{_OF_AXLE}(spacings?|space|spac|spc|sp|s|distance|dist|d)(of|between)?{_OF_AXLE}|wimadsd")
_SIWIM_UNITS = {"wimacwsw": "kN", "wimadsd": "m"}


class Heading(NamedTuple):
    """As in Spacing 1-2 [cm]: `numbers` are one or two, or none if the heading is not of this form."""

    stem: str
    numbers: tuple[int, ...]
    unit: str


class Column(NamedTuple):
    """`unit` is the one in its heading, and `implied` the one that the program which writes such headings uses."""

    place: int
    heading: str
    unit: str
    implied: str


def parsed(heading: str) -> Heading:
    if len(heading) > _LONGEST:
        return Heading("", (), "")
    bracketed = _IN_BRACKETS.search(heading)
    unit = bracketed[1] if bracketed else ""
    parts = re.findall(r"[^\W\d_]+|\d+", _IN_BRACKETS.sub(" ", heading, count=1))
    words = [part for part in parts if not part.isdecimal()]
    numbers = tuple(int(part) for part in parts if part.isdecimal())
    # Without a number, a last letter may be what counts the axles.
    if not unit and len(words) > 1 and (numbers or len(words[-1]) > 1 or words[-1] in "tm") and is_unit(words[-1]):
        unit = words.pop()
        if words[1:] and words[-1].lower() == "in":
            words.pop()
    if len(numbers) > 1:
        words = [word for word in words if word.lower() not in ("to", "and")]
        numbers = numbers if numbers == (numbers[0], numbers[0] + 1) else ()
    return Heading("".join(words).lower(), numbers, unit)


def recognised(cells: Sequence[str], options: Options) -> int:
    """How many cells are headings of axles or spacings."""
    if options.axle_columns is not None or options.wheel_columns is not None:
        key = "axle_columns" if options.wheel_columns is None else "wheel_columns"
        patterns = [_pattern(name) for name in listed(getattr(options, key), key)]
        return sum(any(_is_named(cell, pattern) for pattern in patterns) for cell in cells)
    axles, spacings = _families(cells)
    return sum(map(len, [*axles.values(), *spacings.values()])) if axles else 0


def measured_columns(header: Sequence[str], options: Options) -> tuple[list[Column], list[Column]]:
    """Those of the axles or of their wheels, and those of the spacings, each from the front of the vehicle."""
    axles, spacings = _families(header)
    if options.wheel_columns is not None:
        weights = _paired(header, _named(header, options.wheel_columns, "wheel"))
    elif options.axle_columns is not None:
        weights = _named(header, options.axle_columns, "axle")
    else:
        weights = _usual(header, axles, "axle")
    found = (
        weights,
        _usual(header, spacings, "spacing")
        if options.spacing_columns is None
        else _named(header, options.spacing_columns, "spacing"),
    )
    places = [place for part in found for place in part]
    if len(set(places)) < len(places):
        raise InputError("is chosen twice", next(header[place] for place in places if places.count(place) > 1))
    if max(map(len, found)) > limits.AXLES:
        raise InputError(f"has more than {limits.AXLES} columns of axles or spacings")
    first, second = ([_column(place, header[place]) for place in part] for part in found)
    return first, second


def _column(place: int, heading: str) -> Column:
    stem, _, unit = parsed(heading)
    return Column(place, heading, unit, _SIWIM_UNITS.get(stem, ""))


def _paired(header: Sequence[str], wheels: list[int]) -> list[int]:
    """The two wheels of each axle in turn. They are neighbours, unless they share a number as left1 and right1 do."""
    if len(wheels) % 2:
        raise InputError(f"must be two columns for each axle, not {len(wheels)} in all", "wheel_columns")
    by_number = defaultdict(list)
    for place in wheels:
        by_number[tuple(map(int, re.findall(r"\d+", _IN_BRACKETS.sub("", header[place]))[:1]))].append(place)
    if all(len(pair) == 2 for pair in by_number.values()):
        return [place for pair in by_number.values() for place in pair]
    return wheels


def place_of(header: Sequence[str], name: str, key: str) -> int:
    places = _places(header, str(name), key)
    if len(places) > 1:
        raise InputError(f"{name!r} fits {len(places)} columns", key)
    return places[0]


def usual_place(header: Sequence[str], given: str | None, key: str, usual: Sequence[str]) -> int | None:
    """Of the column that is given; or else of the first whose heading's letters fit the first pattern that any fits."""
    if given is not None:
        return place_of(header, given, key)
    letters = [re.sub(r"[\[(].*|[\W_]", "", heading).lower() for heading in header]
    return next((p for pattern in usual for p, text in enumerate(letters) if re.fullmatch(pattern, text)), None)


def _families(header: Sequence[str]) -> tuple[dict[str, list[int]], dict[str, list[int]]]:
    """The places of the columns that could be axles, and of those that could be spacings, by their stem."""
    axles, spacings = defaultdict(list), defaultdict(list)
    lettered = []
    for place, (stem, numbers, _) in enumerate(map(parsed, header)):
        if numbers and _SPACING.fullmatch(stem):
            spacings[stem].append(place)
        elif len(numbers) == 2 and (_AXLE.fullmatch(stem) or stem == "a"):  # W1_2 lies between two axles
            spacings[f"{stem} to"].append(place)
        elif numbers and _AXLE.fullmatch(stem):
            axles[stem].append(place)
        elif numbers and stem == "a":
            lettered.append(place)
    # A1 is a spacing beside W1, and an axle beside S1.
    if lettered and bool(axles) != bool(spacings):
        (spacings if axles else axles)["a"] = lettered
    return axles, spacings


def _usual(header: Sequence[str], families: dict[str, list[int]], kind: str) -> list[int]:
    if not families:
        return []
    if len(families) > 1 and kind not in families:
        rivals = " or ".join(header[places[0]] for places in families.values())
        raise InputError(f"could begin with {rivals}; name them with --{kind}-columns", f"the {kind} columns")
    stem, numbered = kind if kind in families else next(iter(families)), {}
    for place in families[stem]:
        if (number := parsed(header[place]).numbers[0]) in numbered:
            raise InputError("is in the header twice", header[place])
        numbered[number] = place
    if min(numbered) > 1 or max(numbered) - min(numbered) >= len(numbered):
        raise InputError("must be numbered from 1 without gaps", f"the {kind} columns")
    # To ignore a misspelt last column would cut the longest vehicles short.
    for heading in header:
        other = parsed(heading)
        if other.numbers == (max(numbered) + 1,) and other.stem.startswith(stem) and len(stem) > 1:
            raise InputError(f"is not understood; write it like {header[numbered[max(numbered)]]}", heading)
    return [numbered[number] for number in sorted(numbered)]


def _named(header: Sequence[str], names: object, kind: str) -> list[int]:
    key = f"{kind}_columns"
    return [place for name in listed(names, key) for place in _places(header, name, key)]


def _places(header: Sequence[str], name: str, key: str) -> list[int]:
    """In the order of the numbers in their headings, so that 10 follows 9 however the file is sorted."""
    pattern = _pattern(name)
    if not (places := [place for place, cell in enumerate(header) if _is_named(cell, pattern)]):
        raise InputError(unknown("column", name, header), key)
    if len({header[place].lower() for place in places}) < len(places) and "*" not in name:
        raise InputError("is in the header twice", header[places[0]])
    return sorted(places, key=lambda place: [int(digits) for digits in re.findall(r"\d+", header[place])])


def _pattern(name: str) -> re.Pattern[str]:
    return re.compile(".*".join(map(re.escape, re.split(r"\*+", name))), re.IGNORECASE | re.DOTALL)


def _is_named(heading: str, pattern: re.Pattern[str]) -> bool:
    """With its unit or without."""
    forms = (heading, _IN_BRACKETS.sub("", heading).strip()) if 0 < len(heading) <= _LONGEST else ()
    return any(map(pattern.fullmatch, forms))
