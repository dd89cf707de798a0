"""The governing values of one case, traffic or check, and the columns that hold them."""

from collections.abc import Sequence
from functools import cache
from typing import TYPE_CHECKING, Any, Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..analyses.breaks import on_jumps
from ..analyses.envelope import searches_of
from ..core.network import Floats
from ..core.sections import Member, Sections
from ..core.system import System
from ..errors import InputError, printable
from ..inputs.quantities import Units
from ..loads import Case
from ..model import Model
from ..results.envelope import SENSES, Governing, Sense, first_greatest
from ..results.envelope import Extremes as AtSections
from ..results.tables import Column
from ..traffic.combinations import Combination, Term
from ..traffic.demand import Demand
from ..units import LENGTH

if TYPE_CHECKING:
    from ..analyses.variants import Family


class Request(NamedTuple):
    """If no analysis is chosen, everything that the model has is analysed."""

    cases: Sequence[str]
    traffic: Sequence[str]
    stability: bool
    effects: Sequence[str] | None
    at: Sequence[float] | None
    side: Any
    member: str | None
    modes: int = 0
    dynamics: Sequence[str] = ()

    @property
    def is_chosen(self) -> bool:
        return bool(self.cases or self.traffic or self.stability or self.modes or self.dynamics)


class Buckling:
    name = "stability"

    def __init__(self, case: str | None, is_named: bool) -> None:
        self._case = case
        self.columns = [Column(printable(f"{case} " * is_named + "load factor"), ())]

    def values(self, model: Model) -> list[float]:
        return [model.stability([], case=self._case).load_factor]


class _Pick(NamedTuple):
    """One result of a variant, in one column or in a few."""

    effect: str
    sense: Sense | None
    """None where the load is fixed, and so has one value."""
    way: Literal["peak", "each", "worst"]
    """Over whole members; at each section; or over the supports."""
    is_named: bool
    """Whether a column beside each value names its member."""
    of_others: bool


class Extremes:
    """The peaks of each effect and where they are, or else the values at the sections asked for.

    They are over the members that an envelope covers. The members that it leaves out share a second set of columns.
    """

    def __init__(self, model: Model, system: System, subject: Any, prefix: str, request: Request) -> None:
        self.name, self._request = f"{type(subject).__name__.lower()} {subject.name}", request
        self._subject = Combination(terms=(Term(case=subject.name),)) if isinstance(subject, Case) else subject.name
        self.at = request.at or ()
        own = system.member(request.member)
        self._effects = list(dict.fromkeys(own.effects(request.effects)))
        self.is_fixed = isinstance(subject, Case) or getattr(subject, "is_fixed", False)
        self._picks: list[_Pick] = []
        self.columns: list[Column] = []
        for effect in self._effects:
            self._add(own, model.units, prefix, effect, of_others=False)
        having = {
            effect: other
            for other in self._others(system)
            for effect in (other.enveloped if request.effects is None else self._effects)
            if effect in other.fields
        }
        for effect, other in having.items():
            self._add(other, model.units, f"{prefix} others", effect, of_others=True)

    def _others(self, system: System) -> list[Member]:
        """Return the members that an envelope leaves out. Sections along the bridge need one that runs along it."""
        if self._request.member is not None:
            return []
        covered = system.covered(None)
        return [other for other in system.members if other not in covered and (not self.at or other.runs_along)]

    def _add(self, member: Member, units: Units, prefix: str, effect: str, of_others: bool) -> None:
        gauge, unit = member.gauges.get(effect), units.label(member.dimension(effect))
        way: Literal["peak", "each", "worst"] = "each" if self.at else "peak"
        if gauge:
            way = "each" if gauge.places is None else "worst"
        is_named = self._request.member is None and member.owner(effect) is not None
        senses: list[Sense | None] = [None] if self.is_fixed and way == "each" else [*SENSES]
        for sense in senses:
            self._picks.append(_Pick(effect, sense, way, is_named, of_others))
            title = printable(f"{prefix} {effect}" + (f" {sense}" if sense else ""))
            for name in [f"{title} at {x:.15g}" for x in self.at] if way == "each" and not gauge else [title]:
                self.columns.append(Column(name, (), unit))
                self.columns += [Column(f"{name} x", (), units.label(LENGTH))] * (way != "each")
                self.columns += [Column(f"{name} member", ())] * is_named

    @property
    def has_peaks(self) -> bool:
        return any(pick.way == "peak" for pick in self._picks)

    def demands(self, model: Model) -> list[Demand]:
        return model._demands(self._subject, model.structure.described())[1]

    def values(self, model: Model) -> list[float | str | None]:
        request = self._request
        envelope = model.envelope(
            self._subject, self.at, effects=self._effects, side=request.side, member=request.member
        )
        searches = searches_of(envelope)
        system = searches.system

        @cache
        def others(effect: str) -> list[Member]:
            return [other for other in self._others(system) if effect in other.fields]

        @cache
        def peaks_of_others(effect: str) -> dict[Sense, Governing]:
            return searches.peaks(effect, others(effect), 0.0)

        @cache
        def at_sections(effect: str, of_others: bool) -> tuple[AtSections, Floats]:
            if effect in envelope.effects and not of_others:
                found = getattr(envelope, effect)
            else:
                where = Sections(envelope.x, envelope.side == "left", others(effect)[0])
                found = searches.of_members(effect, where, others(effect), request.side is None)
            jumps, left = found.left_sides
            return found, _on_both_sides(found.by_member, left if len(jumps) else None, jumps)

        row: list[float | str | None] = []
        for effect, sense, way, is_named, of_others in self._picks:
            if way == "each":
                row += _cells(*at_sections(effect, of_others), sense, is_named)
                continue
            assert sense
            peak = None  # where there are no supports, or the variant has no other member
            if of_others and others(effect):
                peak = peaks_of_others(effect)[sense]
            elif way == "peak" and not of_others:
                peak = getattr(getattr(envelope.peaks, effect), sense)
            elif way == "worst" and len(getattr(envelope, effect).x):
                row += _worst_place(getattr(envelope, effect), sense)[: 2 + is_named]
                continue
            row += ((peak.value, peak.x, peak.member) if peak else (None, None, None))[: 2 + is_named]
        return row

    def values_of_family(self, model: Model, family: "Family") -> Floats:
        """Return a row for each variant, of which `model` is the first. There must be no peaks, and one member."""
        system, request = family.system, self._request
        where, demands = system.member(request.member).sections(self.at, request.side), self.demands(model)
        jumps = on_jumps(system, demands, where, [where.member]) if request.side is None else np.arange(0)
        count, left = len(where.x), np.append(where.left, np.ones(len(jumps), bool))
        where = where._replace(x=np.append(where.x, where.x[jumps]), left=left)
        wanted = {name: where.for_effect(name) for name in self._effects}
        if not all(len(sections.x) for sections in wanted.values()):
            raise InputError("there are no supports")
        extremes = family.extremes(demands, wanted)
        variants, columns = np.arange(len(family.numbers)), []
        for effect, sense, way, *_ in self._picks:
            found = extremes[effect]
            if way == "each":
                options = found[None]
                if len(jumps) and effect not in where.member.gauges:
                    options = _on_both_sides(options[..., :count], options[..., count:], jumps)
                columns.append(_worst(options, sense)[0])
            else:
                assert sense
                found = found[:, SENSES[sense]]
                worst = found.argmax(axis=1) if sense == "max" else found.argmin(axis=1)
                columns += found[variants, worst], family.positions(wanted[effect].x)[variants, worst]
        return np.column_stack(columns)


def _on_both_sides(right: Floats, left: Floats | None, jumps: NDArray[np.intp]) -> Floats:
    """Each member's right side and then its left one, along the first axis. `left` has only the sections at `jumps`."""
    if left is None:
        return right
    both = right.repeat(2, axis=0)
    both[1::2, ..., jumps] = left
    return both


def _worst(options: Floats, sense: Sense | None, scale: float = 0.0) -> tuple[Floats, NDArray[np.intp]]:
    """The worst of [option, ..., sense, section], and the first option that has it. A fixed load's is the largest."""
    values = options[..., SENSES[sense or "max"], :]
    if len(values) == 1:
        return values[0], np.zeros(values.shape[1:], np.intp)
    heights = np.abs(values) if sense is None else values if sense == "max" else -values
    first = first_greatest(heights, np.maximum(np.abs(values).max(axis=0), scale))
    chosen = first if sense is None else heights.argmax(axis=0)
    return np.take_along_axis(values, chosen[None], axis=0)[0], first


def _cells(found: AtSections, options: Floats, sense: Sense | None, is_named: bool) -> list[float | str | None]:
    """Return the worst value at each section, each followed by its member if that `is_named`."""
    if not is_named:
        return list(_worst(options, sense)[0].tolist())
    values, first = _worst(options, sense, found.scale)
    names = [found.members[i * len(found.members) // len(options)].owner(found.effect) for i in first]
    return [cell for pair in zip(values.tolist(), names, strict=True) for cell in pair]


def _worst_place(found: AtSections, sense: Sense) -> tuple[float, float, str | None]:
    """Return the extreme over all supports, with its x and its member."""
    index, number = found.worst_place(sense)
    value = float(found.by_member[number, SENSES[sense], index])
    return value, float(found.x[index]), found.members[number].owner(found.effect)
