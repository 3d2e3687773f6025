"""Recommend: which method suits this warehouse, and what it saves."""

import time
from dataclasses import asdict, replace
from typing import Any

from dash import Dash, Input, Output, State, ctx, dcc, html, no_update, set_props
from dash.exceptions import PreventUpdate

from jobprp.advice.notes import shortfalls
from jobprp.advice.question import Question, answered, nearest, relevant_runs
from jobprp.advice.recommendation import recommend
from jobprp.dashboard.address import Query, navigate, query_of, remember, remember_hall
from jobprp.dashboard.components import card, empty_state, error_state, loading, notice, page_header
from jobprp.dashboard.pages.recommend.answer import answer_card, cross_aisle_card, evidence_card
from jobprp.dashboard.pages.recommend.form import (
    CONTROLS,
    address_of,
    adopt_source,
    cross_aisles,
    form,
    read_question,
)
from jobprp.dashboard.pages.recommend.overview import overview_card
from jobprp.dashboard.pages.recommend.trial import offer, trial_request, trial_status
from jobprp.dashboard.progress import POLL_MILLISECONDS, pausing
from jobprp.dashboard.services import Services
from jobprp.dashboard.shell import explain
from jobprp.dashboard.sources import (
    foodmart_installed,
    source_options,
    source_value,
    usual_data,
)
from jobprp.datasets import DATA_SETS
from jobprp.store.queries.evidence import hall_names, situations
from jobprp.store.queries.listing import choices
from jobprp.store.sweeps import list_sweeps

_FIRST_QUESTION = Question(aisles=10, blocks=2, orders=50, capacity=320)
_HALL_CONTROLS = [CONTROLS[name][0] for name in ("source", "aisles", "blocks", "aisle_length")]


def layout(query: Query, services: Services) -> Any:
    store = services.store
    with store.read():
        question = read_question(query) if query else _FIRST_QUESTION
        if query.remembered and (usual := DATA_SETS.get(question.data or "")):
            question = replace(question, orders=usual.wave, capacity=usual.capacity)
        found = situations(store, relevant_runs(store, question))
        stored, warehouses = choices(store).data, hall_names(store)
        active = {sweep.name: sweep.id for sweep in list_sweeps(store) if sweep.active}
    situation = nearest(found, question, foodmart_installed(services))
    if situation and not query:
        question = replace(answered(question, situation), aisle_length=None)
    source = source_value(query) or (situation.data if situation else usual_data(services))
    data = sorted({*stored, usual_data(services), question.data or "synthetic", "webshop"})
    running = None
    if active and (sweep := active.get(trial_request(question).name)):
        running = {"id": sweep, "then": None}
    answer = loading(
        html.Div(id="recommend-answer", className="stack", **{"aria-live": "polite"}),  # type: ignore[arg-type]
        message="Comparing the methods…",
        target_components={"recommend-answer": "children"},
    )
    return [
        page_header(
            "Which method suits your warehouse?", "Describe it, and see what a better plan saves."
        ),
        html.Div(
            [
                form(question, source, source_options(data, warehouses)),
                html.Div([html.Div(id="recommend-trial"), answer], className="stack"),
            ],
            className="with-sidebar",
        ),
        html.Div(id="recommend-details", className="stack"),
        dcc.Store("recommend-sweep", data=running),
        dcc.Store("recommend-finished"),
        dcc.Interval(
            "recommend-poll", interval=POLL_MILLISECONDS, max_intervals=-1 if running else 0
        ),
    ]


def register(app: Dash, services: Services) -> None:
    @app.callback(
        output=[Output("recommend-answer", "children"), Output("recommend-details", "children")],
        inputs={
            "values": {name: Input(*control) for name, control in CONTROLS.items()},
            "_finished": Input("recommend-finished", "data"),
        },
    )
    def show_answer(values: dict[str, Any], _finished: object) -> list[Any]:
        try:
            if ctx.triggered_id == CONTROLS["source"][0]:
                values = {**values, **adopt_source(values["source"])}
            address = address_of(values)
            question = read_question(query_of(address))
            remember(address)
            set_props(CONTROLS["blocks"][0], {"description": cross_aisles(question.blocks)})
            content = _answer(question, services)
            if ctx.triggered_id in _HALL_CONTROLS:
                remember_hall(query_of(address))
            return content
        except Exception as error:  # The last answer must not stay, as if it were this one's.
            return [error_state(explain(error), title="This cannot be answered yet"), None]


def _answer(question: Question, services: Services) -> list[Any]:
    foodmart = foodmart_installed(services)
    recommendation = recommend(services.store, question, foodmart=foodmart, one_trolley=True)
    if recommendation is None:
        reason = "No stored run suits this question."
        nothing = empty_state(
            "No answer yet",
            "An answer rests on runs of the methods. Run this layout, or loosen the filters.",
        )
        return [[offer(reason, question, services), card(nothing)], None]
    mend = None
    if lacking := " ".join(shortfalls(recommendation)):
        # No run can change the size of a saved warehouse's waves.
        fixed = question.warehouse and question.orders != recommendation.answered.orders
        mend = notice(lacking, tone="warn") if fixed else offer(lacking, question, services)
    return [
        [mend, answer_card(recommendation), cross_aisle_card(recommendation)],
        [overview_card(recommendation), evidence_card(recommendation)],
    ]


def register_actions(app: Dash, services: Services) -> None:
    @app.callback(
        output=Output("recommend-sweep", "data"),
        inputs={"clicks": Input("recommend-run", "n_clicks")},
        state={"values": {name: State(*control) for name, control in CONTROLS.items()}},
        prevent_initial_call=True,
    )
    def run_layout(clicks: int | None, values: dict[str, Any]) -> dict[str, Any]:
        if not clicks:
            raise PreventUpdate
        question = read_question(query_of(address_of(values)))
        request = trial_request(question)
        sweep = services.launcher.start(request)
        set_props("recommend-run", {"disabled": True})
        then = None
        if request.dataset not in (None, question.data):
            then = address_of(asdict(replace(question, data=request.dataset)))
        return {"id": sweep, "then": then}

    @app.callback(
        Output("recommend-trial", "children"),
        Output("recommend-poll", "max_intervals"),
        Output("recommend-finished", "data"),
        Input("recommend-sweep", "data"),
        Input("recommend-poll", "n_intervals"),
        running=pausing("recommend-poll"),
        prevent_initial_call=True,
    )
    def follow_run(started: dict[str, Any] | None, _ticks: int | None) -> tuple[Any, int, Any]:
        wanted = started or {}
        sweep = next((s for s in list_sweeps(services.store) if s.id == wanted.get("id")), None)
        if sweep is None:
            return None, 0, time.time()
        if sweep.active:
            return trial_status(sweep), -1, no_update
        if sweep.state == "complete" and wanted["then"] and not sweep.failed:
            navigate(wanted["then"])
        return trial_status(sweep), 0, time.time()
