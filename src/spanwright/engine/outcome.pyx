"""Holds `Outcome`, for Python to import."""
