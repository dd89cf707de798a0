"""What holds for every nonlinear envelope. Round numbers make axles, sections and ends meet on the lines' jumps."""

import numpy as np
import pytest
from hypothesis import example, given
from hypothesis import strategies as st
from support import assert_close
from suspension_bridges import bridge

import spanwright as sw
from spanwright.analyses.superposed import Superposed
from spanwright.traffic.combinations import demands

# Of the effect's largest value. Two searches may end on different peaks where these are this close.
SAME_PEAK = 1e-5
OTHER = {"left": "right", "right": "left", "forward": "backward", "backward": "forward", "both": "both"}
LONG_SPAN = {"spans": [1000.0], "sags": [100.0], "EI": [5e8], "cable_tension": 250000.0, "cable_flexibility": 2e-5}
TWO_AXLES = {"axles": [100.0, 200.0], "spacings": [[4.0, 9.0]], "lane": 10.0, "lane_gap": 0.0, "direction": "both"}


@st.composite
def bridges(draw):
    spans = draw(st.sampled_from([[400.0], [100.0, 300.0], [100.0, 400.0, 150.0]]))
    stiffness = draw(st.sampled_from([1e7, 1e8, 1e9]))
    return {
        "spans": spans,
        "sags": [span**2 / 4000 for span in spans],
        "EI": [stiffness * draw(st.sampled_from([1, 2])) for _ in spans],
        "continuous": len(spans) > 1 and draw(st.booleans()),
        "cable_tension": 60000.0,
        "cable_flexibility": 2.5e-5,
    }


@st.composite
def traffics(draw):
    axles = draw(st.lists(st.sampled_from([100.0, 200.0, 700.0]), min_size=2, max_size=4))
    least = [draw(st.sampled_from([1.0, 4.0, 25.0, 50.0])) for _ in axles[1:]]
    traffic = {
        "axles": axles,
        "spacings": [[low, low + draw(st.sampled_from([0.0, 5.0, 25.0, 300.0]))] for low in least],
        "lane": draw(st.sampled_from([0.0, 10.0, 40.0])),
        "direction": draw(st.sampled_from(["both", "forward", "backward"])),
        "drop_relieving": draw(st.booleans()),
    }
    if traffic["lane"] and draw(st.booleans()):
        traffic["lane_gap"] = draw(st.sampled_from([0.0, 4.0, 25.0]))
    return traffic


@st.composite
def cases(draw):
    """A bridge, a traffic, an effect, a section and its side."""
    keys = draw(bridges())
    x = 25.0 * draw(st.integers(0, int(sum(keys["spans"]) / 25)))
    effect, side = draw(st.sampled_from(["V", "V", "M", "R", "w"])), draw(st.sampled_from(["left", "right"]))
    return keys, draw(traffics()), effect, x, side


def envelope(keys, traffic, effect, x, side):
    return getattr(bridge(keys).envelope(sw.Traffic(**traffic), at=x, effects=effect, side=side), effect)


def both(extremes):
    return np.array([extremes.max, extremes.min])


def size_of(keys, traffic, effect, x, side):
    """The effect's order where it vanishes at the section, as M does at a hinge."""
    return 1e-4 * sum(traffic["axles"]) * {"V": 1, "R": 1, "M": 10, "w": 1e-5}[effect]


@pytest.mark.parametrize("side", ["left", "right"])
def test_an_axle_of_a_range_stays_on_its_side_of_the_jump_in_shear(side):
    found = envelope(LONG_SPAN, TWO_AXLES, "V", 500, side)
    assert_close(both(found), [[347.7252], [-347.7252]], 1e-6)  # by nonlinear finite elements


@given(cases(), st.lists(st.sampled_from([0.0, 0.2, 0.5, 1.0]), min_size=3, max_size=3))
@example((LONG_SPAN, TWO_AXLES, "V", 500.0, "right"), [0.0] * 3)
def test_a_range_is_never_below_a_fixed_spacing_inside_it(case, shares):
    keys, traffic, *where = case
    spacings = [low + share * (high - low) for (low, high), share in zip(traffic["spacings"], shares, strict=False)]
    free, fixed = envelope(*case), envelope(keys, traffic | {"spacings": spacings}, *where)
    margin = SAME_PEAK * max(np.abs(both(fixed)).max(), size_of(*case))
    assert (free.max >= fixed.max - margin).all()
    assert (free.min <= fixed.min + margin).all()


@given(cases())
@example((LONG_SPAN, TWO_AXLES, "V", 500.0, "right"))
def test_mirroring_changes_nothing(case):
    keys, traffic, effect, x, side = case
    mirrored = keys | {key: keys[key][::-1] for key in ("spans", "sags", "EI")}
    turned = traffic | {"direction": OTHER[traffic["direction"]]}
    found = both(envelope(mirrored, turned, effect, sum(keys["spans"]) - x, OTHER[side]))[:, ::-1]
    assert_close(-found[::-1] if effect == "V" else found, both(envelope(*case)), SAME_PEAK, size_of(*case))


@given(cases(), st.sampled_from([1000.0, 1 / 0.3048, 0.001]), st.sampled_from([1000.0, 1 / 4.448222]))
def test_other_units_change_nothing(case, length, force):
    keys, traffic, effect, x, side = case
    factors = {
        **dict.fromkeys(["spans", "sags", "spacings", "lane_gap", "w"], length),
        **dict.fromkeys(["cable_tension", "axles", "V", "R"], force),
        **{"EI": force * length**2, "cable_flexibility": length / force, "lane": force / length, "M": force * length},
    }

    def converted(table):
        return table | {key: np.multiply(table[key], factors[key]).tolist() for key in table.keys() & factors.keys()}

    found = envelope(converted(keys), converted(traffic), effect, x * length, side)
    assert_close(both(found) / factors[effect], both(envelope(*case)), SAME_PEAK, size_of(*case))


@given(cases(), st.sampled_from(["max", "min"]))
def test_the_governing_load_gives_the_value(case, sense):
    keys, _, effect, x, side = case
    found = envelope(*case)
    values = getattr(found, sense)
    for index, value in enumerate(values):
        solved = getattr(bridge(keys).solve(found.governing(sense, index).case, at=x, side=side), effect)
        assert_close(solved[index], value, 1e-9, max(np.abs(both(found)).max(), size_of(*case)))


@st.composite
def released_cases(draw):
    """An overhang and a release give the lines jumps at an end and between the supports, 25 and 50 apart."""
    keys = {
        "spans": [25.0, 75.0, 50.0],
        "supports": ["free", "fixed", "fixed", draw(st.sampled_from(["fixed", "free"]))],
        "hinges": [{"at": 50.0, "type": draw(st.sampled_from(["shear", "moment"]))}],
        "rise": [-1.0, draw(st.sampled_from([-5.0, 5.0])), -1.0],
        "EI": 3e7,
        "flexibility": 1e-4,
    }
    x, side = 12.5 * draw(st.integers(0, 12)), draw(st.sampled_from(["left", "right"]))
    return keys, draw(traffics()), draw(st.sampled_from(["V", "M", "w"])), x, side


@given(case=released_cases(), share=st.sampled_from([0.0, 0.5, 1.0]))
def test_axles_keep_their_sides_at_releases_and_free_ends(shallow_spans, case, share):
    keys, traffic, effect, x, side = case
    model = sw.Model(structure=shallow_spans(**keys))
    spacings = [low + share * (high - low) for low, high in traffic["spacings"]]
    free, fixed, light = (
        getattr(model.envelope(sw.Traffic(**traffic | change), at=x, effects=effect, side=side), effect)
        for change in ({}, {"spacings": spacings}, {"factor": 1e-7})
    )
    size = max(np.abs(both(free)).max(), size_of(*case))
    assert free.max[0] >= fixed.max[0] - SAME_PEAK * size
    assert free.min[0] <= fixed.min[0] + SAME_PEAK * size
    for sense, value in zip(("max", "min"), both(free), strict=True):
        assert_close(getattr(model.solve(free.governing(sense).case, at=x, side=side), effect), value, 1e-9, size)
    # The linear search reads its values off the line, so it has no axle to put on a wrong side.
    linear = Superposed(model.structure.system(), *demands(model, sw.Traffic(**traffic), 150.0, {}), 1)
    assert_close(1e7 * both(light), linear.extremes(effect, light.sections), 1e-5, size)


def test_an_axle_stands_on_the_left_tip_of_a_shear_release(shallow_spans):
    keys = {"spans": [75.0], "supports": ["fixed"] * 2, "hinges": [{"at": 25.0, "type": "shear"}], "rise": -5.0}
    model = sw.Model(structure=shallow_spans(**keys, EI=3e7, flexibility=1e-4))
    found = model.envelope(sw.Traffic(axles=[1e-4]), at=25, effects="V", side="left").V
    assert found.max[0] == pytest.approx(1e-4, rel=1e-6)
