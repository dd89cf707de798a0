"""List the standard load models, or print the definition of one.

Example: spanwright vehicles HL-93 --units kN,m
"""

from argparse import ArgumentParser, Namespace

from ..errors import InputError, located
from ._shared import add_format, emit


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("name", nargs="?", metavar="NAME", help="default: list them all")
    parser.add_argument("--units", metavar="FORCE,LENGTH", help="default: the code's own")
    add_format(parser)


def run(options: Namespace) -> None:
    from ..inputs.quantities import Units
    from ..results.vehicles import Vehicles

    units = None
    if options.units is not None:
        with located("--units"):
            if options.units.count(",") != 1:
                raise InputError(f"must be a force and a length, such as kN,m; not {options.units!r}")
            force, length = options.units.split(",")
            units = Units.from_dict({"force": force.strip(), "length": length.strip()})
    emit(Vehicles(options.name, units), options)
