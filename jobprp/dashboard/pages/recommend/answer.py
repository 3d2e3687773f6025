"""The answer, and the evidence for it."""

from dataclasses import asdict, replace
from typing import Any

from dash import html

from jobprp.advice import notes
from jobprp.advice import sentences as say
from jobprp.advice.picking_now import PICKING_NOW
from jobprp.advice.ranking import Ranking, Standing
from jobprp.advice.recommendation import Recommendation
from jobprp.dashboard.address import link
from jobprp.dashboard.components import (
    card,
    hint,
    link_button,
    method_glossary,
    method_name,
    stat,
    synthetic_tag,
    table,
    tag,
    unbroken,
)
from jobprp.dashboard.pages.recommend.form import address_of
from jobprp.dashboard.sources import is_synthetic
from jobprp.dashboard.theme import method_colour
from jobprp.output.shift_wording import assumptions
from jobprp.output.wording import distance, duration, less, percent, work_time
from jobprp.planning.methods import parse_method

_MORE_TIME = "Allow more time, or plan fewer orders in a wave."
_OWN_FIGURE = (
    "These figures are for sample orders. For your own, put your order file into ",
    html.A("My warehouse", href="/warehouse"),
    ".",
)


def answer_card(recommendation: Recommendation) -> Any:
    question, leader = recommendation.answered, recommendation.ranking.leader
    method = parse_method(leader.contender.method)
    subject = say.subject(recommendation)
    labels = [
        html.Span(f"Best for {subject}" if leader.in_time else subject, className="eyebrow"),
        None if recommendation.exact else tag("Nearest with runs", "warn"),
        synthetic_tag() if is_synthetic(question.data) else None,
    ]
    heading: list[Any] = [say.headline(recommendation)]
    if leader.in_time and method.study_name:
        heading += [" ", tag(method.study_name, help="The study's name for this method")]
    sentences = [say.runner_up(recommendation)]
    if not leader.in_time:
        sentences = [say.answer(recommendation), _MORE_TIME]
    return card(
        html.Div(
            [
                html.Div(labels, className="row"),
                html.H2(heading, id="recommend-headline"),
                hint(method.help) if leader.in_time else None,
            ],
            className="answer-heading",
        ),
        *(_figures(recommendation) if leader.in_time else ()),
        html.Div([html.P(unbroken(s or "")) for s in sentences], className="answer-sentences"),
        _other_capacities(recommendation),
        None if question.data == "own" else html.P(_OWN_FIGURE, className="notice"),
        html.Div(
            [hint(notes.basis(recommendation)), _onward(recommendation)], className="answer-footer"
        ),
        className="answer",
        style={"borderTopColor": method_colour(method.name) if leader.in_time else None},
    )


def _figures(recommendation: Recommendation) -> list[Any]:
    """Walking beside all work, so that a saving in the one is not taken for one in the other."""
    asked, leader = recommendation.asked, recommendation.ranking.leader
    saving, labour = recommendation.saving, recommendation.labour
    walking = work_time(asked.labour.time(abs(saving.metres), 0, 0).walking)
    stats = [
        stat(
            "Walking, against today",
            less(saving.share).capitalize(),
            f"{distance(abs(saving.metres))} or {walking} a wave",
        ),
        labour
        and stat(
            "All work, against today",
            less(say.work_saved(*labour)).capitalize(),
            f"{work_time(abs(labour[0].total - labour[1].total))} a wave",
        ),
        stat(
            "Planning time",
            [duration(leader.usual_seconds), html.Small(" usually")],
            f"At worst {duration(leader.worst_seconds)}",
        ),
    ]
    if labour is None:
        return [html.Div(stats, className="stats"), hint(say.work(recommendation))]
    now = PICKING_NOW[recommendation.answered.picking_now].help
    names = ("Today", "With this method")
    rows = [
        [name, *map(work_time, (*time, time.total))]
        for name, time in zip(names, labour, strict=True)
    ]
    header = ["A wave takes", *(part.capitalize() for part in say.LABOUR_PARTS), "All work"]
    parts = [table(header, rows), hint(f"Today is {now}. {assumptions(asked.labour)}")]
    return [html.Div(stats, className="stats"), html.Div(parts, className="labour")]


def _other_capacities(recommendation: Recommendation) -> Any:
    question = recommendation.answered
    others = {trolley.capacity for trolley in recommendation.scope.other_trolleys}
    links = [
        html.A(
            f"{capacity:.12g}",
            href=address_of(asdict(replace(recommendation.asked, capacity=capacity))),
        )
        for capacity in sorted(others - {question.capacity})
    ]
    words = html.Span("The answer for another capacity:")
    return html.Div([words, *links], className="row", id="recommend-capacities") if links else None


def _onward(recommendation: Recommendation) -> Any:
    question = recommendation.answered
    least, most = question.wave_sizes()
    results = link(
        "/results",
        data=None if question.warehouse else question.data,
        warehouse=question.warehouse or recommendation.scope.situation.hall.name,
        aisles=question.aisles,
        blocks=question.blocks,
        capacity=f"{question.capacity:.12g}",
        min_orders=least,
        max_orders=most,
    )
    now = PICKING_NOW[question.picking_now].method
    versus = None if recommendation.ranking.leader.contender.method == now else now
    routes = link("/routes", run=recommendation.basis.example_run, versus=versus)
    buttons = [
        link_button("See the runs", results),
        link_button("See a route", routes, primary=True),
    ]
    return html.Div(buttons, className="row")


def evidence_card(recommendation: Recommendation) -> Any:
    question, ranking = recommendation.answered, recommendation.ranking
    standings = [ranking.leader, *sorted(ranking.others, key=lambda other: not other.in_time)]
    # Single orders walk so much further that the other bars would all look alike.
    batched = [s for s in standings if parse_method(s.contender.method).batcher != "single"]
    longest = max(standing.distance for standing in batched or standings) or 1
    header = [
        "Method",
        html.Span("Walking a wave", title="The distance of all trips in an average wave"),
        html.Span("Difference", title="Against the first method, on the waves that both solved"),
        html.Span("Quality", title="Walking saved against single orders on shortest routes"),
        html.Span("Usual time", title="Half of the waves are planned within this time"),
        html.Span("Worst time", title="The longest planning time"),
        "Waves",
    ]
    rows = [_row(standing, ranking, longest) for standing in standings]
    return card(
        table(header, rows),
        html.Ul([html.Li(note) for note in notes.caveats(recommendation)], className="hint notes"),
        method_glossary(standing.contender.method for standing in standings),
        title=f"The evidence for {say.hall_words(recommendation.scope.situation.hall)}",
        aside=synthetic_tag() if is_synthetic(question.data) else None,
        help="The difference is in walking, against the first method on the same waves; ≈ marks "
        "one that may be chance. Quality is the walking saved against single orders.",
        id="recommend-evidence",
    )


def _row(standing: Standing, ranking: Ranking, longest: float) -> list[Any]:
    method, gap = standing.contender.method, standing.gap
    remarks = [
        tag(note, tone)
        for note, tone, applies in (
            (say.limit_note(standing.contender), "plain", standing.contender.time_limit),
            ("Needs more time", "plain", not standing.in_time),
            (f"{standing.unsolved:,} without a plan", "warn", standing.unsolved),
        )
        if applies
    ]
    bar = {
        "width": f"{min(standing.distance / longest, 1):.1%}",
        "background": method_colour(method),
    }
    if gap is None:
        against = "no shared wave"
    else:
        against = f"{'≈ ' * ranking.doubtful(gap)}{'+' * (gap.extra > 0)}{percent(gap.extra)}"
    return [
        html.Div([method_name(method), *remarks], className="row contender"),
        html.Div([html.Div(html.Div(style=bar)), distance(standing.distance)], className="bar"),
        tag("Best" if standing.in_time else "Fastest", "good")
        if standing is ranking.leader
        else against,
        percent(standing.quality),
        duration(standing.usual_seconds),
        duration(standing.worst_seconds),
        f"{standing.waves:,}",
    ]


def cross_aisle_card(recommendation: Recommendation) -> Any:
    if not recommendation.changes or not recommendation.ranking.leader.in_time:
        return None
    options = []
    for change in recommendation.changes:
        length = recommendation.asked.aisle_length
        other = replace(recommendation.answered, blocks=change.blocks, aisle_length=length)
        address = address_of(asdict(other))
        name = html.H3(html.A(say.change_name(recommendation, change), href=address))
        options.append(
            html.Div([name, html.P(unbroken(say.change_effect(recommendation, change)))])
        )
    return card(
        html.Div(options, className="changes"),
        title="What would a cross-aisle change?",
        help="It opens short cuts, but makes the aisles longer. Same method, same orders.",
    )
