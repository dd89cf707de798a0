cimport abi
from cpython.pycapsule cimport PyCapsule_GetPointer

from .arena cimport take, zeroed
from .ordering cimport order_unknowns

# The causes of a point action, for Python to import.
ON_DISLOCATION, ON_FORCE, ON_SHARES = abi.DISLOCATION, abi.FORCE, abi.SHARED


cdef int copy_curve(Curve* out, coefficients) except -1:
    if len(coefficients) > LOAD_TERMS:
        raise ValueError(f"a curve has at most {LOAD_TERMS} terms")
    out.terms = len(coefficients)
    for i, value in enumerate(coefficients):
        out.c[i] = value
    return 0


cdef int copy_bar(Bar* out, bar, kernels, Arena* arena) except -1:
    cdef Course* course
    cdef int i
    out.kernels = <Kernels*>PyCapsule_GetPointer(kernels.KERNELS, "spanwright.kernels")
    out.start, out.end, parameters, dofs, unit_loads, dependences, courses, out.origin, _, follows, inertia = bar
    out.follower_count = out.kernels.follower_count if follows else 0
    if len(parameters) != out.kernels.parameter_count or len(dofs) != out.kernels.order:
        raise ValueError("a bar does not have the parameters and the dofs of its kernels")
    out.parameters = <double*>take(arena, out.kernels.parameter_count * sizeof(double))
    out.dofs = <int*>take(arena, out.kernels.order * sizeof(int))
    for i, value in enumerate(parameters):
        out.parameters[i] = value
    for i, dof in enumerate(dofs):
        out.dofs[i] = dof

    out.unit_load_count, out.course_count, out.dependence_count = len(unit_loads), len(courses), len(dependences)
    out.unit_loads = <UnitLoad*>take(arena, out.unit_load_count * sizeof(UnitLoad))
    for i, (dof, intensity, displacement) in enumerate(unit_loads):
        out.unit_loads[i].dof, out.unit_loads[i].displacement = dof, displacement
        copy_curve(&out.unit_loads[i].intensity, intensity)
    out.courses = <Course*>take(arena, out.course_count * sizeof(Course))
    for i in range(out.course_count):
        course = &out.courses[i]
        course.parameter, course.centre, course.half_length, course.power, root = courses[i]
        copy_curve(&course.root, root)
    out.dependences = <Dependence*>take(arena, out.dependence_count * sizeof(Dependence))
    for i, (driver, parameter, rate) in enumerate(dependences):
        if parameter not in kernels.DRIVEN:
            raise ValueError(f"the kernels have no derivative by {kernels.PARAMETER_NAMES[parameter]}")
        out.dependences[i] = Dependence(driver, parameter, rate)
    if len(inertia):
        if len(inertia) != (out.kernels.order // 2) ** 2:
            raise ValueError("a bar's inertia does not have the size of its displacements")
        out.inertia = <double*>take(arena, len(inertia) * sizeof(double))
        for i, value in enumerate(inertia):
            out.inertia[i] = value
    return 0


cdef int copy_geometry(Net* net, geometry, Arena* arena) except -1:
    cdef Chord* out
    cdef int i
    net.dead_force, net.least_stiffness = geometry.dead_force, geometry.least_stiffness
    net.chord_count = len(geometry.chords)
    net.chords = <Chord*>take(arena, net.chord_count * sizeof(Chord))
    for i in range(net.chord_count):
        out = &net.chords[i]
        first, last, out.force, out.run, out.drop, out.length, out.dead, out.weight = geometry.chords[i]
        out.first[0], out.first[1] = first
        out.last[0], out.last[1] = last
    return 0


cdef int copy_width(Net* net, network, Arena* arena) except -1:
    cdef Width* width = &net.width
    cdef Strand* strand
    cdef int i, k
    net.strand_count, net.on_strands, net.wheel_track = len(network.strands), not network.deck, network.wheel_track
    net.strands = <Strand*>take(arena, net.strand_count * sizeof(Strand))
    for i in range(net.strand_count):
        strand = &net.strands[i]
        strand.member, strand.share, strand.origin, (strand.is_free[0], strand.is_free[1]) = network.strands[i]
    described = network.width
    width.knot_count, width.skew, width.margin = len(described.knots), described.skew, described.margin
    width.length, (width.reach[0], width.reach[1]) = network.length, described.reach(network.length)
    width.knots = <double*>take(arena, width.knot_count * sizeof(double))
    width.bays = <Bay*>take(arena, (width.knot_count + 1) * sizeof(Bay))
    for i, y in enumerate(described.knots):
        width.knots[i] = y
    for i, bay in enumerate(described.bays):
        width.bays[i].origin = bay.origin
        for k, (index, (share, rate)) in enumerate(bay.shares.items()):
            width.bays[i].strands[k], width.bays[i].shares[k][0], width.bays[i].shares[k][1] = index, share, rate
    return 0


cdef class CompiledNetwork(Scratch):
    def __init__(self, network):
        cdef Arena* arena = &self.arena
        cdef Net* net = &self.net
        cdef int i
        bars = [bar for member in network.members for bar in member]
        net.bar_count, net.member_count, net.dof_count = len(bars), len(network.members), network.dof_count
        net.driver_count, net.offset, net.tolerance = network.driver_count, network.offset, network.tolerance

        net.bars = <Bar*>zeroed(arena, net.bar_count * sizeof(Bar))
        for i, bar in enumerate(bars):
            copy_bar(&net.bars[i], bar, bar.kernels or network.kernels, arena)
            net.bars[i].frequency_driver = net.driver_count - 1
            net.longest_bar = max(net.longest_bar, net.bars[i].end - net.bars[i].start)
        net.first_bar = <int*>zeroed(arena, (net.member_count + 1) * sizeof(int))
        net.deck_shares = <double*>take(arena, net.member_count * sizeof(double))
        for i, member in enumerate(network.members):
            net.first_bar[i + 1] = net.first_bar[i] + len(member)
            net.deck_shares[i] = network.deck.get(i, 0)
        if network.width is not None:
            copy_width(net, network, arena)
        net.extent[0], net.extent[1] = network.extent
        net.coupling_count, net.driven_coupling_count = len(network.couplings), len(network.driven_couplings)
        net.couplings = <Coupling*>take(arena, net.coupling_count * sizeof(Coupling))
        for i, (row, column, value) in enumerate(network.couplings):
            net.couplings[i] = Coupling(row, column, value)
        net.driven_couplings = <DrivenCoupling*>take(arena, net.driven_coupling_count * sizeof(DrivenCoupling))
        for i, (row, column, driver, value) in enumerate(network.driven_couplings):
            net.driven_couplings[i] = DrivenCoupling(row, column, driver, value)
        net.redundant_count, net.moves = len(network.redundants), network.geometry is not None
        if net.moves:
            copy_geometry(net, network.geometry, arena)
        if network.sizes is not None:
            net.sizes = <double*>take(arena, net.dof_count * sizeof(double))
            for i in range(net.dof_count):
                net.sizes[i] = network.sizes[i]
        order_unknowns(net, network.redundants, arena)


cdef class CompiledLoads(Scratch):
    def __init__(self, CompiledNetwork network, actions):
        cdef Loads* loads = &self.loads
        cdef Patch* patch
        cdef int i
        loads.patch_count, loads.point_count = len(actions.patches), len(actions.points)
        loads.patches = <Patch*>take(&self.arena, loads.patch_count * sizeof(Patch))
        for i in range(loads.patch_count):
            patch = &loads.patches[i]
            given = actions.patches[i]
            patch.member, patch.start, patch.end, intensity, patch.imposed, patch.share, patch.strain = given
            copy_curve(&patch.intensity, intensity)
        loads.points = <Point*>take(&self.arena, loads.point_count * sizeof(Point))
        for i, (member, x, cause, value) in enumerate(actions.points):
            loads.points[i] = Point(member, x, cause, value)
        loads.on_dofs = <double*>zeroed(&self.arena, network.net.dof_count * sizeof(double))
        for dof, value in actions.on_dofs:
            loads.on_dofs[dof] += value


cdef int scaled_loads(const Loads* loads, const Net* net, double share, Arena* arena, Loads* out) except -1 nogil:
    cdef int i, k
    out[0] = loads[0]
    if share == 1:
        return 0
    out.patches = <Patch*>take(arena, loads.patch_count * sizeof(Patch))
    for i in range(loads.patch_count):
        out.patches[i] = loads.patches[i]
        out.patches[i].imposed *= share
        for k in range(loads.patches[i].intensity.terms):
            out.patches[i].intensity.c[k] *= share
    out.points = <Point*>take(arena, loads.point_count * sizeof(Point))
    for i in range(loads.point_count):
        out.points[i] = loads.points[i]
        out.points[i].value *= share
    if loads.on_dofs != NULL:
        out.on_dofs = <double*>take(arena, net.dof_count * sizeof(double))
        for i in range(net.dof_count):
            out.on_dofs[i] = share * loads.on_dofs[i]
    return 0


cdef class CompiledProbes(Scratch):
    def __init__(self, probes):
        cdef const double[:] x = probes.x
        cdef const unsigned char[:] left = probes.left.view("u1")
        cdef const Py_ssize_t[:, :] dofs = probes.dofs
        cdef const double[:, :] factors = probes.factors
        cdef int member = probes.member, effect_count = len(probes.effects), width = dofs.shape[1], k
        cdef Py_ssize_t i
        self.count = x.shape[0]
        self.weights = probes.weights.astype(float, order="C", copy=False)
        if self.weights.shape[0] != self.count or self.weights.shape[1] != effect_count:
            raise ValueError("probes need a weight for each section and effect")
        self.items = <Probe*>take(&self.arena, self.count * sizeof(Probe))
        cdef int* indices = <int*>take(&self.arena, effect_count * sizeof(int))
        cdef double* weights = <double*>&self.weights[0, 0] if self.count and effect_count else NULL
        cdef int* all_dofs = <int*>take(&self.arena, self.count * width * sizeof(int))
        cdef double* all_factors = <double*>take(&self.arena, self.count * width * sizeof(double))
        for k in range(effect_count):
            indices[k] = probes.effects[k]
        for i in range(self.count):
            self.items[i] = Probe(
                x[i], member, left[i], effect_count, width, indices, weights + i * effect_count,
                all_dofs + i * width, all_factors + i * width, NULL,
            )
            for k in range(width):
                all_dofs[i * width + k], all_factors[i * width + k] = dofs[i, k], factors[i, k]
        if probes.tents is not None:
            self.add_tents(probes.tents)

    cdef int add_tents(self, described) except -1:
        cdef Tent* tents = <Tent*>take(&self.arena, self.count * sizeof(Tent))
        cdef const double[:, :] across = described.across, heights = described.heights
        cdef double[3] along = described.stations
        cdef bint jumps = described.jumps
        cdef Py_ssize_t i
        cdef int k
        for i in range(self.count):
            for k in range(3):
                tents[i].stations[k], tents[i].across[k] = along[k], across[k, i]
            tents[i].heights[0], tents[i].heights[1], tents[i].jumps = heights[0, i], heights[1, i], jumps
            self.items[i].tent = &tents[i]
        return 0
