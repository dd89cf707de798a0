"""A suspension bridge by the deflection theory (Hawranek 1935; Stüssi 1941).

The girder is the built-in one:  EI w'''' - N w'' = q,  where N is the cable's pull less the thrust of a frame or an
arch. Each of those two forces has a work equation,  flexibility * force = gap,  to which each part adds its terms.
Forces and deflections are what a load adds to the dead-load state. Numbers of equations are Hawranek's.
"""

from sympy import Expr, Integral, Symbol, asinh, cosh, integrate, pi, sin, solve, sqrt, symbols

from .language import FORCE, GIRDER, LENGTH, Bridge, Part, Work, span, x

# The members. To change one, say `replace(GIRDER, energy=...)`, with `replace` from `dataclasses`.
girder = leg = GIRDER
(w,), (_, N, k, *_), kappa = GIRDER.fields, GIRDER.parameters, GIRDER.imposed
w_x = w.diff(x)
curvature = -w.diff(x, 2)

# The forces: his H2 and H1, a bearing's and a hanger's, and two that only hold a joint together.
pull, thrust, reaction, hanger_force, upright, corner_moment, foot_force = symbols(
    "pull thrust reaction hanger_force upright corner_moment foot_force", real=True
)
pitch = Symbol("pitch", real=True)  # thrust / N, in the printed theory
# The joints: deflections, slopes of the girder at its ends, and that of a straight run of the cable.
deck, head, start, end, left_slope, right_slope, corner_slope, turn = joints = symbols(
    "deck head start end left_slope right_slope corner_slope turn", real=True
)
# What a case imposes: the free strains of the cable and of the girder, and movements of the ground.
cable_strain, girder_strain, settlement, slip, spread = imposed = symbols(
    "cable_strain girder_strain settlement slip spread", real=True
)
# The numbers that the layout gives. An EA that a model leaves out is infinite.
EA, pylon_EA, leg_EA, leg_EI, girder_EI = symbols("EA pylon_EA leg_EA leg_EI girder_EI", positive=True)
dead_pull, dead_thrust, dead_reaction, dead_load, flexibility = symbols(
    "dead_pull dead_thrust dead_reaction dead_load flexibility", real=True
)
length, width, drop, height, leg_height, rise, thermal_length, before, after = symbols(
    "length width drop height leg_height rise thermal_length before after", real=True
)
bend, arching, slope, gradient, kink, chord_kink, side = symbols(
    "bend arching slope gradient kink chord_kink side", real=True
)


def at(quantity: Expr, position: Expr) -> Expr:
    return quantity.subs(x, position)


def along(density: Expr, first: Expr = 0, last: Expr = span) -> Expr:
    return Integral(density, (x, first, last))


def yielding(share: Expr, bar_length: Expr, bar_EA: Expr) -> Expr:
    """Castigliano: the flexibility of a bar that takes this share of a force."""
    return (bar_length * (share * pull) ** 2 / (2 * bar_EA)).diff(pull, 2)


# Equation I, of the cable (eqs. 27 and 28). Under dead load it hangs below its chord as a parabola: y'' = -bend.

cable_drop = drop + slope * x - bend * x**2 / 2
dead_state = Part(values={"dead_pull": solve(dead_pull * cable_drop.diff(x, 2) + dead_load, dead_pull)[0]})
dead_hanger = Part(values={"force": -dead_pull * cable_drop.diff(x, 2) * width})
girder_height = height + gradient * x - arching * x**2 / 2
# The pylons lift the chord as they warm. Against that, a hanger is shorter by the cable's drop and the girder's height.
hanger_growth = -cable_strain * (cable_drop + girder_height)


def on_towers(load: Expr, position: Expr) -> dict[str, Expr]:
    """By the lever rule. The part lies `before` from the left tower, and ends `after` from the right one."""
    share = (before + position) / (before + length + after)
    return {"on_left": load * (1 - share), "on_right": load * share}


# Hangers so close that they act as a sheet: the cable deflects with the girder, less the hangers' growth.
curtain = Part(
    along="girder",
    work=[Work("pull", along(bend * (w - hanger_growth)))],
    adds={N: dead_pull + pull},
    energy=along(dead_pull * hanger_growth.diff(x, 2) * w),
    values=on_towers(bend * length, length / 2),
)

# A single hanger (eq. 5), which carries this width of the deck up to its head on the cable.
hanger = Part(
    work=[
        Work("pull", bend * width * head),
        Work("hanger_force", deck - head - at(hanger_growth, 0), yielding(1, length, EA)),
    ],
    values={end: share.subs(length, 0) for end, share in on_towers(bend * width, 0).items()},
)

# Between single hangers, or where there are none, the cable runs straight, and its pull resists the turn.
link = Part(work=[Work("upright", end - start - length * turn)], energy=(dead_pull + pull) * length * turn**2 / 2)

# At a tower that resistance goes into the pylon, and not into the girder's bearing: so much for a unit of the pull and
# of the turn, where the cable starts and where it ends.
by_ends = link.energy.subs(turn, solve(link.work[0].gap, turn)[0]).diff(pull)
saddle = Part(values={str(joint): by_ends.diff(joint).subs(end, start + length).simplify() for joint in (start, end)})

# The stretch of the cable (eq. 27a). Its force is sqrt(1 + slope**2) times the pull.
cable_force = sqrt(1 + slope**2)


def straight_cable(run: Expr) -> Work:
    return Work("pull", -cable_force * run * cable_strain, yielding(cable_force, run, EA))


def curved_cable(work: list[Expr]) -> list[Expr]:
    """The sum of straight elements, from the lowest point to where it has the slope. That is sinh(angle)."""
    angle = Symbol("angle", real=True)
    sides = (part.subs(cable_force, cosh(angle)).subs(1 + slope**2, cosh(angle) ** 2) for part in work)
    return [integrate(part * cosh(angle) / bend, angle).subs(angle, asinh(slope)) for part in sides]


element = straight_cable(cable_force)  # over a unit of the span
cable_parts = {
    "curve": Part(work=[Work("pull", *curved_cable([element.gap, element.flexibility]))]),
    "run": Part(work=[straight_cable(cable_force * length)]),
    "backstay": Part(work=[straight_cable(length)]),
    "given cable": Part(work=[Work("pull", -thermal_length * cable_strain, flexibility)]),  # his Lt, and Ls / EJ
    "anchorage": Part(work=[Work("pull", -cable_force * slip)]),
}

# A unit pull presses on a tower with the cable's `kink` there. The hangers' part of that returns through the girder,
# so the legs bear only the kink of the chords; and warm hangers give back the same part of the pylon's growth.
sinking = settlement - girder_strain * leg_height
tower = Part(
    work=[
        Work("reaction", deck - sinking),
        Work(
            "pull",
            -kink * sinking + chord_kink * height * cable_strain,
            yielding(kink, height, pylon_EA) + yielding(chord_kink, leg_height, leg_EA),
        ),
    ]
)


# Equation II, of the frame or the arch (eqs. 3 to 9). The thrust works on the girder's curvature with the lever y.
# A warm girder keeps its shape, so that part of its deflection, -strain * y, takes no moment and does no work.


def free_slope(y: Expr) -> Expr:
    return -girder_strain * y.diff(x)


def compressed(gap: Expr) -> Work:
    """The footings `spread`, and the girder grows and shortens."""
    return Work("thrust", gap + girder_strain * span - spread, yielding(1, span, EA))


# An antisymmetric wave does no work on cable or frame, so the girder buckles at this N if not before.
wave = girder.energy.subs(kappa, 0).subs(w, sin(2 * pi * x / span)).doit().subs(k, 0)
buckling = {"buckling_N": solve(integrate(wave, (x, 0, span)), N)[0]}

left_half, right_half = 2 * rise * x / span, 2 * rise * (1 - x / span)  # the girder's height over its corners
pitched_gap = along(left_half * curvature, 0, span / 2) + along(right_half * curvature, span / 2, span)
crown_kink = free_slope(right_half) - free_slope(left_half)
frame = Part(
    along="girder",
    work=[compressed(pitched_gap + rise * crown_kink)],
    adds={N: -(dead_thrust + thrust)},
    imposes={at(w_x, span / 2): crown_kink},
    values=buckling,
)

parabola = 4 * rise * x * (span - x) / span**2
free_curvature = -free_slope(parabola).diff(x)
arch = Part(
    along="girder",
    work=[compressed(along(parabola * (curvature - free_curvature)))],
    adds={N: -(dead_thrust + thrust)},
    imposes={kappa: free_curvature},
    values=buckling,
)

# The two legs, in first order. At the height x each has the moment thrust * x, and turns with its corner.
leg_energy = 2 * integrate((thrust * x) ** 2 / (2 * leg_EI), (x, 0, leg_height))
legs_flexibility = leg_energy.diff(thrust, 2)
corners_turn = (left_slope - free_slope(left_half)) - (right_slope - free_slope(right_half))
legs = Part(work=[Work("thrust", leg_height * corners_turn, legs_flexibility)])

# One leg in second order (eqs. 6 to 9): a member from its hinged foot up, under all that the tower and the girder press
# on it. `side` is 1 on the left and -1 on the right, and `gradient` is that of the girder as it leaves the corner.
swaying_leg = Part(
    along="leg",
    work=[
        Work("foot_force", at(w, 0)),
        Work("thrust", side * at(w, span)),
        Work("corner_moment", at(w_x, span) - (corner_slope + side * gradient * girder_strain)),
    ],
    adds={N: -(kink * (dead_pull + pull) + dead_reaction + reaction)},
)

# Equations I and II as printed, beside a level `frame`. His one pair of constants solves the level girder, so the
# pitch puts no load on it; his deflection adds -y * pitch instead. He measures along the sloping girder, and counts
# the thrust as an axial force in the legs.
printed_legs = (legs_flexibility + 2 * yielding(1, leg_height, leg_EA)) / sqrt(1 + left_half.diff(x) ** 2)
pitch_flexibility = 2 * integrate(left_half * (leg_height + left_half) / girder_EI, (x, 0, span / 2))
printed = Part(
    along="girder",
    work=[
        Work("thrust", pitched_gap, printed_legs - legs_flexibility + pitch_flexibility),
        Work("pull", -bend * 2 * integrate(left_half, (x, 0, span / 2)) * pitch),
        Work("pitch", span * thrust, span * (dead_pull + pull - dead_thrust - thrust)),
    ],
    energy=-thrust * pitched_gap,
)


# What that adds to the deflection of a girder of this height and gradient, for a unit of `pitch`.
printed_deflection = Part(values={"w": at(-girder_height, 0), "slope": at(-girder_height.diff(x), 0)})


# Results. The hangers lift the girder by -(dead_pull + pull) times the cable's y'', less what the dead load had
# (Stüssi's eq. 1).

moment = Symbol("moment", real=True)
bent = solve(girder.effects["M"].subs(w.diff(x, 2), -Symbol("bent")) - moment, Symbol("bent"))[0]
lift = (dead_pull + pull) * (bend + bent) - dead_pull * bend + dead_pull * hanger_growth.diff(x, 2)
share = Part(
    values={
        "per_pull": lift.diff(pull).subs({moment: 0, kappa: 0}),
        "per_cable_strain": lift.diff(cable_strain),
        "per_moment": lift.diff(pull, moment),
        "per_curvature": lift.diff(pull, kappa),
    }
)

THEORY = Bridge(
    name="suspension",
    layout="suspension",
    members={"girder": girder, "leg": leg},
    parts={
        **{"curtain": curtain, "hanger": hanger, "link": link, **cable_parts, "tower": tower, "share": share},
        **{"frame": frame, "arch": arch, "legs": legs, "swaying leg": swaying_leg, "printed": printed},
        **{"printed deflection": printed_deflection, "dead load": dead_state, "saddle": saddle},
        "dead hanger": dead_hanger,
    },
    joints=joints,
    imposed=imposed,
    parameters=[],  # any that you add becomes a key of the model file; give its dimension below
    dimensions={
        **dict.fromkeys([pull, thrust, reaction, hanger_force, upright, foot_force], FORCE),
        **dict.fromkeys([EA, pylon_EA, leg_EA, dead_pull, dead_thrust, dead_reaction], FORCE),
        **dict.fromkeys([deck, head, start, end, settlement, slip, spread, before, after], LENGTH),
        **dict.fromkeys([length, width, drop, height, leg_height, rise, thermal_length], LENGTH),
        **dict.fromkeys([left_slope, right_slope, corner_slope, turn, cable_strain, girder_strain, pitch], 1),
        **dict.fromkeys([slope, gradient, kink, chord_kink, side], 1),
        **dict.fromkeys([leg_EI, girder_EI], FORCE * LENGTH**2),
        **dict.fromkeys([bend, arching], 1 / LENGTH),
        corner_moment: FORCE * LENGTH,
        dead_load: FORCE / LENGTH,
        flexibility: LENGTH / FORCE,
    },
)
