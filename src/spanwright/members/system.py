"""One girder by any theory, as a network; and its loads and reactions."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from ..core.gauges import Gauge
from ..core.girders import Chain, span_ends, span_index
from ..core.network import ON_DISLOCATION, ON_FORCE, Actions, Bar, Network, Patch, PointAction, Probes
from ..core.positions import distinct, position
from ..core.sections import Member, Sections
from ..core.system import System
from ..engine.outcome import Outcome
from ..engine.state import CompiledState
from ..errors import InputError, located
from ..inputs.quantities import Units
from ..loads import Applied, Couple, Curvature, Gradient, Kink, Load, Settlement, Temperature, Tendon
from ..units import Dimension
from .description import evaluated
from .parameters import Parameters
from .redundants import Redundant
from .relative import RelativeFields
from .tendons import put_tendon

if TYPE_CHECKING:
    from ..results.stability import Stability
    from .stability import Buckling
    from .structure import Hinge, MemberStructure

# The rate times the length up to which a coupling without a relative field keeps seven digits.
_STIFFEST_COUPLING = 2e3


class MemberSystem(System):
    """Attributes:
    held: the reaction's dof, by displacement and then by the position of its support.
    lever: the deflection under the loads for a unit of the first field.
    """

    def __init__(self, structure: MemberStructure) -> None:
        self.structure, self.generated = structure, structure.generated()
        description, ends = self.generated.description, span_ends(structure.spans)
        self.directions = description["directions"]
        self.displacements = self.generated.displacement_names
        self.theory = structure.method()
        self.network = Network(self.generated.kernels, ends[-1])

        parameters = Parameters(structure, ends)
        self.lever = self._lever(parameters.by_span[0])
        count = len(description["redundants"])
        self.redundants = [Redundant(self.generated, index, ends, parameters.by_span) for index in range(count)]
        breaks = [*parameters.breaks, *(x for force in self.redundants for x in force.breaks())]
        hinges = structure.all_hinges()
        self.chain = Chain(self.network, ends, breaks, [self._release(i, hinge) for i, hinge in enumerate(hinges)])
        self.relative = RelativeFields(self.generated, parameters) if description["relative"] else None
        bar_chain = self.relative.bar_chain(self.chain) if self.relative else self.chain
        gauges = {force.described["name"]: force.attach(bar_chain) for force in self.redundants}
        self._lay_bars(bar_chain, parameters)
        self.held = self._put_on_supports(ends)
        for index, hinge in enumerate(hinges):
            with located(f"hinges[{index}]"):
                self._join(hinge)
        self._tips = [hinge.at for hinge in hinges if hinge.type != "moment"]
        jumps = [*(hinge.at for hinge in hinges), *(breaks if structure.jumps_at_breaks else ())]
        joints = distinct([*ends, *(self.chain.node(x).x for x in jumps)], 0.0)
        results = self.generated.effects, self._reactions(gauges) | gauges, structure.enveloped()
        super().__init__(self.network, joints, [Member(0, "girder", joints, *results, is_only=True)])

    def _lever(self, values: Sequence[float]) -> float:
        if not any(parameter["varies"] == "bridge" for parameter in self.generated.description["parameters"]):
            return float(self.generated.formulas.lever(*values).lever)
        if lever := evaluated(self.generated.formulas.lever, values, "the lever").lever:
            return float(lever)
        raise InputError("the lever of the loads is zero, so they would do nothing")

    def _release(self, index: int, hinge: Hinge) -> tuple[float, Sequence[int]]:
        description, key = self.generated.description, f"hinges[{index}]"
        if not description["releases"]:
            names = ", ".join(self.generated.displacement_names)
            what = "no rotation" if description["rotation"] is None else "more than one rotation"
            cause = f"this theory's sections have {what}, so it must say in `releases` which of {names} a hinge frees"
            raise InputError(cause, "hinges")
        return position(hinge.at, self.network.length, key), description["releases"][hinge.type]

    def _lay_bars(self, chain: Chain, parameters: Parameters) -> None:
        ends, names = parameters.ends, self.generated.kernels.PARAMETER_NAMES
        further = names[len(parameters.by_span[0]) :]  # redundants, which start at zero, and the span

        def bar(start: float, end: float, dofs: tuple[int, ...]) -> Bar:
            span = span_index(ends, middle := (start + end) / 2)
            values, courses = parameters.at(middle)
            if further:
                values += tuple(self.structure.spans[span] if name == "span" else 0.0 for name in further)
            unit_loads = [load for force in self.redundants for load in force.unit_loads(start, end)]
            return Bar(start, end, values, dofs, unit_loads, (), courses, ends[span])

        chain.add_member(bar)

    def _put_on_supports(self, ends: Sequence[float]) -> dict[int, dict[float, int]]:
        supports = self.structure.all_supports()
        if len(supports) != len(ends):
            cause = f"has {len(supports)} entries, but {len(ends) - 1} span(s) have {len(ends)} ends"
            raise InputError(cause, "supports")
        held: dict[int, dict[float, int]] = {0: {}}
        flexibilities: dict[int, float] = {}
        for index, (x, support) in enumerate(zip(ends, supports, strict=True)):
            if index == 0 or support is not supports[index - 1]:
                with located(f"supports[{index}]"):
                    flexibilities = support.flexibilities(self.generated)
            dofs = self.chain.node(x).right
            for displacement, flexibility in sorted(flexibilities.items()):
                held.setdefault(displacement, {})[x] = self.network.support(dofs[displacement], flexibility)
        return held

    def _join(self, hinge: Hinge) -> None:
        """Check its place, and put in its springs."""
        node, released = self.chain.node(hinge.at), self.generated.description["releases"][hinge.type]
        if node.left == node.right:
            raise InputError(f"{hinge.at:g} is an end of the bridge; choose its support instead")
        for displacement in released:
            if node.x in self.held.get(displacement, ()):
                name = self.generated.displacement_names[displacement]
                raise InputError(f"{hinge.at:g} is at a support that resists {name}; move it to one side")
        for displacement, (key, stiffness) in hinge.springs(self.generated).items():
            if displacement not in released:
                raise InputError(f"acts on what a {hinge.type} hinge does not release", key)
            self.network.redundant(1 / stiffness, {node.left[displacement]: 1.0, node.right[displacement]: -1.0})

    def _reactions(self, others: dict[str, Gauge]) -> dict[str, Gauge]:
        """`R` is on the first displacement. The others are listed at its supports too, as zero where they are free."""
        description, gauges = self.generated.description, {}
        for index, dofs in sorted(self.held.items()):
            displacement, places = description["displacements"][index], sorted({*self.held[0], *dofs})
            name = f"R_{displacement['name']}" if index else "R"
            terms = [{dofs[x]: 1.0} if x in dofs else {} for x in places]
            if name not in self.generated.effects and name not in others:
                enveloped = index != description["rotation"]
                gauges[name] = Gauge(Dimension(*displacement["force"]), terms, places, enveloped=enveloped)
        return gauges

    # Loads

    def apply(self, load: Load, actions: Actions) -> None:
        """Kinks, couples and settlements that name no displacement are meant on the line of the loads."""
        if isinstance(load, Applied):
            super().apply(load, actions)
        elif isinstance(load, Curvature | Gradient) and not self.generated.description["takes_curvature"]:
            raise InputError("this theory names no `imposed` curvature", "type")
        elif isinstance(load, Temperature) and self.generated.description["takes_strain"]:
            actions.patches.append(Patch(self.member(load.member).index, 0.0, self.length, (), load.strain(), strain=1))
        elif isinstance(load, Tendon) and (arcs := self.structure.arcs_for_tendons()) is not None:
            put_tendon(load, self.member(load.member).index, self.length, arcs, actions, self.chain)
        elif isinstance(load, Settlement):
            size = load.value / self.lever if load.on is None else load.value
            actions.on_dofs.append((self._settling(load), size))
        elif isinstance(load, Couple | Kink):
            self.member(load.member)
            actions.points += self._turning(load, position(load.at, self.length, "at"))
        else:
            super().apply(load, actions)

    def _turning(self, load: Couple | Kink, at: float) -> list[PointAction]:
        stated = np.eye(len(self.displacements))
        if self.relative:
            stated = self.relative.stated(min(at + self.network.tolerance, self.length - self.network.tolerance))
        if isinstance(load, Kink):
            cause, sizes = ON_DISLOCATION, np.linalg.inv(stated)[:, self._rotation(load)] / self.lever
        elif load.on is None:
            cause, sizes = ON_FORCE, stated[self._rotation(load)] * self.lever
        else:
            cause, sizes = ON_FORCE, stated[self._turned_by(load.on)]
        return [PointAction(0, at, cause + i, load.value * size) for i, size in enumerate(sizes.tolist()) if size]

    def _rotation(self, load: Load) -> int:
        if (rotation := self.generated.description["rotation"]) is None:
            raise InputError(f"this theory's sections have no rotation for a {load.type} to act on", "type")
        return rotation

    def _turned_by(self, name: str) -> int:
        index = self.generated.displacement(name)
        if tuple(self.generated.description["displacements"][index]["dimension"]) != (0, 0):
            raise InputError(f"{name} is not an angle, so a couple does no work on it", "on")
        return index

    def _settling(self, load: Settlement) -> int:
        index = 0 if load.on is None else self.generated.displacement(load.on)
        if index == 0:
            return self.reaction_dof(load.at)
        x, held = position(load.at, self.length, "at"), self.held.get(index, {})
        for place, dof in held.items():
            if abs(place - x) <= self.network.tolerance:
                return dof
        known = ", ".join(f"{place:.12g}" for place in list(held)[:20]) or "none"
        raise InputError(f"no support at {x:.12g} holds {load.on}; the positions are: {known}", "at")

    # Results

    def probes(self, effect: str, where: Sections, state: CompiledState) -> Probes:
        return self._short_of_tips(super().probes(effect, where, state), effect, where)

    def _short_of_tips(self, probes: Probes, effect: str, where: Sections) -> Probes:
        if self._tips and effect in where.member.fields:
            return probes._replace(x=where.short_of(self._tips, self.network.tolerance))
        return probes

    # Stability

    @cached_property
    def buckling(self) -> Buckling:
        from .stability import Buckling

        return Buckling(self)

    @property
    def can_buckle(self) -> bool:  # type: ignore[override]
        return bool(self.buckling.names)

    def checked(self, state: CompiledState) -> CompiledState:
        if self.generated.description["loses_digits"] and state.longest_extent > _STIFFEST_COUPLING:
            cause = "a coupling is so stiff that its fields' difference is lost in rounding; make it softer"
            raise InputError(f"{cause}, or state that difference as a field of its own", "structure")
        is_doubtful = state.may_buckle or state.outcome in (Outcome.TOO_MANY_SEGMENTS, Outcome.DEGENERATE)
        if is_doubtful and self.can_buckle:
            return self.buckling.checked(state)
        return super().checked(state)

    def singular(self) -> InputError:
        cause = "too few conditions: the structure is a mechanism, with too few supports or too many hinges"
        return InputError(cause, "structure.supports")

    def stability(self, where: Sections, units: Units) -> Stability:
        return self.buckling.stability(where, units)
