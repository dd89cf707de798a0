"""From a traffic and a deck's carriageways to the lanes that are searched."""

from collections.abc import Sequence
from itertools import pairwise, product
from typing import Any, NamedTuple

from ..core.system import System
from ..core.width import Pair, Width
from ..errors import InputError
from ..inputs import limits
from ..inputs.quantities import Units
from ..units import LENGTH, Dimension
from .conversion import patterns
from .demand import Demand
from .lanes import Lanes, Option, Road, Vehicle
from .patterns import Pattern
from .spec import ACROSS_KEYS, Traffic
from .standards import Standard, StandardAcross, standard

_PRESSURE = Dimension(1, -2)
# Widths that agree to this share are the same, as after a change of units.
_ROUNDING = 1e-10


class Rules(NamedTuple):
    """A traffic's keys across, or else its model's, in the bridge's units."""

    wheel_track: float | None
    lane_width: float | None
    wheel_clearance: float | None
    loaded_width: float | None
    two_lanes_from: float | None
    narrow_lane: bool
    presence: Sequence[float]
    loaded_lanes: int | None
    on_rails: bool
    track_factors: Sequence[float]
    wheel_loads: Sequence[tuple[float, float]]
    """The ways to load an axle: the factor on it, and the share of that on its left wheel."""


def _model(traffic: Traffic) -> Standard | None:
    return None if traffic.model is None else standard(traffic.model)


def rules_across(traffic: Traffic, units: Units) -> Rules:
    model = _model(traffic)
    usual, scale = (model.across, units.factor_from(model.units, LENGTH)) if model else (StandardAcross(), 1.0)
    keys: dict[str, Any] = {}
    for key in ("wheel_track", "lane_width", "wheel_clearance", "loaded_width", "two_lanes_from"):
        own, given = getattr(traffic, key, None), getattr(usual, key)
        keys[key] = own if own is not None or given is None else given * scale
    if traffic.lane_width:
        keys["two_lanes_from"] = None
    # One line of traffic is not a choice of lanes, so it takes no factor unasked.
    presence = traffic.presence or (usual.presence if traffic.offset is None else ()) or (1.0,)
    ratio = (traffic.wheel_ratio or usual.wheel_ratio or 1.0) if keys["wheel_track"] else 1.0
    if traffic.wheel_ratio not in (None, ratio):
        raise InputError("needs a `wheel_track`", "wheel_ratio")
    wheel_loads = [(1.0, share) for share in sorted({1 / (1 + ratio), ratio / (1 + ratio)})]
    return Rules(
        **keys,
        narrow_lane=usual.narrow_lane and not traffic.lane_width,
        presence=presence,
        loaded_lanes=traffic.loaded_lanes or usual.loaded_lanes,
        on_rails=usual.on_rails,
        track_factors=(usual.track_factors if not traffic.presence else ()) or (1.0,),
        wheel_loads=wheel_loads + ([(0.5, 0.0), (0.5, 1.0)] if usual.lone_wheel and keys["wheel_track"] else []),
    )


def _spread(traffic: Traffic, rules: Rules) -> float | None:
    """Return the width of the lane load, unless it keeps to the wheels."""
    if traffic.lane_gap is not None or rules.on_rails:
        return None
    return rules.lane_width if rules.loaded_width is None else rules.loaded_width


def _wheel_track(traffic: Traffic, rules: Rules) -> float:
    if rules.wheel_track is None and traffic.model is not None:
        raise InputError(f"is required on a deck, since {traffic.model} is stored without one", "wheel_track")
    return rules.wheel_track or 0.0


def wheels(traffic: Traffic, system: System, units: Units) -> tuple[float, float]:
    """The offset and the wheel track of one vehicle."""
    offset = traffic.tracks[0] if traffic.tracks else traffic.offset
    if not system.is_grillage:
        return offset or 0.0, 0.0
    if offset is None:
        raise InputError(f"is required, or `tracks`, to say where on the deck {traffic.name!r} runs", "offset")
    return offset, _wheel_track(traffic, rules_across(traffic, units))


def across_demand(traffic: Traffic, system: System, units: Units, factor: float) -> Demand:
    """On a curved girder, traffic with no lanes to choose and no width that matters runs on one line."""
    if (width := system.width) is None:
        if given := [key for key in ("footway", *ACROSS_KEYS) if getattr(traffic, key)]:
            raise InputError("needs a structure with a width: a `deck`, or a `curved` girder", given[0])
        return Demand([patterns(traffic, units, system.length, factor)])
    footways = [_footways(traffic, width, factor)] if traffic.footway else []
    if not traffic.has_vehicle:
        return Demand(across=footways)
    rules = rules_across(traffic, units)
    has_choice = traffic.offset is None and not rules.on_rails and (width.carriageways or traffic.lane_width)
    if system.is_grillage or traffic.tracks or has_choice:
        return Demand(across=[_lanes(traffic, width.carriageways, system, units, factor), *footways])
    if given := [key for key in ("presence", "loaded_lanes") if getattr(traffic, key)]:
        raise InputError("needs lanes to choose: `tracks`, or the structure's `carriageway` and no `offset`", given[0])
    line, offset = patterns(traffic, units, system.length, factor), traffic.offset or 0.0
    if len(rules.wheel_loads) == 1 and not (_spread(traffic, rules) and any(pattern.lane for pattern in line)):
        return Demand([line], across=footways)
    centred, carriageways = traffic.model_copy(update={"offset": offset}), []
    if traffic.carriageway or (traffic.lanes or 1) > 1:  # These lanes of LM1 make a carriageway about the offset.
        half = (traffic.carriageway or (traffic.lanes or 1) * (rules.lane_width or 0.0)) / 2
        system.check_across(offset - half, offset + half, "carriageway" if traffic.carriageway else "lanes")
        centred = traffic.model_copy(update={"offset": None, "carriageway": None})
        carriageways = [(offset - half, offset + half)]
    return Demand(across=[_lanes(centred, carriageways, system, units, factor), *footways])


def _footways(traffic: Traffic, width: Width, factor: float) -> Lanes:
    if not width.footways:
        raise InputError("needs the structure's `footways`, such as [[-6.0, -4.5]]", "footway")
    return Lanes(areas=[(left, right, factor * traffic.factor * traffic.footway) for left, right in width.footways])


def _lanes(traffic: Traffic, carriageways: Sequence[Pair], system: System, units: Units, factor: float) -> Lanes:
    rules = rules_across(traffic, units)
    if traffic.panel_points and system.is_grillage:
        raise InputError("cannot be given for traffic that is placed across a deck", "panel_points")
    if traffic.carriageway:
        raise InputError(
            "is the structure's key here: give it the carriageway's edges, as [left, right]", "carriageway"
        )
    wheel_track, model = _wheel_track(traffic, rules), _model(traffic)
    spread = _spread(traffic, rules)
    if traffic.loaded_width and not spread:
        raise InputError("cannot be given for a lane load that keeps to the wheels", "loaded_width")
    if traffic.panel_points and spread:
        cause = "cannot pass on a lane load that has a width; `loaded_width = 0` keeps that load to the wheels"
        raise InputError(cause, "panel_points")
    tracks = sorted(traffic.tracks) if traffic.offset is None else [traffic.offset]
    if tracks:
        roads = _tracks(traffic, tracks, wheel_track, spread, system)
    else:
        roads = _roads(rules, wheel_track, spread, carriageways)

    most = rules.loaded_lanes or (None if tracks or rules.lane_width else 1)
    numbers: Sequence[int | None] = [None]
    remaining = 0.0
    if model and model.by_lane:
        numbers = [traffic.lane_number] if traffic.lane_number else range(1, model.kinds_of_lane(traffic) + 1)
        most = min(filter(None, [most, traffic.lanes, traffic.lane_number and 1]), default=None)
        if tracks and (traffic.lanes or 0) > len(tracks):
            raise InputError(f"is {traffic.lanes}, but the traffic has {len(tracks)} fixed track(s)", "lanes")
        if not (tracks or traffic.lanes or traffic.lane_number):
            scale = factor * traffic.factor * units.factor_from(model.units, _PRESSURE)
            remaining = scale * model.remaining_pressure(traffic)
        if (spread != rules.lane_width and (spread or not tracks)) or traffic.lane_width:
            raise InputError(f"is set by {traffic.model}", "lane_width" if traffic.lane_width else "loaded_width")
    kinds = [traffic.model_copy(update={"lane_number": n, "lanes": None}) if n else traffic for n in numbers[:most]]

    vehicles, options = dict[Vehicle, int](), []
    for kind, (of_kind, share) in enumerate(product(kinds, rules.track_factors[: len(tracks) or 1])):
        options += _options(kind, patterns(of_kind, units, system.length, share * factor), spread, rules, vehicles)
    if not any(option.pressure != remaining for option in options) and not remaining:
        roads = [road._replace(strip=0.0) for road in roads]
    areas = [(left, right, remaining) for left, right in carriageways if remaining]
    first = traffic.lane_number or 1
    return Lanes(roads, list(vehicles), options, areas, remaining, wheel_track, rules.presence, most, first)


def _options(
    kind: int, of_kind: Sequence[Pattern], spread: float | None, rules: Rules, vehicles: dict[Vehicle, int]
) -> list[Option]:
    """Return the ways to load one kind of lane. Their vehicles are numbered in `vehicles`, which grows."""
    options = []
    for pattern, (factor, left_share) in product(of_kind, rules.wheel_loads):
        weight, unit = _unit_vehicle(pattern._replace(lane=0.0) if spread else pattern)
        index = vehicles.setdefault(Vehicle(unit, left_share), len(vehicles)) if weight else -1
        options.append(Option(kind, index, factor * weight, pattern.lane / spread if spread else 0.0, pattern.scope))
    return options


def _unit_vehicle(pattern: Pattern) -> tuple[float, Pattern]:
    """Return its heaviest load, and itself divided by that, so that vehicles of one shape are searched once."""
    weight = max([pattern.lane, *(load[-1] for load in (*pattern.axles, *pattern.blocks))])
    if not weight:
        return 0.0, pattern
    return weight, pattern._replace(
        axles=tuple((group, at, load / weight) for group, at, load in pattern.axles),
        blocks=tuple((group, front, back, load / weight) for group, front, back, load in pattern.blocks),
        lane=pattern.lane / weight,
        scope="all",
        offset=0.0,
        name="",
    )


def _tracks(
    traffic: Traffic, tracks: Sequence[float], wheel_track: float, spread: float | None, system: System
) -> list[Road]:
    key, width = "tracks" if traffic.tracks else "offset", max(wheel_track, spread or 0.0)
    system.check_across(tracks[0] - width / 2, tracks[-1] + width / 2, key)
    for left, right in pairwise(tracks):
        if right - left < (1 - _ROUNDING) * width or right == left:
            raise InputError(f"{left:g} and {right:g} overlap, since the traffic on each is {width:g} wide", key)
    return [Road(y, y, spread or width, 0.0, spread or 0.0) for y in tracks]


def _roads(rules: Rules, wheel_track: float, spread: float | None, carriageways: Sequence[Pair]) -> list[Road]:
    if rules.on_rails:
        raise InputError("is required for a train: the y of each track's centre line", "tracks")
    if not carriageways:
        raise InputError("needs the structure's `carriageway` = [left, right]; or give it an `offset` or `tracks`")
    vehicle = wheel_track + 2 * (rules.wheel_clearance or 0.0)
    usual = rules.lane_width or max(vehicle, spread or 0.0)
    for key, needed in (("wheel_track", vehicle), ("loaded_width", spread or 0.0)):
        if needed > (1 + _ROUNDING) * usual:
            raise InputError(f"needs a lane of {needed:g}, but `lane_width` is {usual:g}", key)
    roads, lanes = [], 0
    for left, right in carriageways:
        room = (1 + _ROUNDING) * (right - left)
        if room < usual and not rules.narrow_lane:
            raise InputError(f"structure.carriageway is {right - left:g} wide, with no room for a lane of {usual:g}")
        is_narrowed = rules.two_lanes_from is not None and rules.two_lanes_from <= room < 2 * usual
        width = (right - left) / 2 if is_narrowed else min(usual, right - left)
        if vehicle > (1 + _ROUNDING) * width:
            raise InputError(f"needs a lane of {vehicle:g}, but those of the carriageway are {width:g}", "wheel_track")
        play = 0.0 if rules.wheel_clearance is None else max(width - vehicle, 0.0) / 2
        strip = min(spread, width) if spread else 0.0
        roads.append(Road(left + width / 2, max(right - width / 2, left + width / 2), width, play, strip))
        lanes += int(room / width) if width else 1
    if lanes > limits.LANES and rules.lane_width:
        raise InputError(f"structure.carriageway has room for {lanes:,} lanes of {usual:g}; the most is {limits.LANES}")
    if not rules.lane_width:  # one vehicle, anywhere between the kerbs
        if rules.loaded_lanes not in (None, 1):
            raise InputError("is required for more than one loaded lane", "lane_width")
        roads = [road._replace(width=road.strip) for road in roads]
    return roads
