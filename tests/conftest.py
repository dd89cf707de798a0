from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

from spanwright.theories import load_theory

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, max_examples=40, suppress_health_check=list(HealthCheck)
)
# New examples on every run: pytest --hypothesis-profile=long
settings.register_profile("long", settings.get_profile("seeded"), derandomize=False, max_examples=2000, print_blob=True)
settings.load_profile("seeded")


@pytest.fixture(scope="session", autouse=True)
def _own_theory_cache(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("SPANWRIGHT_CACHE", str(tmp_path_factory.mktemp("theories")))
        yield


@pytest.fixture(scope="session")
def shallow_spans(_own_theory_cache):
    return load_theory(Path(__file__).parent / "theories" / "files" / "shallow_spans.py")
