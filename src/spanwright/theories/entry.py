"""The files of a theory's entry in the cache."""

import json
from pathlib import Path
from types import ModuleType

from ..codegen.compiler import SUFFIX, import_library
from ..members.description import Generated
from ..parts.description import GeneratedBridge

# Each member that was compiled has its source, its library, and a description whose name ends like this.
DESCRIPTION = "_description.py"
# The parts of a `Bridge`; and the user's own modules that the file imported, as a digest for each path from its folder.
BRIDGE, IMPORTS = "bridge.py", "imports.json"
# What a build leaves for the process that waits on it.
STAGE, FAILURE = ".stage", ".failure"


def imports_of(entry: Path) -> dict[str, str]:
    return json.loads((entry / IMPORTS).read_bytes())


def module_at(file: Path) -> ModuleType:
    module = ModuleType(file.stem)
    exec(file.read_bytes(), vars(module))  # an import would write bytecode into the entry
    return module


def member_in(entry: Path, module: str) -> Generated:
    return Generated(import_library(entry / f"{module}{SUFFIX}"), module_at(entry / f"{module}{DESCRIPTION}"))


def generated_in(entry: Path) -> Generated | GeneratedBridge:
    modules = [library.name.removesuffix(SUFFIX) for library in entry.glob(f"*{SUFFIX}")]
    members = {module: member_in(entry, module) for module in modules}
    return GeneratedBridge(module_at(entry / BRIDGE), members) if (entry / BRIDGE).exists() else members[modules[0]]
