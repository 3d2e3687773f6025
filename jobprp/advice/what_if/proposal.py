"""The answer of `slot`: a what-if that varies only the number of swaps."""

from collections.abc import Sequence
from dataclasses import dataclass

from jobprp.advice.what_if.findings import WhatIf
from jobprp.advice.what_if.outline import ProposedSwap
from jobprp.advice.what_if.sentences import swap_curve, swap_findings, swap_headline
from jobprp.advice.what_if.variables import Swaps
from jobprp.errors import InputError

_STEPS = (1, 2, 5, 10, 25, 50, 100, 200)
_MOST_STEPS = 4


@dataclass(frozen=True)
class Slotting:
    """The answer of `slot`."""

    swaps: Sequence[ProposedSwap]
    """Chosen on all the orders, the most valuable first. No location is in two."""
    saving: float | None
    """The share of walking saved on held-out orders. None where there is only one order."""
    clear: bool
    """Whether that is a gain, and more than chance."""
    savings: dict[int, float]
    """The same for smaller numbers of swaps too."""
    summary: str
    notes: Sequence[str]


def swap_counts(most: int) -> list[int]:
    """The numbers of swaps for which the saving is measured."""
    most = int(Swaps().read(most))
    return [*[count for count in _STEPS if count < most][-_MOST_STEPS:], most]


def slotting_of(answer: WhatIf) -> Slotting:
    """Raises InputError where no swaps could be chosen."""
    last, outline = swap_findings(answer)[-1], answer.outline
    if last.totals is None and not outline.swaps:
        raise InputError(last.note)
    return Slotting(
        outline.swaps,
        last.totals and round(last.walking_saved, 6),
        last.verdict == "gain",
        {count: round(found.walking_saved, 6) for count, found in swap_curve(answer).items()},
        swap_headline(answer),
        [*outline.caveats, *outline.swap_notes],
    )
