"""The command, its document and its tools. That it can fail is shown in test_verify_mutations.py."""

import contextlib
import io
import math
import shutil
from dataclasses import replace
from xml.etree import ElementTree

import mpmath
import pytest
import sympy as sp
from hypothesis import given
from hypothesis import strategies as st
from support import EXAMPLES, ROOT, command

from spanwright import InputError
from spanwright.cli import main
from spanwright.codegen import compiler
from spanwright.derivations import girder
from spanwright.derivations.claim import Claim
from spanwright.derivations.dimensions import Dimensions
from spanwright.derivations.formula import Formula
from spanwright.derivations.proofs.zero import limit_at_zero, vanishes
from spanwright.derivations.theory import FORCE, LENGTH, field, offset, span, x
from spanwright.verification import errata, failures, outcome
from spanwright.verification.build import claims_in, compile_into, sources_of
from spanwright.verification.catalogue import Topic
from spanwright.verification.consistency.formulas import formula_claims
from spanwright.verification.consistency.integration import by_extrapolation, by_taylor
from spanwright.verification.document import document
from spanwright.verification.outcomes import Disagreement
from spanwright.verification.sampling import Reference, beside_zeros, log_grid, precisely
from spanwright.verification.typesetting import mathml

a, b = sp.symbols("a b", positive=True)


@pytest.fixture(scope="module")
def everything(tmp_path_factory):
    report, out = tmp_path_factory.mktemp("verify") / "derivations.html", io.StringIO()
    with contextlib.redirect_stdout(out):
        status = main(["verify", "--report", str(report)])
    return status, [line.split(maxsplit=3) for line in out.getvalue().splitlines()], report


@pytest.mark.long
def test_every_claim_holds_and_is_in_the_document(everything):
    status, lines, report = everything
    assert [line for line in lines if line[0] not in ("ok", "erratum")] == []
    assert status == 0
    assert {"girder", "suspension", "beyer", "hawranek", "porell", "spilker", "stuessi"} <= {line[2] for line in lines}
    assert {"shearing", "curved", "warping"} <= {line[2] for line in lines if "slice" in line[3]}
    assert {line[1] for line in lines if line[3].startswith(("Compiled", "Generated", "Table I"))} == {"numeric"}
    assert report.read_text("utf-8").count('<td class="verdict') == len(lines)

    browser_api = pytest.importorskip("playwright.sync_api")
    if not (chromium := shutil.which("chromium")):
        pytest.skip("needs Chromium")
    with browser_api.sync_playwright() as playwright:
        page, requests = playwright.chromium.launch(executable_path=chromium).new_page(), []
        page.on("request", lambda request: requests.append(request.url))
        page.goto(report.as_uri())
        assert requests == [report.as_uri()]
        assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")
        assert page.evaluate("[...document.querySelectorAll('math *')].every(e => e instanceof MathMLElement)")
        above, below = (part.bounding_box() for part in page.locator("mfrac").first.locator("> *").all())
        assert above["y"] + above["height"] <= below["y"]
        headings = page.locator("#chapter-1 h3").all_inner_texts()
    assert {"Assumptions", "Equation", "First-order system", "Solution on a long segment"} <= {*headings}
    assert headings[-2:] == ["Claims of consistency", "Claims of agreement"]


def test_the_page_of_errata_is_current():
    written = (ROOT / "docs/errata.md").read_text("utf-8")
    assert written == errata.page(), "run: python -m spanwright.verification.errata > docs/errata.md"


def test_a_theory_of_ones_own(capsys, tmp_path):
    report = tmp_path / "own.html"
    status, out, _ = command(capsys, "verify", "--theory", EXAMPLES / "theories/timoshenko.py", "--report", report)
    assert status == 0
    assert {tuple(line.split()[:3]) for line in out.splitlines()} == {
        ("ok", "symbolic", "timoshenko"),
        ("ok", "numeric", "timoshenko"),
    }
    assert "1. Timoshenko" in report.read_text("utf-8")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["girdr"], "did you mean 'girder'?"),
        (["missing.py"], "missing.py"),
        (["girder", "--theory", "own.py"], "not allowed with"),
        (["--report", "no/such/folder/a.html"], "a.html: cannot be written"),
    ],
)
def test_bad_input(capsys, arguments, message):
    status, out, err = command(capsys, "verify", *arguments)
    assert (status, out) == (2, "")
    assert message in err


def test_a_check_that_raises_has_failed_and_its_text_stays_text():
    hostile = "<script>alert(1)</script>"
    symbol = sp.Symbol(hostile)
    broken = Claim(hostile, hostile, "numeric", lambda: float(hostile), symbol + field(hostile).diff(x))
    assert failures([Claim("t", "true", "numeric", lambda: True), broken]) == [broken]
    topic = Topic(hostile, hostile, formulas=[Formula(hostile, hostile, [symbol], {hostile: symbol})])
    page = document([(topic, [outcome(broken)])])
    assert "<script" not in page
    assert "could not be checked: ValueError" in page


@pytest.mark.parametrize(
    "zero",
    [
        sp.sin(a) ** 2 + sp.cos(a) ** 2 - 1,
        sp.sin(2 * a) - 2 * sp.sin(a) * sp.cos(a),
        sp.exp(a - b / 2) ** 2 * sp.exp(b) - sp.exp(2 * a),
        2 * sp.cosh(a) - sp.exp(a) - sp.exp(-a),
        sp.sqrt(1 + a**2 / b**2) ** 3 - (a**2 + b**2) * sp.sqrt(a**2 + b**2) / b**3,
        (sp.sqrt(1 + sp.sqrt(a)) + 1) * (sp.sqrt(1 + sp.sqrt(a)) - 1) - sp.sqrt(a),
        (1 + a) ** (b + 1) - (1 + a) ** b - a * (1 + a) ** b,
        (abs(1 - a / b) + 1) * (abs(b - a) / b - 1) - (1 - a / b) ** 2 + 1,
        sp.tan(a) ** 2 + 1 - 1 / sp.cos(a) ** 2,
        (sp.sqrt(a) + 1) * (sp.sqrt(a) - 1) / (a - 1) - 1,
    ],
)
def test_only_an_identity_vanishes(zero):
    assert vanishes(zero, [zero], sp.Matrix([zero]))
    assert not vanishes(zero, zero + (a - 1) / 10**40)
    assert not vanishes(zero + sp.nan)


def test_what_holds_for_one_sign_only_does_not_vanish():
    assert not vanishes(abs(a - b) - a + b)
    assert not vanishes(sp.sqrt(a**2 - 2 * a * b + b**2) - a + b)
    assert not vanishes((sp.sin(a) ** 2 + sp.cos(a) ** 2 - 1) / (2 * sp.sin(a) ** 2 + 2 * sp.cos(a) ** 2 - 2) ** 2)


@precisely
def test_only_a_theory_may_lose_digits_and_only_those_that_it_must():
    outputs, point = {"y": sp.sqrt(1 + a) - 1}, (1e-9,)
    rounded = math.sqrt(1 + 1e-9) - 1
    assert Reference([a], outputs, may_cancel=True).check(point, {"y": rounded})
    for may_cancel, got in ((False, rounded), (True, rounded + 1e-10), (True, math.nan)):
        with pytest.raises(Disagreement):
            Reference([a], outputs, may_cancel).check(point, {"y": got})


@given(st.floats(-1, 1), st.floats(0.1, 1))
@precisely
def test_the_references_solve_airys_equation_and_a_forced_wave(start, length):
    start, end = mpmath.mpf(start), mpmath.mpf(start) + length
    state = [mpmath.airyai(start, n) for n in (0, 1)]
    airy = by_extrapolation(lambda t, y: [y[1], t * y[0]], state, start, end, [1, 1])
    assert abs(airy[0] - mpmath.airyai(end)) < 1e-17
    wave = by_taylor([[(1, 1)], [(0, -1)]], [0, 0], [[0, 0], [0, 1]], end, [1, 1])  # y'' + y = x
    assert abs(wave[0] - end + mpmath.sin(end)) < 1e-17


c, t = sp.Symbol("c", positive=True), x / span
AWKWARD = {
    "haunch": (1 + c * t**2) ** 3,
    "real on part of the grid": (2 - sp.sqrt(1 - c * (2 * t - 1) ** 2)) ** 3,
    "cancels": (1 - sp.cos(c * (1 + t))) / c**2,
    "overflows": sp.cosh(c * t) * (1 + t) ** c,
    "has a kink and a pole": (1 + abs(2 * t - 1)) / (1 - c * t),
}


@pytest.mark.parametrize("factor", AWKWARD.values(), ids=AWKWARD)
def test_a_sound_theory_is_not_refused(factor, tmp_path, monkeypatch):
    monkeypatch.setattr(compiler, "FLAGS", ["-O0"])
    theory = replace(
        girder.THEORY,
        parameters=(*girder.THEORY.parameters, c),
        dimensions={**girder.THEORY.dimensions, c: 1},
        energy=girder.bending * factor + girder.tension * (1 - t) + girder.foundation,
        effects={"M": girder.M * factor, "w": girder.w},
        loads={"down": girder.w * sp.cos(t) + offset * girder.slope * sp.sin(t)},
    )
    compile_into(tmp_path, sources := sources_of(theory))
    outcomes = map(outcome, claims_in(tmp_path, theory, sources))
    assert [(each.claim.statement, each.detail) for each in outcomes if not each.holds] == []


@given(st.integers(1, 9), st.integers(1, 5))
def test_limits_of_taylor_remainders(order, rate):
    remainder = sp.exp(rate * a) - sum((rate * a) ** n / sp.factorial(n) for n in range(order))
    assert limit_at_zero(remainder / a**order, a) == rate**order / sp.factorial(order)
    with pytest.raises(ValueError, match="no finite limit"):
        limit_at_zero(remainder / a ** (order + 1), a)


@pytest.mark.parametrize(
    ("expression", "agrees"),
    [(a * x + b, True), (a + x, False), (sp.exp(a), False), (b + x + b**2, False), (sp.sin(b * x), True)],
)
def test_dimensions_are_inferred(expression, agrees):
    found = Dimensions({a: FORCE / LENGTH})
    with contextlib.nullcontext() if agrees else pytest.raises(InputError):
        assert found.alike(expression) in (FORCE, 1)


def test_a_formula_that_adds_unlike_terms_or_is_not_installed_fails():
    EI = girder.EI
    claims = formula_claims("loads", {"Generated": [Formula("new", "", (span, EI), {"y": span + EI})]})
    assert len(claims) == 2
    assert failures(claims) == claims


@precisely
def test_change_overs_are_found_and_poles_are_not():
    grid = list(log_grid([a, b], 20, 6))
    points = list(beside_zeros(b - a**2, [a, b], grid))
    assert [second for _, second in points] == pytest.approx([first**2 for first, _ in points], rel=1e-8)
    assert sorted(second > first**2 for first, second in points) == [False] * 4 + [True] * 4
    assert list(beside_zeros(1 / (b - a), [a, b], grid)) == []


@pytest.mark.parametrize(
    ("expression", "text"),
    [
        (sp.Add(a, sp.Mul(-1, b + 1, evaluate=False), evaluate=False), "a-(b+1)"),
        (-a * (a - b), "-a(a-b)"),
        (-b * sum(a**n for n in range(12)), "-b[a11+a10+a9+a8+a7+a6+a5+a4+a3+a2+a+1]"),
        (sp.Piecewise((a, a < 1), (-b, True)), "{a<1aotherwise-b"),
        (field("w").diff(x) ** 2, "(w')2"),
        (sp.Eq(sp.Symbol("alpha"), -2), "\N{GREEK SMALL LETTER ALPHA}=-2"),
    ],
)
def test_typesetting_keeps_signs_and_brackets(expression, text):
    read = "".join(ElementTree.fromstring(str(mathml(expression)).replace("<wbr>", "")).itertext())
    assert read.replace("\N{MINUS SIGN}", "-").replace("\N{PRIME}", "'") == text
