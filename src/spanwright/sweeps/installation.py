"""Which Spanwright a process runs, so that a worker with another one can be refused."""

from functools import cache
from hashlib import sha256
from importlib import import_module
from importlib.metadata import version
from pathlib import Path

_PACKAGES = ("", ".codegen", ".derivations", ".generated")  # in a checkout, the last three lie outside the first
_SOURCES = (".py", ".pyx", ".pxd", ".h")


@cache
def installation() -> str:
    """The version, and a digest of the source. Not of the compiled files, which differ from machine to machine.

    It is kept, since a running worker keeps its code when the package is upgraded beneath it.
    """
    sources = {}
    for package in _PACKAGES:
        folder = Path(import_module(f"spanwright{package}").__path__[0])
        for path in folder.rglob("*"):
            if path.suffix in _SOURCES and path.stem.isidentifier():  # which an editor's backup is not
                sources[".".join([package, *path.relative_to(folder).parts])] = path
    digest = sha256()
    for name in sorted(sources):
        digest.update(name.encode() + sources[name].read_bytes().replace(b"\r\n", b"\n"))
    return f"Spanwright {version('spanwright')} (source {digest.hexdigest()[:12]})"
