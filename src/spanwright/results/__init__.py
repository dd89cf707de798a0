"""What the analyses return. Each result gives its JSON by `to_dict`, and its tables by `tables`.

They are plain data. What is computed only when asked for, an analysis hands in as a callable or a protocol.
"""
