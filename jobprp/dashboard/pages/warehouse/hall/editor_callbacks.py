"""Takes the hall editor's requests, and brings the page up to date."""

from typing import Any

from dash import ALL, Dash, Input, State, ctx, set_props

from jobprp.dashboard.pages.warehouse.hall.editor_panel import (
    PROPOSED,
    REQUEST,
    STAIRS,
    STATUS,
    TOOLS,
    UNDO,
    field_id,
    stairs_list,
)
from jobprp.dashboard.pages.warehouse.hall.edits import edit
from jobprp.dashboard.pages.warehouse.hall.form_changes import apply_form, refill_form
from jobprp.dashboard.pages.warehouse.hall.layout_form import FORM
from jobprp.dashboard.pages.warehouse.hall.location_preview import fitted_plan
from jobprp.dashboard.pages.warehouse.hall.plan_clicks import clicked_fields
from jobprp.dashboard.pages.warehouse.session import TAB, WizardSession, show
from jobprp.errors import InputError
from jobprp.formats.layouts import NetworkWarehouse

_ON_THE_PLAN = ("one-way", "close", "start", "end", "stairs")
"""The tools for which a click on the plan is an action, of the same name."""
_CHANGE_THE_FORM = ("undo", "add-floor", "rename-floor", "remove-floor", "other-proposal", "aisles")


def register(app: Dash, session: WizardSession) -> None:
    @app.callback(
        Input(REQUEST, "data"),
        State(TOOLS, "value"),
        State(field_id(ALL, ALL), "value"),
        State(FORM, "data"),
        TAB,
        prevent_initial_call=True,
    )
    def take(request: Any, tool: str, _values: object, form: Any, tab: Any) -> None:
        action = request and request.get("action", tool if tool in _ON_THE_PLAN else None)
        if not action:
            return
        fields = {
            field["id"]["name"]: field.get("value")
            for field in ctx.states_list[1]
            if field["id"]["tool"] == tool
        }
        with session.draft(tab) as draft:
            state = draft.editor
            state.tool = tool
            try:
                if action != "undo":
                    apply_form(draft, form)
                if "x" in request:
                    hall_map = fitted_plan(draft.warehouse.layout, draft.window).map
                    fields |= clicked_fields(hall_map, float(request["x"]), float(request["y"]))
                edit(draft, action, fields | {"item": str(request.get("item"))})
            except InputError as error:
                set_props(STATUS, {"children": str(error), "className": "refused"})
                return
            # The form as it was before this edit must not be taken for a later change.
            draft.edited_at = max(draft.edited_at, request["at"])
            if action in _CHANGE_THE_FORM:
                show(tab, "layout")
                return
            set_props(STATUS, {"children": state.status, "className": ""})
            set_props(UNDO, {"disabled": not state.earlier})
            if not isinstance(draft.warehouse, NetworkWarehouse):
                set_props(STAIRS, {"children": stairs_list(draft)})
            if action == "stairs" and not state.stairs_from:
                set_props(PROPOSED, {"hidden": True})  # It speaks of areas that are picked apart.
            refill_form(draft)
