"""Each analysis runs the engine on a system, and returns a result.

solve, influence, envelope, history, stream, patches, stability     one for each method of `Model`
searches, superposed, nonlinear     what a search for the worst loads answers, and the two that there are
noise                               the size below which a result's numbers are only rounding
sizes                               the limit on a result's size

An effect is computed on the system that `System.source_of` names for it.
"""
