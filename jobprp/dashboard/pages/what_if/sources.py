"""The orders that a what-if can start from: this tab's own, a saved warehouse's, the example."""

from typing import Any

from jobprp.advice.slotting.history import History
from jobprp.advice.what_if.inquiry import Inquiry
from jobprp.dashboard.pages.warehouse.draft import Draft, example
from jobprp.dashboard.pages.warehouse.routine.opening import saved_draft
from jobprp.dashboard.pages.warehouse.session import EXPIRED, token_of
from jobprp.dashboard.services import Services
from jobprp.errors import InputError
from jobprp.formats import Site
from jobprp.formats.listing import listed_locations
from jobprp.output.wording import GUESSED_LENGTHS, mixed_days
from jobprp.store.store import Store
from jobprp.store.warehouses import list_warehouses, load_warehouse
from jobprp.warehouse.wave import Wave

OWN, EXAMPLE, SAVED = "own", "example", "saved:"
_SYNTHETIC = "Synthetic example"


def choices(services: Services, tab: Any) -> dict[str, str]:
    """Each source's label, the likeliest first."""
    draft: Draft | None = services.drafts.get(token_of(tab))
    found = {}
    if draft and draft.orders and draft.settings.capacity is not None:
        found[OWN] = f"{draft.orders.name}, as on My warehouse"
    found |= {SAVED + name: name for name in list_warehouses(services.store)}
    return found | {EXAMPLE: "The example (synthetic orders)"}


def inquiry_on(services: Services, tab: Any, source: object) -> Inquiry:
    """The usual what-if on these orders. Raises InputError where they cannot be planned."""
    if source == EXAMPLE:
        return _of_draft(example())
    if isinstance(source, str) and source.startswith(SAVED):
        return _of_saved(services.store, source.removeprefix(SAVED))
    draft: Draft | None = services.drafts.get(token_of(tab))
    if draft is None:
        raise InputError(f"{EXPIRED} Please upload them again on My warehouse.")
    with draft.lock:
        return _of_draft(draft)


def _of_draft(draft: Draft, name: str = "") -> Inquiry:
    reading = draft.reading()
    assert draft.orders
    history = History.of(reading.waves, listed_locations(draft.orders, Site(draft.warehouse)))
    notes = [*reading.warnings, *["The orders are synthetic."] * draft.synthetic]
    notes += [GUESSED_LENGTHS] * draft.lengths_are_guessed
    notes += [mixed_days(draft.mixed_column)] if draft.mixed_column else []
    title = f"{name} ({reading.name})" if name else reading.name
    title = (name or _SYNTHETIC) if draft.synthetic else title
    return Inquiry(history, method=draft.method, title=title, notes=notes)


def _of_saved(store: Store, name: str) -> Inquiry:
    draft = saved_draft(store, name)
    if draft.orders:
        return _of_draft(draft, name)
    # It was saved without its file, so its locations are known by aisle and bay alone.
    saved = load_warehouse(store, name).waves
    history = History.of([Wave(wave, own, ()) for wave, own in saved.items()])
    return Inquiry(history, method=draft.method, title=name)
