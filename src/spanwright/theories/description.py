"""What the evaluator needs to know of a theory, without SymPy: plain data, and the generated code."""

import json
from dataclasses import dataclass
from pathlib import Path
from types import ModuleType
from typing import Literal, TypedDict

from ..codegen.compiler import SUFFIX, import_library

# The files of a cache entry, beside the kernels' source and library.
DESCRIPTION, FORMULAS = "description.json", "formulas.py"
# What a build leaves for the process that waits on it.
STAGE, FAILURE = ".stage", ".failure"

Powers = tuple[int, int]  # of force and of length


class Parameter(TypedDict):
    """`varies` says how finely: by "step" or by "span", or it has one value for the "bridge"."""

    name: str
    dimension: Powers
    sign: Literal["any", "positive", "not negative"]
    default: float | None
    varies: Literal["step", "span", "bridge"]


class Redundant(TypedDict):
    name: str
    dimension: Powers
    per: Literal["span", "bridge"]


class Description(TypedDict):
    """`imports` are the user's own modules that the file used: a digest for each path from its folder."""

    name: str
    parameters: list[Parameter]
    effects: dict[str, Powers]
    redundants: list[Redundant]
    reaction: Powers
    springs: list[Powers]
    """The stiffness against the first displacement and, if the second is a rotation, against that."""
    takes_curvature: bool
    assumptions: list[str]
    imports: dict[str, str]


def described(entry: Path) -> Description:
    return json.loads((entry / DESCRIPTION).read_bytes())


@dataclass(frozen=True)
class Built:
    description: Description
    kernels: ModuleType
    formulas: ModuleType

    @classmethod
    def at(cls, entry: Path) -> "Built":
        (library,) = entry.glob(f"*{SUFFIX}")
        formulas = ModuleType("formulas")
        exec((entry / FORMULAS).read_bytes(), vars(formulas))  # an import would write bytecode into the entry
        return cls(described(entry), import_library(library), formulas)

    @property
    def rotates(self) -> bool:
        """Whether hinges, couples and kinks have a meaning."""
        return len(self.description["springs"]) > 1
