"""A recommendation in sentences, the same on the page and in the terminal."""

from decimal import Decimal

from jobprp.advice.picking_now import PICKING_NOW, USUAL
from jobprp.advice.ranking import Saving, Standing
from jobprp.advice.recommendation import Recommendation, TrolleyRanking
from jobprp.output.wording import (
    distance,
    duration,
    less,
    method_title,
    percent,
    stored_hall_name,
    work_time,
)
from jobprp.planning.methods import FIRST_COME, parse_method
from jobprp.plural import counted
from jobprp.store.queries.evidence import CrossAisleChange, StoredHall
from jobprp.store.queries.filters import Equipment
from jobprp.store.queries.scores import Contender
from jobprp.warehouse.labour import LabourTime

LABOUR_PARTS = ("walking", "picking", "set-up")


def limit_note(contender: Contender) -> str:
    return "" if contender.time_limit is None else f"up to {contender.time_limit:g} s"


def hall_words(hall: StoredHall) -> str:
    return stored_hall_name(hall.name, hall.aisles, hall.blocks, hall.aisle_length)


def trolley_words(equipment: Equipment) -> str:
    capacity, basket, limits, pickers = equipment
    words = f"{capacity:.12g}" + (f" baskets of {basket}" if basket else "")
    words += f" (at most {limits})" if limits else ""
    return words + (f" and {counted(pickers, 'picker')}" if pickers else "")


def variety(recommendation: Recommendation) -> str:
    """Such as "3 trolleys" or "1 trolley in 2 halls"."""
    trolleys = counted(len({part.equipment for part in recommendation.trolleys}), "trolley")
    halls = len(recommendation.scope.halls)
    return trolleys + f" in {halls} halls" * (halls > 1)


def subject(recommendation: Recommendation) -> str:
    """The hall, the trolley and the waves that the figures are for."""
    situation, orders = recommendation.scope.situation, recommendation.answered.orders
    words = f"{hall_words(situation.hall)}, a capacity of {trolley_words(situation.equipment)}"
    if len(recommendation.trolleys) > 1:
        hall = situation.hall
        if len(recommendation.scope.halls) > 1:
            hall = hall._replace(name=None, aisle_length=None)
        words = f"{hall_words(hall)}, with {variety(recommendation)}"
    return words + (f", {counted(orders, 'order')} a wave" if orders else "")


def headline(recommendation: Recommendation) -> str:
    leader = recommendation.ranking.leader
    if not leader.in_time:
        return f"No method plans within {Decimal(f'{recommendation.asked.time_limit:g}'):f} s"
    return parse_method(leader.contender.method).label


def answer(recommendation: Recommendation) -> str:
    leader = recommendation.ranking.leader
    method = leader.contender.method
    times = f"{duration(leader.usual_seconds)}, at worst {duration(leader.worst_seconds)}"
    if not leader.in_time:
        return f"The fastest is {method_title(method)}, which usually takes {times}."
    against = {USUAL: leader.against_first_come, "single": leader.against_single}
    now = recommendation.answered.picking_now
    savings = []
    for way, saving in ({now: recommendation.saving} | against).items():
        name = PICKING_NOW[way].words
        if way == USUAL and parse_method(method).batcher == parse_method(FIRST_COME).batcher:
            name += " in location order"
        saved = _walking(recommendation, saving)
        if method != PICKING_NOW[way].method:
            savings.append(f"{saved} than {name}")
    return f"Pickers walk {', and '.join(savings[:2])}. Planning usually takes {times}."


def _walking(recommendation: Recommendation, saving: Saving) -> str:
    if len(recommendation.trolleys) > 1:  # Metres a wave would be a mean over unlike trolleys.
        return less(saving.share)
    metres = abs(saving.metres)
    walking = work_time(recommendation.asked.labour.time(metres, 0, 0).walking)
    return f"{less(saving.share)} ({distance(metres)} or {walking} a wave)"


def work(recommendation: Recommendation) -> str | None:
    """What the saving in walking comes to, among all the work."""
    if not recommendation.ranking.leader.in_time:
        return None
    if recommendation.labour is None:
        return "These older runs counted no lines or trips, so only the walking is known."
    now, then = recommendation.labour
    parts = ", ".join(
        f"{name} {work_time(after)} against {work_time(before)}"
        for name, before, after in zip(LABOUR_PARTS, now, then, strict=True)
    )
    return (
        f"All in all, a wave takes {less(work_saved(now, then))} work than "
        f"{PICKING_NOW[recommendation.answered.picking_now].words}: {parts}."
    )


def work_saved(now: LabourTime, then: LabourTime) -> float:
    return (now.total - then.total) / (now.total or 1)


def alternative(standing: Standing) -> str:
    title, saving = method_title(standing.contender.method), standing.against_now
    return f"{title}, with {less(saving.share)} walking" if saving else title


def by_trolley(recommendation: Recommendation) -> list[str]:
    """Where the question leaves several trolleys or halls open: what is best with each."""
    parts = recommendation.trolleys
    leaders = {part.ranking.leader.contender.method for part in parts}
    opening = "The best method is not the same for all of them."
    if len(leaders) == 1:
        opening = "The same method leads with each."
    return [opening, *(f"- {_best_with(recommendation, part)}" for part in parts)]


def _best_with(recommendation: Recommendation, part: TrolleyRanking) -> str:
    leader, second = part.ranking.leader, part.ranking.runner_up
    place = f"Capacity {trolley_words(part.equipment)}"
    if len(recommendation.scope.halls) > 1:
        place = f"{hall_words(part.hall)}, capacity {trolley_words(part.equipment)}"
    place += f", {counted(leader.waves, 'wave')}"
    if not leader.in_time:
        return f"{place}: no method plans in time."
    words = f"{place}: {method_title(leader.contender.method)}, {distance(leader.distance)} a wave"
    if leader.against_now:
        now = PICKING_NOW[recommendation.answered.picking_now].words
        words += f", {less(leader.against_now.share)} than {now}"
    if second and part.ranking.tied:
        words += f". It cannot be told apart from {method_title(second.contender.method)}"
    return f"{words}."


def runner_up(recommendation: Recommendation) -> str | None:
    ranking = recommendation.ranking
    second = ranking.runner_up
    if not ranking.leader.in_time:
        return None
    if second is None or second.gap is None:
        return "There is no runner-up: no other method on these waves suits the filters."
    name, gap = method_title(second.contender.method), second.gap
    takes = f"usually plans in {duration(second.usual_seconds)}"
    if not gap.extra:
        return f"It cannot be told apart from {name}, which walks just as far and {takes}."
    if ranking.tied:
        return (
            f"It cannot be told apart from the runner-up, {name}: on {counted(gap.waves, 'wave')} "
            f"the difference of {percent(abs(gap.extra))} may be chance. That method {takes}."
        )
    further = f"{percent(abs(gap.extra))} {'further' if gap.extra > 0 else 'less'}"
    return f"The runner-up is {name}, which walks {further} on the same waves and {takes}."


def change_name(recommendation: Recommendation, change: CrossAisleChange) -> str:
    more = "more" if change.blocks > (recommendation.answered.blocks or 0) else "fewer"
    return f"One cross-aisle {more} ({counted(change.blocks, 'block')})"


def change_effect(recommendation: Recommendation, change: CrossAisleChange) -> str:
    if change.share is None or change.metres is None:
        return "No runs yet."
    saving = Saving(-change.share, -change.metres)
    return f"Pickers walk {_walking(recommendation, saving)}."
