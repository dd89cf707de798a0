"""Run a sweep, or what is left of it."""

import sys
import warnings
from collections.abc import Mapping, Sequence
from contextlib import closing, nullcontext
from importlib.metadata import version
from os import PathLike
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ..core.parallel import checked_threads
from ..core.positions import numbers
from ..core.sections import Side
from ..errors import InputError, located, shown
from ..files import refuse_inputs
from ..inputs import limits
from ..model import Model
from ..reading.model_files import TheoryLike, load
from .analyses import Request
from .fingerprint import fingerprint_of
from .keys import routes
from .pools import computed
from .record import Record
from .result import Sweep
from .study import Study
from .variants import Columns, TableLike, Variants
from .vibration import checked_modes


def sweep(
    model: Model | str | PathLike[str],
    vary: Mapping[str, Any] | None = None,
    *,
    table: TableLike | None = None,
    out: str | PathLike[str] | None = None,
    cases: str | Sequence[str] = (),
    traffic: str | Sequence[str] = (),
    stability: bool = False,
    modes: int = 0,
    dynamics: str | Sequence[str] = (),
    effects: str | Sequence[str] | None = None,
    at: ArrayLike | None = None,
    side: Side | None = None,
    member: str | None = None,
    theory: TheoryLike | Sequence[TheoryLike] | None = None,
    threads: int = 1,
    processes: int | None = 1,
    scheduler: str | None = None,
    progress: bool | None = None,
) -> Sweep:
    """A parameter study, which gives the governing values of each variant of a model.

    Without `cases`, `traffic`, `stability`, `modes` or `dynamics`, it analyses all that the model has. Give at most one
    of `threads`, `processes` and `scheduler`.

    Args:
        model: a `Model`, or its file.
        vary: values by key, as in `{"structure.EI": [1e7, 2e7]}`. Each is combined with every other.
        table: variants listed one by one, as a CSV file, a DataFrame, or a dict for each.
        out: a .csv or .parquet file. Rows are written as they come, and the same call resumes an unfinished one. A
            finished one is read and not computed again, with a warning if another version wrote it.
        cases: the names of the load cases to solve.
        traffic: the names of the traffic and combinations to find envelopes of.
        stability: whether to give the critical load factor.
        modes: how many of the lowest natural frequencies to give.
        dynamics: traffic to run at its speeds, for the peaks of the acceleration and of the effects.
        effects: the names of those to give, such as "M".
        at: sections to give values at, in place of the peaks over the whole bridge.
        side: "left" or "right" of those sections, where an effect jumps. By default the worse one.
        member: the one to give results for. By default each extreme is over all girders or stringers, and names its
            member; and the structure's other members share a second set of columns.
        theory: as for `load`, where `model` is a file.
        threads: how many to use in this process.
        processes: how many to start. None takes one for each core, unless the sweep is too short to gain by them.
        scheduler: the address of a Dask scheduler.
        progress: whether to show a bar on standard error; by default, if that is a terminal.

    Returns:
        A row for each variant. A variant that fails is a row with its cause in the column "error".

    Raises:
        InputError: if the model, a key or an argument is wrong, or `out` is not this study's own table.
    """
    from tqdm import tqdm

    _check_workers(threads, processes, scheduler)
    variants = Variants(vary, table)
    if isinstance(model, str | PathLike):
        model = load(model, theory)
    elif not isinstance(model, Model) or theory is not None:
        raise InputError("must be a file, or else a Model and no `theory`", "model")
    if isinstance(table, str | PathLike):
        with located(file=str(table)):
            routes(model, variants.axes[0].keys)
    with located(file=model._file):
        chosen = None if effects is None else _names(effects, "effects")
        static = _names(cases, "cases"), _names(traffic, "traffic"), bool(stability)
        vibration = checked_modes(modes), _names(dynamics, "dynamics")
        request = Request(*static, chosen, _sections(at), side, member, *vibration)
        study = Study(model, variants.keys, request)
    record = None if out is None else Record(Path(out), variants, study.columns, fingerprint_of(study, variants))
    if record:
        files = [model._file, *(theory.theory_file for theory in model.structure.theories()), table]
        for path in (record.path, record.journal):
            refuse_inputs(path, [file for file in files if isinstance(file, str | PathLike)])
    elif variants.count * (len(variants.keys) + len(study.columns) + 2) > limits.SWEEP_CELLS:
        raise InputError(f"is required for a table of more than {limits.SWEEP_CELLS:,} cells", "out")

    kept: Columns = [[] for _ in range(len(study.columns) + 1)]
    with record.opened() if record else nullcontext():
        done, failed = (record.done, record.failed) if record else (0, 0)
        if done < variants.count:
            hidden = None if progress is None else not progress
            with (
                closing(computed(study, variants, done, threads, processes, scheduler)) as batches,
                tqdm(total=variants.count, initial=done, unit=" variants", file=sys.stderr, disable=hidden) as bar,
            ):
                for results in batches:
                    errors = results[-1]
                    if record:
                        record.add([*variants.cells(done, done + len(errors)), *results])
                    else:
                        for column, values in zip(kept, results, strict=True):
                            column += values
                    done, failed = done + len(errors), failed + len(errors) - errors.count(None)
                    bar.set_postfix_str(f"{failed} failed" if failed else "", refresh=False)
                    bar.update(len(errors))
    factors = None if record and record.is_of_another_version else study.dynamic_factors()
    if record is None:
        return Sweep(model.units, variants, study.columns, lambda: kept, failed, version("spanwright"), factors)
    if record.is_of_another_version:
        warnings.warn(
            f"{record.path}: these are the numbers of Spanwright {record.written.version}, which wrote it, and may "
            "be too low (see the changelog); to compute them with this version, choose another name or delete it",
            stacklevel=2,
        )
    return Sweep(model.units, variants, record.columns, record.results, failed, record.written.version, factors)


def _check_workers(threads: int, processes: int | None, scheduler: str | None) -> None:
    checked_threads(threads)
    try:
        checked_threads(1 if processes is None else processes)
    except InputError as error:
        raise InputError(error.cause, "processes") from None
    if scheduler is not None and not (isinstance(scheduler, str) and scheduler.strip()):
        raise InputError(f"must be the address of a Dask scheduler, not {shown(scheduler)}", "scheduler")
    if (threads > 1) + (processes != 1) + (scheduler is not None) > 1:
        raise InputError("give only one of `threads`, `processes` and `scheduler`")


def _names(given: str | Sequence[str], key: str) -> list[str]:
    names = [given] if isinstance(given, str) else given
    if not isinstance(names, Sequence) or not all(isinstance(name, str) for name in names):
        raise InputError(f"must be a name or a list of names, not {shown(given)}", key)
    return list(names)


def _sections(at: ArrayLike | None) -> list[float] | None:
    """Whether they are on the bridge depends on the variant."""
    if at is None:
        return None
    x = numbers(at, "at")
    if not 0 < len(x) <= limits.SWEEP_SECTIONS or not np.isfinite(x).all():
        raise InputError(f"must be from 1 to {limits.SWEEP_SECTIONS:,} finite positions", "at")
    return list(dict.fromkeys(float(f"{value:.15g}") for value in x))
