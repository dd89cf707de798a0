"""Railway floors, against a grid of stringers, cross girders and main girders."""

import numpy as np

from ...derivations.claim import Claim
from . import beam
from .comparison import Bridge, girder_cases, movement, together
from .girders import Effects, Girder, Loads, Sections, Table, concentrate, each, given_at, of_type
from .members import ONE, Equations, Floats

# What a stringer takes of a load, before the centre line and beyond it.
_LOADINGS = {"symmetric": (1.0, 1.0), "antisymmetric": (1.0, -1.0), "one-track": (1.0, 0.0)}


def _cross_girder(keys: Table) -> tuple[Floats, Floats]:
    """Under a unit load at each stringer: the deflections at all of them, and the forces on the main girders."""
    if "width" not in keys:
        return np.array(keys["crossbeam_flexibility"]), np.ones((len(keys["crossbeam_flexibility"]), 1))
    simple = {"spans": [keys["width"]], "EI": keys["crossbeam_EI"]}
    where = Sections(np.array(keys["stringers"]), np.ones(len(keys["stringers"]), bool))
    loaded = [beam.witness(simple, movement("point", (at, 1.0)), where)[None] for at in where.x]
    return np.array([effects["w"] for effects in loaded]), np.array([effects["R"] for effects in loaded])


def witness(keys: Table, loads: Loads, where: Sections) -> dict[str | None, Effects]:
    equations, (flexibility, passed_on) = Equations(), _cross_girder(keys)
    count, joints = len(flexibility), keys["panel_length"] * np.arange(keys["panels"] + 1)
    sides = np.sign(np.subtract(keys.get("stringers", 0.0), keys.get("width", 1.0) / 2))
    factors = np.interp(sides, [-1, 1], _LOADINGS[keys.get("loading", "symmetric")])
    shares = factors * np.array(each(keys.get("shares", 1.0), count))

    def member(name: str, own: Table, share: float) -> Girder:
        on_deck = [load for load in loads if "member" not in load and name.startswith("stringer")]
        girder = Girder(equations, {"spans": [joints[-1]], **own}, on_deck, where, share=share)
        concentrate(girder, [load for load in loads if load.get("member") == name])
        return girder

    stringers = {
        f"stringer{i + 1}": member(f"stringer{i + 1}", {"EI": EI}, share)
        for i, (EI, share) in enumerate(zip(each(keys["stringer_EI"], count), shares, strict=True))
    }
    main = {"EI": keys["girder_EI"], "steps": keys.get("steps", ())}
    girders = {name: member(name, main, 0.0) for name in ["girder", "girder2"][: passed_on.shape[1]]}
    forms = {f"C{i + 1}": [equations.unknown() for _ in joints] for i in range(count)}
    forces = np.array(list(forms.values())).transpose(1, 0, 2)  # by cross girder and stringer
    for name, girder in girders.items():
        sinking = [load for load in of_type(loads, "settlement") if load.get("member", name) == name]
        held = [girder.hold(x, "w", given_at(sinking, "settlement", x) * ONE) for x in joints[[0, -1]]]
        forms[name.replace("girder", "R")] = held
    everything = stringers | girders
    for x, here in zip(joints, forces, strict=True):
        for one, force in zip(everything.values(), [*-here, *passed_on.T @ here], strict=True):
            one.push(x, "w", force)
    for x, here in zip(joints, forces, strict=True):
        cross_girder = passed_on @ [girder.at(x, "w") for girder in girders.values()] + flexibility @ here
        for stringer, w in zip(stringers.values(), cross_girder, strict=True):
            equations.require(stringer.at(x, "w") - w)
    found: dict[str | None, Effects] = {name: one.effects() for name, one in everything.items()}
    found["stringer1"] |= {name: equations.value(values) for name, values in forms.items()}
    return found


_HALF = {"type": "floor", "panels": 4, "panel_length": 4.0, "girder_EI": 6e5, "stringer_EI": [2e4, 3e4]}
_WHOLE = _HALF | {
    **{"stringer_EI": [2e4, 3e4, 2.5e4], "stringers": [1.5, 4.0, 5.5], "width": 8.0, "crossbeam_EI": 1.5e5},
    **{"shares": [0.5, 0.8, 0.3], "steps": [{"from": 5.0, "to": 12.0, "EI": 9e5}]},
}
_PLACES = [2.5, 4.0, 5.92, 9.76, 13.0]
_CASES = girder_cases(16.0, 12.0) | {
    "a settlement": [*movement("settlement", (16.0, 0.01)), *movement("settlement", (0.0, 0.02), member="girder")],
    "forces on single members": [
        *movement("point", (7.0, 40.0), member="girder"),
        *movement("point", (10.5, 25.0), member="stringer2"),
    ],
}
_FORCES = {case: loads for case, loads in _CASES.items() if case.endswith(" load")}
BRIDGES = [
    Bridge("a whole deck", _WHOLE, witness, _CASES, _PLACES),
    *(
        Bridge(
            f"a whole deck with the loading {loading}",
            _WHOLE | {"loading": loading},
            witness,
            together(_FORCES),
            _PLACES,
        )
        for loading in ("one-track", "antisymmetric")
    ),
    Bridge(
        "half a deck",
        _HALF | {"crossbeam_flexibility": [[6e-5, 8e-5], [8e-5, 1.4e-4]]},
        witness,
        together(_CASES),
        _PLACES,
    ),
]


def claims() -> list[Claim]:
    return [*(claim for bridge in BRIDGES for claim in bridge.claims()), BRIDGES[1].line_claim(6.7)]
