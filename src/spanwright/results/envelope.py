"""The extremes of effects under moving or combined loads, and the loads that cause them."""

from collections.abc import Sequence
from functools import cached_property, partial
from types import SimpleNamespace
from typing import Any, Literal

import numpy as np

from ..core.network import Floats
from ..core.peaks import peak
from ..core.sections import Sections, distinct
from ..core.system import System
from ..errors import InputError
from ..inputs.quantities import Units
from ..loads import Case, Spread
from ..traffic.demand import LEAST, MOST, Demand, Search
from .base import Result, finite
from .solution import Solution
from .tables import Table

Sense = Literal["max", "min"]
SENSES: dict[Sense, int] = {"max": MOST, "min": LEAST}


class Governing:
    """One extreme: its `value`, at the section `x` and `side`."""

    def __init__(self, searches: "_Searches", effect: str, where: Sections, sense: Sense) -> None:
        self._searches, self._effect, self._where, self._sense = searches, effect, where, sense
        each, self._computed = searches.of(effect)
        values = [float(search.extremes(self._computed, where, SENSES[sense])[SENSES[sense], 0]) for search in each]
        self.value = max(values) if sense == "max" else min(values)
        self.x, self.side, self._search = (
            float(where.x[0]),
            str(where.sides[0]),
            each[values.index(self.value)],
        )

    def __repr__(self) -> str:
        return f"<{self._sense} {self._effect} = {self.value:.6g} at {self.x:.6g}>"

    @cached_property
    def case(self) -> Case:
        """The loads that cause it. `Model.solve` takes it, and gives the same value."""
        loads = self._search.governing(self._computed, self._where, SENSES[self._sense])
        return Case(name=f"{self._sense} {self._effect} at {self.x:.10g}", loads=tuple(loads))

    @cached_property
    def concurrent(self) -> Solution:
        """All effects of that case at the same section."""
        return Solution(self._searches.system, self.case, self._where, self._searches.units)

    def to_dict(self) -> dict[str, Any]:
        concurrent = self.concurrent.to_dict()
        fields = {name: concurrent[name][0] for name in self.concurrent._system.fields}
        gauges = {name: concurrent[name] for name in self.concurrent._system.gauges}
        loads = [load.to_dict() for load in self.case.loads]
        return {"value": self.value, "x": self.x, "side": self.side, "loads": loads, "concurrent": fields | gauges}


class Extremes:
    """`max` and `min` of one effect: arrays by section or by place, or numbers for the whole bridge."""

    def __init__(self, searches: "_Searches", effect: str, where: Sections) -> None:
        self._searches, self._effect, self._where = searches, effect, where
        self._values = searches.extremes(effect, where)
        gauge = searches.system.gauges.get(effect)
        self.x = where.x
        self.max, self.min = self._values[:, 0] if gauge and gauge.places is None else self._values

    def governing(self, sense: Sense, index: int = 0) -> Governing:
        """What causes `max[index]` or `min[index]`."""
        if sense not in ("max", "min"):
            raise InputError(f"must be 'max' or 'min', not {sense!r}", "sense")
        if not isinstance(index, int | np.integer) or not -len(self.x) <= index < len(self.x):
            raise InputError(f"must be the index of one of the {len(self.x)} sections, not {index!r}", "index")
        return Governing(self._searches, self._effect, self._where.at(index), sense)


def _search(system: System, demand: Demand, threads: int) -> Search:
    """A linear search sets each traffic at its own offset. Under a nonlinear theory they share one."""
    if not system.superposes and demand.traffics:
        (offset,) = set(demand.offsets())
        system = system.at_offset(offset)
    return system.search(demand, threads)


class _Searches:
    """The worst of several demands."""

    def __init__(self, system: System, demands: Sequence[Demand], units: Units, threads: int) -> None:
        self.system, self.demands, self.units = system, demands, units
        self.threads, self.searches = threads, {system: [_search(system, demand, threads) for demand in demands]}

    def of(self, effect: str) -> tuple[list[Search], str]:
        source, computed = self.system.source_of(effect)
        if source not in self.searches:
            self.searches[source] = [_search(source, demand, self.threads) for demand in self.demands]
        return self.searches[source], computed

    def extremes(self, effect: str, where: Sections, only: int | None = None) -> Floats:
        searches, effect = self.of(effect)
        found = searches[0].extremes(effect, where, only)
        for search in searches[1:]:
            other = search.extremes(effect, where, only)
            found = np.array([np.maximum(found[MOST], other[MOST]), np.minimum(found[LEAST], other[LEAST])])
        return finite(found)

    def peaks(self, effect: str, member: int, scale: float) -> dict[Sense, Governing]:
        linear, seen = self.system.superposes, dict[bytes, Floats]()

        def upward(sense: Sense, where: Sections) -> Floats:
            """Both senses start on the same sections, and one linear search gives both."""
            if (key := where.x.tobytes()) not in seen or not linear:
                seen[key] = self.extremes(effect, where, None if linear else SENSES[sense])
            return seen[key][MOST] if sense == "max" else -seen[key][LEAST]

        tolerance = self.system.network.tolerance
        search = partial(peak, breaks=self._breaks(), member=member, tolerance=tolerance, scale=scale, what=effect)
        if not linear:
            search = partial(search, accuracy=1e-7, first_parts=24)
        return {sense: Governing(self, effect, search(partial(upward, sense))[1], sense) for sense in SENSES}

    def _breaks(self) -> list[float]:
        """Where an envelope may jump, or kink upwards: at joints, and under loads that stand still."""
        breaks = list(self.system.joints)
        for demand in self.demands:
            breaks += demand.jumps()
            for pattern in demand.patterns():
                behind = [at for group, at, _ in pattern.axles if group == 0]
                breaks += [end - way * at for end in pattern.travel for way in pattern.directions for at in behind]
            breaks += [x or 0.0 for load in demand.loads() if isinstance(load, Spread) for x in (load.start, load.end)]
        return distinct((x for x in breaks if 0 <= x <= self.system.length), 2 * self.system.network.tolerance)


class Envelope(Result):
    """Each effect is an attribute with `max`, `min` and `governing`.

    Attributes:
        x, side: the sections.
        supports: the positions that `R` belongs to.
        effects: the names of those computed.
    """

    def __init__(
        self,
        system: System,
        name: str,
        demands: Sequence[Demand],
        where: Sections,
        effects: Sequence[str],
        units: Units,
        threads: int,
    ) -> None:
        self._system, self._where, self._searches = system, where, _Searches(system, demands, units, threads)
        self.name, self.units, self.theory, self.x = name, units, system.theory, where.x
        self._dimensions = {effect: system.dimension(effect) for effect in effects}
        self.effects = tuple(self._dimensions)
        self._extremes = {
            effect: Extremes(self._searches, effect, system.places(effect) if effect in system.gauges else where)
            for effect in self.effects
        }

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
        return self._system.gauges["R"].x

    @cached_property
    def peaks(self) -> SimpleNamespace:
        """`peaks.M.max` is the `Governing` of the greatest M anywhere. They are found when first asked for."""
        peaks = SimpleNamespace()
        for effect, extremes in self._extremes.items():
            if effect in self._system.fields:
                found = self._searches.peaks(effect, self._where.member, np.abs(extremes._values).max(initial=0))
            elif len(extremes.x):
                found = {
                    "max": extremes.governing("max", int(np.argmax(extremes.max))),
                    "min": extremes.governing("min", int(np.argmin(extremes.min))),
                }
            else:
                continue
            setattr(peaks, effect, SimpleNamespace(**{str(sense): value for sense, value in found.items()}))
        return peaks

    def to_dict(self, governing: bool = False) -> dict[str, Any]:
        """With `governing`, each effect also has the load behind each of its extremes."""
        data: dict[str, Any] = {"traffic": self.name, "theory": self.theory, "units": self.units.to_dict()}
        data |= {"x": self.x.tolist(), "side": self.side.tolist(), "supports": self.supports.tolist()}
        for effect, extremes in self._extremes.items():
            data[effect] = {"max": extremes.max.tolist(), "min": extremes.min.tolist()}
            if governing:
                count = range(len(extremes.x))
                data[effect]["governing"] = {s: [extremes.governing(s, i).to_dict() for i in count] for s in SENSES}
        peaks = vars(self.peaks).items()
        return data | {"peaks": {effect: {s: getattr(pair, s).to_dict() for s in SENSES} for effect, pair in peaks}}

    def tables(self, governing: bool = False) -> list[Table]:
        from .envelope_tables import envelope_tables

        return envelope_tables(self, governing)
