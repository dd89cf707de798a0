"""Arrays for large results."""

import numpy as np

from .network import Floats

_HUGE_PAGE = 2**21 // 8

# Until glibc has seen one large block freed, it returns every few megabytes to the system, to be cleared
# again for the next result. This one is never touched.
np.empty(8 * _HUGE_PAGE)


def result_array(rows: int, columns: int) -> Floats:
    """Uninitialised. The first touch of fresh small pages costs more than the sweep that fills them.

    NumPy asks for huge pages from 4 MB on, so a result of half a megabyte or more is cut from such a block.
    """
    size = rows * columns
    if not _HUGE_PAGE // 4 <= size <= 4 * _HUGE_PAGE:
        return np.empty((rows, columns))
    block = np.empty((size // _HUGE_PAGE + 2) * _HUGE_PAGE)
    first = -block.ctypes.data // 8 % _HUGE_PAGE
    return block[first : first + size].reshape(rows, columns)
