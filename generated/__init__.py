"""Output of `spanwright generate`. Edit `derivations/` or `codegen/`, never these files."""

from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:  # the compiled modules have no stubs

    def __getattr__(name: str) -> Any: ...
