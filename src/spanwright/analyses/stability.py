"""The lowest critical load factor, of the systems that have one; and the search for loads that buckle a frame."""

from collections.abc import Iterable, Iterator, Sequence
from typing import TYPE_CHECKING, Protocol, cast, runtime_checkable

import numpy as np

from ..core.network import Floats
from ..core.sections import Sections
from ..core.system import System
from ..errors import InputError, located
from ..inputs.quantities import Units
from ..loads import Load
from ..results.stability import Stability
from ..traffic.demand import LEAST, Demand, deck_loads
from ..traffic.patterns import Pattern
from .solve import Solved
from .superposed import Superposed

if TYPE_CHECKING:
    from ..systems.plane_frame.check import BucklingCheck
    from ..traffic.records.reader import Batch

_FEW_LINES = 300


@runtime_checkable
class Buckles(Protocol):
    """A system that knows which of its numbers are the loads that a factor multiplies."""

    def stability(self, where: Sections, units: Units) -> Stability: ...


@runtime_checkable
class BucklesUnder(Protocol):
    """A system whose factor multiplies a load case."""

    def buckling(self, loads: Sequence[Load], where: Sections, units: Units) -> Stability: ...

    def favouring_weight(self) -> System: ...


def stability(system: System, where: Sections, units: Units) -> Stability:
    if not isinstance(system, Buckles):
        raise InputError("this structure has no stability analysis", "structure.type")
    return system.stability(where, units)


def _check_of(system: System) -> "BucklingCheck | None":
    return getattr(system, "buckling_check", None)


def require_stable_state(solved: Solved) -> None:
    """A frame's compression comes from its loads, so each set of them is checked."""
    if check := _check_of(solved.system):
        places = check.places(solved.system, solved.loads)
        if not check.bears(places, [solved.values("N", where) for where in places]):
            check.require_stable(solved.loads, "loads")


def require_stable(system: System, demand: Demand, key: str = "structure") -> None:
    if check := _check_of(system):
        for loads in _suspects(check, system, demand):
            check.require_stable(loads, key)


def buckling_loads(system: System, demands: Iterable[Demand]) -> Sequence[Load] | None:
    """Return loads that one of the demands allows, and that buckle a frame."""
    if (check := _check_of(system)) is None:
        return None
    return next(
        (loads for demand in demands for loads in _suspects(check, system, demand) if check.buckles(loads)), None
    )


def buckling_patches(system: System, values: Floats, starts: Floats, ends: Floats) -> list[int]:
    """Return the indices of the patches that buckle a frame. None does if it bears lanes of the extreme values."""
    if (check := _check_of(system)) is None or not len(values):
        return []
    if _is_cleared(check, system, [Pattern(lane=float(values.max())), Pattern(lane=float(values.min()))]):
        return []
    patches = enumerate(zip(starts.tolist(), ends.tolist(), values.tolist(), strict=True))
    return [index for index, patch in patches if patch[0] < patch[1] and check.buckles(deck_loads([patch]))]


def require_stable_under(system: System, vehicles: "Batch") -> None:
    """Each vehicle crosses alone. They are tried from the heaviest, until one axle of all its weight is borne."""
    if (check := _check_of(system)) is None or not vehicles.names:
        return
    weights = np.add.reduceat(vehicles.loads, vehicles.bounds[:-1])
    for index in np.argsort(-weights).tolist():
        if _is_cleared(check, system, [Pattern(axles=((0, 0.0, float(weights[index])),))]):
            return
        own = slice(*vehicles.bounds[index : index + 2])
        axles = tuple((0, at, load) for at, load in zip(vehicles.behind[own], vehicles.loads[own], strict=True))
        with located(f"vehicle {vehicles.names[index]}"):
            require_stable(system, Demand([[Pattern(axles, directions=(int(vehicles.directions[index]),))]]), "")


def _is_cleared(check: "BucklingCheck", system: System, patterns: Sequence[Pattern]) -> bool:
    return next(_suspects(check, system, Demand([patterns])), None) is None


def _is_far_from_buckling(check: "BucklingCheck", system: System, demand: Demand, places: Sequence[Sections]) -> bool:
    """A line for each link takes a time that grows with their square. So a large frame first tries a coarser bound."""
    is_plain = demand.traffics and not demand.falling and not any(p.panel_points for p in demand.patterns())
    if not is_plain or sum(len(where.x) for where in places) <= _FEW_LINES:
        return False
    weight = sum(max(sum(abs(axle[-1]) for axle in p.axles) for p in traffic) for traffic in demand.traffics)
    spread = sum(max(abs(p.lane) + sum(abs(b[-1]) for b in p.blocks) for p in traffic) for traffic in demand.traffics)
    fixed, moving = Superposed(system, Demand(choices=demand.choices), 1), check.reach(system, places, weight, spread)
    return check.bears(places, [fixed.extremes("N", at)[LEAST] - most for at, most in zip(places, moving, strict=True)])


def _suspects(check: "BucklingCheck", system: System, demand: Demand) -> Iterator[Sequence[Load]]:
    """There are none if the frame bears every link's greatest compression at once.

    Otherwise they are the loads that give each of those. A sway needs all piers loaded, so each is sought again
    with as much weight on the frame as there can be.
    """
    search, places = Superposed(system, demand, 1), check.places(system, demand.loads())
    if _is_far_from_buckling(check, system, demand, places):
        return
    least = [search.extremes("N", where, LEAST)[LEAST] for where in places]
    if check.bears(places, least):
        return
    seen = set()
    for each in (search, Superposed(cast(BucklesUnder, system).favouring_weight(), demand, 1)):
        for where, forces in zip(places, least, strict=True):
            for index in np.argsort(forces)[: np.count_nonzero(forces < 0)].tolist():
                if (loads := tuple(each.governing("N", where.at(index), LEAST))) not in seen:
                    seen.add(loads)
                    yield loads
