"""Tendons on a girder, by derivations/tendon.py."""

from collections.abc import Iterable, Sequence

import numpy as np

from ..core.girders import Chain
from ..core.network import COUPLE, POINT_LOAD, Actions, Floats, Patch, PointAction
from ..core.polynomials import shifted
from ..core.positions import position
from ..core.sections import Sections
from ..core.tapers import through
from ..errors import InputError
from ..generated.tendon import Tendon as Equivalent
from ..generated.tendon import tendon
from ..inputs import limits
from ..loads import Tendon

Arc = tuple[float, float, float]  # its start, its end, and one over its radius
_TORQUE = 1  # the row of the shares: a load times its offset


def _anchors(load: Tendon, length: float) -> tuple[float, float]:
    start = position(load.start or 0.0, length, "from")
    end = length if load.end is None else position(load.end, length, "to")
    if end - start < 1e-9 * length:
        raise InputError(f"must be greater than `from` ({start:g})", "to")
    return start, end


def _equivalent(load: Tendon, start: float, end: float, bend: float = 0.0) -> Equivalent:
    moment = np.convolve(through(load.forces, end - start), through(load.eccentricities, end - start)).tolist()
    return tendon(end - start, bend, *moment, *[0.0] * (limits.POLYNOMIAL_DEGREE + 1 - len(moment)))


def put_tendon(
    load: Tendon, member: int, length: float, arcs: Iterable[Arc], actions: Actions, chain: Chain | None = None
) -> None:
    """`arcs` are where the girder is curved in plan. A girder that may have releases must give its `chain`."""
    start, end = _anchors(load, length)
    straight = _equivalent(load, start, end)
    actions.patches.append(Patch(member, start, end, _trimmed(straight.load)))
    anchors = list(zip((start, end), straight.forces, straight.couples, strict=True))
    if chain and abs((node := chain.node(end)).x - end) <= chain.network.tolerance and node.left != node.right:
        # A point action on a release acts right of it, but this anchor is in the girder on the left.
        _, force, couple = anchors.pop()
        actions.on_dofs += [(node.left[0], force), (node.left[1], couple)]
    for at, force, couple in anchors:
        actions.points += [PointAction(member, at, POINT_LOAD, force), PointAction(member, at, COUPLE, couple)]
    for first, last, bend in arcs:
        first, last = max(first, start), min(last, end)
        if bend and last - first > 1e-12 * length:
            torque = shifted(_trimmed(_equivalent(load, start, end, bend).torque), first - start)
            actions.patches.append(Patch(member, first, last, torque, share=_TORQUE))


def primary_moments(tendons: Sequence[Tendon], where: Sections, length: float, tolerance: float) -> Floats:
    total, x = np.zeros(len(where.x)), where.x + np.where(where.left, -tolerance, tolerance)
    for load in tendons:
        start, end = _anchors(load, length)
        inside = (start < x) & (x < end)
        total[inside] += np.polyval(_equivalent(load, start, end).primary_moment[::-1], where.x[inside] - start)
    return total


def _trimmed(powers: Sequence[float]) -> list[float]:
    return np.trim_zeros(np.array(powers, float), "b").tolist() or [0.0]
