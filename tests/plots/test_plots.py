"""Plots from Python and from the command line."""

import os
from xml.etree import ElementTree

import matplotlib
import numpy as np
import pytest
from matplotlib.figure import Figure
from support import EXAMPLES, assert_close, beam, command

import spanwright as sw
from spanwright.analyses.curves import coarse, fine
from spanwright.core.sketch import Marker, Sketch, Stroke
from spanwright.results.base import Result
from spanwright.results.tables import Column, Table

GIRDER = EXAMPLES / "three-span.toml"
STRUT = '[structure]\ntype = "beam"\nspans = [10]\nEI = 1\naxial_force = -0.05\n'


@pytest.fixture
def ax():
    return Figure().subplots()


def test_a_diagram_covers_the_bridge_and_holds_the_exact_peak(ax):
    solution = beam([10]).solve([sw.Linear(values=(0, 6))], at=[5])
    assert solution.plot(ax=ax) is ax
    x, M = ax.lines[0].get_data()
    assert_close(M, 10 * x - x**3 / 10, 1e-13)
    assert (x[0], x[-1]) == (0, 10) and M.max() == pytest.approx(600 / 9 / 3**0.5, rel=1e-12)
    assert (ax.get_xlabel(), ax.get_ylabel()) == ("x [m]", "M [kN m]")


def test_an_influence_line_jumps_upright_at_its_section(ax):
    x, V = beam([10]).influence("V", [3.3], load_at=[1]).plot(ax=ax).lines[0].get_data()
    assert_close(V, (x > 3.3) - x / 10, 1e-13)
    assert np.diff(x)[np.argmax(np.diff(V))] < 1e-7
    assert (ax.get_xlabel(), ax.get_ylabel()) == ("load at [m]", "V [-]")


def test_an_envelope_is_a_band_and_reactions_are_stems(ax):
    envelope = beam([10]).envelope(sw.Traffic(axles=[8]))
    (x, most), (_, least) = (line.get_data() for line in envelope.plot("V", ax=ax).lines[:2])
    assert_close(most, 8 - 0.8 * x, 1e-13)
    assert_close(least, -0.8 * x, 1e-13)
    assert_close(envelope.plot("R", ax=Figure().subplots()).lines[0].get_xydata(), [[0, 8], [10, 8]], 1e-13)


def test_results_share_axes_and_w_points_down(ax):
    model = sw.load(GIRDER)
    model.solve("dead").plot("w", ax=ax)
    model.solve("settlement").plot("w", ax=ax, lw=3, label="sunk")
    (first, second), labels = ax.get_legend_handles_labels()
    assert labels == ["Case dead", "sunk"] and ax.yaxis_inverted()
    assert first.get_color() != second.get_color() and second.get_linewidth() == 3


def test_without_axes_it_makes_a_figure():
    matplotlib.use("agg")
    from matplotlib import pyplot

    ax = beam([10], axial_force=-0.05).stability().plot()
    x, mode = ax.lines[0].get_data()
    assert_close(mode, np.sin(np.pi * x / 10), 1e-8)
    assert ax.figure is pyplot.gcf() and "1.9739" in ax.get_title()
    pyplot.close(ax.figure)


def test_rounding_noise_is_not_drawn(ax):
    sunk = beam([7.3, 11.9], 3e5, foundation=770, supports=["free"] * 3).solve([sw.Uniform(value=13.7)])
    assert sunk.M.any() and not sunk.plot("M", ax=ax).lines[0].get_ydata().any()


def test_any_result_with_tables_can_be_drawn(ax):
    class Own(Result):
        def tables(self):
            return [Table("Own", [Column("t", [2, 1], "s"), Column("a at 1", [4, 3], "m^2"), Column("b", [0, 1])])]

    assert Own().plot(ax=ax).lines[0].get_xydata().tolist() == [[1, 3], [2, 4]]
    assert (ax.get_xlabel(), ax.get_ylabel()) == ("t [s]", "a [m²]")
    with pytest.raises(sw.InputError, match="unknown effect 'Q'; choose from a, b"):
        Own().plot("Q", ax=ax)


def test_a_clamp_stands_square_to_its_member():
    for end, axis in (((10, 0), 0), ((0, 10), 1)):
        sketch = Sketch(
            [Stroke("girder", [(-30, 20), (30, 20)]), Stroke("pier", [(0, 0), end])], [Marker("fixed", 0, 0)]
        )
        wall, *hatching = (np.array(s.points)[:, axis] for s in sketch.outlines() if s.kind == "ground")
        assert not wall.any() and np.max(hatching) == 0 > np.min(hatching)


@pytest.mark.parametrize(
    ("arguments", "name", "start"),
    [
        (["solve", "--case", "dead"], "a.PNG", b"\x89PNG"),
        (["influence", "--effect", "R"], "a.pdf", b"%PDF"),
        (["envelope", "--traffic", "truck", "--effects", "R"], "a.svg", b"<?xml"),
    ],
)
def test_a_plot_is_written_beside_the_usual_output(capsys, tmp_path, arguments, name, start):
    assert command(capsys, *arguments, GIRDER, "--plot", tmp_path / name) == command(capsys, *arguments, GIRDER)
    assert list(tmp_path.iterdir()) == [tmp_path / name] and (tmp_path / name).read_bytes().startswith(start)


def test_a_title_stays_text_in_a_plot(capsys, tmp_path):
    (tmp_path / "m.toml").write_text('title = "$\\\\oops{$ <b>&amp; 橋\\u0007"\n' + STRUT, encoding="utf-8")
    assert command(capsys, "stability", tmp_path / "m.toml", "--plot", tmp_path / "m.svg")[::2] == (0, "")
    texts = set(ElementTree.parse(tmp_path / "m.svg").getroot().itertext())
    assert {"$\\oops{$ <b>&amp; 橋\\x07", "mode [-]", "x [m]"} <= texts


@pytest.mark.parametrize(("name", "cause"), [("a.jpg", "must end in .png"), ("no/a.svg", "cannot be written")])
def test_a_plot_that_cannot_be_written_is_refused(capsys, tmp_path, name, cause):
    status, out, err = command(capsys, "solve", GIRDER, "--case", "dead", "--plot", tmp_path / name)
    assert (status, out, list(tmp_path.iterdir())) == (2, "", []) and cause in err


@pytest.mark.parametrize("link", [None, os.link, os.symlink])
@pytest.mark.parametrize("target", ["model.svg", "theory.svg"])
@pytest.mark.parametrize(("action", "option"), [("run", "--report"), ("stability", "--plot")])
def test_no_output_replaces_an_input(capsys, tmp_path, link, target, action, option):
    model, theory, output = tmp_path / "model.svg", tmp_path / "theory.svg", tmp_path / target
    model.write_text(STRUT)
    theory.write_text("# mine")
    if link:
        link(output, output := tmp_path / "link.svg")
    status, out, err = command(capsys, action, model, "--theory", theory, option, output)
    assert (status, out) == (2, "") and "is also the input" in err
    assert (model.read_text(), theory.read_text()) == (STRUT, "# mine")


def test_patches_are_drawn_through_their_sections(ax):
    patches = beam([10]).solve_patches(2, [0, 5], 10, at=[5, 0])
    assert_close([line.get_ydata() for line in patches.plot(ax=ax).lines[:2]], [[0, 25], [0, 12.5]], 1e-13)
    with pytest.raises(sw.InputError, match="no curve to draw"):
        beam([10]).solve_patches(2, 0, 10, effects="R").plot(ax=ax)


def test_a_pipe_is_not_replaced(capsys, tmp_path):
    os.mkfifo(pipe := tmp_path / "pipe.svg")
    status, _, err = command(capsys, "influence", GIRDER, "--plot", pipe)
    assert status == 2 and "a pipe" in err and pipe.is_fifo()


@pytest.mark.filterwarnings("ignore:.*check the unit")
def test_a_history_and_a_stream_can_be_drawn(ax, tmp_path):
    x, M = beam([10]).history(sw.Traffic(axles=[8]), "M", [5], np.arange(11)).plot(ax=ax).lines[0].get_data()
    assert_close(M, 4 * np.minimum(x, 10 - x), 1e-13)
    assert (ax.get_xlabel(), ax.get_ylabel()) == ("front at [m]", "M [kN m]")
    (tmp_path / "vehicles.csv").write_text("axle1\n8\n4\n4\n")
    spectrum = beam([10]).stream(tmp_path / "vehicles.csv", "M", [5]).plot(ax=Figure().subplots())
    assert spectrum.lines[0].get_xydata().tolist() == [[20, 1], [10, 3]]


@pytest.mark.parametrize("spans", [[0.1], [33.3, 41.7, 0.3], [7.1] * 50, [1.3] * 300])
def test_the_fine_positions_hold_the_coarse_ones_and_the_joints_exactly(spans):
    joints = np.cumsum([0, *spans]).tolist()
    assert set(joints) < set(coarse(joints)) <= set(fine(joints)) and len(fine(joints)) > 200


@pytest.mark.parametrize("girder", ["girder1", "girder3"])
def test_the_jump_of_a_line_is_upright_on_every_girder_of_a_skew_deck(girder, ax):
    keys = sw.load(EXAMPLES / "deck.toml").structure.to_dict() | {"skew": 0.5}
    model = sw.Model(structure=keys)
    y = model.structure.described().width.knots[int(girder[-1]) - 1]
    x, ordinates = model.influence("V", 7.3, member=girder, offset=y).plot(ax=ax).lines[0].get_data()
    jump = np.diff(ordinates).argmax()
    assert x[jump + 1] - x[jump] < 1e-6 and ordinates[jump + 1] - ordinates[jump] == pytest.approx(1, abs=1e-5)
