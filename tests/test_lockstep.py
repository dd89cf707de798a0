"""The closed form of one suspended span against the general solver, which shares none of its formulas."""

import numpy as np
import pytest
from support import EXAMPLES, FIELDS, assert_close

import spanwright as sw
from spanwright.systems.suspension.lockstep import in_lockstep

X = np.array([0, 20, 85.5, 171, 171, 230, 300, 342])
SIDES = ["right"] * 3 + ["left"] + ["right"] * 4


def bridge(**keys):
    model = sw.load(EXAMPLES / "hawranek.toml")
    return sw.Model(structure=model.structure.to_dict() | keys)


def patches(count):
    random = np.random.default_rng(5)
    start = random.uniform(0, 342, count)
    end = np.minimum(start + 342 * 10 ** random.uniform(-7, 0.3, count), 342)
    return random.uniform(-1, 8, count), np.array([0, 171, 0, *start[3:]]), np.array([342, 342, 171, *end[3:]])


def left_over(model, given, effects=("M",)):
    system = model.structure.system()
    rows = {name: np.empty((len(given[0]), 1)) for name in effects}
    return len(in_lockstep(system.layout, given, system.sections([85.5], None, None), rows, 1))


@pytest.mark.parametrize("EI", [1e8, 33897360.0, 1e6, 3e4])
@pytest.mark.parametrize("keys", [{}, {"frame": None}], ids=["frame", "plain"])
def test_each_patch_is_its_own_solution(EI, keys):
    model, given = bridge(EI=EI, **keys), patches(40)
    assert left_over(model, given) < 12
    forces = ["H_cable"] if keys else ["H_cable", "H_frame"]
    batch = model.solve_patches(*given, at=X, side=SIDES, effects=[*FIELDS, "R", *forces], threads=2)
    for i, (value, start, end) in enumerate(zip(*given, strict=True)):
        # Under the patch too, so that each field's largest value is seen.
        solution = model.solve([sw.Uniform(value=value, start=start, end=end)], at=[*X, start], side=[*SIDES, "right"])
        for name in FIELDS:
            expected = getattr(solution, name)
            assert_close(getattr(batch, name)[i], expected[:-1], 1e-12, np.abs(expected).max())
        assert_close(batch.R[i], solution.R, 1e-12, np.abs(solution.V).max())
        assert_close([getattr(batch, name)[i] for name in forces], [getattr(solution, name) for name in forces], 1e-12)


@pytest.mark.parametrize(
    "keys", [{"EI": 1e11}, {"EI": 10.0}, {"theory": "elastic"}, {"steps": [{"from": 0, "to": 9, "EI": 1e7}]}]
)
def test_what_the_closed_form_cannot_do_well_goes_to_the_general_loop(keys):
    assert left_over(bridge(**keys), patches(20)) == 20


def test_a_slack_cable_among_good_patches_is_reported():
    batch = bridge(frame=None).solve_patches([2.0, -50.0, 1.0], 0, 342, at=85.5, failures="mask")
    assert list(batch.failures) == [1] and "slack" in batch.failures[1]
    assert list(batch.M.mask[:, 0]) == [False, True, False]
