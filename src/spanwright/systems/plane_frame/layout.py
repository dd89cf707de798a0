"""A framework as a network: its beams are derivations/frame.py or rod.py, and its bars chord.py."""

from collections.abc import Sequence
from copy import copy
from itertools import pairwise
from math import hypot, inf, sqrt
from statistics import median
from typing import Literal, NamedTuple

from ...core.girders import span_index
from ...core.network import RESOLUTION, Bar, Chord, Course, Dependence, Geometry, Network
from ...generated import chord as formulas
from ...generated import frame, rod
from ...parts.assembly import Section
from .framework import ROTATION, Framework, Link, Member, Release, U, W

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
        least_stiffness: of any member, as a force for a unit of strain or of turn.
        pin_bars: those of all members, in order; `first_bar` says where each member's begin.
    """

    def __init__(self, framework: Framework, order: Order) -> None:
        self.framework, self.order = framework, order
        lengths = [joints[-1] for joints in framework.joints]
        deck = framework.deck
        self.network = network = Network(frame, lengths[0] if deck is None else framework.loaded_joints(deck)[-1])
        network.tolerance = RESOLUTION * max(lengths)
        self.dofs = [{W: network.displacement(), U: network.displacement()} for _ in framework.nodes]
        self.carriers: dict[int, int] = {}
        self.pin_bars: list[PinBar] = []
        self.first_bar: dict[int, int] = {}
        self._stiffnesses: list[float] = []
        self._turns: list[int] = []  # the rotations that are no node's
        self._couples: list[int] = []  # the forces of springs on those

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
        for dof in [*self._turns, *(dofs[ROTATION] for dofs in self.dofs if ROTATION in dofs)]:
            sizes[dof] = moved / length
        for force in self.network.redundants:
            sizes[force] = 1 / moved
        for force in [*self._couples, *(held[ROTATION] for held in self.reactions.values() if ROTATION in held)]:
            sizes[force] = length / moved
        return sizes

    def _new_turn(self) -> int:
        self._turns.append(self.network.displacement())
        return self._turns[-1]

    def _new_carrier(self, member: int) -> None:
        self.carriers[member] = len(self.network.members)
        self.network.members.append([])

    # Beams

    def _lay_beam(self, index: int, member: Member) -> None:
        assert member.section
        self._new_carrier(index)
        joints, loaded = self.framework.joints[index], self.framework.loaded_joints(index)
        gap = 2 * self.network.tolerance
        for number, link in enumerate(self.framework.links[index]):
            start, end = joints[number : number + 2]
            stretch = _Stretch(start, end, *loaded[number : number + 2])
            cuts = [start, *sorted({at for at in member.breaks if start + gap < at < end - gap}), end]
            cuts = [at for at, before in zip(cuts, [-gap - gap, *cuts], strict=False) if at - before > gap]
            ends = [self._end(link, link.first, () if number else member.releases.get(0, ()))]
            ends += [[self.network.displacement(), self._new_turn(), self.network.displacement()] for _ in cuts[2:]]
            ends.append(self._end(link, link.last, member.releases.get(number + 1, ())))
            for (a, b), (first, last) in zip(pairwise(cuts), pairwise(ends), strict=True):
                section = member.section((a + b) / 2)
                self._stiffnesses.append(section.parameters["EI"] / joints[-1] ** 2)
                self.network.members[-1].append(
                    self._beam(member, number, link, stretch, section, a, b)._replace(dofs=first + last)
                )

    def _end(self, link: Link, node: int, releases: Sequence[Release]) -> list[int]:
        """The displacements of a link's end: the node's, but for what is released."""
        dofs, springs = self.dofs[node], {str(release.type): release.spring for release in releases}
        if springs.get("moment", True) and ROTATION not in dofs:
            dofs[ROTATION] = self.network.displacement()
        end = dict(dofs)
        if "moment" in springs:
            end[ROTATION] = self._new_turn()
            if stiffness := springs["moment"]:
                self._couples.append(self.network.redundant(1 / stiffness, {end[ROTATION]: 1.0, dofs[ROTATION]: -1.0}))
        if "shear" in springs or "axial" in springs:
            end |= {W: self.network.displacement(), U: self.network.displacement()}
            for kind, right, down in (("axial", link.run, link.drop), ("shear", -link.drop, link.run)):
                if kind not in springs or springs[kind]:
                    right, down = right / link.length, down / link.length
                    loads = {end[U]: right, dofs[U]: -right, end[W]: down, dofs[W]: -down}
                    self.network.redundant(1 / (springs.get(kind) or inf), loads)
        return [end[W], end[ROTATION], end[U]]

    def _beam(
        self, member: Member, number: int, link: Link, stretch: "_Stretch", section: Section, start: float, end: float
    ) -> Bar:
        """The kernels take all for a unit of the engine's x."""
        kernels = rod if self.order == "any" else frame
        names, width = kernels.PARAMETER_NAMES, stretch.last - stretch.first
        scale = 1.0 if member.arching else link.length / width
        factors = {"EI": 1 / scale, "compliance": scale, "shear_compliance": scale}
        values = {name: factors[name] * value for name, value in section.parameters.items()}
        values |= {"run": link.run / width, "drop": link.drop / width}
        values["dead"] = 0.0 if self.order == "first" else member.dead_force(number) / scale
        courses = [
            stretch.course(course, factors[name])._replace(parameter=names.index(name))
            for name, course in section.courses.items()
        ]
        if member.arching:
            middle = (stretch.first + stretch.last) / 2
            courses.append(Course(names.index("drop"), middle, 1.0, 1.0, [values["drop"], member.arching]))
        dependences = [Dependence(0, names.index("factor"), 1.0)] if self.order == "second" else []
        parameters = [values.get(name, 0.0) for name in names]
        return Bar(
            stretch.x(start), stretch.x(end), parameters, (), (), dependences, courses, 0.0, kernels, follows=True
        )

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
        network, (run, drop, dead) = copy(self.network), map(frame.PARAMETER_NAMES.index, ("run", "drop", "dead"))
        network.members, network.couplings = list(network.members), list(network.couplings)

        def pressed(bar: Bar, force: float) -> Bar:
            values = list(bar.parameters)
            values[dead] = force / hypot(values[run], values[drop])
            return bar._replace(parameters=values)

        for member, carrier in self.carriers.items():
            if self.framework.members[member].is_beam:
                joints, bars = self.framework.loaded_joints(member), network.members[carrier]
                links = (span_index(joints, (bar.start + bar.end) / 2) for bar in bars)
                network.members[carrier] = [pressed(bar, forces[member][i]) for bar, i in zip(bars, links, strict=True)]
        for member, link, chord in self.pin_bars:
            if force := forces[member][link]:
                tangent = formulas.chord(chord.run, chord.drop, chord.length, force, 0.0, 0.0, 0.0)
                network.couplings += _between_ends(chord, tangent.stiffness)
        return network

    def _lay_stringers(self, index: int) -> None:
        """Simple spans, level, that hand a moving load to the nodes. No result depends on their stiffness."""
        self._new_carrier(index)
        spans = pairwise(self.framework.loaded_joints(index))
        for link, (start, end) in zip(self.framework.links[index], spans, strict=True):
            first, last = self.dofs[link.first], self.dofs[link.last]
            dofs = [first[W], self._new_turn(), first[U], last[W], self._new_turn(), self.network.displacement()]
            values = {
                "EI": self.least_stiffness * (end - start) ** 2,
                "compliance": 1 / self.least_stiffness,
                "run": 1.0,
            }
            self.network.members[-1].append(
                Bar(start, end, [values.get(name, 0.0) for name in frame.PARAMETER_NAMES], dofs)
            )

    def _anchor(self, first: int, last: int) -> dict[int, int]:
        return {i: self.network.redundant(0.0, {self.dofs[first][i]: -1.0, self.dofs[last][i]: 1.0}) for i in (W, U)}


class _Stretch(NamedTuple):
    """A link's ends as positions along its member, and as the engine's x."""

    start: float
    end: float
    first: float
    last: float

    @property
    def rate(self) -> float:
        return (self.last - self.first) / (self.end - self.start)

    def x(self, position: float) -> float:
        return self.last if position == self.end else self.first + self.rate * (position - self.start)

    def course(self, course: Course, factor: float) -> Course:
        root = [factor ** (1 / course.power) * coefficient for coefficient in course.root]
        return course._replace(centre=self.x(course.centre), half_length=self.rate * course.half_length, root=root)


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
