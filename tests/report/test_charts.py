"""The report's diagrams, read back from their SVG by the numbers on their axes."""

import json
import re
import subprocess
import sys
from xml.etree import ElementTree

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import EXAMPLES, assert_close, beam

import spanwright as sw
from spanwright.drawing import Curve, Diagram
from spanwright.report import page
from spanwright.report.charts import chart, ticks
from spanwright.run import Run

X = np.linspace(40, 100, 7)


def number(text):
    return float(text.replace("\N{MINUS SIGN}", "-"))


def points(path):
    return np.array(re.findall(r"-?[\d.]+", path.get("d")), float).reshape(-1, 2)


def of_class(parent, kind):
    return [shape for shape in parent if shape.get("class") == kind]


def scale(shapes, axis):
    """From the page to the values. Text stands on its baseline, 3 points under its tick."""
    labels = of_class(shapes, f"tick {axis}")
    places = [float(label.get(axis)) - 3 * (axis == "y") for label in labels]
    return np.poly1d(np.polyfit(places, [number(label.text) for label in labels], 1))


def figures(model):
    return [ElementTree.fromstring(svg) for svg in re.findall(r'<svg class="chart".*?</svg>', page(Run(model)))]


def panels(figure):
    starts = [index for index, shape in enumerate(figure) if shape.get("class") == "grid"]
    return [figure[start:end] for start, end in zip(starts, [*starts[1:], None], strict=True)]


def test_a_case_is_drawn_under_its_load_with_w_downwards():
    case = sw.Case(name="one", loads=[sw.Point(value=8, at=2.5)])
    (figure,) = figures(sw.Model(structure=beam([10]).structure, cases=[case]))
    (M, _, w), along = panels(figure), scale(figure, "x")
    x, y = points(*of_class(M, "curve")).T
    assert_close(scale(M, "y")(y), np.minimum(6 * along(x), 20 - 2 * along(x)), 2e-3)
    assert [text.text for text in of_class(M, "value")] == ["15"]
    assert scale(M, "y")[1] < 0 < scale(w, "y")[1]  # the page's y runs down
    (arrow,) = of_class(figure, "arrow")
    assert along(float(arrow.get("d")[1:].split()[0])) == pytest.approx(2.5, abs=0.01)


def test_an_envelope_is_a_band():
    (figure,) = figures(sw.Model(structure=beam([10]).structure, traffic=[sw.Traffic(name="one", axles=[8])]))
    V = panels(figure)[1]
    most, least = map(points, of_class(V, "curve"))
    x = scale(figure, "x")(most[:, 0])
    assert_close(scale(V, "y")([most[:, 1], least[:, 1]]), [8 - 0.8 * x, -0.8 * x], 2e-3)
    assert points(*of_class(V, "area")).tolist() == [*most.tolist(), *least[::-1].tolist()]


def test_a_family_has_a_legend_and_limits_and_its_names_stay_text():
    names = [f"<b>&amp; %s {index}" for index in range(10)]
    curves = [Curve(name, X, index * X / 100) for index, name in enumerate(names)]
    svg = ElementTree.fromstring(chart(Diagram('"<', "v <", "a &", curves), {"<limit>\a": 12.0}))
    assert [text.text for text in of_class(svg, "legend")] == names and svg.get("aria-label") == '"<'
    keys, lines = np.split(np.array([path.get("stroke") for path in of_class(svg, "curve")]), 2)
    assert list(keys) == list(lines) and len(set(keys)) == 10
    assert_close(scale(svg, "y")(points(of_class(svg, "curve")[-1])[:, 1]), 0.09 * X, 1e-3)
    level = points(*of_class(svg, "limit"))[:, 1]
    assert_close(scale(svg, "y")(level), [12, 12], 1e-3)
    assert level[0] > 0 and of_class(svg, "value limit")[0].text == "<limit>\\x07"


def test_a_large_family_names_its_first_and_last():
    svg = ElementTree.fromstring(chart(Diagram("", "", "", [Curve(str(i), X, i * X) for i in range(50)])))
    names = [text.text for text in of_class(svg, "legend")]
    assert (names[0], names[-1], len(names), len(of_class(svg, "thin"))) == ("0", "49", 6, 56)


def test_stems_stand_at_their_places():
    svg = ElementTree.fromstring(chart(Diagram("", "", "", [Curve("", X[:2], np.array([3e9, -1e9]))], "stems")))
    dots = np.array([[dot.get("cx"), dot.get("cy")] for dot in svg.iter("circle")][:2], float)
    assert_close(scale(svg, "x")(dots[:, 0]), [40, 50], 1e-3)
    assert_close(scale(svg, "y")(dots[:, 1]), [3e9, -1e9], 1e-3)


@pytest.mark.parametrize(("y", "parts"), [([], 0), ([2], 1), ([0, 0], 1), ([1, 2, np.nan, 1, 3], 2), ([5e-324, 0], 1)])
def test_a_curve_may_be_empty_flat_or_broken(y, parts):
    svg = chart(Diagram("", "", "", [Curve("", X[: len(y)], np.array(y, float))]))
    assert not re.search("nan|inf", svg)
    assert of_class(ElementTree.fromstring(svg), "curve")[0].get("d").count("M") == parts


@settings(derandomize=True, deadline=None)
@given(st.floats(-100, 100), st.floats(1, 10), st.integers(-30, 30), st.integers(5, 9))
def test_ticks_are_even_and_say_their_values(start, width, exponent, steps):
    low, high = start * 10.0**exponent, (start + width) * 10.0**exponent
    found, rounding = ticks((low, high), steps), 1e-8 * (high - low)
    assert 2 <= len(found) <= steps + 1 and low - rounding <= min(found) and max(found) <= high + rounding
    assert [number(text) for text in found.values()] == pytest.approx(list(found), rel=0, abs=rounding)
    assert np.ptp(np.diff(list(found))) <= rounding


def test_a_report_needs_no_matplotlib(tmp_path):
    script = "import sys; sys.modules['matplotlib'] = None; from spanwright.cli import main; sys.exit(main())"
    arguments = ["run", EXAMPLES / "strut.toml", "--report", tmp_path / "report.html"]
    subprocess.run([sys.executable, "-c", script, *arguments], check=True, capture_output=True)
    assert 'class="chart"' in (tmp_path / "report.html").read_text("utf-8")


def test_the_loads_of_the_movable_section_give_its_values_on_any_number_of_threads():
    model = sw.load(EXAMPLES / "hawranek.toml")
    text = page(Run(model, threads=3))
    assert text == page(Run(model))
    M = json.loads(re.search(r'application/json">(.*?)</script>', text)[1])["members"][0]["effects"][0]
    for sense in ("max", "min"):
        for x, found in list(zip(M["x"], M["envelopes"][0][sense], strict=True))[5::10]:
            loads = [sw.Uniform(start=start, end=end, value=value) for start, end, value in found["lengths"]]
            assert model.solve(loads, [x]).M[0] == pytest.approx(found["value"], rel=1e-5)
