"""The masses of a frame's members and nodes, on its network."""

from collections.abc import Sequence

from ...core.girders import span_index
from ...core.network import Bar
from ...core.vibrating import Vibrating
from ...generated import chord
from .framework import U, W
from .layout import Layout


def put_on_member(layout: Layout, member: int, masses: Sequence[float], vibrating: Vibrating) -> None:
    """`masses` are by link, for a unit of its length."""
    links, joints = layout.framework.links[member], layout.framework.loaded_joints(member)
    if not layout.framework.members[member].is_beam:
        for link, mass in zip(links, masses, strict=True):
            for i in (W, U):
                dofs = layout.dofs[link.first][i], layout.dofs[link.last][i]
                vibrating.lump(dofs, chord.inertia(link.length, mass).matrix, [i == W] * 2)
        return
    theory = layout.beams[member].theory

    def inertia(bar: Bar) -> Sequence[float]:
        """The deck's x is horizontal."""
        link = span_index(joints, (bar.start + bar.end) / 2)
        return theory.inertia(bar, masses[link] * links[link].length / (joints[link + 1] - joints[link]))

    vibrating.spread(layout.carriers[member], inertia)


def put_at_node(layout: Layout, node: int, mass: float, vibrating: Vibrating) -> None:
    for i in (W, U):
        vibrating.lump([layout.dofs[node][i]], [mass], [i == W])
