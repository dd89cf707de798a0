"""A row of arches on rollers, pins, posts or elastic piers (Beyer 1956, section 59).

Each force of a part has a work equation,  flexibility * force = gap.  An EA that a model leaves out is infinite.
"""

from sympy import Eq, Expr, expand, factor, integrate, solve, symbols

from .language import FORCE, LENGTH, Bridge, Part, Work, x
from .rib import foot_rotation, foot_sway, reaction, rib, rib_dimensions, rib_imposed, rib_joints, rib_parts

# A pier stands between a springing and its bearing. Along it, x runs down from the head.
height, top_EI, base_EI, pier_EA = symbols("height top_EI base_EI pier_EA", positive=True)
head_moment, base_moment, restraint = symbols("head_moment base_moment restraint", real=True)
head_sway, head_rotation = pier_joints = symbols("head_sway head_rotation", real=True)
pier_strain, wind = pier_imposed = symbols("pier_strain wind", real=True)

taper = (1 - (1 - top_EI / base_EI) * (x / height) ** 2) / top_EI  # Beyer's law for 1 / EI

# It is a simple beam under the wind and its two end moments. A moment is positive where it stretches the right face.
coefficients = symbols("c:3")
trial = coefficients[0] + coefficients[1] * x + coefficients[2] * x**2
balance = [Eq(trial.diff(x, 2), -wind), Eq(trial.subs(x, 0), head_moment), Eq(trial.subs(x, height), base_moment)]
pier_moment = trial.subs(solve(balance, coefficients))

pier_bending = integrate(expand(pier_moment**2 * taper / 2), (x, 0, height))
pier_shortening = integrate(reaction**2 / (2 * pier_EA), (x, 0, height))


def castigliano(unknown: Expr, movement: Expr) -> Work:
    """What a force moves through is the derivative by it of the complementary energy."""
    yielding = (pier_bending + pier_shortening).diff(unknown)
    return Work(unknown.name, movement - yielding.subs(unknown, 0), factor(yielding.diff(unknown)))


chord = head_sway + (foot_sway - head_sway) * x / height
chord_rotation = -chord.diff(x)
pier = Part(
    work=[
        castigliano(head_moment, chord_rotation - head_rotation),
        castigliano(base_moment, foot_rotation - chord_rotation),
        castigliano(reaction, height * pier_strain),  # beside the bearing's terms
    ],
    energy=-wind * integrate(chord, (x, 0, height)),
)

# Beyer's approximation: the heads sway, but do not rotate.
unrotating_head = Part(work=[Work("restraint", head_rotation)])

THEORY = Bridge(
    name="arch",
    layout="arch",
    members={"arch": rib},
    parts={**rib_parts, "pier": pier, "unrotating head": unrotating_head},
    joints=[*rib_joints, *pier_joints],
    imposed=[*rib_imposed, *pier_imposed],
    parameters=[],  # any that you add becomes a key of the model file; give its dimension below
    dimensions={
        **rib_dimensions,
        **dict.fromkeys([head_moment, base_moment, restraint], FORCE * LENGTH),
        **dict.fromkeys([top_EI, base_EI], FORCE * LENGTH**2),
        **{height: LENGTH, head_sway: LENGTH, head_rotation: 1, pier_strain: 1, pier_EA: FORCE, wind: FORCE / LENGTH},
    },
    assumptions=[
        "The arches are linearly elastic, and shear strain is neglected.",
        "Equilibrium is that of the undeformed axis: the thrust adds no moment as the arch deflects, "
        "and buckling is not checked.",
    ],
)
