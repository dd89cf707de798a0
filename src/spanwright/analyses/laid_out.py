"""A structure with its system, which a result's analysis keeps for what is computed only on demand."""

from functools import cached_property
from typing import Any

from ..core.sections import Member, Sections
from ..core.system import Structure, System
from ..inputs.quantities import Units


class LaidOut:
    """It pickles as the structure's keys, and is then laid out again when its system is first wanted."""

    def __init__(self, structure: Structure, units: Units, system: System | None = None) -> None:
        self.structure, self.units = structure, units
        if system is not None:
            self.system = system

    def __reduce__(self) -> tuple[Any, ...]:
        return LaidOut, (self.structure, self.units)

    @cached_property
    def system(self) -> System:
        return self.structure.described()

    @cached_property
    def _rows(self) -> dict[tuple[int, str], Member]:
        return {(member.index, member.name): member for member in self.system.members}

    def own(self, member: Member) -> Member:
        """Return the system's row for a member. Rows compare by identity, and an unpickled result has only copies."""
        if member is self.system.members[0]:  # the common case needs no table
            return member
        return self._rows.get((member.index, member.name), member)

    def here(self, where: Sections) -> Sections:
        """Return the same sections, on the system's `own` row."""
        return where if (member := self.own(where.member)) is where.member else where._replace(member=member)
