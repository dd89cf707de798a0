"""What a theory must be for the engine to serve it, and what to tell its author when it is not."""

import re
from collections import Counter
from collections.abc import Collection, Iterable, Mapping, Sequence

from sympy import Derivative, Expr, Float, I, Rational, Symbol, cancel, nan, oo, sympify, zoo
from sympy.core.function import AppliedUndef

from ..codegen.segment import LIMITS
from ..derivations.dimensions import dimension
from ..derivations.segment import Segment
from ..derivations.theory import FORCE, LENGTH, Theory, Work, q, span, x
from ..derivations.variation import highest_derivative, is_of_degree
from ..errors import InputError, located
from ..results.envelope import Envelope
from ..results.solution import Solution

_MODEL_KEYS = {"type", "spans", "supports", "hinges", "steps", "from", "to"}
_RESULT_KEYS = {"R", "x", "side", "supports", "case", "traffic", "theory", "units", "name", "effects"}
_SHAPES = {
    "parameters": (Sequence, Symbol, "a list of symbols"),
    "fields": (Sequence, AppliedUndef, 'a list of fields, each made as field("w")'),
    "supports": (Mapping, Sequence, 'a dict of lists, such as {"pin": [w]}'),
    "effects": (Mapping, Expr, 'a dict of expressions, such as {"w": w}'),
    "dimensions": (Mapping, Expr | int, "a dict of dimensions, such as {w: LENGTH}"),
    "defaults": (Mapping, float | int | Rational | Float, "a dict of numbers, such as {k: 0}"),
    "work": (Sequence, Work, "a list of Work"),
    "assumptions": (Sequence, str, "a list of sentences"),
}


def checked(theory: Theory) -> Theory:
    """The theory in real symbols and exact numbers, so that SymPy can reduce its identities to zero."""
    _check_shapes(theory)
    _check_names(theory)
    _check_symbols(theory)
    real = {s: _real(s) for s in (*theory.parameters, theory.imposed) if s is not None}
    theory = theory.rewritten(
        lambda e: e.xreplace(real | {f: Rational(str(f)) for f in e.atoms(Float)}).doit(integrals=False)
    )
    _check_linearity(theory)
    _check_dimensions(theory)
    _require(highest_derivative(theory.energy, theory.fields[0]), f"has no derivative of {theory.fields[0]}", "energy")
    _check_conditions(Segment(theory))
    return theory


def _real(symbol: Symbol) -> Symbol:
    sign = "positive" if symbol.is_positive else "nonnegative" if symbol.is_nonnegative else "real"
    return Symbol(symbol.name, **{sign: True})


def _require(condition: object, cause: str, key: str = "") -> None:
    if not condition:
        raise InputError(cause, key)


def _check_shapes(theory: Theory) -> None:
    for key, (container, item, wanted) in _SHAPES.items():
        given = getattr(theory, key)
        _require(isinstance(given, container) and not isinstance(given, str), f"must be {wanted}", key)
        items = given.values() if isinstance(given, Mapping) else given
        _require(all(isinstance(one, item) for one in items), f"must be {wanted}", key)
    for key in ("parameters", "fields", "effects"):
        _require(getattr(theory, key), "must not be empty", key)
        most = LIMITS.get(key.upper(), LIMITS["HALF_ORDER"])
        _require(len(getattr(theory, key)) <= most, f"has {len(getattr(theory, key))}; the most is {most}", key)
    _require(all(f.args == (x,) for f in theory.fields), 'must each be made as field("w")', "fields")
    _require(isinstance(theory.imposed, Symbol | None), "must be a symbol", "imposed")
    _require(all(w.per in ("span", "bridge") for w in theory.work), "`per` must be 'span' or 'bridge'", "work")


def _check_names(theory: Theory) -> None:
    for key, name in [("name", theory.name), *(("supports", kind) for kind in theory.supports)]:
        is_word = isinstance(name, str) and re.fullmatch(r"[^\W\d_][\w-]*", name)
        _require(is_word, f"{name!r} must be a word of letters, digits and hyphens", key)
    symbols = [s.name for s in (*theory.parameters, *theory.fields, theory.imposed) if s is not None]
    _check_free([parameter.name for parameter in theory.parameters], _MODEL_KEYS, "parameters")
    _check_free(symbols, {"x", "span"}, "parameters")
    results = [*theory.effects, *(work.name for work in theory.work)]
    _check_free(results, {*_RESULT_KEYS, *dir(Solution), *dir(Envelope)}, "effects")
    for name in results:
        is_attribute = isinstance(name, str) and name.isidentifier() and name[0] != "_"
        _require(is_attribute, f"{name!r} must be a name that Python takes, and start with a letter", "effects")


def _check_free(names: Iterable[str], taken: Collection[str], key: str) -> None:
    for name, count in Counter(names).items():
        _require(count == 1, f"{name!r} is used twice", key)
        _require(name not in taken, f"the name {name!r} has another meaning here; choose a different one", key)


def _check_symbols(theory: Theory) -> None:
    member = {*theory.parameters, *(f.func for f in theory.fields), x}
    stated = {"energy": (theory.energy, {*member, theory.imposed}), "lever": (theory.lever, {*theory.parameters})}
    stated |= {f"effects.{name}": (effect, {*member, theory.imposed}) for name, effect in theory.effects.items()}
    for work in theory.work:
        stated[f"work.{work.name}.gap"] = work.gap, {*member, span}
        stated[f"work.{work.name}.flexibility"] = work.flexibility, {*theory.parameters, span}
    for key, (expression, allowed) in stated.items():
        _require(isinstance(expression, Expr | int | float), f"must be an expression, not {expression!r:.60}", key)
        if isinstance(expression, Expr):
            _require(not expression.has(nan, oo, -oo, zoo, I), "must be real and finite", key)
            used = expression.free_symbols | {f.func for f in expression.atoms(AppliedUndef)}
            for stray in sorted(used - allowed, key=str):
                raise InputError(_stray(stray, allowed), key)
    for stray in sorted(set(theory.defaults) - set(theory.parameters), key=str):
        raise InputError(_stray(stray, theory.parameters), "defaults")


def _stray(stray: object, allowed: Iterable[object]) -> str:
    if isinstance(stray, Symbol) and stray.name in map(str, allowed):
        return (
            f"two different symbols are called {stray}; make each once, and import x and span from spanwright.theories"
        )
    if stray == q:
        return "the load q belongs only in an `equation`; leave its work out"
    return f"{stray!r} is a stray symbol: it is not among the {'fields' if isinstance(stray, type) else 'parameters'}"


def _check_linearity(theory: Theory) -> None:
    unknowns = [*theory.fields, *([theory.imposed] if theory.imposed else [])]
    stated = {"energy": theory.energy} | {f"effects.{name}": effect for name, effect in theory.effects.items()}
    for key, expression in stated.items():
        degree, word = (2, "quadratic") if key == "energy" else (1, "linear")
        _require(is_of_degree(expression, unknowns, degree), f"every term must be {word} in the fields", key)
        varies = expression.xreplace(dict.fromkeys([*expression.atoms(Derivative), *theory.fields], q)).has(x)
        _require(not varies, "its coefficients must not depend on x; a model file can vary them in steps", key)


def _check_dimensions(theory: Theory) -> None:
    for name, given in theory.dimensions.items():
        _require(name in (*theory.fields, *theory.parameters, *theory.effects), _stray(name, ()), "dimensions")
        with located(f"dimensions.{name}"):
            powers(given)
    for name in (*theory.fields, *theory.parameters):
        _require(name in theory.dimensions, f"has none for {name}", "dimensions")
    wanted = {"energy": (theory.energy, FORCE), "lever": (theory.lever, LENGTH / theory.dimensions[theory.fields[0]])}
    wanted |= {f"effects.{name}": (effect, theory.dimensions.get(name)) for name, effect in theory.effects.items()}
    for work in theory.work:
        with located(f"work.{work.name}.gap"):
            powers(gap := dimension(work.gap, theory))
        if work.flexibility != 0:
            wanted[f"work.{work.name}.flexibility"] = work.flexibility, gap**2 / (FORCE * LENGTH)
    for key, (expression, expected) in wanted.items():
        with located(key):
            powers(found := dimension(expression, theory))
            _require(expected in (None, found), f"has the dimension {found}, but must have {expected}")


def powers(product: Expr) -> tuple[int, int]:
    """Of force and of length."""
    force, length = (sympify(product).as_coeff_exponent(base)[1] for base in (FORCE, LENGTH))
    is_product = force.is_Integer and length.is_Integer and product == FORCE**force * LENGTH**length
    _require(is_product, f"the dimension {product} must be 1, or a product of whole powers of FORCE and LENGTH")
    return int(force), int(length)


def _check_conditions(segment: Segment) -> None:
    theory, displacements = segment.theory, segment.displacements
    listed = ", ".join(map(str, displacements))
    most = LIMITS["ORDER"]
    _require(segment.order <= most, f"gives an equation of order {segment.order}; the most is {most}", "energy")
    _require(
        segment.order == 2 * len(displacements),
        f"gives an equation of order {segment.order}, which cannot meet a condition on each of {listed} at each end",
        "energy",
    )
    _require(theory.imposed is None or theory.energy.has(theory.imposed), "must occur in the energy", "imposed")
    loaded = any(equation.has(segment.imposed) for equation in segment.equations)
    _require(not loaded, "must act only through the end forces, as a curvature does", "imposed")
    with located("energy"):
        reached = cancel(segment.ends[:, : segment.order].det()) != 0
        _require(reached, f"leaves a field that a load on {theory.fields[0]} never moves; couple it or drop it")
    for name, effect in theory.effects.items():
        with located(f"effects.{name}"):
            segment.table([effect])
    for kind, held in theory.supports.items():
        for one in held:
            cause = f"{one} is not a displacement. List those held, of {listed}; the forces on the others vanish"
            _require(one in displacements, cause, f"supports.{kind}")
    floats = segment.operator.nth(0) == 0 and not theory.work
    if not theory.supports or (floats and not any(theory.supports.values())):
        cause = f"too few conditions: no kind of support holds the member. List what each holds, of {listed}"
        raise InputError(cause, "supports")
