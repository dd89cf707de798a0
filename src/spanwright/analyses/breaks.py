"""Where a diagram is interrupted, by the structure or by loads that stand still."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from ..core.positions import distinct
from ..core.sections import Member, Sections
from ..core.system import System
from ..traffic.demand import Demand


def breaks_of(system: System, member: Member) -> list[float]:
    """The sections at which an effect may jump or kink under any load: the joints, and the ends of all bars."""
    inner = [bar.start for bar in system.network.members[member.index]] if member.breaks is None else member.breaks
    return [*member.joints, *inner]


def envelope_breaks(system: System, demands: Sequence[Demand], member: Member) -> list[float]:
    """Where an envelope may jump, or kink upwards: at the member's breaks, and under loads that stand still."""
    on_deck, breaks, joints = [], breaks_of(system, member), member.joints
    for demand in demands:
        breaks += demand.jumps(system, member)
        for pattern in demand.patterns():
            behind = [at for group, at, _ in pattern.axles if group == 0]
            on_deck += [end - way * at for end in pattern.travel for way in pattern.directions for at in behind]
        breaks += system.load_edges(demand.loads(), member)
    start, end = system.network.extent
    breaks += system.positions_on(member, (x for x in on_deck if start <= x <= end))
    return distinct((x for x in breaks if 0 <= x <= joints[-1]), 2 * system.network.tolerance)


def on_jumps(system: System, demands: Sequence[Demand], where: Sections, members: Sequence[Member]) -> NDArray[np.intp]:
    """The indices of those sections that lie just right of a place where the envelope of a member may jump."""
    jumps = np.sort([x for member in members for x in envelope_breaks(system, demands, member)[1:-1]])
    reach = 2 * system.network.tolerance
    is_near = np.searchsorted(jumps, where.x - reach) < np.searchsorted(jumps, where.x + reach)
    return np.flatnonzero(is_near & ~where.left)
