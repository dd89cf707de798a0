"""A stream of recorded vehicles: each one's extremes, and the ranges for fatigue."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any, NamedTuple

from ..core.network import Floats
from ..core.sections import Sections
from ..drawing import MOST_CURVES, Curve, Diagram, Diagrams, axis_label, thinned
from ..inputs.quantities import Units
from ..traffic.fatigue import summary
from .base import Result
from .dynamic_factors import factor_keys, factor_sentence
from .outline import about_member, about_offset
from .tables import Column, Table


class Placing(NamedTuple):
    """The member, the vehicles' distance to the right of the axis, and the side of a jump; None without a choice."""

    member: str | None
    offset: float | None
    side: str | None

    def to_dict(self) -> dict[str, Any]:
        return {key: value for key, value in self._asdict().items() if value is not None}


class Worst(NamedTuple):
    """The vehicle with the greatest effect, or the greatest negated one."""

    size: float
    vehicle: str
    placing: Placing


class Count(NamedTuple):
    """The rainflow count of one section."""

    ranges: Floats
    cycles: Floats
    placing: Placing


def placing_columns(subject: str, placings: Sequence[Placing], unit: str) -> list[Column]:
    """Return columns of members, offsets and sides, as far as there is a choice of them."""
    members, offsets, sides = zip(*placings, strict=True)
    named = {"member": (members, ""), "offset": (offsets, unit), "side": (sides, "")}
    return [Column(subject + key, *both) for key, both in named.items() if set(both[0]) != {None}]


class Stream(Result):
    """The extremes and the rainflow count of one effect under recorded vehicles, from `Model.stream`.

    Vehicles cross in the file's order, one at a time or together, on the influence lines of the dead-load state.
    Unless a member and an offset were given, each extreme is the worst of all girders and offsets. `to_dict` names
    those of the stream's extremes, and the file `out` those of each vehicle's.

    Attributes:
        max: each vehicle's greatest effect, [section, vehicle]. Where vehicles run together, it is that of them all
            while this one is on the bridge. The array is mapped from a temporary file, not held in memory.
        min: its least effect, likewise.
        ranges: for each section, an array of the rainflow ranges, rounded up to three digits.
        cycles: for each section, the number of cycles of each range.
        counted_on: for each section, the `member` and the `offset` of that count: those with the most fatigue damage.
        together: whether the vehicles ran by their times and speeds.
        why_apart: why they could not, if the file has times; else "".
        count: how many vehicles were run.
        shared: how many were on the bridge with another; None if they crossed one at a time.
        skipped: how many bad records were left out.
        skipped_records: the line and the cause of each of those, up to 1,000.
        notes: how the file was read, such as in which units, and which columns were ignored.
        x: the positions of the sections, [section].
        side: "left" or "right", the side of each section that is meant where an effect jumps.
        effect: its name.
        units: the model's, in which all numbers are.
    """

    def __init__(
        self,
        effect: str,
        where: Sections,
        labels: Sequence[str],
        theory: str,
        units: Units,
        extremes: Floats,  # [vehicle, section, sense]
        worst: Sequence[Sequence[Worst]],  # [section][sense]
        counted: Sequence[Count],  # by section
        reading: tuple[int, list[Any], list[str]],  # skipped, skipped_records, notes
        shared: int | None,
        why_apart: str,
    ) -> None:
        self.effect, self.units, self.x, self.side, self.theory = effect, units, where.x, where.sides, theory
        self._unit, self._labels = units.label(where.member.dimension(effect)), labels
        self.count, self.shared, self._worst = len(extremes), shared, worst
        self.max, self.min = extremes.T
        self.together, self.why_apart = shared is not None, why_apart
        self.ranges, self.cycles, self.counted_on = zip(*counted, strict=True)
        self.skipped, self.skipped_records, self.notes = reading

    def to_dict(self) -> dict[str, Any]:
        """`max` and `min` are those of the whole stream, by section."""
        data = {"effect": self.effect, "theory": self.theory, "units": self.units.to_dict(), "vehicles": self.count}
        data |= {"skipped": self.skipped, "skipped_records": self.skipped_records} | self._warned()
        data |= {"together": self.together} | ({"shared": self.shared} if self.together else {})
        data |= {"why_apart": self.why_apart} if self.why_apart else {}
        data |= factor_keys(()) | {"x": self.x.tolist(), "side": self.side.tolist()}
        data["max"] = [{"value": size, "vehicle": name} | at.to_dict() for (size, name, at), _ in self._worst]
        data["min"] = [{"value": 0.0 - size, "vehicle": name} | at.to_dict() for _, (size, name, at) in self._worst]
        if any(placing.to_dict() for placing in self.counted_on):
            data["counted_on"] = [placing.to_dict() for placing in self.counted_on]
        return data | {name: [part.tolist() for part in getattr(self, name)] for name in ("ranges", "cycles")}

    def tables(self) -> list[Table]:
        return [self._extremes(), *self._counts("range", zip(self.ranges, self.cycles, strict=True))]

    def tidy_tables(self, **detail: Any) -> list[Table]:
        # Each rainflow count is summarised, since in full it has up to 900 ranges to a decade.
        return [self._extremes(), *self._counts("range up to", map(summary, self.ranges, self.cycles))]

    def diagrams(self) -> Diagrams:
        shown = thinned(len(self._labels), MOST_CURVES)
        curves = [Curve(self._labels[i], self.ranges[i], self.cycles[i].cumsum()) for i in shown]  # ranges descend
        axes = axis_label(f"range of {self.effect}", self._unit), "cycles of this range or more [-]"
        return {self.effect: lambda: Diagram(f"Rainflow count of {self.count} vehicles", *axes, curves)}

    def _extremes(self) -> Table:
        columns, placings = [Column("effect", self._labels)], []
        for sense, sign, worst in zip(("max", "min"), (1, -1), zip(*self._worst, strict=True), strict=True):
            columns.append(Column(sense, [sign * entry.size + 0.0 for entry in worst], self._unit))
            columns.append(Column(f"{sense} by", [entry.vehicle for entry in worst]))
            placings += placing_columns(f"{sense} ", [entry.placing for entry in worst], self.units.length)
        skipped = f", without {self.skipped} bad record(s)" * bool(self.skipped)
        shared = f", of which {self.shared} shared the bridge" * self.together
        way = "together, by their times and speeds" if self.together else "one at a time"
        cause = f", since they cannot run together: {self.why_apart}" if self.why_apart else ""
        note = f"{factor_sentence((), self.units)}. The vehicles ran {way}{cause}."
        title = f"Extremes of {self.count} vehicles{shared}{skipped} ({self.theory})"
        return Table(title, columns + placings, note=note)

    def _counts(self, heading: str, counts: Iterable[tuple[Floats, Floats]]) -> Iterator[Table]:
        for label, (member, offset, side), (ranges, cycles) in zip(self._labels, self.counted_on, counts, strict=True):
            on = f", on {member}" if member and f" of {member} " not in label else ""
            on += f", on the {side} side" if side else ""
            on += "" if offset is None else f", at offset {offset:.10g} {self.units.length}"
            columns = [Column(heading, ranges.tolist(), self._unit), Column("cycles", cycles.tolist())]
            about = about_member(member) + about_offset(offset, self.units) + [Column("side", [side])] * bool(side)
            yield Table(f"Rainflow count of {label}{on}", columns, about)
