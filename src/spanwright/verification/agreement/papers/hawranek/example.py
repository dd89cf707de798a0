"""His example (section IX), in tf and m, against the compiled solver."""

from functools import cache, partial
from math import isclose
from typing import Any, NamedTuple

import numpy as np

from .....derivations.claim import Claim, Erratum
from .....loads import Uniform
from .....model import Model
from .....systems.suspension import Suspension
from . import cable

SPAN, SAG, PANELS, LOAD = 342.0, 34.2, 24, 2.38
E, CABLE_E, J = 21e6, 19e6, 1.61416
CABLE_F, BACKSTAY_F, PYLON_F, LEG_F, GIRDER_F, LEG_J = 0.0541, 0.05412, 0.19898, 0.24568, 0.16205, 0.13578
BACKSTAY, BACKSTAY_SLOPE, PYLON, LEG = 226.688, 0.3312, 39.25, 30.0

# The columns of his tables, our effects, and how closely they are held.
COLUMNS = {"p_t": ("p_t", 0.001), "p_k": ("p_k", 0.001), "Q": ("V", 0.002), "M": ("M", 0.1), "deflection": ("w", 0.002)}


class Table(NamedTuple):
    name: str
    loaded: float
    dead_pull: float
    forces: tuple[float, float]
    rows: tuple[tuple[str, float, float, float, float, float], ...]
    """A point, counted in panels from the left end or, with a prime, from the right; then the columns."""


FULL = Table(
    "Table I",
    SPAN,
    1592.24,
    (91.8, 730.0),
    (
        ("0", 0.850, 1.530, 93.063, -2753.944, 0.000),
        ("1", 0.770, 1.610, 81.530, -1511.331, 0.143),
        ("3", 0.639, 1.741, 61.540, 518.540, 0.449),
        ("6", 0.504, 1.876, 37.356, 2611.870, 0.876),
        ("9", 0.428, 1.952, 17.627, 3775.691, 1.165),
        ("12", 0.404, 1.976, 0.000, 4148.799, 1.253),
    ),
)
HALF = Table(
    "Table II",
    SPAN / 2,
    1424.12,
    (51.4, 365.0),
    (
        ("0", 1.603, 0.777, 139.793, -1542.000, 0.000),
        ("1", 1.511, 0.869, 117.617, 290.491, 0.161),
        ("3", 1.370, 1.010, 77.046, 3106.425, 0.435),
        ("6", 1.270, 1.110, 20.561, 5111.353, 0.829),
        ("9", 1.284, 1.096, -33.625, 4834.203, 0.835),
        ("12", 1.416, 0.964, -90.912, 2192.337, 0.678),
        ("12'", -0.964, 0.964, -90.912, 2192.337, 0.678),
        ("9'", -0.812, 0.812, -53.685, -839.727, 0.364),
        ("6'", -0.732, 0.732, -20.560, -2432.867, 0.104),
        ("3'", -0.721, 0.721, 10.262, -2651.328, -0.016),
        ("1'", -0.729, 0.729, 31.160, -2063.049, -0.018),
        ("0'", -0.776, 0.776, 42.031, -1542.000, 0.000),
    ),
)
CORRECTIONS = {
    "p_t": {"3": 1.373, "9'": -0.810, "1'": -0.751},
    "p_k": {"3": 1.007, "9'": 0.810, "1'": 0.751},
    "Q": {"3": 76.642, "9'": -53.279},
    "M": {"3": 3049.3, "9'": -866.5},
    "deflection": {"3": 0.469, "6": 0.784, "12": 0.635, "12'": 0.635, "9'": 0.350},
}


def _bridge(table: Table, theory: str = "hawranek-1935") -> Any:
    frame = {"leg_height": LEG, "crown_height": 32.0, "leg_EI": E * LEG_J, "girder_EA": E * GIRDER_F}
    keys: dict[str, Any] = {"spans": [SPAN], "sags": SAG, "EI": E * J, "cable_tension": table.dead_pull}
    keys |= {"cable_EA": CABLE_E * CABLE_F, "tower_heights": PYLON, "pylon_EA": E * PYLON_F}
    keys["backstays"] = {"length": BACKSTAY, "slope": BACKSTAY_SLOPE, "EA": CABLE_E * BACKSTAY_F}
    return Suspension.from_dict(keys | {"theory": theory, "frame": frame | {"leg_EA": E * LEG_F, "dead_thrust": 40.09}})


@cache
def _recomputed(table: Table) -> dict[tuple[str, str], float]:
    """By point and column, with his H1 and H2 put in."""
    system, found = _bridge(table).system(), dict[tuple[str, str], float]()
    state = system.with_forces([Uniform(value=LOAD, end=table.loaded)], *table.forces)
    for point, *_ in table.rows:
        panels = PANELS - int(point[:-1]) if point.endswith("'") else int(point)
        section = system.members[0].sections([panels * SPAN / PANELS], "left" if point == "12" else None)
        found |= {(point, name): system.values(effect, section, state)[0] for name, (effect, _) in COLUMNS.items()}
    return found


def _cells(table: Table) -> dict[tuple[str, str], float]:
    return {(point, name): value for point, *row in table.rows for name, value in zip(COLUMNS, row, strict=True)}


def _disagreeing(table: Table, cells: dict[tuple[str, str], float]) -> set[tuple[str, str]]:
    return {cell for cell, value in cells.items() if not abs(value - _recomputed(table)[cell]) <= COLUMNS[cell[1]][1]}


def _misprints(column: str, corrected: dict[str, float]) -> Claim:
    right = {(point, column): value for point, value in corrected.items()}
    wrong = {cell: _cells(HALF)[cell] for cell in right}
    printed, recomputed = (", ".join(f"{v} at {point}" for (point, _), v in c.items()) for c in (wrong, right))
    return Claim(
        "hawranek",
        f"Table II: {column} at points {', '.join(corrected)}",
        "numeric",
        lambda: not _disagreeing(HALF, right) and _disagreeing(HALF, wrong) == set(wrong),
        erratum=Erratum(printed, recomputed, "His own H1 and H2 give other values at these points."),
    )


def _forces(table: Table, exact: tuple[float, float]) -> Claim:
    def holds() -> bool:
        solution = Model(structure=_bridge(table)).solve([Uniform(value=LOAD, end=table.loaded)])
        found = [solution.H_frame, solution.H_cable]
        return np.allclose(found, exact, rtol=0, atol=0.02) and not np.allclose(found, table.forces, rtol=0, atol=0.5)

    printed, corrected = (f"H1 = {thrust:g}, H2 = {pull:g}" for thrust, pull in (table.forces, exact))
    erratum = Erratum(printed, corrected, "He solves equations I and II graphically. These are their roots.")
    return Claim("hawranek", f"H1 and H2 for {table.name}", "numeric", holds, erratum=erratum)


def _flexibility_agrees() -> bool:
    data = {cable.E: E, cable.J: J, cable.E1: CABLE_E, cable.Fk: CABLE_F, cable.F3: BACKSTAY_F, cable.F1: PYLON_F}
    data |= {cable.F4: LEG_F, cable.s1: BACKSTAY, cable.hp: PYLON, cable.h: LEG}
    data |= {cable.tan1: BACKSTAY_SLOPE, cable.tan_end: 4 * SAG / SPAN}
    slopes = (4 * SAG / SPAN * abs(1 - (2 * panel + 1) / PANELS) for panel in range(PANELS))
    summed = sum(cable.CABLE_LS.xreplace(data | {cable.tan0: slope}) for slope in slopes) * SPAN / PANELS
    layout = _bridge(FULL).system().layout
    solved = E * J * layout.network.flexibility(layout.pull)
    return isclose(summed + cable.SUPPORTS_LS.xreplace(data), solved, rel_tol=1e-4)


def _closed_form_agrees() -> bool:
    """`solve_patches` would pass over a patch that the closed form fails on, so this asks the form itself."""
    bridge, at, starts, ends = _bridge(FULL, "deflection"), [0, 60, 171, 300], [0.0, 150.0, 90.0], [171.0, 151.0, 342.0]
    loads = [Uniform(value=LOAD, start=start, end=end) for start, end in zip(starts, ends, strict=True)]
    system, singles = bridge.system(), [Model(structure=bridge).solve([load], at) for load in loads]
    effects = ("M", "V", "w", "slope", "R", "H_cable", "H_frame")
    exact = {effect: np.array([np.atleast_1d(getattr(single, effect)) for single in singles]) for effect in effects}
    rows = {effect: np.zeros_like(values) for effect, values in exact.items()}
    patches = np.full(len(loads), LOAD), np.array(starts), np.array(ends)
    unsolved = system.solve_quickly(patches, system.members[0].sections(at), rows, 1)
    return not len(unsolved) and all(np.abs(rows[e] - exact[e]).max() <= 1e-9 * np.abs(exact[e]).max() for e in effects)


def claims() -> list[Claim]:
    misprinted = {(point, column) for column, points in CORRECTIONS.items() for point in points}

    def agrees(table: Table, but_for: set[tuple[str, str]]) -> bool:
        return _disagreeing(table, _cells(table)) <= but_for

    held = "with his H1 and H2 put in: loads to 0.001, Q and deflections to 0.002, M to 0.1"
    return [
        Claim(
            "patches",
            "On Hawranek's bridge the closed form agrees with the network, to 1e-9",
            "numeric",
            _closed_form_agrees,
        ),
        Claim("hawranek", "The solver's Ls is his sum over 24 panels, to 0.01 %", "numeric", _flexibility_agrees),
        _forces(FULL, (93.10, 729.17)),
        _forces(HALF, (47.77, 369.68)),
        Claim("hawranek", f"Table I, {held}", "numeric", partial(agrees, FULL, set())),
        Claim("hawranek", f"Table II but for its errata, {held}", "numeric", partial(agrees, HALF, misprinted)),
        *(_misprints(column, corrected) for column, corrected in CORRECTIONS.items()),
    ]
