"""Step 1: which column holds what, with a preview of the file."""

from collections.abc import Collection, Mapping, Sequence
from typing import Any

import dash_mantine_components as dmc
from dash import html

from jobprp.dashboard.components import card, error_state, hint, notice, synthetic_tag, tag
from jobprp.dashboard.pages.warehouse.fields import setting_field
from jobprp.dashboard.pages.warehouse.orders.start import UPLOAD, UPLOAD_PROBLEM, reading
from jobprp.dashboard.pages.warehouse.session import go_button, upload
from jobprp.formats import ChoiceError
from jobprp.formats.columns.roles import ONLY_IN_LOCATION_FILE, ROLES, Guess
from jobprp.formats.order_lines import OrderTable
from jobprp.formats.order_lines.assembly import summary
from jobprp.formats.problems import is_warning
from jobprp.formats.table import Table
from jobprp.plural import counted

STOCK_UPLOAD = "warehouse-stock"

_MAIN_ROLES = ("order", "quantity", "sku", "wave", "location", "aisle", "bay", "batch")
ENCODINGS = {
    "utf-8": "Unicode (UTF-8)",
    "cp1252": "Western European",
    "cp1250": "Central European",
    "cp1251": "Cyrillic",
    "cp1254": "Turkish",
    "cp850": "DOS",
    "cp932": "Japanese",
    "gbk": "Chinese",
}
MARKS = {".": "Point: 1,234.5", ",": "Comma: 1.234,5"}
_ROWS_SHOWN = 4
_COLUMNS_SHOWN = 30


def role_id(role: object) -> dict[str, Any]:
    return {"type": "warehouse-role", "role": role}


def guess_of(orders: OrderTable) -> Guess:
    return orders.guess if orders.has_table else Guess({}, {})


def headers_for(orders: OrderTable, role: str) -> list[str]:
    return orders.table_of(role).header if orders.has_table else []


def view(orders: OrderTable, *, synthetic: bool) -> list[Any]:
    guess = guess_of(orders)
    setting = orders.problem.setting if isinstance(orders.problem, ChoiceError) else None
    main = [*_MAIN_ROLES, *(["locations-sku"] if orders.locations else [])]
    unused = [*main, *(() if orders.locations else ONLY_IN_LOCATION_FILE)]
    rest = [role for role in ROLES if role not in unused]
    options = orders.settings
    sheet = orders.table.sheet if orders.has_table else options.sheet
    sheets = [_option("sheet", {name: name for name in orders.sheets}, sheet)]
    further = [
        *(_role(orders, guess, role) for role in rest),
        _option("encoding", ENCODINGS, options.encoding),
        _option("decimal", MARKS, options.decimal),
    ]
    at_fault = {*guess.ambiguous, *guess.doubts}
    at_fault |= set(guess.columns if orders.problem and not setting else ())
    needed = setting in ("encoding", "decimal") or not at_fault.isdisjoint(rest)
    title = html.Span([orders.source.name, " ", synthetic_tag() if synthetic else None])
    other = upload(UPLOAD, dmc.Button("Choose another file", variant="default"))
    file_card = card(
        html.Header(
            [html.Div([html.H2(title), hint("Check the guessed columns.")]), other],
            className="card-header file-header",
        ),
        html.Div(id=UPLOAD_PROBLEM),
        html.Div(sheets, className="roles", hidden=len(orders.sheets) < 2),
        html.Div(previews(orders), id="warehouse-preview", className="stack tight"),
        html.Div([_role(orders, guess, role) for role in main], className="roles"),
        html.Div(status(orders), id="warehouse-status", className="stack tight"),
        html.Details(
            [html.Summary("Weight, volume and more"), html.Div(further, className="roles")],
            open=needed,
        ),
    )
    onward = go_button("Next: the layout", "layout", disabled=bool(orders.problem))
    return [reading(file_card), html.Div([_stock(orders), onward], className="step-foot")]


def role_state(guess: Guess, role: str) -> dict[str, Any]:
    doubt = role in guess.ambiguous
    return {
        "value": guess.columns.get(role),
        "placeholder": "Choose one" if doubt else "None",
        "error": doubt and "Could be " + " or ".join(guess.ambiguous[role][:3]),
        "description": "Check this guess" if role in guess.doubts and not doubt else None,
        "inputWrapperOrder": ["label", "input", "description", "error"],
        "className": "doubtful" if role in guess.doubts else "",
    }


def status(orders: OrderTable) -> list[Any]:
    if orders.problem:
        asking = isinstance(orders.problem, ChoiceError)
        title = "A choice is needed" if asking else "The file has to be corrected"
        return [error_state(orders.problem, title=title)]
    lines = orders.lines
    tone = "plain" if any(map(is_warning, lines.notes)) else "good"
    read = notice(html.Strong(summary(lines, lines.entries)), remarks(lines.notes), tone=tone)
    return [*warnings(lines.notes), read]


def warnings(notes: Sequence[str]) -> list[html.Div]:
    return [notice(note, tone="warn") for note in notes if is_warning(note)]


def remarks(notes: Sequence[str]) -> html.Ul | None:
    # The reader's note on the columns repeats what the form shows.
    notes = [note for note in notes if not note.startswith("Columns:") and not is_warning(note)]
    return html.Ul([html.Li(note) for note in notes], className="remarks") if notes else None


def previews(orders: OrderTable) -> list[Any]:
    if not orders.has_table:
        return []
    shown = []
    for table, rows in ((orders.table, _ROWS_SHOWN), (orders.location_table, 3)):
        if table:
            own = {r: n for r, n in orders.guess.columns.items() if orders.table_of(r) is table}
            shown += _preview(table, own, orders.guess.doubts, rows)
    return shown


def _preview(
    table: Table, columns: Mapping[str, str], doubts: Collection[str], rows: int
) -> list[Any]:
    used = set(columns.values())
    places = [n for n, name in enumerate(table.header) if n < _COLUMNS_SHOWN or name in used]

    def cell(kind: Any, place: int, *content: Any) -> Any:
        return kind(list(content), className="used" if table.header[place] in used else None)

    def mark(role: str) -> html.Span:
        return tag(f"{ROLES[role]}?", "warn") if role in doubts else tag(ROLES[role], "busy")

    head = [
        cell(
            html.Th,
            n,
            *(mark(r) for r, name in columns.items() if name == table.header[n]),
            html.Div(table.header[n][:40]),
        )
        for n in places
    ]
    body = [
        html.Tr([html.Td(number), *(cell(html.Td, n, row[n][:40]) for n in places)])
        for number, row in zip(table.numbers, table.rows[:rows], strict=False)
    ]
    grid = html.Table([html.Thead(html.Tr([html.Th("Row"), *head])), html.Tbody(body)])
    some = f"the first {rows} of " if len(table.rows) > rows else ""
    words = f"{table.name}: {some}{counted(len(table.rows), 'row')}"
    return [html.Div([html.Div(grid, className="preview scroll", tabIndex=0), hint(words)])]


def _role(orders: OrderTable, guess: Guess, role: str) -> Any:
    return dmc.Select(
        id=role_id(role),
        label=ROLES[role],
        data=headers_for(orders, role),
        clearable=True,
        clearButtonProps={"aria-label": f"No column for: {ROLES[role]}", "tabIndex": 0},
        allowDeselect=False,
        **role_state(guess, role),
    )


def _option(name: str, choices: Mapping[str, str], value: str | None) -> Any:
    return setting_field(
        "warehouse",
        name,
        value,
        choices,
        placeholder="Choose one" if name == "sheet" else "Found from the file",
        allowDeselect=name != "sheet",
    )


def _stock(orders: OrderTable) -> html.Div:
    if orders.locations is None:
        words = "No locations in this file? A second one can give each SKU its locations and stock."
        button = dmc.Button("Add a location file", variant="default", size="xs")
        return html.Div([hint(words), upload(STOCK_UPLOAD, button)], className="row")
    skip = dmc.Checkbox(
        id="warehouse-skip-unknown",
        label="Leave out the lines whose SKU has no place in a rack",
        checked=orders.settings.skip_non_rack,
    )
    remove = dmc.Button(
        "Remove the location file", id="warehouse-no-stock", variant="default", size="xs"
    )
    return html.Div([skip, remove], className="row")
