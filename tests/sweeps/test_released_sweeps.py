"""Sweeps across versions. Earlier releases wrote the tables and dumps in released_sweeps/; never write them again."""

import csv
import json
import shutil
import warnings
from importlib.metadata import version
from pathlib import Path

import numpy as np
import pytest
from support import command

import spanwright as sw
from spanwright.sweeps import fingerprint, pools
from spanwright.sweeps.study import Study

RELEASED = Path(__file__).parent / "released_sweeps"
MODEL = RELEASED / "girder.toml"
OPTIONS = ["--vary", "structure.EI=1e5,2e5,-1", "--effects", "M,R", "--at", "5", "--threads", "1"]
LINES = (RELEASED / "girder.csv").read_bytes().splitlines(keepends=True)


def sweep(out, model=MODEL, **keys):
    return sw.sweep(model, {"structure.EI": [1e5, 2e5, -1]}, effects=["M", "R"], at=[5], out=out, **keys)


def assert_is_the_released_table(study):
    header, *rows = csv.reader(line.decode() for line in LINES)
    assert [column.heading for column in study.tables()[0].columns] == header[:-1]
    for index, name in enumerate(study.columns[:-1]):
        np.testing.assert_array_equal(study[name], [float(row[index] or "nan") for row in rows])
    assert (study.version, study.failed, study["error"][2]) == ("0.1.0", 1, rows[2][-2])


@pytest.mark.parametrize("name", ["girder.csv", "girder.parquet"])
def test_a_finished_table_opens_whole_and_says_whose_it_is(capsys, tmp_path, monkeypatch, name):
    if name.endswith("parquet"):
        pytest.importorskip("pyarrow")
    monkeypatch.setattr(fingerprint, "version", lambda _: "7.0")
    monkeypatch.delattr(Study, "row")
    out = Path(shutil.copy(RELEASED / name, tmp_path))
    with pytest.warns(UserWarning, match=r"numbers of Spanwright 0\.1\.0"):
        assert_is_the_released_table(sweep(out))
    status, _, err = command(capsys, "sweep", MODEL, *OPTIONS, "--out", out)
    assert status == 0 and err.startswith(f"spanwright: warning: {out}: these are") and err.count("\n") == 2
    assert out.read_bytes() == (RELEASED / name).read_bytes() and list(tmp_path.iterdir()) == [out]


@pytest.mark.filterwarnings("ignore:.*numbers of Spanwright")
@pytest.mark.parametrize(
    ("source", "name"), [("csv", "a.csv"), ("parquet", "a.parquet"), ("csv", "a.parquet.partial.csv")]
)
def test_it_keeps_its_columns_where_this_version_has_others(tmp_path, monkeypatch, source, name):
    if "parquet" in name:
        pytest.importorskip("pyarrow")
    made = Study.__init__

    def with_fewer_columns(self, *arguments):
        made(self, *arguments)
        del self.columns[1]

    monkeypatch.setattr(Study, "__init__", with_fewer_columns)
    shutil.copy(RELEASED / f"girder.{source}", tmp_path / name)
    assert_is_the_released_table(sweep(tmp_path / name.removesuffix(".partial.csv")))


@pytest.mark.parametrize("name", ["a.csv", "a.parquet.partial.csv"])
def test_an_unfinished_table_is_left_as_it_is(tmp_path, name):
    if "parquet" in name:
        pytest.importorskip("pyarrow")
    (tmp_path / name).write_bytes(torn := b"".join(LINES)[:-20])
    with pytest.raises(sw.InputError, match=r"has 2 of 3 rows from Spanwright 0\.1\.0.*finish it with that version"):
        sweep(tmp_path / name.removesuffix(".partial.csv"))
    assert (tmp_path / name).read_bytes() == torn and len(list(tmp_path.iterdir())) == 1


def test_it_is_not_taken_for_the_table_of_another_model(tmp_path):
    other = sw.Model.from_dict(sw.load(MODEL).to_dict() | {"structure": sw.Beam(spans=[10, 12], EI=1)})
    with pytest.raises(sw.InputError, match="a different model"):
        sweep(shutil.copy(RELEASED / "girder.csv", tmp_path), other)


def test_rows_name_their_version_and_are_never_mixed(tmp_path, monkeypatch):
    out = tmp_path / "a.csv"
    with warnings.catch_warnings(action="error"):
        assert sweep(out).version == sweep(out).version == sweep(None).version == version("spanwright")
    ours = out.read_bytes().splitlines(keepends=True)
    assert ours[1].endswith(f"-{version('spanwright')}\n".encode())

    monkeypatch.setattr(fingerprint, "version", lambda _: "7.0")
    with pytest.warns(UserWarning, match="numbers of Spanwright"):
        assert sweep(out).version == version("spanwright")
    for lines, cause in [(ours[:2], "has 1 of 3 rows"), (LINES[:2] + ours[2:], "line 3: has been edited")]:
        out.write_bytes(b"".join(lines))
        with pytest.raises(sw.InputError, match=cause):
            sweep(out)


@pytest.mark.parametrize("line", (RELEASED / "models.jsonl").read_text().splitlines(), ids=lambda _: "")
def test_a_released_model_has_the_tables_that_its_fingerprint_was_made_of(line):
    tables = json.loads(line)
    assert json.dumps(sw.Model.from_dict(tables).to_dict(), sort_keys=True) == json.dumps(tables, sort_keys=True)


@pytest.mark.parametrize("kept", [2, 3])
def test_a_table_whose_model_has_a_dropped_key_opens_and_resumes(tmp_path, monkeypatch, kept):
    lines = (RELEASED / "dropped-key.csv").read_bytes().splitlines(keepends=True)
    (out := tmp_path / "a.csv").write_bytes(b"".join(lines[:kept]))
    monkeypatch.setattr(fingerprint, "version", lambda _: "0.2.0")
    model = RELEASED / "dropped-key.toml"
    study = sw.sweep(model, {"structure.EI": [6e7, 8e7]}, effects="H_cable", at=[100], out=out)
    assert out.read_bytes().startswith(b"".join(lines[:kept]))
    np.testing.assert_allclose(study["half H_cable"], [float(line.split(b",")[2]) for line in lines[1:]], rtol=1e-12)


@pytest.mark.parametrize("key", ["taper_tolerance", "Taper_Tolerance"])
def test_a_dropped_key_is_taken_from_files_alone(tmp_path, key):
    text, file = (RELEASED / "dropped-key.toml").read_text(), tmp_path / "a.toml"
    file.write_text(text.replace("taper_tolerance", key))
    model = sw.load(file)
    file.write_text(text.replace("taper_tolerance", "# "))
    assert model.to_dict() == sw.load(file).to_dict()
    with pytest.raises(sw.InputError, match="unknown key"):
        sw.Suspension(**model.structure.to_dict(), **{key: 1e-3})
    file.write_text(MODEL.read_text().replace("[structure]", f"[structure]\n{key} = 1e-3"))
    with pytest.raises(sw.InputError, match="unknown key"):  # a beam never had it
        sw.load(file)


def test_an_added_key_counts_only_off_its_default():
    class Later(sw.Beam):
        mass: float = 0.0

    keys = {"spans": [10], "EI": 1}
    assert Later(**keys).to_dict() == Later(**keys, mass=0).to_dict() == sw.Beam(**keys).to_dict()
    assert Later(**keys, mass=2).to_dict()["mass"] == 2


def test_a_worker_of_another_version_or_source_is_refused(tmp_path):
    distributed, out = pytest.importorskip("distributed"), tmp_path / "a.csv"
    quiet = {"dashboard_address": None, "local_directory": tmp_path, "silence_logs": 50, "host": "127.0.0.1"}
    loopback = {"scheduler_kwargs": {"dashboard": False, "dashboard_address": "127.0.0.1:0"}}

    def become(change):
        from spanwright.sweeps import installation

        installation.installation.cache_clear()
        if change == "source":
            installation._SOURCES = (".py", ".pxd", ".h")  # as if it had other kernels
        else:
            installation.version = lambda _: "7.0"

    with (
        distributed.LocalCluster(n_workers=1, threads_per_worker=1, **quiet, **loopback) as cluster,
        distributed.Client(cluster, set_as_default=False) as client,
    ):
        assert sweep(None, scheduler=cluster.scheduler_address).to_dict() == sweep(None).to_dict()
        for change, has in [("source", f"{version('spanwright')} (source"), ("version", "7.0 (")]:
            (address,) = client.run(become, change)
            with pytest.raises(sw.InputError) as refusal:
                sweep(out, scheduler=cluster.scheduler_address)
            assert f"{address} has Spanwright {has}" in str(refusal.value) and pools.installation() in str(
                refusal.value
            )
            assert out.read_bytes() == LINES[0]
