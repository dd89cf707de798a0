"""Where a load on a deck goes: to the bearings near a skew end, and to the cross beams under it."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import assert_close, quarters

import spanwright as sw

SENSES = {"max": 1, "min": -1}


def model_of(**keys):
    return sw.Model(structure=sw.Deck(**keys))


@st.composite
def deck_keys(draw, skews=(0.0, 0.3, -0.8)):
    girders = np.cumsum([-3.0, *draw(st.lists(quarters(1.5, 4), min_size=1, max_size=3))]).tolist()
    spans = draw(st.lists(quarters(6, 24), min_size=1, max_size=2))
    supports = ["pin"] * (len(spans) + 1)
    if draw(st.booleans()):
        spans, supports = [3.0, *spans, 2.5], ["free", *supports, "free"]
    beams = {"panels": draw(st.integers(1, 3)), "EI": draw(st.sampled_from([1e4, 1e6])), "GJ": 4e4}
    keys = {"spans": spans, "supports": supports, "girders": girders, "skew": draw(st.sampled_from(skews))}
    keys |= {"EI": 3e6, "GJ": 2e5, "steps": [{"from": 1.0, "to": 4.5, "GJ": 5e5}], "cross_beams": beams}
    return keys | {"carriageway": [girders[0] - 1.25, girders[-1] + 0.75]}


def reactions(model, loads):
    return np.array([model.solve(loads, [], member=f"girder{n + 1}").R for n in range(len(model.structure.girders))])


@given(deck_keys(), quarters(0, 1), quarters(0, 1))
def test_the_bearings_carry_all_that_stands_on_the_deck_and_nothing_else(keys, along, across):
    model, length, skew = model_of(**keys), sum(keys["spans"]), np.tan(keys["skew"])
    left, right = keys["carriageway"]
    y, corners = left + across * (right - left), [(0, left), (length, left), (length, right), (0, right)]
    plan = [(x + skew * at, at) for x, at in corners]
    cases = [
        (sw.Point(value=7.0, at=skew * y + along * length, offset=y), 7.0, y),
        (sw.Area(value=2.0, corners=plan), 2 * length * (right - left), (left + right) / 2),
        (sw.Area(value=2.0, across=(left, right)), 2 * length * (right - left), (left + right) / 2),
        (sw.Linear(values=(1.0, 5.0), offset=y), 3 * length, y),
        (sw.Line(value=3.0, points=[plan[0], plan[3]]), 3 * (right - left) / np.cos(keys["skew"]), (left + right) / 2),
        (
            sw.Line(value=3.0, points=[plan[0], plan[2]]),
            3 * np.hypot(*np.subtract(plan[2], plan[0])),
            (left + right) / 2,
        ),
    ]
    if skew:
        y = keys["girders"][0] + 0.5
        cases += [(sw.Point(value=7.0, at=skew * y + beyond, offset=y), 0.0, y) for beyond in (-0.1, length + 0.1)]
    held = np.cumsum([0, *keys["spans"]])[[support == "pin" for support in keys["supports"]]]
    for load, force, centre in cases:
        R = reactions(model, [load])
        assert_close([R.sum() + 1, R.sum(axis=1) @ keys["girders"] + 1], [force + 1, force * centre + 1], 1e-9)
        if keys["supports"][0] == "free" and isinstance(load, sw.Point | sw.Area):  # The moment along is kept too.
            x = load.at if isinstance(load, sw.Point) else length / 2 + skew * centre
            assert (R * np.add.outer(skew * np.array(keys["girders"]), held)).sum() == pytest.approx(
                force * x, abs=1e-7
            )


def places_of_note(keys):
    """Loads on the deck's ends and beside them, on supports, on a step's edge and on cross beams."""
    length, skew = sum(keys["spans"]), np.tan(keys["skew"])
    stations = [*np.cumsum([0, *keys["spans"]]), 0.2, 1.0, 4.5, length - 0.3, *([-0.1, length + 0.1] if skew else [])]
    offsets = [*keys["carriageway"], *keys["girders"][:2], keys["girders"][0] + 0.75]
    return [(station + skew * y, y) for station in stations for y in offsets]


@given(deck_keys(), st.sampled_from(["girder1", "girder2", "cross1", "cross2"]), st.sampled_from(["left", "right"]))
def test_a_surface_is_what_solve_gives(keys, member, side):
    model, is_girder = model_of(**keys), member.startswith("girder")
    bay = (keys["girders"][1] - keys["girders"][0]) / np.cos(keys["skew"])
    at = [0.0, 1.0, keys["spans"][0], sum(keys["spans"])] if is_girder else [0.0, 0.75 / np.cos(keys["skew"]), bay]
    for x, y in places_of_note(keys)[:: 1 + is_girder]:
        solved = model.solve([sw.Point(value=1.0, at=x, offset=y)], at, side=side, member=member)
        for effect in ("M", "V", "T", "R") if is_girder else ("M", "V"):
            line = model.influence(
                effect, None if effect == "R" else at, x, side=None if effect == "R" else side, member=member, offset=y
            )
            assert line.values[:, 0] == pytest.approx(getattr(solved, effect), abs=1e-9), (effect, x, y)


@given(deck_keys())
def test_a_mirrored_deck_gives_mirrored_results(keys):
    def mirror(ys):
        return [-y for y in reversed(ys)]

    other = keys | {
        "girders": mirror(keys["girders"]),
        "carriageway": mirror(keys["carriageway"]),
        "skew": -keys["skew"],
    }
    (one, two), last = (model_of(**keys), model_of(**other)), f"girder{len(keys['girders'])}"
    across = (keys["girders"][-1] - keys["girders"][0]) / np.cos(keys["skew"])
    for effect, members, at in (("R", ("girder1", last), (0, 0)), ("M", ("cross2",) * 2, (0.7, across - 0.7))):
        first, second = (
            getattr(model.envelope(sw.Traffic(model="LM1"), x, effects=effect, member=member), effect)
            for model, member, x in zip((one, two), members, at, strict=True)
        )
        assert_close([first.max, first.min], [second.max, second.min], 1e-6)


HALF_THROUGH = {"spans": [20.0], "girders": [-2.5, 2.5], "EI": 2e7, "GJ": 1e-2, "cross_beams": {"panels": 5, "EI": 4e5}}


def test_a_cross_beam_carries_its_wheels_as_a_simple_beam():
    model, axle = model_of(**HALF_THROUGH), sw.Traffic(axles=[250.0], wheel_track=1.5, offset=0.0)
    found = model.envelope(axle, [0.5, 2.5], effects=["M", "V"], member="cross3")
    assert_close([*found.M.max, found.V.max[0], found.peaks.M.max.value], [62.5, 218.75, 125.0, 218.75], 1e-6)
    assert model.history(axle, "M", 2.5, [6.0, 8.0, 13.0], member="cross3").values[0] == pytest.approx(
        [109.375, 218.75, 0], abs=1e-3
    )
    rows = model.forces(axle).rows
    assert max(row["M"]["max"] for row in rows if row["member"] == "cross1") == pytest.approx(218.75, rel=1e-6)


@pytest.mark.parametrize("skew", [0.0, 0.6])
@pytest.mark.parametrize(("member", "breadth"), [("cross1", 2.0), ("cross3", 4.0), ("cross6", 2.0), ("strip2", 2.5)])
def test_a_cross_member_takes_the_pressure_on_half_of_each_panel_beside_it(skew, member, breadth):
    keys = HALF_THROUGH | {"skew": skew, "cross_beams": {"panels": 5, "EI": 1e-3}, "slab": {"panels": 8, "EI": 1e-3}}
    span, q = 5 / np.cos(skew), 10 * breadth * np.cos(skew)
    found = model_of(**keys).solve([sw.Area(value=10.0, across=(-2.5, 2.5))], [0.0, span / 2], member=member)
    assert_close([found.V[0], found.M[1], found.peaks.M.max.value], [q * span / 2, *[q * span**2 / 8] * 2], 1e-3)


def test_lines_in_plan_load_a_cross_beam_as_their_points_do():
    keys = HALF_THROUGH | {"skew": 0.5, "girders": [-2.5, 0.5, 2.5], "GJ": 3e5}
    t, model, at = (np.arange(400) + 0.5) / 400, model_of(**keys), [0.0, 1.0, 2.5, 4.0]
    cases = [
        (sw.Line(value=2.0, points=[(4.0, -3.0), (12.0, 3.0)]), 4 + 8 * t, -3 + 6 * t, 20.0 + 0 * t),
        (sw.Linear(values=(1.0, 4.0), start=3.0, end=11.0, offset=-1.0), 3 + 8 * t, -1 + 0 * t, 8 * (1 + 3 * t)),
    ]
    for load, *points in cases:
        stepped = [sw.Point(value=P / 400, at=x, offset=y) for x, y, P in zip(*points, strict=True)]
        exact, near = (model.solve(loads, at, member="cross3") for loads in ([load], stepped))
        assert_close(exact.M, near.M, 1e-4)
        assert_close(exact.V, near.V, 1e-2)


def test_diaphragms_carry_no_wheel_and_the_girders_do_not_notice():
    keys = HALF_THROUGH | {"GJ": 4e5, "skew": 0.2}
    loaded, idle = model_of(**keys), model_of(**keys | {"cross_beams": keys["cross_beams"] | {"loaded": False}})
    wheel, middle = [sw.Point(value=100.0, at=8.0, offset=0.0)], 2.5 / np.cos(0.2)
    assert (loaded.solve(wheel, member="girder1").M == idle.solve(wheel, member="girder1").M).all()
    moments = [model.solve(wheel, middle, member="cross3").M[0] for model in (loaded, idle)]
    assert moments[0] - moments[1] == pytest.approx(100 * middle / 2)


@given(
    deck_keys(skews=(0.0, 0.3, -0.8, 1.0)),
    st.sampled_from(
        [("girder2", "R"), ("girder1", "V"), ("girder2", "M"), ("cross1", "M"), ("cross2", "V"), ("cross2", "M")]
    ),
    quarters(0, 1.5),
    st.sampled_from([{}, {"lane": 12.0}, {"lane": 12.0, "loaded_width": 2.0}, {"wheel_ratio": 1.5}]),
)
def test_no_offset_near_a_skew_end_or_on_a_cross_beam_beats_the_search(keys, asked, at, more):
    (member, effect), model, (left, right) = asked, model_of(**keys), keys["carriageway"]
    lorry = {"axles": [60.0, 110.0, 90.0], "spacings": [2.75, 1.25], "wheel_track": 2.0} | more

    def envelope(**place):
        return getattr(model.envelope(sw.Traffic(**lorry, **place), at, effects=effect, member=member), effect)

    found, tried = envelope(), [envelope(offset=y) for y in np.linspace(left + 1, right - 1, 17)]
    size = max(found.max.max(), -found.min.min())
    for sense, sign in SENSES.items():
        best = np.max([sign * getattr(other, sense) for other in tried], axis=0)
        assert (best <= sign * getattr(found, sense) + 1e-6 * size).all()
        worst = found.governing(sense, 0)
        solved = getattr(model.solve(worst.case, worst.x, side=worst.side, member=member), effect)[0]
        are_areas_curved = keys["skew"] and member.startswith("cross") and "loaded_width" in more
        assert solved == pytest.approx(worst.value, abs=(1e-4 if are_areas_curved else 1e-6) * size)


def test_each_girder_may_have_its_own_mass():
    keys = {
        "spans": [12.0],
        "girders": [0.0, 3.0],
        "EI": [2e6, 3e6],
        "GJ": 1e3,
        "cross_beams": {"panels": 1, "EI": 1e-2},
    }
    found = model_of(**keys, girder_mass=[4.0, 2.0]).modes(2).frequencies
    assert_close(found, np.pi / 2 / 12**2 * np.sqrt([2e6 / 4, 3e6 / 2]), 1e-6)
    for wrong, message in (
        ({"girder_mass": [1.0] * 3}, "girder_mass: has 3"),
        ({"girder_mass": 1.0, "mass": 1.0}, "one of"),
    ):
        with pytest.raises(sw.InputError, match=message):
            model_of(**keys, **wrong)


def test_at_a_pier_a_distribution_factor_is_that_of_the_worse_side():
    model, axle = model_of(**HALF_THROUGH | {"spans": [20.0, 20.0]}), sw.Traffic(axles=[100.0], offset=-1.25)
    rows = model.distribution(axle, 20.0, effects="V", member="girder1").rows
    assert [(row["sense"], row["side"]) for row in rows] == [("max", "right"), ("min", "left")]
    assert [row["girder"] for row in rows] == pytest.approx([75.0, -75.0])


def test_the_search_goes_on_from_a_sample_that_beats_its_bound():
    """The worst place has one wheel on the skew tip, and another axle over the cross beam."""
    keys = {
        "spans": [3.0, 21.0, 30.5],
        "supports": ["free", "pin", "pin", "pin"],
        "girders": [-3.0, -0.81],
        "skew": -0.7,
    }
    keys |= {"EI": 3e6, "GJ": 1e4, "cross_beams": {"panels": 5, "EI": 1e6, "GJ": 4e4}, "carriageway": [-3.905, 0.13]}
    model, tandem = model_of(**keys), {"axles": [150.0, 150.0], "spacings": [1.2], "wheel_track": 2.0}
    found, *tried = (
        model.envelope(sw.Traffic(**tandem, offset=y), 0.0, effects="M", member="cross2").M.min[0]
        for y in (None, *np.arange(-2.9, -2.6, 0.005).tolist())
    )
    assert 1.005 * min(tried) < found <= min(tried)


def test_a_tendon_in_every_girder_is_in_no_cross_beam():
    found = model_of(**HALF_THROUGH).solve([sw.Tendon(value=1e3, eccentricities=(0.0, 0.5, 0.0))], member="cross3")
    assert not found.M_primary.any() and (found.M_secondary == found.M).all()
