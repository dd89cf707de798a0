"""Many uniform patches, each solved as a case of its own."""

from collections.abc import Mapping
from functools import partial
from typing import Any

import numpy as np

from ..core.network import Floats
from ..core.sections import Sections
from ..drawing import MOST_CURVES, Curve, Diagram, Diagrams, axis_label, thinned
from ..inputs.quantities import Units
from ..units import INTENSITY, LENGTH
from .base import Result
from .outline import about_offset, at_offset, line_labels, member_keys, of_member
from .tables import Column, Table


class Patches(Result):
    """The effects of many patch loads, each solved as a load case of its own, from `Model.solve_patches`.

    Each effect is an attribute with a row for each patch. `M` has the shape [patch, section], `R` has [patch, support],
    and an effect of the whole bridge, such as `H_cable`, has [patch].

    Attributes:
        value: the intensities, [patch], in force/length.
        start: where each patch begins.
        end: where each ends.
        x: the positions of the sections, [section].
        side: "left" or "right", the side of each section that is meant where an effect jumps.
        supports: the positions that `R` belongs to, [support].
        member: the name of the member that the sections lie on; None if the structure has only one.
        offset: how far the patches lie to the right of the axis.
        effects: the names of those computed.
        failures: the cause for the index of each patch that has no answer. Its row is masked.
        units: the model's, in which all numbers are.
    """

    def __init__(
        self,
        theory: str,
        patches: tuple[Floats, Floats, Floats],
        where: Sections,
        units: Units,
        rows: Mapping[str, Floats],
        failures: dict[int, str],
        offset: float | None,
    ) -> None:
        """`offset` is None on a structure that has no width."""
        self._where, self._offset = where, offset
        self.member, self.offset = where.member.label, offset or 0.0
        self.value, self.start, self.end = patches
        self.effects, self.theory, self.units = tuple(rows), theory, units
        self.x, self.side, self.supports, self.failures = where.x, where.sides, where.member.gauges["R"].x, failures
        self._values = {name: values if self._has_places(name) else values[:, 0] for name, values in rows.items()}

    def _has_places(self, effect: str) -> bool:
        return effect not in self._where.member.gauges or self._where.member.gauges[effect].places is not None

    def __getattr__(self, effect: str) -> Any:
        if effect not in self.__dict__.get("_values", ()):
            raise AttributeError(f"these patches have no {effect!r}; `effects` says what is computed")
        return self._values[effect]

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self._values]

    def to_dict(self) -> dict[str, Any]:
        """A failed patch has None in place of each number."""
        arrays = {name: getattr(self, name) for name in ("value", "start", "end", "x", "side", "supports")}
        data = {name: values.tolist() for name, values in (arrays | self._values).items()}
        failures = [{"index": index, "cause": cause} for index, cause in self.failures.items()]
        head = {"theory": self.theory, "units": self.units.to_dict()} | member_keys(self._where.member)
        head |= {} if self._offset is None else {"offset": self.offset}
        return head | self._warned() | data | {"failures": failures}

    def _title(self, subject: str) -> str:
        return at_offset(subject, self._offset, self.units)

    def tables(self) -> list[Table]:
        label = self.units.label
        given = {"value": INTENSITY, "start": LENGTH, "end": LENGTH}
        columns = [Column(name, getattr(self, name).tolist(), label(dimension)) for name, dimension in given.items()]
        for name, values in self._values.items():
            unit = label(self._where.member.dimension(name))
            if not self._has_places(name):
                columns.append(Column(name, values.tolist(), unit))
                continue
            where = self._where.for_effect(name)
            for heading, column in zip(line_labels(name, where), values.T, strict=True):
                columns.append(Column(heading, column.tolist(), unit))
        failures = [Column("patch", list(self.failures)), Column("cause", list(self.failures.values()))]
        table = Table(self._title("Patches"), columns, about_offset(self._offset, self.units))
        return [table, *([Table("Failures", failures)] if self.failures else [])]

    def diagrams(self) -> Diagrams:
        fields = self._where.member.fields
        return {effect: partial(self._diagram, effect) for effect in self.effects if effect in fields}

    def _diagram(self, effect: str) -> Diagram:
        label, order = self.units.label, np.argsort(self.x, kind="stable")
        curves = [
            Curve(f"{self.start[row]:.4g} to {self.end[row]:.4g}", self.x[order], self._values[effect][row, order])
            for row in thinned(len(self.start), MOST_CURVES)
        ]
        title = self._title(f"Patches, {of_member(effect, self._where)}" if self.member else "Patches")
        axes = axis_label("x", label(LENGTH)), axis_label(effect, label(self._where.member.dimension(effect)))
        return Diagram(title, *axes, curves, downwards=effect == "w")
