"""Print an effect as a vehicle crosses the bridge.

The vehicle has its least spacings, and a lane load only if that has a gap, as LM71's has.
By default the positions include every turning point.
Example: spanwright history bridge.toml --traffic truck --effect M --at 50
"""

from argparse import ArgumentParser, Namespace

from ._shared import add_model, add_sections, emit, load_model, number_list, the_only


def configure(parser: ArgumentParser) -> None:
    add_model(parser)
    parser.add_argument("--traffic", metavar="NAME", help="default: the only one")
    parser.add_argument("--effect", default="M", help="default: M")
    add_sections(parser)
    parser.add_argument("--positions", type=number_list, metavar="X,X,...", help="of the vehicle's front")


def run(options: Namespace) -> None:
    model = load_model(options)
    traffic = the_only(options.traffic, model.traffic, "--traffic", options.model)
    keys = {"side": options.side, "member": options.member}
    emit(model.history(traffic, options.effect, options.at, options.positions, **keys), options)
