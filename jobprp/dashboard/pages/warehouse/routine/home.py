"""A saved warehouse's own page: what it remembers, the drop zone for the day's file, its days."""

from typing import Any

import dash_mantine_components as dmc
from dash import Dash, Input, Output, State, dcc, html, no_update, set_props

from jobprp.dashboard.components import card, error_state, hint, loading, notify
from jobprp.dashboard.pages.warehouse.orders.start import drop_zone, refuse_unreadable
from jobprp.dashboard.pages.warehouse.routine.days import days_card
from jobprp.dashboard.pages.warehouse.routine.opening import saved_draft
from jobprp.dashboard.pages.warehouse.saved import page_links
from jobprp.dashboard.pages.warehouse.session import TAB, WizardSession, go_button, upload
from jobprp.dashboard.pages.warehouse.trolley.preflight import is_about_the_layout, start_comparison
from jobprp.errors import InputError
from jobprp.formats import Source, read_warehouse
from jobprp.output.shift_wording import assumptions
from jobprp.output.wording import hall_name, method_title
from jobprp.plural import counted
from jobprp.store.store import Store
from jobprp.store.warehouses import SavedWarehouse, load_files, load_warehouse
from jobprp.store.warehouses.remembered import layout_file, remembered

_NAME = "warehouse-home"
_ORDERS = "warehouse-day"
_STOCK = "warehouse-day-stock"
_PROBLEM = "warehouse-day-problem"


def view(store: Store, name: str, *, read_only: bool) -> list[Any]:
    stock = load_files(store, name).locations
    facts = _facts(load_warehouse(store, name))
    if stock:
        facts["Locations and stock"] = html.Span(stock.name, id=f"{_STOCK}-name")
    listing = html.Dl(
        [html.Div([html.Dt(what), html.Dd(words)]) for what, words in facts.items()],
        className="needs",
    )
    links, days = page_links(name, read_only=read_only), days_card(store, name)
    if read_only:
        return [card(listing, links, title=name), days]
    small = {"variant": "default", "size": "xs"}
    buttons = [
        dmc.Button("Change the settings", id="warehouse-change", **small),
        html.Div(upload(_STOCK, dmc.Button("Use a newer stock file", **small)), hidden=not stock),
    ]
    beside = html.Div([listing, html.Div(buttons, className="row")], className="stack tight")
    zone = drop_zone(_ORDERS, "Drop in today's order lines")
    home = card(
        html.Div([zone, beside], className="start"),
        html.Div(id=_PROBLEM),
        links,
        title=name,
        aside=go_button("Another warehouse", "afresh", variant="subtle", size="xs"),
        className="home",
    )
    reading = loading(home, message="Reading the file…", target_components={_PROBLEM: "children"})
    return [dcc.Store(_NAME, data=name), reading, days or hint("No day's saving is kept yet.")]


def _facts(saved: SavedWarehouse) -> dict[str, Any]:
    kept = remembered(saved)
    settings, trolley = kept.settings, kept.settings.trolley
    unit = f"baskets of {trolley.basket:,} items" if trolley.basket else trolley.by
    unit = f"by {unit}" if unit in ("weight", "volume") else unit
    facts = {
        "Hall": hall_name(read_warehouse(layout_file(saved)).layout).capitalize()
        + ", with guessed lengths" * kept.guessed_lengths,
        "Trolley": f"{trolley.capacity:,.10g} {unit}" if trolley.capacity else "Not chosen yet",
        "Method": method_title(kept.method) if kept.method else "The usual ones are compared",
        "Labour": assumptions(settings.labour),
    }
    if settings.pickers:
        start = f" from {settings.start}" if settings.start else ""
        facts["Shift"] = counted(settings.pickers, "picker") + start
    return facts


def register(app: Dash, session: WizardSession) -> None:
    store = session.services.store
    app.clientside_callback(
        "(name) => name + ', for the next file of orders'",
        Output(f"{_STOCK}-name", "children"),
        Input(_STOCK, "filename"),
        prevent_initial_call=True,
    )

    @app.callback(
        Output(_PROBLEM, "children"),
        Input(_ORDERS, "contents"),
        State(_ORDERS, "filename"),
        State(_STOCK, "contents"),
        State(_STOCK, "filename"),
        State(_NAME, "data"),
        TAB,
        prevent_initial_call=True,
    )
    def take_day(
        contents: object, file: object, stock: object, stock_file: object, name: object, tab: Any
    ) -> Any:
        if not contents:
            return no_update
        try:
            locations = session.receive(stock_file, stock) if stock else None
            _plan(session, tab, str(name), session.receive(file, contents), locations)
        except InputError as error:
            set_props(_ORDERS, {"contents": None})
            return error_state(error, title="This file cannot be read")
        return None

    @app.callback(
        Input("warehouse-change", "n_clicks"), State(_NAME, "data"), TAB, prevent_initial_call=True
    )
    def change(clicks: int, name: object, tab: Any) -> None:
        if clicks:
            session.begin(tab, saved_draft(store, str(name)), "layout")


def _plan(
    session: WizardSession, tab: Any, name: str, orders: Source, locations: Source | None
) -> None:
    """Go straight to the answer, or else to the first step that has something to ask."""
    draft = saved_draft(session.services.store, name, orders, locations)
    differs = draft.forget_misfits()
    refuse_unreadable(draft.orders)
    if differs:
        notify("This file differs from the saved one, so check its columns.")
    if differs or not draft.lines:
        session.begin(tab, draft, "orders")
        return
    try:
        reading = draft.reading()
    except InputError as error:
        session.begin(tab, draft, "layout" if is_about_the_layout(error) else "trolley")
        return
    if draft.doubt:
        session.begin(tab, draft, "trolley")
        return
    with draft.lock:
        session.begin(tab, draft, "answer")
        try:
            start_comparison(session.services, draft, reading)
        except InputError as error:
            notify(str(error), failed=True)
