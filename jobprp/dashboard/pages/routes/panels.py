"""A drawing on the page: each method's figures, its choice of batch and its floor plan."""

from typing import Any

from dash import html

from jobprp.advice.sentences import LABOUR_PARTS
from jobprp.dashboard.components import (
    card,
    empty_state,
    error_state,
    hint,
    link_button,
    method_name,
    notice,
    synthetic_tag,
    tag,
)
from jobprp.dashboard.floor.batch_select import batch_select
from jobprp.dashboard.floor.floor_plan import FloorPlan
from jobprp.dashboard.floor.timeline import timeline_view
from jobprp.dashboard.floor.views import facts_list, map_room, route_view
from jobprp.dashboard.pages.routes.drawing import Drawing
from jobprp.dashboard.pages.routes.steps import follows_the_matrix, savings_card
from jobprp.output.shift_wording import assumptions, proof
from jobprp.output.wording import distance, duration, hall_name, percent, work_time
from jobprp.planning.methods import parse_method
from jobprp.plural import counted
from jobprp.warehouse import Layout, metres
from jobprp.warehouse.plan import Plan

PICKER = "routes"
_ROOM_FOR_TWO = 780


def panels(drawing: Drawing) -> list[Any]:
    outcomes = drawing.outcomes()
    sides = [
        _panel(drawing, side, outcome)
        if isinstance(outcome, Plan)
        else card(
            html.H2(method_name(drawing.methods[side])),
            error_state(outcome, title="There is no plan to draw"),
        )
        for side, outcome in enumerate(outcomes)
    ]
    explained = [
        savings_card(drawing.instance, outcome, side)
        for side, outcome in enumerate(outcomes)
        if isinstance(outcome, Plan) and follows_the_matrix(drawing.instance, outcome)
    ]
    kind, _, _ = _arrangement(drawing)
    return [_summary(drawing, outcomes), html.Div(sides, className=kind), *explained]


def floor_of(drawing: Drawing, plan: Plan, batch: object) -> list[Any]:
    _, width, height = _arrangement(drawing)
    return route_view(drawing.instance, plan, batch, width, height=height)


def not_installed(read_only: bool) -> html.Section:
    advice = (
        "Their results come with jobprp, but the orders themselves may not be passed on. "
        "These routes draw once the files are installed"
    )
    actions = [link_button("Draw synthetic orders", "/routes?data=synthetic")]
    if read_only:
        advice += " on the server, with the command jobprp fetch foodmart."
    else:
        advice += ": download them on the Sweeps page, or run jobprp fetch foodmart."
        actions.insert(0, link_button("Get the Foodmart files", "/sweeps", primary=True))
    return card(empty_state("The Foodmart files are not installed", advice, *actions))


def _arrangement(drawing: Drawing) -> tuple[str, int, int]:
    """The panels' class, and the pixels that assets/floor.css then leaves for a floor plan."""
    width, height = map_room(drawing.window, beside=418, above=310)
    if width < _ROOM_FOR_TWO or FloorPlan(drawing.instance.layout).is_wide:
        return "routes-wide", width, height
    if len(drawing.methods) == 2:
        return "routes-pair", width // 2 - 33, height
    return "routes-single", width - 300, height


def _summary(drawing: Drawing, outcomes: list[Plan | str]) -> html.Div:
    instance = drawing.instance
    hall, lines = instance.layout, int(sum(order.measure("lines") for order in instance.orders))
    words = f"{counted(len({order.id for order in instance.orders}), 'order')} with "
    words += counted(lines, "line")
    words += f". The hall: {hall_name(hall)}"
    if isinstance(hall, Layout):
        words += f", {distance(metres(hall.cross_y[-1]))} from front to back"
    plans = sorted((p for p in outcomes if isinstance(p, Plan)), key=lambda plan: plan.distance)
    verdict = None
    if len(plans) == 2:
        short, long = plans
        saved = long.distance - short.distance
        verdict = html.Strong(
            f"{parse_method(short.method).label} walks {distance(saved)} less "
            f"({percent(saved / long.distance)})."
            if saved
            else "Both walk the same distance."
        )
    label = synthetic_tag() if drawing.synthetic else None
    return html.Div([verdict, html.Span(f"{words}."), label], className="row routes-summary")


def _panel(drawing: Drawing, side: int, plan: Plan) -> html.Section:
    tags = [tag("Stored run" if plan.method in drawing.stored else "Solved just now")]
    if plan.status == "optimal":
        tags.append(tag(proof(drawing.instance), "good"))
    elif plan.stopped:
        tags.append(tag("Best within the time limit", "plain", "A shorter plan may exist."))
    facts = {
        "Distance": distance(plan.distance),
        "Batches": f"{len(plan.batches):,}",
        "Planned in": duration(plan.seconds),
        **{
            part.capitalize(): work_time(seconds)
            for part, seconds in zip(LABOUR_PARTS, plan.labour, strict=True)
        },
    }
    about = [
        html.Div(
            [
                html.H2(method_name(plan.method)),
                hint(parse_method(plan.method).help),
                html.Div(tags, className="row"),
            ],
            className="routes-name",
        ),
        html.Div([facts_list(facts), hint(assumptions(drawing.instance.labour))]),
        batch_select(PICKER, side, plan),
        *(notice(note, tone="warn") for note in plan.notes),
    ]
    floor = html.Div(floor_of(drawing, plan, "1"), id={"type": "routes-floor", "side": side})
    timeline = timeline_view(PICKER, side, drawing.instance, plan)
    drawn = html.Div([floor, timeline], className="stack") if timeline else floor
    return card(html.Div(about, className="routes-about"), drawn, className="routes-panel")
