"""A load on a frame's shear release acts on the node beyond it, whichever result is asked for."""

from frames import frame
from support import assert_close

import spanwright as sw

NODES = {"A": [0, 0], "B": [10, 0], "C": [25, 0]}
DECK = {"nodes": ["A", "B", "C"], "EI": 1e6, "EA": 1e7, "releases": [{"node": "B", "type": "shear"}]}


def test_a_support_under_a_release_takes_all_of_a_load_on_it():
    model = frame(NODES, {"deck": DECK}, {"A": "fixed", "B": "roller", "C": "pin"})
    assert_close(model.influence("R", load_at=10.0).values.ravel(), [0, 1, 0], 1e-12)


def test_a_pier_under_a_release_takes_the_panel_point_on_it():
    pier = {"nodes": ["F", "B"], "EI": 1e6, "EA": 1e7}
    model = frame(NODES | {"F": [10, -12]}, {"deck": DECK, "pier": pier}, {"A": "pin", "C": "pin", "F": "fixed"})
    axle = sw.Traffic(axles=[100], panel_points=[5, 10, 15, 20])
    expected = model.solve([sw.Point(value=100.0, at=10.0)]).R[1]
    assert 99 < expected < 100
    assert_close(model.envelope(axle, effects="R").R.max[1], expected, 1e-12)
    # The second section of the pier has the position that the release has on the deck.
    assert_close(model.envelope(axle, [3.0, 10.0], effects="N", member="pier").N.min, -expected, 1e-12)
