"""Pin-ended bars, stays and the cable's polygon, against statics."""

from sympy import Matrix, Rational, sqrt, symbols

from ....derivations import chord, suspension
from ....derivations.claim import Claim
from ....derivations.proofs.zero import vanishes
from ...statement import by_name, outputs

run, drop, u, w, force, dead = symbols("run drop u w force dead", real=True)
length, weight = symbols("length weight", positive=True)


def _tangent() -> bool:
    at_rest, state = sqrt(run**2 + drop**2), Matrix([u, w, force])
    now = Matrix([run + u, drop + w])
    found = outputs(chord.chord(), run, drop, at_rest, dead, u, w, force)
    direction = Matrix(found["direction"])
    tangent = Matrix(2, 2, found["stiffness"]).row_join(direction).col_join(direction.T.row_join(Matrix([0])))
    pull = (dead + force) * now / sqrt(now.dot(now)) - dead * Matrix([run, drop]) / at_rest
    exact = pull.col_join(Matrix([sqrt(now.dot(now)) - at_rest]))
    return vanishes(Matrix([*found["pull"], found["elongation"]]) - exact, tangent - exact.jacobian(state))


def _sag() -> bool:
    """A flat parabola that sags by f is longer than its chord l by 8 f**2 / (3 l). Its middle takes no moment."""
    sag = weight * run * length / 8 / (dead + force)
    drawn_out = (8 * sag**2 / (3 * length)).subs(force, 0) - 8 * sag**2 / (3 * length)
    found = outputs(chord.sag(), run, length, weight, dead, force)
    tension = outputs(chord.slack(), run, weight, Rational(1, 7))["tension"]
    return vanishes(
        found["elongation"] - drawn_out,
        found["flexibility"] - drawn_out.diff(force),
        sag.subs(force, tension - dead) - length / 7,
    )


def _polygon() -> bool:
    """A hanger carries the change in the cable's slope over its width."""
    pull, bend, width = symbols("pull bend width", real=True)
    found = outputs(chord.funicular(), run, drop, length, pull)
    carried = by_name(suspension.THEORY.parts["dead hanger"].values["force"], dead_pull=pull, bend=bend, width=width)
    lift = found["down"] - found["down"].subs(drop, drop - bend * width * run)
    return vanishes(found["force"] * run - pull * length, found["down"] * run - pull * drop, carried - lift)


def claims() -> list[Claim]:
    checks = {
        (
            "chord",
            "A bar pulls along its moved chord, and its tangent is the slope of that pull and of its elongation",
        ): _tangent,
        ("chord", "A stay's sag is that of a flat parabola, whose flexibility is Ernst's"): _sag,
        ("chord", "A cable's force lies along it, and a hanger takes the change in its vertical part"): _polygon,
    }
    return [Claim(topic, statement, "symbolic", check) for (topic, statement), check in checks.items()]
