"""An expression as text that means the same in Cython, under C division, and in Python."""

import keyword
import re

from sympy import Basic, Expr, Integer, Mul, Piecewise, Pow, Rational, S, Symbol
from sympy.printing.precedence import PRECEDENCE
from sympy.printing.str import StrPrinter

FUNCTIONS = ("acos", "asin", "asinh", "atan", "cos", "cosh", "exp", "fabs", "log", "sin", "sinh", "sqrt", "tan", "tanh")
_CYTHON_WORDS = "api bint cdef cimport cpdef ctypedef double enum extern float include inline int long new nogil NULL"
_RESERVED = {*keyword.kwlist, *FUNCTIONS, *_CYTHON_WORDS.split(), "max", "min", "sizeof", "struct", "union"}


def identifier(name: str) -> str:
    """A name that is legal in both languages. Cython prefixes its locals, so C's keywords are safe."""
    plain = re.sub(r"\W", lambda match: f"_{ord(match[0]):x}", name, flags=re.ASCII)
    return f"{plain}_" if plain in _RESERVED else f"_{plain}" if plain[0].isdigit() else plain


class Printer(StrPrinter):
    """Every number is a float, since (1/2)*x is zero in C, and small powers are products."""

    def _print_Symbol(self, symbol: Symbol) -> str:
        return identifier(symbol.name)

    def _print_Integer(self, number: Integer) -> str:
        return f"{number.p}.0"

    _print_Zero = _print_Integer

    def _print_Rational(self, number: Rational) -> str:
        return f"{number.p}.0/{number.q}.0"

    def _print_Float(self, number: Expr) -> str:
        return repr(float(number))

    _print_Pi = _print_Exp1 = _print_Float

    def _print_Mul(self, product: Mul | Pow) -> str:
        number, rest = product.as_coeff_Mul()
        above, below = ([] if part == 1 else [self._print(part)] for part in abs(number).as_numer_denom())
        for factor in rest.as_ordered_factors():
            base, exponent = factor.args if factor.is_Pow else (factor, S.One)
            side, exponent = (below, -exponent) if exponent.is_negative else (above, exponent)
            side += self._power(base, exponent)
        divisor = "" if not below else f"/{below[0]}" if len(below) == 1 else f"/({'*'.join(below)})"
        return f"{'-' if number < 0 else ''}{'*'.join(above) or '1.0'}{divisor}"

    def _print_Pow(self, power: Pow, rational: bool = False) -> str:
        return self._print_Mul(power)

    def _power(self, base: Expr, exponent: Expr) -> list[str]:
        """As the factors of a product."""
        if exponent == S.Half:
            return [f"sqrt({self._print(base)})"]
        factor = self.parenthesize(base, PRECEDENCE["Pow"])
        if exponent.is_Integer and exponent <= 8:
            return [factor] * int(exponent)
        return [f"{factor}**{self.parenthesize(exponent, PRECEDENCE['Pow'])}"]

    def _print_Function(self, call: Expr) -> str:
        name = {"Abs": "fabs"}.get(type(call).__name__, type(call).__name__)
        if name not in FUNCTIONS:
            raise ValueError(f"no code is known for the function {name}")
        return f"{name}({self._print(call.args[0])})"

    def _print_Grouped(self, group: Expr) -> str:
        return f"({self._print(group.args[0])})"

    def _print_Max(self, call: Expr) -> str:
        return f"{type(call).__name__.lower()}({self.stringify(call.args, ', ')})"

    _print_Min = _print_Max

    def _print_Relational(self, relation: Expr) -> str:
        return f"{self._print(relation.lhs)} {relation.rel_op} {self._print(relation.rhs)}"

    def _print_And(self, condition: Expr) -> str:
        return " and ".join(sorted(self._print(part) for part in condition.args))

    def _print_Piecewise(self, choice: Expr) -> str:
        *cases, (otherwise, _) = choice.args
        branches = "".join(f"{self._print(value)} if {self._print(test)} else " for value, test in cases)
        return f"({branches}{self._print(otherwise)})"


def code(expression: Basic) -> str:
    text = str(Printer().doprint(expression))
    return text[1:-1] if isinstance(expression, Piecewise) else text
