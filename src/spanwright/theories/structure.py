"""The `[structure]` table of a user's theory: the keys of a layout, and the theory's own parameters."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Annotated, Any, ClassVar, Literal, Self

from pydantic import Field, create_model, model_validator

from ..core.system import Structure
from ..core.tapers import Tapered
from ..errors import InputError
from ..inputs import limits
from ..inputs.quantities import Quantity
from ..inputs.spec import Spec
from ..members.description import Generated
from ..members.keys import AnyStep, AnyTaper, attribute_name, field_of, rotary_key, with_keys
from ..members.parameters import key_of
from ..members.structure import Converted, Hinge, MemberStructure, PositionOrTable, Stretches, Support
from ..parts.description import GeneratedBridge
from ..parts.structure import with_theory
from ..systems import built_in_class
from ..units import Dimension
from .guesses import refuse_guesses

# A theory's own parameter of one of these names takes the place of the key.
_MASS_KEYS = {"mass", "point_masses", "damping", "rotary_inertia"}


class _FromFile(Structure):
    """`theory_imports` are the paths, from the file's folder, of the user's own modules that it used."""

    theory_file: ClassVar[Path]
    theory_imports: ClassVar[Sequence[str]]
    _build_as: ClassVar[Callable[[str], Generated]]

    def assumptions(self) -> list[str]:
        return [f"The theory is {self.type!r}, as stated in {self.theory_file.name}.", *super().assumptions()]

    def theories(self) -> list[Any]:
        return [type(self)]

    @classmethod
    def placed(cls, role: str) -> Generated:
        """Return the theory as a frame's member or a deck's girder. It is built when it is first needed."""
        return cls._build_as(role)

    @classmethod
    def reduced(cls, keys: dict[str, Any], table: Any = None, key: str = "") -> tuple[Any, ...]:
        """Return what `pickle` stores for this structure, or for another `table` whose `key` names the theory."""
        return _restored, (cls.theory_file, keys, table, key)

    def __reduce__(self) -> tuple[Any, ...]:
        """The class has no module to be imported from, so another process loads the theory again."""
        return self.reduced(self.to_dict())


class TheoryStructure(_FromFile, MemberStructure):
    """A parameter is one value or one per span; `supports` are one per span end."""

    built: ClassVar[Generated]
    sinks = False

    @model_validator(mode="after")
    def _needs_no_guess(self) -> Self:
        refuse_guesses(self)
        return self

    def generated(self) -> Generated:
        return self.built

    def method(self) -> str:
        return self.type

    def _shadowed(self) -> list[str]:
        return [name for name in self.built.parameter_names if name in _MASS_KEYS]

    def check_masses(self) -> None:
        if not self._shadowed():
            super().check_masses()

    def check_can_vibrate(self) -> None:
        for name in self._shadowed():
            raise InputError("is a parameter of this theory; for its modes, give that parameter another name", name)


def _restored(file: Path, keys: dict[str, Any], table: type[Spec] | None = None, key: str = "") -> Spec:
    from .loading import load_theory

    return table.from_dict(keys | {key: load_theory(file)}) if table else load_theory(file).from_dict(keys)


def _sprung_type(base: Any, theory: Generated, kinds: Sequence[str], usual: str) -> Any:
    """A support's or a hinge's table, with a key for a spring on each displacement."""
    choices: Any = tuple(kinds)
    keys: dict[str, Any] = {"type": (Literal[choices], usual)}
    for index, displacement in enumerate(theory.description["displacements"]):
        (force, lever), (_, length) = displacement["force"], displacement["dimension"]
        stiffness: Any = Annotated[float, Quantity(Dimension(2 * force - 1, lever - length), "positive")] | None
        if index in (0, theory.description["rotation"]):
            keys["rotational_spring" if index else "spring"] = stiffness, None
        else:
            keys[f"spring {index}"] = stiffness, Field(None, alias=f"spring_{displacement['name']}")
    return create_model(base.__name__, __base__=base, **keys)


def structure_type(
    theory: Generated | GeneratedBridge,
    file: Path,
    imports: Sequence[str],
    build_as: Callable[[str], Generated] | None = None,
) -> type[Structure]:
    structure: Any = _member_type(theory) if isinstance(theory, Generated) else _bridge_type(theory)
    structure.theory_file, structure.theory_imports = file, imports
    structure._build_as = build_as and staticmethod(build_as)
    return structure


def _bridge_type(theory: GeneratedBridge) -> Any:
    name: Any = theory.description["name"]
    layout: Any = built_in_class(theory.description["layout"])
    base: Any = create_model(layout.__name__, __base__=(_FromFile, layout), __doc__=layout.__doc__)
    return with_theory(base, theory, type=(Literal[name], name))


def _member_type(theory: Generated) -> Any:
    """The usual support is the first kind that holds anything, and the usual hinge the first release."""
    name: Any = theory.description["name"]
    parameters, supports = list(map(key_of, theory.description["parameters"])), theory.kernels.SUPPORTS
    taken = {*dir(TheoryStructure), *TheoryStructure.__class_vars__, *dir(Tapered), "start", "end"} - _MASS_KEYS
    attributes = [attribute_name(parameter.name, index, taken) for index, parameter in enumerate(parameters)]
    releases = list(theory.description["releases"]) or ["moment", "shear"]
    support = _sprung_type(Support, theory, list(supports), max(supports, key=lambda kind: bool(supports[kind])))
    hinge = _sprung_type(Hinge, theory, releases, releases[0])
    step: Any = with_keys(parameters, may_be_empty=True)(AnyStep)
    taper: Any = with_keys(parameters, may_be_empty=True)(AnyTaper)
    placed = Annotated[float | hinge, PositionOrTable(hinge)]  # type: ignore[valid-type]
    keys: dict[str, Any] = {
        "type": (Literal[name], name),
        "steps": (Stretches[Converted[step]], ()),
        "tapers": (Stretches[Converted[taper]], ()),
        "supports": (tuple[Converted[support], ...] | None, None),  # type: ignore[valid-type]
        "hinges": (tuple[placed, ...], Field((), max_length=limits.SPANS)),
    }
    keys |= rotary_key(theory.description)
    keys |= zip(attributes, map(field_of, parameters), strict=True)
    structure = create_model(
        name.title().replace("-", ""), __base__=TheoryStructure, __doc__=TheoryStructure.__doc__, **keys
    )
    structure.built, structure.parameter_keys, structure.attributes = theory, parameters, attributes
    structure.usual_support, structure.usual_hinge = support(), hinge
    return structure
