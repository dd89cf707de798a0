"""Print the extreme forces of every member, and of every bar of a truss.

Example: spanwright forces truss.toml --traffic truck
"""

from argparse import ArgumentParser, Namespace

from ..errors import located, named
from ._shared import add_model, add_threads, emit, load_model, the_only


def configure(parser: ArgumentParser) -> None:
    add_model(parser)
    subject = parser.add_mutually_exclusive_group()
    subject.add_argument("--traffic", "--combination", metavar="NAME", help="default: the only one, or the only case")
    subject.add_argument("--case", metavar="NAME", help="a case, or a combination of cases")
    add_threads(parser)


def run(options: Namespace) -> None:
    model = load_model(options)
    is_case = options.case is not None or not (options.traffic or model.traffic or model.combinations)
    kind, known = ("case", model.cases) if is_case else ("traffic", model.traffic)
    items = [*known, *model.combinations]
    name = the_only(getattr(options, kind), items, f"--{kind}", options.model)
    with located(file=options.model):
        load = named(items, name, kind)
    emit(model.forces(load, threads=options.threads), options)
