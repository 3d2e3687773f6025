"""Which runs to look at, as SQL in which every value is a parameter."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from jobprp.planning.methods import method_names, parse_method
from jobprp.planning.revisions import CHANGES


def _among(methods: Iterable[str]) -> str:
    """Like `method IN (...)`, but DuckDB works this out once for each method, not for each run."""
    return f"contains(' {' '.join(sorted(methods))} ', ' ' || method || ' ')"


_ANYTIME = _among(name for name in method_names() if parse_method(name).anytime)
HEEDED_LIMIT = f"CASE WHEN {_ANYTIME} THEN time_limit END"
"""A run's time limit, where its method heeds one."""

_REVISIONS = " ".join(
    f"WHEN coalesce(blocks, 1) > {change.above_blocks} AND {_among(change.methods)} "
    f"THEN {change.revision}"
    for change in CHANGES
)
CURRENT = f"revision = CASE {_REVISIONS} ELSE 1 END"
"""Whether a run is of its method's present revision."""
EARLIER = f"if({CURRENT}, 0, revision)"
"""A run's revision if that is not the present one, else 0."""

OUTCOME = """CASE WHEN status = 'optimal' THEN 'proven' WHEN status <> 'feasible' THEN status
    WHEN timed_out THEN 'time-limited' ELSE 'finished' END"""
OUTCOMES = ("finished", "proven", "time-limited", "skipped", "failed")

_SAVED = """instance IN (
    SELECT id FROM instances JOIN waves USING (contents) WHERE waves.warehouse = ?
    AND json_extract(instances.setting, 'layout') = json_extract(waves.setting, 'layout')
)"""

WHAT_IF = "what-if"
"""The `dataset` of a what-if's runs. Their halls, trolleys and waves were only imagined, so they
are seen only through their sweep, and shared only with other what-ifs."""
OF_WHAT_IF = f"dataset = '{WHAT_IF}'"
SAME_PURPOSE = f"(runs.{OF_WHAT_IF}) = (new.{OF_WHAT_IF})"

DATA_LABELS = {
    "foodmart": "Foodmart orders",
    "synthetic": "synthetic grocery orders",
    "webshop": "synthetic web-shop orders",
    "own": "your own orders",
}


class Equipment(NamedTuple):
    """A run's trolley, and its pickers if it had any. Runs are only compared with equal ones."""

    capacity: float
    basket: int | None = None
    limits: str | None = None
    pickers: int | None = None


@dataclass(frozen=True)
class RunFilter:
    """What is None or empty does not restrict. A what-if's runs are found only by their sweep."""

    data: str | None = None
    warehouse: str | None = None
    saved: str | None = None
    """A saved warehouse as it is now: not the layout or orders that it was once saved with."""
    sweep: int | None = None
    aisles: Sequence[int] = ()
    blocks: Sequence[int] = ()
    capacities: Sequence[float] = ()
    methods: Sequence[str] = ()
    outcomes: Sequence[str] = ()
    min_orders: int | None = None
    max_orders: int | None = None
    halls: Sequence[str] = ()
    """By their hashes."""
    equipment: Equipment | None = None
    current: bool = False
    """Only runs of each method's present revision."""

    def sql(self, in_sweep: str = "") -> tuple[str, list[object]]:
        """A condition on the table `runs`, and its parameters.

        `in_sweep` is a quicker test for the sweep's runs, where the caller has one.
        """
        conditions, parameters = [CURRENT if self.current else "true"], list[object]()
        if self.sweep is None:
            conditions.append(f"NOT {OF_WHAT_IF}")
        elif in_sweep:
            conditions.append(in_sweep)
        for condition, value in (
            ("dataset = ?", self.data),
            ("warehouse = ?", self.warehouse),
            (_SAVED, self.saved),
            (
                "id IN (SELECT run FROM sweep_runs WHERE sweep = ?)",
                None if in_sweep else self.sweep,
            ),
            ("orders >= ?", self.min_orders),
            ("orders <= ?", self.max_orders),
        ):
            if value is not None:
                conditions.append(condition)
                parameters.append(value)
        for column, values in (
            ("aisles", self.aisles),
            ("blocks", self.blocks),
            ("capacity", self.capacities),
            (OUTCOME, self.outcomes),
        ):
            if values:
                conditions.append(f"{column} IN ({', '.join('?' * len(values))})")
                parameters += values
        for column, names in (("hall", self.halls), ("method", self.methods)):
            if names:  # As in `_among`, between control characters that no name holds.
                conditions.append(f"contains(?, chr(31) || {column} || chr(31))")
                parameters.append("\x1f".join(["", *names, ""]))
        for column, part in zip(Equipment._fields, self.equipment or (), strict=False):
            conditions.append(f"{column} IS NULL" if part is None else f"{column} = ?")
            parameters += [] if part is None else [part]
        return " AND ".join(conditions), parameters
