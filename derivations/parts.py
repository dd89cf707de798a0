"""From a part of a bridge to its terms in the network's equations.

Each force has its work equation,  gap - flexibility * force = 0.  Each displacement is in equilibrium where

    the sum of force * gap,  plus the energy,

is stationary. Integration by parts turns the fields into displacements at points, which then count as joints, and
spread loads on the member.
"""

from collections.abc import Iterable, Sequence
from math import factorial, prod
from typing import NamedTuple

from sympy import Dummy, Expr, Lambda, Matrix, Poly, S, Symbol, Tuple, sympify
from sympy.core.function import AppliedUndef

from ..errors import InputError, located
from .algebra import tidy
from .bridge import Bridge, Part
from .member import Member
from .redundants import displacement_and_position, unit_loads
from .theory import Work, x


class Term(NamedTuple):
    """size * cause [* factor] stands in the equation of `row`. The cause is an unknown, or is imposed."""

    row: Symbol
    cause: Symbol
    factor: Symbol | None
    """A force."""
    size: Expr


class Spread(NamedTuple):
    """The load of a unit of the cause on one displacement of the member. A force works through it too."""

    cause: Symbol
    displacement: int
    start: Expr
    end: Expr
    coefficients: list[Expr]
    """Of the powers of x."""


class Addition(NamedTuple):
    """To a parameter of the member: the size, times a force if there is one."""

    parameter: Symbol
    force: Symbol | None
    size: Expr


class Imposition(NamedTuple):
    """What a unit of the cause imposes on the member: a free strain, or at a `position` a dislocation."""

    cause: Symbol
    entry: int
    """The index of the member's free strain, or of its displacement."""
    position: Expr | None
    size: Expr


def expressions_of(part: Part) -> Tuple:
    work = [side for equation in part.work for side in (equation.gap, equation.flexibility)]
    return Tuple(*work, part.energy, *part.adds.values(), *part.imposes, *part.imposes.values(), *part.values.values())


def _tidy(size: Expr) -> Expr:
    return tidy(Matrix([size]))[0]


class PartTerms:
    """Attributes:
    forces, joints, imposed: those of the bridge that the part has.
    points: the symbol that stands for each displacement, by index, of the member at a position.
    """

    def __init__(self, part: Part, bridge: Bridge) -> None:
        self.part, self.member = part, Member(bridge.members[part.along]) if part.along else None
        used = {symbol.name: symbol for symbol in expressions_of(part).free_symbols}
        own = [work.name for work in part.work]
        self.forces = [used.get(name, Symbol(name)) for name in bridge.force_names if name in used or name in own]
        self.joints = [joint for joint in bridge.joints if joint.name in used]
        self.imposed = [cause for cause in bridge.imposed if cause.name in used]
        self.points: dict[tuple[int, Expr], Symbol] = {}
        self.spreads: list[Spread] = []
        self._variables = [*self.forces, *self.joints, *self.imposed]

        rows = dict.fromkeys(self.forces, S.Zero)
        with located("energy"):
            potential = self._energy(sympify(part.energy))
        for work in part.work:
            force = next(force for force in self.forces if force.name == work.name)
            with located(f"work.{work.name}.gap"):
                self._refuse_fields_beside(sympify(work.gap), self._variables, "a force, a joint or what is imposed")
                gap = self._without_fields(work.gap) + self._through_fields(self._fields_alone(work.gap), force)
            rows[force] += gap - sympify(work.flexibility).doit() * force
            potential += force * gap
        displacements = [*self.joints, *self.points.values()]
        rows |= {displacement: potential.diff(displacement) for displacement in displacements}
        self.terms = [term for row, equation in rows.items() for term in self._terms(row, equation)]
        self.additions = [added for parameter, size in part.adds.items() for added in self._additions(parameter, size)]
        self.impositions = [one for place, size in part.imposes.items() for one in self._impositions(place, size)]

    @staticmethod
    def _refuse_fields_beside(expression: Expr, symbols: Sequence[Symbol], what: str) -> None:
        if any(expression.diff(symbol).has(AppliedUndef) for symbol in symbols):
            raise InputError(f"may not multiply the fields by {what}")

    def _without_fields(self, expression: Expr) -> Expr:
        expression = sympify(expression)
        for unknown in self.member.theory.fields if self.member else ():
            expression = expression.replace(unknown.func, Lambda(x, S.Zero))
        return expression.doit()

    def _fields_alone(self, expression: Expr) -> Expr:
        """Of a linear expression, the terms that hold the fields."""
        return sympify(expression).xreplace(dict.fromkeys(self._variables, S.Zero))

    def _through_fields(self, functional: Expr, cause: Symbol) -> Expr:
        """Its terms at points. What is spread goes to `spreads`."""
        if self.member is None or not functional.has(AppliedUndef):
            return S.Zero
        loads = unit_loads(Work(cause.name, functional), self.member.theory.fields)
        for patch in loads.patches:
            if not patch.load.is_polynomial(x):
                raise InputError("its load must be a polynomial in x")
            coefficients = list(map(_tidy, Poly(patch.load, x).all_coeffs()[::-1]))
            self.spreads.append(Spread(cause, self._index(patch.field), patch.start, patch.end, coefficients))
        total = S.Zero
        for (displacement, position), load in loads.points.items():
            place = self._index(displacement), position
            total -= load * self.points.setdefault(place, Dummy(f"point {len(self.points)}"))
        return total

    def _index(self, displacement: Expr) -> int:
        assert self.member
        if displacement not in self.member.displacements:
            raise InputError(f"it works on {displacement}, which is not a displacement of {self.part.along}")
        return self.member.displacements.index(displacement)

    def _energy(self, energy: Expr) -> Expr:
        if self._fields_alone(energy).has(AppliedUndef):
            raise InputError("has a term in the fields alone, which belongs in the member's energy")
        self._refuse_fields_beside(energy, self.joints, "a joint")
        total = self._without_fields(energy)
        for cause in [*self.forces, *self.imposed]:
            self._refuse_fields_beside(energy.diff(cause), self._variables, f"{cause} and a second factor")
            spread = len(self.spreads)
            total += cause * self._through_fields(self._fields_alone(energy.diff(cause)), cause)
            if cause in self.forces and len(self.spreads) > spread:
                raise InputError(f"{cause} may meet the fields only at points; state the rest as a gap")
        return total

    def _monomials(self, expression: Expr, what: str) -> Iterable[tuple[list[Symbol], Expr]]:
        variables = [*self._variables, *self.points.values(), Dummy()]
        if not expression.is_polynomial(*variables):
            raise InputError(f"{what} must be linear in the forces, the joints and what is imposed")
        # By derivatives, which leave a sum of flexibilities as it is written: some EA in it may be infinite.
        for powers in Poly(expression, *variables, domain="EX").monoms():
            symbols = [symbol for symbol, power in zip(variables, powers, strict=True) for _ in range(power)]
            size = expression.diff(*symbols) if symbols else expression
            size = size.xreplace(dict.fromkeys(variables, S.Zero)) / prod(map(factorial, powers))
            if _tidy(size) != 0:
                yield symbols, size

    def _terms(self, row: Symbol, equation: Expr) -> Iterable[Term]:
        what = f"the equation of {row.name}"
        for symbols, size in self._monomials(equation, what):
            factors = [symbol for symbol in symbols if symbol in self.forces and symbol != row]
            if len(symbols) == 1:
                yield Term(row, symbols[0], None, size)
            elif len(symbols) == 2 and factors and not set(symbols) & set(self.imposed):
                symbols.remove(factors[0])
                yield Term(row, symbols[0], factors[0], size)
            else:
                product = " * ".join(symbol.name for symbol in symbols) or "a constant"
                raise InputError(f"{what} must be linear in the unknowns and what is imposed, but has {product}")

    def _additions(self, parameter: Symbol, size: Expr) -> Iterable[Addition]:
        for symbols, factor in self._monomials(sympify(size), f"adds.{parameter}"):
            if len(symbols) > 1 or not set(symbols) <= set(self.forces):
                raise InputError("must be linear in the forces, and hold no joint and nothing imposed", "adds")
            yield Addition(parameter, symbols[0] if symbols else None, factor)

    def _impositions(self, place: Expr, size: Expr) -> Iterable[Imposition]:
        assert self.member
        if place.is_Symbol:
            index, position = [strain.name for strain in self.member.free_strains].index(place.name), None
        else:
            displacement, position = displacement_and_position(place)
            index = self._index(displacement)
        for symbols, factor in self._monomials(sympify(size).doit(), f"imposes.{place}"):
            if len(symbols) != 1 or symbols[0] not in self.imposed or factor.has(x):
                raise InputError("must be linear in what is imposed, and the same all along", "imposes")
            yield Imposition(symbols[0], index, position, factor)

    def numbers(self) -> Sequence[Symbol]:
        """The symbols that the layout or the model file must give."""
        return sorted(expressions_of(self.part).free_symbols - {*self._variables, *self.part.imposes, x}, key=str)
