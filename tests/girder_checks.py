"""What is asked of every beam and curved girder."""

import numpy as np
from references.collocation import NAMES, Girder
from support import assert_close

import spanwright as sw

SIDES = ("left", "right")


def sections_of(structure):
    """Its joints, the ends of its steps and tapers, and some places between them."""
    length, stretches = sum(structure.spans), (*structure.steps, *structure.tapers)
    given = [*structure.described().joints, *(x for stretch in stretches for x in (stretch.start, stretch.end))]
    return np.unique([*given, *(length * share for share in (0.03, 0.21, 0.47, 0.66, 0.93))])


def every_load(structure):
    length, supports = sum(structure.spans), structure.described().members[0].gauges["R"].places
    across = {"offset": 1.5} if structure.type == "curved" else {}
    return [
        sw.Uniform(value=12.0, start=0.1 * length, end=0.8 * length, **across),
        sw.Linear(values=(-4.0, 9.0), start=0.25 * length),
        sw.Polynomial(coefficients=[1.0, 0.3, -0.02, 1e-4], start=0.05 * length, end=0.6 * length, **across),
        sw.Point(value=150.0, at=0.21 * length, **across),
        sw.Couple(value=400.0, at=0.47 * length),
        sw.Kink(value=1e-3, at=0.66 * length),
        sw.Curvature(value=2e-5, end=0.55 * length),
        sw.Gradient(value=8.0, depth=2.0, start=0.3 * length),
        *(sw.Settlement(value=0.004, at=x) for x in supports[-1:]),
    ]


def assert_solves(structure, loads, tolerance=1e-10, cuts=(), parts=30):
    x = sections_of(structure)
    model, reference = sw.Model(structure=structure), Girder(structure, loads, [*x, *cuts], parts)
    for side in SIDES:
        solution = model.solve(loads, at=x, side=side)
        expected = reference.fields(x, side)
        for name in structure.described().members[0].fields:
            assert_close(getattr(solution, name), expected[name], tolerance, scale_of(name, expected))
    for name, gauge in structure.described().members[0].gauges.items():
        displacement = NAMES.index(name[2:].replace("rotation", "slope") or "w")
        scale = np.abs(expected["M" if displacement else "V"]).max()
        assert_close(getattr(solution, name), reference.reactions(displacement, gauge.places), tolerance, scale)


def scale_of(name, fields):
    """A shear that vanishes, as it does beyond a release, is held against the moments."""
    return 1e-3 * np.abs(fields["M"]).max() if name == "V" else 0.0


def assert_lines_are_solutions(structure, offset=0.0, tolerance=1e-10):
    model, x, system = sw.Model(structure=structure), sections_of(structure), structure.described()
    for side in SIDES:
        solutions = [model.solve([sw.Point(value=1.0, at=at, offset=offset)], at=x, side=side) for at in x]
        for name in (*system.members[0].fields, *system.members[0].gauges):
            lines = model.influence(name, x if name in system.members[0].fields else None, x, side=side, offset=offset)
            assert_close(lines.values, np.transpose([getattr(s, name) for s in solutions]), tolerance)


def assert_envelopes_are_reached(structure, offset=0.0):
    """Each extreme is that of its governing load, and no position on a grid gives more."""
    model, x, length = sw.Model(structure=structure), sections_of(structure), sum(structure.spans)
    traffic = sw.Traffic(axles=[100.0, 60.0], spacings=[length / 20], lane=7.0, offset=offset)
    axle, grid = traffic.model_copy(update={"axles": (1.0,), "spacings": (), "lane": 0.0}), np.linspace(0, length, 401)
    for side in SIDES:
        envelope, single = model.envelope(traffic, x, side=side), model.envelope(axle, x, side=side)
        for name in structure.described().members[0].enveloped:
            extremes, bounds = getattr(envelope, name), getattr(single, name)
            lines = model.influence(name, x, np.union1d(grid, x), side=side, offset=offset).values
            slack = 1e-10 * np.abs(lines).max()
            assert (bounds.max >= lines.max(axis=1) - slack).all() and (bounds.min <= lines.min(axis=1) + slack).all()
            for sense in ("max", "min"):
                cases = [extremes.governing(sense, i).case for i in range(len(x))]
                reached = [getattr(model.solve(c, at=at, side=side), name)[0] for c, at in zip(cases, x, strict=True)]
                assert_close(reached, getattr(extremes, sense), 1e-8, np.abs([extremes.max, extremes.min]).max())
