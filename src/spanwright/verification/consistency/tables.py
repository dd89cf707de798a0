"""Numeric claims about the tables that a theory's compiled kernels fill from its parameters."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

import numpy as np
from sympy import Matrix

from ...core.network import ON_DISLOCATION, ON_FORCE, ON_SHARES
from ...derivations.claim import Claim
from ...derivations.theory import x
from ...engine.inspection import CompiledKernels
from ..outcomes import Disagreement
from ..sampling import Reference, precisely
from .member import driven_parameters
from .specimens import Specimens, Tables, compiled_entries, entries


def _same_interface(specimens: Specimens) -> bool:
    member, theory, kernels = specimens.member, specimens.member.theory, specimens.kernels
    varies = any(table.has(x) for table in [*specimens.equation.values(), member.stiffness])
    derived = {
        "DISPLACEMENT_COUNT": member.half,
        "PARAMETER_NAMES": [p.name for p in member.parameters],
        "VARIES": varies,
        "DRIVEN": list(map(member.parameters.index, driven_parameters(member))),
        "EFFECT_NAMES": list(theory.effects),
        "SUPPORTS": {kind: tuple(map(member.displacements.index, held)) for kind, held in theory.supports.items()},
    }
    for name, value in derived.items():
        if getattr(kernels, name) != value:
            raise Disagreement(f"{name} is {getattr(kernels, name)} and should be {value}")
    sizes = member.order, len(member.parameters), len(theory.effects), varies
    return bool(CompiledKernels(kernels, ()).sizes == sizes)


@precisely
def agree(specimens: Specimens, tables: Tables, call: Callable[[CompiledKernels], Mapping[str, Any]]) -> bool:
    """At each point where the expressions are real and finite. What they leave out must be zero."""
    reference, tried = Reference(specimens.symbols, entries(tables), may_cancel=True), 0
    for point in specimens.points:
        got = dict.fromkeys(reference.names, 0.0) | compiled_entries(call(specimens.compiled(point)))
        if not reference.check(point, got):
            continue
        tried += 1
        for name in list(got)[len(reference.names) :]:
            raise Disagreement(f"{name} is {got[name]!r} and should be 0, at {specimens.where(point)}")
    if not tried:
        raise Disagreement("its expressions are real and finite at no point of the grid")
    return True


def has_equation(specimens: Specimens) -> bool:
    return agree(specimens, specimens.equation, CompiledKernels.equation)


def _moduli(specimens: Specimens) -> bool:
    tables = {"flexibilities": specimens.member.flexibilities, "others": specimens.member.moduli}
    return agree(specimens, {name: Matrix([row]) for name, row in tables.items()}, CompiledKernels.moduli)


def _effects(specimens: Specimens) -> bool:
    rows = specimens.member.effects
    return agree(specimens, {"effect": rows}, lambda at: {"effect": list(map(at.effect, range(rows.rows)))})


def _jumps(specimens: Specimens) -> bool:
    member, jumps = specimens.member, specimens.member.jumps.T
    tables = {"dislocation": jumps[: member.half, :], "force": jumps[member.half :, :]}
    tables["load"] = member.shares * tables["force"]
    first = dict(zip(tables, (ON_DISLOCATION, ON_FORCE, ON_SHARES), strict=True))
    return agree(
        specimens,
        tables,
        lambda at: {name: [at.jump(first[name] + i) for i in range(t.rows)] for name, t in tables.items()},
    )


def _reciprocal(specimens: Specimens) -> bool:
    units, table = np.eye(specimens.member.order).tolist(), specimens.member.reciprocity.T
    return agree(specimens, {"reciprocal": table}, lambda at: {"reciprocal": list(map(at.reciprocal, units))})


def _energy_rates(specimens: Specimens) -> bool:
    member = specimens.member
    driven = {f"by {p}": member.parameters.index(p) for p in driven_parameters(member)}
    tables = {name: member.energy_rate(member.parameters[i]) for name, i in driven.items()}
    return agree(specimens, tables, lambda at: {name: at.energy_rate(i) for name, i in driven.items()})


def _effect_rates(specimens: Specimens) -> bool:
    member, effects = specimens.member, range(specimens.member.effects.rows)
    driven = {f"by {p}": member.parameters.index(p) for p in driven_parameters(member)}
    tables = {name: member.effect_rates(member.parameters[i]) for name, i in driven.items()}
    return agree(
        specimens, tables, lambda at: {name: [at.effect_rate(i, e) for e in effects] for name, i in driven.items()}
    )


def table_claims(specimens: Specimens) -> list[Claim]:
    kernels = {
        "equation": has_equation,
        "moduli": _moduli,
        "effect": _effects,
        "jump": _jumps,
        "reciprocal": _reciprocal,
    }
    if driven_parameters(specimens.member):
        kernels |= {"energy_rate": _energy_rates, "effect_rate": _effect_rates}
    checks = {
        "The compiled module has the theory's order, parameters, effects and supports": _same_interface,
        **{f"Compiled `{name}` equals its expressions on a log grid": check for name, check in kernels.items()},
    }
    topic = specimens.member.theory.name
    return [Claim(topic, statement, "numeric", partial(check, specimens)) for statement, check in checks.items()]
