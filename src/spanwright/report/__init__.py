"""A model and all its results as one HTML file, which needs no network."""

from importlib.metadata import version
from pathlib import Path

from jinja2 import Environment, PackageLoader, StrictUndefined

from ..analyses.slack import unwatched
from ..errors import located, printable
from ..results.tables import Table, as_html
from ..run import Run
from .chapters import chapters, is_placed_across
from .drawing import Drawing
from .explorer import explorer
from .inputs import inputs

_MOST_FRAME_MEMBERS, _MOST_ROWS = 400, 500


def page(run: Run, member: str | None = None) -> str:
    """`run` is for `member`, or for all members if that is None."""
    with unwatched(), located(file=run.model._file):  # `run` has its warnings
        return _page(run, member)


def _as_html(table: Table) -> str:
    """Only a long list of sections or of inputs is cut short, and never the members or the effects."""
    return as_html(table, table.rows if table.columns[0].name == "member" else _MOST_ROWS, len(table.columns))


def _page(run: Run, member: str | None) -> str:
    model, system = run.model, run.model.structure.described()
    first, own = system.members[0], system.member(member)
    runs = {name: run.of_member(name) for name in run.members}
    # A frame's other members have their forces in the chapters, and their lines under the movable section.
    with_lines = [row.name for row in system.members] if system.is_frame and member is None else run.members
    joints = own.gauges["R"].x.tolist() if own.has_own_gauges else system.joints if first.runs_along else ()
    drawing = Drawing(model.structure.sketch(), joints)
    # Lanes have no one line, and their chapters show surfaces instead.
    has_lines = not (run.buckles or system.is_grillage) and first.runs_along
    has_lines = has_lines and not any(map(is_placed_across, run.envelopes.values()))
    templates = Environment(
        loader=PackageLoader(__name__),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    templates.filters |= {"as_html": _as_html, "printable": printable}
    templates.policies["json.dumps_kwargs"] = {"separators": (",", ":"), "allow_nan": False}
    return templates.get_template("report.html.j2").render(
        model=model,
        file=Path(model._file).name,
        version=version("spanwright"),
        system=system,
        left_out=with_lines[_MOST_FRAME_MEMBERS:],
        run=run,
        drawing=drawing,
        inputs=inputs(model),
        chapters=chapters(run, runs, drawing, named=len(system.members) > 1),
        explorer=explorer({name: runs.get(name, run) for name in with_lines[:_MOST_FRAME_MEMBERS]}, drawing)
        if has_lines
        else None,
    )
