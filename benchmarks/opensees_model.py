"""Suspension bridges in OpenSeesPy, with large displacements: what the deflection theory is held against.

Cable, backstays, hangers and pendulum pylons are corotational bars that carry their dead-load forces from
the start. Girder and legs are corotational beams. Unlike the theory, everything may move lengthwise too.

`python -m benchmarks.opensees_model` prints the comparison in docs/suspension.md.
"""

from itertools import count, pairwise
from typing import NamedTuple

import numpy as np
import openseespy.opensees as ops

import spanwright as sw
from spanwright.core.network import Floats

HAWRANEK = sw.Suspension(
    spans=[342.0],
    sags=[34.2],
    EI=[33897360.0],
    cable_tension=1592.24,
    cable_EA=1027900.0,
    tower_heights=[39.25, 39.25],
    pylon_EA=4178580.0,
    backstays={"length": 226.688, "slope": 0.3312, "EA": 1028280.0},
    hangers={"spacing": 14.25, "EA": 73024.0},
    frame={"leg_height": 30.0, "crown_height": 32.0, "leg_EI": 2851380.0, "girder_EA": 3403050.0, "leg_EA": 5159280.0},
)
THREE_SPANS = sw.Suspension(
    spans=[150.0, 450.0, 150.0],
    sags=[5.0, 45.0, 5.0],
    EI=[2e8, 3e8, 2e8],
    continuous=True,
    cable_tension=60000.0,
    cable_EA=3.3e7,
    tower_heights=[0.0, 50.0, 50.0, 0.0],
    pylon_EA=2e8,
    hangers={"spacing": 15.0, "EA": 6e5},
)
_GIRDER_EA = 1e8  # where the bridge gives none


class Response(NamedTuple):
    """What the patch adds to the dead-load state, at the panel points `x`, with Spanwright's signs."""

    x: Floats
    M: Floats
    w: Floats
    H_cable: float
    H_frame: float
    sway: float


def solve(value: float, start: float, end: float, bridge: sw.Suspension = HAWRANEK) -> Response:
    """Build the model and solve one uniform patch."""
    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    ops.geomTransf("Corotational", 1)
    ops.timeSeries("Constant", 1)
    ops.pattern("Plain", 1, 1)
    model = _Model(bridge)
    for beam, (a, b) in zip(model.beams, pairwise(model.x), strict=True):
        first, last = max((start - a) / (b - a), 0.0), min((end - a) / (b - a), 1.0)
        if first < last:
            part = () if (first, last) == (0, 1) else (first, last)
            ops.eleLoad("-ele", beam, "-type", "-beamUniform", -value, 0.0, *part)

    ops.constraints("Plain")
    ops.numberer("RCM")
    ops.system("BandGeneral")
    ops.test("NormDispIncr", 1e-8, 30)
    ops.algorithm("Newton")
    ops.integrator("LoadControl", 1.0)
    ops.analysis("Static")
    if ops.analyze(1) != 0:
        raise RuntimeError("OpenSees did not converge")
    ops.reactions()
    forces = [ops.eleResponse(beam, "localForce") for beam in model.beams]
    return Response(
        x=model.x,
        M=np.array([*(-force[2] for force in forces), forces[-1][5]]),
        w=-np.array([ops.nodeDisp(node, 2) for node in model.deck]),
        H_cable=-ops.nodeReaction(model.anchorages[0], 1) - bridge.cable_tension,
        H_frame=ops.nodeReaction(model.feet[0], 1) if bridge.frame else 0.0,
        sway=ops.nodeDisp(model.deck[len(model.deck) // 2], 1),
    )


class _Model:
    """Of a continuous girder with single hangers. y points up, and the dead load stands at the panel points."""

    def __init__(self, bridge: sw.Suspension) -> None:
        self.bridge, self.tags, self.places = bridge, count(1), dict[int, tuple[float, float]]()
        frame, spacing, pull = bridge.frame, bridge.hangers.spacing, bridge.cable_tension
        ends = np.concatenate([[0.0], np.cumsum(bridge.spans)])
        self.x = x = np.linspace(0, ends[-1], round(ends[-1] / spacing) + 1)
        spans = np.searchsorted(ends[1:-1], x + spacing / 2)
        along = (x - ends[spans]) / np.take(bridge.spans, spans)
        heights = np.interp(x, ends, bridge.tower_heights) - 4 * np.take(bridge.sags, spans) * along * (1 - along)
        rise = frame.rise * (1 - np.abs(2 * along - 1)) if frame else 0 * x

        self.deck = [self.node(*place) for place in zip(x, rise, strict=True)]
        EA = frame.girder_EA if frame else _GIRDER_EA
        self.beams = [self.beam(*pair, EA, bridge.EI[i]) for pair, i in zip(pairwise(self.deck), spans, strict=False)]
        cable = [self.node(*place) for place in zip(x, heights, strict=True)]
        self.anchorages, stays = [cable[0], cable[-1]], [[], []]
        for end, stay in enumerate(2 * bridge.backstays if bridge.backstays else ()):
            reach = stay.length / np.hypot(1, stay.slope)
            self.anchorages[end] = self.node(x[-end] + (2 * end - 1) * reach, heights[-end] - stay.slope * reach)
            stays[end] = [self.anchorages[end]]
        whole = [*stays[0], *cable, *stays[1]]
        slopes = np.divide(*np.diff([self.places[node] for node in whole], axis=0).T[::-1])
        for (a, b), slope in zip(pairwise(whole), slopes, strict=True):
            is_stay = a not in cable or b not in cable
            self.bar(a, b, bridge.backstays[0].EA if is_stay else bridge.cable_EA, pull * np.hypot(1, slope))
        lifts = dict(zip(whole[1:-1], pull * np.diff(slopes), strict=True))

        self.feet = []
        for i, (top, bottom) in enumerate(zip(cable, self.deck, strict=True)):
            if np.isclose(ends, x[i]).any():
                self.tower(top, bottom, lifts.get(top), holds_lengthwise=i == 0)
            else:
                self.bar(bottom, top, bridge.hangers.EA, lifts[top])
                ops.load(bottom, 0.0, -lifts[top], 0.0)
        for node in whole:
            ops.fix(node, *[int(node in self.anchorages)] * 2, 1)

    def tower(self, top: int, bearing: int, lift: float | None, holds_lengthwise: bool) -> None:
        """A pylon stands on the frame's corner, or else on the ground beside the girder's bearing."""
        frame, (x, y) = self.bridge.frame, self.places[bearing]
        self.feet.append(foot := self.node(x, y - (frame.leg_height if frame else 0.0)))
        ops.fix(foot, 1, 1, int(not frame))
        if frame:
            self.beam(foot, bearing, frame.leg_EA, frame.leg_EI)
            self.bar(foot, bearing, 1e-6 * frame.leg_EA, lift)  # holds the leg's dead-load force
        else:
            ops.fix(bearing, int(holds_lengthwise), 1, 0)
        if lift is not None:
            self.bar(bearing if frame else foot, top, self.bridge.pylon_EA, lift)

    def node(self, x: float, y: float) -> int:
        self.places[tag := next(self.tags)] = float(x), float(y)
        ops.node(tag, *self.places[tag])
        return tag

    def beam(self, first: int, last: int, EA: float, EI: float) -> int:
        ops.element("elasticBeamColumn", tag := next(self.tags), first, last, EA, 1.0, EI, 1)
        return tag

    def bar(self, first: int, last: int, EA: float, force: float) -> None:
        ops.uniaxialMaterial("Elastic", elastic := next(self.tags), EA)
        ops.uniaxialMaterial("InitStrainMaterial", stressed := next(self.tags), elastic, float(force) / EA)
        ops.element("corotTruss", next(self.tags), first, last, 1.0, stressed)


def comparison() -> list[str]:
    """Rows of a table: each moment by OpenSees, and by the theory: plain, with hangers, and with legs too."""
    rows = []
    cases = [
        ("Frame, full load", HAWRANEK, (2.38, 0.0, 342.0), [171.0]),
        ("Frame, half load", HAWRANEK, (2.38, 0.0, 171.0), [85.5, 256.5]),
        ("Three spans, 150 to 330 m", THREE_SPANS, (30.0, 150.0, 330.0), [75.0, 150.0, 240.0, 510.0]),
    ]
    for name, bridge, (value, start, end), sections in cases:
        peer, keys = solve(value, start, end, bridge), bridge.to_dict()
        legs = [{"frame": keys["frame"] | {"second_order_legs": True}}] if bridge.frame else []
        models = (sw.Model(structure=keys | change) for change in ({"hangers": None}, {}, *legs))
        ours = [model.solve([sw.Uniform(value=value, start=start, end=end)], at=sections).M for model in models]
        for x, exact, *moments in zip(sections, np.interp(sections, peer.x, peer.M), *ours, strict=True):
            cells = [f"{M:.0f} ({100 * (M / exact - 1):+.1f} %)" for M in moments]
            rows.append(f"| {name} | {x:g} | {exact:.0f} | {' | '.join(cells)}{'' if legs else ' |'} |")
    return rows


if __name__ == "__main__":
    print("\n".join(comparison()))
