"""The loads and results of a suspension bridge whose displacements are large, named as in the other theories."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING

import numpy as np

from ...core.gauges import Gauge
from ...core.network import Actions, Terms
from ...core.nonlinear import Reading
from ...core.sections import Member, Sections, sections
from ...core.system import GIRDER_FIELDS, System, Ties
from ...core.vibrating import Vibrating
from ...engine.state import CompiledState
from ...errors import InputError
from ...loads import Applied, Load, Settlement, Shift, Temperature
from ...units import FORCE, INTENSITY, LENGTH, MOMENT, Dimension
from ..plane_frame.actions import stretch
from ..plane_frame.framework import U, W
from ..plane_frame.loads import AtNode, Shortening
from ..plane_frame.masses import put_on_member
from ..plane_frame.system import FrameSystem
from .cable import Cable
from .framed import Framed
from .parts import AnchorageSlip
from .system import dead_state, end_at, given_forces, warmed

if TYPE_CHECKING:
    from .structure import Suspension

_CABLE = 1  # among the members


class LargeSuspension(FrameSystem):
    is_frame = False
    directions = System.directions

    def __init__(self, bridge: Suspension) -> None:
        self.bridge, self.cable = bridge, Cable(bridge)
        self.framed = Framed(self.cable, dead_state(self.cable))
        super().__init__(self.framed.framework, bridge.theory)

    def _table(self, gauges: Mapping[str, Gauge]) -> list[Member]:
        """The cable, the hangers and the rest have no results of their own."""
        fields = GIRDER_FIELDS | {"p_t": INTENSITY, "p_k": INTENSITY, "u": LENGTH, "N": FORCE}
        breaks = self.framework.members[0].breaks
        return [Member(0, "girder", self.framework.joints[0], fields, gauges, is_only=True, breaks=breaks)]

    def _gauges(self) -> dict[str, Gauge]:
        framed, layout, ends = self.framed, self.layout, self.cable.ends
        bearings = [layout.reactions[node] for node in framed.bearings]
        gauges = {"R": Gauge(FORCE, [{} if self.bridge.frame else {held[W]: 1.0} for held in bearings], ends)}
        gauges["H_cable"] = Gauge(FORCE, [self._watched()[0]])
        if self.bridge.frame or self.bridge.arch:
            gauges["H_frame"] = Gauge(FORCE, [{bearings[0][U]: -1.0}])
        if self.bridge.frame:
            gauges["M_corner"] = Gauge(MOMENT, [{}, {}], ends, "corner", enveloped=False)
        places = [hanger.x for hanger in self.cable.hangers]
        gauges["hanger_force"] = Gauge(FORCE, self._hanger_terms(), places, "hanger", enveloped=False)
        return gauges

    def _hanger_terms(self) -> list[Terms]:
        layout = self.layout
        return [
            {layout.pin_bars[layout.first_bar[index]].chord.force if is_bar else layout.anchors[index][W]: 1.0}
            for is_bar, index in self.framed.hangers
        ]

    def _watched(self) -> tuple[Terms, float]:
        """The cable's horizontal pull on its left anchorage."""
        held = self.layout.anchors[0] if self.bridge.self_anchored else self.layout.reactions[self.framed.anchorages[0]]
        return {held[U]: 1.0}, self.framed.dead.pull

    def ties_under(self, loads: Sequence[Load]) -> Ties | None:
        """A hanger with no length is a pin, and a clamp a post. Neither goes slack."""
        where, bars = (
            self.members[0].places("hanger_force"),
            np.flatnonzero([is_bar for is_bar, _ in self.framed.hangers]),
        )
        names = [f"the hanger at {x:.6g}" for x in where.x]
        return (
            Ties("hanger_force", where, -np.array(self.framed.dead_hangers), names).among(bars) if len(bars) else None
        )

    def singular(self) -> InputError:
        if len(self.bridge.held_at or ()) > 1 and not self.bridge.girder_EA:
            return InputError("is required where the girder is held in more than one place", "girder_EA")
        return super().singular()

    def put_cable_mass(self, mass: float, vibrating: Vibrating) -> None:
        """`mass` is for a unit of x, along the backstays too."""
        masses = [mass * link.run / link.length for link in self.framework.links[_CABLE]]
        put_on_member(self.layout, _CABLE, masses, vibrating)

    # Loads

    def apply(self, load: Load, actions: Actions) -> None:
        framed = self.framed
        if isinstance(load, Temperature):
            for part in warmed(load):
                for member in framed.of_cable if part == "cable" else framed.of_girder:
                    stretch(self.layout, member, load.strain(), actions)
        elif isinstance(load, Settlement):
            (tower,) = (
                self.members[0].gauges["R"].indices(np.array([load.at]), np.zeros(1, bool), self.network.tolerance)
            )
            for node in framed.grounds[tower]:
                self._move(node, W, load.value, actions, "at")
        elif isinstance(load, Shift):
            if "H_frame" not in self.members[0].gauges:
                raise InputError("only a `frame` or an `arch` resists a shift of its footings", "type")
            self._move(framed.bearings[-end_at(load.at, self.network, "footings")], U, load.value, actions, "at")
        elif isinstance(load, AnchorageSlip):
            links = self.framework.links[_CABLE]
            link = (len(links) - 1) * end_at(load.at, self.network, "anchorages")
            stretch(self.layout, _CABLE, load.value / links[link].length, actions, [link])
        elif isinstance(load, AtNode | Shortening):
            raise InputError(f"this structure takes no {load.type!r} load", "type")
        else:
            if isinstance(load, Applied) and load.direction:
                self._shares(load)  # refuses any that the other theories do
            super().apply(load, actions)

    # Results

    def reading(self, effect: str, where: Sections) -> Reading:
        tolerance = self.network.tolerance
        if effect == "M_corner" or (effect == "R" and self.bridge.frame):
            right = self.members[0].gauges[effect].indices(where.x, where.left, tolerance) == 1
            at_corners = super().reading(
                "Z" if effect == "R" else "M", sections(right * self.length, None, where.member)
            )
            return Reading(at_corners.own.times(np.where(right & (effect == "R"), -1.0, 1.0)))
        if effect in ("p_k", "p_t"):
            nearest, per_length = self.cable.carried_by(where.x + np.where(where.left, -2.0, 2.0) * tolerance)
            own = self.members[0].gauges["hanger_force"].probes_of(nearest, where.x, where.left)
            factors = own.factors * per_length[:, None] * (1.0 if effect == "p_k" else -1.0)
            return Reading(own._replace(factors=factors), of_load=float(effect == "p_t"))
        return super().reading("rotation" if effect == "slope" else effect, where)

    def remarks(self, loads: Sequence[Load], state: CompiledState) -> dict[str, tuple[float, Dimension]]:
        return given_forces(self.bridge, self.framed.dead)
