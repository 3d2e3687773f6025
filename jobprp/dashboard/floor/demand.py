"""The floor with a heat map of the picks, and sample location codes where they land."""

import math
from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import Any

import plotly.graph_objects as go

from jobprp.dashboard.charts import plain
from jobprp.dashboard.floor.building import Box, Floor, filled, markers
from jobprp.dashboard.theme import INK
from jobprp.results.wording import count
from jobprp.warehouse import Pick

HEAT = ("#fde8b8", "#fbc56d", "#f29a3f", "#dc6424", "#a33410")
"""From few picks to many. Each is darker than the last, so the order holds without colour."""
_MOST_HOVERS = 5000


def heat_limits(most: int) -> list[int]:
    """The most picks in each colour's class. They grow by a factor: a few bays take most picks."""
    steps = len(HEAT)
    return sorted({round(math.pow(most, n / steps)) for n in range(1, steps + 1)}) if most else []


def heat_colours(classes: int) -> tuple[str, ...]:
    return HEAT if classes == len(HEAT) else HEAT[1 : classes + 1]


def demand_figure(
    floor: Floor,
    picks: Mapping[Pick, int],
    samples: Mapping[str, Pick],
    aisle_names: Sequence[str] = (),
) -> go.Figure:
    """`picks` counts the order lines of each bay; `samples` are the codes to point out."""
    limits = heat_limits(max(picks.values(), default=0))
    boxes: dict[int, list[Box]] = defaultdict(list)
    for (aisle, bay), lines in picks.items():
        boxes[sum(lines > limit for limit in limits)] += floor.racks(aisle, bay, bay)
    colours = heat_colours(len(limits))
    traces: list[dict[str, Any]] = []
    for n, racks in sorted(boxes.items()):
        edge = "white" if floor.marker > 6 else colours[n]
        # A paler band across the aisle shows which two racks make one bay.
        bands = [
            (left[2], left[1], right[0], right[3])
            for left, right in zip(racks[::2], racks[1::2], strict=True)
        ]
        traces.append(filled(bands, colours[n], "Bays", edge) | {"opacity": 0.4})
        traces.append(filled(racks, colours[n], "Heat map", edge))

    busiest = sorted(picks, key=picks.__getitem__, reverse=True)[:_MOST_HOVERS]
    hovers = [
        f"Aisle {plain(aisle_names[aisle]) if aisle_names else aisle + 1}, bay {bay + 1}<br>"
        f"<b>{count(picks[Pick(aisle, bay)], 'line')}</b>"
        for aisle, bay in busiest
    ]
    places = [floor.position(pick) for pick in busiest]
    traces.append(markers(places, "Lines", opacity=0, hovertext=hovers, hoverinfo="text"))
    pins = {"size": 8, "color": INK, "line": {"color": "white", "width": 1.5}}
    traces.append(markers([floor.position(p) for p in samples.values()], "Codes", marker=pins))

    figure = floor.figure(traces, aisle_names)
    left, _, right, _ = floor.walls
    for code, pick in samples.items():
        x, y = floor.position(pick)
        on_left = x < (left + right) / 2
        figure.add_annotation(
            x=x,
            y=y,
            text=plain(code[:24]),
            ax=14 if on_left else -14,
            ay=-14,
            xanchor="left" if on_left else "right",
            arrowcolor=INK,
            arrowwidth=1,
            bgcolor=INK,
            borderpad=2,
            font={"size": 11, "color": "white", "family": "ui-monospace, monospace"},
        )
    return figure
