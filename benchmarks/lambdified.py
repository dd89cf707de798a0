"""The derived expressions and the iteration of the patch kernel, through SymPy's `lambdify` and NumPy."""

from collections.abc import Callable, Sequence

import numpy as np
from sympy import flatten, lambdify

import spanwright as sw
from spanwright.derivations import patches
from spanwright.derivations.formula import Formula
from spanwright.systems.suspension.lockstep import closed_form

BLOCK = 8192  # arrays that stay in the cache give NumPy its best speed


def _function(formula: Formula, outputs: Sequence[str] = ()) -> Callable[..., list[np.ndarray]]:
    return lambdify(formula.inputs, flatten(formula.outputs[name] for name in outputs or formula.outputs), cse=True)


class Lambdified:
    def __init__(self, model: sw.Model) -> None:
        self.bridge = closed_form(model.structure.system().layout)
        self.constants = [self.bridge[symbol.name] for symbol in patches.BRIDGE]
        self.decay, self.work, self.trial, self.step = map(
            _function, (patches.decay(), patches.patch_work(), patches.trial(), patches.newton_step())
        )
        self.stretch, self.integrals = _function(patches.stretch()), _function(patches.stretch(), ["integrals"])
        self.moment = _function(patches.patch_fields(), ["M"])

    def solve(self, value: float, start: np.ndarray, end: np.ndarray, x: float) -> np.ndarray:
        """H_cable, H_frame, and M at a section left of the crown."""
        return np.hstack(
            [self._block(value, start[i : i + BLOCK], end[i : i + BLOCK], x) for i in range(0, len(start), BLOCK)]
        )

    def _block(self, value: float, start: np.ndarray, end: np.ndarray, x: float) -> np.ndarray:
        EI, half, dead_N = (self.bridge[key] for key in ("EI", "half", "dead_N"))
        flexibilities = self.bridge["cable_flexibility"], self.bridge["frame_flexibility"]
        folded = np.minimum(start, 2 * half - start), np.minimum(end, 2 * half - end)
        left, right = np.minimum([start, end], half), np.minimum([2 * half - end, 2 * half - start], half)
        lengths = left[1] - left[0], np.maximum(end, half) - np.maximum(start, half)
        N, step = np.full(len(start), dead_N), np.inf
        while np.abs(step / N).max() > 1e-8:
            (alpha, crown), (_, at_start), (_, at_end) = (self.decay(N, EI, at) for at in (half, *folded))
            on_left = np.where(start < half, at_start, crown), np.where(end < half, at_end, crown)
            on_right = np.where(end > half, at_end, crown), np.where(start > half, at_start, crown)
            parts = self.stretch(*left, lengths[0], alpha, *on_left), self.stretch(*right, lengths[1], alpha, *on_right)
            works = self.work(*self.constants, value, alpha, crown, *map(np.add, *parts))
            step, pull, thrust = self.step(*self.trial(*works, *flexibilities), N - dead_N)
            N = N + step

        (alpha, crown), (_, at_x), (_, at_start), (_, at_end) = (self.decay(N, EI, at) for at in (half, x, start, end))
        before, after = np.minimum([start, end], x), np.maximum([start, end], x)
        integrals = [
            *self.integrals(
                *before, before[1] - before[0], alpha, np.maximum(at_start, at_x), np.maximum(at_end, at_x)
            ),
            *self.integrals(*after, after[1] - after[0], alpha, np.minimum(at_start, at_x), np.minimum(at_end, at_x)),
        ]
        (M,) = self.moment(*self.constants, value, pull, thrust, x, x, -1.0, alpha, crown, at_x, at_x, *integrals)
        return np.array([pull, thrust, M])
