"""The pages of the arches and the floor as a user's files."""

from dataclasses import replace

import pytest
from support import EXAMPLES, assert_close, command

import spanwright as sw
from spanwright import generation
from spanwright.derivations import arch, stiffened_arch
from spanwright.theories.pages import own_copy

WARMING = {"type": "temperature", "value": 20.0}
PIER = {"pier_height": 9.0, "top_EI": 9e4, "base_EI": 7e5, "EA": 3e6}


def own_theory(folder, name, *edits):
    text, _ = own_copy(name)
    for old, new in edits:
        assert text.count(old) == 1
        text = text.replace(old, new)
    (folder / "mine.py").write_text(text, "utf-8")
    return sw.load_theory(folder / "mine.py")


def assert_same(found, expected, effects):
    for effect in effects:
        assert_close(getattr(found, effect), getattr(expected, effect), 1e-11)


def test_the_floor_runs_from_its_copy(tmp_path, capsys):
    assert command(capsys, "new", "theory", "--from", "floor", "--out", tmp_path / "mine.py")[0] == 0
    example = EXAMPLES / "spilker.toml"
    (tmp_path / "mine.toml").write_text(example.read_text("utf-8").replace('"floor"', '"my-floor"'), "utf-8")
    status, own, _ = command(
        capsys, "solve", tmp_path / "mine.toml", "--theory", tmp_path / "mine.py", "--case", "track"
    )
    assert (status, own) == command(capsys, "solve", example, "--case", "track")[:2]
    assert status == 0


@pytest.mark.long
def test_parameters_of_the_rib_and_of_a_pier_become_keys(tmp_path):
    structure = own_theory(
        tmp_path,
        "arch",
        ("rib = Theory(", 'shear, soil = symbols("shear soil", nonnegative=True)\nrib = Theory('),
        ("energy=bending + stretching,", "energy=bending + stretching - shear * secant * Q**2 / 2,"),
        ("circular, constant, *added),", "circular, constant, *added, shear),"),
        ("X: FORCE, Z: FORCE,", "X: FORCE, Z: FORCE, shear: 1 / FORCE,"),
        ("sinking - settlement)", "sinking - settlement, soil)"),
        ("parameters=[],", "parameters=[soil],"),
        ("height: LENGTH,", "height: LENGTH, soil: LENGTH / FORCE,"),
    )
    keys = {"spans": [16.0, 20.0], "rises": 4.0, "EI": 3e4, "EA": 5e5, "shape": "circular"}
    keys["supports"] = ["fixed", PIER, "pin"]
    loads = [WARMING, {"type": "braking", "value": 2.0}, {"type": "point", "value": 9.0, "at": 5.0}]
    plain, built_in = (
        sw.Model(structure=s).solve(loads) for s in (structure(**keys, shear=0, soil=0), sw.Arch(**keys))
    )
    assert_same(plain, built_in, ["M", "V", "N", "Q", "w", "slope", "thrust", "thrust_unrotating", "R", "M_base"])

    level = structure(spans=[12.0], rises=0.0, EI=1e4, supports=["pin", "roller"], shear=1e-4, soil=2e-3)
    found = sw.Model(structure=level).solve([sw.Point(value=1.0, at=6.0)], 6.0)
    assert found.w[0] == pytest.approx(12**3 / 48e4 + 1e-4 * 12 / 4 + 2e-3 / 2, rel=1e-12)


@pytest.mark.long
def test_a_rib_that_states_its_own_GA_keeps_that_key(tmp_path):
    structure = own_theory(
        tmp_path,
        "arch",
        (
            'compliance, one_over_GA = symbols("compliance one_over_GA", nonnegative=True)',
            'compliance, GA = Symbol("compliance", nonnegative=True), Symbol("GA", positive=True)',
        ),
        ("one_over_GA * Q**2", "Q**2 / GA"),
        ("(EI, compliance, one_over_GA,", "(EI, compliance, GA,"),
        ("[compliance, one_over_GA], 1 / FORCE),", "[compliance], 1 / FORCE),\n        GA: FORCE,"),
        ("{one_over_GA: 0} | ", ""),
    )
    keys, loads = {"spans": [16.0], "rises": 4.0, "EI": 3e4, "GA": 2e3}, [sw.Point(value=9.0, at=5.0)]
    assert_same(*(sw.Model(structure=s).solve(loads) for s in (structure(**keys), sw.Arch(**keys))), ["M", "w"])


@pytest.mark.long
def test_the_stiffened_arch_runs_from_its_copy(tmp_path):
    keys = {"span": 48.0, "rise": 8.0, "panels": 6, "arch_EI": 4e5, "girder_EI": 1e6, "arch_EA": 6e6, "post_EA": 2e5}
    loads = [WARMING, {"type": "uniform", "value": 3.0, "to": 20.0}]
    own, built_in = (
        sw.Model(structure=kind(**keys)) for kind in (own_theory(tmp_path, "stiffened-arch"), sw.StiffenedArch)
    )
    for member in ("girder", "arch"):
        found, expected = (model.solve(loads, member=member) for model in (own, built_in))
        assert_same(found, expected, ["M", "V", "N", "Q", "w", "post", "thrust", "R"])


def test_a_force_that_changes_a_stiffness_is_refused(tmp_path):
    turning = ("sinking - settlement)]", "sinking - settlement)], energy=reaction * sinking**2 / width")
    structure = own_theory(tmp_path, "floor", turning)
    with pytest.raises(sw.InputError, match="needs linear and reciprocal work equations"):
        structure(panels=2, panel_length=3.0, girder_EI=4e5, stringer_EI=5e3, crossbeam_flexibility=[[1e-4]])


def test_pages_that_share_a_member_share_its_kernels():
    shared = generation.member_modules(arch.THEORY, "arch")["arch"]
    assert generation.member_modules(stiffened_arch.THEORY, "stiffened_arch") == {"girder": "girder", "arch": shared}
    other = replace(arch.THEORY, members={"arch": replace(arch.rib)})
    assert generation.member_modules(other, "other") == {"arch": "other_arch"}
