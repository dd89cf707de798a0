"""A deck that bends sideways on pendulum piers or two-hinged frames (Porell 1941). Numbers of equations are his.

The deck, a pier's legs and a frame's beam are each the built-in girder:  EI w'''' - N w'' + k w = q.  A pier answers
the deck as a spring, whose stiffness may be negative. That of a frame is found by swaying its legs and its beam.
"""

from sympy import Eq, Expr, integrate, solve, symbols

from .language import FORCE, GIRDER, LENGTH, Bridge, Part, Work, x

# The members. To change one, say `replace(GIRDER, energy=...)`, with `replace` from `dataclasses`.
deck = leg = beam = GIRDER
(w,), (_, N, k, *_), kappa = GIRDER.fields, GIRDER.parameters, GIRDER.imposed

# The forces: a pier's vertical load, and the moment in a frame's corner.
pressure, corner_moment = symbols("pressure corner_moment", real=True)
# The joints: how far a pier's ends sway and its head sinks, and how the bars turn at a corner.
head, foot, sinking, leg_slope, beam_slope = joints = symbols("head foot sinking leg_slope beam_slope", real=True)
# The numbers that the layout gives.
height, legs, spacing = symbols("height legs spacing", positive=True)
load, intensity, stiffness = symbols("load intensity stiffness", real=True)


def axial_force(vertical_load: Expr, count: Expr) -> Expr:
    """Equal legs share the load, which presses on them."""
    return solve(Eq(count * N + vertical_load, 0), N)[0]


def stored(shape: Expr, length: Expr) -> Expr:
    return integrate(GIRDER.energy.subs(kappa, 0).subs(w, shape).doit(), (x, 0, length))


# A pendulum takes no moment at either end, so it tilts and stays straight (eq. 1). Its stiffness is negative.
tilted = stored(head * x / height, height).subs({N: axial_force(load, 1), k: 0})
pendulum = Part(values={"stiffness": tilted.diff(head, 2)})

# A leg stands on a hinge at x = 0, and does not shorten. A frame's corners are rigid (eqs. 42 and 43).
loaded_leg = Part(along="leg", work=[Work("pressure", -sinking)], adds={N: axial_force(pressure, legs)})
corner = Part(work=[Work("corner_moment", leg_slope - beam_slope)])

pier = Part(energy=stiffness * (head - foot) ** 2 / 2)

# Smeared piers are a foundation. In an even sway, that between two piers stores what one of them does.
modulus = solve(Eq(stored(head, spacing), pier.energy.subs(foot, 0)), k)[0]
smeared = Part(along="deck", adds={k: modulus}, values={"modulus": modulus})
# What one of a row of piers takes of a force per length, be it vertical or sideways.
gathered = Part(values={"force": integrate(intensity, (x, 0, spacing))})

THEORY = Bridge(
    name="lateral",
    layout="lateral",
    members={"deck": deck, "leg": leg, "beam": beam},
    parts={
        **{"pendulum": pendulum, "loaded leg": loaded_leg, "corner": corner},
        **{"pier": pier, "smeared piers": smeared, "gathered": gathered},
    },
    joints=joints,
    parameters=[],  # any that you add becomes a key of the model file; give its dimension below
    dimensions={
        **dict.fromkeys([pressure, load], FORCE),
        **dict.fromkeys([head, foot, sinking, height, spacing], LENGTH),
        **dict.fromkeys([leg_slope, beam_slope, legs], 1),
        **dict.fromkeys([intensity, stiffness], FORCE / LENGTH),
        corner_moment: FORCE * LENGTH,
    },
)
