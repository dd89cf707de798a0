"""Traffic by brute force: a vehicle is stepped over sampled ordinates, for every spacing on the same grid."""

from itertools import product

import numpy as np

STEP = 0.25


def sampled_extremes(model, traffic, effect, x, side="right"):
    """The most and the least of placements on a grid. Distributed loads use the midpoint rule on a finer one."""
    length = sum(model.structure.spans)
    cells = round(length / STEP)
    nodes, fine = np.arange(cells + 1) * STEP, (np.arange(16 * cells) + 0.5) * STEP / 16
    if traffic.panel_points:
        panels = sorted({0, *traffic.panel_points, length})
        at_panels = model.influence(effect, x, panels, side=side).values[0]
        ordinates, areas = np.interp(nodes, panels, at_panels), np.interp(fine, panels, at_panels) * STEP / 16
    else:
        ordinates, areas = (model.influence(effect, x, at, side=side).values[0] for at in (nodes, fine))
        areas = areas * STEP / 16
    return [sign * _best(traffic, sign * ordinates, sign * areas, length) for sign in (1, -1)]


def _best(traffic, ordinates, areas, length):
    def between(summed, a, b):
        low, high = (
            np.clip(np.rint(np.clip(end, -1e6, 1e6) * 16 / STEP), 0, len(areas)).astype(int)
            for end in np.sort([a, b], axis=0)
        )
        return summed[high] - summed[low]

    whole, adverse = (np.concatenate([[0], np.cumsum(part)]) for part in (areas, np.maximum(areas, 0)))
    felt = np.maximum(ordinates, 0) if traffic.drop_relieving else ordinates
    reach = length + 20
    ranges = [np.arange(least, min(most, least + reach) + STEP / 2, STEP) for least, most in traffic.spacings]
    best, raised = traffic.lane * adverse[-1], 1 + (traffic.impact or 0)
    for spacings, way in product(
        product(*ranges), {"both": (1, -1), "forward": (1,), "backward": (-1,)}[traffic.direction]
    ):
        behind = np.cumsum([0, *spacings])
        first, last = traffic.travel or (-reach - behind[-1], length + reach + behind[-1])
        front = np.arange(first, last + STEP / 2, STEP)
        index = np.rint((front[:, None] - way * behind[: len(traffic.axles)]) / STEP).astype(int)
        on = (index >= 0) & (index < len(felt))
        total = (felt[np.where(on, index, 0)] * on) @ np.array(traffic.axles)
        for block in traffic.blocks:
            total += block.value * between(whole, front - way * block.start, front - way * block.end)
        if traffic.trailing:
            start = front - way * (behind[-1] + traffic.trailing.gap)
            total += traffic.trailing.value * between(whole, start, start - way * 1e5)
        total = raised * total + traffic.lane * adverse[-1]
        if traffic.lane_gap is not None:
            total -= traffic.lane * between(
                adverse, front + way * traffic.lane_gap, front - way * (behind[-1] + traffic.lane_gap)
            )
        best = max(best, total.max())
    return traffic.factor * best
