"""The evaluator against many-digit arithmetic, over the whole range of N and k."""

import numpy as np
import pytest
from hypothesis import example, given
from hypothesis import strategies as st
from references.shooting import Reference
from support import FIELDS, assert_close, beams

import spanwright as sw

LENGTH, EI = 10.0, 3.0
LOADS = {
    "patch": [sw.Uniform(value=1.0, start=2.0, end=6.5)],
    "mixed": [
        sw.Linear(values=(1.0, -3.0), start=0.5, end=7.0),
        sw.Polynomial(coefficients=[0.3, -0.2, 0.1, 0.02, -0.004], start=3.0),
        sw.Point(value=2.0, at=8.25),
    ],
    "degree ten": [sw.Polynomial(coefficients=[(-1) ** n / 9.0**n for n in range(11)], start=1.0)],
    "couple": [sw.Couple(value=2.0, at=4.0)],
    "imposed": [
        sw.Kink(value=0.01, at=3.0),
        sw.Curvature(value=0.002, start=5.0, end=8.0),
        sw.Settlement(value=0.1, at=0),
    ],
}
SUPPORTS = [("pin", "pin"), ("fixed", "free"), ("fixed", {"spring": 5.0})]
# Either side of where the forms change over, for the whole span and for its loaded parts.
REACHES = [0, 1e-8, 1e-3, 0.5, 3.999999, 4.000001, 8.88, 8.9, 25, 100, 800, 1e4]


def sections(reference, rate):
    """Dense enough beside each cut to see the largest values of its layers."""
    near = np.array([0, 0.3, 0.8, 1.5, 3, 10, 45]) / max(rate, 1)
    x = np.add.outer(reference.cuts, [*-near, *near]).ravel()
    return np.unique([*x[(x > 1e-9) & (x < reference.cuts[-1] - 1e-9)], *np.linspace(0, reference.cuts[-1], 12)])


def compare(beam, loads, tolerance, rate=0.0):
    reference = Reference(beam, loads)
    x = sections(reference, rate)
    solution = sw.Model(structure=beam).solve(loads, at=x)
    expected = {name: reference.field(name, x) for name in FIELDS} | {"R": reference.reactions()}
    # Where statics makes a field vanish, it has no largest value of its own.
    length, stiffness = reference.cuts[-1], min(beam.EI)
    moment = max(np.abs(expected["M"]).max(), stiffness * np.abs(expected["slope"]).max() / length)
    floors = {"M": moment, "V": moment / length, "R": max(moment / length, np.abs(expected["V"]).max())}
    for name, values in expected.items():
        vanishes = np.abs(values).max(initial=0) < 1e-3 * floors.get(name, 0)
        assert_close(getattr(solution, name), values, tolerance, floors[name] if vanishes else 0)


@pytest.mark.parametrize("loads", LOADS)
@pytest.mark.parametrize("reach", REACHES)
@pytest.mark.parametrize("key", ["axial_force", "foundation"])
def test_tension_or_foundation(key, reach, loads):
    rate = reach / LENGTH
    for supports in SUPPORTS:
        beam = sw.Beam(
            spans=[LENGTH], EI=EI, supports=supports, **{key: EI * rate ** (2 if key == "axial_force" else 4)}
        )
        compare(beam, LOADS[loads], 1e-12, rate)


@pytest.mark.parametrize("loads", LOADS)
@pytest.mark.parametrize(("N", "k"), [(-1e-9, 0), (-0.05, 0), (-0.29, 0), (0, -1e-9), (0, -0.028)])
def test_compression_or_toppling(N, k, loads):
    compare(sw.Beam(spans=[LENGTH], EI=EI, axial_force=N, foundation=k), LOADS[loads], 1e-12)


@pytest.mark.parametrize("reach", [0.1, 3, 40, 1e4])
@pytest.mark.parametrize("ratio", [1e-20, 1e-8, -1e-9, 0.2, 0.25 - 1e-9, 0.25, 0.25 + 1e-9, 0.999, 1.001, 30])
def test_both_set(reach, ratio):
    """`ratio` is k EI / N**2. The roots coincide at a quarter."""
    rate = reach / LENGTH
    beam = sw.Beam(spans=[LENGTH], EI=EI, axial_force=EI * rate**2, foundation=ratio * EI * rate**4)
    for loads in ("mixed", "imposed"):
        compare(beam, LOADS[loads], 1e-10, rate)


@pytest.mark.parametrize("reach", [3, 40, 1000])
@pytest.mark.parametrize("ratio", [0.26, 0.9, 1.1])
def test_compression_on_a_foundation(reach, ratio):
    rate = reach / LENGTH
    beam = sw.Beam(spans=[LENGTH], EI=EI, axial_force=-EI * rate**2, foundation=ratio * EI * rate**4)
    compare(beam, LOADS["mixed"], 1e-10, rate)


@given(beams())
def test_any_beam(beam):
    length = sum(beam.spans)
    loads = [
        sw.Linear(values=(3.0, 1.0), start=0.1 * length, end=0.9 * length),
        sw.Uniform(value=-2.0, end=0.45 * length),
        sw.Point(value=7.0, at=beam.spans[0]),
        sw.Point(value=4.0, at=length),
        sw.Couple(value=9.0, at=0.3 * length),
        sw.Settlement(value=0.01, at=length),
    ]
    compare(beam, loads, 1e-11)


@pytest.mark.parametrize("N", [0.0, 5.0, 3e6])
@pytest.mark.parametrize(
    "keys",
    [
        {"spans": [4.0, 1e-5, 6.0], "supports": ["pin", "free", "free", "pin"], "EI": [3.0, 1.0, 2.0]},
        {"spans": [4.0, 1e-5, 6.0], "supports": ["pin", {"spring": 9.0}, "pin", "fixed"], "EI": 3.0},
        {"spans": [4.0, 1e-5, 6.0], "EI": 3.0},
        {"spans": [10.0], "EI": 3.0, "steps": [{"from": 4.0, "to": 4.00001, "EI": 0.5}]},
        {"spans": [4.0, 6.0], "EI": 3.0, "hinges": [4.00001]},
    ],
)
def test_a_millionth_of_the_span_does_no_harm(keys, N):
    beam = sw.Beam(axial_force=N, **keys)
    compare(beam, [*LOADS["mixed"], sw.Uniform(value=1e5, start=1.0, end=1.00001)], 1e-10, np.sqrt(N / 3))


@given(
    st.lists(st.integers(-11, 3).map(lambda n: 3.3**n), min_size=1, max_size=4),
    st.lists(st.sampled_from(["pin", "pin", "pin", "free", "fixed", {"spring": 4e10}]), min_size=4, max_size=4),
    st.sampled_from([0.0, 30.0]),
)
@example([2e-4, 1e-4], ["pin"] * 4, 0.0)
@example([2.4e-4, 5.6e-5, 1.4e-4], [{"spring": 4e10}, "free", "pin", "pin"], 0.0)
def test_very_short_spans_between_supports(spans, supports, N):
    beam = sw.Beam(
        spans=[0.01, 20.0, *spans], EI=1.0, axial_force=N, supports=["pin", "pin", *supports, "pin"][: len(spans) + 3]
    )
    loads = [sw.Uniform(value=1.0)]
    reference = Reference(beam, loads)
    x = [0.0, 10.0, *reference.ends[1:-1]]
    solution = sw.Model(structure=beam).solve(loads, at=x)
    assert_close(solution.M, reference.field("M", x), 1e-12)
    assert_close(solution.R, reference.reactions(), 1e-12)


@pytest.mark.parametrize("offset", [-1e-9, -1e-12, -1e-15, 0, 1e-15, 1e-12, 1e-9])
def test_a_load_a_rounding_error_from_a_support(offset):
    loads = [sw.Point(value=5.0, at=4.0 + offset), sw.Uniform(value=1.0, start=4.0 + offset)]
    beam, x = sw.Beam(spans=[4.0, 6.0], EI=EI, axial_force=2.0), [0, 1, 3.9, 4.1, 7, 10]
    reference, solution = Reference(beam, loads), sw.Model(structure=beam).solve(loads, at=x)
    for name in FIELDS:
        assert_close(getattr(solution, name), reference.field(name, x), 1e-12)
    assert_close(solution.R, reference.reactions(), 1e-12)


@pytest.mark.parametrize("reach", [0, 1e-3, 3.9, 4.1, 30, 800, 1e4])
@pytest.mark.parametrize("key", ["axial_force", "foundation"])
def test_influence_lines(key, reach):
    rate, section = reach / LENGTH, 3.7
    beam = sw.Beam(spans=[LENGTH, 6.0], EI=EI, **{key: EI * rate ** (2 if key == "axial_force" else 4)})
    near = np.array([1e-3, 0.8, 5]) / max(rate, 2)
    load_at = [0.3, *(section - near), *(section + near), *(LENGTH - near), 13.0]
    references = [Reference(beam, [sw.Point(value=1.0, at=x)]) for x in load_at]
    for name in FIELDS:
        expected = np.transpose([reference.field(name, [section, LENGTH]) for reference in references])
        assert_close(sw.Model(structure=beam).influence(name, [section, LENGTH], load_at).values, expected, 1e-12)
    expected = np.transpose([reference.reactions() for reference in references])
    assert_close(sw.Model(structure=beam).influence("R", load_at=load_at).values, expected, 1e-12)


@pytest.mark.parametrize(("force", "length"), [(1e3, 1e3), (1e-3, 1e-3), (1e12, 1e-6)])
def test_units_cost_no_digits(force, length):
    beam = sw.Beam(
        spans=[4 * length, 1e-4 * length, 6 * length],
        EI=EI * force * length**2,
        axial_force=7 * force,
        supports=["fixed", "free", {"spring": 2 * force / length}, "pin"],
    )
    compare(beam, [sw.Uniform(value=force / length, start=length), sw.Point(value=force, at=2 * length)], 1e-12)
