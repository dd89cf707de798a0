"""Model files as people save and type them."""

import re

import numpy as np
import pint
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import EXAMPLES

import spanwright as sw
from spanwright.inputs.measures import size_of
from spanwright.inputs.quantities import Quantity
from spanwright.units import Dimension

BEAM = '[structure]\ntype = "beam"\nspans = [10, 10]\nEI = 1\n'
FOOT, KIP = 0.3048, 4.4482216152605
REGISTRY = pint.UnitRegistry()


@pytest.fixture
def read(tmp_path):
    def read(text, encoding="utf-8"):
        (tmp_path / "m.toml").write_bytes(text.encode(encoding))
        return sw.load(tmp_path / "m.toml")

    return read


def complaint(read, text):
    with pytest.raises(sw.InputError) as caught:
        read(text)
    assert caught.value.file.endswith("m.toml")
    return f"{caught.value.key}: {caught.value.cause}"


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"])
def test_encodings_and_line_ends(read, encoding, newline):
    model = read(f'title = "Brücke für 5 €"\n{BEAM}'.replace("\n", newline), encoding)
    assert (model.title, model.structure.spans) == ("Brücke für 5 €", (10, 10))


@pytest.mark.parametrize("change", [str.upper, str.lower, str.title])
@pytest.mark.parametrize("path", sorted(EXAMPLES.glob("*.toml")), ids=lambda path: path.stem)
def test_letter_case_does_not_matter(read, path, change):
    text = re.sub(r"(?i)\b(true|false|inf)\b", lambda word: word[0].lower(), change(path.read_text(encoding="utf-8")))
    assert str(read(text).to_dict()).lower() == str(sw.load(path).to_dict()).lower()


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (BEAM.replace("EI = 1", "EI = 1,5"), "line 4: 'EI = 1,5': write decimals with a point"),
        (BEAM.replace("EI = 1", "EI = [1,05]"), "write decimals with a point"),
        (BEAM + "steps = [{ from = 1,5, to = 3, EI = 2 }]", "write decimals with a point"),
        (BEAM + "steps = [{ from = 1, to = 3, EI = 2,25 }]", "write decimals with a point"),
        (BEAM.replace("EI = 1", 'EI = "1,500 kNm2"'), "structure.EI: '1,500 kNm2' is ambiguous"),
        (BEAM.replace("EI = 1", 'EI = "1 500 kNm2"'), "is ambiguous"),
        (BEAM.replace("EI = 1", "EI = 1 500"), "without leading zeros or separators"),
        (BEAM.replace("EI = 1", "EI = .5"), "a digit on each side"),
        (BEAM.replace("EI = 1", "EI = 2.1*10^7"), "cannot be a formula"),
        (BEAM.replace("[10, 10]", "10, 10"), "put them in [brackets]"),
        (BEAM.replace("[10, 10]", "[10; 10]"), "by commas"),
        (BEAM.replace("[10, 10]", "[100 ft]"), 'in quotes, as in "100 ft"'),
        (BEAM.replace('"beam"', "beam"), "line 2: 'type = beam': put text in quotes"),
        (BEAM.replace('"beam"', "“beam”"), "straight quotes"),
        (BEAM + "x = True", "in lower case"),
        (BEAM + "EI = 2\n", "line 5: 'EI = 2': this key or table is given twice"),
        (BEAM + "ei = 2\n", "structure.ei: is given twice, as 'EI' and as 'ei'"),
        (BEAM + "hinges = [1,", "line 5: 'hinges = [1,': is not valid TOML"),
        (BEAM + '[case]\nname = "a"', "case: must be a list of tables: head each with [[case]]"),
        (BEAM.upper().replace("EI = 1", "Ei = [1, 2, 3]"), "STRUCTURE.Ei: has 3 values"),
        (BEAM.upper().replace("10]", "-1]"), "STRUCTURE.SPANS[1]: must be positive, not -1"),
        (BEAM + "Suports = []", "structure.Suports: unknown key 'Suports'; did you mean 'supports'?"),
        (BEAM + 'supports = ["pin", "fixd", "pin"]', "not 'fixd'; did you mean 'fixed'?"),
        (BEAM + '[[Case]]\nLoads = [{ Type = "Point", Value = 1, At = 30 }]', "Case[0].Loads[0].At: 30 is off"),
        (BEAM + '[[case]]\nloads = [{ type = "linear", values = [1] }]', "loads[0].values: has too few values"),
        (BEAM + "[[case]]\nloads = [3]", "case[0].loads[0]: must be a table with a `type`, not 3"),
        ("", "structure: is required"),
        ("format = 2\nnew = 1\n[structure]\nsyntax ?", "format: this file is in format 2, but"),
        ("format = 0\n" + BEAM, "format: must be 1, not 0"),
    ],
)
def test_slips_are_explained(read, text, message):
    assert message in complaint(read, text)


def test_a_comma_in_a_list_parts_two_spans(read):
    assert read("format = 1\n" + BEAM.replace("10, 10", "30,5")).structure.spans == (30, 5)


@pytest.mark.parametrize(
    ("key", "text", "expected"),
    [
        ("EI", "2.5", 2.5),
        *(("EI", f"2 {unit}", 2) for unit in ("kNm2", "kN m^2", "kN*m**2", "kN·m²", "KNM2", "kN.m2", "kN-m2")),
        ("EI", "2e9 Nmm2", 2),
        ("EI", "2 MNm2", 2000),
        *(("EI", f"{number} kNm²", 1e4) for number in ("10⁴", "10^4", "10**4", "1·10⁴", "0.1 x 10^5", "100*10²")),
        ("EI", "2.5\N{MULTIPLICATION SIGN}10⁻³ MNm²", 2.5),
        ("EI", "10¹⁰ N·mm²", 10),
        ("EI", "10⁵", 1e5),
        ("axial_force", "-10³ kN", -1000),
        ("EI", "2 tm2", 19.6133),
        ("EI", "2000 kg m2", 19.6133),
        *(("EI", f"3 {unit}", 3 * KIP * FOOT**2) for unit in ("k-ft2", "K-FT²", "kft2", "ft^2-kips", "kip feet^2")),
        *(("axial_force", f"3 {unit}", 3 * KIP) for unit in ("k", "K", "kips.", "klb")),
        *(("axial_force", text, 9.80665) for text in ("1000 kg", "1 tonne", "1 Tonnes", "1 Mg", "1e6 grams")),
        ("axial_force", "1000 pounds", KIP),
        ("axial_force", "1 Mlbf", 1000 * KIP),
        ("foundation", "2 k/ft/ft", 2 * KIP / FOOT**2),
        *(("foundation", f"29 {unit}", 29e3 * 144 * KIP / FOOT**2) for unit in ("Mpsi", "MPSI", "mpsi", "Msi")),
        ("foundation", "2 mbar", 0.2),
        ("foundation", "2 Mbar", 2e8),
        ("EI", "144 kip-in^2", KIP * FOOT**2),
        ("axial_force", "-1 tf", -9.80665),
        ("axial_force", "3kips", 3 * KIP),
        ("axial_force", "1000 LB", KIP),
        ("axial_force", "2 Kilonewtons", 2),
        ("foundation", "3 kN/m2", 3),
        ("foundation", "3 kN/m/m", 3),
        ("foundation", "3 kN/(m m)", 3),
        ("foundation", "3 kN m^-2", 3),
        ("foundation", "3 mpa", 3000),
        ("foundation", "1 ksf", KIP / FOOT**2),
        ("hinges", "10 FT", 10 * FOOT),
        ("hinges", "10 Feet", 10 * FOOT),
        ("hinges", "120 in", 10 * FOOT),
        ("hinges", "500 Mm", 0.5),
    ],
)
def test_quantities_are_converted(key, text, expected):
    model = sw.Model(structure={"type": "beam", "spans": [10, 10], "EI": 1} | {key: [text]})
    assert getattr(model.structure, key) == pytest.approx([expected], rel=1e-14)


@pytest.mark.parametrize(
    ("text", "kelvins"),
    [("9 K", 9), ("9 k", 9), ("9 deg C", 9), ("9 ° C", 9), ("9 ℃", 9), ("9 degrees F", 5), ("9°F", 5), ("9 kelvin", 9)],
)
def test_a_temperature_is_no_kip_and_no_angle(read, text, kelvins):
    load = f'{{ type = "gradient", value = "{text}", depth = 1, expansion = "10⁻⁵ /K" }}'
    (gradient,) = read(f"{BEAM}[[case]]\nloads = [{load}]").cases[0].loads
    assert (gradient.value, gradient.expansion) == pytest.approx((kelvins, 1e-5), rel=1e-14)


@pytest.mark.parametrize(
    ("word", "in_pint"),
    [
        *((word, word) for word in ("daN", "MN", "GN", "kgf", "tf", "lbf", "kip", "klbf", "dm", "km", "inch", "yd")),
        *((word, word) for word in ("kPa", "MPa", "GPa", "psi", "ksi", "kpsi", "Mpsi", "feet", "millimetres")),
        *((word, f"{word} * standard_gravity") for word in ("kg", "t", "lb", "tonnes", "pounds", "klb")),
        *zip(("plf", "klf", "psf", "ksf"), ("lbf/ft", "kip/ft", "lbf/ft**2", "kip/ft**2"), strict=True),
    ],
)
def test_the_listed_units_are_pints(word, in_pint):
    one = REGISTRY(f"1 * {in_pint}").to_base_units()
    force = one.dimensionality["[mass]"]
    quantity = Quantity(Dimension(force, one.dimensionality["[length]"] - force))
    assert size_of(word, quantity, sw.Units(force="N")) == pytest.approx(one.magnitude, rel=1e-14)


@given(st.integers(1, 999), st.integers(-30, 30))
def test_a_raised_power_is_an_exponent(digits, power):
    raised = str(power).translate(str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹"))
    assert sw.Point(value=f"{digits}·10{raised}", at=0).value == float(f"{digits}e{power}")


def test_the_models_units_take_the_same_names(read):
    assert read('units = { force = "Kips", length = "feet" }\n' + BEAM).units == sw.Units(force="kip", length="ft")
    assert sw.Units(force="tonnes").force == "tf"
    assert "units.force: must be" in complaint(read, 'units = { force = "feet" }\n' + BEAM)


def test_quantities_go_to_the_models_units_wherever_those_stand(read):
    model = read(
        BEAM.replace("[10, 10]", '["30.48 m"]')
        + """
        supports = ["pin", { rotational_spring = "1 kNm/rad" }]
        [[case]]
        loads = [
          { type = "polynomial", coefficients = ["1 kN/m", "1 kN/m2", 7] },
          { type = "gradient", value = "18 degF", depth = "6 in", expansion = "5e-6 / °F" },
          { type = "kink", value = "180 deg", at = "1 yd" },
        ]
        [[traffic]]
        axles = ["1 kN", 2]
        spacings = [["12 in", inf]]
        impact = "33 %"
        [Units]
        Force = "KIP"
        Length = "Ft"
        """
    )
    (polynomial, sun, kink), (truck,) = model.cases[0].loads, model.traffic
    assert model.structure.spans == pytest.approx([100])
    assert model.structure.supports[1].rotational_spring == pytest.approx(1 / KIP / FOOT)
    assert polynomial.coefficients == pytest.approx([FOOT / KIP, FOOT**2 / KIP, 7])
    assert (sun.value, sun.depth, sun.expansion, kink.value, kink.at) == pytest.approx([10, 0.5, 9e-6, np.pi, 3])
    assert (*truck.axles, *truck.spacings[0], truck.impact) == pytest.approx([1 / KIP, 2, 1, np.inf, 0.33])


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("5 kN", "structure.EI: has the wrong dimension: it is in kN, but must be in kN m^2 or the like"),
        ("5 k m", "wrong dimension"),
        ("5 kton m2", "'kton' is ambiguous"),
        ("5 MLBF m2", "'MLBF' is ambiguous; write Mlbf or mlbf"),
        ("2³ kNm2", "is a formula"),
        ("1e3² kNm2", "is a formula"),
        ("110³ kNm2", "is a formula"),
        ("2*3 kNm2", "is a formula"),
        ("5 kN m2-0 in", "cannot read the unit"),
        ("5 kN ft-0 in2", "cannot read the unit"),
        ("5 kN m²²", "cannot read the unit"),
        ("5 kN m2 s", "unknown unit 's'"),
        ("5 ton m2", "'ton' is ambiguous"),
        ("5 kN m3/m m", "is ambiguous"),
        ("5 kipp ft2", "unknown unit 'kipp'; did you mean 'kip'?"),
        ("5 celsius", "unknown unit"),
        ("5 decibel", "unknown unit"),
        ("9 m**9**9**9", "cannot read the unit"),
        ("5 kN/", "cannot read the unit"),
        ("1e999 kNm2", "must be a finite number"),
        ("-5 kNm2", "must be positive, not '-5 kNm2'"),
        ("stiff", "must be a number"),
    ],
)
def test_bad_quantities_are_refused(read, text, message):
    assert message in complaint(read, BEAM.replace("EI = 1", f'EI = "{text}"'))


def test_a_part_built_by_itself_does_not_guess_the_units():
    with pytest.raises(sw.InputError, match=r"spans\[0\]: '100 ft' needs the model's units"):
        sw.Beam(spans=["100 ft"], EI=1)


def test_python_keys_are_named_as_typed():
    with pytest.raises(sw.InputError, match=r"^end: must not be less"):
        sw.Uniform(value=1, start=2, end=1)
    with pytest.raises(sw.InputError, match=r"^spans\[1\]: must be a finite number"):
        sw.Beam(spans=np.array([1, np.nan], np.float32), EI=1)


def test_names_in_a_request_take_any_letter_case():
    model = sw.load(EXAMPLES / "stiffened-arch.toml")
    assert (
        model.envelope("TRUCK", [9], effects="m", member="Arch").M.max
        == model.envelope("truck", [9], member="arch").M.max
    )
    assert model.influence("THRUST", [9], [30]).effect == "thrust"
