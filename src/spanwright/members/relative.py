"""Where a theory's kernels work in relative fields (derivations/relative.py), the bars have dofs of their own.

Supports and hinges keep the displacements that the theory states. A constraint ties each of those to the bars' dofs.
"""

from copy import copy
from itertools import pairwise

import numpy as np

from ..core.girders import Chain, Node
from ..core.network import Floats
from .description import Generated, evaluated
from .parameters import Parameters


class RelativeFields:
    def __init__(self, theory: Generated, parameters: Parameters) -> None:
        self.theory, self.parameters = theory, parameters

    def stated(self, x: float) -> Floats:
        """The stated displacements (rows) in terms of the kernels', on the bar at x."""
        factors = evaluated(self.theory.formulas.stated, self.parameters.at(x)[0], "a coupling of the fields").factors
        return np.reshape(factors, (len(self.theory.displacement_names), -1))

    def bar_chain(self, chain: Chain) -> Chain:
        """Neighbouring bars share their dofs where they can, so that a stiff coupling meets no rounded difference."""
        by_bar = [self.stated((a.x + b.x) / 2) for a, b in pairwise(chain.nodes)]
        bars = copy(chain)
        bars.nodes = []
        for node, before, after in zip(chain.nodes, [by_bar[0], *by_bar], [*by_bar, by_bar[-1]], strict=True):
            left = right = self._tied(chain, node.left, before)
            if node.left != node.right or (before != after).any():
                right = self._tied(chain, node.right, after)
            bars.nodes.append(Node(node.x, left, right))
        return bars

    @staticmethod
    def _tied(chain: Chain, stated: tuple[int, ...], factors: Floats) -> tuple[int, ...]:
        dofs = tuple(chain.network.displacement() for _ in stated)
        for dof, row in zip(stated, factors.tolist(), strict=True):
            chain.network.redundant(0.0, {own: f for own, f in zip(dofs, row, strict=True) if f} | {dof: -1.0})
        return dofs
