"""What a result says of the dynamic factors in its loads."""

from collections.abc import Iterable
from typing import Any

from ..inputs.quantities import Units
from ..traffic.demand import Demand
from ..traffic.dynamic_factors import DynamicFactor


def factors_in(demands: Iterable[Demand]) -> tuple[DynamicFactor, ...]:
    return tuple(dict.fromkeys(factor for demand in demands for factor in demand.dynamic_factors))


def factor_keys(factors: Iterable[DynamicFactor]) -> dict[str, Any]:
    """Return the JSON key. Its list is empty if no factor was applied."""
    return {"dynamic_factors": [factor._asdict() for factor in dict.fromkeys(factors)]}


def factor_sentence(factors: Iterable[DynamicFactor], units: Units) -> str:
    words = [
        f"{factor.value:.4g} on {factor.traffic} ({factor.rule}"
        + (f", for a determinant length of {length:.4g} {units.length})" if (length := factor.length) else ")")
        for factor in dict.fromkeys(factors)
    ]
    return f"Dynamic factor: {'; '.join(words) or 'none'}"
