"""What a theory states about a member: its fields, its energy, its supports and its results."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import InitVar, dataclass, replace
from dataclasses import field as attribute
from typing import Literal, Self

from sympy import Dummy, Eq, Expr, Function, Symbol, Tuple, symbols, sympify

from ..errors import InputError

x = Symbol("x", real=True)
q = Symbol("q", real=True)  # a uniform load
span = Symbol("span", positive=True)  # the length of the span, along which x runs from 0
offset = Dummy("offset", real=True)  # of a load, across the member; a parameter may have the same name
# What a model gives a kinetic energy, for a unit of length. The rotary inertia is polar, about the member's axis.
mass, rotary_inertia = Dummy("mass", nonnegative=True), Dummy("rotary_inertia", nonnegative=True)

# A dimension is a product of their powers.
FORCE, LENGTH = symbols("FORCE LENGTH", positive=True)


def field(name: str) -> Expr:
    """An unknown function of the distance `x` along the member."""
    return Function(name, real=True)(x)


intensity = field("q")  # The load in an `equation` varies along x, so that SymPy keeps any derivative of it.


@dataclass(frozen=True)
class Work:
    """The work equation of a redundant force:  flexibility * force = gap.

    It is written for one span, along which `x` runs from 0 to `span`.

    Attributes:
        name: what results call the force. A symbol of this name in the energy is the force itself.
        gap: what the force works through: integrals of the fields, and displacements at points.
        flexibility: of the cable, tie or strut that carries the force.
        per: "span" for a force in each span; "bridge" for one force, with both sides summed over the spans.
        least: the value at which the theory ends, such as that at which a cable goes slack.
    """

    name: str
    gap: Expr
    flexibility: Expr = 0
    per: Literal["span", "bridge"] = "span"
    least: Expr | None = None


@dataclass(frozen=True, kw_only=True, eq=False)
class Theory:
    """A member, by its energy. Any coefficient may vary with `x`, which runs from 0 to `span` in each span.

    Attributes:
        name: what a model file calls it.
        parameters: the constants that a model file supplies. One declared positive must be so.
        fields: the unknown functions. Without `loads`, loads work on the first.
        energy: stored per unit length; quadratic in the fields and their derivatives.
        equation: for one field, in place of the energy: a differential equation with the load `q`.
        kinetic: per unit length, with each displacement standing for its velocity; linear in `mass` and
            `rotary_inertia`. By default the mass moves with the first direction of a load, on the axis.
        supports: for each kind of support, the displacements that it holds at zero.
        effects: the results, by name; linear in the fields.
        dimensions: of each field and parameter. An effect's follows from them, and is checked if given by name.
        defaults: the values of parameters that a model file may leave out.
        imposed: the symbol, if any, for the curvature that a load case imposes.
        strain: the symbol, if any, for the free axial strain that a `temperature` load imposes.
        lever: the deflection under the loads for a unit of the first field, such as their eccentricity.
        loads: for each direction of a load, the displacement that it works through. Traffic takes the first.
        releases: for each kind of hinge, the displacements that may jump. The first is the default.
        buckling: the parameters that the load factor of `stability` multiplies.
        work: the equations of the redundant forces.
        assumptions: a sentence each, for the report.
        energy_of_equation: set from the `equation`, to tell that energy from one that the author stated.
    """

    name: str
    parameters: Sequence[Symbol]
    fields: Sequence[Expr]
    energy: Expr = None
    equation: InitVar[Eq | None] = None
    kinetic: Expr | None = None
    supports: Mapping[str, Sequence[Expr]]
    effects: Mapping[str, Expr]
    dimensions: Mapping[Expr | str, Expr] = attribute(default_factory=dict)
    defaults: Mapping[Symbol, float] = attribute(default_factory=dict)
    imposed: Symbol | None = None
    strain: Symbol | None = None
    lever: Expr = 1
    loads: Mapping[str, Expr] = attribute(default_factory=dict)
    releases: Mapping[str, Sequence[Expr]] = attribute(default_factory=dict)
    buckling: Sequence[Symbol] = ()
    work: Sequence[Work] = ()
    assumptions: Sequence[str] = ()
    energy_of_equation: Expr | None = attribute(default=None, repr=False)

    def __post_init__(self, equation: Eq | None) -> None:
        if (self.energy is None) == (equation is None):
            raise InputError("a Theory needs either an `energy` or an `equation`")
        if equation is not None:
            from .variation import energy_of

            object.__setattr__(self, "energy", energy_of(equation, self.fields, self.lever))
            object.__setattr__(self, "energy_of_equation", self.energy)

    @property
    def under_loads(self) -> Mapping[str, Expr]:
        """`loads`, or what stands for them where a theory states none."""
        return self.loads or {"down": self.lever * self.fields[0]}

    @property
    def kinetic_energy(self) -> Expr:
        """`kinetic`, or what stands for it where a theory states none."""
        if self.kinetic is not None:
            return self.kinetic
        return mass * next(iter(self.under_loads.values())).subs(offset, 0) ** 2 / 2

    @property
    def redundants_in_energy(self) -> list[Symbol]:
        """The symbols of the energy and the effects that are named like a work equation, in the order of those."""
        used = Tuple(self.energy, *self.effects.values()).free_symbols - set(self.parameters)
        return [symbol for work in self.work for symbol in sorted(used, key=str) if symbol.name == work.name]

    @property
    def pure_strains(self) -> list[Symbol]:
        """The free strains after the curvature."""
        return [] if self.strain is None else [self.strain]

    def rewritten(self, rewrite: Callable[[Expr], Expr]) -> Self:
        """The theory with each of its expressions passed through a function."""

        def each(expressions: Sequence[Expr]) -> tuple[Expr, ...]:
            return tuple(map(one, expressions))

        def one(expression: Expr) -> Expr:
            return rewrite(sympify(expression, strict=True))

        def work(stated: Work) -> Work:
            least = None if stated.least is None else one(stated.least)
            return replace(stated, gap=one(stated.gap), flexibility=one(stated.flexibility), least=least)

        return replace(
            self,
            parameters=each(self.parameters),
            fields=each(self.fields),
            energy=one(self.energy),
            energy_of_equation=None if self.energy_of_equation is None else one(self.energy_of_equation),
            kinetic=None if self.kinetic is None else one(self.kinetic),
            supports={kind: each(held) for kind, held in self.supports.items()},
            effects={name: one(effect) for name, effect in self.effects.items()},
            dimensions={key if isinstance(key, str) else one(key): d for key, d in self.dimensions.items()},
            defaults={one(parameter): value for parameter, value in self.defaults.items()},
            imposed=None if self.imposed is None else one(self.imposed),
            strain=None if self.strain is None else one(self.strain),
            lever=one(self.lever),
            loads={name: one(under) for name, under in self.loads.items()},
            releases={kind: each(released) for kind, released in self.releases.items()},
            buckling=each(self.buckling),
            work=tuple(map(work, self.work)),
        )
