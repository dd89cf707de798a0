"""Acceleration against speed, and one passage against time."""

from functools import partial

import numpy as np

from ..core.network import Floats
from ..results.dynamics import Dynamics
from ..results.motion import ACCELERATION
from ..results.outline import line_labels
from ..results.passage import Passage
from ..traffic.speeds import in_kilometres_an_hour
from .curves import Curve, Diagram, axis_label, thinned
from .diagrams import Diagrams, diagrams

_MOST_CURVES = 12


def against_speed(result: Dynamics, effect: str = ACCELERATION) -> Diagram:
    """A curve for each train of the acceleration; of an effect, the most and the least of all trains."""
    if effect == ACCELERATION:
        lines = [(name, curve.speeds, curve.values) for name, curve in result.accelerations.items()]
    else:
        lines = [(effect, *_worst(result, effect, sense)) for sense in ("max", "min")]
    curves = [Curve(name, in_kilometres_an_hour(speeds, result.units), values) for name, speeds, values in lines]
    axes = axis_label("speed", "km/h"), axis_label(effect, result._unit(effect))
    diagram = Diagram(result._title, *axes, curves, downwards=effect == "w")
    return diagram if effect == ACCELERATION else diagram._replace(kind="band")


def _worst(result: Dynamics, effect: str, sense: str) -> tuple[Floats, Floats]:
    """Speeds and values. Each train has speeds of its own, which the most and the least share."""
    curves = [own[effect, sense] for own in result._late.curves]
    speeds = np.unique(np.concatenate([curve.speeds for curve in curves]))
    values = np.array([np.interp(speeds, curve.speeds, curve.values) for curve in curves])
    return speeds, values.max(axis=0) if sense == "max" else values.min(axis=0)


def _drawn(result: Dynamics | Passage) -> list[str]:
    return [ACCELERATION, *(effect for effect in result.effects[:-1] if len(result._places[effect].x))]


@diagrams.register
def _of_dynamics(result: Dynamics) -> Diagrams:
    def with_limit() -> Diagram:
        diagram = against_speed(result)
        limit = Curve("limit", diagram.curves[0].x[[0, -1]], np.full(2, result.limit))
        return diagram._replace(curves=[*diagram.curves, limit])

    return {effect: partial(against_speed, result, effect) for effect in _drawn(result)} | {ACCELERATION: with_limit}


@diagrams.register
def _of_passage(result: Passage) -> Diagrams:
    def diagram(effect: str) -> Diagram:
        labels = line_labels(effect, result._places[effect])
        values = result._histories[result._rows[effect]]
        curves = [Curve(labels[row], result.time, values[row]) for row in thinned(len(labels), _MOST_CURVES)]
        axes = axis_label("time", "s"), axis_label(effect, result._unit(effect))
        return Diagram(result._title(), *axes, curves, downwards=effect == "w")

    return {effect: partial(diagram, effect) for effect in _drawn(result)}
