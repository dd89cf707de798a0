"""Compiled loops, searches and linear algebra. All mechanics arrives in a theory's `Kernels`.

    arena, polynomial, sparse   memory, arithmetic on coefficients, LU factors
    ordering                    the order of elimination, from the graph of the network
    outcome                     how a solve ends
    line                        piecewise polynomials, the form in which every theory hands over
    network                     bars, couplings, loads and probes, as C structures
    reference, steps            an earlier state that coefficients follow; and how far a solve leaves it
    chords                      the tangent of pin-ended bars about such a state
    chebyshev, coefficients     a bar's equation along a stretch, as polynomials
    series, material            its power series; and what segments with one equation share
    segment                     the solutions on one stretch
    mesh, state                 a network cut into segments; then assembled and solved
    stiffness, inertia          the exact stiffness; and the count of its negative eigenvalues
    cuts                        where a state's segments end, for integrals over it
    curvature                   the second derivative of a solved deflection
    influence, sweep            lines by reciprocity; and their ordinates at many positions
    stations, walk              every turning point as a rigid set of loads crosses a line
    bounded                     only the extremes of that, where the line has long series
    pattern, cluster, loading   traffic as C structures; as terms to walk; as loads on the deck
    unit_lines, abreast         a plain girder's lines from four a segment; and a vehicle's extremes on many at once
    near, under_axles           a viaduct's lines, as far as they reach; where a plain girder's moment peaks
    crossing                    histories of one vehicle, and of a stream of them
    together                    vehicles that share a line, each at its own speed
    plain_rows, rainflow        the numbers of a CSV file; the cycles of a history
    variants                    one network, solved and searched for each variant of a sweep
    search, envelope            the worst placement of traffic on one line; and on each of many
    loaded_length               the worst set of adverse areas, for a lane load that falls with their length
    wheels, surface             the lines that wheels follow on an influence surface; and that surface of a probe
    pressure, lane_rules        what a pressure does where it is adverse; lanes as C structures
    lane_vehicle, lane_strip    what a lane's vehicle and its pressure do, by their place across
    lane_search, lane_envelope  the worst lanes on one surface; and on each of many
    sensitivity                 how a result changes with the redundants that stand in the energy
    equilibrium                 Newton's method, where the parameters follow redundant forces or the geometry
    tangent                     readings of a nonlinear state, and its tangent lines
    load_case, local_search     traffic solved on a nonlinear network; and moved from there to the nearest peak
    restarts                    other placements from which a higher peak may be reached
    nonlinear_envelope          all that, for each section
    batch                       many patches, each solved by itself
    lockstep                    the same in closed form, a vector at a time, on one span in tension
    rolling                     many lines at once under a train, as polynomials between its breaks
    oscillators, vibration      the modes through one step, a speed to a lane; and the effects' extremes in it
    passages                    a train's whole crossing at many speeds, or its history at one
    inspection                  a theory's kernels, one by one, for `spanwright verify`
    interrupt                   Ctrl-C inside a long search
    simd, streaming             vector instructions, where the processor has them

Nothing here checks bounds or finiteness: the Python layer has done so.
"""
