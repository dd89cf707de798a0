from abi cimport ORDER, PARAMETERS, UNIT
from libc.math cimport ceil, ldexp
from libc.stdlib cimport qsort
from libc.string cimport memcmp, memcpy, memset

from .arena cimport Mark, take, with_room, zeroed
from .chords cimport chord_tangents
from .coefficients cimport Coefficient, Coefficients, parameters_at, varies
from .material cimport Material, add_basis, make_material, typical_state
from .network cimport LOAD_TERMS, Bar, Curve, Dependence, Patch, Point
from .outcome cimport NOT_SMOOTH, SOLVED, TOO_MANY_SEGMENTS
from .polynomial cimport Polynomial, add_product, shift, stretch
from .reference cimport Reference
from .segment cimport tabulate
from .series cimport MOST_TERMS, SERIES_REACH

cdef double MOST_SEGMENTS = 500_000
# A varying segment takes some fifty times the memory of a plain one.
cdef double MOST_VARYING_SEGMENTS = 50_000
# Beyond this rate times length, a layer is thinner than positions can be told apart.
cdef double LONGEST_EXTENT = 1e12
# Layers that fade by less than exp(-this) along a segment are so like polynomials that their sum loses digits.
# A theory's ties can make its rate far larger than its layers' decay.
cdef double LEAST_FADING = 0.5
# A coefficient is followed to this share of its size. Each halving doubles it, lest rounding be chased for ever.
cdef double FINEST_TOLERANCE = 2e-14
cdef double COARSEST_TOLERANCE = 1e-11
# A coefficient that this many halvings do not tame has a pole, a jump or a kink.
cdef int MOST_HALVINGS = 26


cdef int ascending(const void* a, const void* b) noexcept nogil:
    return ((<double*>a)[0] > (<double*>b)[0]) - ((<double*>a)[0] < (<double*>b)[0])


cdef int load_breaks(const Loads* loads, const Reference* about, int member, double* out) noexcept nogil:
    cdef int i, count = 0
    cdef const int* first_bar
    if about != NULL and about.keeps_cuts:
        first_bar = about.net.first_bar + member
        for i in range(about.first_stretch[first_bar[0]], about.first_stretch[first_bar[1]]):
            out[count] = about.stretches[i].start
            count += 1
    for i in range(loads.patch_count):
        if loads.patches[i].member == member:
            out[count], out[count + 1] = loads.patches[i].start, loads.patches[i].end
            count += 2
    for i in range(loads.point_count):
        if loads.points[i].member == member:
            out[count] = loads.points[i].x
            count += 1
    qsort(out, count, sizeof(double), ascending)
    return count


cdef bint same_inertia(const Bar* a, const Bar* b) noexcept nogil:
    cdef int half = a.kernels.order // 2
    if a.inertia == NULL or b.inertia == NULL:
        return a.inertia == b.inertia
    return memcmp(a.inertia, b.inertia, half * half * sizeof(double)) == 0


cdef bint same_material(const Bar* a, const Bar* b) noexcept nogil:
    cdef int i
    if a.kernels != b.kernels or varies(b, NULL) or a.dependence_count != b.dependence_count or not same_inertia(a, b):
        return False
    for i in range(a.kernels.parameter_count):
        if a.parameters[i] != b.parameters[i]:
            return False
    return memcmp(a.dependences, b.dependences, a.dependence_count * sizeof(Dependence)) == 0


cdef inline double boundary(double start, double end, int index, int parts) noexcept nogil:
    return start + (end - start) * index / parts if index < parts else end


cdef int add_segment(
    Mesh* mesh, const Bar* bar, const Material* material, double start, double end, bint closed, Arena* arena
) except -1 nogil:
    mesh.segments = <Segment*>with_room(arena, mesh.segments, mesh.count, &mesh.capacity, sizeof(Segment))
    cdef Segment* segment = <Segment*>memset(&mesh.segments[mesh.count], 0, sizeof(Segment))
    segment.material, segment.bar, segment.order, segment.closed = material, bar, material.order, closed
    segment.start, segment.end, segment.centre = start, end, 0.5 * (start + end)
    segment.first_unknown = mesh.constant_count
    mesh.count += 1
    mesh.constant_count += material.order
    mesh.may_buckle |= material.coefficients.may_buckle
    mesh.unstable |= material.coefficients.unstable
    return 0


cdef int cut_constant(
    Mesh* mesh, const Bar* bar, const Material* material, double start, double end, Arena* arena
) except -1 nogil:
    cdef double extent = material.rate * (end - start)
    cdef bint closed = material.closed_form != NULL and extent > SERIES_REACH
    closed = closed and material.closed_form.decay * (end - start) > LEAST_FADING
    cdef double needed = 1 if closed else max(ceil(extent / mesh.reach), 1)
    if not (extent < LONGEST_EXTENT and mesh.count + needed <= MOST_SEGMENTS):
        return TOO_MANY_SEGMENTS
    cdef int i, parts = <int>needed
    for i in range(parts):
        add_segment(
            mesh, bar, material, boundary(start, end, i, parts), boundary(start, end, i + 1, parts), closed, arena
        )
    return SOLVED


cdef int cut_varying(Mesh* mesh, const Bar* bar, double start, double end, int halvings, Arena* arena) except -1 nogil:
    """Halve the stretch until one series follows each part."""
    cdef double tolerance = min(ldexp(FINEST_TOLERANCE, halvings), COARSEST_TOLERANCE), middle = 0.5 * (start + end)
    cdef Mark mark = arena.top
    cdef Material* material = <Material*>take(arena, sizeof(Material))
    cdef int outcome = make_material(material, mesh.net, bar, &mesh.conditions, start, end, tolerance, arena)
    mesh.unstable |= material.coefficients.unstable  # even if no series follows it, as past a pole
    if outcome == SOLVED:
        if not mesh.count + material.rate * (end - start) / mesh.reach < MOST_VARYING_SEGMENTS:
            return TOO_MANY_SEGMENTS
        outcome = NOT_SMOOTH if material.rate * (end - start) > mesh.reach else add_basis(material, mesh.net, arena)
    if outcome == SOLVED:
        return add_segment(mesh, bar, material, start, end, False, arena)
    if outcome != NOT_SMOOTH or halvings == MOST_HALVINGS:
        return outcome
    arena.top = mark
    outcome = cut_varying(mesh, bar, start, middle, halvings + 1, arena)
    return outcome or cut_varying(mesh, bar, middle, end, halvings + 1, arena)


cdef inline int cut_stretch(
    Mesh* mesh, const Bar* bar, const Material* material, double start, double end, Arena* arena
) except -1 nogil:
    """`material` is NULL for a bar that varies. Returns an `Outcome`."""
    if material == NULL:
        return cut_varying(mesh, bar, start, end, 0, arena)
    return cut_constant(mesh, bar, material, start, end, arena)


cdef bint ends_with_point(const Loads* loads, int member, double end) noexcept nogil:
    cdef int i
    for i in range(loads.point_count):
        if loads.points[i].member == member and loads.points[i].x >= end:
            return True
    return False


cdef int cut_member(Mesh* mesh, int member, const Loads* loads, double* breaks, Arena* arena) except -1 nogil:
    cdef const Net* net = mesh.net
    cdef int index, taken = 0, outcome = SOLVED
    cdef int break_count = load_breaks(loads, mesh.conditions.about, member, breaks)
    cdef Material* material = NULL
    cdef const Bar* bar
    cdef double start
    for index in range(net.first_bar[member], net.first_bar[member + 1]):
        bar = &net.bars[index]
        if varies(bar, mesh.conditions.about):
            material = NULL
        elif material == NULL or not same_material(bar, bar - 1):
            material = <Material*>take(arena, sizeof(Material))
            outcome = make_material(material, net, bar, &mesh.conditions, bar.start, bar.end, 0, arena)
            outcome = outcome or add_basis(material, net, arena)
        start = bar.start
        while outcome == SOLVED and taken < break_count and breaks[taken] < bar.end - net.tolerance:
            if breaks[taken] > start + net.tolerance:
                outcome = cut_stretch(mesh, bar, material, start, breaks[taken], arena)
                start = breaks[taken]
            taken += 1
        outcome = outcome or cut_stretch(mesh, bar, material, start, bar.end, arena)
        # A point load opens a segment, so one at the very end gets a segment of no length.
        if index + 1 == net.first_bar[member + 1] and ends_with_point(loads, member, bar.end - net.tolerance):
            outcome = outcome or cut_stretch(mesh, bar, material, bar.end, bar.end, arena)
        if outcome != SOLVED:
            return outcome
        mesh.first_segment[index + 1] = mesh.count
        mesh.segments[mesh.first_segment[index]].opens_bar = mesh.segments[mesh.count - 1].closes_bar = True
    return SOLVED


cdef int lay_patch(Segment* segment, const Patch* patch, Arena* arena) except -1 nogil:
    cdef const Coefficients* coefficients = &segment.material.coefficients
    cdef int room = MOST_TERMS if coefficients.varies else LOAD_TERMS
    cdef Curve intensity = patch.intensity
    cdef Coefficient share
    cdef Polynomial* load
    shift(intensity.c, intensity.terms, segment.centre - patch.start, intensity.terms)
    stretch(intensity.c, intensity.terms, coefficients.unit)
    segment.loaded = True
    segment.imposed[patch.strain] += patch.imposed
    for share in coefficients.shares.items[:coefficients.shares.count]:
        if share.row == patch.share and intensity.terms:
            load = &segment.loads[share.column]
            if load.c == NULL:
                load.c = <double*>take(arena, room * sizeof(double))
            load.terms = add_product(
                share.value.c, share.value.terms, intensity.c, intensity.terms, load.c, load.terms, room
            )
    return 0


cdef void lay_point(Segment* segment, const Point* point) noexcept nogil:
    cdef const Bar* bar = segment.bar
    cdef double room[PARAMETERS]
    cdef double jump[ORDER]
    cdef const double* parameters = parameters_at(&segment.material.coefficients, bar, segment.start, room)
    cdef int i
    memset(jump, 0, segment.order * sizeof(double))
    bar.kernels.jump(parameters, segment.start - bar.origin, point.cause, jump)
    for i in range(segment.order):
        segment.jump[i] += point.value * jump[i]


cdef int lay_loads(Mesh* mesh, const Loads* loads, Arena* arena) except -1 nogil:
    cdef const Patch* patch
    cdef Polynomial* all_loads = <Polynomial*>zeroed(arena, mesh.constant_count // 2 * sizeof(Polynomial))
    cdef double* all_jumps = <double*>zeroed(arena, mesh.constant_count * sizeof(double))
    cdef int i, index, first
    for index in range(mesh.count):
        first = mesh.segments[index].first_unknown
        mesh.segments[index].loads, mesh.segments[index].jump = all_loads + first // 2, all_jumps + first
        if mesh.segments[index].material.coefficients.followed != NULL:
            mesh.segments[index].loaded = True
            mesh.segments[index].imposed[UNIT] = 1
    for i in range(loads.patch_count):
        patch = &loads.patches[i]
        first = locate(mesh, patch.member, patch.start, False)
        for index in range(first, locate(mesh, patch.member, patch.end, True) + 1):
            if patch.start < mesh.segments[index].centre < patch.end:
                lay_patch(&mesh.segments[index], patch, arena)
    for i in range(loads.point_count):
        lay_point(&mesh.segments[locate(mesh, loads.points[i].member, loads.points[i].x, False)], &loads.points[i])
    return 0


cdef int cut(
    Mesh* mesh, const Net* net, Conditions conditions, const Loads* loads, double reach, Arena* arena
) except -1 nogil:
    """Returns an `Outcome`."""
    cdef int kept = 0 if conditions.about == NULL else conditions.about.first_stretch[net.bar_count]
    cdef double* breaks = <double*>take(arena, (2 * loads.patch_count + loads.point_count + kept) * sizeof(double))
    cdef size_t size = net.driver_count * sizeof(double)
    cdef int i, outcome
    memset(mesh, 0, sizeof(Mesh))
    mesh.net, mesh.conditions, mesh.reach = net, conditions, reach
    if net.driver_count:
        mesh.conditions.drivers = <double*>memcpy(take(arena, size), conditions.drivers, size)
    mesh.capacity = net.bar_count + 2 * loads.patch_count + loads.point_count + kept  # enough, as a rule
    mesh.segments = <Segment*>take(arena, mesh.capacity * sizeof(Segment))
    mesh.first_segment = <int*>zeroed(arena, (net.bar_count + 1) * sizeof(int))
    for i in range(net.member_count):
        outcome = cut_member(mesh, i, loads, breaks, arena)
        if outcome != SOLVED:
            return outcome
    lay_loads(mesh, loads, arena)
    for i in range(mesh.count):
        tabulate(&mesh.segments[i], arena)
    mesh.may_buckle |= net.moves
    return chord_tangents(net, conditions.about, arena, &mesh.chords)


cdef void size_state(const Net* net, const Segment* segment, double length, double* sizes) noexcept nogil:
    """Fill in each entry's size in a deflection of unit energy that waves over the length, or by `net.sizes`."""
    cdef int half = segment.order // 2, i
    if net.sizes == NULL:
        typical_state(segment.material, length, sizes)
        return
    for i in range(half):
        sizes[i] = net.sizes[segment.bar.dofs[i]]
        sizes[half + i] = 1 / sizes[i]


cdef int locate(const Mesh* mesh, int member, double x, bint left) noexcept nogil:
    """Return the segment on one side of x."""
    cdef int low = mesh.first_segment[mesh.net.first_bar[member]], middle
    cdef int high = mesh.first_segment[mesh.net.first_bar[member + 1]] - 1
    cdef double end, tolerance = mesh.net.tolerance
    while low < high:
        middle = (low + high) // 2
        end = mesh.segments[middle].end
        if end < x - tolerance if left else end <= x + tolerance:
            low = middle + 1
        else:
            high = middle
    return low
