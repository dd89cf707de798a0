"""What the evaluator needs of a theory beside its kernels: plain data, and a few formulas.

`spanwright.members.description` says what each key means.
"""

from typing import Any, Literal

from sympy import Derivative, Dummy, Expr, Matrix, Symbol, eye, sympify

from ..derivations.algebra import tidy
from ..derivations.buckling import energy_terms
from ..derivations.concavity import shape_of
from ..derivations.dimensions import dimension, powers
from ..derivations.formula import Formula
from ..derivations.member import Member
from ..derivations.placing import Joined, releases, rotation_index, takes_tendon
from ..derivations.redundants import work_formula
from ..derivations.relative import in_relative_fields, stored_strains
from ..derivations.tangent import Following
from ..derivations.theory import FORCE, LENGTH, Theory, mass, offset, rotary_inertia, x
from ..derivations.variation import guesses, primed
from ..errors import located

LOAD_TERMS = 11  # of a work equation's loads, as in the engine


def front_end_formulas(theory: Theory) -> list[Formula]:
    at_nodes, (theory, stated) = _at_nodes(theory), in_relative_fields(theory)
    member, stated = Member(theory), tidy(at_nodes * stated)
    found = [Formula("lever", "The loads' lever.", theory.parameters, {"lever": sympify(theory.lever)})]
    if isinstance(theory, Following):
        found.append(_bending(member))
    if stated != eye(member.half):
        summary = "The stated displacements in terms of the kernels', row by row."
        found.append(Formula("stated", summary, theory.parameters, {"factors": list(stated)}))
    if not member.inertia.has(x):
        named = {symbol: Symbol(symbol.name, nonnegative=True) for symbol in (mass, rotary_inertia)}
        inputs, matrix = (*named.values(), *member.parameters), list(member.inertia.xreplace(named))
        found.append(Formula("inertia", "The mass matrix of a unit of x, row by row.", inputs, {"matrix": matrix}))
    for index, work in enumerate(theory.work):
        with located(f"work.{work.name}.gap"):
            found.append(work_formula(f"work{index}", work, member, LOAD_TERMS))
    for parameter, form in energy_terms(member).items():
        name, summary = f"term{member.parameters.index(parameter)}", f"The part of the energy that holds {parameter}."
        found.append(Formula(name, summary, (x, *member.parameters), {"form": list(form)}))
    return found


def _at_nodes(theory: Theory) -> Matrix:
    """Return the displacements of a node (rows) in terms of those that the theory states."""
    marks = {d: Dummy() for d in Member(theory).displacements}
    held = theory.at_nodes if isinstance(theory, Joined) else {}
    return Matrix([held.get(d, d).xreplace(marks) for d in marks]).jacobian(list(marks.values()))


def _bending(member: Member) -> Formula:
    variables = [*member.displacements, *member.highest]
    index = variables.index(member.displacements[_rotation(member) or 0].diff(x))
    summary = "The stiffness against the rate of the rotation, where the member starts."
    return Formula("bending", summary, member.parameters, {"EI": member.stiffness[index, index].subs(x, 0)})


def _joints(member: Member) -> list[int]:
    theory = member.theory
    return [member.displacements.index(d) for d in theory.joints] if isinstance(theory, Joined) else [0, 1, 2]


def _rotation(member: Member) -> int | None:
    return _joints(member)[1] if isinstance(member.theory, Joined) else rotation_index(member)


def description(theory: Theory) -> dict[str, Any]:
    member = Member(theory)
    relative, stated = in_relative_fields(theory)
    compiled = Member(relative)
    rotation, terms = _rotation(member), energy_terms(compiled)
    driven = {symbol.name: member.parameters.index(symbol) for symbol in theory.redundants_in_energy}
    second_rates = (
        member.stiffness.diff(a, b) for a in theory.redundants_in_energy for b in theory.redundants_in_energy
    )
    return {
        "name": theory.name,
        "parameters": [_parameter(symbol, compiled, stated, terms.get(symbol)) for symbol in theory.parameters],
        "effects": {name: powers(dimension(effect, theory)) for name, effect in theory.effects.items()},
        "shapes": _shapes(member),
        "displacements": [_displacement(member, i, i == rotation) for i in range(member.half)],
        "relative": {i: primed(d) for i, d in enumerate(compiled.displacements) if d != member.displacements[i]},
        "loses_digits": bool(list(stored_strains(compiled))),
        "rotation": rotation,
        "releases": {kind: list(map(member.displacements.index, freed)) for kind, freed in releases(member).items()},
        "joints": _joints(member)[: member.half],
        "directions": {name: bool(under.has(offset)) for name, under in theory.under_loads.items()},
        "redundants": [
            {
                "name": w.name,
                "dimension": powers(_force_on(w.gap, theory)),
                "per": w.per,
                "parameter": driven.get(w.name),
            }
            for w in theory.work
        ],
        "affine": not any(any(tidy(rate)) for rate in second_rates),
        "inertia": _inertia(compiled),
        "takes_curvature": theory.imposed is not None,
        "takes_strain": theory.strain is not None,
        "takes_tendon": takes_tendon(member),
        "assumptions": list(theory.assumptions),
    } | _guesses(theory)


def _guesses(theory: Theory) -> dict[str, Any]:
    """Only a theory that is stated by an `equation` has any. `spanwright.theories.guesses` reads them."""
    found = [
        {
            "displacements": [guess.lower, guess.higher],
            "parameters": [index for index, symbol in enumerate(theory.parameters) if guess.coefficient.has(symbol)],
            "force": str(guess.force.xreplace({d: Symbol(primed(d)) for d in guess.force.atoms(Derivative)})),
        }
        for guess in guesses(theory)
    ]
    return {"guesses": found} if found else {}


def _shapes(member: Member) -> dict[str, Any]:
    found = {name: shape_of(member, effect) for name, effect in member.theory.effects.items()}
    return {name: (shape[0], [*map(member.parameters.index, shape[1])]) for name, shape in found.items() if shape}


def _inertia(member: Member) -> dict[str, Any] | None:
    if member.inertia.has(x):
        return None
    held = [index for index, parameter in enumerate(member.parameters) if member.inertia.has(parameter)]
    return {"parameters": held, "rotary": bool(member.inertia.has(rotary_inertia))}


def _force_on(displacement: Expr, theory: Theory) -> Expr:
    return FORCE * LENGTH / dimension(displacement, theory)


def _displacement(member: Member, index: int, is_rotation: bool) -> dict[str, Any]:
    displacement, theory = member.displacements[index], member.theory
    is_field = displacement in theory.fields
    return {
        "name": "rotation" if is_rotation and not is_field else primed(displacement).replace("'", "_x"),
        "is_field": is_field,
        "dimension": powers(dimension(displacement, theory)),
        "force": powers(_force_on(displacement, theory)),
    }


def _parameter(symbol: Symbol, member: Member, stated: Matrix, term: Matrix | None) -> dict[str, Any]:
    theory = member.theory
    derivatives = [i for i, d in enumerate([*member.displacements, *member.highest]) if d not in theory.fields]
    if term is None:
        buckles = None
    elif theory.buckling:
        buckles = "always"
    else:
        buckles = "as a force" if any(any(term[i, :]) for i in derivatives) else "as a spring"
    return {
        "name": symbol.name,
        "dimension": powers(theory.dimensions[symbol]),
        "sign": sign_of(symbol),
        "default": float(theory.defaults[symbol]) if symbol in theory.defaults else None,
        "varies": _how_finely(symbol, member, stated),
        "buckles": buckles,
    }


def sign_of(symbol: Symbol) -> Literal["any", "positive", "not negative"]:
    return "positive" if symbol.is_positive else "not negative" if symbol.is_nonnegative else "any"


def _how_finely(symbol: Symbol, member: Member, stated: Matrix) -> str:
    """A relative field, or an effect such as w''', would hold a taper's own slope, which the kernels do not know."""
    theory = member.theory
    if sympify(theory.lever).has(symbol):
        return "bridge"
    if Matrix([[w.gap, w.flexibility, w.least or 0] for w in theory.work]).has(symbol):
        return "span"
    high = [i for i, effect in enumerate(theory.effects.values()) if member.exceeds_energy(effect)]
    return "step" if stated.has(symbol) or any(member.effects[i, :].has(symbol) for i in high) else "taper"
