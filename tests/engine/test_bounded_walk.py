"""An envelope skips what its bounds rule out. A history sums every series everywhere, and must find the same."""

import numpy as np
from hypothesis import given
from hypothesis import strategies as st
from support import assert_close

import spanwright as sw

lengths = st.floats(5, 60)


@st.composite
def wavy_beams(draw):
    spans = draw(st.lists(lengths, min_size=1, max_size=3))
    start, end = sorted(draw(st.lists(st.integers(0, 20), min_size=2, max_size=2, unique=True)))
    depths = draw(st.lists(st.floats(1, 2.5), min_size=2, max_size=3))
    taper = {
        "from": start * sum(spans) / 20,
        "to": end * sum(spans) / 20,
        "EI": [1e6 * d**3 for d in depths],
        "power": 3,
    }
    return sw.Beam(
        spans=spans,
        EI=1e6,
        tapers=draw(st.sampled_from([[taper], [taper], []])),
        axial_force=draw(st.sampled_from([0, 0, 1e3, 1e6])),
        foundation=draw(st.sampled_from([0, 0, 5, 4e3])),
    )


@given(
    wavy_beams(),
    st.lists(st.tuples(st.floats(10, 200), st.floats(0.5, 15)), min_size=1, max_size=6),
    st.sampled_from(["M", "V", "w", "slope"]),
    st.sampled_from(["forward", "backward"]),
)
def test_an_envelope_has_the_extremes_of_the_whole_history(beam, axles, effect, direction):
    loads, spacings = zip(*axles, strict=True)
    traffic = sw.Traffic(axles=loads, spacings=spacings[1:], direction=direction)
    model, at = sw.Model(structure=beam), sum(beam.spans) * np.array([0.071, 0.313, 0.5071, 0.887])
    envelope = getattr(model.envelope(traffic, at, effects=effect), effect)
    histories = [model.history(traffic, effect, x).values for x in at]
    expected = [[max(h.max(), 0) for h in histories], [min(h.min(), 0) for h in histories]]
    assert_close([envelope.max, envelope.min], expected, 1e-10)  # a history stops 1e-13 of the length short of a break
