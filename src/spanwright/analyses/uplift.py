"""The bearings that are pulled up."""

from collections.abc import Callable

from ..core.network import Floats
from ..core.sections import Sections
from ..core.system import System
from ..inputs.quantities import Units
from ..results.noise import Floors
from ..results.uplift import Uplift
from ..units import FORCE


def lifted(system: System, least: Callable[[str, Sections], Floats], floors: Floors, units: Units) -> list[Uplift]:
    """Find the lifted bearings of all girders, whichever member was asked for. `least` gives the least reactions."""
    first = system.members[0]
    if first.gauges["R"].dimension != FORCE or not system.reactions_are_vertical:
        return []
    rows = [("", first, "R")]
    if first.has_own_gauges:
        rows = [(girder.name, girder, "R") for girder in system.covered(None)]
    elif "R2" in first.gauges and system.members[-1].name == "girder2":  # a floor's second main girder
        rows = [("girder", first, "R"), ("girder2", first, "R2")]
    found = []
    for label, member, reaction in rows:
        gauge, values = member.gauges[reaction], least(reaction, member.places(reaction))
        for index, (x, value) in enumerate(zip(gauge.x.tolist(), values.tolist(), strict=True)):
            if value < -floors.get(units.label(FORCE), 0.0):
                found.append(Uplift(x, value, gauge.names[index] if gauge.names else label))
    return found
