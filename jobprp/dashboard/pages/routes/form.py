"""The controls beside the drawing."""

from typing import Any

import dash_mantine_components as dmc
from dash import html

from jobprp.dashboard.comparer import MAX_TIME_LIMIT
from jobprp.dashboard.components import card, method_options
from jobprp.dashboard.pages.routes.choice import (
    RUN,
    Choice,
    files_of,
    instance_of,
)
from jobprp.dashboard.pages.routes.drawing import USUAL_LIMIT
from jobprp.dashboard.sources import WAREHOUSE
from jobprp.datasets import DATA_SETS, orders_in
from jobprp.errors import InputError
from jobprp.plural import counted
from jobprp.store.store import Store
from jobprp.store.warehouses import list_warehouses
from jobprp.warehouse import Layout
from jobprp.warehouse.layout import MAX_AISLES, MAX_BLOCKS

FIELDS = (
    "data",
    "file",
    "aisles",
    "blocks",
    "aisle_length",
    "capacity",
    "method",
    "versus",
    "limit",
)
_WHOLE_FILE = "All orders"


def form(choice: Choice, store: Store) -> html.Section:
    sources = [
        {"value": name, "label": data.label + " (not installed)" * (not data.installed)}
        for name, data in DATA_SETS.items()
    ]
    sources += [{"value": WAREHOUSE + name, "label": name} for name in list_warehouses(store)]
    if choice.data == RUN:
        sources.append({"value": RUN, "label": "This run's orders"})
    given = dependent_fields(choice, store)
    first, *second = choice.methods
    methods = method_options()
    orders = [
        _select("data", "Data", data=sources, value=choice.data),
        _select("file", "Orders", searchable=True, **given["file"]),
        _number("aisles", "Aisles", max=MAX_AISLES, allowDecimal=False, **given["aisles"]),
        _number("blocks", "Blocks", max=MAX_BLOCKS, allowDecimal=False, **given["blocks"]),
        _number(
            "aisle_length",
            "Aisle length",
            suffix=" m",
            placeholder="To fit",
            **given["aisle_length"],
        ),
        _number("capacity", "Capacity", **given["capacity"]),
    ]
    solving = [
        _select("method", "Method", data=methods, value=first, searchable=True),
        _select(
            "versus",
            "Side by side with",
            data=methods,
            value=second[0] if second else None,
            placeholder="Choose a second method",
            searchable=True,
            clearable=True,
            clearButtonProps={"aria-label": "Show one method only"},
        ),
        _number(
            "limit",
            "Time limit",
            value="" if choice.limit is None else choice.limit,
            min=0.1,
            max=MAX_TIME_LIMIT,
            suffix=" s",
            placeholder=f"As stored, or {USUAL_LIMIT:g} s",
        ),
    ]
    return card(html.Div([*orders, *solving], className="pairs routes-form"))


def dependent_fields(choice: Choice, store: Store) -> dict[str, dict[str, Any]]:
    """The properties that follow from the data. Only a data set's layout can be changed."""
    files = files_of(choice.data, store)
    aisles, blocks, capacity = choice.aisles, choice.blocks, choice.capacity
    fixed = choice.data not in DATA_SETS
    if not choice.data.startswith(WAREHOUSE):
        files = list(dict.fromkeys([*files, choice.file]))
    elif files:
        instance = instance_of(choice, store)
        hall, capacity = instance.layout, instance.capacity
        aisles, blocks = (hall.aisles, hall.blocks) if isinstance(hall, Layout) else (0, 0)
    numbers = {"aisles": aisles or "", "blocks": blocks or "", "capacity": capacity}
    numbers["aisle_length"] = (not fixed and choice.aisle_length) or ""
    file = choice.file if choice.file in files or not files else files[0]
    options = [{"value": name or _WHOLE_FILE, "label": _label(name)} for name in files or [""]]
    return {
        "file": {"data": options, "value": file or _WHOLE_FILE, "disabled": len(files) < 2},
        **{name: {"value": value, "disabled": fixed} for name, value in numbers.items()},
    }


def read_form(values: dict[str, Any], run: object) -> Choice:
    for name in ("aisles", "blocks", "capacity"):
        if values["data"] in DATA_SETS and not isinstance(values[name], int | float):
            raise InputError(f"Fill in the {name}.")
    length = values["aisle_length"]
    return Choice(
        data=str(values["data"]),
        file="" if values["file"] == _WHOLE_FILE else str(values["file"]),
        aisles=int(values["aisles"] or 0),
        blocks=int(values["blocks"] or 0),
        aisle_length=length if isinstance(length, int | float) else None,
        capacity=values["capacity"],
        method=str(values["method"]),
        versus=str(values["versus"]) if values["versus"] else None,
        limit=values["limit"] if isinstance(values["limit"], int | float) else None,
        run=run if isinstance(run, int) else None,
    )


def _label(file: str) -> str:
    orders = orders_in(file)
    return f"{counted(orders, 'order')} ({file})" if orders else file or _WHOLE_FILE


def _select(name: str, label: str, **props: Any) -> Any:
    return dmc.Select(
        id=f"routes-{name}",
        label=label,
        allowDeselect=False,
        nothingFoundMessage="Nothing matches",
        className="wide",
        comboboxProps={"width": "max-content", "position": "bottom-start"},
        **props,
    )


def _number(name: str, label: str, **props: Any) -> Any:
    return dmc.NumberInput(
        id=f"routes-{name}",
        label=label,
        debounce=600,
        allowNegative=False,
        className="wide" if name == "limit" else "",
        **{"min": 1, "clampBehavior": "none"} | props,
    )
