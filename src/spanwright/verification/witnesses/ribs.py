"""The model of a row of arches and their piers: the equilibrium and the movement of an element of the true axis."""

from types import SimpleNamespace
from typing import Any

import numpy as np

from . import girders
from .girders import BENDING, Effects, Girder, Loads, Sections, Table, each, given_at, of_type, span_ends, span_of
from .members import ONE, Equations, Floats, Form, Member


def axis(keys: Table, x: Floats) -> tuple[Floats, Floats]:
    """The height and the gradient of the curve through both springings and the crown."""
    ends = span_ends(keys)
    levels, span = each(keys.get("levels", 0.0), len(ends)), span_of(ends, x)
    height, gradient = np.zeros((2, *x.shape))
    for i, shape in enumerate(each(keys.get("shape", "parabolic"), len(ends) - 1)):
        half, rise = (ends[i + 1] - ends[i]) / 2, each(keys["rises"], len(ends) - 1)[i]
        chord, t = (levels[i + 1] - levels[i]) / (2 * half), x[span == i] - ends[i] - half  # from the crown
        if shape == "parabolic":
            y, slope = chord * t - rise * (t / half) ** 2, chord - 2 * rise * t / half**2
        elif shape == "pitched":
            y, slope = chord * t - rise * np.abs(t) / half, chord - rise * np.sign(t) / half
        else:
            springings = np.array([[side * half, side * half * chord - rise] for side in (-1, 1)])
            centre = np.linalg.solve(2 * springings, np.sum(springings**2, axis=1))
            above = np.sqrt(centre @ centre - (t - centre[0]) ** 2)
            y, slope = centre[1] + above, (centre[0] - t) / above
        height[span == i], gradient[span == i] = (levels[i] + levels[i + 1]) / 2 + rise + y, slope
    return height, gradient


class Rib(Member):
    """`keys` are an arch's. `u` is the movement to the right, and `tension` the horizontal force."""

    def __init__(self, equations: Equations, keys: Table, loads: Loads, where: Sections) -> None:
        self.keys, self.loads, self.where, self.ends = keys, loads, where, span_ends(keys)
        self.crowns = (self.ends[1:] + self.ends[:-1]) / 2
        cuts = [*girders.cuts(keys, loads, where), *self.crowns]
        super().__init__(equations, self.ends[-1], BENDING | {"u": "tension"}, self._rates, cuts, steps=24)
        girders.concentrate(self, loads)
        for load in of_type(loads, "horizontal"):
            self.push(load["at"], "u", load["value"] * ONE)
        for x, hinged in zip(self.crowns, each(keys.get("crown_hinges", False), len(self.crowns)), strict=True):
            if hinged:
                self.release(x, "rotation")
        for x in keys.get("hinges", ()):
            self.release(x, "rotation")
        supports = zip(self.ends, each(keys.get("supports", {}), len(self.ends)), strict=True)
        self.bearings = [self._support(x, keys) for x, keys in supports]

    def _support(self, x: float, keys: Table) -> dict[str, Any]:
        """The forms of what is given by support."""
        height, hinged = keys.get("pier_height", 0.0), keys.get("hinge", False)
        kind = keys.get("type", "fixed" if height else "pin")
        sinking = given_at(self.loads, "settlement", x) - height * girders.thermal_strain(self.loads, "piers")
        found = {"R": self.hold(x, "w", sinking * ONE, height / keys.get("EA", np.inf)), "R_horizontal": 0 * ONE}
        if hinged and 0 < x < self.length:
            self.release(x, "rotation")
        base, at, sideways = (self._pier(x, keys), 0.0, "w") if height else (self, x, "u")
        if kind != "roller":
            found["R_horizontal"] = -base.hold(at, sideways, given_at(self.loads, "shift", x) * ONE)
        if kind == "fixed":
            base.hold(at, "rotation", given_at(self.loads, "tilt", x) * ONE)
        if height:
            found["M_head"], found["M_base"] = -base.at(height, "hogging", left=True), -base.at(0.0, "hogging")
            found["head_rotation"] = base.at(height, "rotation")
        return found

    def _pier(self, x: float, keys: Table) -> Girder:
        """From its foot up, so that it deflects to the right and sags where its right face stretches."""
        height, top, base = keys["pier_height"], keys["top_EI"], keys.get("base_EI", keys["top_EI"])
        wind = [{"type": "uniform", "value": given_at(self.loads, "pier-wind", x), "from": 0.0, "to": height}]

        def taper(z: Floats) -> Floats:
            return top / (1 - (1 - top / base) * (1 - z / height) ** 2)

        pier, sway = Girder(self.equations, {"spans": [height]}, wind, EI=taper), self.equations.unknown()
        self.follow(x, "u", sway, pier.hold(height, "w", sway))
        if keys.get("hinge"):
            return pier
        if self.keys.get("theory") == "unrotating-heads":
            self.hold(x, "rotation")
            pier.hold(height, "rotation")
        else:
            turn = self.equations.unknown()
            self.follow(x, "rotation", turn, pier.hold(height, "rotation", turn))
        return pier

    def _element(self, state: SimpleNamespace, x: Floats) -> Effects:
        gradient = axis(self.keys, x)[1]
        secant, sections = np.hypot(1, gradient), each(self.keys.get("section", "secant"), len(self.crowns))
        growth = np.where(np.array(sections)[span_of(self.ends, x)] == "constant", 1.0, secant)  # of I and of A
        N, V = (state.tension - state.shear * gradient) / secant, state.shear + state.tension * gradient
        strain = N / (growth * girders.along(self.keys, "EA", x, np.inf))
        strain = strain + girders.thermal_strain(self.loads, "arch") * state.one
        turn = state.rotation + V / secant / (growth * girders.along(self.keys, "GA", x, np.inf))  # of the axis
        turning = state.hogging * secant / (growth * girders.along(self.keys, "EI", x))
        return {
            **{"M": -state.hogging, "V": V, "Q": V / secant, "N": N, "w": state.w},
            **{"slope": turn - strain * gradient, "spreading": strain + turn * gradient},
            "turning": turning - girders.free_curvature(self.loads, x) * state.one,
        }

    def _rates(self, state: SimpleNamespace, x: Floats) -> Effects:
        here = self._element(state, x)
        braking = sum(load["value"] * girders.within(load, x) for load in of_type(self.loads, "braking"))
        return {
            **{"w": here["slope"], "rotation": here["turning"], "u": here["spreading"], "hogging": -here["V"]},
            **{"shear": -girders.intensity(self.loads, x) * state.one, "tension": -braking * state.one},
        }

    def effects(self) -> Effects:
        here = self._element(*self.sections(*self.where))
        forms: dict[str, list[Form]] = {"thrust": [-self.at(x, "tension") for x in self.crowns]}
        for bearing in self.bearings:
            for effect, form in bearing.items():
                forms.setdefault(effect, []).append(form)
        if "M_head" in forms or any(not force.any() for force in forms["R_horizontal"]):
            forms["sway"] = [self.at(x, "u") for x in self.ends]
        by_section = {effect: here[effect] for effect in ("M", "V", "Q", "N", "w", "slope")}
        return by_section | {effect: self.equations.value(values) for effect, values in forms.items()}
