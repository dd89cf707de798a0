"""Print the effects of one load case.

Example: spanwright solve bridge.toml --case dead --at 0,15,30
"""

from argparse import ArgumentParser, Namespace

from ._shared import add_model, add_sections, emit, load_model, the_only


def configure(parser: ArgumentParser) -> None:
    add_model(parser)
    parser.add_argument("--case", metavar="NAME", help="a case, or a combination of cases (default: the only case)")
    add_sections(parser)


def run(options: Namespace) -> None:
    model = load_model(options)
    case = the_only(options.case, model.cases, "--case", options.model)
    emit(model.solve(case, options.at, side=options.side, member=options.member), options)
