"""What the analyses return. Each result gives its JSON by `to_dict`, and its tables by `tables`."""
