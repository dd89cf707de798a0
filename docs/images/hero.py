"""Makes hero.png: the report's movable section on a suspension bridge. Run: python docs/images/hero.py"""

import io
import shutil
from pathlib import Path

from PIL import Image
from playwright.sync_api import sync_playwright

import spanwright as sw
from spanwright.report import page
from spanwright.run import Run

QUIET = ["background-networking", "component-update", "sync", "quic"]

bridge = sw.Suspension(
    spans=[75, 225, 75], sags=[2.8, 25, 2.8], EI=3e7, continuous=True, cable_tension=25_000, cable_flexibility=3e-5
)
convoy = sw.Traffic(name="a convoy and lane load", axles=[150, 300, 300, 300], spacings=[11, 11, 11], lane=20)
model = sw.Model(structure=bridge, traffic=[convoy])
with sync_playwright() as playwright:
    flags = ["--no-first-run", *(f"--disable-{feature}" for feature in QUIET)]
    browser = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=flags)
    tab = browser.new_page(viewport={"width": 940, "height": 1400}, device_scale_factor=1.7)
    tab.set_content(page(Run(model)))
    tab.add_style_tag(content="#explorer figure { padding: 8px 16px } #loads { display: none }")
    tab.evaluate("moveTo(131)")
    shot = tab.locator("#explorer figure").screenshot()
picture = Image.open(io.BytesIO(shot)).convert("RGB").quantize(128, Image.Quantize.MAXCOVERAGE)
picture.save(Path(__file__).with_suffix(".png"), optimize=True)
