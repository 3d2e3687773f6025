"""The charts of a what-if, and its swaps as arrows on the heat map."""

from collections import Counter
from collections.abc import Mapping, Sequence

import plotly.graph_objects as go

from jobprp.advice.slotting.history import History
from jobprp.advice.what_if.findings import Finding
from jobprp.advice.what_if.outline import ProposedSwap
from jobprp.dashboard.charts import new_figure, plain
from jobprp.dashboard.floor.floor_plan import FloorPlan
from jobprp.dashboard.floor.heat_map import demand_figure
from jobprp.dashboard.floor.traces import markers
from jobprp.dashboard.theme import MUTED
from jobprp.output.report import PART_COLOURS, Chart
from jobprp.output.wording import less
from jobprp.plural import counted
from jobprp.warehouse import Place

_BLUE = PART_COLOURS[0]
_ARROW = "#14629b"


def hours_figure(chart: Chart, longest: float) -> go.Figure:
    """A bar for each value, in parts."""
    rows = list(range(len(chart.bars)))
    colours = PART_COLOURS if len(chart.parts) > 1 else [MUTED]
    bars = [
        go.Bar(
            name=part,
            y=rows,
            x=[bar.hours[n] for bar in chart.bars],
            orientation="h",
            marker={"color": colour, "line": {"width": 0}},
            hovertemplate=f"{part}: %{{x:,.2f}} h<extra></extra>",
        )
        for n, (part, colour) in enumerate(zip(chart.parts, colours, strict=True))
    ]
    bars[-1].update(text=[bar.text for bar in chart.bars], textposition="outside", cliponaxis=False)
    labels = [plain(bar.label).replace(", ", ",<br>") for bar in chart.bars]
    ticks = [f"<b>{t}</b>" if bar.today else t for t, bar in zip(labels, chart.bars, strict=True)]
    return new_figure(
        bars,
        barmode="stack",
        bargap=0.35,
        showlegend=False,
        height=12 + 32 * len(rows),
        margin={"l": 150, "r": 56, "t": 4, "b": 4},
        xaxis={"visible": False, "range": [0, longest], "fixedrange": True},
        yaxis={
            "tickvals": rows,
            "ticktext": ticks,
            "ticklabelstandoff": 6,
            "autorange": "reversed",
            "showgrid": False,
            "zeroline": False,
            "fixedrange": True,
        },
    )


def saving_figure(curve: Mapping[int, Finding], walking_seconds: float) -> go.Figure:
    """The walking saved against the number of swaps. A whisker is what chance could explain."""
    found = list(curve.values())
    line = go.Scatter(
        x=[0, *curve],
        y=[0, *(own.walking_saved for own in found)],
        error_y={
            "array": [0, *(own.noise_seconds / (walking_seconds or 1) for own in found)],
            "color": PART_COLOURS[1],
            "thickness": 1,
        },
        hovertext=[
            "Today",
            *(
                f"{counted(n, 'swap')}: {less(own.walking_saved)} walking"
                for n, own in curve.items()
            ),
        ],
        hoverinfo="text",
        mode="lines+markers",
        line={"color": _BLUE},
    )
    return new_figure(
        [line],
        height=260,
        xaxis={"title": "Swaps made", "tickvals": [0, *curve], "fixedrange": True},
        yaxis={"title": "Walking saved", "tickformat": ".1~%", "fixedrange": True},
    )


def visits_by_place(history: History) -> Counter[Place]:
    visits: Counter[Place] = Counter()
    for code, count in history.visits().items():
        visits[history.bins[code].place] += count
    return visits


def swap_figure(history: History, swaps: Sequence[ProposedSwap], width: int) -> go.Figure:
    """Each arrow leads from where a busy product lies to where it should go."""
    floor_plan = FloorPlan(history.hall, width)
    figure = demand_figure(floor_plan, visits_by_place(history), {}, history.aisle_names)
    ends = [[floor_plan.map.position(history.bins[c].place) for c in swap[:2]] for swap in swaps]
    numbers: dict[tuple[float, float], list[int]] = {}
    for number, ((x, y), (to_x, to_y)) in enumerate(ends, start=1):
        numbers.setdefault((x, y), []).append(number)
        figure.add_annotation(
            {"x": to_x, "y": to_y, "ax": x, "ay": y, "axref": "x", "ayref": "y", "text": ""},
            arrowhead=2,
            arrowwidth=1.6,
            arrowcolor=_ARROW,
            startstandoff=10,
            opacity=0.8,
        )
    hovers = [
        "<br>".join(f"{n}: {plain(swaps[n - 1][0])} to {plain(swaps[n - 1][1])}" for n in own)
        for own in numbers.values()
    ]
    starts = markers(
        list(numbers),
        "Swaps",
        mode="markers+text",
        text=[f"{own[0]}{'+' * (len(own) > 1)}" for own in numbers.values()],
        textfont={"color": "white", "size": 10},
        marker={"size": 20, "color": _ARROW},
        hovertext=hovers,
        hoverinfo="text",
    )
    return figure.add_trace(starts)
