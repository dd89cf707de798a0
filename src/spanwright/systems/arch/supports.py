"""What holds a springing: a bearing on the ground, or a pier that stands on one."""

from typing import Any, Literal, Self

from pydantic import Field, model_validator

from ...core.sketch import Marker, Sketch, Stroke
from ...errors import InputError
from ...inputs.quantities import BendingStiffness, Length, PositiveForce
from ...inputs.spec import Spec


class ArchSupport(Spec):
    """`type` is the bearing on the ground: by default a pin, or fixed under a pier.

    With a `hinge`, the arches are hinged to each other and to the pier. A pier's EI runs from `top_EI` to
    `base_EI` by Beyer's law, and it shortens only if it has an `EA`.
    """

    type: Literal["pin", "roller", "fixed"] | None = None
    hinge: bool = Field(False, strict=True)
    pier_height: Length | None = None
    top_EI: BendingStiffness | None = None
    base_EI: BendingStiffness | None = None
    EA: PositiveForce | None = None

    @model_validator(mode="before")
    @classmethod
    def _from_its_type(cls, data: Any) -> Any:
        return {"type": data} if isinstance(data, str) else data

    @model_validator(mode="after")
    def _fits_together(self) -> Self:
        if self.pier_height and not self.top_EI:
            raise InputError("is required for a pier", "top_EI")
        if not self.pier_height and (self.top_EI or self.base_EI or self.EA):
            raise InputError("is required for a pier", "pier_height")
        if self.hinge and self.type == "fixed" and not self.pier_height:
            raise InputError('undoes a fixed support; use "pin"', "hinge")
        return self

    @property
    def bearing(self) -> str:
        return self.type or ("fixed" if self.pier_height else "pin")

    def sketch(self, x: float, level: float) -> Sketch:
        foot = level - (self.pier_height or 0.0)
        strokes = [Stroke("pier", [(x, level), (x, foot)])] if self.pier_height else []
        return Sketch(strokes, [Marker(self.bearing, x, foot), *[Marker("hinge", x, level)] * self.hinge])
