"""The validator's errors, in the terms of the model file and with its keys as they were typed."""

import re
from collections.abc import Mapping, Sequence
from typing import Any

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from ..errors import InputError, shown, spelt, suggestion

_CAUSES = {
    "missing": "is required",
    "greater_than": "must be greater than {gt:g}",
    "greater_than_equal": "must be at least {ge:g}",
    "less_than": "must be less than {lt:g}",
    "less_than_equal": "must be at most {le:g}",
    "finite_number": "must be a finite number",
    "float_type": "must be a number",
    "float_parsing": "must be a number",
    "int_type": "must be a whole number",
    "int_parsing": "must be a whole number",
    "int_from_float": "must be a whole number",
    "bool_type": "must be true or false",
    "bool_parsing": "must be true or false",
    "string_type": "must be text in quotes",
    "string_too_short": "must not be empty",
    "tuple_type": "must be a list in [brackets]",
    "model_type": "must be a table",
    "model_attributes_type": "must be a table",
    "dict_type": "must be a table",
    "literal_error": "must be {expected}",
    "too_short": "must have at least {min_length} item(s)",
    "too_long": "must have at most {max_length:,} items",
}
_WITHOUT_VALUE = {"missing", "string_too_short", "too_short", "too_long"}
# The keys that Python cannot spell, or spells in the plural.
_IN_PYTHON = {"from": "start", "to": "end", "case": "cases", "combination": "combinations"}


def input_error(error: ValidationError, data: Any) -> InputError:
    first = error.errors(include_url=False)[0]
    key, last = _place(first["loc"], data), (first["loc"] or ("",))[-1]
    raised = first.get("ctx", {}).get("error")
    if isinstance(raised, InputError):
        return InputError(raised.cause, _as_typed(f"{key}.{raised.key}", data), raised.file)
    if first["type"] == "missing" and isinstance(last, int):
        return InputError(f"has too few values: {shown(first['input'])}", key)
    return InputError(_cause(first, last), f"{key}.{last}".lstrip(".") if first["type"] == "missing" else key)


def _cause(error: ErrorDetails, last: str | int) -> str:
    kind, given, context = error["type"], error["input"], error.get("ctx", {})
    cause = _CAUSES[kind].format(**context) if kind in _CAUSES else error["msg"].removeprefix("Value error, ")
    if kind == "tuple_type" and isinstance(given, Mapping):
        return f"must be a list of tables: head each with [[{last}]], or put them in [brackets]"
    if kind == "literal_error" and (close := suggestion(given, re.findall("'(.*?)'", context["expected"]))):
        return f"{cause}, not {shown(given)}; did you mean {close!r}?"
    return cause if kind in _WITHOUT_VALUE else f"{cause}, not {shown(given)}"


def _step(step: str | int, data: Any) -> tuple[str, Any] | None:
    """The step as the data spell it, and what it leads to."""
    if isinstance(step, int):
        is_list = (isinstance(data, Sequence) and not isinstance(data, str)) or getattr(data, "ndim", 0) > 0
        return (f"[{step}]", next(iter(data[step:]))) if is_list and step < len(data) else None
    if isinstance(data, Mapping) and (key := spelt(step, data) or spelt(_IN_PYTHON.get(step), data)):
        return f".{key}", data[key]
    return None


def _place(steps: Sequence[str | int], data: Any) -> str:
    """Without the steps that only the validator took."""
    key = ""
    for step in steps:
        if found := _step(step, data):
            key, data = key + found[0], found[1]
    return key.lstrip(".")


def _as_typed(key: str, data: Any) -> str:
    """Respell a key as far as the data have it."""
    typed = ""
    for part in re.finditer(r"\[(\d{1,9})\]|([^.\[]+|\[)", key):
        found = _step(part[2] or int(part[1]), data)
        if found is None:
            rest = key[part.start() :]
            return (typed + (rest if part[1] else f".{rest}")).lstrip(".")
        typed, data = typed + found[0], found[1]
    return typed.lstrip(".")
