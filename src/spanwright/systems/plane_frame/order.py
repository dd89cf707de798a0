"""An order of elimination that keeps a frame's factors sparse."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from .framework import Node


class Group(NamedTuple):
    """Bars and dofs, as `Network.sequence` lists them, that touch only two nodes."""

    first: int
    last: int
    items: list[int]


def elimination_order(nodes: Sequence[Node], groups: Sequence[Group], own: Sequence[Sequence[int]]) -> list[int]:
    """Along the frame's longer side, with each node's `own` items after its last group.

    A group goes with the end at which fewer meet. So the head of a fan of stays waits alone, and the deck does not.
    """
    x, heights = [node.x for node in nodes], [node.height for node in nodes]
    is_wide = max(x) - min(x) >= max(heights) - min(heights)
    places = list(zip(x, heights, strict=True) if is_wide else zip(heights, x, strict=True))
    ranks = [0] * len(nodes)
    for rank, index in enumerate(sorted(range(len(nodes)), key=places.__getitem__)):
        ranks[index] = rank
    meeting = Counter(node for group in groups for node in group[:2])
    steps: list[list[int]] = [[] for _ in nodes]
    last = list(ranks)
    for group in groups:
        crowded, quiet = sorted(group[:2], key=lambda node: -meeting[node])
        rank = ranks[quiet] if meeting[crowded] > 2 * meeting[quiet] else min(ranks[crowded], ranks[quiet])
        steps[rank] += group.items
        for node in group[:2]:
            last[node] = max(last[node], rank)
    for node, items in enumerate(own):
        steps[last[node]] += items
    return [item for step in steps for item in step]
