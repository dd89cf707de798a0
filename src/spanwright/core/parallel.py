"""Run a compiled loop in chunks: Ctrl-C gets through between them, and threads can share them.

Where a single item can take long, the loop looks for Ctrl-C itself, by `engine.interrupt`.
"""

from collections.abc import Callable, Iterable
from itertools import pairwise
from numbers import Integral
from time import perf_counter

from ..engine.interrupt import cancel_on
from ..errors import InputError

_CHUNK_SECONDS = 0.1
_MOST_THREADS = 1024


def checked_threads(threads: int) -> int:
    if not isinstance(threads, int | Integral) or isinstance(threads, bool) or not 1 <= threads <= _MOST_THREADS:
        raise InputError(f"must be a whole number from 1 to {_MOST_THREADS}, not {threads!r}", "threads")
    return int(threads)


def in_chunks(work: Callable[[int, int], object], count: int, threads: int, first_chunk: int) -> None:
    """Call `work(first, last)` over the range. Chunks are sized as they go, from `first_chunk` on."""
    if threads == 1 or count < 2 * threads:
        _run(work, [(0, count)], first_chunk, [])
        return
    from concurrent.futures import ThreadPoolExecutor

    # Shares shrink towards the end and go to whichever thread is free, so that none waits long for a slow one.
    bounds = [0]
    while (left := count - bounds[-1]) > 0:
        bounds.append(bounds[-1] + min(left, max(left // (2 * threads), count // (32 * threads), 1)))
    shares, stop = iter(list(pairwise(bounds))), list[bool]()
    with ThreadPoolExecutor(threads - 1, initializer=cancel_on, initargs=(stop,)) as pool:
        try:
            others = [pool.submit(_run, work, shares, first_chunk, stop) for _ in range(threads - 1)]
            _run(work, shares, first_chunk, stop)
            for other in others:
                other.result()
        finally:
            stop.append(True)


def _run(work: Callable[[int, int], object], shares: Iterable[tuple[int, int]], chunk: int, stop: list[bool]) -> None:
    for first, last in shares:
        while first < last and not stop:
            began, end = perf_counter(), min(first + max(chunk, 1), last)
            work(first, end)
            chunk = int(min(8.0, _CHUNK_SECONDS / (perf_counter() - began + 1e-9)) * (end - first))
            first = end
