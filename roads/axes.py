"""One continuous axis from the many lines of a road.

A map has a road in short pieces, in any direction, often with a line for each carriageway, and with
gaps where it was cut. The lines are taken as a graph in which one may also step across to whatever
lies close by. The axis is the shortest way between the two points that are farthest apart. Lines
that it does not pass, such as the other half of a ring, get an axis of their own.
"""

from collections.abc import Iterator, Sequence

import numpy as np
from scipy import sparse, spatial
from scipy.sparse import csgraph

from acoustics.arrays import Complexes, Indices
from roads.tracks import Tracks, as_line, as_track, distances_m

# Lines this close to an axis belong to it.
WIDTH_M = 80
# Vertices are at most this far apart, so a longer step of an axis crosses a gap.
STEP_M = 25

_LONGEST_GAP_M = 3000
# So that the axis stays on a line wherever it can.
_OFF_THE_LINE = 4
_MOST_AXES = 50
_JOINED_M, _SLANT_M = 2, 60


def axes_of(lines: Sequence[Complexes]) -> Iterator[Complexes]:
    dense = [as_track(as_line(each).segmentize(STEP_M)) for each in lines]
    points = np.concatenate(dense)
    owners = np.repeat(np.arange(len(dense)), [len(each) for each in dense])
    graph = _graph(points, np.flatnonzero(np.diff(owners) == 0))
    left = np.arange(len(points))
    for _ in range(_MOST_AXES):
        if not left.size:
            return
        way = left[_longest_way(graph[left][:, left])]
        axis = _eased(points[way], np.flatnonzero(np.diff(owners[way])))
        if np.ptp(axis.real) or np.ptp(axis.imag):
            yield axis
            left = left[Tracks([axis]).locate(points[left]).distance_m > WIDTH_M]
        else:
            left = left[points[left] != axis[0]]


def _eased(way: Complexes, changes: Indices) -> Complexes:
    """Where it changes lines, a step sideways would add to its length. It slants across instead."""
    along_m, eased = distances_m(way), way.copy()
    is_gap = np.diff(along_m) > WIDTH_M
    for at in changes[(np.diff(along_m)[changes] > _JOINED_M) & ~is_gap[changes]]:
        first, last = np.searchsorted(along_m, (along_m[at] - _SLANT_M, along_m[at + 1] + _SLANT_M))
        if not is_gap[first:last].any():
            part = eased[first : last + 1]
            part[:] = np.linspace(part[0], part[-1], len(part))
    return eased


def _graph(points: Complexes, steps: Indices) -> sparse.csr_array:
    """`steps` are the vertices from which a line runs on to the next."""
    plane = np.column_stack([points.real, points.imag])
    across = spatial.KDTree(plane).query_pairs(WIDTH_M, output_type="ndarray")
    links = np.concatenate([across, _bridges(plane, across)])
    is_on_a_line = (links[:, 1] == links[:, 0] + 1) & np.isin(links[:, 0], steps)
    lengths_m = np.abs(points[links[:, 0]] - points[links[:, 1]])
    # A weight of 0 would mean no link.
    weights = lengths_m * np.where(is_on_a_line, 1, _OFF_THE_LINE) + 1e-6
    return sparse.csr_array((weights, tuple(links.T)), shape=(len(points),) * 2)


def _bridges(plane: np.ndarray, links: Indices) -> Indices:
    """The shortest links that join the separate parts, by Borůvka's rounds."""
    found = np.empty((0, 2), int)
    while True:
        both = np.concatenate([links, found])
        graph = sparse.csr_array((np.ones(len(both)), tuple(both.T)), shape=(len(plane),) * 2)
        count, parts = csgraph.connected_components(graph, directed=False)
        gaps = {_nearest_gap(plane, parts == part) for part in range(count if count > 1 else 0)}
        if not (bridges := [each for each in gaps if each]):
            return found
        found = np.concatenate([found, sorted(bridges)])


def _nearest_gap(plane: np.ndarray, is_inside: np.ndarray) -> tuple[int, ...]:
    inside = np.flatnonzero(is_inside)
    low, high = plane[inside].min(0) - _LONGEST_GAP_M, plane[inside].max(0) + _LONGEST_GAP_M
    outside = np.flatnonzero(~is_inside & ((low <= plane) & (plane <= high)).all(axis=1))
    if not outside.size:
        return ()
    gaps_m, nearest = spatial.KDTree(plane[inside]).query(plane[outside])
    best = int(np.argmin(gaps_m))
    ends = sorted((int(outside[best]), int(inside[np.asarray(nearest)[best]])))
    return tuple(ends) if np.min(gaps_m) <= _LONGEST_GAP_M else ()


def _longest_way(graph: sparse.csr_array) -> list[int]:
    """In the part of the graph that holds its first vertex."""
    end = 0
    for _sweep in range(2):
        costs, previous = csgraph.dijkstra(graph, False, [end], return_predecessors=True)
        end = int(np.argmax(np.where(np.isfinite(costs), costs, -1)))
    way = [end]
    while previous[0, way[-1]] >= 0:
        way.append(int(previous[0, way[-1]]))
    return way
