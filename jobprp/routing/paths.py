"""Shortest paths between points on the aisles, and walks made of them."""

from collections.abc import Iterable, Sequence
from itertools import pairwise

from jobprp.warehouse import Layout, Point


def path_length(layout: Layout, start: Point, end: Point) -> int:
    """The shortest way between two points on the aisles."""
    corners = [start, *_corners(layout, start, end), end]
    return sum(abs(x1 - x2) + abs(y1 - y2) for (x1, y1), (x2, y2) in pairwise(corners))


def join(layout: Layout, points: Sequence[Point]) -> list[Point]:
    """The walk from the depot to each point in turn and back, by shortest paths."""
    if not points:
        return [layout.depot]
    door = [layout.depot] if layout.straight else [layout.depot, (layout.depot[0], 0)]
    walk = [*door, (points[0][0], 0), points[0]]
    for start, end in pairwise(points):
        walk += [*_corners(layout, start, end), end]
    return _turning_points([*walk, (points[-1][0], 0), *reversed(door)])


def _corners(layout: Layout, start: Point, end: Point) -> tuple[Point, ...]:
    (x1, y1), (x2, y2) = start, end
    if x1 == x2:
        return ()
    _, _, cross = min((abs(y1 - y) + abs(y2 - y), abs(y1 - y), y) for y in layout.cross_y)
    return (x1, cross), (x2, cross)


def _turning_points(points: Iterable[Point]) -> list[Point]:
    walk: list[Point] = []
    for point in points:
        if walk and point == walk[-1]:
            continue
        if len(walk) > 1 and _straight_on(walk[-2], walk[-1], point):
            walk.pop()
        walk.append(point)
    return walk


def _straight_on(before: Point, at: Point, after: Point) -> bool:
    # The depot's line and the aisle behind it stay two steps.
    in_aisle = before[0] == at[0] == after[0] and at[1] != 0
    in_line = in_aisle or before[1] == at[1] == after[1]
    return in_line and (before < at) == (at < after)
