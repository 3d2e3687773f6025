"""The question: its controls, and its place in the address."""

from collections.abc import Mapping
from dataclasses import MISSING, fields
from typing import Any

import dash_mantine_components as dmc
from dash import html, set_props

from jobprp.advice.picking_now import PICKING_NOW
from jobprp.advice.question import Question
from jobprp.dashboard.address import Query, link
from jobprp.dashboard.components import card, fold
from jobprp.dashboard.sources import source_query
from jobprp.datasets import DATA_SETS

_HALL = ("aisles", "blocks", "aisle_length")
_LABOUR = {
    "speed": ("Walking speed", "Metres a second"),
    "pick_time": ("Picking", "Seconds a line"),
    "setup": ("Set-up", "Seconds a trip"),
}
_SWITCHES = {
    "simple_routes": ("Only routes that are simple to follow", None),
    "study_only": ("Only the study's methods", "The eight of Khoong (2019)."),
    "study_rule": ("Rank by the study's rule", "The shortest walk on the middle wave wins."),
}
_DECIMALS = ("capacity", "time_limit", *_LABOUR)
_DEFAULTS = {f.name: f.default for f in fields(Question) if f.default is not MISSING}
CONTROLS = {
    **{n: (f"recommend-{n}", "value") for n in ("source", *_HALL, "orders", "picking_now")},
    **{name: (f"recommend-{name}", "value") for name in _DECIMALS},
    **{name: (f"recommend-{name}", "checked") for name in _SWITCHES},
}
"""The id and the property of each."""


def read_question(query: Query) -> Question:
    given: dict[str, Any] = {
        **{name: query.text(name) for name in ("data", "warehouse", "picking_now")},
        **{name: query.number(name) for name in _DECIMALS},
        **{name: query.flag(name) for name in _SWITCHES},
        "orders": query.integer("orders"),
    }
    given = {name: value for name, value in given.items() if value is not None}
    if "warehouse" in given:
        return Question(None, None, **given)
    length = query.number("aisle_length")
    return Question(query.integer("aisles"), query.integer("blocks"), aisle_length=length, **given)


def address_of(values: Mapping[str, Any]) -> str:
    """From the controls' values, or from a question's fields."""
    query = {**source_query(values.get("source")), **values, "source": None}
    query = {n: v for n, v in query.items() if v != _DEFAULTS.get(n)}
    if query.get("warehouse"):
        query |= dict.fromkeys(_HALL)
    return link("/", **{n: f"{v:.12g}" if isinstance(v, float) else v for n, v in query.items()})


def adopt_source(source: str | None) -> dict[str, Any]:
    """From a callback: each kind of orders brings its usual waves and trolley. Gives those."""
    own_hall = "warehouse" in source_query(source)
    data = DATA_SETS.get(source or "")
    values = {"orders": data.wave if data else "", "capacity": data.capacity if data else ""}
    for name, value in values.items():
        set_props(CONTROLS[name][0], {"value": value})
    for name in _HALL:
        set_props(CONTROLS[name][0], {"style": _hidden(own_hall)})
    return values


def form(question: Question, source: str | None, sources: list[dict[str, str]]) -> Any:
    def number(
        name: str, label: str, description: str, otherwise: object = "", **props: Any
    ) -> Any:
        value = getattr(question, name)
        return dmc.NumberInput(
            id=CONTROLS[name][0],
            label=label,
            description=description,
            value=otherwise if value is None else value,
            debounce=350,
            allowNegative=False,
            inputWrapperOrder=["label", "input", "description"],
            style=_hidden(name in _HALL and question.warehouse is not None),
            **props,
        )

    def select(name: str, label: str, data: list[dict[str, str]], value: str | None) -> Any:
        return dmc.Select(
            id=CONTROLS[name][0],
            label=label,
            data=data,
            value=value,
            allowDeselect=False,
            maxDropdownHeight=280,
        )

    size: dict[str, Any] = {"min": 1, "allowDecimal": False}
    free: dict[str, Any] = {"placeholder": "Any", "hideControls": True}
    numbers = [
        number("aisles", "Aisles", "Side by side", 10, **size),
        number("blocks", "Blocks", cross_aisles(question.blocks or 2), 2, **size),
        number("aisle_length", "Aisle length", "Metres, front to back", **free),
        number("orders", "Orders per wave", "Planned together", allowDecimal=False, **free),
        number("capacity", "Capacity", "Items on a trolley", **free),
        number("time_limit", "Time limit", "Seconds to plan", **free),
    ]
    labour = [number(name, *words, hideControls=True) for name, words in _LABOUR.items()]
    simple, *study = (
        dmc.Checkbox(
            id=CONTROLS[name][0], label=label, description=help, checked=getattr(question, name)
        )
        for name, (label, help) in _SWITCHES.items()
    )
    ways = [{"value": value, "label": way.label} for value, way in PICKING_NOW.items()]
    return card(
        select("source", "Kind of orders", sources, source),
        html.Div(numbers, className="fields question-numbers"),
        select("picking_now", "How you pick today", ways, question.picking_now),
        simple,
        fold(
            "Labour figures",
            html.Div(labour, className="fields question-numbers"),
            open=any(getattr(question, name) != _DEFAULTS[name] for name in _LABOUR),
        ),
        fold(
            "The study's switches",
            html.Div(study, className="question-switches"),
            open=question.study_only or question.study_rule,
        ),
        title="Your warehouse",
        className="question",
    )


def cross_aisles(blocks: int | None) -> str:
    return f"{blocks + 1} cross-aisles" if blocks else ""


def _hidden(hidden: bool) -> dict[str, str]:
    return {"display": "none"} if hidden else {}
