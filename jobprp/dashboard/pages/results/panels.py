"""The results' charts, each with the words that explain it."""

from typing import Any

import pandas as pd
from dash import html

from jobprp.dashboard.address import link
from jobprp.dashboard.charts import graph
from jobprp.dashboard.components import (
    card,
    empty_state,
    hint,
    link_button,
    method_glossary,
    method_name,
    notice,
    synthetic_tag,
    table,
    tag,
    unbroken,
)
from jobprp.dashboard.pages.results import figures
from jobprp.dashboard.pages.results.boxes import boxplots
from jobprp.dashboard.pages.results.filters import CLEARED, View
from jobprp.dashboard.pages.results.grid import OUTCOME_LOOKS
from jobprp.dashboard.pages.results.series import EARLIER, finding, is_batched, limit_words
from jobprp.dashboard.sources import is_synthetic
from jobprp.output.wording import duration, percent
from jobprp.plural import counted
from jobprp.store.queries.analysis import Analysis

SCATTER = "results-scatter"
_VARIABLES = {
    "capacity": "Capacity of the trolley",
    "pickers": "Pickers",
    "aisles": "Aisles",
    "blocks": "Blocks",
    "aisle_length": "Aisle length (m)",
    "orders": "Orders per wave",
}
_MEASURES = {
    "quality": "Quality is the walking saved against picking each order alone",
    "above": "How much further a run walks than the best plan for the same wave",
}
_UNEVEN = "The points are for different mixes of waves, which may bend the lines."


def summary(analysis: Analysis) -> list[Any]:
    """The sentence that opens the page, and how the runs ended."""
    if analysis.counts.empty:
        actions = link_button("Clear the filters", CLEARED), link_button("Run a sweep", "/sweeps")
        advice = "Loosen the filters, or run a sweep that makes such runs."
        return [card(empty_state("No runs match", advice, *actions))]
    runs = analysis.counts.groupby("outcome")["runs"].sum()
    outcomes = [
        tag(f"{look.label}: {runs[outcome]:,}", look.tone, look.help)
        for outcome, look in OUTCOME_LOOKS.items()
        if outcome in runs
    ]
    total = html.Span(counted(int(runs.sum()), "run"), id="results-count")
    synthetic = synthetic_tag() if any(map(is_synthetic, analysis.counts["dataset"])) else None
    sentence = "None of these runs gave a plan. The list below has their reasons."
    if not analysis.series.empty:
        sentence = finding(analysis)
    return [
        html.P(unbroken(sentence), id="results-finding", className="finding"),
        html.Div([total, *outcomes, synthetic], className="row hint", role="status"),
    ]


def what_if_notice(sweep: int | None) -> Any:
    """In place of the charts. `sweep` is None for one that was imported, which has no page."""
    words = "This sweep is a what-if. Its runs try different changes, so they are not pooled here."
    if sweep is None:
        return notice(f"{words} Its answer is in the store where it was made.")
    answer = link_button("See what each change saves", link("/what-if", sweep=sweep))
    return notice(html.Div([html.Span(words), answer], className="row"))


def trade_off(analysis: Analysis, view: View) -> list[Any]:
    shown = _charted(analysis)
    points = analysis.points[analysis.points["series"].isin(shown.index)]
    solved = int(shown["runs"].sum())
    marks = "the runs"
    if len(points) < solved:
        marks = f"a sample of {len(points):,} of the {solved:,} runs"
    figure = figures.quality_against_time(points, shown, view.measure, narrow=view.narrow)
    key = hint(
        "A large mark is a method's typical run, and a ring means that no other here is both "
        f"faster and better. Small marks are {marks}: click one for its route."
        + " Single orders lie far off the chart."
        * (len(shown) < len(analysis.shown))
    )
    header = [
        "Method",
        html.Span("Quality", title="Walking saved against picking each order alone"),
        html.Span("Above the best plan", title="Further than the best stored plan for each wave"),
        "Planning time",
    ]
    return [
        graph(figure, id=SCATTER),
        key,
        table(header, [_row(row) for row in analysis.shown.itertuples()]),
        _warnings(analysis),
        method_glossary(analysis.shown["method"]),
    ]


def _row(series: Any) -> list[Any]:
    remarks = [
        tag(limit_words(series.time_limits)) if any(series.time_limits) else None,
        tag(EARLIER, help="The method has changed since these runs.") if series.earlier else None,
    ]
    return [
        html.Div([method_name(series.method), *remarks], className="row contender"),
        percent(series.quality),
        f"+{percent(series.above)}" if series.above >= 0.0005 else "0%",
        duration(series.seconds),
    ]


def _warnings(analysis: Analysis) -> Any:
    notes = []
    if not analysis.same_waves:
        notes.append(
            "Not every method ran on the same waves, so their quality may not be comparable. "
            "The walking above the best plan is measured wave by wave."
        )
    if (machines := analysis.counts["machine"].nunique()) > 1:
        notes.append(f"Times come from {machines} machines. Choose one sweep to compare them.")
    if analysis.counts["dataset"].nunique() > 1:
        notes.append("These runs are on several kinds of orders. Choose one under Data.")
    return hint(" ".join(notes)) if notes else None


def _charted(analysis: Analysis) -> pd.DataFrame:
    """Single orders walk so much further that they would flatten the rest of a chart."""
    shown = analysis.shown
    batched = shown[is_batched(shown["method"])]
    return batched if len(batched) > 1 else shown


def spread(analysis: Analysis, view: View) -> list[Any]:
    shown = _charted(analysis)
    boxes = analysis.boxes[analysis.boxes["series"].isin(shown.index)]
    if boxes.empty:
        return []
    help = (
        f"{_MEASURES[view.measure]}. A box holds the middle half of a method's runs, "
        "and its lines reach the best and the worst."
    )
    if "capacity" in analysis.trends and view.grouping != "capacity":
        help += " These runs have several trolleys: group by capacity to see each apart."
    if (groups := boxes["box"].nunique()) < analysis.groups:
        help += f" Shown: the {groups} of {analysis.groups:,} groups with the most runs."
    figure = boxplots(boxes, shown, view.grouping, narrow=view.narrow)
    return [hint(help), graph(figure, id="results-boxes")]


def trends(analysis: Analysis, view: View) -> Any:
    """Walking and planning time against each thing that the runs vary."""
    shown, charts = _charted(analysis), []
    for variable, (means, even) in analysis.trends.items():
        if not means["series"].isin(shown.index).any():
            continue
        against = _VARIABLES[variable]
        for what, name in (("distance", "Walking"), ("seconds", "Planning time")):
            figure = figures.trend(means, shown, against, what, narrow=view.narrow)
            title = html.H3(f"{name} against {against.lower()}")
            charts.append(html.Div([title, None if even else hint(_UNEVEN), graph(figure)]))
    if not charts:
        return None
    help = "Each point is the average of a method's runs at that value."
    return card(html.Div(charts, className="trends"), title="What these runs vary", help=help)
