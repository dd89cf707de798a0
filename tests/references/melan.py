"""A plain suspension bridge of any EI(x), by Chebyshev collocation of Melan's equation for the deflection.

    EI w'' = -M,    M = (the simple beam's moment) - H y - (H0 + H) w,    H * flexibility = the area of w / r

Each stretch between two breaks has a polynomial of its own for w'', which is integrated twice.
"""

from itertools import pairwise

import numpy as np
from numpy.polynomial import chebyshev


class Melan:
    """`patches` are (q, start, end) and `points` are (P, x). They may be complex, for derivatives by a complex step."""

    def __init__(self, keys, EI, breaks, patches=(), points=(), terms=48):
        (self.span,), self.EI, self.patches, self.points = keys["spans"], EI, patches, points
        self.dead, self.bend = keys["cable_tension"], 8 * np.ravel(keys["sags"])[0] / self.span**2
        edges = {0, self.span, *breaks, *(x for _, *ends in patches for x in ends), *(x for _, x in points)}
        self.stretches, self.terms = list(pairwise(sorted(edges))), terms
        x = np.concatenate([a + (b - a) * (chebyshev.chebpts1(terms) + 1) / 2 for a, b in self.stretches])
        curvature, w, area = self.integrated(x, 0), self.deflections(x), self.deflections(np.array([self.span]), 3)[0]
        of_cable, self.H = self.bend * x * (self.span - x) / 2, 0.0
        for _ in range(12):  # Newton's method, on H alone
            inverse = np.linalg.inv(curvature - ((self.dead + self.H) / EI(x))[:, None] * w)
            self.weights = inverse @ ((self.H * of_cable - self.simple(x)) / EI(x))
            rate = inverse @ ((of_cable + w @ self.weights) / EI(x))
            gap = self.bend * area @ self.weights - keys["cable_flexibility"] * self.H
            step = gap / (keys["cable_flexibility"] - self.bend * area @ rate)
            self.H += step
            if abs(step.real) <= 1e-13 * abs(self.H.real) and abs(step.imag) <= 1e-13 * abs(self.H.imag):
                break

    def simple(self, x):
        def ramp(start, power):
            return (self.span - start) ** power * x / self.span - np.maximum(x - start, 0) ** power

        spread = sum(q * (ramp(a, 2) - ramp(b, 2)) / 2 for q, a, b in self.patches)
        return spread + sum(P * ramp(at, 1) for P, at in self.points)

    def integrated(self, x, times):
        """Each polynomial of w'', which is zero off its stretch, integrated so many times from 0 to x."""
        columns = []
        for a, b in self.stretches:
            t, beyond, block = np.clip((2 * x - a - b) / (b - a), -1, 1), np.maximum(x - b, 0), 0
            series = [chebyshev.chebint(np.eye(self.terms), n, lbnd=-1, scl=(b - a) / 2) for n in range(times + 1)]
            for n in range(1, times):
                block = block + np.outer(beyond ** (times - n) / np.prod(range(1, times - n + 1)), series[n].sum(0))
            inside = (x > a) & ((x < b) | bool(times))
            columns.append(block + chebyshev.chebval(t, series[-1]).T * inside[:, None])
        return np.hstack(columns)

    def deflections(self, x, times=2):
        chord = {1: 1 + 0 * x, 2: x, 3: x**2 / 2}[times] / self.span
        return self.integrated(x, times) - chord[:, None] * self.integrated(np.array([self.span]), 2)

    def effects(self, x):
        """At sections that are no breaks."""
        x, pull = np.array(x, float), self.dead + self.H
        w, slope = self.deflections(x) @ self.weights, self.deflections(x, 1) @ self.weights
        M = self.simple(x) - self.H * self.bend * x * (self.span - x) / 2 - pull * w
        return {"w": w, "slope": slope, "M": M, "p_k": self.H * self.bend + pull * M / self.EI(x), "H_cable": self.H}
