"""A fixed set of results: of the examples, the starters, and the models in models.toml, by every route."""

import tomllib
from collections import defaultdict
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from tempfile import mkdtemp
from typing import Any

from .scratch import Scratch
from .verdicts import Results


def _leaves(value: Any, key: str) -> Iterator[tuple[str, Any]]:
    if isinstance(value, dict):
        for name, item in value.items():
            if name not in ("loads", "concurrent"):  # they explain a peak, and rounding chooses between equal ones
                yield from _leaves(item, f"{key}.{name}")
    elif isinstance(value, list | tuple):
        for item in value:
            yield from _leaves(item, key)
    else:
        yield key, value


def flattened(value: Any, key: str) -> Results:
    """The numbers under each key, or else its text."""
    found = defaultdict(list)
    for name, leaf in _leaves(value, key):
        found[name].append(leaf)
    return {name: all_ if all(isinstance(v, int | float) for v in all_) else str(all_) for name, all_ in found.items()}


def _with_theory(file: Path, folder: Path) -> Any:
    """Without the verification that `load_theory` insists on, which is not what is asked here."""
    from spanwright import load
    from spanwright.theories import entry, structure
    from spanwright.verification.build import compile_into, read_theory, sources_of

    compile_into(place := Path(mkdtemp(dir=folder)), sources_of(read_theory(file)))
    return load(file.with_suffix(".toml"), structure.structure_type(entry.generated_in(place), file, []))


def models(scratch: Scratch, theories: list[str], folder: Path) -> dict[str, Callable[[], Any]]:
    """By name. Those of the users' `theories` come last, under the names of their files."""
    from spanwright import Model, load

    files = sorted([*scratch.folder.glob("examples/*.toml"), *scratch.package.glob("**/starters/*.toml")])
    stated = tomllib.loads((scratch.folder / "models.toml").read_text("utf-8"))
    return {
        **{f"{file.parent.name}/{file.stem}": partial(load, file) for file in files},
        **{name: partial(Model.from_dict, model) for name, model in stated.items()},
        **{name: partial(_with_theory, scratch.theories / name, folder) for name in theories},
    }


def _has_mass(structure: Any) -> bool:
    return hasattr(structure, "heaviest") and bool(structure.heaviest()[1])


def _routes(model: Any) -> dict[str, Callable[[], Any]]:
    from spanwright.run import Run

    described = model.structure.described()
    length = described.length
    at = [0.13 * length, 0.5 * length, 0.71 * length]
    first = described.members[0]
    members = [m.name for m in described.members][: 1 if first.has_own_axis else None]  # such a run has all forces
    return {
        **{f"run {member}": partial(Run, model, member) for member in members},
        **{f"line of {effect}": partial(model.influence, effect, at) for effect in list(first.fields)[:3]},
        **{f"stability {c.name}": partial(model.stability, case=c) for c in model.cases[: described.is_frame]},
        **({"modes": partial(model.modes, 3)} if _has_mass(model.structure) else {}),
        "patches": partial(model.solve_patches, [1.0, 2.0, 0.5], [0.0, at[0], at[1]], [at[1], at[2], length], at),
    }


def results(name: str, make: Callable[[], Any]) -> Results:
    """An error is a result too."""
    try:
        routes = _routes(make())
    except Exception as error:
        return {name: f"{type(error).__name__}: {error}"}
    found: dict[str, Any] = {}
    for route, result in routes.items():
        try:
            found |= flattened(result().to_dict(), f"{name}, {route}")
        except Exception as error:
            found[f"{name}, {route}"] = f"{type(error).__name__}: {error}"
    return found
