"""What a chapter hands to the page."""

from collections.abc import Sequence
from typing import NamedTuple

from ..results.tables import Table


class OnFrame(NamedTuple):
    """`shapes` are each a class and its points; `labels` a text and its place."""

    title: str
    shapes: list[tuple[str, str]]
    labels: list[tuple[str, float, float]]
    margin: float = 62  # the room for the largest ordinate and its label, in a width of 1000


class Part(NamedTuple):
    """One result for one member, whose name heads it. `details` are long tables, folded away on a screen.

    `svg` goes into the page as it is, so whoever draws it escapes its text. All else is escaped there.
    """

    member: str = ""
    svg: str = ""
    notes: Sequence[str] = ()
    tables: Sequence[Table] = ()
    details: Sequence[Table] = ()
    on_frame: Sequence[OnFrame] = ()
