"""Step 3: what one trip can take, the waves, and the start of the comparison."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any, get_args

import dash_mantine_components as dmc
from dash import Dash, Input, Output, State, dcc, html, no_update

from jobprp.dashboard.comparing import MAX_TIME_LIMIT
from jobprp.dashboard.components import card, error_state, loading, method_options, notice
from jobprp.dashboard.floor.views import facts_list
from jobprp.dashboard.pages.warehouse.columns import remarks
from jobprp.dashboard.pages.warehouse.comparison import Comparison, usual_methods
from jobprp.dashboard.pages.warehouse.desk import (
    TAB,
    Desk,
    foot,
    gather,
    go_button,
    is_latest,
    show,
)
from jobprp.dashboard.pages.warehouse.draft import Draft
from jobprp.errors import InputError
from jobprp.formats import ChoiceError, Trolley, Wave
from jobprp.formats.waves import CapacityBy
from jobprp.methods import parse_method
from jobprp.results.wording import count, duration

FORM = "warehouse-trolley"
_UNITS = {
    "items": "Items",
    "orders": "Orders (totes)",
    "baskets": "Baskets",
    "weight": "Weight",
    "volume": "Volume",
}
_MOST_METHODS = 12
_USUAL_LIMIT = 5.0
_USUAL_TOTAL = 15.0
"""Seconds for one search over all waves, so that the answer comes within a minute."""


def view(draft: Draft) -> list[Any]:
    assert draft.orders is not None
    trolley, column = draft.trolley, draft.orders.guess().columns.get("wave")
    unit = dmc.SegmentedControl(
        id=f"{FORM}-by",
        data=[{"value": value, "label": label} for value, label in _UNITS.items()],
        value="baskets" if trolley.basket else trolley.by,
        **{"aria-label": "What the capacity counts"},
    )
    sizes = [
        _number("capacity", "Capacity of a trolley", trolley.capacity, placeholder="Such as 20"),
        html.Div(
            _number("basket", "Items in a basket", trolley.basket or 40, allowDecimal=False),
            id="warehouse-basket",
            hidden=not trolley.basket,
        ),
    ]
    own_trips = dmc.Checkbox(
        id=f"{FORM}-own_trips",
        label="Give an order above the capacity a trip of its own",
        checked=trolley.own_trips,
    )
    waves = dmc.Checkbox(
        id=f"{FORM}-waves",
        label="Plan each date or wave on its own",
        description=f"By the column {column}. Otherwise any two orders may share a trolley."
        if column
        else "This needs a date or wave column, which the first step lets you choose.",
        checked=draft.orders.options.waves,
        disabled=not column,
    )
    methods = dmc.MultiSelect(
        id=f"{FORM}-methods",
        label="Methods",
        data=method_options(),
        value=draft.methods or [],
        placeholder="Choose, or leave empty for the usual ones",
        searchable=True,
        maxValues=_MOST_METHODS,
    )
    limit = _number(
        "limit",
        "Seconds to search, per wave",
        draft.time_limit,
        placeholder=f"Up to {_USUAL_LIMIT:g}",
        max=MAX_TIME_LIMIT,
    )
    further = html.Details(
        [html.Summary("Methods and time"), html.Div([methods, limit], className="stack tight")],
        open=bool(draft.methods or draft.time_limit),
    )
    form = card(
        html.Div(unit, className="scroll"),
        html.Div(sizes, className="pairs"),
        own_trips,
        waves,
        further,
        title="What fits on one trip?",
        help="Weight and volume count in the unit of your file's column.",
    )
    check = card(
        html.Div(_check(draft), id="warehouse-check", className="stack tight"),
        title="What will be planned",
    )
    return [
        dcc.Store(FORM),
        html.Div([form, loading(check)], className="columns trolley-step"),
        foot("layout", dmc.Button("Compare the methods", id="warehouse-compare")),
    ]


def register(app: Dash, desk: Desk) -> None:
    gather(app, FORM, ["by", "capacity", "basket", "methods", "limit"], ["own_trips", "waves"])
    app.clientside_callback(
        "(unit) => unit !== 'baskets'",
        Output("warehouse-basket", "hidden"),
        Input(f"{FORM}-by", "value"),
    )

    @app.callback(
        Output("warehouse-check", "children"), Input(FORM, "data"), TAB, prevent_initial_call=True
    )
    def check(form: dict[str, Any], tab: Any) -> Any:
        with desk.draft(tab) as draft:
            if not is_latest(draft, form):
                return no_update
            _apply(draft, form)
            return _check(draft)

    @app.callback(
        Output("warehouse-check", "children", allow_duplicate=True),
        Input("warehouse-compare", "n_clicks"),
        State(FORM, "data"),
        TAB,
        running=[(Output("warehouse-compare", "loading"), True, False)],
        prevent_initial_call=True,
    )
    def compare(_clicks: int, form: dict[str, Any] | None, tab: Any) -> Any:
        assert desk.services.comparer is not None
        with desk.draft(tab) as draft:
            if form and is_latest(draft, form):
                _apply(draft, form)
            try:
                reading = draft.reading()
                draft.cancel()
                settings = _settings(draft, reading.waves)
                draft.comparison = Comparison(desk.services.comparer, reading, *settings)
            except InputError as error:
                return _problem(error)
        show(tab, "answer")
        return no_update


def _number(name: str, label: str, value: float | None, **props: Any) -> Any:
    return dmc.NumberInput(
        id=f"{FORM}-{name}", label=label, value=value or "", min=0, allowNegative=False, **props
    )


def _apply(draft: Draft, form: dict[str, Any]) -> None:
    def number(name: str) -> float | None:
        return None if form[name] in ("", ".", None) else float(form[name])

    assert draft.orders is not None
    trolley = Trolley(
        capacity=number("capacity"),
        basket=int(number("basket") or 0) if form["by"] == "baskets" else None,
        by=form["by"] if form["by"] in get_args(CapacityBy) else "items",
        own_trips=bool(form["own_trips"]),
    )
    methods = [str(name) for name in form["methods"][:_MOST_METHODS]] or None
    if (trolley, methods, number("limit")) != (draft.trolley, draft.methods, draft.time_limit):
        draft.trolley, draft.methods, draft.time_limit = trolley, methods, number("limit")
        draft.cancel()
    if bool(form["waves"]) != draft.orders.options.waves:
        draft.orders.set_options(replace(draft.orders.options, waves=bool(form["waves"])))
        draft.cancel()


def _settings(draft: Draft, waves: Sequence[Wave]) -> tuple[list[str], float]:
    usual = min(_USUAL_LIMIT, max(0.2, _USUAL_TOTAL / len(waves)))
    limit = usual if draft.time_limit is None else draft.time_limit
    return draft.methods or usual_methods(waves), limit


def _check(draft: Draft) -> list[Any]:
    if draft.trolley.capacity is None:
        return [notice("Fill in the capacity of a trolley.")]
    try:
        reading = draft.reading()
    except InputError as error:
        return [_problem(error)]
    waves = reading.waves
    methods, limit = _settings(draft, waves)
    oversize = sum(len(wave.instance.oversize) for wave in waves)
    facts = {
        "Orders": f"{sum(len(wave.instance.orders) for wave in waves):,}",
        "Lines": f"{sum(len(wave.lines) for wave in waves):,}",
        "Waves": f"{len(waves):,}",
    }
    seconds = limit * len(waves) * sum(parse_method(name).anytime for name in methods)
    today = any(line.batch for wave in waves for line in wave.lines)
    baseline = "the batches in your file" if today else "first come, first served"
    words = f"{count(len(methods), 'method')} will be set against {baseline}."
    if seconds:
        facts["Search time"] = duration(seconds)
    notes = [note for note in reading.notes if not note.startswith("Columns:")]
    if oversize:
        notes.append(f"Above the capacity, each on its own trip: {count(oversize, 'order')}.")
    return [
        facts_list(facts),
        html.P(words),
        remarks(notes),
        _mixed_waves(draft),
    ]


def _mixed_waves(draft: Draft) -> html.Div | None:
    orders = draft.orders
    if not orders or not orders.table or orders.options.waves:
        return None
    column = orders.guess().columns.get("wave")
    if len(set(orders.table.column(column)) - {""}) < 2:
        return None
    return notice(
        f"The column {column} has several values, but all orders are planned together. If they "
        "are not all known at once, the saving will look larger than it is.",
        tone="warn",
    )


def _problem(error: InputError) -> html.Div:
    setting = error.setting if isinstance(error, ChoiceError) else None
    way = []
    if setting in ("columns", "decimal"):
        way = [go_button("Go to the columns", "orders", "problem", variant="default", mt="sm")]
    elif setting in ("layout", "skip_non_rack") or "layout" in str(error):
        way = [go_button("Go to the layout", "layout", "problem", variant="default", mt="sm")]
    return error_state(error, *way, title="This cannot be planned yet")
