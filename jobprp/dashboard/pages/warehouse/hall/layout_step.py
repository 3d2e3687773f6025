"""Step 2: the layout form beside its live floor plan, saved and loaded as TOML."""

from typing import Any

import dash_mantine_components as dmc
from dash import Dash, Input, Output, State, dcc, html, no_update, set_props

from jobprp.dashboard.components import card, error_state, notice
from jobprp.dashboard.pages.warehouse.draft import BLANK, Draft
from jobprp.dashboard.pages.warehouse.hall import editor_callbacks, network_upload
from jobprp.dashboard.pages.warehouse.hall.editor_panel import PROPOSED, edit_button, editor
from jobprp.dashboard.pages.warehouse.hall.form_changes import (
    apply_form,
    shown_hall,
    take_edit,
    with_bays_facing,
)
from jobprp.dashboard.pages.warehouse.hall.layout_form import (
    FORM,
    LABELS,
    SWITCHES,
    fields,
    trial_field,
)
from jobprp.dashboard.pages.warehouse.hall.location_preview import LocationPreview
from jobprp.dashboard.pages.warehouse.saved import saved_menu
from jobprp.dashboard.pages.warehouse.session import TAB, WizardSession, foot, gather, show, upload
from jobprp.errors import InputError
from jobprp.formats import Warehouse, layout_toml, read_warehouse
from jobprp.formats.layouts import AnyWarehouse, AreaWarehouse
from jobprp.formats.layouts.proposing import Proposal
from jobprp.output.wording import hall_name
from jobprp.store.store import Store

_LOAD = "warehouse-load-layout"
_AREA = "warehouse-area"
_PROPOSED = "Proposed from your file. The lengths are a guess: put in your own."


def view(draft: Draft, store: Store) -> list[Any]:
    warehouse = draft.warehouse
    hall = shown_hall(warehouse, draft.area)
    plan, verdict, can_skip = _live(draft, "")
    files = [
        saved_menu(store),
        upload(_LOAD, dmc.Button("Load a layout file", variant="default", size="xs")),
        dmc.Button("Save as a file", id="warehouse-save-layout", variant="default", size="xs"),
    ]
    skip = dmc.Checkbox(
        id=f"{FORM}-skip",
        label=SWITCHES["skip"],
        checked=draft.settings.skip_non_rack,
    )
    header = [
        html.H2("Your floor"),
        html.Div(verdict, id="warehouse-located", className="stack tight"),
        html.Div(files, className="row"),
    ]
    drawing = card(
        html.Header(header, className="card-header"),
        html.Div(skip, id="warehouse-skip", hidden=not can_skip),
        html.Div(
            _proposed(draft.proposal) if draft.proposal and not draft.described else None,
            id=PROPOSED,
        ),
        editor(draft),
        html.Div(plan, id="warehouse-plan"),
        className="live-plan",
    )
    onward = "Next: the trolley" if draft.lines else "Next: your orders"
    return [
        dcc.Store(FORM),
        dcc.Download("warehouse-layout-file"),
        html.Div([card(*_form(warehouse, hall)), drawing], className="layout-step"),
        foot("orders", dmc.Button(onward, id="warehouse-layout-done")),
    ]


def _form(warehouse: AnyWarehouse, hall: Warehouse | None) -> list[Any]:
    if hall is None:
        # The box to leave lines out is gathered with the fields, so they have to be there.
        words = f"This hall is {hall_name(warehouse.layout)}. A location code is a point's name."
        hidden = html.Div(fields(BLANK, has_trial=False), hidden=True)
        return [html.P(words), trial_field("Find a point by its name"), hidden]
    if not isinstance(warehouse, AreaWarehouse):
        return fields(hall)
    names = list(warehouse.named)
    choice = dmc.Select(
        id=_AREA,
        label="Floor or zone to describe",
        data=names,
        value=hall.name,
        allowDeselect=False,
    )
    return [choice, *fields(hall, warehouse.has_depot(hall.name))]


def _proposed(proposal: Proposal) -> html.Div:
    sure, *rest = proposal.sentences()
    doubts = html.Ul([html.Li(sentence) for sentence in rest]) if rest else None
    is_split = isinstance(proposal.warehouse, AreaWarehouse)
    buttons = [edit_button("Add the stairs or doors", "open", "stairs")] if is_split else []
    if proposal.other:
        words = "They are one hall" if is_split else "They are separate floors or zones"
        buttons.append(edit_button(words, "other-proposal"))
    corrections = html.Div(buttons, className="row") if buttons else None
    tone = "warn" if proposal.confidence == "low" or proposal.doubts else "plain"
    return notice(f"{_PROPOSED} ", html.Strong(sure), doubts, corrections, tone=tone)


def register(app: Dash, session: WizardSession) -> None:
    gather(app, FORM, [*LABELS, "area", "refilled"], list(SWITCHES))
    editor_callbacks.register(app, session)
    network_upload.register(app, session)

    @app.callback(
        Output("warehouse-plan", "children"),
        Output("warehouse-located", "children"),
        Input(FORM, "data"),
        TAB,
        prevent_initial_call=True,
    )
    def redraw(form: dict[str, Any], tab: Any) -> tuple[Any, Any]:
        with session.edit(tab, form) as draft:
            try:
                apply_form(draft, with_bays_facing(draft, form))
            except InputError as error:
                return no_update, error_state(error, title="The plan shows the last good layout")
            plan, verdict, can_skip = _live(draft, str(form["trial"] or "").strip()[:100])
        set_props("warehouse-skip", {"hidden": not can_skip})
        return plan, verdict

    @app.callback(Input(_AREA, "value"), State(FORM, "data"), TAB, prevent_initial_call=True)
    def choose_area(area: object, form: dict[str, Any] | None, tab: Any) -> None:
        with session.draft(tab) as draft:
            apply_form(draft, form)
            draft.area = str(area)
            show(tab, "layout")

    @app.callback(
        Input("warehouse-layout-done", "n_clicks"),
        State(FORM, "data"),
        TAB,
        prevent_initial_call=True,
    )
    def go_on(_clicks: int, form: dict[str, Any] | None, tab: Any) -> None:
        with session.draft(tab) as draft:
            apply_form(draft, form)
            show(tab, "trolley" if draft.lines else "orders")

    @app.callback(
        Output("warehouse-layout-file", "data"),
        Input("warehouse-save-layout", "n_clicks"),
        State(FORM, "data"),
        TAB,
        prevent_initial_call=True,
    )
    def save_file(_clicks: int, form: dict[str, Any] | None, tab: Any) -> dict[str, str]:
        with session.draft(tab) as draft:
            apply_form(draft, form)
            return {"content": layout_toml(draft.warehouse), "filename": "layout.toml"}

    @app.callback(
        Input(_LOAD, "contents"), State(_LOAD, "filename"), TAB, prevent_initial_call=True
    )
    def load_file(contents: object, name: object, tab: Any) -> None:
        if contents:
            # Without this, the same file could not be tried again once it is corrected.
            set_props(_LOAD, {"contents": None})
            with session.draft(tab) as draft:
                source = session.receive(name, contents)
                take_edit(draft, read_warehouse(source), f"{source.name} is loaded.")
                draft.describe(draft.warehouse, measured=True)
            show(tab, "layout")


def _live(draft: Draft, trial: str) -> tuple[list[Any], list[Any], bool]:
    """The floor plan, what lands nowhere, and whether there are lines to leave out."""
    preview = LocationPreview(draft.warehouse, draft.lines, trial)
    verdict = preview.verdict(draft.settings.skip_non_rack)
    return preview.floor_plan(draft.window), verdict, preview.can_skip
