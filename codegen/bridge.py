"""A bridge's parts as functions of their numbers, with the tables that say where each result belongs.

`spanwright.core.parts` reads them.
"""

from collections.abc import Mapping
from typing import Any

from sympy import Expr, Matrix, Symbol, sympify

from ..derivations.algebra import tidy
from ..derivations.bridge import Bridge
from ..derivations.dimensions import powers
from ..derivations.formula import Formula
from ..derivations.parts import PartTerms
from ..errors import located
from .description import sign_of
from .names import safe_symbols


def part_terms(bridge: Bridge) -> dict[str, PartTerms]:
    found = {}
    for name, part in bridge.parts.items():
        with located(f"parts.{name}"):
            found[name] = PartTerms(part, bridge)
    return found


def part_formula(index: int, name: str, terms: PartTerms) -> Formula:
    outputs: dict[str, list[Expr]] = {
        "terms": [term.size for term in terms.terms],
        "points": [position for _, position in terms.points],
        "spreads": [value for s in terms.spreads for value in (s.start, s.end, *s.coefficients)],
        "additions": [addition.size for addition in terms.additions],
        "impositions": [value for i in terms.impositions for value in (i.position or 0, i.size)],
        "values": [sympify(value).doit() for value in terms.part.values.values()],
    }
    renamed = safe_symbols(terms.numbers())
    inputs = [renamed.get(symbol, symbol) for symbol in terms.numbers()]
    outputs = {key: [sympify(value).xreplace(renamed) for value in values] for key, values in outputs.items()}
    return Formula(f"part{index}", f"The part {name}.", inputs, outputs)


def _part_description(terms: PartTerms) -> dict[str, Any]:
    def name(symbol: Symbol | None) -> str | None:
        return None if symbol is None else symbol.name

    sizes = {(t.row, t.cause, t.factor): t.size for t in terms.terms if t.cause not in terms.imposed}
    differences = [size - sizes.get((cause, row, factor), 0) for (row, cause, factor), size in sizes.items()]
    return {
        "along": terms.part.along,
        "numbers": [symbol.name for symbol in terms.numbers()],
        "forces": [force.name for force in terms.forces],
        "joints": [joint.name for joint in terms.joints],
        "points": [(symbol.name, displacement) for (displacement, _), symbol in terms.points.items()],
        "terms": [(t.row.name, t.cause.name, name(t.factor)) for t in terms.terms],
        "spreads": [(s.cause.name, s.displacement, len(s.coefficients)) for s in terms.spreads],
        "additions": [(a.parameter.name, name(a.force)) for a in terms.additions],
        "impositions": [(i.cause.name, i.entry, i.position is not None) for i in terms.impositions],
        "values": list(terms.part.values),
        "symmetric": not any(tidy(Matrix(differences))),
    }


def bridge_description(bridge: Bridge, parts: Mapping[str, PartTerms], modules: Mapping[str, str]) -> dict[str, Any]:
    """`modules` names the generated module of each member."""
    return {
        "name": bridge.name,
        "layout": bridge.layout,
        "members": dict(modules),
        "parameters": [
            {
                "name": symbol.name,
                "dimension": powers(bridge.dimensions[symbol]),
                "sign": sign_of(symbol),
                "default": float(bridge.defaults[symbol]) if symbol in bridge.defaults else None,
                "varies": "bridge",
                "buckles": None,
            }
            for symbol in bridge.parameters
        ],
        "parts": {name: _part_description(terms) for name, terms in parts.items()},
        "assumptions": list(bridge.assumptions),
    }
