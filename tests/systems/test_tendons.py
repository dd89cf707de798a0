"""Tendons, against the force method and against their own moment about the axis."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.integrate import quad
from scipy.interpolate import BarycentricInterpolator
from support import assert_close, beam, quarters

import spanwright as sw


def course(values, start, end):
    through = BarycentricInterpolator(np.linspace(start, end, len(values)), values) if len(values) > 1 else None
    return lambda x: (start < x < end) * (float(through(x)) if through else values[0])


@given(
    st.lists(quarters(-1, 1), min_size=1, max_size=6),
    st.lists(quarters(800, 1000), min_size=1, max_size=3),
    quarters(0, 15),
    quarters(22, 38),
    st.sampled_from([None, 4e5]),
)
def test_the_secondary_moment_closes_the_kink_over_a_pier(eccentricities, forces, start, end, GA):
    model = beam([20.0, 18.0], [7e5, 9e5], GA=GA)
    tendon = sw.Tendon(value=forces, eccentricities=eccentricities, start=start, end=end)
    e, P = course(eccentricities, start, end), course(forces, start, end)

    def unit(x):
        return np.interp(x, [0, 20, 38], [0, 1, 0])

    def work(moment):
        return quad(lambda x: moment(x) * unit(x) / (7e5 if x < 20 else 9e5), 0, 38, points=[start, 20, end])[0]

    # With shear strain, V = dM/dx works too. Between the anchors' couples, the tendon's own adds up to its moment.
    inside = [start + 1e-9, 20.0, end - 1e-9]
    own = np.diff([-P(x) * e(x) for x in inside]) @ [1 / 20, -1 / 18] / GA if GA else 0.0
    redundant = -(work(lambda x: -P(x) * e(x)) + own) / (work(unit) + ((1 / 20 + 1 / 18) / GA if GA else 0.0))
    at = np.array([3.1, 16.3, 20.0, 21.7, 37.9])
    solution = model.solve([tendon, sw.Uniform(value=5.0)], at)
    assert_close(solution.M_primary, [-P(x) * e(x) for x in at], 1e-11, 1.0)
    assert_close(solution.M_secondary, redundant * unit(at), 1e-8, 1000.0)
    assert_close(
        solution.M - solution.M_primary - solution.M_secondary, model.solve([sw.Uniform(value=5.0)], at).M, 1e-10
    )


def test_a_parabola_lifts_a_simple_span_evenly_and_its_anchors_are_sections():
    solution = beam([20.0], 1e6).solve([sw.Tendon(value=1000.0, eccentricities=[0.0, 0.5, 0.0])], 10.0)
    assert solution.w[0] == pytest.approx(-5 * (8 * 1000 * 0.5 / 400) * 20**4 / 384e6, rel=1e-12)
    assert_close([*solution.R, *solution.M_secondary], 0.0, 1e-12, 500.0)
    short = beam([20.0]).solve([sw.Tendon(value=10.0, eccentricities=[0.2], start=3.3, end=7.7)])
    assert short.M[short.x == 3.3].round(9).tolist() == [0.0, -2.0]
    assert [column.name for column in short.tables()[0].columns][-2:] == ["M_primary", "M_secondary"]


@pytest.mark.parametrize("ECw", [None, 3e6])
def test_a_curved_cantilever_takes_its_tendon_without_torque(ECw):
    girder = sw.Curved(spans=[15, 10], radius=[30, -20], EI=1e7, GJ=4e6, ECw=ECw, supports=["fixed", "free", "free"])
    tendon = sw.Tendon(value=[900.0, 800.0], eccentricities=[-0.6, -0.1, 0.2], start=2.0, end=22.0)
    solution = sw.Model(structure=girder).solve([tendon], [1.0, 5.0, 15.0, 20.0])
    assert solution.M_primary[1] == pytest.approx(885 * 0.429)
    assert_close([solution.M_secondary, solution.T], 0.0, 1e-10, 500.0)


def test_a_tendon_in_every_girder_bends_a_deck_as_one_beam():
    keys, tendon = {"spans": [20.0, 18.0], "EI": 7e5}, sw.Tendon(value=900.0, eccentricities=[0.1, 0.4, -0.3], end=26.0)
    deck = sw.Model(structure=sw.Deck(**keys, girders=[0, 2, 5], GJ=1e5, cross_beams={"panels": 3, "EI": 1e5}))
    found, expected = deck.solve([tendon], [8.0, 20.0], member="girder2"), beam(**keys).solve([tendon], [8.0, 20.0])
    assert_close([found.M, found.M_secondary], [expected.M, expected.M_secondary], 1e-11)
    beside = deck.solve([tendon.model_copy(update={"member": "girder1"})], [8.0, 20.0], member="girder2")
    assert not beside.M_primary.any()
    assert_close(beside.M_secondary, beside.M, 1e-12)


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"value": -5.0}, "value: is the tendon's tension"),
        ({"value": [5.0] * 6, "eccentricities": [0.1] * 7}, "eccentricities: are 13 with the forces"),
        ({"eccentricities": []}, "eccentricities: must have at least 1"),
        ({"from": 4.0, "to": 4.0}, "to: must be greater"),
        ({"to": 14.0}, "to: 14 is off the bridge"),
    ],
)
def test_a_bad_tendon_is_refused(keys, message):
    with pytest.raises(sw.InputError, match=message):
        beam([10.0]).solve([{"type": "tendon", "value": 5.0, "eccentricities": [0.1]} | keys])


@pytest.mark.parametrize("kind", ["moment", "shear"])
@pytest.mark.parametrize("keys", [{}, {"GA": 4e5}, {"type": "curved", "radius": 60.0, "GJ": 4e5, "ECw": 1e6}])
@pytest.mark.parametrize(("start", "end"), [(0.0, 12.0), (12.0, 20.0)])
def test_a_tendon_that_is_anchored_at_a_release_stays_on_its_own_side(kind, keys, start, end):
    """The girder is statically determinate in bending, so the tendon's own moment is all that it has."""
    keys = {"type": "beam", "spans": [20.0], "EI": 1e6, "hinges": [{"at": 12.0, "type": kind}]} | keys
    model = sw.Model.from_dict({"structure": keys | {"supports": ["fixed", "pin"]}})
    tendon = sw.Tendon(value=1000.0, eccentricities=[0.3, 0.6, 0.3], start=start, end=end)
    solution = model.solve([tendon], [6.0, 12.0, 12.0, 16.0], side=["left", "left", "right", "right"])
    assert_close(solution.M, [-600, -300, 0, 0] if end == 12 else [0, 0, -300, -600], 1e-10)
    assert_close([*solution.M_secondary, *solution.R], 0.0, 1e-10, 600.0)
