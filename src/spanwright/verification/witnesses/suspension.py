"""Suspension bridges in which every term matters, against the model of `hanging`."""

from collections.abc import Callable
from functools import partial

import numpy as np

from ...derivations.claim import Claim
from ...errors import InputError
from ...model import Model
from ..outcomes import Disagreement
from .comparison import Bridge, agree, girder_cases, movement, together, warming
from .girders import Effects, Loads, Sections, Table
from .hanging import Forces, Hanging
from .members import first_root

# Of a central difference, as a share of the dead pull. Its error and that of rounding are then both about 1e-8.
_NUDGE, _OF_DIFFERENCES = 3e-5, 1e-6
_MARGIN = 1e-7  # on each side of the buckling load


def witness(keys: Table, loads: Loads, where: Sections) -> dict[str | None, Effects]:
    bridge = Hanging(keys)
    found = bridge.solved(loads, where).effects()
    if "dead_load" in keys:
        found["cable_tension"] = bridge.dead.pull
    if "dead_load_after_erection" in keys and "H_frame" in found:
        found["dead_thrust"] = bridge.dead.thrust
    if "cable_EA" in keys:
        found["cable_flexibility"] = bridge.flexibility
    return {None: found}


def _bridge(name: str, keys: Table, places: list[float], *alone: str) -> Bridge:
    """Its cases are all the loads that it takes, together; and then those named, each alone."""
    length = sum(keys["spans"])
    cases = girder_cases(length, 12.0) | {"a warm cable": warming("cable"), "a warm girder": warming("girder")}
    if "tower_heights" in keys:
        cases["a settlement"] = movement("settlement", (0.0, 0.03), (keys["spans"][0], 0.08))
        cases["a slip"] = movement("anchorage-slip", (0.0, 0.02), (length, 0.035))
    if "frame" in keys or "arch" in keys:
        cases["a shift"] = movement("shift", (0.0, 0.01), (length, 0.04))
    chosen = together(cases) | {case: cases[case] for case in alone}
    return Bridge(name, {"type": "suspension", **keys}, witness, chosen, places)


_STAYS = [{"length": 55.0, "slope": 0.7, "EA": 3e6}, {"length": 70.0, "slope": 0.45}]
_BY_PARTS = {"cable_EA": 4e6, "pylon_EA": 2e6, "backstays": _STAYS}
_ONE_SPAN = {"spans": [160.0], "sags": 18.0, "EI": 6e6}
_TOWERS = {**_ONE_SPAN, **_BY_PARTS, "tower_heights": [29.0, 35.0]}
_GIVEN = {**_ONE_SPAN, "cable_tension": 9000.0, "cable_flexibility": 7e-5, "cable_thermal_length": 290.0}
_LATE = {"dead_load": 60.0, "dead_load_after_erection": 14.0}
_FRAME = {"leg_height": 11.0, "crown_height": 17.0, "leg_EI": 1.5e6, "girder_EA": 3e6, "leg_EA": 1e6}
_ARCH = {"rise": 7.0, "EA": 2e6}
_THRUSTING = _FRAME | {"dead_thrust": 700.0}
_THREE_SPANS = {
    **{"spans": [60.0, 150.0, 50.0], "sags": [2.5, 16.0, 0.0], "EI": [5e6, 9e6, 4e6], "continuous": True},
    **{"tower_heights": [3.0, 24.0, 21.0, 2.0], "without_hangers": [{"from": 170.0, "to": 190.0}], **_LATE},
}
_IN_ONE, _IN_THREE = [27.0, 80.0, 113.0], [33.0, 60.0, 128.0, 167.0, 183.0, 210.0, 231.0]
_WARM, _MOVED = ("a warm cable", "a warm girder"), ("a settlement", "a slip", "a shift")

PLAIN = _bridge("one span with a given cable", _GIVEN, _IN_ONE, "a warm cable")
FRAME = _bridge(
    "a pitched frame",
    {**_TOWERS, "cable_tension": 9000.0, "frame": _THRUSTING},
    _IN_ONE,
    *girder_cases(1.0, 1.0),
    *_WARM,
    *_MOVED,
)
SWAYING = _bridge(
    "a frame with second-order legs",
    {**_TOWERS, **_LATE, "frame": _FRAME | {"second_order_legs": True}},
    _IN_ONE,
    "a warm girder",
)
ARCH = _bridge("a stiffening arch", {**_TOWERS, **_LATE, "arch": _ARCH}, _IN_ONE, *_WARM)
PRINTED = _bridge(
    "a frame by Hawranek's printed equations",
    {**_TOWERS, "cable_tension": 9000.0, "frame": _THRUSTING, "theory": "hawranek-1935"},
    _IN_ONE,
    "a uniform load",
)
SINGLE = _bridge(
    "three spans with hangers that stretch",
    {**_THREE_SPANS, **_BY_PARTS, "hangers": {"spacing": 21.0, "EA": 1e5}},
    _IN_THREE,
    "a warm cable",
)
BRIDGES = [
    *(PLAIN, FRAME, SWAYING, ARCH, PRINTED, SINGLE),
    _bridge(
        "three spans with a bare stretch, a step and a taper",
        {
            **{**_THREE_SPANS, "cable_EA": 4e6, "pylon_EA": 2e6, "steps": [{"from": 20.0, "to": 45.0, "EI": 8e6}]},
            "tapers": [{"from": 60.0, "to": 128.0, "EI": [1.3e7, 1e7, 9e6], "power": 3}],
        },
        _IN_THREE,
    ),
    _bridge(
        "three hinged spans",
        {**_THREE_SPANS, **_BY_PARTS, "continuous": False, "hinges": [128.0], "without_hangers": []},
        _IN_THREE,
    ),
    _bridge(
        "an arch with rigid hangers",
        {**_TOWERS, "dead_load": 50.0, "hangers": {"spacing": 32.0}, "arch": _ARCH | {"dead_thrust": 900.0}},
        [27.0, 71.0, 113.0],
    ),
    _bridge(
        "an arch with a bare stretch",
        {**_TOWERS, "dead_load": 50.0, "without_hangers": [{"from": 40.0, "to": 95.0}], "arch": _ARCH},
        _IN_ONE,
        "a warm cable",
    ),
    _bridge("a frame by the elastic theory", {**_TOWERS, **_LATE, "frame": _FRAME, "theory": "elastic"}, _IN_ONE),
]


def _with_lines(effects: Effects) -> Effects:
    return {effect: values for effect, values in effects.items() if effect != "p_t"}


def _tangent_lines(bridge: Bridge) -> bool:
    model, load_at, state = Hanging(bridge.keys), 67.0, next(iter(bridge.cases.values()))
    nudge = _NUDGE * model.dead.pull
    more, less = (
        model.solved([*state, *movement("point", (load_at, force))], bridge.where).effects()
        for force in (nudge, -nudge)
    )
    rates = {effect: (more[effect] - less[effect]) / (2 * nudge) for effect in _with_lines(more)}
    return bridge.lines_agree(load_at, rates, tolerance=_OF_DIFFERENCES, state=state)


def _dead_lines(bridge: Bridge) -> bool:
    model, load_at = Hanging(bridge.keys), 47.0
    unit = model.held(movement("point", (load_at, 1.0)), bridge.where, model.dead)
    return bridge.lines_agree(load_at, _with_lines(unit.effects()))


def _held_lines(bridge: Bridge) -> bool:
    model, load_at, N, between = Hanging(bridge.keys), 47.0, 9500.0, (8000.0, 14000.0)

    def held(N: float) -> Effects:
        effects = model.held(movement("point", (load_at, 1.0)), bridge.where, Forces(N)).effects()
        return {effect: effects[effect] for effect in ("M", "V", "w", "slope", "H_cable", "H_frame")}

    low, high = map(held, between)
    share = (N - between[0]) / (between[1] - between[0])
    interpolated = {effect: low[effect] + share * (high[effect] - low[effect]) for effect in low}
    return bridge.lines_agree(load_at, held(N), N=N) and bridge.lines_agree(load_at, interpolated, N=N, between=between)


def _patches(bridge: Bridge) -> bool:
    """They lie on each half, across the crown and on the whole span, and the sections before, under and after them."""
    patches = [(25.0, 15.0, 62.0), (-9.0, 95.0, 140.0), (30.0, 41.0, 126.0), (18.0, 0.0, 160.0)]
    model, where = Hanging(bridge.keys), bridge.where
    cases = [[{"type": "uniform", "value": q, "from": start, "to": end}] for q, start, end in patches]
    expected = [model.solved(loads, where).effects() for loads in cases]
    effects = [effect for effect in ("M", "V", "w", "slope", "R", "H_cable", "H_frame") if effect in expected[0]]
    found = bridge.model.solve_patches(*np.transpose(patches), where.x, side=bridge.sides, effects=effects)
    for effect in effects:
        for (_, start, end), values, witnessed in zip(patches, getattr(found, effect), expected, strict=True):
            name = f"under a patch from {start:g} to {end:g}, {effect}"
            agree(name, values, witnessed[effect], bridge.sections_of(values))
    return True


def _buckles(bridge: Bridge, part: str) -> bool:
    keys = {**_GIVEN, "type": "suspension", part: bridge.keys[part]}
    model, pull = Hanging(keys), keys["cable_tension"]
    where = Sections.beside((), model.length)
    excess = first_root(lambda more: model.held((), where, Forces(pull, pull + more)).equations.determinant(), pull / 3)

    def is_refused(share: float) -> bool:
        try:
            Model(structure=keys | {part: keys[part] | {"dead_thrust": pull + share * excess}})
        except InputError:
            return True
        return False

    if is_refused(1 - _MARGIN) or not is_refused(1 + _MARGIN):
        raise Disagreement(f"the witness buckles at a dead thrust of {pull + excess:.10g}, but the system does not")
    return True


def claims() -> list[Claim]:
    checks: list[tuple[str, Callable[[Bridge], bool], tuple[Bridge, ...]]] = [
        ("the lines of the dead-load state are those", _dead_lines, (SWAYING, PRINTED, SINGLE)),
        ("the lines tangent to a loaded state are the derivatives", _tangent_lines, (SWAYING, PRINTED, SINGLE)),
        ("the lines at a given N, and Stüssi's between two, are those", _held_lines, (FRAME,)),
        ("patches that are solved together give the effects", _patches, (PLAIN, FRAME)),
        ("the greatest dead thrust is the buckling load", partial(_buckles, part="frame"), (FRAME,)),
        ("the greatest dead thrust is the buckling load", partial(_buckles, part="arch"), (ARCH,)),
    ]
    return [claim for bridge in BRIDGES for claim in bridge.claims()] + [
        bridge.claim(f"{statement} of an independent model", partial(check, bridge))
        for statement, check, bridges in checks
        for bridge in bridges
    ]
