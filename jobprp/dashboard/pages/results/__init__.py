"""Results: charts and a list of the stored runs, under one set of filters."""

from typing import Any

from dash import (
    ClientsideFunction,
    Dash,
    Input,
    Output,
    State,
    ctx,
    dcc,
    html,
    no_update,
    set_props,
)
from dash.exceptions import PreventUpdate
from flask import Response, request

from jobprp.dashboard.address import (
    ADDRESS,
    Query,
    link,
    narrow_width,
    navigate,
    query_of,
    remember,
)
from jobprp.dashboard.components import card, error_state, hint, link_button, loading
from jobprp.dashboard.pages.results.filters import (
    ALL_DATA,
    CLEARED,
    CONTROLS,
    address_of,
    filter_card,
    read_filter,
    read_view,
    view_controls,
)
from jobprp.dashboard.pages.results.grid import GRID, grid, grid_row
from jobprp.dashboard.pages.results.panels import (
    SCATTER,
    spread,
    summary,
    trade_off,
    trends,
    what_if_notice,
)
from jobprp.dashboard.pages.results.series import main_series, titled
from jobprp.dashboard.progress import pausing
from jobprp.dashboard.services import Services
from jobprp.dashboard.shell import explain
from jobprp.dashboard.sources import usual_data
from jobprp.errors import InputError
from jobprp.store.queries.analysis import analyse
from jobprp.store.queries.filters import WHAT_IF
from jobprp.store.queries.listing import choices, progress_mark, run_rows
from jobprp.store.store import Store
from jobprp.store.sweeps import list_sweeps
from jobprp.store.transfer.exporting import runs_csv
from jobprp.store.what_ifs import what_if_sweeps

_CSV = "/results/runs.csv"
_POLL_MILLISECONDS = 4000


def layout(query: Query, services: Services) -> Any:
    with services.store.read():
        stored, sweeps = choices(services.store), list_sweeps(services.store)
        mark = progress_mark(services.store)
    usual = "own" if "own" in stored.data else usual_data(services)
    if query.remembered and not (query.text("data") or query.text("warehouse")):
        # With all data, a box would pool unlike orders and trolleys.
        hall = {name: query.texts(name) for name in ("aisles", "blocks")}
        query = Query(link("", data=usual, **hall), remembered=True)
    if not query or (query.remembered and not _has_runs(query, services)):
        query = Query(f"data={usual}" * (usual in stored.data))
    controls = view_controls(query, stored)
    charts = [
        card(
            html.Div([hint("Group by"), controls["group"]], className="row"),
            html.Div(id="results-spread"),
            title="From the worst run to the best",
            aside=html.Div([controls["measure"], controls["show"]], className="row"),
        ),
        card(html.Div(id="results-panels", className="stack tight"), title="Quality against time"),
        html.Div(id="results-trends"),
    ]
    return [
        html.Div(
            [
                html.Div([html.H1("Results"), link_button("Clear the filters", CLEARED)]),
                html.Div(id="results-summary", className="stack tight"),
            ],
            className="results-header",
        ),
        filter_card(query, stored, sweeps),
        loading(
            html.Div(charts, id="results-charts", className="stack", hidden=True),
            message="Adding up the runs…",
            target_components={"results-panels": "children"},
        ),
        card(
            grid(shifts=bool(stored.pickers)),
            title="Every run",
            help="Click a heading to sort. Click a run, or press Enter on it, for its route.",
            aside=link_button("Download CSV", _CSV, id="results-csv", download="runs.csv"),
        ),
        dcc.Store("results-mark", data=mark),
        dcc.Interval("results-poll", interval=_POLL_MILLISECONDS),
    ]


def _has_runs(query: Query, services: Services) -> bool:
    return bool(run_rows(services.store, read_filter(query), "id", False, 0, 0)[1])


def contents(store: Store, query: Query, narrow: bool = False) -> tuple[Any, list[Any]]:
    """The words that open the page, and its three groups of charts, or none."""
    runs, view = read_filter(query), read_view(query, narrow)
    choose = titled if view.everything else lambda series: titled(main_series(series))
    with store.read():
        if runs.sweep is not None and runs.sweep in what_if_sweeps(store):
            return what_if_notice(runs.sweep), []
        analysis = analyse(store, runs, view.measure, view.grouping, choose)
    if WHAT_IF in set(analysis.counts["dataset"]):
        return what_if_notice(None), []
    drawn = () if analysis.series.empty else (trade_off, spread, trends)
    return summary(analysis), [draw(analysis, view) for draw in drawn]


def register(app: Dash, services: Services) -> None:
    parts = ("summary", "panels", "spread", "trends")

    @app.callback(
        output=[
            *(Output(f"results-{part}", "children") for part in parts),
            Output("results-charts", "hidden"),
            Output("results-csv", "href"),
        ],
        inputs={
            "values": {name: Input(control, "value") for name, control in CONTROLS.items()},
            "_mark": Input("results-mark", "data"),
        },
        state={"window": State(ADDRESS, "data")},
        running=pausing("results-poll"),
    )
    def show_results(values: dict[str, Any], _mark: str, window: Any) -> list[Any]:
        if ctx.triggered_id == CONTROLS["sweep"] and values["sweep"]:
            # Its runs may be of any kind of orders.
            values = {**values, "source": ALL_DATA}
            set_props(CONTROLS["source"], {"value": ALL_DATA})
        address = address_of(values)
        query = query_of(address)
        try:
            opening, charts = contents(services.store, query, narrow_width(window) is not None)
        except Exception as error:  # The last charts must not stay, as if they were these.
            return [error_state(explain(error)), None, None, None, True, no_update]
        remember(address)
        csv = address.replace("/results", _CSV, 1)
        return [opening, *(charts or [None] * 3), not charts, csv]

    @app.callback(
        Output("results-mark", "data"),
        Input("results-poll", "n_intervals"),
        State("results-mark", "data"),
        running=pausing("results-poll"),
        prevent_initial_call=True,
    )
    def notice_new_runs(_ticks: int, seen: str) -> Any:
        mark = progress_mark(services.store)
        return no_update if mark == seen else mark

    @app.callback(Input(SCATTER, "clickData"), prevent_initial_call=True)
    def open_run(click: dict[str, Any] | None) -> None:
        if click and (run := click["points"][0].get("customdata")) is not None:
            navigate(link("/routes", run=run))

    _register_grid(app, services)
    _register_download(app, services)


def _register_grid(app: Dash, services: Services) -> None:
    app.clientside_callback(
        ClientsideFunction("jobprp", "reloadRuns"),
        Input("results-csv", "href"),
        Input("results-mark", "data"),
        prevent_initial_call=True,
    )

    @app.callback(
        output=Output(GRID, "getRowsResponse"),
        inputs={"wanted": Input(GRID, "getRowsRequest")},
        state={"values": {name: State(control, "value") for name, control in CONTROLS.items()}},
    )
    def list_runs(wanted: dict[str, Any] | None, values: dict[str, Any]) -> dict[str, Any]:
        if not wanted:
            raise PreventUpdate
        [sort] = wanted["sortModel"] or [{"colId": "id", "sort": "desc"}]
        try:
            runs = read_filter(query_of(address_of(values)))
            stretch = int(wanted["startRow"]), int(wanted["endRow"])
            rows, total = run_rows(
                services.store, runs, sort["colId"], sort["sort"] == "desc", *stretch
            )
        except InputError:
            # The charts' place has the message. Unanswered, the grid would never ask again.
            rows, total = [], 0
        return {"rowData": list(map(grid_row, rows)), "rowCount": total}


def _register_download(app: Dash, services: Services) -> None:
    def download() -> Response:
        try:
            runs = read_filter(Query(request.query_string.decode(errors="replace")))
            content = runs_csv(services.store, runs)
        except InputError as error:
            return Response(f"{error}\n", 400, mimetype="text/plain")
        headers = {"Content-Disposition": "attachment; filename=runs.csv"}
        return Response(content, headers=headers, mimetype="text/csv")

    app.server.add_url_rule(_CSV, view_func=download)
