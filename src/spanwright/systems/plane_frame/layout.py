"""A framework as a network: its beams are derivations/frame.py or rod.py, and its bars chord.py."""

from collections.abc import Sequence
from copy import copy
from itertools import pairwise
from math import sqrt
from statistics import median
from typing import Literal, NamedTuple

from ...core.girders import Chain, Node, span_index
from ...core.network import RESOLUTION, Chord, Geometry, Network
from ...core.positions import distinct
from ...generated import chord as formulas
from ...generated import frame
from ...members.laying import Laid
from ...members.profile import Section
from ...parts.description import built_in_member
from .beams import Beam, Joints, bending_stiffness
from .framework import ROTATION, Framework, Member, U, W

Order = Literal["first", "second", "any"]


class PinBar(NamedTuple):
    member: int
    link: int
    chord: Chord


class Layout:
    """In the `first` order the dead load's forces turn with nothing. In the `second` they do, and so do those of a
    reference, times the one driver. `any` is for large displacements.

    Attributes:
        dofs: by node and displacement. A node at which no beam is joined rigidly has no rotation.
        reactions: by node and displacement, against it.
        anchors: for each pair of anchored nodes and each displacement, the force against it on the first.
        carriers: for each member that has bars in the network, its index there. A deck of pin-ended bars has stringers.
        beams: by member, those that bend.
        least_stiffness: of any member, as a force for a unit of strain or of turn.
        pin_bars: those of all members, in order; `first_bar` says where each member's begin.
    """

    def __init__(self, framework: Framework, order: Order) -> None:
        self.framework, self.order = framework, order
        lengths = [joints[-1] for joints in framework.joints]
        deck = framework.deck
        self.network = network = Network(frame, lengths[0] if deck is None else framework.loaded_joints(deck)[-1])
        network.tolerance = RESOLUTION * max(lengths)
        self._joints = Joints(network, len(framework.nodes))
        self.dofs = self._joints.dofs
        self.carriers: dict[int, int] = {}
        self.beams: dict[int, Laid] = {}
        self.pin_bars: list[PinBar] = []
        self.first_bar: dict[int, int] = {}
        self._stiffnesses: list[float] = []

        for index, member in enumerate(framework.members):
            if member.is_beam:
                self._lay_beam(index, member)
            else:
                self._lay_pin_bars(index, member)
        self.least_stiffness = min(self._stiffnesses, default=1.0)
        if (stringed := deck if network.members else deck or 0) is not None and stringed not in self.carriers:
            self._lay_stringers(stringed)  # the engine needs a bar, if only an idle one
        network.deck = {} if deck is None else {self.carriers[deck]: 1.0}
        self.anchors = [self._anchor(*pair) for pair in framework.anchored]
        self.reactions = {
            node: {i: network.support(self.dofs[node][i], give) for i, give in held.items() if i in self.dofs[node]}
            for node, held in framework.supports.items()
        }
        network.sizes = self._sizes(max(lengths))
        network.driver_count = int(order != "first")
        if order == "any":
            dead = max((abs(force) for member in framework.members for force in member.dead), default=0.0)
            network.geometry = Geometry([bar.chord for bar in self.pin_bars], dead, self.least_stiffness)

    def _sizes(self, longest: float) -> list[float]:
        """All alike, and as for the softest member or the dead load's forces.

        So no pivot makes a stiffness of a stiff member's flexibility.
        """
        links = [
            (link.length, member.dead_force(i))
            for member, links in zip(self.framework.members, self.framework.links, strict=True)
            for i, link in enumerate(links)
        ]
        length, dead = median(length for length, _ in links), max(abs(dead) for _, dead in links)
        moved = 1 / sqrt(max(self.least_stiffness / longest, dead / length * (self.order != "first")))
        sizes = [moved] * self.network.dof_count
        for dof in [*self._joints.turns, *(dofs[ROTATION] for dofs in self.dofs if ROTATION in dofs)]:
            sizes[dof] = moved / length
        for force in self.network.redundants:
            sizes[force] = 1 / moved
        for force in [*self._joints.couples, *(held[ROTATION] for held in self.reactions.values() if ROTATION in held)]:
            sizes[force] = length / moved
        return sizes

    def _lay_beam(self, index: int, member: Member) -> None:
        assert member.section
        theory = member.theory or built_in_member("rod" if self.order == "any" else "frame")
        beam = Beam(self.framework, index, theory)
        self.beams[index] = laid = beam.lay(self._joints, self.order != "first", self.order == "second")
        self.carriers[index], cuts = laid.index, distinct([*beam.along, *member.breaks], 0.0)
        sections = (member.section((start + end) / 2).parameters for start, end in pairwise(cuts))
        self._stiffnesses.append(min(bending_stiffness(theory, own) for own in sections) / beam.along[-1] ** 2)

    # Pin-ended bars

    def _lay_pin_bars(self, index: int, member: Member) -> None:
        self.first_bar[index] = len(self.pin_bars)
        for number, link in enumerate(self.framework.links[index]):
            first, last = ((self.dofs[node][U], self.dofs[node][W]) for node in link[:2])
            flexibility = formulas.elastic(link.length, member.compliance[number], 0.0).flexibility
            force = self.network.redundant(flexibility, {})
            chord = Chord(
                first, last, force, link.run, link.drop, link.length, member.dead_force(number), member.weight
            )
            self.pin_bars.append(PinBar(index, number, chord))
            if member.compliance[number]:
                self._stiffnesses.append(1 / member.compliance[number])
            if self.order != "any":
                self._couple_at_rest(chord)

    def _couple_at_rest(self, chord: Chord) -> None:
        network, dead = self.network, 0.0 if self.order == "first" else chord.dead
        tangent = formulas.chord(chord.run, chord.drop, chord.length, dead, 0.0, 0.0, 0.0)
        for first, last, share in zip(chord.first, chord.last, tangent.direction, strict=True):
            if share:
                network.couple(chord.force, first, -share)
                network.couple(chord.force, last, share)
        if dead:
            network.couplings += _between_ends(chord, tangent.stiffness)
        if chord.weight:
            sag = formulas.sag(chord.run, chord.length, chord.weight, chord.dead, 0.0)
            network.couple(chord.force, chord.force, -sag.flexibility)

    def with_driven_bars(self, dofs: Sequence[float]) -> Network:
        """The network in which the pin-ended bars' forces in a state turn with them too, times the driver."""
        network = copy(self.network)
        network.driven_couplings = []
        for *_, chord in self.pin_bars:
            tangent = formulas.chord(chord.run, chord.drop, chord.length, 0.0, 0.0, 0.0, dofs[chord.force])
            couplings = _between_ends(chord, tangent.stiffness)
            network.driven_couplings += [(row, column, 0, rate) for row, column, rate in couplings]
        return network

    def with_forces(self, forces: Sequence[Sequence[float]]) -> Network:
        """A network of the first order, in which these axial forces turn with the links. They are by member."""
        network = copy(self.network)
        network.members, network.couplings = list(network.members), list(network.couplings)
        for member, beam in self.beams.items():
            joints, dead = self.framework.loaded_joints(member), beam.theory.parameter_names.index("dead")
            network.members[beam.index] = bars = []
            for bar in beam.bars:
                force = forces[member][span_index(joints, (bar.start + bar.end) / 2)]
                bars.append(bar._replace(parameters=[*bar.parameters[:dead], force, *bar.parameters[dead + 1 :]]))
        for member, link, chord in self.pin_bars:
            if force := forces[member][link]:
                tangent = formulas.chord(chord.run, chord.drop, chord.length, force, 0.0, 0.0, 0.0)
                network.couplings += _between_ends(chord, tangent.stiffness)
        return network

    def _lay_stringers(self, index: int) -> None:
        """Simple spans, level, that hand a moving load to the nodes. No result depends on their stiffness."""
        x, joints, nodes = self.framework.loaded_joints(index), self._joints, list[Node]()
        for at, node in zip(x, self.framework.members[index].nodes, strict=True):
            dofs = self.dofs[node]
            left = (dofs[W], joints.turn(), self.network.displacement()) if nodes else ()
            nodes.append(Node(at, left, (dofs[W], joints.turn(), dofs[U]) if at != x[-1] else ()))

        def section(middle: float) -> Section:
            start, end = x[(link := span_index(x, middle)) : link + 2]
            return Section({"EI": self.least_stiffness * (end - start) ** 2, "compliance": 1 / self.least_stiffness})

        self.carriers[index] = Laid("deck", built_in_member("frame"), Chain.through(self.network, nodes), section).index

    def _anchor(self, first: int, last: int) -> dict[int, int]:
        return {i: self.network.redundant(0.0, {self.dofs[first][i]: -1.0, self.dofs[last][i]: 1.0}) for i in (W, U)}


def _between_ends(chord: Chord, stiffness: Sequence[float]) -> list[tuple[int, int, float]]:
    """A stiffness against the last end's displacement less the first's."""
    ends = [(chord.first, -1.0), (chord.last, 1.0)]
    return [
        (rows[i], columns[j], sign * other * stiffness[2 * i + j])
        for rows, sign in ends
        for columns, other in ends
        for i in range(2)
        for j in range(2)
        if stiffness[2 * i + j]
    ]
