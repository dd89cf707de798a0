"""From the values of a variant to its row of results."""

import json
from collections.abc import Sequence
from functools import cached_property, lru_cache
from typing import Any

import numpy as np

from ..analyses.slack import collected
from ..core.offered import offering
from ..errors import InputError, named, printable, spelt
from ..loads import Case
from ..members.cross_sections import by_name
from ..model import Model
from ..results.dynamic_factors import factors_in
from ..results.motion import ACCELERATION
from ..traffic.combinations import Combination
from ..traffic.dynamic_factors import DynamicFactor
from ..traffic.spec import Traffic
from .analyses import Buckling, Extremes, Request
from .families import SMALLEST_FAMILY, Families, varied_numbers
from .keys import Template, routes
from .theory_files import Packed, packed, unpacked
from .variants import Columns
from .vibration import DynamicPeaks, Frequencies


class Study:
    """The columns follow from the model as it is given, so they are known before any variant has run."""

    def __init__(self, model: Model, keys: Sequence[str], request: Request) -> None:
        self.model, self.keys, self.request, self._routes = model, keys, request, routes(model, keys)
        system = model.structure.described()
        system.member(request.member).sections([0.0], request.side)
        self.is_linear = system.superposes
        is_chosen = request.is_chosen
        running = [] if is_chosen else [traffic for traffic in model.traffic if traffic.is_dynamic]
        running += dict.fromkeys(named(model.traffic, name, "traffic", "dynamics") for name in request.dynamics)
        if running and request.effects is not None:  # the acceleration is always given
            request = request._replace(effects=[name for name in request.effects if not spelt(name, [ACCELERATION])])
        subjects: list[Any] = [] if is_chosen else [*model.cases, *model.traffic, *model.combinations]
        subjects += [named([*model.cases, *model.combinations], name, "case") for name in request.cases]
        subjects += [named([*model.traffic, *model.combinations], name, "traffic") for name in request.traffic]
        subjects = list(dict.fromkeys(subjects))

        self._analyses: list[Extremes | Buckling | Frequencies | DynamicPeaks] = []
        for subject in subjects:
            has_namesake = sum(other.name == subject.name for other in subjects) > 1
            prefix = f"{type(subject).__name__.lower()} {subject.name}" if has_namesake else subject.name
            self._analyses.append(Extremes(model, system, subject, prefix, request))
        if request.stability or (system.can_buckle and not is_chosen):
            # A frame buckles under a case: each that is asked for, or else the only one.
            cases = [name for name in request.cases if system.is_frame]
            self._analyses += [Buckling(name, len(cases) > 1) for name in cases] or [Buckling(None, False)]
            subjects += model.cases if system.is_frame and not cases else ()
        self._analyses += [Frequencies(request.modes)] if request.modes else []
        self._analyses += [DynamicPeaks(model, system, traffic, request) for traffic in running]
        self.columns = [column for analysis in self._analyses for column in analysis.columns]
        if not self.columns:
            raise InputError("there is nothing to compute; add a [[case]] or a [[traffic]]")
        self._template = Template(self._needed([*subjects, *running]), dict(enumerate(self._routes)))

    def dynamic_factors(self) -> tuple[DynamicFactor, ...] | None:
        """Those in the envelopes of the model as it is given, or None if the study has no envelope."""
        moving = [item for item in self._analyses if isinstance(item, Extremes) and not item.is_fixed]
        return factors_in(demand for item in moving for demand in item.demands(self.model)) if moving else None

    def _needed(self, subjects: Sequence[Any]) -> Model:
        """What is not asked for must not fail a variant, as a load that is off a shorter bridge would.

        Stand-ins keep the places of the others, which errors name.
        """
        model, varied = self.model, {route[:2] for route in self._routes}
        if any(isinstance(subject, Combination) for subject in subjects) or "combination" in {v[0] for v in varied}:
            return model
        cases = [
            case if case in subjects or ("case", index) in varied else Case(name=case.name, loads=())
            for index, case in enumerate(model.cases)
        ]
        traffic = [
            item if item in subjects or ("traffic", index) in varied else Traffic(name=item.name, lane=1.0)
            for index, item in enumerate(model.traffic)
        ]
        return model.model_copy(update={"cases": tuple(cases), "traffic": tuple(traffic), "combinations": ()})

    def results(self, variants: Columns) -> Columns:
        """From the values of each key to those of each of `columns`, and last the errors; as `row` gives them."""
        count = len(variants[0])
        numbers, is_done = np.zeros((len(self.columns), count)), np.zeros(count, bool)
        if count >= SMALLEST_FAMILY and self._families:
            for members, rows in self._families.solved(variants):
                numbers[:, members], is_done[members] = rows.T, True
        results: Columns = [*numbers.tolist(), [None] * count]
        for index in np.flatnonzero(~is_done).tolist():
            for column, value in zip(results, self.row([values[index] for values in variants]), strict=True):
                column[index] = value
        return results

    @cached_property
    def _families(self) -> Families | None:
        quick = [item for item in self._analyses if isinstance(item, Extremes) and not item.has_peaks]
        varied = varied_numbers(self.model, self._routes) if quick == self._analyses else []
        return Families(self.model, varied, quick, self._variant, self.row) if varied else None

    def _variant(self, values: Sequence[Any]) -> Model:
        tables = self._template.filled(values)
        if self.model.cross_sections:  # which may be varied, so the structure must take them anew
            tables["structure"] = by_name(tables["structure"], [section.name for section in self.model.cross_sections])
        with offering(self.model.structure.theories()):
            return Model.from_dict(tables)

    def row(self, values: Sequence[Any]) -> list[Any]:
        """The results, with None for those that failed, and last the cause of the first failure or None."""
        try:
            model = self._variant(values)
        except Exception as error:  # whatever goes wrong in one variant must not cost the others
            return [*[None] * len(self.columns), _cause(error)]
        row: list[Any] = []
        cause = None
        for analysis in self._analyses:
            try:
                with collected() as complaints:
                    row += analysis.values(model)
                cause = cause or next(iter(map(printable, complaints)), None)
            except Exception as error:
                row += [None] * len(analysis.columns)
                cause = cause or f"{printable(analysis.name)}: {_cause(error)}"
        return [*row, cause]

    @cached_property
    def theories(self) -> list[Packed]:
        return list(map(packed, self.model.structure.theories()))

    @cached_property
    def description(self) -> str:
        """All that another process needs, even one that sees none of our files."""
        return json.dumps([self.model.to_dict(), self.theories, self.keys, self.request])


@lru_cache(maxsize=4)
def described(description: str) -> Study:
    tables, theories, keys, request = json.loads(description)
    with unpacked(theories):
        return Study(Model.from_dict(tables), keys, Request(*request))


def _cause(error: Exception) -> str:
    return printable(str(error) if isinstance(error, InputError) else f"{type(error).__name__}: {error}")
