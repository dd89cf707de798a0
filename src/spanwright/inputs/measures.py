"""Numbers that carry their unit, such as "100 ft" or "2.1e7 kNm2".

pint knows the units, and this module how engineers spell them. Only single words reach pint, whose own
parser would evaluate any arithmetic.
"""

from __future__ import annotations

import re
from collections import Counter
from contextlib import suppress
from functools import cache, lru_cache
from typing import TYPE_CHECKING, Any

from ..errors import InputError, shown, suggestion
from ..units import NUMBER, Dimension

if TYPE_CHECKING:
    from .quantities import Quantity, Units

MEASURE = re.compile(r"\s*([-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)\s*(.*?)\s*")
_LONGEST = 100
_WORD = re.compile(r"[\s*.·⋅-]*((?:[^\W\d]|[%°])+)(?:\s*(?:\^|\*\*)\s*)?(-?\d)?(?!\d)\s*")
_PLAIN = str.maketrans("¹²³⁴⁻\N{MINUS SIGN}", "1234--")

# In any letter case these are what an engineer means: Mm is no megametre, and t and lb are weights.
_FORCES = {name.lower(): name for name in ("N", "daN", "kN", "MN", "GN", "kgf", "tf", "lbf", "kip")}
_FORCES |= {"t": "tf", "lb": "lbf", "lbs": "lbf", "kips": "kip"}
_LENGTHS = {name: name for name in ("mm", "cm", "dm", "m", "km", "ft", "yd")} | {"in": "inch"}
_OTHERS = {name.lower(): name for name in ("Pa", "kPa", "MPa", "GPa", "psi", "ksi", "K", "rad", "mrad", "deg")}
_OTHERS |= {"plf": "lbf/ft", "klf": "kip/ft", "psf": "lbf/ft**2", "ksf": "kip/ft**2", "°": "deg", "%": "percent"}
_OTHERS |= {"degc": "K", "°c": "K", "c": "K", "degf": "degR", "°f": "degR", "f": "degR"}  # as differences
_KNOWN = _FORCES | _LENGTHS | _OTHERS
_JOINED = {force + length: (force, length) for force in _FORCES for length in _LENGTHS}


def converted(text: str, quantity: Quantity, units: Units | None) -> float:
    """The number that the text is in these units. One without a unit is in them already."""
    match = MEASURE.fullmatch(text.translate(_PLAIN)) if len(text) <= _LONGEST else None
    if match is None:
        raise InputError(f'must be a number, or one with its unit such as "100 ft", not {shown(text)}')
    number, unit = float(match[1]), match[2]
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


@lru_cache(maxsize=1024)
def _factor(unit: str, quantity: Quantity, force: str, length: str) -> float:
    registry, dimension = _registry(), quantity.dimension
    given = registry.Quantity(1.0)
    for word, power in _powers(unit).items():
        given = given * _unit(word) ** power
    wanted = _unit(force) ** dimension.force * _unit(length) ** dimension.length * _unit("K") ** quantity.kelvin
    stray_angle = dimension == NUMBER and not quantity.angle and "radian" in str(given.to_root_units().units)
    if given.dimensionality != wanted.dimensionality or stray_angle:
        raise InputError(f"has the wrong dimension: it is in {unit}, but must be {_expected(quantity, force, length)}")
    return float(given.m_as(wanted))


def _expected(quantity: Quantity, force: str, length: str) -> str:
    if quantity.kelvin:
        return "in K, degC or degF" if quantity.kelvin > 0 else "in 1/K, 1/degC or 1/degF"
    if quantity.dimension == Dimension():
        return "an angle, in rad or deg" if quantity.angle else "a pure number"
    return f"in {quantity.dimension.label(force, length)} or the like"


def _powers(unit: str) -> Counter[str]:
    """Of each word. In kNm2 the power is the metre's alone."""
    powers: Counter[str] = Counter()
    for index, part in enumerate(map(str.strip, unit.split("/"))):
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
            if name.lower() in _JOINED and name.lower() not in _KNOWN:
                force, name = _JOINED[name.lower()]
                powers[force] += sign
            powers[name] += sign * int(word[2] or 1)
    return powers


def _unit(word: str) -> Any:
    registry = _registry()
    if word.lower() in _KNOWN:
        return registry.Unit(_KNOWN[word.lower()])
    if word.lower() in ("ton", "tons"):
        raise InputError(f"the unit {word!r} is ambiguous; write tf for metric tonnes, or kip")
    for name in (word.lower(), word):
        with suppress(AttributeError, TypeError, ValueError):  # pint's errors
            # A scale with an offset or a logarithm cannot be multiplied.
            if registry.Quantity(0.0, registry.get_name(name)).to_root_units().magnitude == 0:
                return registry.Unit(registry.get_name(name))
    close = suggestion(word, [name if name.lower() == key else key for key, name in _KNOWN.items()])
    raise InputError(f"unknown unit {word!r}" + (f"; did you mean {close!r}?" if close else ""))


@cache
def _registry() -> Any:
    import pint

    return pint.UnitRegistry()
