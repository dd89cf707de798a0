"""The loads that only an arch takes. All are positive to the right, or clockwise."""

from typing import Literal

from ...inputs.quantities import Angle, Force, Intensity, Position
from ...loads import Load, Spread


class Horizontal(Load):
    """A force on the arch's axis. At a support it acts on the springing, or on the pier's head."""

    _concentrated = True

    type: Literal["horizontal"] = "horizontal"
    value: Force
    at: Position


class Braking(Spread):
    """A horizontal load on the arch's axis, per unit of span."""

    type: Literal["braking"] = "braking"
    value: Intensity


class PierWind(Load):
    """A horizontal load on the whole height of the pier at `at`, per unit of height."""

    type: Literal["pier-wind"] = "pier-wind"
    value: Intensity
    at: Position


class Tilt(Load):
    """The fixed support at `at`, or the foot of its pier, turns clockwise by `value` radians."""

    type: Literal["tilt"] = "tilt"
    value: Angle
    at: Position
