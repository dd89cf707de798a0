"""Traffic that arrives through cross girders, against stringers that are solved as simple beams."""

from itertools import pairwise

import numpy as np

from ...derivations.claim import Claim
from ...model import Model
from ...traffic.spec import Traffic
from . import beam
from .comparison import agree, movement
from .girders import Loads, Sections
from .members import Floats

_KEYS = {"type": "beam", "spans": [21.0, 27.0], "EI": [2e6, 3e6]}
_POINTS = [0.0, 5.0, 13.0, 21.0, 28.0, 39.0, 48.0]
_WHERE = Sections(np.array([9.0, 17.0, 33.0]), np.zeros(3, bool))
_AXLES, _SPACING = [70.0, 120.0], 3.7
_BLOCK = {"value": 15.0, "from": 5.0, "to": 16.0}  # behind the first axle


def _passed_on(loads: Loads) -> Loads:
    """The reactions of the stringers."""
    forces: list = []
    for start, end in pairwise(_POINTS):
        own = [{**load, "at": load["at"] - start} for load in loads if start <= load.get("at", np.inf) < end]
        for load in (load for load in loads if "from" in load):
            reach = np.clip([load["from"], load["to"]], start, end) - start
            own.append({**load, "from": reach[0], "to": reach[1]})
        stringer = beam.witness({"spans": [end - start], "EI": 1.0}, own, Sections.beside((), end - start))
        forces += movement("point", *zip((start, end), stringer[None]["R"], strict=True))
    return forces


def _effect(effect: str, loads: Loads) -> Floats:
    return beam.witness(_KEYS, _passed_on(loads), _WHERE)[None][effect]


def _vehicle(front: float) -> Loads:
    block = {"type": "uniform", "value": _BLOCK["value"], "from": front - _BLOCK["to"], "to": front - _BLOCK["from"]}
    return [*movement("point", (front, _AXLES[0]), (front - _SPACING, _AXLES[1])), block]


def _traffic() -> Traffic:
    return Traffic(axles=_AXLES, spacings=[_SPACING], blocks=[_BLOCK], panel_points=_POINTS[1:-1], direction="forward")


def _history() -> bool:
    fronts = [7.0, 19.3, 36.1, 50.0]
    found = Model(structure=_KEYS).history(_traffic(), "M", _WHERE.x, fronts).values
    for front, values in zip(fronts, found.T, strict=True):
        agree(f"with the front at {front:g}, M", values, _effect("M", _vehicle(front)), _WHERE.x)
    return True


def _governing_loads() -> bool:
    envelope = Model(structure=_KEYS).envelope(_traffic(), _WHERE.x, effects="M")
    for index, x in enumerate(_WHERE.x):
        worst = envelope.M.governing("max", index)
        loads = [load.to_dict() for load in worst.case.loads]
        agree(f"the greatest M at {x:g}", worst.value, beam.witness(_KEYS, loads, _WHERE)[None]["M"][index])
    return True


def _lane() -> bool:
    """Between cross girders a line is straight."""
    lines = np.array([_effect("M", movement("point", (x, 1.0))) for x in _POINTS]).T
    heights, widths = np.maximum(lines, 0), np.diff(_POINTS)
    sums, sizes = heights[:, 1:] + heights[:, :-1], np.abs(lines[:, 1:]) + np.abs(lines[:, :-1])
    lane = Traffic(lane=1.0, panel_points=_POINTS[1:-1])
    found = Model(structure=_KEYS).envelope(lane, _WHERE.x, effects="M").M.max
    agree("the greatest M", found, sums**2 / sizes @ widths / 2, _WHERE.x)
    return True


def claims() -> list[Claim]:
    checks = {
        "a vehicle gives the moments that its stringers' reactions give in an independent model": _history,
        "a vehicle's governing loads give its greatest moments in an independent model": _governing_loads,
        "a lane gives the areas of an independent model's lines": _lane,
    }
    return [Claim("traffic", f"Through cross girders, {text}", "numeric", holds) for text, holds in checks.items()]
