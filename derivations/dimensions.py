"""The dimension of an expression, from those of a theory's fields and parameters."""

from sympy import Derivative, Expr, Integral, Mul, S, Subs, sympify
from sympy.core.function import AppliedUndef

from ..errors import InputError
from .theory import FORCE, LENGTH, Theory, offset, span, x


def dimension(expression: Expr, theory: Theory) -> Expr:
    """A product of powers of FORCE and LENGTH. Raises an `InputError` where terms disagree."""
    known = {x: LENGTH, span: LENGTH, offset: LENGTH, theory.imposed: 1 / LENGTH, theory.strain: 1, **theory.dimensions}
    redundants = {symbol: w for symbol in theory.redundants_in_energy for w in theory.work if w.name == symbol.name}

    def of(part: Expr) -> Expr:
        if part.is_number:
            return S.One
        if part in redundants:
            return FORCE * LENGTH / of(sympify(redundants[part].gap))
        if part.is_Symbol or isinstance(part, AppliedUndef):
            return sympify(known[part if part.is_Symbol else part.func(x)])
        if isinstance(part, Derivative):
            return of(part.expr) / LENGTH**part.derivative_count
        if isinstance(part, Integral):
            return of(part.function) * LENGTH
        if isinstance(part, Subs):
            return of(part.expr.xreplace(dict.fromkeys(part.variables, x)))
        if part.is_Mul:
            return Mul(*map(of, part.args))
        if part.is_Pow and part.exp.is_number:
            return of(part.base) ** part.exp
        if part.is_Add or part.func.__name__ in ("Abs", "Min", "Max"):
            first, *others = part.args
            for other in others:
                if of(other) != of(first):
                    raise InputError(f"dimensions disagree: {first} is {of(first)}, but {other} is {of(other)}")
            return of(first)
        for argument in part.args:
            if of(argument) != 1:
                raise InputError(f"in {part}, {argument} must be a pure number, but is {of(argument)}")
        return S.One

    return of(sympify(expression))


def powers(product: Expr) -> tuple[int, int]:
    """Of force and of length."""
    force, length = (sympify(product).as_coeff_exponent(base)[1] for base in (FORCE, LENGTH))
    if not (force.is_Integer and length.is_Integer and product == FORCE**force * LENGTH**length):
        raise InputError(f"the dimension {product} must be 1, or a product of whole powers of FORCE and LENGTH")
    return int(force), int(length)
