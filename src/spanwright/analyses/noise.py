"""Which numbers are only rounding noise, such as w at a support or M in a simple beam that settles.

A column cannot tell that by itself, so it is held against the size of the load behind the whole result.
"""

from collections.abc import Mapping
from functools import partial
from typing import Any

from ..core.sections import Member
from ..core.system import System
from ..inputs.quantities import Units
from ..results.noise import Floors
from ..units import Dimension

_NOISE = 1e-12


class Deferred(partial[Floors]):
    """A call that finds the floors when they are wanted. It is pickled as its answer, and so without a system."""

    def __reduce__(self) -> tuple[Any, ...]:
        return partial, (dict, self())


def of_lines(system: System, member: Member, effect: str, weight: float, units: Units, dimension: Dimension) -> Floors:
    """Return the floor of one effect, as a load of about this weight crosses."""
    return {units.label(dimension): _NOISE * weight * _effects_of_unit_load(system, member)[effect]}


def of_ordinates(system: System, member: Member, effect: str, units: Units) -> Floors:
    return of_lines(system, member, effect, 1.0, units, member.dimension(effect).per_force())


def of_effects(system: System, member: Member, sizes: Mapping[str, float], units: Units) -> Floors:
    """Return the floors of all effects, given the largest size that some of them reach anywhere."""
    unit_load = _effects_of_unit_load(system, member)
    load = max((size / unit_load[name] for name, size in sizes.items() if unit_load[name]), default=0.0)
    return {units.label(member.dimension(name)): _NOISE * load * size for name, size in unit_load.items()}


def _effects_of_unit_load(system: System, member: Member) -> dict[str, float]:
    """Return the order of size of each effect: forces from the span, and displacements from the influence lines."""
    span = system.length / (len(system.joints) - 1)
    scales = {0: system.turn_per_force(member, span), 1: 1.0}
    effects = {name: member.dimension(name) for name in (*member.fields, *member.gauges)}
    return {name: scales.get(d.force, 0.0) * span**d.length for name, d in effects.items()}
