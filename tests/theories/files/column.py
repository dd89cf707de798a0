"""A haunched column whose weight presses on it, more at each step down. x runs from its head."""

from sympy import Symbol, symbols

from spanwright.theories import FORCE, LENGTH, Theory, field, span, x

w = field("w")
EI = Symbol("EI", positive=True)
haunch, P, weight = symbols("haunch P weight", real=True)
M = -EI * (1 + haunch * x**2 / span**2) ** 3 * w.diff(x, 2)

THEORY = Theory(
    name="column",
    fields=[w],
    parameters=[EI, haunch, P, weight],
    dimensions={w: LENGTH, EI: FORCE * LENGTH**2, haunch: 1, P: FORCE, weight: FORCE / LENGTH},
    defaults={haunch: 0, P: 0, weight: 0},
    energy=-M * w.diff(x, 2) / 2 - (P + weight * x) * w.diff(x) ** 2 / 2,
    supports={"pin": [w], "fixed": [w, w.diff(x)], "free": []},
    effects={"M": M, "V": M.diff(x), "w": w},
)
