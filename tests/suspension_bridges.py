"""The suspension bridges that several test modules share, as the keys of a model file."""

import spanwright as sw

FRAME = {"leg_height": 30.0, "crown_height": 32.0, "leg_EI": 2851380.0, "girder_EA": 3403050.0, "dead_thrust": 40.09}
PLAIN = {"spans": [342.0], "sags": 34.2, "EI": 33897360.0, "cable_tension": 1592.24, "cable_flexibility": 8.605e-4}
HAWRANEK = PLAIN | {"frame": FRAME}
SIDE_SPANS = {
    "spans": [150.0, 450.0, 150.0],
    "sags": [5.0, 45.0, 5.0],
    "EI": [2e8, 3e8, 2e8],
    "continuous": True,
    "cable_tension": 60000.0,
    "cable_flexibility": 2.6e-5,
}


def without(keys, *names):
    return {key: value for key, value in keys.items() if key not in names}


# The same, with the cable given by its parts.
PLAIN_PARTS = without(PLAIN, "cable_flexibility") | {
    "cable_EA": 19e6 * 0.0541,
    "tower_heights": 39.25,
    "pylon_EA": 21e6 * 0.19898,
    "backstays": {"length": 226.688, "slope": 0.3312, "EA": 19e6 * 0.05412},
}
HAWRANEK_PARTS = PLAIN_PARTS | {"frame": FRAME}
SIDE_SPANS_PARTS = without(SIDE_SPANS, "cable_flexibility") | {"cable_EA": 3.3e7, "tower_heights": [0, 50, 50, 0]}


def bridge(keys, **more):
    return sw.Model(structure=sw.Suspension(**keys | more))
