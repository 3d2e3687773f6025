"""The small sweep that answers a question for which there are no runs."""

from typing import Any

import dash_mantine_components as dmc
from dash import html

from jobprp.advice.picking_now import PICKING_NOW
from jobprp.advice.question import Question
from jobprp.dashboard.components import error_state, hint, link_button, notice
from jobprp.dashboard.launcher import SweepRequest
from jobprp.dashboard.progress import progress_bar, progress_text
from jobprp.dashboard.services import Services
from jobprp.datasets import DATA_SETS
from jobprp.errors import InputError
from jobprp.output.wording import about, stored_hall_name
from jobprp.planning.methods import FIRST_COME, STUDY_METHODS
from jobprp.plural import counted
from jobprp.store.names import MAX_NAME
from jobprp.store.queries.filters import DATA_LABELS
from jobprp.store.sweeps import Sweep, list_sweeps
from jobprp.store.warehouses import list_warehouses

METHODS = (
    *("search", "search/s-shape", "search/combined", "search/location-order"),
    *STUDY_METHODS,
    *("interval/optimal", "fifo/optimal", FIRST_COME),
)
_MOST_SIZES = 3
_USUAL_LIMIT = 1.0
_LONGEST_LIMIT = 5.0
_SMALL_TROLLEY = "These are grocery orders. Raise the capacity, or choose web-shop orders."


def trial_request(question: Question) -> SweepRequest:
    limit = min(question.time_limit or _USUAL_LIMIT, _LONGEST_LIMIT)
    capacities = [question.capacity] if question.capacity else []
    details = "".join(f", capacity {capacity:g}" for capacity in capacities)
    details += f", {limit:g} s"
    methods = tuple(dict.fromkeys((*METHODS, PICKING_NOW[question.picking_now].method)))
    if question.warehouse:
        name = question.warehouse[: MAX_NAME - len(details)] + details
        return SweepRequest(
            name, methods, warehouse=question.warehouse, capacities=capacities, time_limit=limit
        )
    hall = stored_hall_name(None, question.aisles, question.blocks, question.aisle_length)
    dataset, sizes = _orders(question)
    orders = f", {counted(question.orders, 'order')}" if question.orders else ""
    return SweepRequest(
        f"{hall}{orders}{details} ({dataset})",
        methods,
        dataset=dataset,
        sizes=sizes,
        aisles=[question.aisles or 0],
        blocks=[question.blocks or 0],
        aisle_length=question.aisle_length,
        capacities=capacities,
        time_limit=limit,
    )


def _orders(question: Question) -> tuple[str, list[int]]:
    """The data asked for if it is installed and has such waves, or else synthetic ones."""
    least, most = question.wave_sizes()
    data = DATA_SETS.get(question.data or "")
    if data is None or not data.installed:
        data = DATA_SETS["synthetic"]
    if least is None or most is None:
        return data.name, [data.wave * fifths // 5 for fifths in range(1, 6)]
    if sizes := [size for size in data.sizes if least <= size <= most]:
        sizes.sort(key=lambda size: abs(2 * size - least - most))
        return data.name, sorted(sizes[:_MOST_SIZES])
    # A size has only three waves, too few to tell close methods apart.
    orders, step = (least + most) // 2, (most - least) // 4
    return data.name if data.synthetic else "synthetic", sorted(
        {orders - step, orders, orders - 2 * step}
    )


def offer(reason: str, question: Question, services: Services) -> Any:
    """Why the answer falls short, and the button that mends it."""
    if services.read_only:
        return notice(
            reason, hint("This dashboard is read-only, so it cannot run it."), tone="warn"
        )
    if question.warehouse and question.warehouse not in list_warehouses(services.store):
        return notice(reason, hint("Run its sweep file again, with what is missing."), tone="warn")
    request = trial_request(question)
    if any(s.name == request.name and s.label == "No plans" for s in list_sweeps(services.store)):
        failed = hint("It was run, and gave no plans.")
        return notice(reason, failed, link_button("See why", "/sweeps"), tone="warn")
    try:
        estimate = services.launcher.estimate(request)
        if estimate.misfit:
            raise InputError(f"Not every wave fits the trolley. {estimate.misfit}")
    except InputError as error:
        small = "fits the trolley" in str(error) and request.dataset not in (None, "webshop")
        return notice(
            reason, hint(f"It cannot be run. {error}"), hint(_SMALL_TROLLEY * small), tone="warn"
        )
    data = DATA_LABELS[request.dataset or "own"]
    cost = f"Running it takes {about(estimate.seconds)}: {counted(estimate.runs, 'run')} on {data}."
    button = dmc.Button("Run this layout", id="recommend-run")
    return notice(
        html.Div([html.Div([reason, hint(cost)]), button], className="offer"), tone="warn"
    )


def trial_status(sweep: Sweep) -> Any:
    sweeps = link_button("Open the sweeps", "/sweeps")
    if sweep.active:
        words = [html.Strong(f"Running {sweep.name}"), progress_bar(sweep)]
        words.append(hint(f"{progress_text(sweep)}. The answer appears here when it is done."))
        return notice(html.Div(words, className="stack tight"))
    if sweep.state != "complete":
        message = sweep.message or "It can be resumed on the Sweeps page."
        return error_state(message, sweeps, title=f"The run was {sweep.state}")
    if sweep.failed:
        message = (
            f"{sweep.failed:,} of {counted(sweep.total, 'run')} failed. The Sweeps page says why."
        )
        return error_state(message, sweeps, title="Not everything could be run")
    return None
