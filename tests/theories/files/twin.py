"""Two girders that a slab couples, with the loads anywhere between them."""

from sympy import symbols

from spanwright.theories import FORCE, LENGTH, Theory, field, offset, x

left, right = field("left"), field("right")
EI, width = symbols("EI width", positive=True)
k, S = symbols("k S", nonnegative=True)

THEORY = Theory(
    name="twin",
    fields=[left, right],
    parameters=[EI, width, k, S],
    dimensions={left: LENGTH, right: LENGTH, EI: FORCE * LENGTH**2, width: LENGTH, k: FORCE / LENGTH**2, S: FORCE},
    defaults={k: 0, S: 0},
    energy=(
        EI * (left.diff(x, 2) ** 2 + right.diff(x, 2) ** 2) + k * (right - left) ** 2 + S * (right - left).diff(x) ** 2
    )
    / 2,
    loads={"down": (left + right) / 2 + offset * (right - left) / width, "on-right": right},
    supports={"pin": [left, right], "free": []},
    effects={"M_left": -EI * left.diff(x, 2), "M_right": -EI * right.diff(x, 2), "tilt": (right - left) / width},
)
