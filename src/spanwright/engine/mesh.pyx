from abi cimport PARAMETERS, Material
from libc.math cimport ceil
from libc.stdlib cimport qsort
from libc.string cimport memset

from .arena cimport take, with_room, zeroed
from .network cimport Bar, Patch, Point
from .segment cimport SERIES_REACH, add_scaled, series_terms

cdef double MOST_SEGMENTS = 500_000


cdef int ascending(const void* a, const void* b) noexcept nogil:
    return ((<double*>a)[0] > (<double*>b)[0]) - ((<double*>a)[0] < (<double*>b)[0])


cdef int load_breaks(const Loads* loads, int member, double* out) noexcept nogil:
    cdef int i, count = 0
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


cdef Material* material_of(const Net* net, const Bar* bar, double driver, Arena* arena) except NULL nogil:
    cdef Material* material = <Material*>zeroed(arena, sizeof(Material))
    cdef double parameters[PARAMETERS]
    cdef int i
    for i in range(net.kernels.parameter_count):
        parameters[i] = bar.parameters[i] + driver * bar.drift[i]
    net.kernels.prepare(parameters, material)
    return material


cdef bint same_material(const Net* net, const Bar* a, const Bar* b) noexcept nogil:
    cdef int i
    for i in range(net.kernels.parameter_count):
        if a.parameters[i] != b.parameters[i] or a.drift[i] != b.drift[i]:
            return False
    return True


cdef int add_stretch(
    Mesh* mesh, int* capacity, const Bar* bar, const Material* material, double start, double end, double reach, Arena* arena
) except -1 nogil:
    cdef double extent = material.rate * (end - start)
    cdef bint closed = material.decay > 0 and extent > SERIES_REACH
    cdef double parts = 1 if closed else max(ceil(extent / reach), 1)
    cdef Segment* segment
    cdef bint deflects_as_potential = True
    cdef int i
    for i in range(mesh.net.kernels.order):
        deflects_as_potential &= material.ends[0][i] == (i == 0)
    if not (extent < 1e12 and mesh.count + parts <= MOST_SEGMENTS):
        return TOO_MANY_SEGMENTS
    for i in range(<int>parts):
        mesh.segments = <Segment*>with_room(arena, mesh.segments, mesh.count, capacity, sizeof(Segment))
        segment = <Segment*>memset(&mesh.segments[mesh.count], 0, sizeof(Segment))
        mesh.count += 1
        segment.kernels, segment.material, segment.bar, segment.closed = mesh.net.kernels, material, bar, closed
        segment.start = (segment - 1).end if i else start
        segment.end = start + (end - start) * (i + 1) / parts if i + 1 < parts else end
        segment.deflects_as_potential = deflects_as_potential
        segment.centre = 0.5 * (segment.start + segment.end)
        segment.series_terms = 0 if closed else series_terms(mesh.net.kernels.order, 0.5 * extent / parts)
    return SOLVED


cdef bint ends_with_point(const Loads* loads, int member, double end) noexcept nogil:
    cdef int i
    for i in range(loads.point_count):
        if loads.points[i].member == member and loads.points[i].x >= end:
            return True
    return False


cdef int cut(Mesh* mesh, const Net* net, double driver, const Loads* loads, double reach, Arena* arena) except -1 nogil:
    """`reach` is the most that a series covers. Returns an `Outcome`."""
    cdef double* breaks = <double*>take(arena, (2 * loads.patch_count + loads.point_count) * sizeof(double))
    cdef int member, b, taken, break_count, capacity = 0
    cdef const Material* material = NULL
    cdef const Bar* bar
    cdef double start
    mesh[0] = Mesh(net, driver, NULL, 0, <int*>zeroed(arena, (net.bar_count + 1) * sizeof(int)))
    for member in range(net.member_count):
        taken, break_count = 0, load_breaks(loads, member, breaks)
        for b in range(net.first_bar[member], net.first_bar[member + 1]):
            bar = &net.bars[b]
            if b == 0 or not same_material(net, bar, bar - 1):
                material = material_of(net, bar, driver, arena)
            start = bar.start
            while taken < break_count and breaks[taken] < bar.end - net.tolerance:
                if breaks[taken] > start + net.tolerance:
                    if add_stretch(mesh, &capacity, bar, material, start, breaks[taken], reach, arena):
                        return TOO_MANY_SEGMENTS
                    start = breaks[taken]
                taken += 1
            if add_stretch(mesh, &capacity, bar, material, start, bar.end, reach, arena):
                return TOO_MANY_SEGMENTS
            # A point load opens a segment, so one at the very end gets a segment of no length.
            if b + 1 == net.first_bar[member + 1] and ends_with_point(loads, member, bar.end - net.tolerance):
                if add_stretch(mesh, &capacity, bar, material, bar.end, bar.end, reach, arena):
                    return TOO_MANY_SEGMENTS
            mesh.first_segment[b + 1] = mesh.count
            mesh.segments[mesh.first_segment[b]].opens_bar = mesh.segments[mesh.count - 1].closes_bar = True
    lay_loads(mesh, loads)
    return SOLVED


cdef void lay_loads(Mesh* mesh, const Loads* loads) noexcept nogil:
    cdef int order = mesh.net.kernels.order, i, k, s
    cdef const Patch* patch
    cdef const Point* point
    cdef Segment* segment
    for i in range(loads.patch_count):
        patch = &loads.patches[i]
        for s in range(locate(mesh, patch.member, patch.start, False), locate(mesh, patch.member, patch.end, True) + 1):
            segment = &mesh.segments[s]
            if patch.start < segment.centre < patch.end:
                add_scaled(&segment.load, &patch.load, 1, segment.centre - patch.start)
                segment.imposed += patch.imposed
    for i in range(loads.point_count):
        point = &loads.points[i]
        segment = &mesh.segments[locate(mesh, point.member, point.x, False)]
        for k in range(order):
            segment.jump[k] += point.value * segment.material.jumps[k][point.cause]
    for s in range(mesh.count):
        segment = &mesh.segments[s]
        if not segment.opens_bar:
            for k in range(order):
                segment.jump[k] += (segment.imposed - (segment - 1).imposed) * segment.material.jumps[k][order]


cdef int locate(const Mesh* mesh, int member, double x, bint left) noexcept nogil:
    """The segment on one side of x."""
    cdef int low = mesh.first_segment[mesh.net.first_bar[member]], middle
    cdef int high = mesh.first_segment[mesh.net.first_bar[member + 1]] - 1
    while low < high:
        middle = (low + high) // 2
        if mesh.segments[middle].end < x - mesh.net.tolerance if left else mesh.segments[middle].end <= x + mesh.net.tolerance:
            low = middle + 1
        else:
            high = middle
    return low
