"""What all results can do."""

from typing import Any

import numpy as np

from .. import limits
from ..errors import InputError
from ..network import Floats
from ..quantities import Units
from ..tables import Table, as_text


class Result:
    units: Units

    def to_dict(self) -> dict[str, Any]:
        """Plain lists and numbers, as `--format json` prints them."""
        raise NotImplementedError

    def tables(self) -> list[Table]:
        raise NotImplementedError

    def __str__(self) -> str:
        return as_text(self.tables())


def check_size(values: int, key: str) -> None:
    if values > limits.RESULT_VALUES:
        raise InputError(f"the result would have {values:,} values; the most is {limits.RESULT_VALUES:,}", key)


def finite(values: Floats) -> Floats:
    if not np.isfinite(values).all():
        raise InputError("the results overflow; check the sizes of the loads and stiffnesses", "structure")
    return values
