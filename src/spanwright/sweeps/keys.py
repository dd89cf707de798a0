"""Places in a model, named as in its file: `structure.spans[1]`, or `traffic.truck.factor`."""

import re
from collections.abc import Mapping, Sequence
from typing import Any, get_args

from ..errors import InputError, located, named, spelt, unknown
from ..inputs.quantities import ONE_OR_MANY
from ..inputs.spec import Named, Spec, vocabulary
from ..members.cross_sections import CrossSection
from ..model import Model

Route = tuple[str | int, ...]
_NAMED = ("case", "traffic", "combination", "cross_section")
_WHOLE = (["structure"], ["structure", "type"])
_STEP = re.compile(r"\[([^][]+)\]|(?:^|\.)([^][.]+)")


def routes(model: Model, keys: Sequence[str]) -> list[Route]:
    found: list[Route] = []
    for key in keys:
        with located(key):
            route = _route(model, key)
            for other, earlier in zip(keys, found, strict=False):
                if route[: len(earlier)] == earlier[: len(route)]:
                    raise InputError(f"is varied twice, also as {other}")
        found.append(route)
    return found


def _route(model: Model, key: str) -> Route:
    steps = list(_STEP.finditer(key))
    if not steps or "".join(step[0] for step in steps) != key:
        raise InputError("must be a key such as structure.spans[0] or traffic.NAME.factor")
    route: list[str | int] = []
    node: Any = model
    for step in steps:
        word = (step[1] or step[2]).strip()
        is_index = bool(re.fullmatch(r"[0-9]{1,9}", word))
        if isinstance(node, tuple) and all(hasattr(item, "name") for item in node):
            by_name = not is_index or (step[2] and any(item.name == word for item in node))
            route.append(node.index(named(node, word, "name", key="")) if by_name else _index(node, word))
        elif isinstance(node, tuple) and is_index:
            _check_is_listed(model, route)
            route.append(_index(node, word))
        elif isinstance(node, tuple) and len(node) == 1 and isinstance(node[0], Spec):  # one table for all
            route += 0, _key(node[0], word)
        elif isinstance(node, Named):
            if (name := spelt(word, node)) is None:
                raise InputError(unknown("name", word, node))
            route.append(name)
        elif isinstance(node, CrossSection) and word not in ("A", "W") and (name := spelt(word, node.parameters)):
            route += "parameters", name
        elif isinstance(node, Spec):
            route.append(_key(node, word))
        else:
            has = {type(None): "is not in the model; add it there", tuple: "is a list; choose an item, as in [0]"}
            raise InputError(f"{key[: step.start()]} {has.get(type(node), 'is a single value')}")
        node = value_at(model, route)
        if isinstance(node, CrossSection) and route[0] == "structure" and step is not steps[-1]:
            raise InputError(f"is a key of a cross-section; vary it as cross_section.{node.name}{key[step.end() :]}")
    if (
        route[0] in ("units", "format")
        or route[-1] == "name"
        or route in _WHOLE
        or (route[0] in _NAMED and len(route) < 3)
    ):
        raise InputError("cannot be varied, since the table's columns depend on it")
    return tuple(route)


def _key(table: Spec, word: str) -> str:
    keys = vocabulary(type(table)).keys
    if (known := spelt(word, keys)) is None:
        raise InputError(unknown("key", word, dict.fromkeys(keys.values())))
    return keys[known]


def _index(items: Sequence[Any], word: str) -> int:
    if int(word) >= len(items):
        raise InputError(f"the list has {len(items)} item(s), counted from 0, so there is no [{word}]")
    return int(word)


def _check_is_listed(model: Model, route: Sequence[str | int]) -> None:
    """Else [0] of one value for all spans would change them all."""
    table, values = value_at(model, route[:-1]), value_at(model, route)
    if isinstance(table, Spec) and len(values) == 1:
        field = type(table).model_fields[_attribute(table, route[-1])]
        marks = [
            *field.metadata,
            *(m for part in get_args(field.annotation) for m in getattr(part, "__metadata__", ())),
        ]
        if ONE_OR_MANY in marks:
            raise InputError("the model has one value for all; drop the index, or list each value there")


def _attribute(table: Spec, key: str | int) -> str:
    return next(name for name, field in type(table).model_fields.items() if (field.alias or name) == key)


def value_at(node: Any, route: Sequence[str | int]) -> Any:
    for step in route:
        node = getattr(node, _attribute(node, step)) if isinstance(node, Spec) else node[step]
    return node


class Template:
    """A model with places to fill. What is off their routes stays as it is, and so is not checked again."""

    def __init__(self, node: Any, routes: Mapping[int, Route]) -> None:
        self.plain = _opened(node)
        self.places = {route[0]: column for column, route in routes.items() if len(route) == 1}
        self.below = {
            step: Template(value_at(node, [step]), {c: route[1:] for c, route in routes.items() if route[0] == step})
            for step in {route[0] for route in routes.values() if len(route) > 1}
        }

    def filled(self, values: Sequence[Any]) -> Any:
        """None keeps the model's own value."""
        copy = self.plain.copy()
        for step, column in self.places.items():
            if values[column] is not None:
                copy[step] = values[column]
        for step, template in self.below.items():
            copy[step] = template.filled(values)
        return copy


def _opened(node: Any) -> Any:
    """Keys at their defaults are left out, so that a table may change its type."""
    if not isinstance(node, Spec):
        return dict(node) if isinstance(node, Named) else list(node)
    fields = [(n, f) for n, f in type(node).model_fields.items() if (f.alias or n) not in node._not_its_own()]
    return {
        f.alias or name: value for name, f in fields if (value := getattr(node, name)) != f.default or name == "type"
    }
