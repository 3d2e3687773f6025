"""A layout as a networkx graph."""

from itertools import pairwise

import networkx as nx

from jobprp.warehouse.layout import Layout

DEPOT = "depot"


def layout_graph(layout: Layout) -> nx.Graph:
    """The ways a picker can walk, with each edge's `weight` in centimetres.

    The nodes are `DEPOT` and (x, y) points: every bay and every junction.
    """
    graph = nx.Graph()
    along_aisle = sorted(layout.bay_y + layout.cross_y)
    for x in layout.aisle_x:
        for near, far in pairwise(along_aisle):
            graph.add_edge((x, near), (x, far), weight=far - near)

    depot_x, depot_y = layout.depot
    front = list(layout.aisle_x)
    if layout.straight:
        for x, length in zip(layout.aisle_x, layout.depot_lines, strict=True):
            graph.add_edge(DEPOT, (x, 0), weight=length)
    else:
        graph.add_edge(DEPOT, (depot_x, 0), weight=-depot_y)
        front = sorted({*front, depot_x})

    for y in layout.cross_y:
        for left, right in pairwise(front if y == 0 else layout.aisle_x):
            graph.add_edge((left, y), (right, y), weight=right - left)
    return graph
