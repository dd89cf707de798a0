"""Where the piers stand, and what each carries."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from ...core.girders import span_ends
from ...errors import InputError
from ...inputs.quantities import each
from ...loads import Uniform
from ...members.profile import Profile
from ...parts.structure import BridgeStructure
from ..beam import GIRDER, Beam
from .piers import Frame, LateralPier, Pendulum


class Smear(NamedTuple):
    """A stretch along which piers are smeared, with the vertical load on one of them."""

    start: float
    end: float
    load: float


class Station(NamedTuple):
    """A smeared pier has `stretches`, and its `load` is the largest of theirs."""

    pier: LateralPier
    behaviour: Pendulum | Frame | None
    x: float
    load: float
    spacing: float
    stretches: Sequence[Smear] = ()


class Deck(NamedTuple):
    """What stays the same under every multiple of the vertical load."""

    bridge: BridgeStructure
    ends: Sequence[float]
    profile: Profile
    loads: Sequence[float]
    stations: Sequence[Station]

    def EI(self, x: float) -> float:
        return self.profile.section(x).parameters["EI"]

    def middles(self) -> list[float]:
        """A position in each stretch of constant EI."""
        return [(start + end) / 2 for start, end in pairwise(sorted({*self.ends, *self.profile.breaks}))]


def gathered(bridge: BridgeStructure, intensity: float, spacing: float) -> float:
    return float(bridge.part_values("gathered", intensity=intensity, spacing=spacing)["force"])


def stations(
    bridge: BridgeStructure,
    spans: Sequence[float],
    piers: tuple[LateralPier, ...],
    loads: tuple[float, ...],
    EI: tuple[float, ...],
) -> list[Station]:
    ends = span_ends(spans)
    loads, EI = each(loads, len(spans), "vertical_load"), each(EI, len(spans), "vertical_EI")
    if len(spans) == 1:
        return [_along_one_span(bridge, ends[1], piers, loads[0])]
    piers = each(piers, len(spans) - 1, "piers", "pier")
    rigid = [True, *(pier.type == "fixed" for pier in piers), True]
    behaviours, placed = {pier: pier.behaviour(bridge) for pier in set(piers)}, []
    for index, (pier, load) in enumerate(zip(piers, _reactions(bridge, spans, loads, EI), strict=True)):
        before, x, after = ends[index : index + 3]
        spacing, stretches = pier.spacing or (after - before) / 2, []
        if pier.smeared:  # half way to a pier that sways, and all the way to what does not
            start, end = before if rigid[index] else (before + x) / 2, after if rigid[index + 2] else (x + after) / 2
            left, right = (gathered(bridge, q, spacing) for q in loads[index : index + 2])
            stretches = [Smear(start, x, left), Smear(x, end, right)]
        most = max((stretch.load for stretch in stretches), default=load)
        placed.append(Station(pier, behaviours[pier], x, most, spacing, stretches))
    return placed


def _along_one_span(bridge: BridgeStructure, length: float, piers: Sequence[LateralPier], load: float) -> Station:
    if len(piers) != 1 or not piers[0].smeared:
        raise InputError(
            "one span has no place for a pier; give more spans, or one pier with `smeared = true`", "piers"
        )
    (pier,) = piers
    if pier.leg_EI and not pier.spacing:
        raise InputError("is required: with one span, nothing else says what load a pier carries", "piers.spacing")
    spacing = pier.spacing or length
    carried = gathered(bridge, load, spacing)
    return Station(pier, pier.behaviour(bridge), length / 2, carried, spacing, [Smear(0.0, length, carried)])


def _reactions(
    bridge: BridgeStructure, spans: Sequence[float], loads: Sequence[float], EI: Sequence[float]
) -> list[float]:
    """Of the continuous beam, at its piers. Rounding must not pass for a load."""
    added: dict[str, Any] = {key: value for key, value in bridge.numbers().items() if key in GIRDER.parameter_names}
    beam = Beam.model_construct(spans=tuple(spans), EI=tuple(EI), **added).system()  # its keys are checked already
    patches = zip(pairwise(beam.joints), loads, strict=True)
    state = beam.solve([Uniform(value=load, start=start, end=end) for (start, end), load in patches])
    reactions = beam.values("R", beam.members[0].places("R"), state)
    return list(np.where(np.abs(reactions) > 1e-14 * np.dot(spans, loads), reactions, 0.0)[1:-1].tolist())
