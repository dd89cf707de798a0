"""A girder that shears and rests on a bed. Its parameters have the names of a beam's keys."""

from sympy import Symbol, symbols

from spanwright.theories import FORCE, LENGTH, Theory, field, x

w, phi = field("w"), field("phi")
EI, GA = symbols("EI GA", positive=True)
foundation, kappa = Symbol("foundation", nonnegative=True), Symbol("kappa", real=True)
curvature, shear_strain = -phi.diff(x) - kappa, w.diff(x) - phi

THEORY = Theory(
    name="bedded",
    fields=[w, phi],
    parameters=[EI, GA, foundation],
    dimensions={w: LENGTH, phi: 1, EI: FORCE * LENGTH**2, GA: FORCE, foundation: FORCE / LENGTH**2},
    defaults={foundation: 0},
    energy=(EI * curvature**2 + GA * shear_strain**2 + foundation * w**2) / 2,
    supports={"pin": [w], "fixed": [w, phi], "free": []},
    effects={"M": EI * curvature, "V": GA * shear_strain, "w": w},
    imposed=kappa,
)
