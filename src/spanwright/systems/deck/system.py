"""The loads and results of a deck."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from copy import copy
from functools import partial
from typing import TYPE_CHECKING, Self

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ...core.gauges import Gauge
from ...core.network import Actions, Floats, Patch, Probes
from ...core.positions import distinct, divided, numbers, position
from ...core.sections import Member, Sections, sections
from ...core.spreading import Spreader, TakesLoadsInPlan
from ...core.system import LoadedState
from ...core.width import Width
from ...engine.network import CompiledLoads
from ...engine.state import CompiledState
from ...errors import InputError, located
from ...inputs.quantities import Quantity
from ...loads import (
    Applied,
    Area,
    Couple,
    Curvature,
    Gradient,
    Kink,
    Line,
    Linear,
    Load,
    Point,
    Polynomial,
    Settlement,
    Tendon,
    Uniform,
)
from ...members.cross_sections import with_stresses
from ...members.hinges import tips
from ...members.tendons import Prestressed, no_tendon, put_tendon
from ...units import FORCE, LENGTH
from .cross_beams import CARRIED_EFFECTS, CrossBeams, CrossSpreader
from .layout import GRILLAGE, Layout

if TYPE_CHECKING:
    from .structure import Deck

_OF_CROSS_MEMBERS = ("M", "V", "T")
# A skew cross beam's surface is curved across its bay. It is taken as linear on so many parts of the bay.
_PARTS_OF_A_BAY = 32
# A wheel stands this share of a bay beside a jump.
_BESIDE = 1e-9


def _acts_downwards(load: Load) -> bool:
    """Whether no part of it can lift a cross member."""
    if isinstance(load, Linear | Polynomial):
        return isinstance(load, Linear) and min(load.values) >= 0
    return not isinstance(load, Point | Uniform | Line | Area) or load.value >= 0


class DeckSystem(Prestressed):
    """Sections are along their member. `joints` are by the deck's x, and `length` is that of a girder."""

    directions: Mapping[str, bool] = GRILLAGE.description["directions"]
    width: Width

    def __init__(self, structure: Deck) -> None:
        self.structure, self.layout = structure, Layout(structure)
        layout, self.girders = self.layout, range(len(structure.girders))
        middle, (start, end) = (layout.origins[0] + layout.origins[-1]) / 2, layout.network.extent
        super().__init__(layout.network, [start, *(middle + x for x in layout.ends[1:-1]), end], list(self._table()))
        self.loses_digits = layout.theory.description["loses_digits"]
        self.theory = structure.girder_theory or self.theory
        self.cross_beams = CrossBeams(layout.network, structure.skew, layout.joints[-1])
        for key in ("carriageway", "footways"):
            for left, right in getattr(structure, key):
                self.check_across(left, right, key)

    # Members

    def _table(self) -> Iterator[Member]:
        layout, row = self.layout, partial(Member, has_own_axis=True, has_own_gauges=True)
        effects = layout.theory.effects
        enveloped = (
            list(effects) if self.structure.own_theory else [e for e in ("M", "V", "T", "w", "B") if e in effects]
        )
        for index, held in enumerate(layout.reactions):
            gauges = {"R": Gauge(FORCE, [{dof: 1.0} for dof in held.values()], list(held))}
            results = effects, gauges, enveloped
            girder = row(
                index,
                f"girder{index + 1}",
                layout.joints[index],
                *results,
                "side by side",
                span_ends=layout.ends,
                tips=tips(layout.hinges[index].values()),
            )
            yield with_stresses(girder, self.structure, self.structure.changes_of(index))
        fields = {name: GRILLAGE.effects[name] for name in _OF_CROSS_MEMBERS}
        gauges = {"R": Gauge(FORCE, [], [], enveloped=False)}
        for index, cross in enumerate(layout.cross_members, len(self.girders)):
            joints, is_idle = layout.joints[index], not cross.stations
            yield row(index, cross.name, joints, fields, gauges, _OF_CROSS_MEMBERS, "apart", is_straight=is_idle)

    def senses_at_joints(self, member: Member, effect: str, loads: Iterable[Load]) -> Sequence[int]:
        """Under loads that all act downwards, a cross member's V falls along each bay, and its M is concave."""
        if member.runs_along or not self._is_carried(effect, member):
            return () if member.runs_along else (0, 1)
        if not all(map(_acts_downwards, loads)):
            return ()
        return (0, 1) if effect == "V" else (1,)

    def _stations(self, member: Member) -> Sequence[float]:
        return () if member.runs_along else self.layout.cross_members[member.index - len(self.girders)].stations

    def sections_under(self, member: Member, offsets: Iterable[float]) -> list[float]:
        along = map(self.cross_beams.along, offsets) if self._stations(member) else ()
        return [x for x in along if 0 < x < member.length]

    def positions_on(self, member: Member, x: Iterable[float], loaded: str | None = None) -> list[float]:
        if loaded is not None or not member.runs_along:
            return list(x) if loaded is not None and self.member(loaded) == member else []
        return [along for at in x if 0 <= (along := at - self.layout.origins[member.index]) <= self.length]

    def jumps(self, loads: Iterable[Load], member: Member) -> list[float]:
        if not member.runs_along:
            return [point.x for point in self._carried(member, loads).points if point.value]
        return super().jumps(loads, member)

    def load_edges(self, loads: Iterable[Load], member: Member) -> list[float]:
        if member.runs_along:
            return super().load_edges(loads, member)
        return [x for patch in self._carried(member, loads).patches for x in (patch.start, patch.end)]

    # Loads

    def apply(self, load: Load, actions: Actions) -> None:
        if isinstance(load, Settlement):
            self._settle(load, actions)
        elif isinstance(load, Tendon):
            if not self.structure.takes_tendons():
                raise no_tendon()
            for girder in self.loaded_members(load):
                put_tendon(load, self.layout.girders[girder], (), actions)
        elif isinstance(load, Applied) and load.member is None:
            self._apply_on_deck(load, Spreader(self.network, actions))
        elif isinstance(load, Couple | Kink):
            if load.member is None:
                raise InputError(f"is required: the girder that takes the {load.type}", "member")
            (girder,) = self.loaded_members(load)
            self.layout.girders[girder].turn(load, position(load.at, self.length, "at"), actions)
        elif isinstance(load, Curvature | Gradient) and not self.layout.theory.description["takes_curvature"]:
            raise InputError("the girders' theory names no `imposed` curvature", "type")
        else:
            super().apply(load, actions)

    def _carried(self, member: Member, loads: Iterable[Load]) -> Actions:
        """Return what a cross member takes directly of these loads."""
        actions = Actions()
        if stations := self._stations(member):
            spreader = CrossSpreader(self.cross_beams, stations, actions)
            for load in loads:
                if isinstance(load, Area | Line):
                    self._apply_in_plan(load, spreader)
                elif isinstance(load, Applied) and load.member is None:
                    self._apply_on_deck(load, spreader)
        return actions

    def _apply_on_deck(self, load: Applied, spreader: TakesLoadsInPlan) -> None:
        if load.direction and load.direction.lower() != "down":
            raise InputError(f"must be 'down' on a deck, not {load.direction!r}", "direction")
        self._check_offset("down", y := load.offset or 0.0)
        if isinstance(load, Point):
            spreader.point(self.load_positions(load.at, "at").item(), y, load.value)
        elif isinstance(load, Uniform | Linear | Polynomial):
            start, end = self.stretch_of(load, [y])
            if end - start > self.network.tolerance:
                spreader.along(start, end, y, load.powers(end - start))
        else:
            raise InputError(f"this structure takes no {load.type!r} load", "type")

    def _shares(self, load: Load) -> list[tuple[int, int, float]]:
        """Of a load on a girder, whose offset is from that girder."""
        arm = getattr(load, "offset", None)
        rows = super()._shares(load.model_copy(update={"offset": None}) if arm else load)
        return [*rows, *((member, 1, arm * share) for member, _, share in rows)] if arm else rows

    def loaded_members(self, load: Load) -> Mapping[int, float]:
        if load.member is None:
            return (
                dict.fromkeys(self.girders, 1.0) if isinstance(load, Curvature | Gradient | Settlement | Tendon) else {}
            )
        if not (member := self.member(load.member)).runs_along:
            cause = f"{load.member} cannot be loaded by name; leave out `member`, and place the load in plan"
            raise InputError(cause, "member")
        return {member.index: 1.0}

    def _settle(self, load: Settlement, actions: Actions) -> None:
        x = np.array([position(load.at, self.length, "at")])
        (index,) = self.members[0].gauges["R"].indices(x, np.zeros(1, bool), self.network.tolerance)
        for girder in self.loaded_members(load):
            actions.on_dofs.append((list(self.layout.reactions[girder].values())[index], load.value))

    def load_positions(self, values: ArrayLike, key: str) -> Floats:
        x, (start, end) = numbers(values, key), self.width.reach(self.length)
        margin = 4 * self.width.margin
        if len(off := x[~((start - margin <= x) & (x <= end + margin))]):
            start, end = self.network.extent
            raise InputError(f"{off[0]:.12g} is off the deck, whose x runs from {start:.12g} to {end:.12g}", key)
        return x

    def _check_offset(self, direction: str, offset: float | None) -> None:
        (first, *_, last), (left, right) = self.structure.girders, self.width.limits
        if offset is not None and not left <= offset <= right:
            cause = f"{offset:g} is far outside the girders, which lie from {first:g} to {last:g}"
            raise InputError(f"{cause}; an overhang may be at most {last - first:g} wide", "offset")

    def at_offset(self, offset: float) -> Self:
        return self.on_wheels(offset, 0.0)

    def on_wheels(self, offset: float, wheel_track: float) -> Self:
        with located("offset"):
            offset = Quantity(LENGTH).checked(offset)
        wheels = [offset - wheel_track / 2, offset + wheel_track / 2]
        self.check_across(wheels[0], wheels[1], "offset")
        view = copy(self)
        view.network = copy(self.network)
        view.network.offset, view.network.wheel_track = offset, wheel_track
        view.network.extent = start, end = self.width.reach(self.length, [*self.width.edges, *wheels])
        view.joints = [start, *self.joints[1:-1], end]
        if (offset, wheel_track) != (self.network.offset, self.network.wheel_track):
            for kept in ("compiled", "rest"):
                vars(view).pop(kept, None)
        return view

    # Results

    def _is_carried(self, effect: str, member: Member) -> bool:
        return effect in CARRIED_EFFECTS and bool(self._stations(member))

    def values(self, effect: str, where: Sections, state: CompiledState) -> Floats:
        values = super().values(effect, where, state)
        if not (isinstance(state, LoadedState) and self._is_carried(effect, where.member)):
            return values
        if where.member not in state.carried:
            state.carried[where.member] = self._carried(where.member, state.loads)
        return values + self.cross_beams.values(state.carried[where.member], effect, where)

    def knots_across(self, effect: str, where: Sections) -> Sequence[float]:
        if not self._is_carried(effect, where.member):
            return self.width.knots
        left, section, right = self.cross_beams.tents((), effect, where).across[:, 0].tolist()
        beside = _BESIDE * (right - left) * (effect == "V")
        parts = np.linspace(left, right, _PARTS_OF_A_BAY + 1)[1:-1].tolist() if self.width.skew else []
        inner = [y for y in (*self.width.knots, *parts) if abs(y - section) > 2 * beside]
        return distinct([*inner, section - beside, section + beside], 0.25 * _BESIDE * (right - left))

    def probes(self, effect: str, where: Sections, state: CompiledState) -> Probes:
        """A load on a girder's end stands just inside it. At a free end, the section lies further inside still."""
        probes = super().probes(effect, where, state)
        if self._is_carried(effect, where.member):
            return probes._replace(tents=self.cross_beams.tents(self._stations(where.member), effect, where))
        if effect in where.member.gauges or not where.member.runs_along:
            return probes
        held, inset = self.layout.reactions[where.member.index], self.width.margin
        first, last = (0.0 if end in held else inset for end in (0.0, self.length))
        return probes._replace(x=np.clip(probes.x, first, self.length - last))

    def ordinates(self, effect: str, where: Sections, load_at: Floats, threads: int) -> Floats:
        offsets = np.array([self.network.offset])
        return self._on_wheel_lines(effect, where, load_at, offsets, self.network.wheel_track, threads)[:, 0]

    def ordinate_areas(self, effect: str, where: Sections) -> Floats:
        """With a unit load along each girder. A cross member has no piers, and so none."""
        if not where.member.runs_along:
            return np.zeros(len(where.x))
        whole = Actions([Patch(girder, 0.0, self.length, [1.0]) for girder in self.girders])
        return self.values(effect, where, CompiledState(self.compiled, CompiledLoads(self.compiled, whole)))

    def turn_per_force(self, member: Member, span: float) -> float:
        where = sections(divided(self.layout.ends[:3], 3), None, self.members[0])
        on_girder = where.x + self.layout.origins[0], np.array(self.width.knots[:1])
        return float(np.abs(self.surfaces("w", where, *on_girder, 1)).max() / span)

    def solve_quickly(
        self, patches: tuple[Floats, Floats, Floats], where: Sections, rows: Mapping[str, Floats], threads: int
    ) -> NDArray[np.intp]:
        """One by one, since the engine's batches know no strands."""
        for index, (value, start, end) in enumerate(zip(*(column.tolist() for column in patches), strict=True)):
            state = self.solve([Uniform(value=value, start=start, end=end, offset=self.network.offset)])
            for effect, values in rows.items():
                values[index] = self.values(effect, where.for_effect(effect), state)
        return np.arange(0)
