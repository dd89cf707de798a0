"""The keys that `beam`, `curved` and users' theories share: spans, supports, hinges, steps and tapers."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Annotated, Any, ClassVar, Literal, Self, TypeVar

from pydantic import BeforeValidator, Field, GetCoreSchemaHandler, model_validator
from pydantic_core import CoreSchema, core_schema

from ..core.girders import Spans, Stretch
from ..core.masses import MassiveGirder
from ..core.network import Bar
from ..core.sketch import Sketch
from ..core.system import System
from ..errors import InputError
from ..inputs import limits
from ..inputs.quantities import OneOrMany, Position, Quantity, each
from ..inputs.spec import Spec
from ..units import INTENSITY, MOMENT, Dimension
from .cross_sections import TakesCrossSection
from .description import Generated
from .profile import by_part, stretches
from .system import MemberSystem
from .tendons import Arc, no_tendon

NO_LIFTING = "Supports, springs and any foundation act both up and down: nothing lifts off."
T = TypeVar("T")
Stretches = Annotated[tuple[T, ...], Field(max_length=10 * limits.SPANS)]
RotaryInertia = OneOrMany[Annotated[float, Quantity(Dimension(1, 0, 2), "not negative")]]


class Sprung(Spec):
    """`spring` acts on the theory's first displacement, `rotational_spring` on its rotation, and `spring_NAME`,
    where a subclass has it, on the displacement of that name."""

    type: str
    spring: Annotated[float, Quantity(INTENSITY, "positive")] | None = None
    rotational_spring: Annotated[float, Quantity(MOMENT, "positive")] | None = None

    def springs(self, theory: Generated) -> dict[int, tuple[str, float]]:
        """The key and the stiffness of each, by displacement."""
        found = {}
        for attribute, stiffness in vars(self).items():
            if "spring" not in attribute or stiffness is None:
                continue
            key = self.__pydantic_fields__[attribute].alias or attribute
            if key == "rotational_spring":
                if (index := theory.description["rotation"]) is None:
                    raise InputError("this theory's sections have no rotation, or several", key)
            else:
                index = 0 if key == "spring" else theory.displacement(key.removeprefix("spring_"))
            found[index] = key, stiffness
        return found


class Support(Sprung):
    """A support of a beam. A spring takes the place of the rigid restraint.

    Attributes:
        type: "pin" restrains the deflection, "fixed" also the rotation, and "free" neither.
        spring: the vertical stiffness, in force/length.
        rotational_spring: the rotational stiffness, in force length per radian.
    """

    type: Literal["pin", "fixed", "free"] = "pin"

    def flexibilities(self, theory: Generated) -> dict[int, float]:
        """Of each displacement that it holds, by index."""
        springs = {index: 1 / stiffness for index, (_, stiffness) in self.springs(theory).items()}
        return dict.fromkeys(theory.kernels.SUPPORTS[self.type], 0.0) | springs


class Hinge(Sprung):
    """An internal hinge, or a shear release, in a girder.

    Attributes:
        at: its position.
        type: the force that it releases, "moment" or "shear".
        rotational_spring: joins the two sides of a moment hinge, in force length per radian.
        spring: joins the two sides of a shear release, in force/length.
    """

    type: Literal["moment", "shear"] = "moment"
    at: Position


def as_table(value: Any) -> Any:
    """A kind stands for a table that has only its `type`; a part made for another structure, for its keys."""
    if isinstance(value, Spec):
        return value.to_dict()
    return {"type": value} if isinstance(value, str) else value


Converted = Annotated[T, BeforeValidator(as_table)]


class PositionOrTable:
    """Marks a hinge, which is a position or a table."""

    def __init__(self, table: type[Spec]) -> None:
        self.table = table

    def __get_pydantic_core_schema__(self, source: Any, handler: GetCoreSchemaHandler) -> CoreSchema:
        position = handler.generate_schema(Position)
        choices = {"position": position, "table": handler.generate_schema(Converted[self.table])}  # type: ignore[misc, name-defined]
        return core_schema.tagged_union_schema(
            choices, lambda value: "table" if isinstance(value, dict | Spec) else "position"
        )


class MemberStructure(MassiveGirder, TakesCrossSection):
    """A parameter is one value or one per span; `supports` are one per span end."""

    attributes: ClassVar[Sequence[str]]
    """The attribute that holds each of its `parameter_keys`."""
    usual_support: ClassVar[Support]
    usual_hinge: ClassVar[type[Hinge]] = Hinge
    jumps_at_breaks: ClassVar[bool] = True
    """Whether it has effects that may jump wherever a parameter does, unlike the forces of a section."""

    spans: Spans
    if TYPE_CHECKING:  # each type declares these with its own tables
        steps: tuple[Stretch, ...] = ()
        tapers: tuple[Stretch, ...] = ()
        supports: tuple[Support, ...] | None = None
        hinges: tuple[float | Hinge, ...] = ()

    @model_validator(mode="after")
    def _fits_together(self) -> Self:
        self.described()
        self.check_masses()
        return self

    def generated(self) -> Generated:
        raise NotImplementedError

    def arcs_for_tendons(self) -> list[Arc]:
        """Return the stretches where it is curved in plan."""
        if not self.generated().description["takes_tendon"]:
            raise no_tendon()
        return []

    def method(self) -> str:
        """What results call its theory."""
        return "linear"

    def enveloped(self) -> Sequence[str]:
        """The fields that an envelope includes unasked."""
        return list(self.generated().effects)

    def parameters_by_span(self) -> list[dict[str, float]]:
        return by_part(self, self.parameter_keys, len(self.spans))

    def by_span(self) -> list[tuple[float, ...]]:
        """Return each span's parameters in the theory's order."""
        return [tuple(row.values()) for row in self.parameters_by_span()]

    def changes(self) -> list[tuple[str, Stretch]]:
        return list(stretches(steps=self.steps, tapers=self.tapers))

    def _rotary_inertias(self) -> tuple[float, ...]:
        """Only a theory whose kinetic energy has one has the key."""
        return vars(self).get("rotary_inertia") or (0.0,)

    def check_masses(self) -> None:
        super().check_masses()
        each(self._rotary_inertias(), len(self.spans), "rotary_inertia")

    def mass_matrix(self, system: System, bar: Bar, mass: float, span: int | None) -> Sequence[float]:
        rotary = self._rotary_inertias()
        return self.generated().inertia(bar, mass, 0.0 if span is None else rotary[span % len(rotary)])

    def all_supports(self) -> tuple[Support, ...]:
        return (self.usual_support,) * (len(self.spans) + 1) if self.supports is None else self.supports

    def all_hinges(self) -> list[Hinge]:
        return [h if isinstance(h, Hinge) else self.usual_hinge.model_construct(at=h) for h in self.hinges]

    def system(self) -> System:
        if any(redundant["parameter"] is not None for redundant in self.generated().description["redundants"]):
            from .nonlinear import NonlinearMemberSystem

            return NonlinearMemberSystem(self)
        return MemberSystem(self)

    def sketch(self) -> Sketch:
        from .drawing import elevation, support_kind

        theory = self.generated()
        supports = [(support_kind(s, theory), bool(s.rotational_spring)) for s in self.all_supports()]
        return elevation(self, supports, self.all_hinges())

    def assumptions(self) -> list[str]:
        return [*self.generated().description["assumptions"], NO_LIFTING]
