"""What a recommendation rests on, and where it falls short, in sentences."""

import math

from jobprp.advice.picking_now import PICKING_NOW
from jobprp.advice.ranking import TIME_QUANTILE
from jobprp.advice.recommendation import Recommendation
from jobprp.advice.sentences import hall_words, limit_note, trolley_words, variety
from jobprp.output.wording import stored_hall_name
from jobprp.planning.methods import parse_method
from jobprp.plural import counted
from jobprp.store.queries.filters import DATA_LABELS


def basis(recommendation: Recommendation) -> str:
    ranking, question = recommendation.ranking, recommendation.answered
    least, most = recommendation.basis.sizes
    sizes = counted(most, "order") if least == most else f"{least:,} to {most:,} orders"
    trolleys = trolley_words(recommendation.scope.situation.equipment)
    data = f"“{question.warehouse}”" if question.warehouse else DATA_LABELS[question.data or "own"]
    runs = f"Based on {counted(ranking.runs, 'run')}: {counted(len(ranking.others) + 1, 'method')}"
    if len(recommendation.trolleys) > 1:
        return (
            f"{runs} on waves of {sizes}, with {variety(recommendation)} ({data}). Two methods "
            "are compared only on the same wave, in the same hall, with the same trolley."
        )
    return (
        f"{runs} on "
        f"{counted(ranking.leader.waves, 'wave')} of {sizes}, with a capacity of {trolleys} "
        f"({data})."
    )


def stand_in(recommendation: Recommendation) -> str | None:
    """What was asked but has no runs, and what the answer is for instead."""
    asked, answered = recommendation.asked, recommendation.answered
    swaps = []
    if asked.warehouse is None and (asked.aisles, asked.blocks) != (
        answered.aisles,
        answered.blocks,
    ):
        swaps.append([stored_hall_name(None, q.aisles, q.blocks) for q in (asked, answered)])
    if not asked.fits_length(answered.aisle_length):
        swaps.append([f"aisles of {q.aisle_length:.4g} m" for q in (asked, answered)])
    if asked.orders != answered.orders:
        swaps.append([f"waves of {q.orders:,} orders" for q in (asked, answered)])
    if asked.capacity not in (None, answered.capacity):
        swaps.append([f"a capacity of {q.capacity:g}" for q in (asked, answered)])
    if not swaps:
        return None
    missing, nearest = (" and ".join(side) for side in zip(*swaps, strict=True))
    return f"There are no runs for {missing}. This answer is for the nearest: {nearest}."


def unmeasured(recommendation: Recommendation) -> str | None:
    """Where the way of picking now has no runs to measure against."""
    asked, used = (
        PICKING_NOW[q.picking_now] for q in (recommendation.asked, recommendation.answered)
    )
    if asked == used:
        return None
    return (
        f"There are no runs here of how you pick today ({asked.method}), so the savings are "
        f"against {used.words}."
    )


def shortfalls(recommendation: Recommendation) -> list[str]:
    """All that more runs would mend."""
    found = (note(recommendation) for note in (stand_in, outdated, unmeasured, untried))
    return list(filter(None, found))


def outdated(recommendation: Recommendation) -> str | None:
    if not recommendation.scope.runs.current:
        return "Only an earlier version's runs suit these filters. Sweep again for present figures."
    if not (methods := recommendation.basis.outdated):
        return None
    others = f" and {counted(len(methods) - 1, 'other method')}" * (len(methods) > 1)
    return (
        f"The runs of {parse_method(methods[0]).label}{others} were made by an earlier version, "
        "so this answer leaves them out."
    )


def untried(recommendation: Recommendation) -> str | None:
    """Where a better method was too slow only because it was not told to stop in time."""
    limit, ranking = recommendation.asked.time_limit, recommendation.ranking
    if limit is None or any(
        (standing.contender.time_limit or math.inf) <= limit
        for standing in (ranking.leader, *ranking.others)
    ):
        return None
    for other in ranking.others:
        method = parse_method(other.contender.method)
        if method.anytime and not other.in_time and other.gap and other.gap.extra < 0:
            return (
                f"{method.label} walks less, but took too long. It can be told to stop at "
                f"{limit:g} s, which has not been tried here."
            )
    return None


def caveats(recommendation: Recommendation) -> list[str]:
    leader, others = recommendation.ranking.leader, recommendation.ranking.others
    notes = []
    if recommendation.asked.study_rule:
        notes.append(
            "Ranked by the study's rule: the shortest walk on the middle wave (the median)."
        )
    if leader.contender.time_limit is not None:
        notes.append(f"The method was given {limit_note(leader.contender)} for each wave.")
    if recommendation.asked.time_limit is not None:
        notes.append(
            f"To meet the time limit, a method must do so in {TIME_QUANTILE:.0%} of waves."
        )
    if trolleys := recommendation.scope.other_trolleys:
        kept_apart = ", ".join(map(trolley_words, trolleys[:8])) + ", …" * (len(trolleys) > 8)
        notes.append(f"Runs with another trolley are kept apart: a capacity of {kept_apart}.")
    if halls := recommendation.scope.other_halls:
        kept_apart = "; ".join(map(hall_words, halls[:8])) + "; …" * (len(halls) > 8)
        notes.append(f"Runs in another hall of this size are kept apart: {kept_apart}.")
    if kinds := recommendation.scope.other_data:
        names = ", ".join(f"{DATA_LABELS[kind]} (--data {kind})" for kind in kinds)
        notes.append(f"Other kinds of orders are kept apart: {names}.")
    if leader.unsolved:
        notes.append(f"It failed or was skipped on {counted(leader.unsolved, 'more wave')}.")
    if any(not o.gap or not o.gap.waves == o.waves == leader.waves for o in others):
        notes.append(
            "Not every method ran on the same waves. Each is compared with the first on the "
            "waves that both solved; its other figures are for its own waves."
        )
    machines = recommendation.basis.machines
    if len(machines) > 1:
        notes.append(
            f"The runs come from {len(machines)} machines, so their times may not be "
            f"comparable: {'; '.join(machines)}."
        )
    else:
        notes.append(f"Times were measured on {machines[0]}.")
    return notes
