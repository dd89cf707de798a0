"""What a theory must be for the engine to serve it, and what to tell its author when it is not."""

import re
from collections import Counter
from collections.abc import Collection, Iterable, Mapping, Sequence
from typing import Any

from sympy import Derivative, Expr, Float, Function, I, Matrix, Rational, Symbol, cancel, nan, oo, zoo
from sympy.core.function import AppliedUndef

from ..codegen.description import sign_of
from ..codegen.printer import FUNCTIONS
from ..derivations.algebra import squares, tidy
from ..derivations.dimensions import dimension, powers
from ..derivations.member import Member
from ..derivations.redundants import unit_loads
from ..derivations.theory import FORCE, LENGTH, Theory, Work, field, intensity, mass, offset, rotary_inertia, span, x
from ..derivations.variation import highest_derivative, is_of_degree, primed
from ..errors import InputError, located
from ..inputs.quantities import Quantity
from ..results.names import taken_names
from ..units import NUMBER

_MODEL_KEYS = {"type", "spans", "supports", "hinges", "steps", "tapers", "from", "to", "cross_section"}
# The kernels have room above these for what a structure adds (codegen/member.py).
_MOST = {"parameters": 32, "fields": 16, "effects": 16, "loads": 4}
_MOST_ORDER, _MOST_REDUNDANTS_IN_ENERGY = 16, 7
_SHAPES = {
    "parameters": (Sequence, Symbol, "a list of symbols"),
    "fields": (Sequence, AppliedUndef, 'a list of fields, each made as field("w")'),
    "supports": (Mapping, Sequence, 'a dict of lists, such as {"pin": [w]}'),
    "effects": (Mapping, Expr, 'a dict of expressions, such as {"w": w}'),
    "dimensions": (Mapping, Expr | int, "a dict of dimensions, such as {w: LENGTH}"),
    "defaults": (Mapping, float | int | Rational | Float, "a dict of numbers, such as {k: 0}"),
    "loads": (Mapping, Expr, 'a dict of expressions, such as {"down": w + offset * twist}'),
    "releases": (Mapping, Sequence, 'a dict of lists, such as {"moment": [w.diff(x)]}'),
    "buckling": (Sequence, Symbol, "a list of parameters"),
    "work": (Sequence, Work, "a list of Work"),
    "assumptions": (Sequence, str, "a list of sentences"),
}


def checked(theory: Theory) -> Theory:
    """The theory in real symbols and exact numbers, so that SymPy can reduce its identities to zero."""
    check_shapes(theory, _SHAPES)
    _check_sizes(theory)
    _check_names(theory)
    _check_symbols(theory)
    real = {
        s: _real(s)
        for s in (*theory.parameters, *theory.redundants_in_energy, theory.imposed, theory.strain)
        if s is not None
    }
    theory = theory.rewritten(
        lambda e: e.xreplace(real | {f: Rational(str(f)) for f in e.atoms(Float)}).doit(integrals=False)
    )
    _check_linearity(theory)
    _check_dimensions(theory)
    check_defaults(theory.defaults)
    require(highest_derivative(theory.energy, theory.fields[0]), f"has no derivative of {theory.fields[0]}", "energy")
    member = Member(theory)
    _check_member(member)
    _check_kinetic(member)
    _check_conditions(member)
    _check_effects(member)
    return theory


def _real(symbol: Symbol) -> Symbol:
    sign = "positive" if symbol.is_positive else "nonnegative" if symbol.is_nonnegative else "real"
    return Symbol(symbol.name, **{sign: True})


def require(condition: object, cause: str, key: str = "") -> None:
    if not condition:
        raise InputError(cause, key)


def require_word(name: object, key: str) -> None:
    is_word = isinstance(name, str) and re.fullmatch(r"[^\W\d_][\w-]*", name)
    require(is_word, f"{name!r} must be a word of letters, digits and hyphens", key)


def check_shapes(stated: object, shapes: Mapping[str, tuple[Any, Any, str]]) -> None:
    """`shapes` has, for each argument, the type of its container and of its items, and those in words."""
    for key, (container, item, wanted) in shapes.items():
        given = getattr(stated, key)
        require(isinstance(given, container) and not isinstance(given, str), f"must be {wanted}", key)
        items = given.values() if isinstance(given, Mapping) else given
        require(all(isinstance(one, item) for one in items), f"must be {wanted}", key)


def _check_sizes(theory: Theory) -> None:
    for key in ("parameters", "fields", "effects"):
        require(getattr(theory, key), "must not be empty", key)
    for key, most in _MOST.items():
        require(len(getattr(theory, key)) <= most, f"has {len(getattr(theory, key))}; the most is {most}", key)
    require(not theory.loads or theory.lever == 1, "cannot be given with `loads`, which say the same", "lever")
    require(all(f.args == (x,) for f in theory.fields), 'must each be made as field("w")', "fields")
    for key in ("imposed", "strain"):
        require(isinstance(getattr(theory, key), Symbol | None), "must be a symbol", key)
    require(all(w.per in ("span", "bridge") for w in theory.work), "`per` must be 'span' or 'bridge'", "work")


def _check_names(theory: Theory) -> None:
    kinds = [(table, kind) for table in ("supports", "releases", "loads") for kind in getattr(theory, table)]
    for key, name in [("name", theory.name), *kinds]:
        require_word(name, key)
    symbols = [s.name for s in (*theory.parameters, *theory.fields, theory.imposed, theory.strain) if s is not None]
    _check_free([parameter.name for parameter in theory.parameters], _MODEL_KEYS, "parameters")
    _check_free(symbols, {"x", "span"}, "parameters")
    results = [*theory.effects, *(work.name for work in theory.work)]
    _check_free(results, taken_names(), "effects")
    for name in results:
        is_attribute = isinstance(name, str) and name.isidentifier() and name[0] != "_"
        require(is_attribute, f"{name!r} must be a name that Python takes, and start with a letter", "effects")


def _check_free(names: Iterable[str], taken: Collection[str], key: str) -> None:
    for name, count in Counter(names).items():
        require(count == 1, f"{name!r} is used twice", key)
        require(name not in taken, f"the name {name!r} has another meaning here; choose a different one", key)


def _check_symbols(theory: Theory) -> None:
    member = {*theory.parameters, *(f.func for f in theory.fields), x, span}
    strained = {*member, theory.imposed, theory.strain, *theory.redundants_in_energy}
    stated = {"energy": (theory.energy, strained), "lever": (theory.lever, {*theory.parameters})}
    stated |= {f"effects.{name}": (effect, strained) for name, effect in theory.effects.items()}
    stated |= {f"loads.{name}": (under, {*member, offset}) for name, under in theory.loads.items()}
    if theory.kinetic is not None:
        stated["kinetic"] = theory.kinetic, {*member, mass, rotary_inertia}
    for work in theory.work:
        stated[f"work.{work.name}.gap"] = work.gap, member
        stated[f"work.{work.name}.flexibility"] = work.flexibility, {*theory.parameters, span}
        stated[f"work.{work.name}.least"] = work.least or 0, {*theory.parameters, span}
    names = [symbol.name for symbol in theory.redundants_in_energy]
    for name in names:
        require(names.count(name) == 1, f"two different symbols are called {name}; make it once", "energy")
    require(len(names) <= _MOST_REDUNDANTS_IN_ENERGY, "has too many redundants in it", "energy")
    for key, (expression, allowed) in stated.items():
        require(isinstance(expression, Expr | int | float), f"must be an expression, not {expression!r:.60}", key)
        if isinstance(expression, Expr):
            require(not expression.has(nan, oo, -oo, zoo, I), "must be real and finite", key)
            used = expression.free_symbols | {f.func for f in expression.atoms(AppliedUndef)}
            for stray in sorted(used - allowed, key=str):
                raise InputError(_stray(stray, allowed), key)
            for call in sorted(expression.atoms(Function) - expression.atoms(AppliedUndef), key=str):
                is_known = type(call).__name__ in (*FUNCTIONS, "Abs")
                require(is_known, f"has {type(call).__name__}; the functions are {', '.join(FUNCTIONS)}", key)
    for stray in sorted(set(theory.buckling) - set(theory.parameters), key=str):
        raise InputError(_stray(stray, theory.parameters), "buckling")
    for work in theory.work:
        require(work.least is None or names, "needs a redundant that stands in the energy", f"work.{work.name}.least")
    for stray in sorted(set(theory.defaults) - set(theory.parameters), key=str):
        raise InputError(_stray(stray, theory.parameters), "defaults")


def _stray(stray: object, allowed: Collection[object]) -> str:
    if stray in (mass, rotary_inertia):
        return f"{str(stray).lstrip('_')} belongs only in `kinetic`"
    if isinstance(stray, Symbol) and mass in allowed and stray.name in (mass.name, rotary_inertia.name):
        return f"import {stray} from spanwright.theories, so that a model file can give it"
    if isinstance(stray, Symbol) and stray.name in map(str, allowed):
        return (
            f"two different symbols are called {stray}; make each once, and import x and span from spanwright.theories"
        )
    if stray == intensity.func:
        return "the load q belongs only in an `equation`; leave its work out"
    if stray == offset:
        return "the offset belongs only in `loads`"
    return f"{stray!r} is a stray symbol: it is not among the {'fields' if isinstance(stray, type) else 'parameters'}"


def _check_linearity(theory: Theory) -> None:
    unknowns = [*theory.fields, *filter(None, (theory.imposed, theory.strain))]
    stated = {"energy": theory.energy} | {f"effects.{name}": effect for name, effect in theory.effects.items()}
    for key, expression in stated.items():
        degree, word = (2, "quadratic") if key == "energy" else (1, "linear")
        require(is_of_degree(expression, unknowns, degree), f"every term must be {word} in the fields", key)
    if theory.kinetic is not None:
        is_quadratic = theory.kinetic != 0 and is_of_degree(theory.kinetic, theory.fields, 2)
        require(is_quadratic, "every term must be quadratic in the fields", "kinetic")
        is_linear = is_of_degree(theory.kinetic, [mass, rotary_inertia], 1)
        require(is_linear, "every term must have one factor `mass` or `rotary_inertia`", "kinetic")
    for name, under in theory.loads.items():
        require(is_of_degree(under, theory.fields, 1), "every term must be linear in the fields", f"loads.{name}")
        require(not under.diff(offset).has(offset), "must be linear in the offset", f"loads.{name}")


def _check_dimensions(theory: Theory) -> None:
    known = *theory.fields, *theory.parameters, *theory.effects, *theory.redundants_in_energy
    for name, given in theory.dimensions.items():
        require(name in known, _stray(name, ()), "dimensions")
        with located(f"dimensions.{name}"):
            powers(given)
    for name in (*theory.fields, *theory.parameters):
        require(name in theory.dimensions, f"has none for {name}", "dimensions")
    wanted = {"energy": (theory.energy, FORCE)} | {f"loads.{name}": (e, LENGTH) for name, e in theory.loads.items()}
    if theory.kinetic is not None:
        wanted["kinetic"] = theory.kinetic, FORCE
    if not theory.loads:
        wanted["lever"] = theory.lever, LENGTH / theory.dimensions[theory.fields[0]]
    wanted |= {f"effects.{name}": (effect, theory.dimensions.get(name)) for name, effect in theory.effects.items()}
    for work in theory.work:
        with located(f"work.{work.name}.gap"):
            powers(gap := dimension(work.gap, theory))
        if work.flexibility != 0:
            wanted[f"work.{work.name}.flexibility"] = work.flexibility, gap**2 / (FORCE * LENGTH)
        if work.least:
            wanted[f"work.{work.name}.least"] = work.least, FORCE * LENGTH / gap
    for key, (expression, expected) in wanted.items():
        with located(key):
            powers(found := dimension(expression, theory))
            require(expected in (None, found), f"has the dimension {found}, but must have {expected}")


def check_defaults(defaults: Mapping[Symbol, float]) -> None:
    for parameter, value in defaults.items():
        with located(f"defaults.{parameter}"):
            Quantity(NUMBER, sign_of(parameter)).checked(float(value))


def _check_member(member: Member) -> None:
    theory, most = member.theory, _MOST_ORDER
    require(member.order <= most, f"gives an equation of order {member.order}; the most is {most}", "energy")
    for key, symbol in (("imposed", theory.imposed), ("strain", theory.strain)):
        require(symbol is None or theory.energy.has(symbol), "must occur in the energy", key)
    member.system  # noqa: B018, which refuses an energy that leaves a field undetermined
    for name, under in theory.loads.items():
        for moved in sorted(under.atoms(Derivative) | set(filter(under.has, theory.fields)), key=str):
            _check_displacement(moved, member, "A load works through", f"loads.{name}")
    for parameter in theory.buckling:
        is_linear = member.stiffness.has(parameter) and not tidy(member.stiffness.diff(parameter)).has(parameter)
        require(is_linear, f"the energy must be linear in {parameter}", "buckling")


def _check_kinetic(member: Member) -> None:
    if (kinetic := member.theory.kinetic) is None:
        return
    for moved in sorted(kinetic.atoms(Derivative) | set(filter(kinetic.has, member.theory.fields)), key=str):
        _check_displacement(moved, member, "Mass moves with", "kinetic")
    require(not member.inertia.has(x), "must not vary with x; give the mass by span", "kinetic")
    is_negative = any(factor != 0 and factor.is_nonpositive for factor, _ in squares(member.inertia))
    require(not is_negative, "must not be negative", "kinetic")


def _check_displacement(one: Expr, member: Member, advice: str, key: str) -> None:
    listed = ", ".join(map(primed, member.displacements))
    require(one in member.displacements, f"{one} is not a displacement. {advice} {listed}", key)


def _check_conditions(member: Member) -> None:
    theory = member.theory
    for kind, held in theory.supports.items():
        for one in held:
            advice = "The forces on what is not held vanish by themselves; list those held, of"
            _check_displacement(one, member, advice, f"supports.{kind}")
    for kind, released in theory.releases.items():
        require(released, "must release something", f"releases.{kind}")
        for one in released:
            _check_displacement(one, member, "List those that may jump, of", f"releases.{kind}")
    on_fields = [member.displacements.index(f) for f in theory.fields if f in member.displacements]
    floats = not theory.work and tidy(Matrix([member.stiffness[on_fields, on_fields].det()]))[0] == 0
    if not theory.supports or (floats and not any(theory.supports.values())):
        listed = ", ".join(map(primed, member.displacements))
        cause = f"too few conditions: no kind of support holds the member. List what each holds, of {listed}"
        raise InputError(cause, "supports")


def _check_effects(member: Member) -> None:
    """An effect that holds a load's intensity has no influence line."""
    theory, spread = member.theory, field("any load")
    loads = [spread * member.shares[row, :].T for row in range(member.shares.rows)]
    for work in theory.work:
        with located(f"work.{work.name}.gap"):
            patches = unit_loads(work, theory.fields).patches
        loads += [Matrix([spread * int(d == patch.field) for d in member.displacements]) for patch in patches]
    for name, effect in theory.effects.items():
        terms = member.load_terms(effect)
        for load in loads if terms != 0 else ():
            direct = terms.subs(dict(zip(member.intensities, load, strict=True))).doit()
            cause = f"{effect} has so high a derivative that it follows the load itself"
            require(cancel(direct) == 0, cause, f"effects.{name}")
