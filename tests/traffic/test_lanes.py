"""Lanes across a deck, against placements that are sampled or stepped through."""

from itertools import permutations

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import assert_close, beam, quarters

import spanwright as sw

FOOT, KIP = 0.3048, 4.4482216152605
SENSES = {"max": 1, "min": -1}


def deck(**keys):
    usual = {"spans": [14.0, 18.0], "girders": [-4.5, -1.0, 1.5, 4.0], "skew": 0.3, "EI": 3e6, "GJ": 2e5}
    usual |= {"cross_beams": {"panels": 3, "EI": 1e5, "GJ": 4e4}, "carriageway": [-5.4, 5.1]}
    return sw.Model(structure=sw.Deck(**(usual | keys)))


@st.composite
def decks(draw):
    spacings = draw(st.lists(quarters(1.5, 4), min_size=2, max_size=4))
    girders = np.cumsum([-3.0, *spacings])
    beams = {"panels": draw(st.integers(1, 4)), "EI": draw(st.sampled_from([1e4, 3e5, 1e7]))}
    return deck(
        spans=draw(st.lists(quarters(8, 30), min_size=1, max_size=2)),
        girders=girders,
        skew=draw(st.sampled_from([0.0, 0.2, -0.7])),
        GJ=draw(st.sampled_from([1e4, 1e6])),
        cross_beams=beams | {"GJ": draw(st.sampled_from([0.0, 5e4]))},
        carriageway=[girders[0] - draw(quarters(0.5, 1.5)), girders[-1] + draw(quarters(0.5, 1.5))],
    )


def reproduced(model, envelope, effect, sense, index=0, member=None):
    found = getattr(envelope, effect).governing(sense, index)
    solved = model.solve(found.case, found.x, side=found.side, member=member)
    size = np.abs(getattr(envelope, effect).values[:, index]).max()
    assert getattr(solved, effect)[index if effect == "R" else 0] == pytest.approx(found.value, abs=1e-7 * size + 1e-11)
    return found


def pushed(centres, width, left, right):
    """The same order of lanes, inside the kerbs and clear of each other. So many touch."""
    for i in range(len(centres)):
        centres[i] = max(centres[i], centres[i - 1] + width if i else left + width / 2)
    for i in reversed(range(len(centres))):
        centres[i] = min(centres[i], centres[i + 1] - width if i + 1 < len(centres) else right - width / 2)
    return centres


@given(decks(), st.sampled_from("MVTw"), quarters(0, 1), st.integers(1, 3), st.integers(0, 2**32))
def test_no_sampled_placement_beats_the_envelope(model, effect, share, girder, seed):
    """Half of the samples are near the governing one. Their distributed load is on the adverse cells of a grid."""
    member, random, ((left, right),) = f"girder{girder}", np.random.default_rng(seed), model.structure.carriageway
    at = share * sum(model.structure.spans)
    envelope = model.envelope(sw.Traffic(model="LM1"), at, effects=effect, member=member)
    start, end = model.influence(effect, at, member=member).load_at[[0, -1]]
    width = min(3.0, (right - left) / 2) if right - left >= 5.4 else 3.0
    origins = np.tan(model.structure.skew) * np.array(model.structure.girders)
    jumps = [origins[girder - 1] + at, *origins, *(origins + sum(model.structure.spans))]
    x = np.unique(np.clip([*np.linspace(start, end, 2001), *jumps], start, end))
    y = np.unique([*np.linspace(left, right, 201), *model.structure.girders])
    rows = []
    for middle in (y[1:] + y[:-1]) / 2:  # Each row of cells ends with the deck.
        edges = np.unique(x.clip(*np.tan(model.structure.skew) * middle + np.array([0, sum(model.structure.spans)])))
        line = model.influence(effect, at, (edges[1:] + edges[:-1]) / 2, member=member, offset=middle)
        rows.append(line.values[0] * np.diff(edges))
    size = np.abs(getattr(envelope, effect).values).max()
    for sense, sign in SENSES.items():
        worst = reproduced(model, envelope, effect, sense, member=member)
        volume = np.append(0, np.cumsum([np.maximum(sign * row, 0).sum() for row in rows] * np.diff(y)))
        fronts = np.array([*x[::10], *(load.at for load in worst.case.loads if isinstance(load, sw.Point))])
        axles = np.add.outer([-1.2, 0.0, 1.2], fronts).ravel()
        for trial in range(6):
            count = random.integers(1, min(int((right - left) / width + 1e-9), 3) + 1)
            centres, numbers = np.sort(random.uniform(left, right, count)), random.permutation(count) + 1
            if trial % 2 and worst.lanes:
                centres = np.array([(lane.left + lane.right) / 2 for lane in worst.lanes])
                centres, numbers = centres + random.normal(0, 0.1, len(centres)), [lane.number for lane in worst.lanes]
            total = 2.5 * volume[-1]
            for centre, number in zip(pushed(centres, width, left, right), numbers, strict=True):
                wheels = model.influence(
                    effect, at, axles.clip(start, end), member=member, offset=[centre - 1, centre + 1]
                )
                behind, front, ahead = (
                    sign * wheels.values[0].mean(axis=0) * (axles == axles.clip(start, end))
                ).reshape(3, -1)
                total += max(400 - 100 * number, 0) * max((front + behind).max(), (front + ahead).max(), 0)
                total += 6.5 * (number == 1) * np.ptp(np.interp([centre - width / 2, centre + width / 2], y, volume))
            assert total <= sign * worst.value + 5e-5 * size + 1e-10  # what the grid's cells miss


class Stepped:
    """A surface on a grid of 2 cm along, and `step` across."""

    def __init__(self, model, effect, at, member, left, right, step):
        start, end = model.influence(effect, at, member=member).load_at[[0, -1]]
        self.x, self.y, self.step = np.arange(start + 0.01, end, 0.02), np.arange(left, right + step / 2, step), step
        self.values = model.influence(effect, at, self.x, member=member, offset=self.y).values[0]

    def vehicle(self, sign, axles, spacings, track, drops=False):
        """By the index of its left wheel."""
        across, behind = round(track / self.step), np.round(np.cumsum([0, *spacings]) / 0.02).astype(int)
        lines = sign * (self.values[across:] + self.values[:-across]) / 2
        lines = np.pad(np.maximum(lines, 0) if drops else lines, [(0, 0), (behind[-1],) * 2])
        ways = (
            sum(load * np.roll(lines, way * n, 1) for load, n in zip(axles, behind, strict=True)) for way in (1, -1)
        )
        return np.maximum(*ways).max(axis=1)

    def volume(self, sign):
        areas = np.maximum(sign * self.values, 0).sum(axis=1) * 0.02
        return np.append(0, np.cumsum(areas[1:] + areas[:-1])) * self.step / 2


def best_row(lanes, pitch):
    """Of lanes in this order, each with its values by the index of its left edge."""
    best = lanes[0]
    for lane in lanes[1:]:
        best = lane + np.append(np.full(pitch, -np.inf), np.maximum.accumulate(best)[:-pitch])
    return best.max()


CASES = [("girder1", "M", 6.0), ("girder2", "M", 14.0), ("girder3", "w", 23.0), ("cross5", "M", 3.0)]
UNDER_A_STEP = (4.5 - 5.25 * FOOT) / np.cos(0.3)  # A wheel of the grid can stand on this section of a cross beam.


@pytest.mark.parametrize(("member", "effect", "at"), CASES)
def test_lm1_on_two_carriageways_with_alphas_is_the_best_of_all_steps(member, effect, at):
    model = deck(carriageway=[[-5.5, -1.5], [-0.5, 6.5]])
    traffic = sw.Traffic(model="LM1", alpha=[0.9, 1.5, 0.8], alpha_lane=[0.7, 1.3, 1.0], alpha_remaining=0.6)
    envelope, grid = (
        model.envelope(traffic, at, effects=effect, member=member),
        Stepped(model, effect, at, member, -5.5, 6.5, 0.025),
    )
    for sense, sign in SENSES.items():
        volume, tandem, edge = grid.volume(sign), grid.vehicle(sign, [1, 1], [1.2], 2.0)[20:-20], grid.y[:-120]
        fits = np.where((edge < -4.499) | (edge > -0.501), 0, -np.inf)
        lanes = [
            Q * tandem + (q - 1.5) * (volume[120:] - volume[:-120]) + fits
            for Q, q in ((270, 6.3), (300, 3.25), (80, 2.5))
        ]
        best = max(best_row(order, 120) for count in (1, 2, 3) for order in permutations(lanes[:count]))
        expected = best + 1.5 * (volume[-1] - volume[200] + volume[160])
        assert sign * reproduced(model, envelope, effect, sense, member=member).value == pytest.approx(
            expected, rel=2e-3
        )


@pytest.mark.parametrize(("member", "effect", "at"), [CASES[0], CASES[2], ("cross5", "M", UNDER_A_STEP)])
def test_hl93_is_the_best_of_all_steps(member, effect, at):
    model = deck(carriageway=[-19 * FOOT, 20 * FOOT])
    envelope = model.envelope(sw.Traffic(model="HL-93"), at, effects=effect, member=member)
    grid = Stepped(model, effect, at, member, -19 * FOOT, 20 * FOOT, FOOT / 4)

    def anywhere_in_its_lane(values):
        return np.lib.stride_tricks.sliding_window_view(values, 9).max(axis=1)

    for sense, sign in SENSES.items():
        trucks = [([8, 32, 32], [14 * FOOT, rear * FOOT]) for rear in np.arange(14, 31, 2)] + [([25, 25], [4 * FOOT])]
        vehicle = 1.33 * KIP * np.max([grid.vehicle(sign, *truck, 6 * FOOT, drops=True) for truck in trucks], axis=0)
        volume = 0.064 * KIP / FOOT**2 * grid.volume(sign)
        lane = anywhere_in_its_lane(vehicle[8:-8]) + anywhere_in_its_lane(volume[40:] - volume[:-40])
        expected = max(factor * best_row([lane] * count, 48) for count, factor in enumerate([1.2, 1.0, 0.85], 1))
        assert sign * reproduced(model, envelope, effect, sense, member=member).value == pytest.approx(
            expected, rel=4e-3
        )


@pytest.mark.parametrize(("member", "effect", "at"), [CASES[1], ("girder1", "T", 20.0)])
def test_a_footway_is_the_integral_of_its_lines_adverse_areas(member, effect, at):
    model = deck(carriageway=[], footways=[[-5.5, 0.2], [3.0, 5.0]])
    envelope = getattr(model.envelope(sw.Traffic(footway=5.0), at, effects=effect, member=member), effect)

    def line(y, sense):
        return getattr(
            getattr(model.envelope(sw.Traffic(lane=5.0, offset=y), at, effects=effect, member=member), effect), sense
        )[0]

    bays = [(-5.5, -4.5), (-4.5, -1.0), (-1.0, 0.2), (3.0, 4.0), (4.0, 5.0)]
    nodes, weights = np.polynomial.legendre.leggauss(200)
    parts = ((b - a) / 2 * weights @ [line((a + b + (b - a) * t) / 2, "max") for t in nodes] for a, b in bays)
    assert envelope.max[0] == pytest.approx(sum(parts), rel=3e-7)


def test_a_lane_of_pressure_alone_finds_its_smooth_peak():
    model, traffic = deck(), sw.Traffic(lane=30.0, lane_width=3.0, loaded_lanes=1)
    worst = model.envelope(traffic, 6.0, effects="M", member="girder2").M.governing("max")
    (lane,) = worst.lanes

    def at(offset):
        return model.envelope(traffic.model_copy(update={"offset": offset}), 6.0, effects="M", member="girder2").M.max[
            0
        ]

    centre = (lane.left + lane.right) / 2
    assert at(centre) == pytest.approx(worst.value, rel=1e-7)
    assert max(at(centre - 0.003), at(centre + 0.003)) < worst.value


def test_trains_keep_to_their_tracks_and_each_is_there_or_not():
    model, keys = deck(), {"at": [6.0, 14.0], "effects": ["M", "R"], "member": "girder1"}
    singles = [model.envelope(sw.Traffic(model="LM71", offset=y), **keys).M.values for y in (-4.0, 0.0, 4.0)]
    traffic = sw.Traffic(model="LM71", tracks=[-4.0, 0.0, 4.0])
    envelope, sizes = model.envelope(traffic, **keys), np.sort(np.abs(singles), axis=0)
    assert_close(np.abs(envelope.M.values), np.maximum(sizes[1:].sum(axis=0), 0.75 * sizes.sum(axis=0)), 1e-12)
    assert {load.offset for load in reproduced(model, envelope, "R", "max", 1, "girder1").case.loads} <= {
        y + rail for y in (-4, 0, 4) for rail in (-0.75, 0.75)
    }


def test_a_combination_adds_lanes_footways_and_cases():
    model = sw.Model(
        structure=deck(footways=[[-7.0, -5.4]]).structure,
        cases=[sw.Case(name="dead", loads=[sw.Area(value=10.0, across=(-7.0, 5.1))])],
        traffic=[sw.Traffic(name="road", model="LM1"), sw.Traffic(name="walk", footway=3.0)],
    )
    terms = [
        sw.Term(case="dead", factor=1.35),
        sw.Term(traffic="road", factor=1.35),
        sw.Term(traffic="walk", factor=1.35),
    ]
    both = model.envelope(sw.Traffic(model="LM1", footway=3.0), 14.0, effects="M").M.min
    envelope = model.envelope(sw.Combination(terms=terms), 14.0, effects="M")
    assert envelope.M.min == pytest.approx(1.35 * (both + model.solve("dead", 14.0).M), rel=1e-7)
    assert len(reproduced(model, envelope, "M", "min").lanes) >= 2


@pytest.mark.parametrize("width", [3.0, 5.0, 5.6, 7.0, 13.5])
def test_on_a_straight_girder_all_lanes_add_up_to_the_beams_carriageway(width):
    keys, alphas = {"spans": [20.0, 25.0], "EI": 1e7}, {"alpha": [1.0, 0.8], "alpha_lane": [1.33, 2.4, 1.2]}
    girder = sw.Model(structure=sw.Curved(**keys, radius=0, GJ=1e6, carriageway=[-1.0, width - 1]))
    placed = girder.envelope(sw.Traffic(model="LM1", **alphas), [8.0, 20.0], effects=["M", "V"])
    abreast = beam(**keys).envelope(sw.Traffic(model="LM1", carriageway=width, **alphas), [8.0, 20.0])
    assert_close([placed.M.values, placed.V.values], [abreast.M.values, abreast.V.values], 1e-8)


def test_lanes_twist_a_curved_girder_from_its_kerb():
    keys = {"spans": [30.0, 40.0], "radius": 80.0, "EI": 1e7, "GJ": 4e6}
    model = sw.Model(structure=sw.Curved(**keys, carriageway=[-4.0, 5.0]))
    lorry = {"axles": [70.0, 130.0], "spacings": [3.6]}
    placed = model.envelope(sw.Traffic(**lorry, wheel_track=2.0, wheel_clearance=0.5), effects=["T", "M"])
    kerbs = [model.envelope(sw.Traffic(**lorry, offset=y), effects="T").T for y in (-2.5, 3.5)]
    assert_close(placed.T.max, np.maximum(kerbs[0].max, kerbs[1].max), 1e-12)
    envelope = model.envelope(sw.Traffic(model="LM1"), [12.0, 30.0], effects=["T", "R_twist"])
    for sense in SENSES:
        reproduced(model, envelope, "T", sense)


def test_axles_on_both_ends_of_a_span_stay_where_the_search_had_them():
    girder = sw.Curved(spans=[12.0], radius=-90.0, EI=1e7, GJ=3e6, carriageway=[-5.5, 1.2])
    model, traffic = sw.Model(structure=girder), sw.Traffic(model="M1600", wheel_track=2, lane_width=3.2)
    reproduced(model, model.envelope(traffic, 12.0), "V", "max")


def test_lanes_do_not_depend_on_units_or_threads():
    structure = deck(carriageway=[-4.5, 4.5]).structure.to_dict()
    metres = sw.Model(structure=structure).envelope(sw.Traffic(model="LM1"), [6.0, 14.0], effects="M")
    structure |= {key: (np.array(structure[key]) / FOOT).tolist() for key in ("spans", "girders", "carriageway")}
    model = sw.Model(structure=structure, units={"force": "kip", "length": "ft"})
    feet = model.envelope(sw.Traffic(model="LM1"), np.array([6.0, 14.0] * 4) / FOOT, effects="M", threads=2)
    assert_close(feet.M.values[:, -2:] * KIP * FOOT, metres.M.values, 1e-7)


@pytest.mark.parametrize(
    ("structure", "traffic", "message"),
    [
        (
            {"carriageway": [-1.0, 1.5]},
            {"model": "LM1"},
            "structure.carriageway is 2.5 wide, with no room for a lane of 3",
        ),
        ({"carriageway": []}, {"model": "LM1"}, "needs the structure's `carriageway`"),
        ({}, {"model": "LM71"}, "tracks: is required for a train"),
        ({}, {"model": "LM71", "tracks": [0.0, 1.0]}, "tracks: 0 and 1 overlap"),
        ({}, {"model": "LM71", "tracks": [40.0]}, "tracks: .* far outside"),
        ({}, {"model": "M1600"}, "wheel_track: is required on a deck"),
        ({}, {"model": "LM1", "carriageway": 9.0}, "carriageway: is the structure's key"),
        ({}, {"model": "LM1", "lane_width": 3.5}, "lane_width: is set by LM1"),
        ({}, {"axles": [1.0], "wheel_track": 4.0, "lane_width": 3.0}, "wheel_track: needs a lane of 4"),
        ({}, {"axles": [1.0], "loaded_lanes": 2}, "lane_width: is required for more than one"),
        ({}, {"axles": [1.0], "lane_width": 0.01}, "room for 1,050 lanes"),
        ({}, {"axles": [1.0], "panel_points": [3.0]}, "panel_points: cannot be given"),
        ({}, {"footway": 5.0}, "footway: needs the structure's `footways`"),
        (None, {"axles": [1.0], "lane_width": 3.0}, "lane_width: needs a structure with a width"),
        (None, {"model": "LM71", "alpha": [1.0, 1.2]}, "alpha: must be one number"),
    ],
)
def test_traffic_that_does_not_fit_is_refused(structure, traffic, message):
    model = beam([10.0]) if structure is None else deck(**structure)
    with pytest.raises(sw.InputError, match=message):
        sw.Model(structure=model.structure, traffic=[traffic])


def rails(model, centre, **keys):
    """One track's worst M, of its two ways to share the load as 5 to 4. Each axle is stepped along."""
    x = np.arange(-3, 36, 0.01)
    lines = model.influence("M", load_at=x.clip(-2.5, 34.5), offset=[centre - 0.75, centre + 0.75], **keys).values[0]
    found = []
    for line in np.maximum(np.array([[5, 4], [4, 5]]) @ lines / 9, 0):
        area, front = np.append(0, np.cumsum(line)) * 0.01, np.arange(640, len(x) - 80)
        axles = sum(line[front - 160 * n] for n in range(4))
        found.append((250 * axles + 80 * (area[-1] - area[front + 80] + area[front - 560])).max())
    return max(found)


@pytest.mark.parametrize("member", ["girder1", "girder3"])
def test_lm71_loads_two_tracks_in_full_or_three_at_three_quarters_with_unequal_rails(member):
    model, keys = deck(GJ=2e6, cross_beams={"panels": 3, "EI": 5e6}), {"at": 23.0, "member": member}
    each = sorted(rails(model, y, **keys) for y in (-3.8, 0.0, 3.8))
    found = model.envelope(sw.Traffic(model="LM71", tracks=[-3.8, 0.0, 3.8]), effects="M", **keys)
    assert found.M.max[0] == pytest.approx(max(sum(each[1:]), 0.75 * sum(each)), rel=2e-4)
    reproduced(model, found, "M", "max", member=member)


@pytest.mark.parametrize(("name", "factors"), [("SW/2", [1]), ("Cooper-E80", [1, 1, 0.5, 0.25, 0.25])])
def test_further_tracks_take_the_codes_factors(name, factors):
    model, keys = deck(GJ=2e6, cross_beams={"panels": 3, "EI": 5e6}), {"at": 23.0, "effects": "M", "member": "girder3"}
    tracks = [-4.0, -2.0, 0.0, 2.0, 4.0]
    each = sorted((model.envelope(sw.Traffic(model=name, offset=y), **keys).M.max[0] for y in tracks), reverse=True)
    found = model.envelope(sw.Traffic(model=name, tracks=tracks), **keys).M.max[0]
    assert found == pytest.approx(np.dot(each[: len(factors)], factors), rel=1e-12)


def test_lm2_is_its_axle_or_one_wheel_and_keeps_off_the_kerb():
    keys = {"spans": [20.0], "radius": 0, "EI": 1e7, "GJ": 1e6}
    for half, torque in ((5.0, 400 * 3.7), (1.5, 200 * 1.2)):
        model = sw.Model(structure=sw.Curved(**keys, carriageway=[-half, half]))
        found = model.envelope(sw.Traffic(model="LM2"), [0.0], effects=["T", "V"])
        assert (reproduced(model, found, "T", "max").value, found.V.max[0]) == pytest.approx((torque, 400))


def test_tandems_close_up_to_half_a_metre_over_a_cross_beam():
    """The wheels of lane 1 are at 0 and -2, and those of lane 2 at the gap and 2 m further."""
    model = deck(
        spans=[40.0],
        girders=[-5.0, 5.0],
        skew=0.0,
        GJ=1e-2,
        cross_beams={"panels": 2, "EI": 1e5},
        carriageway=[-4.4, 4.4],
    )
    for gap, clearance in ((1.0, None), (0.5, 0.25)):
        traffic = sw.Traffic(model="LM1", alpha_lane=1e-12, wheel_clearance=clearance)
        found = model.envelope(traffic, 5.0, effects="M", member="cross2").M.max[0]
        assert found == pytest.approx((2 - 1.2 / 20) * (150 * (5 + 3) + 100 * (8 - 2 * gap)) / 2, rel=1e-6)


def test_hl93_has_one_lane_on_a_carriageway_narrower_than_twelve_feet():
    keys = {"spans": [30.0], "EI": 1e7}
    girder = sw.Model(structure=sw.Curved(**keys, radius=0, GJ=1e6, carriageway=[0.0, 11 * FOOT]))
    found, alone = (model.envelope(sw.Traffic(model="HL-93"), 12.0).M.max for model in (girder, beam(**keys)))
    assert found == pytest.approx(1.2 * alone)


@pytest.mark.parametrize(
    ("traffic", "torque"),
    [
        ({"lane": 40.0, "loaded_width": 8.0, "offset": 0.0}, 5 * 4**2 / 2 * 15),
        ({"lane": 40.0, "loaded_width": 8.0, "offset": 1.0}, 5 * 5**2 / 2 * 15),
        ({"model": "LM1"}, 9 * 1.5**2 / 2 * 15),
        ({"model": "LM1", "lanes": 2}, 1.5 * 300 * (2 - 1.2 / 30) + 9 * 3**2 / 2 * 15),
        ({"model": "SW/0"}, 1.5 / 18 * 133 * (15 * 0.75 + 9.7**2 / 60)),
    ],
)
def test_traffic_on_one_line_twists_a_girder_by_its_width(traffic, torque):
    model = sw.Model(structure=sw.Curved(spans=[30.0], radius=0, EI=4e7, GJ=2e7))
    assert reproduced(
        model, model.envelope(sw.Traffic(**traffic), 0.0, effects="T"), "T", "max"
    ).value == pytest.approx(torque)
