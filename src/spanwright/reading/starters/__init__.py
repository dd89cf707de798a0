"""A commented model for each structure type, named after it."""

from pathlib import Path

from ...errors import InputError, spelt, unknown

STARTERS = {path.stem: path for path in sorted(Path(__file__).parent.glob("*.toml"))}


def starter(name: str) -> str:
    if (known := spelt(name, STARTERS)) is None:
        raise InputError(unknown("structure type", name, STARTERS))
    return STARTERS[known].read_text(encoding="utf-8")
