"""From the plans' totals to each change's worth, and whether it is more than chance."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from statistics import stdev
from typing import NamedTuple

from jobprp.advice.what_if.outline import Outline, Repeats, Scenario
from jobprp.advice.what_if.variables import Value, Verdict
from jobprp.errors import InputError
from jobprp.warehouse.labour import LabourTime
from jobprp.warehouse.quantities import amount

_RANKS: dict[Verdict, int] = {"today": 0, "gain": 1, "unclear": 2, "loss": 3, "impossible": 4}
_LEAST_NOISE = 0.003
"""Of the walking. A few searches can agree on a plan that is not the best."""
_LEAST_SWAP_NOISE = 0.01
"""Moving any product at all reshuffles the batches by about as much."""


class Totals(NamedTuple):
    """Of one plan, or of several waves' plans. The last three need pickers."""

    distance: float
    trips: int
    labour: LabourTime
    settled: bool
    """Whether another seed could not give a better plan."""
    finish: float | None = None
    """Seconds after its start at which the longest shift is done."""
    late_seconds: float | None = None
    late_orders: int | None = None


@dataclass(frozen=True)
class Finding:
    """The warehouse as it is, or with one change. Figures are totals over all waves."""

    vary: str | None
    value: Value | None
    label: str
    verdict: Verdict
    """On lateness where that differs, else on labour. `unclear` is within the noise."""
    totals: Totals | None = None
    """None where the change is `impossible`."""
    walking_saved: float = 0
    """A share of today's. Like the next, it is negative where the change is worse."""
    seconds_saved: float = 0
    noise_seconds: float = 0
    """The difference in labour that chance could explain."""
    note: str = ""
    """A remark, or why the change is impossible."""

    @property
    def distance(self) -> float | None:
        return self.totals and self.totals.distance

    @property
    def labour_seconds(self) -> float | None:
        return self.totals and self.totals.labour.total


@dataclass(frozen=True)
class Pay:
    """What turns hours into money. Raises InputError for a number below 0."""

    wage: float
    """For an hour, in any currency."""
    waves_a_year: float

    def __post_init__(self) -> None:
        amount(self.wage, "The wage")
        amount(self.waves_a_year, "The number of waves a year")


@dataclass(frozen=True)
class WhatIf:
    """The answer of `what_if`."""

    outline: Outline
    findings: Sequence[Finding]
    """The warehouse as it is, and then each value in the order asked."""

    @property
    def ranked(self) -> list[Finding]:
        """The changes: clear gains, then the unclear, the worse and the impossible."""

        def rank(finding: Finding) -> tuple[int, float, float]:
            late = finding.totals.late_seconds if finding.totals else None
            today = self.findings[0].totals
            late = (today.late_seconds if today else None) if late is None else late
            return _RANKS[finding.verdict], late or 0, -finding.seconds_saved

        return sorted(self.findings[1:], key=rank)

    def money(self, finding: Finding, pay: Pay) -> float:
        """What the change saves in a year of waves like today's."""
        return finding.seconds_saved / 3600 / self.outline.waves * pay.waves_a_year * pay.wage


class _ScenarioPlans(NamedTuple):
    """The plans of one line."""

    waves: list[Totals]
    """For each wave, the best of its seeds."""
    seeds: list[Totals]
    """For each seed, the sum over the waves."""

    @property
    def best(self) -> Totals:
        return _added(self.waves)


def conclude(outline: Outline, outcomes: Sequence[Totals | str]) -> WhatIf:
    """`outcomes` has each trial's totals, or why it has no plan. InputError if today has none."""

    def objective(plan: Totals) -> tuple[float, float]:
        return plan.late_seconds or 0, plan.labour.total if outline.least_labour else plan.distance

    def line(repeats: Repeats) -> _ScenarioPlans:
        plans = [[_totals(outcomes[number]) for number in waves] for waves in repeats]
        best = [min(seeds, key=objective) for seeds in zip(*plans, strict=True)]
        return _ScenarioPlans(best, list(map(_added, plans)))

    first, *changes = outline.scenarios
    today = line(first.trials)
    findings = [Finding(None, None, first.label, "today", today.best, note=first.note)]
    for scenario in changes:
        blank = Finding(scenario.vary, scenario.value, scenario.label, "impossible")
        try:
            if scenario.reason:
                raise InputError(scenario.reason)
            unswapped = line(scenario.unswapped) if scenario.unswapped else None
            finding = _compared(blank, today, line(scenario.trials), unswapped)
            findings.append(replace(finding, note=scenario.note))
        except InputError as error:
            findings.append(replace(blank, note=str(error)))
    return WhatIf(outline, _within_reason(findings, outline.scenarios))


def _within_reason(findings: Sequence[Finding], scenarios: Sequence[Scenario]) -> list[Finding]:
    """A verdict that is ruled out is noise, however well the seeds agree.

    Where a smaller trolley seems to gain, today's search has missed as much, and no smaller gain
    is clear.
    """
    now = findings[0].totals
    assert now

    def in_labour(finding: Finding) -> bool:
        return bool(finding.totals and finding.totals.late_seconds in (None, now.late_seconds))

    lines = list(zip(findings, scenarios, strict=True))
    misses = [f.seconds_saved for f, own in lines if "gain" in own.ruled_out and in_labour(f)]
    missed = 0 if now.settled else max(misses, default=0)

    def checked(finding: Finding, scenario: Scenario) -> Finding:
        proven = now.settled and finding.totals and finding.totals.settled
        small = in_labour(finding) and 0 < finding.seconds_saved <= missed
        if not proven and (finding.verdict in scenario.ruled_out or small):
            noise = max(finding.noise_seconds, abs(finding.seconds_saved), missed)
            return replace(finding, verdict="unclear", noise_seconds=noise)
        return finding

    return [finding if own.unswapped else checked(finding, own) for finding, own in lines]


def _compared(
    blank: Finding, today: _ScenarioPlans, changed: _ScenarioPlans, unswapped: _ScenarioPlans | None
) -> Finding:
    now, totals = today.best, changed.best
    if unswapped:
        totals, noise = _scaled(now, unswapped, changed)
    else:
        noise = _noise(today, changed, lambda sums: sums.labour.total)
        if not (now.settled and totals.settled):
            noise = max(noise, _LEAST_NOISE * now.labour.walking)
    saved = now.labour.total - totals.labour.total
    verdict = _verdict(saved, noise)
    if now.late_seconds is not None and totals.late_seconds is not None:
        lateness = _noise(today, changed, lambda sums: sums.late_seconds or 0)
        on_time = _verdict(now.late_seconds - totals.late_seconds, lateness)
        verdict = verdict if on_time == "unclear" else on_time
    share = 1 - totals.distance / now.distance if now.distance else 0
    return Finding(blank.vary, blank.value, blank.label, verdict, totals, share, saved, noise)


def _scaled(now: Totals, before: _ScenarioPlans, after: _ScenarioPlans) -> tuple[Totals, float]:
    """Today's totals less the share of walking that swaps saved on held-out orders; the noise."""
    whole = before.best.distance or 1
    left = after.best.distance / whole if before.best.distance else 1
    searching = _noise(before, after, lambda sums: sums.distance) / whole
    # Other orders would have saved more or less: two standard errors over the held-out waves, or
    # three where only two waves tell their spread.
    pairs = zip(before.waves, after.waves, strict=True)
    residuals = [swapped.distance - left * plain.distance for plain, swapped in pairs]
    sampling = (
        (2 if len(residuals) > 2 else 3) * math.sqrt(len(residuals)) * stdev(residuals) / whole
    )
    labour = now.labour._replace(walking=left * now.labour.walking)
    noise = max(searching, sampling, _LEAST_SWAP_NOISE) * now.labour.walking
    return Totals(round(left * now.distance, 2), now.trips, labour, False), noise


def _noise(
    today: _ScenarioPlans, changed: _ScenarioPlans, measure: Callable[[Totals], float]
) -> float:
    """How far today's seeds lie apart, plus how far those of the change do.

    One poor search with the change casts no doubt on a gain that another has found, so there the
    change's spread counts only up to today's.
    """
    old, new = (
        max(map(measure, of.seeds)) - min(map(measure, of.seeds)) for of in (today, changed)
    )
    return old + (min(old, new) if measure(changed.best) < measure(today.best) else new)


def _verdict(saved: float, noise: float) -> Verdict:
    return "unclear" if abs(saved) <= noise + 1e-6 else "gain" if saved > 0 else "loss"


def _totals(outcome: Totals | str) -> Totals:
    if isinstance(outcome, str):
        raise InputError(outcome)
    return outcome


def _added(waves: Sequence[Totals]) -> Totals:
    total = Totals(
        round(sum(wave.distance for wave in waves), 2),
        sum(wave.trips for wave in waves),
        LabourTime(*map(sum, zip(*(wave.labour for wave in waves), strict=True))),
        all(wave.settled for wave in waves),
    )
    if any(wave.finish is None for wave in waves):
        return total
    return total._replace(
        finish=max(wave.finish or 0 for wave in waves),
        late_seconds=sum(wave.late_seconds or 0 for wave in waves),
        late_orders=sum(wave.late_orders or 0 for wave in waves),
    )
