"""Stiffened arches, against a girder and the arch of `ribs`, joined by posts."""

import numpy as np

from ...derivations.claim import Claim
from .comparison import Bridge, girder_cases, movement, together, warming
from .girders import Effects, Girder, Loads, Sections, Table, each, thermal_strain
from .members import ONE, Equations
from .ribs import Rib, axis

_OF_THE_ARCH = ("horizontal", "braking", "settlement", "shift", "tilt", "temperature")


def witness(keys: Table, loads: Loads, where: Sections) -> dict[str | None, Effects]:
    equations, spans = Equations(), [keys["span"]]
    arch = {"spans": spans, "rises": keys["rise"], "EI": keys["arch_EI"], "EA": keys.get("arch_EA", np.inf)}
    arch |= {"crown_hinges": keys.get("crown_hinge", False), "supports": {"type": keys.get("springings", "pin")}}
    on_arch = [load for load in loads if load.get("member") == "arch" or load["type"] in _OF_THE_ARCH]
    rib = Rib(equations, arch, on_arch, where)
    deck = {"spans": spans, "EI": keys["girder_EI"], "steps": keys.get("steps", ())}
    girder = Girder(equations, deck, [load for load in loads if load not in on_arch], where)
    places = np.linspace(0, keys["span"], keys["panels"] + 1)
    heights = keys.get("deck_height", keys["rise"]) - axis(arch, places)[0]  # a hanger's is negative
    posts = []
    for x, height, EA in zip(places, heights, each(keys.get("post_EA", np.inf), len(places)), strict=True):
        foot = equations.unknown()
        posts.append(girder.hold(x, "w", foot - height * thermal_strain(loads, "posts") * ONE, abs(height) / EA))
        rib.follow(x, "w", foot, posts[-1])
    level = girder.effects()
    level |= {"Q": level["V"], "N": 0 * level["V"], "post": equations.value(posts)}
    return {"girder": level, "arch": rib.effects()}


_KEYS = {"type": "stiffened-arch", "span": 60.0, "rise": 11.0, "panels": 5, "arch_EI": 4e5, "girder_EI": 9e5}
_ELASTIC = _KEYS | {
    **{"arch_EA": 5e5, "post_EA": [2e5, 1e5, 6e4, 8e4, 1.2e5, 3e5], "deck_height": 8.5, "springings": "fixed"},
    "steps": [{"from": 8.0, "to": 31.0, "EI": 1.4e6}],
}
_PLACES = [7.0, 12.0, 22.2, 25.8, 30.0, 36.6, 53.0]
_ON_ANY = girder_cases(60.0, 12.0)
_CASES = _ON_ANY | {
    "loads on the arch": [{**load, "member": "arch"} for loads in _ON_ANY.values() for load in loads],
    "a horizontal force": movement("horizontal", (22.2, 40.0)),
    "braking": [{"type": "braking", "value": 3.0, "from": 9.0, "to": 41.0}],
    "a settlement": movement("settlement", (60.0, 0.02)),
    "a shift": movement("shift", (0.0, 0.01), (60.0, 0.025)),
    "a warm arch": warming("arch"),
    "warm posts": warming("posts"),
    "a warming of everything": warming(),
}
BRIDGES = [
    Bridge(
        "a fixed arch with posts and hangers",
        _ELASTIC,
        witness,
        _CASES | {"a tilt": movement("tilt", (0.0, 1e-3))},
        _PLACES,
    ),
    Bridge("a three-hinged arch with rigid posts", _KEYS | {"crown_hinge": True}, witness, together(_CASES), _PLACES),
]


def claims() -> list[Claim]:
    return [*(claim for bridge in BRIDGES for claim in bridge.claims()), BRIDGES[0].line_claim(41.0)]
