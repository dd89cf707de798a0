"""A flat tied arch in each span, by second-order theory: each thrust softens its own span."""

from sympy import Integral, Symbol, symbols

from spanwright.theories import FORCE, LENGTH, Theory, Work, field, span, x

w = field("w")
EI, rise, tie = symbols("EI rise tie", positive=True)
thrust = Symbol("thrust", real=True)
M = -EI * w.diff(x, 2)

THEORY = Theory(
    name="flat-arches",
    fields=[w],
    parameters=[EI, rise, tie],
    dimensions={w: LENGTH, EI: FORCE * LENGTH**2, rise: LENGTH, tie: LENGTH / FORCE},
    energy=EI * w.diff(x, 2) ** 2 / 2 - thrust * w.diff(x) ** 2 / 2,
    supports={"pin": [w], "free": []},
    effects={"M": M, "V": M.diff(x), "w": w},
    work=[Work("thrust", Integral(8 * rise / span**2 * w, (x, 0, span)), tie)],
)
