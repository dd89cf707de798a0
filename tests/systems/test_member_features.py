"""Every feature of a member, on every type that has such a member.

One straight girder is drawn, and is then stated as each type. The `beam` is the witness: other tests hold it to
closed forms and to many-digit arithmetic, and each other type has kernels and a layout of its own.
"""

from itertools import combinations
from math import cos, sin
from pathlib import Path

import numpy as np
import pytest

import spanwright as sw

FILES = Path(__file__).parents[1] / "theories" / "files"
SPANS, LENGTH = [14.0, 20.0], 34.0
X = [0.0, 3.1, 9.0, 9.0, 14.0, 14.0, 17.5, 17.5, 22.2, 26.0, 26.0, 34.0]
SIDES = ["right", "right", *["left", "right"] * 3, "right", "left", "right", "left"]
FEATURES = ["step", "taper", "hinge", "shear", "foundation", "tendon", "couple", "kink", "curvature", "stress"]
LACKS = {"curved": {"shear", "foundation"}, "arch": {"foundation", "tendon"}, "warping deck": {"shear", "foundation"}}
TYPES = ["curved", "arch", "frame", "slanting frame", "deck", "warping deck", "own", "own frame", "own deck"]


@pytest.fixture(scope="module")
def bedded():
    return sw.load_theory(FILES / "bedded.py")


def drawn(features, rng):
    """The keys and the loads of a beam."""
    keys = {"EI": rng.uniform(1e5, 3e5)}
    loads = [sw.Linear(values=(4.0, 9.0), start=2.0, end=24.0), sw.Point(value=30.0, at=rng.uniform(20, 30))]
    if "stress" in features:
        keys = {"cross_section": sw.CrossSection(name="usual", A=0.3, W={"top": -0.2, "soffit": 0.1}, **keys)}
    if "step" in features:
        own = {"EI": 5e5}
        if "stress" in features:
            own = {"cross_section": sw.CrossSection(name="plated", A=0.4, W={"top": -0.3, "soffit": 0.25}, **own)}
        keys["steps"] = [{"from": 9.0, "to": 17.5, **own}]
    if "taper" in features and "stress" not in features:
        keys["tapers"] = [{"from": 18.0, "to": 31.0, "EI": rng.uniform(1e5, 4e5, 2).tolist(), "power": 3}]
    keys |= {"GA": rng.uniform(2e4, 9e4)} if "shear" in features else {}
    keys |= {"foundation": rng.uniform(20, 90)} if "foundation" in features else {}
    keys |= {"hinges": [17.5]} if "hinge" in features else {}
    further = {
        "tendon": sw.Tendon(
            value=(900.0, 800.0), eccentricities=[0.1, 0.4, -0.2], start=3.1, end=rng.choice([17.5, 26])
        ),
        "couple": sw.Couple(value=70.0, at=rng.choice([9.0, 17.5, 22.2])),
        "kink": sw.Kink(value=2e-3, at=rng.choice([9.0, 26.0])),
        "curvature": sw.Curvature(value=1e-4, start=5.0, end=30.0),
    }
    return keys, loads + [load for name, load in further.items() if name in features]


def as_frame(keys, angle):
    places = dict(zip("ABCD", [0.0, 14.0, 17.5, LENGTH], strict=True))
    member = {key: value for key, value in keys.items() if key != "hinges"} | {"releases": ["C"] * ("hinges" in keys)}
    # Springs that are far stiffer than the girder would do for pins, but rigid ones need an axis that stretches.
    return sw.PlaneFrame(
        nodes={name: [at * cos(angle), at * sin(angle)] for name, at in places.items()},
        members=[{"name": "deck", "nodes": list(places), "EA": 1e7, **member}],
        supports={"A": "pin", "B": "pin" if angle else "roller", "D": "pin" if angle else "roller"},
        deck="deck",
    )


def restated(kind, keys, loads, bedded):
    """The structure, its loads, the member to read, and what takes its w to the girder's."""
    own = "own" in kind
    if "frame" in kind:
        angle = 0.4 * (kind != "frame")
        across = [{"direction": "across"} if isinstance(load, sw.Point | sw.Linear) else {} for load in loads]
        loads = [load.model_copy(update={"member": "deck", **more}) for load, more in zip(loads, across, strict=True)]
        return as_frame(keys | ({"theory": bedded} if own else {}), angle), loads, "deck", angle
    if "deck" in kind:
        keys = keys | ({"girder_theory": bedded} if own else {"ECw": 1e5} if "warping" in kind else {})
        deck = sw.Deck(spans=SPANS, girders=[0, 3], GJ=4e4, cross_beams={"panels": 4, "EI": 5e4, "GJ": 1e4}, **keys)
        return deck, [load.model_copy(update={"member": f"girder{n}"}) for n in (1, 2) for load in loads], "girder2", 0
    structure = {
        "curved": lambda: sw.Curved(spans=SPANS, radius=0, GJ=4e4, **keys),
        "arch": lambda: sw.Arch(spans=SPANS, rises=0, section="constant", supports=["pin", "roller", "roller"], **keys),
        "own": lambda: bedded(spans=SPANS, **keys),
    }
    return structure[kind](), loads, None, 0


@pytest.mark.parametrize("kind", TYPES)
def test_any_two_features_give_on_each_type_what_they_give_on_a_beam(kind, bedded):
    rng = np.random.default_rng(TYPES.index(kind))
    for pair in combinations(FEATURES, 2):
        features = {*pair, *(name for name in FEATURES if rng.random() < 0.2), *["shear"] * ("own" in kind)}
        keys, loads = drawn(features - LACKS.get(kind, set()), rng)
        structure, own_loads, member, angle = restated(kind, keys, loads, bedded)
        beam, model = sw.Model(structure=sw.Beam(spans=SPANS, **keys)), sw.Model(structure=structure)
        expected, found = beam.solve(loads, X, side=SIDES), model.solve(own_loads, X, side=SIDES, member=member)
        w = found.w * cos(angle) + found.u * sin(angle) if angle else found.w
        results = {"M": found.M, "V": found.V, "w": w}
        if "stress" in features and not angle:  # between pins, a slanting frame's tendon is restrained
            results |= {"top": found.top, "soffit": found.soffit}
        for name, values in results.items():
            wanted = getattr(expected, name)
            assert values == pytest.approx(wanted, abs=1e-9 * np.abs(wanted).max()), (name, features)

        moving = {"member": member, "side": SIDES, "load_at": np.linspace(0.3, 33, 7) * cos(angle)}
        for effect in [name for name in ("M", "soffit") if name in results]:
            if "deck" in kind:
                lines = sum(model.influence(effect, X, offset=y, **moving).values for y in (0.0, 3.0))
            else:
                lines = model.influence(effect, X, **moving).values / cos(angle)
            wanted = beam.influence(effect, X, np.linspace(0.3, 33, 7), side=SIDES).values
            assert lines == pytest.approx(wanted, abs=1e-9 * np.abs(wanted).max()), (effect, features)


def test_a_pile_bends_as_a_long_beam_on_its_bed():
    """Hetenyi's semi-infinite beam under a force on its end."""
    EI, k, force = 4e4, 8e3, 50.0
    pile = {"name": "pile", "nodes": ["head", "foot"], "EI": EI, "foundation": k}
    frame = sw.PlaneFrame(nodes={"head": [0, 0], "foot": [0, -60]}, members=[pile], supports={"foot": "roller"})
    beta, x = (k / (4 * EI)) ** 0.25, np.linspace(0, 8, 9)
    found = sw.Model(structure=frame).solve([sw.Nodal(node="head", forward=force)], x)
    assert found.u == pytest.approx(2 * force * beta / k * np.exp(-beta * x) * np.cos(beta * x), abs=1e-13)
    assert np.abs(found.M) == pytest.approx(np.abs(force / beta * np.exp(-beta * x) * np.sin(beta * x)), abs=1e-9)


@pytest.mark.parametrize("own", [False, True])
def test_a_tendon_round_a_corner_of_a_free_member_causes_only_its_own_forces(own, bedded):
    member = {
        "name": "knee",
        "nodes": ["A", "B", "C"],
        "EI": 1e5,
        "EA": 1e7,
        "GA": 1e6,
        "theory": bedded if own else None,
    }
    frame = sw.PlaneFrame(nodes={"A": [0, 0], "B": [0, 6], "C": [8, 12]}, members=[member], supports={"A": "fixed"})
    tendon = sw.Tendon(member="knee", value=(1000, 800), eccentricities=[0.3, -0.1], start=1, end=15)
    x, sides = np.array([0.5, 2, 6, 6, 11, 15.5]), ["left"] * 3 + ["right"] * 3
    found, t = sw.Model(structure=frame).solve([tendon], x, side=sides), (x - 1) / 14
    force = (1000 - 200 * t) * ((t > 0) & (t < 1))
    assert pytest.approx(-force, abs=1e-8) == found.N
    assert pytest.approx(-force * (0.3 - 0.4 * t), abs=1e-8) == found.M
    assert found.M_secondary == pytest.approx(0, abs=1e-8)


def test_a_tendon_does_not_buckle_the_member_that_it_lies_in():
    strut = {"name": "strut", "nodes": ["A", "B"], "EI": 1e3, "EA": 1e6}
    frame = sw.PlaneFrame(nodes={"A": [0, 0], "B": [10, 0]}, members=[strut], supports={"A": "pin", "B": "roller"})
    loads = [sw.Tendon(member="strut", value=5000, eccentricities=[0]), sw.Nodal(node="B", forward=-10)]
    model = sw.Model(structure=frame)
    assert pytest.approx(-5010) == model.solve(loads, 5).N
    assert model.stability(case=loads).load_factor == pytest.approx(np.pi**2 * 1e3 / 100 / 10)


def test_a_three_hinged_arch_has_the_thrust_of_statics_wherever_its_hinge_is():
    arch = sw.Arch(spans=[30], rises=6, EI=1e5, EA=1e6, GA=2e5, hinges=[10])
    found = sw.Model(structure=arch).solve([sw.Point(value=90, at=20)], 10)
    assert (found.thrust, found.M) == (pytest.approx(30 * 10 / (6 * 8 / 9)), pytest.approx(0, abs=1e-9))


def test_shear_strain_lowers_an_arch_s_thrust_as_the_work_equation_says():
    span, rise, EI, GA = 30.0, 9.0, 1e5, 3e3
    t, weights = np.polynomial.legendre.leggauss(60)
    x = (t + 1) * span / 4  # the left half; the load is at the crown
    y, slope = 4 * rise * x * (span - x) / span**2, 4 * rise * (span - 2 * x) / span**2
    shear_of_load, shear_of_thrust = 0.5 / np.hypot(1, slope), -slope / np.hypot(1, slope)
    gap = weights @ (x / 2 * -y / EI + shear_of_load * shear_of_thrust / GA)
    thrust = -gap / (weights @ (y**2 / EI + shear_of_thrust**2 / GA))
    found = sw.Model(structure=sw.Arch(spans=[span], rises=rise, EI=EI, GA=GA)).solve([sw.Point(value=1, at=15)])
    assert found.thrust == pytest.approx(thrust, rel=1e-10)


def test_the_warping_girders_of_a_deck_twist_as_a_curved_girder_of_no_radius_does():
    """The cross beams at the bearings are stiff enough to be forks, and there are no others."""
    keys, load = {"spans": [20], "EI": 1e6, "GJ": 3e3, "ECw": 2e5}, {"value": 10, "at": 8, "offset": 1.5}
    deck = sw.Model(structure=sw.Deck(girders=[0, 3], cross_beams={"panels": 1, "EI": 1e13}, **keys))
    found = deck.solve([sw.Point(member="girder1", **load)], [4, 8, 15], member="girder1")
    expected = sw.Model(structure=sw.Curved(radius=0, **keys)).solve([sw.Point(**load)], [4, 8, 15])
    for name in ("twist", "T", "B"):
        assert getattr(found, name) == pytest.approx(getattr(expected, name), rel=1e-7)


@pytest.mark.parametrize("kind", ["moment", "shear", "torque"])
def test_a_release_of_one_girder_of_a_skew_deck_passes_on_nothing_and_its_envelope_is_reached(kind):
    hinges = [{"at": 17.0, "type": kind, "girders": 2}]
    keys = {"girders": [0, 3, 6], "EI": 1e6, "GJ": 1e5, "skew": 0.3, "carriageway": [-1, 7], "hinges": hinges}
    model = sw.Model(structure=sw.Deck(spans=SPANS, cross_beams={"panels": 3, "EI": 2e5}, **keys))
    released = {"moment": "M", "shear": "V", "torque": "T"}[kind]
    at, loads = {"at": [17.0, 17.0], "side": ["left", "right"]}, [sw.Area(value=5, across=[-1, 2])]
    assert getattr(model.solve(loads, member="girder2", **at), released) == pytest.approx(0, abs=1e-9)
    assert np.abs(getattr(model.solve(loads, member="girder1", **at), released)).min() > 0.1
    peaks = model.envelope(sw.Traffic(model="LM1"), effects=["M", "V"], member="girder2").peaks
    for effect, peak in (("M", peaks.M.max), ("M", peaks.M.min), ("V", peaks.V.max), ("V", peaks.V.min)):
        assert getattr(peak.concurrent, effect) == pytest.approx(peak.value, rel=1e-6)


def test_a_girder_that_cannot_stand_alone_has_no_distribution_factors():
    keys = {"girders": [0, 3, 6], "EI": 1e6, "GJ": 1e5, "hinges": [{"at": 9.0, "girders": 2}]}
    model = sw.Model(structure=sw.Deck(spans=[20], cross_beams={"panels": 4, "EI": 2e5}, **keys))
    with pytest.raises(sw.InputError, match="girder2 by itself is no beam to compare with"):
        model.distribution(sw.Traffic(axles=[100], offset=1.0))


def test_a_changed_copy_of_a_structure_does_not_keep_the_first_one_s_layout():
    first = sw.Beam(spans=[20], EI=1e6)
    sags = [
        sw.Model(structure=beam).solve([sw.Point(value=48, at=10)], 10).w[0]
        for beam in (first, first.model_copy(update={"EI": (2e6,)}), first)
    ]
    assert sags == pytest.approx([8e-3, 4e-3, 8e-3])
