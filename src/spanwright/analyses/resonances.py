"""The peaks between the given speeds, and between the sections.

Speeds are first added so closely that no resonance can lie between two. Then more are added, in rounds, beside each
local maximum that may yet be the highest. An extreme is the greatest of smooth functions, so its maxima are smooth.
At the speeds of those maxima, sections are then added in the same way.
"""

from collections.abc import Sequence
from itertools import pairwise
from math import ceil, log, tau
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..core.network import Floats
from ..core.sections import Member, Sections, with_both_sides
from ..results.motion import ACCELERATION, first_worst
from ..traffic.axle_trains import AxleTrain
from .excitation import Excitation, Spot
from .readings import Readings

# As shares of the speed. The coarsest step still draws a curve, and the finest bounds the work where nothing is damped.
_COARSEST, _FINEST = 0.02, 0.001
_ROUNDS, _PARTS = 4, 4
# What the first speeds may miss of a peak. Each round divides that by `_PARTS` squared; half of it is counted on.
_MARGIN, _NARROWING = 0.1, _PARTS**2 / 2
_MOST_MAXIMA = 4  # of one curve; more than these near the top are a plateau
# What the sections of each round may miss of a peak. Under an axle it is a kink, so this falls only with their spacing.
_MARGINS_ALONG = (0.2, 0.04, 0.01)
_MOST_SPEEDS_ALONG = 8  # of one curve; so many cost as much as one
_MOST_STRETCHES = 16  # of one member after the first round; more than these near the top are a plateau
# The first sections are so close that no mode bulges between two by more than this share of its greatest value.
_BULGE, _MOST_HALVINGS = 0.12, 10
_ROUNDING = 1e-9
SIGNS = {"max": 1, "min": -1}


class Curve(NamedTuple):
    """One extreme of one train at ascending speeds, and where it is at each."""

    speeds: Floats
    values: Floats
    tracks: NDArray[np.intp]
    directions: NDArray[np.intp]
    """Like `tracks`, these are indices."""
    spots: NDArray[Any]
    sections: NDArray[np.intp]
    """The index of the section within that spot."""


Curves = dict[tuple[str, str], Curve]  # by effect and sense


def resonances(readings: Readings, speeds: Floats, found: Sequence[Floats], threads: int) -> list[Curves]:
    """For each train, from its extremes at the given speeds."""
    excitation = readings.excitation
    known = [_curves(readings, speeds, values) for values in found]
    added, margin = [_between(excitation, train, speeds) for train in excitation.trains], _MARGIN
    for _ in range(_ROUNDS + 1):
        _take_in(known, readings, added, threads)
        added = [_beside_maxima(curves, known, margin) for curves in known]
        margin /= _NARROWING
    return known


def _take_in(known: Sequence[Curves], readings: Readings, speeds: Sequence[Floats], threads: int) -> list[Floats]:
    """Run each train at its speeds, add the extremes to its curves, and return them."""
    found = readings.extremes(speeds, threads)
    for curves, own, values in zip(known, speeds, found, strict=True):
        for key, more in _curves(readings, own, values).items() if len(own) else ():
            curves[key] = _joined(curves[key], more, SIGNS[key[1]])
    return found


def _between(excitation: Excitation, train: AxleTrain, speeds: Floats) -> Floats:
    """In steps of half a resonance's width, which the damping sets, or else the number of cycles in a passage."""
    added = [np.empty(0)]
    for slower, faster in pairwise(np.unique(speeds)):
        cycles = excitation.modes[-1].omega / tau * excitation.distance(train) / slower
        width = max(excitation.damping, 1 / (2 * cycles))
        count = ceil(log(faster / slower) / min(max(width / 2, _FINEST), _COARSEST))
        added.append(np.geomspace(slower, faster, count + 1)[1:-1])
    return np.concatenate(added)


def _by_sense(effect: str, values: Floats) -> dict[str, Floats]:
    """Each by track, direction, row and speed. The acceleration has only a size."""
    if effect == ACCELERATION:
        return {"max": np.abs(values).max(axis=2)}
    return {"max": values[:, :, 0], "min": values[:, :, 1]}


def _curves(readings: Readings, speeds: Floats, values: Floats) -> Curves:
    """The worst over the tracks, the directions and the places."""
    counts, curves = [len(spot.where.x) for spot in readings.spots], {}
    spots, sections = np.repeat(np.array(readings.spots), counts), np.concatenate([np.arange(n) for n in counts])
    order = np.unique(speeds, return_index=True)[1]
    for effect, rows in readings.rows.items():
        for sense, own in _by_sense(effect, values[:, :, :, rows]).items() if rows.stop > rows.start else ():
            flat = SIGNS[sense] * own.reshape(-1, len(speeds))[:, order]
            track, direction, row = np.unravel_index(first_worst(flat), own.shape[:-1])
            worst = SIGNS[sense] * flat.max(axis=0)
            curves[effect, sense] = Curve(speeds[order], worst, track, direction, spots[rows][row], sections[rows][row])
    return curves


def _joined(first: Curve, second: Curve, sign: int) -> Curve:
    """Where both have a speed, the second counts only if it is worse by more than rounding."""
    speeds = np.append(first.speeds, second.speeds)
    ranked = np.argsort(-np.append(sign * first.values + _ROUNDING * np.abs(first.values), sign * second.values))
    order = ranked[np.unique(speeds[ranked], return_index=True)[1]]
    return Curve(*(np.append(one, other)[order] for one, other in zip(first, second, strict=True)))


def _best(key: tuple[str, str], curves: Curves, of_all_trains: Sequence[Curves]) -> float:
    """Each train's own peak is wanted of the acceleration, and only the worst train's of an effect."""
    rivals = [curves] if key[0] == ACCELERATION else of_all_trains
    return max(float((SIGNS[key[1]] * other[key].values).max()) for other in rivals)


def _beside_maxima(curves: Curves, of_all_trains: Sequence[Curves], margin: float) -> Floats:
    added = [np.empty(0)]
    for key, curve in curves.items():
        least = (1 - margin) * _best(key, curves, of_all_trains)
        for index in _maxima(SIGNS[key[1]] * curve.values, least)[:_MOST_MAXIMA]:
            for ends in pairwise(curve.speeds[max(index - 1, 0) : index + 2]):
                added.append(np.linspace(*ends, _PARTS + 1)[1:-1])
    return np.unique(np.concatenate(added))


def _maxima(values: Floats, least: float) -> NDArray[np.intp]:
    """The local maxima above the least, from the highest down."""
    padded = np.pad(values, 1, constant_values=-np.inf)
    found = np.flatnonzero((values > padded[:-2]) & (values >= padded[2:]) & (values > least))
    return found[np.argsort(-values[found], kind="stable")]


# Between the sections


def _jumps(excitation: Excitation, spot: Spot) -> list[float]:
    member = spot.where.member
    panel_points = excitation.system.positions_on(member, excitation.trains[0].pattern.panel_points)
    return [*member.joints, *(panel_points if member.runs_along else ())]


def on_both_sides(excitation: Excitation, spots: Sequence[Spot]) -> list[Spot]:
    """The spots, with both sides of each section that lies on a jump."""

    def widened(spot: Spot) -> Spot:
        (x, _, member, _), tolerance = spot.where, excitation.system.network.tolerance
        length = member.joints[-1]
        jumps = [at for at in _jumps(excitation, spot) if 0 < at < length and np.abs(x - at).min() <= tolerance]
        return spot.at(with_both_sides(np.sort(x), jumps, member)) if jumps else spot

    return [spot if spot.is_gauge else widened(spot) for spot in spots]


def all_along(excitation: Excitation, spots: Sequence[Spot]) -> list[Spot]:
    """The spots, with both sides of all jumps, and with sections close enough to follow the shortest wave."""
    grids: dict[Member, Sections] = {}
    for spot in spots:
        if spot.effect == ACCELERATION:
            member, jumps = spot.where.member, _jumps(excitation, spot)
            where = grids.get(member) or with_both_sides(np.unique(spot.where.x), jumps, member)
            grids[member] = _following_waves(excitation, spot.at(where))

    def widened(spot: Spot) -> Spot:
        grid = grids[spot.where.member]
        return spot if np.array_equal(grid.x, spot.where.x) else spot.at(grid)

    return [spot if spot.is_gauge else widened(spot) for spot in spots]


def _following_waves(excitation: Excitation, spot: Spot) -> Sections:
    where = spot.where
    for _ in range(_MOST_HALVINGS):
        starts = np.flatnonzero(np.diff(where.x) > 0)
        middles = _inside(where, starts, 2)
        at_ends, between = (excitation.in_modes(spot.at(at), excitation.modes) for at in (where, middles))
        sizes = np.abs(np.concatenate([at_ends, between])).max(axis=0)
        bulges = np.abs(between - (at_ends[starts] + at_ends[starts + 1]) / 2)
        # A mode that hardly moves this member sets no spacing.
        coarse = np.flatnonzero((bulges > _BULGE * np.maximum(sizes, _BULGE * sizes.max())).any(axis=1))
        if not len(coarse):
            break
        where, _ = _merged(where, middles.among(coarse))
    return where


def _inside(where: Sections, starts: NDArray[np.intp], parts: int) -> Sections:
    """The sections that divide the stretches after these sections into equal parts."""
    x = np.linspace(where.x[starts], where.x[starts + 1], parts + 1)[1:-1].T.ravel()
    return Sections(x, np.zeros(len(x), bool), where.member)


def _merged(first: Sections, second: Sections) -> tuple[Sections, NDArray[np.intp]]:
    """Both in ascending order, and that order."""
    order = np.argsort(x := np.append(first.x, second.x), kind="stable")
    return Sections(x[order], np.append(first.left, second.left)[order], first.member), order


def between_sections(readings: Readings, known: Sequence[Curves], threads: int) -> None:
    """Raise the curves' maxima to the peaks along the members, whose sections are those of `all_along`."""
    for effect in readings.rows:
        if spots := [s for s in readings.spots if s.effect == effect and not s.is_gauge]:
            _climb(readings.excitation, spots, known, threads)


def _climb(excitation: Excitation, spots: list[Spot], known: Sequence[Curves], threads: int) -> None:
    """Search one effect. A goal is one sense of one train, and a profile holds each goal's values by section."""
    effect = spots[0].effect
    keys = [key for key in known[0] if key[0] == effect]
    profiles: list[Floats] = [np.empty((len(known) * len(keys), 0))] * len(spots)
    grids, added = [spot.where.among([]) for spot in spots], spots
    for number, margin in enumerate([*_MARGINS_ALONG, 0.0]):
        speeds = [_near_the_top(keys, curves, known, _MARGINS_ALONG[max(number - 1, 0)]) for curves in known]
        readings = Readings(excitation, added)
        found = _take_in(known, readings, speeds, threads)
        goals = [
            (SIGNS[sense] * own).max(axis=(0, 1, 3), initial=0.0)
            for values in found
            for sense, own in _by_sense(effect, values).items()
        ]
        bests = np.array([[_best(key, curves, known) or np.inf] for curves in known for key in keys])
        for index, (spot, rows) in enumerate(zip(added, readings.spot_rows, strict=True)):
            grids[index], order = _merged(grids[index], spot.where)
            profiles[index] = np.hstack([profiles[index], np.array(goals)[:, rows]])[:, order]
        most = _MOST_STRETCHES if number else None
        added = [
            spot.at(_inside(grid, _promising(grid, profile / bests, margin, most), _PARTS))
            for spot, grid, profile in zip(spots, grids, profiles, strict=True)
        ]


def _near_the_top(
    keys: Sequence[tuple[str, str]], curves: Curves, of_all_trains: Sequence[Curves], margin: float
) -> Floats:
    """The speeds of one train's maxima that may yet be the highest."""
    speeds = []
    for key in keys:
        found = _maxima(SIGNS[key[1]] * curves[key].values, (1 - margin) * _best(key, curves, of_all_trains))
        speeds.append(curves[key].speeds[found[:_MOST_SPEEDS_ALONG]])
    return np.unique(np.concatenate(speeds))


def _promising(grid: Sections, shares: Floats, margin: float, most: int | None) -> NDArray[np.intp]:
    """The stretches that have an end near the top. `shares` of the peak are by goal and section."""
    ends = np.maximum(shares[:, :-1], shares[:, 1:]) * (np.diff(grid.x) > 0)
    highest = np.argsort(-ends, axis=1, kind="stable")[:, :most]
    return np.unique(highest[np.take_along_axis(ends, highest, axis=1) > 1 - margin])
