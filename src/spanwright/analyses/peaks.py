"""Where an envelope has its extremes over a whole member."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from math import inf
from typing import TYPE_CHECKING

from ..core.log import note
from ..core.network import Floats
from ..core.peaks import first_highest, peak
from ..core.sections import Member, Sections, with_both_sides
from ..results.envelope import SENSES, Sense
from ..traffic.demand import LEAST, MOST
from .breaks import envelope_breaks
from .girder_peaks import candidates

if TYPE_CHECKING:
    from .envelope import Searches


def peak_sections(
    searches: Searches, effect: str, member: Member, scale: float, rivals: Sequence[float] = (-inf, -inf)
) -> dict[Sense, Sections]:
    """`scale` is a size that the effect is known to reach.

    `rivals` are the max and minus the min of other members. A peak that falls short of those is not looked for closely.
    """
    system = searches.system
    linear, first = system.superposes, dict[bytes, Floats]()

    def upward(sense: Sense, where: Sections) -> Floats:
        """Both senses start on the same sections, and one linear search gives both."""
        key = where.x.tobytes()
        if linear and not first:
            first[key] = searches.extremes(effect, where)
        both = first[key] if key in first else searches.extremes(effect, where, SENSES[sense])
        return both[MOST] if sense == "max" else -both[LEAST]

    found: dict[Sense, Sections] = {}
    standing = [load for demand in searches.demands for load in demand.loads()]
    if rows := system.senses_at_joints(member, effect, standing):
        joints = member.joints
        ends = with_both_sides(joints, joints, member)
        found = {sense: ends.at(int(upward(sense, ends).argmax())) for sense, row in SENSES.items() if row in rows}
        if len(found) == len(SENSES):
            note("peaks of %s: at joints", effect)
            return found
    breaks, tolerance = envelope_breaks(system, searches.demands, member), system.network.tolerance
    if among := candidates(system, searches.demands, effect, breaks):
        where, senses = among
        for sense in senses:
            values = upward(sense, where)
            found[sense] = where.at(first_highest(values, max(scale, abs(values.max()))))
    search = partial(peak, breaks=breaks, member=member, tolerance=tolerance, scale=scale, what=effect)
    if not linear:
        # With large displacements a solve is slow, and joints are close together.
        parts = 24 if system.network.geometry is None else 48 // (len(member.joints) - 1)
        search = partial(search, accuracy=1e-7, first_parts=parts, parts=4)
    elif any(demand.across for demand in searches.demands):  # lanes are placed to about this share
        search = partial(search, accuracy=1e-7, first_parts=8)
    return {s: found.get(s) or search(partial(upward, s), rival=rivals[row])[1] for s, row in SENSES.items()}
