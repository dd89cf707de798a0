"""The base of every class that a model file fills, and its errors in the file's own terms."""

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any, Self

from pydantic import BaseModel, ConfigDict, ValidationError, model_validator
from pydantic_core import ErrorDetails

from .errors import InputError, unknown

if TYPE_CHECKING:
    from pydantic._internal._model_construction import ModelMetaclass
else:
    ModelMetaclass = type(BaseModel)


class _Checked(ModelMetaclass):
    def __call__(cls, *positional: Any, **keys: Any) -> Any:
        try:
            return super().__call__(*positional, **keys)
        except ValidationError as error:
            raise input_error(error, keys) from None


class Spec(BaseModel, metaclass=_Checked):
    """Immutable, checked when made, and built by keyword as in a model file."""

    model_config = ConfigDict(frozen=True, extra="forbid", populate_by_name=True, defer_build=True)

    @classmethod
    def from_dict(cls, data: Mapping[str, Any]) -> Self:
        """From the tables of a model file."""
        try:
            return cls.model_validate(data)
        except ValidationError as error:
            raise input_error(error, data) from None

    def to_dict(self) -> dict[str, Any]:
        """As a model file would have it."""
        return self.model_dump(by_alias=True, exclude_none=True, serialize_as_any=True)

    @model_validator(mode="before")
    @classmethod
    def _known_keys(cls, data: Any) -> Any:
        if isinstance(data, Mapping):
            fields = cls.__pydantic_fields__
            if not data.keys() <= fields.keys():
                keys = [field.alias or name for name, field in fields.items()]
                for key in data:
                    if key not in fields and key not in keys:
                        raise InputError(unknown("key", key, keys), str(key))
        return data


_CAUSES = {
    "missing": "is required",
    "greater_than": "must be greater than {gt:g}",
    "greater_than_equal": "must be at least {ge:g}",
    "less_than_equal": "must be at most {le:g}",
    "finite_number": "must be a finite number",
    "float_type": "must be a number",
    "int_type": "must be a whole number",
    "int_from_float": "must be a whole number",
    "bool_type": "must be true or false",
    "bool_parsing": "must be true or false",
    "string_type": "must be text in quotes",
    "tuple_type": "must be a list",
    "model_type": "must be a table",
    "dict_type": "must be a table",
    "literal_error": "must be {expected}",
    "too_short": "must have at least {min_length} item(s)",
    "too_long": "must have at most {max_length} items",
}
_WITHOUT_VALUE = {"missing", "too_short", "too_long"}


def input_error(error: ValidationError, data: Any) -> InputError:
    first = error.errors(include_url=False)[0]
    key = _key(first, data)
    raised = first.get("ctx", {}).get("error")
    if isinstance(raised, InputError):
        separator = "." if key and raised.key and not raised.key.startswith("[") else ""
        return InputError(raised.cause, f"{key}{separator}{raised.key}", raised.file)
    cause = _CAUSES[first["type"]].format(**first.get("ctx", {})) if first["type"] in _CAUSES else first["msg"]
    return InputError(cause if first["type"] in _WITHOUT_VALUE else f"{cause}, not {first['input']!r:.60}", key)


def _key(error: ErrorDetails, data: Any) -> str:
    """The error's place, without the steps that only the validator took."""
    key = ""
    for step in error["loc"]:
        if isinstance(step, int) and isinstance(data, Sequence) and not isinstance(data, str) and step < len(data):
            key, data = f"{key}[{step}]", data[step]
        elif isinstance(data, Mapping) and step in data:
            key, data = f"{key}.{step}", data[step]
    if error["type"] == "missing" and isinstance(error["loc"][-1], str):
        key += f".{error['loc'][-1]}"
    return key.lstrip(".")
