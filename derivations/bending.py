"""A member of one field whose equation is  w'''' - a w'' + b w = q / stiffness,  and so has closed forms."""

from functools import cached_property

from sympy import Expr, Matrix, Poly, Symbol, factor

from .algebra import tidy
from .member import Member
from .solutions import D, a, b
from .theory import x


class Bending:
    """The member in terms of its field's first four derivatives."""

    def __init__(self, member: Member) -> None:
        (self.field,), (equation,) = member.theory.fields, member.equations
        self.member, self.derivatives = member, [self.field.diff(x, n) for n in range(4)]
        self.operator = Poly(sum(equation.diff(self.field.diff(x, n)) * D**n for n in range(5)), D)

    @classmethod
    def of(cls, member: Member) -> "Bending | None":
        """None unless its coefficients are constant, and only loads on the field itself enter its equation."""
        if len(member.theory.fields) > 1 or member.order != 4 or member.theory.strain or any(member.shares[:, 1]):
            return None
        varies = Matrix([*member.stiffness, *member.shares, *member.effects]).has(x)
        return None if varies or member.equations[0].has(member.imposed) else cls(member)

    @cached_property
    def coefficients(self) -> dict[Symbol, Expr]:
        stiffness = self.operator.LC()
        return {a: factor(-self.operator.nth(2) / stiffness), b: factor(self.operator.nth(0) / stiffness)}

    @cached_property
    def states(self) -> Matrix:
        """The state, from the derivatives and last the imposed strain."""
        member = self.member
        forces = Matrix(member.forces) - member.ties * Matrix(member.displacements)
        return tidy(Matrix([*member.displacements, *forces]).jacobian([*self.derivatives, member.imposed]))

    @cached_property
    def reciprocal_jumps(self) -> Matrix:
        """Of the derivatives, a column an effect."""
        return tidy(self.states[:, :4].inv() * self.member.reciprocity * self.member.effects[:, :4].T)
