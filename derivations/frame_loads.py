"""The directions in which loads act on a frame's member, for those that are put straight onto its nodes."""

from . import frame
from .formula import Formula


def formulas() -> list[Formula]:
    vectors = {name: [under.diff(frame.u), under.diff(frame.w)] for name, under in frame.THEORY.loads.items()}
    summary = "The unit vector of each direction of a load, to the right and down."
    return [Formula("directions", summary, (frame.run, frame.drop), vectors)]
