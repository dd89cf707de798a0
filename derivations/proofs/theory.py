"""What must hold for any theory, whatever its fields. Each identity is checked from the energy itself."""

from collections.abc import Callable, Sequence
from functools import partial

from sympy import Dummy, Expr, Matrix, eye, zeros

from ..claim import Claim
from ..segment import Segment, applied, psi
from ..theory import FORCE, LENGTH, field, q, x
from .dimensions import Dimensions
from .zero import equals, vanishes


def _others(segment: Segment, mark: str) -> dict[Expr, Expr]:
    """A second, unrelated set of fields."""
    return {f: field(f"{f.func} {mark}") for f in segment.theory.fields}


def _put(expressions: Sequence[Expr], fields: dict[Expr, Expr]) -> Matrix:
    return Matrix([e.subs(fields, simultaneous=True).doit() for e in expressions])


def first_variation(energy: Expr, variations: dict[Expr, Expr]) -> Expr:
    """By its definition, with no integration by parts."""
    step = Dummy("step", real=True)
    return _put([energy], {f: f + step * v for f, v in variations.items()})[0].diff(step).subs(step, 0)


def _stationary(segment: Segment) -> bool:
    variations = _others(segment, "varied")
    inside = Matrix(segment.equations).dot(Matrix(list(variations.values())))
    at_section = Matrix(segment.forces).dot(_put(segment.displacements, variations))
    return vanishes(first_variation(segment.theory.energy, variations) - inside - at_section.diff(x))


def _potential_solves(segment: Segment) -> bool:
    loaded, *unloaded = (segment.in_potential(e) for e in segment.equations)
    return vanishes(loaded - applied(segment.operator.as_expr(), psi), unloaded)


def _tabulated(segment: Segment) -> bool:
    state, effects = Matrix([*segment.state, segment.imposed]), list(segment.theory.effects.values())
    wanted = _put([*segment.displacements, *segment.forces, *effects], segment.fields)
    displacements, forces = segment.ends[: segment.order // 2, :], segment.ends[segment.order // 2 :, :]
    return vanishes(
        segment.ends.col_join(segment.table(effects)) * state - wanted,
        segment.untied_forces + segment.ties * displacements - forces,
    )


def _jumps(segment: Segment) -> bool:
    order, half = segment.order, segment.order // 2
    strain_step = eye(order + 1)[order, :]
    wanted = Matrix.diag(eye(half), -eye(half)).row_join(zeros(order, 1))
    return vanishes(segment.ends * segment.jumps.col_join(strain_step) - wanted)


def _equilibrium(segment: Segment) -> bool:
    force_on = dict(zip(segment.displacements, segment.forces, strict=True))
    lever = {d.diff(x): force for d, force in force_on.items()}
    load = dict(zip(segment.theory.fields, segment.equations, strict=True))
    energy = segment.theory.energy
    return vanishes([f.diff(x) + lever.get(d, 0) + load.get(d, 0) - energy.diff(d) for d, f in force_on.items()])


def _betti(segment: Segment) -> bool:
    other = _others(segment, "other")
    parts = [segment.displacements, segment.forces, segment.theory.fields, segment.equations]
    d1, f1, u1, q1 = (Matrix(part).subs(segment.imposed, 0) for part in parts)
    d2, f2, u2, q2 = (_put(part, other) for part in (d1, f1, u1, q1))
    return vanishes((f1.dot(d2) - f2.dot(d1)).diff(x) + q1.dot(u2) - q2.dot(u1))


def _draws_influence_line(segment: Segment, effect: Expr) -> bool:
    """Betti's identity, integrated across the jump, leaves the work of the load on the jump's deflection."""
    order, half = segment.order, segment.order // 2
    ends, state = segment.ends[:, :order], Matrix(segment.state)
    actual, jump = ends * state, ends * segment.reciprocal_jump(effect)
    work = actual[half:, :].dot(jump[:half, :]) - jump[half:, :].dot(actual[:half, :])
    return vanishes(work - segment.in_potential(effect).subs(segment.imposed, 0))


def _energy_rate(segment: Segment) -> bool:
    theory, other = segment.theory, field("psi other")
    drift = {p: Dummy(real=True) for p in theory.parameters}
    variations = _others(segment, "varied")
    mutual = first_variation(theory.energy.subs(segment.imposed, 0), variations)
    rate = sum(mutual.diff(p) * speed for p, speed in drift.items())
    fields = segment.fields | {variations[f]: value.subs(psi, other) for f, value in segment.fields.items()}
    tabulated = (segment.mutual_energy_rate(drift) * Matrix(segment.state)).dot(_put(segment.state, {psi: other}))
    return vanishes(_put([rate], fields)[0] - tabulated)


def _dimensions_agree(segment: Segment) -> bool:
    """The energy of a unit length is a force."""
    theory, state = segment.theory, Matrix([*segment.state, segment.imposed])
    found = Dimensions({theory.effects.get(key, key): value for key, value in theory.dimensions.items()})
    found.alike(theory.energy, FORCE)
    for f, equation in zip(theory.fields, segment.equations, strict=True):
        found.alike(f * equation, FORCE)
        found.alike(f, segment.fields[f])
    for displacement, force in zip(segment.displacements, segment.forces, strict=True):
        found.alike(displacement * force, FORCE * LENGTH)
    for effect in theory.effects.values():
        found.alike(effect, segment.table([effect]).dot(state))
    for jump, cause in zip(segment.jumps.T.tolist(), [*segment.displacements, *segment.forces], strict=False):
        for change, derivative in zip(jump, segment.state, strict=True):
            found.alike(change * cause, derivative)
    return found.agree()


def segment_claims(segment: Segment) -> list[Claim]:
    theory, load = segment.theory, q * segment.theory.lever

    def claim(statement: str, check: Callable[[Segment], bool], shown: Expr | None = None) -> Claim:
        return Claim(theory.name, statement, "symbolic", partial(check, segment), shown)

    return [
        claim(
            "The equations and the forces at a section are the stationarity of the energy",
            _stationary,
            equals(segment.equations[0], load),
        ),
        claim(
            "The fields of one potential satisfy every equation",
            _potential_solves,
            equals(applied(segment.operator.as_expr(), psi), load),
        ),
        claim("The tables give each displacement, force and effect from the state", _tabulated),
        claim("Each jump of the state meets the conditions of its dislocation, point load or strain step", _jumps),
        claim("A slice is in equilibrium under its load and the forces on its faces", _equilibrium),
        claim("Any two states are reciprocal (Betti)", _betti),
        *(
            claim(
                f"The deflection under the reciprocal jump of {name} is its influence line (Müller-Breslau)",
                partial(_draws_influence_line, effect=effect),
            )
            for name, effect in theory.effects.items()
        ),
        claim("The energy rate is the derivative of two states' mutual energy by the parameters", _energy_rate),
        claim("Dimensions agree in the energy, equations, forces, effects and jumps", _dimensions_agree),
    ]
