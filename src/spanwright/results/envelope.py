"""The extremes of effects under moving or combined loads, and the loads that cause them."""

from collections.abc import Callable, Mapping, Sequence
from functools import cache, cached_property, partial
from types import SimpleNamespace
from typing import Any, Literal, Protocol

import numpy as np
from numpy.typing import NDArray

from ..core.network import Floats
from ..core.sections import Member, Sections
from ..drawing import Diagram, Diagrams
from ..errors import InputError
from ..inputs.quantities import Units
from ..loads import Case, Load
from ..traffic.demand import LEAST, MOST
from ..traffic.dynamic_factors import DynamicFactor
from .base import Result
from .dynamic_factors import factor_keys
from .lanes import Lane
from .noise import Floors
from .outline import diagram_along, member_keys
from .solution import Solution
from .tables import Table
from .uplift import Uplift, uplift_tables

Sense = Literal["max", "min"]
SENSES: dict[Sense, int] = {"max": MOST, "min": LEAST}
# Extremes that differ by less than this share of the effect's size are equal but for rounding.
TIE = 1e-9


def first_greatest(values: Floats, scale: float | Floats) -> NDArray[np.intp]:
    """Return the index of the maximum along the first axis; the first, if several are equal to rounding."""
    found: NDArray[np.intp] = (values >= values.max(axis=0) - TIE * scale).argmax(axis=0)
    return found


def worst_of(options: Floats) -> Floats:
    """Return the max and the min over the first axis of [option, sense, section]."""
    return options[0] if len(options) == 1 else np.array([options[:, MOST].max(axis=0), options[:, LEAST].min(axis=0)])


class Cause(Protocol):
    """What explains one extreme, when that is wanted."""

    def loads(self) -> Sequence[Load]: ...

    def lanes(self) -> list[Lane]: ...

    def solve(self, case: Case) -> Solution:
        """Return the effects of a case at the extreme's section."""


class Later(Protocol):
    """What an envelope asks of its analysis, when that is wanted."""

    def governing(self, effect: str, where: Sections, sense: Sense) -> "Governing":
        """Explain the extreme at one section."""

    def peaks(self, effect: str, members: Sequence[Member], scale: float) -> dict[Sense, "Governing"]:
        """Return the extremes of these whole members. `scale` is a size that the effect is known to reach."""

    def left_sides(self, effect: str, where: Sections, members: Sequence[Member]) -> tuple[NDArray[np.intp], Floats]:
        """Return the indices of the sections just right of a jump, and the left values [member, sense, section]."""

    def curves(self, effect: str, members: Sequence[Member], through: Sequence[float]) -> tuple[Floats, Floats]:
        """Return x along the whole members, with those given among them, and a row of values for each sense."""

    def size(self, effect: str, member: Member) -> float:
        """Return a size that a field reaches, against which its rounding is judged."""

    def noise(self, member: Member, sizes: Mapping[str, float]) -> Floors: ...

    def uplift(self, floors: Callable[[], Floors]) -> list[Uplift] | None: ...


class Governing:
    """One extreme of an envelope, and the loads that cause it.

    Attributes:
        value: the extreme, in the model's units.
        x: the position of its section or support.
        side: "left" or "right" of that section.
    """

    def __init__(self, effect: str, where: Sections, sense: Sense, value: float, cause: Cause) -> None:
        self.effect, self.sections, self.sense, self.value, self._cause = effect, where, sense, value, cause
        self.x, self.side = float(where.x[0]), str(where.sides[0])

    @property
    def member(self) -> str | None:
        """The name of the member that has it; None if there is only one, or for an effect of the whole bridge."""
        return self.sections.member.owner(self.effect)

    @property
    def node(self) -> str | None:
        """The name of the supported node, if this is a frame's reaction; otherwise None."""
        numbers = self.sections.numbers
        return None if numbers is None else (self.sections.member.gauges[self.effect].names or ())[numbers[0]]

    def __repr__(self) -> str:
        member = f" of {self.member}" if self.member else ""
        return f"<{self.sense} {self.effect} = {self.value:.6g} at {self.x:.6g}{member}>"

    @cached_property
    def case(self) -> Case:
        """The loads that cause it. `Model.solve` gives the same value for it, at this `x`, `side` and `member`."""
        return Case(name=f"{self.sense} {self.effect} at {self.x:.10g}", loads=tuple(self._cause.loads()))

    @cached_property
    def lanes(self) -> list[Lane]:
        """The loaded lanes of traffic that is placed across a deck: those of each traffic, from the left."""
        return self._cause.lanes()

    @cached_property
    def concurrent(self) -> Solution:
        """The concurrent (coexisting) effects, which are all those of `case` at the same section."""
        return self._cause.solve(self.case)

    def to_dict(self) -> dict[str, Any]:
        concurrent = self.concurrent._effects_as_dict()
        fields = {name: concurrent[name][0] for name in self.sections.member.fields if concurrent[name]}
        gauges = {name: concurrent[name] for name in self.sections.member.gauges}
        loads = [load.to_dict() for load in self.case.loads]
        place = {"x": self.x, "side": self.side} | ({"node": self.node} if self.node else {})
        place |= {"member": self.member} if self.member else {}
        lanes = {"lanes": [lane._asdict() for lane in self.lanes]} if self.lanes else {}
        return {"value": self.value, **place, "loads": loads, **lanes, "concurrent": fields | gauges}


class Extremes:
    """The envelope of one effect, such as `envelope.M`.

    Attributes:
        max: the greatest values, in the model's units. The shape is [section], or [support] for a reaction; an effect
            of the whole bridge, such as `H_cable`, is one number.
        min: the least values, likewise.
        x: the positions that they belong to.
    """

    def __init__(
        self, effect: str, where: Sections, members: Sequence[Member], by_member: Floats, any_side: bool, later: Later
    ) -> None:
        """`by_member` is [member, sense, section], and `where` lies on the first member.

        `any_side` says that the sections were asked for without a side.
        """
        self.effect, self.sections, self.members, self.x = effect, where, members, where.x
        self.by_member, self.values, self._any_side, self._later = by_member, worst_of(by_member), any_side, later
        gauge = where.member.gauges.get(effect)
        self.max, self.min = self.values[:, 0] if gauge and gauge.places is None else self.values

    @property
    def max_member(self) -> NDArray[Any]:
        """The name of the member that has each of `max`, as `Governing.member` gives it."""
        return self._names(MOST)

    @property
    def min_member(self) -> NDArray[Any]:
        """The name of the member that has each of `min`."""
        return self._names(LEAST)

    def _names(self, row: int) -> NDArray[Any]:
        return np.array([m.owner(self.effect) for m in self.members], object)[self._winners[row]]

    @cached_property
    def scale(self) -> float:
        # The sections may all be where the effect is zero, so their own values do not tell what is rounding.
        is_field = self.effect in self.sections.member.fields and len(self.x)
        size = self._later.size(self.effect, self.members[0]) if is_field else 0.0
        return float(np.abs(self.values).max(initial=size))

    @cached_property
    def _winners(self) -> NDArray[np.intp]:
        """These are indices of `members`, by sense and section."""
        if len(self.members) == 1:
            return np.zeros(self.values.shape, np.intp)
        return first_greatest(self.by_member * [[1], [-1]], self.scale)

    @cached_property
    def left_sides(self) -> tuple[NDArray[np.intp], Floats]:
        # These are the sections whose left side was not asked for and may differ, and `by_member` on that side.
        if self._any_side and len(self.x):
            return self._later.left_sides(self.effect, self.sections, self.members)
        return np.arange(0), self.by_member[..., :0]

    @cached_property
    def _worse_on_the_left(self) -> NDArray[np.intp]:
        jumps, by_member = self.left_sides
        if not len(jumps):
            return jumps
        gains = ((left := worst_of(by_member)) - self.values[:, jumps]) * [[1], [-1]]
        return jumps[(gains > TIE * max(self.scale, np.abs(left).max())).any(axis=0)]

    @cached_property
    def left(self) -> "Extremes | None":
        """The left side, at those sections where it is worse than the right one that `at` without a `side` gives.

        It has its own `x`, and is None if there is no such section.
        """
        if not len(worse := self._worse_on_the_left):
            return None
        (jumps, by_member), where = self.left_sides, self.sections.among(worse)._replace(left=np.ones(len(worse), bool))
        return Extremes(self.effect, where, self.members, by_member[..., np.isin(jumps, worse)], False, self._later)

    def worst_place(self, sense: Sense) -> tuple[int, int]:
        # These are the indices in `x` and in `members` of the worst section, on the first member that has it.
        values = self.by_member[:, SENSES[sense]] * (1 if sense == "max" else -1)
        number = int(first_greatest(values.max(axis=1), np.abs(self.values).max())) if len(values) > 1 else 0
        return int(values[number].argmax()), number

    def _governing(self, sense: Sense, index: int, number: int) -> Governing:
        where = self.sections.at(index)._replace(member=self.members[number])
        return self._later.governing(self.effect, where, sense)

    def _to_dict(self, governing: bool) -> dict[str, Any]:
        data: dict[str, Any] = {"max": self.max.tolist(), "min": self.min.tolist()}
        if self.members[0].owner(self.effect):
            data |= {"max_member": self.max_member.tolist(), "min_member": self.min_member.tolist()}
        if governing:
            data["governing"] = {s: [self.governing(s, i).to_dict() for i in range(len(self.x))] for s in SENSES}
        return data | ({"left": {"x": self.left.x.tolist(), **self.left._to_dict(governing)}} if self.left else {})

    def governing(self, sense: Sense, index: int = 0) -> Governing:
        """What causes `max[index]` or `min[index]`.

        Args:
            sense: "max" or "min".
            index: of the section or the support, in `x`.

        Returns:
            The extreme, with its load `case` and its `concurrent` effects.

        Raises:
            InputError: if `sense` is neither, or `index` is out of range.
        """
        if sense not in ("max", "min"):
            raise InputError(f"must be 'max' or 'min', not {sense!r}", "sense")
        if not isinstance(index, int | np.integer) or not -len(self.x) <= index < len(self.x):
            raise InputError(f"must be the index of one of the {len(self.x)} sections, not {index!r}", "index")
        return self._governing(sense, index, self._winners[SENSES[sense], index])


class Envelope(Result):
    """The maxima and minima under a moving load or a combination, from `Model.envelope`.

    Each effect is an attribute of the type `Extremes`. So `M.max` and `M.min` have the shape [section], `R.max` has
    [support], and `M.governing("max", i)` gives the loads that cause `M.max[i]`. Each extreme is over all of `members`,
    and `M.max_member[i]` names the one that has it.

    Attributes:
        x: the positions of the sections, [section].
        side: "left" or "right", the side of each section that is meant where an effect jumps.
        supports: the positions that `R` belongs to, [support].
        effects: the names of those computed.
        not_covered: the names of the structure's other members, if none was asked for by name.
        name: that of the traffic or combination.
        theory: the name of the theory that was used.
        units: the model's, in which all numbers are.
    """

    not_covered: tuple[str, ...] = ()

    def __init__(
        self,
        name: str,
        theory: str,
        where: Sections,
        members: Sequence[Member],
        extremes: Mapping[str, Extremes],
        units: Units,
        dynamic_factors: Sequence[DynamicFactor],
        later: Later,
        whole: "Envelope | None" = None,
    ) -> None:
        """`whole` is an envelope of the same loads that has the uplift, where this one only adds a member to it."""
        self.name, self.units, self.theory, self.x, self.effects = name, units, theory, where.x, tuple(extremes)
        self._where, self._members, self._extremes = where, members, extremes
        self._factors, self._later, self._whole = dynamic_factors, later, whole

    @property
    def on_demand(self) -> Later:
        # A run, a report and a sweep ask it for more than the envelope does; see `analyses.envelope.searches_of`.
        return self._later

    @property
    def members(self) -> tuple[str, ...]:
        """The names of the members that it covers; empty if the structure has only one."""
        return tuple(name for member in self._members if (name := member.label))

    @property
    def dynamic_factors(self) -> tuple[DynamicFactor, ...]:
        """The dynamic factors that its numbers include, each with its `traffic`, `rule`, `value` and `length`."""
        return tuple(self._factors)

    @property
    def members_in_words(self) -> str:
        return " to ".join(dict.fromkeys(self.members[:1] + self.members[-1:]))

    def noise_floors(self) -> Floors:
        sizes = {name: max(abs(pair.max.value), abs(pair.min.value)) for name, pair in vars(self.peaks).items()}
        return self._later.noise(self._where.member, sizes)

    def __getattr__(self, effect: str) -> Extremes:
        if effect not in self.__dict__.get("_extremes", ()):
            raise AttributeError(f"this envelope has no {effect!r}")
        return self._extremes[effect]

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self._extremes]

    @property
    def side(self) -> Any:
        return self._where.sides

    @property
    def supports(self) -> Floats:
        return self._where.member.gauges["R"].x

    @cached_property
    def uplift(self) -> list[Uplift] | None:
        """The bearings that a combination can lift, each with its `x` and its least `R`. None for traffic alone."""
        return self._whole.uplift if self._whole else self._later.uplift(self.noise_floors)

    @cached_property
    def peaks(self) -> SimpleNamespace:
        """`peaks.M.max` is the `Governing` of the greatest M anywhere. They are found when first asked for."""
        peaks = SimpleNamespace()
        for effect, extremes in self._extremes.items():
            if effect in self._where.member.fields:
                found = self._later.peaks(effect, self._members, np.abs(extremes.values).max(initial=0))
            elif len(extremes.x):
                found = {sense: extremes._governing(sense, *extremes.worst_place(sense)) for sense in SENSES}
            else:
                continue
            setattr(peaks, effect, SimpleNamespace(**{str(sense): value for sense, value in found.items()}))
        return peaks

    def to_dict(self, governing: bool = False) -> dict[str, Any]:
        """Plain lists and numbers, as `--format json` prints them.

        Args:
            governing: whether to add the loads that cause each extreme.
        """
        data: dict[str, Any] = {"traffic": self.name, "theory": self.theory, "units": self.units.to_dict()}
        data |= {"x": self.x.tolist(), "side": self.side.tolist(), "supports": self.supports.tolist()}
        data |= member_keys(self._where.member) | self._warned() | factor_keys(self.dynamic_factors)
        data |= {"member": None} if len(self._members) > 1 else {}
        data |= {key: list(names) for key in ("members", "not_covered") if (names := getattr(self, key))}
        data |= {effect: extremes._to_dict(governing) for effect, extremes in self._extremes.items()}
        if self.uplift is not None:
            data["uplift"] = [bearing.to_dict() for bearing in self.uplift]
        peaks = vars(self.peaks).items()
        return data | {"peaks": {effect: {s: getattr(pair, s).to_dict() for s in SENSES} for effect, pair in peaks}}

    def _summaries(self) -> list[Table]:
        return uplift_tables(f"Envelope {self.name}", self.uplift or (), self.units)

    def tables(self, governing: bool = False) -> list[Table]:
        from .envelope_tables import envelope_tables

        return envelope_tables(self, governing)

    def diagrams(self) -> Diagrams:
        floors = cache(self.noise_floors)
        return {effect: partial(self._diagram, effect, floors) for effect in self.effects}

    def _diagram(self, effect: str, floors: Callable[[], Floors]) -> Diagram:
        member, members, title = self._where.member, self._extremes[effect].members, f"Envelope {self.name}"
        title += f" of {self.members_in_words}" if self.members and member.owns(effect) else ""
        pair = getattr(self.peaks, effect, None)
        curves = self._later.curves(effect, members, [pair.max.x, pair.min.x] if pair else [])
        axis = self.members_in_words if member.has_own_axis else ""
        diagram = diagram_along(title, member, axis, effect, curves, floors(), self.units)
        return diagram._replace(owners=(pair.max.member, pair.min.member)) if pair and len(members) > 1 else diagram
