"""The commands, their formats, and what they say of bad input."""

import csv
import io
import json
import subprocess
import sys

import pytest
from support import EXAMPLES, assert_close, command

import spanwright as sw

GIRDER = EXAMPLES / "three-span.toml"
BEAM = '[structure]\ntype = "beam"\nspans = [10, 10]\nEI = 1\n'
CASE = '[[case]]\nname = "c"\nloads = [{ type = "point", value = 1, at = 4 }]\n'


def test_json_is_what_python_gives(capsys):
    model = sw.load(GIRDER)
    solved = json.loads(command(capsys, "solve", GIRDER, "--case", "dead", "--at", "12,30", "--format", "json")[1])
    assert solved["M"] == model.solve("dead", at=[12, 30]).M.tolist()
    lines = json.loads(
        command(capsys, "influence", GIRDER, "--effect", "R", "--at", "30", "--load-at", "5,30", "--format", "json")[1]
    )
    assert lines["values"] == model.influence("R", [30], [5, 30]).values.tolist()
    worst = json.loads(command(capsys, "envelope", GIRDER, "--traffic", "truck", "--at", "12", "--format", "json")[1])
    envelope = model.envelope("truck", [12])
    assert (worst["R"]["min"], worst["peaks"]["M"]["max"]["x"]) == (envelope.R.min.tolist(), envelope.peaks.M.max.x)


def test_csv_is_one_rectangle(capsys):
    text = command(capsys, "solve", GIRDER, "--case", "dead", "--at", "30", "--side", "left", "--format", "csv")[1]
    section, *supports = csv.DictReader(io.StringIO(text))
    assert section["side"] == "left" and float(section["V [kN]"]) < 0
    assert_close(sum(float(row["R [kN]"]) for row in supports), 120 * 100, 1e-14)


@pytest.mark.parametrize("example", ["three-span", "gerber", "hawranek"])
def test_run_gives_every_case_and_envelope(capsys, example):
    path = EXAMPLES / f"{example}.toml"
    status, out, err = command(capsys, "run", path, "--format", "json")
    model, result = sw.load(path), json.loads(out)
    assert (status, err) == (0, "")
    assert list(result["cases"]) == [case.name for case in model.cases]
    assert list(result["envelopes"]) == [item.name for item in (*model.traffic, *model.combinations)]
    assert "M max [" in command(capsys, "run", path)[1]


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        (BEAM + "hinge = [3]\n" + CASE, [], "structure.hinge: unknown key 'hinge'; did you mean 'hinges'?"),
        (BEAM.replace("EI = 1", "EI = -1") + CASE, [], "structure.EI: must be positive, not -1"),
        (BEAM.replace("EI = 1", "EI = [1, nan]") + CASE, [], "structure.EI[1]: must be a finite number"),
        (BEAM.replace("EI = 1", "EI = [1, 2, 3]") + CASE, [], "structure.EI: has 3 values"),
        (BEAM.replace("EI = 1", "") + CASE, [], "structure.EI: is required"),
        (BEAM.replace("10]", "inf]") + CASE, [], "structure.spans[1]: must be a finite number"),
        (
            BEAM.replace('"beam"', '"baem"') + CASE,
            [],
            "structure.type: unknown structure type 'baem'; did you mean 'beam'?",
        ),
        (BEAM + 'supports = ["pin", "pin"]\n' + CASE, [], "structure.supports: has 2 entries"),
        (BEAM + 'supports = ["pin", "pinn", "pin"]\n' + CASE, [], "structure.supports[1]: "),
        (BEAM + "hinges = [3, 5]\n" + CASE, [], "structure.supports: too few conditions: the structure is a mechanism"),
        (BEAM + "axial_force = -0.1\n" + CASE, [], "structure.axial_force: the structure is loaded past buckling"),
        (BEAM + CASE.replace("4", "21"), [], "case[0].loads[0].at: 21 is off the bridge, which runs from 0 to 20"),
        (BEAM + CASE.replace("point", "settlement"), [], "case[0].loads[0].at: there is no support at 4"),
        (
            BEAM + CASE.replace("value", "valeu"),
            [],
            "case[0].loads[0].valeu: unknown key 'valeu'; did you mean 'value'?",
        ),
        (BEAM + CASE + CASE, [], "case[1].name: 'c' is used twice"),
        (BEAM + CASE, ["--at", "-1,3"], "at: -1 is off the bridge"),
        (BEAM + CASE, ["--at", "nan"], "at: must be finite"),
        (BEAM + CASE, ["--case", "wind"], "case: unknown case 'wind'; choose from c"),
        ("[structure", [], ""),
    ],
)
def test_bad_input_is_named(capsys, tmp_path, text, options, message):
    path = tmp_path / "bad.toml"
    path.write_text(text)
    status, out, err = command(capsys, "solve", path, *options)
    assert (status, out) == (2, "")
    assert err.startswith(f"spanwright: {path}: {message}")


def test_evaluating_imports_no_sympy_and_no_compiler():
    script = f"""
import sys, spanwright.cli
spanwright.cli.main(["run", {str(EXAMPLES / "hawranek.toml")!r}])
heavy = {{"sympy", "mpmath", "Cython", "jinja2", "setuptools", "matplotlib", "pint", "pandas"}} & set(sys.modules)
sys.exit(", ".join(heavy) or 0)
"""
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (0, "")
