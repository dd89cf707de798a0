"""The derived expressions and the iteration of the patch kernel, through SymPy's `lambdify` and NumPy."""

from collections.abc import Callable

import numpy as np
from sympy import flatten, lambdify

import spanwright as sw
from spanwright.core.lockstep import single_span
from spanwright.derivations import patches
from spanwright.derivations.formula import Formula

BLOCK = 8192  # arrays that stay in the cache give NumPy its best speed


def _function(formula: Formula, chosen: slice = slice(None)) -> Callable[..., list[np.ndarray]]:
    return lambdify(formula.inputs, flatten(formula.outputs.values())[chosen], cse=True)


class Lambdified:
    def __init__(self, model: sw.Model) -> None:
        system = model.structure.system()
        span = single_span(system)
        self.half, self.a_at_rest = span.numbers["half"], span.numbers["a_at_rest"]
        self.span = flatten(span.numbers[field] for field in patches.SPAN.fields)
        self.moment_per_curvature = span.effect(system.network.kernels.EFFECT_NAMES.index("M"))[0, 2]
        self.layer, self.stretch, self.work, self.trial, self.step = map(
            _function,
            (patches.layer(), patches.stretch(), patches.patch_work(), patches.trial(), patches.newton_step()),
        )
        self.decay = _function(patches.place(), slice(1, 2))
        self.integrals = _function(patches.stretch(), slice(len(patches.FUNCTIONS)))
        self.curvature = _function(patches.deflection(), slice(2, 3))

    def solve(self, value: float, start: np.ndarray, end: np.ndarray, x: float) -> np.ndarray:
        """H_cable, H_frame, and M at a section left of the crown."""
        return np.hstack(
            [self._block(value, start[i : i + BLOCK], end[i : i + BLOCK], x) for i in range(0, len(start), BLOCK)]
        )

    def _block(self, value: float, start: np.ndarray, end: np.ndarray, x: float) -> np.ndarray:
        half, span = self.half, self.span
        folded = np.minimum(start, 2 * half - start), np.minimum(end, 2 * half - end)
        left, right = np.minimum([start, end], half), np.minimum([2 * half - end, 2 * half - start], half)
        a, step = np.full(len(start), self.a_at_rest), np.inf
        while np.abs(step / a).max() > 1e-8:
            (alpha,) = self.layer(a)
            (crown,), (at_start,), (at_end,) = (self.decay(alpha, at) for at in (half, *folded))
            on_left = np.where(start < half, at_start, crown), np.where(end < half, at_end, crown)
            on_right = np.where(end > half, at_end, crown), np.where(start > half, at_start, crown)
            parts = (
                self.stretch(left[0], on_left[0], left[1], on_left[1], alpha),
                self.stretch(right[0], on_right[0], right[1], on_right[1], alpha),
            )
            works = self.work(*span, *map(np.add, *parts), value, alpha, crown)
            step, *forces = self.step(*span, *self.trial(*span, *works), a)
            a = a + step

        (alpha,) = self.layer(a)
        (crown,), (at_x,), (at_start,), (at_end,) = (self.decay(alpha, at) for at in (half, x, start, end))
        integrals = []
        for nearer, stronger in ((np.minimum, np.maximum), (np.maximum, np.minimum)):  # before x, and after it
            ends = nearer(start, x), stronger(at_start, at_x), nearer(end, x), stronger(at_end, at_x)
            integrals += [*self.integrals(*ends, alpha), 0.0, 0.0]  # the deflection reads no rates
        (curvature,) = self.curvature(*span, *integrals, x, at_x, x, at_x, 1.0, value, *forces, alpha, crown)
        return np.array([*forces, self.moment_per_curvature * curvature])
