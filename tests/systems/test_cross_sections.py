"""Named cross-sections, and stresses as effects."""

import pickle

import numpy as np
import pytest

import spanwright as sw

PORTAL = """
[structure]
type = "plane-frame"
deck = "deck"
supports = { A = "fixed", D = "pin" }
nodes = { A = [0, -3], B = [0, 0], C = [20, 0], D = [20, -4] }
members = [
  { name = "deck", nodes = ["B", "C"], cross_section = "Girder", steps = [
    { from = 8, to = 12, cross_section = "plated" },
  ] },
  { name = "left", nodes = ["A", "B"], EI = 4e5, EA = 1e7 },
  { name = "right", nodes = ["D", "C"], EI = 4e5, EA = 1e7 },
]
[[cross_section]]
name = "girder"
EI = "900 MN m^2"
EA = 2e7
A = 0.02
W = { top = -0.05, soffit = 0.04 }
[[cross_section]]
name = "plated"
EI = 1.2e6
A = 0.03
W = { top = -0.06, soffit = 0.07 }
[[traffic]]
name = "tandem"
axles = [200, 120]
spacings = [1.5]
direction = "forward"
"""


def loaded(tmp_path, old="", new=""):
    (file := tmp_path / "portal.toml").write_text(PORTAL.replace(old, new))
    return sw.load(file)


def test_a_stress_has_its_own_envelope_which_is_not_the_sum_of_two(tmp_path):
    model, x, fronts = loaded(tmp_path), [3.0, 8.0, 8.0], np.arange(0, 21.51, 0.01)
    sides, A, W = ["right", "left", "right"], np.array([[0.02], [0.02], [0.03]]), np.array([[0.04], [0.04], [0.07]])
    N, M, soffit = (model.history("tandem", e, x, side=sides, positions=fronts).values for e in ("N", "M", "soffit"))
    assert soffit == pytest.approx(N / A + M / W, abs=1e-8)
    found = model.envelope("tandem", x, side=sides)
    assert found.soffit.max == pytest.approx(soffit.max(axis=1), rel=1e-9)
    assert (found.soffit.max < 0.95 * (found.N.max / A[:, 0] + found.M.max / W[:, 0])).all()
    peak = found.peaks.soffit.max
    assert (peak.x, peak.side) in [(8.0, "left"), (12.0, "right")]
    assert peak.concurrent.soffit == pytest.approx(peak.value, rel=1e-10)


def test_a_stream_gives_stresses(tmp_path):
    model = loaded(tmp_path)
    (file := tmp_path / "one.csv").write_text("W1,W2,S1\n200,120,1.5\n")
    assert model.stream(file, "soffit", at=3).max.max() == pytest.approx(model.envelope("tandem", 3).soffit.max[0])


def test_a_tendon_presses_on_the_section_of_a_beam_that_has_no_N():
    beam = sw.Beam(spans=[20], cross_section=sw.CrossSection(name="I", EI=1e6, A=0.5, W={"top": -0.2, "soffit": 0.1}))
    tendon = sw.Case(name="P", loads=[sw.Tendon(value=2000, eccentricities=[0, 0.4, 0])])
    both = sw.Combination(name="both", terms=[{"case": "P"}, {"traffic": "axle"}])
    model = sw.Model(
        structure=beam, cases=[tendon], traffic=[sw.Traffic(name="axle", axles=[100])], combinations=[both]
    )
    assert model.solve("P", 10).top == pytest.approx(-2000 / 0.5 + 800 / 0.2)
    assert model.envelope("both", 10).soffit.max == pytest.approx(-2000 / 0.5 + (500 - 800) / 0.1)


def test_the_two_trucks_over_a_pier_count_for_the_stresses_there():
    section = sw.CrossSection(name="I", EI=1e6, A=0.5, W={"top": -0.2, "soffit": 0.1})
    found = sw.Model(structure=sw.Beam(spans=[40, 40], cross_section=section)).envelope(sw.Traffic(model="HL-93"), 40)
    assert (found.top.max, found.soffit.min) == (pytest.approx(found.M.min / -0.2), pytest.approx(found.M.min / 0.1))


def test_a_model_keeps_the_names_and_a_sweep_varies_what_they_stand_for(tmp_path):
    model = loaded(tmp_path)
    assert model.to_dict()["structure"]["members"][0]["cross_section"] == "girder"
    assert sw.Model.from_dict(model.to_dict()) == model == pickle.loads(pickle.dumps(model))
    vary = {"cross_section.girder.EI": [5e5], "cross_section.girder.W.soffit": [0.08]}
    table = sw.sweep(model, vary, at=[3], effects="soffit")
    changed = loaded(
        tmp_path,
        '"900 MN m^2"\nEA = 2e7\nA = 0.02\nW = { top = -0.05, soffit = 0.04',
        "5e5\nEA = 2e7\nA = 0.02\nW = { top = -0.05, soffit = 0.08",
    )
    assert table["tandem soffit max at 3"] == pytest.approx(changed.envelope("tandem", 3).soffit.max)


def test_a_sweep_of_a_beam_s_span_keeps_its_stresses():
    section = sw.CrossSection(name="I", EI=1e6, A=0.5, W={"soffit": 0.1})
    model = sw.Model(structure=sw.Beam(spans=[20], cross_section=section), traffic=[sw.Traffic(name="P", axles=[100])])
    spans = np.linspace(20, 30, 200)
    table = sw.sweep(model, {"structure.spans[0]": spans}, at=[10], effects="soffit")
    assert table["P soffit max at 10"] == pytest.approx(100 * 10 * (spans - 10) / spans / 0.1)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('"Girder"', '"girders"', r"members\[0\].cross_section: unknown cross-section 'girders'"),
        ('"Girder"', '"Girder", EI = 1', r"members\[0\].EI: is given by the cross-section 'girder' too"),
        ("EA = 2e7\nA", "GJ = 2e7\nA", "'girder' has `GJ`, which is no parameter here"),
        ("A = 0.02\n", "", r"cross_section\[0\].A: is required with `W`"),
        ("soffit = 0.04", "soffit = 0", "W.soffit: must not be zero"),
        ("soffit = 0.07", "bottom = 0.07", r"steps\[0\].cross_section: 'plated' has the fibres top, bottom, but"),
        ('cross_section = "plated"', "EI = 1e6", r"steps\[0\]: changes `EI`, so the stresses there are unknown"),
        ("soffit", "peaks", "the fibre 'peaks' has the name of another result"),
        ("soffit", "N", "the fibre 'N' has the name of another result"),
        ("EI = 1.2e6", "EI = [1, 2]", "must be one number"),
        ("EI = 1.2e6", 'EI = "3 m"', "plated.*EI"),
    ],
)
def test_a_cross_section_that_does_not_fit_is_refused(tmp_path, old, new, message):
    with pytest.raises(sw.InputError, match=message):
        loaded(tmp_path, old, new)


def test_stresses_are_refused_where_they_would_miss_a_force_or_the_section_s_growth():
    section = sw.CrossSection(name="I", EI=1e6, A=0.5, W={"soffit": 0.1})
    with pytest.raises(sw.InputError, match="axial_force: is no load"):
        sw.Beam(spans=[20], cross_section=section, axial_force=-10)
    with pytest.raises(sw.InputError, match='section: must be "constant"'):
        sw.Arch(spans=[20], rises=4, cross_section=section)
