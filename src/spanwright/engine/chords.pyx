cimport chord_kernels

from .arena cimport take, zeroed
from .network cimport Chord
from .outcome cimport NOT_CONVERGED, SOLVED

# Between the two displacements of each end, and the force.
cdef int COUPLINGS = 25


cdef inline void add(Tangents* out, int row, int column, double value) noexcept nogil:
    if value != 0:
        out.couplings[out.coupling_count] = Coupling(row, column, value)
        out.coupling_count += 1


cdef void add_end(
    const chord_kernels.Chord* tangent, const int* near, const int* far, int force, double sign, Tangents* out
) noexcept nogil:
    """The tangent is for the last end's displacement less the first's. So the `sign` is -1 at the first."""
    cdef int i, j
    for i in range(2):
        add(out, near[i], force, sign * tangent.direction[i])
        add(out, force, near[i], sign * tangent.direction[i])
        for j in range(2):
            add(out, near[i], near[j], tangent.stiffness[2 * i + j])
            add(out, near[i], far[j], -tangent.stiffness[2 * i + j])


cdef int chord_tangents(const Net* net, const Reference* about, Arena* arena, Tangents* out) except -1 nogil:
    """`about` is NULL for the dead-load state. Returns an `Outcome`."""
    cdef double u = 0, w = 0, force = 0, load
    cdef int i
    cdef chord_kernels.Chord tangent
    cdef chord_kernels.Sag sag
    cdef Chord chord
    out[0] = Tangents(0, NULL, NULL)
    if net.chord_count == 0:
        return SOLVED
    out.couplings = <Coupling*>take(arena, COUPLINGS * net.chord_count * sizeof(Coupling))
    out.loads = <double*>zeroed(arena, net.dof_count * sizeof(double))
    for chord in net.chords[:net.chord_count]:
        if about != NULL:
            u = about.dofs[chord.last[0]] - about.dofs[chord.first[0]]
            w = about.dofs[chord.last[1]] - about.dofs[chord.first[1]]
            force = about.dofs[chord.force]
        tangent = chord_kernels.chord(chord.run, chord.drop, chord.length, chord.dead, u, w, force)
        add_end(&tangent, chord.first, chord.last, chord.force, -1, out)
        add_end(&tangent, chord.last, chord.first, chord.force, 1, out)
        # The unknowns are whole, and not steps. So the right side is the tangent times the state, less the residual.
        for i in range(2):
            load = tangent.stiffness[2 * i] * u + tangent.stiffness[2 * i + 1] * w + tangent.direction[i] * force
            out.loads[chord.last[i]] += load - tangent.pull[i]
            out.loads[chord.first[i]] -= load - tangent.pull[i]
        out.loads[chord.force] += tangent.direction[0] * u + tangent.direction[1] * w - tangent.elongation
        if chord.weight > 0:
            if chord.dead + force <= 0:  # a stay that sags can only come near that
                return NOT_CONVERGED
            sag = chord_kernels.sag(chord.run, chord.length, chord.weight, chord.dead, force)
            add(out, chord.force, chord.force, -sag.flexibility)
            out.loads[chord.force] += sag.elongation - sag.flexibility * force
    return SOLVED
