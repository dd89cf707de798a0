"""Who computes the variants: this thread, other threads, other processes, or a Dask cluster."""

import multiprocessing
import os
import signal
import threading
from collections import deque
from collections.abc import Callable, Generator, Iterator
from concurrent.futures import BrokenExecutor, CancelledError, Executor, ProcessPoolExecutor, ThreadPoolExecutor
from contextlib import AbstractContextManager, contextmanager
from time import perf_counter
from typing import Any, NamedTuple

from ..errors import InputError
from .installation import installation
from .study import Study, described
from .variants import Columns, Variants

_BATCH_SECONDS = 0.2  # long against the cost of sending it, and short enough to lose to a kill
_LARGEST_BATCH = 5_000  # after quick variants, this many ordinary ones still take only seconds
_CONNECT_SECONDS = 10
# Processes take about a second to start. A trial tells whether a sweep is long enough to gain by them.
_TRIAL_SECONDS, _LONG_SECONDS = 0.2, 2.0


class Pool(NamedTuple):
    """`submit(variants)` starts a batch and returns what waits for it. `ahead()` is how many to keep under way."""

    submit: Callable[[Columns], Callable[[], tuple[Columns, float]]]
    ahead: Callable[[], int]


def computed(
    study: Study, variants: Variants, first: int, threads: int, processes: int | None, scheduler: str | None
) -> Generator[Columns, None, None]:
    """The results from the variant `first` on, in order, so that what is done is always the start of the table."""
    if processes is None and study.is_linear:  # else one variant alone may take long
        with _here(study) as pool:
            began, before = perf_counter(), first
            for results in _batches(pool, variants, first):
                yield results
                first, seconds = first + len(results[0]), perf_counter() - began
                if seconds > _TRIAL_SECONDS and seconds * (variants.count - first) > _LONG_SECONDS * (first - before):
                    break
    with _pool_for(study, threads, min(processes or _cores(), variants.count - first), scheduler) as pool:
        yield from _batches(pool, variants, first)


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else min(os.cpu_count() or 1, 61)


def _batches(pool: Pool, variants: Variants, first: int) -> Iterator[Columns]:
    waiting: deque[Callable[[], tuple[Columns, float]]] = deque()
    size = 1
    while waiting or first < variants.count:
        ahead = pool.ahead()
        while first < variants.count and len(waiting) < ahead:
            last = first + max(min(size, (variants.count - first) // ahead), 1)
            waiting.append(pool.submit(variants.values(first, last)))
            first = last
        results, seconds = waiting.popleft()()
        size = min(int(len(results[0]) * min(8.0, _BATCH_SECONDS / (seconds + 1e-9))), _LARGEST_BATCH)
        yield results


def _compute(study: Study | str, variants: Columns) -> tuple[Columns, float]:
    own = described(study) if isinstance(study, str) else study
    began = perf_counter()
    return own.results(variants), perf_counter() - began


def _pool_for(study: Study, threads: int, processes: int, scheduler: str | None) -> AbstractContextManager[Pool]:
    if scheduler is not None:
        return _cluster(study.description, scheduler)
    if processes > 1:
        # Spawned, since a fork would copy other threads' locks, and our lock on the table.
        executor = ProcessPoolExecutor(processes, multiprocessing.get_context("spawn"), _follow_parent)
        return _local(executor, study.description, processes)
    return _local(ThreadPoolExecutor(threads), study, threads) if threads > 1 else _here(study)


@contextmanager
def _here(study: Study) -> Iterator[Pool]:
    yield Pool(lambda variants: lambda: _compute(study, variants), lambda: 1)


@contextmanager
def _local(executor: Executor, study: Study | str, workers: int) -> Iterator[Pool]:
    try:
        yield Pool(lambda variants: executor.submit(_compute, study, variants).result, lambda: 3 * workers)
    except BrokenExecutor:
        raise InputError(
            "a worker process ended early; run the sweep again to resume it. "
            'A script that uses processes must call it under `if __name__ == "__main__":`'
        ) from None
    finally:
        executor.shutdown(cancel_futures=True)


def _follow_parent() -> None:
    """A worker ends with its sweep, even if that is killed, and at once on Ctrl-C."""

    def watch(parent: Any) -> None:
        parent.join()
        os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_DFL)
    threading.Thread(target=watch, args=[multiprocessing.parent_process()], daemon=True).start()


@contextmanager
def _cluster(study: str, address: str) -> Iterator[Pool]:
    """The scheduler gives a lost worker's batches to the others."""
    try:
        from distributed import Client, KilledWorker
        from distributed.comm import resolve_address
    except ImportError:
        raise InputError("needs Dask: pip install distributed", "scheduler") from None
    try:
        resolve_address(address)  # a client with a malformed one hangs as it closes
        client = Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(f"cannot be reached at {address!r}: {error}", "scheduler") from None

    ours = installation()

    # It is nested so that it travels as code, and runs even on a worker without Spanwright. It checks every batch,
    # as workers may join at any time.
    def compute_if_alike(variants: Columns) -> tuple[Columns, float] | str:
        from distributed import get_worker

        try:
            from spanwright.sweeps import pools
        except ImportError as error:
            return f"{get_worker().address} cannot import Spanwright ({error})"
        theirs = pools.installation()
        return pools._compute(study, variants) if theirs == ours else f"{get_worker().address} has {theirs}"

    def submit(variants: Columns) -> Callable[[], tuple[Columns, float]]:
        future = client.submit(compute_if_alike, variants, pure=False)

        def result() -> tuple[Columns, float]:
            answer: tuple[Columns, float] | str = future.result()
            if isinstance(answer, str):
                cause = f"the worker at {answer}, but this is {ours}; install the same on every worker, and restart it"
                raise InputError(cause, "scheduler")
            return answer

        return result

    with client:
        try:
            yield Pool(submit, lambda: 4 * max(sum(client.nthreads().values()), 1))
        except (CancelledError, KilledWorker, ImportError, RuntimeError, OSError) as error:
            cause = f"the cluster failed ({error}); run the sweep again to resume it"
            raise InputError(cause, "scheduler") from None
