"""Starting a what-if: one click, with the values behind a fold."""

from dataclasses import replace
from typing import Any

import dash_mantine_components as dmc
from dash import ALL, Dash, Input, Output, State, ctx, dcc, html, remount

from jobprp.advice.what_if.inquiry import VARIABLES, Inquiry, usual_values
from jobprp.advice.what_if.variables import Value
from jobprp.dashboard.address import Query, link, navigate
from jobprp.dashboard.components import (
    card,
    error_state,
    fold,
    hint,
    link_button,
    loading,
    method_options,
    notice,
)
from jobprp.dashboard.pages.warehouse.session import PLACE, TAB
from jobprp.dashboard.pages.what_if import sources
from jobprp.dashboard.services import Services
from jobprp.errors import InputError
from jobprp.output.wording import hall_name
from jobprp.planning.methods import method_names, parse_method
from jobprp.plural import counted

_SOURCE, _WANTED = "what-if-source", "what-if-wanted"
_HELP = {
    "capacity": "What a trolley holds",
    "wave-size": "Orders that are planned together",
    "blocks": "In blocks: one between each two",
    "depot-aisle": "The aisle, counted from the left",
    "one-way": "Up and down in turn, or two-way",
    "pickers": "How many work at once",
    "method": "Simple routes are easier to follow",
    "swaps": "How many pairs change places",
}


def view(query: Query) -> html.Div:
    # The orders that were just loaded come before a warehouse that is only remembered.
    own, saved = sources.OWN, sources.SAVED + (query.text("warehouse") or "")
    stores = [
        dcc.Store(PLACE, storage_type="session"),
        dcc.Store(_WANTED, data=[own, saved] if query.remembered else [saved, own]),
    ]
    return html.Div([*stores, html.Div(id="what-if-start")])


def register(app: Dash, services: Services) -> None:
    @app.callback(Output("what-if-start", "children"), Input(_WANTED, "data"), Input(PLACE, "data"))
    def show_sources(wanted: list[str], tab: Any) -> Any:
        choices = sources.choices(services, tab)
        select = dmc.Select(
            id=_SOURCE,
            label="Warehouse and orders",
            data=[{"value": value, "label": label} for value, label in choices.items()],
            value=next(source for source in (*wanted, *choices) if source in choices),
            allowDeselect=False,
            maw=480,
        )
        begin = notice(
            html.P("To try changes on your own orders, load them on My warehouse, and come back."),
            link_button("Go to My warehouse", "/warehouse"),
        )
        return card(
            begin if len(choices) == 1 else None,
            select,
            loading(html.Div(id="what-if-form"), target_components={"what-if-form": "children"}),
            title="Try changes",
            help="Your orders are planned again with one thing changed at a time.",
        )

    @app.callback(Output("what-if-form", "children"), Input(_SOURCE, "value"), TAB)
    def show_form(source: object, tab: Any) -> Any:
        try:
            return remount(_form(sources.inquiry_on(services, tab, source)))
        except InputError as error:
            back = link_button("Go to My warehouse", "/warehouse")
            return error_state(error, back, title="These orders cannot be planned yet")

    @app.callback(
        Output(_field_id("method"), "value"),
        Input("what-if-method", "value"),
        State(_SOURCE, "value"),
        TAB,
        prevent_initial_call=True,
    )
    def offer_other_methods(method: object, source: object, tab: Any) -> list[Value]:
        inquiry = replace(sources.inquiry_on(services, tab, source), method=str(method))
        return usual_values("method", inquiry.setup)

    @app.callback(
        Output("what-if-refusal", "children"),
        Input("what-if-run", "n_clicks"),
        State(_field_id(ALL), "value"),
        State("what-if-method", "value"),
        State("what-if-fixed", "value"),
        State(_SOURCE, "value"),
        TAB,
        running=[(Output("what-if-run", "loading"), True, False)],
        prevent_initial_call=True,
    )
    def run(_clicks: int, _values: Any, method: Any, fixed: Any, source: Any, tab: Any) -> Any:
        vary = {f["id"]["name"]: f.get("value") for f in ctx.states_list[0] if f.get("value")}
        kept = [code for code in str(fixed or "").replace("\n", ",").split(",") if code.strip()]
        try:
            if not vary:
                raise InputError("Give at least one value to try.")
            usual = sources.inquiry_on(services, tab, source)
            inquiry = replace(usual, vary=vary, method=str(method), fixed=kept)
            navigate(link("/what-if", sweep=services.launcher.start_what_if(inquiry)))
        except InputError as error:
            return error_state(error, title="It was not started")
        return None


def _form(inquiry: Inquiry) -> html.Div:
    first, waves = inquiry.setup.first, len(inquiry.history.waves)
    things = ", ".join(VARIABLES[name].title.lower() for name in inquiry.values)
    summary = (
        f"{inquiry.title}: {counted(inquiry.history.orders, 'order')} in {counted(waves, 'wave')}; "
        f"{hall_name(first.layout)}; a trolley holds {first.capacity:,.10g}."
    )
    methods = [name for name in method_names() if parse_method(name).supports(first.layout)]
    method = dmc.Select(
        id="what-if-method",
        label="How you plan today",
        description="Every change is compared with this. Most systems do first come, first served",
        data=method_options(methods),
        maw=480,
        value=inquiry.method,
        searchable=True,
        allowDeselect=False,
    )
    fixed = dmc.Textarea(
        id="what-if-fixed",
        label="Locations that must not move",
        description="Codes or SKUs. A-01* means all that begin so",
        autosize=True,
        maxRows=6,
    )
    fields = [_field(name, inquiry, methods) for name in VARIABLES]
    values = [
        hint("Put commas between values. An empty field leaves that thing as it is."),
        html.Div([*fields, fixed], className="what-if-fields"),
    ]
    button = dmc.Button("Try the changes", id="what-if-run")
    return html.Div(
        [
            html.P([summary, html.Span(f"To be tried: {things}.", className="hint")]),
            method,
            fold("Choose the values, or keep products in place", *values),
            html.Div(id="what-if-refusal"),
            html.Div(button, className="row"),
        ],
        className="stack tight",
    )


def _field(name: str, inquiry: Inquiry, methods: list[str]) -> Any:
    variable, values = VARIABLES[name], list(inquiry.values.get(name, ()))
    now: Value | None = variable.current(inquiry.setup)
    today = f". Today: {now:,.10g}" if isinstance(now, int | float) and now else ""
    words = {"id": _field_id(name), "label": variable.title, "description": _HELP[name] + today}
    if name == "method":
        return dmc.MultiSelect(data=method_options(methods), value=values, searchable=True, **words)
    if name == "one-way":
        options = [{"value": v, "label": variable.tick(v)} for v in ("alternating", "none")]
        return dmc.MultiSelect(data=options, value=values, **words)
    return dmc.TextInput(value=", ".join(map(str, values)), **words)


def _field_id(name: object) -> dict[str, Any]:
    return {"type": "what-if-value", "name": name}
