"""The cache of users' theories, on the one that is quickest to build: a string, of order 2."""

import json
import os
import shutil
import signal
import subprocess
import sys
import time
from math import cosh, sinh, tanh
from pathlib import Path

import numpy as np
import pytest
from support import ROOT, assert_close

import spanwright as sw
from spanwright import codegen
from spanwright.codegen import compiler
from spanwright.theories import cache, load_theory
from spanwright.theories.loading import cache_key

# Each run of the file leaves a mark, and waits while there is a gate.
PREAMBLE = """
import pathlib, time, beside
here = pathlib.Path(__file__).parent
with (here / "runs").open("a") as runs:
    runs.write("|")
while (here / "gate").exists():
    time.sleep(0.05)
"""
MODEL = """
structure = { type = "string", spans = [8.0], double = 2.0 }
case = [{ name = "dead", loads = [{ type = "uniform", value = 1.0 }] }]
"""


class Project:
    def __init__(self, folder):
        self.folder, self.file, self.cache = folder, folder / "theory.py", folder / "the cache [1]"
        self.file.write_text(PREAMBLE + (ROOT / "tests" / "theories" / "files" / "taut_string.py").read_text("utf-8"))
        (folder / "model.toml").write_text(MODEL)
        (folder / "beside.py").touch()
        (folder / "runs").touch()

    @property
    def runs(self):
        return len((self.folder / "runs").read_text())

    def start(self):
        arguments = [sys.executable, "-m", "spanwright", "solve", "model.toml", "--theory", "theory.py", "--at", "4"]
        return subprocess.Popen(
            [*arguments, "--format", "json"],
            cwd=self.folder,
            env=os.environ | {"SPANWRIGHT_CACHE": str(self.cache)},
            stdout=subprocess.PIPE,
            start_new_session=True,
        )

    def entries(self):
        return [path for path in self.cache.iterdir() if path.is_dir()]


def sag(process):
    return json.loads(process.communicate(timeout=300)[0])["w"][0]


def wait_until(condition, process):
    while not condition():
        assert process.poll() is None
        time.sleep(0.01)


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    """By two processes at once. The first is held inside the lock until the second has begun."""
    project = Project(tmp_path_factory.mktemp("project"))
    (gate := project.folder / "gate").touch()
    both = project.start(), project.start()
    wait_until(lambda: project.runs, both[0])
    gate.unlink()
    project.first_answers, project.first_runs = [sag(process) for process in both], project.runs
    return project


@pytest.fixture
def string(built, monkeypatch):
    monkeypatch.setenv("SPANWRIGHT_CACHE", str(built.cache))
    return lambda **keys: sw.Model(structure=load_theory(built.file)(spans=[8.0], **keys))


def test_two_builds_at_once_are_one(built):
    assert built.first_answers == pytest.approx([4, 4])
    assert built.first_runs == len(built.entries()) == 1


def test_a_cached_theory_is_not_run_again(built):
    runs = built.runs
    assert sag(built.start()) == pytest.approx(4) and built.runs == runs


@pytest.mark.skipif(sys.platform == "win32", reason="needs process groups")
def test_a_build_killed_midway_leaves_no_entry_and_no_lock(tmp_path):
    project = Project(tmp_path)
    process = project.start()
    wait_until(lambda: any(project.cache.glob("*/*/*.pyx")), process)
    os.killpg(process.pid, signal.SIGKILL)
    process.communicate()
    assert [".draft-" in path.name for path in project.entries()] == [True]
    assert sag(project.start()) == pytest.approx(4)
    assert [".draft-" in path.name for path in project.entries()] == [False]


def test_a_damaged_library_is_built_again(built):
    (library,), runs = built.cache.glob(f"*/*{compiler.SUFFIX}"), built.runs
    whole = library.read_bytes()
    library.unlink()  # this process may have it mapped
    library.write_bytes(whole[: len(whole) // 2])
    assert sag(built.start()) == pytest.approx(4) and built.runs == runs + 1


@pytest.mark.parametrize(
    "damage",
    [
        lambda entry: (entry / "data").write_text("whale"),
        lambda entry: (entry / "data").unlink(),
        lambda entry: (entry / "data").rename(entry / "other"),
        lambda entry: (entry / ".seal").write_bytes(b"\xff"),
        lambda entry: (entry / ".seal").unlink(),
        lambda entry: (shutil.rmtree(entry), entry.touch()),
    ],
)
def test_any_damage_is_seen(tmp_path, monkeypatch, damage):
    def entry():
        return cache.entry("key", lambda draft: builds.append((draft / "data").write_text("whole")), lambda _: True)

    monkeypatch.setenv("SPANWRIGHT_CACHE", str(tmp_path))
    builds = []
    assert entry() == entry() and len(builds) == 1
    damage(entry())
    assert (entry() / "data").read_text() == "whole" and len(builds) == 2


def test_the_key_follows_theory_generator_flags_compiler_and_abi(tmp_path, monkeypatch):
    keys = [cache_key("a"), cache_key("b")]
    assert cache_key("a") == keys[0]
    shutil.copytree(Path(codegen.__file__).parent, tmp_path / "codegen")
    (tmp_path / "codegen" / "templates" / "common.j2").write_text("")
    (tmp_path / "abi.pxd").touch()
    for change in (
        lambda: monkeypatch.setattr(codegen, "__file__", str(tmp_path / "codegen" / "__init__.py")),
        lambda: monkeypatch.setenv("CFLAGS", "-O1 -g"),
        lambda: monkeypatch.setenv("CC", f'"{sys.executable}"'),
        lambda: monkeypatch.setattr(compiler, "ABI", tmp_path / "abi.pxd"),
    ):
        change()
        keys.append(cache_key("a"))
    assert len(set(keys)) == len(keys)


def test_an_edit_to_a_module_that_the_file_imports_is_seen(built, string):
    (built.folder / "beside.py").write_text("raise ValueError('edited')")
    try:
        with pytest.raises(sw.InputError, match=r"theory\.py: line 2: ValueError: edited"):
            string(double=1)
    finally:
        (built.folder / "beside.py").write_text("")


@pytest.mark.parametrize(
    ("name", "value", "message"),
    [
        ("CC", "no-such-compiler", "needs a C compiler, and 'no-such-compiler' cannot be run"),
        ("SPANWRIGHT_THEORY_SECONDS", "0.5", r"was still being .* after 0.5 s.*SPANWRIGHT_THEORY_SECONDS"),
        ("SPANWRIGHT_THEORY_SECONDS", "soon", "must be a positive number"),
        ("SPANWRIGHT_CACHE", "model.toml", "cannot be used.*SPANWRIGHT_CACHE"),
    ],
)
def test_what_stops_a_build_is_named(tmp_path, monkeypatch, name, value, message):
    project = Project(tmp_path)
    (tmp_path / "gate").touch()
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("SPANWRIGHT_CACHE", str(project.cache))
    monkeypatch.setenv(name, value)
    with pytest.raises(sw.InputError, match=f"theory.py: .*{message}"):
        load_theory(project.file)
    assert not list(project.cache.glob("*/*"))


@pytest.mark.parametrize("rate", [0.1, 1, 30])
def test_a_theory_of_order_two(string, rate):
    model, a = string(double=2.0, int=2.0 * rate**2), np.linspace(0, 4, 9)
    expected = (1 - 1 / cosh(4 * rate)) / (2 * rate**2)
    assert model.solve([sw.Uniform(value=1)], 4).w[0] == pytest.approx(expected, rel=1e-12)
    line = np.sinh(rate * a) * sinh(4 * rate) / (2 * rate * sinh(8 * rate))
    assert_close(model.influence("w", 4, a).values[0], line, 1e-12)
    envelope = model.envelope(sw.Traffic(name="axle", axles=[1]), 4)
    assert [envelope.w.max[0], envelope.V.max[0]] == pytest.approx([tanh(4 * rate) / (4 * rate), 0.5], rel=1e-12)


def test_what_a_string_cannot_do_is_refused(string):
    for keys, load, message in [
        ({"hinges": [2]}, sw.Point(value=1, at=1), "hinges: .* no rotation"),
        ({"supports": ["held", {"rotational_spring": 1}]}, sw.Point(value=1, at=1), r"supports\[1\].* no rotation"),
        ({}, sw.Couple(value=1, at=1), "no rotation for a couple"),
        ({"double": 0}, sw.Point(value=1, at=1), "degenerate"),
        ({"int": -1}, sw.Point(value=1, at=1), "past buckling"),
    ]:
        with pytest.raises(sw.InputError, match=message):
            string(**{"double": 2} | keys).solve([load])
