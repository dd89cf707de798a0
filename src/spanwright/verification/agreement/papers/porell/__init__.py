"""O. Porell, Seitenstabilität durchgehender Balkenbrücken, IABSE Publications 6 (1941)."""

from .....derivations.claim import Claim
from .amplified import in_a_solution
from .frames import on_frames
from .pendulums import on_pendulums, skanstull
from .smeared import smeared_frames, smeared_pendulums


def claims() -> list[Claim]:
    return [*on_pendulums(), *smeared_pendulums(), *skanstull(), *on_frames(), *smeared_frames(), *in_a_solution()]
