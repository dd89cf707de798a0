"""The `[structure]` table of a user's theory: the layout of a beam, and the theory's own parameters."""

import keyword
from pathlib import Path
from typing import Annotated, Any, ClassVar, Literal, Self

from pydantic import BeforeValidator, Field, create_model, model_validator

from ..core.girders import Spans, Stretch, Support, as_table, layout_sketch, span_ends
from ..core.sketch import Sketch
from ..core.system import Structure, System
from ..errors import InputError
from ..inputs import limits
from ..inputs.quantities import OneOrMany, Position, Quantity
from ..units import Dimension
from .description import Built, Parameter
from .system import TheorySystem


class TheoryStructure(Structure):
    """A parameter is one value or one per span; `supports` are one per span end."""

    theory_file: ClassVar[Path]
    built: ClassVar[Built]
    attributes: ClassVar[list[str]]
    """The attribute that holds each parameter."""
    usual_support: ClassVar[Support]

    spans: Spans
    steps: tuple[Stretch, ...] = ()
    supports: tuple[Support, ...] | None = None
    hinges: tuple[Position, ...] = Field((), max_length=limits.SPANS)

    @model_validator(mode="after")
    def _fits_together(self) -> Self:
        if not self.built.rotates:
            springs = [i for i, support in enumerate(self.all_supports()) if support.rotational_spring]
            for key in ["hinges"] if self.hinges else [f"supports[{i}].rotational_spring" for i in springs]:
                raise InputError("this theory's sections have no rotation", key)
        self.described()
        return self

    def all_supports(self) -> tuple[Support, ...]:
        return (self.usual_support,) * (len(self.spans) + 1) if self.supports is None else self.supports

    def system(self) -> System:
        return TheorySystem(self)

    def sketch(self) -> Sketch:
        def marker(support: Support) -> str:
            held = support.flexibilities(self.built.kernels)
            if 0 not in held:
                return "roller" if held else "free"
            return "spring" if support.spring else "fixed" if held.get(1) == 0 else "pin"

        return layout_sketch(span_ends(self.spans), list(map(marker, self.all_supports())), self.hinges)

    def assumptions(self) -> list[str]:
        return [
            f"The girder follows the linear theory {self.type!r}, as stated in {self.theory_file.name}.",
            *self.built.description["assumptions"],
            "Supports and springs act both up and down: nothing lifts off.",
        ]

    def __reduce__(self) -> tuple[Any, ...]:
        """The class has no module to be imported from, so another process loads the theory again."""
        return _restored, (self.theory_file, self.to_dict())


def _restored(file: Path, data: dict[str, Any]) -> Structure:
    from .loading import load_theory

    return load_theory(file).from_dict(data)


def quantity(parameter: Parameter) -> Quantity:
    return Quantity(Dimension(*parameter["dimension"]), parameter["sign"])


def _attribute(name: str, index: int) -> str:
    """Its own name, unless Python or the classes here have a use for that."""
    taken = {*dir(TheoryStructure), *TheoryStructure.__class_vars__, *Stretch.model_fields}
    usable = name.isidentifier() and not keyword.iskeyword(name) and not name.startswith(("_", "model_"))
    return name if usable and name not in taken else f"parameter {index}"


def _support_type(built: Built) -> type[Support]:
    """The usual kind is the first that holds anything."""
    kinds: Any = tuple(built.kernels.SUPPORTS)
    keys: dict[str, Any] = {"type": (Literal[kinds], max(kinds, key=lambda kind: bool(built.kernels.SUPPORTS[kind])))}
    for key, powers in zip(("spring", "rotational_spring"), built.description["springs"], strict=False):
        keys[key] = Annotated[float, Quantity(Dimension(*powers), "positive")] | None, None
    return create_model("Support", __base__=Support, **keys)


def structure_type(built: Built, file: Path) -> type[Structure]:
    name: Any = built.description["name"]
    own: dict[str, Any] = {}
    named: Any = Literal[name], name
    stepped: dict[str, Any] = {}
    for index, parameter in enumerate(built.description["parameters"]):
        attribute, alias, default = _attribute(parameter["name"], index), parameter["name"], parameter["default"]
        number: Any = Annotated[float, quantity(parameter)]
        kind = number if parameter["varies"] == "bridge" else OneOrMany[number]
        own[attribute] = kind, Field(... if default is None else default, alias=alias, validate_default=True)
        if parameter["varies"] == "step":
            stepped[attribute] = number | None, Field(None, alias=alias)
    step: Any = create_model("Step", __base__=Stretch, **stepped)
    support: Any = _support_type(built)
    structure = create_model(
        name.title().replace("-", ""),
        __base__=TheoryStructure,
        __doc__=TheoryStructure.__doc__,
        type=named,
        steps=(tuple[step, ...], Field((), max_length=10 * limits.SPANS)),
        supports=(tuple[Annotated[support, BeforeValidator(as_table)], ...] | None, None),
        **own,
    )
    structure.theory_file, structure.built, structure.attributes = file, built, list(own)
    structure.usual_support = support()
    return structure
