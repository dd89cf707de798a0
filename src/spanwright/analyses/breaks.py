"""Where the structure itself interrupts a diagram, which a search for its peaks must know."""

from typing import TYPE_CHECKING, cast

from ..core.system import System

if TYPE_CHECKING:
    from ..systems.plane_frame.system import FrameSystem


def breaks_of(system: System, member: int) -> list[float]:
    """The sections at which an effect may jump or kink under any load: the joints, and the ends of all bars."""
    if system.is_frame:  # the network numbers and measures a frame's members in its own way
        inner = cast("FrameSystem", system).framework.members[member].breaks
    else:
        inner = [bar.start for bar in system.network.members[member]]
    return [*system.joints_of(member), *inner]
