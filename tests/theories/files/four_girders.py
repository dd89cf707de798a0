"""Four girders on beds, each tied to the next. It has as many displacements and parameters as a theory may."""

from sympy import symbols

from spanwright.theories import FORCE, LENGTH, Theory, field, mass, offset, x

w = [field(f"w{i}") for i in range(4)]
E, I, W, N, bed, share = (symbols(f"{name}:4", positive=True) for name in ("E", "I", "W", "N", "bed", "share"))
spring, shear, arm = (symbols(names, positive=True) for names in ("spring:3", "shear:3", "arm:2"))

own = sum(E[i] * I[i] * w[i].diff(x, 2) ** 2 + N[i] * w[i].diff(x) ** 2 + bed[i] * w[i] ** 2 for i in range(4))
ties = sum(spring[i] * (w[i] - w[i + 1]) ** 2 + shear[i] * (w[i] - w[i + 1]).diff(x) ** 2 for i in range(3))

THEORY = Theory(
    name="four-girders",
    fields=w,
    parameters=[*E, *I, *W, *N, *bed, *share, *spring, *shear, *arm],
    dimensions={
        **dict.fromkeys([*w, *arm], LENGTH),
        **dict.fromkeys([*E, *bed, *spring], FORCE / LENGTH**2),
        **dict.fromkeys([*N, *shear], FORCE),
        **dict.fromkeys(I, LENGTH**4),
        **dict.fromkeys(W, LENGTH**3),
        **dict.fromkeys(share, 1),
    },
    energy=(own + ties) / 2,
    kinetic=mass * sum(each**2 for each in w) / 2,
    loads={"down": sum(share[i] * w[i] for i in range(4)) + offset * (w[3] / arm[1] - w[0] / arm[0])},
    supports={"pin": w, "free": []},
    effects={
        **{f"w{i}": w[i] for i in range(4)},
        **{f"stress{i}": -E[i] * I[i] * w[i].diff(x, 2) / W[i] for i in range(4)},
    },
)
