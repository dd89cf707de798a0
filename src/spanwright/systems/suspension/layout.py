"""The bridge as a network.

Where a curtain of hangers ties the cable to the girder, the two are one bar under the axial force N.
Elsewhere the cable runs by itself, in straight links: bars that are hinged at both ends.
"""

from __future__ import annotations

from bisect import bisect_right
from itertools import pairwise
from math import inf
from typing import TYPE_CHECKING, Any, NamedTuple

from ...core.girders import Chain, moment_hinges
from ...core.network import Bar, Dependence, Network, Terms, UnitLoad
from ...core.nonlinear import Limit, Nonlinearity
from ...core.sections import distinct
from ...errors import InputError
from ...generated import girder
from ...generated.suspension import arch_work, bar_work, frame_work, leg_work, smooth_crown, sway_buckling, warm_hangers
from .stiffness import GirderStiffness, greatest_EI

if TYPE_CHECKING:
    from .cable import Cable, Piece
    from .parts import Frame

_N = girder.PARAMETER_NAMES.index("N")


class Dead(NamedTuple):
    """The forces of the dead-load state."""

    pull: float
    thrust: float = 0.0
    reactions: tuple[float, ...] = (0.0, 0.0)


class Layout:
    """Attributes:
    pull, thrust: the dofs of the two redundants.
    supports, hangers: those of the girder's reactions, and of the forces in single hangers.
    turns: for each tower, the slopes along which the cable's pull presses on it.
    pitch: in the printed theory, the dof that holds H1 / N.
    warmth: a dof that only holds a curtain's free strain, so that a state knows it.
    """

    def __init__(self, cable: Cable, dead: Dead) -> None:
        self.cable, self.dead, self.bridge = cable, dead, cable.bridge
        bridge, ends = cable.bridge, cable.ends
        self.network = network = Network(girder, ends[-1])
        self.elastic, self.printed = bridge.theory == "elastic", bridge.theory == "hawranek-1935"
        self.curtains = [] if cable.hangers else cable.hung
        crown = [ends[-1] / 2] if bridge.frame else []
        edges = [h.x for h in cable.hangers] or [x for piece in cable.hung for x in (piece.start, piece.end)]
        self.joints = [*distinct([*ends, *edges, *crown], network.tolerance)[:-1], ends[-1]]
        self.stiffness = GirderStiffness(bridge, ends)
        hinges = moment_hinges(() if bridge.continuous else ends[1:-1])
        self.chain = Chain(network, self.joints, self.stiffness.breaks, hinges)
        self.towers = [self.chain.node(x) for x in ends]

        self.supports = [network.support(tower.w) for tower in self.towers]
        self.pull = network.redundant(cable.flexibility, {})
        self.thrust = network.redundant(0.0, {}) if bridge.frame or bridge.arch else -1
        self.pitch, self.hangers = -1, list[int]()
        self.warmth = -1
        if self.curtains and bridge.tower_heights and not self.elastic:
            self.warmth = network.displacement()
            network.couple(self.warmth, self.warmth, 1.0)
        self.turns: list[dict[int, float]] = [{} for _ in ends]
        # The first force is N's change. The others drive only bars whose axial force differs from N.
        self.forces: list[Terms] = [{self.pull: 1.0} | ({self.thrust: -1.0} if self.thrust >= 0 else {})]
        self._of_thrust: dict[int, float] = {}
        if self.thrust >= 0 and len(self.curtains) != len(cable.pieces):
            self._of_thrust = {len(self.forces): 1.0}
            self.forces.append({self.thrust: 1.0})

        self._lay_girder()
        self._lay_cable()
        if bridge.frame:
            self._lay_frame(bridge.frame)
        network.driver_count = 0 if self.elastic else len(self.forces)

    def _bar(
        self, start: float, end: float, EI: float, N: float, rates: dict[int, float], dofs: tuple[int, ...]
    ) -> Bar:
        """Its axial force is N, and changes with each force at these rates."""
        if self.elastic:
            return Bar(start, end, (EI, 0.0, 0.0), dofs)
        return Bar(start, end, (EI, N, 0.0), dofs, dependences=[Dependence(i, _N, rate) for i, rate in rates.items()])

    def _acts(self, force: int, loads: Terms, flexibility: float = 0.0) -> None:
        self.network.couple(force, force, -flexibility)
        for dof, load in loads.items():
            self.network.couple(force, dof, -load)

    def _lay_girder(self) -> None:
        arch, dead, pieces, arched = self.bridge.arch, self.dead, self.cable.pieces, []
        if arch:
            work, span = arch_work(self.network.length, arch.rise), self.network.length
            shortening = bar_work(1.0, span, arch.EA or inf).flexibility
            self._acts(self.thrust, {tower.w: work.end_force for tower in self.towers}, shortening)
            arched = [UnitLoad(self.thrust, [work.load])]

        def bar(start: float, end: float, dofs: tuple[int, ...]) -> Bar:
            middle = (start + end) / 2
            piece = pieces[bisect_right(pieces, middle, key=lambda piece: piece.start) - 1]
            EI, courses = self.stiffness.at(middle)
            if piece.bend and self.curtains:
                hung = self._bar(start, end, EI, dead.pull - dead.thrust, {0: 1.0}, dofs)
                return hung._replace(unit_loads=[UnitLoad(self.pull, [-piece.bend]), *arched], courses=courses)
            bare = self._bar(start, end, EI, -dead.thrust, dict.fromkeys(self._of_thrust, -1.0), dofs)
            return bare._replace(unit_loads=arched, courses=courses)

        self.chain.add_member(bar)

    def _lay_cable(self) -> None:
        cable, network, node, ends = self.cable, self.network, self.chain.node, self.cable.ends
        heads = {hanger.x: network.displacement() for hanger in cable.hangers}
        for hanger in cable.hangers:
            self._acts(self.pull, {heads[hanger.x]: -hanger.piece.bend * hanger.width})
            stretch = self._hanger_flexibility(hanger.piece, hanger.x)
            self.hangers.append(network.redundant(stretch, {node(hanger.x).w: -1.0, heads[hanger.x]: 1.0}))

        slopes = {(p.span, p.start, p.end): (node(p.start).right[1], node(p.end).left[1]) for p in self.curtains}
        links = [(p.span, p.start, p.end) for p in cable.pieces if cable.sags[p.span] and not p.bend]
        if cable.hangers:
            points = {piece.span: ends[piece.span : piece.span + 2] for piece in cable.hung}
            for hanger in cable.hangers:
                points[hanger.piece.span].insert(-1, hanger.x)
            links = [(span, a, b) for span, xs in points.items() for a, b in pairwise(xs)]
        # No moment reaches a link, so any EI will do.
        EI, bars = self.dead.pull * max((b - a for _, a, b in links), default=0.0) ** 2, []
        for span, a, b in links:
            slopes[span, a, b] = first, last = network.displacement(), network.displacement()
            dofs = (heads.get(a, node(a).w), first, heads.get(b, node(b).w), last)
            bars.append(self._bar(a, b, EI, self.dead.pull, {0: 1.0} | self._of_thrust, dofs))
        network.members += [bars] if bars else []
        for (span, a, b), (first, last) in slopes.items():
            for tower, x, dof, sign in ((span, a, first, -1.0), (span + 1, b, last, 1.0)):
                if x == ends[tower]:
                    self.turns[tower][dof] = self.turns[tower].get(dof, 0.0) + sign

    def _hanger_flexibility(self, piece: Piece, x: float) -> float:
        EA = self.bridge.hangers and self.bridge.hangers.EA
        if EA and self.bridge.tower_heights is None:
            raise InputError("needs `tower_heights`, for the hangers' lengths", "hangers.EA")
        length = self.cable.height(piece, x) - self.cable.girder_height(x)
        if EA and length < -1e-9 * self.network.length:
            raise InputError(f"are too low: the cable hangs {-length:.4g} below the girder at {x:g}", "tower_heights")
        return bar_work(1.0, max(length, 0.0), EA or inf).flexibility

    def _lay_frame(self, frame: Frame) -> None:
        network, (left, right), span = self.network, self.towers, self.network.length
        work = frame_work(span, 0.0 if frame.second_order_legs else frame.leg_height, frame.rise)
        forces = {left.w: work.end_force, self.chain.node(span / 2).w: work.crown_force, right.w: work.end_force}
        legs = leg_work(frame.leg_height, frame.leg_EI).flexibility
        shortening = bar_work(1.0, span, frame.girder_EA or inf).flexibility
        self._acts(self.thrust, {left.slope: work.left_couple, right.slope: work.right_couple}, shortening)
        if frame.second_order_legs:
            self._acts(self.thrust, forces | {self._lay_leg(frame, 0): -1.0, self._lay_leg(frame, 1): 1.0})
        elif not self.printed:
            self._acts(self.thrust, forces, legs)
        else:
            legs += 2 * bar_work(1.0, frame.leg_height, frame.leg_EA or inf).flexibility
            smooth = smooth_crown(span, frame.leg_height, frame.rise, self.bridge.EI[0], legs)
            self.pitch = network.displacement()
            self._acts(self.thrust, {}, smooth.flexibility)
            # Each of these has no mirror image, so the printed equations break Maxwell's reciprocity.
            network.couplings += [(self.thrust, dof, -force) for dof, force in forces.items()]
            network.couplings += [(self.pull, self.pitch, -self.curtains[0].bend * smooth.pitch_area)]
            network.couplings += [(self.pitch, self.thrust, -1.0)]
            network.couple(self.pitch, self.pitch, self.dead.pull - self.dead.thrust)
            network.driven_couplings.append((self.pitch, self.pitch, 1.0))

    def _lay_leg(self, frame: Frame, side: int) -> int:
        """A bar from the foot up, under all that the tower and the girder press on it. Returns the corner's sway."""
        network, kink = self.network, self.cable.kink(side)
        foot, turn, sway = (network.displacement() for _ in range(3))
        network.support(foot)
        N, dofs = -(kink * self.dead.pull + self.dead.reactions[side]), (foot, turn, sway, self.towers[side].slope)
        network.members.append([self._bar(0.0, frame.leg_height, frame.leg_EI, N, {len(self.forces): -1.0}, dofs)])
        self.forces.append({self.supports[side]: 1.0, self.pull: kink})
        return sway

    def warm_load(self, bend: Any, strain: float) -> Any:
        """On the girder, from a warm curtain under a cable with this curvature: a number or an array."""
        arched = -arch_work(self.network.length, self.bridge.arch.rise).load if self.bridge.arch else 0.0
        return warm_hangers(self.dead.pull, bend + arched, strain).load

    def nonlinearity(self) -> Nonlinearity | None:
        if self.elastic:
            return None
        pull, floor = self.dead.pull, self.dead.thrust - self.dead.pull
        if self.thrust >= 0 and not self.printed:
            floor += sway_buckling(self.network.length, greatest_EI(self.network.members[0])).N
        taut = Limit({self.pull: 1.0}, -pull)
        return Nonlinearity(self.forces, [pull] * len(self.forces), floor, [taut], symmetric=not self.printed)
