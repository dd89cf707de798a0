"""The general solution of  w'''' - a w'' + b w = q  for every sign of a and b, and what the
boundary conditions make of it. For the girder, a = N/EI and b = k/EI."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from sympy import (
    Add,
    Eq,
    Expr,
    I,
    Matrix,
    Poly,
    Symbol,
    cancel,
    dsolve,
    expand,
    factor,
    integrate,
    solve,
    sqrt,
    symbols,
)
from sympy import default_sort_key as canonical
from sympy.logic.boolalg import Boolean

from .member import Member
from .theory import field, x

a, b = symbols("a b", real=True)
alpha, beta = symbols("alpha beta", positive=True)
length = Symbol("l", positive=True)

w = field("w")
D = Symbol("D")  # d/dx
OPERATOR = D**4 - a * D**2 + b


def applied(operator: Expr, function: Expr) -> Expr:
    """A polynomial in D, acting on a function of x."""
    return sum(c * function.diff(x, n) for (n,), c in Poly(operator, D).terms())


def derivatives(functions: Sequence[Expr], count: int = 4) -> Matrix:
    """A row a derivative, and a column a function."""
    return Matrix([[f.diff(x, n) for f in functions] for n in range(count)])


@dataclass(frozen=True)
class Regime:
    """A range of a and b over which the solution keeps one form. Its roots are +- each of two."""

    name: str
    condition: Boolean
    roots: tuple[Expr, Expr]

    @cached_property
    def operator(self) -> Expr:
        first, second = self.roots
        return expand((D**2 - first**2) * (D**2 - second**2))

    @cached_property
    def coefficients(self) -> dict[Symbol, Expr]:
        """a and b in terms of the roots."""
        return solve(Poly(self.operator - OPERATOR, D).coeffs(), [a, b], dict=True)[0]

    @cached_property
    def basis(self) -> list[Expr]:
        """The four functions of the general solution."""
        general = dsolve(applied(self.operator, w), w).rhs
        constants = general.free_symbols - {x, alpha, beta}
        return sorted((general.diff(c) for c in constants), key=canonical)

    def particular(self, load: Expr) -> Expr:
        """The polynomial that answers a polynomial load."""
        lowest = min(n for (n,) in Poly(self.operator, D).monoms())
        unknowns = symbols(f"c:{Poly(load, x).degree() + 1}")
        trial = Add(*(c * x ** (lowest + n) for n, c in enumerate(unknowns)))
        return trial.subs(solve(Poly(applied(self.operator, trial) - load, x).coeffs(), unknowns))

    @cached_property
    def unit_solutions(self) -> Matrix:
        """A row of four solutions, each of which starts at x = 0 with one derivative 1 and the others 0."""
        return Matrix([self.basis]) * derivatives(self.basis).subs(x, 0).inv(method="DM").applyfunc(factor)

    def from_rest(self, load: Expr) -> Expr:
        """What a polynomial load that begins at x = 0 adds to the solution beyond it."""
        particular = self.particular(load)
        return particular - self.unit_solutions.dot(derivatives([particular]).subs(x, 0))


REGIMES = {
    regime.name: regime
    for regime in (
        Regime("plain", Eq(a, 0) & Eq(b, 0), (0, 0)),
        Regime("taut", (a > 0) & Eq(b, 0), (alpha, 0)),
        Regime("pushed", (a < 0) & Eq(b, 0), (I * beta, 0)),
        Regime("bedded", 4 * b > a**2, (alpha + I * beta, alpha - I * beta)),
        Regime("toppling", b < 0, (alpha, I * beta)),
        Regime("taut and bedded", (a > 0) & (b > 0) & (4 * b < a**2), (alpha, beta)),
        Regime("pushed and bedded", (a < 0) & (b > 0) & (4 * b < a**2), (I * alpha, I * beta)),
        Regime("taut, roots coincident", (a > 0) & Eq(4 * b, a**2), (alpha, alpha)),
        Regime("pushed, roots coincident", (a < 0) & Eq(4 * b, a**2), (I * beta, I * beta)),
    )
}


def rates(regime: Regime) -> dict[Symbol, Expr]:
    """alpha and beta in terms of a and b, for a regime with a root off the imaginary axis."""
    if beta not in regime.operator.free_symbols:
        return {alpha: sqrt(solve(regime.coefficients[a] - a, alpha**2)[0])}
    squares = {alpha: Symbol("A", positive=True), beta: Symbol("B", positive=True)}
    in_squares = {rate: sqrt(square) for rate, square in squares.items()}
    conditions = [regime.coefficients[a] - a, sqrt(regime.coefficients[b].factor()) - sqrt(b)]
    solved = solve([c.subs(in_squares) for c in conditions], list(squares.values()), dict=True)[0]
    return {rate: sqrt(solved[square]) for rate, square in squares.items()}


def at_both_ends(member: Member, deflections: Sequence[Expr]) -> tuple[Matrix, Matrix]:
    """The end displacements, and the end forces that hold them, with a column a deflection."""
    half, (unknown,) = member.half, member.theory.fields
    ends = Matrix([*member.displacements, *member.forces]).jacobian(derivatives([unknown]))
    values = ends * derivatives(deflections)
    start, end = values.subs(x, 0), values.subs(x, length)
    return start[:half, :].col_join(end[:half, :]), (-start[half:, :]).col_join(end[half:, :])


@dataclass(frozen=True)
class Element:
    """A segment from 0 to l whose constants are fixed by the displacements of its ends."""

    member: Member
    basis: Sequence[Expr]

    @cached_property
    def constants(self) -> Matrix:
        """A column for each unit end displacement."""
        displacements, _ = at_both_ends(self.member, self.basis)
        return displacements.inv(method="LU").applyfunc(cancel)

    @cached_property
    def stiffness(self) -> Matrix:
        _, forces = at_both_ends(self.member, self.basis)
        return (forces * self.constants).applyfunc(cancel)

    def clamped(self, particular: Expr) -> Expr:
        """The deflection under a load, given any particular solution, with both ends held."""
        displacements, _ = at_both_ends(self.member, [particular])
        return particular - (Matrix([self.basis]) * self.constants * displacements)[0]

    def end_forces(self, particular: Expr) -> Matrix:
        return at_both_ends(self.member, [self.clamped(particular)])[1].applyfunc(cancel)

    def work(self, load: Expr) -> Matrix:
        """The work of a distributed load on each unit end displacement."""
        shapes = [expand(load * f) for f in self.basis]
        integrals = Matrix([[integrate(shape, (x, 0, length)) for shape in shapes]])
        return (integrals * self.constants).T.applyfunc(cancel)
