"""What no example of a user's theory has: fields that become relative ones, and a gap at points."""

from sympy import Symbol, symbols

from spanwright.theories import FORCE, LENGTH, Theory, Work, field, span, x

EI, k = symbols("EI k", positive=True)
give = Symbol("give", positive=True)
left, right = field("left"), field("right")

THEORY = Theory(
    name="twin",
    parameters=(EI, k, give),
    fields=(left, right),
    energy=EI * (left.diff(x, 2) ** 2 + 2 * right.diff(x, 2) ** 2) / 2 + k * (right - left) ** 2 / 2,
    supports={"pin": (left, right)},
    effects={"M": -EI * left.diff(x, 2), "left": left, "right": right},
    dimensions={left: LENGTH, right: LENGTH, EI: FORCE * LENGTH**2, k: FORCE / LENGTH**2, give: LENGTH / FORCE},
    work=[Work("prop", right.subs(x, span / 3), give)],
)
