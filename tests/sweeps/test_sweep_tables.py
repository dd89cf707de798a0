"""A sweep's table of variants: its units, and what must not pass for fewer rows."""

import pytest
from openpyxl import Workbook

import spanwright as sw

MODEL = sw.Model(
    structure=sw.Beam(spans=[4], EI=1), cases=[sw.Case(name="dead", loads=[sw.Point(value=1, at=2)])]
)  # M at 2 is the load
LOAD = "case.dead.loads[0].value"


def moments(path):
    return list(sw.sweep(MODEL, table=path, cases="dead", effects="M", at=[2])["dead M at 2"])


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (f"{LOAD} [kg]\n1000\n10³\n3 kN\n", [9.80665, 9.80665, 3]),
        (f"{LOAD} [10³ kN]\n2\n", [2000]),
        (f"{LOAD} (k)\n2\n", [8.896443230521]),
        (f",MN\ntitle,{LOAD}\na,2\n", [2000]),
        (f"Loads\n2\n{LOAD}\n2\n3\n{LOAD}\n4\n", [2, 3, 4]),
        (f'title,{LOAD}\n"two\nlines",2\n"a ""b""",3\n', [2, 3]),
    ],
)
def test_tables_as_they_come(tmp_path, text, expected):
    (tmp_path / "in.csv").write_text(text, "utf-8")
    assert moments(tmp_path / "in.csv") == pytest.approx(expected)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (f'{LOAD},title\n1,"first\n2,second\n', "line 2: has a quote"),
        (f'{LOAD},title\n1,"first\n2,"second\n3,third\n', "line 2: has a quote"),
        (f'{LOAD},title\n1,a\n2,"last', "line 3: has a quote"),
        (f'{LOAD},"title\n1,a\n', "line 1: has a quote"),
        (f"MN\n{LOAD} [kN]\n1\n", "has another unit above it"),
        (f"{LOAD},title\n1,a\n{LOAD},structure.EI\n2,3\n", "line 3: has other keys"),
    ],
)
def test_tables_that_would_mislead(tmp_path, text, message):
    (tmp_path / "in.csv").write_text(text, "utf-8")
    with pytest.raises(sw.InputError, match=message):
        moments(tmp_path / "in.csv")


def test_a_workbook(tmp_path):
    book = Workbook()
    for row in ([LOAD], [2], [3.5]):
        book.active.append(row)
    book.save(tmp_path / "in.xlsx")
    assert moments(tmp_path / "in.xlsx") == pytest.approx([2, 3.5])


def test_a_range_between_powers_of_ten():
    found = sw.sweep(MODEL, {LOAD: "10² N:10⁴ N:3:log"}, cases="dead", effects="M", at=[2])
    assert list(found["dead M at 2"]) == pytest.approx([0.1, 1, 10])
