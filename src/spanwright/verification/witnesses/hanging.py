"""The model of a suspension bridge: the vertical forces in cable and girder, and the movements of their ends.

It makes the approximations of the deflection theory. Pull and thrust act through vertical movements only. The girder
is shallow. Pylons and legs that shorten only slacken the cable. A warm curtain changes the cable's course under
the dead pull alone.
"""

from itertools import pairwise
from types import SimpleNamespace
from typing import Any, NamedTuple

import numpy as np

from . import girders
from .girders import BENDING, Effects, Girder, Loads, Sections, Table, each, given_at, span_ends, span_of
from .members import BESIDE, ONE, Equations, Floats, Form, Member

_MOST_ITERATIONS = 30
_SETTLED = 1e-12  # of the pull


class Cable:
    """Under dead load, it hangs like the moments of a simple beam. Depths are below the girder's supports."""

    def __init__(self, keys: Table) -> None:
        self.keys, self.ends = keys, span_ends(keys)
        self.heights = np.array(each(keys.get("tower_heights", 0.0), len(self.ends)))
        bare, sags = keys.get("without_hangers", ()), np.array(each(keys["sags"], len(keys["spans"])))
        self.edges = sorted({*self.ends, *(stretch[end] for stretch in bare for end in ("from", "to"))})
        self.hung = [
            (a, b)
            for a, b in pairwise(self.edges)
            if sags[span_of(self.ends, (a + b) / 2)] and not any(s["from"] <= a < s["to"] for s in bare)
        ]
        middles = self._simple_beam((self.ends[1:] + self.ends[:-1]) / 2)[0]
        self.bends = np.divide(sags, middles, out=0 * middles, where=sags > 0)
        self.stays = each(keys.get("backstays", {"length": 0.0, "slope": 0.0}), 2)
        self.widths: dict[float, float] = {}  # of the deck that each single hanger carries
        for a, b in self.hung if "hangers" in keys else ():
            for panel in pairwise(np.linspace(a, b, round((b - a) / keys["hangers"]["spacing"]) + 1)):
                for x in set(panel) - set(self.ends):
                    self.widths[x] = self.widths.get(x, 0.0) + (panel[1] - panel[0]) / 2
        self.widths = dict(sorted(self.widths.items()))
        self.curtains = [] if self.widths else self.hung
        joints = sorted({*self.edges, *self.widths})
        self.depths = dict(zip(joints, self.course(np.array(joints))[0], strict=True))
        self.chords = {(a, b): (self.depths[b] - self.depths[a]) / (b - a) for a, b in pairwise(joints)}
        self.kinks = self._kinks()

    def _simple_beam(self, x: Floats) -> tuple[Floats, Floats, Floats]:
        """Moment, shear and load, under a unit load on the hung lengths."""
        span, (moment, shear, load) = span_of(self.ends, x), np.zeros((3, *x.shape))
        for a, b in self.hung:
            own = span_of(self.ends, (a + b) / 2)
            start, end = self.ends[own : own + 2]
            reaction, loaded = (b - a) * (end - (a + b) / 2) / (end - start), np.clip(x, a, b) - a
            moment += (span == own) * (reaction * (x - start) - loaded * (x - a - loaded / 2))
            shear += (span == own) * (reaction - loaded)
            load += (a < x) & (x < b)
        return moment, shear, load

    def course(self, x: Floats) -> tuple[Floats, Floats, Floats]:
        """The depth, its slope, and minus its second derivative."""
        span = span_of(self.ends, x)
        drop, slope, bend = (self.bends[span] * value for value in self._simple_beam(x))
        chord = -np.diff(self.heights) / np.diff(self.ends)
        return drop - np.interp(x, self.ends, self.heights), slope + chord[span], bend

    def _kinks(self) -> dict[float, float]:
        """The downward force of a unit pull at each joint. It is negative at a hanger."""
        kinks = dict.fromkeys(self.depths, 0.0)
        kinks[0.0], kinks[self.ends[-1]] = (stay["slope"] for stay in self.stays)
        for (a, b), chord in self.chords.items():
            first, last = self.course(np.array([a + BESIDE, b - BESIDE]))[1] if (a, b) in self.curtains else [chord] * 2
            kinks[a] += first
            kinks[b] -= last
        return kinks

    def secants(self, power: int) -> float:
        """The integral of this power of ds/dx, between the end towers."""
        nodes, weights = np.polynomial.legendre.leggauss(16)
        half = np.diff(self.edges)[:, None] / 2
        slopes = self.course(np.array(self.edges[:-1])[:, None] + half * (1 + nodes))[1]
        return float(np.sum(half * weights * np.hypot(1, slopes) ** power))

    def thermal_length(self) -> float:
        return self.secants(2) + sum(stay["length"] * np.hypot(1, stay["slope"]) for stay in self.stays)

    def flexibility(self) -> float:
        """How far a unit pull slackens it: by its own stretch, and as the pylons and the legs shorten."""
        keys, frame = self.keys, self.keys.get("frame", {})
        if "cable_flexibility" in keys:
            return keys["cable_flexibility"]
        EA = keys["cable_EA"]
        stays = sum(stay["length"] * (1 + stay["slope"] ** 2) / stay.get("EA", EA) for stay in self.stays)
        pylons = np.square([self.kinks[x] for x in self.ends]) @ self.heights / keys.get("pylon_EA", np.inf)
        chord = (self.heights[0] - self.heights[-1]) / self.ends[-1]
        on_legs = np.array([self.stays[0]["slope"] + chord, self.stays[1]["slope"] - chord])
        legs = on_legs @ on_legs * frame.get("leg_height", 0.0) / frame.get("leg_EA", np.inf)
        return self.secants(3) / EA + stays + pylons + legs

    def anchorage_secant(self, end: int) -> float:
        own = self.course(np.array([BESIDE, self.ends[-1] - BESIDE]))[1][end]
        return np.hypot(1, self.stays[end]["slope"] if "backstays" in self.keys else own)


class Forces(NamedTuple):
    """Those that act through the deflections: the cable's pull, the thrust, and the load on each leg."""

    pull: float = 0.0
    thrust: float = 0.0
    left_leg: float = 0.0
    right_leg: float = 0.0


class Hanging:
    """A bridge in its dead-load state."""

    def __init__(self, keys: Table) -> None:
        self.keys, self.cable = keys, Cable(keys)
        self.length, self.theory = self.cable.ends[-1], keys.get("theory", "deflection")
        self.frame, self.arch = keys.get("frame", {}), keys.get("arch", {})
        self.flexibility = self.cable.flexibility()
        self.thermal_length = keys.get("cable_thermal_length") or self.cable.thermal_length()
        self.dead = self._dead_forces()

    def _dead_forces(self) -> Forces:
        keys, cable, late = self.keys, self.cable, self.keys.get("dead_load_after_erection", 0.0)
        longest = np.argmax(np.multiply(keys["spans"], cable.bends > 0))
        pull = keys.get("cable_tension") or (keys["dead_load"] - late) / cable.bends[longest]
        thrust = (self.frame or self.arch).get("dead_thrust", 0.0)
        erected = np.array([pull, thrust, pull * cable.kinks[0.0], pull * cable.kinks[self.length]])
        if late:
            load = {"type": "uniform", "value": late, "from": 0.0, "to": self.length}
            erected += Deflected(self, [load], Sections.beside((), self.length), Forces(), Forces()).added()
        return Forces(*erected)

    def axis(self, x: Any) -> tuple[Any, Any, float]:
        """The girder's height, with its first and second derivatives."""
        half = self.length / 2
        if self.arch:
            second = -2 * self.arch["rise"] / half**2
            return self.arch["rise"] + second * (x - half) ** 2 / 2, second * (x - half), second
        rise = self.frame["crown_height"] - self.frame["leg_height"] if "crown_height" in self.frame else 0.0
        return rise * (1 - np.abs(x / half - 1)), rise / half * np.sign(half - x), 0.0

    def held(self, loads: Loads, where: Sections, forces: Forces) -> "Deflected":
        return Deflected(self, loads, where, forces, self.dead)

    def solved(self, loads: Loads, where: Sections) -> "Deflected":
        """Find the forces that the loads give back, by Anderson's iteration."""
        if self.theory == "elastic":
            return Deflected(self, loads, where, Forces(), Forces())
        forces, results, misses = np.array(self.dead), [], []
        for _ in range(_MOST_ITERATIONS):
            state = self.held(loads, where, Forces(*forces))
            results.append(self.dead + state.added())
            misses.append(results[-1] - forces)
            if np.abs(misses[-1]).max() < _SETTLED * self.dead.pull:
                return state
            weights = np.linalg.lstsq(np.diff(misses[-3:], axis=0).T, misses[-1], rcond=None)[0]
            forces = results[-1] - weights @ np.diff(results[-3:], axis=0)
        raise ArithmeticError("the witness did not converge")


class Deflected:
    """What loads add, while the given forces act through the deflections. That is linear.

    The state's `shear` is the vertical force in girder and cable together. Of that, `straight` is the cable's where it
    runs straight. `u` is the girder's movement to the right, and `taken` the cable's length that a curtain draws in.
    """

    def __init__(self, bridge: Hanging, loads: Loads, where: Sections, forces: Forces, dead: Forces) -> None:
        self.bridge, self.loads, self.where, self.forces, self.dead = bridge, loads, where, forces, dead
        keys, cable = bridge.keys, bridge.cable
        self.printed = bridge.theory == "hawranek-1935"
        self.girder_strain, self.cable_strain = (girders.thermal_strain(loads, name) for name in ("girder", "cable"))
        self.hanger_strain = 0.0 if "cable_thermal_length" in keys else self.cable_strain  # and the pylons'
        self.equations = equations = Equations()
        self.pull = equations.unknown()
        self.thrust: Form = equations.unknown() if bridge.frame or bridge.arch else 0 * ONE
        sway = equations.unknown() if bridge.frame or bridge.arch else 0 * ONE
        carried = {"pull": self.pull, "thrust": self.thrust, "u": sway, "straight": 0 * ONE, "taken": 0 * ONE}
        cuts = [*girders.cuts(keys, loads, where), *cable.edges, bridge.length / 2]
        self.girder = Member(equations, bridge.length, BENDING, self._rates, cuts, carried, steps=8)
        girders.concentrate(self.girder, loads)
        for x in [*keys.get("hinges", ()), *(() if keys.get("continuous") else cable.ends[1:-1])]:
            self.girder.release(x, "rotation")
        lift = self.girder_strain * bridge.frame.get("leg_height", 0.0)
        self.sinking = {x: (given_at(loads, "settlement", x) - lift) * ONE for x in cable.ends}
        self.supports = [self.girder.hold(x, "w", sunk) for x, sunk in self.sinking.items()]
        self.heads, self.hanger_forces = self._string_cable()
        self._stand()
        self._hang()

    def _string_cable(self) -> tuple[dict[float, Form], dict[float, Form]]:
        """How far each joint of the cable sinks, and what its straight parts lift there."""
        cable = self.bridge.cable
        heads = {x: self.sinking[x] if x in self.sinking else self.equations.unknown() for x in cable.depths}
        for x, height in zip(cable.ends, cable.heights, strict=True) if cable.widths else ():
            heads[x] = heads[x] - self.hanger_strain * height * ONE
        lifts = dict.fromkeys(heads, 0 * ONE)
        for (a, b), slope in cable.chords.items():
            if (a, b) not in cable.curtains:
                vertical = self.pull * slope + self.forces.pull * (heads[b] - heads[a]) / (b - a)
                self.girder.jump(a, "straight", vertical)
                self.girder.jump(b, "straight", -vertical)
                lifts[a], lifts[b] = lifts[a] - vertical, lifts[b] + vertical
        if cable.curtains:
            self._warm_kinks()
        return heads, {x: lifts[x] for x in cable.widths}

    def _warm_kinks(self) -> None:
        """The growth of the hangers moves the cable against the girder. The dead pull acts on each kink in that."""
        bridge, cable = self.bridge, self.bridge.cable

        def growth_rate(x: float) -> float:
            a, b = next(pair for pair in cable.chords if pair[0] < x < pair[1])
            if (a, b) in cable.curtains:
                return -cable.course(np.array([x]))[1][0] - bridge.axis(x)[1]
            return -cable.chords[a, b] - (bridge.axis(b)[0] - bridge.axis(a)[0]) / (b - a)

        for x in {*cable.edges, bridge.length / 2} - set(cable.ends):
            kink = growth_rate(x + BESIDE) - growth_rate(x - BESIDE)
            self.girder.push(x, "w", -self.dead.pull * self.hanger_strain * kink * ONE)

    def _stand(self) -> None:
        """The girder's ends follow the footings, or the heads of the legs."""
        bridge, frame, girder, equations = self.bridge, self.bridge.frame, self.girder, self.equations
        ends = {x: given_at(self.loads, "shift", x) * ONE for x in (0.0, bridge.length) if frame or bridge.arch}
        for x, inwards, load in zip(ends if frame else (), (1, -1), self.forces[2:], strict=False):
            height, foot = frame["leg_height"], ends[x]
            cosine = 1 / np.hypot(1, bridge.axis(0.0)[1]) if self.printed else 1.0
            axial_force = -load if frame.get("second_order_legs") else 0.0
            leg = Girder(equations, {"spans": [height], "EI": frame["leg_EI"] / cosine, "axial_force": axial_force})
            leg.hold(0.0, "w", foot)
            leg.push(height, "w", -inwards * self.thrust)
            turn = equations.unknown()
            girder.follow(x, "rotation", turn, leg.hold(height, "rotation", turn))
            ends[x] = leg.at(height, "w")
            if self.printed:  # he counts the thrust as an axial force in the legs
                ends[x] = ends[x] - inwards * self.thrust * height * cosine / frame.get("leg_EA", np.inf)
        for x, moved in ends.items():
            equations.require(girder.at(x, "u") - moved)

    def _hang(self) -> None:
        """The cable follows the girder, and is long enough to do so."""
        bridge, cable, require = self.bridge, self.bridge.cable, self.equations.require
        EA, taken = bridge.keys.get("hangers", {}).get("EA", np.inf), self.girder.at(bridge.length, "taken")
        for x, head in self.heads.items():
            if x in cable.widths:
                length = -cable.depths[x] - bridge.axis(x)[0]
                growth = length * (self.hanger_forces[x] / EA + self.hanger_strain * ONE)
                require(self.girder.at(x, "w") - head - growth)
                taken = taken - cable.kinks[x] * head
            elif x not in self.sinking:
                require(self.girder.at(x, "w") - head)
        for (x, sunk), height in zip(self.sinking.items(), cable.heights, strict=True):
            taken = taken - cable.kinks[x] * (sunk - self.hanger_strain * height * ONE)
        slack = self.cable_strain * bridge.thermal_length
        for end, x in enumerate((0.0, bridge.length)):
            if slip := given_at(self.loads, "anchorage-slip", x):
                slack += slip * cable.anchorage_secant(end)
        require(self.pull * bridge.flexibility + slack * ONE - taken)

    def _element(self, state: SimpleNamespace, x: Floats) -> SimpleNamespace:
        """Hawranek's printed equations solve a level girder, and then add the deflection that offsets its pitch."""
        bridge, forces = self.bridge, self.forces
        depth, cable_slope, bend = bridge.cable.course(x)
        curtain = (bend > 0) & bool(bridge.cable.curtains)
        height, gradient, arching = bridge.axis(x)
        tilt = 0.0 if self.printed else gradient
        pitch = state.thrust / (forces.pull - forces.thrust) if self.printed else 0.0
        slope = state.rotation - self.girder_strain * tilt * state.one
        in_girder = state.shear - state.straight - curtain * (state.pull * cable_slope + forces.pull * slope)
        EI = girders.along(bridge.keys, "EI", x)
        return SimpleNamespace(
            slope=slope,
            in_girder=in_girder,
            V=in_girder - state.thrust * tilt + forces.thrust * slope,
            turning=state.hogging / EI - girders.free_curvature(self.loads, x) * state.one,
            q=girders.intensity(self.loads, x) * state.one,
            warm_lift=curtain * self.dead.pull * self.hanger_strain * (bend - arching) * state.one,
            w=state.w - height * pitch,
            hanger_growth=self.hanger_strain * (-depth - height) * state.one,
            **{"bend": curtain * bend, "curtain": curtain, "EI": EI, "pitch": pitch},
            **{"height": height, "gradient": gradient, "arching": arching},
        )

    def _rates(self, state: SimpleNamespace, x: Floats) -> Effects:
        here, frame = self._element(state, x), self.bridge.frame
        yielding = 1 / (frame.get("girder_EA") or self.bridge.arch.get("EA", np.inf))
        if self.printed:  # his equation II takes the moment as M - thrust * height
            yielding = yielding + here.height * (frame["leg_height"] + here.height) / here.EI
        return {
            "w": here.slope,
            "rotation": here.turning,
            "shear": here.warm_lift - here.q,
            "hogging": -here.V,
            "u": self.girder_strain * state.one + here.gradient * state.rotation - yielding * state.thrust,
            "taken": here.bend * (here.w - here.hanger_growth),
        }

    def added(self) -> Floats:
        """To each of the `Forces`. A leg also bears what the backstay pulls down."""
        stays = self.bridge.cable.stays
        legs = [self.supports[end] + self.pull * stays[end]["slope"] for end in (0, -1)]
        swaying = self.bridge.frame.get("second_order_legs", False)
        return self.equations.value([self.pull, self.thrust, *legs]) * [1, 1, swaying, swaying]

    def effects(self) -> Effects:
        bridge, cable, value = self.bridge, self.bridge.cable, self.equations.value
        state, x = self.girder.sections(*self.where)
        here = self._element(state, x)
        force = self.forces.pull - self.printed * self.forces.thrust  # he gives the cable the thrust's part too
        second = here.turning - self.girder_strain * here.arching
        p_k = state.pull * here.bend - here.curtain * force * second + here.warm_lift
        for at, width in cable.widths.items():
            reach = width if at in cable.edges else width / 2
            carried = (np.abs(x - at) < reach) & (cable.course(x)[2] > 0)
            p_k = p_k + carried * value(self.hanger_forces[at]) / width
        towers = self._element(*self.girder.sections(*Sections.beside(cable.ends[1:-1], bridge.length)))
        found = {"M": -state.hogging, "V": here.V, "w": here.w, "slope": here.slope - here.gradient * here.pitch}
        found |= {"p_k": p_k, "p_t": here.q - p_k, "H_cable": value(self.pull)}
        found["R"] = np.diff([0.0, *towers.in_girder, 0.0])[::2]
        if bridge.frame or bridge.arch:
            found["H_frame"] = value(self.thrust)
        if bridge.frame:
            found["M_corner"] = found["M"][[0, -1]]
        if cable.widths:
            found["hanger_force"] = value(list(self.hanger_forces.values()))
        return found
