"""Results that are sums of dofs, such as reactions and redundants."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from ..errors import InputError
from ..units import Dimension
from .network import Floats, Probes, Terms


@dataclass(frozen=True)
class Gauge:
    """One sum of dofs for each of some places, or one for the whole bridge.

    Attributes:
        places: ascending positions, or None for the whole bridge.
        per: what the places are, such as "support" or "span".
        edges: where a place is any point of a stretch, the stretches' bounds.
        enveloped: whether an envelope includes it unasked.
        names: of the places, where those are nodes.
    """

    dimension: Dimension
    terms: Sequence[Terms]
    places: Sequence[float] | None = None
    per: str = "support"
    edges: Sequence[float] | None = None
    enveloped: bool = True
    names: Sequence[str] | None = None

    @property
    def x(self) -> Floats:
        return np.array((0.0,) if self.places is None else self.places, dtype=float)

    def indices(self, x: Floats, left: NDArray[np.bool_], tolerance: float) -> NDArray[np.intp]:
        if self.places is None:
            return np.zeros(len(x), np.intp)
        if self.edges is not None:
            return np.searchsorted(self.edges[1:-1], x + np.where(left, -tolerance, tolerance))
        found = np.searchsorted(self.x, x - tolerance)
        if (missed := np.append(self.x, np.inf)[found] > x + tolerance).any():
            known = ", ".join(f"{place:.12g}" for place in self.places[:20]) or "none"
            raise InputError(f"there is no {self.per} at {x[missed][0]:.12g}; the positions are: {known}", "at")
        return found

    def probes(self, x: Floats, left: NDArray[np.bool_], tolerance: float) -> Probes:
        return self.probes_of(self.indices(x, left, tolerance), x, left)

    @cached_property
    def _padded(self) -> tuple[NDArray[np.intp], Floats]:
        width = max(map(len, self.terms), default=0)
        dofs, factors = np.zeros((len(self.terms), width), np.intp), np.zeros((len(self.terms), width))
        for row, terms in enumerate(self.terms):
            dofs[row, : len(terms)], factors[row, : len(terms)] = list(terms), list(terms.values())
        return dofs, factors

    def probes_of(self, chosen: NDArray[np.intp], x: Floats, left: NDArray[np.bool_]) -> Probes:
        dofs, factors = self._padded
        return Probes.of_dofs(x, left, dofs[chosen], factors[chosen])
