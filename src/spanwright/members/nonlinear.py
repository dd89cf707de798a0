"""A girder whose theory has redundants in its energy, as Melan's has the cable's pull."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property
from math import inf, isfinite, pi
from typing import TYPE_CHECKING

import numpy as np

from ..core.buckling import unstable_rows
from ..core.critical import Trial, lowest_root
from ..core.girders import span_index
from ..core.network import Actions, Dependence
from ..core.nonlinear import Limit, Nonlinear, Nonlinearity
from ..core.outcomes import require_cut
from ..core.positions import divided
from ..core.system import System
from ..engine.network import CompiledLoads, CompiledNetwork
from ..engine.outcome import Outcome
from ..engine.sensitivity import driver_scales
from ..engine.state import CompiledState
from ..errors import InputError
from ..inputs import limits
from ..loads import Load
from .system import MemberSystem

if TYPE_CHECKING:
    from .structure import MemberStructure

# A force that only enters squared has no effect at zero. Its scale is sought among these sizes.
_TRIAL_SIZES = [10.0**exponent for exponent in range(-12, 25)]


class NonlinearMemberSystem(MemberSystem, Nonlinear):
    superposes = False

    def __init__(self, structure: MemberStructure) -> None:
        super().__init__(structure)
        self._driven = [force for force in self.redundants if force.described["parameter"] is not None]
        self._dofs = list(dict.fromkeys(dof for force in self._driven for dof in force.dofs))
        if len(self._dofs) > limits.DRIVERS:
            raise InputError(f"has {len(self._dofs)} redundants in the energy; the most is {limits.DRIVERS}", "spans")
        self.network.driver_count = len(self._dofs)
        self._depend([1.0] * len(self._dofs))
        scales = self._scales()
        signs = [-1.0 if scale < 0 else 1.0 for scale in scales]
        self._depend(signs)

        self.nonlinearity = Nonlinearity(
            drivers=[{dof: sign} for dof, sign in zip(self._dofs, signs, strict=True)],
            scales=list(map(abs, scales)),
            floor=self._floor(abs(scales[0])),
            limits=self._limits(),
            affine=self.generated.description["affine"],
        )
        names = " or ".join(force.described["name"] for force in self._driven)
        limited = " or ".join(force.described["name"] for force in self.redundants if force.spans[0].least)
        self.causes = {
            **self.causes,
            Outcome.NOT_CONVERGED: "Newton's method found no equilibrium; the load may be past buckling",
            Outcome.BELOW_FLOOR: f"there is no stable equilibrium: {names} loads the girder past buckling",
            Outcome.BELOW_LEAST: f"{limited} falls to its `least` value, at which the theory ends",
        }

    def _depend(self, signs: Sequence[float]) -> None:
        """Make each bar's parameters follow the redundants of its span. A driver is a redundant times its sign."""
        driver_of, bars = {dof: index for index, dof in enumerate(self._dofs)}, self.network.members[0]
        for index, bar in enumerate(bars):
            dependences = []
            for force in self._driven:
                driver = driver_of[force.dofs[span_index(force.ends, (bar.start + bar.end) / 2)]]
                dependences.append(Dependence(driver, force.described["parameter"] or 0, signs[driver]))
            bars[index] = bar._replace(dependences=dependences)

    def _limits(self) -> list[Limit]:
        least: dict[int, float] = {}
        for force in self.redundants:
            for dof, loads in zip(force.dofs, force.spans, strict=True):
                for value in loads.least:
                    least[dof] = max(value, least.get(dof, -inf))
        return [Limit({dof: 1.0}, value) for dof, value in least.items()]

    def _scales(self) -> list[float]:
        compiled, length = CompiledNetwork(self.network), max(self.structure.spans) / pi

        def at(size: float) -> list[float]:
            state = CompiledState(compiled, CompiledLoads(compiled, Actions()), [size] * len(self._dofs))
            if size == 0:
                require_cut(state.outcome, "")
            return list(driver_scales(state, length))

        scales = at(0.0)
        for size in _TRIAL_SIZES:
            if all(map(isfinite, scales)):
                break
            found = zip(scales, at(size), strict=True)
            scales = [size if not isfinite(known) and abs(there) <= size else known for known, there in found]
        # What is left moves no stiffness, but only a result.
        return [scale if isfinite(scale) else _TRIAL_SIZES[-1] for scale in scales]

    def _floor(self, scale: float) -> float:
        """The one driver's value at which the girder buckles. Several have no such bound."""

        def trial(softening: float) -> Trial:
            return Trial(bool(unstable_rows(self.network, self.compiled, [[-softening]])[0]), 1.0)

        if len(self._dofs) > 1 or not self.generated.description["affine"]:
            return -inf
        try:
            return -inf if trial(0.0).buckled else -lowest_root(trial, scale)
        except InputError:  # it never buckles
            return -inf

    @cached_property
    def _ordinate_sizes(self) -> dict[str, float]:
        return {}

    def ordinate_size(self, effect: str) -> float:
        if effect not in self._ordinate_sizes:
            x = divided(self.joints, 3)
            where = self.members[0].sections(x[1::7]).for_effect(effect)
            self._ordinate_sizes[effect] = float(np.abs(System.ordinates(self, effect, where, x, 1)).max(initial=0))
        return self._ordinate_sizes[effect]

    def solve(self, loads: Sequence[Load]) -> CompiledState:
        self.rest  # noqa: B018, since a mechanism or a given compression is the model's fault and no load's
        return super().solve(loads)

    def linearised(self, state: Sequence[Load] | None, N: float | None, between: tuple[float, float] | None) -> System:
        super().linearised(state, N, between)
        return self if state is None else self.tangent_to(state)
