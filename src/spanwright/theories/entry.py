"""The files of a theory's entry in the cache."""

import json
from pathlib import Path
from types import ModuleType

from ..codegen.compiler import SUFFIX, import_library
from ..members.description import Generated

# Beside the kernels' source and library: the description with its formulas, and the user's own modules that
# the file imported, as a digest for each path from its folder.
DESCRIPTION, IMPORTS = "description.py", "imports.json"
# What a build leaves for the process that waits on it.
STAGE, FAILURE = ".stage", ".failure"


def imports_of(entry: Path) -> dict[str, str]:
    return json.loads((entry / IMPORTS).read_bytes())


def generated_in(entry: Path) -> Generated:
    (library,) = entry.glob(f"*{SUFFIX}")
    formulas = ModuleType("description")
    exec((entry / DESCRIPTION).read_bytes(), vars(formulas))  # an import would write bytecode into the entry
    formulas.DESCRIPTION["imports"] = imports_of(entry)
    return Generated(import_library(library), formulas)
