"""Plane frames that several test modules share."""

from hypothesis import strategies as st

import spanwright as sw


def frame(nodes, members, supports, **keys):
    """`members` are by name. The first is the deck, unless `keys` say otherwise."""
    listed = [{"name": name, **member} for name, member in members.items()]
    keys = {"deck": next(iter(members))} | keys
    return sw.Model(structure=sw.PlaneFrame(nodes=nodes, members=listed, supports=supports, **keys))


def warren(panels, **keys):
    """Panels of 4, a height of 3, and a support at each tenth node."""
    nodes = {f"L{i}": [4.0 * i, 0.0] for i in range(panels + 1)} | {f"U{i}": [4.0 * i + 2, 3.0] for i in range(panels)}
    members = {
        "bottom": {"nodes": [f"L{i}" for i in range(panels + 1)], "EA": 4e6},
        "top": {"nodes": [f"U{i}" for i in range(panels)], "EA": 5e6},
        "web": {"nodes": [f"{'LU'[i % 2]}{i // 2}" for i in range(2 * panels + 1)], "EA": 2e6},
    }
    supports = {f"L{i}": "roller" for i in (*range(10, panels, 10), panels)}
    return frame(nodes, members, supports | {"L0": "pin"}, **keys)


@st.composite
def frames(draw, theory="linear"):
    """The keys of a stable frame: a deck on legs, with or without a truss above it."""
    count, some = draw(st.integers(2, 4)), st.sampled_from
    xs = [0.0]
    for _ in range(count):
        xs.append(xs[-1] + draw(some([6.0, 8.5, 12.0])))
    nodes = {f"D{i}": [x, draw(some([0.0, 0.0, 0.75, -1.25]))] for i, x in enumerate(xs)}

    def beam(name, chain):
        given = {"EI": draw(some([6e4, 3e5])), "EA": draw(some([2e6, 9e7])), "GA": draw(some([None, 4e5]))}
        return {"name": name, "nodes": chain} | {key: value for key, value in given.items() if value}

    members, supports = [beam("deck", list(nodes))], {}
    for i, x in enumerate(xs):
        if i in (0, count) or draw(st.booleans()):
            nodes[f"F{i}"] = [x + draw(some([0.0, 0.0, 1.5, -2.0])), draw(some([-5.0, -8.0]))]
            members.append(beam(f"leg{i}", [f"F{i}", f"D{i}"]))
            supports[f"F{i}"] = draw(some([{"type": "fixed"}, {"type": "pin", "rotational_spring": 2e5}]))
            if i:
                supports[f"F{i}"] = draw(some([supports[f"F{i}"], {"type": "pin", "spring": 5e4}]))
                if draw(st.booleans()):
                    members[-1]["releases"] = [{"node": f"D{i}", "type": "moment"}]
    if draw(st.booleans()):
        nodes["T"] = [xs[1] + 1.0, 6.0]
        members += [{"name": f"bar{i}", "nodes": ["T", f"D{i}"], "EA": draw(some([3e5, 1e9]))} for i in range(3)]
    keys = {"nodes": nodes, "members": members, "supports": supports}
    return {"type": "plane-frame", "theory": theory, "deck": "deck"} | keys
