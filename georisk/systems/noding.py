"""Finds where lines join, and cuts them there."""

from typing import NamedTuple

import numpy as np
import pandas as pd
import shapely
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components
from scipy.spatial import KDTree

from georisk.arrays import Floats, Ints, Objects
from georisk.geodesy import LocalFrame

_SAME_M = 0.02


class Noded(NamedTuple):
    line: Ints  # that each link is cut from, in order along it
    shapes: Objects
    tail: Ints
    head: Ints
    nodes: Floats  # lon, lat
    gaps_closed: int
    kept_apart: int  # places where lines of different levels share a vertex
    stop_nodes: Ints
    stop_distances_m: Floats


def groups(count: int, pairs: Ints) -> Ints:
    """Label items, alike where a chain of pairs joins them."""
    return connected_components(coo_array((np.ones(len(pairs), bool), tuple(pairs.T)), (count, count)), directed=False)[
        1
    ]


def node_lines(lines: Objects, level: Floats, tolerance_m: float, stops: Floats | None = None) -> Noded:
    """Lines in lon/lat join at shared vertices and at ends that nearly touch. Lines that merely cross do not.

    Each of the ``stops``, in lon/lat, gets a node on the nearest line.
    """
    lon_lat, line = shapely.get_coordinates(lines, return_index=True)
    frame = LocalFrame.amid(*lon_lat.T)
    xy = 1000 * frame.project(*lon_lat.T)
    first, last = np.diff(line, prepend=-1) != 0, np.diff(line, append=len(lines)) != 0
    along = np.cumsum(np.where(first, 0, np.hypot(*np.diff(xy, axis=0, prepend=xy[:1]).T)))
    along -= along[first][line]
    ends = np.flatnonzero(first | last)

    touching = KDTree(xy).query_pairs(_SAME_M, output_type="ndarray")
    exact = groups(len(xy), touching)
    near = ends[KDTree(xy[ends]).query_pairs(tolerance_m, output_type="ndarray")]
    # The two ends of a short line are not a gap.
    spanned = pd.MultiIndex.from_arrays(np.sort([exact[first], exact[last]], axis=0))
    near = near[~pd.MultiIndex.from_arrays(np.sort(exact[near].T, axis=0)).isin(spanned)]
    place = groups(len(xy), np.vstack([touching, near]))

    loose = ends[np.bincount(place, weights=~(first | last))[place[ends]] == 0]
    lines_m = shapely.linestrings(xy, indices=line)
    end, onto, at_m, foot = _undershoots(lines_m, xy, line, level, place, loose, tolerance_m)
    gaps_closed = int(exact.max() - place.max()) + len(end)
    arms = np.append(np.where(first | last, 1, 2), np.full(len(end), 2))
    line, along, place, added = np.append(line, onto), np.append(along, at_m), np.append(place, place[end]), foot

    points = shapely.points(1000 * frame.project(*(np.empty((0, 2)) if stops is None else stops).T))
    (_, onto), away_m = shapely.STRtree(lines_m).query_nearest(points, return_distance=True, all_matches=False)
    at_m = shapely.line_locate_point(lines_m[onto], points)
    foot = shapely.get_coordinates(shapely.line_interpolate_point(lines_m[onto], at_m))
    gap_m, vertex = KDTree(np.vstack([xy, added])).query(foot)
    new = gap_m > max(tolerance_m, _SAME_M)
    vertex[new] = len(place) + np.arange(new.sum())
    line, along, arms = np.append(line, onto[new]), np.append(along, at_m[new]), np.append(arms, np.full(new.sum(), 2))
    place, added = np.append(place, place.max() + 1 + np.arange(new.sum())), np.vstack([added, foot[new]])
    if len(added):  # a repeated point, because pyproj takes an array of one element for a scalar
        lon_lat = np.vstack([lon_lat, np.column_stack(frame.unproject(*np.vstack([added, added[:1]]).T / 1000))[:-1]])
    order = np.lexsort((along, line))
    lon_lat, line, place, arms, vertex = (
        lon_lat[order],
        line[order],
        place[order],
        arms[order],
        np.argsort(order)[vertex],
    )

    # Where two levels each pass through a place, one is over the other.
    by_level = pd.DataFrame({"place": place, "level": level[line], "arms": arms}).groupby(["place", "level"])
    through = (by_level["arms"].sum() >= 2).groupby("place").sum().to_numpy() >= 2
    node = np.where(through[place], len(through) + by_level.ngroup().to_numpy(), place)
    cuts = np.flatnonzero((arms == 1) | (np.bincount(np.append(node, node[vertex]))[node] > 1))
    start, stop = cuts[:-1][line[cuts[:-1]] == line[cuts[1:]]], cuts[1:][line[cuts[:-1]] == line[cuts[1:]]]
    link = np.repeat(np.arange(len(start)), stop - start + 1)
    shapes = shapely.linestrings(
        lon_lat[start[link] + np.arange(len(link)) - np.searchsorted(link, link)], indices=link
    )
    kept = (node[start] != node[stop]) | (shapely.length(shapes) > 0)
    start, stop = start[kept], stop[kept]
    labels, sample, numbered = np.unique(node[np.append(start, stop)], return_index=True, return_inverse=True)
    tail, head = numbered.reshape(2, -1)
    return Noded(
        line[start],
        shapes[kept],
        tail,
        head,
        lon_lat[np.append(start, stop)[sample]],
        gaps_closed,
        int(through.sum()),
        np.searchsorted(labels, node[vertex]),
        away_m,
    )


def _undershoots(
    lines_m: Objects, xy: Floats, line: Ints, level: Floats, place: Ints, loose: Ints, tolerance_m: float
) -> tuple[Ints, Ints, Floats, Floats]:
    """Return the ends that stop near the middle of a line of their level, that line, how far along it, and where."""
    points = shapely.points(xy[loose])
    at, onto = shapely.STRtree(lines_m).query(points, "dwithin", max(tolerance_m, _SAME_M))
    at_m = shapely.line_locate_point(lines_m[onto], points[at])
    already = pd.MultiIndex.from_arrays([place[loose[at]], onto]).isin(pd.MultiIndex.from_arrays([place, line]))
    inside = (at_m > 0) & (at_m < shapely.length(lines_m[onto]))
    found = np.flatnonzero(~already & inside & (level[onto] == level[line[loose[at]]]))
    found = found[np.lexsort((onto[found], shapely.distance(lines_m[onto[found]], points[at[found]])))]
    found = found[np.unique(place[loose[at[found]]], return_index=True)[1]]
    foot = shapely.get_coordinates(shapely.line_interpolate_point(lines_m[onto[found]], at_m[found]))
    return loose[at[found]], onto[found], at_m[found], foot
