from libc.string cimport memset

from .arena cimport Mark, take, zeroed
from .network cimport Bar, Chord, Coupling

# A dof is a hub if it is tied to more dofs than this. Each bar counts for the dofs at its other end.
cdef int MOST_TIES = 32
cdef int TIES_OF_A_BAR = 3

cdef enum:
    NONE = -1


cdef struct Graph:
    # The vertices are the bars, and then the dofs.
    int size, bar_count
    int* first       # [size + 1]: where each vertex's neighbours begin
    int* neighbours
    bint* is_hub


cdef struct Sweep:
    int count        # of the vertices that have had their turn
    int* turns       # by vertex; NONE until then
    int* distances   # by vertex, from the far end; NONE outside a search
    int* found       # the vertices of the last search, nearest first
    int* heads       # by distance: the first and the last vertex in the queue of those that wait for a turn
    int* tails
    int* following   # by vertex: the next in its queue


cdef inline int* all_none(Arena* arena, int count) except NULL nogil:
    return <int*>memset(take(arena, count * sizeof(int)), NONE, count * sizeof(int))


cdef inline void join(Graph* graph, int a, int b) noexcept nogil:
    """Count an edge, or store it once there is room for the neighbours."""
    if a == b:
        return
    if graph.neighbours == NULL:
        graph.first[a] += 1
        graph.first[b] += 1
    else:
        graph.first[a] -= 1
        graph.first[b] -= 1
        graph.neighbours[graph.first[a]], graph.neighbours[graph.first[b]] = b, a


cdef void join_all(Graph* graph, const Net* net) noexcept nogil:
    """Go backwards, because each list of neighbours is filled from its end."""
    cdef int dofs = net.bar_count, i, k
    cdef const Bar* bar
    cdef const Chord* chord
    for i in reversed(range(net.chord_count)):
        chord = &net.chords[i]
        for k in range(2):
            join(graph, dofs + chord.force, dofs + chord.last[k])
            join(graph, dofs + chord.force, dofs + chord.first[k])
    for i in reversed(range(net.driven_coupling_count)):
        join(graph, dofs + net.driven_couplings[i].row, dofs + net.driven_couplings[i].column)
    for i in reversed(range(net.coupling_count)):
        join(graph, dofs + net.couplings[i].row, dofs + net.couplings[i].column)
    for i in reversed(range(net.bar_count)):
        bar = &net.bars[i]
        for k in reversed(range(bar.unit_load_count)):
            join(graph, i, dofs + bar.unit_loads[k].dof)
        for k in reversed(range(bar.kernels.order)):
            join(graph, i, dofs + bar.dofs[k])


cdef int build_graph(Graph* graph, const Net* net, Arena* arena) except -1 nogil:
    cdef int size = net.bar_count + net.dof_count, count = 0, vertex, other, start, ties
    cdef int* listed_by = all_none(arena, size)
    graph[0] = Graph(size, net.bar_count, <int*>zeroed(arena, (size + 1) * sizeof(int)), NULL, NULL)
    join_all(graph, net)
    for vertex in range(size):
        graph.first[vertex + 1] += graph.first[vertex]
    graph.neighbours = <int*>take(arena, graph.first[size] * sizeof(int))
    join_all(graph, net)

    graph.is_hub = <bint*>take(arena, size * sizeof(bint))
    for vertex in range(size):  # keep each neighbour once
        start, graph.first[vertex], ties = graph.first[vertex], count, 0
        for other in graph.neighbours[start:graph.first[vertex + 1]]:
            if listed_by[other] != vertex:
                listed_by[other], graph.neighbours[count] = vertex, other
                count += 1
                ties += TIES_OF_A_BAR if other < net.bar_count else 1
        graph.is_hub[vertex] = vertex >= net.bar_count and ties > MOST_TIES
    graph.first[size] = count
    return 0


cdef int search(const Graph* graph, Sweep* sweep, int root) noexcept nogil:
    """Find the distance from the root of all that can be reached without passing a hub. Return their number."""
    cdef int done = 0, count = 1, vertex, other
    sweep.found[0], sweep.distances[root] = root, 0
    while done < count:
        vertex = sweep.found[done]
        done += 1
        for other in graph.neighbours[graph.first[vertex]:graph.first[vertex + 1]]:
            if sweep.distances[other] == NONE and not graph.is_hub[other]:
                sweep.distances[other], sweep.found[count] = sweep.distances[vertex] + 1, other
                count += 1
    return count


cdef inline int enqueue(Sweep* sweep, int vertex) noexcept nogil:
    """Move a vertex from the search to the queue for its distance, and return that distance."""
    cdef int distance = sweep.distances[vertex]
    if sweep.heads[distance] == NONE:
        sweep.heads[distance] = vertex
    else:
        sweep.following[sweep.tails[distance]] = vertex
    sweep.tails[distance], sweep.distances[vertex] = vertex, NONE
    return distance


cdef int sweep_part(const Graph* graph, Sweep* sweep, int seed) noexcept nogil:
    """Give turns to all that is joined to the seed without a hub. Return their number, and leave them in `found`."""
    cdef int count = search(graph, sweep, seed), vertex, other, distance, i
    for vertex in sweep.found[:count]:
        sweep.distances[vertex] = NONE
    search(graph, sweep, sweep.found[count - 1])
    distance = enqueue(sweep, sweep.found[count - 1])
    while distance >= 0:
        vertex = sweep.heads[distance]
        if vertex == NONE:
            distance -= 1
            continue
        sweep.heads[distance], sweep.turns[vertex] = sweep.following[vertex], sweep.count
        sweep.count += 1
        for i in reversed(range(graph.first[vertex], graph.first[vertex + 1])):
            other = graph.neighbours[i]
            if sweep.distances[other] != NONE:
                distance = max(distance, enqueue(sweep, other))
    return count


cdef int* take_turns(const Graph* graph, Arena* arena) except NULL nogil:
    """Return the turn of each vertex. Parts that hang on one hub follow each other, so few hubs wait at once."""
    cdef int size = graph.size, done = 0, count = 0, seed, vertex, other, i
    cdef int* seeds = <int*>take(arena, (size + graph.first[size]) * sizeof(int))
    cdef Sweep sweep
    sweep.count, sweep.turns, sweep.distances = 0, all_none(arena, size), all_none(arena, size)
    sweep.found, sweep.following = all_none(arena, size), all_none(arena, size)
    sweep.heads, sweep.tails = all_none(arena, size), all_none(arena, size)
    for i in range(size):
        seeds[count] = i
        count += 1
        while done < count:
            seed = seeds[done]
            done += 1
            if sweep.turns[seed] != NONE:
                continue
            if graph.is_hub[seed]:
                sweep.turns[seed] = sweep.count
                sweep.count += 1
                for other in graph.neighbours[graph.first[seed]:graph.first[seed + 1]]:
                    seeds[count] = other
                    count += 1
                continue
            for vertex in sweep.found[:sweep_part(graph, &sweep, seed)]:
                for other in graph.neighbours[graph.first[vertex]:graph.first[vertex + 1]]:
                    if graph.is_hub[other]:
                        seeds[count] = other
                        count += 1
    return sweep.turns


cdef inline int degree(const Graph* graph, int vertex) noexcept nogil:
    return graph.first[vertex + 1] - graph.first[vertex]


cdef int first_turn_beside(const Graph* graph, const int* turns, int vertex) noexcept nogil:
    cdef int first = graph.size, other
    for other in graph.neighbours[graph.first[vertex]:graph.first[vertex + 1]]:
        first = min(first, turns[other])
    return first


cdef bint* find_elements(const Graph* graph, const Net* net, redundants, Arena* arena) except NULL:
    """Mark the bars, and the elastic forces that join dofs as a bar does, such as that of a truss's diagonal."""
    cdef bint* is_element = <bint*>zeroed(arena, graph.size * sizeof(bint))
    cdef bint* is_elastic = <bint*>zeroed(arena, graph.size * sizeof(bint))
    cdef Coupling coupling
    cdef int vertex
    for coupling in net.couplings[:net.coupling_count]:
        is_elastic[graph.bar_count + coupling.row] |= coupling.row == coupling.column and coupling.value != 0
    for vertex in range(graph.bar_count):
        is_element[vertex] = True
    for vertex in redundants:
        vertex += graph.bar_count
        if is_elastic[vertex] and degree(graph, vertex) > 1 and not graph.is_hub[vertex]:
            is_element[vertex] = graph.neighbours[graph.first[vertex]] >= graph.bar_count  # any bars are listed first
    return is_element


cdef int* find_places(const Graph* graph, const int* turns, const bint* is_element, Arena* arena) except NULL nogil:
    """An element's place is twice its turn. Any other vertex follows its last element, and a hub its last neighbour.

    What touches no element goes with its neighbours, so that a node's constraints and reactions stay together.
    """
    cdef int* places = all_none(arena, graph.size)
    cdef int vertex, other
    for vertex in range(graph.size):
        if is_element[vertex]:
            places[vertex] = 2 * turns[vertex]
            continue
        for other in graph.neighbours[graph.first[vertex]:graph.first[vertex + 1]]:
            if is_element[other] or graph.is_hub[vertex]:
                places[vertex] = max(places[vertex], 2 * turns[other] + 1)
    for _ in range(3):  # from a bar's dof to a constraint, to the dof that it holds, and to the reaction on that
        for vertex in range(graph.size):
            if places[vertex] != NONE:
                continue
            for other in graph.neighbours[graph.first[vertex]:graph.first[vertex + 1]]:
                if not graph.is_hub[other]:
                    places[vertex] = max(places[vertex], places[other])
    for vertex in range(graph.size):
        if places[vertex] == NONE:
            places[vertex] = 2 * turns[vertex] + 1
    return places


cdef int sort_by(const Graph* graph, const int* places, int* out, Arena* arena) except -1 nogil:
    """List the vertices by place and then by index: a bar as its index, and a dof as -1 less its index."""
    cdef int* starts = <int*>zeroed(arena, (2 * graph.size + 1) * sizeof(int))
    cdef int vertex, i
    for vertex in range(graph.size):
        starts[places[vertex] + 1] += 1
    for i in range(2 * graph.size):
        starts[i + 1] += starts[i]
    for vertex in range(graph.size):
        out[starts[places[vertex]]] = vertex if vertex < graph.bar_count else graph.bar_count - 1 - vertex
        starts[places[vertex]] += 1
    return 0


cdef int order_unknowns(Net* net, redundants, Arena* arena) except -1:
    """Fill the network's `sequence` and `arrivals`."""
    cdef int size = net.bar_count + net.dof_count, vertex
    cdef Graph graph
    net.sequence, net.arrivals = <int*>take(arena, size * sizeof(int)), <int*>take(arena, size * sizeof(int))
    cdef Mark mark = arena.top
    build_graph(&graph, net, arena)
    cdef const int* turns = take_turns(&graph, arena)
    cdef int* places = find_places(&graph, turns, find_elements(&graph, net, redundants, arena), arena)
    sort_by(&graph, places, net.sequence, arena)
    for vertex in range(size):
        if graph.is_hub[vertex]:
            places[vertex] = 2 * first_turn_beside(&graph, turns, vertex) + 1
    sort_by(&graph, places, net.arrivals, arena)
    arena.top = mark
    return 0
