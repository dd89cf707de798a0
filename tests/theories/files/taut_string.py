"""Of order 2: a taut string on a foundation. Its stiffnesses have the names of C's keywords."""

from sympy import Eq, symbols

from spanwright.theories import FORCE, LENGTH, Theory, field, q, x

w = field("w")
pull, bed = symbols("double int")

THEORY = Theory(
    name="string",
    fields=[w],
    parameters=[pull, bed],
    dimensions={w: LENGTH, pull: FORCE, bed: FORCE / LENGTH**2},
    defaults={bed: 0},
    equation=Eq(-pull * w.diff(x, 2) + bed * w, q),
    supports={"free": [], "held": [w]},
    effects={"w": w, "V": pull * w.diff(x)},
)
