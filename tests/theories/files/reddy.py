"""Reddy's beam of a rectangular section, whose shear strain is a parabola. Its sections have two rotations."""

from sympy import Rational, symbols

from spanwright.theories import FORCE, LENGTH, Theory, field, x

w, phi = field("w"), field("phi")
EI, GA = symbols("EI GA", positive=True)
turning, bending = phi.diff(x), w.diff(x, 2)

THEORY = Theory(
    name="reddy",
    fields=[w, phi],
    parameters=[EI, GA],
    dimensions={w: LENGTH, phi: 1, EI: FORCE * LENGTH**2, GA: FORCE},
    energy=EI * (68 * turning**2 + 32 * turning * bending + 5 * bending**2) / 210
    + Rational(4, 15) * GA * (w.diff(x) - phi) ** 2,
    supports={"pin": [w], "fixed": [w, w.diff(x), phi], "free": []},
    releases={"moment": [w.diff(x), phi]},
    effects={"M": -EI * (4 * turning + bending) / 5, "w": w},
)
