"""A plane frame as plain geometry and numbers. A *link* is the part of a member between two of its nodes."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import accumulate, pairwise
from math import hypot
from typing import Literal, NamedTuple

import numpy as np

from ...core.network import Floats
from ...generated.frame_loads import directions
from ...members.description import Generated
from ...members.profile import Section

# The displacements of a node, in the order of the kernels: down, clockwise, and to the right.
W, ROTATION, U = range(3)


class Node(NamedTuple):
    name: str
    x: float
    height: float


class Release(NamedTuple):
    type: Literal["moment", "shear", "axial"]
    spring: float | None = None


@dataclass(frozen=True, eq=False)
class Member:
    """Attributes:
    nodes: by index, from first to last.
    section: of a beam, at a position along it: the parameters of its theory. None for pin-ended bars.
    theory: a user's, as a frame's member; None for the built-in one.
    refuses_tendons: whether that theory takes none.
    breaks: the positions at which that changes.
    compliance: 1 / EA of each bar.
    dead: the axial force of each link under dead load.
    weight: of a unit of a bar's length, if it sags.
    is_cable: whether it cannot take compression.
    releases: by the index of a node among its own. They free the link that arrives there, or else the first.
    by_x: whether positions along it are horizontal, and not lengths.
    arching: minus the second derivative of its height between nodes. If it has one, stiffnesses and `dead` are for
        a unit of x, as Beyer's I cos(phi) is.
    """

    name: str
    nodes: Sequence[int]
    section: Callable[[float], Section] | None = None
    breaks: Sequence[float] = ()
    compliance: Sequence[float] = ()
    dead: Sequence[float] = ()
    weight: float = 0.0
    is_cable: bool = False
    releases: Mapping[int, Sequence[Release]] = field(default_factory=dict)
    by_x: bool = False
    arching: float = 0.0
    theory: Generated | None = None
    refuses_tendons: bool = False

    @property
    def is_beam(self) -> bool:
        return self.section is not None

    def dead_force(self, link: int) -> float:
        return self.dead[link] if self.dead else 0.0


class Link(NamedTuple):
    """From its first node to its last, the axis goes to the right by `run` and down by `drop`."""

    first: int
    last: int
    run: float
    drop: float
    length: float

    def direction(self, name: str) -> tuple[float, float]:
        """Return the unit vector, to the right and down, of a load in one of the frame's directions."""
        right, down = getattr(directions(self.run, self.drop), name)
        return right, down


@dataclass(frozen=True, eq=False)
class Framework:
    """Attributes:
    supports: by node, the flexibility of each displacement that is held.
    deck: the index of the member that takes the traffic. It runs from left to right, and x is zero where it starts.
    anchored: pairs of nodes at one place that move together, so that the force between them is a result.
    """

    nodes: Sequence[Node]
    members: Sequence[Member]
    supports: Mapping[int, Mapping[int, float]]
    deck: int | None
    anchored: Sequence[tuple[int, int]] = ()

    @cached_property
    def links(self) -> list[list[Link]]:
        """By member."""
        return [[link_between(self.nodes, *pair) for pair in pairwise(member.nodes)] for member in self.members]

    @cached_property
    def joints(self) -> list[list[float]]:
        """By member, the positions of its nodes along it."""
        return [
            [self.nodes[node].x for node in member.nodes]
            if member.by_x
            else [0.0, *accumulate(link.length for link in links)]
            for member, links in zip(self.members, self.links, strict=True)
        ]

    def loaded_joints(self, member: int) -> list[float]:
        """The same as the engine measures them: horizontally on the deck."""
        return (
            [self.nodes[node].x for node in self.members[member].nodes] if member == self.deck else self.joints[member]
        )

    def points(self, member: int, along: Floats) -> tuple[Floats, Floats]:
        """The x and the height of sections."""
        nodes, joints = [self.nodes[node] for node in self.members[member].nodes], self.joints[member]
        return np.interp(along, joints, [n.x for n in nodes]), np.interp(along, joints, [n.height for n in nodes])


def link_between(nodes: Sequence[Node], first: int, last: int) -> Link:
    run, drop = nodes[last].x - nodes[first].x, nodes[first].height - nodes[last].height
    return Link(first, last, run, drop, hypot(run, drop))
