"""Model files: reading one, their JSON Schema, and a starter for each structure type."""
