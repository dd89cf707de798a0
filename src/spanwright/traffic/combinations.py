"""A `[[combination]]` table: a factored sum of cases and traffic, or the envelope of other envelopes."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Protocol, Self

from pydantic import Field, model_validator

from ..core.system import Structure
from ..errors import InputError, located, named
from ..inputs import limits
from ..inputs.quantities import Name, Number, Units
from ..inputs.spec import Spec
from ..loads import Case, Load, Temperature
from .conversion import applied_factors, falling_lane, fitted, has_falling_lane, patterns
from .demand import Demand
from .spec import ACROSS_KEYS, Traffic

_MOST_TERMS = 100


class Term(Spec):
    """One factored part of a `Combination`.

    Attributes:
        case: the name of a load case.
        traffic: in place of that, the name of a traffic.
        factor: the load factor.
        relieving: a case's load factor where it is favourable; by default `factor`.
    """

    case: Name | None = None
    traffic: Name | None = None
    factor: Number = 1.0
    relieving: Number | None = None

    @model_validator(mode="after")
    def _is_one_kind(self) -> Self:
        if (self.case is None) == (self.traffic is None):
            raise InputError("must name either a `case` or a `traffic`")
        if self.traffic is not None and self.relieving is not None:
            raise InputError("is for cases; traffic that relieves is left off", "relieving")
        if self.traffic is not None and self.factor < 0:
            raise InputError(f"must not be negative for traffic, but is {self.factor:g}", "factor")
        return self


class Combination(Spec):
    """A load combination.

    Attributes:
        name: what analyses call it.
        terms: a `Term` for each case and traffic that acts in it.
        envelope_of: in place of `terms`, the names of cases, traffic and earlier combinations to take the worst of.
    """

    name: Name = "unnamed"
    terms: tuple[Term, ...] = Field((), max_length=_MOST_TERMS)
    envelope_of: tuple[Name, ...] = Field((), max_length=_MOST_TERMS)

    @model_validator(mode="after")
    def _is_one_kind(self) -> Self:
        if bool(self.terms) == bool(self.envelope_of):
            raise InputError("must have either `terms` or `envelope_of`")
        return self

    @property
    def is_fixed(self) -> bool:
        """Whether it is one load case, rather than the worst of several."""
        return bool(self.terms) and all(term.case and term.relieving in (None, term.factor) for term in self.terms)


class Loaded(Protocol):
    """A structure with the loads that a combination may name. A `Model` is one."""

    @property
    def structure(self) -> Structure: ...
    @property
    def units(self) -> Units: ...
    @property
    def cases(self) -> Sequence[Case]: ...
    @property
    def traffic(self) -> Sequence[Traffic]: ...
    @property
    def combinations(self) -> Sequence[Combination]: ...


def check_combined_loads(model: Loaded) -> None:
    """Each term copies the loads of its case."""
    if not model.combinations:
        return
    sizes = {case.name.lower(): len(case.loads) for case in model.cases}
    count = sum(sizes.get(term.case.lower(), 0) for c in model.combinations for term in c.terms if term.case)
    if count > limits.COMBINED_LOADS:
        raise InputError(
            f"their terms have {count:,} loads in all; the most is {limits.COMBINED_LOADS:,}", "combination"
        )


def demands(
    model: Loaded, subject: Traffic | Combination, length: float, earlier: dict[str, list[Demand]]
) -> list[Demand]:
    """All that the subject's envelope is the worst of. `earlier` has those of the combinations it may name."""
    if isinstance(subject, Traffic):
        return [_traffic(model, subject, length)]
    if subject.terms:
        parts = [_term(model, term, length, f"terms[{index}]") for index, term in enumerate(subject.terms)]
        whole = Demand(*([item for group in groups for item in group] for groups in zip(*parts, strict=True)))
        if len(set(whole.offsets())) > 1 and not model.structure.described().superposes:
            listed = ", ".join(f"{offset:g}" for offset in whole.offsets())
            cause = f"under a nonlinear theory, traffic that acts together must share one `offset`, but has {listed}"
            raise InputError(cause, "terms")
        return [whole]
    found: dict[int, Demand] = {}
    for index, name in enumerate(subject.envelope_of):
        with located(f"envelope_of[{index}]"):
            found |= {id(demand): demand for demand in _named(model, name, length, earlier)}
    return list(found.values())


def _traffic(model: Loaded, traffic: Traffic, length: float, factor: float = 1.0) -> Demand:
    """A temperature range is a choice between its ends and none."""
    system, choices = model.structure.described(), []
    if traffic.temperature is not None:
        choices.append([(), *((Temperature(value=factor * degrees),) for degrees in traffic.temperature)])
    traffic = fitted(traffic, system)
    falling = [falling_lane(traffic, system, model.units, factor)] if has_falling_lane(traffic) else []
    if system.width or traffic.model_fields_set.intersection(["footway", *ACROSS_KEYS]):
        from .across import across_demand

        moving = across_demand(traffic, system, model.units, factor)
    else:
        moving = Demand([patterns(traffic, model.units, length, factor)])
    dynamic_factors = applied_factors(traffic, system, model.units)
    return moving._replace(choices=choices, falling=falling, dynamic_factors=dynamic_factors)


def _term(model: Loaded, term: Term, length: float, key: str) -> Demand:
    with located(key):
        if term.traffic is not None:
            return _traffic(model, named(model.traffic, term.traffic, "traffic"), length, term.factor)
        loads: tuple[Load, ...] = named(model.cases, term.case, "case").loads
    factors = dict.fromkeys([term.factor, term.factor if term.relieving is None else term.relieving])
    return Demand(choices=[[[load.scaled(factor) for load in loads if factor] for factor in factors]])


def _named(model: Loaded, name: str, length: float, earlier: dict[str, list[Demand]]) -> list[Demand]:
    before = [combination for combination in model.combinations if combination.name in earlier]
    subject = named([*before, *model.traffic, *model.cases], name, "case, traffic or earlier combination", key="")
    if isinstance(subject, Combination):
        return earlier[subject.name]
    return (
        demands(model, subject, length, earlier)
        if isinstance(subject, Traffic)
        else [Demand(choices=[[subject.loads]])]
    )
