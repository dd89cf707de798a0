from libc.math cimport fabs

from .arena cimport Mark, take, with_room
from .lane_rules cimport Road
from .line cimport Line
from .network cimport Width
from .pattern cimport Item, Placement
from .search cimport worst
from .wheels cimport axle_line, height_at

# A wheel stands this share of the deck's size beside a jump. No finer feature is looked for.
cdef double BESIDE = 1e-9
# A parabola is this many times as high as a sample calls for, which covers a kink anywhere beside the sample.
cdef double CAUTION = 4
# A placement is well below another if it would still be below with so many times its effect.
cdef double WELL_BELOW = 1.25
# The next three are shares of the vehicle's greatest effect. The parabolas of a skew cross beam start so high.
cdef double CROSS_BEAM_DOUBT = 0.03
# A parabola is dropped below the first height; or if a sample lay above the chord, below the second.
cdef double LEAST_DOUBT = 1e-3, LEAST_HEIGHT = 2e-9


cdef inline double beside(const Width* width) noexcept nogil:
    return BESIDE * (width.length + width.knots[width.knot_count - 1] - width.knots[0])


cdef int wheel_knots(const Surface* surface, Arena* arena, double** out) except -1 nogil:
    """List the y at which a wheel's effect has a kink or a jump. Returns how many there are."""
    cdef const Width* width = surface.width
    cdef int i, count = width.knot_count
    cdef double* knots = <double*>take(arena, (count + 2) * sizeof(double))
    out[0] = knots
    for i in range(count):
        knots[i] = width.knots[i]
    if surface.tent == NULL:
        return count
    if not surface.tent.jumps:
        knots[count] = surface.tent.across[1]
        return count + 1
    knots[count], knots[count + 1] = surface.tent.across[1] - beside(width), surface.tent.across[1] + beside(width)
    return count + 2


cdef int first_from(const Vehicle* vehicle, double centre) noexcept nogil:
    """Return the index of the first known place that is not to the left of this one."""
    cdef int low = 0, high = vehicle.count, middle
    while low < high:
        middle = (low + high) // 2
        if vehicle.known[middle].centre < centre - vehicle.tolerance:
            low = middle + 1
        else:
            high = middle
    return low


cdef void follow_sample(Vehicle* vehicle, Known* sample) noexcept nogil:
    """Set the parabolas on both sides of a new place, by how far it is from the chord that it replaces."""
    cdef Known* before = sample - 1
    cdef const Known* after = sample + 1
    cdef double steps[2]
    cdef double whole = after.centre - before.centre, missed, seen, most, earlier, bend, sag
    cdef int sense, side
    steps[0], steps[1] = sample.centre - before.centre, after.centre - sample.centre
    for sense in range(2):
        if vehicle.is_convex[sense]:
            continue
        missed = sample.values[sense] - (steps[1] * before.values[sense] + steps[0] * after.values[sense]) / whole
        earlier = before.bends[sense]
        if earlier == 0 and missed < 0:
            continue
        most = max(CAUTION * fabs(missed), earlier * whole * whole / 4)  # Beside a jump, a sample calls for far more.
        for side in range(2):
            sag = steps[side] ** 2 / 4
            seen = min(CAUTION * fabs(missed) / (steps[0] * steps[1]), most / sag)
            bend = max(seen, earlier * (steps[side] / whole) ** 2)
            if bend * sag <= LEAST_DOUBT * vehicle.sizes[sense]:
                bend = seen if missed > 0 and seen * sag > LEAST_HEIGHT * vehicle.sizes[sense] else 0
            if steps[side] < 4 * beside(vehicle.surface.width):
                bend = 0
            before[side].bends[sense] = bend


cdef int learn(Vehicle* vehicle, double centre) except -1 nogil:
    """Search along the deck at this place. Returns whether it was new."""
    cdef int i, index = first_from(vehicle, centre)
    cdef Mark mark = vehicle.arena.top
    cdef Placement placements[2]
    cdef Known* known
    cdef Line line
    if index < vehicle.count and vehicle.known[index].centre <= centre + vehicle.tolerance:
        return False
    axle_line(vehicle.surface, centre, vehicle.axle, vehicle.arena, &line)
    worst(vehicle.pattern, &line, &vehicle.surface.jump, vehicle.arena, placements)
    vehicle.arena.top = mark
    vehicle.known = <Known*>with_room(vehicle.arena, vehicle.known, vehicle.count, &vehicle.capacity, sizeof(Known))
    for i in reversed(range(index, vehicle.count)):
        vehicle.known[i + 1] = vehicle.known[i]
    vehicle.count += 1
    known = &vehicle.known[index]
    known.centre, known.bends[0], known.bends[1] = centre, 0, 0
    known.values[0], known.values[1] = placements[0].value, -placements[1].value
    if 0 < index < vehicle.count - 1:
        follow_sample(vehicle, known)
    return True


cdef void heights_near_ends(
    const Vehicle* vehicle, double left, double right, double depth, double* by_sense
) noexcept nogil:
    """Raise `by_sense` to the axle's ordinates so far inside the deck's ends, as it moves from left to right."""
    cdef const Width* width = vehicle.surface.width
    cdef double centre, x, y, height
    cdef int corner
    for corner in range(8):  # This is each wheel, at each end, and at each of the two places.
        centre, y = right if corner & 2 else left, (corner % 2 - 0.5) * vehicle.axle.track
        x = width.skew * (y + centre) + (width.length - depth if corner & 4 else depth)
        height = height_at(vehicle.surface, x, y + (centre if depth else 0.5 * (left + right)))
        by_sense[height < 0] = max(by_sense[height < 0], fabs(height))


cdef void doubts_at_ends(const Vehicle* vehicle, const Known* known, double* out) noexcept nogil:
    """Find by sense about the most that a load gains or loses at the deck's ends, from this known place to the next.

    That is nothing if the whole vehicle, with a wheel at an end, stays well below its worst at both places.
    """
    cdef const Pattern* pattern = vehicle.pattern
    cdef double left = known.centre, right = known[1].centre, passed = fabs(vehicle.surface.width.skew) * (right - left)
    cdef double heaviest = pattern.lane * passed, weight = 0, length = 0
    cdef double heights[2]
    cdef Item item
    cdef int i, sense
    for item in pattern.items[:pattern.item_count]:
        heaviest = max(heaviest, item.value * (1 if item.is_axle else passed))
        weight += item.value * (1 if item.is_axle else item.back - item.front)
        length = max(length, item.back)
    length = length * pattern.group_count + passed + fabs(vehicle.surface.width.skew) * vehicle.axle.track
    for i in range(1, pattern.group_count):
        length += pattern.gaps[i][1]
    heights[0] = heights[1] = 0
    heights_near_ends(vehicle, left, right, 0, heights)
    out[0] = out[1] = heaviest * max(heights[0], heights[1])
    if pattern.lane == 0 and 3 * length < vehicle.surface.width.length:
        for i in range(1, 3):
            heights_near_ends(vehicle, left, right, 0.5 * i * length, heights)
        for sense in range(2):
            if WELL_BELOW * weight * heights[sense] <= min(known.values[sense], known[1].values[sense]):
                out[sense] = 0


cdef void start_parabolas(Vehicle* vehicle) noexcept nogil:
    cdef double largest[2]
    cdef double doubts[2]
    cdef double step, height
    cdef Known* known
    cdef int i, sense
    for sense in range(2):
        largest[sense] = 0
        for i in range(vehicle.count):
            largest[sense] = max(largest[sense], vehicle.known[i].values[sense])
    for sense in range(2):
        vehicle.sizes[sense] = max(largest[sense], LEAST_DOUBT * largest[1 - sense])
    for i in range(vehicle.count - 1):
        known = &vehicle.known[i]
        step = known[1].centre - known.centre
        if step < 4 * beside(vehicle.surface.width):
            continue
        doubts_at_ends(vehicle, known, doubts)
        for sense in range(2):
            vehicle.sizes[sense] = max(vehicle.sizes[sense], doubts[sense])
            height = doubts[sense] + (0 if vehicle.surface.tent == NULL else CROSS_BEAM_DOUBT * largest[sense])
            if height > 0:
                known.bends[sense], vehicle.is_convex[sense] = 4 * height / (step * step), False


cdef int learn_meetings(Vehicle* vehicle, double left, double right) except -1 nogil:
    """Learn both sides of each place where one axle is on the section, and a wheel on an end of a skew deck."""
    cdef const Width* width = vehicle.surface.width
    cdef const Pattern* pattern = vehicle.pattern
    cdef double* behind = <double*>take(vehicle.arena, pattern.item_count * sizeof(double))
    cdef double centre
    cdef int i, k, corner
    for i in range(pattern.item_count):  # Spacings are taken at their least.
        behind[i] = pattern.items[i].front
        for k in range(1, pattern.items[i].group + 1):
            behind[i] += pattern.gaps[k][0]
    for i in range(pattern.item_count):
        for k in range(pattern.item_count):
            for corner in range(4):
                centre = (vehicle.surface.jump.x + behind[i] - behind[k] - corner // 2 * width.length) / width.skew
                centre += (corner % 2 - 0.5) * vehicle.axle.track
                if left < centre - beside(width) and centre + beside(width) < right:
                    learn(vehicle, centre - beside(width))
                    learn(vehicle, centre + beside(width))
    return 0


cdef int start_vehicle(
    Vehicle* out, const LaneRules* rules, int index, const Surface* surface, Arena* arena
) except -1 nogil:
    cdef double* knots
    cdef double left, right, knot, centre
    cdef const Road* road
    cdef int i, wheel, knot_count = wheel_knots(surface, arena, &knots)
    out.pattern, out.axle = rules.vehicles[index], Axle(rules.wheel_track, rules.left_shares[index])
    out.surface, out.tolerance, out.is_convex[0], out.is_convex[1] = surface, 50 * surface.jump.tolerance, True, True
    out.known, out.count, out.capacity, out.arena = NULL, 0, 0, arena
    for i in range(rules.road_count):
        road = &rules.roads[i]
        left, right = road.first - road.vehicle_play, road.last + road.vehicle_play
        learn(out, left)
        learn(out, right)
        for knot in knots[:knot_count]:
            for wheel in range(2):
                centre = knot + (wheel - 0.5) * rules.wheel_track
                if left < centre < right:
                    learn(out, centre)
        if surface.width.skew != 0 and surface.tent == NULL and left < right:
            learn_meetings(out, left, right)
    if surface.width.skew != 0:
        start_parabolas(out)
    return 0


cdef inline Best bound_at(const Vehicle* vehicle, int sense, int index, double centre) noexcept nogil:
    """`index` is the `first_from` the centre."""
    cdef const Known* after = &vehicle.known[min(index, vehicle.count - 1)]
    cdef const Known* before = after - 1
    if index == 0 or after.centre <= centre + vehicle.tolerance:
        return Best(after.values[sense], after.centre)
    cdef double rate = (after.values[sense] - before.values[sense]) / (after.centre - before.centre)
    rate += before.bends[sense] * (after.centre - centre)
    return Best(before.values[sense] + rate * (centre - before.centre), centre)


cdef Best highest(const Vehicle* vehicle, int sense, double left, double right, double tilt) noexcept nogil:
    """Return the greatest of the bound less tilt * (y - left), in a range."""
    cdef int i = first_from(vehicle, left)
    cdef Best other, best = bound_at(vehicle, sense, i, left)
    cdef const Known* after
    cdef const Known* before
    cdef double top
    while True:
        after = &vehicle.known[min(i, vehicle.count - 1)]
        before = after - 1
        if 0 < i < vehicle.count and before.bends[sense] > 0:
            top = (after.values[sense] - before.values[sense]) / (after.centre - before.centre) - tilt
            top = 0.5 * (before.centre + after.centre + top / before.bends[sense])
            if max(left, before.centre) + 2 * vehicle.tolerance < top < min(right, after.centre):
                other = bound_at(vehicle, sense, i, top)
                other.value -= tilt * (top - left)
                best = other if other.value > best.value else best
        other = bound_at(vehicle, sense, i, min(after.centre, right))
        other.value -= tilt * (other.centre - left)
        best = other if other.value > best.value else best
        i += 1
        if i >= vehicle.count or after.centre >= right - vehicle.tolerance:
            return best


cdef Best vehicle_bound(const Vehicle* vehicle, int sense, double left, double right) noexcept nogil:
    """No centre in the range gives more. It is attained if its own centre is known."""
    if right == left:
        return bound_at(vehicle, sense, first_from(vehicle, left), left)
    return highest(vehicle, sense, left, right, 0)


cdef double above_chord(const Vehicle* vehicle, int sense, double left, double right) noexcept nogil:
    cdef double first = vehicle_bound(vehicle, sense, left, left).value
    cdef double last = vehicle_bound(vehicle, sense, right, right).value
    return highest(vehicle, sense, left, right, (last - first) / (right - left)).value - first


cdef double vehicle_bulge(const Vehicle* vehicle, int sense, double left, double right, double play) noexcept nogil:
    """Return how far the bound of a lane's vehicle rises above its chord, between two places of the lane."""
    cdef double ends, bulge = above_chord(vehicle, sense, left - play, right - play)
    if play == 0:
        return bulge
    bulge = max(bulge, above_chord(vehicle, sense, left + play, right + play))
    if bulge > 0:  # A vehicle that stays at its own peak while the lane moves has no bulge at all.
        ends = vehicle_bound(vehicle, sense, left - play, left + play).value
        ends = min(ends, vehicle_bound(vehicle, sense, right - play, right + play).value)
        bulge = min(bulge, vehicle_bound(vehicle, sense, left - play, right + play).value - ends)
    return bulge
