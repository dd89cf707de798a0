"""One girder by any theory, as a network; and its loads and reactions."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property
from typing import TYPE_CHECKING

from ..core.gauges import Gauge
from ..core.girders import Chain, span_ends
from ..core.network import Actions, Network, Patch
from ..core.positions import distinct, position
from ..core.sections import Member, Sections
from ..engine.outcome import Outcome
from ..engine.state import CompiledState
from ..errors import InputError, located
from ..inputs.quantities import Units
from ..loads import Applied, Couple, Curvature, Gradient, Kink, Load, Settlement, Temperature, Tendon
from ..units import Dimension
from .cross_sections import with_stresses
from .description import evaluated
from .hinges import join, releases, tips
from .laying import Laid
from .profile import Profile
from .redundants import Redundant
from .tendons import Prestressed, put_tendon

if TYPE_CHECKING:
    from ..results.stability import Stability
    from .stability import Buckling
    from .structure import MemberStructure


class MemberSystem(Prestressed):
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

        profile = Profile(
            structure.parameter_keys, ends, structure.parameters_by_span(), changes := structure.changes()
        )
        by_span = [list(row.values()) for row in profile.by_span]
        self.lever, self.loses_digits = self._lever(by_span[0]), description["loses_digits"]
        self.redundants = [Redundant(self.generated, i, ends, by_span) for i in range(len(description["redundants"]))]
        breaks = [*profile.breaks, *(x for force in self.redundants for x in force.breaks())]
        hinges = dict(enumerate(structure.all_hinges()))
        self.chain = Chain(self.network, ends, breaks, releases(self.generated, hinges, ends[-1]))
        self.laid = Laid("girder", self.generated, self.chain, profile.section_in_span)
        gauges = {force.described["name"]: force.attach(self.laid.bar_chain) for force in self.redundants}
        for index, bar in enumerate(self.laid.bars if self.redundants else ()):
            unit_loads = [load for force in self.redundants for load in force.unit_loads(bar.start, bar.end)]
            self.laid.bars[index] = bar._replace(unit_loads=unit_loads)
        self.held = self._put_on_supports(ends)
        join(self.laid, hinges, self.held)
        jumps = [*(hinge.at for hinge in hinges.values()), *(breaks if structure.jumps_at_breaks else ())]
        joints = distinct([*ends, *(self.chain.node(x).x for x in jumps)], 0.0)
        results = self.generated.effects, self._reactions(gauges) | gauges, structure.enveloped()
        girder = Member(0, "girder", joints, *results, is_only=True, tips=tips(hinges.values()))
        super().__init__(self.network, joints, [with_stresses(girder, structure, changes)])

    def _lever(self, values: Sequence[float]) -> float:
        if not any(parameter["varies"] == "bridge" for parameter in self.generated.description["parameters"]):
            return float(self.generated.formulas.lever(*values).lever)
        if lever := evaluated(self.generated.formulas.lever, values, "the lever").lever:
            return float(lever)
        raise InputError("the lever of the loads is zero, so they would do nothing")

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
        elif isinstance(load, Tendon):
            if self.member(load.member).stresses and not self.superposes:
                raise InputError(
                    "a nonlinear theory with no effect N would leave its force out of the stresses", "type"
                )
            put_tendon(load, self.laid, self.structure.arcs_for_tendons(), actions, self.lever)
        elif isinstance(load, Settlement):
            size = load.value / self.lever if load.on is None else load.value
            actions.on_dofs.append((self._settling(load), size))
        elif isinstance(load, Couple | Kink):
            self.member(load.member)
            at = position(load.at, self.length, "at")
            if isinstance(load, Couple) and load.on is not None:
                self.laid.push(at, {self._turned_by(load.on): load.value}, actions)
            else:
                self.laid.turn(load, at, actions, self.lever)
        else:
            super().apply(load, actions)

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

    # Stability

    @cached_property
    def buckling(self) -> Buckling:
        from .stability import Buckling

        return Buckling(self)

    @property
    def can_buckle(self) -> bool:  # type: ignore[override]
        return bool(self.buckling.names)

    def checked(self, state: CompiledState) -> CompiledState:
        self.check_digits(state)
        is_doubtful = state.may_buckle or state.outcome in (Outcome.TOO_MANY_SEGMENTS, Outcome.DEGENERATE)
        if is_doubtful and self.can_buckle:
            return self.buckling.checked(state)
        return super().checked(state)

    def singular(self) -> InputError:
        cause = "too few conditions: the structure is a mechanism, with too few supports or too many hinges"
        return InputError(cause, "structure.supports")

    def stability(self, where: Sections, units: Units) -> Stability:
        return self.buckling.stability(where, units)
