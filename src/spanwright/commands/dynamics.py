"""Print the extremes of acceleration and effects as trains cross at speed, and their peaks between the speeds.

Plain speeds are lengths a second. With --history, print one passage in time.
The exit status is 1 if the peak acceleration exceeds its limit.
Example: spanwright dynamics bridge.toml --traffic fast --speeds "140:420:10 km/h"
"""

import sys
from argparse import ArgumentParser, Namespace
from typing import Any

from ..errors import InputError
from ._shared import add_model, add_sections, add_threads, emit, load_model, the_only


def configure(parser: ArgumentParser) -> None:
    add_model(parser)
    parser.add_argument("--traffic", metavar="NAME", help="default: the only one")
    parser.add_argument(
        "--speeds", "--speed", metavar="V,V,...", help="or FIRST:LAST:STEP; a unit may follow (default: the traffic's)"
    )
    parser.add_argument(
        "--modes", type=int, metavar="COUNT", help="default: the traffic's, or the code's, and more for forces"
    )
    add_sections(parser)
    parser.add_argument(
        "--effects", type=lambda text: text.split(","), metavar="E,E,...", help="default: M, V, w, R and the redundants"
    )
    output = parser.add_mutually_exclusive_group()
    output.add_argument("--every", action="store_true", help="also a row for every train, speed and section")
    output.add_argument("--history", action="store_true", help="one passage in time, at one speed")
    parser.add_argument("--train", metavar="NAME", help='of that passage, such as A1 or "A1 backward"')
    add_threads(parser)


def run(options: Namespace) -> int:
    from ..traffic.speeds import split_speeds

    if options.history and options.speeds is None:
        raise InputError("is required with --history", "--speed")
    if options.train is not None and not options.history:
        raise InputError("chooses the train of a --history; without that, all run", "--train")
    model = load_model(options)
    traffic = the_only(options.traffic, model.traffic, "--traffic", options.model)
    speeds: Any = None if options.speeds is None else split_speeds(options.speeds)
    keys = {key: getattr(options, key) for key in ("modes", "effects", "side", "member")}
    if options.history:
        emit(model.passage(traffic, speeds, options.at, train=options.train, **keys), options)
        return 0
    found = model.dynamics(traffic, speeds, options.at, threads=options.threads, **keys)
    emit(found, options, every=options.every)
    if not found.within_limit:
        print(f"spanwright: the acceleration under {found.name!r} exceeds its limit", file=sys.stderr)
    return int(not found.within_limit)
