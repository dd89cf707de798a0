"""Run recorded vehicles over the bridge, and count the ranges for fatigue.

VEHICLES is a CSV table with the columns axle1, axle2, ... and spacing1, spacing2, ...,
and if you like name and direction (forward or backward). A heading may carry its unit: axle1 [kip].
Example: spanwright stream bridge.toml vehicles.csv --effect M --at 30,50 --out each.csv
"""

import sys
from argparse import ArgumentParser, Namespace

from ._shared import add_model, add_sections, emit, load_model


def configure(parser: ArgumentParser) -> None:
    add_model(parser)
    parser.add_argument("vehicles", metavar="VEHICLES", help="the recorded vehicles (CSV)")
    parser.add_argument("--effect", default="M", help="default: M")
    add_sections(parser)
    parser.add_argument("--out", metavar="FILE.csv", help="write each vehicle's extremes there")


def run(options: Namespace) -> None:
    keys = {key: getattr(options, key) for key in ("side", "member", "out")}
    model = load_model(options)
    emit(model.stream(options.vehicles, options.effect, options.at, progress=sys.stderr.isatty(), **keys), options)
