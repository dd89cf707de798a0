"""The bearings that are pulled up."""

from collections.abc import Callable
from typing import TYPE_CHECKING

from ..core.network import Floats
from ..core.system import System
from ..inputs.quantities import Units
from ..results.noise import Floors
from ..results.uplift import Uplift
from ..traffic.demand import LEAST
from ..units import FORCE

if TYPE_CHECKING:
    from .envelope import Searches


def of_combination(searches: "Searches", floors: Floors) -> list[Uplift]:
    def least(view: System, reaction: str) -> Floats:
        return searches.extremes(reaction, view.places(reaction), LEAST)[LEAST]

    return lifted(searches.system, least, floors, searches.units)


def lifted(system: System, least: Callable[[System, str], Floats], floors: Floors, units: Units) -> list[Uplift]:
    """Those of all girders are found, whichever member was asked for. `least` gives a view's least reactions."""
    if system.gauges["R"].dimension != FORCE or not system.reactions_are_vertical:
        return []
    rows = [("", system, "R")]
    if system.is_grillage:
        rows = [(girder, system.of_member(girder), "R") for girder in system.side_by_side]
    elif "R2" in system.gauges and "girder2" in system.members:  # a floor's second main girder
        rows = [("girder", system, "R"), ("girder2", system, "R2")]
    found = []
    for member, view, reaction in rows:
        gauge = view.gauges[reaction]
        for index, (x, value) in enumerate(zip(gauge.x.tolist(), least(view, reaction).tolist(), strict=True)):
            if value < -floors.get(units.label(FORCE), 0.0):
                found.append(Uplift(x, value, gauge.names[index] if gauge.names else member))
    return found
