"""The model's inputs under the keys of its file, each number with its unit."""

from collections.abc import Iterable, Iterator, Mapping
from typing import Any, get_args

import numpy as np

from ..inputs.quantities import Position, Quantity, Units
from ..inputs.spec import Spec
from ..members.structure import PositionOrTable
from ..model import Model
from ..results.tables import Column, Table
from ..units import NUMBER, typeset

_MOST_LISTED = 200
_LAST = ("mass", "cable_mass", "rotary_inertia", "point_masses", "damping")


def inputs(model: Model) -> list[Table]:
    tables = [_table("Structure", model.structure, model.units, defaults=True)]
    for kind, items in (("Case", model.cases), ("Traffic", model.traffic), ("Combination", model.combinations)):
        tables += [_table(f"{kind} {item.name}", item, model.units, defaults=False) for item in items]
    return tables


def in_words(spec: Spec, units: Units) -> str:
    """Such as "point, value 10 kN, at 4 m"."""
    parts = [(key, _text(value, unit, units)) for key, value, unit in _entries(spec, units, defaults=False)]
    return ", ".join(text if key == "type" else f"{key} {text}" for key, text in parts)


def _table(title: str, spec: Spec, units: Units, defaults: bool) -> Table:
    rows = [row for row in _rows(spec, units, defaults) if row[0] != "name"]
    return Table(title, [Column(name, [row[i] for row in rows]) for i, name in enumerate(("key", "value"))])


def _rows(spec: Spec, units: Units, defaults: bool) -> Iterator[tuple[str, str]]:
    for key, value, unit in _entries(spec, units, defaults):
        if isinstance(value, Spec):
            yield from ((f"{key}.{inner}", text) for inner, text in _rows(value, units, defaults))
        elif isinstance(value, Mapping):
            yield from ((f"{key}.{name}", _text(item, unit, units)) for name, item in value.items())
        elif isinstance(value, tuple) and any(isinstance(item, Spec) for item in value):
            yield from ((f"{key}[{index}]", _text(item, unit, units)) for index, item in enumerate(value))
        else:
            yield key, _text(value, unit, units)


def _entries(spec: Spec, units: Units, defaults: bool) -> Iterator[tuple[str, Any, str]]:
    """Key, value and unit."""
    # A structure inherits the keys of its masses, and so has them before its own.
    for name, field in sorted(type(spec).model_fields.items(), key=lambda item: item[0] in _LAST):
        value = getattr(spec, name)
        if value not in (None, ()) and (defaults or name == "type" or name in spec.model_fields_set):
            mark = next(_marks([*field.metadata, field.annotation]), None)
            yield field.alias or name, value, _unit(mark, units) if mark else ""


def _unit(mark: Quantity, units: Units) -> str:
    plain = "rad" * mark.angle if mark.dimension == NUMBER else typeset(units.label(mark.dimension))
    return plain + {1: " K", -1: "/K"}.get(mark.kelvin, "")


def _marks(annotations: Iterable[Any]) -> Iterator[Quantity]:
    for annotation in annotations:
        if isinstance(annotation, PositionOrTable):
            yield from _marks([Position])
        yield from [annotation] if isinstance(annotation, Quantity) else _marks(get_args(annotation))


def _text(value: Any, unit: str, units: Units) -> str:
    if isinstance(value, Spec):
        return in_words(value, units)
    if isinstance(value, bool | str):
        return str(value).lower() if isinstance(value, bool) else value
    if isinstance(value, tuple):
        listed = [v[0] if isinstance(v, tuple) and len(set(v)) == 1 else v for v in value[:_MOST_LISTED]]  # no range
        items = [(_text(item, "", units), isinstance(item, tuple | Spec)) for item in listed]
        text = ", ".join(f"[{text}]" if nested else text for text, nested in items)
        unit += f", and {len(value) - _MOST_LISTED:,} more" * (len(value) > _MOST_LISTED)
    elif isinstance(value, float) and abs(value) >= 1e6 and value % 1e4 == 0:
        text = np.format_float_scientific(value, precision=9, trim="-", exp_digits=1).replace("+", "")
    else:
        text = f"{value:.10g}" if isinstance(value, float) else str(value)
    return f"{text} {unit.strip()}".rstrip()
