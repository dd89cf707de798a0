"""Count the ways in which a network is unstable, after Wittrick and Williams (1971)."""

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ..engine.network import CompiledNetwork
from ..engine.reference import CompiledReference
from ..engine.stiffness import count_unstable_modes
from .network import Network
from .outcomes import require_cut


def unstable_modes(
    network: Network,
    drivers: ArrayLike = (),
    compiled: CompiledNetwork | None = None,
    about: CompiledReference | None = None,
) -> int:
    """How many independent deflections release energy. One that takes none may or may not be counted."""
    return int(_counts(network, compiled or CompiledNetwork(network), [drivers], False, about)[0])


def unstable_rows(network: Network, compiled: CompiledNetwork, drivers: ArrayLike) -> NDArray[np.bool_]:
    """For each row of drivers, whether the network is unstable. No coupling may be a negative stiffness."""
    return _counts(network, compiled, drivers, True) > 0


def _counts(
    network: Network,
    compiled: CompiledNetwork,
    drivers: object,
    only_bars_buckle: bool,
    about: CompiledReference | None = None,
) -> NDArray[np.intc]:
    given = np.asarray(drivers, float)
    rows, counts = np.zeros((len(given), max(network.driver_count, 1))), np.zeros(len(given), np.intc)
    rows[:, : given.shape[1]] = given
    require_cut(count_unstable_modes(compiled, rows, only_bars_buckle, counts, about))
    return counts
