"""A chosen plan's routes, and its pick lists to print or download."""

from typing import Any

import dash_mantine_components as dmc
from dash import MATCH, Dash, Input, Output, State, html, remount
from flask import Flask, Response, request

from jobprp.dashboard.address import link
from jobprp.dashboard.components import card, hint, link_button, notice
from jobprp.dashboard.floor.batch_select import batch_select, long_list, register_select, select_id
from jobprp.dashboard.floor.timeline import register_timeline, timeline_view
from jobprp.dashboard.floor.views import map_room, route_view
from jobprp.dashboard.pages.warehouse.answer.comparison import Comparison, MethodResult
from jobprp.dashboard.pages.warehouse.draft import Draft
from jobprp.dashboard.pages.warehouse.routine.days import keep_days
from jobprp.dashboard.pages.warehouse.session import TAB, WizardSession, token_of
from jobprp.errors import InputError
from jobprp.output.pick_lists import FORMATS, pick_lists
from jobprp.plural import counted

_PICKER = "warehouse"
_FLOOR = "warehouse-floor"
_GONE = "This plan is no longer on the server. Compare the methods again."


def view(draft: Draft, token: str, words: list[Any]) -> html.Section:
    """Under these words the way to print, and beside them the map: all on the first screen."""
    comparison = draft.comparison
    if comparison is None or (chosen := comparison.choice()) is None:
        return card(*words)
    results, waves = comparison.usable(), comparison.reading.waves
    plan = dmc.Select(
        id="warehouse-chosen",
        label="Plan",
        data=[{"value": name, "label": result.label} for name, result in results.items()],
        value=chosen.name,
        allowDeselect=False,
        comboboxProps={"width": "max-content", "position": "bottom-start"},
    )
    wave = dmc.Select(
        id="warehouse-wave",
        label="Wave to draw",
        data=[{"value": str(n), "label": wave.name or "All"} for n, wave in enumerate(waves)],
        value="0",
        **long_list(len(waves)),
        allowDeselect=False,
    )
    picker, floor, files = _shown(draft, token, chosen.name, 0)
    controls = [
        *words,
        html.Div(files, id="warehouse-files", className="pick-lists"),
        *(notice(note, tone="warn") for note in comparison.reading.warnings),
        hint(comparison.reading.summary),
        plan,
        html.Div(wave, hidden=len(waves) < 2),
        html.Div(picker, id="warehouse-picker"),
    ]
    beside = html.Div(controls, className="stack tight")
    return card(beside, html.Div(floor, id="warehouse-route"), className="answer-top")


def register(app: Dash, session: WizardSession) -> None:
    register_select(app, _PICKER)
    register_timeline(app, _PICKER)

    @app.callback(
        Output("warehouse-picker", "children"),
        Output("warehouse-route", "children"),
        Output("warehouse-files", "children"),
        Input("warehouse-chosen", "value"),
        Input("warehouse-wave", "value"),
        TAB,
        prevent_initial_call=True,
    )
    def show_plan(name: object, wave: object, tab: Any) -> tuple[Any, ...]:
        with session.draft(tab) as draft:
            picker, floor, files = _shown(draft, str(token_of(tab)), name, wave)
            if draft.comparison:
                draft.comparison.chosen = str(name)
                keep_days(session.services.store, draft)
        return remount(picker), floor, files

    @app.callback(
        Output({"type": _FLOOR, "side": MATCH}, "children"),
        Input(select_id(_PICKER, MATCH), "value"),
        State("warehouse-chosen", "value"),
        State("warehouse-wave", "value"),
        TAB,
        prevent_initial_call=True,
    )
    def show_batch(batch: object, name: object, wave: object, tab: Any) -> list[Any]:
        with session.draft(tab) as draft:
            return _route(draft, name, wave, batch)

    server: Flask = app.server

    @server.get("/warehouse/pick-lists.<kind>")
    def send_pick_lists(kind: str) -> Response:
        draft = session.drafts.get(request.args.get("key"))
        try:
            comparison, result, _ = _find(draft, request.args.get("plan"), 0)
            planned = list(zip(comparison.reading.waves, result.plans, strict=True))
            content = pick_lists(planned, kind, comparison.reading.name)
        except InputError as error:
            return Response(f"{error}\n", 404, mimetype="text/plain")
        headers = {"Cache-Control": "no-store"}
        if kind != "html":
            headers["Content-Disposition"] = f"attachment; filename=pick-lists.{kind}"
        return Response(content, mimetype=FORMATS[kind], headers=headers)


def _find(draft: Draft | None, name: object, wave: object) -> tuple[Comparison, MethodResult, int]:
    comparison = draft.comparison if draft else None
    result = comparison.usable().get(str(name)) if comparison else None
    if not comparison or not result or str(wave) not in map(str, range(len(result.plans))):
        raise InputError(_GONE)
    return comparison, result, int(str(wave))


def _first_batch(result: MethodResult, wave: int) -> int:
    """As on the pick lists, the batches' numbers run on through the waves."""
    return 1 + sum(len(plan.batches) for plan in result.plans[:wave])


def _route(draft: Draft, name: object, wave: object, batch: object) -> list[Any]:
    comparison, result, number = _find(draft, name, wave)
    width, height = map_room(draft.window, beside=506, above=330)
    return route_view(
        comparison.reading.waves[number].instance,
        result.plans[number],
        batch,
        width,
        comparison.reading.waves[number].aisle_names,
        _first_batch(result, number),
        height,
    )


def _shown(draft: Draft, token: str, name: object, wave: object) -> tuple[Any, Any, list[Any]]:
    """The choice of batch, the first batch's route and any timeline, and the pick lists' links."""
    comparison, result, number = _find(draft, name, wave)

    def address(kind: str) -> str:
        return link(f"/warehouse/pick-lists.{kind}", key=token, plan=result.name)

    fixed = sum(not line.stock for wave in comparison.reading.waves for line in wave.lines)
    lines = fixed + sum(len(batch.takes) for plan in result.plans for batch in plan.batches)
    files = [
        link_button("Open to print", address("html"), primary=True, target="_blank"),
        link_button("Download CSV", address("csv"), download=""),
        link_button("Download xlsx", address("xlsx"), download=""),
        hint(
            f"{counted(lines, 'line')} on {counted(result.batches, 'pick list')}, in walking order."
        ),
    ]
    own, plan = comparison.reading.waves[number], result.plans[number]
    first = _first_batch(result, number)
    drawn = [
        html.Div(_route(draft, name, wave, "1"), id={"type": _FLOOR, "side": 0}),
        timeline_view(_PICKER, 0, own.instance, plan, own.start, first),
    ]
    return batch_select(_PICKER, 0, plan, first), html.Div(drawn, className="stack"), files
