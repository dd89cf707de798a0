"""The log, which says which route a computation took."""

import sys


def note(message: str, *values: object) -> None:
    """Log at the level DEBUG. A program that has not imported `logging` has no handler, so it is not imported here."""
    if logging := sys.modules.get("logging"):
        logging.getLogger("spanwright").debug(message, *values, stacklevel=2)
