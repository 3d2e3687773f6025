"""Floor plans on a page, with their keys."""

from collections.abc import Collection, Mapping
from typing import Any

import plotly.graph_objects as go
from dash import dcc, html

from jobprp.dashboard.charts import GRAPH_CONFIG
from jobprp.dashboard.floor.floor_plan import MOST_HEIGHT, FloorPlan
from jobprp.dashboard.floor.heat_map import heat_classes
from jobprp.dashboard.floor.playback import player
from jobprp.dashboard.floor.trips import look, plan_figure, trip_figure
from jobprp.output.maps.hall_map import AisleNames
from jobprp.output.wording import distance
from jobprp.plural import counted
from jobprp.warehouse import Instance
from jobprp.warehouse.plan import Plan

ALL = "all"
_MOST_KEYS = 27


def map_room(
    window: tuple[int, int], *, beside: int, above: int, one_column: int = 960
) -> tuple[int, int]:
    """The pixels for a hall, where the rest of the page takes so many `beside` and `above` it.

    A window up to `one_column` wide has everything in one column, and scrolls anyway.
    """
    width, height = window
    if width <= one_column:
        return width - 66, height - 120
    return min(width, 1320) - beside, max(300, height - above)


def floor_view(figure: go.Figure, description: str) -> html.Div:
    """A floor plan that shrinks a little with the window, and then scrolls."""
    width, height = figure.layout.width, figure.layout.height
    style = {
        "aspectRatio": f"{width} / {height}",
        "height": "auto",
        "maxWidth": f"{width}px",
        "minWidth": f"{0.8 * width:.0f}px",
    }
    graph = dcc.Graph(figure=figure, config=GRAPH_CONFIG, responsive=True, style=style)
    label: dict[str, Any] = {"aria-label": description}
    return html.Div(graph, className="floor scroll", role="figure", **label)


def route_view(
    instance: Instance,
    plan: Plan,
    batch: object,
    width: int,
    aisle_names: AisleNames = (),
    first: int = 1,
    height: int = MOST_HEIGHT,
) -> list[Any]:
    """One batch, counted from 1, or `ALL`. They are named from `first` on."""
    floor_plan = FloorPlan(instance.layout, width, height)
    if batch == ALL:
        figure = plan_figure(floor_plan, instance, plan, aisle_names, first)
        keys = [
            _key(f"Batch {first + n}", look(n)[0], "line")
            for n in range(min(len(plan.batches), _MOST_KEYS))
        ]
        description = f"Floor plan of {counted(len(plan.batches), 'batch')}"
        return [floor_view(figure, description), _keys("", keys, len(plan.batches))]
    numbered = {str(number): trip for number, trip in enumerate(plan.batches, start=1)}
    trip = numbered.get(str(batch), plan.batches[0])
    figure = trip_figure(floor_plan, instance, trip, aisle_names)
    keys = [_key(order, *look(n)) for n, order in enumerate(trip.orders[:_MOST_KEYS])]
    description = f"Floor plan of one batch, a walk of {distance(trip.distance)}"
    load = f"{trip.load:,.10g} of {instance.capacity:,.10g}"
    caption = (
        f"{counted(len(trip.orders), 'order')}, {distance(trip.distance)}, a load of {load}. "
        "The numbers give the order of the stops."
    )
    buttons = player(figure, floor_plan, instance, trip, aisle_names)
    return [
        buttons,
        floor_view(figure, description),
        _keys("Orders", keys, len(trip.orders)),
        html.P(caption, className="keys"),
    ]


def facts_list(facts: Mapping[str, str]) -> html.Dl:
    """A few figures with their names, more compact than `stat`."""
    pairs = [html.Div([html.Dt(name), html.Dd(value)]) for name, value in facts.items()]
    return html.Dl(pairs, className="facts")


def heat_key(counts: Collection[int]) -> html.Div:
    keys = [
        _key(f"{least:,}" if least == most else f"{least:,}\N{EN DASH}{most:,}", colour, "square")
        for least, most, colour in heat_classes(counts)
    ]
    return _keys("Order lines per bay", keys, len(keys))


def _key(text: str, colour: str, shape: str) -> html.Span:
    mark = html.I(className=f"key-{shape}", style={"background": colour})
    return html.Span([mark, html.Span(text, title=text)], className="key")


def _keys(title: str, keys: list[html.Span], total: int) -> html.Div:
    more = [html.Span(f"and {total - len(keys):,} more")] if total > len(keys) else []
    return html.Div([*([html.B(title)] if title else []), *keys, *more], className="keys")
