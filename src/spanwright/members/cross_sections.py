"""Named cross-sections, and the tables that take their parameters from one."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import replace
from math import inf
from typing import Annotated, Any, ClassVar, Self

import numpy as np
from pydantic import AfterValidator, Field, model_validator

from ..core.girders import OVERLAP, Stretch
from ..core.sections import Member
from ..core.stresses import Stresses
from ..errors import InputError, located, shown, spelt, unknown
from ..inputs import limits
from ..inputs.quantities import Name, Quantity
from ..inputs.spec import OUTERMOST, Named, Spec, entry, vocabulary
from ..results.names import taken_names
from ..units import FORCE, MOMENT, Dimension
from .parameters import Key, given_in

_KEY = "cross_section"
_STRESS = Dimension(1, -2)
Modulus = Annotated[float, Quantity(Dimension(0, 3))]


class CrossSection(Spec):
    """A named set of a member's parameters, which a member or a step takes by its key `cross_section`.

    Every keyword but those below is such a parameter, as `EI` is.

    Attributes:
        name: what a model file calls it.
        A: the area, in length².
        W: by the name of a fibre, its section modulus in length³. Each name is then an effect, the stress N/A + M/W.
            Tension is positive, so W is negative for a top fibre.
        parameters: the other keywords, as they were given.
    """

    name: Name
    A: Annotated[float, Quantity(Dimension(0, 2), "positive")] | None = None
    W: Annotated[dict[Name, Modulus], Field(max_length=limits.FIBRES), AfterValidator(Named)] = Field(
        default_factory=Named
    )
    parameters: Annotated[dict[Name, float | str], AfterValidator(Named)] = Field(default_factory=Named)

    @model_validator(mode="before")
    @classmethod
    def _gathered(cls, data: Any) -> Any:
        if not isinstance(data, Mapping):
            return data
        # A theory may have a parameter `a` or `w`. They are the area and the moduli only if `w` is a table.
        if isinstance(data.get("w"), Mapping) and "W" not in data:
            data = {"W" if key == "w" else key: value for key, value in data.items()}
        if "W" in data and "A" not in data:
            data = {"A" if key == "a" else key: value for key, value in data.items()}
        own = {key: value for key, value in data.items() if key in ("A", "W", "parameters") or spelt(key, ["name"])}
        others = {key: value for key, value in data.items() if key not in own}
        for key, value in others.items():
            if isinstance(value, bool) or not isinstance(value, int | float | str | np.number):
                raise InputError(f"must be one number, not {shown(value)}", str(key))
        return own | ({"parameters": {**own.get("parameters", {}), **others}} if others else {})

    @model_validator(mode="after")
    def _has_stresses(self) -> Self:
        if self.W and self.A is None:
            raise InputError("is required with `W`", "A")
        for fibre, modulus in self.W.items():
            if not modulus:
                raise InputError("must not be zero", f"W.{fibre}")
            if not fibre.isidentifier() or fibre[0] == "_":
                raise InputError("must be a name that Python takes, and start with a letter", f"W.{fibre}")
        return self

    def to_dict(self) -> dict[str, Any]:
        table = super().to_dict()
        return {**table.pop("parameters", {}), **table}


def _listed(name: str) -> CrossSection:
    """Return the one with this name in the model that is being read."""
    tables = (OUTERMOST.get() or (Spec, {}))[1]
    listed = (entry(tables, _KEY) or entry(tables, "cross_sections") or ()) if isinstance(tables, Mapping) else ()
    named = {
        str(one.name if isinstance(one, CrossSection) else entry(one, "name")): one
        for one in (listed if isinstance(listed, list | tuple) else ())
        if isinstance(one, CrossSection | Mapping)
    }
    if (known := spelt(name, named)) is None:
        hint = "" if named else "; list it in the model's `cross_section`, or give the `CrossSection` itself"
        raise InputError(unknown("cross-section", name, named) + hint)
    return CrossSection.from_dict(found) if isinstance(found := named[known], Mapping) else found


def by_name(node: Any, names: Collection[str]) -> Any:
    """Return the plain tables of a structure, in which the cross-sections with these names are only named."""
    if isinstance(node, Spec):
        return by_name(node.to_dict(), names)
    if isinstance(node, list | tuple):
        return tuple(by_name(item, names) for item in node)
    if not isinstance(node, Mapping):
        return node
    table = {key: by_name(value, names) for key, value in node.items()}
    if isinstance(section := table.get(_KEY), Mapping) and section.get("name") in names:
        table[_KEY] = section["name"]
    return table


class TakesCrossSection(Spec):
    """The parameters of its `cross_section` become its own keys."""

    parameter_keys: ClassVar[Sequence[Key]]
    """The key of each of its theory's parameters. A type with several theories has those of the fullest."""

    cross_section: CrossSection | None = None

    @model_validator(mode="before")
    @classmethod
    def _with_its_parameters(cls, data: Any) -> Any:
        if not isinstance(data, Mapping) or (given := entry(data, _KEY)) is None:
            return data
        keys, data = vocabulary(cls).plain, {key: value for key, value in data.items() if not spelt(key, [_KEY])}
        with located(_KEY):
            section = _listed(given) if isinstance(given, str) else given
            section = section if isinstance(section, CrossSection) else CrossSection.from_dict(section)
            supplied = _supplied(cls, section)
            for name in (name for name in section.parameters if spelt(name, supplied) is None):
                raise InputError(f"{section.name!r} has `{name}`, which is no parameter here")
            for own in (own for own in cls.parameter_keys if own.name in supplied):
                try:
                    supplied[own.name] = Quantity(own.dimension, own.sign).checked(supplied[own.name])
                except InputError as error:
                    raise InputError(f"in {section.name!r}, {own.name} {error.cause}") from None
        for key in [key for key in data if (spelt(key, keys) or "") in supplied]:
            # A dump of a model has both, with one value.
            if np.ravel(np.array(data.pop(key), object)).tolist() != [supplied[spelt(key, keys) or ""]]:
                raise InputError(f"is given by the cross-section {section.name!r} too; leave out one of them", key)
        return {**data, **supplied, _KEY: section}

    def _not_its_own(self) -> Collection[str]:
        return () if self.cross_section is None else _supplied(type(self), self.cross_section)


def _supplied(table: type[TakesCrossSection], section: CrossSection) -> dict[str, Any]:
    """Return the table's keys that the cross-section fills. A theory's parameter `A` is its area."""
    keys = [key.name for key in table.parameter_keys]
    given = {**section.parameters, **({"A": section.A} if section.A and "A" in keys else {})}
    return {key: value for name, value in given.items() if (key := spelt(name, keys))}


def with_stresses(member: Member, table: TakesCrossSection, changes: Iterable[tuple[str, Stretch]]) -> Member:
    """Return the member with a field for each fibre of the table's cross-section, and of those of its steps."""
    usual = table.cross_section
    fibres, steps = list(usual.W) if usual else [], list[tuple[float, float, CrossSection]]()
    supplied = table._not_its_own()
    of_section = (
        [key for key in table.parameter_keys if key.sign == "positive" or key.name in supplied] if fibres else []
    )
    for place, stretch in changes:
        if section := getattr(stretch, _KEY, None):
            if section.W.keys() != set(fibres):
                cause = f"has the fibres {_listing(section.W)}, but the rest of the member has {_listing(fibres)}"
                raise InputError(f"{section.name!r} {cause}", f"{place}.{_KEY}")
            steps.append((stretch.start, stretch.end, section))
        elif changed := [key.name for key in given_in(stretch, of_section)]:
            cause = f"changes `{changed[0]}`, so the stresses there are unknown; use steps that name a `{_KEY}`"
            raise InputError(cause, place)
    if usual is None or not fibres:
        return member
    _check_fibres(member, fibres)
    edges, sections = list[float](), [usual]
    for start, end, section in sorted(steps, key=lambda step: step[0]):
        if edges and start < edges[-1] - OVERLAP * member.length:
            raise InputError(f"two of them give a cross-section at {start:g}", "steps")
        edges += max([start, *edges[-1:]]), end
        sections += section, usual
    areas = np.array([section.A or inf for section in sections])
    stresses = Stresses(np.array(edges), areas, {name: np.array([s.W[name] for s in sections]) for name in fibres})
    fields = {**member.fields, **dict.fromkeys(fibres, _STRESS)}
    return replace(member, fields=fields, enveloped=(*member.enveloped, *fibres), stresses=stresses)


def _listing(names: Iterable[str]) -> str:
    return ", ".join(names) or "none"


def _check_fibres(member: Member, fibres: Sequence[str]) -> None:
    if member.is_straight or member.fields.get("M") != MOMENT or member.fields.get("N", FORCE) != FORCE:
        raise InputError("has a `W`, but the member has no bending moment M", _KEY)
    taken = [*member.fields, *member.gauges, *taken_names()]
    for index, fibre in enumerate(fibres):
        if spelt(fibre, [*taken, *fibres[:index]]):
            raise InputError(f"the fibre {fibre!r} has the name of another result; choose a different one", _KEY)
