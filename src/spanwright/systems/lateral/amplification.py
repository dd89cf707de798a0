"""Which of Porell's amplification formulas covers a deck, and what it gives."""

from collections.abc import Sequence
from math import isclose
from typing import NamedTuple

from ...generated.amplification import (
    on_one_pier,
    on_smeared_frames,
    on_smeared_pendulums,
    on_two_piers,
    straight_frame,
)
from ...loads import Load, Uniform
from .legs import Leg, LegNetwork
from .piers import Frame, Pendulum
from .stations import Deck, gathered


class Amplified(NamedTuple):
    """His load ratio; w and M in the middle; R at an abutment; and the force H on the piers in the middle."""

    nu: float
    w: float
    M: float
    R: float
    H: float


def amplified(deck: Deck, loads: Sequence[Load]) -> Amplified | None:
    """None unless a uniform wind blows on the whole of a regular deck. He smears three or more piers."""
    length, first, count = deck.ends[-1], deck.stations[0], len(deck.stations)
    winds = [load.value for load in loads if isinstance(load, Uniform) and _covers(load, length)]
    if not (winds and len(winds) == len(loads) and first.behaviour and _is_regular(deck)):
        return None
    given = sum(winds), length, deck.EI(0.0)
    if count < 3 and not first.stretches:
        found = Amplified(*(on_one_pier, on_two_piers)[count - 1](*given, _stiffness(first.behaviour, first.load)))
    else:
        smeared = on_smeared_frames if isinstance(first.behaviour, Frame) else on_smeared_pendulums
        load = first.load if first.stretches else gathered(deck.bridge, deck.loads[0], first.spacing)
        row = deck.bridge.part_values(
            "smeared piers", stiffness=_stiffness(first.behaviour, load), spacing=first.spacing
        )
        found = Amplified(*smeared(*given, row["modulus"]))
        found = found if first.stretches else found._replace(H=gathered(deck.bridge, found.H, first.spacing))
    return found if found.nu < 1 else None


def _covers(load: Uniform, length: float) -> bool:
    return not load.start and (load.end is None or isclose(load.end, length))


def _is_regular(deck: Deck) -> bool:
    """Equal piers, equally spaced, under a deck of one EI and one load."""
    first, stations = deck.stations[0], deck.stations
    alike = all(s.behaviour is first.behaviour and isclose(s.spacing, first.spacing) for s in stations)
    even = all(isclose(s.x, deck.ends[-1] * (i + 1) / (len(stations) + 1)) for i, s in enumerate(stations))
    balanced = isclose(first.load, stations[-1].load)
    uniform = len(set(deck.loads)) == len(set(map(deck.EI, deck.middles()))) == 1
    return alike and uniform and balanced and (even or bool(first.stretches))


def _stiffness(pier: Pendulum | Frame, load: float) -> float:
    """He takes a pendulum as it is. A frame gets legs of constant EI, and a stiffness that is straight in the load."""
    if isinstance(pier, Pendulum):
        return pier.response(load).stiffness
    if (leg := pier.leg).varies:
        # The constant EI that is as stiff while the head cannot turn. With no load, they are alike under any beam.
        own, unit = (LegNetwork(one, 1, "clamped").swayed(0.0)[0] for one in (leg, Leg(leg.bridge, leg.height, [1.0])))
        pier = Frame(Leg(leg.bridge, leg.height, [own / unit]), pier.width, pier.beam_EI)
    return straight_frame(load, pier.free_load(), pier.response(0.0).stiffness).stiffness
