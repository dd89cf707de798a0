"""A name that is right somewhere else is told so, and not taken for a misspelling."""

import pytest
from support import EXAMPLES, command

import spanwright as sw

ARCH = {"type": "arch", "spans": [40.0], "rises": [8.0], "EI": 1e6}
SUSPENSION = {"type": "suspension", "spans": [100.0], "sags": [10.0], "EI": 1e6}


@pytest.mark.parametrize(
    ("structure", "message"),
    [
        (
            ARCH | {"Foundation": 1},
            "Foundation: unknown key 'Foundation' for the structure type 'arch'; it is a key of 'beam', 'deck'",
        ),
        (SUSPENSION | {"radius": 9}, "for the structure type 'suspension'; it is a key of 'curved'$"),
        ({"type": "beam", "spans": [9], "EI": 1, "hangers": {}}, "it is a key of 'suspension'$"),
        (ARCH | {"riss": [1.0]}, "did you mean 'rises'"),
        (ARCH | {"paint": []}, "unknown key 'paint'; choose from"),
    ],
)
def test_a_key_of_another_structure_type(structure, message):
    with pytest.raises(sw.InputError, match=message):
        sw.Model(structure=structure)


def test_a_key_of_another_load_type():
    with pytest.raises(
        sw.InputError, match=r"values: unknown key 'values' for the load type 'uniform'; it is a key of 'linear'"
    ):
        sw.Case(loads=[{"type": "uniform", "values": [1, 2]}])


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (
            ["envelope", "--combination", "strenght"],
            "unknown traffic or combination 'strenght'; did you mean 'strength'?",
        ),
        (["envelope", "--traffic", "dead"], "'dead' is a case, and not a traffic; use `solve`"),
        (["solve", "--case", "truck"], "'truck' is a traffic, and not a case; use `envelope`"),
    ],
)
def test_a_name_of_another_kind(capsys, arguments, message):
    status, _, said = command(capsys, arguments[0], EXAMPLES / "three-span.toml", *arguments[1:])
    assert status == 2
    assert message in said
