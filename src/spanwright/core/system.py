"""What every analysis needs of a structure. A system describes itself, and overrides what is special."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from copy import copy
from functools import cached_property, partial, reduce
from itertools import pairwise
from typing import Any, NamedTuple, Self

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ..engine.network import CompiledLoads, CompiledNetwork, CompiledProbes
from ..engine.outcome import Outcome
from ..engine.state import CompiledState
from ..engine.surface import sample_surfaces
from ..engine.sweep import sweep
from ..errors import InputError, located, spelt, unknown
from ..inputs.quantities import Quantity
from ..inputs.spec import Spec
from ..loads import (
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
    Spread,
    Tendon,
    Uniform,
)
from ..units import FORCE, LENGTH, MOMENT, NUMBER, Dimension
from .arrays import result_array
from .buckling import unstable_modes
from .network import COUPLE, KINK, POINT_LOAD, Actions, Floats, Network, Patch, PointAction, Probes
from .outcomes import require_cut
from .parallel import in_chunks
from .positions import divided, position, positions
from .sections import Member, Sections, sections
from .sketch import Sketch
from .spreading import Spreader, TakesLoadsInPlan
from .width import Width

_SAMPLES = 40
# The rate times the length up to which a coupling without a relative field keeps seven digits.
_STIFFEST_COUPLING = 2e3
GIRDER_FIELDS = {"M": MOMENT, "V": FORCE, "w": LENGTH, "slope": NUMBER}


class Ties(NamedTuple):
    """Hangers and stays. Each goes slack where an effect falls below its `least`: minus its dead-load value."""

    effect: str
    where: Sections
    least: Floats
    names: Sequence[str]

    def among(self, chosen: NDArray[np.intp]) -> Ties:
        return Ties(self.effect, self.where.among(chosen), self.least[chosen], [self.names[i] for i in chosen])


class LoadedState(CompiledState):
    """A state that remembers its loads, of which some members carry a part that the network does not see."""

    loads: Sequence[Load]
    carried: dict[Member, Actions]


class Structure(Spec):
    """The `[structure]` table of a model. It is laid out once, when its keys are checked, and keeps that layout."""

    # A slot is no field, so a copy or a pickle of the structure does not take it along.
    __slots__ = ("_layout",)

    type: str

    def system(self) -> System:
        raise NotImplementedError

    def described(self) -> System:
        """Return the system for one analysis. Its factors and states are not kept with the structure."""
        if (layout := getattr(self, "_layout", None)) is None:
            layout = self.system()
            layout.compiled, layout.ties, layout._by_name  # noqa: B018, so that the copies share them
            object.__setattr__(self, "_layout", layout)
        return copy(layout)

    def sketch(self) -> Sketch:
        """The bridge to scale, for the report and the plots."""
        raise NotImplementedError

    def assumptions(self) -> list[str]:
        """The theory's assumptions and limits, a sentence each, for the report."""
        raise NotImplementedError

    def theories(self) -> list[Any]:
        """Return the user's theories that it uses, as `load_theory` gave them."""
        return []

    def counterparts(self) -> dict[str, Structure]:
        """The same bridge by other theories, by name, for the report to show beside this one."""
        return {}


class System:
    """A linear structure.

    Attributes:
        joints: those of the deck, by the x of a moving load.
        members: its table of members. The first is the default.
        directions: those that a load may have, and whether each takes an offset. Traffic has the first.
        displacements: those that a settlement or a couple may name; none if it may name none.
        theory: what results say of their method.
        superposes: whether the effects of loads add up.
        can_buckle: whether it has a `stability` to check; see `analyses/stability.py`.
        loses_digits: whether a member's theory has a coupling that must not be too stiff.
        is_frame: whether members have their own lengths and directions. Else all run along x, from end to end.
    """

    directions: Mapping[str, bool] = {"down": False}
    displacements: Sequence[str] = ()
    theory = "linear"
    superposes = True
    can_buckle = False
    loses_digits = False
    stability_key = "structure"
    is_frame = False
    reactions_are_vertical = True

    def __init__(self, network: Network, joints: Sequence[float], members: Sequence[Member]) -> None:
        self.network, self.joints, self.members, self.length = network, joints, members, network.length

    def __copy__(self) -> Self:
        """Each analysis starts with one, and the general way takes several times as long."""
        twin = object.__new__(type(self))
        twin.__dict__ = self.__dict__.copy()
        return twin

    @cached_property
    def compiled(self) -> CompiledNetwork:
        return CompiledNetwork(self.network)

    @property
    def width(self) -> Width | None:
        """How loads beside the axis reach the members, if it takes areas and lanes."""
        return self.network.width

    @property
    def stated_offset(self) -> float | None:
        """The offset of the moving load, for a result to name. It is None if loads here take no offset."""
        return float(self.network.offset) if next(iter(self.directions.values())) else None

    # Loads

    def actions(self, loads: Sequence[Load]) -> Actions:
        actions = Actions()
        for index, load in enumerate(loads):
            with located(f"loads[{index}]"):
                if not self.displacements and getattr(load, "on", None):
                    raise InputError("this structure's loads name no displacement", "on")
                self.apply(load, actions)
        return actions

    def apply(self, load: Load, actions: Actions) -> None:
        """Override it for loads of the system's own, and pass the others on."""
        if isinstance(load, (Uniform, Linear, Polynomial, Curvature, Gradient)):
            start = position(load.start or 0.0, self.length, "from")
            end = self.length if load.end is None else position(load.end, self.length, "to")
            for member, row, share in self._shares(load):
                if end - start > self.network.tolerance:
                    powers = [share * c for c in load.powers(end - start)]
                    actions.patches.append(Patch(member, start, end, powers, load.imposed_curvature(), row))
        elif isinstance(load, Point | Couple | Kink):
            at = position(load.at, self.length, "at")
            cause = {"kink": KINK, "point": POINT_LOAD, "couple": COUPLE}[load.type]
            for member, row, share in self._shares(load):
                actions.points.append(
                    PointAction(member, at, cause + row, load.value * (1 if cause == KINK else share))
                )
        elif isinstance(load, Settlement):
            actions.on_dofs.append((self.reaction_dof(load.at), load.value))
        elif isinstance(load, Area | Line) and self.width:
            self._apply_in_plan(load, Spreader(self.network, actions))
        else:
            raise InputError(f"this structure takes no {load.type!r} load", "type")

    def _apply_in_plan(self, load: Area | Line, spreader: TakesLoadsInPlan) -> None:
        if load.member is not None:
            raise InputError(f"a load of type {load.type!r} lies on the deck, and not on one member", "member")
        if isinstance(load, Line):
            for first, last in pairwise(self._in_plan(load.points, "points")):
                spreader.line(first, last, load.value)
        elif load.across:
            (start, end), (left, right) = self.stretch_of(load, load.across), load.across
            corners = [(start, left), (end, left), (end, right), (start, right)]
            spreader.area(self._in_plan(corners, "across"), load.value)
        else:
            spreader.area(self._in_plan(load.corners or (), "corners"), load.value)

    def _in_plan(self, points: Sequence[tuple[float, float]], key: str) -> Sequence[tuple[float, float]]:
        along, across = zip(*points, strict=True)
        self.load_positions(along, key)
        self.check_across(min(across), max(across), key)
        return points

    def stretch_of(self, load: Spread, offsets: Sequence[float]) -> tuple[float, float]:
        """Return its start and its end. By default they are the deck's, at its offsets."""
        assert self.width
        start, end = self.width.reach(self.length, offsets)
        return (
            start if load.start is None else self.load_positions(load.start, "from").item(),
            end if load.end is None else self.load_positions(load.end, "to").item(),
        )

    def load_positions(self, values: ArrayLike, key: str) -> Floats:
        return positions(values, self.length, key)

    def check_across(self, left: float, right: float, key: str) -> None:
        """That loads may stand on this strip."""
        try:
            for offset in (left, right):
                self._check_offset(next(iter(self.directions)), offset)
        except InputError as error:
            raise InputError(error.cause, key) from None

    def _shares(self, load: Load) -> list[tuple[int, int, float]]:
        """Each member that takes a part of it, with the row of the theory's shares, and a factor."""
        members = self.loaded_members(load).items()
        if not (isinstance(load, Applied) and (load.direction or load.offset)):
            return [(member, 0, share) for member, share in members]
        name = spelt(load.direction or next(iter(self.directions)), self.directions)
        if name is None:
            raise InputError(unknown("direction", load.direction, self.directions), "direction")
        self._check_offset(name, load.offset)
        row = 2 * list(self.directions).index(name)
        rows = [(row, 1.0), (row + 1, load.offset)] if load.offset else [(row, 1.0)]
        return [(member, row, share * factor) for member, share in members for row, factor in rows]

    def _check_offset(self, direction: str, offset: float | None) -> None:
        if offset and not self.directions[direction]:
            raise InputError("this structure has no width: its loads stand on its axis", "offset")

    def on_wheels(self, offset: float, wheel_track: float) -> Self:
        """As `at_offset`, for loads on two wheels. They differ from one only where a surface is not linear in y."""
        return self.at_offset(offset)

    def at_offset(self, offset: float) -> Self:
        """The system whose moving loads stand so far to the right of its axis."""
        if type(offset) is float and offset == self.network.offset:
            return self
        with located("offset"):
            offset = Quantity(LENGTH).checked(offset)
        self._check_offset(next(iter(self.directions)), offset)
        view = copy(self)
        view.network = copy(self.network)
        view.network.offset = offset
        for kept in ("compiled", "rest"):
            vars(view).pop(kept, None)
        return view

    def loaded_members(self, load: Load) -> Mapping[int, float]:
        return self.network.deck if load.member is None else {self.member(load.member).index: 1.0}

    def reaction_dof(self, at: float) -> int:
        """The redundant that a settlement acts on: the first term of the reaction."""
        reactions, x = self.members[0].gauges["R"], np.array([position(at, self.length, "at")])
        return next(iter(reactions.terms[reactions.indices(x, np.zeros(1, bool), self.network.tolerance)[0]]))

    # States

    def solve(self, loads: Sequence[Load]) -> CompiledState:
        state = LoadedState(self.compiled, CompiledLoads(self.compiled, self.actions(loads)))
        state.loads, state.carried = loads, {}
        return self.checked(state)

    @cached_property
    def rest(self) -> CompiledState:
        """The state that influence lines are drawn on."""
        return self.solve(())

    def checked(self, state: CompiledState) -> CompiledState:
        self.check_digits(state)
        require_cut(state.outcome)
        if state.outcome == Outcome.SINGULAR:
            raise self.singular()
        if self.may_buckle(state) and unstable_modes(self.network, state.drivers, self.compiled) > 0:
            raise InputError("the structure is loaded past buckling", self.stability_key)
        return state

    def check_digits(self, state: CompiledState) -> None:
        if self.loses_digits and state.longest_extent > _STIFFEST_COUPLING:
            cause = "a coupling is so stiff that its fields' difference is lost in rounding; make it softer"
            raise InputError(f"{cause}, or state that difference as a field of its own", "structure")

    def may_buckle(self, state: CompiledState) -> bool:
        """Override it where a coupling can be a negative stiffness."""
        return bool(state.may_buckle)

    def singular(self) -> InputError:
        return InputError("the structure is a mechanism, or is loaded exactly to buckling", "structure")

    # Results

    @property
    def is_grillage(self) -> bool:
        """Whether it has several girders side by side."""
        return self.width is not None and bool(self.width.knots)

    @cached_property
    def _by_name(self) -> dict[str, Member]:
        return {member.name: member for member in self.members}

    def member(self, name: str | None) -> Member:
        if name is None:
            return self.members[0]
        if (known := spelt(name, self._by_name)) is None:
            raise InputError(unknown("member", name, self._by_name), "member")
        return self._by_name[known]

    def covered(self, name: str | None) -> Sequence[Member]:
        """Return the members that an extreme is taken over: the one named, or else all that stand side by side."""
        if name is None and self.members[0].role == "side by side":
            return [member for member in self.members if member.role == "side by side"]
        return [self.member(name)]

    def offsets_across(self, effect: str, where: Sections) -> list[float]:
        """Return the ascending offsets among which a line of wheels is at its worst for one section."""
        if self.width is None or not (roads := self.width.carriageways or self.width.between_girders):
            return [0.0]
        knots = self.knots_across(effect, where)
        return sorted({y for left, right in roads for y in (left, right, *knots) if left <= y <= right})

    def knots_across(self, effect: str, where: Sections) -> Sequence[float]:
        """Return the ascending y between which the influence surface of one section is linear, or all but so."""
        return self.width.knots if self.width else ()

    def senses_at_joints(self, member: Member, effect: str, loads: Iterable[Load]) -> Sequence[int]:
        """Return 0 if the effect is greatest at a joint under these loads and any traffic, and 1 if it is least."""
        return (0, 1) if member.is_straight else ()

    def positions_on(self, member: Member, x: Iterable[float], loaded: str | None = None) -> list[float]:
        """The sections of a member under loads that stand at x on the `loaded` one, or else on the deck."""
        return list(x)

    def sections_under(self, member: Member, offsets: Iterable[float]) -> list[float]:
        """Return the sections of a cross beam over which wheels pass that keep to these offsets."""
        return []

    def jumps(self, loads: Iterable[Load], member: Member) -> list[float]:
        """The sections of a member at which the loads make an effect jump."""
        return [x for load in loads if (at := load._jumps()) for x in self._positions_of(load, at, member)]

    def _positions_of(self, load: Load, x: Iterable[float], member: Member) -> list[float]:
        """A tendon's anchors are along its member, even if it names none."""
        unnamed = member.name if isinstance(load, Tendon) and member.runs_along else None
        return self.positions_on(member, x, load.member or unnamed)

    def load_edges(self, loads: Iterable[Load], member: Member) -> list[float]:
        """The sections of a member at which distributed loads start, end or change."""
        return [x for load in loads if (at := load._edges()) for x in self._positions_of(load, at, member)]

    def source_of(self, effect: str) -> tuple[System, str]:
        """The system that computes an effect, and its name there. Override it to show another theory's result.

        That system takes the same loads and sections, and is the same object at each call.
        """
        return self, effect

    def probes(self, effect: str, where: Sections, state: CompiledState) -> Probes:
        """Override it for a field that is not one of the theory's, or a gauge that depends on the state."""
        if gauge := where.member.gauges.get(effect):
            return gauge.probes(where.x, where.left, self.network.tolerance)
        return self.field_probes(effect, where, where.member.index, where.on_tips(self.network.tolerance))

    def field_probes(self, effect: str, where: Sections, chain: int, x: Floats) -> Probes:
        """Probe a field of the network's member `chain`, on which the sections lie at x."""
        names = (self.network.members[chain][0].kernels or self.network.kernels).EFFECT_NAMES
        if not where.member.is_stress(effect):
            return Probes.of_effect(chain, names.index(effect), x, where.left)
        terms = where.weights(effect, self.network.tolerance).items()
        each = (Probes.of_effect(chain, names.index(e), x, where.left).times(w) for e, w in terms if e in names)
        return reduce(Probes.plus, each)

    def values(self, effect: str, where: Sections, state: CompiledState) -> Floats:
        probes, out = CompiledProbes(self.probes(effect, where, state)), np.empty(len(where.x))
        in_chunks(lambda first, last: state.measure(probes, out, first, last), len(out), 1, 100_000)
        return out

    def ordinates(self, effect: str, where: Sections, load_at: Floats, threads: int) -> Floats:
        """Influence lines, a row a section, at ascending positions."""
        state, out = self.rest, result_array(len(where.x), len(load_at))
        probes = CompiledProbes(self.probes(effect, where, state))
        chunk = 50_000_000 // (len(load_at) + 500 * state.segment_count)
        if out.size:
            in_chunks(lambda i, j: sweep(state, probes, load_at, out, i, j), len(out), threads, chunk)
        return out

    def surfaces(self, effect: str, where: Sections, load_at: Floats, offsets: Floats, threads: int) -> Floats:
        """Ordinates by section, offset and ascending position."""
        if self.width is None:
            lines = [self.at_offset(y).ordinates(effect, where, load_at, threads) for y in offsets.tolist()]
            return np.stack(lines, axis=1)
        self.check_across(offsets.min(), offsets.max(), "offset")
        return self._on_wheel_lines(effect, where, load_at, offsets, 0.0, threads)

    def _on_wheel_lines(
        self, effect: str, where: Sections, load_at: Floats, offsets: Floats, wheel_track: float, threads: int
    ) -> Floats:
        state, out = self.rest, np.empty((len(where.x), len(offsets), len(load_at)))
        probes = CompiledProbes(self.probes(effect, where, state))
        if out.size:
            in_chunks(
                partial(sample_surfaces, state, probes, offsets, wheel_track, load_at, out), len(out), threads, 10
            )
        return out

    def ordinate_areas(self, effect: str, where: Sections) -> Floats:
        """The area of each influence line: the effect of a unit load on the whole deck, in the linear theory."""
        whole = CompiledLoads(self.compiled, self.actions([Uniform(value=1.0, offset=self.network.offset or None)]))
        return self.values(effect, where, CompiledState(self.compiled, whole, self.rest.drivers))

    def turn_per_force(self, member: Member, span: float) -> float:
        """The order of the displacements under a unit load, each as an angle over the span."""
        x = divided(self.joints, 3)
        x = x[:: len(x) // _SAMPLES * 6 + 1].copy()  # an odd stride, so that not all are supports
        where, moved = sections(x, None, member), [(n, d) for n, d in member.fields.items() if not d.force]
        turns = (np.abs(self.ordinates(name, where, x, 1)).max() / span**d.length for name, d in moved)
        return float(max(turns, default=0.0))

    # What only some systems have

    def linearised(self, state: Sequence[Load] | None, N: float | None, between: tuple[float, float] | None) -> System:
        """The system whose `ordinates` are the lines asked for. A linear one has the same in every state."""
        if N is not None or between is not None:
            raise InputError(
                "only a suspension bridge has lines at a chosen cable pull", "N" if N is not None else "between"
            )
        return self

    def solve_quickly(
        self, patches: tuple[Floats, Floats, Floats], where: Sections, rows: Mapping[str, Floats], threads: int
    ) -> NDArray[np.intp]:
        """Fill the rows of those patches (values, starts, ends) that a closed form answers. Returns the others."""
        return np.arange(len(patches[0]))

    @cached_property
    def ties(self) -> Ties | None:
        """What cannot take compression, if its dead-load force is known."""
        return self.ties_under(())

    def ties_under(self, loads: Sequence[Load]) -> Ties | None:
        """Only in a continuous curtain do the loads matter: they may find a weaker place of it."""
        return None

    def remarks(self, loads: Sequence[Load], state: CompiledState) -> dict[str, tuple[float, Dimension]]:
        """More numbers for a solution to report, by name, such as a paper's approximations."""
        return {}
