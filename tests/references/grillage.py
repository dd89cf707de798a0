"""A curved girder as a polygon of straight bars in the plane, by the stiffness method.

It knows no equation of a curved bar. A node has w, and the gradient of w along the axis and across it.
"""

import numpy as np


def axis(structure, parts):
    """The nodes as x + iy, with y to the right, and the tangent at each."""
    points, tangents = [0j], [1 + 0j]
    for span, radius in zip(structure.spans, np.resize(structure.radius, len(structure.spans)), strict=True):
        for _ in range(parts):
            turn = np.exp(1j * span / parts / radius) if radius else 1
            centre = points[-1] + 1j * radius * tangents[-1]
            points.append(centre + (points[-1] - centre) * turn if radius else points[-1] + tangents[-1] * span / parts)
            tangents.append(tangents[-1] * turn)
    return np.array(points), np.array(tangents)


def turned(direction):
    """From a node's displacements to those of a bar that leaves its tangent in this direction."""
    return np.array([[1, 0, 0], [0, direction.real, direction.imag], [0, -direction.imag, direction.real]])


def middle_loaded(structure, span, offset, parts):
    """Under a unit load in the middle of a span: w and the twist there, and R and R_twist at each support."""
    (points, tangents), (EI,), (GJ,) = axis(structure, parts), structure.EI, structure.GJ
    stiffness = np.zeros((3 * len(points),) * 2)
    for i, chord in enumerate(np.diff(points)):
        h, to_bar = abs(chord), np.zeros((6, 6))
        turns = np.array([[1 / h, 1, 0, -1 / h, 0, 0], [1 / h, 0, 0, -1 / h, 1, 0], [0, 0, 1, 0, 0, -1]])
        bar = turns.T @ np.array([[4 * EI, 2 * EI, 0], [2 * EI, 4 * EI, 0], [0, 0, GJ]]) @ turns / h
        to_bar[:3, :3], to_bar[3:, 3:] = (turned(chord / h / tangent) for tangent in tangents[i : i + 2])
        stiffness[3 * i : 3 * i + 6, 3 * i : 3 * i + 6] += to_bar.T @ bar @ to_bar
    holds = {"pin": [0], "fork": [0, 2], "fixed": [0, 1, 2]}
    held = [3 * parts * i + j for i, support in enumerate(structure.supports) for j in holds[support.type]]
    free, node = np.setdiff1d(range(len(stiffness)), held), 3 * (span * parts + parts // 2)
    loads, moved = np.zeros((2, len(stiffness)))
    loads[[node, node + 2]] = 1, offset
    moved[free] = np.linalg.solve(stiffness[np.ix_(free, free)], loads[free])
    reactions = (loads - stiffness @ moved).reshape(-1, 3)[::parts]
    return np.array([moved[node], moved[node + 2], *reactions[:, 0], *reactions[:, 2]])
