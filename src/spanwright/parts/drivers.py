"""The fewest sums of forces that all of a network's parameters and couplings follow."""

import numpy as np

from ..core.network import Terms

# A sum that the known drivers reproduce to this share of its size is no new one.
_ROUNDING = 1e-12


class Drivers:
    """The first is the one that the search for the worst traffic leans on."""

    def __init__(self, first: Terms | None) -> None:
        self.sums: list[Terms] = [first] if first else []
        self._known: dict[tuple[tuple[int, float], ...], list[tuple[int, float]]] = {}

    def rates(self, forces: Terms) -> list[tuple[int, float]]:
        """The drivers, each with its factor, that make up a sum of forces."""
        if (key := tuple(sorted(forces.items()))) not in self._known:
            self._known[key] = [(0, 1.0)] if [forces] == self.sums[:1] else self._decomposed(forces)
        return self._known[key]

    def _decomposed(self, forces: Terms) -> list[tuple[int, float]]:
        dofs = sorted({dof for terms in (*self.sums, forces) for dof in terms})
        if self.sums:
            known = np.array([[terms.get(dof, 0.0) for terms in self.sums] for dof in dofs])
            wanted = np.array([forces.get(dof, 0.0) for dof in dofs])
            rates, rounding = np.linalg.lstsq(known, wanted)[0], _ROUNDING * np.abs(wanted).max()
            if np.abs(known @ rates - wanted).max() <= rounding:
                return [(index, rate) for index, rate in enumerate(rates.tolist()) if abs(rate) > rounding]
        size = max(map(abs, forces.values()))
        self.sums.append({dof: factor / size for dof, factor in forces.items()})
        return [(len(self.sums) - 1, size)]
