"""A. Hawranek, Verformungstheorie der Hängebrücke mit einem Zweigelenk-Rahmen-Versteifungsträger,
IABSE Publications 3 (1935).

His alpha^2 is N / EJ, v is alpha l, r is l^2 / (8 f), and n is the girder's pitch. The load p ends at k, or
runs from k to w. His constants are those of a level girder; on a pitched one he carries them across the crown.
"""

from .....derivations.claim import Claim
from . import cable, equations, example


def claims() -> list[Claim]:
    return [*equations.claims(), *cable.claims(), *example.claims()]
