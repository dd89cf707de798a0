"""What must hold for any `Bridge`: what was found in each part gives back what the part states.

`derivations/parts.py` integrates by parts. Here each field is a multiple of exp(s x), and the integrals are done.
Two linear functionals that agree on that for every s are the same one.
"""

from collections.abc import Callable, Mapping, Sequence
from functools import cached_property, partial
from itertools import islice
from typing import Any

from sympy import Add, Dummy, Expr, Integral, exp, sympify

from ...derivations.bridge import Bridge
from ...derivations.claim import Claim
from ...derivations.member import Member
from ...derivations.parts import PartTerms, Spread
from ...derivations.proofs.zero import vanishes
from ...derivations.theory import x
from ...parts.description import GeneratedBridge
from ...theories.bridge_checks import check_dimensions
from ..outcomes import Disagreement, disagreeing
from ..sampling import Point, flattened, gives
from ..statement import integral, with_field
from .specimens import Specimens
from .tables import has_equation

_RATE = Dummy("s", positive=True)


class _Part:
    def __init__(self, bridge: Bridge, name: str, generated: GeneratedBridge) -> None:
        self.bridge, self.name, self.stated, self.generated = bridge, name, bridge.parts[name], generated
        fields = bridge.members[self.stated.along].fields if self.stated.along else ()
        self.amplitudes = {unknown: Dummy(unknown.name, real=True) for unknown in fields}

    @cached_property
    def found(self) -> PartTerms:
        return PartTerms(self.stated, self.bridge)

    def _tried(self, expression: Expr) -> Expr:
        expression = sympify(expression)
        for unknown, amplitude in self.amplitudes.items():
            expression = with_field(expression, unknown, amplitude * exp(_RATE * x))
        done = {
            whole: integral([(whole.function, *whole.limits[0][1:])])
            for whole in expression.atoms(Integral)
            if whole.has(_RATE)
        }
        return expression.xreplace(done).doit()

    def _displacement(self, index: int) -> Expr:
        assert self.found.member
        return self._tried(self.found.member.displacements[index])

    def _work(self, spread: Spread) -> Expr:
        load = sum(size * x**power for power, size in enumerate(spread.coefficients))
        return integral([(load * self._displacement(spread.displacement), spread.start, spread.end)])

    @cached_property
    def _points(self) -> dict[Expr, Expr]:
        return {point: self._displacement(i).subs(x, position) for (i, position), point in self.found.points.items()}

    def _row(self, row: Expr) -> Expr:
        terms = (term.size * term.cause * (term.factor or 1) for term in self.found.terms if term.row == row)
        return Add(*terms).xreplace(self._points)

    def _residuals(self) -> dict[str, Expr]:
        """Each force has its work equation. Each joint and field makes the energy and the forces' work stationary."""
        stated, found, residuals = self.stated, self.found, {}
        works = [(spread.cause, self._work(spread)) for spread in found.spreads]
        potential = self._tried(stated.energy)
        for force in found.forces:
            own = [work for work in stated.work if work.name == force.name]
            gap = self._tried(Add(*(work.gap for work in own)))
            taken_up = self._tried(Add(*(work.flexibility for work in own))) * force
            loads = Add(*(work for cause, work in works if cause == force))
            residuals[f"the work equation of {force}"] = gap - taken_up - (self._row(force) - loads)
            potential += force * gap
        for joint in found.joints:
            residuals[f"the forces on {joint}"] = potential.diff(joint) - self._row(joint)
        for unknown, amplitude in self.amplitudes.items():
            at_points = Add(*(self._row(point) * value.diff(amplitude) for point, value in self._points.items()))
            loads = Add(*(cause * work.diff(amplitude) for cause, work in works))
            residuals[f"the loads on {unknown.name}"] = potential.diff(amplitude) - (at_points - loads)
        return residuals | {"what it adds": self._additions(), "what it imposes": self._impositions()}

    def _additions(self) -> Expr:
        stated = Add(*(parameter * size for parameter, size in self.stated.adds.items()))
        return (stated - Add(*(a.parameter * a.size * (a.force or 1) for a in self.found.additions))).doit()

    def _impositions(self) -> Expr:
        total = self._tried(Add(*(place * size for place, size in self.stated.imposes.items())))
        for cause, index, position, size in self.found.impositions:
            assert self.found.member
            if position is None:
                total -= self.found.member.free_strains[index] * cause * size
            else:
                total -= self._displacement(index).subs(x, position) * cause * size
        return total

    def is_given_back(self) -> bool:
        if wrong := [what for what, residual in self._residuals().items() if not vanishes(residual)]:
            raise Disagreement(f"the network would not get {' or '.join(wrong)} as stated")
        return True

    def _derived(self) -> dict[str, Any]:
        """Each size under the entry that the description must have for it."""
        found = self.found

        def named(symbol: Expr | None) -> str | None:
            return None if symbol is None else symbol.name

        return _labelled(
            terms=[((t.row.name, t.cause.name, named(t.factor)), [t.size]) for t in found.terms],
            points=[((point.name, index), [position]) for (index, position), point in found.points.items()],
            spreads=[
                ((s.cause.name, s.displacement, len(s.coefficients)), [s.start, s.end, *s.coefficients])
                for s in found.spreads
            ],
            additions=[((a.parameter.name, named(a.force)), [a.size]) for a in found.additions],
            impositions=[
                ((i.cause.name, i.entry, i.position is not None), [i.position or 0, i.size]) for i in found.impositions
            ],
            values=[(name, [sympify(value).doit()]) for name, value in self.stated.values.items()],
        )

    def _installed(self, point: Point) -> dict[str, Any]:
        """Read as the assembly reads it."""
        numbers = {symbol.name: value for symbol, value in zip(self.found.numbers(), point, strict=True)}
        with disagreeing():
            described, sizes = self.generated.part(self.name, numbers)
        part: Mapping[str, Any] = described
        tables = {}
        for table, values in sizes._asdict().items():
            left = iter(values)
            counts = [2 + entry[2] if table == "spreads" else 1 + (table == "impositions") for entry in part[table]]
            tables[table] = [(e, list(islice(left, n))) for e, n in zip(part[table], counts, strict=True)]
        return _labelled(**tables)

    def _is_symmetric(self) -> bool:
        terms = [term for term in self.found.terms if term.cause not in self.found.imposed]
        first, second = ({s: Dummy() for term in terms for s in (term.row, term.cause)} for _ in range(2))
        skew = (
            term.size
            * (term.factor or 1)
            * (first[term.row] * second[term.cause] - second[term.row] * first[term.cause])
            for term in terms
        )
        return vanishes(Add(*skew))

    def is_generated(self) -> bool:
        described: Mapping[str, Any] = self.generated.description["parts"].get(self.name, {})
        derived = {
            "along": self.stated.along,
            "forces": [force.name for force in self.found.forces],
            "joints": [joint.name for joint in self.found.joints],
        }
        _require_described(described, derived)
        if described["symmetric"] and not self._is_symmetric():
            raise Disagreement("it is described as symmetric, but is not")
        return gives(self._installed, self.found.numbers(), self._derived())


def _labelled(**tables: Sequence[tuple[Any, Sequence[Any]]]) -> dict[str, Any]:
    return flattened(
        {f"{name}[{i}] {entry}": sizes for name, table in tables.items() for i, (entry, sizes) in enumerate(table)}
    )


def _require_described(described: Mapping[str, Any], derived: Mapping[str, Any]) -> None:
    for key, value in derived.items():
        if described.get(key) != value:
            raise Disagreement(f"`{key}` is {described.get(key)} and should be {value}")


def _dimensions_agree(bridge: Bridge) -> bool:
    for name, part in bridge.parts.items():
        with disagreeing(f"in the part `{name}`, "):
            check_dimensions(part, bridge)
    return True


def _same_interface(bridge: Bridge, generated: GeneratedBridge) -> bool:
    described = generated.description
    defaults = {parameter["name"]: parameter["default"] for parameter in described["parameters"]}
    derived = {
        "layout": bridge.layout,
        "parts": list(bridge.parts),
        "parameters": {p.name: float(bridge.defaults[p]) if p in bridge.defaults else None for p in bridge.parameters},
    }
    _require_described({**described, "parts": list(described["parts"]), "parameters": defaults}, derived)
    for (theory, _), name in {(t, described["members"].get(n)): n for n, t in bridge.members.items()}.items():
        with disagreeing():
            has_equation(Specimens(Member(theory), generated.member(name).kernels))
    return True


def bridge_claims(bridge: Bridge, generated: GeneratedBridge) -> list[Claim]:
    """Of its parts. The claims of a member are those of any theory."""
    parts = [_Part(bridge, name, generated) for name in bridge.parts]
    symbolic: dict[str, Callable[[], bool]] = {
        "Dimensions agree in every part": partial(_dimensions_agree, bridge),
        **{
            f"The terms and loads of the part `{part.name}` give back what it states": part.is_given_back
            for part in parts
            if part.stated.work or part.stated.energy != 0 or part.stated.adds or part.stated.imposes
        },
    }
    numeric: dict[str, Callable[[], bool]] = {
        "The generated module has the bridge's layout, parts and parameters, and each member's kernels": partial(
            _same_interface, bridge, generated
        ),
        **{f"Generated part `{part.name}` equals its expressions on a log grid": part.is_generated for part in parts},
    }
    return [
        *(Claim(bridge.name, statement, "symbolic", check) for statement, check in symbolic.items()),
        *(Claim(bridge.name, statement, "numeric", check) for statement, check in numeric.items()),
    ]
