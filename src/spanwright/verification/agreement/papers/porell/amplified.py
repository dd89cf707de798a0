"""His amplification formulas as printed, against what a solution reports under his name."""

from math import cos, cosh, pi
from typing import Any

from sympy import nsolve, tan

from .....derivations.claim import Claim
from .....loads import Uniform
from .notation import agree, m, model

# No two are alike and none is 1, so that no factor can be lost unseen.
WIND, LENGTH, EI, HEIGHT, WIDTH, BEAM_EI, SPACING = 3.0, 120.0, 2e8, 20.0, 12.0, 5e5, 30.0
FOOT_EI, STEP, LEG_EI = 3e5, 6.0, 1e6
PLAIN = {"w_mid": 5 * WIND * LENGTH**4 / (384 * EI), "M_mid": WIND * LENGTH**2 / 8, "R_end": WIND * LENGTH / 2}
PENDULUM = {"type": "pendulum", "height": HEIGHT}
FRAME = PENDULUM | {"type": "frame", "width": WIDTH, "beam_EI": BEAM_EI, "leg_EI": LEG_EI}
FRAME |= {"leg_steps": [{"from": 0.0, "to": STEP, "EI": FOOT_EI}]}
SMEARED = {"smeared": True, "spacing": SPACING}


def _solved(spans: int, pier: dict[str, Any], load: float) -> dict[str, Any]:
    return model([LENGTH / spans] * spans, pier, load, EI).solve([Uniform(value=WIND)], at=0.0).to_dict()


def _exact_on_few_pendulums() -> bool:
    pairs = []
    for spans, critical in (2, 384 / 5), (3, 972 / 11):
        found = _solved(spans, PENDULUM, 900.0)
        pairs.append((found["nu_porell"], 900.0 * LENGTH**4 / (critical * EI * HEIGHT)))
        pairs += [(found[f"{name}_porell"], found[name]) for name in (*PLAIN, "R_mid")]
    return agree(pairs)


def _on_many_pendulums() -> bool:
    """The coefficients that he prints as 0.0039, 0.032 and -0.1894 are those of the wind's first sine."""
    nu, pairs = 900.0 * LENGTH**4 / (pi**4 * EI * HEIGHT), []
    shares = {"w_mid": 1536 / (5 * pi**5), "M_mid": 32 / pi**3, "R_end": 8 / pi**2}
    for found, width in (_solved(1, PENDULUM | SMEARED, 900.0), 1.0), (_solved(4, PENDULUM, 900.0), SPACING):
        pairs += [(found["nu_porell"], nu), (found["R_mid_porell"], -4 / pi * WIND * width * nu / (1 - nu))]
        pairs += [(found[f"{name}_porell"], PLAIN[name] * (1 + (c - 1) * nu) / (1 - nu)) for name, c in shares.items()]
    return agree(pairs)


def _smeared_as_printed() -> bool:
    half_phase = LENGTH / 2 * (900.0 / (EI * HEIGHT)) ** 0.25
    moment = PLAIN["M_mid"] / half_phase**2 * (1 / cos(half_phase) - 1 / cosh(half_phase))
    return agree([(_solved(1, PENDULUM | SMEARED, 900.0)["M_mid"], moment)])


def _on_many_frames() -> bool:
    leg_EI = HEIGHT**3 / (STEP**3 / FOOT_EI + (HEIGHT**3 - STEP**3) / LEG_EI)
    alpha, load, pairs = WIDTH * leg_EI / (6 * HEIGHT * BEAM_EI), 400.0 * SPACING, []
    free = 2 * leg_EI / HEIGHT**2 * float(nsolve(1 - alpha * m * tan(m), m, (0.1, 1.5), solver="anderson")) ** 2
    held = free * (1 + pi**4 * EI * SPACING / LENGTH**4 * HEIGHT**3 * (1 + 3 * alpha) / (6 * leg_EI))
    for found, width in (_solved(1, FRAME | SMEARED, 400.0), 1.0), (_solved(4, FRAME, 400.0), SPACING):
        pairs.append((found["nu_porell"], (load - free) / (held - free)))
        pairs.append((found["R_mid_porell"], WIND * width * (free - load) / (held - load)))
        pairs += [(found[f"{name}_porell"], plain * (held - free) / (held - load)) for name, plain in PLAIN.items()]
    return agree(pairs)


def in_a_solution() -> list[Claim]:
    checks = {
        "Eqs. 6 to 12: on one or two pendulums, his values in a solution are the exact ones.": _exact_on_few_pendulums,
        "Eq. 31 gives the evaluator's moment on smeared pendulums.": _smeared_as_printed,
        "Eqs. 36 to 39 give his values in a solution on many pendulums.": _on_many_pendulums,
        "Eqs. 67 to 70 give his values in a solution on many frames, whose legs vary.": _on_many_frames,
    }
    return [Claim("porell", statement, "numeric", check) for statement, check in checks.items()]
