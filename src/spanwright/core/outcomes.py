"""Why the engine could not cut a network into segments, in a user's words."""

from ..engine.outcome import Outcome
from ..errors import InputError

UNCUT: dict[int, str] = {
    Outcome.TOO_MANY_SEGMENTS: "the deflection waves too fast to follow: an axial force, a foundation or a coupling "
    "is too large against the stiffness",
    Outcome.DEGENERATE: "the parameters make the theory degenerate: a stiffness that it needs is zero, "
    "or a coefficient has no real, finite value",
    Outcome.NOT_SMOOTH: "a coefficient cannot be followed along its span: a stiffness falls to zero there, "
    "or has a kink or a jump; end a span or a step at such a place",
}


def require_cut(outcome: int, key: str = "structure") -> None:
    if outcome in UNCUT:
        raise InputError(UNCUT[outcome], key)
