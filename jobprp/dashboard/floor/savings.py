"""The savings matrix as a heat map, with the pairs that the batching took."""

import math
from collections.abc import Sequence

import numpy as np
import plotly.graph_objects as go
from numpy.typing import NDArray

from jobprp.batching.savings import Step
from jobprp.dashboard.charts import new_figure, plain
from jobprp.dashboard.theme import INK

_BLUES = ("#f3f8fc", "#b5d2e8", "#62a1cf", "#14629b")
_SIDE = 440
_MOST_TICKS = 25


def savings_figure(
    matrix: NDArray[np.float64], orders: Sequence[str], steps: Sequence[Step]
) -> go.Figure:
    """`matrix` is in centimetres. Each step's pair gets a dot, and the last a frame."""
    names = [plain(order[:12]) for order in orders]
    cell = _SIDE / len(orders)
    heat = go.Heatmap(
        z=(matrix / 100).astype(np.float32),
        text=[[f"{one} and {other}" for other in names] for one in names],
        hovertemplate="Orders %{text}<br><b>%{z:,.1f} m saved</b><extra></extra>",
        hoverongaps=False,
        colorscale=_BLUES,
        xgap=int(cell > 8),
        ygap=int(cell > 8),
        colorbar={
            "title": {"text": "Saved"},
            "ticksuffix": " m",
            "thickness": 10,
            "outlinewidth": 0,
        },
    )
    dot = {"size": min(8, max(4, cell / 3)), "color": INK, "line": {"color": "white", "width": 1}}
    frame = {
        "symbol": "square-open",
        "size": min(60, max(10, cell)),
        "color": "#d55e00",
        "line": {"width": 3},
    }
    marks = [
        go.Scatter(
            name=name,
            x=[step.pair[side] for step in some for side in (0, 1)],
            y=[step.pair[side] for step in some for side in (1, 0)],
            mode="markers",
            marker=marker,
            hoverinfo="skip",
        )
        for name, some, marker in (("Taken", steps, dot), ("This step", steps[-1:], frame))
    ]
    every = math.ceil(len(orders) / _MOST_TICKS)
    axis = {
        "tickvals": list(range(0, len(orders), every)),
        "ticktext": names[::every],
        "tickfont": {"size": 10},
        "title": {"text": "Order"},
        "ticks": "",
        "showgrid": False,
        "zeroline": False,
        "constrain": "domain",
    }
    edges = [-0.5, len(orders) - 0.5]
    return new_figure(
        [heat, *marks],
        height=_SIDE + 70,
        showlegend=False,
        xaxis=axis | {"range": edges},
        yaxis=axis | {"range": edges[::-1], "scaleanchor": "x"},
    )
