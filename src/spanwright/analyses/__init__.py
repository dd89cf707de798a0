"""Each analysis runs the engine on a system, and returns a result.

    one for each method of `Model`      solve, influence, surface, envelope, forces, distribution, history, stream,
                                        patches, stability, modes, dynamics, passage
    the worst loads                     searches, for what they share; superposed and nonlinear; across, adverse_areas
                                        and loaded_length, for lanes; variants, for a sweep's
    the worst section or speed          peaks, girder_peaks, resonances
    what a result warns of              slack, uplift
    what a result asks for later        laid_out, which lets it be pickled; curves, the positions for a diagram
    what a result may be                noise, the size below which it is rounding; sizes, its limit

An effect is computed on the system that `System.source_of` names for it.
"""
