"""Which numbers are only rounding noise, such as w at a support or M in a simple beam that settles.

A column cannot tell that by itself, so it is held against the size of the load behind the whole result.
"""

from collections.abc import Mapping
from typing import Any

import numpy as np

from ..core.sections import divided, sections
from ..core.system import System
from ..inputs.quantities import Units
from ..units import FORCE
from .base import Result
from .envelope import Envelope
from .history import History
from .influence import Influence
from .solution import Solution
from .tables import Table

_NOISE, _SAMPLES = 1e-12, 40
_LIGHT_VEHICLE = 10.0  # kN


def noise(result: Result) -> dict[str, float]:
    """The size below which a number is noise, by its unit."""
    if isinstance(result, Influence | History):
        weight = 1.0 if isinstance(result, Influence) else _LIGHT_VEHICLE * result.units.factor_from(Units(), FORCE)
        unit_load = _effects_of_unit_load(result._system, result._where.member)
        return {result.units.label(result._dimension): _NOISE * weight * unit_load[result.effect]}
    if isinstance(result, Solution):
        system, where = result._system, result._where
        everywhere = sections(divided(system.joints, 3), None, system.length, where.member)
        whole = Solution(system, result.case, everywhere, result.units)
        sizes = {name: np.abs(getattr(whole, name)).max(initial=0) for name in (*system.fields, *system.gauges)}
    elif isinstance(result, Envelope):
        system, where = result._system, result._where
        sizes = {name: max(abs(pair.max.value), abs(pair.min.value)) for name, pair in vars(result.peaks).items()}
    else:
        return {}
    unit_load = _effects_of_unit_load(system, where.member)
    load = max((size / unit_load[name] for name, size in sizes.items() if unit_load[name]), default=0.0)
    return {result.units.label(system.dimension(name)): _NOISE * load * size for name, size in unit_load.items()}


def _effects_of_unit_load(system: System, member: int) -> dict[str, float]:
    """The order of size of each effect: forces from the span, and displacements from the influence lines."""
    span, x = system.length / (len(system.joints) - 1), divided(system.joints, 3)
    x = x[:: len(x) // _SAMPLES * 6 + 1].copy()  # an odd stride, so that not all are supports
    where, dimensions = sections(x, None, system.length, member), system.fields.items()
    turns = [
        np.abs(system.ordinates(name, where, x, 1)).max() / span**d.length for name, d in dimensions if not d.force
    ]
    scales = {0: float(max(turns, default=0.0)), 1: 1.0}
    effects = {name: system.dimension(name) for name in (*system.fields, *system.gauges)}
    return {name: scales.get(d.force, 0.0) * span**d.length for name, d in effects.items()}


def quieted(table: Table, floors: Mapping[str, float]) -> Table:
    def quiet(value: Any, unit: str) -> Any:
        return 0.0 if isinstance(value, float) and abs(value) < floors.get(unit, 0.0) else value

    by_row = next((column.values for column in table.columns if column.name == "unit"), [""] * table.rows)
    columns = []
    for column in table.columns:
        units = by_row if column.digits_each else [column.unit] * table.rows
        values = (
            column.values if column.name in ("x", "load at", "front at") else list(map(quiet, column.values, units))
        )
        columns.append(column._replace(values=values, scale=quiet(column.scale, column.unit)))
    return Table(table.title, columns)
