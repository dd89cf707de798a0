"""The factor on a girder's loads at which it buckles.

A parameter is such a load if its own part of the energy can be negative, as that of a compression can.
"""

from __future__ import annotations

from collections.abc import Sequence
from copy import copy
from functools import cache
from math import isfinite, pi
from typing import TYPE_CHECKING

import numpy as np

from ..core.critical import ModeField, critical_factor, critical_mode, is_singular, is_stable, past_buckling
from ..core.network import Actions, Bar, Dependence
from ..core.sections import Sections
from ..core.system import System
from ..core.tapers import value_along
from ..engine.network import CompiledLoads, CompiledNetwork
from ..engine.sensitivity import driver_scales
from ..engine.state import CompiledState
from ..errors import InputError
from ..inputs.quantities import Units
from ..results.stability import Stability
from .description import can_be_negative

if TYPE_CHECKING:
    from .system import MemberSystem

# Along a bar whose coefficients vary, their signs are looked at in so many places.
_SAMPLES = 33
# At this share of its likely critical load, tension holds a mechanism if it ever will.
_SMALL_SHARE = 1e-3


class Buckling:
    """Attributes:
    multiplied: for each bar, the parameters that the factor multiplies.
    names: their keys, in the order of the theory's parameters.
    """

    def __init__(self, system: MemberSystem) -> None:
        self.system, self.bars = system, system.network.members[0]
        self._negative_at = cache(self._is_negative)
        self.multiplied: list[list[int]] = [[] for _ in self.bars]
        self.names: list[str] = []
        for index, parameter in enumerate(system.generated.description["parameters"]):
            if parameter["buckles"] is None:
                continue
            negative = [self._destabilises(bar, index) for bar in self.bars]
            if any(negative) or parameter["buckles"] == "always":
                self.names.append(system.structure.parameter_keys[index].name)
                for chosen, here in zip(self.multiplied, negative, strict=True):
                    chosen += [index] if here or parameter["buckles"] != "as a spring" else []
        self.key = f"structure.{self.names[0]}" if self.names else "structure"

    def _is_negative(self, parameter: int, x: float, values: tuple[float, ...]) -> bool:
        try:
            return can_be_negative(getattr(self.system.generated.formulas, f"term{parameter}")(x, *values).form)
        except (ArithmeticError, ValueError, TypeError):  # a solve names that fault
            return False

    def _destabilises(self, bar: Bar, parameter: int) -> bool:
        if not (bar.courses or self.system.generated.kernels.VARIES):
            return self._negative_at(parameter, 0.0, tuple(bar.parameters))
        values = list(bar.parameters)
        for x in np.linspace(bar.start, bar.end, _SAMPLES).tolist():
            for course in bar.courses:
                values[course.parameter] = float(value_along(course, x))
            if self._negative_at(parameter, x - bar.origin, tuple(values)):
                return True
        return False

    def system_at(self, factor: float) -> System:
        def scaled(bar: Bar, chosen: Sequence[int]) -> Bar:
            values = [factor * value if index in chosen else value for index, value in enumerate(bar.parameters)]
            courses = [
                c._replace(root=[factor ** (1 / c.power) * term for term in c.root]) if c.parameter in chosen else c
                for c in bar.courses
            ]
            return bar._replace(parameters=values, courses=courses, dependences=())

        network = copy(self.system.network)
        network.members = [list(map(scaled, self.bars, self.multiplied))]
        return System(network, self.system.joints, self.system.members)

    def _likely_factor(self) -> float:
        """That at which the loads' energy matches the bending's, in one wave over the longest span."""

        def peak(bar: Bar, parameter: int) -> float:
            courses = [course for course in bar.courses if course.parameter == parameter]
            x = np.linspace(bar.start, bar.end, _SAMPLES)
            return float(np.abs(value_along(courses[0], x)).max() if courses else bar.parameters[parameter])

        network = self.system_at(0.0).network
        network.driver_count = 1
        for index, (bar, chosen) in enumerate(zip(self.bars, self.multiplied, strict=True)):
            rates = [Dependence(0, p, peak(bar, p)) for p in chosen if self._destabilises(bar, p)]
            network.members[0][index] = network.members[0][index]._replace(dependences=rates)
        compiled = CompiledNetwork(network)
        state = CompiledState(compiled, CompiledLoads(compiled, Actions()))
        (scale,) = driver_scales(state, max(self.system.structure.spans) / pi)
        return abs(scale) if isfinite(scale) else 1.0

    def critical_factor(self) -> float:
        guess = self._likely_factor()
        # Tension in one span can hold what would be a mechanism without it.
        if is_singular(self.system_at(0.0)) and not is_stable(self.system_at(_SMALL_SHARE * guess)):
            raise self.system.singular()
        return critical_factor(self.system_at, guess)

    def checked(self, state: CompiledState) -> CompiledState:
        if not is_stable(self.system, state):
            raise past_buckling(self.critical_factor(), self.key)
        return state

    def stability(self, where: Sections, units: Units) -> Stability:
        structure, description = self.system.structure, self.system.generated.description
        if not self.names:
            signed = [i for i, p in enumerate(description["parameters"]) if p["buckles"] and p["sign"] == "any"]
            key = f"structure.{structure.parameter_keys[signed[0]].name}" if signed else "structure"
            raise InputError("nothing can buckle: no span is in compression (a negative force)", key)
        displacements = enumerate(description["displacements"])
        names = description["relative"]
        fields = [ModeField(names.get(i, d["name"]), i, d["dimension"][1]) for i, d in displacements if d["is_field"]]
        factor = self.critical_factor()
        field, mode = critical_mode(self.system_at, factor, where, fields)
        return Stability(factor, where, mode, units, multiplied=self.names, field=field)
