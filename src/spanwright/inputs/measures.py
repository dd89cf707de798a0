"""Numbers that carry their unit, such as "100 ft" or "2.1e7 kNm2", in model files and in the headings of tables.

The units that engineers use are listed here, as they spell them. Any other word goes to pint, which is slow to load.
Only single words reach it, since its own parser would evaluate any arithmetic.
"""

from __future__ import annotations

import re
from collections import Counter
from contextlib import suppress
from fractions import Fraction
from functools import cache, lru_cache
from math import pi
from typing import TYPE_CHECKING, Any, NamedTuple

from ..errors import InputError, shown, suggestion
from ..units import GRAVITY, LENGTH, METRES, NEWTONS, NUMBER, Dimension

if TYPE_CHECKING:
    from .quantities import Quantity, Units

_LONGEST = 100
_RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻"
_LOWERED = str.maketrans(_RAISED, "0123456789+-")
_TIMES = "*·⋅\N{MULTIPLICATION SIGN}"
_DECIMAL = r"\d+\.?\d*|\.\d+"
_MEASURE = re.compile(
    rf"""\s*(?P<sign>[-+]?)
    (?: (?:(?P<times>{_DECIMAL})\s*[xX{_TIMES}]\s*)? 10\s*(?:\^|\*\*)\s*(?P<power>[-+]?\d+)
      | (?P<plain>(?:{_DECIMAL})(?:[eE][-+]?\d+)?) )
    \s*(?P<unit>.*?)\s*""",
    re.VERBOSE,
)
_FEET_AND_INCHES = re.compile(
    rf"""(?ix)\s*(?P<sign>[-+]?)
    (?: (?P<feet>{_DECIMAL}) \s* (?:'(?!')|ft\.?|feet|foot) \s* (?:-\s*)? )?
    (?: (?: (?P<inches>{_DECIMAL}) | (?:(?P<whole>\d+)[\s-]+)? (?P<above>\d+)/(?P<below>[1-9]\d*) )
        \s* (?:"|''|in\.?|inch|inches) \s* )?"""
)
_PRIMES = str.maketrans("\u2032\u2019\u2033\u201d", "''\"\"")  # as typeset, or as a word processor curls them
_WORD = re.compile(rf"[\s.{_TIMES}-]*((?:[^\W\d]|[%°])+)(?:(?:\s*(?:\^|\*\*)\s*)?(-?[1-9]))?(?!\d)\s*")
_DEGREES_OF = re.compile(r"(?i)(?:\bdeg(?:rees?)?\.?|[°º])\s*([CFK])\b")


class _Unit(NamedTuple):
    """Its size in newtons, metres, kelvins, radians and seconds, and its powers. Fractions keep 12 in at 1 ft."""

    size: Fraction = Fraction(1)
    force: int = 0
    length: int = 0
    kelvin: int = 0
    angle: int = 0
    time: int = 0

    def times(self, other: _Unit, power: int) -> _Unit:
        powers = (mine + power * its for mine, its in zip(self[1:], other[1:], strict=True))
        return _Unit(self.size * other.size**power, *powers)


_POUND, _TONNE, _FOOT = (Fraction(repr(size)) for size in (NEWTONS["lbf"], NEWTONS["tf"], METRES["ft"]))
_KILO = Fraction(1000)
# A mass stands for its weight under standard gravity.
_FORCES = {
    "N newton newtons": Fraction(1),
    "daN": Fraction(10),
    "kN kilonewton kilonewtons": _KILO,
    "MN": _KILO**2,
    "GN": _KILO**3,
    "kg kgf kgs kilogram kilograms": _TONNE / 1000,
    "t tf mt tonne tonnes": _TONNE,
    "lb lbf lbs pound pounds": _POUND,
    "kip kips k klb klbf klbs": 1000 * _POUND,
}
_LENGTHS = {
    "mm millimetre millimetres millimeter millimeters": 1 / _KILO,
    "cm centimetre centimetres centimeter centimeters": Fraction(1, 100),
    "dm": Fraction(1, 10),
    "m metre metres meter meters": Fraction(1),
    "km": _KILO,
    "in inch inches": _FOOT / 12,
    "ft foot feet": _FOOT,
    "yd": 3 * _FOOT,
}
_PSI, _PSF = _POUND / (_FOOT / 12) ** 2, _POUND / _FOOT**2
_STRESSES = {"Pa": Fraction(1), "kPa": _KILO, "MPa": _KILO**2, "GPa": _KILO**3, "psf": _PSF, "ksf": _KILO * _PSF}
_STRESSES |= {"psi": _PSI, "ksi kpsi": _KILO * _PSI, "Mpsi Msi": _KILO**2 * _PSI}
_KELVIN = _Unit(kelvin=1)
_SECOND = _Unit(time=1)
_GRAVITY = _Unit(Fraction(repr(GRAVITY)), length=1, time=-2)
_GROUPS = {
    **{names: _Unit(size, force=1) for names, size in _FORCES.items()},
    **{names: _Unit(size, length=1) for names, size in _LENGTHS.items()},
    **{names: _Unit(size, force=1, length=-2) for names, size in _STRESSES.items()},
    "plf": _Unit(_POUND / _FOOT, force=1, length=-1),
    "klf": _Unit(_KILO * _POUND / _FOOT, force=1, length=-1),
    "degC degK C": _KELVIN,  # temperatures are differences
    "degF F": _Unit(Fraction(5, 9), kelvin=1),
    "rad": _Unit(angle=1),
    "mrad": _Unit(1 / _KILO, angle=1),
    "deg °": _Unit(Fraction(pi) / 180, angle=1),
    "%": _Unit(Fraction(1, 100)),
}
_SPELLINGS = [name for names in _GROUPS for name in names.split()]
# In any letter case these are what an engineer means: Mm is no megametre, and mpsi no millipsi.
_KNOWN = {name.lower(): unit for names, unit in _GROUPS.items() for name in names.split()}
_JOINED = {
    force + length: (force, length)
    for force in " ".join(_FORCES).lower().split()
    for length in " ".join(_LENGTHS).split()
    if force + length not in _KNOWN
}
_TON = re.compile(r"(?i)(k|kilo|mega|force_)?tons?(f|_force)?")


def split_measure(text: str) -> tuple[float, str] | None:
    """The number that the text begins with, such as 2.1e7, 10³ or 2.1*10^7, and what follows. None if there is none."""
    if len(text) > _LONGEST:
        return None
    if length := _feet_and_inches(text := _plain(text)):
        return length
    if (match := _MEASURE.fullmatch(text)) is None:
        return None
    return float(match["sign"] + (match["plain"] or f"{match['times'] or 1}e{match['power']}")), match["unit"]


def _feet_and_inches(text: str) -> tuple[float, str] | None:
    """A length such as 14'-6", 14' 6 1/2" or 20 ft 3 in. The dash is no minus, and a sign holds for the whole."""
    match = _FEET_AND_INCHES.fullmatch(text.translate(_PRIMES))
    if match is None or not (match["feet"] or match["inches"] or match["above"]):
        return None
    sign = -1 if match["sign"] == "-" else 1
    inches = float(match["inches"] or match["whole"] or 0) + int(match["above"] or 0) / int(match["below"] or 1)
    if match["feet"] is None:
        return sign * inches, "in"
    return (sign * (float(match["feet"]) + inches / 12), "ft") if inches < 12 else None


def split_unit(text: str) -> tuple[float, str]:
    """A heading's unit may have a scale before it, as in 100 kg."""
    return split_measure(text) or (1.0, text)


def converted(text: str, quantity: Quantity, units: Units | None) -> float:
    """The number that the text is in these units. One without a unit is in them already."""
    if (measure := split_measure(text)) is None:
        raise InputError(f'must be a number, or one with its unit such as "100 ft", not {shown(text)}')
    number, unit = measure
    if re.match(rf"[xX^{_TIMES}]+\s*[-+]?\d", unit):
        raise InputError(f"{text!r} is a formula; only a power of ten is worked out, as in 2.1e7 or 2.1*10^7")
    if re.match(r"(?i)('|ft)[\s-]*(?!\d{3})\d", unit.translate(_PRIMES)) and quantity.dimension == LENGTH:
        raise InputError(f"{text!r} is not understood; write feet and fewer than 12 inches, as in 14 ft 6 in")
    if re.match(r"[,.']\d|\d(?!\s*/)", unit):
        raise InputError(f"{text!r} is ambiguous: write decimals with a point, and no separator between thousands")
    if not unit:
        return number
    if units is None:
        raise InputError(
            f"{text!r} needs the model's units, which a part built by itself cannot know; "
            "give a number, or pass this part to Model as a dict"
        )
    return number * _factor(unit, quantity, units.force, units.length)


def size_of(unit: str, quantity: Quantity, units: Units) -> float:
    """Of a heading's unit, in these units."""
    scale, name = split_unit(unit)
    if not (name and len(unit) <= _LONGEST and 0 < scale < float("inf")):
        raise InputError(f'must be a unit such as kg or "100 kg", not {shown(unit)}')
    return scale * _factor(_plain(name), quantity, units.force, units.length)


def is_unit(text: str) -> bool:
    """Whether it is made of the units that engineers use. It tells a unit from other text, and never loads pint."""
    with suppress(InputError):
        words = _powers(_plain(text)) if len(text) <= _LONGEST else ()
        return bool(words) and all(word.lower() in _KNOWN or _TON.fullmatch(word) for word in words)
    return False


def usual_name(word: str, names: list[str]) -> str:
    """The one among the names that is the same unit, as kip is for kips; or else the word itself."""
    return next((name for name in names if _KNOWN[name.lower()] == _KNOWN.get(word.strip().lower())), word)


def _plain(text: str) -> str:
    """Raised digits become a power, so that they cannot join the digits before them."""
    text = re.sub(f"[{_RAISED}]+", lambda raised: "^" + raised[0].translate(_LOWERED), text)
    text = text.replace("\N{MINUS SIGN}", "-").replace("℃", "°C").replace("℉", "°F")
    return _DEGREES_OF.sub(r"deg\1", text)


@lru_cache(maxsize=1024)
def _factor(unit: str, quantity: Quantity, force: str, length: str) -> float:
    dimension, given = quantity.dimension, _Unit()
    for word, power in _powers(unit).items():
        given = given.times(_unit_in(word, quantity), power)
    if dimension.force and dimension.time and not given.time:  # a mass, which was read as its weight
        given = given.times(_GRAVITY, -1)
    wanted = _Unit(kelvin=quantity.kelvin, time=dimension.time)
    wanted = wanted.times(_unit(force), dimension.force).times(_unit(length), dimension.length)
    stray_angle = given.angle and dimension == NUMBER and not quantity.angle
    if stray_angle or given._replace(size=wanted.size, angle=0) != wanted:
        raise InputError(f"has the wrong dimension: it is in {unit}, but must be {_expected(quantity, force, length)}")
    try:
        return float(given.size / wanted.size)
    except OverflowError:
        raise InputError(f"the unit {unit!r} is too large") from None


def _unit_in(word: str, quantity: Quantity) -> _Unit:
    """K is a kelvin where a temperature is wanted, and a kip elsewhere."""
    if quantity.kelvin and word.lower() == "k":
        return _KELVIN
    return _SECOND if quantity.dimension.time and word.lower() in ("s", "sec") else _unit(word)


def _expected(quantity: Quantity, force: str, length: str) -> str:
    if quantity.dimension.force and quantity.dimension.time:
        in_kilograms = Dimension(1, quantity.dimension.length + 1).label("kg", "m")
        return f"in {in_kilograms}, {quantity.dimension.label(force, length)} or the like"
    if quantity.kelvin:
        return "in K, degC or degF" if quantity.kelvin > 0 else "in 1/K, 1/degC or 1/degF"
    if quantity.dimension == Dimension():
        return "an angle, in rad or deg" if quantity.angle else "a pure number"
    return f"in {quantity.dimension.label(force, length)} or the like"


def _powers(unit: str) -> Counter[str]:
    """Of each word. In kNm2 the power is the metre's alone."""
    powers: Counter[str] = Counter()
    for index, part in enumerate(piece.strip().removesuffix(".") for piece in unit.split("/")):
        if index == 0 and part in ("", "1"):
            continue
        inner = part[1:-1] if part.startswith("(") and part.endswith(")") else part
        words = list(_WORD.finditer(inner))
        if not words or "".join(word[0] for word in words) != inner:
            raise InputError(f"cannot read the unit {unit!r}; write it like kN/m, kN m^2 or kNm2")
        if index and len(words) > 1 and inner == part:
            raise InputError(f"the unit {unit!r} is ambiguous; put what it is divided by in parentheses")
        for word in words:
            name, sign = word[1], -1 if index else 1
            if name.lower() in _JOINED:
                force, name = _JOINED[name.lower()]
                powers[force] += sign
            powers[name] += sign * int(word[2] or 1)
    return powers


def _unit(word: str) -> _Unit:
    if word.lower() in _KNOWN:
        return _KNOWN[word.lower()]
    if _TON.fullmatch(word) or word.lower() in ("st", "lt"):  # short and long tons; pint takes st for a stone
        raise InputError(f"the unit {word!r} is ambiguous; write t for metric tonnes, or kip")
    if exact := _from_pint(word):
        return exact
    # Letter case is forgiven, unless it is all that tells mega from milli.
    lower, capital = _from_pint(word.lower()), _from_pint(word.capitalize())
    if lower and capital and lower != capital:
        raise InputError(f"the unit {word!r} is ambiguous; write {word.capitalize()} or {word.lower()}")
    if lower:
        return lower
    close = suggestion(word, _SPELLINGS)
    raise InputError(f"unknown unit {word!r}" + (f"; did you mean {close!r}?" if close else ""))


def _from_pint(word: str) -> _Unit | None:
    registry = _registry()
    try:
        name = registry.get_name(word)
        zero, one = (registry.Quantity(size, name).to_base_units() for size in (0.0, 1.0))
    except (AttributeError, TypeError, ValueError):  # pint's errors
        return None
    powers = dict(one.unit_items())
    mass, length, time, kelvin, angle = (powers.pop(b, 0) for b in ("kilogram", "meter", "second", "kelvin", "radian"))
    # A scale with an offset or a logarithm cannot be multiplied, and statics has no use for seconds or amperes.
    if zero.magnitude or powers or time not in (0, -2 * mass) or mass % 1 or length % 1:
        return None
    if time:
        return _Unit(Fraction(one.magnitude), int(mass), int(length - mass), kelvin, angle)
    return _Unit(Fraction(one.magnitude), 0, int(length), kelvin, angle).times(_KNOWN["kg"], int(mass))


@cache
def _registry() -> Any:
    import pint

    return pint.UnitRegistry()
