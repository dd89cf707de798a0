"""What outputs may replace, standard output that fails, dumps of models, and text in other scripts."""

import json
import os
import shutil
import stat
import subprocess
import sys
import tomllib
import warnings
from pathlib import Path

import pytest
from filelock import FileLock
from fontTools.fontBuilder import FontBuilder
from fontTools.pens.ttGlyphPen import TTGlyphPen
from matplotlib import font_manager, get_data_path, pyplot
from support import EXAMPLES, command

import spanwright as sw
from spanwright import generation
from spanwright.reading.starters import STARTERS, starter
from spanwright.results.tables import Column, Table, as_text
from spanwright.sweeps.record import Record

RELEASED = Path(__file__).parents[1] / "sweeps" / "released_sweeps"
MODEL = RELEASED / "girder.toml"
WRITERS = {
    "a.html": ["run", EXAMPLES / "strut.toml", "--report"],
    "a.svg": ["solve", MODEL, "--plot"],
    "a.png": ["solve", MODEL, "--plot"],
    "a.pdf": ["solve", MODEL, "--plot"],
    "a.csv": ["stream", MODEL, EXAMPLES / "vehicles.csv", "--at", "5", "--out"],
}
OTHERS = {
    "b.html": ["verify", "girder", "--report"],
    "b.csv": ["sweep", MODEL, "--vary", "structure.EI=1", "--threads", "1", "--out"],
    "b.toml": ["new", "beam", "--out"],
}
on_linux = pytest.mark.skipif(sys.platform != "linux", reason="needs modes, links and /dev/full")


@on_linux
@pytest.mark.parametrize("name", WRITERS | OTHERS)
@pytest.mark.parametrize("linked", [False, True])
@pytest.mark.parametrize("kept", [MODEL, RELEASED / "girder.csv", RELEASED / "girder.parquet"], ids=lambda p: p.suffix)
def test_no_output_replaces_a_model_or_a_sweep(capsys, tmp_path, name, linked, kept):
    out = tmp_path / name
    if linked:
        out.symlink_to(shutil.copy(kept, tmp_path))
    else:
        shutil.copy(kept, out)
    status, printed, err = command(capsys, *(WRITERS | OTHERS)[name], out)
    assert (status, printed) == (2, "") and err.startswith(f"spanwright: {out}: ")
    assert out.read_bytes() == kept.read_bytes() and len(list(tmp_path.iterdir())) == 1 + linked


def test_a_stream_keeps_other_records_and_a_report_other_text(capsys, tmp_path):
    out = Path(shutil.copy(EXAMPLES / "vehicles.csv", tmp_path))
    with pytest.raises(sw.InputError, match="exists, and is not a table of vehicles' extremes"):
        sw.load(MODEL).stream(EXAMPLES / "vehicles.csv", "M", [5], out=out)
    assert "is not an HTML page" in command(capsys, *WRITERS["a.html"], out)[2]
    assert out.read_bytes() == (EXAMPLES / "vehicles.csv").read_bytes()


def test_generate_replaces_only_generated_files(capsys, tmp_path, monkeypatch):
    files = generation.present(generation.FOLDER)
    monkeypatch.setattr(generation, "sources", lambda: files)
    for name, text in files.items():
        (tmp_path / name).write_bytes(f"{text}# stale\n".encode())
    assert command(capsys, "generate", "--out", tmp_path)[0] == 0 and generation.present(tmp_path) == files
    (tmp_path / "arch.py").write_text("# mine\n")
    assert "arch.py: exists, and is not a generated file" in command(capsys, "generate", "--out", tmp_path)[2]
    assert (tmp_path / "arch.py").read_text() == "# mine\n"


@on_linux
@pytest.mark.parametrize("name", WRITERS)
def test_an_output_replaces_its_like_behind_a_link_and_keeps_the_mode(capsys, tmp_path, name):
    (tmp_path / "far").mkdir()
    link, target = tmp_path / name, tmp_path / "far" / "no-suffix"
    link.symlink_to("far/no-suffix")
    target.touch()
    assert command(capsys, *WRITERS[name], link)[0] == 0
    first = target.read_bytes()
    target.write_bytes(first + b"stale")
    target.chmod(0o750)
    assert command(capsys, *WRITERS[name], link)[0] == 0
    assert link.is_symlink() and target.read_bytes() == first != b"" and stat.S_IMODE(target.stat().st_mode) == 0o750
    assert list(target.parent.iterdir()) == [target]


@on_linux
@pytest.mark.parametrize("name", ["a.svg", "a.csv", "b.csv"])
def test_a_loop_of_links_is_refused(capsys, tmp_path, name):
    (tmp_path / name).symlink_to(name)
    status, _, err = command(capsys, *(WRITERS | OTHERS)[name], tmp_path / name)
    assert status == 2 and f"{name}: cannot be written" in err


def test_a_lock_file_outlives_its_lock_and_goes_only_with_a_finished_table(tmp_path, monkeypatch):
    out, lock, release, seen = tmp_path / "a.csv", tmp_path / ".a.csv.lock", FileLock.release, []

    def watched(self, *arguments, **keys):
        if self.is_locked:
            seen.append(lock.exists())
        release(self, *arguments, **keys)

    def interrupted(*_):
        raise KeyboardInterrupt

    monkeypatch.setattr(FileLock, "release", watched)
    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(Record, "add", interrupted)
        sw.sweep(MODEL, {"structure.EI": [1]}, at=[5], out=out)
    assert lock.exists() or sys.platform == "win32"  # where filelock removes it
    sw.sweep(MODEL, {"structure.EI": [1]}, at=[5], out=out)
    assert seen == [True, True] and list(tmp_path.iterdir()) == [out]


def spanwright(*arguments, **streams):
    environment = {key: value for key, value in os.environ.items() if key != "PYTHONUNBUFFERED"}
    line = [sys.executable, "-m", "spanwright", *map(str, arguments)]
    done = subprocess.run(line, **{"stderr": subprocess.PIPE} | streams, env=environment, text=True, check=False)
    return done.returncode, done.stderr


@on_linux
@pytest.mark.parametrize("arguments", [["solve", MODEL], ["schema"], ["new", "beam"], ["--version"], ["run", "--help"]])
def test_a_full_disk_on_standard_output_is_named(arguments):
    with Path("/dev/full").open("w") as full:
        outcome = spanwright(*arguments, stdout=full)
    assert outcome == (2, "spanwright: standard output: cannot be written: No space left on device\n")


@on_linux
def test_a_closed_pipe_is_named_and_hides_no_failed_check(tmp_path):
    model = tmp_path / "buckles.toml"
    model.write_text('[structure]\ntype = "beam"\nspans = [10]\nEI = 1\naxial_force = -1')
    reader, writer = os.pipe()
    os.close(reader)
    with os.fdopen(writer, "w") as pipe:
        message = "spanwright: standard output was closed by its reader; the rest was dropped\n"
        assert spanwright("schema", stdout=pipe) == (0, message)
        assert spanwright("run", model, stdout=pipe, stderr=pipe)[0] == 1


def test_no_standard_output_at_all(capsys, monkeypatch):
    monkeypatch.setattr(sys, "stdout", None)
    assert command(capsys, "solve", MODEL)[::2] == (2, "spanwright: standard output: cannot be written: it is closed\n")


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("source", [MODEL, *sorted(EXAMPLES.glob("*.toml")), *STARTERS], ids=lambda s: Path(s).name)
def test_a_dump_holds_the_whole_model(source):
    model = sw.load(source) if isinstance(source, Path) else sw.Model.from_dict(tomllib.loads(starter(source)))
    dump = model.model_dump()
    assert dump["structure"].keys() == type(model.structure).model_fields.keys()
    for again in (
        sw.Model.model_validate(dump),
        sw.Model.model_validate_json(model.model_dump_json()),
        sw.Model.from_dict(json.loads(model.model_dump_json(by_alias=True))),
    ):
        assert again == model and hash(again) == hash(model) and again.to_dict() == model.to_dict()
    assert model != model.model_copy(update={"title": "another"})


@pytest.fixture
def installed(monkeypatch):
    """The system's font files: none, until the test adds some. Matplotlib knows only its own."""
    manager, files = font_manager.fontManager, []
    monkeypatch.setattr(manager, "ttflist", [e for e in manager.ttflist if e.fname.startswith(get_data_path())])
    monkeypatch.setattr(font_manager, "findSystemFonts", lambda: files)
    return files


def font_of(characters, path):
    pen = TTGlyphPen(None)
    pen.moveTo((0, 0))
    pen.lineTo((500, 700))
    pen.lineTo((900, 0))
    pen.closePath()
    glyphs = dict.fromkeys([".notdef", "triangle"], pen.glyph())
    font = FontBuilder(1000)
    font.setupGlyphOrder(list(glyphs))
    font.setupCharacterMap(dict.fromkeys(map(ord, characters), "triangle"))
    font.setupGlyf(glyphs)
    font.setupHorizontalMetrics(dict.fromkeys(glyphs, (1000, 0)))
    font.setupHorizontalHeader(ascent=800, descent=-200)
    font.setupNameTable({"familyName": path.parent.name, "styleName": "Regular", "psName": "Triangles"})
    font.setupOS2()
    font.setupPost()
    font.save(path)
    return str(path)


def japanese(folder):
    text = MODEL.read_text().replace("Two spans", "大橋").replace('"dead"', '"死荷重"')
    (folder / "m.toml").write_text(text, encoding="utf-8")
    return folder / "m.toml"


@pytest.mark.parametrize("name", ["a.png", "a.pdf"])
def test_a_title_is_drawn_in_an_installed_font_or_else_said_to_be_lost(capsys, caplog, tmp_path, installed, name):
    arguments = "solve", japanese(tmp_path), "--plot", tmp_path / name
    status, _, err = command(capsys, *arguments)
    assert status == 0 and err.count("\n") == 1 and "warning: no installed font has the characters '大橋死荷重'" in err
    without = (tmp_path / name).read_bytes()

    (tmp_path / "damaged.ttf").write_text("no font")
    installed += str(tmp_path / "damaged.ttf"), font_of("大橋死荷重", tmp_path / "font.ttf")
    assert command(capsys, *arguments)[::2] == (0, "") and not caplog.records
    assert (tmp_path / name).read_bytes() != without


def test_a_plot_in_python_has_no_missing_glyph(tmp_path, installed):
    installed.append(font_of("死荷", tmp_path / "font.ttf"))
    with pytest.warns(UserWarning, match="no installed font has the characters '重'") as caught:
        ax = sw.load(japanese(tmp_path)).solve("死荷重").plot()
    with warnings.catch_warnings(action="error"):
        ax.figure.savefig(tmp_path / "a.png")
    pyplot.close(ax.figure)
    assert len(caught) == 1 and ax.get_title() == "Case 死荷?"


def test_a_long_title_without_blanks_is_cut_and_not_dropped(capsys, tmp_path):
    (tmp_path / "m.toml").write_text(MODEL.read_text().replace("Two spans", "橋" * 100), encoding="utf-8")
    assert command(capsys, "solve", tmp_path / "m.toml", "--plot", tmp_path / "a.svg")[::2] == (0, "")
    assert f">{'橋' * 45} ...<" in (tmp_path / "a.svg").read_text("utf-8")


def test_wide_characters_keep_a_table_in_line():
    table = Table("明石\u3000大橋", [Column("name", ["大型車", "van"]), Column("M", [1, 2])])
    assert as_text([table]) == "明石\u3000大橋\nname    M\n------  -\n大型車  1\nvan     2\n"
