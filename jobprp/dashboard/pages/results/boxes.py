"""The boxplots: a panel for each group of runs, and in it a named row for each method."""

import math
from typing import Any

import pandas as pd

from jobprp.advice.sentences import trolley_words
from jobprp.dashboard.charts import Figure, plain, quick_figure
from jobprp.dashboard.pages.results.labels import wrapped
from jobprp.dashboard.theme import INK, LINE, method_colour
from jobprp.output.wording import stored_hall_name
from jobprp.plural import counted
from jobprp.store.queries.filters import Equipment

_ORDER = {"layout": ["warehouse", "aisles", "blocks"], "file": ["orders", "file"]}
_ROW, _ABOVE, _BELOW = 31, 44, 30
"""Pixels for a method, a panel's name and its scale."""
_NARROW_ROW = 40
"""On a phone, a name may take three lines."""
_GAP = 0.025


def boxplots(
    boxes: pd.DataFrame, series: pd.DataFrame, grouping: str, *, narrow: bool = False
) -> Figure:
    """`series` has the titles, in the order from top to bottom. All panels have one scale."""
    groups = boxes.drop_duplicates("box").sort_values(_ORDER.get(grouping, [grouping]))
    columns = 1 if narrow else min(4, len(groups))
    names = _names(groups, grouping, 70 if columns <= 2 and not narrow else 34)
    boxed = (_NARROW_ROW if narrow else _ROW) * len(series)
    panel = _ABOVE + boxed + _BELOW
    height = panel * math.ceil(len(names) / columns)
    titles = [wrapped(title, 30 if narrow else 34) for title in series["title"]]
    low, high = (pick(q[end] for q in boxes["quartiles"]) for pick, end in ((min, 0), (max, -1)))
    slack = 0.04 * (high - low) or 0.01
    rows = list(series.itertuples())
    quartiles = dict(
        zip(zip(boxes["box"], boxes["series"], strict=True), boxes["quartiles"], strict=True)
    )
    traces: list[dict[str, Any]] = []
    layout: dict[str, Any] = {"annotations": []}
    for n, (box, name) in enumerate(zip(groups["box"], names, strict=True), start=1):
        axis = str(n) if n > 1 else ""
        row, column = divmod(n - 1, columns)
        left, top = column * (1 + _GAP) / columns, 1 - (row * panel + _ABOVE) / height
        right = min(1.0, left + (1 + _GAP) / columns - _GAP)
        layout[f"xaxis{axis}"] = {
            "anchor": f"y{axis}",
            "domain": [left, right],
            "range": [low - slack, high + slack],
            "tickformat": ".1~%",
            "hoverformat": ".1%",
            "nticks": 5 if columns > 2 or narrow else 9,
            "tickangle": 0,
            "showline": True,
            "linecolor": LINE,
        }
        layout[f"yaxis{axis}"] = {
            "anchor": f"x{axis}",
            "domain": [max(0, top - boxed / height), top],
            "range": [len(series) - 0.5, -0.5],
            "tickvals": list(range(len(series))),
            "ticktext": titles,
            "showticklabels": column == 0,
            "ticklabelstandoff": 8,
            "tickfont": {"color": INK, "size": 10 if narrow else 12},
            "zeroline": False,
            "fixedrange": True,
        }
        layout["annotations"].append(_heading(name, axis, narrow))
        for place, one in enumerate(rows):
            if (found := quartiles.get((box, one.Index))) is not None:
                where = {"y": [place], "xaxis": f"x{axis}", "yaxis": f"y{axis}"}
                traces.append(_box(one, found.round(4).tolist()) | where)
    margin = {"t": 0, "b": 0, "r": 16}
    return quick_figure(traces, height=height, showlegend=False, margin=margin, **layout)


def _box(series: Any, quartiles: list[float]) -> dict[str, Any]:
    parts = ("lowerfence", "q1", "median", "q3", "upperfence")
    return {
        "type": "box",
        "name": series.title,
        "orientation": "h",
        **{part: [value] for part, value in zip(parts, quartiles, strict=True)},
        "width": 0.55,
        # The box of a single run is only a stroke.
        "line": {
            "color": method_colour(series.method),
            "width": 1.5 if len({*quartiles}) > 1 else 5,
        },
        "hoverinfo": "x",
    }


def _heading(name: str, axis: str, narrow: bool) -> dict[str, Any]:
    return {
        "text": f"<b>{name}</b>",
        "xref": f"x{axis} domain",
        "yref": f"y{axis} domain",
        "x": int(narrow),
        "y": 1,
        "xanchor": "right" if narrow else "left",
        "yanchor": "bottom",
        "align": "left",
        "showarrow": False,
    }


def _names(groups: pd.DataFrame, grouping: str, width: int) -> list[str]:
    """Two halls of one name and size are told apart by a number."""
    rows = pd.DataFrame(
        groups.to_numpy(object, na_value=None), columns=groups.columns, dtype=object
    )
    names = [_name(row, grouping)[:66] for row in rows.itertuples()]
    numbers = [names[:n].count(name) for n, name in enumerate(names)]
    return [
        "<br>".join(map(plain, wrapped(f"{name} #{n + 1}" if n else name, width).split("<br>")))
        for name, n in zip(names, numbers, strict=True)
    ]


def _name(run: Any, grouping: str) -> str:
    if grouping == "layout":
        return stored_hall_name(run.warehouse, run.aisles, run.blocks, run.aisle_length)
    if grouping == "capacity":
        return f"Capacity {trolley_words(Equipment(run.capacity, run.basket, run.limits))}"
    if grouping == "pickers":
        return counted(run.pickers, "picker") if run.pickers else "No pickers given"
    return counted(run.orders, "order") if grouping == "orders" else str(run.file)
