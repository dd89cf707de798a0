"""Where the members and parts of derivations/suspension.py are."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable
from itertools import pairwise
from math import inf
from typing import TYPE_CHECKING, Any, NamedTuple

from ...core.girders import Node
from ...core.network import Terms
from ...core.nonlinear import Limit, Nonlinearity
from ...core.positions import distinct, position
from ...errors import InputError
from ...members.profile import Section, bending_profile
from ...parts.assembly import Assembly, Placed

if TYPE_CHECKING:
    from .cable import Arc, Cable
    from .parts import Frame

# A cable whose slope changes by less than this along an arc counts as straight, for its stretch.
_STRAIGHT = 1e-6
# Where the girder's slope is none of its displacements, the saddle takes that of a chord over this share of the length.
_CHORD = 1e-10


class Dead(NamedTuple):
    """The forces of the dead-load state."""

    pull: float
    thrust: float = 0.0
    reactions: tuple[float, ...] = (0.0, 0.0)


def girder_joints(cable: Cable, tolerance: float) -> tuple[list[float], list[float]]:
    """And those of them that are hinges."""
    bridge, ends = cable.bridge, cable.ends
    hinges = [position(x, ends[-1], f"hinges[{index}]") for index, x in enumerate(bridge.hinges)]
    for index, x in enumerate(hinges):
        if not tolerance < x < ends[-1] - tolerance:
            raise InputError(f"{x:g} is an end of the bridge", f"hinges[{index}]")
    crown = [ends[-1] / 2] if bridge.frame else []
    edges = [h.x for h in cable.hangers] or [x for arc in cable.hung for x in (arc.start, arc.end)]
    joints = [*distinct([*ends, *edges, *crown, *hinges], tolerance)[:-1], ends[-1]]
    return joints, hinges + ([] if bridge.continuous else ends[1:-1])


class Layout:
    """Attributes:
    pull, thrust: the dofs of the two forces; `thrust` is None without a frame or an arch.
    supports, hangers: those of the girder's reactions, and of the forces in single hangers.
    towers, anchorages, thrusting: the parts that a settlement, a slip and a shift move.
    turns: for each tower, the slopes along which the cable's pull presses on it.
    shears: whether the girder has fields beside its deflection, as one with shear strain has.
    """

    def __init__(self, cable: Cable, dead: Dead) -> None:
        self.cable, self.dead, self.bridge = cable, dead, cable.bridge
        bridge, ends, frame = cable.bridge, cable.ends, cable.bridge.frame
        self.elastic, self.printed = bridge.theory == "elastic", bridge.theory == "hawranek-1935"
        stiffening = Dead(0.0) if self.elastic else dead
        self.assembly = Assembly(
            bridge,
            ends[-1],
            first_order=self.elastic,
            dead_pull=stiffening.pull,
            dead_thrust=stiffening.thrust,
            pylon_EA=bridge.pylon_EA or inf,
            leg_height=frame.leg_height if frame else 0.0,
            leg_EI=frame.leg_EI if frame else inf,
            leg_EA=(frame and frame.leg_EA) or inf,
        )
        self.network, self.stiffness = (
            self.assembly.network,
            bending_profile(bridge.EI, ends, steps=bridge.steps, tapers=bridge.tapers),
        )
        self._lay_girder()
        self.pull = self.assembly.force()
        self.thrust = self.assembly.force() if frame or bridge.arch else None
        self.turns: list[dict[int, float]] = [{} for _ in ends]
        self.kinks = [cable.chord_kink(tower) for tower in range(len(ends))]
        self.hangers: list[int] = []
        self.hanging = self._hang_singly() if cable.hangers else self._hang_curtains()
        self._stretch_cable()
        self.towers = [self._tower(index) for index in range(len(ends))]
        self.supports = [tower.dofs["reaction"] for tower in self.towers]
        self.anchorages = [self._place("anchorage", slope=cable.anchorage_slope(end)) for end in range(2)]
        self.thrusting: list[Placed] = []
        self.pitch: int | None = None
        if frame:
            self._lay_frame(frame)
        elif bridge.arch:
            self._compress("arch", bridge.arch.rise, bridge.arch.EA)
        self.warmth = None if self.elastic or not bridge.tower_heights else self.network.recorder()
        self.axial_force = {self.pull: 1.0} | ({} if self.thrust is None else {self.thrust: -1.0})
        self.drivers = self.assembly.finish(self.axial_force)

    def _place(self, name: str, on: Any = None, /, **given: Any) -> Placed:
        shared = {"pull": self.pull} | ({} if self.thrust is None else {"thrust": self.thrust})
        return self.assembly.place(name, on, **shared, **given)

    def _node(self, x: float) -> Node:
        return self.girder.node(x)

    def _lay_girder(self) -> None:
        self.joints, hinges = girder_joints(self.cable, self.network.tolerance)
        _, *others = self.bridge.stated.member("girder").description["displacements"]
        self.shears, ends = any(displacement["is_field"] for displacement in others), self.cable.ends
        self._chord = _CHORD * ends[-1] if others[0]["is_field"] and not (self.elastic or self.cable.hangers) else 0.0
        chords = [x for a, b in pairwise(ends) for x in (a + self._chord, b - self._chord)] if self._chord else []
        breaks = [*self.stiffness.breaks, *chords]
        self.girder = self.assembly.member("girder", self.stiffness.section, self.joints, breaks, hinges)

    def _slope(self, x: float, towards: int) -> Terms:
        """The slope of the girder's axis, right of a tower for 1 and left of it for -1. The cable follows that axis."""
        node = self._node(x)
        if not self._chord:
            return {(node.right if towards > 0 else node.left)[1]: 1.0}
        other = self._node(x + towards * self._chord)
        return {other.w: 1 / (other.x - node.x), node.w: -1 / (other.x - node.x)}

    # Equation I

    def _hung(self, name: str, arc: Arc, start: float, end: float, /, **given: Any) -> Placed:
        left, right = self.cable.ends[arc.span : arc.span + 2]
        geometry = {"before": start - left, "after": right - end, "bend": arc.bend}
        geometry |= {"drop": arc.drop_at(start), "slope": arc.slope_at(start), **self.cable.girder_at(start)._asdict()}
        part = self._place(name, (self.girder, start, end), **geometry, **given)
        self.kinks[arc.span] += part.values["on_left"]
        self.kinks[arc.span + 1] += part.values["on_right"]
        return part

    def _hang_curtains(self) -> list[Placed]:
        curtains, crown = [], [self.network.length / 2] if self.bridge.frame else []
        for arc in self.cable.arcs:
            if arc.bend:
                edges = [arc.start, *(x for x in crown if self._node(arc.start).x < x < self._node(arc.end).x), arc.end]
                curtains += [self._hung("curtain", arc, a, b, length=b - a) for a, b in pairwise(edges)]
                self._turn(arc.span, arc.start, arc.end, self._slope)
            elif self.cable.sags[arc.span]:
                self._link(arc.span, arc.start, arc.end, self._node(arc.start).w, self._node(arc.end).w)
        if self.bridge.frame or self.bridge.arch:
            self._kink_curtains(crown)
        return curtains

    def _kink_curtains(self, crown: list[float]) -> None:
        """Warm hangers grow by less where the girder is higher, so the cable takes up each kink of the girder.

        It passes a length without hangers by the girder's chord. A kink is an arching that is gathered at one point.
        """
        cable, kinks = self.cable, defaultdict[float, float](float)
        for arc in cable.arcs:
            inner = [x for x in crown if arc.bend and self._node(arc.start).x < x < self._node(arc.end).x]
            for start, end in pairwise([arc.start, *inner, arc.end]):
                chord = (cable.girder_height(end) - cable.girder_height(start)) / (end - start)
                turning = cable.girder_at(start).arching * (end - start) / 2 if arc.bend else 0.0
                kinks[start] -= chord + turning
                kinks[end] += chord - turning
        placed = Placed({}, {})
        for x in sorted(kinks.keys() - set(cable.ends)):
            lift = self.assembly.values("share", bend=0.0, arching=kinks[x], EI=self.bridge.EI[0])["per_cable_strain"]
            placed.unit_actions["cable_strain"].on_dofs.append((self._node(x).w, -lift))
        self.assembly.placed.append(placed)

    def _hang_singly(self) -> list[Placed]:
        cable, hangers, EA = self.cable, [], (self.bridge.hangers and self.bridge.hangers.EA) or inf
        heads = {arc.span: {x: self._node(x).w for x in cable.ends[arc.span : arc.span + 2]} for arc in cable.hung}
        for x, width, arc in cable.hangers:
            numbers = {"width": width, "length": cable.hanger_length(arc, x), "EA": EA}
            hangers.append(self._hung("hanger", arc, x, x, deck=self._node(x).w, **numbers))
            heads[arc.span][x] = hangers[-1].dofs["head"]
        self.hangers = [hanger.dofs["hanger_force"] for hanger in hangers]
        for span, points in heads.items():
            for (a, first), (b, last) in pairwise(sorted(points.items())):
                self._link(span, a, b, first, last)
        return hangers

    def _link(self, span: int, start: float, end: float, first: int, last: int) -> None:
        turn = self._place("link", length=end - start, start=first, end=last).dofs["turn"]
        self._turn(span, start, end, lambda *_: {turn: 1.0})

    def _turn(self, span: int, start: float, end: float, slope: Callable[[float, int], Terms]) -> None:
        for tower, x, towards, side in ((span, start, 1, "start"), (span + 1, end, -1, "end")):
            for dof, factor in slope(x, towards).items() if x == self.cable.ends[tower] else ():
                turns = self.turns[tower]
                turns[dof] = turns.get(dof, 0.0) + factor * self.assembly.values("saddle")[side]

    def _stretch_cable(self) -> None:
        bridge, cable, EA = self.bridge, self.cable, self.bridge.cable_EA or inf
        self.given_cable = self._place(
            "given cable",
            flexibility=bridge.cable_flexibility or 0.0,
            thermal_length=bridge.cable_thermal_length or 0.0,
        )
        for arc in cable.arcs if bridge.tower_heights else ():
            first, last = (cable.chord_slope(arc.span) + arc.slope_at(x) for x in (arc.start, arc.end))
            if first - last > _STRAIGHT:
                self._place("curve", slope=first, bend=arc.bend, EA=EA)
                self._place("curve", slope=-last, bend=arc.bend, EA=EA)
            else:
                self._place("run", slope=(first + last) / 2, length=arc.end - arc.start, EA=EA)
        for stay in cable.backstays:
            self._place("backstay", slope=stay.slope, length=stay.length, EA=(bridge.cable_EA and stay.EA) or EA)

    def _tower(self, index: int) -> Placed:
        """A `cable_flexibility` that is given has the legs' term in it."""
        cable, given = self.cable, {"leg_EA": inf} if self.bridge.cable_EA is None else {}
        numbers = {"kink": self.kinks[index], "chord_kink": cable.chord_kink(index), "height": cable.heights[index]}
        return self._place("tower", deck=self._node(cable.ends[index]).w, **numbers, **given)

    # Equation II

    def _compress(self, name: str, rise: float, EA: float | None) -> None:
        whole = self.girder, 0.0, self.network.length
        self.thrusting.append(self._place(name, whole, rise=rise, EA=EA or inf, EI=self.stiffness.greatest("EI")))

    def _lay_frame(self, frame: Frame) -> None:
        span, rise = self.network.length, 0.0 if self.printed else frame.rise
        corners = self._node(0.0).slope, self._node(span).slope
        self._compress("frame", rise, frame.girder_EA)
        if frame.second_order_legs:
            for tower, side in enumerate((1.0, -1.0)):
                leg = self.assembly.member("leg", lambda _: Section({"EI": frame.leg_EI}), [0.0, frame.leg_height])
                loads = {
                    "kink": self.kinks[tower],
                    "dead_reaction": 0.0 if self.elastic else self.dead.reactions[tower],
                }
                joints = {"reaction": self.supports[tower], "corner_slope": corners[tower]}
                on = leg, 0.0, frame.leg_height
                self._place("swaying leg", on, side=side, gradient=2 * rise / span, **loads, **joints)
        else:
            self._place("legs", left_slope=corners[0], right_slope=corners[1], rise=rise, span=span)
        if self.printed:
            numbers = {"rise": frame.rise, "bend": self.cable.hung[0].bend, "girder_EI": self.bridge.EI[0]}
            self.pitch = self._place("printed", (self.girder, 0.0, span), **numbers).dofs["pitch"]

    def nonlinearity(self) -> Nonlinearity | None:
        if not self.drivers:
            return None
        pull, floor = self.dead.pull, self.dead.thrust - self.dead.pull
        if self.thrusting and not self.printed:
            floor += self.thrusting[0].values["buckling_N"]
        limits = [Limit({self.pull: 1.0}, -pull)]
        return Nonlinearity(self.drivers, [pull] * len(self.drivers), floor, limits, self.assembly.symmetric)
