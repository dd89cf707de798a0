"""What the analyses return. Each result gives its JSON by `to_dict`, its `tables`, and its `diagrams`.

They are plain data. An analysis hands in the arrays, and one callable or small object for what is computed only on
demand. That pickles without the solver's state, and so every result can be pickled.
"""
