"""The loads and results of a suspension bridge."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from ...core.gauges import Gauge
from ...core.network import Actions, Floats, Probes
from ...core.nonlinear import Nonlinear, Reading, sums
from ...core.sections import Sections
from ...core.system import GIRDER_FIELDS, System
from ...engine.outcome import Outcome
from ...engine.state import CompiledState
from ...errors import InputError
from ...generated.suspension import cable_share
from ...loads import Load, Settlement, Shift, Temperature, Uniform
from ...units import FORCE, INTENSITY, MOMENT, Dimension
from . import imposed, lines
from .cable import Cable
from .layout import Dead, Layout
from .lockstep import in_lockstep
from .parts import AnchorageSlip
from .stiffness import EI_along

if TYPE_CHECKING:
    from .structure import Suspension

_SLACK = "the cable goes slack: the uplift exceeds the dead load"
_BUCKLES = "the thrust loads the girder past buckling"
_NOT_PRINTED = "the thrust nears the cable's pull, where the printed equations end; use the theory 'deflection'"


def dead_state(cable: Cable) -> Dead:
    """The cable alone carries what hangs on it at erection. What comes later is shared, by the elastic theory."""
    bridge, part = cable.bridge, cable.bridge.frame or cable.bridge.arch
    late, main = bridge.dead_load_after_erection or 0.0, max(cable.hung, key=lambda piece: bridge.spans[piece.span])
    pull = bridge.cable_tension or ((bridge.dead_load or 0.0) - late) / main.bend
    if not late:
        return Dead(pull, (part and part.dead_thrust) or 0.0)
    erected = bridge.model_copy(update={"theory": "elastic", "cable_tension": pull, "dead_load_after_erection": None})
    system = SuspensionSystem(erected)
    state, layout = system.solve([Uniform(value=late)]), system.layout
    thrust = state.dof(layout.thrust) if part else 0.0
    return Dead(pull + state.dof(layout.pull), thrust, tuple(map(state.dof, layout.supports)))


class SuspensionSystem(Nonlinear):
    fields = GIRDER_FIELDS | {"p_t": INTENSITY, "p_k": INTENSITY}

    def __init__(self, bridge: Suspension) -> None:
        cable = Cable(bridge)
        self.bridge, self.layout = bridge, Layout(cable, dead_state(cable))
        layout, self.theory, self.superposes = self.layout, bridge.theory, self.layout.elastic
        self.nonlinearity, self.dead_N = layout.nonlinearity(), layout.dead.pull - layout.dead.thrust
        gauges = {"R": Gauge(FORCE, [{dof: 1.0} for dof in layout.supports], cable.ends)}
        gauges["H_cable"] = Gauge(FORCE, [{layout.pull: 1.0}])
        if layout.thrust >= 0:
            gauges["H_frame"] = Gauge(FORCE, [{layout.thrust: 1.0}])
        if bridge.frame:
            gauges["M_corner"] = Gauge(MOMENT, [{}, {}], cable.ends, "corner", enveloped=False)
        if layout.hangers:
            terms, places = [{dof: 1.0} for dof in layout.hangers], [hanger.x for hanger in cable.hangers]
            gauges["hanger_force"] = Gauge(FORCE, terms, places, "hanger", enveloped=False)
        super().__init__(layout.network, layout.joints, gauges)
        floor = _NOT_PRINTED if layout.printed else _BUCKLES if layout.thrust >= 0 else _SLACK
        self.causes = {**self.causes, Outcome.BELOW_LEAST: _SLACK, Outcome.BELOW_FLOOR: floor}
        if layout.printed:  # their term in 1 / N gives them a pole of their own
            self.causes[Outcome.SINGULAR] = floor
        if bridge.frame and bridge.frame.second_order_legs:
            self.causes[Outcome.UNSTABLE] = "the frame is loaded past buckling"
        if self.nonlinearity and self.nonlinearity.floor >= 0:
            raise InputError(floor, "frame.dead_thrust" if bridge.frame else "arch.dead_thrust")

    def apply(self, load: Load, actions: Actions) -> None:
        if isinstance(load, Temperature):
            imposed.warm(self.layout, load, actions)
        elif isinstance(load, Settlement):
            tower = self.layout.supports.index(self.reaction_dof(load.at))
            imposed.need_heights(self.layout)
            imposed.settle(self.layout, tower, load.value, actions)
        elif isinstance(load, Shift):
            imposed.shift(self.layout, load.at, load.value, actions)
        elif isinstance(load, AnchorageSlip):
            imposed.slip(self.layout, load.at, load.value, actions)
        else:
            super().apply(load, actions)

    # Results

    def reading(self, effect: str, where: Sections) -> Reading:
        layout, tolerance = self.layout, self.network.tolerance
        if effect in ("p_k", "p_t"):
            return self._share(where, 1.0 if effect == "p_k" else -1.0)
        if effect == "M_corner":
            right = self.gauges[effect].indices(where.x, where.left, tolerance) == 1
            return super().reading("M", Sections(where.x, right, 0))
        own = super().reading(effect, where).own
        if effect == "R" and self.nonlinearity:
            # The network's reaction includes the cable's pull along its added slope, which the tower takes.
            turned = Gauge(FORCE, layout.turns, layout.cable.ends).probes(where.x, where.left, tolerance)
            return Reading(own, turned, sums([{layout.pull: 1.0}]), layout.dead.pull)
        if effect in ("w", "slope") and layout.printed:
            half, heights = self.length / 2, np.array([layout.cable.girder_height(x) for x in where.x])
            slopes = np.where(self._inside(where) < half, 1.0, -1.0) * layout.cable.girder_height(half) / half
            return Reading(_with_dofs(own, layout.pitch, -(heights if effect == "w" else slopes)))
        return Reading(own)

    def _inside(self, where: Sections) -> Floats:
        return where.x + np.where(where.left, -2.0, 2.0) * self.network.tolerance

    def _share(self, where: Sections, sign: float) -> Reading:
        """The cable's share of the load, or with the other sign what that leaves to the girder."""
        layout, cable, x = self.layout, self.layout.cable, self._inside(where)
        pieces = np.searchsorted([piece.start for piece in cable.pieces[1:]], x)
        bends, moment = np.array([piece.bend for piece in cable.pieces])[pieces], super().reading("M", where).own
        none, of_load = moment._replace(effect=-1, weights=np.zeros(len(x))), float(sign < 0)
        if layout.hangers:
            places, widths = np.array([hanger[:2] for hanger in cable.hangers]).T
            nearest = np.searchsorted((places[1:] + places[:-1]) / 2, x)
            carried = (bends > 0) & (np.abs(x - places[nearest]) <= self._reaches()[nearest])
            factors = sign * carried / widths[nearest]
            return Reading(_with_dofs(none, np.array(layout.hangers)[nearest], factors), of_load=of_load)
        share = cable_share(bends, EI_along(self.network.members[0], x))  # type: ignore[arg-type]
        own = _with_dofs(none, layout.pull, sign * np.asarray(share.per_pull))
        if not self.nonlinearity:
            return Reading(own, of_load=of_load)
        if layout.warmth >= 0 and not of_load:  # it lies on the girder as a load, so p_t has it already
            own = _with_dofs(own, layout.warmth, -layout.warm_load(bends, 1.0) * (bends > 0))
        # Hawranek counts what the thrust adds to the girder's bending against the cable's share.
        force, dead = (layout.forces[0], self.dead_N) if layout.printed else ({layout.pull: 1.0}, layout.dead.pull)
        turned = moment._replace(weights=sign * (bends > 0) * share.per_moment)
        return Reading(own, turned, sums([force]), dead, of_load, sign * share.per_strain)

    def _reaches(self) -> Floats:
        """Half a panel. The girder itself carries that beside a tower."""
        hangers = self.layout.cable.hangers
        return np.array([h.width if h.x in (h.piece.start, h.piece.end) else h.width / 2 for h in hangers])

    def solve_quickly(
        self, patches: tuple[Floats, Floats, Floats], where: Sections, rows: Mapping[str, Floats], threads: int
    ) -> NDArray[np.intp]:
        return in_lockstep(self.layout, patches, where, rows, threads)

    def ordinate_size(self, effect: str) -> float:
        dimension, span = self.dimension(effect), max(self.bridge.spans)
        stiffness = min(self.bridge.EI) / span**2 + self.layout.dead.pull
        return span**dimension.length / (1.0 if dimension.force else stiffness)

    def remarks(self, loads: Sequence[Load], state: CompiledState) -> dict[str, tuple[float, Dimension]]:
        """The keys that were left out, since they follow from others."""
        bridge, layout, found = self.bridge, self.layout, {}
        if bridge.dead_load:
            found["cable_tension"] = layout.dead.pull, FORCE
        if bridge.dead_load_after_erection and layout.thrust >= 0:
            found["dead_thrust"] = layout.dead.thrust, FORCE
        if bridge.cable_EA:
            found["cable_flexibility"] = layout.cable.flexibility, Dimension(-1, 1)
        return found

    def linearised(self, state: Sequence[Load] | None, N: float | None, between: tuple[float, float] | None) -> System:
        return lines.linearised(self, state, N, between)

    def with_forces(self, loads: Sequence[Load], H_frame: float, H_cable: float) -> CompiledState:
        """The state with both redundants put in, as Hawranek made his tables: gaps take up what his equations miss."""
        dofs, base = (self.layout.thrust, self.layout.pull), self.actions(loads)

        def state(gaps: Sequence[float]) -> CompiledState:
            actions = Actions(base.patches, base.points, [*base.on_dofs, *zip(dofs, gaps, strict=True)])
            return self.fixed(actions, H_cable - H_frame)

        free, *opened = (np.array([*map(state(gaps).dof, dofs)]) for gaps in ((0, 0), (1, 0), (0, 1)))
        return state(np.linalg.solve((opened - free).T, (H_frame, H_cable) - free).tolist())


def _with_dofs(probes: Probes, dofs: int | np.ndarray, factors: Floats) -> Probes:
    dofs = np.column_stack([probes.dofs, np.full(factors.shape, dofs, np.intp)])
    return probes._replace(dofs=dofs, factors=np.column_stack([probes.factors, factors]))
