"""The deflection theory of a suspension bridge (Melan): the cable's added pull stiffens the girder that it lifts."""

from sympy import Integral, Symbol, symbols

from spanwright.theories import FORCE, LENGTH, Theory, Work, field, span, x

w = field("w")
EI, dead_pull, sag, flexibility = symbols("EI dead_pull sag flexibility", positive=True)
H = Symbol("H", real=True)  # named like the work equation below, so it is that force

cable = 4 * sag * x * (span - x) / span**2
M = -EI * w.diff(x, 2)

THEORY = Theory(
    name="melan",
    fields=[w],
    parameters=[EI, dead_pull, sag, flexibility],
    dimensions={w: LENGTH, EI: FORCE * LENGTH**2, dead_pull: FORCE, sag: LENGTH, flexibility: LENGTH / FORCE},
    energy=EI * w.diff(x, 2) ** 2 / 2 + (dead_pull + H) * w.diff(x) ** 2 / 2,
    supports={"pin": [w], "free": []},
    effects={"M": M, "V": M.diff(x), "w": w},
    work=[Work("H", Integral(-cable.diff(x, 2) * w, (x, 0, span)), flexibility, per="bridge", least=-dead_pull)],
)
