"""A table that may name a user's theory for its member: a frame's member, or a deck for its girders."""

from collections.abc import Collection, Mapping
from functools import cache, partial
from typing import Annotated, Any, ClassVar, Literal, Self

from pydantic import BeforeValidator, Field

from ..core.offered import name_of, offered
from ..errors import InputError, located, shown, spelt
from ..inputs.spec import entry, vocabulary
from .cross_sections import TakesCrossSection
from .description import Generated
from .keys import attribute_name, extended, field_of, with_keys
from .parameters import built_in_keys
from .structure import Converted, Stretches


class TakesTheory(TakesCrossSection):
    """With a theory, the table is of a subclass that has the theory's parameters as keys, in steps and tapers too.

    A class that derives from it states the key that names the theory, the member's role in `derivations/placing.py`,
    the parameters that its structure lays out, and the classes of its steps and tapers.
    """

    _theory_key: ClassVar[str]
    _role: ClassVar[str]
    _laid_out: ClassVar[Collection[str]] = ()
    _stretches: ClassVar[tuple[Any, Any]]

    own_theory: ClassVar[Any] = None
    """What `load_theory` made of the theory's file, or None for the built-in member."""

    @classmethod
    def _class_for(cls, data: Any) -> type[Self]:
        if cls.own_theory or not isinstance(data, Mapping) or (given := entry(data, cls._theory_key)) is None:
            return cls
        with located(cls._theory_key):
            return _with_theory(cls, given if hasattr(given, "theory_file") else _named(given))

    @classmethod
    def placed_theory(cls) -> Generated:
        return cls.own_theory.placed(cls._role)

    @classmethod
    def takes_tendons(cls) -> bool:
        return cls.own_theory is None or cls.own_theory.built.description["takes_tendon"]

    def __reduce_ex__(self, protocol: Any) -> Any:
        """The subclass has no module to be imported from, so another process loads the theory again."""
        if self.own_theory is None:
            return super().__reduce_ex__(protocol)
        return self.own_theory.reduced(self.to_dict(), type(self).__base__, self._theory_key)


def _named(given: object) -> Any:
    if (name := spelt(given, offered())) is None:
        choices = f"the theories given are {', '.join(offered())}" if offered() else "give its file with --theory"
        raise InputError(f"no theory is called {shown(given)}; {choices}")
    return offered()[name]


def _refuse(theory: str, value: Any) -> None:
    if value is not None:
        raise InputError(f"is no parameter of the theory {theory!r}, whose own take its place")


def _as_name(value: Any) -> Any:
    return name_of(value) if hasattr(value, "theory_file") else value


@cache
def _with_theory(table: Any, theory: Any) -> Any:
    name: Any = name_of(theory)
    own, replaced = theory.parameter_keys, {key.name for key in table.parameter_keys}
    placed = theory.placed(table._role).description
    # In a role, a parameter may vary less finely than in a girder.
    own = [key._replace(varies=parameter["varies"]) for key, parameter in zip(own, placed["parameters"], strict=False)]
    added = built_in_keys(placed, [*table._laid_out, *(key.parameter for key in own)])
    replaced -= {key.name for key in added}
    fields: dict[str, Any] = dict.fromkeys(replaced, (Annotated[None, BeforeValidator(partial(_refuse, name))], None))
    for index, key in enumerate(own):
        if key.name in vocabulary(table).keys and key.name not in replaced:
            raise InputError(f"the theory's parameter {key.name} is a key here already; choose another name for it")
        fields[key.name if key.name in replaced else attribute_name(key.name, index, dir(table))] = field_of(key)
    for plural, built_in in zip(("steps", "tapers"), table._stretches, strict=True):
        stretch: Any = with_keys([*own, *added])(built_in.__base__)
        fields[plural] = Stretches[Converted[stretch]], ()
    fields[table._theory_key] = Annotated[Literal[name], BeforeValidator(_as_name)], Field()
    subclass = extended(table, fields)
    subclass.own_theory, subclass.parameter_keys = theory, [*own, *added]
    return subclass
