"""Usual slips in model files, sweeps' tables, arguments and the names of outputs."""

import re
import subprocess
import sys

import pytest
from openpyxl import Workbook
from support import EXAMPLES, beam, command

import spanwright as sw
from spanwright.files import atomic_file, write_atomically
from spanwright.sweeps.variants import Variants, values_of

MODEL = EXAMPLES / "three-span.toml"


def span(text):
    model = sw.Model(units={"force": "kip", "length": "ft"}, structure={"type": "beam", "spans": [text], "EI": 1})
    return model.structure.spans[0]


@pytest.mark.parametrize(
    "text",
    [
        "14'-6\"",
        "14' 6\"",
        "14'6''",
        "14\u2032 - 6\u2033",
        "14\u2019-6\u201d",
        "14 ft 6 in",
        "14FT-6IN.",
        "14.5'",
        '174"',
    ],
)
def test_feet_and_inches(text):
    assert span(text) == pytest.approx(14.5, rel=1e-15)


def test_fractions_and_signs_of_feet_and_inches():
    assert [span("1'-4 1/2\""), span("1'-4-1/2\""), span('3/4"')] == pytest.approx([1.375, 1.375, 0.0625])
    with pytest.raises(sw.InputError, match="must be positive"):
        span("-0'-6\"")


@pytest.mark.parametrize(
    ("text", "cause"), [("14'-13\"", "fewer than 12 inches"), ("14'6", "fewer than 12"), ("1'000", "ambiguous")]
)
def test_what_is_not_feet_and_inches(text, cause):
    with pytest.raises(sw.InputError, match=cause):
        span(text)


@pytest.mark.parametrize("typed", ["14'-6\"", '"14\'-6""', "'14'-6\"'"])
def test_feet_and_inches_that_break_the_file_are_explained(tmp_path, typed):
    (tmp_path / "m.toml").write_text(f'[structure]\ntype = "beam"\nspans = [{typed}]\nEI = 1\n')
    with pytest.raises(sw.InputError, match="write feet and inches as"):
        sw.load(tmp_path / "m.toml")


def test_the_values_of_a_sweep():
    assert values_of("14'-6\",20'-3\"") == ["14'-6\"", "20'-3\""]
    with pytest.raises(sw.InputError, match="write thousands without a separator"):
        values_of("1,000,000")


@pytest.mark.parametrize("heading", ["Remarks", "Design notes (JS)", "No.", "# by whom"])
def test_a_sweep_passes_over_remarks(tmp_path, heading):
    (tmp_path / "t.csv").write_text(f"{heading},structure.EI\n[draft,1e7\nstructure.EI doubled,2e7\n")
    for table in (tmp_path / "t.csv", [{heading: "a", "structure.EI": 1e7}, {"structure.EI": 2e7}]):
        assert Variants(None, table).axes == [(["structure.EI"], [[1e7], [2e7]])]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("structure.EI,spans\n1e7,30\n", "spans: is no key such as structure.EI"),
        ("structure.EI,structur.spans\n1e7,30\n", "did you mean 'structure'"),
        ("structure.EI;structure.spans[0]\n7,500;30\n", "7,500 could have decimals or thousands"),
    ],
)
def test_a_sweep_guesses_nothing(tmp_path, text, cause):
    (tmp_path / "t.csv").write_text(text)
    with pytest.raises(sw.InputError, match=cause):
        sw.sweep(MODEL, table=tmp_path / "t.csv")


def test_a_sweeps_workbook_with_merged_cells_and_formats(tmp_path):
    sheet, path = Workbook().active, tmp_path / "t.xlsx"
    for row in (["structure.spans[0]", "structure.spans[1]"], [100, 30], [None, 40], [50]):
        sheet.append(row)
    sheet["A2"].number_format = '0 "ft"'
    sheet.merge_cells("A2:A3")
    sheet.parent.save(path)
    assert Variants(None, path).axes[0].rows == [["100.0 ft", 30], ["100.0 ft", 40], [50, None]]
    sheet.merge_cells("A4:B4")
    sheet.parent.save(path)
    with pytest.raises(sw.InputError, match=re.escape("line 4, structure.spans[1]: is merged")):
        Variants(None, path)


@pytest.mark.parametrize("many", [range(10**9), range(10**30)])
def test_a_long_range_is_refused_before_it_is_laid_out(many):
    model = beam([10.0])
    for call in (
        lambda: model.influence("M", many),
        lambda: model.influence("M", [many]),
        lambda: model.influence("M", 5, many),
        lambda: model.solve_patches(many, 0, 10),
        lambda: model.history(sw.Traffic(axles=[10]), "M", 5, many),
        lambda: sw.sweep(model, {"structure.EI": [1]}, at=many),
        lambda: beam([10.0], EI=many),
        lambda: sw.Traffic(axles=many),
        lambda: model.stream(EXAMPLES / "vehicles.csv", "M", 5, axle_columns=many),
    ):
        with pytest.raises(sw.InputError, match="the most is"):
            call()
    with pytest.raises(sw.InputError, match="side: must be"):
        model.influence("M", 5, side=many)


@pytest.mark.parametrize(
    ("arguments", "name"),
    [
        (["stream", MODEL, EXAMPLES / "vehicles.csv", "--out"], "x.xlsx"),
        (["stream", MODEL, EXAMPLES / "vehicles.csv", "--out"], "x.csv.GZ"),
        (["run", MODEL, "--report"], "x.pdf"),
        (["verify", "girder", "--report"], "x.docx"),
        (["new", "beam", "--out"], "x.json"),
        (["new", "theory", "--out"], "x.toml"),
    ],
)
def test_no_output_is_written_under_another_formats_ending(capsys, tmp_path, arguments, name):
    status, _, err = command(capsys, *arguments, tmp_path / name)
    assert status == 2 and f"{name}: cannot be written as" in err and not any(tmp_path.iterdir())


def test_the_next_output_removes_a_killed_runs_draft_but_not_a_live_one(tmp_path):
    script = (
        "import os, pathlib, sys; from spanwright.files import atomic_file\n"
        "with atomic_file(pathlib.Path(sys.argv[1])): os._exit(9)"
    )
    with atomic_file(tmp_path / "slow.csv") as file:
        file.write(b"slow")
        assert subprocess.run([sys.executable, "-c", script, tmp_path / "killed.csv"], check=False).returncode == 9
        assert len(list(tmp_path.glob("*.part"))) == 2
        write_atomically(tmp_path / "next.csv", b"next")
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == {"slow.csv": "slow", "next.csv": "next"}
