"""The quick route: variants of a girder that differ only in its spans and parameters are solved as arrays.

Variants are of one *family* if their span ends lie in the same order among all the model's other positions, and
their parameters have the same signs. Every check and every choice of the layout then falls the same way for all.
So one of them is checked and laid out as any model is, and the others only put their numbers in its place.
That serves any theory whose parameters reach the engine only through its bars.

Whatever is not known to be that simple takes the ordinary route. So does a family whose quick results differ
in any digit from the ordinary ones, which are computed for enough of its variants to try each number that varies.
"""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from math import nan
from typing import Any, NamedTuple, cast, get_args

import numpy as np
from numpy.typing import NDArray

from ..analyses.variants import Family, Unsuited
from ..core.girders import span_ends
from ..core.log import note
from ..core.network import Floats
from ..errors import InputError
from ..inputs.measures import converted
from ..inputs.quantities import LARGEST, SMALLEST, Quantity
from ..inputs.spec import Spec
from ..members.description import Generated
from ..members.structure import MemberStructure
from ..model import Model
from ..traffic.running import Running
from .analyses import Extremes
from .keys import Route
from .variants import Columns

Indices = NDArray[np.intp]

# A family costs as much as about five ordinary variants.
SMALLEST_FAMILY = 8
# Of the length. It is above every tolerance by which the layout joins two positions, or refuses a span.
_APART = 1e-9
# The arrays have a column for each span. With more, the engine takes most of the time anyway.
_MOST_SPANS = 200
# A number is changed by this factor, to see which of the bars' parameters follow it.
_NUDGE = 1 + 2**-30
# The keys and the loads that are known to depend on the spans and the parameters in no other way.
_PLAIN_STRUCTURE = {"type", "spans", "steps", "tapers", "supports", "hinges"}
_PLAIN_STRUCTURE |= {"mass", "point_masses", "rotary_inertia", "damping"}
_PLAIN_TRAFFIC = {
    *("name", "axles", "spacings", "blocks", "trailing", "lane", "lane_gap", "model", "lanes", "lane_number"),
    *("carriageway", "alpha", "alpha_lane", "factor", "impact", "determinant_length", "axle_count", "axle_spacing"),
    *("drop_relieving", "direction", "travel", "offset", *Running.model_fields),
}
_PLAIN_LOADS = {"uniform", "polynomial", "curvature", "gradient", "point", "couple", "kink", "settlement"}


class Varied(NamedTuple):
    """A key that may be an array: the length of a `span`, or a parameter in one span or in all."""

    column: int
    attribute: str
    span: int | None
    quantity: Quantity


class Families:
    """`variant` checks the values of one variant and makes its model, and `row` gives its ordinary results."""

    def __init__(
        self,
        model: Model,
        varied: Sequence[Varied],
        analyses: Sequence[Extremes],
        variant: Callable[[Sequence[Any]], Model],
        row: Callable[[Sequence[Any]], list[Any]],
    ) -> None:
        self._units, self._varied, self._analyses = model.units, varied, analyses
        self._variant, self._row = variant, row

    def solved(self, columns: Columns) -> Iterator[tuple[Indices, Floats]]:
        """Some of the variants, each time with their rows of results. `columns` has the values of each key."""
        numbers = np.column_stack([self._numbers(columns[key.column], key.quantity) for key in self._varied])
        sizes = np.abs(numbers)
        in_range = ((sizes == 0) | ((sizes >= SMALLEST) & (sizes <= LARGEST))).all(axis=1)
        own = {key.column for key in self._varied}
        others = [_codes(column) for index, column in enumerate(columns) if index not in own]
        count = 0
        for group in _groups(others, np.flatnonzero(in_range)):
            with _or_one_by_one(len(group)):
                shared = self._variant([None if i in own else column[group[0]] for i, column in enumerate(columns)])
                _require_plain(shared, self._analyses[0].at)
                for members, results in self._of_group(shared, columns, numbers[group], group):
                    count += len(members)
                    yield members, results
        note("sweep: %d of %d variants solved in families", count, len(numbers))

    def _numbers(self, values: Sequence[Any], quantity: Quantity) -> Floats:
        """NaN for whatever is not one number."""
        if set(map(type, values)) <= {float, int}:
            return np.array(values, float)
        measures: dict[str, float] = {}
        for text in {value for value in values if type(value) is str}:
            with suppress(InputError):
                measures[text] = converted(text, quantity, self._units)
        plain = (measures.get(value) if type(value) is str else value for value in values)
        return np.array([value if type(value) in (float, int) else nan for value in plain], float)

    def _of_group(
        self, shared: Model, columns: Columns, numbers: Floats, group: Indices
    ) -> Iterator[tuple[Indices, Floats]]:
        """Its variants differ from the `shared` model only in their `numbers`."""
        structure = cast(MemberStructure, shared.structure)
        spans = np.tile(structure.spans, (len(numbers), 1))
        for key, values in zip(self._varied, numbers.T, strict=True):
            if key.attribute == "spans":
                spans[:, key.span] = values
        usable = np.flatnonzero(spans.min(axis=1) > _APART * np.abs(spans).sum(axis=1))
        if structure.type == "curved":
            usable = usable[self._is_valid_in_plan(structure, columns, numbers[usable], group[usable])]
        ends, fixed = _span_ends(spans[usable]), _fixed_positions(shared, self._analyses[0].at)
        group, numbers = group[usable], numbers[usable]
        order = [*(_rank(end, fixed) for end in ends.T), *np.sign(numbers).T]
        for members in _groups(order, np.flatnonzero(_are_apart(ends, fixed))):
            with _or_one_by_one(len(members)):
                yield self._of_family(columns, group[members], ends[members], numbers[members])

    def _is_valid_in_plan(
        self, structure: MemberStructure, columns: Columns, numbers: Floats, group: Indices
    ) -> NDArray[np.bool_]:
        """A curved girder's checks, such as that it cannot roll over, follow no order. So each plan is checked."""
        warps = vars(structure)["ECw"] is not None or any(key.attribute == "ECw" for key in self._varied)
        checked = {"spans", "radius", "GJ", "ECw"} if warps else {"spans", "radius"}
        plans = [values for key, values in zip(self._varied, numbers.T, strict=True) if key.attribute in checked]
        firsts, plan_of = _distinct(plans, len(group))
        is_valid = np.zeros(len(firsts), bool)
        for plan, index in enumerate(group[firsts].tolist()):
            with suppress(InputError):
                self._variant([column[index] for column in columns])
                is_valid[plan] = True
        return is_valid[plan_of]

    def _of_family(self, columns: Columns, members: Indices, ends: Floats, numbers: Floats) -> tuple[Indices, Floats]:
        """Those that it vouches for, and their results."""
        first = [column[members[0]] for column in columns]
        model = self._variant(first)
        family = self._family(model, first, ends, numbers)
        with np.errstate(all="ignore"):  # an overflow makes a variant doubtful
            results = np.hstack([analysis.values_of_family(model, family) for analysis in self._analyses])
        sure = np.flatnonzero(~family.doubtful)
        for witness in sure[_witnesses(numbers[sure] != numbers[0])].tolist():
            if self._row([column[members[witness]] for column in columns]) != [*results[witness].tolist(), None]:
                raise Unsuited("one of them gives another row by itself")
        if len(sure) < len(members):
            note("sweep: %d variants solved one by one, since they may fail or buckle", len(members) - len(sure))
        return members[sure], results[sure]

    def _family(self, model: Model, first: Sequence[Any], ends: Floats, numbers: Floats) -> Family:
        """Find where each number goes, by laying the `first` variant out again with that number nudged."""
        table, laid = [*ends.T], _bar_parameters(model)
        sources = np.full(laid.shape, -1, np.intp)
        for key, values in zip(self._varied, numbers.T, strict=True):
            if key.attribute == "spans" or values.min() == values.max():
                continue
            nudged = float(values[0]) * _NUDGE
            again = _bar_parameters(self._variant([*first[: key.column], nudged, *first[key.column + 1 :]]))
            follows = again != laid
            sources[follows] = len(table)
            if (again[follows] == nudged).all():
                table.append(values)
            elif (again[follows] == 1 / nudged).all():  # as a curvature follows a radius
                table.append(1 / values)
            else:
                raise Unsuited(f"the bars hold neither {key.attribute} nor its inverse")
        moving = {x: column for column, x in enumerate(ends[0].tolist())}
        return Family(model.structure.described(), np.column_stack(table), moving, sources)


@contextmanager
def _or_one_by_one(count: int) -> Iterator[None]:
    """Leave variants to the ordinary route, which tells each one's own cause if its input is at fault."""
    try:
        yield
    except (Unsuited, InputError) as error:
        note("sweep: %d variants solved one by one, since %s", count, error)


def _bar_parameters(model: Model) -> Floats:
    (bars,) = model.structure.described().network.members
    return np.array([bar.parameters for bar in bars])


def varied_numbers(model: Model, routes: Sequence[Route]) -> list[Varied]:
    """The keys that the quick route takes as arrays. Variants that differ in any other are of different families."""
    structure, found = model.structure, []
    if not isinstance(structure, MemberStructure):
        note("sweep: variants solved one by one, since the structure is not a single girder")
        return []
    fields = type(structure).model_fields
    attributes = {fields[name].alias or name: name for name in ("spans", *structure.attributes)}
    for column, (table, *steps) in enumerate(routes):
        if table == "structure" and steps[0] in attributes and steps != ["spans"]:
            attribute = attributes[str(steps[0])]
            span = int(steps[1]) if steps[1:] else None
            found.append(Varied(column, attribute, span, next(_quantities(fields[attribute].annotation))))
    if not found:
        note("sweep: variants solved one by one, since no single span or parameter varies")
    return found


def _quantities(annotation: Any) -> Iterator[Quantity]:
    for part in get_args(annotation):
        yield from [part] if isinstance(part, Quantity) else _quantities(part)


def _require_plain(model: Model, sections: Sequence[float]) -> None:
    """Raise `Unsuited` if the spans or the parameters may reach the results in a way that a family does not follow."""
    structure = cast(MemberStructure, model.structure)
    _require_only_bars(structure.generated())
    if len(structure.spans) > _MOST_SPANS:
        raise Unsuited(f"there are more than {_MOST_SPANS} spans")
    if keys := _given(structure) - {*_PLAIN_STRUCTURE, *structure.attributes}:
        raise Unsuited(f"the structure has `{min(keys)}`")
    for hinge in structure.all_hinges():
        # A section on the tip of a sliding release is moved by a share of the length.
        if hinge.type != "moment" and hinge.at in sections:
            raise Unsuited(f"a section is on a {hinge.type} hinge")
    for traffic in model.traffic:
        if keys := _given(traffic) - ({"dynamic_factor"} if traffic.determinant_length else set()) - _PLAIN_TRAFFIC:
            raise Unsuited(f"a traffic has `{min(keys)}`")
    for load in (load for case in model.cases for load in case.loads):
        # Without an end of its own, a linear load's slope follows the length.
        if load.type not in _PLAIN_LOADS and not (load.type == "linear" and vars(load)["end"] is not None):
            raise Unsuited(f"a {load.type} load may follow the spans or the parameters")


def _require_only_bars(theory: Generated) -> None:
    """Raise `Unsuited` if the layout or its checks compute anything from the theory's parameters."""
    description = theory.description
    uses = {
        "work equations": description["redundants"],
        "`span` in its formulas": len(theory.kernels.PARAMETER_NAMES) > len(description["parameters"]),
        "coupled fields": description["relative"] or description["loses_digits"],
        "a parameter in its lever": any(parameter["varies"] == "bridge" for parameter in description["parameters"]),
        "end forces that its equation leaves open": description.get("guesses"),
    }
    for use, is_there in uses.items():
        if is_there:
            raise Unsuited(f"the theory has {use}")


def _given(table: Spec) -> set[str]:
    return {name for name, field in type(table).model_fields.items() if getattr(table, name) != field.default}


def _span_ends(spans: Floats) -> Floats:
    """By variant."""
    firsts, kinds = _distinct([*spans.T], len(spans))
    return np.reshape([*map(span_ends, spans[firsts].tolist())], (-1, spans.shape[1] + 1))[kinds]


def _fixed_positions(model: Model, sections: Sequence[float]) -> Floats:
    """All that do not move with the spans, ascending."""
    structure = cast(MemberStructure, model.structure)
    loads = (load for case in model.cases for load in case.loads)
    placed = [*structure.steps, *structure.tapers, *structure.all_hinges(), *structure.point_masses, *loads]
    found = (getattr(item, name, None) for item in placed for name in ("at", "start", "end"))
    return np.unique([0.0, *sections, *(x for x in found if x is not None)])


def _are_apart(ends: Floats, fixed: Floats) -> NDArray[np.bool_]:
    """By variant, whether any two positions are either the same, or clearly not."""
    above = np.searchsorted(fixed, ends)
    padded = np.concatenate([[-np.inf], fixed, [np.inf]])
    nearest, least = np.minimum(ends - padded[above], padded[above + 1] - ends), _APART * ends[:, -1]
    return cast(Any, ((nearest == 0) | (nearest > least[:, None])).all(axis=1) & (np.diff(padded).min() > least))


def _witnesses(differs: NDArray[np.bool_]) -> list[int]:
    """A few variants, such that each number that varies differs in one of them from the first variant's."""
    untried, chosen = differs.any(axis=0), list[int]()
    while len(differs) and (untried.any() or not chosen):
        chosen.append(int(differs[:, untried].sum(axis=1).argmax()))
        untried &= ~differs[chosen[-1]]
    return chosen


def _rank(values: Floats, among: Floats) -> Indices:
    """Equal for values that lie between the same two, or are the same one."""
    return np.searchsorted(among, values, "left") + np.searchsorted(among, values, "right")


def _codes(values: Sequence[Any]) -> Indices:
    """Equal for values that are written alike; 1 and true are not."""
    seen: dict[str, int] = {}
    return np.array([seen.setdefault(text, len(seen)) for text in map(repr, values)], np.intp)


def _distinct(columns: Sequence[NDArray[Any]], count: int) -> tuple[Indices, Indices]:
    """The index of each distinct row's first occurrence, and which of them each of the `count` rows is."""
    firsts, kinds = np.zeros(min(count, 1), np.intp), np.zeros(count, np.intp)
    for column in columns:
        if count and column.min() != column.max():
            codes = np.unique(column, return_inverse=True)[1]
            _, firsts, kinds = np.unique(kinds * count + codes, return_index=True, return_inverse=True)
    return firsts, kinds


def _groups(columns: Sequence[NDArray[Any]], chosen: Indices) -> list[Indices]:
    """The chosen variants that are equal in all columns, wherever there are enough for a family."""
    _, kinds = _distinct([column[chosen] for column in columns], len(chosen))
    return [chosen[kinds == kind] for kind in np.flatnonzero(np.bincount(kinds) >= SMALLEST_FAMILY)]
