"""A narrow beam under a uniform moment, which may tip sideways (Prandtl). Its own deflection takes no part in that."""

from sympy import Symbol, symbols

from spanwright.theories import FORCE, LENGTH, Theory, field, x

w, sideways, twist = field("w"), field("sideways"), field("twist")
GA, EI, GJ = symbols("GA EI GJ", positive=True)
moment = Symbol("moment", real=True)

THEORY = Theory(
    name="tipping",
    fields=[w, sideways, twist],
    parameters=[GA, EI, GJ, moment],
    dimensions={w: LENGTH, sideways: LENGTH, twist: 1, GA: FORCE, moment: FORCE * LENGTH}
    | dict.fromkeys([EI, GJ], FORCE * LENGTH**2),
    energy=(GA * w.diff(x) ** 2 + EI * sideways.diff(x, 2) ** 2 + GJ * twist.diff(x) ** 2) / 2
    + moment * twist * sideways.diff(x, 2),
    supports={"fork": [w, sideways, twist]},
    effects={"w": w},
)
