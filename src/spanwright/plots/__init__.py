"""A whole figure: the bridge, its loads, and a result's diagrams below them.

`stack` lays it out. That needs no Matplotlib, and the report draws it itself. `figure` draws it into a file, by `axes`.
"""
