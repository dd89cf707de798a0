"""The codes' rules on top of their axles and lanes, against statics by hand."""

import numpy as np
import pytest
from support import assert_close, beam

import spanwright as sw


def imperial(spans):
    return sw.Model(units={"force": "kip", "length": "ft"}, structure=sw.Beam(spans=spans, EI=1e7))


def midspan_moment(bridge, **keys):
    return bridge.envelope(sw.Traffic(**keys), at=bridge.structure.spans[0] / 2, effects="M").M.max[0]


def test_lm71_leaves_out_axles_that_relieve_but_keeps_their_gap():
    """Just past 3 m on a span of 4, the first axle has 0.2 m of lane ahead of its gap, and those behind it relieve."""
    assert_close(beam([4.0]).envelope(sw.Traffic(model="LM71"), at=3).V.max, [250 / 4 + 80 * 0.2**2 / 8], 1e-12)
    model = beam([6.0, 6.0])
    envelope = model.envelope(sw.Traffic(model="LM71"), at=[1.2, 3, 4.8])
    assert_close(envelope.V.max, [346.408296349, 141.4605185168, 32.56829629956], 1e-9)  # by brute force
    assert_close(envelope.V.min, [-91.99999998665, -254.7169072791, -496.2877036851], 1e-9)


def test_cl625_leaves_out_axles_that_relieve():
    model = beam([30.0])
    assert_close(
        model.envelope(sw.Traffic(model="CL-625"), at=15).V.max,
        [0.8 * (125 * 15 + 125 * 13.8 + 175 * 7.2 + 150 * 0.6) / 30 + 9 * 15 / 4],
        1e-12,
    )
    assert model.envelope(sw.Traffic(model="CL-625", drop_relieving=False), at=15).V.max < 165


@pytest.mark.parametrize("name", ["LM71", "M1600", "SW/0"])
def test_impact_covers_the_distributed_load(name):
    model = beam([30.0])
    assert midspan_moment(model, model=name, impact=0.2) == pytest.approx(1.2 * midspan_moment(model, model=name))


def test_cl625_has_a_dynamic_allowance_only_without_its_lane():
    truck = 50 * 4.3 + 125 * 6.1 + 125 * 6.7 + 175 * 10 + 150 * 6.7
    assert_close(midspan_moment(beam([40.0]), model="CL-625", impact=0.1), 0.8 * truck + 9 * 200, 1e-14)
    assert_close(midspan_moment(beam([40.0]), model="CL-625", impact=0.25), 1.25 * truck, 1e-14)


def test_the_alternate_load_governs_short_steel_spans():
    steel, plain = sw.Traffic(model="Cooper-E80-steel"), sw.Traffic(model="Cooper-E80")
    assert_close(imperial([10.0]).envelope(steel).peaks.M.max.value, 200 * 3.75**2 / 10, 1e-12)
    assert_close(midspan_moment(imperial([50.0]), model="Cooper-E80-steel"), 100 * (10 + 12.5 + 9.5 + 7), 1e-14)
    assert_close(imperial([100.0]).envelope(steel).M.max, imperial([100.0]).envelope(plain).M.max, 1e-14)


@pytest.mark.parametrize(
    ("width", "axle", "first_lane"),
    [
        (3, 300, 3),
        (5.39, 300, 3),
        (5.4, 500, 2.7),
        (5.9, 500, 2.95),
        (6, 500, 3),
        (8.9, 500, 3),
        (9, 600, 3),
        (17, 600, 3),
    ],
)
def test_lm1_on_a_carriageway(width, axle, first_lane):
    moment = 0.9 * axle * 19.4 + 1.2 * (9 * first_lane + 2.5 * (width - first_lane)) * 200
    keys = {"model": "LM1", "alpha": 0.9, "alpha_lane": 1.2}
    assert_close(midspan_moment(beam([40.0]), carriageway=width, **keys), moment, 1e-14)
    for unit, size in (("ft", 0.3048), ("in", 0.0254), ("mm", 1e-3)):
        other = sw.Model(units={"length": unit}, structure=sw.Beam(spans=[40 / size], EI=1))
        assert_close(midspan_moment(other, carriageway=width / size, **keys) * size, moment, 1e-13)


@pytest.mark.parametrize("direction", ["forward", "backward"])
def test_the_second_lorry_of_flm3_goes_ahead_or_behind(direction):
    """On a span of 200, the first has its second axle on the section, and the other is on the line's flatter side."""
    first = 120 * (0.75 * 48.8 + 0.25 * (150 + 144 + 142.8))
    second = 36 * 0.25 * (111.2 + 110 + 104 + 102.8)
    found = beam([200.0]).envelope(sw.Traffic(model="FLM3-pair", direction=direction), at=[50, 150]).M.max
    assert_close(found, first + second, 1e-14)


def test_the_second_lorry_of_flm3_stays_off_where_it_relieves():
    model = beam([30.0, 60.0])
    pair, single = (model.envelope(sw.Traffic(model=name), at=15).M.max for name in ("FLM3-pair", "FLM3"))
    assert_close(pair, single, 1e-14)


def test_hl93_for_fatigue():
    assert_close(midspan_moment(imperial([100.0]), model="HL-93-fatigue"), 1.15 * (8 * 18 + 32 * 25 + 32 * 10), 1e-14)


@pytest.mark.parametrize(("span", "lane_governs"), [(100.0, False), (400.0, True)])
def test_hl93_for_deflection(span, lane_governs):
    def sag(load, x):
        a = np.minimum(x, span - x)
        return load * a * (3 * span**2 - 4 * a**2) / 48e7

    x = np.linspace(span / 2 - 7, span / 2 + 7, 200_001)
    truck = 1.33 * (sag(8, x + 14) + sag(32, x) + sag(32, x - 14)).max()
    expected = truck / 4 + 5 * 0.64 * span**4 / 384e7 if lane_governs else truck
    assert_close(imperial([span]).envelope(sw.Traffic(model="HL-93-deflection"), at=span / 2).w.max, expected, 1e-11)


@pytest.mark.parametrize(
    ("spans", "keys", "phi2", "phi3"),
    [
        ([16], {}, 0.82 + 1.44 / 3.8, 0.73 + 2.16 / 3.8),
        ([2], {}, 1.67, 2),
        ([100], {}, 1, 1),
        ([25, 35], {}, 0.82 + 1.44 / 5.8, 0.73 + 2.16 / 5.8),
        ([4, 25, 4], {}, 1.12, 1.18),  # the longest span
        ([25 / 1.3] * 3, {}, 1.12, 1.18),
        ([25 / 1.4] * 4, {}, 1.12, 1.18),
        ([25 / 1.5] * 7, {}, 1.12, 1.18),
        ([100], {"determinant_length": 25}, 1.12, 1.18),
        ([100], {"determinant_length": 0.01}, 1.67, 2),
    ],
)
@pytest.mark.parametrize("name", ["LM71", "SW/0", "SW/2"])
def test_dynamic_factors(name, spans, keys, phi2, phi3):
    model = beam(spans)
    found = [midspan_moment(model, model=name, dynamic_factor=factor, **keys) for factor in ("phi2", "phi3")]
    assert_close(found, np.array([phi2, phi3]) * midspan_moment(model, model=name), 1e-13)


def test_a_dynamic_factor_in_feet_in_a_combination_and_in_a_history():
    rail, plain = sw.Traffic(name="rail", model="LM71", dynamic_factor="phi2"), sw.Traffic(model="LM71")
    model = sw.Model(
        units={"length": "ft"},
        structure=sw.Beam(spans=[25 / 0.3048], EI=1),
        traffic=[rail],
        combinations=[{"name": "all", "terms": [{"traffic": "rail", "factor": 2}]}],
    )
    assert_close(model.envelope("all").M.max, 2.24 * model.envelope(plain).M.max, 1e-13)
    assert_close(model.history(rail, "M", 30, [40]).values, 1.12 * model.history(plain, "M", 30, [40]).values, 1e-13)


@pytest.mark.parametrize(
    "structure",
    [
        sw.Beam(spans=[10, 10], EI=1, hinges=[12]),
        sw.Beam(spans=[3, 10], EI=1, supports=["free", "pin", "pin"]),
        {"type": "arch", "spans": [30], "rises": [5], "EI": 1},
    ],
)
def test_the_determinant_length_is_not_guessed(structure):
    rail = {"model": "LM71", "dynamic_factor": "phi3"}
    with pytest.raises(sw.InputError, match=r"traffic\[0\].determinant_length: is required"):
        sw.Model(structure=structure, traffic=[rail])
    assert sw.Model(structure=structure, traffic=[rail | {"determinant_length": 15}]).envelope("unnamed").M.max.any()


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"model": "LM1", "carriageway": 2.9}, "carriageway: must be from 3 to 300 m wide, not 2.9 m"),
        ({"model": "LM1", "carriageway": 11000}, "carriageway: must be from 3 to 300 m"),
        ({"model": "LM1", "carriageway": 9, "lanes": 2}, "carriageway: sets the lanes itself"),
        ({"model": "HL-93", "carriageway": 9}, "carriageway: is not an option of HL-93"),
        ({"model": "LM1", "dynamic_factor": "phi2"}, "dynamic_factor: is not an option of LM1"),
        ({"model": "LM71", "dynamic_factor": "phi2", "impact": 0}, "dynamic_factor: takes the place of `impact`"),
        ({"model": "LM71", "determinant_length": 9}, "determinant_length: needs a `dynamic_factor`"),
        ({"axles": [1], "dynamic_factor": "phi2"}, "dynamic_factor: belongs to a standard `model`"),
    ],
)
def test_options_that_do_not_fit_are_refused(keys, message):
    with pytest.raises(sw.InputError, match=rf"traffic\[0\].{message}"):
        sw.Model(structure=sw.Beam(spans=[10], EI=1), traffic=[keys])
