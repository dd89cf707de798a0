"""The report, as a reader has it in a browser."""

import os
import re
import shutil
from functools import cache
from math import pi

import numpy as np
import pytest
from playwright.sync_api import sync_playwright
from support import EXAMPLES, assert_close

import spanwright as sw
from spanwright.cli import main
from spanwright.units import typeset

QUIET = ["background-networking", "component-update", "sync", "quic"]
NAME = "</script><b id=x>$x^$ &amp; {{ 7 * 7 }}<!--"
SIMPLE = f"""
title = "{NAME}"
units = {{ force = "kip", length = "ft" }}
structure = {{ type = "beam", spans = [20], EI = 5e4, supports = ["pin", {{ spring = "12 kip/in" }}] }}
case = [{{ name = "{NAME}", loads = [{{ type = "gradient", value = 15, depth = 2 }}] }}]
traffic = [{{ name = "{NAME}", axles = [10, 4], spacings = [3], lane = 2 }}]
"""


@pytest.fixture(scope="module")
def report(tmp_path_factory):
    """Opens the report of a model. The page must ask for no other file, and raise no error."""
    if not (chromium := shutil.which("chromium")):
        (pytest.fail if os.environ.get("CI") else pytest.skip)("chromium is not on the PATH")
    faults = []

    @cache
    def written(text, status, *options):
        folder = tmp_path_factory.mktemp("report")
        (folder / "model.toml").write_text(text, encoding="utf-8")
        assert main(["run", str(folder / "model.toml"), "--report", str(folder / "report.html"), *options]) == status
        return (folder / "report.html").as_uri()

    def opened(text, status=0, *options):
        page.goto(written(text, status, *options))
        assert not faults
        return page, faults

    with sync_playwright() as playwright:
        flags = ["--no-first-run", *(f"--disable-{feature}" for feature in QUIET)]
        page = playwright.chromium.launch(executable_path=chromium, args=flags).new_page(offline=True)
        page.on("pageerror", lambda error: faults.append(error))
        page.on("console", lambda message: faults.append(message.text))
        page.on("request", lambda request: request.is_navigation_request() or faults.append(request.url))
        yield opened


def drag(page, share):
    """To this share of the bridge's length."""
    page.locator("#stage").scroll_into_view_if_needed()
    box = page.locator("#stage .area").bounding_box()
    page.mouse.move(box["x"] + box["width"] / 2, box["y"])
    page.mouse.down()
    page.mouse.move(box["x"] + share * box["width"], box["y"])
    page.mouse.up()


def rows(page, selector):
    return page.locator(f"{selector} tbody tr").evaluate_all(
        "rows => rows.map(r => [...r.cells].map(c => c.textContent))"
    )


def test_the_governing_load_stands_on_the_line_of_the_section(report):
    page, _ = report(SIMPLE)
    drag(page, 0.25)
    # The line is a triangle 3.75 high: 10 * 3.75 + 4 * 3 + 2 * 37.5.
    assert page.inner_text("#reading") == f"max M at x = 5 ft under {NAME}: 124.5 kip ft"
    assert set(page.inner_text("#loads").removeprefix("Governing load: ")[:-1].split("; ")) == {
        "10 kip at 5 ft",
        "4 kip at 8 ft",
        "2 kip/ft from 0 to 20 ft",
    }
    line = np.array(re.findall(r"[\d.]+", page.get_attribute("#line", "d")), float).reshape(-1, 2)
    dots = page.locator("#stage .dot").evaluate_all("dots => dots.map(d => [d.cx.baseVal.value, d.cy.baseVal.value])")
    origin, scale = line[0], [20 / np.ptp(line[:, 0]), -3.75 / np.ptp(line[:, 1])]
    x, y = ((line - origin) * scale).T
    assert_close(y, np.minimum(0.75 * x, 5 - 0.25 * x), 2e-3)
    assert_close((dots[:2] - origin) * scale, [[5, 3.75], [8, 3]], 2e-3)

    page.select_option("[name=effect]", "V")
    page.select_option("[name=sense]", "min")
    assert page.inner_text("#reading").endswith("\N{MINUS SIGN}4.15 kip")
    loaded, whole = (page.locator(f"#stage .{kind}").bounding_box()["width"] for kind in ("length", "area"))
    assert loaded / whole == pytest.approx(0.25, abs=0.01)
    page.press("[name=section]", "End")
    assert "V at x = 20 ft" in page.inner_text("#reading")


def test_names_stay_text(report):
    page, _ = report(SIMPLE)
    assert page.title() == page.inner_text("h1") == page.inner_text("[name=traffic] option") == NAME
    assert page.locator(".result h2").all_inner_texts() == [f"Case {NAME}", f"Envelope {NAME}"]
    assert page.locator("#x").count() == 0


def test_inputs_have_their_units(report):
    given = dict(rows(report(SIMPLE)[0], "#inputs"))
    assert (given["EI"], given["spacings"], given["lane"]) == ("50000 kip ft²", "3 ft", "2 kip/ft")
    assert given["supports[1]"] == "pin, spring 144 kip/ft"
    assert given["loads[0]"] == "gradient, value 15 K, depth 2 ft"


def test_an_axle_at_a_shear_release_stands_on_its_side_of_the_jump(report):
    page, _ = report("""
    traffic = [{ name = "one", axles = [1] }]
    [structure]
    type = "beam"
    spans = [10]
    EI = 1
    supports = ["fixed", "fixed"]
    hinges = [{ at = 5, type = "shear" }, 9]
    """)
    assert dict(rows(page, "#inputs"))["hinges[1]"] == "9 m"
    page.press("[name=section]", "Home")
    for sense, value in (("min", -5), ("max", 4)):
        page.select_option("[name=sense]", sense)
        assert page.inner_text("#reading").replace("\N{MINUS SIGN}", "-").endswith(f": {value} kN m")
        line = np.array(re.findall(r"[\d.]+", page.get_attribute("#line", "d")), float).reshape(-1, 2)
        x, y = (float(page.locator("#stage .dot").first.get_attribute(key)) for key in ("cx", "cy"))
        ends_of_jump = line[np.abs(line[:, 0] - x) < 0.1, 1]
        assert (ends_of_jump.min(), ends_of_jump.max()) == (line[:, 1].min(), line[:, 1].max())
        assert y == pytest.approx(ends_of_jump.max() if sense == "min" else ends_of_jump.min(), abs=0.1)


def test_a_curved_girder_is_drawn_in_plan(report):
    page, _ = report((EXAMPLES / "curved.toml").read_text(encoding="utf-8"))
    assert {"radius -90 m", "x = 64 m"} <= set(page.locator("#plan text").all_text_contents())
    assert page.locator("#plan .web").count() == 3 * 2 + 2  # the bearings of three forks and two pins
    assert {"T", "twist", "R_twist"} <= set(page.locator("[name=effect] option").all_text_contents())
    assert "V = dM/dx + T/radius" in page.inner_text("#theory") and "V = dM/dx." not in page.inner_text("#theory")


def test_the_line_is_that_of_the_traffics_offset(report):
    page, _ = report("""
    structure = { type = "curved", spans = [20], radius = 0, EI = 1e4, GJ = 1e4 }
    case = [{ name = "dead", loads = [{ type = "uniform", value = 1 }] }]
    traffic = [{ name = "right", axles = [10], offset = 2 }, { name = "left", axles = [10], offset = -3 }]
    combination = [{ name = "all", terms = [{ case = "dead" }, { traffic = "right" }] }]
    """)
    page.select_option("[name=effect]", "T")
    for traffic, offset, most in (("right", 2, 15), ("left", -3, 7.5), ("all", 2, 15)):
        page.select_option("[name=traffic]", traffic)
        drag(page, 0.25)
        assert page.inner_text("#reading") == f"max T at x = 5 m under {traffic}: {most} kN m"
        loads = page.inner_text("#loads").replace("\N{MINUS SIGN}", "-")
        assert f"10 kN at 5 m, offset {offset} m" in loads and loads.endswith(f"for a load at offset {offset} m.")
        assert ("uniform" in loads, page.locator("#stage .length").count()) == (traffic == "all", 0)
        # Left of the section the line falls to -offset / 4, and right of it it starts at 3 offset / 4.
        line = np.array(re.findall(r"[\d.]+", page.get_attribute("#line", "d")), float).reshape(-1, 2)
        heights = line[0, 1] - line[:, 1]
        assert heights.max() / -heights.min() == pytest.approx(3 if offset > 0 else 1 / 3, rel=0.01)


def test_it_prints_every_table_within_the_page(report):
    page, _ = report(SIMPLE)
    page.emulate_media(media="print")
    page.set_viewport_size({"width": 680, "height": 1000})  # A4, within its margins
    page.evaluate("dispatchEvent(new Event('beforeprint'))")
    assert page.is_hidden("form") and page.is_hidden("nav") and page.is_visible("#line")
    assert all(table.is_visible() for table in page.locator("table").all())
    assert page.evaluate("document.documentElement.scrollWidth") <= 680
    assert 3 <= len(re.findall(rb"/Type /Page\b", page.pdf(format="A4"))) <= 5
    page.emulate_media(media="screen")
    page.set_viewport_size({"width": 1280, "height": 720})


def test_a_bridge_that_buckles_gets_its_mode_and_a_warning(report):
    page, _ = report('structure = { type = "beam", spans = [10], EI = 1, axial_force = -0.2 }', 1)
    assert f"is {pi**2 / 20:.5g}. The bridge buckles" in page.inner_text(".verdict")
    assert "mode [-]" in page.locator(".result svg text").all_text_contents()


def test_a_model_without_loads_still_has_its_influence_lines(report):
    page, _ = report('structure = { type = "beam", spans = [10], EI = 1 }')
    assert page.inner_text("#reading") == "Influence line of M at x = 5 m"


def test_the_elastic_theory_stands_beside_the_deflection_theory(report):
    page, _ = report((EXAMPLES / "hawranek.toml").read_text(encoding="utf-8"))
    model = sw.load(EXAMPLES / "hawranek.toml")
    elastic = sw.Model(structure=model.structure.counterparts()["elastic"]).solve(model.cases[0])
    pulls = [model.solve("full").H_cable, elastic.H_cable]
    shown = next(row[1:] for row in rows(page, "#result-1") if row[0] == "H_cable [tf]")
    assert [float(cell) for cell in shown] == pytest.approx([*pulls, round(pulls[0] / pulls[1], 3)], rel=1e-5)
    assert {"deflection", "elastic"} <= set(page.locator("#result-1 svg text").all_text_contents())
    assert page.inner_text("#reading").endswith(f"{model.envelope('lane', effects='M').peaks.M.max.value:.6g} tf m")


def test_a_theory_of_ones_own_has_its_own_effects(report):
    theory = EXAMPLES / "theories" / "torsion.py"
    page, _ = report(theory.with_suffix(".toml").read_text(encoding="utf-8"), 0, "--theory", str(theory))
    assert re.fullmatch("max B at .* kN m²", page.inner_text("#reading"))
    assert "twist [-]" in page.locator("#result-1 svg text").all_text_contents()


@pytest.mark.parametrize("example", ["hawranek", "beyer", "spilker", "stiffened-arch", "viaduct", "haunched", "curved"])
def test_every_system_has_a_whole_report(report, example):
    model = sw.load(path := EXAMPLES / f"{example}.toml")
    (page, faults), system = report(path.read_text(encoding="utf-8")), model.structure.system()
    assert set(model.structure.assumptions()) <= set(page.locator("#theory li").all_text_contents())

    drawn = page.locator("#bridge > *").evaluate_all("all => all.flatMap(p => [...p.points].map(p => [p.x, p.y]))")
    width, height = np.ptp([point for line in model.structure.sketch().outlines() for point in line.points], axis=0)
    assert_close(np.ptp(drawn, axis=0) / np.ptp(drawn, axis=0)[0], [1, height / width], 1e-3)

    figures, label = page.locator(".result svg").all(), model.units.label
    first = system.members[0]
    assert len(figures) >= len(system.members) * (len(model.cases) + len(model.traffic))
    for figure in figures[system.can_buckle :]:
        labels = [text for text in figure.locator("text").all_text_contents() if text.endswith("]")]
        assert set(labels) == {"x [m]", *(f"{e} [{typeset(label(first.fields[e]))}]" for e in first.enveloped)}
    page.evaluate("""() => {
        for (member.selectedIndex of [...member.options].keys())
            for (effect.selectedIndex of [...effect.options].keys()) {
                moveTo(data.length / 3);
                if (/NaN|undefined|Infinity/.test(stage.parentNode.innerHTML)) throw Error(effect.value);
            }
    }""")
    assert page.locator("[name=member] option").all_text_contents() == [m.name for m in system.members] and not faults


def test_a_click_on_a_member_of_a_frame_shows_its_line(report):
    page, faults = report((EXAMPLES / "truss.toml").read_text("utf-8"))
    assert page.locator("#result-1 .on-frame").count() == 2  # N, and the displacements
    assert page.locator("#result-1 .on-frame .negative").count() == 8
    assert ["U1L2", "U1", "L2", "414.880", "414.880"] in rows(page, "#result-1")

    page.locator("#stage").scroll_into_view_if_needed()
    box = page.locator("#stage .chosen").bounding_box()  # of the bottom chord
    panel = box["width"] / 6
    page.mouse.click(box["x"] + 2.5 * panel, box["y"] - panel * 3.5 / 6)
    most = sw.load(EXAMPLES / "truss.toml").envelope("train", 1, member="U2L3").N.max[0]
    assert re.fullmatch(rf"max N in U2L3 at x = .* under train: {most:.6g} kN", page.text_content("#reading"))
    assert not faults


def test_large_displacements_stand_beside_the_deflection_theory(report):
    page, _ = report((EXAMPLES / "hawranek-large.toml").read_text("utf-8"))
    headings = page.locator("#result-2 table").first.locator("th").all_text_contents()
    assert headings[1:3] == ["large-displacement", "deflection"]
