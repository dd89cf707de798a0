"""A model and all its results as one HTML file, which needs no network."""

from importlib.metadata import version
from pathlib import Path

from jinja2 import Environment, PackageLoader, StrictUndefined

from ..results.tables import as_html, printable
from ..run import Run
from .chapters import chapters
from .drawing import Drawing
from .explorer import explorer
from .inputs import inputs

_MOST_MEMBERS, _MOST_ROWS = 8, 500


def page(run: Run, member: str | None = None) -> str:
    """`run` is for `member`. Without one, the other members are run too."""
    model, system = run.model, run.model.structure.described()
    first, *others = list(system.members) if member is None else [member]
    runs = {first: run} | {name: Run(model, name) for name in others[: _MOST_MEMBERS - 1]}
    templates = Environment(
        loader=PackageLoader(__name__),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    templates.filters |= {"as_html": lambda table: as_html(table, _MOST_ROWS), "printable": printable}
    templates.policies["json.dumps_kwargs"] = {"separators": (",", ":"), "allow_nan": False}
    return templates.get_template("report.html.j2").render(
        model=model,
        file=Path(model._file).name,
        version=version("spanwright"),
        system=system,
        left_out=others[_MOST_MEMBERS - 1 :],
        run=run,
        drawing=Drawing(model.structure.sketch(), system.joints),
        inputs=inputs(model),
        chapters=chapters(runs, named=len(system.members) > 1),
        explorer=None if run.buckles else explorer(runs),
    )
