"""What a comparison would plan, or what stands in its way."""

from collections.abc import Sequence
from typing import Any

import dash_mantine_components as dmc
from dash import html

from jobprp.dashboard.components import error_state, notice
from jobprp.dashboard.floor.views import facts_list
from jobprp.dashboard.pages.warehouse.answer.comparison import Comparison, run_twice, usual_methods
from jobprp.dashboard.pages.warehouse.draft import Draft
from jobprp.dashboard.pages.warehouse.orders.columns import remarks, warnings
from jobprp.dashboard.pages.warehouse.session import go_button
from jobprp.dashboard.services import Services
from jobprp.errors import InputError
from jobprp.formats import ChoiceError, Reading, Wave
from jobprp.output.wording import duration, mixed_days
from jobprp.planning.methods import parse_method
from jobprp.plural import counted

USUAL_LIMIT = 5.0
_USUAL_TOTAL = 30.0
"""Seconds for all searches over all waves, so that the answer comes within a minute."""


def measure_id(role: object) -> dict[str, Any]:
    """The button that says whether a weight or volume column is per piece or per line."""
    return {"type": "warehouse-measure", "role": role}


def settings_of(draft: Draft, waves: Sequence[Wave]) -> tuple[list[str], float]:
    """The methods and their time limit."""
    methods = draft.methods or usual_methods(waves)
    usual = min(USUAL_LIMIT, max(0.2, _USUAL_TOTAL / (_searches(methods, waves) or 1)))
    return methods, usual if draft.time_limit is None else draft.time_limit


def _searches(methods: Sequence[str], waves: Sequence[Wave]) -> int:
    planned = [*methods, *filter(None, [run_twice(methods, waves)])]
    return len(waves) * sum(parse_method(name).anytime for name in planned)


def start_comparison(services: Services, draft: Draft, reading: Reading) -> None:
    """In place of the draft's last one. Raises InputError beyond the server's limits."""
    assert services.comparer is not None
    draft.cancel()
    draft.comparison = Comparison(services.comparer, reading, *settings_of(draft, reading.waves))


def check_view(draft: Draft) -> list[Any]:
    if draft.settings.capacity is None:
        return [notice("Fill in the capacity of a trolley.")]
    try:
        reading = draft.reading()
    except InputError as error:
        return [problem_view(draft, error)]
    waves = reading.waves
    methods, limit = settings_of(draft, waves)
    oversize = sum(len(wave.instance.oversize) for wave in waves)
    facts = {
        "Orders": f"{sum(len(wave.instance.orders) for wave in waves):,}",
        "Lines": f"{sum(len(wave.lines) for wave in waves):,}",
        "Waves": f"{len(waves):,}",
    }
    if draft.settings.pickers:
        facts["Pickers"] = f"{draft.settings.pickers:,}"
    seconds = limit * _searches(methods, waves)
    batched = any(wave.has_batches for wave in waves)
    baseline = "the batches in your file" if batched else "first come, first served"
    words = f"{counted(len(methods), 'method')} will be set against {baseline}."
    if not (draft.methods or parse_method("fifo/s-shape").supports(waves[0].instance.layout)):
        words += " Rules such as S-shape are left out: they need one hall of open two-way aisles."
    if seconds:
        facts["Search time"] = duration(seconds)
    notes, mixed = list(reading.notes), draft.mixed_column and mixed_days(draft.mixed_column)
    if oversize:
        notes.append(f"Above the capacity, each on its own trip: {counted(oversize, 'order')}.")
    return [
        facts_list(facts),
        html.P(words),
        *warnings(notes),
        remarks([*notes, reading.summary]),
        *(notice(doubt, tone="warn") for doubt in (mixed, draft.doubt) if doubt),
    ]


def is_about_the_layout(error: InputError) -> bool:
    setting = error.setting if isinstance(error, ChoiceError) else None
    return setting in ("layout", "skip_non_rack") or "layout" in str(error)


def problem_view(draft: Draft, error: InputError) -> html.Div:
    setting = error.setting if isinstance(error, ChoiceError) else None
    way = []
    unit = draft.settings.trolley.by
    if setting == "columns" and draft.orders and unit in draft.orders.guess.columns:
        way = [
            dmc.Button(words, id=measure_id(role), variant="default", mt="sm", mr="xs")
            for role, words in ((f"unit-{unit}", "Of one piece"), (unit, "Of the whole line"))
        ]
    elif setting in ("columns", "decimal"):
        way = [go_button("Go to the columns", "orders", "problem", variant="default", mt="sm")]
    elif is_about_the_layout(error):
        way = [go_button("Go to the layout", "layout", "problem", variant="default", mt="sm")]
    return error_state(error, *way, title="This cannot be planned yet")
