"""A suspension bridge as a plane frame, for the theory of large displacements.

The cable is a polygon through the heads of single hangers, which stand vertical under dead load. Pylons are pendulums.
"""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Sequence
from itertools import pairwise
from math import hypot
from typing import TYPE_CHECKING

from ...core.network import RESOLUTION
from ...core.positions import distinct
from ...errors import InputError
from ...generated.chord import funicular
from ...members.profile import Section, bending_profile
from ..plane_frame.framework import Framework, Member, Node, Release, U, W, link_between
from .layout import girder_joints

if TYPE_CHECKING:
    from .cable import Cable
    from .layout import Dead

# A clamp is a post this many times as stiff as the girder.
_RIGID = 1e6
# A hanger shorter than this share of the bridge is none: the cable is pinned to the girder there.
_TOUCHING = 1e-9


def _compliance(EA: float | None) -> float:
    return 1 / EA if EA else 0.0


class Framed:
    """Attributes:
    bearings: by tower, the node under the girder there: its own, or the foot of a frame's leg.
    grounds: by tower, the nodes that sink with it.
    anchorages: the first and the last node of the cable.
    hangers: by hanger, whether it is a bar, and the index of its member. One that has no length, or is a clamp, has
        that of a pair among the `anchored` nodes.
    of_cable, of_girder: the members that warm with each.
    """

    def __init__(self, cable: Cable, dead: Dead) -> None:
        self.cable, self.dead, self.bridge = cable, dead, cable.bridge
        self.nodes: list[Node] = []
        self.members: list[Member] = []
        self.supports: dict[int, dict[int, float]] = {}
        self.anchored: list[tuple[int, int]] = []
        self.hangers: list[tuple[bool, int]] = []
        self.dead_hangers: list[float] = []
        self.grounds: list[list[int]] = [[] for _ in cable.ends]

        self._lay_girder()
        lifts = self._lay_cable()
        self._hang(lifts)
        self._put_up_pylons(lifts)
        self.of_cable = range(1, len(self.members))
        self.bearings = self._stand_on_legs(lifts) if self.bridge.frame else self._put_on_bearings()
        self.of_girder = [0, *range(self.of_cable.stop, len(self.members))]
        self.framework = Framework(self.nodes, self.members, self.supports, 0, self.anchored)

    def _node(self, name: str, x: float, height: float) -> int:
        self.nodes.append(Node(f"{name} at {x:.6g}", x, height))
        return len(self.nodes) - 1

    def _on_girder(self, x: float) -> int:
        """Its nodes are the first."""
        return min(bisect_left(self.joints, x - _TOUCHING * self.joints[-1]), len(self.joints) - 1)

    def _pulled(self, first: int, last: int, pull: float) -> tuple[float, float]:
        """A link's force, and the part of it downwards, for a horizontal pull."""
        link = link_between(self.nodes, first, last)
        return funicular(link.run, link.drop, link.length, pull)

    def _lay_girder(self) -> None:
        bridge, cable = self.bridge, self.cable
        self.joints, hinges = girder_joints(cable, RESOLUTION * cable.ends[-1])
        nodes = [self._node("of the girder", x, cable.girder_height(x)) for x in self.joints]
        self.stiffness = bending_profile(bridge.EI, cable.ends, steps=bridge.steps, tapers=bridge.tapers)
        EA = bridge.frame.girder_EA if bridge.frame else bridge.arch.EA if bridge.arch else bridge.girder_EA

        def section(x: float) -> Section:
            given = self.stiffness.section(x)
            return given._replace(parameters={**given.parameters, "compliance": _compliance(EA)})

        thrust = self.dead.pull if bridge.self_anchored else self.dead.thrust
        dead = [-thrust if bridge.arch else -self._pulled(*pair, thrust)[0] for pair in pairwise(nodes)]
        releases = {self._on_girder(x): [Release("moment")] for x in hinges}
        breaks, arching = distinct(self.stiffness.breaks, 0.0), cable.girder_at(0.0).arching
        self.members.append(
            Member("girder", nodes, section, breaks, (), dead, releases=releases, by_x=True, arching=arching)
        )

    def _lay_cable(self) -> dict[int, float]:
        """Returns the force with which it lifts each of its nodes."""
        bridge, cable = self.bridge, self.cable
        self.tops = [self._node("of the cable", *place) for place in zip(cable.ends, cable.heights, strict=True)]
        self.heads = [self._node("of the cable", x, cable.height(arc, x)) for x, _, arc in cable.hangers]
        chain = sorted([*self.tops, *self.heads], key=lambda node: self.nodes[node].x)
        compliance = [_compliance(bridge.cable_EA)] * (len(chain) - 1)
        for end, (stay, outwards) in enumerate(zip(cable.backstays, (-1, 1), strict=False)):
            top, reach = self.nodes[self.tops[-end]], stay.length / hypot(1, stay.slope)
            anchorage = self._node("of the anchorage", top.x + outwards * reach, top.height - stay.slope * reach)
            chain.insert(end * len(chain), anchorage)
            compliance.insert(end * len(compliance), _compliance(stay.EA or bridge.cable_EA))
        forces, downs = zip(*(self._pulled(*pair, self.dead.pull) for pair in pairwise(chain)), strict=True)
        self.members.append(Member("the cable", chain, compliance=compliance, dead=forces))
        self.anchorages = chain[0], chain[-1]
        for end, node in enumerate(self.anchorages):
            if bridge.self_anchored:
                self.anchored.append((node, self._on_girder(cable.ends[-end])))
            else:  # a tower's top is anchored as by a level backstay that does not stretch
                self.supports[node] = {U: 0.0} if node in self.tops else {U: 0.0, W: 0.0}
        return {node: before - after for node, before, after in zip(chain, (0, *downs), (*downs, 0), strict=True)}

    def _hang(self, lifts: dict[int, float]) -> None:
        assert self.bridge.hangers
        clamped = self._clamped() if self.bridge.clamp else None
        for index, ((x, _, _), head) in enumerate(zip(self.cable.hangers, self.heads, strict=True)):
            foot, compliance = self._on_girder(x), _compliance(self.bridge.hangers.EA)
            length = self.nodes[head].height - self.nodes[foot].height
            if length < -_TOUCHING * self.cable.ends[-1]:
                raise InputError(
                    f"are too low: the cable hangs {-length:.4g} below the girder at {x:g}", "tower_heights"
                )
            self.dead_hangers.append(lifts[head])
            if length > _TOUCHING * self.cable.ends[-1] and index != clamped:
                self.hangers.append((True, len(self.members)))
                name = f"the hanger at {x:.6g}"
                self.members.append(Member(name, [foot, head], compliance=[compliance], dead=[lifts[head]]))
                continue
            if length > _TOUCHING * self.cable.ends[-1]:
                foot = self._post(foot, self.nodes[head], lifts[head], compliance)
            self.hangers.append((False, len(self.anchored)))
            self.anchored.append((foot, head))

    def _post(self, foot: int, head: Node, dead: float, compliance: float) -> int:
        """A clamp stands on the girder, and does not bend. Returns its top."""
        top = self._node("of the clamp", head.x, head.height)
        section = Section({"EI": _RIGID * self.stiffness.greatest("EI"), "compliance": compliance})
        self.members.append(Member("the clamp", [foot, top], lambda _: section, dead=[dead]))
        return top

    def _clamped(self) -> int:
        """The hanger in the middle of the longest span that has any."""
        span = max(
            {hanger.arc.span for hanger in self.cable.hangers}, key=lambda span: (self.bridge.spans[span], -span)
        )
        middle = (self.cable.ends[span] + self.cable.ends[span + 1]) / 2
        for index, hanger in enumerate(self.cable.hangers):
            if abs(hanger.x - middle) <= _TOUCHING * self.cable.ends[-1]:
                return index
        raise InputError(
            f"needs a hanger at midspan, {middle:g}; choose a `spacing` that gives an even count of panels", "clamp"
        )

    def _put_up_pylons(self, lifts: dict[int, float]) -> None:
        for tower, (x, top) in enumerate(zip(self.cable.ends, self.tops, strict=True)):
            if self.bridge.self_anchored and top in self.anchorages:
                continue
            if self.cable.heights[tower]:
                foot = self._on_girder(x) if self.bridge.frame else self._node("of the pylon's foot", x, 0.0)
                compliance = [_compliance(self.bridge.pylon_EA)]
                self.members.append(
                    Member(f"the pylon at {x:.6g}", [foot, top], compliance=compliance, dead=[lifts[top]])
                )
                held: Sequence[int] = (U, W)
            else:  # an anchorage, or a saddle on rollers
                foot, held = top, (W,)
            if not self.bridge.frame:
                self.supports[foot] = self.supports.get(foot, {}) | dict.fromkeys(held, 0.0)
                self.grounds[tower].append(foot)

    def _put_on_bearings(self) -> list[int]:
        bridge, ends = self.bridge, self.cable.ends
        bearings = list(map(self._on_girder, ends))
        self.supports |= {node: {W: 0.0} for node in bearings}
        for index, x in enumerate(ends if bridge.arch else (0.0,) if bridge.held_at is None else bridge.held_at):
            if (node := self._on_girder(x)) not in bearings or abs(self.nodes[node].x - x) > _TOUCHING * ends[-1]:
                listed = ", ".join(f"{end:.12g}" for end in ends[:20])
                raise InputError(f"there is no support at {x:.12g}; the positions are: {listed}", f"held_at[{index}]")
            self.supports[node][U] = 0.0
        for grounds, bearing in zip(self.grounds, bearings, strict=True):
            grounds.append(bearing)
        return bearings

    def _stand_on_legs(self, lifts: dict[int, float]) -> list[int]:
        frame, feet = self.bridge.frame, []
        assert frame
        leg = Section({"EI": frame.leg_EI, "compliance": _compliance(frame.leg_EA)})
        for tower, x in enumerate(self.cable.ends):
            feet.append(foot := self._node("of the leg's foot", x, -frame.leg_height))
            dead = lifts[self.tops[tower]] - self.dead.reactions[tower]
            self.members.append(Member(f"the leg at {x:.6g}", [foot, self._on_girder(x)], lambda _: leg, dead=[dead]))
            self.supports[foot] = {U: 0.0, W: 0.0}
            self.grounds[tower].append(foot)
        return feet
