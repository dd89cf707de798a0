"""The routines of a theory's kernels. `templates/abi.pxd.j2` says what each one is for."""

from collections.abc import Iterable

from sympy import Expr, Matrix, symbols

from ..derivations.buckling import energy_terms
from ..derivations.member import Member
from ..derivations.theory import Theory, x
from ..errors import InputError
from .closed import ClosedForms
from .names import as_compiled
from .printer import code
from .routine import Routine, entries, routine

# The sizes of the engine's scratch arrays, of which a theory uses and clears only its own part. They are above what a
# user may state (theories/checks.py), since a structure adds displacements and parameters to its members' theories.
LIMITS = {"ORDER": 20, "HALF_ORDER": 10, "PARAMETERS": 64, "STRAINS": 3}


def _require_room(count: int, most: int, what: str) -> None:
    if count > most:
        raise InputError(f"has {count} {what} with those that the structure adds; the most is {most}")


def _items(target: str, values: Iterable[Expr]) -> dict[str, Expr]:
    """Return the assignments that fill a zeroed array of one dimension."""
    return {f"{target}[{i}]": value for i, value in enumerate(values) if value != 0}


def _cases(target: str, rows: Iterable[tuple[str, Matrix]]) -> dict[str, Routine]:
    """Return a routine for each condition whose row is not zero."""
    return {condition: routine(_items(target, row)) for condition, row in rows if any(row)}


class MemberKernels:
    """What the template `member.pyx.j2` prints."""

    def __init__(self, theory: Theory) -> None:
        self.member = member = Member(as_compiled(theory))
        _require_room(member.half, LIMITS["HALF_ORDER"], "displacements")
        _require_room(len(member.parameters), LIMITS["PARAMETERS"], "parameters")
        self.parameter_names = [parameter.name for parameter in Member(theory).parameters]
        self.effect_names = list(theory.effects)
        held = member.theory.supports.items()
        self.supports = {kind: tuple(map(member.displacements.index, displacements)) for kind, displacements in held}
        self.parameters = [code(parameter) for parameter in member.parameters]
        self.varies = Matrix([*member.stiffness, *member.shares]).has(x)

        tables = {"system": member.system, "ties": member.ties, "shares": member.shares}
        self.equation = routine({k: v for name, t in tables.items() for k, v in entries(f"out.{name}", t).items()})
        self.moduli = routine(_items("out.flexibilities", member.flexibilities) | _items("out.others", member.moduli))
        self.effects = _cases("row", ((f"index == {i}", member.effects[i, :]) for i in range(member.effects.rows)))
        self.jumps = _cases("state", self._jumps())
        effects = Matrix(symbols(f"effect:{member.order}", real=True))
        self.reciprocal = routine({f"state[{i}]": value for i, value in enumerate(member.reciprocity * effects)})

        driven = [*energy_terms(member), *member.theory.redundants_in_energy]
        self.driven = {member.parameters.index(parameter): parameter for parameter in driven}
        self.energy_rates = {
            f"parameter == {i}": routine(entries("out.rows", member.energy_rate(p))) for i, p in self.driven.items()
        }
        self.effect_rates = _cases("row", self._effect_rates())
        self.closed = ClosedForms.of(member)

    def _jumps(self) -> Iterable[tuple[str, Matrix]]:
        half, jumps = self.member.half, self.member.jumps
        causes = {"DISLOCATION": jumps[:, :half], "FORCE": jumps[:, half:]}
        causes["SHARED"] = causes["FORCE"] * self.member.shares.T
        for name, columns in causes.items():
            yield from ((f"cause == {name} + {i}", columns[:, i]) for i in range(columns.cols))

    def _effect_rates(self) -> Iterable[tuple[str, Matrix]]:
        for i, parameter in self.driven.items():
            rates = self.member.effect_rates(parameter)
            yield from ((f"parameter == {i} and index == {j}", rates[j, :]) for j in range(rates.rows))
