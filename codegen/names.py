"""A theory may call its symbols anything. Derivations and templates have names of their own."""

import re
from collections.abc import Sequence
from dataclasses import replace

from sympy import Symbol

from ..derivations.relative import in_relative_fields
from ..derivations.theory import Theory
from .printer import identifier

# Ours are words in lower case, or longer than these, and none ends in an underscore.
_SAFE = re.compile(r"(?!(A|B|D|IF|DEF)$)[A-Z]\w{0,2}|k|[A-Za-z]\w*_", re.ASCII)


def as_compiled(theory: Theory) -> Theory:
    """The theory that the kernels hold: in safe names, and in relative fields."""
    return in_relative_fields(with_safe_names(theory))[0]


def safe_symbols(symbols: Sequence[Symbol]) -> dict[Symbol, Symbol]:
    """Where a name could be one of ours, or a keyword, it gains an underscore."""
    taken, renamed = {symbol.name for symbol in symbols}, {}
    for symbol in symbols:
        if not _SAFE.fullmatch(symbol.name):
            name = f"{identifier(symbol.name).strip('_')}_"
            name = name if name[0].isalpha() else f"p{name}"
            while name in taken:
                name += "_"
            taken.add(name)
            renamed[symbol] = Symbol(name, **symbol.assumptions0)
    return renamed


def with_safe_names(theory: Theory) -> Theory:
    renamed = safe_symbols(
        [*theory.parameters, *theory.redundants_in_energy, *filter(None, [theory.imposed]), *theory.pure_strains]
    )
    forces = {old.name: new.name for old, new in renamed.items() if old in theory.redundants_in_energy}
    theory = theory.rewritten(lambda expression: expression.xreplace(renamed))
    return replace(theory, work=[replace(work, name=forces.get(work.name, work.name)) for work in theory.work])
