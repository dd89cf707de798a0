"""Tendons in a member of any structure, by derivations/tendon.py."""

from collections.abc import Iterable, Sequence

import numpy as np

from ..core.network import Actions, Floats, Patch
from ..core.polynomials import shifted
from ..core.positions import position
from ..core.sections import Member, Sections
from ..core.system import LoadedState, System
from ..core.tapers import through
from ..engine.state import CompiledState
from ..errors import InputError
from ..generated.tendon import Tendon as Equivalent
from ..generated.tendon import tendon
from ..inputs import limits
from ..loads import Load, Tendon
from .laying import Laid

Arc = tuple[float, float, float]  # its start, its end, and one over its radius
_TORQUE = 1  # the row of the shares: a load times its offset


def no_tendon() -> InputError:
    cause = "it must have the effect M and no axial strain, and a rigid turn of its axis must strain no other field"
    return InputError(f"this theory takes no 'tendon' load: for that, {cause}", "type")


def anchors(load: Tendon, length: float, along: str = "the bridge") -> tuple[float, float]:
    start = position(load.start or 0.0, length, "from", along)
    end = length if load.end is None else position(load.end, length, "to", along)
    if end - start < 1e-9 * length:
        raise InputError(f"must be greater than `from` ({start:g})", "to")
    return start, end


def equivalent(load: Tendon, length: float, first: float, last: float, bend: float = 0.0) -> Equivalent:
    """Return the loads of the tendon's piece from `first` to `last`, as if it were anchored there."""
    start, end = anchors(load, length)
    force = through(load.forces, end - start)
    moment = np.convolve(force, through(load.eccentricities, end - start))
    terms = limits.POLYNOMIAL_DEGREE + 1
    padded = ([*shifted(powers.tolist(), first - start), *[0.0] * terms][:terms] for powers in (moment, force))
    return tendon(last - first, bend, *(term for powers in padded for term in powers))


def put_tendon(load: Tendon, member: Laid, arcs: Iterable[Arc], actions: Actions, lever: float = 1.0) -> None:
    """Put it into a member that runs along x and has no axial force. `arcs` are where that is curved in plan."""
    length, rotation = member.network.length, member.theory.description["rotation"]
    assert rotation is not None
    start, end = anchors(load, length)
    straight = equivalent(load, length, start, end)
    actions.patches.append(Patch(member.index, start, end, trimmed(straight.load)))
    for at, force, couple in zip((start, end), straight.forces, straight.couples, strict=True):
        member.push(at, {0: lever * force, rotation: lever * couple}, actions, on_left=at == end)
    for first, last, bend in arcs:
        first, last = max(first, start), min(last, end)
        if bend and last - first > 1e-12 * length:
            torque = trimmed(equivalent(load, length, first, last, bend).torque)
            actions.patches.append(Patch(member.index, first, last, torque, share=_TORQUE))


def primary(tendons: Sequence[Tendon], where: Sections, tolerance: float, effect: str = "M") -> Floats:
    """Return the M or the N that the tendons cause in their own sections, with nothing to restrain the member."""
    total, x = np.zeros(len(where.x)), where.x + np.where(where.left, -tolerance, tolerance)
    for load in tendons:
        start, end = anchors(load, where.member.length)
        inside, loads = (start < x) & (x < end), equivalent(load, where.member.length, start, end)
        powers = loads.primary_moment if effect == "M" else loads.primary_force
        total[inside] += np.polyval(powers[::-1], where.x[inside] - start)
    return total


def tendons_in(system: System, member: Member, loads: Iterable[Load]) -> list[Tendon]:
    """Return those that lie in a member. One that names none lies in all that run along the bridge."""
    tendons = (load for load in loads if isinstance(load, Tendon))
    return [t for t in tendons if (member.runs_along if t.member is None else system.member(t.member) is member)]


class Prestressed(System):
    """Its members take tendons but have no axial force, so their stresses get the tendons' compression directly."""

    def values(self, effect: str, where: Sections, state: CompiledState) -> Floats:
        values, member, tolerance = super().values(effect, where, state), where.member, self.network.tolerance
        if member.is_stress(effect) and isinstance(state, LoadedState):
            tendons = tendons_in(self, member, state.loads)
            values += where.weights(effect, tolerance)["N"] * primary(tendons, where, tolerance, "N")
        return values


def trimmed(powers: Sequence[float]) -> list[float]:
    return np.trim_zeros(np.array(powers, float), "b").tolist() or [0.0]
