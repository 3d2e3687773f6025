"""Step 3: what one trip can take, the waves, and the start of the comparison."""

from typing import Any, get_args

import dash_mantine_components as dmc
from dash import ALL, Dash, Input, Output, State, ctx, dcc, html, no_update

from jobprp.dashboard.comparer import MAX_TIME_LIMIT
from jobprp.dashboard.components import card, loading, method_options
from jobprp.dashboard.pages.warehouse.draft import Draft
from jobprp.dashboard.pages.warehouse.fields import (
    asked_in,
    is_switch,
    setting_field,
    setting_value,
)
from jobprp.dashboard.pages.warehouse.session import (
    TAB,
    WizardSession,
    foot,
    gather,
    show,
)
from jobprp.dashboard.pages.warehouse.trolley import limits_form, shift_form
from jobprp.dashboard.pages.warehouse.trolley.preflight import (
    USUAL_LIMIT,
    check_view,
    measure_id,
    problem_view,
    start_comparison,
)
from jobprp.errors import InputError
from jobprp.formats.waves import CapacityBy

FORM = "warehouse-trolley"
_UNITS = {
    "items": "Items",
    "orders": "Orders (totes)",
    "baskets": "Baskets",
    "weight": "Weight",
    "volume": "Volume",
}
_MOST_METHODS = 12
_SETTINGS = [name for name in asked_in("trolley") if name != "capacity_by"]


def view(draft: Draft) -> list[Any]:
    assert draft.orders is not None
    trolley, column = draft.settings.trolley, draft.orders.guess.columns.get("wave")
    unit = dmc.SegmentedControl(
        id=f"{FORM}-by",
        data=[{"value": value, "label": label} for value, label in _UNITS.items()],
        value="baskets" if trolley.basket else trolley.by,
        **{"aria-label": "What the capacity counts"},
    )
    values = vars(draft.settings) | {"basket": trolley.basket or 40, "waves": draft.days_apart}
    props: dict[str, dict[str, Any]] = {
        "capacity": {"placeholder": "Such as 20"},
        "waves": {
            "description": f"By the column {column}. Otherwise any two orders may share a trolley."
            if column
            else "This needs a date or wave column, which the first step lets you choose.",
            "disabled": not column,
        },
    }
    fields = {n: setting_field(FORM, n, values[n], **props.get(n, {})) for n in _SETTINGS}
    basket = html.Div(fields.pop("basket"), id="warehouse-basket", hidden=not trolley.basket)
    sizes = [fields.pop("capacity"), basket]
    methods = dmc.MultiSelect(
        id=f"{FORM}-methods",
        label="Methods",
        data=method_options(),
        value=draft.methods or [],
        placeholder="Choose, or leave empty for the usual ones",
        searchable=True,
        maxValues=_MOST_METHODS,
    )
    limit = dmc.NumberInput(
        id=f"{FORM}-limit",
        label="Seconds to search, per wave",
        value=draft.time_limit or "",
        min=0,
        allowNegative=False,
        placeholder=f"Usually {USUAL_LIMIT:g}",
        max=MAX_TIME_LIMIT,
    )
    further = html.Details(
        [html.Summary("Methods and time"), html.Div([methods, limit], className="stack tight")],
        open=bool(draft.methods or draft.time_limit),
    )
    form = card(
        html.Div(unit, className="scroll"),
        html.Div(sizes, className="pairs"),
        *fields.values(),
        *limits_form.view(FORM, draft),
        *shift_form.view(FORM, draft),
        further,
        title="What fits on one trip?",
        help="Weight and volume count in the unit of your file's column.",
    )
    check = card(
        html.Div(check_view(draft), id="warehouse-check", className="stack tight"),
        title="What will be planned",
    )
    onward = foot("layout", dmc.Button("Compare the methods", id="warehouse-compare"))
    beside = html.Div([loading(check), onward], className="stack")
    return [dcc.Store(FORM), html.Div([form, beside], className="columns trolley-step")]


def register(app: Dash, session: WizardSession) -> None:
    shift_form.register(app, session, FORM)
    typed = [name for name in (*_SETTINGS, *shift_form.SETTINGS) if not is_switch(name)]
    switches = [*filter(is_switch, _SETTINGS), *limits_form.SWITCHES]
    gather(app, FORM, ["by", "methods", "limit", *typed, *limits_form.FIELDS], switches)
    app.clientside_callback(
        "(unit) => unit !== 'baskets'",
        Output("warehouse-basket", "hidden"),
        Input(f"{FORM}-by", "value"),
    )

    @app.callback(
        Output("warehouse-check", "children"), Input(FORM, "data"), TAB, prevent_initial_call=True
    )
    def check(form: dict[str, Any], tab: Any) -> Any:
        with session.edit(tab, form) as draft:
            _apply(draft, form)
            return check_view(draft)

    @app.callback(
        Output("warehouse-check", "children", allow_duplicate=True),
        Input("warehouse-compare", "n_clicks"),
        State(FORM, "data"),
        TAB,
        running=[(Output("warehouse-compare", "loading"), True, False)],
        prevent_initial_call=True,
    )
    def compare(_clicks: int, form: dict[str, Any] | None, tab: Any) -> Any:
        with session.draft(tab) as draft:
            if form:
                _apply(draft, form)
            try:
                start_comparison(session.services, draft, draft.reading())
            except InputError as error:
                return problem_view(draft, error)
        show(tab, "answer")
        return no_update

    @app.callback(Input(measure_id(ALL), "n_clicks"), TAB, prevent_initial_call=True)
    def settle_measure(clicks: list[int | None], tab: Any) -> None:
        if not any(clicks):
            return
        with session.draft(tab) as draft:
            column = draft.orders and draft.orders.guess.columns.get(draft.settings.trolley.by)
            if column:
                draft.choose({ctx.triggered_id["role"]: column})
        show(tab, "trolley")


def _apply(draft: Draft, form: dict[str, Any]) -> None:
    settings = {
        name: setting_value(name, form[name]) for name in (*_SETTINGS, *shift_form.SETTINGS)
    }
    settings["basket"] = (settings["basket"] or 0) if form["by"] == "baskets" else None
    if settings["waves"] == draft.days_apart:  # As it was shown, which may be the default.
        del settings["waves"]
    by = form["by"] if form["by"] in get_args(CapacityBy) else "items"
    draft.change(capacity_by=by, **settings, **limits_form.settings_in(form))
    methods = [str(name) for name in form["methods"][:_MOST_METHODS]] or None
    limit = None if form["limit"] in ("", ".", None) else float(form["limit"])
    if (methods, limit) != (draft.methods, draft.time_limit):
        draft.methods, draft.time_limit = methods, limit
        draft.cancel()
