"""Everything that a model asks for."""

from collections.abc import Iterator, Mapping, Sequence
from copy import copy
from typing import Any, Self, cast

from .analyses.envelope import narrowed, searches_of
from .analyses.forces import forces
from .analyses.slack import unwatched
from .analyses.stability import buckling_loads
from .core.progress import counted
from .core.system import System
from .errors import InputError, located
from .model import Model
from .results.base import Result
from .results.envelope import Envelope
from .results.forces import Forces
from .results.solution import Solution
from .results.tables import Table
from .traffic.demand import Demand

_MOST_BEARINGS = 8  # that a sentence names


def _all_demands(model: Model, system: System) -> Iterator[Demand]:
    yield from (Demand(choices=[[case.loads]]) for case in model.cases)
    for moving in (*model.traffic, *model.combinations):
        yield from model._demands(cast(Any, moving), system)[1]


class Run(Result):
    """A bridge that buckles under its own loads has no equilibrium, and so no cases and no envelopes.

    Attributes:
        members: those that get results along their length: the one named, or else all that run along the bridge.
        cases, envelopes: by name, what `solve` and `envelope` give for the `member` that was asked for.
        other_cases, other_envelopes: by name and then by member, the results of the `members` that those leave out.
        case_forces, envelope_forces: by name, the extreme forces of every member, if there are several.
    """

    def __init__(self, model: Model, member: str | None = None, threads: int = 1) -> None:
        self.model, self.units, self.threads = model, model.units, threads
        system = model.structure.described()
        with located(file=model._file):
            first, *rest = system.members if member is None else [system.member(member)]
        self.members = [first.name, *(other.name for other in rest if other.runs_along)]
        self.stability = model.stability(member=member) if system.can_buckle else None
        with located(file=model._file):
            if (loads := buckling_loads(system, _all_demands(model, system))) is not None:
                self.stability = model.stability(member=member, case=loads)
        self.buckles: bool = self.stability is not None and self.stability.load_factor <= 1
        cases = [case.name for case in model.cases] + [c.name for c in model.combinations if c.is_fixed]
        moving = [traffic.name for traffic in model.traffic] + [c.name for c in model.combinations if not c.is_fixed]
        self.cases = {name: model.solve(name, member=member) for name in cases if not self.buckles}
        self.envelopes = {
            name: model.envelope(name, member=member, threads=threads)
            for name in counted(moving, "envelopes")
            if not self.buckles
        }
        self.dynamics = {
            traffic.name: model.dynamics(traffic.name, member=member, threads=threads)
            for traffic in model.traffic
            if traffic.is_dynamic and not self.buckles
        }
        results = *self.cases.values(), *self.envelopes.values(), *self.dynamics.values()
        self.warnings = tuple(text for result in results for text in result.warnings)
        self.case_forces: dict[str, Forces] = {}
        self.envelope_forces: dict[str, Forces] = {}
        with unwatched(), located(file=model._file):
            others = self.members[1:]
            self.other_cases = {name: {m: model.solve(name, member=m) for m in others} for name in self.cases}
            others = [name for name in others if system.member(name).role == "along"]
            self.other_envelopes = {
                name: {m: narrowed(found, m) for m in others} for name, found in self.envelopes.items()
            }
            if not first.is_only:
                self.case_forces = {name: model.forces(solution.case) for name, solution in self.cases.items()}
                for name, envelope in self.envelopes.items():
                    self.envelope_forces[name] = forces(searches_of(envelope), name)
                    envelope.not_covered = ()

    def of_member(self, member: str) -> Self:
        """Return the cases and the envelopes of one of the `members` alone."""
        own = copy(self)
        own.cases = {name: self.other_cases[name].get(member, found) for name, found in self.cases.items()}
        if len(self.members) > 1:
            own.envelopes = {name: narrowed(found, member) for name, found in self.envelopes.items()}
        return own

    def check_not_empty(self) -> None:
        if not any(self._results()):
            raise InputError("there is nothing to run; add a [[case]] or a [[traffic]]", file=self.model._file)

    def failures(self) -> list[str]:
        """Return a sentence for each check that fails."""
        if self.buckles:
            advice = "; if its stiffnesses are only relative, give it `check_buckling = false`"
            is_by_case = self.stability is not None and self.stability.case is not None
            return ["the bridge buckles under its own loads, so no case or envelope was run" + advice * is_by_case]
        return [
            f"the acceleration under {name} reaches {found.peaks.acceleration.max.value:.4g} {self.units.length}/s^2, "
            f"and exceeds its limit of {found.limit:.4g}"
            for name, found in self.dynamics.items()
            if not found.within_limit
        ]

    def uplift(self) -> list[str]:
        """Return a sentence for each case or combination that pulls bearings up."""
        sentences = []
        for name, result in (*self.cases.items(), *self.envelopes.items()):
            if bearings := getattr(result, "uplift", None):
                places = [f"{b.x:.6g}" + f" ({b.of})" * bool(b.of) for b in bearings[:_MOST_BEARINGS]]
                more = f" and {len(bearings) - len(places)} more" * (len(bearings) > len(places))
                most = f"{-min(bearing.R for bearing in bearings):.4g} {self.units.force}"
                sentences.append(f"Uplift: {name} pulls up the bearings at {', '.join(places)}{more}, by up to {most}.")
        return sentences

    def to_dict(self) -> dict[str, Any]:
        data: dict[str, Any] = {"title": self.model.title, "units": self.units.to_dict(), "cases": {}, "envelopes": {}}
        for key, name, result, others, of_all in self._static():
            data[key][name] = result.to_dict() | ({"forces": of_all.rows} if of_all else {})
            if others:
                data[key][name]["other_members"] = {member: found.to_dict() for member, found in others.items()}
        if self.dynamics:
            data["dynamics"] = {name: found.to_dict() for name, found in self.dynamics.items()}
        return data | ({} if self.stability is None else {"stability": self.stability.to_dict()})

    def tables(self) -> list[Table]:
        return [table for group in self._results() for table in _each_once([found.tables() for found in group])]

    def tidy_tables(self, **detail: Any) -> list[Table]:
        title = [Table(self.model.title, [])] if self.model.title else []
        groups = ([result.tidy_tables() for result in group] for group in self._results())
        return [*title, *(table for group in groups for table in _each_once(group))]

    def _static(self) -> Iterator[tuple[str, str, Result, Mapping[str, Solution | Envelope], Forces | None]]:
        """Yield each case and envelope with its JSON key and name, the results of the other members, and all forces."""
        for name, solution in self.cases.items():
            yield "cases", name, solution, self.other_cases[name], self.case_forces.get(name)
        for name, envelope in self.envelopes.items():
            yield "envelopes", name, envelope, self.other_envelopes[name], self.envelope_forces.get(name)

    def _results(self) -> Iterator[Sequence[Result]]:
        """Yield the results in groups, one for each load or check."""
        for _, _, result, others, of_all in self._static():
            yield [*([of_all] if of_all else []), result, *others.values()]
        yield from ([found] for found in (*self.dynamics.values(), self.stability) if found is not None)


def _each_once(by_member: list[list[Table]]) -> list[Table]:
    """A table of the whole bridge comes with each member's result, and is kept only with the first."""
    kept: list[Table] = []
    for tables in by_member:
        kept += [table for table in tables if table not in kept]
    return kept
