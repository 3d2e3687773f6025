"""The results' charts: pure functions from a data frame to a figure."""

import math
from typing import Any

import pandas as pd
import plotly.graph_objects as go

from jobprp.dashboard.charts import new_figure, plain
from jobprp.dashboard.theme import INK, MUTED, method_colour, method_symbol
from jobprp.results.wording import duration, layout_name, method_title

OUTCOME_SYMBOLS = {"finished": "circle", "proven": "star", "time-limited": "x"}
_SHORTEST_TIME = 1e-6
"""A log axis has no zero."""
_BOXES_PER_ROW = 60
_TIME_TICKS = {
    1e-5: "10 µs",
    1e-4: "0.1 ms",
    1e-3: "1 ms",
    0.01: "10 ms",
    0.1: "0.1 s",
    1: "1 s",
    10: "10 s",
    100: "100 s",
    1000: "1,000 s",
}


def pareto_front(methods: pd.DataFrame) -> pd.DataFrame:
    """The methods that no other beats on both time and quality, fastest first."""
    ranked = methods.sort_values(["seconds", "quality"], ascending=[True, False])
    return ranked[ranked["quality"] > ranked["quality"].cummax().shift(fill_value=-math.inf)]


def quality_against_time(points: pd.DataFrame, methods: pd.DataFrame) -> go.Figure:
    """A faint mark for each run, whose custom data is its id, and a large one for each method."""
    traces: list[dict[str, Any]] = []
    for method, runs in points.groupby("method"):
        traces.append(
            {
                "name": method_title(method),
                "x": runs["seconds"].clip(lower=_SHORTEST_TIME).tolist(),
                "y": runs["quality"].round(4).tolist(),
                "customdata": runs["id"].tolist(),
                "text": [
                    f"{plain(run.file[:60])}<br>{layout_name(run.aisles, run.blocks)}<br>"
                    f"{run.outcome.capitalize()}, {duration(run.seconds)}"
                    for run in runs.itertuples()
                ],
                "mode": "markers",
                "marker": {
                    "color": method_colour(method),
                    "symbol": runs["outcome"].map(OUTCOME_SYMBOLS).tolist(),
                    "size": 6,
                    "opacity": 0.3 if len(points) > 200 else 0.6,
                },
                "hovertemplate": f"<b>{method_title(method)}</b><br>%{{text}}<br>"
                "Quality %{y:.1%}<br><i>Click for its route</i><extra></extra>",
            }
        )
    methods = methods.assign(seconds=methods["seconds"].clip(lower=_SHORTEST_TIME))
    front = pareto_front(methods)
    traces.append(
        {
            "name": "Pareto front",
            "x": front["seconds"].tolist(),
            "y": front["quality"].tolist(),
            "mode": "lines+markers",
            "line": {"color": INK, "width": 1.5, "dash": "dot", "shape": "hv"},
            "marker": {"symbol": "circle-open", "size": 24, "color": INK, "line": {"width": 1.5}},
            "hoverinfo": "skip",
        }
    )
    traces.append(
        {
            "name": "Medians",
            "x": methods["seconds"].tolist(),
            "y": methods["quality"].tolist(),
            "text": [
                f"<b>{method_title(row.method)}</b><br>Median time {duration(row.seconds)}"
                for row in methods.itertuples()
            ],
            "mode": "markers",
            "marker": {
                "color": methods["method"].map(method_colour).tolist(),
                "symbol": methods["method"].map(method_symbol).tolist(),
                "size": 14,
                "line": {"color": "white", "width": 1.5},
            },
            "hovertemplate": "%{text}<br>Median quality %{y:.1%}<extra></extra>",
        }
    )
    return new_figure(
        traces,
        height=460,
        showlegend=False,
        uirevision="runs",
        xaxis=_time_axis("Planning time (log scale)", pd.concat([points, methods])["seconds"]),
        yaxis={"title": {"text": "Quality: walking saved"}, "tickformat": ".0%"},
    )


def quality_boxes(boxes: pd.DataFrame, order: list[str]) -> go.Figure:
    """A group of boxes for each layout, in rows on one scale. `order` is that of the methods."""
    layouts = boxes.drop_duplicates("layout")
    names = {row.layout: _warehouse_name(row) for row in layouts.itertuples()}
    width = min(max(_BOXES_PER_ROW // len(order), 1), 4, len(names))
    ids = list(names)
    rows = [ids[first : first + width] for first in range(0, len(ids), width)]
    step = 0.84 / len(order)
    place = {layout: divmod(n, width) for n, layout in enumerate(ids)}
    traces, axes = [], {}
    for (row, method), group in boxes.groupby(
        [boxes["layout"].map(lambda n: place[n][0]), "method"]
    ):
        low, q1, median, q3, high = zip(
            *(q.round(4).tolist() for q in group["quartiles"]), strict=True
        )
        offset = (order.index(method) + 0.5) * step - 0.42
        traces.append(
            {
                "type": "box",
                "name": method_title(method),
                "x": [place[layout][1] + offset for layout in group["layout"]],
                "lowerfence": low,
                "q1": q1,
                "median": median,
                "q3": q3,
                "upperfence": high,
                "width": min(step * 0.72, 0.08 * width),
                "line": {"color": method_colour(method), "width": 1.3},
                "hoverinfo": "y+name",
                "hoverlabel": {"namelength": -1},
                "xaxis": f"x{row + 1}",
                "yaxis": f"y{row + 1}",
            }
        )
    for n, row in enumerate(rows):
        axes[f"xaxis{n + 1}"] = {
            "anchor": f"y{n + 1}",
            "side": "top",
            "range": [-0.5, width - 0.5],
            "tickvals": list(range(len(row))),
            "ticktext": [f"<b>{names[layout]}</b>" for layout in row],
            "tickfont": {"color": INK, "size": 13},
            "tickangle": 0,
            "showgrid": False,
            "zeroline": False,
            "minor": {"tickvals": [k + 0.5 for k in range(width - 1)], "showgrid": True},
        }
        axes[f"yaxis{n + 1}"] = {
            "anchor": f"x{n + 1}",
            "domain": [(len(rows) - n - 1) / len(rows), (len(rows) - n - 0.2) / len(rows)],
            "matches": "y" if n else None,
            "tickformat": ".0%",
            "hoverformat": ".1%",
        }
    return new_figure(traces, height=100 + 190 * len(rows), showlegend=False, **axes)


def _warehouse_name(row: Any) -> str:
    size = layout_name(row.aisles, row.blocks)
    return size if pd.isna(row.warehouse) else f"{plain(row.warehouse[:24])}: {size}"


def time_trend(medians: pd.DataFrame, against: str) -> go.Figure:
    medians = medians.assign(y=medians["y"].clip(lower=_SHORTEST_TIME))
    axis = _time_axis("Median time (log scale)", medians["y"])
    return _trend(medians, against, axis, "%{y:.3~g} s")


def distance_trend(medians: pd.DataFrame, against: str) -> go.Figure:
    axis = {"title": {"text": "Median distance (m)"}, "tickformat": ",", "rangemode": "tozero"}
    return _trend(medians, against, axis, "%{y:,.0f} m")


def _trend(medians: pd.DataFrame, against: str, axis: dict[str, Any], hover: str) -> go.Figure:
    values = sorted(medians["x"].unique().tolist())
    few = len(values) <= 8
    traces = [
        {
            "name": method_title(method),
            "x": line["x"].tolist(),
            "y": line["y"].tolist(),
            "mode": "lines+markers",
            "line": {"color": method_colour(method), "width": 1.6},
            "marker": {"symbol": method_symbol(method), "size": 7 if few else 3},
            "hovertemplate": f"<b>{method_title(method)}</b><br>{against}: %{{x}}<br>{hover}"
            "<extra></extra>",
        }
        for method, line in medians.groupby("method")
    ]
    wide = values[-1] > 30 * values[0] > 0
    x = {"title": {"text": against + " (log scale)" * wide}, "type": "log" if wide else "linear"}
    xaxis = {**x, "tickvals": values if few else None, "showgrid": False, "color": MUTED}
    return new_figure(traces, height=320, showlegend=False, xaxis=xaxis, yaxis=axis)


def _time_axis(title: str, seconds: pd.Series) -> dict[str, Any]:
    axis: dict[str, Any] = {"title": {"text": title}, "type": "log"}
    if sum(seconds.min() <= tick <= seconds.max() for tick in _TIME_TICKS) < 2:
        return {**axis, "tickformat": "~s", "ticksuffix": "s"}
    return {**axis, "tickvals": list(_TIME_TICKS), "ticktext": list(_TIME_TICKS.values())}
