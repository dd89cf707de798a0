"""Lay the beams of a frame, of any theory, between its nodes."""

from collections.abc import Mapping, Sequence
from itertools import pairwise
from math import inf

from ...core.girders import Chain, Node, span_index
from ...core.network import Course, Dependence, Network
from ...errors import InputError
from ...members.description import Generated
from ...members.hinges import freed_by
from ...members.laying import Laid
from ...members.profile import Section
from .framework import ROTATION, Framework, Link, Release, U, W


def bending_stiffness(theory: Generated, parameters: Mapping[str, float]) -> float:
    """Return the order of a beam's EI, to scale a matrix or to start a search."""
    return float(theory.formulas.bending(*theory.values({"span": 1.0, **parameters})).EI)


class Joints:
    """The dofs of a frame's nodes, and of the released ends beside them.

    Attributes:
        dofs: by node and displacement. A node at which no beam is joined rigidly has no rotation.
        turns: the rotations that are no node's.
        couples: the forces of the springs on those.
    """

    def __init__(self, network: Network, count: int) -> None:
        self.network = network
        self.dofs = [{W: network.displacement(), U: network.displacement()} for _ in range(count)]
        self.turns: list[int] = []
        self.couples: list[int] = []

    def turn(self) -> int:
        self.turns.append(self.network.displacement())
        return self.turns[-1]

    def inner(self) -> list[int]:
        """Return the displacements of a section between two nodes."""
        return [self.network.displacement(), self.turn(), self.network.displacement()]

    def end(self, link: Link, node: int, releases: Sequence[Release]) -> list[int]:
        """Return the displacements of a link's end: the node's, but for what is released."""
        dofs, springs = self.dofs[node], {str(release.type): release.spring for release in releases}
        if springs.get("moment", True) and ROTATION not in dofs:
            dofs[ROTATION] = self.network.displacement()
        end = dict(dofs)
        if "moment" in springs:
            end[ROTATION] = self.turn()
            if stiffness := springs["moment"]:
                self.couples.append(self.network.redundant(1 / stiffness, {end[ROTATION]: 1.0, dofs[ROTATION]: -1.0}))
        if "shear" in springs or "axial" in springs:
            end |= {W: self.network.displacement(), U: self.network.displacement()}
            for kind, direction in (("axial", "along"), ("shear", "across")):
                if kind not in springs or springs[kind]:
                    right, down = link.direction(direction)
                    loads = {end[U]: right, dofs[U]: -right, end[W]: down, dofs[W]: -down}
                    self.network.redundant(1 / (springs.get(kind) or inf), loads)
        return [end[W], end[ROTATION], end[U]]


class Beam:
    """One beam of a framework. Its positions are along it, and the engine's x is horizontal if it is the deck."""

    def __init__(self, framework: Framework, index: int, theory: Generated) -> None:
        self.framework, self.member, self.theory = framework, framework.members[index], theory
        self.links, self.along, self.x = framework.links[index], framework.joints[index], framework.loaded_joints(index)

    def lay(self, joints: Joints, has_dead_forces: bool, is_driven: bool) -> Laid:
        """With `is_driven`, the forces of a reference turn with it, times the network's one driver."""
        factor = [Dependence(0, self.theory.parameter_names.index("factor"), 1.0)] if is_driven else []
        chain = Chain.through(joints.network, self._nodes(joints))
        return Laid(
            self.member.name,
            self.theory,
            chain,
            lambda x: self._section(x, has_dead_forces),
            follows=True,
            dependences=factor,
        )

    def _rate(self, link: int) -> float:
        """Return how much x a unit of its positions takes."""
        return (self.x[link + 1] - self.x[link]) / (self.along[link + 1] - self.along[link])

    def _nodes(self, joints: Joints) -> list[Node]:
        member, gap, nodes = self.member, 2 * joints.network.tolerance, []
        arriving, cuts = None, sorted(set(member.breaks))
        for number, (link, (start, end)) in enumerate(zip(self.links, pairwise(self.along), strict=True)):
            leaving = joints.end(link, link.first, () if number else member.releases.get(0, ()))
            nodes.append(self._node(joints, self.x[number], arriving or leaving, leaving, number))
            before = start
            for at in cuts:
                if before + gap < at < end - gap:
                    x, before, dofs = self.x[number] + self._rate(number) * (at - start), at, joints.inner()
                    nodes.append(self._node(joints, x, dofs, dofs))
            arriving = joints.end(link, link.last, member.releases.get(number + 1, ()))
        assert arriving
        return [*nodes, self._node(joints, self.x[-1], arriving, arriving, len(self.links))]

    def _node(self, joints: Joints, x: float, left: list[int], right: list[int], place: int | None = None) -> Node:
        """`place` is that of a frame's node among the member's. A theory's further displacements stay its own."""
        theory, network = self.theory, joints.network
        order = theory.description["joints"]
        if order == [W, ROTATION, U] and len(theory.displacement_names) == 3:
            return Node(x, tuple(left), tuple(right))
        freed: set[int] = set()
        for release in self.member.releases.get(place or 0, ()) if place and place < len(self.links) else ():
            if release.type != "axial" and len(theory.displacement_names) > 3:
                try:
                    freed.update(freed_by(theory, release.type))
                except InputError as error:
                    raise InputError(f"in {self.member.name}, {error.cause}", "members") from None
        sides = [dict(zip(order, side, strict=True)) for side in (left, right)]
        for index in range(len(theory.displacement_names)):
            if index not in order:
                sides[0][index] = joints.turn()
                sides[1][index] = joints.turn() if index in freed else sides[0][index]
                if place is not None and index in self._held_at(self.member.nodes[place]):
                    for dof in {sides[0][index], sides[1][index]}:
                        joints.couples.append(network.support(dof))
        return Node(x, *(tuple(dof for _, dof in sorted(side.items())) for side in sides))

    def _held_at(self, node: int) -> Sequence[int]:
        """Return what the theory's own supports hold: its "fixed" one at a clamp, and elsewhere its usual one."""
        kinds, held = self.theory.kernels.SUPPORTS, self.framework.supports.get(node)
        if not held:
            return ()
        return kinds.get("fixed" if held.get(ROTATION) == 0 else "") or next(filter(None, kinds.values()), ())

    def _section(self, x: float, has_dead_forces: bool) -> Section:
        member, number = self.member, span_index(self.x, x)
        assert member.section
        link, rate, start, first = self.links[number], self._rate(number), self.along[number], self.x[number]
        given, width = member.section(start + (x - first) / rate), self.x[number + 1] - first
        values = {**given.parameters, "run": link.run / width, "drop": link.drop / width, "span": link.length}
        values["scale"] = 1.0 if member.arching else link.length / width
        values["dead"] = member.dead_force(number) if has_dead_forces else 0.0
        courses = {
            name: course._replace(centre=first + rate * (course.centre - start), half_length=rate * course.half_length)
            for name, course in given.courses.items()
        }
        if member.arching:
            courses["drop"] = Course(0, first + width / 2, 1.0, 1.0, [values["drop"], member.arching])
        return Section(values, courses, first)
