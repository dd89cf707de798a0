"""A stretch of member along which nothing changes, reduced to one equation for one function.

The theory's equations are a matrix L of polynomials in D = d/dx. With a potential psi, the fields
adj(L) psi satisfy all of them if det(L) psi = q. For the girder, psi is the deflection itself.
The *state* of a section is psi and its derivatives below the order of that equation; displacements,
forces and effects are all linear in it.
"""

from collections.abc import Iterable
from functools import cached_property

from sympy import Dummy, Expr, Matrix, Poly, Symbol, cancel, expand, factor, hessian, zeros

from ..errors import InputError
from .theory import Theory, field, x
from .variation import end_pairs, equation, highest_derivative

D = Symbol("D")
psi = field("psi")


def applied(operator: Expr, function: Expr) -> Expr:
    """A polynomial in D, acting on a function of x."""
    return sum(c * function.diff(x, n) for (n,), c in Poly(operator, D).terms())


def _symbol_of(expression: Expr, function: Expr) -> Expr:
    """The polynomial in D by which a linear expression acts on one function."""
    orders = range(highest_derivative(expression, function) + 1)
    return sum(expression.diff(function.diff(x, n)) * D**n for n in orders)


class Segment:
    """Everything that follows from a theory before its equation is solved."""

    def __init__(self, theory: Theory) -> None:
        self.theory = theory
        self.imposed = theory.imposed or Dummy("imposed")
        self.equations = [equation(theory.energy, f) for f in theory.fields]
        pairs = end_pairs(theory.energy, theory.fields)
        self.displacements, self.forces = list(pairs), list(pairs.values())

        operators = Matrix([[_symbol_of(e, f) for f in theory.fields] for e in self.equations])
        self.operator = Poly(expand(operators.det()), D)
        if not self.operator.degree() > 0:
            raise InputError("does not determine all of the fields", "energy")
        self.order = int(self.operator.degree())
        self.state = [psi.diff(x, n) for n in range(self.order)]
        loaded_column = operators.adjugate()[:, 0]
        self.fields = {f: applied(a, psi) for f, a in zip(theory.fields, loaded_column, strict=True)}

    def in_potential(self, expression: Expr) -> Expr:
        return expand(expression.xreplace(self.fields).doit())

    def table(self, expressions: Iterable[Expr]) -> Matrix:
        """A row an expression: its factors on the state, and last on the imposed strain."""
        rows = []
        for expression in expressions:
            rows.append(self.in_potential(expression))
            if highest_derivative(rows[-1], psi) >= self.order:
                raise InputError(f"{expression} has so high a derivative that it follows the load itself")
        return Matrix(rows).jacobian([*self.state, self.imposed]).applyfunc(factor)

    @cached_property
    def ends(self) -> Matrix:
        """The table of the displacements and then the forces."""
        return self.table([*self.displacements, *self.forces])

    @cached_property
    def ties(self) -> Matrix:
        """The share of each force that the displacements fix by themselves, such as N w'.

        Where two taut segments meet, these shares cancel; kept apart, they do so without rounding.
        """
        d, energy = self.displacements, self.theory.energy

        def share(i: int, j: int) -> Expr:
            return energy.diff(d[i].diff(x)).diff(d[j]) if d[i].diff(x) in d else 0

        return Matrix(len(d), len(d), share)

    @cached_property
    def untied_forces(self) -> Matrix:
        return self.table(Matrix(self.forces) - self.ties * Matrix(self.displacements))

    @cached_property
    def _state_from_ends(self) -> Matrix:
        return self.ends[:, : self.order].inv().applyfunc(cancel)

    def jump(self, dislocations: Matrix, loads: Matrix, strain_step: Expr = 0) -> Matrix:
        """The continuity conditions, solved for the state's jump across a section."""
        change = dislocations.col_join(-loads) - self.ends[:, self.order] * strain_step
        return (self._state_from_ends * change).applyfunc(factor)

    @cached_property
    def jumps(self) -> Matrix:
        """A column a unit cause: each dislocation, each point load, a step in the imposed strain."""
        half = self.order // 2
        causes = Matrix.eye(self.order + 1).columnspace()
        return Matrix.hstack(*(self.jump(c[:half, :], c[half:-1, :], c[-1]) for c in causes))

    def reciprocal_jump(self, effect: Expr) -> Matrix:
        """The jump whose deflection is the effect's influence line (Betti; Mueller-Breslau).

        The effect's factors on the forces become dislocations, and those on the displacements loads.
        """
        half = self.order // 2
        factors = (self.table([effect])[:, : self.order] * self._state_from_ends).T
        return self.jump(factors[half:, :], factors[:half, :])

    @cached_property
    def _strains(self) -> list[Expr]:
        energy = self.theory.energy
        orders = {f: range(highest_derivative(energy, f), -1, -1) for f in self.theory.fields}
        return [f.diff(x, n) for f in self.theory.fields for n in orders[f]]

    @cached_property
    def moduli(self) -> list[Expr]:
        """The energy's factors as a sum of squares. While none is negative, nothing can buckle."""
        form, moduli = hessian(self.theory.energy, self._strains), []
        for n in range(form.rows):
            if (pivot := factor(form[n, n])) != 0:
                moduli.append(pivot)
                form = (form - form[:, n] * form[n, :] / pivot).applyfunc(cancel)
            else:  # a product without its square is a difference of squares
                moduli += [-abs(factor(entry)) for entry in form[n, :] if entry != 0]
        return moduli

    def mutual_energy_rate(self, drift: dict[Symbol, Symbol]) -> Matrix:
        """How the energy that two states share changes as each parameter drifts at its rate."""
        form = hessian(self.theory.energy, self._strains)
        rate = sum((form.diff(p) * speed for p, speed in drift.items()), zeros(form.rows))
        strains = self.table(self._strains)[:, : self.order]
        return (strains.T * rate * strains).applyfunc(factor)
