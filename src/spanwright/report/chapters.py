"""The figures and tables of each case, envelope and check."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import partial
from typing import Any, cast

from ..analyses.curves import main_effects
from ..analyses.envelope import searches_of
from ..core.progress import counted
from ..drawing import Diagrams
from ..errors import InputError
from ..model import Model
from ..plots.stack import Stack, stack, whole_diagrams
from ..results.base import Result
from ..results.envelope import Envelope
from ..results.solution import Solution
from ..results.stability import Stability
from ..results.tables import Column, Table
from ..run import Run
from ..units import typeset
from .charts import stacked
from .drawing import Drawing
from .parts import Part

_LONG = 14  # rows
_SURFACES = (
    "Influence surfaces in plan, with y downwards; the two directions may differ in scale. The ring is the section, "
    "the squares are the governing wheels, and the outlined areas carry the distributed load."
)


def chapters(run: Run, runs: Mapping[str, Run], drawing: Drawing, named: bool) -> dict[str, list[Part]]:
    """Return the parts by heading: first those of the whole bridge, then each member's from its own of the `runs`."""
    model, system = run.model, run.model.structure.described()
    theories = model.structure.counterparts()
    models = {name: model.model_copy(update={"structure": other}) for name, other in theories.items()}
    found: dict[str, list[Part]] = {}
    for heading, result, analyse, forces in counted(list(_results(run)), "results"):
        parts = found[heading] = []
        if forces and not system.is_frame:
            parts.append(Part(tables=_tables(forces)))
        elif forces:
            from .frames import on_frame

            parts.append(Part(tables=_tables(forces), on_frame=on_frame(cast(Any, result), cast(Any, system), drawing)))
        if isinstance(result, Envelope) and len(result.members) > 1:
            parts.append(
                _part(result.members_in_words, result, run, drawing, parts, {}, partial(analyse, member=None), [])
            )
        for member, own in _by_member(result, runs).items():
            effects = main_effects(system.member(member))
            part = _part(member * named, own, run, drawing, parts, models, partial(analyse, member=member), effects)
            parts.append(part)
            if isinstance(own, Envelope) and is_placed_across(own):
                from .surfaces import governing_surfaces

                parts += [*(Part(svg=picture) for picture in governing_surfaces(own)), Part(notes=[_SURFACES])]
    for name, moving in run.dynamics.items():
        from .dynamics import chapter

        found[f"Dynamics {name}"] = chapter(moving)
    return found


def _part(
    heading: str,
    result: Result,
    run: Run,
    drawing: Drawing,
    earlier: Sequence[Part],
    models: Mapping[str, Model],
    analyse: Callable[[Model], Result],
    effects: list[str],
) -> Part:
    """It leaves out the tables that the `earlier` parts show. `models` are the same bridge by other theories."""
    shown = [table for part in earlier for table in (*part.tables, *part.details)]
    tables = [table for table in _tables(result) if table not in shown]
    own, theory = whole_diagrams(result, run.model), getattr(result, "theory", "")
    others, notes = _by_other_theories(models, analyse, effects)
    if others:
        tables.insert(0, _comparison(theory, own, others, effects))
    details = [table for table in tables if table.rows > _LONG and table.columns[0].name == "x"]
    notes += [table.note for table in details if table.note]  # which must not be folded away
    has_no_mode = isinstance(result, Stability) and result.governs == "pier"
    svg = "" if has_no_mode else _figure(stack(result, run.model, own, drawing.outlines), theory, others)
    in_view = [table for table in tables if table not in details]
    return Part(heading, svg, notes, in_view, [table._replace(note="") for table in details])


def is_placed_across(envelope: Envelope) -> bool:
    return any(demand.across for demand in searches_of(envelope).demands)


def _results(run: Run) -> Iterator[tuple[str, Result, Callable[..., Result], Result | None]]:
    """Yield each result with its heading, its analysis, and the forces of all members if there are several."""
    if run.stability is not None:
        yield "Stability", run.stability, Model.stability, None
    for name, solution in run.cases.items():
        yield f"Case {name}", solution, partial(Model.solve, case=name), run.case_forces.get(name)
    for name, envelope in run.envelopes.items():
        analyse = partial(Model.envelope, traffic=name, threads=run.threads)
        yield f"Envelope {name}", envelope, analyse, run.envelope_forces.get(name)


def _by_member(result: Result, runs: Mapping[str, Run]) -> dict[str, Result]:
    if isinstance(result, Envelope):
        return {member: run.envelopes[result.name] for member, run in runs.items()}
    if isinstance(result, Solution):
        return {member: run.cases[result.case.name] for member, run in runs.items()}
    return {next(iter(runs)): result}


def _figure(layout: Stack, theory: str, others: Mapping[str, Diagrams]) -> str:
    beside = {name: {e: every[e]() for e in layout.panels if e in every} for name, every in others.items()}
    return stacked(layout, theory, beside)


def _tables(result: Result) -> list[Table]:
    """Loads in words have their units in the heading."""
    force, length = result.units.force, result.units.length
    unit = f"{force} at {length}; {force}/{length} from {length} to {length}"

    def with_units(column: Column) -> Column:
        if column.name == "unit":
            return column._replace(values=list(map(typeset, column.values)))
        return column._replace(unit=unit) if column.name == "loads" else column

    return [table._replace(columns=list(map(with_units, table.columns))) for table in result.tidy_tables()]


def _by_other_theories(
    models: Mapping[str, Model], analyse: Callable[[Model], Result], effects: Sequence[str]
) -> tuple[dict[str, Diagrams], list[str]]:
    results, notes = {}, []
    for theory, model in models.items():
        try:
            every = whole_diagrams(analyse(model), model)
            for effect in (name for name in effects if name in every):
                every[effect]()  # its searches run only now, and may fail too
            results[theory] = every
        except InputError as error:
            notes.append(f"There is no result by the other theory ({theory}): {error.cause}.")
    return results, notes


def _comparison(theory: str, own: Diagrams, others: Mapping[str, Diagrams], effects: list[str]) -> Table:
    """Compare the extremes over the whole bridge. Those that are zero by every theory are left out."""
    beside = list(others.values())
    rows: dict[str, list[float]] = {}
    for effect in (name for name in effects if all(name in every for every in (own, *beside))):
        drawn = [every[effect]() for every in (own, *beside)]
        values, unit = [[y for curve in d.curves for y in curve.y] for d in drawn], drawn[0].y_label[len(effect) :]
        most, least = [float(max(v, default=0)) for v in values], [float(min(v, default=0)) for v in values]
        rows |= {effect + unit: most} if most == least else {f"{effect} max{unit}": most, f"{effect} min{unit}": least}
    rows = {name: values for name, values in rows.items() if any(values)}
    columns = [Column("extreme", list(rows))]
    for index, name in enumerate([theory, *others]):
        columns.append(Column(name, [values[index] for values in rows.values()], digits_each=True))
        if index:
            ratios = [round(values[0] / values[index], 3) if values[index] else None for values in rows.values()]
            columns.append(Column("ratio", ratios, "-"))
    return Table("The theories side by side", columns)
