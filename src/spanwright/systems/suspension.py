"""A suspension bridge by the deflection theory, on a plain girder or a two-hinged frame (Hawranek 1935).

Results are what a load adds to the dead-load state. The cable's pull less the frame's thrust acts
on the girder as the axial force N, so the equations are nonlinear in that one force.
"""

from collections.abc import Sequence
from typing import Annotated, Literal, Self

import numpy as np
from pydantic import model_validator

from ..engine.equilibrium import settled
from ..engine.mesh import Outcome
from ..engine.network import CompiledLoads, CompiledProbes
from ..engine.state import CompiledState
from ..errors import InputError
from ..gauges import Gauge
from ..generated import girder
from ..generated.suspension import cable_work, frame_work, sway_buckling
from ..girders import Chain, Spans, span_ends
from ..loads import Load
from ..network import Bar, Network, Probes
from ..quantities import BendingStiffness, Flexibility, Length, OneOrMany, PositiveForce, Quantity, each
from ..sections import Sections
from ..spec import Spec
from ..system import Structure, System
from ..traffic.demand import Demand, Search
from ..units import FORCE


class Frame(Spec):
    """The girder is the beam of a two-hinged frame, and rises in a straight line from each leg to the crown."""

    leg_height: Length
    crown_height: Length | None = None
    leg_EI: BendingStiffness
    girder_EA: PositiveForce
    dead_thrust: Annotated[float, Quantity(FORCE)] = 0.0


class Suspension(Structure):
    type: Literal["suspension"] = "suspension"
    spans: Spans
    sags: OneOrMany[Length]
    EI: OneOrMany[BendingStiffness]
    cable_tension: PositiveForce
    cable_flexibility: Flexibility
    frame: Frame | None = None

    @model_validator(mode="after")
    def _fits_together(self) -> Self:
        self.system()
        return self

    def system(self) -> System:
        return SuspensionSystem(self)


class SuspensionSystem(System):
    theory = "deflection"

    def __init__(self, bridge: Suspension) -> None:
        if len(bridge.spans) > 1:
            raise InputError("a suspension bridge has one span", "spans")
        ends = span_ends(bridge.spans)
        (span,), (sag,), (EI,) = bridge.spans, each(bridge.sags, 1, "sags"), each(bridge.EI, 1, "EI")
        self.bridge, frame = bridge, bridge.frame
        network = Network(girder, span)
        joints = [0.0, span / 2, span] if frame else ends
        chain = Chain(network, joints)
        self.towers = left, right = chain.node(0.0), chain.node(span)

        self.pull = network.redundant(bridge.cable_flexibility, {})
        gauges, driver = {"H_cable": Gauge(FORCE, [{self.pull: 1.0}])}, {self.pull: 1.0}
        self.dead_N, self.floor = bridge.cable_tension, -bridge.cable_tension
        if frame:
            work = frame_work(
                span, frame.leg_height, frame.crown_height or frame.leg_height, frame.leg_EI, frame.girder_EA
            )
            couples = {left.slope: work.left_couple, right.slope: work.right_couple}
            forces = {left.w: work.end_force, chain.node(span / 2).w: work.crown_force, right.w: work.end_force}
            thrust = network.redundant(work.flexibility, couples | forces)
            gauges["H_frame"], driver[thrust] = Gauge(FORCE, [{thrust: 1.0}]), -1.0
            self.dead_N -= frame.dead_thrust
            self.floor = sway_buckling(span, EI).N - self.dead_N
        self.driver = Gauge(FORCE, [driver])

        hangers = [(self.pull, [cable_work(span, sag).load])]
        chain.add_member(lambda start, end, dofs: Bar(start, end, (EI, self.dead_N, 0.0), dofs, hangers, (0, 1, 0)))
        reactions = [{network.support(node.w): 1.0} for node in self.towers]
        super().__init__(network, joints, {"R": Gauge(FORCE, reactions, ends), **gauges})

    def solve(self, loads: Sequence[Load]) -> CompiledState:
        driver = CompiledProbes(self.driver.probes(np.zeros(1), np.zeros(1, bool), 0.0))
        compiled = CompiledLoads(self.compiled, self.actions(loads))
        state = settled(self.compiled, compiled, driver, self.floor, self.bridge.cable_tension)
        if state.outcome == Outcome.NOT_CONVERGED:
            raise InputError("no convergence: Newton's method found no equilibrium", "loads")
        if state.outcome == Outcome.BELOW_FLOOR and self.bridge.frame:
            raise InputError("the frame's thrust loads the girder past buckling", "loads")
        if state.outcome == Outcome.BELOW_FLOOR or self.checked(state).dof(self.pull) <= -self.bridge.cable_tension:
            raise InputError("the cable goes slack: the uplift exceeds the dead load", "loads")
        return state

    def probes(self, effect: str, where: Sections, state: CompiledState) -> Probes:
        if effect != "R":
            return super().probes(effect, where, state)
        # The network's reaction includes the cable's pull along the end slope, which the tower takes.
        pull = self.bridge.cable_tension + state.dof(self.pull)
        (left, right), whole = self.towers, self.gauges["R"]
        terms = [{**whole.terms[0], left.slope: -pull}, {**whole.terms[1], right.slope: pull}]
        return Gauge(FORCE, terms, whole.places).probes(where.x, where.left, self.network.tolerance)

    def search(self, demand: Demand, threads: int) -> Search:
        self.theory = "linearised about the dead load"
        return super().search(demand, threads)


STRUCTURE = Suspension
