"""Release 0.2.0 wrote released_sweeps/pier.csv, with the shear on one side of a pier only. Never write it again."""

from pathlib import Path

import pytest

import spanwright as sw

RELEASED = Path(__file__).parent / "released_sweeps"
LINES = (RELEASED / "pier.csv").read_bytes().splitlines(keepends=True)


def sweep(out):
    return sw.sweep(RELEASED / "girder.toml", {"structure.EI": [1e5, 2e5]}, effects="V", at=10, out=out)


def test_a_finished_table_of_low_numbers_opens_with_a_warning(tmp_path):
    (out := tmp_path / "a.csv").write_bytes(b"".join(LINES))
    with pytest.warns(UserWarning, match=r"Spanwright 0\.2\.0.*may be too low"):
        stored = sweep(out)
    assert (stored["truck V min at 10"] > -3).all() and (sweep(None)["truck V min at 10"] < -200).all()
    assert out.read_bytes() == b"".join(LINES)


def test_an_unfinished_one_is_not_continued(tmp_path):
    (out := tmp_path / "a.csv").write_bytes(b"".join(LINES[:2]))
    with pytest.raises(sw.InputError, match=r"has 1 of 2 rows from Spanwright 0\.2\.0"):
        sweep(out)
    assert out.read_bytes() == b"".join(LINES[:2])
