"""Print the JSON Schema of model files, with which an editor completes and checks their keys.

Example: spanwright schema > spanwright.schema.json
"""

import json
from argparse import ArgumentParser, Namespace


def configure(parser: ArgumentParser) -> None:
    """It takes no arguments."""


def run(options: Namespace) -> None:
    from ..reading.schema import model_schema

    print(json.dumps(model_schema(), indent=2, allow_nan=False))
