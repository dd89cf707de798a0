"""The work equations of a `Theory`: the loads that were found for each gap, and the function that gives them."""

from collections import defaultdict
from collections.abc import Sequence
from functools import partial
from types import ModuleType

from sympy import Dummy, Expr, Integral, Poly, S, sympify
from sympy.core.function import AppliedUndef

from ...derivations.claim import Claim
from ...derivations.member import Member
from ...derivations.proofs.zero import vanishes
from ...derivations.redundants import UnitLoads, unit_loads
from ...derivations.theory import Theory, Work, span, x
from ...derivations.variation import highest_derivative
from ..sampling import Point, flattened, gives


def is_work_of(gap: Expr, loads: UnitLoads, fields: Sequence[Expr]) -> bool:
    """Whether the gap and the loads' work add up to zero, for any fields. It takes no step of `unit_loads`.

    They do if what is under the integrals of each stretch is a derivative, and all terms at points cancel.
    """
    total = sympify(gap) + sum(Integral(p.load * p.field, (x, p.start, p.end)) for p in loads.patches)
    marks = {part: Dummy() for part in total.atoms(Integral) if part.has(AppliedUndef)}
    total, densities = total.xreplace(marks).doit(), defaultdict[tuple[Expr, ...], Expr](int)
    for part, mark in marks.items():
        densities[part.limits[0][1:]] += total.diff(mark) * part.function.doit()
    total = total.xreplace(dict.fromkeys(marks.values(), S.Zero))
    total += sum(size * displacement.subs(x, at) for (displacement, at), size in loads.points.items())
    for (start, end), density in densities.items():
        integral = S.Zero
        for f in fields:
            for n in reversed(range(highest_derivative(density, f))):
                integral += (density - integral.diff(x)).diff(f.diff(x, n + 1)) * f.diff(x, n)
        if not vanishes(density - integral.diff(x)):
            return False
        total += integral.subs(x, end) - integral.subs(x, start)
    return vanishes(total.doit())


def _loads_give_the_gap(work: Work, theory: Theory) -> bool:
    return is_work_of(work.gap, unit_loads(work, theory.fields), theory.fields)


def gap_claims(theory: Theory) -> list[Claim]:
    statement = "The gap of {} is the work of its loads, with the opposite sign"
    return [
        Claim(theory.name, statement.format(work.name), "symbolic", partial(_loads_give_the_gap, work, theory))
        for work in theory.work
    ]


def _is_generated(theory: Theory, index: int, formulas: ModuleType) -> bool:
    """A patch's load is generated in powers of the distance from x."""
    work, places, distance = theory.work[index], Member(theory).displacements, Dummy(real=True)
    loads = unit_loads(work, theory.fields)
    powers = [Poly(patch.load.subs(x, x + distance), distance).all_coeffs()[::-1] for patch in loads.patches]
    terms = max(map(len, powers), default=0)
    derived = {
        "flexibility": sympify(work.flexibility).doit(),
        "least": [] if work.least is None else [work.least],
        "fields": [places.index(patch.field) for patch in loads.patches],
        "starts": [patch.start for patch in loads.patches],
        "ends": [patch.end for patch in loads.patches],
        "loads": [size for sizes in powers for size in sizes + [0] * (terms - len(sizes))],
        "displacements": [places.index(displacement) for displacement, _ in loads.points],
        "positions": [position for _, position in loads.points],
        "sizes": list(loads.points.values()),
    }

    def generated(point: Point) -> dict[str, float]:
        return flattened(getattr(formulas, f"work{index}")(*point)._asdict())

    return gives(generated, [x, span, *theory.parameters], flattened(derived))


def generated_work_claims(theory: Theory, formulas: ModuleType) -> list[Claim]:
    """`theory` is in the fields of its kernels."""
    statement = "Generated loads and flexibility of {} equal their expressions on a log grid"
    return [
        Claim(theory.name, statement.format(work.name), "numeric", partial(_is_generated, theory, index, formulas))
        for index, work in enumerate(theory.work)
    ]
