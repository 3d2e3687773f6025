"""What a what-if consists of, apart from its instances: enough to read its results."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from jobprp.advice.what_if.variables import Value, Verdict
from jobprp.warehouse.labour import Labour

Repeats = Sequence[Sequence[int]]
"""For each seed, the numbers of the trials that plan the waves."""


@dataclass(frozen=True)
class Scenario:
    """One line of the answer."""

    vary: str | None
    """None for the warehouse as it is."""
    value: Value | None
    label: str
    trials: Repeats = ()
    unswapped: Repeats = ()
    """For swaps, the same held-out orders without them."""
    reason: str = ""
    """Why the value cannot apply."""
    note: str = ""
    ruled_out: Sequence[Verdict] = ()
    """Those that only a poor search could give."""


class ProposedSwap(NamedTuple):
    """Two locations whose contents should change places, in the user's codes."""

    source: str
    """Where the busier product lies today."""
    target: str
    source_skus: str
    target_skus: str
    source_visits: int
    """The past orders that picked there."""
    target_visits: int


@dataclass(frozen=True)
class Outline:
    title: str
    waves: int
    labour: Labour
    least_labour: bool
    """Whether all plans minimise labour, not walking."""
    current: dict[str, Value | None]
    """Today's value of each thing that is varied."""
    scenarios: Sequence[Scenario]
    """The first is the warehouse as it is."""
    swaps: Sequence[ProposedSwap]
    """Chosen on all the orders, the most valuable first."""
    assumptions: Sequence[str]
    swap_notes: Sequence[str]
    """How the swaps' saving was measured, and what to beware of."""
    caveats: Sequence[str] = ()
    """What makes every figure less sure. It is said beside the headline."""
