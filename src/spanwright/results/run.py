"""Everything that a model asks for."""

from typing import Any

from ..errors import InputError
from ..model import Model
from ..tables import Table
from .base import Result


class Run(Result):
    def __init__(self, model: Model, member: str | None = None) -> None:
        self.model, self.units = model, model.units
        fixed = [combination for combination in model.combinations if combination.is_fixed]
        varying = [combination for combination in model.combinations if not combination.is_fixed]
        cases = [case.name for case in model.cases] + [combination.name for combination in fixed]
        self.cases = {name: model.solve(name, member=member) for name in cases}
        moving = [traffic.name for traffic in model.traffic] + [combination.name for combination in varying]
        self.envelopes = {name: model.envelope(name, member=member) for name in moving}
        if not self.cases and not self.envelopes:
            raise InputError("there is nothing to run; add a [[case]] or a [[traffic]]", file=model._file)

    def to_dict(self) -> dict[str, Any]:
        return {
            "title": self.model.title,
            "units": self.units.to_dict(),
            "cases": {name: solution.to_dict() for name, solution in self.cases.items()},
            "envelopes": {name: envelope.to_dict() for name, envelope in self.envelopes.items()},
        }

    def tables(self) -> list[Table]:
        return [table for result in (*self.cases.values(), *self.envelopes.values()) for table in result.tables()]
