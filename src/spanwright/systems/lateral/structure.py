"""The keys of a `lateral` deck."""

from typing import Annotated, Literal, Self

from pydantic import model_validator

from ...core.girders import Spans, Steps, span_ends
from ...core.sketch import Marker, Sketch, Stroke
from ...core.system import System
from ...inputs.quantities import BendingStiffness, OneOrMany, Quantity
from ...members.profile import bending_profile
from ...parts.structure import BridgeStructure
from ...units import INTENSITY
from .piers import Piers
from .stations import Deck, Station, stations
from .system import LateralSystem


class Lateral(BridgeStructure):
    """A continuous deck that bends sideways, on pendulum piers and frames. docs/lateral.md has all its keys.

    Every load, deflection and reaction is sideways. `EI`, `vertical_load` and `vertical_EI` are each one value or one
    per span.

    Attributes:
        spans: between the abutments and piers.
        EI: the deck's stiffness in sideways bending, in force length².
        vertical_load: in force/length. The critical load factor multiplies it.
        vertical_EI: the spans' vertical stiffness, whose ratios share that load among the piers.
        piers: one `LateralPier` for all, or one per pier from the left.
    """

    type: Literal["lateral"] = "lateral"
    spans: Spans
    EI: OneOrMany[BendingStiffness]
    steps: Steps = ()
    vertical_load: OneOrMany[Annotated[float, Quantity(INTENSITY, "not negative")]]
    vertical_EI: OneOrMany[BendingStiffness] = (1.0,)
    piers: Piers

    laid_out = dict.fromkeys(("deck", "leg", "beam"), ("EI", "N", "k"))

    @model_validator(mode="after")
    def _fits_together(self) -> Self:
        self.described()
        return self

    def system(self) -> System:
        placed = self._stations()
        ends = span_ends(self.spans)
        return LateralSystem(
            Deck(self, ends, bending_profile(self.EI, ends, steps=self.steps), self.vertical_load, placed)
        )

    def _stations(self) -> list[Station]:
        return stations(self, self.spans, self.piers, self.vertical_load, self.vertical_EI)

    def sketch(self) -> Sketch:
        """In elevation. The loads and the deflection are across the page."""
        length = span_ends(self.spans)[-1]
        strokes = [Stroke("girder", [(0.0, 0.0), (length, 0.0)])]
        markers = [Marker("pin", 0.0, 0.0), Marker("pin", length, 0.0)]
        for station in self._stations():
            pier, places = station.pier, [station.x]
            if station.stretches:
                start, end = station.stretches[0].start, station.stretches[-1].end
                count = min(max(round((end - start) / (pier.spacing or length / 12)), 1), 40)
                places = [start + (end - start) * (i + 0.5) / count for i in range(count)]
            for x in places:
                foot = -(pier.height or 0.0)
                strokes += [Stroke("pier", [(x, foot), (x, 0.0)])] if foot else []
                markers.append(Marker("fixed" if pier.type == "fixed" and foot else "pin", x, foot))
                markers += [Marker("hinge", x, foot / 8)] if pier.type == "pendulum" else []
        return Sketch(strokes, markers)

    def assumptions(self) -> list[str]:
        kinds = {pier.type for pier in self.piers}
        return [
            "Loads and deflections are sideways. The deck bends in plan and does not twist; shear strain is neglected.",
            "The abutments and fixed piers hold the deck sideways, and let it turn in plan.",
            "The piers' vertical loads are the reactions of the continuous beam, and do not change with the sway.",
            "Everything is linearly elastic and starts straight and plumb. The theory is of second order.",
            *["A frame's legs share its load equally and do not shorten; the axial force in its beam is neglected."]
            * ("frame" in kinds),
            *["Smeared piers act as a continuous foundation, under the vertical load directly above them."]
            * any(pier.smeared for pier in self.piers),
            *self.stated.description["assumptions"],
        ]
