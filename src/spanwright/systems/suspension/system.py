"""The loads and results of a suspension bridge."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np

from ...core.gauges import Gauge
from ...core.network import Actions, Floats, Network, Probes
from ...core.nonlinear import Nonlinear, Reading, sums
from ...core.positions import position
from ...core.sections import Member, Sections, with_both_sides
from ...core.system import System, Ties
from ...engine.outcome import Outcome
from ...engine.state import CompiledState
from ...engine.tangent import CompiledReadings
from ...errors import InputError, spelt, unknown
from ...loads import Load, Settlement, Shift, Temperature, Uniform
from ...parts.assembly import impose
from ...units import FORCE, INTENSITY, MOMENT, Dimension
from . import lines
from .cable import Cable
from .layout import Dead, Layout
from .parts import AnchorageSlip

if TYPE_CHECKING:
    from .structure import Suspension

_SLACK = "the cable goes slack: the uplift exceeds the dead load"
_BUCKLES = "the thrust loads the girder past buckling"
_NOT_PRINTED = "the thrust nears the cable's pull, where the printed equations end; use the theory 'deflection'"
_ONLY_SOLVED = (
    "on a girder that shears, {} holds the load itself, so only `solve` gives it; "
    "with single `hangers`, ask for hanger_force"
)
_CURTAIN_STEPS = 24
_WARMED = {"cable": "cable", "girder": "girder", "frame": "girder", "arch": "girder"}


def dead_state(cable: Cable) -> Dead:
    """The cable alone carries what hangs on it at erection. What comes later is shared, by the elastic theory."""
    bridge, part = cable.bridge, cable.bridge.frame or cable.bridge.arch
    late, main = bridge.dead_load_after_erection or 0.0, max(cable.hung, key=lambda arc: bridge.spans[arc.span])
    hanging = bridge.numbers() | {"dead_load": (bridge.dead_load or 0.0) - late, "bend": main.bend}
    pull = bridge.cable_tension or bridge.stated.values("dead load", hanging)["dead_pull"]
    if not late:
        return Dead(pull, (part and part.dead_thrust) or 0.0)
    erected = bridge.model_copy(update={"theory": "elastic", "cable_tension": pull, "dead_load_after_erection": None})
    system = SuspensionSystem(erected)
    state, layout = system.solve([Uniform(value=late)]), system.layout
    thrust = 0.0 if layout.thrust is None else state.dof(layout.thrust)
    return Dead(pull + state.dof(layout.pull), thrust, tuple(map(state.dof, layout.supports)))


def given_forces(bridge: Suspension, dead: Dead) -> dict[str, tuple[float, Dimension]]:
    """The keys of the dead-load state that were left out, since they follow from others."""
    found = {"cable_tension": (dead.pull, FORCE)} if bridge.dead_load else {}
    if bridge.dead_load_after_erection and (bridge.frame or bridge.arch):
        found["dead_thrust"] = dead.thrust, FORCE
    return found


def warmed(load: Temperature) -> list[str]:
    """The girder, the cable or both."""
    if load.member is None:
        return ["girder", "cable"]
    if (name := spelt(load.member, _WARMED)) is None:
        raise InputError(unknown("member", load.member, ("cable", "girder")), "member")
    return [_WARMED[name]]


def end_at(at: float, network: Network, what: str) -> int:
    """0 for the left end, and 1 for the right."""
    if network.tolerance < position(at, network.length, "at") < network.length - network.tolerance:
        raise InputError(f"the {what} are at 0 and {network.length:.12g}, not at {at:.12g}", "at")
    return int(at > network.length / 2)


class SuspensionSystem(Nonlinear):
    def __init__(self, bridge: Suspension) -> None:
        cable = Cable(bridge)
        self.bridge, self.layout = bridge, Layout(cable, dead_state(cable))
        layout, self.theory, self.superposes = self.layout, bridge.theory, self.layout.elastic
        self.nonlinearity, self.dead_N = layout.nonlinearity(), layout.dead.pull - layout.dead.thrust
        fields = layout.girder.theory.effects | {"p_t": INTENSITY, "p_k": INTENSITY}
        gauges = {"R": Gauge(FORCE, [{dof: 1.0} for dof in layout.supports], cable.ends)}
        gauges["H_cable"] = Gauge(FORCE, [{layout.pull: 1.0}])
        if layout.thrust is not None:
            gauges["H_frame"] = Gauge(FORCE, [{layout.thrust: 1.0}])
        if bridge.frame:
            gauges["M_corner"] = Gauge(MOMENT, [{}, {}], cable.ends, "corner", enveloped=False)
        if layout.hangers:
            terms, places = [{dof: 1.0} for dof in layout.hangers], [hanger.x for hanger in cable.hangers]
            gauges["hanger_force"] = Gauge(FORCE, terms, places, "hanger", enveloped=False)
        # Under a load, a girder that shears curves at once, and continuous hangers pass that on to the cable.
        following = ("p_k", "p_t") if layout.shears and not (self.superposes or layout.hangers) else ()
        only_solved = {name: _ONLY_SOLVED.format(name) for name in following}
        self.girder = Member(0, "girder", layout.joints, fields, gauges, is_only=True, only_solved=only_solved)
        super().__init__(layout.network, layout.joints, [self.girder])
        floor = _NOT_PRINTED if layout.printed else _BUCKLES if layout.thrust is not None else _SLACK
        self.causes = {**self.causes, Outcome.BELOW_LEAST: _SLACK, Outcome.BELOW_FLOOR: floor}
        if layout.printed:  # their term in 1 / N gives them a pole of their own
            self.causes[Outcome.SINGULAR] = floor
        if bridge.frame and bridge.frame.second_order_legs:
            self.causes[Outcome.UNSTABLE] = "the frame is loaded past buckling"
        if self.nonlinearity and self.nonlinearity.floor >= 0:
            raise InputError(floor, "frame.dead_thrust" if bridge.frame else "arch.dead_thrust")

    def singular(self) -> InputError:
        return InputError("the girder is a mechanism: it has too many hinges", "structure.hinges")

    # Loads

    def apply(self, load: Load, actions: Actions) -> None:
        layout = self.layout
        if isinstance(load, Temperature):
            self._warm(load, actions)
        elif isinstance(load, Settlement):
            tower = layout.supports.index(self.reaction_dof(load.at))
            self._need_heights()
            impose([layout.towers[tower]], actions, settlement=load.value)
        elif isinstance(load, Shift):
            if not layout.thrusting:
                raise InputError("only a `frame` or an `arch` resists a shift of its footings", "type")
            impose(
                layout.thrusting,
                actions,
                spread=load.value if end_at(load.at, self.network, "footings") else -load.value,
            )
        elif isinstance(load, AnchorageSlip):
            anchorage = layout.anchorages[end_at(load.at, self.network, "anchorages")]
            if not self.bridge.backstays:
                self._need_heights("`backstays` or ")
            impose([anchorage], actions, slip=load.value)
        else:
            super().apply(load, actions)

    def _warm(self, load: Temperature, actions: Actions) -> None:
        """As Hawranek has it, pylons and hangers warm with the cable, and legs with the girder."""
        layout, strain = self.layout, load.strain()
        parts = warmed(load)
        if "girder" in parts:
            impose(layout.assembly.placed, actions, girder_strain=strain)
        if "cable" not in parts:
            return
        if self.bridge.cable_thermal_length is not None:
            impose([layout.given_cable], actions, cable_strain=strain)
            return
        self._need_heights("`cable_thermal_length` or ")
        impose(layout.assembly.placed, actions, cable_strain=strain)
        if layout.warmth is not None:
            actions.on_dofs.append((layout.warmth, strain))

    def _need_heights(self, alternative: str = "") -> None:
        if self.bridge.tower_heights is None:
            cause = f"this load depends on the cable's whole path; give the structure {alternative}`tower_heights`"
            raise InputError(cause)

    # Results

    def values(self, effect: str, where: Sections, state: CompiledState) -> Floats:
        if effect not in self.girder.only_solved:
            return super().values(effect, where, state)
        from ...engine.curvature import second_derivatives

        # The reading has only the curvature that bending gives. Here the axis's own takes its place.
        reading, values = self.reading(effect, where), np.empty(len(where.x))
        assert reading.turned is not None and reading.force is not None
        CompiledReadings(reading._replace(turned=None, force=None)).read(state, values, 0, len(values))
        force = reading.dead + reading.force.factors[0] @ np.array(state.dofs())[reading.force.dofs[0]]
        curvature = -np.array(second_derivatives(state, 0, where.x, where.left.view("u1")))
        return values + force * reading.of_strain * reading.turned.weights.any(axis=1) * curvature

    def reading(self, effect: str, where: Sections) -> Reading:
        layout, tolerance = self.layout, self.network.tolerance
        if effect in ("p_k", "p_t"):
            return self._share(where, 1.0 if effect == "p_k" else -1.0)
        if effect == "M_corner":
            right = self.girder.gauges[effect].indices(where.x, where.left, tolerance) == 1
            return super().reading("M", Sections(where.x, right, self.girder))
        own = super().reading(effect, where).own
        if effect == "R" and self.nonlinearity:
            # The network's reaction includes the cable's pull along its added slope, which the tower takes.
            turned = Gauge(FORCE, layout.turns, layout.cable.ends).probes(where.x, where.left, tolerance)
            return Reading(own, turned, sums([{layout.pull: 1.0}]), layout.dead.pull)
        if effect in ("w", "slope") and layout.pitch is not None:
            axis = np.array([layout.cable.girder_at(x) for x in self._inside(where).tolist()]).reshape(-1, 3)
            added = layout.assembly.values("printed deflection", height=axis[:, 0], gradient=axis[:, 1])
            return Reading(_with_dofs(own, layout.pitch, added[effect]))
        return Reading(own)

    def _inside(self, where: Sections) -> Floats:
        return where.x + np.where(where.left, -2.0, 2.0) * self.network.tolerance

    def _share(self, where: Sections, sign: float) -> Reading:
        """The cable's share of the load, or with the other sign what that leaves to the girder."""
        layout, cable, x = self.layout, self.layout.cable, self._inside(where)
        bends, moment = cable.bends(x), super().reading("M", where).own
        none, of_load = moment.without_effects(), float(sign < 0)
        if layout.hangers:
            nearest, per_length = cable.carried_by(x)
            return Reading(_with_dofs(none, np.array(layout.hangers)[nearest], sign * per_length), of_load=of_load)
        numbers = {"bend": bends, "arching": cable.girder_at(0.0).arching, "EI": layout.stiffness.along("EI", x)}
        share = layout.assembly.values("share", **numbers)
        own = _with_dofs(none, layout.pull, sign * share["per_pull"])
        if not self.nonlinearity:
            return Reading(own, of_load=of_load)
        if layout.warmth is not None and not of_load:  # it lies on the girder as a load, so p_t has it already
            own = _with_dofs(own, layout.warmth, share["per_cable_strain"] * (bends > 0))
        # Hawranek counts what the thrust adds to the girder's bending against the cable's share.
        force, dead = (layout.axial_force, self.dead_N) if layout.printed else ({layout.pull: 1.0}, layout.dead.pull)
        turned = moment.times(sign * (bends > 0) * share["per_moment"])
        return Reading(own, turned, sums([force]), dead, of_load, sign * share["per_curvature"])

    def ties_under(self, loads: Sequence[Load]) -> Ties:
        """A curtain is tried at even steps, at its ends, and beside each concentrated load."""
        cable, bridge = self.layout.cable, self.bridge
        if cable.hangers:
            where, effect, what = self.girder.places("hanger_force"), "hanger_force", "hanger"
            bends, widths = np.array([(hanger.arc.bend, hanger.width) for hanger in cable.hangers]).T
        else:
            grid = (np.linspace(arc.start, arc.end, _CURTAIN_STEPS + 1) for arc in cable.hung)
            where = with_both_sides(
                np.concatenate([*grid]), [*self.joints, *self.jumps(loads, self.girder)], self.girder
            )
            where = where.among(np.flatnonzero(cable.bends(self._inside(where))))
            effect, what, bends, widths = "p_k", "continuous hanger", cable.bends(self._inside(where)), np.ones(1)
        dead = bridge.part_values("dead hanger", dead_pull=self.layout.dead.pull, bend=bends, width=widths)["force"]
        return Ties(effect, where, -dead, [f"the {what} at {x:.6g}" for x in where.x.tolist()])

    def ordinate_size(self, effect: str) -> float:
        dimension, span = self.girder.dimension(effect), max(self.bridge.spans)
        stiffness = min(self.bridge.EI) / span**2 + self.layout.dead.pull
        return span**dimension.length / (1.0 if dimension.force else stiffness)

    def remarks(self, loads: Sequence[Load], state: CompiledState) -> dict[str, tuple[float, Dimension]]:
        """The keys that were left out, since they follow from others."""
        bridge, layout, found = self.bridge, self.layout, given_forces(self.bridge, self.layout.dead)
        if bridge.cable_EA:
            found["cable_flexibility"] = layout.network.flexibility(layout.pull), Dimension(-1, 1)
        return found

    def linearised(self, state: Sequence[Load] | None, N: float | None, between: tuple[float, float] | None) -> System:
        return lines.linearised(self, state, N, between)

    def with_forces(self, loads: Sequence[Load], H_frame: float, H_cable: float) -> CompiledState:
        """The state with both redundants put in, as Hawranek made his tables: gaps take up what his equations miss."""
        assert self.layout.thrust is not None
        dofs, base = (self.layout.thrust, self.layout.pull), self.actions(loads)

        def state(gaps: Sequence[float]) -> CompiledState:
            actions = Actions(base.patches, base.points, [*base.on_dofs, *zip(dofs, gaps, strict=True)])
            return self.fixed(actions, H_cable - H_frame)

        free, *opened = (np.array([*map(state(gaps).dof, dofs)]) for gaps in ((0, 0), (1, 0), (0, 1)))
        return state(np.linalg.solve((opened - free).T, (H_frame, H_cable) - free).tolist())


def _with_dofs(probes: Probes, dofs: int | np.ndarray, factors: Floats) -> Probes:
    dofs = np.column_stack([probes.dofs, np.full(factors.shape, dofs, np.intp)])
    return probes._replace(dofs=dofs, factors=np.column_stack([probes.factors, factors]))
