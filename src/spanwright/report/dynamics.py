"""The chapter on a traffic at speed."""

from collections.abc import Iterator

from ..results.dynamics import Dynamics, Peak
from ..results.motion import ACCELERATION, Origin
from ..results.tables import Column, Table
from ..traffic.speeds import in_kilometres_an_hour
from ..units import LENGTH, typeset
from .charts import chart
from .parts import Part


def chapter(result: Dynamics) -> list[Part]:
    unit = typeset(result.unit_of(ACCELERATION))
    svg = chart(result.against_speed(), {f"limit {result.limit:.4g} {unit}": result.limit})
    *details, by_train, peaks = result.tidy_tables()
    folded = [table._replace(note="") for table in details]  # since the notes have it
    return [Part("", svg, list(_notes(result, unit)), [by_train, _with_units_typeset(peaks)], folded)]


def _notes(result: Dynamics, unit: str) -> Iterator[str]:
    def cause(peak: Peak) -> str:
        speed = in_kilometres_an_hour(peak.speed, result.units)
        words = f"under {peak.train} at {speed:.4g} km/h, at x = {peak.x:.6g} {result.units.label(LENGTH)}"
        origin = Origin(peak.member, peak.offset, peak.y).in_words(result.units)
        return words + f" ({', '.join(origin)})" * bool(origin)

    peak, verdict = result.peaks.acceleration.max, "is within" if result.within_limit else "exceeds"
    yield f"The greatest acceleration is {peak.value:.3g} {unit}, {cause(peak)}. It {verdict} the limit."
    if hasattr(result.peaks, "w") and (sag := result.peaks.w.max).dynamic_factor is not None:
        yield f"The dynamic factor of the greatest deflection is {sag.dynamic_factor:.3g}, {cause(sag)}."
    yield f"With {result.modes_in_words()}. Axles are forces, with no suspension and no track roughness."
    yield result.note_on_modes()


def _with_units_typeset(table: Table) -> Table:
    columns = [Column(c.name, list(map(typeset, c.values))) if c.name == "unit" else c for c in table.columns]
    return Table(table.title, columns)
