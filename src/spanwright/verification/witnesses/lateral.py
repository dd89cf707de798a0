"""Decks on pendulums and frames, against a girder on piers whose legs are bent under their load."""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

from ...derivations.claim import Claim
from . import beam
from .comparison import Bridge, agree, girder_cases, mode_agrees, movement, together
from .girders import Effects, Girder, Loads, Sections, Table, along, each, given_at, span_ends
from .members import ONE, Equations, Floats, first_root

# The moment that turns each end of a frame's beam by one radian, times width / EI. A pendulum has no beam.
_IN_AN_S, _IN_AN_ARC = 6.0, 2.0


def _leg(pier: Table, load: float, beam_stiffness: float) -> tuple[Girder, Any]:
    """From its hinged foot up, with its head moved by 1; and the force that this takes."""
    height, EI, power = pier["height"], pier["leg_EI"], pier.get("leg_taper", 3)
    tapers = [{"from": 0.0, "to": height, "EI": EI, "power": power}] if isinstance(EI, list) else []
    keys = {"spans": [height], "EI": np.mean(EI), "tapers": tapers}

    def stiffness(x: Floats) -> Floats:
        stepped = along({"spans": [height], "steps": pier.get("leg_steps", ())}, "EI", x)
        return np.where(stepped > 0, stepped, along(keys, "EI", x))

    share = load / 2 if pier["type"] == "frame" else load
    loaded = {"spans": [height], "axial_force": -share, "steps": pier.get("leg_steps", ())}
    leg = Girder(Equations(), loaded, steps=4, EI=stiffness)
    leg.hold(0.0, "w")
    if pier["type"] == "frame":
        leg.hold(height, "rotation", flexibility=pier["width"] / (beam_stiffness * pier["beam_EI"]))
    return leg, -leg.hold(height, "w", ONE)


def _swayed(pier: Table, load: float) -> tuple[float, float]:
    """The force and a leg's moment at the head, for a unit sway."""
    if pier["type"] == "pendulum":
        return -load / pier["height"], 0.0
    leg, force = _leg(pier, load, _IN_AN_S)
    return 2 * leg.equations.value(force), -leg.equations.value(leg.at(pier["height"], "hogging", left=True))


def _lowest_load(pier: Table, vanishes: Callable[[float], float]) -> float:
    return first_root(vanishes, np.min(pier["leg_EI"]) / pier["height"] ** 2, growth=2.0)


def _free_load(pier: Table) -> float:
    return _lowest_load(pier, lambda load: _swayed(pier, load)[0])


def _own_load(pier: Table) -> float:
    return _lowest_load(pier, lambda load: _leg(pier, load, _IN_AN_ARC)[0].equations.determinant())


class Deck:
    """A smeared pier reaches half way to the next, and all the way to an abutment. Here no fixed pier is beside one."""

    def __init__(self, keys: Table) -> None:
        self.keys, self.ends = keys, span_ends(keys)
        self.piers, self.weights = (
            each(keys["piers"], len(self.ends) - 2),
            each(keys["vertical_load"], len(keys["spans"])),
        )
        weight = [
            {"type": "uniform", "value": q, "from": a, "to": b}
            for q, a, b in zip(self.weights, self.ends, self.ends[1:], strict=False)
        ]
        upright = {"spans": keys["spans"], "EI": keys.get("vertical_EI", 1.0)}
        self.loads = beam.witness(upright, weight, Sections.beside((), self.ends[-1]))[None]["R"][1:-1]
        self.spacings = (self.ends[2:] - self.ends[:-2]) / 2

    def bent(self, loads: Loads, where: Sections, factor: float = 1.0, swayed: Any = _swayed) -> tuple[Girder, Effects]:
        """The girder, and the forms of what is given by support."""
        ends, beds, springs = self.ends, [], {}
        reach = [0.0, *(ends[1:-2] + ends[2:-1]) / 2, ends[-1]]
        for i, (pier, x, spacing) in enumerate(zip(self.piers, ends[1:-1], self.spacings, strict=True)):
            if pier.get("smeared"):
                for a, b, weight in (reach[i], x, self.weights[i]), (x, reach[i + 1], self.weights[i + 1]):
                    k = swayed(pier, factor * weight * spacing)[0] / spacing
                    beds.append({"from": a, "to": b, "foundation": k})
            else:
                springs[x] = (np.inf, 0.0) if pier["type"] == "fixed" else swayed(pier, factor * self.loads[i])
        keys = {**self.keys, "steps": [*self.keys.get("steps", ()), *beds]}
        girder = Girder(Equations(), keys, loads, where, steps=8)
        forms: Effects = {"R": [], "M_leg": []}
        for x, (stiffness, moment) in ({0.0: (np.inf, 0.0)} | springs | {ends[-1]: (np.inf, 0.0)}).items():
            foot, sway = given_at(loads, "settlement", x) * ONE, girder.equations.unknown()
            force, moved = (sway, foot) if stiffness == np.inf else (stiffness * sway, foot + sway)
            girder.follow(x, "w", moved, -force)
            forms["R"].append(force)
            forms["M_leg"].append(moment * sway)
        if not any(moment for _, moment in springs.values()):
            del forms["M_leg"]
        return girder, forms

    def effects(self, loads: Loads, where: Sections, swayed: Any = _swayed) -> Effects:
        girder, forms = self.bent(loads, where, swayed=swayed)
        found = girder.effects() | {name: girder.equations.value(values) for name, values in forms.items()}
        if any(pier.get("smeared") for pier in self.piers):
            found["R_smeared"] = along(girder.keys, "foundation", girder.sections(*where)[1]) * found["w"]
        return found

    def critical(self, swayed: Any = _swayed) -> float:
        where = Sections.beside((), self.ends[-1])
        return first_root(lambda factor: self.bent((), where, factor, swayed)[0].equations.determinant(), 1.0, 1.5)


def witness(keys: Table, loads: Loads, where: Sections) -> dict[str | None, Effects]:
    return {None: Deck(keys).effects(loads, where)}


def _straight_frame(pier: Table) -> tuple[float, float]:
    """Porell's frame has legs of one EI that sway as far when unloaded. Its stiffness then, and its free load."""
    plain = {**pier, "leg_steps": (), "leg_EI": 1.0}
    rigid, tapered = (1 / _swayed(frame, 0.0)[0] for frame in ({**plain, "leg_EI": np.inf}, pier))
    plain["leg_EI"] = (1 / _swayed(plain, 0.0)[0] - rigid) / (tapered - rigid)
    return 1 / tapered, _free_load(plain)


def porell(keys: Table, loads: Loads, where: Sections) -> dict[str | None, Effects]:
    """A regular deck under a uniform wind: the exact values, and those of his approximations."""
    deck, (wind,), pier = Deck(keys), loads, keys["piers"]
    length, spacing, EI, count = deck.ends[-1], keys["spans"][0], keys["EI"], len(deck.piers)
    middle = Sections.beside([length / 2], length)

    def in_the_middle(effects: Effects) -> Floats:
        on_pier = effects["R_smeared"][2] if pier.get("smeared") else effects["R"][(count + 1) // 2]
        return np.array([effects["w"][2], effects["M"][2], effects["R"][0], on_pier])

    discrete = count < 3 and not pier.get("smeared")
    load = deck.loads[0] if discrete else keys["vertical_load"] * spacing
    stiffness = -load / pier["height"]
    if pier["type"] == "frame":
        at_rest, free_load = _straight_frame(pier)
        stiffness = at_rest * (1 - load / free_load)
    alone = beam.witness({"spans": [length], "EI": EI}, loads, middle)[None]
    plain = np.array([alone["w"][2], alone["M"][2], alone["R"][0], 0.0])
    if discrete:
        pushes = movement("point", *((x, 1.0) for x in deck.ends[1:-1]))
        nu = (
            -stiffness
            * beam.witness({"spans": [length], "EI": EI}, pushes, Sections.beside([spacing], length))[None]["w"][1]
        )
        his = in_the_middle(deck.effects(loads, middle, lambda *_: (stiffness, 0.0)))
    else:  # the piers add nu / (1 - nu) of the wind: of all of it on frames, and of its first sine on pendulums
        wave = length / np.pi
        nu = -stiffness / spacing * wave**4 / EI
        sine = 4 / np.pi * wind["value"] * np.array([wave**4 / EI, wave**2, wave, -1.0])
        whole = plain - [0.0, 0.0, 0.0, wind["value"]]
        his = plain + nu / (1 - nu) * (whole if pier["type"] == "frame" else sine)
        his[3] *= 1.0 if pier.get("smeared") else spacing
    found = deck.effects(loads, where) | {"nu_porell": nu}
    exact = in_the_middle(deck.effects(loads, middle))
    for name, ours, approximate in zip(("w_mid", "M_mid", "R_end", "R_mid"), exact, his, strict=True):
        found |= {name: ours, f"{name}_porell": approximate}
    return {None: found}


_PENDULUM = {"type": "pendulum", "height": 14.0}
_FRAME = {"type": "frame", "height": 16.0, "width": 9.0, "beam_EI": 2e5, "leg_EI": [6e4, 1.6e5]}
_KEYS = {
    "type": "lateral",
    "spans": [26.0, 34.0, 30.0, 22.0, 28.0],
    "EI": [6e6, 8e6, 7e6, 4e6, 5e6],
    "steps": [{"from": 40.0, "to": 52.0, "EI": 1e7}],
    "vertical_load": [110.0, 130.0, 120.0, 90.0, 100.0],
    "vertical_EI": [1.0, 1.6, 1.3, 0.8, 1.1],
}
_PIERS = [
    _PENDULUM | {"leg_EI": [3e5, 5e5], "leg_taper": 2},
    _FRAME | {"leg_steps": [{"from": 0.0, "to": 4.0, "EI": 9e4}]},
    _FRAME | {"leg_EI": 3e5},
    {"type": "fixed"},
]
_SMEARED = [_PENDULUM | {"smeared": True}, _FRAME | {"smeared": True, "leg_taper": 4}, _PENDULUM, _FRAME]
_PLACES = [13.0, 26.0, 51.8, 60.2, 85.4, 90.0, 125.0]
_CASES = girder_cases(140.0, 6.0) | {"a settlement": movement("settlement", (0.0, 0.01), (90.0, 0.03), (112.0, -0.02))}

DISCRETE = Bridge(
    "a deck on a pendulum, two frames and a fixed pier", _KEYS | {"piers": _PIERS}, witness, _CASES, _PLACES
)
SMEARED = Bridge(
    "a deck with smeared piers", _KEYS | {"piers": _SMEARED, "EI": 4e7}, witness, together(_CASES), _PLACES
)
BRIDGES = [
    DISCRETE,
    SMEARED,
    *(
        Bridge(
            f"a regular deck on {name}, with Porell's formulas",
            {"type": "lateral", "spans": [120 / spans] * spans, "EI": 4e7, "vertical_load": 110.0, "piers": pier},
            porell,
            {"a uniform wind": [{"type": "uniform", "value": 6.0, "from": 0.0, "to": 120.0}]},
            [47.0],
        )
        for name, spans, pier in [
            ("one pendulum", 2, _PENDULUM),
            ("two pendulums", 3, _PENDULUM),
            ("three pendulums", 4, _PENDULUM),
            ("smeared pendulums", 2, _PENDULUM | {"smeared": True}),
            ("one frame", 2, _FRAME),
            ("two frames", 3, _FRAME),
            ("three frames", 4, _FRAME),
        ]
    ),
]


def _buckles(bridge: Bridge) -> bool:
    deck, found = Deck(bridge.keys), bridge.model.stability(np.unique(bridge.where.x))
    factors = [deck.critical()]
    agree("deck_factor", found.deck_factor, factors[0])
    for i, (pier, check) in enumerate(zip(deck.piers, found.piers, strict=True)):
        load = max(deck.weights[i : i + 2]) * deck.spacings[i] if pier.get("smeared") else deck.loads[i]
        agree(f"the load of the pier at {check.x:g}", check.load, load)
        if "leg_EI" in pier:
            factors.append(_own_load(pier) / load)
            agree(f"own_factor of the pier at {check.x:g}", check.own_factor, factors[-1])
        if pier["type"] == "frame":
            agree(f"free_factor of the pier at {check.x:g}", check.free_factor, _free_load(pier) / load)
    agree("load_factor", found.load_factor, min(factors))
    buckled, _ = deck.bent(_CASES["a point load"], bridge.where, factors[0])
    return mode_agrees(found, bridge.where, buckled.effects()["w"])


def claims() -> list[Claim]:
    found = [claim for bridge in BRIDGES for claim in bridge.claims()]
    for bridge in (DISCRETE, SMEARED):
        statement = "the critical loads of deck and piers, and the mode, are those of an independent model"
        found += [bridge.line_claim(37.0), bridge.claim(statement, partial(_buckles, bridge))]
    return found
