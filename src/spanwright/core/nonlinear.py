"""A system whose stiffness follows some of its own forces, so that superposition fails."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from copy import copy
from functools import cached_property, partial
from itertools import product
from typing import NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

from ..engine.equilibrium import CompiledProblem, Equilibrium
from ..engine.network import CompiledLoads
from ..engine.outcome import Outcome
from ..engine.state import CompiledState
from ..engine.tangent import CompiledReadings
from ..errors import InputError
from ..loads import Load, Uniform
from ..units import FORCE
from .buckling import unstable_rows
from .gauges import Gauge
from .lockstep import in_lockstep
from .network import Actions, Floats, Probes, Terms
from .outcomes import UNCUT
from .parallel import in_chunks
from .sections import Sections
from .system import System

Ordinates = Callable[[str, Sections, Floats, int], Floats]
# With more drivers, the corners of their box are more than the states in it.
_MOST_DRIVERS_BY_CORNERS = 4


def sums(terms: Sequence[Terms]) -> Probes:
    """A probe for each sum of dofs."""
    places = np.arange(len(terms), dtype=float)
    return Gauge(FORCE, terms, places.tolist()).probes(places, np.zeros(len(terms), bool), 0.0)


class Limit(NamedTuple):
    """The value of a force at which the theory ends, as where a cable goes slack."""

    force: Terms
    least: float


class Nonlinearity(NamedTuple):
    """The forces that a network's parameters follow: its drivers."""

    drivers: Sequence[Terms]
    scales: Sequence[float]
    """The change of each that matters to the stiffness."""
    floor: float
    """No equilibrium has the first driver at or below it. If it is minus infinity, sign each driver to stiffen."""
    limits: Sequence[Limit] = ()
    symmetric: bool = True
    """Whether the network's couplings are."""
    affine: bool = True
    """Whether the energy is linear in the drivers, so that all states between stable ones are stable."""

    def probes(self) -> Probes:
        return sums([*self.drivers, *(limit.force for limit in self.limits)])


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
    """The deck is the first member. Without a `nonlinearity` the system is linear after all."""

    nonlinearity: Nonlinearity | None = None
    causes: Mapping[int, str] = {
        Outcome.NOT_CONVERGED: "no convergence: Newton's method found no equilibrium",
        Outcome.SINGULAR: "the structure is loaded exactly to buckling",
        **UNCUT,
        Outcome.UNSTABLE: "the structure is loaded past buckling",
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
        return CompiledProblem(self.compiled, self.nonlinearity)

    def solve(self, loads: Sequence[Load]) -> CompiledState:
        if self.nonlinearity is None:
            return super().solve(loads)
        return self.equilibrium(CompiledLoads(self.compiled, self.actions(loads)))

    def equilibrium(self, loads: CompiledLoads, tangent: bool = False) -> Equilibrium:
        state = Equilibrium(self.problem, loads, tangent)
        self.check(state.outcome, np.array([state.drivers]), "loads")
        return state

    def check(self, outcome: int, drivers: Floats, key: str) -> None:
        """Raise the cause, unless the outcome is good and the state with each row of drivers is stable."""
        if outcome != Outcome.SOLVED or self.unstable(drivers).any():
            raise InputError(self.causes[outcome or Outcome.UNSTABLE], key)

    def unstable(self, drivers: Floats) -> NDArray[np.bool_]:
        """For each row."""
        nonlinearity = self.nonlinearity
        if nonlinearity is None or not nonlinearity.symmetric or not len(drivers):
            return np.zeros(len(drivers), bool)
        if nonlinearity.affine and drivers.shape[1] <= _MOST_DRIVERS_BY_CORNERS and len(drivers) > 1:
            corners = list(product(*zip(drivers.min(axis=0), drivers.max(axis=0), strict=True)))
            if not unstable_rows(self.network, self.compiled, corners).any():
                return np.zeros(len(drivers), bool)
        return unstable_rows(self.network, self.compiled, drivers)

    def fixed(self, actions: Actions, driver: float, transposed: bool = False) -> CompiledState:
        """The linear state with the first driver held at a value, and the others at zero."""
        return self.checked(CompiledState(self.compiled, CompiledLoads(self.compiled, actions), [driver], transposed))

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
        return own if turned is None else own.plus(turned.times(dead + self._held))

    def ordinates(self, effect: str, where: Sections, load_at: Floats, threads: int) -> Floats:
        return (self._lines or super().ordinates)(effect, where, load_at, threads)

    def ordinate_areas(self, effect: str, where: Sections) -> Floats:
        whole = self.actions([Uniform(value=1.0, offset=self.network.offset or None)])
        return super().values(effect, where, self.fixed(whole, self._held))

    def solve_quickly(
        self, patches: tuple[Floats, Floats, Floats], where: Sections, rows: Mapping[str, Floats], threads: int
    ) -> NDArray[np.intp]:
        return in_lockstep(self, patches, where, rows, threads)

    # Other influence lines

    def at_offset(self, offset: float) -> Self:
        view = super().at_offset(offset)
        if view is not self:
            vars(view).pop("problem", None)
        return view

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

        view = self.drawing(lines)
        view.theory = f"{self.theory}, tangent to a loaded state"
        return view
