"""The factor on a load case at which a frame buckles, with the forces of its undeflected shape."""

from __future__ import annotations

from collections.abc import Sequence
from math import inf, pi
from typing import TYPE_CHECKING

import numpy as np

from ...core.buckling import unstable_modes
from ...core.critical import Trial, lowest_root
from ...core.girders import span_index
from ...core.network import Floats
from ...core.positions import divided
from ...core.sections import Member, Sections, with_both_sides
from ...engine.network import CompiledLoads, CompiledNetwork
from ...engine.outcome import Outcome
from ...engine.state import CompiledState
from ...engine.steps import reference
from ...errors import InputError
from ...inputs.quantities import Units
from ...loads import Load, Tendon
from ...results.stability import Stability
from .beams import bending_stiffness
from .mechanism import nudges

if TYPE_CHECKING:
    from .system import FrameSystem

# A compression below this share of the greatest force is rounding.
_NOISE = 1e-9
# The search ends at this multiple of the least factor at which a link would buckle, or shorten to nothing, by itself.
_BEYOND = 64
# As a compression nears GA the waves grow too short to follow. A beam has buckled by then.
_NEAR_SHEAR_LIMIT = 0.99
_STEP = 7.3  # from one trial load to the next


class Loaded:
    """A frame of the second order, under multiples of some loads."""

    def __init__(self, system: FrameSystem, loads: Sequence[Load]) -> None:
        loads = [
            load for load in loads if not isinstance(load, Tendon)
        ]  # it bends with its member, and cannot buckle it
        state = system.solve(loads)
        self.about, (self._guess, self._shearing) = reference(state), _estimates(system, state, loads)
        self._network = system.layout.with_driven_bars(state.dofs())
        self.compiled = CompiledNetwork(self._network)

    def _buckles_at(self, factor: float) -> bool:
        try:
            return unstable_modes(self._network, [factor], self.compiled, self.about) > 0
        except InputError:
            if factor * self._shearing < _NEAR_SHEAR_LIMIT:
                raise
            return True

    def buckles(self) -> bool:
        """Far past buckling a beam has more waves than can be followed, so the loads are raised in steps."""
        factor = self._guess
        while factor < 1:
            if self._buckles_at(factor):
                return True
            factor *= _STEP
        return self._guess < inf and self._buckles_at(1.0)

    def critical_factor(self) -> float:
        if self._guess == inf:
            raise InputError("nothing buckles: this case puts no member in compression", "case")

        def trial(factor: float) -> Trial:
            if not (buckled := self._buckles_at(factor)) and factor > max(_BEYOND * self._guess, 1.0):
                raise InputError(f"nothing buckles: the frame is stable at {factor:.3g} times this case", "case")
            return Trial(buckled, 1.0)

        return lowest_root(trial, self._guess / 2.1)


def stability(system: FrameSystem, loads: Sequence[Load], where: Sections, units: Units) -> Stability:
    """`system` is of the second order."""
    loaded = Loaded(system, loads)
    factor, compiled, about = loaded.critical_factor(), loaded.compiled, loaded.about
    # Just below the critical load, the mode is all that is seen of any deflection.
    forces = CompiledLoads(compiled, nudges(system.layout))
    attempts = (CompiledState(compiled, forces, [factor * (1 - 10.0**-n)], False, about) for n in range(11, 3, -1))
    nudged = next((attempt for attempt in attempts if attempt.outcome == Outcome.SOLVED), None)
    if nudged is None:
        raise InputError("the structure is too near a mechanism for its mode to be found", "structure")

    def moved(sections: Sections) -> Floats:
        return np.array([system.values(name, sections, nudged) for name in ("w", "u")])

    everywhere = {member.index: moved(_samples(member, ())) for member in system.members}
    larger = int(np.abs(everywhere[where.member.index]).max(axis=1).argmax())
    peak = max((values.flat[np.abs(values).argmax()] for _, values in sorted(everywhere.items())), key=abs)
    return Stability(factor, where, moved(where)[larger] / peak, units, multiplied=["case"], field="wu"[larger])


def _samples(member: Member, jumps: Sequence[float]) -> Sections:
    joints = member.joints
    return with_both_sides(divided(joints, 32), [*joints, *jumps], member)


def _estimates(system: FrameSystem, state: CompiledState, loads: Sequence[Load]) -> tuple[float, float]:
    """The least factor at which a link would fail by itself; and the greatest compression as a share of GA."""
    framework, pressed, greatest = system.framework, [], 0.0
    for row in system.members:
        index, member, where = row.index, framework.members[row.index], _samples(row, system.jumps(loads, row))
        N, V = (system.values(name, where, state) for name in "NV")
        greatest = max(greatest, np.abs(N).max(), np.abs(V).max())
        link = span_index(framework.joints[index], at := float(where.x[N.argmin()]))
        if member.section:
            section = member.section(at).parameters
            bending = framework.links[index][link].length ** 2 / (
                pi**2 * bending_stiffness(system.layout.beams[index].theory, section)
            )
            pressed.append((-N.min(), bending, section.get("shear_compliance", 0.0)))
        else:
            pressed.append((-N.min(), member.compliance[link], 0.0))
    pressed = [member for member in pressed if member[0] > _NOISE * greatest]
    if not pressed:
        return inf, 0.0
    shearing = max(force * shear for force, _, shear in pressed)
    return float(1 / max(force * (give + shear) for force, give, shear in pressed)), float(shearing)
