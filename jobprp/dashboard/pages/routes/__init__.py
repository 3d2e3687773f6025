"""/routes: any instance and method on a floor plan, one method or two side by side."""

from typing import Any

import dash_mantine_components as dmc
from dash import MATCH, Dash, Input, Output, State, ctx, dcc, html, no_update, remount, set_props

from jobprp.dashboard.address import ADDRESS, Query, query_of, remember, remember_hall, window_size
from jobprp.dashboard.components import card, error_state, loading, page_header
from jobprp.dashboard.floor.batch_select import register_select, select_id
from jobprp.dashboard.floor.timeline import register_timeline
from jobprp.dashboard.pages.routes.choice import Choice, read_choice, with_its_data
from jobprp.dashboard.pages.routes.drawing import Drawing, start_drawing
from jobprp.dashboard.pages.routes.form import FIELDS, dependent_fields, form, read_form
from jobprp.dashboard.pages.routes.panels import PICKER, floor_of, not_installed, panels
from jobprp.dashboard.pages.routes.steps import can_explain, step_id, step_view
from jobprp.dashboard.services import Services
from jobprp.dashboard.session_cache import SessionCache
from jobprp.dashboard.waiting import clock, progress_view, tick_again
from jobprp.datasets import DATA_SETS
from jobprp.errors import InputError
from jobprp.planning.methods import parse_method
from jobprp.store.store import Store
from jobprp.warehouse.plan import Plan

_ABANDONED = 30
"""Seconds without a question after which a tab is taken to have left."""
_HALL_FIELDS = [f"routes-{name}" for name in ("data", "aisles", "blocks", "aisle_length")]
_EXPIRED = "This drawing is no longer kept on the server. Reload the page."


def layout(query: Query, services: Services) -> list[Any]:
    choice = read_choice(query, services.store)
    header = page_header("Routes", "See where each picker walks, and why one method beats another.")
    drawing = loading(
        html.Div(id="routes-drawing", className="stack"),
        message="Drawing… A method's first use can take up to a minute.",
        target_components={"routes-drawing": "children"},
    )
    sidebar = html.Div([header, form(choice, services.store)], className="stack")
    return [
        dcc.Store("routes-run", data=choice.run),
        dcc.Store("routes-token"),
        html.Div([sidebar, drawing], className="with-sidebar"),
    ]


def register(app: Dash, services: Services) -> None:
    drawings: SessionCache[Drawing] = SessionCache(room=50, safe=0)
    _register_drawing(app, services, drawings)
    _register_details(app, drawings)
    register_select(app, PICKER)
    register_timeline(app, PICKER)


def _register_drawing(app: Dash, services: Services, drawings: SessionCache[Drawing]) -> None:
    @app.callback(
        Output("routes-drawing", "children"),
        Output("routes-token", "data"),
        {name: Input(f"routes-{name}", "value") for name in FIELDS},
        State("routes-run", "data"),
        State("routes-token", "data"),
        State(ADDRESS, "data"),
    )
    def draw(values: dict[str, Any], run: object, token: object, window: object) -> tuple[Any, Any]:
        drawings.remove(token)
        drawings.cancel_unused(_ABANDONED)
        try:
            choice = read_form(values, run)
            if ctx.triggered_id == "routes-data" and _follow_data(choice, values, services.store):
                return no_update, no_update
            if ctx.triggered_id:
                remember(choice.address)
            if choice.data in DATA_SETS and not DATA_SETS[choice.data].installed:
                return not_installed(services.read_only), None
            drawing = start_drawing(choice, services)
            drawing.window = window_size(window)
            if ctx.triggered_id in _HALL_FIELDS:
                remember_hall(query_of(choice.address))
        except InputError as error:
            return error_state(error, title="This cannot be drawn"), None
        content = _waiting(drawing) if drawing.job else panels(drawing)
        return remount(html.Div(content, className="stack")), drawings.put(drawing)

    @app.callback(
        Output("routes-progress", "children"),
        Input("routes-clock", "n_intervals"),
        Input("routes-cancel", "n_clicks"),
        State("routes-token", "data"),
        prevent_initial_call=True,
    )
    def follow(ticks: int, cancelled: int, token: object) -> Any:
        drawing = drawings.get(token)
        if drawing is None:
            return error_state(_EXPIRED)
        if cancelled:
            drawing.cancel()
        drawings.cancel_unused(_ABANDONED)
        if drawing.job and not drawing.job.progress().ended:
            tick_again("routes-clock", ticks or 0)
            return _progress(drawing)
        set_props("routes-drawing", {"children": panels(drawing)})
        return no_update


def _register_details(app: Dash, drawings: SessionCache[Drawing]) -> None:
    def shown(token: object) -> tuple[Drawing, Plan]:
        drawing = drawings.get(token)
        plan = drawing and drawing.outcomes()[ctx.triggered_id["side"]]
        if drawing is None or not isinstance(plan, Plan):
            raise InputError(_EXPIRED)
        return drawing, plan

    @app.callback(
        Output({"type": "routes-floor", "side": MATCH}, "children"),
        Input(select_id(PICKER, MATCH), "value"),
        State("routes-token", "data"),
        prevent_initial_call=True,
    )
    def show_batch(batch: object, token: object) -> list[Any]:
        return floor_of(*shown(token), batch)

    @app.callback(
        Output(step_id("slider", MATCH), "value"),
        Input(step_id("back", MATCH), "n_clicks"),
        Input(step_id("on", MATCH), "n_clicks"),
        State(step_id("slider", MATCH), "value"),
        State(step_id("slider", MATCH), "max"),
        prevent_initial_call=True,
    )
    def take_step(_back: int, _on: int, step: int, last: int) -> int:
        return min(last, step + 1) if ctx.triggered_id["type"].endswith("on") else max(0, step - 1)

    @app.callback(
        Output(step_id("matrix", MATCH), "figure"),
        Output(step_id("story", MATCH), "children"),
        Input(step_id("slider", MATCH), "value"),
        State("routes-token", "data"),
        prevent_initial_call=True,
    )
    def show_step(step: int, token: object) -> tuple[Any, Any]:
        drawing, plan = shown(token)
        if not can_explain(drawing.instance, plan):
            return no_update, no_update
        return step_view(drawing.instance, plan, int(step))


def _follow_data(choice: Choice, values: dict[str, Any], store: Store) -> bool:
    """Set the fields that depend on the data. If a value changes, that will draw."""
    fields = dependent_fields(with_its_data(choice, store), store)
    for name, props in fields.items():
        set_props(f"routes-{name}", props)
    return any(props["value"] != values[name] for name, props in fields.items())


def _waiting(drawing: Drawing) -> html.Section:
    return card(
        html.Div(_progress(drawing), id="routes-progress", className="stack tight"),
        html.Div(dmc.Button("Cancel", id="routes-cancel", variant="default")),
        clock("routes-clock"),
    )


def _progress(drawing: Drawing) -> list[Any]:
    assert drawing.job is not None
    progress = drawing.job.progress()
    done = min(len(progress.outcomes), len(drawing.missing) - 1)
    doing = f"Planning: {parse_method(drawing.missing[done]).label}…"
    share = (done + 0.5 * (progress.state == "solving")) / len(drawing.missing)
    return progress_view(progress, doing, share)
