"""Symbolic claims that the generator's stable forms are the solutions they stand for."""

from functools import partial

from sympy import Abs, Dummy, Expr, Function, Matrix, Poly, Symbol, cancel, expand, factor, false, ff, symbols

from ..codegen.segment import LAYERED
from ..codegen.stable import Layers, forcing, from_start, n, recurrence, root_bound, to_end
from ..derivations.claim import Claim
from ..derivations.proofs.zero import equals, vanishes
from ..derivations.segment import D, Segment, applied
from ..derivations.solutions import REGIMES, Regime, a, b, length, rates
from ..derivations.theory import x


def monic_coefficients(segment: Segment) -> dict[Symbol, Expr]:
    """The a, b, ... of  D**4 - a D**2 + b,  and likewise for other orders."""
    operator, letters = segment.operator, symbols("a:d", real=True)[: segment.order // 2]
    return {
        letter: factor((-1) ** i * operator.nth(segment.order - 2 * i) / operator.LC())
        for i, letter in enumerate(letters, 1)
    }


def closed_regimes(segment: Segment) -> list[Regime]:
    """Those that the theory can reach, of the regimes that have a closed form."""
    values = monic_coefficients(segment)
    return [REGIMES[name] for name, when in LAYERED.items() if segment.order == 4 and when.subs(values) != false]


def monic_operator(segment: Segment) -> Poly:
    """In those letters, wherever the theory has a coefficient."""
    values = monic_coefficients(segment)
    lower = ((-1) ** i * c * D ** (segment.order - 2 * i) for i, c in enumerate(values, 1) if values[c] != 0)
    return Poly(D**segment.order + sum(lower), D)


def _recurrence_holds(operator: Poly, upward: bool) -> bool:
    """The coefficient of x**n in the equation, for any n."""
    derived = recurrence(operator, upward)
    series = derived.known | {derived.offset: derived.step}
    return vanishes(sum(c * ff(n + k, k) * series[k] for (k,), c in operator.terms()) - forcing)


def _remainder_is_bounded(operator: Poly) -> bool:
    """A state's size is the largest |derivative k| / r**k. If r**order covers the sum of |coefficient k| r**k,
    the equation hands that bound on to every higher derivative.

    The excess is a polynomial in positive sizes, so it is enough that no coefficient of it is negative.
    """
    order, lower = operator.degree(), operator.terms()[1:]
    sizes = {c: Dummy(positive=True) ** ((order - k) // 2) for (k,), c in lower}
    r = root_bound(operator).subs({Abs(c): size for c, size in sizes.items()})
    excess = expand(r**order - sum(sizes[c] * r**k for (k,), c in lower))
    return excess == 0 or all(c > 0 for c in Poly(excess, *excess.free_symbols).coeffs())


def _stable_states(layers: Layers) -> Matrix:
    """Derivatives (rows) of the outer functions and the layers (columns), on a segment from 0 to l."""
    outer = Matrix(layers.order, len(layers.outer), lambda k, i: layers.outer[i].diff(x, k))
    return outer.row_join(layers.states().subs({from_start: x, to_end: length - x}))


def _same_solutions(regime: Regime) -> bool:
    """Four independent solutions of a linear equation of the fourth order span all of them."""
    states = _stable_states(Layers.of(regime.basis))
    wronskian = states.subs({x: 0, length: 0}).det()  # a shift along x only mixes the layers of one end
    return not vanishes(wronskian) and vanishes(
        [applied(regime.operator, f) for f in states[0, :]], states[:-1, :].diff(x) - states[1:, :]
    )


def _roots_are_right(regime: Regime) -> bool:
    free = {letter: value for letter, value in regime.coefficients.items() if value != 0}
    return vanishes([expand(value.subs(rates(regime))) - letter for letter, value in free.items()])


def _integrates(regime: Regime) -> bool:
    layers = Layers.of(regime.basis)
    functions = _stable_states(layers)[0, len(layers.outer) :]
    return vanishes((functions * layers.antiderivative()).diff(x) - functions)


def _source_jumps(regime: Regime) -> bool:
    layers, jump = Layers.of(regime.basis), Matrix(symbols("j:4", real=True))
    source, at_jump = layers.source(jump), _stable_states(layers).subs({x: 0, length: 0})
    first, second = len(layers.outer), layers.order - len(layers.decaying)
    growing = [*source[0, first:second], *source[1, second:]]
    return vanishes((at_jump * (source[1, :] - source[0, :]).T).applyfunc(cancel) - jump, growing)


def _closed_form_claims(topic: str, regime: Regime) -> list[Claim]:
    name, layers = regime.name, Layers.of(regime.basis)
    stable = _stable_states(layers)[0, :].dot(Matrix(symbols("C1:5")))
    absent = {letter: 0 for letter, value in regime.coefficients.items() if value == 0}
    operator = Poly((D**4 - a * D**2 + b).subs(absent), D)
    checks = {
        f"The {name} form's decaying layers span the general solution": (
            partial(_same_solutions, regime),
            equals(Function("psi")(x), stable),
        ),
        f"The {name} form's rates are the roots of the equation": (partial(_roots_are_right, regime), None),
        f"The {name} form's polynomial answers a load of any degree": (
            partial(_recurrence_holds, operator, upward=False),
            None,
        ),
        f"The {name} form's antiderivative differentiates to its layers": (partial(_integrates, regime), None),
        f"The {name} form's source makes any jump, and no layer grows from it": (partial(_source_jumps, regime), None),
    }
    return [Claim(topic, statement, "symbolic", *check) for statement, check in checks.items()]


def rewrite_claims(segment: Segment) -> list[Claim]:
    topic, operator = segment.theory.name, monic_operator(segment)
    return [
        Claim(
            topic,
            "The series satisfies the equation in every power of x",
            "symbolic",
            partial(_recurrence_holds, operator, upward=True),
        ),
        Claim(
            topic,
            "Without load, the series' remainder is at most that of exp(r x) times the size of the state",
            "symbolic",
            partial(_remainder_is_bounded, operator),
            equals(Symbol("r"), root_bound(operator)),
        ),
        *(claim for regime in closed_regimes(segment) for claim in _closed_form_claims(topic, regime)),
    ]
