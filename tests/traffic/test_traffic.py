"""Envelopes against statics and published tables; among them, faults that other programs have had."""

import json
from math import inf

import numpy as np
import pytest
from support import assert_close, beam, command

import spanwright as sw

AXLE = sw.Traffic(axles=[100.0])
exactly = pytest.approx


def imperial(spans):
    return sw.Model(units={"force": "kip", "length": "ft"}, structure=sw.Beam(spans=spans, EI=1e7))


def test_the_least_shear_is_found_whatever_the_sections():
    peak = beam([10.0]).envelope(AXLE, at=[3.0]).peaks.V.min
    assert (peak.value, peak.x) == (exactly(-100, rel=1e-12), 10)


def test_shear_counts_the_axle_on_either_side_of_the_section():
    V = beam([10.0]).envelope(AXLE, at=[2.0]).V
    assert_close([V.max, V.min], [[80], [-20]], 1e-14)


def test_the_greatest_moment_has_its_concurrent_shear():
    peak = beam([10.0]).envelope(AXLE, at=[1.0]).peaks.M.max
    assert_close([peak.value, peak.x, abs(peak.concurrent.V[0]), *peak.concurrent.R], [250, 5, 50, 50, 50], 1e-14)


@pytest.mark.parametrize(("supports", "root"), [(["fixed", "free"], 0.0), (["free", "fixed"], 2.3)])
def test_an_axle_reaches_the_tip_of_a_cantilever(supports, root):
    assert_close(beam([2.3], supports=supports).envelope(AXLE, at=root).M.min, [-230], 1e-14)


def test_ordinates_of_continuous_beams():
    assert_close(beam([7.0, 7.0]).influence("M", 7, 3.5).values, [[-0.65625]], 1e-14)
    assert_close(beam([10.0] * 3).influence("M", 15, [15, 5]).values, [[1.75, -0.375]], 1e-14)


def test_ordinates_beyond_a_hinge():
    model = beam([10.0], supports=["fixed", "pin"], hinges=[5.0])
    assert_close(model.influence("R", load_at=7.5).values, [[0.5], [0.5]], 1e-14)
    assert_close(model.influence("M", 0, 7.5).values, [[-2.5]], 1e-14)


def test_a_load_on_an_end_support_goes_into_it():
    assert_close(beam([4.0, 6.0]).influence("R", [0, 10], [0, 10]).values, np.eye(2), 1e-15)


def test_a_lane_load_is_patterned():
    peak = beam([10.0, 10.0]).envelope(sw.Traffic(lane=10.0)).peaks.M.max
    assert (peak.value, peak.x) == (exactly(49 * 1000 / 512, rel=1e-12), exactly(4.375, abs=1e-5))
    assert peak.case.loads == (sw.Uniform(value=10.0, start=0.0, end=10.0),)


def test_traffic_runs_both_ways_unless_told_not_to():
    keys = {"axles": [35, 145, 145], "spacings": [4.3, 4.3]}
    assert_close(beam([20.0]).envelope(sw.Traffic(**keys), at=[5, 15]).M.max, [987.625] * 2, 1e-14)
    one_way = beam([20.0]).envelope(sw.Traffic(direction="forward", **keys), at=[5, 15]).M.max
    assert one_way[0] == exactly(987.625) and one_way[1] < 987


def combined(structure, *combinations, dead=10.0):
    cases = [sw.Case(name="dead", loads=[sw.Uniform(value=dead)])]
    traffic = [sw.Traffic(name="axle", axles=[100.0]), sw.Traffic(name="crowd", lane=30.0)]
    return sw.Model(structure=structure, cases=cases, traffic=traffic, combinations=combinations)


def test_the_dead_load_stays_when_the_axle_is_gone():
    model = combined(sw.Beam(spans=[10], EI=1), {"name": "all", "terms": [{"case": "dead"}, {"traffic": "axle"}]})
    M = model.envelope("all", at=5).M
    assert_close([M.max, M.min], [[375], [125]], 1e-14)


def test_m1600_axles_on_a_span_of_30():
    model = beam([30.0])
    assert_close(model.envelope(sw.Traffic(model="M1600"), at=15).M.max, [5250 + 6 * 30**2 / 8], 1e-14)
    assert_close(model.envelope(sw.Traffic(model="S1600"), at=15).M.max, [3500 + 24 * 30**2 / 8], 1e-14)


def test_the_reaction_line_of_a_spring_is_its_force():
    model = beam([5.0, 5.0], supports=["pin", {"spring": 0.048}, "pin"])
    assert_close(model.influence("R", 5, 5).values, [[0.5]], 1e-14)
    assert_close(model.influence("R", 5).values, 0.048 * model.influence("w", 5).values, 1e-14)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda model: model.influence("Q", 5), "effect: unknown effect 'Q'"),
        (lambda model: model.envelope(AXLE, effects=["M", "torsion"]), "unknown effect 'torsion'"),
        (lambda model: model.envelope(AXLE, at=[10.5]), "at: 10.5 is off the bridge"),
        (lambda model: model.influence("R", 5), "at: there is no support at 5"),
        (lambda model: model.envelope(sw.Traffic(axles=[1], panel_points=[11])), r"panel_points\[0\]: 11 is off"),
        (lambda model: sw.Traffic(axles=[1, 2]), "spacings: has 0 values, but 2 axles need 1"),
        (lambda model: sw.Traffic(axles=[1, 2], spacings=[[3, 2]]), r"spacings\[0\]: must be \[least, most\]"),
        (lambda model: sw.Traffic(axles=[1, 2], spacings=[inf]), r"spacings\[0\]: must be a finite number"),
        (lambda model: sw.Traffic(model="HL93"), "did you mean 'HL-93'"),
        (lambda model: sw.Traffic(model="LM2", lane=3), "lane: cannot be given with a standard model"),
        (lambda model: sw.Traffic(model="LM2", lanes=3), "lanes: is not an option of LM2"),
        (lambda model: sw.Traffic(name="empty"), "carries no load"),
        (lambda model: combined(model.structure, {"terms": [{"case": "deed"}]}), r"combinations\[0\].terms\[0\].case"),
        (lambda model: combined(model.structure, {"name": "a", "envelope_of": ["a"]}), "earlier combination 'a'"),
    ],
)
def test_mistakes_are_errors_not_zeros(call, message):
    with pytest.raises(sw.InputError, match=message):
        call(beam([10.0]))


def test_the_peak_of_two_axles_is_off_the_middle():
    peak = beam([10.0]).envelope(sw.Traffic(axles=[100, 100], spacings=[2]), at=[5]).peaks.M.max
    assert (peak.value, peak.x) == (exactly(200 * 4.5**2 / 10, rel=1e-12), exactly(4.5, abs=1e-5))


def test_a_peak_is_not_lost_among_many_near_rivals():
    model = beam([2, 2, 6, 9.25], EI=1e4, axial_force=4e4, hinges=[14.625], supports=["pin"] * 4 + ["fixed"])
    dense = model.envelope(AXLE, at=np.linspace(0, 19.25, 3001), effects="M")
    assert dense.M.max.max() <= dense.peaks.M.max.value < dense.M.max.max() * (1 + 1e-7)


def test_a_variable_spacing_puts_each_axle_at_its_own_worst_place():
    """The pier moment's ordinate is least, at -l / (6 sqrt 3), a distance l / sqrt 3 from each end."""
    for most in (12.0, inf):
        worst = beam([10.0, 10.0]).envelope(sw.Traffic(axles=[1, 1], spacings=[[1, most]]), at=10).M.governing("min")
        assert worst.value == exactly(-20 / 6 / 3**0.5, rel=1e-14)
        assert_close(sorted(load.at for load in worst.case.loads), [10 / 3**0.5, 20 - 10 / 3**0.5], 1e-14)


def test_two_axles_can_stand_on_both_tips_at_once():
    model = beam([1.0, 4.0, 1.0], supports=["free", "pin", "pin", "free"])
    assert_close(model.envelope(sw.Traffic(axles=[10, 10], spacings=[6]), at=3).M.min, [-10], 1e-14)


@pytest.mark.parametrize("side", ["left", "right"])
def test_an_axle_beside_the_section_counts_with_one_on_the_tip(side):
    model = beam([2.0], supports=["free", "fixed"])
    worst = model.envelope(sw.Traffic(axles=[10, 10], spacings=[1.2]), at=1.2, side=side).V.governing("min")
    assert_close([worst.value, *worst.concurrent.V], -20, 1e-14)


def test_far_spans_change_nothing():
    near, far = (beam([10.0] * count).envelope(sw.Traffic(model="LM71"), at=5.0 * count + 4) for count in (60, 300))
    governing = far.M.governing("min")
    assert_close([*far.M.max, *far.M.min, *governing.concurrent.M], [*near.M.max, *near.M.min, *near.M.min], 1e-11)


def test_cross_girders_cut_the_corner_of_the_line():
    traffic = sw.Traffic(axles=[100], panel_points=[4, 8])
    envelope = beam([12.0]).envelope(traffic, at=6)
    assert_close([envelope.M.max, envelope.V.max], [[200], [100 / 3]], 1e-14)
    assert envelope.V.governing("max").case.loads == (sw.Point(value=100, at=8),)


@pytest.mark.parametrize(
    ("keys", "moment"),
    [
        ({"model": "LM1"}, 300 * (10 + 9.4) + 27 * 200),
        ({"model": "LM1", "lane_number": 2, "alpha": 0.9, "alpha_lane": 1.2}, 180 * 19.4 + 9 * 200),
        ({"model": "LM1", "lanes": 4}, 600 * 19.4 + 49.5 * 200),
        ({"model": "LM1", "lane_number": 5}, 7.5 * 200),
        ({"model": "LM2", "impact": 0.1}, 4400),
        ({"model": "lm71", "alpha": 1.21}, 1.21 * (250 * (9.2 + 10 + 9.2 + 8.4) + 80 * (17.6**2 + 16**2) / 4)),
        ({"model": "SW/2"}, 150 * (200 - 7**2 / 4 - 8**2 / 4 + 1 / 4)),
        ({"model": "FLM3"}, 120 * (10 + 9.4 + 7 + 6.4)),
        ({"model": "CL-625"}, 0.8 * (50 * 4.3 + 125 * 6.1 + 125 * 6.7 + 175 * 10 + 150 * 6.7) + 9 * 200),
    ],
)
def test_standard_models_at_the_middle_of_a_span_of_40(keys, moment):
    assert_close(beam([40.0]).envelope(sw.Traffic(**keys), at=20).M.max, [moment], 1e-14)


def test_sw0_is_never_cut_short():
    """Both blocks fit the side spans; but neither can load the short middle span alone."""
    model, traffic = beam([15.0, 5.3, 15.0]), sw.Traffic(model="SW/0")
    both = model.solve([sw.Uniform(value=133, end=15), sw.Uniform(value=133, start=20.3)], at=17.65).M
    assert_close(model.envelope(traffic, at=17.65).M.min, both, 1e-13)
    assert model.envelope(traffic, at=17.65).M.max < 0.9 * model.envelope(sw.Traffic(lane=133), at=17.65).M.max


def test_hl93_on_a_simple_span():
    envelope = imperial([100.0]).envelope(sw.Traffic(model="HL-93"), at=[0, 50])
    assert_close([envelope.V.max[0], envelope.M.max[1]], [1.33 * 65.28 + 32, 1.33 * 1520 + 800], 1e-14)
    assert_close(imperial([20.0]).envelope(sw.Traffic(model="HL-93", impact=0), at=10).M.max, [200 + 32], 1e-14)


def test_hl93_has_two_trucks_only_for_hogging_near_piers_and_for_their_reactions():
    model, x = imperial([150.0, 150.0]), [60, 112, 113, 150]  # contraflexure is at 112.5
    common = {"lane": 0.64, "impact": 0.33, "drop_relieving": True}
    one = model.envelope(sw.Traffic(axles=[8, 32, 32], spacings=[14, [14, 30]], **common), x)
    two = model.envelope(
        sw.Traffic(axles=[8, 32, 32] * 2, spacings=[14, 14, [50, inf], 14, 14], factor=0.9, **common), x
    )
    design = model.envelope(sw.Traffic(model="HL-93"), x)
    assert (two.M.min < one.M.min).all() and two.R.max[0] > one.R.max[0]
    assert_close(design.M.min, [*one.M.min[:2], *two.M.min[2:]], 1e-14)
    assert_close(design.R.max, [one.R.max[0], two.R.max[1], one.R.max[2]], 1e-14)
    assert_close([design.M.max, design.V.min], [one.M.max, one.V.min], 1e-14)


@pytest.mark.parametrize(("span", "moment", "shear"), [(50.0, 1901.8, 174.4), (200.0, 23712.0, 522.01)])
def test_cooper_e80_against_the_arema_table(span, moment, shear):
    peaks = imperial([span]).envelope(sw.Traffic(model="Cooper-E80", factor=0.5)).peaks
    assert (peaks.M.max.value, peaks.V.max.value) == exactly((moment, shear), rel=0.003)


def test_permanent_load_takes_its_adverse_or_its_relieving_factor():
    terms = [
        {"case": "dead", "factor": 1.35, "relieving": 0.9},
        {"traffic": "axle", "factor": 1.5},
        {"traffic": "crowd"},
    ]
    model = combined(sw.Beam(spans=[10], EI=1), {"name": "ULS", "terms": terms})
    M = model.envelope("ULS", at=5).M
    assert_close([M.max, M.min], [[1.35 * 125 + 375 + 375], [0.9 * 125]], 1e-14)
    assert_close(model.solve(M.governing("max").case, at=5).M, M.max, 1e-14)
    with pytest.raises(sw.InputError, match="ask for its envelope"):
        model.solve("ULS")


def test_an_envelope_of_envelopes():
    fixed = {"name": "heavy", "terms": [{"case": "dead", "factor": -2}]}
    model = combined(
        sw.Beam(spans=[10], EI=1), fixed, {"name": "worst", "envelope_of": ["heavy", "axle", "crowd", "dead"]}
    )
    envelope = model.envelope("worst", at=5)
    assert_close(
        [envelope.M.max, envelope.M.min, envelope.V.max, model.solve("heavy", at=5).M],
        [[375], [-250], [50], [-250]],
        1e-14,
    )
    assert [load.type for load in envelope.V.governing("max").case.loads] == ["point"]


def test_a_governing_load_from_json_is_a_case_that_solve_takes(capsys, tmp_path):
    path = tmp_path / "model.toml"
    path.write_text(
        '[structure]\ntype = "beam"\nspans = [20, 30]\nEI = 1e6\n[[traffic]]\nname = "rail"\nmodel = "LM71"\n'
    )
    result = json.loads(command(capsys, "envelope", path, "--at", "8,20", "--governing", "--format", "json")[1])
    governing = result["V"]["governing"]["min"][0]
    solution = sw.load(path).solve(governing["loads"], at=governing["x"], side=governing["side"])
    assert_close(solution.V, result["V"]["min"][0], 1e-11)
    assert_close([*solution.M, *solution.R], [governing["concurrent"]["M"], *governing["concurrent"]["R"]], 1e-14)


def test_vehicles_are_listed_and_printed_in_any_units(capsys):
    listed = command(capsys, "vehicles")[1]
    assert all(name in listed for name in ("LM1", "SW/0", "Cooper-E80", "CL-625", "not from the standards themselves"))
    truck = json.loads(command(capsys, "vehicles", "HL-93", "--units", "kN,m", "--format", "json")[1])["models"][
        "HL-93"
    ]
    assert_close(truck["vehicles"][0]["axles"], [35.586, 142.343, 142.343], 1e-5)
    assert "[50, inf]" in command(capsys, "vehicles", "HL-93")[1]
    assert command(capsys, "vehicles", "LM9")[0] == 2
