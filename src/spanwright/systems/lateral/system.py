"""The deck as a girder on springs, and its stability."""

from collections.abc import Sequence
from functools import cache, partial
from math import inf, isclose

import numpy as np

from ...core.critical import critical_factor, critical_mode, is_stable, past_buckling
from ...core.gauges import Gauge
from ...core.network import Probes, Terms
from ...core.positions import distinct
from ...core.sections import Member, Sections
from ...core.system import GIRDER_FIELDS, System
from ...engine.state import CompiledState
from ...errors import InputError
from ...inputs.quantities import Units
from ...loads import Load
from ...members.laying import Laid
from ...members.profile import Section
from ...parts.assembly import Assembly
from ...results.stability import PierCheck, Stability
from ...units import FORCE, INTENSITY, LENGTH, MOMENT, NUMBER, Dimension
from .amplification import amplified
from .piers import Frame, Response
from .stations import Deck, Station

# Of piers whose critical factors differ by less than this share, which is rounding, the first is named.
_ALIKE = 1e-12


def _any_buckles(stations: Sequence[Station]) -> bool:
    """By itself, whatever the deck does. Of equal piers, that with the most load would."""
    most = {station.behaviour: station.load for station in sorted(stations, key=lambda station: station.load)}
    return any(pier and pier.held and pier.held.buckles(load) for pier, load in most.items())


class LateralSystem(System):
    """The deck under its vertical load or, in the search for its critical one, under a `factor` times that.

    The search follows a frame past its own buckling. Otherwise a pier that has buckled ends every analysis.
    """

    theory = "second-order"
    reactions_are_vertical = False
    stability_key = "structure.vertical_load"

    def __init__(self, deck: Deck, factor: float | None = None) -> None:
        assembly = Assembly(deck.bridge, deck.ends[-1])
        self.deck, self.factor, self.network = deck, 1.0 if factor is None else factor, assembly.network
        self.responses: dict[object, Response] = {}
        self.loaded = [station for station in deck.stations if station.behaviour and station.load > 0]
        self.can_buckle = bool(self.loaded)
        self.pier_buckled = factor is None and _any_buckles(self.loaded)
        bounds = [x for station in deck.stations for smear in station.stretches for x in (smear.start, smear.end)]
        girder = assembly.member(
            "deck", lambda x: Section({"EI": deck.EI(x)}), deck.ends, [*deck.profile.breaks, *bounds]
        )
        self.edges, self.bedding = np.array(girder.chain.x), np.zeros(len(girder.chain.x) - 1)
        for station in deck.stations:
            for start, end, load in station.stretches:
                pier = {"stiffness": self._response(station, load).stiffness, "spacing": station.spacing}
                row = assembly.place("smeared piers", (girder, start, end), **pier)
                self.bedding[girder.bars_within(start, end)] = row.values["modulus"]
        gauges = self._supported(assembly, girder)
        assembly.finish()
        fields = GIRDER_FIELDS | ({"R_smeared": INTENSITY} if bounds else {})
        jumps = self.edges[1:-1][~np.isclose(self.bedding[:-1], self.bedding[1:], rtol=1e-12, atol=0)]
        joints = distinct([*deck.ends, *jumps.tolist()], 0.0)
        super().__init__(self.network, joints, [Member(0, "girder", joints, fields, gauges, is_only=True)])

    def _response(self, station: Station, load: float) -> Response:
        assert station.behaviour
        if self.pier_buckled:
            return Response()
        if (key := (station.behaviour, load)) not in self.responses:
            self.responses[key] = station.behaviour.response(self.factor * load)
        return self.responses[key]

    def _supported(self, assembly: Assembly, girder: Laid) -> dict[str, Gauge]:
        """A pier that sways is a spring on a held foot, so that a settlement sets it out of plumb."""
        network, standing = self.network, [station for station in self.deck.stations if not station.stretches]
        places = [0.0, *(station.x for station in standing), network.length]
        reactions, leg_moments = [], list[Terms]()
        for x, station in zip(places, [None, *standing, None], strict=True):
            head = foot = girder.node(x).w
            leg_moments.append({})
            if station and station.behaviour:
                foot, response = network.displacement(), self._response(station, station.load)
                assembly.place("pier", head=head, foot=foot, stiffness=response.stiffness)
                leg_moments[-1] = {head: response.leg_moment, foot: -response.leg_moment}
            reactions.append({network.support(foot): 1.0})
        gauges = {"R": Gauge(FORCE, reactions, places)}
        if any(isinstance(station.behaviour, Frame) for station in standing):
            gauges["M_leg"] = Gauge(MOMENT, leg_moments, places)
        return gauges

    def probes(self, effect: str, where: Sections, state: CompiledState) -> Probes:
        if effect != "R_smeared":
            return super().probes(effect, where, state)
        beside = where.x + np.where(where.left, -1, 1) * self.network.tolerance
        return super().probes("w", where, state).times(self.bedding[np.searchsorted(self.edges[1:-1], beside)])

    def checked(self, state: CompiledState) -> CompiledState:
        if self.pier_buckled or not self._deck_is_stable(state):
            factors = {check.x: check.own_factor or inf for check in self._pier_checks()}
            own = min(factors.values())
            x = next(x for x, factor in factors.items() if isclose(factor, own, rel_tol=_ALIKE))
            deck = self._deck_factor()
            raise past_buckling(
                min(own, deck), self.stability_key, "the structure" if deck <= own else f"the pier at {x:.10g}"
            )
        return super().checked(state)

    def may_buckle(self, state: CompiledState) -> bool:
        return False  # `checked` has seen to it

    def _deck_is_stable(self, state: CompiledState) -> bool:
        return all(response.stiffness >= 0 for response in self.responses.values()) or is_stable(self, state)

    def stability(self, where: Sections, units: Units) -> Stability:
        if not self.can_buckle:
            raise InputError("nothing can buckle: no pendulum or frame carries a load", self.stability_key)
        factor = self._deck_factor()
        _, mode = critical_mode(partial(LateralSystem, self.deck), factor, where)
        return Stability(factor, where, mode, units, self._pier_checks())

    def _deck_factor(self) -> float:
        """A frame's stiffness falls without bound towards its pole, so the deck has buckled before any is reached."""
        pole, deck = cache(Frame.pole), self.deck
        frames = [(s.behaviour, s.load) for s in self.loaded if isinstance(s.behaviour, Frame)]
        ceiling = min((pole(frame) / load for frame, load in frames), default=inf) * (1 - 1e-12)
        softest, shortest = min(map(deck.EI, deck.middles())), min(s.pier.height or inf for s in self.loaded)
        # Only where the search starts: any value of this dimension gives the same root.
        guess = softest * shortest / (max(s.load / s.spacing for s in self.loaded) * (self.length / 3) ** 4)
        return critical_factor(partial(LateralSystem, deck), guess, ceiling)

    def _pier_checks(self) -> list[PierCheck]:
        loads = {
            pier: (
                pier.held.critical_load() if pier.held else None,
                pier.free_load() if isinstance(pier, Frame) else None,
            )
            for pier in {station.behaviour for station in self.loaded}
            if pier
        }
        checks = []
        for station in self.deck.stations:
            critical = loads[station.behaviour] if station.behaviour and station.load > 0 else (None, None)
            own, free = (load / station.load if load else None for load in critical)
            checks.append(PierCheck(station.x, station.pier.type, station.load, own, free))
        return checks

    def remarks(self, loads: Sequence[Load], state: CompiledState) -> dict[str, tuple[float, Dimension]]:
        """Porell's approximations, each after the exact value, where his formulas cover the deck and its load."""
        if (porell := amplified(self.deck, loads)) is None:
            return {}

        def exact(effect: str, x: float) -> float:
            return float(self.values(effect, self.members[0].sections(x), state)[0])

        middle = self.length / 2
        pier = min(self.deck.stations, key=lambda station: abs(station.x - middle))
        H, H_dimension = (exact("R_smeared", middle), INTENSITY) if pier.stretches else (exact("R", pier.x), FORCE)
        pairs = {
            "w_mid": (exact("w", middle), porell.w, LENGTH),
            "M_mid": (exact("M", middle), porell.M, MOMENT),
            "R_end": (exact("R", 0.0), porell.R, FORCE),
            "R_mid": (H, porell.H, H_dimension),
        }
        remarks = {"nu_porell": (porell.nu, NUMBER)}
        for name, (ours, his, dimension) in pairs.items():
            remarks |= {name: (ours, dimension), f"{name}_porell": (his, dimension)}
        return remarks
