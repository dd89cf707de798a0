"""The extremes of effects under moving or combined loads, and the loads that cause them."""

from collections.abc import Callable, Mapping, Sequence
from functools import cached_property
from types import SimpleNamespace
from typing import Any, Literal, Protocol

import numpy as np
from numpy.typing import NDArray

from ..core.network import Floats
from ..core.sections import Member, Sections
from ..errors import InputError
from ..inputs.quantities import Units
from ..loads import Case, Load
from ..traffic.demand import LEAST, MOST, Demand
from ..traffic.dynamic_factors import DynamicFactor
from .base import Result
from .dynamic_factors import factor_keys, factors_in
from .lanes import Lane
from .noise import Floors
from .outline import Outline, member_keys
from .solution import Solution
from .tables import Table
from .uplift import Uplift, uplift_tables

Sense = Literal["max", "min"]
SENSES: dict[Sense, int] = {"max": MOST, "min": LEAST}
# Extremes that differ by less than this share of the effect's size are equal but for rounding.
TIE = 1e-9


def first_greatest(values: Floats, scale: float | Floats) -> NDArray[np.intp]:
    """The index of the maximum along the first axis; the first, if several are equal to rounding."""
    found: NDArray[np.intp] = (values >= values.max(axis=0) - TIE * scale).argmax(axis=0)
    return found


def worst_of(options: Floats) -> Floats:
    """The max and the min over the first axis of [option, sense, section]."""
    return options[0] if len(options) == 1 else np.array([options[:, MOST].max(axis=0), options[:, LEAST].min(axis=0)])


class Searches(Protocol):
    """What an envelope asks of its analysis, at once or only when it is wanted."""

    demands: Sequence[Demand]

    def extremes(self, effect: str, where: Sections) -> Floats:
        """A row a sense, and a column a section."""

    def worst(self, effect: str, where: Sections, sense: Sense) -> tuple[float, Callable[[], Sequence[Load]]]:
        """The extreme at one section, and what finds its loads."""

    def peaks_among(self, effect: str, members: Sequence[Member], scale: float) -> dict[Sense, Sections]:
        """Where the extremes of these whole members are. `scale` is a size that the effect is known to reach."""

    def size(self, effect: str, member: Member) -> float:
        """A size that a field reaches, against which its rounding is judged."""

    def on_jumps(self, where: Sections, members: Sequence[Member]) -> NDArray[np.intp]:
        """The indices of those sections that lie just right of a place where the envelope may jump."""

    def lanes(self, effect: str, where: Sections, sense: Sense) -> list[Lane]:
        """Those of the extreme at one section."""

    def solve(self, case: Case, where: Sections) -> Solution: ...

    def noise(self, member: Member, sizes: Mapping[str, float]) -> Floors: ...


class Governing:
    """One extreme of an envelope, and the loads that cause it.

    Attributes:
        value: the extreme, in the model's units.
        x: the position of its section or support.
        side: "left" or "right" of that section.
    """

    def __init__(self, searches: Searches, effect: str, where: Sections, sense: Sense) -> None:
        self._searches, self._effect, self._where, self._sense = searches, effect, where, sense
        self.value, self._loads = searches.worst(effect, where, sense)
        self.x, self.side = float(where.x[0]), str(where.sides[0])

    @property
    def member(self) -> str | None:
        """The name of the member that has it; None if there is only one, or for an effect of the whole bridge."""
        return self._where.member.owner(self._effect)

    @property
    def node(self) -> str | None:
        """The name of the supported node, if this is a frame's reaction; otherwise None."""
        numbers = self._where.numbers
        return None if numbers is None else (self._where.member.gauges[self._effect].names or ())[numbers[0]]

    def __repr__(self) -> str:
        member = f" of {self.member}" if self.member else ""
        return f"<{self._sense} {self._effect} = {self.value:.6g} at {self.x:.6g}{member}>"

    @cached_property
    def case(self) -> Case:
        """The loads that cause it. `Model.solve` gives the same value for it, at this `x`, `side` and `member`."""
        return Case(name=f"{self._sense} {self._effect} at {self.x:.10g}", loads=tuple(self._loads()))

    @cached_property
    def lanes(self) -> list[Lane]:
        """The loaded lanes of traffic that is placed across a deck: those of each traffic, from the left."""
        return self._searches.lanes(self._effect, self._where, self._sense)

    @cached_property
    def concurrent(self) -> Solution:
        """The concurrent (coexisting) effects, which are all those of `case` at the same section."""
        return self._searches.solve(self.case, self._where)

    def to_dict(self) -> dict[str, Any]:
        concurrent = self.concurrent._effects_as_dict()
        fields = {name: concurrent[name][0] for name in self._where.member.fields if concurrent[name]}
        gauges = {name: concurrent[name] for name in self._where.member.gauges}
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
        self,
        searches: Searches,
        effect: str,
        where: Sections,
        members: Sequence[Member],
        any_side: bool,
    ) -> None:
        """`where` lies on the first of the `members`. `any_side` says that it was asked for without a side."""
        if gauge := where.member.gauges.get(effect):
            where, any_side = where.member.places(effect), False
            members = members if where.member.owns(effect) else [where.member]
        self._searches, self._effect, self._where = searches, effect, where
        self._members, self._any_side, self.x = members, any_side, where.x
        if len(members) == 1:
            self._values = searches.extremes(effect, where)
            self._by_member = self._values[None]
        else:
            self._by_member = np.array([searches.extremes(effect, where._replace(member=m)) for m in members])
            self._values = worst_of(self._by_member)
        self.max, self.min = self._values[:, 0] if gauge and gauge.places is None else self._values

    @property
    def max_member(self) -> NDArray[Any]:
        """The name of the member that has each of `max`, as `Governing.member` gives it."""
        return self._names(MOST)

    @property
    def min_member(self) -> NDArray[Any]:
        """The name of the member that has each of `min`."""
        return self._names(LEAST)

    def _names(self, row: int) -> NDArray[Any]:
        return np.array([m.owner(self._effect) for m in self._members], object)[self._winners[row]]

    @cached_property
    def _scale(self) -> float:
        """The sections may all be where the effect is zero, so their own values do not tell what is rounding."""
        is_field = self._effect in self._where.member.fields and len(self.x)
        size = self._searches.size(self._effect, self._members[0]) if is_field else 0.0
        return float(np.abs(self._values).max(initial=size))

    @cached_property
    def _winners(self) -> NDArray[np.intp]:
        """Indices of `_members`, by sense and section."""
        if len(self._members) == 1:
            return np.zeros(self._values.shape, np.intp)
        return first_greatest(self._by_member * [[1], [-1]], self._scale)

    @cached_property
    def _jumps(self) -> NDArray[np.intp]:
        """The indices of the sections whose left side was not asked for, and may differ."""
        return self._searches.on_jumps(self._where, self._members) if self._any_side and len(self.x) else np.arange(0)

    def _left_of(self, indices: NDArray[np.intp]) -> "Extremes":
        where = self._where.among(indices)._replace(left=np.ones(len(indices), bool))
        return Extremes(self._searches, self._effect, where, self._members, False)

    @cached_property
    def _worse_on_the_left(self) -> NDArray[np.intp]:
        if not len(jumps := self._jumps):
            return jumps
        left = self._left_of(jumps)
        gains = (left._values - self._values[:, jumps]) * [[1], [-1]]
        return jumps[(gains > TIE * max(self._scale, np.abs(left._values).max())).any(axis=0)]

    @cached_property
    def left(self) -> "Extremes | None":
        """The left side, at those sections where it is worse than the right one that `at` without a `side` gives.

        It has its own `x`, and is None if there is no such section.
        """
        return self._left_of(self._worse_on_the_left) if len(self._worse_on_the_left) else None

    def _worst_place(self, sense: Sense) -> tuple[int, int]:
        """The indices in `x` and in `_members` of the worst of these sections: on the first member that has it."""
        values = self._by_member[:, SENSES[sense]] * (1 if sense == "max" else -1)
        number = int(first_greatest(values.max(axis=1), np.abs(self._values).max())) if len(values) > 1 else 0
        return int(values[number].argmax()), number

    def _governing(self, sense: Sense, index: int, number: int) -> Governing:
        where = self._where.at(index)._replace(member=self._members[number])
        return Governing(self._searches, self._effect, where, sense)

    def _to_dict(self, governing: bool) -> dict[str, Any]:
        data: dict[str, Any] = {"max": self.max.tolist(), "min": self.min.tolist()}
        if self._members[0].owner(self._effect):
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

    _uplift: Callable[[Floors], list[Uplift]] | None = None
    not_covered: tuple[str, ...] = ()

    def __init__(
        self,
        system: Outline,
        name: str,
        where: Sections,
        effects: Sequence[str],
        units: Units,
        searches: Searches,
        members: Sequence[Member],
        any_side: bool,
    ) -> None:
        self._system, self._where, self._searches, self._members = system, where, searches, members
        self.name, self.units, self.theory, self.x = name, units, system.theory, where.x
        self.effects = tuple(dict.fromkeys(effects))
        self._extremes = {effect: Extremes(searches, effect, where, members, any_side) for effect in self.effects}

    @property
    def members(self) -> tuple[str, ...]:
        """The names of the members that it covers; empty if the structure has only one."""
        return tuple(name for member in self._members if (name := member.label))

    @property
    def dynamic_factors(self) -> tuple[DynamicFactor, ...]:
        """Those that its numbers include, each with its `traffic`, `rule`, `value` and `length`."""
        return factors_in(self._searches.demands)

    @property
    def _covered(self) -> str:
        """The members in words, such as "girder1 to girder5"."""
        return " to ".join(dict.fromkeys(self.members[:1] + self.members[-1:]))

    def _noise(self) -> Floors:
        sizes = {name: max(abs(pair.max.value), abs(pair.min.value)) for name, pair in vars(self.peaks).items()}
        return self._searches.noise(self._where.member, sizes)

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
        return None if self._uplift is None else self._uplift(self._noise())

    @cached_property
    def peaks(self) -> SimpleNamespace:
        """`peaks.M.max` is the `Governing` of the greatest M anywhere. They are found when first asked for."""
        peaks = SimpleNamespace()
        for effect, extremes in self._extremes.items():
            if effect in self._where.member.fields:
                scale = np.abs(extremes._values).max(initial=0)
                sections = self._searches.peaks_among(effect, self._members, scale)
                found = {s: Governing(self._searches, effect, sections[s], s) for s in SENSES}
            elif len(extremes.x):
                found = {sense: extremes._governing(sense, *extremes._worst_place(sense)) for sense in SENSES}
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
