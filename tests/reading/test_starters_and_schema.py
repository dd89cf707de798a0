"""`spanwright new` and `spanwright schema`."""

import copy
import json
import re
import tomllib

import jsonschema
import pytest
from support import EXAMPLES, command

import spanwright as sw
from spanwright.reading.schema import model_schema
from spanwright.reading.starters import STARTERS
from spanwright.systems import structure_types

FILES = [*sorted(EXAMPLES.glob("*.toml")), *STARTERS.values()]
BEAM = {"type": "beam", "spans": [1], "EI": 1}
CURVED = BEAM | {"type": "curved", "radius": -2, "GJ": 1}


@pytest.fixture(scope="module")
def validator():
    return jsonschema.Draft202012Validator(model_schema())


@pytest.mark.parametrize("kind", structure_types())
def test_each_type_has_a_starter_that_runs(capsys, tmp_path, kind):
    path = tmp_path / "new.toml"
    assert command(capsys, "new", kind.upper(), "--out", path)[:2] == (0, "")
    assert command(capsys, "new", kind)[1] == path.read_text()
    assert sw.load(path).structure.type == kind
    status, out, err = command(capsys, "run", path, "--format", "json")
    assert (status, err) == (0, "") and json.loads(out)["cases"] and json.loads(out)["envelopes"]


@pytest.mark.parametrize("kind", STARTERS)
def test_each_key_that_a_starter_offers_works(validator, kind):
    text = STARTERS[kind].read_text()
    offers = list(re.finditer(r"(?m)^# (?=\w+ = )", text))
    assert offers
    for offer in offers:
        tables = tomllib.loads(text[: offer.start()] + text[offer.end() :])
        validator.validate(tables)
        model = sw.Model.from_dict(tables)
        assert model.solve(model.cases[0]).M.any()


def test_new_never_overwrites(capsys, tmp_path):
    (tmp_path / "mine.toml").write_text("mine")
    status, _, err = command(capsys, "new", "beam", "--out", tmp_path / "mine.toml")
    assert (status, (tmp_path / "mine.toml").read_text()) == (2, "mine") and "exists already" in err
    assert "did you mean 'beam'?" in command(capsys, "new", "baem")[2]


def test_the_command_prints_a_valid_schema(capsys):
    jsonschema.Draft202012Validator.check_schema(json.loads(command(capsys, "schema")[1]))


def tables_in(node):
    if isinstance(node, dict):
        yield node
    for item in node.values() if isinstance(node, dict) else node if isinstance(node, list) else ():
        yield from tables_in(item)


@pytest.mark.parametrize("path", FILES, ids=lambda path: f"{path.parent.name}/{path.stem}")
def test_the_schema_takes_each_model_but_no_misspelt_key(validator, path):
    data = tomllib.loads(path.read_text(encoding="utf-8"))
    validator.validate(data)
    validator.validate(json.loads(json.dumps(sw.load(path).to_dict())))
    named = [data["structure"].get(key) for key in ("nodes", "supports")]  # their keys are the user's names
    named += tables_in(data.get("cross_section", []))  # and so are a cross-section's parameters and fibres
    for table in (table for table in tables_in(data) if table not in named):
        key = next(reversed(table))
        table[f"{key}x"] = copy.deepcopy(table[key])
        assert not validator.is_valid(data), key
        del table[f"{key}x"]


@pytest.mark.parametrize(
    ("data", "is_valid"),
    [
        ({"structure": BEAM | {"spans": ["100 ft"]}}, True),
        ({"structure": BEAM | {"spans": 1}}, False),
        ({"structure": BEAM | {"EI": -1}}, False),
        ({"structure": BEAM | {"EI": "stiff"}}, False),
        ({"structure": BEAM | {"type": "baem"}}, False),
        ({"structure": BEAM | {"supports": ["pin", "pinn"]}}, False),
        ({"structure": BEAM | {"hinges": ["50 cm", {"at": 0.2, "type": "shear", "spring": 1}]}}, True),
        ({"structure": BEAM | {"hinges": ["shear"]}}, False),
        ({"structure": BEAM | {"hinges": [{"at": 0.2, "type": "torque"}]}}, False),
        ({"structure": BEAM | {"GA": 1, "tapers": [{"from": 0, "to": 1, "GA": [1, 2], "power": 2}]}}, True),
        ({"structure": BEAM | {"tapers": [{"from": 0, "to": 1, "EI": [1]}]}}, False),
        ({"structure": CURVED | {"supports": ["pin", {"spring_twist": 1}], "ECw": 1}}, True),
        ({"structure": CURVED | {"hinges": [{"at": 0.2, "type": "torque"}]}}, True),
        ({"structure": CURVED | {"GJ": 0}}, False),
        ({"structure": {"type": "beam", "spans": [1]}}, False),
        (
            {
                "structure": {"type": "beam", "spans": [1], "cross_section": "I"},
                "cross_section": [{"name": "I", "EI": 1}],
            },
            True,
        ),
        ({"structure": BEAM, "format": 2}, False),
        ({"structure": BEAM, "case": [{"loads": ["uniform"]}]}, False),
        ({"structure": BEAM, "case": [{"loads": [{"type": "point", "value": 1}]}]}, False),
        ({"structure": BEAM, "case": [{"loads": [{"type": "polynomial", "coefficients": 1}]}]}, False),
        ({"structure": BEAM | {"type": "lateral", "spans": [1, 1], "vertical_load": 1, "piers": "fixed"}}, True),
        ({"structure": BEAM | {"type": "arch", "rises": 1, "supports": "fixed"}}, True),
    ],
)
def test_the_schema_agrees_with_the_reader(validator, data, is_valid):
    try:
        is_read = bool(sw.Model.from_dict(data))
    except sw.InputError:
        is_read = False
    assert validator.is_valid(data) == is_read == is_valid
