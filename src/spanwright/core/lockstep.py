"""The quick route for patches on a single span: its closed form, a vector of patches at a time."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from functools import partial
from typing import TYPE_CHECKING, NamedTuple
from weakref import WeakKeyDictionary

import numpy as np
from numpy.typing import NDArray

from ..engine.lockstep import solve_in_lockstep
from .network import Floats, Network, Probes
from .parallel import in_chunks
from .sections import Sections
from .single_span import DERIVATIVES, NoClosedForm, SingleSpan, no_factors, require

if TYPE_CHECKING:
    from .nonlinear import Nonlinear, Reading

# Sections of one patch in a chunk, which is what Ctrl-C waits for. Newton's method costs as much as a few of them.
_SECTIONS_IN_CHUNK, _NEWTON_AS_SECTIONS = 2_000_000, 4

# The copies of a system share its network, which is read once.
_SPANS: WeakKeyDictionary[Network, SingleSpan | None] = WeakKeyDictionary()

Places = tuple[bytes, bytes]  # the `x` and the `left` of some sections, in a form that can be compared


class Group(NamedTuple):
    """Results at the same sections, as the engine takes them. Each output is its factors, and the rows to fill."""

    x: Floats | None
    directions: Floats | None
    outputs: list[tuple[list[list[float]], Floats]]


def single_span(system: Nonlinear) -> SingleSpan | None:
    if system.nonlinearity is None:
        return None
    if system.network not in _SPANS:
        try:
            _SPANS[system.network] = SingleSpan(system.network, system.nonlinearity)
        except NoClosedForm:
            _SPANS[system.network] = None
    return _SPANS[system.network]


def in_lockstep(
    system: Nonlinear, patches: tuple[Floats, Floats, Floats], where: Sections, rows: Mapping[str, Floats], threads: int
) -> NDArray[np.intp]:
    """Fill the rows of the patches that the closed form answers well, and return the indices of the others."""
    (values, starts, ends), count, span = patches, len(patches[0]), single_span(system)
    if span is None or not count:
        return np.arange(count)
    try:
        groups = _groups(system, span, where, rows)
    except NoClosedForm:
        return np.arange(count)
    loads, solved = values if span.load_share == 1 else span.load_share * values, np.zeros(count, np.uint8)
    work = partial(solve_in_lockstep, span.numbers, span.limits, loads, starts, ends, groups, solved)
    sections = sum(len(group.x) for group in groups if group.x is not None)
    in_chunks(work, count, threads, _SECTIONS_IN_CHUNK // (_NEWTON_AS_SECTIONS + sections))
    return np.flatnonzero(solved == 0)


def _groups(system: Nonlinear, span: SingleSpan, where: Sections, rows: Mapping[str, Floats]) -> list[Group]:
    groups: dict[Places | None, Group] = {}
    for reading, columns, out in _outputs(system, where, rows):
        factors, places = _read(span, reading, columns)
        if places not in groups:
            groups[places] = _group(places, system.network)
        x = groups[places].x
        require(out.shape[1] == (1 if x is None else len(x)), "a field holds only forces and nodes")
        groups[places].outputs.append((factors.tolist(), out))
    return list(groups.values())


def _outputs(system: Nonlinear, where: Sections, rows: Mapping[str, Floats]) -> Iterator[tuple[Reading, slice, Floats]]:
    """All sections of a field at once, and each place of a gauge by itself."""
    for name, out in rows.items():
        if name in where.member.gauges:
            reading = system.reading(name, where.member.places(name))
            for place in range(out.shape[1]):
                yield reading, slice(place, place + 1), out[:, place : place + 1]
        elif out.size:
            yield system.reading(name, where), slice(None), out


def _group(places: Places | None, network: Network) -> Group:
    if places is None:
        return Group(None, None, [])
    x, left = np.frombuffer(places[0]), np.frombuffer(places[1], bool)
    is_beyond_crown = x + np.where(left, -1, 1) * network.tolerance > network.length / 2
    return Group(x, np.where(is_beyond_crown, -1.0, 1.0), [])


def _read(span: SingleSpan, reading: Reading, columns: slice) -> tuple[Floats, Places | None]:
    """The factors of a reading that is the same in all of these columns, and where it takes the deflection."""
    require(not reading.of_load, "a result holds the load itself")
    factors, places = _measure(span, reading.own, columns)
    if reading.turned is not None and reading.force is not None:
        turned, turned_places = _measure(span, reading.turned, columns)
        force, force_places = _measure(span, reading.force, slice(1))
        require(not force_places and not turned[1:].any(), "a result is cubic in the state")
        factors += np.outer([reading.dead, *force[0, DERIVATIVES:]], turned[0])
        places |= turned_places
    require(len(places) <= 1, "a result holds the deflections of several sections")
    return factors, next(iter(places), None)


def _measure(span: SingleSpan, probes: Probes, columns: slice) -> tuple[Floats, set[Places]]:
    weights, dofs, sizes = probes.weights[columns], probes.dofs[columns], probes.factors[columns]
    is_alike = len(weights) == 1 or all((each == each[0]).all() for each in (weights, dofs, sizes))
    require(is_alike, "a result differs by section")
    factors, places = no_factors(), set()
    for effect, weight in zip(probes.effects, weights[0].tolist(), strict=True):
        factors += weight * span.effect(effect)
        places.add((probes.x[columns].tobytes(), probes.left[columns].tobytes()))
    for dof, size in zip(dofs[0].tolist(), sizes[0].tolist(), strict=True):
        quantity = span.dofs[dof]
        factors += size * quantity.factors
        if size and quantity.x is not None:
            places.add((np.float64(quantity.x).tobytes(), np.bool_(quantity.x > 0).tobytes()))
    return factors, places
