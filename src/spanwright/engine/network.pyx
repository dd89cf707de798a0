from cpython.pycapsule cimport PyCapsule_GetPointer

from .arena cimport take, zeroed


cdef int copy_polynomial(Polynomial* out, coefficients) except -1:
    if len(coefficients) > LOAD_TERMS:
        raise ValueError(f"a load has at most {LOAD_TERMS} terms")
    out.terms = len(coefficients)
    for i, value in enumerate(coefficients):
        out.c[i] = value
    return 0


cdef class CompiledNetwork(Scratch):
    def __init__(self, network):
        cdef Net* net = &self.net
        cdef int i
        bars = [bar for member in network.members for bar in member]
        net.kernels = <Kernels*>PyCapsule_GetPointer(network.kernels.KERNELS, "spanwright.kernels")
        net.bar_count, net.member_count, net.dof_count = len(bars), len(network.members), network.dof_count
        net.coupling_count, net.tolerance = len(network.couplings), network.tolerance

        net.bars = <Bar*>zeroed(&self.arena, net.bar_count * sizeof(Bar))
        for i, bar in enumerate(bars):
            copy_bar(self, &net.bars[i], bar)
        net.first_bar = <int*>zeroed(&self.arena, (net.member_count + 1) * sizeof(int))
        net.deck_shares = <double*>take(&self.arena, net.member_count * sizeof(double))
        for i, member in enumerate(network.members):
            net.first_bar[i + 1] = net.first_bar[i] + len(member)
            net.deck_shares[i] = network.deck.get(i, 0)
        net.couplings = <Coupling*>take(&self.arena, net.coupling_count * sizeof(Coupling))
        for i, (row, column, value) in enumerate(network.couplings):
            net.couplings[i] = Coupling(row, column, value)
        net.sequence = <int*>take(&self.arena, (net.bar_count + net.dof_count) * sizeof(int))
        for i, item in enumerate(network.sequence()):
            net.sequence[i] = item


cdef int copy_bar(Scratch owner, Bar* out, bar) except -1:
    cdef int i
    out.start, out.end, out.shape_count = bar.start, bar.end, len(bar.shapes)
    for i, value in enumerate(bar.parameters):
        out.parameters[i] = value
    for i, value in enumerate(bar.drift):
        out.drift[i] = value
    for i, dof in enumerate(bar.dofs):
        out.dofs[i] = dof
    out.shapes = <Shape*>take(&owner.arena, out.shape_count * sizeof(Shape))
    for i, (dof, coefficients) in enumerate(bar.shapes):
        out.shapes[i].dof = dof
        copy_polynomial(&out.shapes[i].load, coefficients)
    return 0


cdef class CompiledLoads(Scratch):
    def __init__(self, CompiledNetwork network, actions):
        cdef Loads* loads = &self.loads
        cdef Patch* patch
        cdef int i
        loads.patch_count, loads.point_count = len(actions.patches), len(actions.points)
        loads.patches = <Patch*>take(&self.arena, loads.patch_count * sizeof(Patch))
        for i, (member, start, end, coefficients, imposed) in enumerate(actions.patches):
            patch = &loads.patches[i]
            patch.member, patch.start, patch.end, patch.imposed = member, start, end, imposed
            copy_polynomial(&patch.load, coefficients)
        loads.points = <Point*>take(&self.arena, loads.point_count * sizeof(Point))
        for i, (member, x, cause, value) in enumerate(actions.points):
            loads.points[i] = Point(member, x, cause, value)
        loads.on_dofs = <double*>zeroed(&self.arena, network.net.dof_count * sizeof(double))
        for dof, value in actions.on_dofs:
            loads.on_dofs[dof] += value


cdef class CompiledProbes(Scratch):
    def __init__(self, probes):
        cdef const double[:] x = probes.x, weights = probes.weights
        cdef const unsigned char[:] left = probes.left.view("u1")
        cdef const Py_ssize_t[:, :] dofs = probes.dofs
        cdef const double[:, :] factors = probes.factors
        cdef int member = probes.member, effect = probes.effect, width = dofs.shape[1], k
        cdef Py_ssize_t i
        self.count = x.shape[0]
        self.items = <Probe*>take(&self.arena, self.count * sizeof(Probe))
        cdef int* all_dofs = <int*>take(&self.arena, self.count * width * sizeof(int))
        cdef double* all_factors = <double*>take(&self.arena, self.count * width * sizeof(double))
        for i in range(self.count):
            self.items[i] = Probe(
                member, effect, x[i], weights[i], left[i], width, all_dofs + i * width, all_factors + i * width
            )
            for k in range(width):
                all_dofs[i * width + k], all_factors[i * width + k] = dofs[i, k], factors[i, k]
