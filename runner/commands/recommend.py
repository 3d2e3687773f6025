"""`jobprp recommend`: the dashboard's answer, in the terminal."""

from __future__ import annotations

import json
from collections.abc import Sequence
from typing import TYPE_CHECKING, Annotated

from typer import Option

from jobprp.advice.picking_now import PICKING_NOW, USUAL
from jobprp.errors import InputError
from jobprp.output.shift_wording import assumptions
from jobprp.output.wording import method_title
from jobprp.warehouse.labour import Labour
from runner.commands.options import StoreOption
from runner.commands.terminal import printable

if TYPE_CHECKING:
    from jobprp.advice.ranking import Ranking, Standing
    from jobprp.advice.recommendation import Recommendation, TrolleyRanking

_OWN_FIGURE = "For your own figure, plan your own orders with `jobprp solve`."


def recommend(
    aisles: Annotated[int | None, Option(help="Number of aisles.")] = None,
    blocks: Annotated[int | None, Option(help="Number of blocks: cross-aisles less one.")] = None,
    aisle_length: Annotated[float | None, Option(help="Metres, give or take 10%.")] = None,
    orders: Annotated[int | None, Option(help="Orders in a wave, give or take 10%.")] = None,
    capacity: Annotated[
        float | None, Option(help="What a trolley holds. Any, if left out.")
    ] = None,
    time_limit: Annotated[float | None, Option(help="Seconds to plan a wave.")] = None,
    simple_routes: Annotated[
        bool, Option("--simple-routes", help="Only routes that are simple to follow.")
    ] = False,
    study_only: Annotated[bool, Option("--study-only", help="Only the study's methods.")] = False,
    study_rule: Annotated[
        bool, Option("--study-rule", help="Rank its Methods 1 to 3 by median distance, as it does.")
    ] = False,
    data: Annotated[
        str | None, Option(help="webshop, synthetic (grocery), foodmart or own.")
    ] = None,
    warehouse: Annotated[
        str | None, Option(help="A saved warehouse or a swept layout, in place of a size.")
    ] = None,
    picking_now: Annotated[
        str, Option(help=f"What to measure against: {', '.join(PICKING_NOW)}.")
    ] = USUAL,
    speed: Annotated[float, Option(help="Walking speed in metres a second.")] = Labour.speed,
    pick_time: Annotated[float, Option(help="Seconds to pick a line.")] = Labour.pick_time,
    setup: Annotated[float, Option(help="Seconds to set up a trip.")] = Labour.setup,
    store: StoreOption = None,
    as_json: Annotated[bool, Option("--json", help="Print one JSON object.")] = False,
) -> None:
    """Say which method suits a layout, from the stored results."""
    from jobprp.advice.question import Question
    from jobprp.advice.recommendation import recommend as answer
    from jobprp.datasets import data_set
    from jobprp.store.store import Store
    from jobprp.store.sweeps import list_sweeps
    from jobprp.store.transfer import precomputed

    if (aisles is None, blocks is None) != (warehouse is not None,) * 2:
        raise InputError("Give either --aisles and --blocks, or --warehouse.")
    results = Store(store)
    question = Question(
        aisles,
        blocks,
        orders,
        capacity,
        time_limit,
        simple_routes,
        study_only,
        study_rule,
        data,
        warehouse,
        None if warehouse else aisle_length,
        picking_now,
        speed,
        pick_time,
        setup,
    )
    # A store that holds only the user's sweeps stays that way.
    origins = {sweep.origin for sweep in list_sweeps(results)}
    if not origins or "precomputed" in origins:
        precomputed.refresh(results)
    foodmart = data_set("foodmart").installed
    recommendation = answer(results, question, foodmart=foodmart, or_earlier=True)
    if recommendation is None:
        raise InputError("No stored run suits these filters. Loosen them, or run `jobprp sweep`.")
    print(json.dumps(_as_object(recommendation)) if as_json else _as_text(recommendation))


def _as_text(recommendation: Recommendation) -> str:
    from jobprp.advice import notes
    from jobprp.advice import sentences as say

    leader = recommendation.ranking.leader
    *_, simple, study = recommendation.shortlist
    flags = f"--method {leader.contender.method}"
    if leader.contender.time_limit is not None:
        flags += f" --time-limit {leader.contender.time_limit:g}"
    several = len(recommendation.trolleys) > 1
    paragraphs: list[Sequence[str | None]] = [
        notes.shortfalls(recommendation),
        [f"Best: {method_title(leader.contender.method)}", f"Use it with {flags}"]
        if leader.in_time
        else [f"{say.headline(recommendation)}."],
        [
            f"For {say.subject(recommendation)}.",
            say.answer(recommendation),
            None if several else say.work(recommendation),
        ],
        say.by_trolley(recommendation) if several else [],
        [
            None if several else say.runner_up(recommendation),
            f"With simple routes: {say.alternative(simple)}." if simple else None,
            f"The study's choice: {say.alternative(study)}." if study else None,
        ],
        [
            f"{say.change_name(recommendation, c)}: {say.change_effect(recommendation, c)}"
            for c in recommendation.changes
        ],
        [
            notes.basis(recommendation),
            None if several else assumptions(recommendation.asked.labour),
            *notes.caveats(recommendation),
            None if recommendation.answered.data == "own" else _OWN_FIGURE,
        ],
    ]
    texts = ("\n".join(filter(None, lines)) for lines in paragraphs)
    return printable("\n\n".join(filter(None, texts)))


def _as_object(recommendation: Recommendation) -> dict[str, object]:
    from jobprp.advice import notes
    from jobprp.advice import sentences as say

    ranking, answered = recommendation.ranking, recommendation.answered
    labour = recommendation.labour
    *_, simple, study = recommendation.shortlist
    return {
        **_leader(ranking),
        "fastest": None if ranking.leader.in_time else _figures(ranking.leader),
        "runner_up": ranking.runner_up and _figures(ranking.runner_up),
        "simple_routes": simple and _figures(simple),
        "study_choice": study and _figures(study),
        "labour": labour and labour[1]._asdict(),
        "labour_now": labour and labour[0]._asdict(),
        "aisle_length": answered.aisle_length,
        "tied": ranking.tied,
        "nearest": not recommendation.exact,
        **{
            name: getattr(answered, name)
            for name in ("aisles", "blocks", "orders", "capacity", "data", "warehouse")
        },
        "cross_aisles": [change._asdict() for change in recommendation.changes],
        "answer": f"{say.headline(recommendation)}. {say.answer(recommendation)}",
        "trolleys": list(map(_trolley, recommendation.trolleys)),
        "picking_now": answered.picking_now,
        "notes": [
            *notes.shortfalls(recommendation),
            notes.basis(recommendation),
            *notes.caveats(recommendation),
        ],
    }


def _trolley(part: TrolleyRanking) -> dict[str, object]:
    return {
        **part.equipment._asdict(),
        "warehouse": part.hall.name,
        "aisle_length": part.hall.aisle_length,
        **_leader(part.ranking),
    }


def _leader(ranking: Ranking) -> dict[str, object]:
    figures = _figures(ranking.leader)
    return {**(figures if ranking.leader.in_time else dict.fromkeys(figures)), "runs": ranking.runs}


def _figures(standing: Standing) -> dict[str, object]:
    return {
        **standing.contender._asdict(),
        "quality": standing.quality,
        "metres_saved": standing.against_single.metres,
        "first_come_saving": standing.first_come_saving,
        "first_come_metres_saved": standing.against_first_come.metres,
        "saving_now": standing.against_now and standing.against_now.share,
        "distance": standing.distance,
        "seconds": standing.usual_seconds,
        "worst_seconds": standing.worst_seconds,
        "waves": standing.waves,
    }
