"""A system whose stiffness follows some of its own forces, so that superposition fails."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from copy import copy
from functools import cached_property, partial
from typing import NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

from ..engine.equilibrium import CompiledProblem, Equilibrium
from ..engine.mesh import Outcome
from ..engine.network import CompiledLoads, CompiledNetwork
from ..engine.state import CompiledState
from ..engine.tangent import CompiledReadings
from ..errors import InputError
from ..loads import Load, Uniform
from ..traffic.climbing import Climbing
from ..traffic.demand import Demand, Search
from ..units import FORCE
from .buckling import TOO_MANY_SEGMENTS, unstable_modes
from .gauges import Gauge
from .network import Actions, Floats, Network, Probes, Terms
from .parallel import in_chunks
from .sections import Sections
from .system import System

Ordinates = Callable[[str, Sections, Floats, int], Floats]
UNSTABLE = -1  # one more `Outcome`


def sums(terms: Sequence[Terms]) -> Probes:
    """A probe for each sum of dofs."""
    places = np.arange(len(terms), dtype=float)
    return Gauge(FORCE, terms, places.tolist()).probes(places, np.zeros(len(terms), bool), 0.0)


class Drivers(NamedTuple):
    """The forces that a network's parameters follow. A larger parameter must never make it less stable."""

    forces: Sequence[Terms]
    drifts: Sequence[Sequence[Sequence[float]]]
    """Of the parameters, by bar and force. The first force's are also the bars' own `drift`."""
    floor: float
    """No equilibrium has the first force at or below it."""
    taut: Terms
    slack: float
    """The value of `taut` at which the theory ends."""
    scale: float
    couplings: Sequence[tuple[int, int, float]] = ()
    """Per unit of the first force."""
    symmetric: bool = True

    def probes(self) -> Probes:
        return sums([*self.forces, self.taut])


class Reading(NamedTuple):
    """own + of_load * (the load's intensity) + (dead + force) * (turned + of_strain * the imposed strain)

    The product is a force that the deflection turns. The strain counts only where `turned` has a weight.
    """

    own: Probes
    turned: Probes | None = None
    force: Probes | None = None
    dead: float = 0.0
    of_load: float = 0.0
    of_strain: float = 0.0


class Nonlinear(System):
    """The deck is the first member. Without `drivers` the system is linear after all."""

    drivers: Drivers | None = None
    causes: Mapping[int, str] = {
        Outcome.NOT_CONVERGED: "no convergence: Newton's method found no equilibrium",
        Outcome.SINGULAR: "the structure is loaded exactly to buckling",
        Outcome.TOO_MANY_SEGMENTS: TOO_MANY_SEGMENTS,
        UNSTABLE: "the structure is loaded past buckling",
    }
    _held = 0.0  # the first driver, in the state that lines are drawn on
    _lines: Ordinates | None = None

    def reading(self, effect: str, where: Sections) -> Reading:
        return Reading(super().probes(effect, where, None))

    def ordinate_size(self, effect: str) -> float:
        """The order of the effect's largest influence ordinate."""
        raise NotImplementedError

    # States

    @cached_property
    def problem(self) -> CompiledProblem:
        return CompiledProblem(self.compiled, self.drivers)

    def solve(self, loads: Sequence[Load]) -> CompiledState:
        if self.drivers is None:
            return super().solve(loads)
        return self.equilibrium(CompiledLoads(self.compiled, self.actions(loads)))

    def equilibrium(self, loads: CompiledLoads, tangent: bool = False) -> Equilibrium:
        state = Equilibrium(self.problem, loads, tangent)
        self.check(state.outcome, np.array([state.drivers]), "loads")
        return state

    def check(self, outcome: int, drivers: Floats, key: str) -> None:
        """Raise the cause, unless the outcome is good and the state with each row of drivers is stable."""
        if outcome != Outcome.SOLVED or self.unstable(drivers).any():
            raise InputError(self.causes[outcome or UNSTABLE], key)

    def unstable(self, drivers: Floats) -> NDArray[np.bool_]:
        """For each row. All are stable if the network is with each bar at its weakest; else look at halves."""
        if self.drivers is None or not self.drivers.symmetric or not len(drivers):
            return np.zeros(len(drivers), bool)
        drifts, low, high = np.array(self.drivers.drifts), drivers.min(axis=0)[:, None], drivers.max(axis=0)[:, None]
        given = np.array([bar.parameters for member in self.network.members for bar in member])
        least, most = (given + pick(drifts * low, drifts * high).sum(axis=1) for pick in (np.minimum, np.maximum))
        if (least >= 0).all() or not unstable_modes(self._with_parameters(least)):
            return np.zeros(len(drivers), bool)
        if len(drivers) == 1 or unstable_modes(self._with_parameters(most)):
            return np.ones(len(drivers), bool)
        order, found = np.argsort(drivers[:, np.argmax(high - low)]), np.empty(len(drivers), bool)
        for half in np.array_split(order, 2):
            found[half] = self.unstable(drivers[half])
        return found

    def _with_parameters(self, parameters: Floats) -> Network:
        network, rows = copy(self.network), iter(parameters.tolist())
        network.members = [[bar._replace(parameters=next(rows)) for bar in member] for member in network.members]
        return network

    def fixed(self, actions: Actions, driver: float, transposed: bool = False) -> CompiledState:
        """The linear state with the first driver held at a value, and the others at zero."""
        compiled = self.compiled
        if self.drivers and not self.drivers.symmetric:
            network = copy(self.network)
            couplings = [*network.couplings, *((i, j, driver * rate) for i, j, rate in self.drivers.couplings)]
            network.couplings = [(j, i, value) for i, j, value in couplings] if transposed else couplings
            compiled = CompiledNetwork(network)
        return self.checked(CompiledState(compiled, CompiledLoads(compiled, actions), driver))

    @cached_property
    def rest(self) -> CompiledState:
        return self.fixed(Actions(), self._held, transposed=True)

    # Results

    def values(self, effect: str, where: Sections, state: CompiledState) -> Floats:
        readings, out = CompiledReadings(self.reading(effect, where)), np.empty(len(where.x))
        in_chunks(partial(readings.read, state, out), len(out), 1, 100_000)
        return out

    def line_reading(self, effect: str, where: Sections) -> Reading:
        reading = self.reading(effect, where)
        if reading.of_load:
            raise InputError(f"{effect} holds the load itself, so it has no influence line and no envelope", "effect")
        return reading

    def probes(self, effect: str, where: Sections, state: CompiledState) -> Probes:
        """With the force held, a reading is linear."""
        own, turned, _, dead, *_ = self.line_reading(effect, where)
        if turned is None:
            return own
        force = dead + self._held
        return own._replace(
            effect=max(own.effect, turned.effect),
            weights=own.weights + force * turned.weights,
            dofs=np.hstack([own.dofs, turned.dofs]),
            factors=np.hstack([own.factors, force * turned.factors]),
        )

    def ordinates(self, effect: str, where: Sections, load_at: Floats, threads: int) -> Floats:
        return (self._lines or super().ordinates)(effect, where, load_at, threads)

    def ordinate_areas(self, effect: str, where: Sections) -> Floats:
        return super().values(effect, where, self.fixed(self.actions([Uniform(value=1.0)]), self._held))

    def search(self, demand: Demand, threads: int) -> Search:
        return Climbing(self, demand, threads) if self.drivers else super().search(demand, threads)

    # Other influence lines

    def held_at(self, driver: float) -> Self:
        view = copy(self)
        view._held = driver
        vars(view).pop("rest", None)
        return view

    def drawing(self, lines: Ordinates) -> Self:
        view = copy(self)
        view._lines = lines
        return view

    def tangent_to(self, loads: Sequence[Load]) -> Self:
        state = self.equilibrium(CompiledLoads(self.compiled, self.actions(loads)), tangent=True)

        def lines(effect: str, where: Sections, load_at: Floats, threads: int) -> Floats:
            readings, out = CompiledReadings(self.line_reading(effect, where)), np.empty((len(where.x), len(load_at)))
            if out.size:
                chunk = 50_000_000 // (len(load_at) + 2000 * state.segment_count)
                in_chunks(partial(readings.sweep, state, load_at, out), len(out), threads, chunk)
            return out

        return self.drawing(lines)
