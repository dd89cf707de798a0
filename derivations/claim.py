"""A statement that `spanwright verify` checks, and how it is established."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

from sympy import Basic


@dataclass(frozen=True)
class Erratum:
    """A paper's result that does not hold, beside the one that does.

    Where the slip may be the transcription's, the reason begins with "As transcribed".
    """

    printed: Basic | str
    corrected: Basic | str
    reason: str


@dataclass(frozen=True)
class Claim:
    """`holds` does the work, so that listing the claims costs nothing.

    Attributes:
        topic: the theory or paper, in lower case, such as "girder" or "beyer".
        method: "symbolic" only where an identity is reduced to zero for all values of its symbols.
        holds: for an erratum, true when the corrected form agrees and the printed one does not.
        shown: the equation to typeset beside the statement.
    """

    topic: str
    statement: str
    method: Literal["symbolic", "numeric"]
    holds: Callable[[], bool]
    shown: Basic | None = None
    erratum: Erratum | None = None

    def __post_init__(self) -> None:
        object.__setattr__(self, "statement", self.statement.rstrip("."))  # it serves as a line and as a heading
