"""The results' charts: pure functions from data frames to a figure."""

import math
from collections import defaultdict
from functools import lru_cache
from typing import Any, NamedTuple

import pandas as pd

from jobprp.dashboard.charts import Figure, plain, quick_figure
from jobprp.dashboard.pages.results.labels import Label, name_points
from jobprp.dashboard.theme import INK, method_colour, method_symbol
from jobprp.output.wording import duration, stored_hall_name

OUTCOME_SYMBOLS = {"finished": "circle", "proven": "star", "time-limited": "diamond"}
MEASURE_NAMES = {"quality": "Quality (walking saved)", "above": "Walking above the best plan"}
_SHORTEST_TIME = 1e-6
"""A log axis has no zero."""
_MOST_NAMED = 24


class _Mark(NamedTuple):
    """One run on the chart."""

    series: int
    outcome: str
    id: int
    seconds: float
    value: float
    file: str
    warehouse: Any
    aisles: Any
    blocks: Any


def pareto_front(methods: pd.DataFrame, measure: str = "quality") -> pd.DataFrame:
    """The methods that no other beats on both time and this measure, fastest first."""
    ranked = methods.sort_values(["seconds", measure], ascending=[True, measure == "above"])
    merit = -ranked[measure] if measure == "above" else ranked[measure]
    return ranked[merit > merit.cummax().shift(fill_value=-math.inf)]


def quality_against_time(
    points: pd.DataFrame, series: pd.DataFrame, measure: str = "quality", *, narrow: bool = False
) -> Figure:
    """A faint mark for each run, whose custom data is its id, and a large one for each series."""
    points, series = (f.assign(seconds=f["seconds"].clip(_SHORTEST_TIME)) for f in (points, series))
    rows = list(series.itertuples())
    marks: dict[tuple[Any, ...], list[_Mark]] = defaultdict(list)
    for run in zip(*(points[name].tolist() for name in _Mark._fields), strict=True):
        marks[run[:2]].append(_Mark(*run))
    traces = [
        _runs(marks[row.Index, outcome], row, measure)
        | {"opacity": 0.3 if len(points) > 200 else 0.6}
        for row in rows
        for outcome in OUTCOME_SYMBOLS
        if (row.Index, outcome) in marks
    ]
    front = pareto_front(series, measure)
    traces.append(
        {
            "name": "No other is both faster and better",
            "x": front["seconds"].tolist(),
            "y": front[measure].tolist(),
            "marker": {"symbol": "circle-open", "size": 24, "color": INK, "line": {"width": 1.5}},
            "hoverinfo": "skip",
            "showlegend": False,
        }
    )
    for row in reversed(rows):  # The best is drawn last, on top.
        value = getattr(row, measure)
        traces.append(
            {
                "name": row.title,
                "x": [row.seconds],
                "y": [value],
                "marker": _marker(row.method, 14) | {"line": {"color": "white", "width": 1.5}},
                "hovertemplate": f"<b>{row.title}</b><br>Usually {duration(row.seconds)}<br>"
                f"{MEASURE_NAMES[measure]}: %{{y:.1%}}<extra></extra>",
            }
        )
    xaxis = _time_axis("Planning time", [*points["seconds"], *series["seconds"]])
    yaxis = _linear_axis(MEASURE_NAMES[measure], [*points["value"], *series[measure]])
    figure = quick_figure(
        [trace | {"mode": "markers"} for trace in traces],
        height=380,
        showlegend=False,
        legend={"traceorder": "reversed"},
        xaxis=xaxis,
        yaxis=yaxis | {"tickformat": ".1~%"},
    )
    _name(figure, [(row, row.seconds, getattr(row, measure)) for row in rows], narrow, aside=0.015)
    return figure


def _runs(runs: list[_Mark], series: Any, measure: str) -> dict[str, Any]:
    return {
        "name": series.title,
        "x": [float(f"{run.seconds:.4g}") for run in runs],
        "y": [round(run.value, 4) for run in runs],
        "customdata": [run.id for run in runs],
        "text": [
            f"{plain(run.file[:60])}<br>{_hall(run.warehouse, run.aisles, run.blocks)}<br>"
            f"Planned in {duration(run.seconds)}"
            for run in runs
        ],
        "marker": {
            "color": method_colour(series.method),
            "symbol": OUTCOME_SYMBOLS[runs[0].outcome],
            "size": 6,
        },
        "showlegend": False,
        "hovertemplate": f"<b>{series.title}</b><br>%{{text}}<br>{MEASURE_NAMES[measure]}: "
        "%{y:.1%}<br><i>Click for its route</i><extra></extra>",
    }


@lru_cache(maxsize=256)
def _hall(*columns: Any) -> str:
    return plain(stored_hall_name(*(None if pd.isna(value) else value for value in columns)))


def trend(
    means: pd.DataFrame, series: pd.DataFrame, against: str, what: str, *, narrow: bool = False
) -> Figure:
    """A line for each series: `what` is distance or seconds, and `against` names the x."""
    lines: dict[int, tuple[list[float], list[float]]] = {key: ([], []) for key in series.index}
    for key, x, y in zip(*(means[name].tolist() for name in ("series", "x", what)), strict=True):
        if key in lines:
            lines[key][0].append(x)
            lines[key][1].append(max(y, _SHORTEST_TIME))
    rows = [(row, *lines[row.Index]) for row in series.itertuples() if lines[row.Index][0]]
    values = sorted({x for _, xs, _ in rows for x in xs})
    heights = [y for *_, ys in rows for y in ys]
    few, wide = len(values) <= 8, values[-1] >= 15 * values[0] > 0
    hover = "%{y:,.0f} m" if what == "distance" else "%{y:.3~g} s"
    traces = [
        {
            "name": row.title,
            "x": xs,
            "y": ys,
            "mode": "lines+markers",
            "line": {"color": method_colour(row.method), "dash": "dot" if row.earlier else "solid"},
            "marker": _marker(row.method, 7 if few else 3),
            "hovertemplate": f"<b>{row.title}</b><br>{against}: %{{x}}<br>{hover}<extra></extra>",
        }
        for row, xs, ys in rows
    ]
    xaxis = _linear_axis(against, values) | ({"tickvals": values} if few else {})
    if wide:
        ticks = [step * 10**power for power in range(6) for step in (1, 2, 5)]
        span = [math.log10(values[0] / 1.1), math.log10(values[-1] * 1.1)]
        xaxis |= {"type": "log", "range": span, "tickvals": ticks}
    yaxis = _time_axis("Planning time", heights)
    if what == "distance":
        yaxis = _linear_axis("Metres a wave", heights) | {"tickformat": ","}
    xaxis |= {"showgrid": False, "tickangle": 0}
    figure = quick_figure(traces, height=300, showlegend=False, xaxis=xaxis, yaxis=yaxis)
    _name(figure, [(row, xs[-1], ys[-1]) for row, xs, ys in rows], narrow, aside=0.05)
    return figure


def _marker(method: str, size: int) -> dict[str, Any]:
    return {"color": method_colour(method), "symbol": method_symbol(method), "size": size}


def _name(
    figure: Figure, points: list[tuple[Any, float, float]], narrow: bool, aside: float
) -> None:
    def share(axis: Any, value: float) -> float:
        low, high = axis["range"]
        return float(((math.log10(value) if axis["type"] == "log" else value) - low) / (high - low))

    xaxis, yaxis = figure["layout"]["xaxis"], figure["layout"]["yaxis"]
    labels = [
        Label(share(xaxis, x), share(yaxis, y), row.title, method_colour(row.method))
        for row, x, y in points
    ]
    name_points(figure, labels[:_MOST_NAMED], narrow=narrow, aside=aside)


def _linear_axis(title: str, values: list[float]) -> dict[str, Any]:
    low, high = min(values), max(values)
    slack = 0.06 * (high - low) or 0.02 * abs(high) or 0.01
    return {"title": {"text": title}, "type": "linear", "range": [low - slack, high + slack]}


def _time_axis(title: str, seconds: list[float]) -> dict[str, Any]:
    """Plotly's own labels on a log axis would read "2m" for two milliseconds."""
    low, high = min(seconds) / 1.5, max(seconds) * 1.5
    steps = (1,) if high > 300 * low else (1, 2, 5)
    ticks = [step * 10.0**power for power in range(-6, 6) for step in steps]
    return {
        "title": {"text": title},
        "type": "log",
        "range": [math.log10(low), math.log10(high)],
        "tickvals": ticks,
        "ticktext": [f"{t * 1000:g} ms" if t < 0.1 else f"{t:,g} s" for t in ticks],
    }
