"""A girder in tension P, plus the null term a (w w')'. That changes no equation, but swells the engine's rate."""

from sympy import symbols

from spanwright.theories import FORCE, LENGTH, Theory, field, x

w = field("w")
EI, a, P = symbols("EI a P", positive=True)

THEORY = Theory(
    name="null-term",
    fields=[w],
    parameters=[EI, a, P],
    dimensions={w: LENGTH, EI: FORCE * LENGTH**2, a: FORCE, P: FORCE},
    energy=EI * w.diff(x, 2) ** 2 / 2 + P * w.diff(x) ** 2 / 2 + a * (w * w.diff(x)).diff(x),
    supports={"pin": [w]},
    effects={"w": w},
)
