from libc.math cimport fabs

from .line cimport Jump, Line
from .pressure cimport pressed, slope_range
from .stations cimport Station, Term, no_stations, set_term
from .walk cimport walk


cdef int start_strip(Strip* out, const Road* road, const Pressure* pressure, Arena* arena) except -1 nogil:
    cdef Jump nowhere = Jump(road.first, False, 1e-13 * road.strip)
    cdef const Line* volume = &pressure.volume
    cdef Station* items
    cdef Term terms[2]
    cdef double whole
    cdef int i, kept = 0
    out[0] = Strip(road, pressure, no_stations(arena))
    if road.strip_play == 0 or road.strip == 0:
        return 0
    whole = pressed(pressure, volume.pieces[0].start, volume.pieces[volume.count - 1].end)
    set_term(set_term(terms, volume, 0.5 * road.strip, 1, whole), volume, -0.5 * road.strip, -1, whole)
    walk(terms, 2, &nowhere, road.first - road.strip_play, road.last + road.strip_play, &out.stations)
    items = out.stations.items
    for i in range(1, out.stations.count):
        if items[i].position > items[kept].position:
            kept += 1
            items[kept] = items[i]
    out.stations.count = keep_peaks(items, kept + 1)
    return 0


cdef int keep_peaks(Station* items, int count) noexcept nogil:
    """Returns how many there are. Of a level stretch, the first is kept."""
    cdef double before = items[0].value
    cdef int i, kept = 0
    for i in range(1, count - 1):
        if before < items[i].value >= items[i + 1].value:
            items[kept] = items[i]
            kept += 1
        before = items[i].value
    return kept


cdef inline Best strip_at(const Strip* strip, double centre) noexcept nogil:
    return Best(pressed(strip.pressure, centre - 0.5 * strip.road.strip, centre + 0.5 * strip.road.strip), centre)


cdef Best best_strip(const Strip* strip, double first, double last) noexcept nogil:
    """Of a lane whose centre is in this range. Without play, that must be one place."""
    cdef double left = first - strip.road.strip_play, right = last + strip.road.strip_play
    cdef Best best, other
    cdef Station station
    if strip.road.strip == 0:
        return Best(0, first)
    best = strip_at(strip, left)
    if right > left:
        other = strip_at(strip, right)
        best = other if other.value > best.value else best
    for station in strip.stations.items[:strip.stations.count]:
        if left < station.position < right and station.value > best.value:
            best = Best(station.value, station.position)
    return best


cdef Bulge strip_bulge(const Strip* strip, double first, double last) noexcept nogil:
    """The effect's curvature is the slope of the adverse area at the strip's right edge, less that at its left."""
    cdef double half = 0.5 * strip.road.strip, play = strip.road.strip_play, sag = (last - first) * (last - first) / 8
    cdef double left[2]
    cdef double right[2]
    cdef double ends
    cdef Bulge bulge
    if half == 0:
        return Bulge(0, 0)
    slope_range(strip.pressure, first - play - half, last + play - half, left)
    slope_range(strip.pressure, first - play + half, last + play + half, right)
    bulge = Bulge(sag * max(left[1] - right[0], 0), sag * max(right[1] - left[0], 0))
    if play > 0:  # a strip that stays at its own peak while the lane moves has no bulge at all
        ends = min(best_strip(strip, first, first).value, best_strip(strip, last, last).value)
        bulge.above = min(bulge.above, fabs(best_strip(strip, first, last).value - ends))
    return bulge
