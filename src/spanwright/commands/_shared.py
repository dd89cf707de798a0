"""The arguments and the output that the analyses have in common."""

from __future__ import annotations

import json
import os
import sys
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ..errors import InputError
from ..files import PAGE, PICTURES, check_output
from ..results.tables import as_csv, as_text

if TYPE_CHECKING:
    from ..model import Model
    from ..results.base import Result

_PLOTTED = ("solve", "influence", "envelope", "stability", "history", "modes", "dynamics")
_OVER_ALL_GIRDERS = ("envelope", "dynamics", "stream")
ALL_GIRDERS = "all girders of a deck, all stringers of a floor, or else the first"


def number_list(text: str) -> list[float]:
    try:
        return [float(part) for part in text.split(",")]
    except ValueError:
        raise ArgumentTypeError(f"must be numbers with commas between them, not {text!r}") from None


def plot_file(text: str) -> Path:
    if Path(text).suffix.lower() not in PICTURES:
        raise ArgumentTypeError(f"must end in .png, .svg or .pdf, not {text!r}")
    return Path(text)


def add_model(parser: ArgumentParser) -> None:
    parser.add_argument("model", metavar="MODEL", help="the model file (TOML)")
    about = "a theory of your own; this file is run as Python. Repeat it for several"
    parser.add_argument("--theory", metavar="FILE.py", action="append", help=about)
    add_format(parser)
    if parser.prog.rpartition(" ")[2] in _PLOTTED:
        parser.add_argument("--plot", type=plot_file, metavar="FILE", help="also draw it, as .png, .svg or .pdf")


def add_format(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--format", type=str.lower, choices=("table", "json", "csv"), default="table", help="default: table"
    )


def add_sections(parser: ArgumentParser) -> None:
    members = ALL_GIRDERS if parser.prog.rpartition(" ")[2] in _OVER_ALL_GIRDERS else "the first"
    default = "default: the tenth points, and both sides of every jump"
    parser.add_argument("--at", type=number_list, metavar="X,X,...", help=f"the sections ({default})")
    parser.add_argument("--side", type=str.lower, choices=("left", "right"), help="of a jump (default: right)")
    parser.add_argument("--member", metavar="NAME", help=f"where there are several (default: {members})")


def add_threads(parser: ArgumentParser) -> None:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    parser.add_argument("--threads", type=int, default=cores, metavar="COUNT", help="default: one for each core")


def check_outputs(options: Namespace) -> None:
    """The `--plot` and `--report` of any command, before it runs."""
    inputs = [getattr(options, "model", None), *(getattr(options, "theory", None) or ())]
    if plot := getattr(options, "plot", None):
        check_output(plot, PICTURES[plot.suffix.lower()], inputs)
    if report := getattr(options, "report", None):
        check_output(report, PAGE, inputs)


def load_model(options: Namespace) -> Model:
    """It stays in `options.loaded`, for `emit` to draw the bridge."""
    from ..reading.model_files import load

    options.loaded = model = load(options.model, options.theory)
    return model


def the_only(given: str | None, items: Sequence[Any], option: str, file: str) -> str:
    """The name given, or else that of the only item."""
    if given is None and len(items) != 1:
        choices = f"choose from {', '.join(item.name for item in items)}" if items else "the model has none"
        raise InputError(f"is required; {choices}", option, file)
    return str(items[0].name) if given is None else given


def emit(result: Result, options: Namespace, **detail: Any) -> None:
    """The text is complete before any of it is written."""
    if options.format == "json":
        text = json.dumps(result.to_dict(**detail), allow_nan=False) + "\n"
    elif options.format == "csv":
        text = as_csv(result.tables(**detail))
    else:
        text = as_text(result.tidy_tables(**detail))
    if getattr(options, "plot", None):
        from ..plots.figure import save

        save(result, options.loaded, options.plot)
    encoding = sys.stdout.encoding or "utf-8"
    sys.stdout.write(text.encode(encoding, "backslashreplace").decode(encoding))
