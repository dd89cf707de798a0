"""A bridge with its loads, and the analyses that can be run on it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, Literal, Self, cast, overload

from numpy.typing import ArrayLike, NDArray
from pydantic import BeforeValidator, Field, PrivateAttr, model_validator

from .analyses import slack
from .analyses.envelope import Searches, envelope
from .analyses.influence import Lines, influence
from .analyses.laid_out import LaidOut
from .analyses.solve import Solved, solution
from .core.network import Floats
from .core.parallel import checked_threads
from .core.sections import Sides
from .core.system import Structure, System
from .errors import InputError, located, named, spelt
from .inputs import limits
from .inputs.quantities import Units
from .inputs.spec import Spec
from .loads import Case, Load
from .members.cross_sections import CrossSection, by_name
from .results.envelope import Envelope
from .results.influence import Influence
from .results.solution import Solution
from .systems import typed_structure
from .traffic.combinations import Combination, check_combined_loads, demands
from .traffic.demand import Demand
from .traffic.spec import Traffic

if TYPE_CHECKING:
    from .results.distribution import Distribution
    from .results.dynamics import Dynamics
    from .results.forces import Forces
    from .results.history import History
    from .results.modes import Modes
    from .results.passage import Passage
    from .results.patches import Patches
    from .results.stability import Stability
    from .results.stream import Stream
    from .results.surface import Surface
    from .traffic.records.source import Layout

CaseLike = str | Case | Sequence[Load]
Offsets = Sequence[float] | Floats | Literal["all"]


class Model(Spec):
    """A structure with its cases, traffic and combinations. It is checked when made, and immutable.

    Every analysis assembles and factorises the structure anew; no result is cached. All plain numbers, in and out, are
    in the model's `units`; angles are in radians, and times in seconds.

    These arguments mean the same in every method:

    - `at`: the sections, as one number or several. By default the tenth points, with both sides of each jump.
    - `side`: "left" or "right" of a jump, for all sections or for each. By default right, and left at the far end.
    - `member`: its name, where the structure has several. By default an extreme is over all girders of a deck, or
      all stringers of a floor; any other result is of the first member, or of a frame's deck.
    - `threads`: how many cores to use. The results do not depend on it.

    Raises:
        InputError: from the constructor and from every method, for bad input. It names the file, the key and the cause.

    Example:
        >>> import spanwright as sw
        >>> model = sw.Model(structure=sw.Beam(spans=[20], EI=1e6))
        >>> model.solve([sw.Uniform(value=10)], at=10).M.round()
        array([500.])
    """

    format: Literal[1] = 1
    title: str = Field("", strict=True)
    units: Units = Units()
    cross_sections: tuple[CrossSection, ...] = Field((), alias="cross_section", max_length=limits.NAMED)
    structure: Annotated[Structure, BeforeValidator(typed_structure)]
    cases: tuple[Case, ...] = Field((), alias="case", max_length=limits.NAMED)
    traffic: tuple[Traffic, ...] = Field((), max_length=limits.NAMED)
    combinations: tuple[Combination, ...] = Field((), alias="combination", max_length=limits.NAMED)
    _file: str = PrivateAttr("")

    @model_validator(mode="after")
    def _fits_together(self) -> Self:
        check_combined_loads(self)
        system = self.structure.described()
        groups: dict[str, Sequence[Any]] = {
            "cross_section": self.cross_sections,
            "case": self.cases,
            "traffic": self.traffic,
            "combination": self.combinations,
        }
        for key, items in groups.items():
            taken = {item.name for item in (*groups["case"], *groups["traffic"])} if key == "combination" else set()
            for index, item in enumerate(items):
                if item.name in taken:
                    raise InputError(f"{item.name!r} is used twice", f"{key}[{index}].name")
                taken.add(item.name)
        for index, case in enumerate(self.cases):
            with located(f"case[{index}]"):
                system.actions(case.loads)
        for index, traffic in enumerate(self.traffic):
            with located(f"traffic[{index}]"):
                demands(self, traffic, system.length, {})
        self._combined(system)
        return self

    def to_dict(self) -> dict[str, Any]:
        """Return its tables, as a model file would have them. A key at its default may be left out."""
        tables = super().to_dict()
        if self.cross_sections:
            tables["structure"] = by_name(tables["structure"], [section.name for section in self.cross_sections])
        return tables

    def solve(
        self, case: CaseLike, at: ArrayLike | None = None, *, side: Sides = None, member: str | None = None
    ) -> Solution:
        """The effects of loads that act together.

        Args:
            case: the name of a case or of a combination that only adds cases; a `Case`; or its loads.

        Returns:
            Each field with the shape [section], `R` with [support], and the `peaks` over the whole member.

        Raises:
            InputError: if a load is off the bridge or of a type that it does not take, or the bridge buckles.

        Example:
            >>> import spanwright as sw
            >>> model = sw.Model(structure=sw.Beam(spans=[6], EI=1e5))
            >>> round(model.solve([sw.Linear(values=(0, 20))]).peaks.M.max.value, 3)
            46.188
        """
        with self._system() as system:
            own, chosen = system.member(member), self._case(case, system)
            with self._located_in(chosen):
                solved = Solved(system, chosen.loads)
                where = own.sections(at, side, system.jumps(chosen.loads, own))
                found = solution(self._laid_out(system), solved, chosen, where)
                return slack.told(found, slack.in_case(solved, chosen.name))

    @overload
    def influence(
        self,
        effect: str,
        at: ArrayLike | None = ...,
        load_at: ArrayLike | None = ...,
        *,
        side: Sides = ...,
        member: str | None = ...,
        state: CaseLike | None = ...,
        N: float | None = ...,
        between: tuple[float, float] | None = ...,
        offset: float = ...,
        threads: int = ...,
    ) -> Influence: ...

    @overload
    def influence(
        self,
        effect: str,
        at: ArrayLike | None = ...,
        load_at: ArrayLike | None = ...,
        *,
        side: Sides = ...,
        member: str | None = ...,
        offset: Offsets,
        threads: int = ...,
    ) -> Surface: ...

    def influence(
        self,
        effect: str,
        at: ArrayLike | None = None,
        load_at: ArrayLike | None = None,
        *,
        side: Sides = None,
        member: str | None = None,
        state: CaseLike | None = None,
        N: float | None = None,
        between: tuple[float, float] | None = None,
        offset: float | Offsets = 0.0,
        threads: int = 1,
    ) -> Influence | Surface:
        """Influence lines, or surfaces: an effect at each section, for a unit load at each position.

        Args:
            effect: such as "M", "V", "w" or "R". For a reaction, `at` names supports.
            load_at: the x of the load, in any order. By default the twentieth points.
            offset: the load's distance to the right of the axis. Several give surfaces, and so does "all" on a deck.
            state: under a nonlinear theory, a case that the lines are tangent to. By default the dead load.
            N: on a suspension bridge, a fixed pull of the cable to draw the lines at.
            between: two pulls, from whose lines those at `N` are interpolated, as Stüssi (1941) does.

        Returns:
            `values` with the shape [section, position], or [section, offset, position]. They are per unit of force.

        Raises:
            InputError: if the effect is unknown, or a section or a position is off the bridge.

        Example:
            >>> import spanwright as sw
            >>> model = sw.Model(structure=sw.Beam(spans=[20], EI=1e6))
            >>> model.influence("M", at=10, load_at=[5, 10]).values.round(6)
            array([[2.5, 5. ]])
        """
        with self._system() as system:
            effect, threads = (own := system.member(member)).effect(effect), checked_threads(threads)
            where = own.sections_for(effect, at, side)
            several = isinstance(offset, list | tuple | range) or getattr(offset, "ndim", 0) > 0
            if several or spelt(offset, ["all"]):
                from .analyses.surface import surface

                if not state is N is between is None:
                    raise InputError("must be one number, for lines at a `state` or an `N`", "offset")
                return surface(self._laid_out(system), effect, where, load_at, offset, threads)
            case = None if state is None else self._case(state, system)
            loads = None if case is None else case.loads
            wanted = Lines(self._laid_out(system), effect, where, cast(float, offset), loads, N, between)
            lines = influence(wanted, load_at, threads)
            return slack.told(
                lines, slack.in_case(Solved(system, case.loads), case.name) if case and system.ties else []
            )

    def envelope(
        self,
        traffic: str | Traffic | Combination,
        at: ArrayLike | None = None,
        *,
        effects: str | Sequence[str] | None = None,
        side: Sides = None,
        member: str | None = None,
        threads: int = 1,
    ) -> Envelope:
        """The extremes under moving or combined loads.

        Args:
            traffic: a traffic or a combination, by its name or as an object.
            effects: their names. By default M, V, w, R and those that are special to the structure.

        Returns:
            For each effect `max` and `min` with the shape [section], or [support]; their governing loads; and `peaks`.

        Raises:
            InputError: if a name is unknown, the traffic does not fit the structure, or a nonlinear search fails.

        Example:
            >>> import spanwright as sw
            >>> model = sw.Model(structure=sw.Beam(spans=[20], EI=1e6))
            >>> model.envelope(sw.Traffic(axles=[100], lane=10), at=10).M.max.round()
            array([1000.])
        """
        with self._system() as system:
            name, wanted = self._demands(traffic, system)
            threads = checked_threads(threads)
            combines = isinstance(traffic, Combination) or (isinstance(traffic, str) and self._is_combination(name))
            found = envelope(
                Searches(self._laid_out(system), wanted, threads, combines), name, at, side, member, effects
            )
            return slack.told(found, slack.under(system, wanted, name, threads))

    def forces(self, load: CaseLike | Traffic | Combination, *, threads: int = 1) -> Forces:
        """The extreme N, V, M and T of every member, and of every bar of a truss.

        Args:
            load: a case, a traffic or a combination, by its name or as an object; or the loads of a case.

        Returns:
            `rows`, one for each member or bar.
        """
        from .analyses.forces import forces

        with self._system() as system:
            if isinstance(load, str):
                load = named([*self.cases, *self.traffic, *self.combinations], load, "case or traffic", "load")
            if isinstance(load, Traffic | Combination):
                name, wanted = self._demands(load, system)
            else:
                case = self._case(load, system)
                name, wanted = case.name, [Demand(choices=[[case.loads]])]
            threads = checked_threads(threads)
            found = forces(Searches(self._laid_out(system), wanted, threads), name)
            return slack.told(found, slack.under(system, wanted, name, threads))

    def distribution(
        self,
        traffic: str | Traffic,
        at: ArrayLike | None = None,
        *,
        effects: str | Sequence[str] | None = None,
        side: Sides = None,
        member: str | None = None,
        threads: int = 1,
    ) -> Distribution:
        """A deck's distribution factors: each girder's extremes, over those of one lane on a single beam.

        Args:
            traffic: by its name or as an object.
            at: the sections. By default the peaks are compared, wherever they are.
            effects: their names. By default M, V and R.
            member: one girder. By default all.

        Returns:
            `rows`, one for each girder and extreme. A `factor` has no unit.

        Raises:
            InputError: if the structure is not a deck.
        """
        from .analyses.distribution import distribution

        with self._system() as system:
            moving = traffic if isinstance(traffic, Traffic) else named(self.traffic, traffic, "traffic")
            wanted, threads = self._demands(moving, system)[1], checked_threads(threads)
            return distribution(system, moving, wanted, at, side, effects, member, self.units, threads)

    def history(
        self,
        traffic: str | Traffic,
        effect: str,
        at: ArrayLike,
        positions: ArrayLike | None = None,
        *,
        side: Sides = None,
        member: str | None = None,
    ) -> History:
        """An effect as a vehicle crosses slowly.

        Args:
            traffic: by its name or as an object. Its vehicle has its least spacings, and a lane load only if that has
                a gap, as LM71's has. Of several tracks, it runs on the one with the greatest effect.
            effect: its name.
            positions: the x of the vehicle's front. By default 200 steps, and every turning point.

        Returns:
            `values` with the shape [section, position].

        Raises:
            InputError: if the traffic has no vehicle.
        """
        from .analyses.history import history

        with self._system() as system:
            vehicle = traffic if isinstance(traffic, Traffic) else named(self.traffic, traffic, "traffic")
            return history(system, vehicle, effect, at, side, member, positions, self.units)

    def stream(
        self,
        vehicles: str | PathLike[str],
        effect: str,
        at: ArrayLike,
        *,
        side: Sides = None,
        member: str | None = None,
        offset: float | None = None,
        out: str | PathLike[str] | None = None,
        progress: bool = False,
        layout: Layout = "table",
        sheet: str | None = None,
        axle_columns: str | Sequence[str] | None = None,
        wheel_columns: str | Sequence[str] | None = None,
        spacing_columns: str | Sequence[str] | None = None,
        name_column: str | None = None,
        direction_column: str | None = None,
        axle_unit: str | None = None,
        spacing_unit: str | None = None,
        forward: str | Sequence[str] | None = None,
        backward: str | Sequence[str] | None = None,
        skip_bad: bool = False,
        together: bool | None = None,
        time_column: str | None = None,
        speed_column: str | None = None,
        speed_unit: str | None = None,
        threads: int = 1,
    ) -> Stream:
        """Run the recorded vehicles of a file over the bridge. It warns of weights that suggest a wrong unit.

        Args:
            vehicles: the file.
            effect: its name.
            progress: show a bar on standard error.
            member: by default the worst of a deck's girders or a floor's stringers.
            offset: the vehicles' distance to the right of the axis; by default the worst on the carriageway.
            out: a CSV file for each vehicle's extremes. It replaces only such a file.
            layout: a CSV or xlsx table, with a header or without; or one of the kinds of records in fixed widths.
            sheet: which of a workbook, if several hold vehicles.
            axle_columns, spacing_columns: their headings from the front, where those are not usual ones.
                A `*` stands for any text. Without a header, columns are numbered from 1.
            wheel_columns: in place of `axle_columns`, two for each axle, which are added.
            name_column, direction_column: their headings, where those are not usual ones.
            axle_unit, spacing_unit: such as "kg" or "0.1 ft", where the file gives none.
            forward, backward: the file's codes for each direction.
            skip_bad: leave out bad records and list them, in place of stopping at the first.
            together: run the vehicles by their times and speeds, so that they may share the bridge. By default
                they do if the file has speeds, and times in order. True refuses any other file.
            time_column, speed_column: their headings, where those are not usual ones; "DATE,TIME" names two.
            speed_unit: "km/h", "m/s", "mph" or "ft/s", where the file gives none.

        Returns:
            `max` and `min` with the shape [section, vehicle], and each section's rainflow `ranges` and `cycles`.

        Raises:
            InputError: for a file that cannot be read, or a bad record, with its line.
        """
        from .analyses.stream import stream
        from .traffic.records.source import Options

        options = Options(
            layout=layout,
            sheet=sheet,
            axle_columns=axle_columns,
            wheel_columns=wheel_columns,
            spacing_columns=spacing_columns,
            name_column=name_column,
            direction_column=direction_column,
            axle_unit=axle_unit,
            spacing_unit=spacing_unit,
            forward=forward,
            backward=backward,
            skip_bad=skip_bad,
            together=together,
            time_column=time_column,
            speed_column=speed_column,
            speed_unit=speed_unit,
        )
        with self._system() as system:
            inputs, target = [Path(self._file)] if self._file else [], None if out is None else Path(out)
            place = at, side, member, offset
            return stream(
                system, Path(vehicles), effect, *place, self.units, target, inputs, progress, options, threads
            )

    def stability(
        self, at: ArrayLike | None = None, *, member: str | None = None, case: CaseLike | None = None
    ) -> Stability:
        """The lowest critical load factor, and its mode at the sections.

        Args:
            case: on a frame, the loads that the factor multiplies. By default the only case.

        Returns:
            `load_factor`, and `mode` with the shape [section] and a peak of 1.

        Raises:
            InputError: if nothing in the structure can buckle.
        """
        from .analyses.stability import BucklesUnder, stability

        with self._system() as system:
            where = system.member(member).sections(at)
            if not isinstance(system, BucklesUnder):
                if case is not None:
                    raise InputError("only a frame buckles under a case; this structure's loads are its keys", "case")
                return stability(system, where, self.units)
            if case is None and len(self.cases) != 1:
                choices = f"choose from {', '.join(c.name for c in self.cases)}" if self.cases else "add a [[case]]"
                raise InputError(f"is required, as the loads that the factor multiplies; {choices}", "case")
            chosen = self._case(self.cases[0] if case is None else case, system)
            with self._located_in(chosen):
                found = system.buckling(chosen.loads, where, self.units)
            found.member, found.case = where.member.label, chosen
            return found

    def modes(self, count: int = 6, at: ArrayLike | None = None, *, member: str | None = None) -> Modes:
        """The lowest modes of free vibration.

        Args:
            count: how many.

        Returns:
            `frequencies` in Hz, with the shape [mode]; and mass-normalised `shapes`, each [mode, section].

        Raises:
            InputError: if the structure has no mass, an impossible one, or is loaded past buckling.

        Example:
            >>> import spanwright as sw
            >>> sw.Model(structure=sw.Beam(spans=[15], EI=7694080, mass=15)).modes(2).frequencies.round(3)
            array([ 5., 20.])
        """
        from .analyses.modes import modes

        with self._system() as system:
            return modes(system, self.structure, count, system.member(member).sections(at), self.units)

    def dynamics(
        self,
        traffic: str | Traffic,
        speeds: float | str | Sequence[float | str] | NDArray[Any] | None = None,
        at: ArrayLike | None = None,
        *,
        modes: int | None = None,
        effects: str | Sequence[str] | None = None,
        side: Sides = None,
        member: str | None = None,
        threads: int = 1,
    ) -> Dynamics:
        """The extremes as each train of a traffic crosses at each speed, with the free vibration afterwards.

        They cover every track, and with no `member` every girder. With no `at`, the peaks cover the whole length.

        Args:
            traffic: by its name or as an object. Only its axles run.
            speeds: in lengths a second, or as text such as "300 km/h". By default the traffic's own.
            modes: how many. By default the traffic's. Else the acceleration has those up to the code's cut-off, and
                each effect as many as it needs.
            effects: their names, beside the acceleration.

        Returns:
            For each effect and the `acceleration`, `max` and `min` with the shape [section, speed]; and `peaks`.

        Raises:
            InputError: without a mass, a damping, axles or speeds; or for a track beside the axis, a `rotary_inertia`.
        """
        from .analyses.dynamics import dynamics

        with self._system() as system:
            trains = traffic if isinstance(traffic, Traffic) else named(self.traffic, traffic, "traffic")
            place, threads = (at, side, member), checked_threads(threads)
            return dynamics(self._laid_out(system), trains, speeds, *place, modes, effects, threads)

    def passage(
        self,
        traffic: str | Traffic,
        speed: float | str,
        at: ArrayLike | None = None,
        *,
        train: str | None = None,
        modes: int | None = None,
        effects: str | Sequence[str] | None = None,
        side: Sides = None,
        member: str | None = None,
    ) -> Passage:
        """The effects in time, as one train crosses at one speed.

        Of several tracks, it runs on the one that gives the greatest acceleration.

        Args:
            traffic: by its name or as an object.
            speed: in lengths a second, or as text such as "300 km/h".
            train: its name, where the traffic has several.
            modes: as for `dynamics`.
            effects: as for `dynamics`.

        Returns:
            `time` in seconds, and each effect's course with the shape [section, time].

        Raises:
            InputError: as `dynamics` does.
        """
        from .analyses.passage import passage

        with self._system() as system:
            trains = traffic if isinstance(traffic, Traffic) else named(self.traffic, traffic, "traffic")
            return passage(system, self.structure, trains, train, speed, at, side, member, modes, effects, self.units)

    def solve_patches(
        self,
        value: ArrayLike,
        start: ArrayLike,
        end: ArrayLike,
        at: ArrayLike | None = None,
        *,
        effects: str | Sequence[str] | None = None,
        side: Sides = None,
        member: str | None = None,
        offset: float = 0.0,
        failures: Literal["raise", "mask"] = "raise",
        threads: int = 1,
    ) -> Patches:
        """Solve each uniform patch as a case of its own.

        Args:
            value: the intensities, in force per length: one, or one for each patch.
            start: where they start; likewise.
            end: where they end; likewise.
            effects: their names. By default those of an envelope.
            offset: the patches' distance to the right of the axis.
            failures: what becomes of a patch that has no answer: an error, or a masked row.

        Returns:
            Each effect with the shape [patch, section], or [patch, support].

        Raises:
            InputError: if a patch is off the bridge, or has no answer and `failures` is "raise".
        """
        from .analyses.patches import solve_patches

        with self._system() as system:
            where = system.member(member).sections(at, side)
            effects, loaded = where.member.effects(effects), system.at_offset(offset)
            return solve_patches(
                loaded, value, start, end, where, effects, failures, self.units, checked_threads(threads)
            )

    @contextmanager
    def _system(self) -> Iterator[System]:
        with located(file=self._file):
            yield self.structure.described()

    @contextmanager
    def _located_in(self, case: Case) -> Iterator[None]:
        """An error in the loads names the case, if that is one of the model's."""
        try:
            yield
        except InputError as error:
            if not error.key.startswith("loads") or case not in self.cases:
                raise
            raise InputError(error.cause, f"case[{self.cases.index(case)}].{error.key}") from None

    def _laid_out(self, system: System) -> LaidOut:
        return LaidOut(self.structure, self.units, system)

    def _is_combination(self, name: str) -> bool:
        return any(combination.name == name for combination in self.combinations)

    def _named(self, name: str, known: Sequence[Any], key: str) -> Any:
        """One of the `known`, which are the combinations and the items of this key."""
        if not spelt(name, [item.name for item in known]):
            other, items, method = (
                ("case", self.cases, "solve") if key == "traffic" else ("traffic", self.traffic, "envelope")
            )
            if spelt(name, [item.name for item in items]):
                raise InputError(f"{name!r} is a {other}, and not a {key}; use `{method}`", key)
        return named(known, name, f"{key} or combination" if self.combinations else key, key)

    def _demands(self, traffic: str | Traffic | Combination, system: System) -> tuple[str, list[Demand]]:
        """And its name."""
        known = [*self.traffic, *self.combinations]
        subject = traffic if isinstance(traffic, Traffic | Combination) else self._named(traffic, known, "traffic")
        earlier = self._combined(system) if isinstance(subject, Combination) else {}
        return subject.name, demands(self, subject, system.length, earlier)

    def _case(self, case: CaseLike, system: System) -> Case:
        if not isinstance(case, str):
            return case if isinstance(case, Case) else Case(loads=case)
        found = self._named(case, [*self.cases, *self.combinations], "case")
        if isinstance(found, Case):
            return found
        if not found.is_fixed:
            raise InputError(
                f"the combination {found.name!r} is the worst of several loads; ask for its envelope", "case"
            )
        (demand,) = demands(self, found, system.length, {})
        return Case(name=found.name, loads=tuple(load for (option,) in demand.choices for load in option))

    def _combined(self, system: System) -> dict[str, list[Demand]]:
        found: dict[str, list[Demand]] = {}
        for index, combination in enumerate(self.combinations):
            with located(f"combination[{index}]"):
                found[combination.name] = demands(self, combination, system.length, found)
        return found
