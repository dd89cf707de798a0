"""What must hold for any theory, whatever its fields.

`Member` solves for its tables. Here they are put back into the energy, and nothing is inverted or factored.
"""

from collections.abc import Callable, Sequence
from functools import cached_property, partial

from sympy import Add, Derivative, Dummy, Expr, Matrix, S, Symbol, eye, zeros
from sympy.core.function import AppliedUndef

from ...derivations.buckling import energy_terms
from ...derivations.claim import Claim
from ...derivations.dimensions import Dimensions
from ...derivations.member import Member
from ...derivations.proofs.zero import vanishes
from ...derivations.redundants import UnitLoads
from ...derivations.theory import FORCE, LENGTH, Theory, field, offset, x
from ..outcomes import disagreeing
from ..statement import put
from .work import is_work_of


def _others(member: Member, mark: str) -> dict[Expr, Expr]:
    """A second, unrelated set of fields."""
    return {f: field(f"{f.func} {mark}") for f in member.theory.fields}


def first_variation(energy: Expr, variations: dict[Expr, Expr]) -> Expr:
    """By its definition, with no integration by parts."""
    step = Dummy("step", real=True)
    return put(energy, {f: f + step * v for f, v in variations.items()}).diff(step).xreplace({step: S.Zero})


def driven_parameters(member: Member) -> list[Symbol]:
    """Those that a load factor or Newton's method may change."""
    return [*energy_terms(member), *member.theory.redundants_in_energy]


def _determinant(matrix: Matrix) -> Expr:
    """By cofactors, left as they are."""
    cofactors = ((-1) ** j * e * _determinant(matrix.minor_submatrix(0, j)) for j, e in enumerate(matrix[:1, :]) if e)
    return Add(*cofactors) if matrix.rows else S.One


class AnySolution:
    """A solution of the first-order system, without loads. A quantity is its row: see `Member`."""

    def __init__(self, member: Member) -> None:
        self.member, self.half, self.order = member, member.half, member.order
        self.names = [*member.displacements, *member.highest, *member.free_strains]
        self.width, self.free = member.width, len(member.free_strains)
        unit = eye(self.width)
        self.displacements, self.imposed = unit[: self.half, :], unit[self.order :, :]
        self.forces = unit[self.half : self.order, :] + member.ties * self.displacements

    @cached_property
    def slopes(self) -> Matrix:
        """Of the state and the free strains, as the engine takes them: less the slope of the ties."""
        tie_slopes = zeros(self.half, self.width).col_join(self.member.ties.diff(x) * self.displacements)
        return (self.member.system - tie_slopes).col_join(zeros(self.free, self.width))

    def slope(self, rows: Matrix) -> Matrix:
        return rows.diff(x) + rows * self.slopes

    def _derivative(self, strain: Expr) -> Matrix:
        if strain in self.names:
            return self.member.strains[self.names.index(strain), :]
        return self.slope(self._derivative(strain.expr.diff(x, strain.derivative_count - 1)))

    def row(self, quantity: Expr) -> Matrix:
        """Of anything that is linear in the fields."""
        marks = {strain: Dummy() for strain in [*self.names, *quantity.atoms(Derivative)]}
        marked = quantity.xreplace(marks)
        terms = (marked.diff(mark) * self._derivative(strain) for strain, mark in marks.items() if marked.has(mark))
        return sum(terms, zeros(1, self.width))

    @cached_property
    def effects(self) -> Matrix:
        return Matrix.vstack(*map(self.row, self.member.theory.effects.values()))

    def form(self, energy: Expr) -> Matrix:
        """Two solutions' mutual energy."""
        return self.member.strains.T * Matrix.vstack(*(self.row(energy.diff(strain)) for strain in self.names))

    def force_below(self, strain: Expr) -> Matrix:
        """The force on the displacement whose derivative this is."""
        below = (self.forces[i, :] for i, d in enumerate(self.member.displacements) if d.diff(x) == strain)
        return next(below, zeros(1, self.width))

    @cached_property
    def whole(self) -> Matrix:
        """Takes the state to the displacements, the whole forces and the free strains."""
        return Matrix.vstack(self.displacements, self.forces, self.imposed)

    @cached_property
    def untied(self) -> Matrix:
        """And back."""
        return 2 * eye(self.width) - self.whole

    @cached_property
    def mutual_work(self) -> Matrix:
        """At a section: of one state's forces (rows) on another's displacements (columns), less the reverse."""
        return (self.forces.T * self.displacements - self.displacements.T * self.forces)[: self.order, : self.order]


def _stationary(solution: AnySolution) -> bool:
    member, variations = solution.member, _others(solution.member, "varied")
    inside = Matrix(member.equations).dot(Matrix(list(variations.values())))
    at_section = Matrix(member.forces).dot(Matrix([put(d, variations) for d in member.displacements]))
    return vanishes(first_variation(member.theory.energy, variations) - inside - at_section.diff(x))


def _equilibrium(solution: AnySolution) -> bool:
    """Euler and Lagrange's equations, in steps of the first order. A highest derivative has no force of its own."""
    member, energy = solution.member, solution.member.theory.energy
    force_on = dict(zip(member.displacements, member.forces, strict=True))
    below = {d.diff(x): force for d, force in force_on.items()}
    load = dict(zip(member.theory.fields, member.equations, strict=True))
    return vanishes(
        force_on.get(d, S.Zero).diff(x) + below.get(d, 0) + load.get(d, 0) - energy.diff(d)
        for d in solution.names[: -solution.free]
    )


def _system(solution: AnySolution) -> bool:
    """Each solution meets the steps of `_equilibrium`. Those fix the highest derivatives, so they have no other."""
    member, energy = solution.member, solution.member.theory.energy
    stresses = Matrix.vstack(
        *(solution.row(energy.diff(d)) - solution.force_below(d) for d in solution.names[: -solution.free])
    )
    resistance = Matrix([[energy.diff(one).diff(other) for one in member.highest] for other in member.highest])
    return not vanishes(_determinant(resistance)) and vanishes(
        member.strains[: member.half, :] - solution.displacements,
        member.strains[-solution.free :, :] - solution.imposed,
        solution.slope(solution.displacements)
        - Matrix.vstack(*(solution.row(d.diff(x)) for d in member.displacements)),
        solution.slope(solution.forces) - stresses[: member.half, :],
        stresses[member.half :, :],
    )


def _effects(solution: AnySolution) -> bool:
    return vanishes(solution.member.effects - solution.effects)


def _shares(solution: AnySolution) -> bool:
    member = solution.member
    moved = member.shares * Matrix(member.displacements)
    stated = zip(moved[::2], moved[1::2], member.theory.under_loads.values(), strict=True)
    return not member.shares.has(offset) and vanishes(on + offset * beside - under for on, beside, under in stated)


def _jumps(solution: AnySolution) -> bool:
    """Across a point load the energy is stationary where the force falls by the load."""
    unit = eye(solution.half)
    return vanishes(
        solution.whole[: solution.order, : solution.order] * solution.member.jumps - Matrix.diag(unit, -unit)
    )


def _betti(solution: AnySolution) -> bool:
    work, slopes = solution.mutual_work, solution.slopes[: solution.order, : solution.order]
    return vanishes(work.diff(x) + slopes.T * work + work * slopes)


def _draws_influence_line(solution: AnySolution, index: int) -> bool:
    """Betti's identity, integrated across the jump, leaves the work of the load on the jump's deflection."""
    jump = solution.member.reciprocity * solution.member.effects[index, : solution.order].T
    return vanishes(solution.mutual_work * jump - solution.effects[index, : solution.order].T)


def _reciprocity(solution: AnySolution) -> bool:
    return vanishes(solution.mutual_work * solution.member.reciprocity - eye(solution.order))


def _are_pivots(factors: Sequence[Expr], form: Matrix) -> bool:
    """Jacobi's rule: as a sum of squares, a form has the quotients of its leading minors for factors."""
    taken: list[int] = []
    wanted = []
    for n in range(form.rows):
        minor = _determinant(form[taken, taken]) if taken else S.One
        rest = [_determinant(form[[*taken, n], [*taken, j]]) / minor for j in range(form.rows)]
        if not vanishes(rest[n]):
            wanted.append(rest[n])
            taken.append(n)
        else:  # with no square, its products can make the form negative
            wanted.append(-sum(abs(product) for product in rest if not vanishes(product)))
    return len(factors) == len(wanted) and all(vanishes(f - w) for f, w in zip(factors, wanted, strict=True))


def _moduli(solution: AnySolution) -> bool:
    """The energy falls into a form in the displacements and one in the whole forces, and the system holds both."""
    member, half = solution.member, solution.half
    of_displacements = (solution.slope(solution.forces) * solution.untied)[:, :half]
    of_forces = member.system[:half, half : solution.order]
    energy = (solution.untied.T * solution.form(member.theory.energy) * solution.untied)[
        : solution.order, : solution.order
    ]
    return (
        vanishes(energy - Matrix.diag(of_displacements, of_forces))
        and _are_pivots(member.moduli, of_displacements)
        and _are_pivots(member.flexibilities, of_forces)
    )


def _energy_rates(solution: AnySolution) -> bool:
    member = solution.member
    rates = (
        member.energy_rate(p) - solution.form(member.theory.energy.diff(p))[: solution.order, :]
        for p in driven_parameters(member)
    )
    return vanishes(*rates)


def _effect_rates(solution: AnySolution) -> bool:
    """With the whole forces held, those of the state lose what their ties gain."""
    member, effects = solution.member, solution.member.effects
    rates = (
        member.effect_rates(p) - effects.diff(p) + effects * solution.whole.diff(p) for p in driven_parameters(member)
    )
    return vanishes(*rates)


@disagreeing()
def _dimensions_agree(solution: AnySolution) -> bool:
    """The energy of a unit length is a force."""
    member, theory = solution.member, solution.member.theory
    state = Matrix([*member.displacements, *(FORCE * LENGTH / d for d in member.displacements), *member.free_strains])
    found = Dimensions.in_theory(theory)
    for name, effect in theory.effects.items():
        found.alike(effect, theory.dimensions.get(name, 0))
    found.alike(theory.energy, FORCE)
    for f, equation in zip(theory.fields, member.equations, strict=True):
        found.alike(f * equation, FORCE)
    for rows, quantities in [
        (solution.forces, member.forces),
        (member.system, [entry / LENGTH for entry in state[: member.order]]),
        (member.effects, theory.effects.values()),
        (member.jumps, state[: member.order]),
    ]:
        for row, quantity in zip(rows.tolist(), quantities, strict=True):
            found.alike(quantity, *(factor * entry for factor, entry in zip(row, state, strict=False)))
    for under in theory.under_loads.values():
        found.alike(under, LENGTH)
    return True


def _is_same_member(stated: Member, member: Member, change: Matrix) -> bool:
    """`change` takes the member's displacements to the stated ones."""
    old, new = stated.theory, member.theory
    given = dict(zip(stated.displacements, change * Matrix(member.displacements), strict=True))
    fields = {f: given.get(f, f) for f in old.fields}

    def in_gap(value: Expr) -> Expr:
        return fields[value.func(x)].subs(x, *value.args)

    pairs = [(old.energy, new.energy), *given.items()]
    pairs += zip(old.effects.values(), new.effects.values(), strict=True)
    pairs += zip(old.under_loads.values(), new.under_loads.values(), strict=True)
    gaps = (
        was.gap.replace(lambda part: isinstance(part, AppliedUndef), in_gap).doit(integrals=False) - now.gap
        for was, now in zip(old.work, new.work, strict=True)
    )
    return (
        not vanishes(_determinant(change))
        and vanishes(put(was, fields) - now for was, now in pairs)
        and all(is_work_of(gap, UnitLoads([], {}), new.fields) for gap in gaps)
    )


def relative_claims(stated: Theory, member: Member, change: Matrix) -> list[Claim]:
    """For a theory that is compiled in other fields than its own."""
    statement = "In its relative fields the member has the stated energy, effects, loads and gaps"
    claim = Claim(stated.name, statement, "symbolic", partial(_is_same_member, Member(stated), member, change))
    return [] if tuple(stated.fields) == tuple(member.theory.fields) else [claim]


def member_claims(member: Member) -> list[Claim]:
    checks: dict[str, Callable[[AnySolution], bool]] = {
        "The equations and the forces at a section are the stationarity of the energy": _stationary,
        "The equations hold just where a slice is in equilibrium under its load and the forces on it": _equilibrium,
        "The first-order system, with its ties and their slope, is equivalent to the equations": _system,
        "The rows give each effect from the state": _effects,
        "The shares give the displacement that each load works through, at any offset": _shares,
        "Each jump of the state meets the conditions of its dislocation or point load": _jumps,
        "Any two solutions of the system are reciprocal (Betti)": _betti,
        "The reciprocal jump of any row does that row's work on every solution": _reciprocity,
        **{
            f"The deflection under the reciprocal jump of {name} is its influence line (Müller-Breslau)": partial(
                _draws_influence_line, index=index
            )
            for index, name in enumerate(member.theory.effects)
        },
        "The energy is a sum of squares, whose factors are the moduli and the flexibilities": _moduli,
        "Dimensions agree in the energy, equations, forces, system, effects, loads and jumps": _dimensions_agree,
    }
    if driven_parameters(member):
        checks |= {
            "Each energy rate is the derivative of two solutions' mutual energy by its parameter": _energy_rates,
            "Each effect rate is the effect's derivative, with the displacements and whole forces held": _effect_rates,
        }
    solution = AnySolution(member)
    return [Claim(member.theory.name, statement, "symbolic", partial(f, solution)) for statement, f in checks.items()]
