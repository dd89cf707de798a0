"""The base of every class that a model file fills. Keys and choices are taken in any letter case."""

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from contextvars import ContextVar
from functools import cache, cached_property
from operator import itemgetter
from typing import TYPE_CHECKING, Any, Literal, NamedTuple, Self, cast, get_args, get_origin

from pydantic import BaseModel, ConfigDict, FailFast, ValidationError, model_validator
from pydantic.fields import FieldInfo

from ..errors import InputError, shown, spelt, unknown
from . import limits
from .usual_keys import usual_keys

if TYPE_CHECKING:
    from pydantic._internal._model_construction import ModelMetaclass
else:
    ModelMetaclass = type(BaseModel)

OUTERMOST: ContextVar[tuple[Any, Any] | None] = ContextVar("outermost", default=None)
"""The class and the table that are being checked: the model, as a rule, whose units hold for all within."""


def _checked(cls: type, data: Any, make: Callable[[], Any]) -> Any:
    token = None if OUTERMOST.get() else OUTERMOST.set((cls, data))
    try:
        return make()
    except ValidationError as error:
        from .complaints import input_error

        raise input_error(error, data) from None
    finally:
        if token:
            OUTERMOST.reset(token)


class _Checked(ModelMetaclass):
    def __call__(cls, *positional: Any, **keys: Any) -> Any:
        own = cast(Any, cls)._class_for(keys)
        return _checked(own, keys, lambda: type.__call__(own, *positional, **keys))


class Spec(BaseModel, metaclass=_Checked):
    """Immutable, checked when made, and built by keyword as in a model file."""

    # From pydantic 2.13, `polymorphic_serialization` also keeps all keys within a user's own pydantic model.
    model_config = ConfigDict(
        frozen=True,
        extra="forbid",
        populate_by_name=True,
        defer_build=True,
        ser_json_inf_nan="constants",
        polymorphic_serialization=True,
    )

    @classmethod
    def __pydantic_init_subclass__(cls, **keys: Any) -> None:
        # Only the first fault is reported, so a long list of faulty items need not be gone through.
        for field in cls.__pydantic_fields__.values():
            if get_origin(field.annotation) is tuple and FailFast() not in field.metadata:
                field.metadata = [FailFast(), *field.metadata]

    @classmethod
    def from_dict(cls, data: Mapping[str, Any]) -> Self:
        """From the tables of a model file."""
        own = cls._class_for(data)
        return _checked(own, data, lambda: own.model_validate(data))

    @classmethod
    def _class_for(cls, data: Any) -> type[Self]:
        """Override it where one key of a table decides which others it has."""
        return cls

    def to_dict(self) -> dict[str, Any]:
        """As a model file would have it. A key at its default may be left out."""
        table, usual, borrowed = {}, usual_keys(type(self)), self._not_its_own()
        for name, field in self.__pydantic_fields__.items():
            key, value = field.alias or name, getattr(self, name)
            is_theory_parameter = field.validate_default
            if key in borrowed or value is None:
                continue
            if key in usual or is_theory_parameter or value != _default(field):
                table[key] = _plain(value)
        return table

    def _not_its_own(self) -> Collection[str]:
        """Return the keys that another of its keys has filled, and that its table therefore leaves out."""
        return ()

    def model_dump(self, **options: Any) -> dict[str, Any]:
        """With all the keys of a structure or a load, where pydantic would give only those of the declared base."""
        options["serialize_as_any"] = True
        return super().model_dump(**options)

    def model_dump_json(self, **options: Any) -> str:
        """As `model_dump`. An infinite value is written as Infinity."""
        options["serialize_as_any"] = True
        return super().model_dump_json(**options)

    def __eq__(self, other: object) -> bool:
        """By its keys, whichever file it was read from."""
        if type(other) is not type(self):
            return NotImplemented
        fields = itemgetter(*self.__pydantic_fields__)
        return bool(fields(self.__dict__) == fields(other.__dict__))

    @model_validator(mode="before")
    @classmethod
    def _as_spelt_here(cls, data: Any) -> Any:
        if type(data) is not dict and not isinstance(data, Mapping):
            return data
        if range in map(type, data.values()):
            _refuse_long_ranges(data)
        known = vocabulary(cls)
        if not data.keys() <= known.plain:
            data = _with_known_keys(data, known.keys)
        for key, choices in known.choices:
            if key in data and not (type(data[key]) is str and data[key] in choices):
                data = {**data, key: _chosen(data[key], choices)}
        return data


class Named(dict[str, Any]):
    """A table whose keys are the user's own names. It is as immutable as the `Spec` that holds it."""

    def __hash__(self) -> int:  # type: ignore[override]
        return self._hash

    @cached_property
    def _hash(self) -> int:
        return hash(frozenset(self.items()))

    def __reduce__(self) -> tuple[Any, ...]:
        return Named, (dict(self),)

    def _refuse(self, *_: Any, **__: Any) -> Any:
        raise TypeError("a model is immutable; make a new one")

    __setitem__ = __delitem__ = __ior__ = clear = pop = popitem = setdefault = update = _refuse


class Vocabulary(NamedTuple):
    """`keys` gives the file's key for each accepted one, and `plain` are those that have no synonym in Python."""

    keys: dict[str, str]
    plain: frozenset[str]
    choices: list[tuple[str, frozenset[str]]]


@cache
def vocabulary(cls: type[Spec]) -> Vocabulary:
    fields = cls.__pydantic_fields__
    keys = {name: field.alias or name for name, field in fields.items()}
    choices = [(keys[name], frozenset(_words(field.annotation))) for name, field in fields.items()]
    return Vocabulary(
        {key: key for key in keys.values()} | keys, frozenset(keys.values()), [c for c in choices if c[1]]
    )


def _words(annotation: Any) -> Iterator[str]:
    for part in get_args(annotation):
        if get_origin(annotation) is not Literal:
            yield from _words(part)
        elif isinstance(part, str):
            yield part


def _refuse_long_ranges(data: Mapping[Any, Any]) -> None:
    """pydantic would lay a range out in full before it counts it. No list in a model is longer than a file's can be."""
    for key, value in data.items():
        if isinstance(value, range) and value[limits.FILE_VALUES :]:
            raise InputError(f"has too many values; the most is {limits.FILE_VALUES:,} in any list", f"{key!s:.60}")


def _with_known_keys(data: Mapping[Any, Any], keys: Mapping[str, str]) -> dict[str, Any]:
    found: dict[str, Any] = {}
    for typed, value in data.items():
        key = keys.get(typed) or keys.get(spelt(typed, keys) or "")
        if key is None:
            raise InputError(unknown("key", typed, dict.fromkeys(keys.values())), f"{typed!s:.60}")
        if key in found:
            first = next(other for other in data if keys[spelt(other, keys) or ""] == key)
            raise InputError(f"is given twice, as {first!r} and as {typed!r}", typed)
        found[key] = value
    return found


def _chosen(value: Any, choices: Iterable[str]) -> Any:
    if isinstance(value, list | tuple):
        return [spelt(item, choices) or item for item in value]
    return spelt(value, choices) or value


def entry(table: Mapping[str, Any], key: str, default: Any = None) -> Any:
    """What a table that is not yet checked has under this key, in any letter case."""
    return table[key] if key in table else table.get(spelt(key, table) or key, default)


def type_of(table: Any, known: Iterable[str], what: str) -> str:
    """Which of the known types a table has, for a key that takes tables of several classes."""
    if not isinstance(table, Mapping):
        raise InputError(f"must be a table with a `type`, not {shown(table)}")
    if (typed := entry(table, "type")) is None:
        raise InputError(f"is required; choose from {', '.join(known)}", "type")
    if (name := spelt(typed, known)) is None:
        raise InputError(unknown(what, typed, known), "type")
    return name


def _default(field: FieldInfo) -> Any:
    return field.get_default(call_default_factory=True) if field.default_factory else field.default


def _plain(value: Any) -> Any:
    if isinstance(value, Spec):
        return value.to_dict()
    if isinstance(value, Named):
        return {name: _plain(item) for name, item in value.items()}
    return tuple(map(_plain, value)) if isinstance(value, tuple) else value
