"""Compiled loops, searches and linear algebra. All mechanics arrives in a theory's `Kernels`.

    arena, polynomial, sparse   memory, arithmetic on coefficients, LU factors
    line                        piecewise polynomials, the form in which every theory hands over
    network                     bars, couplings, loads and probes, as C structures
    segment                     one solution on one stretch
    mesh, state                 a network cut into segments; then assembled and solved
    tables, inertia             the exact stiffness; and the count of its negative eigenvalues
    influence, sweep            lines by reciprocity; and their ordinates at many positions
    walk                        every turning point as a rigid set of loads crosses a line
    pattern, cluster, loading   traffic as C structures; as terms to walk; as loads on the deck
    crossing                    histories of one vehicle, and of a stream of them
    search, envelope            the worst placement of traffic on one line; and on each of many
    equilibrium                 Newton's method, where the parameters follow redundant forces
    tangent                     readings of a nonlinear state, and its tangent lines
    stand, ascent, climb        the nonlinear envelope
    batch                       many patches, each solved by itself
    lockstep                    the same in closed form, a vector at a time, on one suspended span
    inspection                  a theory's kernels, one by one, for `spanwright verify`
    simd, streaming             vector instructions, where the processor has them

Nothing here checks bounds or finiteness: the Python layer has done so.
"""
