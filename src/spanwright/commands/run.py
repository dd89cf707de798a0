"""Run every case, envelope and check of a model.

Example: spanwright run bridge.toml
"""

from argparse import ArgumentParser, Namespace

from ._shared import add_model, emit, load_model


def configure(parser: ArgumentParser) -> None:
    add_model(parser)
    parser.add_argument("--member", metavar="NAME", help="where there are several (default: the first)")


def run(options: Namespace) -> None:
    from ..results.run import Run

    emit(Run(load_model(options), options.member), options)
