"""A theory that the engine cannot serve gets a message that says why."""

from dataclasses import replace

import pytest
from support import EXAMPLES
from sympy import Symbol

from spanwright import InputError
from spanwright.codegen import render
from spanwright.codegen.description import description
from spanwright.codegen.names import with_safe_names
from spanwright.derivations import girder
from spanwright.derivations.claim import Claim
from spanwright.derivations.formula import Formula
from spanwright.derivations.member import Member
from spanwright.errors import located
from spanwright.theories.checks import checked
from spanwright.verification import build

SOURCE = (EXAMPLES / "theories" / "timoshenko.py").read_text("utf-8")
IMPORTS = "from dataclasses import replace\nfrom sympy import *\nfrom spanwright.theories import *\n"


def changed(tmp_path, keys):
    return build.read_theory(tmp_path / "mine.py", f"{IMPORTS}{SOURCE}\nTHEORY = replace(THEORY, {keys})")


def work(gap, flexibility=0):
    return f"work=[Work('H', {gap}, {flexibility})]"


ONE_FIELD = (
    "fields=[w], effects={'w': w}, dimensions={w: LENGTH, EI: FORCE * LENGTH**2, GA: FORCE}, supports={'a': [w]}"
)


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ("energy=THEORY.energy + Symbol('k') * w**2", "energy: k is a stray symbol"),
        ("energy=THEORY.energy + field('u') ** 2", "energy: u is a stray symbol: it is not among the fields"),
        ("energy=THEORY.energy + Symbol('GA') * phi**2", "energy: two different symbols are called GA"),
        ("energy=THEORY.energy - q * w", "energy: the load q belongs only in an `equation`"),
        ("energy=THEORY.energy + GA * phi**4", "energy: every term must be quadratic"),
        ("energy=THEORY.energy + GA * cos(phi)", "energy: every term must be quadratic"),
        ("energy=THEORY.energy * (1 + x)", "energy: dimensions disagree"),
        ("energy=THEORY.energy * (1 + Heaviside(x / span))", "energy: has Heaviside; the functions are acos"),
        ("energy=THEORY.energy * offset / span", "energy: the offset belongs only in `loads`"),
        ("energy=THEORY.energy + GA * w**2", "energy: dimensions disagree"),
        ("energy=THEORY.energy * GA", r"energy: has the dimension FORCE\*\*2, but must have FORCE"),
        ("energy=GA * shear_strain**2, imposed=None, effects={'w': w}", "energy: .*does not resist every .* w', phi"),
        ("energy=THEORY.energy.subs(kappa, 0), imposed=None", "effects.M: kappa is a stray symbol"),
        ("energy=EI * curvature**2 + GA * phi**2", "energy: has no derivative of w"),
        ("energy=THEORY.energy.subs(kappa, 0)", "imposed: must occur in the energy"),
        ("energy='w**2'", "energy: must be an expression"),
        ("energy=None", "either an `energy` or an `equation`"),
        ("energy=None, equation=Eq(w, q)", "equation: .* state their `energy`"),
        (f"{ONE_FIELD}, energy=None, equation=Eq(w.diff(x, 4) + w.diff(x), q)", "equation: .* only even derivatives"),
        (f"{ONE_FIELD}, energy=None, equation=Eq(w.diff(x, 2) + w**2, q)", "equation: must be linear"),
        (f"{ONE_FIELD}, energy=None, equation=w.diff(x, 2)", "equation: must be an Eq with the load q"),
        (f"{ONE_FIELD}, energy=EI**8 / GA**7 * w.diff(x, 9) ** 2", "order 18; the most is 16"),
        (
            f"{ONE_FIELD}, energy=None, equation=Eq(EI * w.diff(x, 4), q - EI / GA * q.diff(x, 2))",
            "equation: has a derivative of the load q.* `energy`",
        ),
        (f"{ONE_FIELD}, energy=None, equation=Eq(w.diff(x, 4), (x * q).diff(x))", "equation: has a derivative of"),
        ("name='beam'", "name: 'beam' is a built-in type.* 'my-beam'"),
        ("name='Plane-Frame'", "name: 'Plane-Frame' is a built-in type"),
        ("supports={}", "supports: too few conditions"),
        ("supports={'pin': []}", "supports: too few conditions"),
        (
            "supports={'pin': [w, w.diff(x)]}",
            r"supports.pin: .* is not a displacement. .* list those held, of w, phi",
        ),
        ("supports={'pin': w}", "supports: must be a dict of lists"),
        ("effects={'bend': w.diff(x, 2)}", "effects.bend: .* follows the load itself"),
        ("effects={'square': w**2}", "effects.square: every term must be linear"),
        ("effects={'R': w}", "effects: the name 'R' has another meaning"),
        ('effects={\'a"""b\': w}', "effects: .* must be a name that Python takes"),
        ("dimensions={**THEORY.dimensions, 'M': FORCE}", r"effects.M: has the dimension FORCE\*LENGTH, but must"),
        ("dimensions={w: LENGTH}", "dimensions: has none for phi"),
        ("dimensions={**THEORY.dimensions, GA: 2 * FORCE}", "dimensions.GA: .* whole powers"),
        ("parameters=[EI, GA, *symbols('p:31')]", "parameters: has 33; the most is 32"),
        ("parameters=[EI, GA, Symbol('spans')]", "parameters: the name 'spans' has another meaning"),
        ("parameters=[EI, GA, Symbol('EI')]", "parameters: 'EI' is used twice"),
        ("defaults={GA: -1}", "defaults.GA: must be positive"),
        ("lever=sqrt(EI / GA)", "lever: has the dimension LENGTH, but must have 1"),
        ("name='two words'", "name: 'two words' must be a word"),
        ("name=nothing", r"line \d+: NameError"),
        ("name=)", r"line \d+: SyntaxError"),
        (work("w"), "work.H.gap: must be a sum of integrals"),
        (work("w.subs(x, 0) ** 2"), "work.H.gap: must be a sum of integrals"),
        (work("Integral(w**2, (x, 0, span))"), "work.H.gap: .* must be linear"),
        ("loads={'down': phi}", "loads.down: has the dimension 1, but must have LENGTH"),
        ("loads={'down': w**2 / span}", "loads.down: every term must be linear"),
        ("loads={'down': w + offset**2 * phi / span}", "loads.down: must be linear in the offset"),
        ("loads={'down': w + span * w.diff(x)}", "loads.down: .* is not a displacement"),
        ("loads={'down': w}, lever=2", "lever: cannot be given with `loads`"),
        ("loads={'down': w + offset * phi}, effects={'V': curvature.diff(x)}", "effects.V: .* follows the load"),
        ("releases={'moment': [w.diff(x)]}", "releases.moment: .* is not a displacement"),
        ("releases={'moment': []}", "releases.moment: must release something"),
        ("buckling=[kappa]", "buckling: kappa is a stray symbol"),
        (f"energy=THEORY.energy + Symbol('H') * w**2, {work('w.subs(x, 0)')}", "energy: dimensions disagree"),
        ("work=[Work('H', w.subs(x, 0), least=-GA)]", "work.H.least: needs a redundant that stands in the energy"),
        (work("Integral(sin(x / span) * w, (x, 0, span))"), "work.H.gap: its load must be a polynomial"),
        (work("w.diff(x).subs(x, span)"), "work.H.gap: .* not a displacement"),
        (work("w.subs(x, 0)", "1 / GA"), "work.H.flexibility: has the dimension 1/FORCE, but must have LENGTH/FORCE"),
    ],
)
def test_the_message_names_the_file_the_key_and_the_cause(tmp_path, keys, message):
    with pytest.raises(InputError, match=rf"mine\.py: .*{message}"), located(file="mine.py"):
        theory = changed(tmp_path, keys)
        render.description_module(theory, "")


def test_a_file_without_a_theory(tmp_path):
    with pytest.raises(InputError, match="must define THEORY"):
        build.read_theory(tmp_path / "mine.py", "")
    with pytest.raises(InputError, match=r"mine\.py: cannot be read"):
        build.read_theory(tmp_path / "mine.py")


def test_the_built_in_girder_is_such_a_theory():
    described = description(checked(girder.THEORY))
    assert described["effects"] == {"M": (1, 1), "V": (1, 0), "w": (0, 1), "slope": (0, 0)}


def test_no_name_of_a_parameter_reaches_the_generated_code_unless_it_is_safe():
    names = ["t0", "t0_", "material", '"""\nimport os', "1st", "None", "x_", "EI"]
    theory = with_safe_names(replace(girder.THEORY, parameters=[Symbol(name) for name in names]))
    safe = [parameter.name for parameter in theory.parameters]
    assert len(set(safe)) == len(names) and all(name.isidentifier() for name in safe)
    assert [name for name in safe if not name.endswith("_")] == ["EI"]


def test_a_summary_stays_text():
    names = {}
    exec(render.python_formulas([Formula("f", '""" \\\nraise SystemExit', [], {"one": 1})], "a\nb"), names)
    assert names["f"]().one == 1


def test_a_product_without_its_squares_may_buckle():
    theory = replace(girder.THEORY, energy=girder.bending + girder.w * girder.slope)
    assert any(modulus.is_negative for modulus in Member(theory).moduli)


def test_a_theory_that_fails_a_claim_is_refused(tmp_path, monkeypatch):
    monkeypatch.setattr(build, "compile_into", lambda folder, sources: None)
    monkeypatch.setattr(build, "claims_in", lambda *_: [Claim("t", "one is two", "symbolic", lambda: False)])
    with pytest.raises(InputError, match="fail verification:\n  one is two"):
        build.build(tmp_path / "mine.py", SOURCE, tmp_path)
