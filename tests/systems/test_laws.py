"""What holds for every bridge, tried where loads stand exactly on supports, releases and the edges of steps."""

from contextlib import contextmanager

import numpy as np
import pytest
from numpy.polynomial.legendre import leggauss
from paired_bridges import TYPES, mirrored, paired
from support import assert_close

import spanwright as sw

# The effects that change their sign in a mirror.
ODD = {"V", "Q", "T", "T_warping", "slope", "rotation", "u", "sway", "head_rotation", "M_head", "M_base"}
ODD |= {"R_rotation", "R_horizontal", "R_warping"}
DISPLACEMENTS = {"w", "u", "slope", "rotation", "twist", "sway", "head_rotation"}


def size(effect):
    """The order of an effect of a unit load, below which a value may be mere rounding."""
    return 1e-5 if effect in DISPLACEMENTS else 1.0


def tolerance(bridge):
    return 1e-7 if bridge.keys["type"] == "suspension" else 1e-9


def is_linear(bridge):
    return bridge.keys["type"] != "suspension" or bridge.keys.get("theory") == "elastic"


def releases(bridge):
    """The position and the type of each."""
    keys = bridge.keys
    found = [
        (h["at"], h.get("type", "moment")) if isinstance(h, dict) else (h, "moment") for h in keys.get("hinges", ())
    ]
    for release in keys["members"][0].get("releases", ()) if "members" in keys else ():
        found.append((keys["nodes"][release["node"]][0], release["type"]))
    return found


def some_loads(bridge):
    """Forces of each shape, and loads that have no resultant."""
    kind, random = bridge.keys["type"], bridge.random
    beside = {"offset": 1.5} if kind == "curved" else {}
    loads = [{"type": "point", "value": random.uniform(5, 20), "at": x, **beside} for x in bridge.stations]
    loads += [bridge.stretch(type="linear", values=[1.0, 3.0], **beside), bridge.stretch(type="curvature", value=1e-4)]
    loads += [{"type": "couple", "value": 20.0, "at": bridge.inner()}]
    loads += [{"type": "settlement", "value": 1e-3, "at": random.choice(bridge.model.solve([], 0.0).supports.tolist())}]
    if kind in ("beam", "curved"):
        loads += [bridge.stretch(type="tendon", value=[90.0, 80.0], eccentricities=[0.2, 0.5, -0.3]) for _ in range(2)]
    if "arch" in kind:
        loads += [bridge.stretch(type="braking", value=0.7), {"type": "temperature", "value": 5.0}]
    return loads


def both_sides(bridge, model, member=None):
    """The sections at the stations and at the member's own joints, and their sides."""
    own = model.solve([], member=member).x
    x = np.unique([*own[[0, -1]], *own[:-1][np.diff(own) == 0], *(x for x in bridge.stations if x < own[-1])])
    return np.repeat(x, 2)[1:-1], ["right", "left"] * (len(x) - 1)


def effects(bridge, member=None):
    """The names of the fields, and of the results by support or the like."""
    own = bridge.model.structure.described().member(member)
    return [name for name in own.fields if name != "p_t"], list(own.gauges)


def members(bridge):
    return [member.name for member in bridge.model.structure.described().members]


def forces_in(loads):
    """The positions, sizes and offsets of point loads that are statically the same."""
    nodes, weights = leggauss(12)
    for load in loads:
        if load["type"] == "point":
            yield load["at"], load["value"], load.get("offset", 0.0)
        elif load["type"] == "linear":
            ends, half = [load["from"], load["to"]], (load["to"] - load["from"]) / 2
            for x, weight in zip(ends[0] + half * (1 + nodes), half * weights, strict=True):
                yield x, weight * np.interp(x, ends, load["values"]), load.get("offset", 0.0)


def reactions_balance_the_loads(bridge):
    keys, loads = bridge.keys, some_loads(bridge)
    if any("foundation" in step for step in keys.get("steps", ())):
        return  # the ground takes a share that no result gives
    if keys["type"] == "suspension" and ("hangers" not in keys or keys.get("theory") == "large-displacement"):
        return  # and so does a curtain, or a hanger that leans
    solution, (x, forces, _) = bridge.model.solve(loads, 0.0), np.array([*forces_in(loads)]).T
    carried = sum(getattr(solution, name, np.zeros(1)).sum() for name in ("R", "R2", "hanger_force"))
    if keys["type"] == "floor":
        tracks = {"symmetric": [1, 1, 1], "antisymmetric": [1, 0, -1], "one-track": [1, 0.5, 0]}
        shares = np.multiply(tracks[keys.get("loading", "symmetric")], keys.get("shares", 1.0))
        assert_close(solution.R2.sum(), forces.sum() * shares @ keys["stringers"] / keys["width"], 1e-9, 100.0)
        forces = forces * shares.sum()
    assert_close(carried, forces.sum(), 1e-9, 100.0)
    if hasattr(solution, "R_horizontal"):
        pushed = sum(load["value"] * (load["to"] - load["from"]) for load in loads if load["type"] == "braking")
        assert_close(solution.R_horizontal.sum(), -pushed, 1e-9, 100.0)
    if keys["type"] in ("beam", "plane-frame") and "axial_force" not in str(keys):
        turning = solution.R @ solution.supports + getattr(solution, "R_rotation", np.zeros(1)).sum()
        if "nodes" in keys:
            heights = [height for _, height in sorted(keys["nodes"][node] for node in keys["supports"])]
            turning -= solution.R_horizontal @ heights
        assert_close(turning, forces @ x + sum(load["value"] for load in loads if load["type"] == "couple"), 1e-9)


def a_mirrored_bridge_has_mirrored_results(bridge):
    keys, length, released = bridge.keys, bridge.length, releases(bridge)
    if "nodes" in keys:
        (bend, _), (support, _), slopes = keys["nodes"]["B"], keys["nodes"]["C"], keys["nodes"]["B"][1] != 0
        if any(x == support or (x == bend and slopes and kind != "moment") for x, kind in released):
            return  # a frame's release lies before its node, so the support or the bend would change sides
    if keys.get("theory") == "large-displacement":
        keys = keys | {"held_at": [bridge.stations[2]]}

    def has_a_side(load):
        """A force or a couple on a release acts right of it, also in the mirror."""
        if load["type"] == "couple":
            return keys["type"] in ("arch", "suspension") or any(x == load["at"] for x, _ in released)
        return load["type"] == "point" and any(x == load["at"] and kind != "moment" for x, kind in released)

    loads = [load for load in some_loads(bridge) if not has_a_side(load)]
    image_keys = mirrored(keys, length) | ({"held_at": [length - keys["held_at"][0]]} if "held_at" in keys else {})
    model, image = bridge._replace(keys=keys).model, bridge._replace(keys=image_keys).model
    for member in members(bridge)[: 1 if "nodes" in keys else None]:
        x, sides = both_sides(bridge, model, member)
        found = model.solve(loads, x, side=sides, member=member)
        other = image.solve([mirrored(load, length) for load in loads], x[-1] - x[::-1], side=sides, member=member)
        fields, gauges = effects(bridge, member)
        # With large displacements, H_cable is that of the left anchorage.
        for effect in {*fields, *gauges} - ({"H_cable"} if "held_at" in keys else set()):
            expected = np.flip(getattr(other, effect)) * (-1 if effect in ODD else 1)
            with naming(effect, member):
                assert_close(getattr(found, effect), expected, tolerance(bridge), 100 * size(effect))


def a_line_equals_solve(bridge):
    model, offset = bridge.model, 1.5 if bridge.keys["type"] == "curved" else 0.0
    for member in members(bridge):
        x, sides = both_sides(bridge, model, member)

        def under(load, member=member, x=x, sides=sides):
            points = (sw.Point(value=load, at=at, offset=offset or None) for at in bridge.stations)
            return [model.solve([point], x, side=sides, member=member) for point in points]

        # A nonlinear bridge's line is the tangent, which a central difference follows.
        down, up = (under(1.0), None) if is_linear(bridge) else (under(0.01), under(-0.01))
        fields, gauges = effects(bridge, member)
        for effect in (*fields, *gauges):
            expected = np.array([np.ravel(getattr(solution, effect)) for solution in down]).T
            if up:
                expected = (expected - np.array([np.ravel(getattr(solution, effect)) for solution in up]).T) / 0.02
            where = {"at": x, "side": sides} if effect in fields else {}
            line = model.influence(effect, load_at=bridge.stations, member=member, offset=offset, **where)
            with naming(effect, member):
                assert_close(line.values, expected, 1e-6 if up else 1e-9, size(effect))
            if not up:  # an axle on stringers is at its worst on a panel point
                axle = sw.Traffic(axles=[1.0], panel_points=bridge.stations, offset=offset)
                found = getattr(model.envelope(axle, effects=effect, member=member, **where), effect)
                worst = [expected.max(axis=1, initial=0), expected.min(axis=1, initial=0)]
                with naming(effect, member, "panel points"):
                    assert_close([np.ravel(found.max), np.ravel(found.min)], worst, 1e-9, size(effect))


def no_section_exceeds_the_peaks(bridge):
    """The load has no edge and no point of its own, which would show the search where to look."""
    model, member = bridge.model, bridge.random.choice(members(bridge))
    loads = [sw.Uniform(value=3.0, offset=1.5 if bridge.keys["type"] == "curved" else None)]
    x, sides = both_sides(bridge, model, member)
    x, sides = [*x, *np.linspace(0, x[-1], 50)], sides + ["right"] * 50
    solution = model.solve(loads, x, side=sides, member=member)
    case = sw.Model(structure=model.structure, cases=[sw.Case(name="case", loads=loads)])
    fields, _ = effects(bridge, member)
    envelope = case.envelope(sw.Combination(terms=[sw.Term(case="case")]), 0.0, effects=fields, member=member)
    for result in (solution, envelope):
        for effect, peaks in vars(result.peaks).items():
            values = getattr(solution, effect)
            with naming(effect, member):
                excess = max(values.max() - peaks.max.value, peaks.min.value - values.min())
                assert excess <= tolerance(bridge) * max(np.abs(values).max(), 100 * size(effect))


LAWS = [reactions_balance_the_loads, a_mirrored_bridge_has_mirrored_results, a_line_equals_solve]
LAWS += [no_section_exceeds_the_peaks]


@contextmanager
def naming(*what):
    try:
        yield
    except AssertionError as error:
        error.add_note(", ".join(map(str, what)))
        raise


@pytest.mark.parametrize("law", LAWS)
@pytest.mark.parametrize("kind", TYPES)
def test_a_law_holds_for_each_pair_of_features(kind, law):
    bridges = list(paired(kind, seed=0))
    assert len(bridges) >= 2 * len(TYPES[kind][1])
    for bridge in bridges:
        with naming(bridge.keys, bridge.stations):
            law(bridge)
