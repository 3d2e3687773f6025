"""/what-if: what a change would be worth on the manager's own orders."""

from typing import Any

import dash_mantine_components as dmc
from dash import Dash, Input, Output, State, dcc, html, no_update

from jobprp.dashboard.address import Query, link, navigate
from jobprp.dashboard.components import (
    card,
    error_state,
    hint,
    link_button,
    notice,
    page_header,
    read_only_notice,
)
from jobprp.dashboard.pages.what_if import answer, form
from jobprp.dashboard.progress import POLL_MILLISECONDS, pausing, progress_bar, progress_text
from jobprp.dashboard.services import Services
from jobprp.dashboard.waiting import COMPILING
from jobprp.errors import InputError
from jobprp.store.sweeps import Sweep, get_sweep, list_sweeps
from jobprp.store.what_ifs import what_if_sweeps

_TITLE = "What if"
_LEAD = "See what another trolley, a cross-aisle or moving a few products would save."
_SWEEP, _CLOCK = "what-if-sweep", "what-if-clock"
_MOST_EARLIER = 12


def layout(query: Query, services: Services) -> list[Any]:
    known, number = what_if_sweeps(services.store), query.integer("sweep")
    if number is None:
        start = read_only_notice("try changes") if services.read_only else form.view(query)
        return [page_header(_TITLE, _LEAD), start, _earlier(services, known)]
    if number not in known:
        raise InputError("There is no such what-if. It may have been deleted under Sweeps.")
    sweep = get_sweep(services.store, number)
    again = link_button("All what-ifs" if services.read_only else "Try other changes", "/what-if")
    parts = [page_header(_TITLE, _LEAD, again), dcc.Store(_SWEEP, data=number)]
    if sweep.active:
        return [*parts, _running(sweep, services.read_only)]
    if sweep.resumable:
        resume = None if services.read_only else dmc.Button("Go on", id="what-if-resume", size="xs")
        words = html.Span(f"This what-if was stopped before its end. {sweep.message or ''}")
        parts.append(notice(html.Div([words, resume], className="row"), tone="warn"))
    try:
        return [*parts, *answer.view(services.store, number, query)]
    except InputError as error:
        failure = error_state(error, title="The warehouse could not be planned as it is")
        return parts if sweep.resumable else [*parts, failure]


def register(app: Dash, services: Services) -> None:
    answer.register(app, services.store, State(_SWEEP, "data"))

    @app.callback(
        Output("what-if-progress", "children"),
        Input(_CLOCK, "n_intervals"),
        State(_SWEEP, "data"),
        running=pausing(_CLOCK),
        prevent_initial_call=True,
    )
    def follow(_ticks: int, number: int) -> Any:
        sweep = get_sweep(services.store, number)
        if sweep.active:
            return _progress(sweep)
        navigate(link("/what-if", sweep=sweep.id))
        return no_update


def register_actions(app: Dash, services: Services) -> None:
    form.register(app, services)

    @app.callback(
        Input("what-if-stop", "n_clicks"), State(_SWEEP, "data"), prevent_initial_call=True
    )
    def stop(_clicks: int, number: int) -> None:
        services.launcher.cancel(number)

    @app.callback(
        Input("what-if-resume", "n_clicks"), State(_SWEEP, "data"), prevent_initial_call=True
    )
    def resume(_clicks: int, number: int) -> None:
        services.launcher.resume(number)
        navigate(link("/what-if", sweep=number))


def _running(sweep: Sweep, read_only: bool) -> html.Section:
    return card(
        html.Div(_progress(sweep), id="what-if-progress", className="stack tight"),
        hint(COMPILING),
        dcc.Interval(_CLOCK, interval=POLL_MILLISECONDS),
        title=sweep.name,
        help="You can use the other pages meanwhile. It will be listed on this one.",
        aside=None if read_only else dmc.Button("Stop", id="what-if-stop", variant="default"),
    )


def _progress(sweep: Sweep) -> list[Any]:
    return [html.P(html.Strong(progress_text(sweep)), role="status"), progress_bar(sweep)]


def _earlier(services: Services, known: set[int]) -> html.Section | None:
    sweeps = [sweep for sweep in list_sweeps(services.store) if sweep.id in known]
    rows = [
        html.Li(
            [
                html.A(sweep.name, href=link("/what-if", sweep=sweep.id)),
                hint(f"{sweep.updated:%Y-%m-%d}. {sweep.label}."),
            ]
        )
        for sweep in sweeps[:_MOST_EARLIER]
    ]
    help = ["They are kept under ", html.A("Sweeps", href="/sweeps"), ", until you delete them."]
    listing = html.Ul(rows, className="what-if-earlier")
    return card(listing, title="Earlier what-ifs", help=help) if rows else None
