"""Results as text, HTML, CSV and frames, and what `run` prints."""

import csv
import io
import json
import sys
from math import pi

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import EXAMPLES, beam, beams, command

import spanwright as sw
from spanwright.results.tables import Column, Table, as_csv, as_html, as_text

GIRDER = EXAMPLES / "three-span.toml"
CASE = '[[case]]\nname = "c"\nloads = [{ type = "uniform", value = 1 }]\n'


def tidy(result, name):
    return next(column.rounded() for table in result.tidy_tables() for column in table.columns if column.name == name)


def test_a_column_of_rounding_noise_reads_zero():
    model, supports = beam([7.3, 11.9, 5.1], 3e5), [7.3, 19.2, 24.3]
    loaded = model.solve([sw.Uniform(value=13.7)], at=supports)
    lines, worst = model.influence("w", supports), model.envelope(sw.Traffic(axles=[9]), supports)
    assert loaded.w.any() or lines.values.any() or worst.w.max.any()
    assert {*tidy(loaded, "w"), *tidy(lines, "w at 24.3"), *tidy(worst, "w max")} == {"0"}
    sunk = beam([7.3, 11.9], 3e5, foundation=770, supports=["free"] * 3).solve([sw.Uniform(value=13.7)])
    assert sunk.M.any() and {*tidy(sunk, "M"), *tidy(sunk, "V")} == {"0"}


def test_noise_is_found_on_a_bridge_of_many_spans():
    long = beam([7.3] * 100, 3e5).solve([sw.Uniform(value=13.7)], at=[7.3, 73])
    assert tidy(long, "w") == ["0", "0"] and float(tidy(long, "M")[1]) == pytest.approx(-13.7 * 7.3**2 / 12, 1e-5)


@settings(max_examples=25)
@given(beams(), st.sampled_from([1e-25, 1.0, 1e25]))
def test_no_real_value_is_taken_for_noise(structure, size):
    solution = sw.Model(structure=structure).solve([sw.Point(value=size, at=0.6)])
    for exact, shown in zip(solution.tables()[0].columns[2:], solution.tidy_tables()[0].columns[2:], strict=True):
        assert np.abs(np.subtract(exact.values, shown.values)).max() <= 1e-7 * np.abs(exact.values).max()


def test_a_frame_has_the_numbers_as_computed():
    solution = sw.load(GIRDER).solve("dead", at=[12, 30])
    frame = solution.to_frame()
    assert list(frame) == ["x", "side", "M", "V", "w", "slope"] and frame.attrs["units"]["M"] == "kN m"
    assert frame["w"].tolist() == solution.w.tolist()
    assert solution.to_frame("support")["R"].tolist() == solution.to_frame(1)["R"].tolist() == solution.R.tolist()
    assert sw.load(GIRDER).influence("M", [5, 5], [1, 2, 3]).to_frame().shape == (3, 3)
    with pytest.raises(sw.InputError, match="no table 2; choose from 0: Case dead; 1: Case dead, by support"):
        solution.to_frame(2)


def test_a_frame_without_pandas_says_what_to_install(monkeypatch):
    monkeypatch.setitem(sys.modules, "pandas", None)
    with pytest.raises(ImportError, match="pip install pandas"):
        sw.load(GIRDER).solve("dead").to_frame()


def test_a_notebook_shows_a_result_briefly():
    model = sw.load(GIRDER)
    solution = model.solve("dead", at=np.linspace(0, 100, 1001))
    assert repr(solution).startswith("<Solution case='dead' x[1001] ") and " R[4]" in repr(solution)
    html = solution._repr_html_()
    assert "the first 60 of 1,001 rows" in html and "M <small>[kN m]" in html and html.count("<tr>") == 61 + 5 + 7
    huge = model.influence("M", np.linspace(0, 100, 1100), np.linspace(0, 100, 1000))
    assert huge._repr_html_() is None and "values[1100, 1000]" in repr(huge)


@given(st.text(st.sampled_from("=+-@;,\"' \t\r\n\x1b\u202e<>&a1")))
def test_names_stay_text(name):
    tables = [Table(name, [Column(name, [name], "m")]), Table("other", [Column("n", [-1.5])])]
    assert all(line.isprintable() for line in as_text(tables).split("\n")) and as_text(tables).count("\n") == 9
    plain = as_html(Table("a", [Column("a", ["a"], "m")]), 1)
    assert [as_html(tables[0], 1).count(mark) for mark in "<>"] == [plain.count(mark) for mark in "<>"]
    *rows, last = csv.reader(io.StringIO(as_csv(tables)))
    assert len(rows) == 2 and last == ["other", "", "-1.5"]
    for cell in (part for row in rows for whole in row for part in whole.split(";")):
        assert cell.isprintable() and (cell == "-" or not cell.lstrip().startswith(tuple("=+-@")))


@pytest.mark.parametrize(("push", "status"), [(0.05, 0), (0.2, 1)])
def test_run_checks_stability(capsys, tmp_path, push, status):
    path = tmp_path / "strut.toml"
    path.write_text(
        f'title = "A strut"\n[structure]\ntype = "beam"\nspans = [10]\nEI = 1\naxial_force = -{push}\n{CASE}'
    )
    got, out, err = command(capsys, "run", path, "--format", "json")
    result = json.loads(out)
    assert (got, "buckles" in err, "c" not in result["cases"]) == (status, status, status)
    assert result["stability"]["load_factor"] == pytest.approx(pi**2 / 100 / push, rel=1e-9)
    text = command(capsys, "run", path)[1]
    assert text.startswith("A strut\n\n") and "load factor" in text
