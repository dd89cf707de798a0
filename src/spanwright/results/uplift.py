"""The bearings that a case or a combination pulls up."""

from collections.abc import Sequence
from typing import NamedTuple

from ..inputs.quantities import Units
from .tables import Column, Table


class Uplift(NamedTuple):
    """The support at `x` has the negative reaction `R`. `of` is its node on a frame, or else its girder, if any."""

    x: float
    R: float
    of: str = ""

    def to_dict(self) -> dict[str, float | str]:
        return {"x": self.x, "R": self.R, **({"of": self.of} if self.of else {})}


def uplift_tables(title: str, bearings: Sequence[Uplift], units: Units) -> list[Table]:
    """Return one table, or none if there is no uplift."""
    if not bearings:
        return []
    x, reactions, owners = zip(*bearings, strict=True)
    columns = [Column("x", x, units.length), Column("R", reactions, units.force)]
    return [Table(f"{title}, uplift: bearings that are pulled up", [Column("of", owners)] * any(owners) + columns)]
