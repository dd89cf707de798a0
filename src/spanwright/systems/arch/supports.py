"""What holds a springing: a bearing on the ground, or a pier that stands on one."""

from collections.abc import Sequence
from typing import Any, Literal, NamedTuple, Self

from pydantic import Field, model_validator

from ...core.gauges import Gauge
from ...core.sketch import Marker, Sketch, Stroke
from ...errors import InputError
from ...generated.pier import PierWork, pier_work, post_work
from ...inputs.quantities import BendingStiffness, Length, PositiveForce
from ...inputs.spec import Spec
from ...loads import Shift
from ...units import MOMENT, NUMBER
from .loads import PierWind, Tilt
from .rib import Rib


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


class Pier(NamedTuple):
    height: float
    work: PierWork
    ends: Sequence[int]
    """The sway and rotation of its head, then of its foot."""
    moments: Sequence[int]


class Footing:
    """A support in the network. `vertical`, `horizontal` and `clamp` are the reactions that it has."""

    def __init__(self, support: ArchSupport, rib: Rib, index: int, head_turns: bool = True) -> None:
        network, height = rib.network, support.pier_height
        self.x, self.pier, sway = rib.ends[index], None, rib.sways[index]
        rotation = None if support.hinge else rib.rotation(self.x)
        if height and support.top_EI:
            ends = [sway, network.displacement() if rotation is None else rotation]
            if rotation is not None and not head_turns:
                network.support(rotation)
            sway, rotation = network.displacement(), network.displacement()
            ends += sway, rotation
            work = pier_work(height, support.top_EI, support.base_EI or support.top_EI)
            head = network.redundant(work.head_turns[0], dict(zip(ends, work.head_loads, strict=True)))
            base = network.redundant(work.base_turns[1], dict(zip(ends, work.base_loads, strict=True)))
            network.couple(head, base, -work.head_turns[1])
            self.pier = Pier(height, work, ends, (head, base))
        shortening = post_work(height, support.EA).flexibility if height and support.EA else 0.0
        self.vertical = network.support(rib.chain.node(self.x).w, shortening)
        self.horizontal = None if support.bearing == "roller" else network.support(sway)
        self.clamp = network.support(rotation) if support.bearing == "fixed" and rotation is not None else None

    def loaded(self, load: PierWind | Shift | Tilt) -> list[tuple[int, float]]:
        """The forces on dofs, and the gaps."""
        if isinstance(load, PierWind):
            if not self.pier:
                raise InputError(f"the support at {self.x:g} has no pier", "at")
            dofs, work = [*self.pier.ends, *self.pier.moments], self.pier.work
            return [(dof, load.value * unit) for dof, unit in zip(dofs, work.wind_loads + work.wind_turns, strict=True)]
        reaction, freedom = (self.horizontal, "slide") if isinstance(load, Shift) else (self.clamp, "turn")
        if reaction is None:
            raise InputError(f"the support at {self.x:g} is free to {freedom}, so a {load.type} does nothing", "at")
        return [(reaction, load.value)]


def pier_gauges(footings: Sequence[Footing]) -> dict[str, Gauge]:
    piers = {footing.x: footing.pier for footing in footings if footing.pier}
    results = {
        "M_head": (MOMENT, [{pier.moments[0]: 1.0} for pier in piers.values()]),
        "M_base": (MOMENT, [{pier.moments[1]: 1.0} for pier in piers.values()]),
        "head_rotation": (NUMBER, [{pier.ends[1]: 1.0} for pier in piers.values()]),
    }
    return {name: Gauge(dimension, terms, list(piers), "pier") for name, (dimension, terms) in results.items() if terms}
