"""The lowest critical load factor, of the systems that have one."""

from collections.abc import Sequence
from typing import Protocol, runtime_checkable

from ..core.sections import Sections
from ..core.system import System
from ..errors import InputError
from ..inputs.quantities import Units
from ..loads import Load
from ..results.stability import Stability


@runtime_checkable
class Buckles(Protocol):
    """A system that knows which of its numbers are the loads that a factor multiplies."""

    def stability(self, where: Sections, units: Units) -> Stability: ...


class BucklesUnder(Protocol):
    """A frame, whose factor multiplies a load case."""

    def buckling(self, loads: Sequence[Load], where: Sections, units: Units) -> Stability: ...


def stability(system: System, where: Sections, units: Units) -> Stability:
    if not isinstance(system, Buckles):
        raise InputError("this structure has no stability analysis", "structure.type")
    return system.stability(where, units)
