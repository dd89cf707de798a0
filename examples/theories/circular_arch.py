"""A circular arch that bends and shortens. x and `span` are lengths along the arc; w is inwards, and u along it."""

from sympy import cos, sin, symbols

from spanwright.theories import FORCE, LENGTH, Theory, field, span, x

w, u = field("w"), field("u")
EI, EA, radius = symbols("EI EA radius", positive=True)

angle = (x - span / 2) / radius  # from the crown
strain = u.diff(x) - w / radius
rotation = w.diff(x) + u / radius
down = w * cos(angle) + u * sin(angle)
forward = u * cos(angle) - w * sin(angle)
M = -EI * rotation.diff(x)

THEORY = Theory(
    name="circular-arch",
    fields=[w, u],
    parameters=[EI, EA, radius],
    dimensions={w: LENGTH, u: LENGTH, EI: FORCE * LENGTH**2, EA: FORCE, radius: LENGTH},
    energy=EA * strain**2 / 2 + EI * rotation.diff(x) ** 2 / 2,
    loads={"down": down, "forward": forward, "radial": w},
    supports={"pin": [w, u], "fixed": [w, w.diff(x), u], "free": []},
    effects={"M": M, "Q": M.diff(x), "N": EA * strain, "down": down},
)
