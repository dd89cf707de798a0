"""Whatever is given, the answer is finite numbers or an `InputError`. The kernels check no bounds."""

import copy
import json
import tomllib
from contextlib import suppress
from functools import cache

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import EXAMPLES, assert_close, beam

import spanwright as sw
from spanwright.inputs import limits
from spanwright.reading.starters import STARTERS

FILES = {path.stem: path for path in sorted(EXAMPLES.glob("*.toml"))} | {f"new {k}": p for k, p in STARTERS.items()}
BEAM = '[structure]\ntype = "beam"\nspans = [10, 10]\nEI = 1\n'
LOAD = '{ type = "point", value = 1, at = 1 },'
ODD_NUMBERS = [np.nan, np.inf, -np.inf, 0, -0.0, -1, 1e-300, 1e-39, 1e-9, 1e9, 1e39, 1e300, 10**400]
ODD_VALUES = [*ODD_NUMBERS, None, True, "", "x", "1 kN", b"1", 1j, [], [[]], [[1, 2], [3]], {}, {1: 2}, object()]
ODD_ARRAYS = [
    *(np.array([1.0, number]) for number in ODD_NUMBERS[:-1]),
    np.empty(0),
    np.empty((0, 3)),
    np.ones((2, 2)),
    np.array(1.0),
    np.array(["1"]),
    np.array([True]),
    np.array([1, None]),
    np.array([1 + 0j]),
    np.array([2**64 - 1], np.uint64),
    np.ma.masked_invalid([1.0, np.nan]),
    np.broadcast_to(1.0, 10**12),
]


@cache
def model_of(name):
    return sw.load(FILES[name])


def calls(model):
    """Each public analysis as a function of its keywords, with good ones."""
    case, vehicle = model.cases[0], sw.Traffic(axles=[1.0, 2.0], spacings=[1.0])
    where = {"at": [1.0, 2.0], "side": None, "member": None}
    several = where | {"effects": "M", "threads": 1}
    lines = {"effect": "V", "load_at": [1.0, 3.0], "state": None, "N": None, "between": None, "threads": 1}
    return {
        "solve": (model.solve, where | {"case": case}),
        "influence": (model.influence, where | lines),
        "envelope": (model.envelope, several | {"traffic": vehicle}),
        "history": (model.history, where | {"traffic": vehicle, "effect": "M", "positions": [1.0, 3.0]}),
        "solve_patches": (model.solve_patches, several | {"value": 1.0, "start": 0.0, "end": 4.0, "failures": "raise"}),
        "stability": (model.stability, {"at": [1.0, 2.0], "member": None}),
    }


def numbers_of(result):
    """An envelope's peaks are left out, for speed."""
    if isinstance(result, sw.Envelope):
        return [(getattr(result, effect).max, getattr(result, effect).min) for effect in result.effects]
    return result.to_dict()


def assert_finite(result):
    json.dumps(numbers_of(result), allow_nan=False, default=lambda array: array.tolist())


@pytest.mark.parametrize("name", [f"new {kind}" for kind in STARTERS])
def test_any_argument_gives_numbers_or_an_input_error(name):
    faults = []
    for call, (analysis, good) in calls(model_of(name)).items():
        for key in good:
            for value in [*ODD_VALUES, *ODD_ARRAYS]:
                try:
                    with suppress(sw.InputError):
                        assert_finite(analysis(**good | {key: value}))
                except Exception as error:
                    faults.append(f"{call}({key}={value!r:.40}): {error!r:.100}")
    assert not faults, "\n".join(faults)


def read_only(array):
    array.flags.writeable = False
    return array


LAYOUTS = {
    "strided": lambda x: np.repeat(x, 3)[::3],
    "reversed": lambda x: x[::-1].copy()[::-1],
    "read-only": lambda x: read_only(x.copy()),
    "integer": lambda x: x.astype(np.int32),
    "unsigned": lambda x: x.astype(np.uint8),
    "single": lambda x: x.astype(np.float32),
    "big-endian": lambda x: x.astype(">f8"),
    "list": lambda x: x.tolist(),
}


@pytest.mark.parametrize("name", FILES)
@settings(max_examples=6)
@given(st.lists(st.integers(0, 15), max_size=5), st.sampled_from(list(LAYOUTS)))
def test_order_and_layout_of_arrays_do_not_matter(name, positions, layout):
    model, x = model_of(name), np.array(positions, float)
    plain, back = np.unique(x, return_inverse=True)
    odd = LAYOUTS[layout](x)
    case, vehicle = model.cases[0], sw.Traffic(axles=[1.0], offset=0.0)
    for of in (
        lambda at: model.solve(case, at).M,
        lambda at: model.envelope(vehicle, at, effects="M").M.max,
        lambda at: model.influence("V", at, at).values,
        lambda at: model.history(vehicle, "M", at, at).values,
        lambda at: model.solve_patches(1, 0, at, at, effects="M").M,
    ):
        expected = of(plain)
        assert_close(of(odd), expected[np.ix_(*[back] * expected.ndim)], 1e-9, scale=1.0)
    assert np.array_equal(odd, x)


def places_in(node, route=()):
    for key, item in node.items() if isinstance(node, dict) else enumerate(node) if isinstance(node, list) else ():
        yield (*route, key)
        yield from places_in(item, (*route, key))


@pytest.mark.parametrize("name", FILES)
@settings(max_examples=30)
@given(st.data())
def test_any_value_in_a_model_gives_numbers_or_an_input_error(name, data):
    tables = node = tomllib.loads(FILES[name].read_text(encoding="utf-8"))
    *route, last = data.draw(st.sampled_from(list(places_in(tables))))
    for step in route:
        node = node[step]
    value = data.draw(st.sampled_from(ODD_NUMBERS) | st.sampled_from(ODD_VALUES) | st.sampled_from(ODD_ARRAYS))
    node[last] = copy.copy(value) if isinstance(value, list | dict) else value
    with suppress(sw.InputError):
        model = sw.Model.from_dict(tables)
        for case in model.cases:
            assert_finite(model.solve(case, [0.0, 1.0]))
        for traffic in model.traffic:
            assert_finite(model.envelope(traffic, [1.0], effects="M"))
        assert_finite(model.influence("M", [1.0], [0.0, 2.0]))
        assert_finite(model.stability([1.0]))


PAST_A_LIMIT = {
    "characters": lambda: "#" * (limits.FILE_CHARACTERS + 1),
    "keys and values": lambda: f"a = [{'1,' * limits.FILE_VALUES}]",
    "levels": lambda: "a = " + "[" * 100_000,
    "nested more deeply": lambda: "a" + '."a"' * 100_000 + " = 1",
    "thousands of digits": lambda: BEAM.replace("EI = 1", "EI = " + "9" * 10_000),
    "spans: must have at most 10,000": lambda: BEAM.replace("10, 10", "1," * (limits.SPANS + 1)),
    "EI: has too many values; the most is 10,001": lambda: BEAM.replace("EI = 1", f"EI = [{'1,' * 20_000}]"),
    "axles: must have at most 2,000": lambda: f"{BEAM}[[traffic]]\naxles = [{'1,' * (limits.AXLES + 1)}]",
    "at most 11": lambda: f'{BEAM}[[case]]\nloads = [{{ type = "polynomial", coefficients = [{"1," * 12}] }}]',
    "case: must have at most 5,000": lambda: BEAM + "[[case]]\nloads = []\n" * (limits.NAMED + 1),
    "loads in all": lambda: (
        f'{BEAM}[[case]]\nname = "a"\nloads = [{LOAD * 600}]\n'
        + ("[[combination]]\nterms = [" + '{ case = "a" },' * 100 + "]\n") * 10
    ),
}


@pytest.mark.parametrize("message", PAST_A_LIMIT)
def test_a_file_past_a_limit_is_refused(tmp_path, message):
    (tmp_path / "m.toml").write_text(PAST_A_LIMIT[message]())
    with pytest.raises(sw.InputError, match=message):
        sw.load(tmp_path / "m.toml")


def test_brackets_in_text_and_comments_are_not_nesting(tmp_path):
    deep = "[{" * 50 + ".a" * 50
    (tmp_path / "m.toml").write_text(
        f"title = '''\n{deep}''' # it's {deep}\n{BEAM}[[case]]\nname = \"\\\"{deep}\"\nloads = []"
    )
    model = sw.load(tmp_path / "m.toml")
    assert (model.title, model.cases[0].name) == (deep, f'"{deep}')


def test_a_request_past_a_limit_is_refused():
    model, many = beam([10.0] * 1000), np.zeros(100_000)
    with pytest.raises(sw.InputError, match="the result would have"):
        model.influence("M", many, many)
    with pytest.raises(sw.InputError, match="the result would have"):
        model.solve_patches(1.0, many, many, many)
    with pytest.raises(sw.InputError, match="too many to search"):
        model.envelope(sw.Traffic(axles=[1] * 111, spacings=[[1, 2]] * 10 + [1] * 100), [5.0])
