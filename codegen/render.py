"""Routines to the text of files."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from pprint import pformat

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from ..derivations.bridge import Bridge
from ..derivations.formula import Formula
from ..derivations.theory import Theory
from ..derivations.variation import primed
from .bridge import bridge_description, part_formula, part_terms
from .description import description, front_end_formulas
from .folding import WIDTH, folded
from .member import LIMITS, MemberKernels
from .names import with_safe_names
from .printer import FUNCTIONS, code
from .routine import Routine, routine

TEMPLATES = Path(__file__).parent / "templates"


def _sizes(fields: Mapping[str, object]) -> dict[str, int | None]:
    return {name: len(value) if isinstance(value, Sequence) else None for name, value in fields.items()}


def _flat(fields: Mapping[str, object]) -> dict[str, object]:
    flat: dict[str, object] = {}
    for name, value in fields.items():
        flat |= {f"{name}[{i}]": v for i, v in enumerate(value)} if isinstance(value, Sequence) else {name: value}
    return flat


@dataclass(frozen=True)
class Function:
    """A formula, ready to print.

    Attributes:
        sizes: of the outputs; None for a single number.
        arguments: the type of each argument of a compiled kernel, by name.
        packed: where each input that a struct holds is, such as `start.x`.
        taken: the sizes of the fields of each struct that it takes, by type.
    """

    name: str
    summary: str
    inputs: list[str]
    sizes: dict[str, int | None]
    body: Routine
    arguments: dict[str, str]
    packed: dict[str, str]
    taken: dict[str, dict[str, int | None]]

    @classmethod
    def of(cls, formula: Formula, few_divisions: bool = False) -> "Function":
        inputs, structs = [code(symbol) for symbol in formula.inputs], formula.structs.items()
        packed = {code(s): f"{name}.{field}" for name, struct in structs for field, s in _flat(struct.fields).items()}
        arguments = {name: struct.type for name, struct in structs}
        arguments |= {name: "double" for name in inputs if name not in packed}
        taken = {struct.type: _sizes(struct.fields) for _, struct in structs}
        body = routine(_flat(formula.outputs), few_divisions)
        return cls(formula.name, formula.summary, inputs, _sizes(formula.outputs), body, arguments, packed, taken)

    @property
    def result_type(self) -> str:
        return self.name.title().replace("_", "")

    def values(self, output: str) -> list[str]:
        return [value for target, value in self.body.results if target.partition("[")[0] == output]


def _prose(text: str) -> str:
    """On one line, and unable to end the comment or docstring that it stands in."""
    return " ".join(text.replace("\\", "/").replace('"', "'").split())


def _render(template: str, **context: object) -> str:
    environment = Environment(
        loader=FileSystemLoader(TEMPLATES),
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    environment.filters |= {"prose": _prose, "primed": primed}
    draft = environment.get_template(template).render(**context, math=[])
    used = [name for name in FUNCTIONS if any(f"{before}{name}(" in draft for before in " (*/-")]
    return folded(environment.get_template(template).render(**context, math=used))


def abi() -> str:
    """The declarations that the kernels of a member and the engine share."""
    return _render("abi.pxd.j2", limits=LIMITS, origin="codegen/member.py")


def member_module(theory: Theory, origin: str) -> str:
    return _render("member.pyx.j2", kernels=MemberKernels(theory), limits=LIMITS, origin=origin)


def description_module(theory: Theory, origin: str) -> str:
    described = pformat(description(theory), width=WIDTH, sort_dicts=False)
    return f"{python_formulas(front_end_formulas(with_safe_names(theory)), origin)}\n\nDESCRIPTION = {described}\n"


def bridge_module(bridge: Bridge, modules: Mapping[str, str], origin: str) -> str:
    """`modules` names the generated module of each member."""
    parts = part_terms(bridge)
    formulas = [part_formula(index, name, terms) for index, (name, terms) in enumerate(parts.items())]
    described = pformat(bridge_description(bridge, parts, modules), width=WIDTH, sort_dicts=False)
    return f"{python_formulas(formulas, origin)}\n\nDESCRIPTION = {described}\n"


def inline_wrappers(formulas: Mapping[str, Sequence[Formula]]) -> str:
    """The inline kernels of each derivation, by its name, as functions that Python can call."""
    modules = {name: [Function.of(f) for f in group] for name, group in formulas.items()}
    return _render("inline.pyx.j2", modules=modules, origin="derivations/")


def python_formulas(formulas: Sequence[Formula], origin: str) -> str:
    return _render("formulas.py.j2", functions=[Function.of(f) for f in formulas], origin=origin)


def inline_kernels(formulas: Sequence[Formula], origin: str) -> str:
    return _render("kernels.pxd.j2", functions=[Function.of(f, few_divisions=True) for f in formulas], origin=origin)
