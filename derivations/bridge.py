"""What a theory states about a whole bridge: its members, and the parts that tie them together."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from dataclasses import field as attribute

from sympy import Expr, Symbol

from .theory import Theory, Work


@dataclass(frozen=True, kw_only=True, eq=False)
class Part:
    """A piece of a bridge, such as a hanger or a pair of legs. The layout puts it wherever the bridge has one.

    A symbol in it is a *force* if some work equation of the bridge is named like it, a *joint's* displacement or an
    *imposed* strain or movement if the bridge lists it so, and else a number: of the geometry, or a parameter.

    Attributes:
        along: the member that it lies along, if any. Its fields may then be used, with `x` from 0 to `span`.
        work: its terms of the work equations. Those of all parts that share a force are summed, on both sides.
            A gap is linear in the fields, the joints, other forces and what is imposed.
        energy: what else it stores: quadratic in the joints and what is imposed. A force in it acts as a given one,
            as a cable's pull does on the slope of a link. The fields may meet only a force or what is imposed.
        adds: to each of some parameters of its member, such as a force to the girder's N.
        imposes: on its member: a free curvature or strain by that symbol, or a kink by `slope.subs(x, position)`.
        values: numbers that the layout needs of it, by name.
    """

    along: str | None = None
    work: Sequence[Work] = ()
    energy: Expr = 0
    adds: Mapping[Symbol, Expr] = attribute(default_factory=dict)
    imposes: Mapping[Expr, Expr] = attribute(default_factory=dict)
    values: Mapping[str, Expr] = attribute(default_factory=dict)


@dataclass(frozen=True, kw_only=True, eq=False)
class Bridge:
    """A structure `type`, by its members' energies and its work equations.

    Attributes:
        name: what a model file calls it.
        layout: the built-in type whose keys and geometry it has.
        members, parts: by the names under which the layout asks for them.
        joints: the displacements of points that parts share, such as the head of a hanger.
        imposed: the strains and movements that a load case may impose.
        parameters: numbers that the layout does not know. Each becomes a key of the model file, as does any
            parameter of a member that the layout does not know.
        dimensions: of every symbol in the parts.
        defaults: the values of parameters that a model file may leave out.
        assumptions: sentences for the report, beside those of the layout.
    """

    name: str
    layout: str
    members: Mapping[str, Theory]
    parts: Mapping[str, Part]
    joints: Sequence[Symbol] = ()
    imposed: Sequence[Symbol] = ()
    parameters: Sequence[Symbol] = ()
    dimensions: Mapping[Symbol, Expr] = attribute(default_factory=dict)
    defaults: Mapping[Symbol, float] = attribute(default_factory=dict)
    assumptions: Sequence[str] = ()

    @property
    def force_names(self) -> list[str]:
        return list(dict.fromkeys(work.name for part in self.parts.values() for work in part.work))
