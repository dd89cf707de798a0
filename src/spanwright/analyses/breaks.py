"""Where a diagram is interrupted, by the structure or by loads that stand still."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, cast

import numpy as np
from numpy.typing import NDArray

from ..core.sections import Sections, distinct
from ..core.system import System
from ..traffic.demand import Demand

if TYPE_CHECKING:
    from ..systems.plane_frame.system import FrameSystem


def breaks_of(system: System, member: int) -> list[float]:
    """The sections at which an effect may jump or kink under any load: the joints, and the ends of all bars."""
    if system.is_frame:  # the network numbers and measures a frame's members in its own way
        inner = cast("FrameSystem", system).framework.members[member].breaks
    else:
        inner = [bar.start for bar in system.network.members[member]]
    return [*system.joints_of(member), *inner]


def envelope_breaks(system: System, demands: Sequence[Demand], member: int) -> list[float]:
    """Where an envelope may jump, or kink upwards: at the member's breaks, and under loads that stand still."""
    on_deck, breaks, joints = [], breaks_of(system, member), system.joints_of(member)
    for demand in demands:
        breaks += demand.jumps(system, member)
        for pattern in demand.patterns():
            behind = [at for group, at, _ in pattern.axles if group == 0]
            on_deck += [end - way * at for end in pattern.travel for way in pattern.directions for at in behind]
        breaks += system.load_edges(demand.loads(), member)
    start, end = system.network.extent
    breaks += system.positions_on(member, (x for x in on_deck if start <= x <= end))
    return distinct((x for x in breaks if 0 <= x <= joints[-1]), 2 * system.network.tolerance)


def on_jumps(system: System, demands: Sequence[Demand], where: Sections, members: Sequence[int]) -> NDArray[np.intp]:
    """The indices of those sections that lie just right of a place where the envelope of a member may jump."""
    jumps = np.sort([x for member in members for x in envelope_breaks(system, demands, member)[1:-1]])
    reach = 2 * system.network.tolerance
    is_near = np.searchsorted(jumps, where.x - reach) < np.searchsorted(jumps, where.x + reach)
    return np.flatnonzero(is_near & ~where.left)
