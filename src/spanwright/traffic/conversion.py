"""From a traffic as a model gives it to the patterns and choices that are searched."""

from __future__ import annotations

from math import inf
from typing import TYPE_CHECKING, NamedTuple

from ..core.network import RESOLUTION
from ..core.positions import distinct, position
from ..errors import InputError
from ..inputs.quantities import Units
from ..units import FORCE, INTENSITY, LENGTH
from .dynamic_factors import DynamicFactor, determinant_length, dynamic_factor
from .loaded_length import FallingLane, of_powers, through_points
from .patterns import Pattern
from .spec import Traffic, Vehicle

if TYPE_CHECKING:
    from ..core.system import System

_DIRECTIONS = {"both": (1, -1), "forward": (1,), "backward": (-1,)}


class Scales(NamedTuple):
    """What a vehicle's numbers are multiplied by."""

    length: float
    axles: float
    blocks: float
    lane: float


def vehicle_pattern(vehicle: Vehicle, scales: Scales) -> Pattern:
    """Each spacing that is a range starts a new group. Blocks go with the first, a trailing load with the last."""
    axles, gaps, behind = [], list[tuple[float, float]](), 0.0
    for load, (least, most) in zip(vehicle.axles, [(0.0, 0.0), *vehicle.spacings], strict=False):
        if least < most:
            gaps.append((behind + least * scales.length, behind + most * scales.length))
        behind = 0.0 if least < most else behind + least * scales.length
        axles.append((len(gaps), behind, load * scales.axles))
    blocks = [(0, b.start * scales.length, b.end * scales.length, b.value * scales.blocks) for b in vehicle.blocks]

    extents = [(group, at, at) for group, at, _ in axles] + [block[:3] for block in blocks]
    front = min((start for group, start, _ in extents if group == 0), default=0.0)
    back = max((end for group, _, end in extents if group == len(gaps)), default=0.0)
    if trailing := vehicle.trailing:
        start = (behind if axles else back) + trailing.gap * scales.length
        blocks.append((len(gaps), start, inf, trailing.value * scales.blocks))
    clear = None
    if vehicle.lane_gap is not None:
        clear = (front - vehicle.lane_gap * scales.length, inf if trailing else back + vehicle.lane_gap * scales.length)
    return Pattern(tuple(axles), tuple(blocks), tuple(gaps), vehicle.lane * scales.lane, clear)


def patterns(traffic: Traffic, units: Units, length: float, factor: float = 1.0) -> list[Pattern]:
    """`impact` raises what belongs to the vehicle, but not the lane, unless a standard model says otherwise."""
    factor *= traffic.factor
    if traffic.model is None:
        moving = factor * _impact_factor(traffic, units)
        own = vehicle_pattern(traffic, Scales(1.0, moving, moving, factor))
        found = [own._replace(drops_relieving=bool(traffic.drop_relieving))]
    else:
        found = _standard_patterns(traffic, units, factor)
    points = [position(x, length, f"panel_points[{i}]") for i, x in enumerate(traffic.panel_points)]
    panel_points = tuple(distinct([0.0, *points, length], RESOLUTION * length)) if points else ()
    directions, travel, offset = _DIRECTIONS[traffic.direction], traffic.travel or (-inf, inf), traffic.offset or 0.0
    return [
        pattern._replace(directions=directions, travel=travel, panel_points=panel_points, offset=offset)
        for pattern in found
    ]


def _standard_patterns(traffic: Traffic, units: Units, factor: float) -> list[Pattern]:
    from .standards import standard

    model = standard(str(traffic.model))
    force, length = (units.factor_from(model.units, dimension) for dimension in (FORCE, LENGTH))
    raised = _impact_factor(traffic, units)
    drops = model.drop_relieving if traffic.drop_relieving is None else traffic.drop_relieving
    found = []
    for vehicle in model.chosen(traffic, units):
        on_vehicle = 1.0 if vehicle.impact_on == "nothing" else raised
        on_lane = raised if vehicle.impact_on == "vehicle and lane" else 1.0
        moving = vehicle.share * (factor * force * on_vehicle)
        lane = vehicle.share * (factor * force * on_lane / length)
        pattern = vehicle_pattern(vehicle, Scales(length, moving, moving / length, lane))
        found.append(pattern._replace(drops_relieving=drops, scope=vehicle.scope, name=vehicle.name))
    return found


def has_falling_lane(traffic: Traffic) -> bool:
    if traffic.model is None:
        return bool(traffic.lane_by_length)
    from .standards import standard

    return bool(standard(traffic.model).vehicles[0].lane_by_powers)


def falling_lane(traffic: Traffic, system: System, units: Units, factor: float = 1.0) -> FallingLane:
    from .across import wheels
    from .standards import standard

    key, factor = "model" if traffic.model else "lane_by_length", factor * traffic.factor
    if not system.superposes:
        cause = "a lane load that falls with its loaded length needs a linear theory, in which its areas add up"
        raise InputError(f"{cause}; give a `lane` with the intensity of the length that governs", key)
    if traffic.tracks or (traffic.offset is None and system.width and system.width.carriageways):
        raise InputError("is required, since a lane load that falls with its loaded length is one line", "offset")
    if given := [key for key in ("loaded_width", "lane_width", "wheel_ratio") if getattr(traffic, key)]:
        raise InputError("cannot be given, since a lane load that falls with its loaded length is one line", given[0])
    if traffic.model is None:
        law = [stretch.scaled(1.0, factor) for stretch in through_points(traffic.lane_by_length)]
    else:
        model = standard(traffic.model)
        length, intensity = (units.factor_from(model.units, dimension) for dimension in (LENGTH, INTENSITY))
        law = [stretch.scaled(length, factor * intensity) for stretch in of_powers(model.vehicles[0].lane_by_powers)]
    offset, wheel_track = wheels(traffic, system, units)
    carrier = Pattern(panel_points=patterns(traffic, units, system.length)[0].panel_points, offset=offset)
    return FallingLane(law, carrier, wheel_track)


def applied_factors(traffic: Traffic, system: System, units: Units) -> list[DynamicFactor]:
    """Return the dynamic factor that `patterns` puts on the vehicle, if there is one."""
    if traffic.dynamic_factor:
        traffic = fitted(traffic, system)
        value, length = _impact_factor(traffic, units), traffic.determinant_length
        return [DynamicFactor(traffic.name, str(traffic.dynamic_factor), value, length)]
    value = _impact_factor(traffic, units)
    has_vehicle = traffic.model or traffic.axles or traffic.blocks or traffic.trailing
    return [DynamicFactor(traffic.name, "impact", value)] if has_vehicle and value != 1 else []


def _impact_factor(traffic: Traffic, units: Units) -> float:
    if traffic.impact is not None or not (traffic.model or traffic.dynamic_factor):
        return 1 + (traffic.impact or 0.0)
    if traffic.dynamic_factor is None:
        from .standards import standard

        return 1 + standard(str(traffic.model)).impact
    assert traffic.determinant_length, "`fitted` finds it"
    metres = traffic.determinant_length * Units(length="m").factor_from(units, LENGTH)
    return dynamic_factor(traffic.dynamic_factor, metres)


def fitted(traffic: Traffic, system: System) -> Traffic:
    """Checked against the structure, and with the determinant length that it leaves to the spans."""
    if traffic.offset:
        system.at_offset(traffic.offset)
    if traffic.dynamic_factor is None or traffic.determinant_length:
        return traffic
    structure, supports = getattr(system, "structure", None), system.members[0].gauges["R"].x
    is_girder = structure is not None and structure.type in ("beam", "curved", "deck")
    is_girder = is_girder and not getattr(structure, "hinges", ())
    if not is_girder or len(supports) < 2 or supports[0] > 0 or supports[-1] < system.length:
        cause = (
            "is required: the spans give it only for a `beam`, `curved` girder or `deck` without hinges or free ends"
        )
        raise InputError(cause, "determinant_length")
    return traffic.model_copy(update={"determinant_length": determinant_length(supports)})


def on_its_track(traffic: Traffic, system: System, units: Units) -> System:
    """The system as one vehicle loads it: at the traffic's offset, or on its first track."""
    if system.width is None:
        return system.at_offset(traffic.offset or 0.0)
    from .across import wheels

    if traffic.panel_points and system.is_grillage:
        raise InputError("a deck hands loads to its girders itself", "panel_points")
    return system.on_wheels(*wheels(traffic, system, units))
