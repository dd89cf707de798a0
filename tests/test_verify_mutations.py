"""Flip one sign in a copy of the installed package, and see `spanwright verify` fail."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import spanwright
from spanwright import codegen, derivations, generated

REGENERATE = """
import sys
from pathlib import Path
from spanwright import generated
from spanwright.codegen import compiler, render
from spanwright.derivations import girder, loads

folder = Path(generated.__file__).parent
"""
FORMULAS = REGENERATE + "(folder / 'loads.py').write_text(render.python_formulas(loads.formulas(), ''), 'utf-8')"
KERNELS = f"""{REGENERATE}
(folder / 'mutant.pyx').write_text(render.segment_module(girder.THEORY, ''), 'utf-8')
compiler.FLAGS[:] = ['-O0']
sys.modules['spanwright.generated.girder'] = compiler.import_library(compiler.compile_module(folder / 'mutant.pyx'))
"""

# The file, its text before and after, what is then rebuilt, the topic, and the claim that must fail.
MUTATIONS = {
    "solution": (
        "derivations/patches.py",
        "exp(alpha * x)), 1 / alpha**2)",
        "exp(alpha * x)), -1 / alpha**2)",
        "",
        "patches",
        "symbolic patches The moments satisfy their equation",
    ),
    "condition": (
        "derivations/segment.py",
        "col_join(-loads)",
        "col_join(loads)",
        "",
        "girder",
        "symbolic girder Each jump of the state meets the conditions",
    ),
    "work equation": (
        "derivations/suspension.py",
        '"crown_force": -factor(',
        '"crown_force": factor(',
        "",
        "suspension",
        "symbolic suspension The work equation of the frame's thrust",
    ),
    "printer rule": (
        "codegen/printer.py",
        "'-' if number < 0 else ''",
        "'' if number < 0 else ''",
        FORMULAS,
        "loads",
        "numeric loads Generated `temperature_gradient` equals its expression",
    ),
    "template": (
        "codegen/templates/segment.pyx.j2",
        'operator="+="',
        'operator="-="',
        KERNELS,
        "girder",
        "numeric girder The compiled taut form equals its expression",
    ),
    "stale build": (
        "derivations/loads.py",
        "Eq(start + end, 1)",
        "Eq(start + end, -1)",
        "",
        "loads",
        "numeric loads Compiled `lever` equals its expression",
    ),
}


@pytest.mark.parametrize(("file", "before", "after", "rebuild", "topic", "claim"), MUTATIONS.values(), ids=MUTATIONS)
def test_a_flipped_sign_is_caught(tmp_path, file, before, after, rebuild, topic, claim):
    for package in (spanwright, codegen, derivations, generated):
        shutil.copytree(
            Path(package.__file__).parent, tmp_path.joinpath(*package.__name__.split(".")), dirs_exist_ok=True
        )
    source = tmp_path / "spanwright" / file
    text = source.read_text("utf-8")
    assert text.count(before) == 1
    source.write_text(text.replace(before, after), "utf-8")

    program = f"{rebuild}\nfrom spanwright.cli import main\nraise SystemExit(main(['verify', {topic!r}]))"
    environment = os.environ | {"PYTHONPATH": str(tmp_path)}
    run = subprocess.run([sys.executable, "-c", program], cwd=tmp_path, env=environment, capture_output=True, text=True)
    lines = [" ".join(line.split()) for line in run.stdout.splitlines()]
    failed = [line for line in lines if line.startswith(f"FAILED {claim}")]
    assert run.returncode == 1, run.stderr
    assert len(failed) == 1, run.stdout + run.stderr
    assert "could not be checked" not in failed[0]
    assert any(line.startswith("ok") for line in lines)
