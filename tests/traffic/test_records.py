"""Recorded vehicles as they come: headings, units, layouts and bad records."""

import csv
import io
import json
import re
import sys
import zipfile
from itertools import chain, zip_longest

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from openpyxl import Workbook
from support import EXAMPLES, ROOT, assert_close, beam, command

import spanwright as sw
from spanwright.inputs import table_files
from spanwright.inputs.csv_files import CsvRows
from spanwright.traffic.fatigue import summary
from spanwright.traffic.records.reader import Reader
from spanwright.traffic.records.source import Options

pytestmark = pytest.mark.filterwarnings("error::UserWarning")
GIRDER = EXAMPLES / "three-span.toml"
TONNE, POUND, FOOT = 9.80665, 4.4482216152605e-3, 0.3048
HEADER = "name,direction,axle1,axle2,axle3,spacing1,spacing2\n"
BODY = "van,forward,14,21,,3.6,\ntipper,backward,68,115,112,4.2,1.35\n"
IN_TONNES = "van,forward,1.4,2.1,,360,\ntipper,backward,6.8,11.5,11.2,420,135\n"
UNITS = ",,t,t,t,cm,cm\n"


def fleet(weight=1.0, length=1.0):
    """What BODY says, as directions, loads and distances behind the front."""
    loads, behind = np.array([14, 21, 68, 115, 112]), np.array([0, 3.6, 0, 4.2, 5.55])
    return [1, -1, *(weight * loads), *(length * behind)]


def everything(path, units=None, **options):
    reader = Reader(path, Options(**options), units or sw.Units())
    batches = list(reader.batches())
    parts = ("directions", "loads", "behind")
    return [value for part in parts for batch in batches for value in getattr(batch, part)], reader


@pytest.fixture
def saved(tmp_path):
    def saved(text):
        (tmp_path / "in.csv").write_text(text, "utf-8")
        return tmp_path / "in.csv"

    return saved


def headed(axle, spacing, first=1, direction="direction"):
    axles = [axle.format(first + n) for n in range(3)]
    return ",".join(["name", direction, *axles, *(spacing.format(first + n, first + n + 1) for n in range(2))]) + "\n"


@pytest.mark.parametrize(
    "header",
    [
        headed("W{}", "A{}", direction="Dir"),
        headed("A{}", "S{}", direction="Direction of Travel"),
        headed("AW{}", "AS{}", direction="DIR."),
        headed("Axle Weight {}", "Axle Spacing {}", direction="Bound"),
        headed("Axle {} Load", "Spacing {}-{}"),
        headed("AxleWt{}", "Axle {} to {} distance"),
        headed("axle{}_kN", "spacing{}_{}_m"),
        headed("AWT0{}", "W{}_{}"),
        headed("W({})", "S[{}]"),
        headed("wim.acws.w.{}", "wim.ads.d.{}", first=0),
        headed('"Axle {}\n[kN]"', '"Spacing {}\n[m]"'),
    ],
)
def test_the_usual_headings(saved, header):
    assert everything(saved(header + BODY))[0] == pytest.approx(fleet())


@pytest.mark.parametrize(
    "text",
    [
        headed("axle{} [t]", "spacing{} (CM)") + IN_TONNES,
        headed("W{}_tonnes", "A{} in cm") + IN_TONNES,
        headed("W{} [1000 kg]", "A{} [0.01 m]") + IN_TONNES,
        "Site 4\n" + UNITS + HEADER + IN_TONNES,
        HEADER + UNITS + IN_TONNES,
        HEADER + "-,-,[t],[t],[t],(cm),(cm)\n" + IN_TONNES,
        ",,t,,,cm,\n" + HEADER + IN_TONNES,
        ",,1000 kg,1000 kg,1000 kg,10 mm,10 mm\n" + HEADER + IN_TONNES,
        HEADER.replace("axle1", "axle1 [t]").replace("spacing1", "spacing1 [cm]") + IN_TONNES,
        (HEADER + UNITS + IN_TONNES).replace(",", ";").replace(".", ","),
        headed("W{} [mt]", "A{} [cm]") + IN_TONNES,
        "Dir;W1 [t];W2;W3;A1 [m];A2\nF;1,400;2,100;;3,600;\nB;6,800;11,500;11,200;4,200;1,350\n",
        HEADER + "van,F,1.4 t,2.1t,0,360 cm,\ntipper,B,6.8 t,11.5 t,11.2 tonnes,420 cm,135 cm\n",
    ],
)
def test_units_wherever_they_stand(saved, text):
    assert everything(saved(text))[0] == pytest.approx(fleet(TONNE / 10))
    in_kips = everything(saved(text), sw.Units(force="kip", length="ft"))[0]
    assert in_kips == pytest.approx(fleet(TONNE / 1e4 / POUND, 1 / FOOT))


@pytest.mark.parametrize("padding", ["NA", "-", "0", "0.0", " n/a ", "NaN", "NULL", "#N/A"])
def test_padding(saved, padding):
    assert everything(saved(HEADER + BODY.replace(",,3.6,", f",{padding},3.6,{padding}")))[0] == pytest.approx(fleet())


def test_a_last_axle_may_weigh_nothing(saved):
    values, reader = everything(saved(HEADER + "van,,14,21,0,3.6,2\n"))
    assert values == [1, 14, 21, 0, 0, 3.6, 5.6] and "the last axle of 1 vehicle(s) weighs 0" in reader.notes


def test_siwim_has_its_own_units(saved):
    path = saved(headed("wim.acws.w.{}", "wim.ads.d.{}", first=0) + BODY)
    assert everything(path, sw.Units(force="kip", length="ft"))[0] == pytest.approx(fleet(1e-3 / POUND, 1 / FOOT))


def test_spacings_in_feet_and_inches(saved):
    path = saved("W1,W2,W3,A1,A2\n50,60,70,14'-6\",4'\n")
    assert everything(path)[0] == pytest.approx([1, 50, 60, 70, 0, 14.5 * FOOT, 18.5 * FOOT])


@pytest.mark.parametrize(
    ("header", "wheels", "columns"),
    [
        ("wheel1,wheel2,wheel3,wheel4,wheel5,wheel6", "30,32,51,53,,", "wheel*"),
        ("left1,left2,left3,right1,right2,right3", "30,51,0,32,53,0", "left*,right*"),
        ("W1L,W1R,W2L,W2R", "30,32,51,53", "W*"),
        ("FL,RL,FR,RR", "30,51,32,53", ["FL", "FR", "RL", "RR"]),
    ],
)
def test_two_wheels_make_an_axle(saved, header, wheels, columns):
    values, _ = everything(saved(f"{header},spacing1\n" + f"{wheels},4\n" * 600), wheel_columns=columns)
    assert values == [1] * 600 + [62, 104] * 600 + [0, 4] * 600


def test_joined_files(saved):
    one = "Site 4\n" + HEADER + UNITS + IN_TONNES
    values, reader = everything(saved(one + "\n\ufeff" + one.upper()))
    assert reader.count == 4 and sum(values) == pytest.approx(2 * sum(fleet(TONNE / 10)))


@pytest.mark.parametrize(
    "second", [HEADER.replace("axle1,axle2", "axle2,axle1"), HEADER + ",,kg,kg,kg,m,m\n", HEADER[:-1] + ",axle4\n"]
)
def test_joined_files_that_differ_are_not_skipped_over(saved, second):
    with pytest.raises(sw.InputError, match="has other headings or units than the top"):
        everything(saved(HEADER + BODY + second + BODY), skip_bad=True)


def test_options_name_what_is_unusual(saved):
    body = IN_TONNES.replace("forward", "N").replace("backward", "s")
    keys = {"axle_unit": "t", "spacing_unit": "cm", "forward": "N,E", "backward": ["S"]}
    for text, columns in [
        (
            "Typ,Richtung,vorn,Last 9 (links),Last 10,Abstand 1,Abstand 2\n" + body,
            {"axle_columns": "vorn,last*", "spacing_columns": "Abstand*", "direction_column": "richtung"},
        ),
        (body, {"layout": "no-header", "axle_columns": [3, 4, 5], "spacing_columns": "6,7", "direction_column": "2"}),
    ]:
        assert everything(saved(text), **keys, **columns)[0] == pytest.approx(fleet(TONNE / 10))


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        (HEADER + IN_TONNES, {}, "line 2, spacing1: no vehicle has a spacing of 360 m"),
        (HEADER + BODY, {"spacing_unit": "mm"}, "line 2, spacing1: no vehicle has a spacing of 0.0036 m"),
        (HEADER + IN_TONNES, {"skip_bad": True}, "has no vehicles; 2 bad, such as line 2"),
        ("Weights in tonnes\n" + HEADER + BODY, {}, "the axle columns: have no unit, but the file says 'Weights in"),
        (",,Loads (kN),,,Spacings (ft)\n" + HEADER + BODY, {}, "the spacing columns: have no unit"),
        ("axle1,Unit\n30,kips\n", {}, "the axle columns: have no unit, but the file says 'kips'"),
        (UNITS + HEADER + IN_TONNES, {"axle_unit": "kg"}, "axle1: is given two units, kg and t"),
        (UNITS.replace("t", "tons") + HEADER + IN_TONNES, {}, "axle1: the unit 'tons' is ambiguous"),
        (HEADER + BODY, {"axle_unit": "m"}, "axle_unit: has the wrong dimension"),
        (HEADER + BODY, {"axle_unit": "-1 kg"}, "axle_unit: must be a unit"),
        (HEADER + BODY, {"axle_columns": "axle1,axel2"}, "axle_columns: unknown column 'axel2'; did you mean"),
        (HEADER + BODY, {"spacing_columns": "axle1"}, "axle1: is chosen twice"),
        (HEADER + BODY, {"forward": "1", "backward": "1"}, "'1' is also a code for forward"),
        (HEADER + BODY, {"layout": "mno"}, "unknown layout"),
        (HEADER + BODY, {"layout": "mon"}, "line 1: is no MON record"),
        (HEADER + BODY, {"sheet": "a"}, "is not a workbook"),
        ("W1,Dir\n30,2\n", {}, "line 2, direction: unknown code '2'; list the codes with --forward"),
        ("W;1\n30\nx\n", {}, "line 3, W;1: must be a finite number"),
        (HEADER + ",,-,-,-\nThe end\n", {}, "line 3: has no axle loads"),
        ("W1\n30\n", {"forward": "1"}, "has no column of directions"),
        ("W1,Load1\n30,40\n", {}, "could begin with W1 or Load1"),
        ("axle1,axle2 left,spacing1 left\n30,40,3\n", {}, "axle2 left: is not understood"),
        ("W1,W2,A1,naxles\n30,40,3,5\n", {}, "line 2: says that it has 5 axles, but gives 2"),
        (HEADER + "van,,14,21,NA,3.6,2\n", {}, "line 2: has 2 axle(s) and 2 spacing(s)"),
        (HEADER + "van,,14,NA,21,3.6,2\n", {}, "line 2, axle2: is missing"),
        (HEADER + "van,,14,0,21,3.6,2\n", {}, "line 2, axle2: must be a positive number"),
        (HEADER + "van,,1_4,21,,3.6\n", {}, "line 2, axle1: must be a finite number"),
        (HEADER + "van,,inf,21,,3.6\n", {}, "line 2, axle1: must be a finite number"),
        ("W1,name\n30,a\n30,Total\n", {}, "line 3: looks like a row of totals"),
        ("W1 [kg];W2;A1\n950;7,500;4\n", {}, "line 2: 7,500 could have decimals or thousands"),
        ('W1 [lb],W2,A1\n"7,500","9,500",4.2\n', {}, "write thousands without a separator"),
        ("W1 [kg],W2,A1\n7.500,11.500,4.2\n", {}, "line 2: no vehicle weighs only 19 kg"),
        ("W1 [st]\n7\n", {}, "the unit 'st' is ambiguous"),
        ("W1,W2,A1\n6 t,10,4\n", {}, "line 2, W2: has no unit, though other cells have one"),
        ("W1\n60\n6 t\n", {}, "line 3, W1: is in t by its text or number format"),
        ("W1 [kN]\n6 t\n", {}, "is given two units, kN and t"),
        ("w1,w2,w3,A1\n30,30,40,4\n", {"wheel_columns": "w*"}, "must be two columns for each axle, not 3"),
        ("w1,w2,w3,w4,A1\n30,30,40,,4\n", {"wheel_columns": "w*"}, "line 2, w4: must be a positive number, as the"),
        ("w1,w2\n30,30\n", {"wheel_columns": "w*", "axle_columns": "w1"}, "give only one of them"),
    ],
)
def test_refusals_name_the_cause(saved, text, options, message):
    with pytest.raises(sw.InputError, match=re.escape(message)):
        everything(saved(text), **options)


@pytest.mark.parametrize("after", ["ok", '"wide', '12"', '"ok"'])
@pytest.mark.parametrize("rows", [2, 30_000])
def test_an_open_quote_swallows_no_rows(saved, after, rows):
    path = saved(f'axle1,note\n30,"wide load\n40,{after}\n' + "50,ok\n" * rows)
    with pytest.raises(sw.InputError, match=r"line 2: has a quote"):
        everything(path)
    reader = everything(path, skip_bad=True)[1]
    assert (reader.skipped, reader.count + reader.skipped) == (1 + (after == '"wide'), rows + 2)


@given(st.lists(st.lists(st.text('ab" \n'), min_size=2, max_size=2), max_size=12), st.integers(1, 5))
def test_quoted_cells_come_back_across_batches(table, size):
    text = io.StringIO()
    csv.writer(text, quoting=csv.QUOTE_ALL, lineterminator="\n").writerows([[c[:20] for c in row] for row in table])
    rows, cells, lines = CsvRows(iter(io.StringIO(text.getvalue())), ",", width=2), [], []
    while (batch := rows.take(size)).cells:
        assert not batch.faults
        cells, lines = cells + batch.cells, [*lines, *batch.lines]
    assert cells == [[cell[:20] for cell in row] for row in table]
    assert lines == np.cumsum([1] + [1 + "".join(row).count("\n") for row in cells])[:-1].tolist()


def mon(name, direction, kilograms, millimetres, padding=0):
    turns = [*chain(*zip_longest(kilograms, millimetres, fillvalue=0)), *[0] * padding]
    head = f"{name:>9} 4 62024 810    0{len(kilograms):2} 2{sum(kilograms):6} 80 36001{direction}1800"
    return head + "".join(f"{size:5}" for size in turns) + "\n"


MON = mon(7, 0, [1400, 2100], [3600], 6) + mon(8, 1, [6800, 11500, 11200], [4200, 1350])
TMG_2001 = "W1700031431010704160 5    35 2 14 36 21\nW17000314310107041700\n".replace("160 5", "16 5 ")
TMG_2001 += "W170003147101070416 6    295 3 68 42115 14112\n"
TMG_2013 = "W17000314112024060408 5     7000 2 2800 120 4200\nW17000314112024060409 d\n"
TMG_2013 += "W17000314512024060408 6    59000 313600 14023000  4522400\n"
PIPED = "W|17|A long station|1|1|2024|6|4|8|5||7000|2|2800|120|4200||\n"
PIPED += "W|17|A long station|5|1|2024|6|4|8|6||59000|3|13600|140|23000|45|22400\n"


@pytest.mark.parametrize(
    ("layout", "text", "expected"),
    [
        ("mon", MON, fleet(TONNE / 10)),
        ("mon", "\ufeff" + MON.replace("\n", "\r\n\r\n") + "\x1a", fleet(TONNE / 10)),
        ("tmg", TMG_2001, [*fleet(TONNE / 10)[:-1], 5.6]),
        ("tmg", TMG_2013, fleet(200 * POUND, FOOT / 0.3)),
        ("TMG", PIPED, fleet(200 * POUND, FOOT / 0.3)),
    ],
)
def test_fixed_layouts(saved, layout, text, expected):
    assert everything(saved(text), layout=layout)[0] == pytest.approx(expected)


@pytest.mark.parametrize(
    ("layout", "line", "message"),
    [
        ("mon", mon(9, 0, [1400, 2100], [3600])[:62], "cut short"),
        ("mon", mon(9, 0, [1400, 2100, 900], [3600, 1200])[:65], "says that it has 3 axles"),
        ("mon", mon(9, 0, [1400, 2100], [3600])[:-1] + " 1000", "more axles than it says"),
        ("mon", " " + mon(9, 0, [1400, 2100], [3600]), "is no MON record"),
        ("mon", mon(9, 2, [1400, 2100], [3600]), "unknown code '2'"),
        ("tmg", TMG_2013.splitlines()[0].replace("7000 2", "9000 2"), "not the sum of its axles"),
        ("tmg", "C" + TMG_2013.splitlines()[0][1:], "does not begin with W"),
    ],
)
def test_bad_fixed_records(saved, layout, line, message):
    reader = everything(saved({"mon": MON, "tmg": TMG_2013}[layout] + line), layout=layout, skip_bad=True)[1]
    assert (reader.count, reader.skipped) == (2, 1) and message in reader.skipped_records[0]


def test_a_mon_record_whose_last_axle_weighs_nothing(saved):
    text = mon(1, 0, [3000, 0], [3000]) + mon(2, 0, [3000, 0], [0])
    assert everything(saved(text), layout="mon")[0] == pytest.approx([1, 1, 3 * TONNE, 0, 3 * TONNE, 0, 3, 0])


@pytest.mark.parametrize(
    ("layout", "head", "axle", "most"),
    [
        ("castor", "1001 4 624 810 0 0222 999 99{count}{way}1 18", "{:3}{:2}", 9),
        ("bedit", "1001 4 624 810 0 0222 999 99{count:2}{way_from_0}1 18", "{:3}{:3}", 20),
        ("ditis", "1001 4 62024 810 0 0222 999 99{count:2}{way}1180", "{:3}190{:3}", 20),
    ],
)
def test_the_layouts_of_btls(saved, layout, head, axle, most):
    def record(way, weights, gaps):
        pairs = [*zip_longest(weights, gaps, fillvalue=0), *[(0, 0)] * (most - len(weights))]
        line = head.format(count=len(weights), way=way, way_from_0=way - 1) + "".join(axle.format(*p) for p in pairs)
        return line.removesuffix("0").rstrip() + "\n"

    text = record(1, [14, 121], [36]) + record(2, range(100, 100 + most), [15] * (most - 1))
    weights = np.array([14, 121, *range(100, 100 + most)]) * TONNE / 10
    assert everything(saved(text), layout=layout)[0] == pytest.approx([1, -1, *weights, 0, 3.6, *1.5 * np.arange(most)])
    for other in {"castor", "bedit", "ditis"} - {layout}:
        with pytest.raises(sw.InputError, match="line 1"):
            everything(saved(text), layout=other)


def vehicles():
    axle = st.tuples(st.integers(100, 20_000), st.integers(500, 12_000))
    return st.lists(st.tuples(st.integers(0, 1), st.lists(axle, min_size=1, max_size=6)), min_size=1, max_size=5)


@settings(max_examples=30)
@given(vehicles())
def test_a_table_and_mon_records_give_the_vehicles_that_were_written(tmp_path_factory, written):
    folder = tmp_path_factory.mktemp("records")
    table, fixed = ",".join(["Dir", *(f"W{n}_kg,A{n}_mm" for n in range(1, 7))]) + "\n", ""
    expected = [[1 - 2 * direction for direction, _ in written], [], []]
    for direction, axles in written:
        weights, gaps = zip(*axles, strict=True)
        table += ",".join(map(str, [direction, *chain(*axles)][:-1])) + "\n"
        fixed += mon(1, direction, weights, gaps[:-1])
        expected[1] += [TONNE * weight / 1000 for weight in weights]
        expected[2] += [sum(gaps[:place]) / 1000 for place in range(len(gaps))]
    for text, options in ((table, {"forward": "0", "backward": "1"}), (fixed, {"layout": "mon"})):
        (folder / "in").write_text(text)
        assert everything(folder / "in", **options)[0] == pytest.approx([*chain(*expected)])


def workbook(path, **sheets):
    book = Workbook()
    book.active.append(["Notes on the site"])
    for title, text in sheets.items():
        sheet = book.create_sheet(title)
        for row in csv.reader(io.StringIO(text)):
            sheet.append([float(cell) if cell[:1].isdigit() else cell or None for cell in row])
    book.save(path)
    return path


def test_workbooks(tmp_path):
    path = tmp_path / "in.xlsx"
    assert everything(workbook(path, June="\n" + HEADER + UNITS + IN_TONNES))[0] == pytest.approx(fleet(TONNE / 10))
    workbook(path, June=HEADER + BODY, July=HEADER + BODY + "bus,,x\n")
    assert everything(path, sheet="june")[0] == pytest.approx(fleet())
    for options, message in (({}, r"several sheets \(June, July\)"), ({"sheet": "July"}, "line 4, axle1: must be a")):
        with pytest.raises(sw.InputError, match=message):
            everything(path, **options)
    path.write_bytes(path.read_bytes()[:900])
    with pytest.raises(sw.InputError, match="cannot be read as an xlsx workbook"):
        everything(path)


def styled(path, rows, merged=(), formats=None):
    book = Workbook()
    for row in rows:
        book.active.append(row)
    for cells in merged:
        book.active.merge_cells(cells)
    for cell, number_format in (formats or {}).items():
        book.active[cell].number_format = number_format
    book.save(path)
    return path


def test_a_merged_cell_holds_for_each_of_its_rows(tmp_path):
    rows = [["Site 4"], ["Dir", "t"], [None, "W1", "W2", "A1"], ["B", 6, 10, 4], [None, 7], [], ["F", 8]]
    path = styled(tmp_path / "in.xlsx", rows, ["A1:F1", "A2:A3", "B2:C2", "A4:A6", "C4:C6", "D4:D6"])
    assert everything(path)[0] == pytest.approx([-1, -1, 1, *TONNE * np.array([6, 10, 7, 10, 8]), 0, 4, 0, 4, 0])
    styled(path, [["W1", "W2", "A1"], [200]], ["A2:B2"])
    with pytest.raises(sw.InputError, match=r"line 2, W2: .*merged"):
        everything(path)


@pytest.mark.parametrize(
    ("value", "number_format", "weight"),
    [
        (6, '0.0 "t"', 6 * TONNE),
        (6.25, r"0\ \t", 6.25 * TONNE),
        (6000, '#,##0" kg";[Red]-#,##0" kg"', 6 * TONNE),
        (6000, '0.0,"t"', 6 * TONNE),
        (60, "#,##0.00_);(#,##0.00)", 60),
        (60, "0.00E+00", 60),
        (60, '_-* #,##0.00_-;\\-* #,##0.00_-;_-* "-"??_-;_-@_-', 60),
    ],
)
def test_a_unit_in_a_number_format(tmp_path, value, number_format, weight):
    path = styled(tmp_path / "in.xlsx", [["axle1"], [value]], formats={"A2": number_format})
    assert everything(path)[0] == pytest.approx([1, weight, 0])


def test_a_formula_counts_by_its_result_and_never_as_empty(tmp_path):
    path = workbook(tmp_path / "in.xlsx", June="axle1\n30\n=A2*2\n70\n=A4*2\n")
    with pytest.raises(sw.InputError, match=r"line 3, axle1: must be a finite number, not '=A2\*2'"):
        everything(path)
    with zipfile.ZipFile(path) as old, zipfile.ZipFile(tmp_path / "calculated.xlsx", "w") as new:
        for name in old.namelist():
            content = re.sub(rb"(A2\*2</f>)<v ?(/>|></v>)", rb"\1<v>60</v>", old.read(name))
            new.writestr(name, re.sub(rb"(A4\*2</f>)<v ?(/>|></v>)", rb"\1<v>140</v>", content))
    assert everything(tmp_path / "calculated.xlsx")[0][4:8] == [30, 60, 70, 140]


def test_a_csv_file_does_not_need_openpyxl(saved, monkeypatch):
    monkeypatch.setitem(sys.modules, "openpyxl", None)
    assert everything(saved(HEADER + BODY))[1].count == 2


def test_the_command_tells_what_it_read_and_skipped(capsys, saved, tmp_path):
    path = saved("Lane,W1 [kg],W2,A1,Speed\n1,4000,6000,4,80\n1,4000,x,4,80\n\n2,4000,99000,4,80\n1,4000,6000,360,80\n")
    arguments = ["stream", GIRDER, path, "--at", "12", "--format", "json", "--out", tmp_path / "out.csv"]
    assert command(capsys, *arguments)[:2] == (2, "")
    status, out, err = command(capsys, *arguments, "--skip-bad")
    result = json.loads(out)
    assert (status, result["vehicles"], result["skipped"], result["max"][0]["vehicle"]) == (0, 2, 2, "3")
    assert [record.split(":")[0] for record in result["skipped_records"]] == ["line 3, W2", "line 6, A1"]
    for told in (
        "read 2 vehicle(s): axles 'W1 [kg]' to 'W2' in kg",
        "spacings 'A1' in m (the model's unit",
        "ignored the columns Lane, Speed",
        "skipped 2 bad record(s)",
        *result["skipped_records"],
        "unlikely axle weight, such as 970.858 kN on line 5",
    ):
        assert told in err


def test_the_list_of_skipped_records_is_bounded(saved):
    reader = everything(saved("axle1\n" + "30\nx\n" * 6000), skip_bad=True)[1]
    assert (reader.count, reader.skipped, len(reader.skipped_records)) == (6000, 6000, 1000)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("axle1\n6800\n", "unlikely axle weight, such as 6800 kN on line 2"),
        ("axle1\n6.8\n11.5\n", "the heaviest axle weighs only 11.5 kN"),
        ("axle1,axle2 [t],spacing1\n68,11,4\n", "axle1 has no unit, though others have"),
    ],
)
def test_doubtful_weights_get_a_warning(saved, text, message):
    with pytest.warns(UserWarning, match=message):
        beam([10]).stream(saved(text), "M", at=5)


def test_the_printed_count_is_a_summary(capsys, saved):
    weights = np.random.default_rng(0).integers(200, 2000, 1000) / 10
    stream = beam([10]).stream(saved("axle1\n" + "\n".join(map(str, weights))), "M", at=5)
    printed = [[*map(float, line.split())] for line in str(stream).splitlines()[9:]]
    counts, _ = np.histogram(2.5 * weights - 1e-9, np.arange(0, 501, 50))
    assert printed == [[50.0 * (n + 1), count] for n, count in enumerate(counts) if count][::-1]
    assert stream.tables()[1].rows == len(stream.ranges[0]) > 300


@given(st.lists(st.floats(1e-9, 1e9), min_size=1, max_size=40, unique=True))
def test_a_summary_keeps_every_cycle_and_lowers_no_range(sizes):
    ranges, cycles = summary(np.sort(sizes)[::-1], np.ones(len(sizes)))
    assert len(ranges) <= 10 and cycles.sum() == len(sizes)
    assert (np.repeat(ranges, cycles.astype(int)) * (1 + 1e-9) >= np.sort(sizes)[::-1]).all()


def test_out_replaces_only_its_own_kind(capsys, saved, tmp_path):
    arguments = ["stream", GIRDER, saved(HEADER + BODY), "--at", "12", "--out", out := tmp_path / "out.csv"]
    assert [command(capsys, *arguments)[0] for _ in range(2)] == [0, 0]
    out.unlink()
    sw.sweep(sw.load(GIRDER), {"structure.EI": [1e7]}, cases="dead", out=out)
    for content in (out.read_bytes(), GIRDER.read_bytes()):
        out.write_bytes(content)
        status, _, err = command(capsys, *arguments)
        assert status == 2 and "exists, and is not" in err and out.read_bytes() == content


def test_a_structure_without_width_takes_no_offset(capsys, saved):
    status, _, err = command(capsys, "stream", GIRDER, saved(HEADER + BODY), "--offset", "-1.5")
    assert status == 2 and "offset: this structure has no width" in err


def test_vehicles_and_patches_at_an_offset_share_out_by_the_lever_rule(saved):
    twin = sw.Model(structure=sw.load_theory(ROOT / "tests/theories/files/twin.py")(spans=[10], EI=1e5, width=8, k=0))
    share = 0.5 + 3 / 8
    assert_close(twin.stream(saved("axle1\n40\n"), "M_right", at=5, offset=3).max, [[share * 40 * 10 / 4]], 1e-12)
    patches = twin.solve_patches(2, 0, 10, at=5, effects="M_right", offset=3)
    assert_close(patches.M_right, [[share * 2 * 10**2 / 8]], 1e-12)


USUAL_CELLS = ["35", "4.25", "7", "007.50", ".5", "3.", " 6", '"8"', "12.3456789012345", "1.23456789012345678", ""]
ODD_CELLS = [
    "NA",
    "0",
    "-3",
    "1e1",
    "4,5",
    "1,250",
    "1_0",
    "1.2.3",
    ".",
    "5 ",
    "inf",
    "٣",
    '"',
    '"a""b"',
    '"4"5',
    "total",
]


@settings(max_examples=300, deadline=None, derandomize=True)
@given(st.sampled_from(",;\t"), st.sampled_from(["50", "50.5", '"50,5"']), st.booleans(), st.data())
def test_plain_lines_are_read_as_any_others(tmp_path_factory, delimiter, first, is_named, data):
    cells = st.sampled_from(6 * USUAL_CELLS + ODD_CELLS)
    rows = data.draw(st.lists(st.lists(cells, min_size=3, max_size=4) | st.lists(cells, max_size=6), max_size=6))
    header = ["name", "axle1", "axle2", "spacing1"] if is_named else ["axle1", "axle2", "spacing1", "note"]
    top = [header, ["a", first] if is_named else [first]]
    path = tmp_path_factory.getbasetemp() / "plain.csv"
    path.write_text("\n".join(map(delimiter.join, top + rows)), "utf-8")

    def read():
        reader = Reader(path, Options(skip_bad=True), sw.Units())
        try:
            batches = [(batch.names, batch.loads.tolist(), batch.behind.tolist()) for batch in reader.batches()]
        except sw.InputError as error:
            return str(error)
        return batches, reader.skipped_records, reader.notes, reader.doubts

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(table_files, "_SAMPLE_LINES", 1)
        patch.setattr(table_files, "_BATCH_ROWS", data.draw(st.integers(1, 2)))
        quickly = read()
        patch.setattr(CsvRows, "take_plain", lambda *_: None)
        assert quickly == read()


def test_a_usual_file_is_read_as_plain_lines(saved, monkeypatch):
    path, taken, take = saved(HEADER + 2000 * BODY.replace("van", '"a van"')), [], CsvRows.take
    monkeypatch.setattr(CsvRows, "take", lambda rows, count: taken.append(take(rows, count)) or taken[-1])
    assert everything(path)[1].count == 4000 and sum(len(rows.cells) for rows in taken) < 1000
