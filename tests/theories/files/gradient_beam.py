"""A beam whose energy has every derivative up to the eighth, so that its series begin as late as any can."""

from math import comb

from sympy import symbols

from spanwright.theories import FORCE, LENGTH, Theory, field, x

w = field("w")
EI, grain = symbols("EI grain", positive=True)

THEORY = Theory(
    name="gradient-beam",
    fields=[w],
    parameters=[EI, grain],
    dimensions={w: LENGTH, EI: FORCE * LENGTH**2, grain: LENGTH},
    energy=EI * sum(comb(6, n) * grain ** (2 * n) * w.diff(x, n + 2) ** 2 for n in range(7)) / 2,
    supports={"pin": [w.diff(x, n) for n in (0, 2, 4, 6)]},
    effects={"w": w},
)
