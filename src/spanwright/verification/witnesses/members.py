"""Members whose state follows linear differential equations, and the conditions that join them.

Until the equations are solved, every quantity is a *form*: its coefficients of 1 and of each unknown.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cached_property
from itertools import pairwise
from types import SimpleNamespace
from typing import Any

import numpy as np
from numpy.polynomial import legendre
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Form = Floats
Rates = Callable[[SimpleNamespace, Floats], Mapping[str, Any]]

_WIDTH = 100  # of a form: more than the unknowns of any bridge here
# Gauss collocation of order 12. It keeps ten digits over a step in which the state grows less than fourfold.
_STAGES = 6
_NODES, _WEIGHTS = legendre.leggauss(_STAGES)
_AREAS = legendre.legval(_NODES, legendre.legint(np.eye(_STAGES), lbnd=-1)).T
_INTEGRALS = _AREAS @ np.linalg.inv(legendre.legvander(_NODES, _STAGES - 1))  # from -1 to each node
_DECIMALS = 9  # positions that agree so far are one
BESIDE = 1e-11  # a step that picks one side of a jump, and changes nothing else

ONE = np.eye(_WIDTH)[0]


class Equations:
    def __init__(self) -> None:
        self.count = 0
        self.conditions: list[Form] = []
        self.members: list[Member] = []

    def unknown(self) -> Form:
        self.count += 1
        form = np.zeros(_WIDTH)
        form[self.count] = 1.0
        return form

    def require(self, zero: Form) -> None:
        self.conditions.append(zero)

    @cached_property
    def _rows(self) -> Floats:
        rows = np.array([*self.conditions, *(row for member in self.members for row in member.conditions())])
        return rows[:, : self.count + 1]

    def determinant(self) -> float:
        """It changes sign where the structure buckles."""
        return float(np.linalg.det(self._rows[:, 1:]))

    @cached_property
    def _solution(self) -> Floats:
        matrix, right = self._rows[:, 1:], -self._rows[:, 0]
        found = np.linalg.solve(matrix, right)
        found += np.linalg.solve(matrix, right - matrix @ found)  # forces and movements differ by many orders
        return np.concatenate([[1.0], found, np.zeros(_WIDTH - 1 - self.count)])

    def value(self, forms: Form | Sequence[Form]) -> Any:
        return np.asarray(forms) @ self._solution


class Member:
    """It runs from 0 to `length`, and is free until it is held. Give it all its loads before asking for a state.

    Args:
        pairs: each displacement with its force, which the part after a section puts on the part before it.
        rates: the derivatives by x of those entries of a state that change. Its entry `one` multiplies what is given.
        cuts: where the rates jump, and where a state is wanted.
        carried: more entries of the state, with their values at the start.
        steps: the least number of steps over the whole length.
    """

    def __init__(
        self,
        equations: Equations,
        length: float,
        pairs: Mapping[str, str],
        rates: Rates,
        cuts: Iterable[float] = (),
        carried: Mapping[str, Form] | None = None,
        steps: int = 1,
    ) -> None:
        self.equations, self.length, self.pairs, self.rates = equations, length, pairs, rates
        starts = {name: equations.unknown() for name in pairs} | dict(carried or {}) | {"one": ONE}
        self.names = [*pairs.values(), *starts]
        self._cuts, self._longest = [0.0, length, *cuts], length / steps
        self._jumps: dict[float, Floats] = defaultdict(lambda: np.zeros((len(self.names), _WIDTH)))
        self._held: list[tuple[float, str, bool, Form]] = []
        for name, start in starts.items():
            self.jump(0.0, name, start)
        equations.members.append(self)

    def jump(self, x: float, name: str, by: Form) -> None:
        assert "_states" not in vars(self), "the member is integrated already"
        self._jumps[_place(x)][self.names.index(name)] += by

    def push(self, x: float, displacement: str, force: Form) -> None:
        self.jump(x, self.pairs[displacement], -force)

    def hold(self, x: float, displacement: str, to: Form = 0 * ONE, flexibility: float = 0.0) -> Form:
        """The force on the support, which is at `to` and yields by its flexibility."""
        reaction = self.equations.unknown()
        self.follow(x, displacement, to + flexibility * reaction, -reaction)
        return reaction

    def follow(self, x: float, displacement: str, to: Form, force: Form) -> None:
        """Join it to what is at `to`, and presses on it with this force."""
        self.push(x, displacement, force)
        self._held.append((x, displacement, False, to))

    def release(self, x: float, displacement: str, stiffness: float = 0.0) -> None:
        gap = self.equations.unknown()
        self.jump(x, displacement, gap)
        self._held.append((x, self.pairs[displacement], True, stiffness * gap))

    def at(self, x: float, name: str, left: bool = False) -> Form:
        return self._states[_place(x)][0 if left else 1][self.names.index(name)]

    def conditions(self) -> list[Form]:
        beyond = [self.at(self.length, force) for force in self.pairs.values()]
        return [*beyond, *(self.at(x, name, left) - value for x, name, left, value in self._held)]

    def sections(self, x: Floats, left: NDArray[np.bool_]) -> tuple[SimpleNamespace, Floats]:
        """The solved states, and positions that lie on the same sides."""
        forms = [self._states[_place(at)][0 if before else 1] for at, before in zip(x, left, strict=True)]
        state = SimpleNamespace(**dict(zip(self.names, self.equations.value(forms).T, strict=True)))
        return state, x + np.where(left, -BESIDE, BESIDE)

    @cached_property
    def _states(self) -> dict[float, tuple[Floats, Floats]]:
        """Just before and just after each cut."""
        edges = [0.0]
        for start, end in pairwise(sorted({*map(_place, self._cuts), *self._jumps})):
            count = int(np.ceil((end - start) / self._longest))
            edges += [*(start + (end - start) * i / count for i in range(1, count)), end]
        after = self._jumps[0.0]
        states = {0.0: (0 * after, after)}
        for x, transfer in zip(edges[1:], self._transfers(np.array(edges)), strict=True):
            before = transfer @ after
            after = before + self._jumps.get(x, 0.0)
            states[x] = before, after
        return states

    def _transfers(self, edges: Floats) -> Floats:
        size, half = len(self.names), np.diff(edges)[:, None] / 2
        units = SimpleNamespace(**dict(zip(self.names, np.eye(size), strict=True)))
        x = edges[:-1, None] + half * (1 + _NODES)
        matrices = np.zeros((*x.shape, size, size))
        for name, rate in self.rates(units, x[..., None]).items():
            matrices[:, :, self.names.index(name)] = half[..., None] * rate
        coupled = matrices[:, :, :, None, :] * _INTEGRALS[:, None, :, None]
        stages = np.eye(_STAGES * size) - coupled.reshape(len(x), _STAGES * size, -1)
        slopes = np.linalg.solve(stages, matrices.reshape(len(x), -1, size)).reshape(matrices.shape)
        return np.eye(size) + np.einsum("s,isab->iab", _WEIGHTS, slopes)


def _place(x: float) -> float:
    return round(float(x), _DECIMALS)


def first_root(function: Callable[[float], float], start: float, growth: float = 1.3) -> float:
    """The first change of sign beyond `start`, if no two lie within the factor `growth`."""
    a, at_a = start, function(start)
    while (at_b := function(b := a * growth)) * at_a > 0:
        a, at_a = b, at_b
    while True:  # false position, in the manner of Anderson and Björck
        x = b - at_b * (b - a) / (at_b - at_a)
        if abs(x - b) <= 1e-12 * abs(b):
            return x
        at_x = function(x)
        if at_x * at_b < 0:
            a, at_a = b, at_b
        else:
            at_a *= 1 - at_x / at_b if abs(at_x) < abs(at_b) else 0.5
        b, at_b = x, at_x
