"""Tapered suspension girders against collocation of Melan's equation with the smooth EI."""

import numpy as np
import pytest
from references.melan import Melan
from support import assert_close
from suspension_bridges import FRAME, PLAIN, bridge

import spanwright as sw

X, HALF = [7.0, 85.5, 150.0, 222.0, 335.0], (2.38, 0, 171)
STEP = 1e-30j  # a derivative by a complex step loses no digits


def parabolic(EI):
    tapers = [{"from": 0, "to": 342, "EI": [4 * EI, 1.5 * EI, 5 * EI]}]
    return tapers, lambda x: EI * (1 + 3 * (2 * x / 342 - 1) ** 2 + x / 342), [57, 114, 171, 228, 285]


GIRDERS = {
    "stiff": parabolic(3e7),
    "soft": parabolic(1e5),
    "haunch": (
        [{"from": 200, "to": 342, "EI": [2e6, 5.4e7], "power": 3}],
        lambda x: np.where(x > 200, 2e6 * (1 + (x - 200) / 71) ** 3, PLAIN["EI"]),
        [200, 271],
    ),
}


def tapered(name):
    tapers, EI, breaks = GIRDERS[name]
    return bridge(PLAIN, tapers=tapers), lambda *loads: Melan(PLAIN, EI, breaks, *loads).effects(X)


@pytest.mark.parametrize("name", GIRDERS)
def test_a_solution_and_a_batch_of_patches(name):
    model, exact = tapered(name)
    found, expected = model.solve([sw.Uniform(value=2.38, end=171)], at=X), exact([HALF])
    batch = model.solve_patches(*HALF, at=X, effects=list(expected))
    for effect, values in expected.items():
        assert_close(getattr(found, effect), values, 1e-10)
        assert_close(getattr(batch, effect)[0], values, 1e-10)


@pytest.mark.parametrize("loaded", [False, True])
@pytest.mark.parametrize("name", GIRDERS)
def test_lines_of_the_dead_load_state_and_tangent_ones(name, loaded):
    (model, exact), load_at = tapered(name), [40.0, 260.0]
    state = [sw.Uniform(value=2.38, end=171)] if loaded else None
    stepped = [exact([HALF] if loaded else [], [(STEP, x)]) for x in load_at]
    for effect in ("M", "w", "p_k"):
        expected = np.transpose([found[effect].imag / STEP.imag for found in stepped])
        assert_close(model.influence(effect, at=X, load_at=load_at, state=state).values, expected, 1e-10)


@pytest.mark.parametrize("name", ["stiff", "haunch"])
def test_an_envelope_is_the_effect_of_a_load_that_none_beside_it_exceeds(name):
    model, exact = tapered(name)
    worst = model.envelope(sw.Traffic(lane=2.38), at=X[3], effects=["M"]).M.governing("max")
    ((value, start, end),) = [(load.value, load.start, load.end) for load in worst.case.loads]
    assert_close(worst.value, exact([(value, start, end)])["M"][3], 1e-10)
    assert all(exact([(value, start + moved, end)])["M"][3] < worst.value for moved in (-0.2, 0.2))


def test_a_taper_lets_a_frame_bear_a_thrust_that_buckles_the_span_s_own_EI():
    keys = PLAIN | {"EI": 1e5, "frame": FRAME | {"dead_thrust": 1592.24 + 200}}
    with pytest.raises(sw.InputError, match="past buckling"):
        bridge(keys)
    level, loads = [{"from": 0, "to": 342, "EI": [3e7, 3e7]}], [sw.Uniform(value=2.38, end=171)]
    assert_close(bridge(keys, tapers=level).solve(loads).M, bridge(keys, EI=3e7).solve(loads).M, 1e-10)
