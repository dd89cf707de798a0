"""A frame of the linear theory refuses loads past buckling, and no others."""

from math import pi

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import spanwright as sw

EULER = pi**2 * 1e5 / (4 * 10**2)  # of a pier that is free at its head
PAST = r"past buckling: its critical load factor is 0\.990099.*check_buckling = false"


def pier(cases=(), **keys):
    member = {"name": "pier", "nodes": ["A", "B"], "EI": 1e5, "EA": 1e7} | keys.pop("member", {})
    frame = {"nodes": {"A": [0, 0], "B": [0, 10]}, "supports": {"A": "fixed"}, "members": [member]}
    return sw.Model(structure=sw.PlaneFrame(**frame | keys), cases=cases)


def on_head(share, name="case"):
    return sw.Case(name=name, loads=[sw.Nodal(node="B", down=share * EULER)])


def viaduct(spans=1, EI=1e5):
    """Simple spans on free-standing piers, which sway together."""
    nodes = {f"{level}{i}": [20.0 * i, y] for i in range(spans + 1) for level, y in (("F", 0), ("H", 10))}
    heads = [f"H{i}" for i in range(spans + 1)]
    members = [{"name": f"pier{i}", "nodes": [f"F{i}", f"H{i}"], "EI": EI} for i in range(spans + 1)]
    members.append({"name": "deck", "nodes": heads, "EA": 1e12})
    supports = {f"F{i}": "fixed" for i in range(spans + 1)}
    return sw.Model(structure=sw.PlaneFrame(nodes=nodes, members=members, supports=supports, deck="deck"))


@pytest.mark.parametrize("analysis", [sw.Model.solve, sw.Model.forces])
def test_a_pier_bears_all_below_euler_s_load(analysis):
    analysis(pier(), on_head(0.99))
    with pytest.raises(sw.InputError, match=PAST):
        analysis(pier(), on_head(1.01))


def test_relative_stiffnesses_need_the_key():
    slender = {"EI": 1e-6}
    with pytest.raises(sw.InputError, match="critical load factor is 1e-11"):
        pier(member=slender).solve(on_head(1))
    assert pier(member=slender, check_buckling=False).solve(on_head(1)).N[0] == pytest.approx(-EULER)
    assert pier(member=slender).solve(on_head(-1)).N[0] == pytest.approx(EULER)
    with pytest.raises(sw.InputError, match="check_buckling: cannot be false"):
        pier(check_buckling=False, theory="large-displacement")


def test_the_cases_of_a_combination_count_together():
    model = pier([on_head(0.505, "a"), on_head(0.505, "b"), on_head(2, "heavy"), on_head(-1.5, "lift")])
    with pytest.raises(sw.InputError, match=PAST):
        model.envelope(sw.Combination(terms=[sw.Term(case="a"), sw.Term(case="b")]))
    relieved = model.envelope(sw.Combination(terms=[sw.Term(case="heavy"), sw.Term(case="lift")]))
    assert relieved.N.min[0] == pytest.approx(-0.5 * EULER)


def test_a_bar_that_leans_on_a_spring_buckles_at_its_stiffness_times_its_length():
    supports = {"A": "pin", "B": {"type": "free", "horizontal_spring": EULER / 10}}
    model = pier(member={"EI": None}, supports=supports)
    model.solve(on_head(0.99))
    with pytest.raises(sw.InputError, match=PAST):
        model.solve(on_head(1.01))


def test_initial_forces_that_buckle_it_end_every_analysis():
    def guyed(share):
        nodes = {"A": [0, 0], "B": [0, 10], "L": [-10, 0], "R": [10, 0]}
        force = share * 4 * EULER / 2**0.5
        stays = [{"name": end, "nodes": [end, "B"], "EA": 1e7, "initial_force": force} for end in "LR"]
        members = [{"name": "mast", "nodes": ["A", "B"], "EI": 1e5}, *stays]
        return sw.Model(
            structure=sw.PlaneFrame(nodes=nodes, members=members, supports=dict.fromkeys("ALR", "pin"), deck="L")
        )

    guyed(0.99).influence("N", at=5)
    with pytest.raises(sw.InputError, match=r"buckles under its dead load alone.*check_buckling"):
        guyed(1.01).influence("N", at=5)
    with pytest.raises(sw.InputError, match="past buckling"):
        guyed(0.99).solve(on_head(0.1))


def test_a_lane_counts_where_it_sways_all_piers_at_once():
    model = viaduct(4)
    critical = model.stability(case=[sw.Uniform(value=1)]).load_factor
    assert critical == pytest.approx(5 * EULER / 80, rel=0.01)
    model.envelope(sw.Traffic(lane=0.99 * critical), effects="w")
    with pytest.raises(sw.InputError, match=PAST):
        model.envelope(sw.Traffic(lane=1.01 * critical), effects="w")


def test_a_vehicle_counts_only_where_it_stands():
    model = viaduct(2)
    critical = model.stability(case=[sw.Point(value=1, at=20)]).load_factor
    model.history(sw.Traffic(axles=[0.99 * critical]), "w", at=10)
    with pytest.raises(sw.InputError, match=PAST):
        model.history(sw.Traffic(axles=[1.01 * critical]), "w", at=10)


@given(st.integers(0, 10**6))
def test_solve_refuses_just_what_stability_finds_past_buckling(seed):
    draw = np.random.default_rng(seed).uniform
    nodes = {"A": [0, 0], "B": [draw(-2, 2), 8], "C": [12, draw(7, 11)], "D": [draw(11, 14), 0]}
    taper = {"from": 1, "to": 6, "EI": [2e5, draw(2e4, 2e5)]}
    members = [
        {"name": "left", "nodes": ["A", "B"], "EI": 1e5, "GA": 10 ** draw(4, 7), "tapers": [taper]},
        {"name": "deck", "nodes": ["B", "C"], "EI": 10 ** draw(4, 6), "EA": 1e7},
        {"name": "right", "nodes": ["D", "C"], "EA": 1e7} | ({"EI": 5e4} if seed % 2 else {}),
    ]
    frame = sw.PlaneFrame(nodes=nodes, members=members, supports={"A": "fixed", "D": "pin"}, deck="deck")
    model, (lane, point, wind) = sw.Model(structure=frame), draw(0.1, 1, 3)

    def loads(factor):
        on_pier = sw.Point(value=10 * factor * point, at=3, member="left")
        return [sw.Uniform(value=factor * lane), on_pier, sw.Nodal(node="B", forward=factor * wind)]

    critical = model.stability(case=loads(1)).load_factor
    model.solve(loads(0.999 * critical))
    with pytest.raises(sw.InputError, match="past buckling"):
        model.solve(loads(1.001 * critical))


def test_the_coarse_bound_of_a_large_frame_is_beyond_the_envelope():
    model, traffic = viaduct(80), sw.Traffic(axles=[300, 200], spacings=[3], lane=10)
    system = model.structure.described()
    places = system.buckling_check.places(system, ())
    for pier_number, reach in enumerate(system.buckling_check.reach(system, places, 500, 10)[1:4]):
        assert reach.min() > -model.envelope(traffic, member=f"pier{pier_number}", effects="N").N.min.min()
    critical = model.stability(case=[sw.Uniform(value=1)]).load_factor
    with pytest.raises(sw.InputError, match="past buckling"):
        model.envelope(sw.Traffic(lane=1.01 * critical), at=10, effects="w")
