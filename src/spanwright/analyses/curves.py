"""The positions at which the curves of a diagram, or the contours of a surface, are computed."""

from collections.abc import Callable, Iterable, Sequence
from itertools import pairwise

import numpy as np

from ..core.network import Floats
from ..core.positions import distinct
from ..core.sections import Member, Sections, with_both_sides
from ..core.system import System

_POINTS, _COARSE_POINTS = 240, 80
_PARTS_ACROSS = 4  # of each bay; the surface is linear there, but its contours are not


def main_effects(member: Member) -> list[str]:
    return [*member.enveloped, *(name for name, gauge in member.gauges.items() if gauge.enveloped and len(gauge.x))]


def fine(joints: Sequence[float]) -> Floats:
    """Return evenly spread positions, with the joints, the middles, and a few in the shortest span too.

    They include the `coarse` ones, so that an envelope searches those only once.
    """
    pairs = zip(_parts(joints, _POINTS), _parts(joints, _COARSE_POINTS), strict=True)
    return evenly(joints, [few * round(many / few) for many, few in pairs])


def coarse(joints: Sequence[float]) -> Floats:
    return evenly(joints, _parts(joints, _COARSE_POINTS))


def evenly(joints: Sequence[float], parts: Iterable[int]) -> Floats:
    """Divide each span into so many parts. The same share of a span gives the same position, to the last bit."""
    shares = (np.arange(count + 1) / count for count in parts)
    spans = zip(pairwise(joints), shares, strict=False)
    return np.unique(np.concatenate([start * (1 - share) + end * share for (start, end), share in spans]))


def _parts(joints: Sequence[float], total: int) -> list[int]:
    """Return an even number for each span, and about `total` in all."""
    fewest = 4 if len(joints) - 1 <= _POINTS else 1
    return [2 * max(round(total * span / (joints[-1] - joints[0]) / 2), fewest) for span in np.diff(joints).tolist()]


def of_effect(
    system: System,
    effect: str,
    member: Member,
    through: Iterable[float],
    jumps: Iterable[float],
    rows_at: Callable[[Sections], Floats],
) -> tuple[Floats, Floats]:
    """Return x and rows of values: a field along the whole member, or a gauge at its places.

    An effect of the whole bridge is a level line along it.
    """
    if (gauge := member.gauges.get(effect)) is None:
        where = with_both_sides([*fine(member.joints), *through], [*member.joints, *jumps], member)
    else:
        where = member.places(effect)
    if gauge and gauge.places is None:
        return np.array([0, system.length]), rows_at(where).repeat(2, axis=1)
    return where.x, rows_at(where)


def load_joints(system: System) -> list[float]:
    """Return the joints, and the ends of a load's way, which on a skew deck lie beyond them."""
    return distinct([*system.joints, *system.network.extent], system.network.tolerance)


def around(system: System, grid: Iterable[float], where: Sections) -> Floats:
    """Return positions for a load, with one just either side of each section and release, where a line may jump."""
    x = where.x if where.member.runs_along and where.numbers is None else where.x[:0]
    if strand := next((strand for strand in system.network.strands if strand.member == where.member.index), None):
        x = x + strand.origin
    elif where.member.has_own_axis and len(x):
        x = np.interp(x, where.member.joints, system.joints)
    if len(system.joints) <= _POINTS:  # more are too close together for a slanted jump to show
        x = np.append(x, system.joints[1:-1])
    nudge = 1e-9 * system.length
    return np.unique(np.clip([*grid, *(x - nudge), *(x + nudge)], *system.network.extent))


def over_plan(system: System, effect: str, where: Sections, edges: Sequence[float]) -> tuple[Floats, Floats, Floats]:
    """Return x, y and the ordinates [y, x] of one section's surface, from the first of the `edges` to the last."""
    knots = [y for y in system.knots_across(effect, where) if edges[0] < y < edges[-1]]
    across = sorted({*edges, *knots})
    y = evenly(across, [_PARTS_ACROSS] * len(across))
    ends = {x for at in y.tolist() for x in system.width.ends_at(at, system.length)} if system.width else ()
    beside = [x + way * 1e-9 * system.length for x in ends for way in (-1, 1)]
    x = around(system, [*coarse(load_joints(system)), *beside], where)
    (ordinates,) = system.surfaces(effect, where, x, y, 1)
    return x, y, ordinates


def girders_in_plan(system: System) -> list[tuple[float, float, float]]:
    """Return the start, the end and the y of each girder."""
    across = system.width.knots if system.width and system.width.knots else [0.0]
    origins = [strand.origin for strand in system.network.strands] or [0.0]
    return [(origin, origin + system.length, y) for origin, y in zip(origins, across, strict=False)]
