"""The worst lane load on a suspension bridge, by exhaustion.

At a fixed N the bridge is linear. So for each N on a grid, the worst load that causes just that N is
a linear programme: fill cells in the order of their effect per unit of N. The best over the grid is a
lower bound on the true extreme, which it nears with the square of the grid's step.
"""

import numpy as np


def worst_lanes(model, effect, x, lane, dead_N, cells=1500, levels=120):
    """The most and the least, by section. Sections and towers must be edges of cells."""
    length = sum(model.structure.spans)
    middles, weight = (np.arange(cells) + 0.5) * length / cells, lane * length / cells

    def of_N(N):
        lines = model.influence("H_cable", 0, middles, N=N).values[0]
        thrusts = model.structure.frame or model.structure.arch
        return weight * (lines - model.influence("H_frame", 0, middles, N=N).values[0] if thrusts else lines)

    def bound(sign):
        change = 0.0
        for _ in range(30):
            change = sign * np.maximum(sign * of_N(dead_N + change), 0).sum()
        return change

    worst = np.zeros((2, len(x)))
    for change in np.linspace(bound(-1), bound(1), levels):
        forces, effects = of_N(dead_N + change), weight * model.influence(effect, x, middles, N=dead_N + change).values
        # Start with the cells on that lower N. Switching any cell then raises it.
        start, sizes = forces < 0, np.abs(forces) + 1e-300
        for sense, sign in enumerate((1, -1)):
            gains = sign * np.where(start, -effects, effects)
            order = np.argsort(-gains / sizes, axis=1)
            room = change - forces[start].sum() - (np.cumsum(sizes[order], axis=1) - sizes[order])
            taken = np.clip(room, 0, sizes[order]) / sizes[order] * np.take_along_axis(gains, order, axis=1)
            worst[sense] = np.maximum(worst[sense], sign * effects[:, start].sum(axis=1) + taken.sum(axis=1))
    return worst[0], -worst[1]
