"""A box girder with shear lag (Reissner). Its second field stays within the member, and its rotation is a slope."""

from sympy import Rational, symbols

from spanwright.theories import FORCE, LENGTH, Theory, field, x

w, lag = field("w"), field("lag")
B, flanges, shear = symbols("B flanges shear", positive=True)
bend, rate = w.diff(x, 2), lag.diff(x)

THEORY = Theory(
    name="lagging",
    fields=[w, lag],
    parameters=[B, flanges, shear],
    dimensions={w: LENGTH, lag: 1, B: FORCE * LENGTH**2, flanges: FORCE * LENGTH**2, shear: FORCE},
    energy=(B * bend**2 + flanges * (Rational(8, 15) * rate**2 + Rational(4, 3) * bend * rate) + shear * lag**2) / 2,
    supports={"pin": [w], "fixed": [w, w.diff(x), lag], "free": []},
    releases={"moment": [w.diff(x), lag]},
    effects={"M": -B * bend - Rational(2, 3) * flanges * rate, "w": w, "lag": lag},
)
