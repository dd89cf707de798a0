"""A derived result in the form that the generator takes."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from sympy import Expr, Symbol, flatten


@dataclass(frozen=True)
class Struct:
    """Inputs that a compiled kernel takes as one argument. A field is one symbol or a sequence of them.

    A struct that is named like another kernel's result, `PatchWork` for `patch_work`, is that result.
    """

    type: str
    fields: Mapping[str, Symbol | Sequence[Symbol]]

    @property
    def symbols(self) -> list[Symbol]:
        return list(flatten(self.fields.values()))


@dataclass(frozen=True)
class Formula:
    """Related outputs of the same inputs. An output is one expression or a sequence of them."""

    name: str
    summary: str
    inputs: Sequence[Symbol]
    outputs: Mapping[str, Expr | Sequence[Expr]]
    structs: Mapping[str, Struct] = field(default_factory=dict)
    """By the argument's name. A compiled kernel takes these first, and then the inputs that none of them holds."""

    @classmethod
    def on_structs(
        cls,
        name: str,
        summary: str,
        structs: Mapping[str, Struct],
        others: Sequence[Symbol],
        outputs: Mapping[str, Expr | Sequence[Expr]],
    ) -> "Formula":
        inputs = [*(symbol for struct in structs.values() for symbol in struct.symbols), *others]
        return cls(name, summary, inputs, outputs, structs)
