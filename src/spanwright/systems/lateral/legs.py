"""A pier's leg, with the half of a frame's beam that belongs to it, as a network of girder bars.

Along the leg x runs up from the foot, and w is the sway. The network's one driver is the pier's vertical load.
"""

from collections.abc import Sequence
from functools import cached_property
from typing import Literal, NamedTuple

from ...core.buckling import unstable_modes
from ...core.critical import Trial, lowest_root
from ...core.girders import Step
from ...core.network import Actions, Course
from ...core.outcomes import UNCUT, require_cut
from ...core.tapers import Tapered
from ...engine.network import CompiledLoads, CompiledNetwork
from ...engine.outcome import Outcome
from ...engine.state import CompiledState
from ...errors import InputError
from ...members.profile import Section, bending_profile
from ...parts.assembly import Assembly
from ...parts.structure import BridgeStructure

# Far past buckling a leg has more waves than can be followed, so a load is approached in steps of this ratio.
_LOAD_RATIO = 50.0
# Within rounding of a critical load the network is singular. The load is then eased by these shares in turn.
_BESIDE_A_POLE = (0.0, 1e-12, 4e-12, 2e-11, 1e-10, 1e-9)


class Leg:
    """EI is the power `taper` of a depth that runs straight from foot to head, except along the `steps`."""

    def __init__(
        self, bridge: BridgeStructure, height: float, EI: Sequence[float], taper: int = 1, steps: Sequence[Step] = ()
    ) -> None:
        self.bridge, self.height, self.least_EI = bridge, height, min([*EI, *(step.EI for step in steps)])
        self._stepped = bending_profile((0.0,), [0.0, height], leg_steps=steps)  # zero where there is no step
        self.breaks = self._stepped.breaks
        self._foot_EI, self._courses = EI[0], dict[str, Course]()
        if EI[0] != EI[-1]:
            self._courses["EI"] = Tapered(start=0.0, end=height, power=taper).course(0, EI, "leg_EI")
        self.varies = bool(steps or self._courses)

    def section(self, x: float) -> Section:
        stepped = self._stepped.section(x).parameters["EI"]
        return Section({"EI": stepped}) if stepped else Section({"EI": self._foot_EI}, self._courses)


class HalfBeam(NamedTuple):
    """From a leg's head to the middle of the frame, where symmetry holds one displacement."""

    length: float
    EI: float
    middle: Literal["w", "slope"]


class LegNetwork:
    """One of a pier's equal `legs` on its hinge. Its head is held sideways, and is hinged, clamped or on a beam."""

    def __init__(self, leg: Leg, legs: int, head: Literal["hinged", "clamped"] | HalfBeam) -> None:
        assembly = Assembly(leg.bridge, leg.height)
        self.network = network = assembly.network
        self._usual_load = 4 * leg.least_EI / leg.height**2  # where searches start
        upright, load = assembly.member("leg", leg.section, [0.0, leg.height], leg.breaks), assembly.force()
        assembly.place("loaded leg", (upright, 0.0, leg.height), pressure=load, legs=legs)
        self._foot, top = upright.node(0.0), upright.node(leg.height)
        network.support(self._foot.w)
        self._force = network.support(top.w)
        self._moment = network.support(top.slope) if head == "clamped" else None
        if isinstance(beam := head, HalfBeam):
            half = assembly.member("beam", lambda _: Section({"EI": beam.EI}), [0.0, beam.length])
            corner, middle = half.chain.nodes
            network.support(corner.w)  # the leg does not shorten
            network.support(getattr(middle, beam.middle))
            self._moment = assembly.force()
            assembly.place("corner", corner_moment=self._moment, leg_slope=top.slope, beam_slope=corner.slope)
        assembly.finish({load: 1.0})
        self._compiled = CompiledNetwork(network)

    def swayed(self, load: float) -> tuple[float, float]:
        """The force and the moment at the head, as it is moved by a unit."""
        for share in _BESIDE_A_POLE:
            state = self._state(self._unit_sway, load * (1 - share))
            if state.outcome == Outcome.SOLVED:
                return -state.dof(self._force), 0.0 if self._moment is None else state.dof(self._moment)
        raise InputError("the stiffnesses of a pier's parts differ too much", "piers")

    def critical_load(self) -> float:
        return lowest_root(self._trial, self._usual_load)

    def free_load(self) -> float:
        """The critical load if the head were let go: that at which it takes no force to sway."""

        def trial(load: float) -> Trial:
            force = -1.0 if self._is_unstable(load) else self.swayed(load)[0]
            return Trial(force <= 0, force)

        return lowest_root(trial, self._usual_load)

    def buckles(self, load: float) -> bool:
        tried = self._usual_load
        while (tried := tried * _LOAD_RATIO) < load:
            if self._is_unstable(tried):
                return True
        return load > 0 and self._is_unstable(load)

    def _is_unstable(self, load: float) -> bool:
        return unstable_modes(self.network, [load], self._compiled) > 0

    def _trial(self, load: float) -> Trial:
        """The foot turns in every mode, so its stiffness against a couple vanishes with the first."""
        state = self._state(self._unit_couple, load)
        turn = state.dof(self._foot.slope) if state.outcome == Outcome.SOLVED else 0.0
        return Trial(self._is_unstable(load), 1 / turn if turn else 0.0)

    def _state(self, loads: CompiledLoads, load: float) -> CompiledState:
        """Solved, or singular."""
        state = CompiledState(self._compiled, loads, [load])
        if state.outcome in UNCUT and load < 0:
            raise InputError("a pier's uplift is too large against the EI of its legs", "piers")
        require_cut(state.outcome, "piers")
        return state

    @cached_property
    def _unit_sway(self) -> CompiledLoads:
        return CompiledLoads(self._compiled, Actions(on_dofs=[(self._force, 1.0)]))

    @cached_property
    def _unit_couple(self) -> CompiledLoads:
        return CompiledLoads(self._compiled, Actions(on_dofs=[(self._foot.slope, 1.0)]))
