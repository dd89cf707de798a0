"""The lines across a bridge on which one vehicle of a traffic may run."""

from ..core.sections import Member
from ..core.system import System
from ..inputs.quantities import Units
from .conversion import on_its_track
from .spec import Traffic


def on_each_track(traffic: Traffic, system: System, units: Units) -> list[System]:
    """The system as one vehicle loads it: on each of the traffic's tracks, or else at its offset."""
    offsets: list[float | None] = [*dict.fromkeys(traffic.tracks or _beside_the_kerbs(traffic, system, units))]
    return [on_its_track(_at(traffic, offset), system, units) for offset in offsets or [traffic.offset]]


def _at(traffic: Traffic, offset: float | None) -> Traffic:
    return traffic.model_copy(update={"tracks": (), "offset": offset})


def _beside_the_kerbs(traffic: Traffic, system: System, units: Units) -> list[float]:
    """On a single girder, effects are linear in the offset. So a road vehicle is at its worst beside a kerb."""
    if traffic.offset is not None or system.is_grillage or not (system.width and system.width.carriageways):
        return []
    from .across import rules_across

    rules, (left, right) = rules_across(traffic, units), zip(*system.width.carriageways, strict=True)
    inset = min((rules.wheel_track or 0.0) / 2 + (rules.wheel_clearance or 0.0), (max(right) - min(left)) / 2)
    return [] if rules.on_rails else [min(left) + inset, max(right) - inset]


def overhung_girders(traffic: Traffic, track: System, units: Units) -> list[Member]:
    """A deck's edge girders beyond which a wheel of this track runs."""
    from .across import wheels

    assert track.width
    offset, wheel_track = wheels(_at(traffic, track.network.offset), track, units)
    ((left, right),) = track.width.between_girders
    beyond = {0: offset - wheel_track / 2 < left, -1: offset + wheel_track / 2 > right}
    return [track.covered(None)[edge] for edge, is_beyond in beyond.items() if is_beyond]
