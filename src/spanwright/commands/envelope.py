"""Print the extremes under a traffic or a combination, and their peaks over the whole bridge.

Example: spanwright envelope bridge.toml --traffic truck --effects M,V --governing
"""

from argparse import ArgumentParser, Namespace

from ._shared import add_model, add_sections, add_threads, emit, load_model, the_only


def configure(parser: ArgumentParser) -> None:
    add_model(parser)
    parser.add_argument("--traffic", "--combination", metavar="NAME", help="default: the only one")
    add_sections(parser)
    parser.add_argument(
        "--effects", type=lambda text: text.split(","), metavar="E,E,...", help="default: M, V, w, R and the redundants"
    )
    parser.add_argument(
        "--governing", action="store_true", help="give the load behind every extreme, not only the peaks"
    )
    add_threads(parser)


def run(options: Namespace) -> None:
    model = load_model(options)
    traffic = the_only(options.traffic, [*model.traffic, *model.combinations], "--traffic", options.model)
    keys = {key: getattr(options, key) for key in ("effects", "side", "member", "threads")}
    emit(model.envelope(traffic, options.at, **keys), options, governing=options.governing)
