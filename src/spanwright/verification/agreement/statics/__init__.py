"""The pages against free bodies, geometry and textbook results, none of which is taken from an energy."""
