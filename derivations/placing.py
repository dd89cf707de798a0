"""Any theory of one member, as a member of a plane frame or as a girder of a deck.

A theory that only bends gains what it lacks there: in a frame it stretches, and in a deck it twists. It is joined to
its neighbours by its deflection, its rotation and that third displacement. Any others stay within the member.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from dataclasses import field as attribute
from typing import Self

from sympy import Derivative, Dummy, Expr, Symbol, solve, sympify

from ..errors import InputError
from . import frame, grillage
from .dimensions import dimension
from .frame import X0, compliance, dead, drop, factor, run, scale
from .member import Member
from .tangent import Following
from .theory import FORCE, LENGTH, Theory, field, mass, offset, x
from .variation import guesses


@dataclass(frozen=True, kw_only=True, eq=False)
class Joined(Following):
    """A member that shares nodes with members of other theories.

    Attributes:
        joints: the three displacements that a node takes the places of, in the order of the node's.
        at_nodes: what a node holds in the place of a displacement, where that is not the displacement itself.
    """

    joints: Sequence[Expr]
    at_nodes: Mapping[Expr, Expr] = attribute(default_factory=dict)

    def rewritten(self, rewrite: Callable[[Expr], Expr]) -> Self:
        at_nodes = {rewrite(displacement): rewrite(held) for displacement, held in self.at_nodes.items()}
        return replace(super().rewritten(rewrite), joints=tuple(map(rewrite, self.joints)), at_nodes=at_nodes)


def rotations(member: Member) -> list[int]:
    """Return the indices of the displacements that have the dimension of the first one's slope."""
    first, *_ = sizes = [dimension(d, member.theory) for d in member.displacements]
    return [index for index, size in enumerate(sizes) if size == first / LENGTH]


def rotation_index(member: Member) -> int | None:
    found = rotations(member)
    return 1 if 1 in found else found[0] if len(found) == 1 else None


def releases(member: Member) -> Mapping[str, Sequence[Expr]]:
    """Unless the theory states them, it has a moment hinge and a shear release if just one thing rotates."""
    if member.theory.releases or len(turning := rotations(member)) != 1:
        return member.theory.releases
    return {"moment": [member.displacements[turning[0]]], "shear": [member.displacements[0]]}


def _turned(member: Member, expression: Expr, angle: Expr) -> Expr:
    """Return its value where the axis has a unit slope, the sections turn by the angle, and nothing else moves."""
    w, rotation = member.theory.fields[0], member.displacements[rotation_index(member) or 0]
    still = dict.fromkeys([*member.displacements, *member.highest, *member.free_strains], sympify(0))
    return sympify(expression.xreplace(still | {rotation: angle} | {w: x, w.diff(x): sympify(1)}))


def _on_axis(theory: Theory) -> Expr:
    return next(iter(theory.under_loads.values())).subs(offset, 0)


def turns_with_its_axis(member: Member) -> bool:
    """Whether loads work on the first field alone, and in a rigid turn the rotation equals that field's slope."""
    theory, index, angle = member.theory, rotation_index(member), Dummy()
    if index is None or _on_axis(theory) != theory.lever * theory.fields[0]:
        return False
    is_slope = member.displacements[index] == theory.fields[0].diff(x)
    return is_slope or solve(_turned(member, theory.energy, angle).diff(angle), angle) == [1]


def takes_tendon(member: Member) -> bool:
    """Whether the loads of derivations/tendon.py are all that a tendon does to it.

    They are so in a straight member, whose rigid turn strains no other field. One that stretches would miss its force.
    """
    theory = member.theory
    if "M" not in theory.effects or theory.strain or "forward" in theory.loads or not turns_with_its_axis(member):
        return False
    in_plane = theory.fields[0], member.displacements[rotation_index(member) or 0]
    marks = {d: Dummy() for d in [*member.displacements, *member.highest]}
    energy, back = theory.energy.xreplace(marks), {mark: d for d, mark in marks.items()}
    stresses = (energy.diff(mark).xreplace(back) for d, mark in marks.items() if not d.has(*in_plane))
    return all(_turned(member, stress, sympify(1)).expand() == 0 for stress in stresses)


def _bending(theory: Theory, where: str, added: Sequence[Expr]) -> tuple[Expr, Expr, dict[str, Expr]]:
    """Return the theory's deflection, its rotation, and its effects with M and V among them."""
    member = Member(theory)
    names = {symbol.name for symbol in (*theory.parameters, *theory.fields, *member.free_strains)}
    causes = {
        "has `work` equations, which are written for a girder's spans": theory.work,
        "must state its `energy`, since its `equation` leaves the forces at its ends open": any(guesses(theory)),
        "has no effect named M": "M" not in theory.effects,
        "needs a rotation that equals the slope of its first field in a rigid turn, and loads on that field alone": (
            not turns_with_its_axis(member)
        ),
    } | {f"has a symbol named {symbol.name}, which has another meaning there": symbol.name in names for symbol in added}
    for cause in (cause for cause, holds in causes.items() if holds):
        raise InputError(f"cannot be {where}: the theory {cause}")
    effects = {**theory.effects, "V": theory.effects.get("V", theory.effects["M"].diff(x))}
    return theory.fields[0], member.displacements[rotation_index(member) or 0], effects


def _joined(theory: Theory, **changes: object) -> Joined:
    kept = ("name", "fields", "supports", "defaults", "imposed", "strain", "assumptions")
    changes = {"releases": releases(Member(theory))} | changes
    return Joined(**{name: getattr(theory, name) for name in kept} | changes)  # type: ignore[arg-type]


def _sized(theory: Theory, added: Mapping[Expr, Expr]) -> dict[Expr | str, Expr]:
    return {key: size for key, size in theory.dimensions.items() if not isinstance(key, str)} | dict(added)


def on_deck(theory: Theory) -> Joined:
    """A theory with a field named `twist` has its own torsion, and any other gets St Venant's."""
    twist, GJ = field("twist"), grillage.GJ
    twists = twist in theory.fields
    w, rotation, effects = _bending(theory, "a deck's girder", () if twists else (GJ,))
    under, hinges = next(iter(theory.under_loads.values())), releases(Member(theory))
    if twists and ("T" not in effects or under.diff(offset).diff(twist) != 1):
        raise InputError("cannot be a deck's girder: its `twist` needs the effect T, and `offset * twist` in its loads")
    if not twists and effects.keys() & {"T", "twist"}:
        raise InputError("cannot be a deck's girder: its effect T or twist needs a field named `twist`")
    return _joined(
        theory,
        parameters=(*theory.parameters, *([] if twists else [GJ])),
        fields=(*theory.fields, *([] if twists else [twist])),
        energy=theory.energy + (0 if twists else GJ * twist.diff(x) ** 2 / 2),
        kinetic=theory.kinetic_energy,
        loads={"down": under + (0 if twists else offset * twist)},
        effects={"T": GJ * twist.diff(x)} | effects | {"w": _on_axis(theory), "twist": twist},
        dimensions=_sized(theory, {twist: 1} | ({} if twists else {GJ: FORCE * LENGTH**2})),
        releases={**hinges, "torque": hinges.get("torque", [twist])},
        joints=(w, rotation, twist),
        at_nodes={w: theory.lever * w, rotation: theory.lever * rotation},
    )


def _per_unit_x(expression: Expr, fields: Sequence[Expr]) -> Expr:
    """Restate it for an x of which a unit is `scale` along the member."""
    unknowns = expression.atoms(Derivative) | set(fields)
    marks = {unknown: Dummy() for unknown in unknowns}
    restated = {mark: d / scale ** (0 if d in fields else d.derivative_count) for d, mark in marks.items()}
    return expression.xreplace(marks).xreplace({x: scale * x}).xreplace(restated)


def in_frame(theory: Theory) -> Joined:
    """A theory with loads "forward" and an effect N stretches by itself, and any other gets an elastic axis."""
    stretches = "forward" in theory.loads
    along, N, strain = field("along"), field("axial_force"), Symbol("axial_strain", real=True)
    added = (run, drop, scale, dead, X0, factor, *(() if stretches else (compliance,)))
    w, rotation, effects = _bending(theory, "a frame's member", (*added, *(() if stretches else (along, N, strain))))
    if stretches:
        along, N, strain = theory.loads["forward"], effects.get("N"), theory.strain
        if along not in theory.fields or along not in Member(theory).displacements or N is None:
            raise InputError(
                'cannot be a frame\'s member: its loads "forward" need a field of their own, and the effect N'
            )
    elif theory.strain or "N" in effects:
        raise InputError('cannot be a frame\'s member: its `strain` or its effect N needs "forward" among its `loads`')

    fields = (*theory.fields, *(() if stretches else (along, N)))
    across = theory.lever * w
    down, forward = (across * run + along * drop) / scale, (along * run - across * drop) / scale
    # As in the frame, the axial force works on the slope of the axis, and the compliance may be zero.
    tension = (dead + factor * X0) * across.diff(x) ** 2 / 2
    stretching = 0 if stretches else N * (along.diff(x) - strain) - compliance * N**2 / 2
    kinetic = theory.kinetic_energy
    effects |= {"N": N, "w": down, "u": forward, "rotation": theory.lever * rotation}
    at_nodes = {d: d for d in Member(theory).displacements} | {w: down, rotation: effects["rotation"], along: forward}
    sizes = {parameter: frame.THEORY.dimensions[parameter] for parameter in added}
    return _joined(
        theory,
        parameters=(*theory.parameters, *added),
        fields=fields,
        energy=scale * _per_unit_x(theory.energy + stretching + tension, fields),
        kinetic=_per_unit_x(kinetic if kinetic.has(along) else kinetic + mass * along**2 / 2, fields),
        loads={"down": down, "forward": forward, "along": along, "across": across},
        effects={name: _per_unit_x(effect, fields) for name, effect in effects.items()},
        dimensions=_sized(theory, sizes | ({} if stretches else {along: LENGTH, N: FORCE})),
        defaults={**theory.defaults, **{parameter: frame.THEORY.defaults[parameter] for parameter in added}},
        strain=strain,
        buckling=[factor],
        forces={X0: along},
        joints=(w, rotation, along),
        at_nodes={d: _per_unit_x(held, fields) for d, held in at_nodes.items()},
    )


ROLES: dict[str, Callable[[Theory], Joined]] = {"frame": in_frame, "deck": on_deck}
