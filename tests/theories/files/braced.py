"""The built-in girder with a work equation of each kind. By default, each is too soft to matter."""

from dataclasses import replace

from sympy import Integral, symbols

from spanwright.derivations.girder import THEORY as GIRDER
from spanwright.derivations.girder import N, curvature, k, w
from spanwright.theories import FORCE, LENGTH, Work, span, x

rise, tie, cable, post, truss = added = symbols("rise tie cable post truss", positive=True)
parabola = 4 * rise * x * (span - x) / span**2
to_the_middle = Integral(2 * rise * x / span * curvature, (x, 0, span / 2))
from_the_middle = Integral(2 * rise * (1 - x / span) * curvature, (x, span / 2, span))

THEORY = replace(
    GIRDER,
    name="braced",
    energy=GIRDER.energy.subs({N: 0, k: 0}),
    parameters=[GIRDER.parameters[0], *added],
    dimensions={w: LENGTH, GIRDER.parameters[0]: FORCE * LENGTH**2, rise: LENGTH}
    | dict.fromkeys(added[1:], LENGTH / FORCE),
    defaults={rise: 1} | dict.fromkeys(added[1:], 1e30),
    work=[
        Work("H_tie", Integral(parabola * curvature, (x, 0, span)), tie),
        Work("H_cable", -Integral(parabola.diff(x, 2) * w, (x, 0, span)), cable, per="bridge"),
        Work("post", w.subs(x, span / 4), post),
        Work("H_truss", to_the_middle + from_the_middle, truss),
    ],
)
