"""Print the lowest critical load factor and its mode.

The factor multiplies the vertical load of a `lateral` deck, or the compression of a `beam`, or a case of a frame.
Below 1, the structure is already loaded past buckling; the exit status is 0 all the same.
Example: spanwright stability bridge.toml --at 0,15,30
"""

from argparse import ArgumentParser, Namespace

from ._shared import add_model, emit, load_model, number_list


def configure(parser: ArgumentParser) -> None:
    add_model(parser)
    parser.add_argument("--at", type=number_list, metavar="X,X,...", help="for the mode (default: the tenth points)")
    parser.add_argument("--member", metavar="NAME", help="where there are several (default: the first)")
    parser.add_argument(
        "--case", metavar="NAME", help="of a frame: what the factor multiplies (default: the only case)"
    )


def run(options: Namespace) -> None:
    emit(load_model(options).stability(options.at, member=options.member, case=options.case), options)
