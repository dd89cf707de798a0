"""Analyse many variants of a model, and tabulate their governing values.

KEY is a place in the model, such as structure.EI, structure.spans[1] or traffic.NAME.factor.
VALUES are a list (1e7,2e7,5e7), or a range FIRST:LAST:COUNT (30:50:21), or one in equal ratios
(1e6:1e8:9:log). Each value of a key is combined with every value of the others.
A variant that fails is a row with its cause. The same command resumes a sweep that was stopped.
Example: spanwright sweep bridge.toml --vary structure.EI=1e7,2e7 --vary "structure.spans[1]=30:50:21" --out study.csv
"""

import sys
from argparse import ArgumentParser, ArgumentTypeError, Namespace

from ..errors import InputError, printable
from ._shared import add_model, emit, number_list


def _assignment(text: str) -> tuple[str, str]:
    key, equals, values = text.partition("=")
    if not (key.strip() and equals):
        raise ArgumentTypeError(f"must be KEY=VALUES, as in structure.EI=1e7,2e7, not {text!r}")
    return key.strip(), values


def configure(parser: ArgumentParser) -> None:
    add_model(parser)
    parser.add_argument(
        "--vary", type=_assignment, action="append", default=[], metavar="KEY=VALUES", help="repeatable"
    )
    parser.add_argument("--table", metavar="FILE.csv", help="variants one to a row, under their keys")
    parser.add_argument("--out", metavar="FILE", help=".csv or .parquet, written as rows come (default: print them)")

    what = parser.add_argument_group("results (default: the peaks of every case, envelope and check)")
    what.add_argument("--case", action="append", default=[], metavar="NAME", help="repeatable")
    what.add_argument("--traffic", "--combination", action="append", default=[], metavar="NAME", help="repeatable")
    what.add_argument("--stability", action="store_true", help="the critical load factor")
    what.add_argument("--modes", type=int, default=0, metavar="COUNT", help="so many of the lowest frequencies")
    what.add_argument(
        "--dynamics", action="append", default=[], metavar="NAME", help="a traffic at its speeds; repeatable"
    )
    what.add_argument(
        "--effects", type=lambda text: text.split(","), metavar="E,E,...", help="default: M, V, w, R and the redundants"
    )
    what.add_argument("--at", type=number_list, metavar="X,X,...", help="values at these sections: far quicker")
    what.add_argument("--side", type=str.lower, choices=("left", "right"), help="of a jump (default: the worse one)")
    what.add_argument("--member", metavar="NAME", help="where there are several (default: all)")

    who = parser.add_argument_group(
        "workers (default: a process for each core, if that pays)"
    ).add_mutually_exclusive_group()
    who.add_argument("--processes", type=int, metavar="COUNT", help="on this machine")
    who.add_argument("--threads", type=int, metavar="COUNT", help="in this process")
    who.add_argument("--scheduler", metavar="ADDRESS", help="of a Dask cluster, such as tcp://HOST:8786")
    parser.add_argument("--progress", action="store_true", default=None, help="show the bar even off a terminal")


def run(options: Namespace) -> None:
    from ..sweeps.run import sweep

    keys = [key for key, _ in options.vary]
    if twice := [key for key in keys if keys.count(key) > 1]:
        raise InputError("is varied twice; put all its values in one list", twice[0])
    workers = {key: value for key in ("processes", "threads", "scheduler") if (value := vars(options)[key]) is not None}
    results = ("traffic", "stability", "modes", "dynamics", "effects", "at", "side", "member")
    same = ("table", "out", "theory", "progress", *results)
    result = sweep(
        options.model,
        dict(options.vary),
        cases=options.case,
        **{key: getattr(options, key) for key in same},
        **(workers or {"processes": None}),
    )
    if options.out is None:
        emit(result, options)
    if (options.out or options.format == "csv") and (note := result._factor_note()):
        print(printable(note), file=sys.stderr)
    place = f"{options.out}: " if options.out else ""
    causes = "; the column `error` says why" if result.failed else ""
    print(f"{place}{len(result)} variant(s), {result.failed} failed{causes}", file=sys.stderr)
