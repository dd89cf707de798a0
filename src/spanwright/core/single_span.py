"""Whether a network is the one span that derivations/patches.py solves in closed form, and with which numbers.

Every bar, dof, coupling and limit must find its place in that form. Anything left over raises `NoClosedForm`.
"""

from __future__ import annotations

from collections import defaultdict
from copy import copy
from itertools import pairwise
from math import isfinite
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from ..engine.inspection import CompiledKernels
from ..generated.patches import end_forces
from .network import Bar, Floats, Network, Terms

if TYPE_CHECKING:
    from .nonlinear import Nonlinearity

DERIVATIVES, FORCES = 4, 2
# Numbers that differ by less than this share of their size are the same but for rounding.
_ROUNDING = 1e-13
# Alpha times the span, at which the kernels are compared with a straight line in the driver: over all the range in
# which the engine trusts the closed form.
_TRIED_REACHES = np.array([0.9, 7.3, 101.0])
# Within this share of the driver's scale from a limit, it is the general solver that says whether a state exists.
_BESIDE_LIMIT = 1e-6


class NoClosedForm(Exception):
    """Says what the network has that the closed form lacks."""


def require(condition: object, fault: str) -> None:
    if not condition:
        raise NoClosedForm(fault)


class Quantity(NamedTuple):
    """The sum of factors[i, j] * (1, H0, H1)[i] * (w, w', w'', w''', H0, H1)[j]. The deflection is that at `x`."""

    factors: Floats
    x: float | None = None


def no_factors() -> Floats:
    return np.zeros((1 + FORCES, DERIVATIVES + FORCES))


class _Sample(NamedTuple):
    """What a bar's kernels give at one value of the driver."""

    a: float
    compliance: float
    load_share: float
    rows: Floats
    """On w and its derivatives: the whole force on w, and then each effect."""


class _Member:
    """A bar's equation and its effects at rest, and their rates with the one driver."""

    def __init__(self, network: Network, bar: Bar, scale: float) -> None:
        self._kernels, self._bar, self._length = bar.kernels or network.kernels, bar, network.length
        self.rest, moved = self._sample(0.0), self._sample(scale)
        self.a_rate, self.row_rates = (moved.a - self.rest.a) / scale, (moved.rows - self.rest.rows) / scale
        require(self.a_rate, "the driver does not change the tension")
        for driver in (((_TRIED_REACHES / self._length) ** 2 - self.rest.a) / self.a_rate).tolist():
            self._require_proportion(driver, max(1.0, abs(driver) / scale))

    def _sample(self, driver: float) -> _Sample:
        parameters = list(self._bar.parameters)
        for dependence in self._bar.dependences:
            parameters[dependence.parameter] += dependence.rate * driver
        kernels = CompiledKernels(self._kernels, parameters)
        form, equation = kernels.closed_form(), kernels.equation()
        (a, b), compliance = form["coefficients"], form["compliance"]
        require(form["decay"] > 0 and b == 0 and compliance > 0, "the member has no closed form in tension")
        (load_share, on_slope, *_), *_ = equation["shares"]
        require(not on_slope, "a load acts on the slope")

        states = np.array(form["states"])[:, :DERIVATIVES]
        forces = states[2:] + np.array(equation["ties"])[:2, :2] @ states[:2]
        require(self._are_same(forces, np.array(end_forces(a, compliance))), "the member has other end forces")
        effects = np.array([kernels.effect(index) for index in range(len(self._kernels.EFFECT_NAMES))])
        return _Sample(a, compliance, load_share, np.vstack([forces[:1], effects[:, :DERIVATIVES] @ states]))

    def _require_proportion(self, driver: float, extrapolation: float) -> None:
        rest, found = self.rest, self._sample(driver)
        constant = all(
            abs(there - here) <= _ROUNDING * abs(here)
            for there, here in ((found.compliance, rest.compliance), (found.load_share, rest.load_share))
        )
        tension = abs(rest.a + self.a_rate * driver - found.a) <= _ROUNDING * extrapolation * max(rest.a, found.a)
        rows = self._are_same(rest.rows + self.row_rates * driver, found.rows, extrapolation, rest.rows)
        require(constant and tension and rows, "the driver changes more than the tension, or not in proportion")

    def _are_same(self, rows: Floats, others: Floats, slack: float = 1.0, beside: Floats | float = 0.0) -> bool:
        """On a deflection that waves over the span, to the rounding of `others` or of what stands `beside` them."""
        wave = self._length ** -np.arange(float(DERIVATIVES))
        sizes = np.maximum(np.abs(others), np.abs(beside)) @ wave
        return bool((np.abs(rows - others) @ wave <= _ROUNDING * slack * sizes).all())


class SingleSpan:
    """A network in the closed form's terms.

    Attributes:
        numbers, limits: the engine's `Span`, and its `Limit`s.
        load_share: what the member takes of a load on the deck.
        dofs: each as a quantity of the closed form.
    """

    def __init__(self, network: Network, nonlinearity: Nonlinearity) -> None:
        require(len(network.members) == 1, "it has several members")
        require(len(nonlinearity.drivers) == 1, "it has several drivers")
        require(not network.driven_couplings, "a coupling follows the driver")
        require(not network.offset, "the loads stand beside the axis")
        # A copy, so that whoever keeps this span for as long as the network lives does not keep that alive.
        self._network, self._bars = copy(network), network.members[0]
        self._require_one_bar()
        (driver,), (scale,) = nonlinearity.drivers, nonlinearity.scales
        self._member = _Member(network, self._bars[0], scale)
        self.load_share = self._member.rest.load_share * network.deck.get(0, 0.0)

        self._couplings = self._summed_couplings()
        self.dofs: dict[int, Quantity] = {}
        self._add_nodes()
        first, last = self._bars[0].dofs[:2], self._bars[-1].dofs[2:]
        reactions = [self._reaction(first[0]), self._reaction(last[0])]
        self._forces, uniform = self._find_forces(reactions)
        self._driver = self._on_forces(driver)
        self._add_reaction(reactions[0], first[0], -1.0)
        self._add_reaction(reactions[1], last[0], 1.0)
        self.numbers = {
            "compliance": self._member.rest.compliance,
            "a_at_rest": self._member.rest.a,
            "a_rates": (self._member.a_rate * self._driver).tolist(),
            "half": network.length / 2,
            "uniform": uniform,
            **self._take_point_loads(first[1], last[1]),
            "flexibilities": self._take_flexibilities(),
        }
        self._add_unloaded_dofs()
        require(not self._couplings and len(self.dofs) == network.dof_count, "it has a further part")

        self._effects = [self._factors(row) for row in range(1, len(self._member.row_rates))]
        floor = [(driver, nonlinearity.floor)] if isfinite(nonlinearity.floor) else []
        self.limits = [self._limit(force, least, scale) for force, least in (*nonlinearity.limits, *floor)]

    def effect(self, index: int) -> Floats:
        """The factors of one of the theory's effects."""
        require(index < len(self._effects), "a result is none of the theory's effects")
        return self._effects[index]

    def _factors(self, row: int) -> Floats:
        factors = no_factors()
        factors[0, :DERIVATIVES] = self._member.rest.rows[row]
        factors[1:, :DERIVATIVES] = np.outer(self._driver, self._member.row_rates[row])
        return factors

    # Bars and dofs

    def _require_one_bar(self) -> None:
        """Or several that differ only in where they are, joined end to end."""

        def likeness(bar: Bar) -> tuple[object, ...]:
            return bar.kernels or self._network.kernels, [*bar.parameters], [*bar.dependences], _uniform_loads(bar)

        bars = self._bars
        require(not any(bar.courses for bar in bars), "the member tapers")
        require(all(likeness(bar) == likeness(bars[0]) for bar in bars), "the bars differ")
        require(all(tuple(a.dofs[2:]) == tuple(b.dofs[:2]) for a, b in pairwise(bars)), "the bars are not continuous")
        require(bars[0].start == 0 and bars[-1].end == self._network.length, "the member is shorter than the deck")

    def _add(self, dof: int, quantity: Quantity) -> None:
        require(dof not in self.dofs, "a dof has two meanings")
        self.dofs[dof] = quantity

    def _add_nodes(self) -> None:
        for x, dofs in [(0.0, self._bars[0].dofs[:2]), *((bar.end, bar.dofs[2:]) for bar in self._bars)]:
            for derivative, dof in enumerate(dofs):
                self._add(dof, Quantity(_unit(derivative), x))

    def _find_forces(self, reactions: list[int]) -> tuple[list[int | None], float]:
        """The redundant that loads the bars, and the other if there is one; and the intensity of that load."""
        loads = _uniform_loads(self._bars[0])
        others = [dof for dof in self._network.redundants if dof not in (*reactions, *loads)]
        require(len(loads) == 1 and len(others) <= 1, "it has other redundants")
        ((spread, uniform),) = loads.items()
        require(spread in self._network.redundants, "a displacement loads the bars")
        for index, dof in enumerate([spread, *others]):
            self._add(dof, Quantity(_unit(DERIVATIVES + index)))
        return [spread, others[0] if others else None], uniform

    def _on_forces(self, terms: Terms) -> Floats:
        require(terms.keys() <= set(self._forces), "a driver or a limit holds more than the two redundants")
        return np.array([0.0 if dof is None else terms.get(dof, 0.0) for dof in self._forces])

    def _limit(self, force: Terms, least: float, scale: float) -> dict[str, object]:
        factors = self._on_forces(force)
        return {"factors": factors.tolist(), "least": least + _BESIDE_LIMIT * scale * np.abs(factors).max()}

    # Couplings. Each is taken out as it finds its place.

    def _summed_couplings(self) -> dict[tuple[int | None, int | None], float]:
        summed: dict[tuple[int | None, int | None], float] = defaultdict(float)
        for row, column, stiffness in self._network.couplings:
            summed[row, column] += stiffness
        return {pair: stiffness for pair, stiffness in summed.items() if stiffness}

    def _take(self, first: int | None, second: int | None) -> float:
        stiffness = self._couplings.pop((first, second), 0.0)
        mirrored = stiffness if first == second else self._couplings.pop((second, first), 0.0)
        require(abs(stiffness - mirrored) <= _ROUNDING * abs(stiffness), "the couplings are not symmetric")
        return stiffness

    def _reaction(self, deflection: int) -> int:
        """The redundant whose work equation says only that this deflection is zero."""
        for dof in self._network.redundants:
            if [column for row, column in self._couplings if row == dof] == [deflection]:
                return dof
        raise NoClosedForm("an end is not held rigidly")

    def _add_reaction(self, reaction: int, deflection: int, side: float) -> None:
        """From the equation of the deflection that it holds: the bar's end force and the couplings add up to zero."""
        others = side * self._factors(0)
        others[0, DERIVATIVES:] = [self._take(deflection, force) for force in self._forces]
        stiffness = self._take(deflection, reaction)
        self._add(reaction, Quantity(-others / stiffness, self.dofs[deflection].x))

    def _take_point_loads(self, left_slope: int, right_slope: int) -> dict[str, float]:
        force, middle = self._forces[1], self._network.length / 2
        left, right = -self._take(force, left_slope), -self._take(force, right_slope)
        require(abs(left + right) <= _ROUNDING * abs(left), "the end moments are not symmetric")
        crowns = [bar.dofs[2] for bar in self._bars if abs(bar.end - middle) <= self._network.tolerance]
        return {"end_moment": left, "crown_force": -self._take(force, crowns[0]) if crowns else 0.0}

    def _take_flexibilities(self) -> list[float]:
        """A second redundant that is missing is one that nothing loads."""
        first, second = self._forces
        own, mutual = -self._take(first, first), -self._take(first, second)
        other = 1.0 if second is None else -self._take(second, second)
        # With these, and the member in tension, no state can buckle.
        require(own >= 0 and other >= 0 and mutual**2 <= own * other, "a flexibility is negative")
        return [own, mutual, other]

    def _add_unloaded_dofs(self) -> None:
        """Those that have a spring to the ground. Unless another coupling is left over, they stay zero."""
        for dof in range(self._network.dof_count):
            if dof not in self.dofs and self._take(dof, dof) > 0:
                self._add(dof, Quantity(no_factors()))


def _unit(index: int) -> Floats:
    factors = no_factors()
    factors[0, index] = 1.0
    return factors


def _uniform_loads(bar: Bar) -> dict[int, float]:
    """The intensity for a unit of each redundant that loads the bar."""
    loads: dict[int, float] = defaultdict(float)
    for dof, intensity, displacement in bar.unit_loads:
        if any(intensity):
            require(displacement == 0 and not any(intensity[1:]), "a redundant's load is not uniform")
            loads[dof] += intensity[0]
    return loads
