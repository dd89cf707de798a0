"""The limit on a result's size, checked before it is computed."""

from ..errors import InputError
from ..inputs import limits


def check_size(values: int, key: str) -> None:
    if values > limits.RESULT_VALUES:
        raise InputError(f"the result would have {values:,} values; the most is {limits.RESULT_VALUES:,}", key)
