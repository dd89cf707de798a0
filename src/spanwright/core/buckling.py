"""Count the ways in which a network is unstable, after Wittrick and Williams (1971)."""

from ..engine.network import CompiledNetwork
from ..engine.tables import negative_count
from ..errors import InputError
from .network import Network

TOO_MANY_SEGMENTS = "the axial force or the foundation is too large against EI: the deflection waves too fast to follow"


def unstable_modes(network: Network, driver: float = 0.0, compiled: CompiledNetwork | None = None) -> int:
    """How many independent deflections release energy. One that takes none may or may not be counted."""
    count: int | None = negative_count(compiled or CompiledNetwork(network), driver)
    if count is None:
        raise InputError(TOO_MANY_SEGMENTS)
    return count - len(network.redundants)
