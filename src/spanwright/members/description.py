"""What the evaluator knows of a theory, without SymPy. `codegen/description.py` writes it."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from math import isqrt
from types import ModuleType
from typing import Any, Literal, TypedDict, cast

import numpy as np

from ..core.network import Bar
from ..errors import InputError, spelt, unknown
from ..units import Dimension

Powers = tuple[int, int]  # of force and of length
# An eigenvalue of a form with a unit diagonal is negative beyond its rounding if it is below this.
_NEGATIVE = -1e-12


class Parameter(TypedDict):
    name: str
    dimension: Powers
    sign: Literal["any", "positive", "not negative"]
    default: float | None
    varies: Literal["taper", "step", "span", "bridge"]
    """How finely: smoothly, in steps, by span, or not at all."""
    buckles: Literal["always", "as a force", "as a spring"] | None
    """Where a load factor multiplies it: everywhere; everywhere if it destabilises anywhere; or just there."""


class Displacement(TypedDict):
    name: str
    is_field: bool
    dimension: Powers
    force: Powers


class Redundant(TypedDict):
    name: str
    dimension: Powers
    per: Literal["span", "bridge"]
    parameter: int | None
    """Its index among the kernels' parameters, if it stands in the energy."""


class Inertia(TypedDict):
    parameters: list[int]
    """Those that the mass matrix holds, and that must then not taper."""
    rotary: bool
    """Whether it holds a rotary inertia."""


class Description(TypedDict):
    name: str
    parameters: list[Parameter]
    effects: dict[str, Powers]
    shapes: dict[str, tuple[Literal["falling", "concave"], list[int]]]
    """By effect: its shape under downward loads, and the parameters that must be zero for that."""
    displacements: list[Displacement]
    relative: dict[int, str]
    """The names of the kernels' displacements, where they are not the stated ones."""
    loses_digits: bool
    """Whether some coupling has no relative field, so that it must not be too stiff."""
    rotation: int | None
    """The displacement that couples, kinks and rotational springs act on."""
    releases: dict[str, list[int]]
    joints: list[int]
    """In a frame or a deck, the displacements that a node's three take the places of."""
    directions: dict[str, bool]
    """Those of a load, and whether each takes an offset."""
    redundants: list[Redundant]
    affine: bool
    """Whether the energy is linear in the redundants."""
    inertia: Inertia | None
    """None if the mass matrix would vary along a span."""
    takes_curvature: bool
    takes_strain: bool
    takes_tendon: bool
    assumptions: list[str]


@dataclass(frozen=True, eq=False)
class Generated:
    """A theory's two generated modules: the compiled one, and the one with DESCRIPTION and the formulas."""

    kernels: ModuleType
    formulas: ModuleType

    @cached_property
    def description(self) -> Description:
        return self.formulas.DESCRIPTION

    @cached_property
    def effects(self) -> dict[str, Dimension]:
        return {name: Dimension(*powers) for name, powers in self.description["effects"].items()}

    @cached_property
    def displacement_names(self) -> list[str]:
        return [displacement["name"] for displacement in self.description["displacements"]]

    @cached_property
    def parameter_names(self) -> list[str]:
        """As stated; the kernels may know them by others."""
        return [parameter["name"] for parameter in self.description["parameters"]]

    @cached_property
    def defaults(self) -> dict[str, float]:
        return {p["name"]: p["default"] for p in self.description["parameters"] if p["default"] is not None}

    @cached_property
    def has_own_dofs(self) -> bool:
        """Whether the kernels' displacements differ from those of its nodes."""
        return hasattr(self.formulas, "stated")

    @cached_property
    def _unless_given(self) -> dict[str, float | None]:
        """After the stated parameters, the kernels have the span, and redundants that start at zero."""
        further = self.kernels.PARAMETER_NAMES[len(self.parameter_names) :]
        return dict.fromkeys(self.parameter_names) | self.defaults | {n: None if n == "span" else 0.0 for n in further}

    def values(self, given: Mapping[str, float], member: str = "member") -> list[float]:
        """Return the kernels' parameters, in their order."""
        values = [given.get(name, default) for name, default in self._unless_given.items()]
        if None in values:
            missing = list(self._unless_given)[values.index(None)]
            raise InputError(f"the theory's {member} and the layout disagree about the parameter {missing}")
        return cast(list[float], values)

    def inertia(self, bar: Bar, mass: float, rotary_inertia: float = 0.0) -> Sequence[float]:
        """The mass matrix of one of its bars, row by row."""
        if (inertia := self.description["inertia"]) is None:
            cause = "this theory's loads turn along the span, so it must state a `kinetic` energy without x"
            raise InputError(cause, "type")
        for course in bar.courses:
            if course.parameter in inertia["parameters"]:
                name = self.parameter_names[course.parameter]
                raise InputError(f"{name} is in the kinetic energy, so it may change in steps only", "tapers")
        matrix = evaluated(self.formulas.inertia, (mass, rotary_inertia, *bar.parameters), "the kinetic energy").matrix
        if can_be_negative(matrix):
            raise InputError("the kinetic energy can be negative with these parameters")
        return matrix

    def displacement(self, name: str) -> int:
        if (known := spelt(name, self.displacement_names)) is None:
            raise InputError(unknown("displacement", name, self.displacement_names), "on")
        return self.displacement_names.index(known)


def can_be_negative(form: Sequence[float]) -> bool:
    """Of a quadratic form, given row by row."""
    matrix = np.reshape(form, (isqrt(len(form)), -1))
    diagonal = matrix.diagonal()
    if (diagonal < 0).any() or matrix[diagonal == 0].any():
        return True
    roots = np.sqrt(np.where(diagonal > 0, diagonal, 1.0))
    return bool(np.linalg.eigvalsh(matrix / roots / roots[:, None])[0] < _NEGATIVE)


def evaluated(formula: Callable[..., Any], inputs: Sequence[float], what: str) -> Any:
    try:
        result = formula(*inputs)
        if np.isrealobj(numbers := np.hstack(result)) and np.isfinite(numbers).all():
            return result
    except (ArithmeticError, ValueError, TypeError):
        pass
    raise InputError(f"{what} has no real, finite value with these parameters")
