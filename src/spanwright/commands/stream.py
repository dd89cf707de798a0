"""Run recorded vehicles over the bridge, and count the ranges for fatigue.

VEHICLES is a CSV or xlsx table with columns such as axle1, axle2, ... and spacing1, spacing2, ...,
and if you like name and direction (forward or backward). A heading may carry its unit: axle1 [kip].
Where the file has times in order and speeds, the vehicles share the bridge. Standard error tells how it was read.
Example: spanwright stream bridge.toml vehicles.csv --effect M --at 30,50 --out each.csv
"""

import sys
import warnings
from argparse import ArgumentParser, BooleanOptionalAction, Namespace

from ..errors import printable
from ._shared import add_model, add_sections, add_threads, emit, load_model

_READING = {
    "sheet": ("NAME", "of a workbook, if several hold vehicles"),
    "axle_columns": ("A,B,...", "their headings from the front; * stands for any text"),
    "wheel_columns": ("A,B,...", "in their place, two for each axle, which are added"),
    "spacing_columns": ("A,B,...", "their headings from the front"),
    "name_column": ("HEADING", "default: name, id or vehicle"),
    "direction_column": ("HEADING", "default: direction or dir"),
    "axle_unit": ("UNIT", "such as kg or '100 kg' (default: the file's, or else the model's)"),
    "spacing_unit": ("UNIT", "such as cm or '0.1 ft' (default: likewise)"),
    "forward": ("CODE,...", "the directions towards larger x, such as N,E"),
    "backward": ("CODE,...", "the others"),
    "time_column": ("HEADING", "or DATE,TIME (default: time or timestamp, with date)"),
    "speed_column": ("HEADING", "default: speed"),
    "speed_unit": ("UNIT", "km/h, m/s, mph or ft/s (default: the file's)"),
}


def configure(parser: ArgumentParser) -> None:
    add_model(parser)
    parser.add_argument("vehicles", metavar="VEHICLES", help="the recorded vehicles")
    parser.add_argument("--effect", default="M", help="default: M")
    add_sections(parser)
    parser.add_argument(
        "--offset", type=float, metavar="Y", help="to the right of the axis (default: the worst on the carriageway)"
    )
    parser.add_argument("--out", metavar="FILE.csv", help="write each vehicle's extremes there")
    parser.add_argument(
        "--together", action=BooleanOptionalAction, help="run them by their times and speeds (default: if they can)"
    )
    add_threads(parser)
    reading = parser.add_argument_group("how to read the vehicles")
    reading.add_argument(
        "--layout",
        type=str.lower,
        choices=("table", "no-header", "mon", "tmg", "castor", "bedit", "ditis"),
        default="table",
        help="a table (the default); one whose columns go by number; or records in fixed widths (tmg is FHWA's)",
    )
    for key, (metavar, text) in _READING.items():
        reading.add_argument(f"--{key.replace('_', '-')}", metavar=metavar, help=text)
    reading.add_argument("--skip-bad", action="store_true", help="leave out bad records, and list them")


def run(options: Namespace) -> None:
    same = ("side", "member", "offset", "out", "layout", "skip_bad", "together", "threads", *_READING)
    keys = {key: getattr(options, key) for key in same}
    model = load_model(options)
    with warnings.catch_warnings(record=True) as doubts:
        warnings.simplefilter("always", UserWarning)
        stream = model.stream(options.vehicles, options.effect, options.at, progress=sys.stderr.isatty(), **keys)
    told = [f"{options.vehicles}: {note}" for note in stream.notes]
    told += [f"  {record}" for record in stream.skipped_records]
    told += [f"warning: {doubt.message}" for doubt in doubts]
    print(*map(printable, told), sep="\n", file=sys.stderr)
    emit(stream, options)
