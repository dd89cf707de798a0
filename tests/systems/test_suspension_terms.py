"""Each optional term against a plane framework of finite elements, which knows none of the work equations."""

import numpy as np
import pytest
from references.suspended import Framework
from support import assert_close
from suspension_bridges import FRAME, PLAIN, PLAIN_PARTS, SIDE_SPANS, SIDE_SPANS_PARTS, bridge, without

import spanwright as sw

# The theory has the pylons' shortening only in the cable's length, so the framework meets it in first order.
ONE_SPAN = without(PLAIN_PARTS, "pylon_EA") | {"tower_heights": 50.0}
HANGERS = {"hangers": {"spacing": 14.25, "EA": 73024.0}}
LEGS = {"frame": FRAME | {"second_order_legs": True}}
BRIDGES = {
    "plain": ONE_SPAN,
    "pitched frame": ONE_SPAN | {"frame": FRAME},
    "level frame": ONE_SPAN | {"frame": without(FRAME, "crown_height")},
    "girder that does not shorten": ONE_SPAN | {"frame": without(FRAME, "girder_EA")},
    "second-order legs": ONE_SPAN | LEGS,
    "elastic, on pylons": PLAIN_PARTS | {"frame": FRAME, "theory": "elastic"},
    "rigid hangers": ONE_SPAN | {"frame": FRAME, "hangers": {"spacing": 14.25}},
    "hangers that stretch": ONE_SPAN | {"frame": FRAME} | HANGERS,
    "hangers and legs": ONE_SPAN | LEGS | HANGERS,
    "frame partly unhung": ONE_SPAN
    | {"frame": FRAME, "without_hangers": [{"from": 0, "to": 28.5}, {"from": 199.5, "to": 256.5}]},
    "continuous spans": SIDE_SPANS_PARTS,
    "hinged spans": SIDE_SPANS_PARTS | {"continuous": False},
    "side spans not suspended": SIDE_SPANS_PARTS | {"sags": [0, 45, 0]},
    "spans on hangers": SIDE_SPANS_PARTS | {"hangers": {"spacing": 15.0, "EA": 6e5}},
    "spans partly unhung": SIDE_SPANS_PARTS | {"without_hangers": [{"from": 0, "to": 50}, {"from": 135, "to": 165}]},
}
STRAIN = 1.2e-5 * 30
IMPOSED = {
    "warm cable": (sw.Temperature(value=30, member="cable"), {"cable": STRAIN}),
    "warm girder": (sw.Temperature(value=30, member="girder"), {"girder": STRAIN}),
    "all warm": (sw.Temperature(value=30), {"cable": STRAIN, "girder": STRAIN}),
    "gradient": (sw.Gradient(value=10, depth=5), {"curvature": -2.4e-5}),
    "settlement": (sw.Settlement(value=0.1, at=342), {"settlements": {1: 0.1}}),
    "shift": (sw.Shift(value=0.1, at=0), {"shifts": {0: 0.1}}),
    "slip": (sw.AnchorageSlip(value=0.1, at=342), {"slips": {1: 0.1}}),
}


def compare(keys, loads, EI=None, tolerance=5e-4, **case):
    """The framework has a hanger at each of 120 or 300 nodes for a curtain, which costs about 2e-4."""
    step, single, stiff = 2.85 if len(keys["spans"]) == 1 else 2.5, "hangers" in keys, {}
    if "cable" in case and not single:
        stiff = {"hangers": {"spacing": step, "EA": 1e4 * keys["cable_EA"]}}
    if keys.get("frame", {}).get("second_order_legs"):
        case["leg_load"] = 1592.24 * (0.3312 + 0.4 * (23 / 24 if single else 1))
    framework = Framework(keys | stiff, step, EI)
    expected, found = framework.solve(**case), bridge(keys).solve(loads, at=framework.x)
    effects = ["M", "w", "H_cable", *(["H_frame"] if "frame" in keys or "arch" in keys else [])]
    for effect in (
        effects + (["R"] if single else []) + (["hanger_force"] if single and "EA" in keys["hangers"] else [])
    ):
        assert_close(getattr(found, effect), getattr(expected, effect), tolerance)


@pytest.mark.parametrize("name", BRIDGES)
def test_a_patch(name):
    q, start, end = (2.38, 0, 171) if len(BRIDGES[name]["spans"]) == 1 else (30, 100, 330)
    compare(BRIDGES[name], [sw.Uniform(value=q, start=start, end=end)], patches=[(q, start, end)])


@pytest.mark.parametrize("cause", IMPOSED)
@pytest.mark.parametrize("name", ["pitched frame", "second-order legs", "hangers and legs"])
def test_warmth_and_movement(name, cause):
    compare(BRIDGES[name], [IMPOSED[cause][0]], **IMPOSED[cause][1])


@pytest.mark.parametrize("name", ["side spans not suspended", "spans on hangers", "spans partly unhung"])
def test_warmth_and_settlement_of_several_spans(name):
    compare(BRIDGES[name], [sw.Temperature(value=30)], cable=STRAIN)
    compare(BRIDGES[name], [sw.Settlement(value=0.1, at=150)], settlements={1: 0.1})


@pytest.mark.parametrize("cause", [*IMPOSED, "patch"])
@pytest.mark.parametrize("rise", [12.0, 4.0])
def test_an_arch_errs_with_the_square_of_its_slope(rise, cause):
    """It is shallow: its axial strain counts in its span and not in its rise, and a gradient acts along x."""
    load, case = IMPOSED.get(cause, (sw.Uniform(value=2.38, end=171), {"patches": [(2.38, 0, 171)]}))
    keys = ONE_SPAN | {"arch": {"rise": rise, "EA": 3.4e6 if cause == "patch" else 1e8, "dead_thrust": 60.0}}
    compare(keys, [load], tolerance=(4 * rise / 342) ** 2, **case)


def test_an_arch_that_does_not_shorten_grows_and_spreads_exactly():
    for cause in ("warm girder", "shift"):
        compare(ONE_SPAN | {"arch": {"rise": 12.0}}, [IMPOSED[cause][0]], **IMPOSED[cause][1])


def test_stepped_EI():
    def EI(x):
        return 6e8 if 120 < x < 190 else 3e8 if 150 < x < 600 else 2e8

    keys = SIDE_SPANS_PARTS | {"steps": [{"from": 120, "to": 190, "EI": 6e8}]}
    compare(keys, [sw.Uniform(value=30, start=100, end=330)], EI, patches=[(30, 100, 330)])


@pytest.mark.parametrize("name", ["pitched frame", "hangers and legs", "frame partly unhung"])
def test_a_taper_that_crosses_joints(name):
    def EI(x):
        return 3e7 * np.interp(x, (57, 285), (0.8, 1.2)) ** 3 if 57 < x < 285 else BRIDGES[name]["EI"]

    keys = BRIDGES[name] | {"tapers": [{"from": 57, "to": 285, "EI": [3e7 * 0.8**3, 3e7 * 1.2**3], "power": 3}]}
    compare(keys, [sw.Uniform(value=2.38, end=171)], EI, patches=[(2.38, 0, 171)])


@pytest.mark.parametrize("keys", [SIDE_SPANS | {"without_hangers": [{"from": 0, "to": 30}]}, PLAIN | {"frame": FRAME}])
def test_many_single_hangers_become_the_curtain(keys):
    """The curtain's reactions and shares are thus those of the framework, too."""
    loads, x = [sw.Uniform(value=5, start=60, end=270)], [15, 90, 210, 300]
    curtain, coarse, fine = (
        bridge(keys, hangers=h).solve(loads, at=x) for h in (None, {"spacing": 3}, {"spacing": 1.5})
    )
    assert_close(2 * fine.R - coarse.R, curtain.R, 1e-3)
    assert_close((4 * fine.p_k - coarse.p_k) / 3, curtain.p_k, 1e-5)
    assert_close(fine.M, curtain.M, 1e-3)


def test_the_dead_load_hangs_on_the_longest_span():
    found = bridge(without(SIDE_SPANS, "cable_tension"), dead_load=100.0).solve([])
    assert found.cable_tension == pytest.approx(100 * 450**2 / (8 * 45))


@pytest.mark.parametrize("bare", [[], [{"from": 114.0, "to": 190.0}]])
@pytest.mark.parametrize("part", [{"frame": FRAME | {"crown_height": 34.0}}, {"arch": {"rise": 4.0}}])
def test_a_warm_curtain_is_the_limit_of_warm_hangers(part, bare):
    keys, warm = PLAIN_PARTS | part | {"without_hangers": bare}, [sw.Temperature(value=0.01, member="cable")]
    curtain, single = (bridge(keys, hangers=h).solve(warm, at=[57, 114, 171, 228]) for h in (None, {"spacing": 0.5}))
    assert_close(curtain.M, single.M, 2e-5, scale=1.0)  # an arch that is hung all along does not bend
