"""The stresses at a member's named fibres. Each is N / A + M / W, and so an effect like any other."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from ..generated.loads import stress
from .network import Floats


class Stresses(NamedTuple):
    """The cross-sections along a member.

    Attributes:
        edges: the ascending positions at which one ends and the next begins.
        A: the area of each.
        W: by fibre, the section modulus of each.
    """

    edges: Floats
    A: Floats
    W: Mapping[str, Floats]

    def weights(self, fibre: str, x: Floats) -> dict[str, Floats]:
        """Return the stress for a unit of N and for a unit of M, at positions that lie on no edge."""
        index = np.searchsorted(self.edges, x)
        on_N, on_M = stress(self.A[index], self.W[fibre][index])  # type: ignore[arg-type]
        return {"N": np.asarray(on_N), "M": np.asarray(on_M)}
