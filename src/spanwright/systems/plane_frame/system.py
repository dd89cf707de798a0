"""The loads and results of a plane frame."""

from collections.abc import Iterable, Mapping, Sequence
from copy import copy
from math import inf
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from ...core.gauges import Gauge
from ...core.network import Actions, Floats, Probes, Terms
from ...core.nonlinear import Nonlinear, Nonlinearity, Reading
from ...core.sections import Member, Role, Sections
from ...core.system import System, Ties
from ...engine.equilibrium import Equilibrium
from ...engine.network import CompiledLoads
from ...engine.outcome import Outcome
from ...engine.state import CompiledState
from ...errors import InputError, spelt, unknown
from ...generated.chord import slack
from ...generated.loads import lever
from ...inputs.quantities import Units
from ...loads import (
    Couple,
    Curvature,
    Gradient,
    Kink,
    Linear,
    Load,
    Point,
    Polynomial,
    Settlement,
    Shift,
    Temperature,
    Tendon,
    Uniform,
)
from ...results.stability import Stability
from ...units import FORCE, LENGTH, MOMENT, NUMBER
from .actions import DIRECTIONS, MemberLoads, stretch
from .check import ALL_BARS, BucklingCheck
from .framework import ROTATION, Framework, U, W
from .layout import Layout, Order
from .loads import AtNode, Movement, Shortening
from .mechanism import nudges, why_singular

_OF_BARS = {"N": FORCE, "V": FORCE, "M": MOMENT, "w": LENGTH, "u": LENGTH}
_OF_BEAMS = _OF_BARS | {"rotation": NUMBER}
# Each with its displacement, and its sign against that.
_REACTIONS = {"R": (FORCE, W, 1.0), "R_horizontal": (FORCE, U, -1.0), "R_rotation": (MOMENT, ROTATION, 1.0)}
# A stay that sags by more than this share of its length is no flat parabola.
_DEEPEST_SAG = 1 / 8
_CAUSES = {
    **Nonlinear.causes,
    Outcome.PAST_LIMIT: "the structure is loaded past a limit point, where it snaps through or collapses",
}
_NO_DECK = "needs a deck: name the member that takes the traffic as the structure's `deck`"


class FrameSystem(Nonlinear):
    """Sections are along their member. `joints` and `length` are the deck's, and horizontal."""

    directions: Mapping[str, bool] = DIRECTIONS
    is_frame = True
    causes = _CAUSES
    buckling_check: BucklingCheck | None = None
    _favours_weight = False

    def __init__(self, framework: Framework, theory: str, order: Order | None = None) -> None:
        self.framework, self.theory, self.superposes = framework, theory, theory == "linear"
        self.layout = Layout(framework, order or ("first" if self.superposes else "any"))
        self._supported = sorted(self.layout.reactions, key=lambda node: framework.nodes[node][1:])
        self._bar_forces = np.array([bar.chord.force for bar in self.layout.pin_bars], np.intp)
        self._node_indices = {node.name: index for index, node in enumerate(framework.nodes)}
        super().__init__(self.layout.network, framework.loaded_joints(framework.deck or 0), self._table(self._gauges()))
        self.loses_digits = any(beam.theory.description["loses_digits"] for beam in self.layout.beams.values())
        if self.layout.order == "any":
            self.check_dead_state()
            force, scale = self._watched()
            self.nonlinearity = Nonlinearity([force], [scale], -inf)

    def _gauges(self) -> dict[str, Gauge]:
        nodes, gauges = [self.framework.nodes[node] for node in self._supported], {}
        reactions, places = [self.layout.reactions[node] for node in self._supported], [node.x for node in nodes]
        for name, (dimension, i, sign) in _REACTIONS.items():
            terms = [{held[i]: sign} if i in held else {} for held in reactions]
            if i == W or any(terms):
                gauges[name] = Gauge(dimension, terms, places, names=[node.name for node in nodes])
        return gauges

    def _watched(self) -> tuple[Terms, float]:
        """The force that tells the search how traffic changes the stiffness, and a change of it that matters.

        It is the greatest that a load on the whole deck causes in a bar or across a support; or else the load.
        """
        layout = self.layout
        dead = {bar.chord.force: abs(bar.chord.dead) for bar in layout.pin_bars}
        dead |= {held[U]: 0.0 for held in layout.reactions.values() if U in held}
        if self.framework.deck is not None and dead:
            dofs = self.fixed(self.actions([Uniform(value=1.0)]), 0.0).dofs()
            if abs(dofs[force := max(dead, key=lambda dof: abs(dofs[dof]))]) > 1e-3 * self.length:
                return {force: 1.0}, dead[force] or layout.least_stiffness
        return {held[W]: 1.0 for held in layout.reactions.values() if W in held}, layout.least_stiffness

    # Members

    def _table(self, gauges: Mapping[str, Gauge]) -> list[Member]:
        """The deck comes first."""
        framework, table = self.framework, []
        for index, (stated, joints) in enumerate(zip(framework.members, framework.joints, strict=True)):
            enveloped: Sequence[str]
            fields, enveloped = (_OF_BEAMS, ("M", "V", "N", "w")) if stated.is_beam else (_OF_BARS, ("N", "w"))
            if stated.theory:
                fields, enveloped = stated.theory.effects, tuple(stated.theory.effects)
            role: Role = "along" if index == framework.deck else "apart"
            tips = [joints[i] for i, some in stated.releases.items() if any(r.type != "moment" for r in some)]
            traits: dict[str, Any] = {"is_straight": not stated.is_beam, "breaks": stated.breaks, "tips": tips}
            table.append(
                Member(index, stated.name, joints, fields, gauges, enveloped, role, has_own_axis=True, **traits)
            )
        return sorted(table, key=lambda member: not member.runs_along)

    def positions_on(self, member: Member, x: Iterable[float], loaded: str | None = None) -> list[float]:
        if loaded is not None:
            return list(x) if self.member(loaded) == member else []
        return np.interp(list(x), self.joints, member.joints).tolist() if member.runs_along else []

    def bars(self) -> Sections:
        """Of all pin-ended bars, for their `N`."""
        count = len(self.layout.pin_bars)
        return Sections(np.zeros(count), np.zeros(count, bool), ALL_BARS, np.arange(count))

    def ties_under(self, loads: Sequence[Load]) -> Ties | None:
        nodes, bars, least, names = self.framework.nodes, [], [], []
        for index, (member, number, chord) in enumerate(self.layout.pin_bars):
            if (stated := self.framework.members[member]).is_cable:
                link = self.framework.links[member][number]
                between = f" from {nodes[link.first].name} to {nodes[link.last].name}" * (len(stated.nodes) > 2)
                bars.append(index)
                least.append(slack(abs(chord.run), chord.weight, _DEEPEST_SAG).tension - chord.dead)
                names.append(f"{stated.name}{between}")
        return Ties("N", self.bars().among(np.array(bars)), np.array(least), names) if bars else None

    # Loads

    def apply(self, load: Load, actions: Actions) -> None:
        if isinstance(load, AtNode):
            self._apply_at_node(load, actions)
        elif isinstance(load, Settlement | Shift):
            (support,) = self.members[0].sections_for("R", [load.at], None).numbers  # type: ignore[misc]
            self._move(self._supported[support], W if isinstance(load, Settlement) else U, load.value, actions, "at")
        elif isinstance(load, Temperature):
            for member in self.members if load.member is None else [self.member(load.member)]:
                stretch(self.layout, member.index, load.strain(), actions)
        elif isinstance(load, Shortening):
            member = self.member(load.member)
            stretch(self.layout, member.index, -load.value / member.length, actions)
        elif isinstance(load, Tendon):  # which is measured along its member, even if that is the deck
            deck = self.members[0].name if self.members[0].runs_along else None
            self._loaded(load.member or deck).apply(load, actions)
        elif isinstance(load, Uniform | Linear | Polynomial | Curvature | Gradient | Point | Couple | Kink):
            self._loaded(load.member).apply(load, actions)
        else:
            raise InputError(f"this structure takes no {load.type!r} load", "type")

    def _loaded(self, name: str | None) -> MemberLoads:
        if name is not None:
            member = self.member(name)
            return MemberLoads(self.layout, member.index, member.joints, member.axis)
        if self.framework.deck is None:
            raise InputError("is required, since the structure names no `deck`", "member")
        return MemberLoads(self.layout, self.framework.deck, self.joints, "the deck")

    def _apply_at_node(self, load: AtNode, actions: Actions) -> None:
        if (name := spelt(load.node, self._node_indices)) is None:
            raise InputError(unknown("node", load.node, self._node_indices), "node")
        node = self._node_indices[name]
        for displacement, (key, value) in load.components().items():
            if isinstance(load, Movement):
                self._move(node, displacement, value, actions, key)
            elif displacement in self.layout.dofs[node]:
                actions.on_dofs.append((self.layout.dofs[node][displacement], value))
            else:
                raise InputError(f"no beam is joined rigidly at {name}, so nothing there takes it", key)

    def _move(self, node: int, displacement: int, value: float, actions: Actions, key: str) -> None:
        if (reaction := self.layout.reactions.get(node, {}).get(displacement)) is None:
            way = {W: "vertically", U: "horizontally", ROTATION: "against turning"}[displacement]
            raise InputError(f"no support holds node {self.framework.nodes[node].name} {way}", key)
        actions.on_dofs.append((reaction, value))

    def at_offset(self, offset: float) -> Self:
        """Every moving load passes here."""
        if self.framework.deck is None:
            raise InputError(f"a moving load {_NO_DECK}")
        return super().at_offset(offset)

    # States

    def check_dead_state(self) -> None:
        self.fixed(Actions(), 0.0)

    def checked(self, state: CompiledState) -> CompiledState:
        if self.buckling_check and state.outcome == Outcome.SOLVED:
            self.buckling_check.require_stable_at_rest()
        self.check_digits(state)
        try:
            return super().checked(state)
        except InputError as error:
            if state.outcome != Outcome.SOLVED:
                raise
            raise InputError("the structure buckles under its dead load alone", error.key) from None

    def singular(self) -> InputError:
        return why_singular(self.layout)

    def equilibrium(self, loads: CompiledLoads, tangent: bool = False) -> Equilibrium:
        state = Equilibrium(self.problem, loads, tangent)
        if state.outcome in (Outcome.PAST_LIMIT, Outcome.UNSTABLE):
            raise InputError(f"{self.causes[state.outcome]}: at {state.reached:.3g} times these loads", "loads")
        self.check(state.outcome, np.empty((0, 1)), "loads")
        return state

    def unstable(self, drivers: Floats) -> NDArray[np.bool_]:
        return np.zeros(len(drivers), bool)  # the engine has seen to it

    def solve_quickly(
        self, patches: tuple[Floats, Floats, Floats], where: Sections, rows: Mapping[str, Floats], threads: int
    ) -> NDArray[np.intp]:
        return System.solve_quickly(self, patches, where, rows, threads)

    def linearised(self, state: Sequence[Load] | None, N: float | None, between: tuple[float, float] | None) -> System:
        if N is not None or between is not None:
            cause = "only the deflection theory of a suspension bridge has lines at a chosen cable pull"
            raise InputError(cause, "between" if N is None else "N")
        return self if state is None or self.superposes else self.tangent_to(state)

    def buckling(self, loads: Sequence[Load], where: Sections, units: Units) -> Stability:
        from .buckling import stability

        return stability(FrameSystem(self.framework, "linear", "second"), loads, where, units)

    def favouring_weight(self) -> Self:
        """The system in which each result is less by the sum of the reactions, so that its least takes all weight."""
        view = copy(self)
        view._favours_weight = True
        return view

    # Results

    def reading(self, effect: str, where: Sections) -> Reading:
        own = self._probes(effect, where)
        if self._favours_weight:
            dofs = np.tile(
                np.array([dof for terms in self.members[0].gauges["R"].terms for dof in terms], np.intp),
                (len(own.x), 1),
            )
            own = own.plus(_of_dofs(where, dofs, -np.ones(dofs.shape)))
        return Reading(own)

    def _probes(self, effect: str, where: Sections) -> Probes:
        count = len(where.x)
        if gauge := where.member.gauges.get(effect):
            if where.numbers is None:
                return gauge.probes(where.x, where.left, self.network.tolerance)
            return gauge.probes_of(where.numbers, where.x, where.left)
        if where.member is ALL_BARS:
            assert where.numbers is not None
            return _of_dofs(where, self._bar_forces[where.numbers][:, None], np.ones((count, 1)))
        if where.member.is_straight:
            return self._of_bars(effect, where)
        return self.field_probes(effect, where, self.layout.carriers[where.member.index], self._x(where))

    def _x(self, where: Sections) -> Floats:
        """Return the sections' positions as the engine measures them."""
        member, x = where.member, where.on_tips(self.network.tolerance)
        is_slanting = member.runs_along and not self.framework.members[member.index].by_x
        return np.interp(x, member.joints, self.joints) if is_slanting else x

    def _of_bars(self, effect: str, where: Sections) -> Probes:
        count, joints = len(where.x), np.array(where.member.joints)
        links = np.searchsorted(joints[1:-1], where.x + np.where(where.left, -1, 1) * self.network.tolerance)
        if effect in ("w", "u"):
            nodes, displacement = self.framework.members[where.member.index].nodes, W if effect == "w" else U
            dofs = np.array([self.layout.dofs[node][displacement] for node in nodes], np.intp)
            shares = lever(joints[links + 1] - joints[links])
            factors = [constant + rate * (where.x - joints[links]) for constant, rate in shares]
            return _of_dofs(where, np.column_stack([dofs[links], dofs[links + 1]]), np.column_stack(factors))
        forces = self._bar_forces[self.layout.first_bar[where.member.index] + links]
        return _of_dofs(where, forces[:, None], np.full((count, 1), float(effect == "N")))

    def turn_per_force(self, member: Member, span: float) -> float:
        actions = nudges(self.layout)
        dofs = self.fixed(actions, 0.0).dofs()
        inside = 1 / (100 * self.layout.least_stiffness) if actions.points else 0.0
        return max(max(abs(dofs[dof]) for dof, _ in actions.on_dofs) / len(actions.on_dofs) / span, inside / len(dofs))

    def ordinate_size(self, effect: str) -> float:
        dimension = (deck := self.members[0]).dimension(effect)
        return self.length**dimension.length * (1.0 if dimension.force else self.turn_per_force(deck, self.length))


def _of_dofs(where: Sections, dofs: NDArray[np.intp], factors: Floats) -> Probes:
    return Probes.of_dofs(where.x, where.left, dofs, factors)
