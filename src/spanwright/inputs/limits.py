"""The largest inputs that are taken: well above real use, and refused before anything is allocated."""

FILE_CHARACTERS = 2_000_000
FILE_VALUES = 150_000
NESTING = 20
SPANS = 10_000
LINKS = 20_000  # of a frame, and as many nodes
GIRDERS = 40
GRILLAGE_JOINTS = 10_000  # girders times cross beams
CARRIAGEWAYS = 8  # and as many footways
LANES = 40  # across one deck
CORNERS = 2_000  # of an area, or of a line in plan
FIBRES = 20  # of a cross-section
LOADS = 100_000
NAMED = 5_000  # of cases, of traffic, and of combinations
COMBINED_LOADS = 500_000
DRIVERS = 500  # redundants that stand in an energy; each step of Newton's method draws a line for each
POLYNOMIAL_DEGREE = 10
AXLES = 2_000
SPACING_RANGES = 10
SEARCH_STEPS = 5_000_000_000  # for one section
SECTIONS = 10_000_000
RESULT_VALUES = 250_000_000
VARIANTS = 1_000_000
SWEEP_SECTIONS = 1_000
SWEEP_CELLS = 10_000_000  # in memory; a file may hold more
