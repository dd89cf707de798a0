"""Of order 6: two layers whose connectors slip (Newmark). Its names are ones that the generator has a use for."""

from sympy import symbols

from spanwright.theories import FORCE, LENGTH, Theory, field, x

w, slip = field("w"), field("psi")
EI, EA, K, h = symbols("D a lambda κ", positive=True)
stretch = slip.diff(x) - h * w.diff(x, 2)

THEORY = Theory(
    name="composite",
    fields=[w, slip],
    parameters=[EI, EA, K, h],
    dimensions={w: LENGTH, slip: LENGTH, EI: FORCE * LENGTH**2, EA: FORCE, K: FORCE / LENGTH**2, h: LENGTH},
    energy=0.5 * (EI * w.diff(x, 2) ** 2 + EA * stretch**2 + K * slip**2),
    supports={"pin": [w], "fixed": [w, w.diff(x), slip], "free": []},
    effects={"w": w, "N": EA * stretch, "M": EA * stretch * h - EI * w.diff(x, 2), "flow": K * slip},
)
