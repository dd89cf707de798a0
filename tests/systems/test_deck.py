"""The grillage against classical theories of load distribution, and its refusals. Its witness has the general case."""

import json

import numpy as np
import pytest
from scipy.linalg import expm
from support import EXAMPLES, assert_close, beam, command

import spanwright as sw

KEYS = {
    "spans": [24.0],
    "girders": [-3.75, -1.25, 1.25, 3.75],
    "EI": 4e6,
    "GJ": 3e5,
    "cross_beams": {"panels": 6, "EI": 1.5e5, "GJ": 1e5},
    "carriageway": [-4.5, 4.5],
}


def deck(units=None, **keys):
    return sw.Model(structure=sw.Deck(**(KEYS | keys)), units=units or {})


def by_girder(model, loads, effect, at=12.0):
    names = [f"girder{number + 1}" for number in range(len(model.structure.girders))]
    return np.array([getattr(model.solve(loads, at, member=name), effect) for name in names]).squeeze()


@pytest.mark.parametrize("offset", [-5.0, -1.0, 2.7])
def test_stiff_cross_beams_share_a_load_as_courbon_has_it(offset):
    y, EI = np.array([-4.0, -1.5, 0.5, 4.5]), np.array([5e6, 3e6, 4e6, 6e6])
    model = deck(girders=y, EI=EI, GJ=1e-3, cross_beams={"panels": 4, "EI": 1e13})
    centre = EI @ y / EI.sum()
    shares = EI / EI.sum() + (offset - centre) * EI * (y - centre) / (EI @ (y - centre) ** 2)
    assert_close(by_girder(model, [sw.Point(value=1.0, at=12.0, offset=offset)], "M"), 6.0 * shares, 1e-7)


def massonnet(theta, alpha, load, y):
    """K, for a sine load along an orthotropic plate with free edges. Positions are in half widths."""
    wave = np.pi * theta
    system = np.diag(np.ones(3), 1)
    system[3, [0, 2]] = -(wave**4), 2 * alpha * wave**2
    free = np.array([[0, 0, 1, 0], [0, -2 * alpha * wave**2, 0, 1]])
    start = np.linalg.solve(
        np.vstack([free, free @ expm(2 * system)]), [0, 0, *-free @ expm((1 - load) * system)[:, 3]]
    )
    w = [(expm((at + 1) * system) @ start + (at > load) * expm((at - load) * system)[:, 3])[0] for at in y]
    return 2 * wave**4 * np.array(w)


@pytest.mark.parametrize(("theta", "alpha"), [(0.5, 0.0), (1.0, 0.0), (0.7, 0.3), (1.0, 1.0)])
def test_many_girders_share_a_load_as_guyon_and_massonnet_have_it(theta, alpha):
    count, span, half = 31, 20.0, 8.0
    y, across = (np.arange(count) - count // 2) * 2 / count, (half / span / theta) ** 4
    spacing, torsion = 2 * half / count, alpha * np.sqrt(across)
    slab = {"panels": 32, "EI": across, "GJ": torsion}
    keys = {"spans": [span], "girders": half * y, "EI": spacing, "GJ": max(torsion, 1e-9) * spacing}
    model = sw.Model(structure=sw.Deck(**keys, slab=slab))
    x = np.linspace(0, span, 60)
    lines = model.influence("w", span / 2, x, member="girder24", offset=half * y).values[0]  # by Maxwell's theorem
    w = lines @ np.sin(np.pi * x / span)
    assert_close(w / w.mean(), massonnet(theta, alpha, y[23], y), 0.02 if alpha else 0.002)


def test_aashtos_formulas_are_a_little_above_a_grillage():
    """FHWA NHI-04-043: S = 9 ft 8 in, L = 110 ft, a slab of 8 in and Kg = 2,984,704 in^4 give 0.542 and 0.796."""
    E, G, thickness, S = 3834.0 * 144, 1600.0 * 144, 8 / 12, 9 + 8 / 12
    model = deck(
        {"force": "kip", "length": "ft"},
        spans=[110.0],
        girders=S * (np.arange(6) - 2.5),
        EI=E * 2_984_704 / 12**4,
        GJ=G * (S * thickness**3 / 6 + 25_000 / 12**4),
        cross_beams=None,
        slab={"EI": E * thickness**3 / 12, "GJ": G * thickness**3 / 6},
        carriageway=[-26.0, 26.0],
    )
    found = [
        model.distribution(sw.Traffic(model="HL-93", loaded_lanes=lanes), 55.0, effects="M", member="girder2").rows
        for lanes in (1, 4)
    ]
    assert np.divide([0.542, 0.796], [row["factor"] for (row,) in found]) == pytest.approx([1.05, 1.08], abs=0.005)


def test_equal_girders_under_equal_loads_are_one_beam():
    tapers = [{"from": 14.0, "to": 26.0, "EI": [4e6, 9e6, 4e6]}]
    supports = ["free", {"spring": 2e5}, "pin", "pin"]
    keys = {"spans": [4.0, 16.0, 22.0], "tapers": tapers, "supports": supports}
    model, loads = deck(**keys), [sw.Uniform(value=7.0, offset=y) for y in KEYS["girders"]]
    loads += [sw.Point(value=50.0, at=0.0, offset=y) for y in KEYS["girders"]]
    at, alone = [0.0, 3.0, 20.0, 33.0], beam(EI=4e6, **keys)
    expected = alone.solve([sw.Uniform(value=7.0), sw.Point(value=50.0, at=0.0)], at)
    for effect in ("M", "V", "w", "R"):
        assert_close(getattr(model.solve(loads, at, member="girder2"), effect), getattr(expected, effect), 1e-10)
    assert model.structure.single_beam(1) == alone.structure


def test_loads_in_plan_are_in_equilibrium_with_the_bearings():
    corners = [(2.0, -4.4), (20.0, -4.0), (11.0, 0.0), (21.0, 4.2), (3.0, 3.0)]  # not convex
    x, y = np.array(corners).T
    wedges = x * np.roll(y, -1) - np.roll(x, -1) * y
    area = abs(wedges.sum()) / 2
    centre = np.array([(v + np.roll(v, -1)) @ wedges for v in (x, y)]) / (3 * wedges.sum())
    cases = [
        (sw.Area(value=3.0, corners=corners), 3 * area, centre),
        (sw.Area(value=3.0, corners=corners[::-1]), 3 * area, centre),
        (sw.Area(value=2.0, across=(-4.5, 0.5)), 240.0, (12.0, -2.0)),
        (sw.Line(value=4.0, points=[(7.0, 4.4), (7.0, -1.6)]), 24.0, (7.0, 1.4)),
        (sw.Line(value=4.0, points=[(9.0, -4.0), (3.0, 4.0)]), 40.0, (6.0, 0.0)),
        (sw.Point(value=10.0, at=5.0, offset=0.4, member="girder2"), 10.0, (5.0, -0.85)),
    ]
    for load, force, (x, y) in cases:
        R = by_girder(deck(), [load], "R")
        assert_close([R.sum(), R[:, 1].sum() * 24, R.sum(axis=1) @ KEYS["girders"]], force * np.array([1, x, y]), 1e-11)


@pytest.mark.parametrize("scale", [1e-3, 1e3])
def test_no_digit_depends_on_the_unit_of_length(scale):
    def moments(length):
        keys = {"spans": [24 * length, 30 * length], "girders": length * np.array(KEYS["girders"]), "skew": 0.6}
        keys |= {"EI": 4e6 * length**2, "GJ": 3e2 * length**2, "carriageway": []}
        model = deck(**keys, cross_beams={"panels": 5, "EI": 1e5 * length**2, "GJ": 1e2 * length**2})
        return by_girder(model, [sw.Point(value=1.0, at=9 * length, offset=-4 * length)], "M", 11 * length) / length

    assert_close(moments(scale), moments(1.0), 1e-11)


def test_cross_beams_without_torsion_are_the_limit_of_those_with_little():
    loads = [sw.Point(value=1.0, at=9.0, offset=-4.2)]
    none, little = (deck(skew=0.5, cross_beams={"panels": 4, "EI": 2e5, "GJ": GJ}) for GJ in (0.0, 0.2))
    assert_close(by_girder(none, loads, "M"), by_girder(little, loads, "M"), 1e-6)
    assert np.abs(none.solve(loads, member="cross2").T).max() < 1e-13


def test_a_slab_converges_with_its_strips():
    loads = [sw.Area(value=5.0, across=(-4.5, -1.0))]
    slabs = ({"EI": 4e4, "GJ": 3e4, "panels": panels} for panels in (16, 256))
    usual, fine = (by_girder(deck(cross_beams=None, slab=slab), loads, "M") for slab in slabs)
    assert_close(usual, fine, 4e-3)  # as docs/deck.md says


def test_a_surface_is_what_single_loads_do_even_on_the_ends_of_girders():
    model = deck(spans=[5.0, 20.0], skew=-0.3, supports=["free", "pin", "pin"])
    origins = np.tan(-0.3) * np.array(KEYS["girders"])
    load_at, offsets = [*origins, *(origins + 25), origins[0] + 9.0, 14.0], [-4.5, -3.75, -2.0, 3.75]
    for member, effect, at in [("girder1", "V", [0, 9, 25]), ("girder1", "T", [0, 9]), ("cross3", "M", [1.0])]:
        surface = model.influence(effect, at, load_at, member=member, offset=offsets)
        for (row, column), _ in np.ndenumerate(surface.values[0]):
            solved = model.solve([sw.Point(value=1.0, at=load_at[column], offset=offsets[row])], at, member=member)
            assert_close(surface.values[:, row, column], getattr(solved, effect), 1e-9, 1.0)
        assert_close(
            model.influence(effect, at, load_at, member=member, offset=-2.0).values, surface.values[:, 2], 1e-13
        )
    at_tip, beside = model.influence("V", [0.0, 1e-6], origins[0], offset=-3.75).values
    assert at_tip == pytest.approx(beside)


def test_a_history_and_patches_are_those_of_their_loads():
    model, lorry = deck(skew=0.3), sw.Traffic(axles=[60, 110], spacings=[4.0], wheel_track=2.0, offset=-3.2)
    history = model.history(lorry, "M", 10.0, [7.0, 15.0])
    for front, value in zip([7.0, 15.0], history.values[0], strict=True):
        axles = ((60, front), (110, front - 4))
        wheels = [sw.Point(value=load / 2, at=x, offset=y) for load, x in axles for y in (-4.2, -2.2)]
        assert model.solve(wheels, 10.0).M[0] == pytest.approx(value, rel=1e-11)
    patch = model.solve([sw.Uniform(value=3.0, start=-1.0, end=8.0, offset=-2.0)], 10.0, member="girder2")
    patches = model.solve_patches(3.0, -1.0, 8.0, 10.0, member="girder2", offset=-2.0)
    assert_close([*patches.M[0], *patches.R[0]], [*patch.M, *patch.R], 1e-12)


def test_the_first_mode_of_a_square_deck_is_that_of_one_girder():
    assert deck(mass=3.0).modes(1).frequencies[0] == pytest.approx(np.pi / 2 / 24**2 * np.sqrt(4e6 / 3), rel=1e-9)
    heavy = deck(point_masses=[{"at": 12.0, "mass": 20.0, "girder": 2}])
    flexibility = heavy.influence("w", 12.0, 12.0, member="girder2", offset=-1.25).values.item()
    assert heavy.modes(1).frequencies[0] == pytest.approx(1 / (2 * np.pi * np.sqrt(20 * flexibility)), rel=1e-9)


def test_the_factors_of_a_rigid_deck_are_courbons():
    model = deck(GJ=1e-3, cross_beams={"panels": 6, "EI": 1e13})
    rows = model.distribution(sw.Traffic(axles=[100.0]), 12.0, effects="M").rows
    assert [(row["member"], row["sense"]) for row in rows] == [(f"girder{n}", "max") for n in (1, 2, 3, 4)]
    assert [row["beam"] for row in rows] == pytest.approx([600.0] * 4)
    assert rows[0]["factor"] == pytest.approx(0.25 + 4.5 * 3.75 / 31.25, rel=1e-6)


def test_the_commands_print_surfaces_lanes_factors_and_cross_beams(capsys):
    def printed(*arguments):
        status, out, err = command(capsys, arguments[0], EXAMPLES / "deck.toml", *arguments[1:], "--format", "json")
        assert (status, err) == (0, "")
        return json.loads(out)

    surface = printed("influence", "--at", "9,24", "--load-at", "3,14.5,22", "--offset", "all")
    assert surface["offsets"] == [-5.5, -5, -2.5, 0, 2.5, 5, 5.5]
    assert np.shape(surface["values"]) == (2, 7, 3)
    peak = printed("envelope", "--member", "girder5", "--effects", "M", "--at", "40")["peaks"]["M"]["max"]
    assert peak["lanes"][-1] == {"number": 1, "left": 2.5, "right": 5.5, "factor": 1.0}
    again = sw.load(EXAMPLES / "deck.toml").solve(peak["loads"], peak["x"], side=peak["side"], member="girder5")
    assert again.M[0] == pytest.approx(peak["value"], rel=1e-7)
    assert len(printed("distribution", "--effects", "M", "--at", "40")["rows"]) == 10
    rows = printed("forces", "--case", "dead")["rows"]
    assert [row["member"] for row in rows][4:7] == ["girder5", "cross1", "cross2"]
    assert rows[6]["T"]["max"] in printed("solve", "--member", "cross2")["T"]
    assert rows[6]["T"]["max"] == pytest.approx(max(printed("solve", "--member", "cross2")["T"]), rel=1e-15)


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"girders": [-3.0, 2.0, 1.0]}, r"girders\[2\]: 1 is out of order"),
        ({"girders": [-3.0, 2.0, 2.0]}, r"girders\[2\]: 2 is too near"),
        ({"girders": [0.0]}, "girders: .*roll over"),
        ({"cross_beams": None}, "cross_beams: is required.*roll over"),
        ({"supports": ["free", "pin"]}, "supports: the deck can roll over"),
        ({"supports": ["pin"]}, "supports: has 1 entries"),
        ({"supports": ["pin", {"spring": [1e5, 2e5]}]}, r"supports\[1\].spring: has 2 values.*per girder"),
        ({"EI": [1e6, 2e6]}, "EI: has 2 values.*per girder"),
        ({"skew": 20}, 'skew: is in radians.*"20 deg"'),
        ({"carriageway": [-45.0, 45.0]}, "carriageway: -45 is far outside the girders"),
        ({"carriageway": [4.5, -4.5]}, r"carriageway.*: must be \[left, right\]"),
        ({"footways": [[4.0, 6.0]]}, "footways: .* overlaps"),
        ({"cross_beams": {"panels": 5000, "EI": 1e5}}, "cross_beams.panels: .*the most is 10,000"),
        ({"cross_beams": {"panels": 5, "EI": 1e5, "GJ": 1e-9}}, "cross_beams.GJ: must be 0, or within"),
        ({"steps": [{"from": 1.0, "to": 2.0, "EI": 1e6, "girders": [5]}]}, r"steps\[0\].girders: names girder 5"),
        ({"point_masses": [{"at": 1.0, "mass": 2.0, "girder": 7}]}, r"point_masses\[0\].girder: is 7"),
    ],
)
def test_a_bad_deck_is_refused(keys, message):
    with pytest.raises(sw.InputError, match=message):
        deck(**keys)


@pytest.mark.parametrize(
    ("load", "message"),
    [
        ({"type": "point", "value": 1.0, "at": 25.0}, "at: 25 is off the deck"),
        ({"type": "point", "value": 1.0, "at": 5.0, "offset": 30.0}, "offset: 30 is far outside"),
        ({"type": "point", "value": 1.0, "at": 1.0, "member": "cross1"}, "member: cross1 cannot be loaded by name"),
        ({"type": "couple", "value": 1.0, "at": 1.0}, "member: is required"),
        ({"type": "area", "value": 1.0}, "needs either `across`"),
        ({"type": "area", "value": 1.0, "across": [0.0, 40.0]}, "across: 40 is far outside"),
        ({"type": "area", "value": 1.0, "corners": [[0, 0], [4, 2], [4, 0], [0, 2]]}, "corners: .*0 and 2 cross"),
        ({"type": "line", "value": 1.0, "points": [[0, 0], [40, 2]]}, "points: 40 is off the deck"),
        ({"type": "settlement", "value": 1.0, "at": 3.0}, "at: there is no support at 3"),
    ],
)
def test_a_bad_load_is_refused(load, message):
    with pytest.raises(sw.InputError, match=message):
        deck().solve([load])
