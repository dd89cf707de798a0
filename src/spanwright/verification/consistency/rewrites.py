"""Symbolic claims that the generator's stable forms are the solutions they stand for."""

from functools import partial

from sympy import Function, Matrix, Poly, cancel, expand, ff, symbols

from ...codegen.closed import closed_regimes, outer_operator
from ...codegen.stable import Layers, forcing, from_start, n, recurrence, to_end
from ...derivations.bending import Bending
from ...derivations.claim import Claim
from ...derivations.proofs.zero import equals, vanishes
from ...derivations.solutions import OPERATOR, D, Regime, applied, length, rates
from ...derivations.theory import q, x


def _is_the_system(bending: Bending) -> bool:
    """Under a load q on the field, which the equation turns into a fourth derivative."""
    member, w = bending.member, bending.field
    state = bending.states * Matrix([*bending.derivatives, member.imposed])
    fourth = (
        w.diff(x, 4) - applied(OPERATOR, w).subs(bending.coefficients, simultaneous=True) + q / bending.operator.LC()
    )
    slopes = member.system * Matrix([*state, member.imposed]) - Matrix([0, 0, q, 0])
    return vanishes(state[0] - w, state.diff(x).xreplace({w.diff(x, 4): fourth}) - slopes, member.shares[:, 1])


def _jumps_are_the_same(bending: Bending) -> bool:
    member = bending.member
    return vanishes(bending.states[:, :4] * bending.reciprocal_jumps - member.reciprocity * member.effects[:, :4].T)


def _answers_any_load(regime: Regime) -> bool:
    """The coefficient of x**n in the equation, for any n."""
    derived = recurrence(outer_operator(regime))
    series = derived.known | {derived.offset: derived.step.subs(regime.coefficients)}
    terms = Poly(regime.operator, D).terms()
    return vanishes(sum(c * ff(n + k, k) * series[k] for (k,), c in terms) - forcing)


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
    checks = {
        f"The {name} form's decaying layers span the general solution": (
            partial(_same_solutions, regime),
            equals(Function("w")(x), stable),
        ),
        f"The {name} form's rates are the roots of the equation": (partial(_roots_are_right, regime), None),
        f"The {name} form's polynomial answers a load of any degree": (partial(_answers_any_load, regime), None),
        f"The {name} form's antiderivative differentiates to its layers": (partial(_integrates, regime), None),
        f"The {name} form's source makes any jump, and no layer grows from it": (partial(_source_jumps, regime), None),
    }
    return [Claim(topic, statement, "symbolic", *check) for statement, check in checks.items()]


def rewrite_claims(bending: Bending | None) -> list[Claim]:
    if bending is None or not (regimes := closed_regimes(bending)):
        return []
    topic = bending.member.theory.name
    checks = {
        "One equation of the fourth order, and the state from its derivatives, are the system": _is_the_system,
        "The jumps of those derivatives are each effect's reciprocal jump": _jumps_are_the_same,
    }
    return [
        *(Claim(topic, statement, "symbolic", partial(check, bending)) for statement, check in checks.items()),
        *(claim for regime in regimes for claim in _closed_form_claims(topic, regime)),
    ]
