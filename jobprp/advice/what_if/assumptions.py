"""What the figures of a what-if rest on, in sentences."""

from collections.abc import Sequence

from jobprp.advice.slotting.history import History
from jobprp.advice.what_if.inquiry import Inquiry
from jobprp.formats.problems import listed
from jobprp.output.wording import duration, hall_name
from jobprp.plural import counted
from jobprp.warehouse.labour import Labour
from jobprp.warehouse.shift import has_dues

ENOUGH_ORDERS = 100


def assumptions(inquiry: Inquiry, time_limit: float) -> list[str]:
    """`time_limit` is that of today's largest wave, or 0 for a method that takes none."""
    setup, varied = inquiry.setup, inquiry.values
    first, labour = setup.first, setup.first.labour
    baskets = f" baskets of {first.basket}" if first.basket else ""
    pickers = f" and {counted(first.pickers, 'picker')}" if first.pickers else ""
    aim = "the least labour" if first.least_labour else "the least walking"
    if any(map(has_dues, setup.instances)):
        aim = "the least lateness, and then the least labour"
    sentences = [
        f"Today means {counted(inquiry.history.orders, 'order')} in "
        f"{counted(len(setup.waves), 'wave')}, with a trolley that holds {first.capacity:,.10g}"
        f"{baskets}{pickers}. The hall: {hall_name(first.layout)}.",
        f"Each line changes one thing, so the savings do not add up. Every plan aims at {aim}.",
        f"A trip takes {labour.setup:g} s to set up and {labour.pick_time:g} s for each line, at "
        f"{labour.speed:g} m/s, whatever the trolley holds."
        + " These are usual figures, not measured in this warehouse."
        * (labour == Labour()),
        "What a change costs to make is not counted, nor are restocking and crowded aisles.",
    ]
    if time_limit:
        sentences.append(
            f"A search had up to {duration(time_limit)} for a wave, and was repeated. The best "
            "plan counts. A difference that the repeats' spread could explain is not called clear."
        )
    if "wave-size" in varied:
        sentences.append("Waves are cut as the orders arrive. In a larger one, orders wait longer.")
    if len(setup.waves) > 1 and "pickers" in varied and not first.pickers:
        sentences.append("Each wave is planned with all its pickers free at its start.")
    return sentences


def swap_caveats(history: History, fixed: int, unknown: Sequence[str]) -> list[str]:
    sentences = []
    if history.orders < ENOUGH_ORDERS:
        sentences.append(
            f"With only {counted(history.orders, 'order')}, the swaps and their saving are a rough "
            "guess. Use several days of orders before moving anything."
        )
    elif len(history.waves) == 1:
        sentences.append("One wave cannot show whether a product stays busy; several days can.")
    if fixed:
        sentences.append(f"Kept in place, as asked: {counted(fixed, 'location')}.")
    if unknown:
        sentences.append(f"To be kept in place, but named by no order or table: {listed(unknown)}.")
    return sentences
