"""A what-if's answer: the ranked changes, their charts, the swaps, and the files to take away."""

from typing import Any

import dash_mantine_components as dmc
from dash import Dash, Input, Output, State, dcc, html
from flask import Flask, Response, request

from jobprp.advice.what_if import sentences
from jobprp.advice.what_if.findings import Pay, WhatIf
from jobprp.advice.what_if.stored import load_answer, load_inquiry
from jobprp.advice.what_if.swap_list import KINDS, swap_table
from jobprp.dashboard.address import Query, link
from jobprp.dashboard.charts import GRAPH_CONFIG, graph
from jobprp.dashboard.components import card, hint, link_button, notice, table, tag, unbroken
from jobprp.dashboard.floor.views import floor_view, heat_key
from jobprp.dashboard.pages.what_if import figures
from jobprp.errors import InputError
from jobprp.output.pick_lists import FORMATS
from jobprp.output.report import PART_COLOURS, Chart, Report, ReportRow, printable_report
from jobprp.plural import counted
from jobprp.store.store import Store

_TONES = {"gain": "good", "loss": "warn"}
_MOST_ARROWS = 10
_MAP_WIDTH = 600


def view(store: Store, sweep: int, query: Query) -> list[Any]:
    """Raises InputError where the warehouse as it is has no plan."""
    answer = load_answer(store, sweep)
    report = sentences.report(answer)
    pay = [
        _pay_field("wage", "Wage for an hour", query.number("wage")),
        _pay_field("waves", "Waves a year", query.number("waves")),
        hint("Fill in both to see the money saved in a year."),
        html.Div(_print_button(sweep, None), id="what-if-print"),
    ]
    ranking = card(
        html.P(unbroken(report.headline), id="what-if-headline", className="what-if-headline"),
        *(notice(caveat, tone="warn") for caveat in report.caveats),
        html.Div(pay, className="what-if-pay"),
        html.Div(_ranking(report), id="what-if-ranking"),
        title=f"The answer for {report.title}",
    )
    assumptions = html.Ul([html.Li(line) for line in answer.outline.assumptions])
    return [
        ranking,
        _charts(report),
        _swaps(store, sweep, answer) if sentences.swap_findings(answer) else None,
        card(assumptions, title="What this rests on", className="what-if-notes"),
    ]


def register(app: Dash, store: Store, sweep_state: State) -> None:
    @app.callback(
        Output("what-if-headline", "children"),
        Output("what-if-ranking", "children"),
        Output("what-if-print", "children"),
        Input("what-if-wage", "value"),
        Input("what-if-waves", "value"),
        sweep_state,
    )
    def show_money(wage: object, waves: object, sweep: int) -> tuple[Any, ...]:
        pay = _pay(wage, waves)
        report = sentences.report(load_answer(store, sweep), pay)
        return unbroken(report.headline), _ranking(report), _print_button(sweep, pay)

    server: Flask = app.server

    @server.get("/what-if/<any(report.html, swaps.csv, swaps.xlsx):name>")
    def send_what_if(name: str) -> Response:
        kind, headers = name.partition(".")[2], {"Cache-Control": "no-store"}
        try:
            query = Query(request.query_string.decode(errors="replace"))
            answer = load_answer(store, query.integer("sweep") or 0)
            if kind in KINDS:
                content = swap_table(answer.outline.swaps, kind)
                headers["Content-Disposition"] = f"attachment; filename={name}"
            else:
                pay = _pay(query.number("wage"), query.number("waves"))
                content = printable_report(sentences.report(answer, pay))
        except InputError as error:
            return Response(f"{error}\n", 404, mimetype="text/plain")
        return Response(content, mimetype=FORMATS[kind], headers=headers)


def _pay(wage: object, waves: object) -> Pay | None:
    if isinstance(wage, int | float) and isinstance(waves, int | float) and wage > 0 < waves:
        return Pay(wage, waves)
    return None


def _pay_field(name: str, label: str, value: float | None) -> Any:
    return dmc.NumberInput(
        id=f"what-if-{name}",
        label=label,
        value=value or "",
        min=0,
        max=10**9,
        allowedDecimalSeparators=[".", ","],
        hideControls=True,
        debounce=300,
        persistence=True,
    )


def _print_button(sweep: int, pay: Pay | None) -> html.A:
    money = {"wage": pay.wage, "waves": pay.waves_a_year} if pay else {}
    address = link("/what-if/report.html", sweep=sweep, **money)
    return link_button("Open a page to print", address, primary=True, target="_blank")


def _ranking(report: Report) -> html.Div:
    def cells(row: ReportRow) -> list[Any]:
        verdict = tag(row.verdict, _TONES.get(row.kind, "plain")) if row.verdict else None
        words: list[Any] = [html.Span(row.label, className=f"change-{row.kind}"), " ", verdict]
        name = html.Div([*words, hint(row.note) if row.note else None])
        return [name, *(row.cells or [""] * len(report.columns))]

    rows = [cells(row) for row in report.rows]
    return html.Div(table(["If we had", *report.columns], rows), className="what-if-table")


def _charts(report: Report) -> html.Section | None:
    def panel(chart: Chart) -> html.Div:
        figure = figures.hours_figure(chart, report.longest(chart))
        style = {"height": f"{figure.layout.height}px"}
        config: Any = GRAPH_CONFIG | {"displayModeBar": False}
        drawn = dcc.Graph(figure=figure, config=config, responsive=True, style=style)
        return html.Div([html.H3(chart.title), drawn])

    key = [
        html.Span([html.Span(className="swatch", style={"background": colour}), f" {part}"])
        for part, colour in zip(sentences.PARTS, PART_COLOURS, strict=True)
    ]
    panels = html.Div(list(map(panel, report.charts)), className="what-if-charts")
    title = "Hours of labour, for each thing tried"
    return (
        card(html.Div(key, className="row what-if-key"), panels, title=title)
        if report.charts
        else None
    )


def _swaps(store: Store, sweep: int, answer: WhatIf) -> html.Section:
    swaps, today = answer.outline.swaps, answer.findings[0].totals
    headline = html.P(sentences.swap_headline(answer), className="what-if-headline")
    if not swaps or today is None:
        return card(headline, title="Products to swap")
    history, curve = load_inquiry(store, sweep).history, sentences.swap_curve(answer)
    drawn = swaps[:_MOST_ARROWS]
    first = f" The first {len(drawn)} are drawn." if len(drawn) < len(swaps) else ""
    floor = [
        floor_view(figures.swap_figure(history, drawn, _MAP_WIDTH), "The swaps on the floor plan"),
        heat_key(figures.visits_by_place(history).values()),
        hint(f"An arrow leads from a busy product to its new place.{first}"),
    ]
    saving = [
        graph(figures.saving_figure(curve, today.labour.walking)) if curve else None,
        hint("A thin line shows how much of a saving could be chance.") if curve else None,
        html.Ul([html.Li(line) for line in answer.outline.swap_notes]),
    ]
    rows = [
        [number, _location(a, skus_a, visits_a), _location(b, skus_b, visits_b)]
        for number, (a, b, skus_a, skus_b, visits_a, visits_b) in enumerate(swaps, start=1)
    ]
    files = [
        link_button(text, link(f"/what-if/swaps.{kind}", sweep=sweep), download="")
        for text, kind in (("Download CSV", "csv"), ("Download xlsx", "xlsx"))
    ]
    listing = [
        html.Div([html.H3("The list, most valuable first"), *files], className="row"),
        html.Div(table(["", "Move this", "Swap it with"], rows, numbers_from=3), className="swaps"),
    ]
    columns = [html.Div(part, className="stack tight") for part in (floor, [*saving, *listing])]
    return card(
        headline,
        html.Div(columns, className="columns"),
        title="Products to swap",
        className="what-if-notes",
    )


def _location(code: str, skus: str, visits: int) -> html.Div:
    orders = counted(visits, "order")
    return html.Div([html.B(code), hint(f"{skus[:80]}: {orders}" if skus else orders)])
