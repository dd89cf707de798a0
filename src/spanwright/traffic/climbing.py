"""The name under which `core.nonlinear` imports the search."""

from .nonlinear import NonlinearSearch as Climbing

__all__ = ["Climbing"]
