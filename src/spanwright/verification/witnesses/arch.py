"""Rows of arches of every shape on every kind of support, against the model of `ribs`."""

from ...derivations.claim import Claim
from .comparison import Bridge, girder_cases, movement, together, warming
from .girders import Effects, Loads, Sections, Table
from .members import Equations
from .ribs import Rib


def witness(keys: Table, loads: Loads, where: Sections) -> dict[str | None, Effects]:
    found = Rib(Equations(), keys, loads, where).effects()
    if "theory" not in keys and any("pier_height" in one and not one.get("hinge") for one in keys["supports"]):
        found["thrust_unrotating"] = witness({**keys, "theory": "unrotating-heads"}, loads, where)[None]["thrust"]
    return {None: found}


_PIER = {"pier_height": 12.0, "top_EI": 3e5, "base_EI": 1.1e6, "EA": 9e5}
_POST = {"type": "pin", "pier_height": 5.0, "top_EI": 8e4}
_FIXED, _PIN, _ROLLER = {"type": "fixed"}, {"type": "pin"}, {"type": "roller"}
_RIGID = {
    "type": "arch",
    "spans": [24.0, 32.0, 24.0],
    "rises": [5.0, 7.0, 4.0],
    "levels": [0.0, 2.0, -1.0, 1.5],
    "EI": [2e5, 3.5e5, 1.5e5],
    "shape": ["parabolic", "circular", "pitched"],
    "supports": [_FIXED, _PIER, _POST, _PIN],
}
_KEYS = _RIGID | {"EA": [3e5, 4e5, 2e5]}
_PLACES = [7.0, 12.0, 24.0, 29.6, 34.4, 45.0, 48.8, 56.0, 68.0, 73.0]
_CASES = girder_cases(80.0, 12.0) | {
    "horizontal forces": movement("horizontal", (7.0, 40.0), (24.0, -25.0), (45.0, 60.0), (73.0, 30.0)),
    "braking": [{"type": "braking", "value": 3.0, "from": 9.0, "to": 71.0}],
    "wind on a pier": movement("pier-wind", (24.0, 4.0)),
    "a settlement": movement("settlement", (0.0, 0.01), (24.0, 0.02), (56.0, -0.01)),
    "a shift": movement("shift", (0.0, 0.01), (24.0, 0.02), (80.0, -0.015)),
    "a tilt": movement("tilt", (0.0, 1e-3), (24.0, 2e-3)),
    "warm arches": warming("arch"),
    "warm piers": warming("piers"),
}
_VARIANTS: dict[str, Table] = {
    "arches of constant section": _KEYS | {"section": "constant"},
    "arches that do not shorten": _RIGID,
    "arches of constant section that do not shorten": _RIGID | {"section": "constant"},
    "arches that shear, with a step, a taper and a hinge": _KEYS
    | {"GA": [9e4, 2e5, 1e5], "section": ["constant", "secant", "constant"], "hinges": [5.0]}
    | {
        "steps": [{"from": 9.0, "to": 20.0, "EA": 5e5}],
        "tapers": [{"from": 26.0, "to": 38.0, "EI": [6e5, 3e5], "power": 3}],
    },
    "arches by Beyer's approximation": _KEYS | {"theory": "unrotating-heads"},
    "arches with hinges and a roller": _KEYS
    | {"crown_hinges": [True, True, False], "supports": [_FIXED, _PIER | {"hinge": True}, _ROLLER, _PIER]},
}
BRIDGES = [
    Bridge("a parabolic, a circular and a pitched arch on piers", _KEYS, witness, _CASES, _PLACES),
    *(Bridge(name, keys, witness, together(_CASES), _PLACES) for name, keys in _VARIANTS.items()),
]


def claims() -> list[Claim]:
    return [*(claim for bridge in BRIDGES for claim in bridge.claims()), BRIDGES[0].line_claim(37.0)]
