"""A girder with a shallow arch over each span, whose thrust softens it. With a negative rise the arch is a cable."""

from sympy import Integral, Symbol, symbols

from spanwright.theories import FORCE, LENGTH, Theory, Work, field, span, x

w = field("w")
EI, flexibility = symbols("EI flexibility", positive=True)
rise = Symbol("rise", real=True)
H = Symbol("H", real=True)
M = -EI * w.diff(x, 2)

THEORY = Theory(
    name="shallow-spans",
    fields=[w],
    parameters=[EI, rise, flexibility],
    dimensions={w: LENGTH, EI: FORCE * LENGTH**2, rise: LENGTH, flexibility: LENGTH / FORCE},
    energy=EI * w.diff(x, 2) ** 2 / 2 - H * w.diff(x) ** 2 / 2,
    supports={"pin": [w], "fixed": [w, w.diff(x)], "free": []},
    releases={"moment": [w.diff(x)], "shear": [w]},
    effects={"M": M, "V": M.diff(x), "w": w},
    work=[Work("H", Integral(8 * rise / span**2 * w, (x, 0, span)), flexibility, per="span")],
)
