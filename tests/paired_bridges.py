"""Bridges with two features each, and their mirror images.

All features and loads are put on the same few stations, so that they often meet.
"""

from itertools import accumulate, combinations, pairwise
from random import Random
from typing import NamedTuple

import spanwright as sw

_BY_SPAN_OR_END = {"spans", "supports", "EI", "GA", "GJ", "ECw", "radius", "axial_force", "foundation", "rises"}
_BY_SPAN_OR_END |= {"shape", "crown_hinges", "levels", "post_EA", "sags", "tower_heights"}


class Bridge(NamedTuple):
    keys: dict
    stations: list
    random: Random

    @property
    def model(self):
        return sw.Model.from_dict({"structure": self.keys})

    @property
    def length(self):
        return self.stations[-1]

    def stretch(self, **keys):
        start, end = sorted(self.random.sample(self.stations, 2))
        return {"from": start, "to": end, **keys}

    def inner(self):
        return self.random.choice(self.stations[1:-1])


def sets(**keys):
    return lambda bridge: bridge.keys.update(keys)


def adds(key, **values):
    """A feature that is a stretch between two stations."""
    return lambda bridge: bridge.keys.setdefault(key, []).append(bridge.stretch(**values))


def hinge(**keys):
    return lambda bridge: bridge.keys.setdefault("hinges", []).append({"at": bridge.inner(), **keys})


def support(given):
    def put(bridge):
        bridge.keys["supports"][bridge.random.randrange(len(bridge.keys["supports"]))] = given

    return put


def _two_spans(random, **keys):
    spans = [random.choice([8.0, 12.3, 17.0]) for _ in range(2)]
    inside = [random.choice([0.237, 0.5]) * spans[0], spans[0] + random.choice([0.5, 0.713]) * spans[1]]
    return Bridge({"spans": spans, **keys}, sorted([0.0, *accumulate(spans), *inside]), random)


def _beam(random):
    return _two_spans(random, type="beam", EI=[2e5, 3e5], supports=["fixed", "pin", "fixed"])


def _curved(random):
    keys = {"radius": [40.0, random.choice([40.0, 0.0, -25.0])], "EI": [2e5, 3e5], "GJ": 1e5}
    return _two_spans(random, type="curved", supports=["fixed", "fork", "fixed"], **keys)


def _arch(random):
    return _two_spans(random, type="arch", rises=[2.0, 3.0], EI=[2e5, 3e5], supports=["pin", "pin", "pin"])


def _suspension(random):
    keys = {"sags": [1.0, 1.5], "EI": [2e4, 3e4], "cable_tension": 4e3, "cable_EA": 2e6}
    return _two_spans(random, type="suspension", tower_heights=[2.0, 4.0, 3.0], **keys)


def _stiffened_arch(random):
    keys = {"type": "stiffened-arch", "span": 24.0, "rise": 4.0, "arch_EI": 1e5, "girder_EI": 3e5}
    return Bridge(keys | {"panels": random.choice([3, 4])}, [0.0, 6.0, 12.0, 16.0, 24.0], random)


def _floor(random):
    keys = {"type": "floor", "panels": 4, "panel_length": 3.1, "girder_EI": 8e5, "stringer_EI": 5e3}
    keys |= {"width": 8.0, "stringers": [1.5, 4.0, 6.0], "crossbeam_EI": 1e5}
    return Bridge(keys, [0.0, 3.1, 5.0, 6.2, 12.4], random)


def _frame(random):
    """The deck has a node at each station but the fourth, and its middle one is supported."""
    stations = _two_spans(random).stations
    nodes = {name: [stations[index], 0.0] for name, index in zip("ABCD", (0, 1, 2, 4), strict=True)}
    keys = {"type": "plane-frame", "deck": "deck", "nodes": nodes}
    keys["members"] = [{"name": "deck", "nodes": list(nodes), "EI": 2e5, "EA": 3e6}]
    return Bridge(keys | {"supports": {"A": "fixed", "C": "roller", "D": "fixed"}}, stations, random)


def _release(nodes, kind, **spring):
    def put(bridge):
        release = {"node": bridge.random.choice(nodes), "type": kind, **spring}
        bridge.keys["members"][0].setdefault("releases", []).append(release)

    return put


def _pier(**keys):
    """It is as high as its x, so that a section of it has the position of a node of the deck."""

    def put(bridge):
        x, height = bridge.keys["nodes"]["C"]
        bridge.keys["nodes"]["F"] = [x, height - x]
        bridge.keys["members"].append({"name": "pier", "nodes": ["F", "C"], "EA": 4e6, **keys})
        bridge.keys["supports"] = {name: kind for name, kind in bridge.keys["supports"].items() if name != "C"}
        bridge.keys["supports"]["F"] = "fixed" if keys else "pin"

    return put


def _raise_node(bridge):
    bridge.keys["nodes"][bridge.random.choice("BD")][1] = 1.5


def _taper_deck(bridge):
    bridge.keys["members"][0]["tapers"] = [bridge.stretch(EI=[5e5, 1e5], EA=[1e6, 2e6])]


_OF_GIRDERS = {
    "hinge": hinge(),
    "sprung hinge": hinge(rotational_spring=2e4),
    "shear release": hinge(type="shear"),
    "sprung shear release": hinge(type="shear", spring=3e3),
    "taper": adds("tapers", EI=[1e5, 2e5, 6e5], power=3),
    "spring": support({"spring": 2e3}),
    "free end": support("free"),
    "guide": support({"type": "free", "rotational_spring": 1e5}),
    "clamp": support("fixed"),
}
_PIER = {"pier_height": 6.0, "top_EI": 1e5, "base_EI": 4e5, "EA": 2e6}

# For each type, the plain bridge and its features.
TYPES = {
    "beam": (
        _beam,
        _OF_GIRDERS
        | {
            "step": adds("steps", EI=7e4),
            "shear strain": sets(GA=[4e4, 9e4]),
            "axial force": sets(axial_force=[900.0, -40.0]),
            "step in the axial force": adds("steps", axial_force=2e5),
            "foundation": adds("steps", foundation=400.0),
        },
    ),
    "curved": (
        _curved,
        _OF_GIRDERS
        | {
            "step": adds("steps", GJ=2e4),
            "warping": sets(ECw=[2e5, 1e5]),
            "torque release": hinge(type="torque"),
            "pin": support("pin"),
        },
    ),
    "arch": (
        _arch,
        {
            "shapes": sets(shape=["circular", "pitched"]),
            "constant section": sets(section="constant", EA=3e6),
            "crown hinge": sets(crown_hinges=[True, False]),
            "levels": sets(levels=[0.0, 1.0, -0.5]),
            "roller": support("roller"),
            "clamp": support("fixed"),
            "hinge": support({"hinge": True}),
            "pier": support(_PIER),
            "hinged pier": support(_PIER | {"hinge": True}),
        },
    ),
    "stiffened-arch": (
        _stiffened_arch,
        {
            "step": adds("steps", EI=7e4),
            "shortening": sets(arch_EA=2e6),
            "soft posts": sets(post_EA=1e5),
            "hangers": sets(deck_height=1.0),
            "clamps": sets(springings="fixed"),
            "crown hinge": sets(crown_hinge=True),
        },
    ),
    "floor": (
        _floor,
        {
            "step": adds("steps", EI=2e5),
            "one track": sets(loading="one-track"),
            "antisymmetric": sets(loading="antisymmetric"),
            "shares": sets(shares=[0.5, 0.25, 0.0]),
            "unlike stringers": sets(stringer_EI=[4e3, 9e3, 6e3]),
        },
    ),
    "plane-frame": (
        _frame,
        {
            "hinge": _release("ABCD", "moment"),
            "sprung hinge": _release("ABCD", "moment", rotational_spring=2e4),
            "shear release": _release("ABD", "shear"),
            "shear release over the support": _release("C", "shear"),
            "sprung shear release": _release("ABCD", "shear", spring=3e3),
            "axial release": _release("ABCD", "axial"),
            "pier": _pier(EI=1e5),
            "strut": _pier(),
            "slope": _raise_node,
            "taper": _taper_deck,
        },
    ),
    "suspension": (
        _suspension,
        {
            "elastic": sets(theory="elastic"),
            "continuous": sets(continuous=True),
            "hangers": sets(hangers={"spacing": 2.0, "EA": 1e5}),
            "large displacements": sets(hangers={"spacing": 4.0, "EA": 1e5}, theory="large-displacement"),
            "hinge": lambda bridge: bridge.keys.update(hinges=[bridge.stations[1]]),
            "step": adds("steps", EI=7e3),
            "taper": adds("tapers", EI=[1e4, 5e4]),
            "backstays": sets(backstays={"length": 9.0, "slope": 0.5}),
        },
    ),
}


def paired(kind, seed):
    """A bridge for each pair of features. A draw that is refused, as a mechanism is, is made again."""
    plain, features = TYPES[kind]
    for pair in combinations(features, 2):
        random = Random(f"{seed} {pair}")
        for _ in range(20):
            bridge = plain(random)
            for name in pair:
                features[name](bridge)
            try:
                bridge.model.solve([], at=0.0)
            except sw.InputError:
                continue
            yield bridge
            break


def mirrored(keys, length):
    """The keys of a structure or of a load, with x running the other way."""
    image = dict(keys)
    for key, value in keys.items():
        if key in ("steps", "tapers", "hinges"):
            image[key] = [mirrored(item, length) if isinstance(item, dict) else length - item for item in value]
        elif isinstance(value, list) and key in {*_BY_SPAN_OR_END, "EA", "values", "value", "eccentricities"}:
            image[key] = value[::-1]
    if "at" in keys:
        image["at"] = length - keys["at"]
    if "from" in keys:
        image["from"], image["to"] = length - keys["to"], length - keys["from"]
    if keys.get("type") in ("couple", "horizontal", "braking") and "on" not in keys:
        image["value"] = -keys["value"]
    if "members" in keys:
        deck, *others = keys["members"]
        along = sum(_link_lengths(keys["nodes"], deck["nodes"]))
        image["nodes"] = {name: [length - x, height] for name, (x, height) in keys["nodes"].items()}
        image["members"] = [mirrored(deck, along) | {"nodes": deck["nodes"][::-1]}, *others]
    return image


def _link_lengths(nodes, chain):
    return [abs(complex(*nodes[a]) - complex(*nodes[b])) for a, b in pairwise(chain)]
