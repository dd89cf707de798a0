"""Lane loads that fall with their loaded length, against every set of adverse areas."""

from itertools import combinations, pairwise

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import EXAMPLES, assert_close, beam, quarters

import spanwright as sw


def adverse_areas(model, effect, at, sign):
    """The length and the area of each, by the midpoint rule. They end at zeros, and at supports."""
    ends, found = np.cumsum([0, *model.structure.spans]), []
    for start, end in pairwise(ends):
        x = np.arange(start + 1 / 800, end, 1 / 400)
        line = sign * model.influence(effect, at, x).values[0]
        runs = np.split(line, np.flatnonzero(np.diff(line > 0)) + 1)
        found += [(len(run) / 400, run.sum() / 400) for run in runs if run[0] > 0]
    return found


@given(
    st.lists(quarters(5, 40), min_size=1, max_size=7),
    st.lists(quarters(2, 60), min_size=1, max_size=4),
    st.sampled_from("MVw"),
    quarters(0.25, 4.75),
)
def test_the_worst_set_of_adverse_areas_is_found(spans, intensities, effect, at):
    model, lengths = beam(spans, 1e4), 25.0 * np.arange(len(intensities)) + 10
    intensities, at = sorted(intensities, reverse=True), at + sum(spans[: len(spans) // 2])
    envelope = model.envelope(
        sw.Traffic(lane_by_length=list(zip(lengths, intensities, strict=True))), at, effects=effect
    )
    extremes = getattr(envelope, effect)
    for sense, sign in (("max", 1), ("min", -1)):
        areas = adverse_areas(model, effect, at, sign)
        totals = [np.sum(chosen, axis=0) for n in range(len(areas)) for chosen in combinations(areas, n + 1)]
        expected = max((np.interp(length, lengths, intensities) * area for length, area in totals), default=0.0)
        worst = extremes.governing(sense)
        assert sign * worst.value == pytest.approx(expected, rel=1e-3, abs=1e-9)
        assert getattr(worst.concurrent, effect)[0] == pytest.approx(worst.value, rel=1e-9, abs=1e-9)


def test_areas_that_touch_over_a_pier_are_two():
    envelope = beam([20.0, 20.0]).envelope(sw.Traffic(lane_by_length=[(20, 60), (40, 25)]), [8.0, 20.0])
    assert_close(envelope.M.values, [[60 * 38, 0], [-60 * 10, -60 * 25]], 1e-12)


@pytest.mark.parametrize(
    ("span", "intensity"), [(20.0, 336 * 20**-0.67), (200.0, 36 * 200**-0.1), (2e3, 36 * 1600**-0.1)]
)
def test_ha_on_a_simple_span_in_any_units(span, intensity):
    expected = intensity * span**2 / 8 + 120 * span / 4
    assert beam([span]).envelope(sw.Traffic(model="HA")).peaks.M.max.value == pytest.approx(expected, rel=1e-10)
    model = sw.Model(structure=sw.Beam(spans=[1e3 * span], EI=1.0), units={"force": "N", "length": "mm"})
    assert model.envelope(sw.Traffic(model="HA", factor=1.5), 500 * span).M.max[0] == pytest.approx(1.5e6 * expected)


def test_ha_on_two_spans_and_on_a_long_viaduct():
    assert beam([20.0, 20.0]).envelope(sw.Traffic(model="HA"), 8.0).M.max[0] == pytest.approx(2211.03, abs=0.005)
    spans = (20 + np.random.default_rng(1).uniform(0, 9, 300)).tolist()
    worst = beam(spans).envelope(sw.Traffic(model="HA"), sum(spans[:150]), effects="M").M.governing("min")
    assert worst.concurrent.M[0] == pytest.approx(worst.value, rel=1e-10)


def test_it_passes_through_panel_points_and_wheels_and_into_combinations():
    level = {"panel_points": [7.0, 13.0, 20.0, 31.0], "axles": [50.0]}
    model = sw.Model(
        structure=sw.Beam(spans=[20, 20], EI=1.0),
        traffic=[sw.Traffic(name="a", lane_by_length=[(5.0, 9.0)], **level), sw.Traffic(name="b", lane=9.0, **level)],
    )
    falling, plain = (model.envelope(sw.Combination(terms=[sw.Term(traffic=name, factor=1.3)])) for name in "ab")
    assert_close(falling.V.values, plain.V.values, 1e-12)
    assert falling.peaks.M.max.concurrent.M[0] == pytest.approx(plain.peaks.M.max.value, rel=1e-10)
    deck, keys = sw.load(EXAMPLES / "deck.toml"), {"offset": -3.0, "wheel_track": 2.0}
    falling = deck.envelope(sw.Traffic(lane_by_length=[(5.0, 9.0)], **keys), 10.0).M.governing("min")
    assert pytest.approx(deck.envelope(sw.Traffic(lane=9.0, **keys), 10.0).M.min, rel=1e-9) == falling.concurrent.M


@pytest.mark.parametrize(
    ("example", "keys", "message"),
    [
        ("three-span", {"lane_by_length": [(20, 9), (10, 8)]}, r"lane_by_length\[1\]: .*greater length than 20"),
        ("three-span", {"lane_by_length": [(10, 8), (20, 9)]}, "no greater intensity than 8"),
        ("three-span", {"lane_by_length": [(10, 8)], "lane": 3.0}, "takes the place of `lane`"),
        ("hawranek", {"model": "HA"}, "needs a linear theory"),
        ("deck", {"model": "HA"}, "offset: is required"),
    ],
)
def test_what_has_no_answer_is_refused(example, keys, message):
    with pytest.raises(sw.InputError, match=message):
        sw.load(EXAMPLES / f"{example}.toml").envelope(sw.Traffic(**keys), 10.0)
