"""What a `Bridge` must be for a layout to serve it, and what to tell its author when it is not."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from sympy import Expr, Symbol, sympify
from sympy.core.function import AppliedUndef

from ..codegen.bridge import part_terms
from ..derivations.bridge import Bridge, Part
from ..derivations.dimensions import dimension, powers
from ..derivations.parts import expressions_of
from ..derivations.relative import in_relative_fields
from ..derivations.theory import FORCE, LENGTH, Theory, Work, span, x
from ..derivations.variation import guesses
from ..errors import InputError, located, unknown
from ..generation import built_in_members
from ..parts.structure import BridgeStructure
from ..systems import built_in_class, structure_types
from .checks import check_defaults, check_shapes, checked, require, require_word

_SHAPES = {
    "members": (Mapping, Theory, 'a dict of theories, such as {"girder": GIRDER}'),
    "parts": (Mapping, Part, "a dict of Part"),
    "joints": (Sequence, Symbol, "a list of symbols"),
    "imposed": (Sequence, Symbol, "a list of symbols"),
    "parameters": (Sequence, Symbol, "a list of symbols"),
    "dimensions": (Mapping, Expr | int, "a dict of dimensions, such as {EA: FORCE}"),
    "defaults": (Mapping, float | int | Expr, "a dict of numbers"),
    "assumptions": (Sequence, str, "a list of sentences"),
}
_PART_SHAPES = {
    "work": (Sequence, Work, "a list of Work"),
    "adds": (Mapping, Expr | int | float, "a dict of expressions, such as {N: pull}"),
    "imposes": (Mapping, Expr, "a dict of expressions"),
    "values": (Mapping, Expr | int | float, "a dict of expressions"),
}


def checked_bridge(bridge: Bridge) -> Bridge:
    check_shapes(bridge, _SHAPES)
    require_word(bridge.name, "name")
    layouts = [name for name in structure_types() if issubclass(built_in_class(name), BridgeStructure)]
    require(bridge.layout in layouts, unknown("layout", bridge.layout, layouts), "layout")
    require(bridge.members, "must not be empty", "members")
    members = {theory: _checked_member(name, theory) for name, theory in bridge.members.items()}
    bridge = replace(bridge, members={name: members[theory] for name, theory in bridge.members.items()})
    for symbol in (*bridge.parameters, *bridge.defaults):
        require(symbol in bridge.parameters, f"{symbol} is not among the `parameters`", "defaults")
        require(symbol in bridge.dimensions, f"has none for {symbol}", "dimensions")
    for symbol, given in bridge.dimensions.items():
        with located(f"dimensions.{symbol}"):
            powers(given)
    check_defaults(bridge.defaults)
    for name, part in bridge.parts.items():
        with located(f"parts.{name}"):
            check_shapes(part, _PART_SHAPES)
            require(part.along is None or part.along in bridge.members, unknown("member", part.along, bridge.members))
            _check_symbols(part, bridge)
            check_dimensions(part, bridge)
    part_terms(bridge)
    return bridge


def _checked_member(name: str, theory: Theory) -> Theory:
    if theory in built_in_members():
        return theory
    with located(f"members.{name}"):
        theory = checked(theory)
        require(not theory.work, "belong in a part that lies along this member", "work")
        require(not any(guesses(theory)), "does not fix the forces at an end; state the `energy` instead", "equation")
        is_relative = in_relative_fields(theory)[0] is not theory
        require(not is_relative, "couples its fields by their difference; make that a field of its own", "energy")
    return theory


def _known(part: Part, bridge: Bridge) -> Theory:
    """A theory that knows the dimension of everything in the part."""
    member = bridge.members[part.along or next(iter(bridge.members))]
    return replace(member, dimensions={**member.dimensions, **bridge.dimensions})


def _check_symbols(part: Part, bridge: Bridge) -> None:
    known, used = _known(part, bridge), expressions_of(part)
    names = [symbol.name for symbol in used.free_symbols]
    for symbol in sorted(used.free_symbols - {x, span, known.imposed, known.strain}, key=str):
        require(names.count(symbol.name) == 1, f"two different symbols are called {symbol}; make it once")
        require(symbol in known.dimensions, f"{symbol} has no dimension; list it in `parameters` and in `dimensions`")
    fields = {unknown.func for unknown in known.fields} if part.along else set()
    for stray in sorted({f.func for f in used.atoms(AppliedUndef)} - fields, key=str):
        raise InputError(f"{stray} is not a field of the member that the part lies `along`")
    for parameter in part.adds:
        require(part.along and parameter in known.parameters, f"{parameter} is not a parameter of its member", "adds")
    require(part.along or not part.imposes, "needs a member to lie `along`", "imposes")


def check_dimensions(part: Part, bridge: Bridge) -> None:
    known, by_name = _known(part, bridge), {symbol.name: size for symbol, size in bridge.dimensions.items()}
    wanted: dict[str, tuple[Expr, Expr | None]] = {"energy": (part.energy, FORCE * LENGTH)}
    for work in part.work:
        require(work.name in by_name, f"has none for the force {work.name}", "dimensions")
        gap = FORCE * LENGTH / by_name[work.name]
        wanted[f"work.{work.name}.gap"] = work.gap, gap
        wanted[f"work.{work.name}.flexibility"] = work.flexibility, gap / by_name[work.name]
    for key, pairs in (("adds", part.adds), ("imposes", part.imposes)):
        wanted |= {f"{key}.{place}": (size, dimension(place, known)) for place, size in pairs.items()}
    wanted |= {f"values.{name}": (value, None) for name, value in part.values.items()}
    for key, (expression, expected) in wanted.items():
        if sympify(expression) != 0:
            with located(key):
                found = dimension(expression, known)
                require(expected in (None, found), f"has the dimension {found}, but must have {expected}")
