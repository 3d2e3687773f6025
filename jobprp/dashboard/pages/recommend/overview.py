"""For each layout that has runs: the best method, the best simple one and the study's choice."""

from dataclasses import asdict, replace
from functools import cache
from typing import Any

from dash import html

from jobprp.advice import sentences as say
from jobprp.advice.picking_now import PICKING_NOW
from jobprp.advice.ranking import Standing
from jobprp.advice.recommendation import Recommendation, Shortlist
from jobprp.dashboard.components import card, hint, method_name, synthetic_tag
from jobprp.dashboard.pages.recommend.form import address_of, cross_aisles
from jobprp.dashboard.sources import is_synthetic
from jobprp.output.wording import duration, layout_name, less
from jobprp.plural import counted

MAX_ROWS = 16
MAX_COLUMNS = 6
_method_name = cache(method_name)  # The cells name the same few methods.


def overview_card(recommendation: Recommendation) -> Any:
    question = recommendation.answered
    now = PICKING_NOW[question.picking_now].words
    help = f"Each with the walking that it saves against {now}."
    aside = synthetic_tag() if is_synthetic(question.data) else None
    if question.warehouse:
        choices = html.Div(_choices(recommendation.shortlist), className="cell")
        return card(choices, title="Three choices for this hall", help=help, aside=aside)
    all_aisles, all_blocks = map(set, zip(*recommendation.layouts, strict=True))
    aisles = _nearest(all_aisles, question.aisles or 0, MAX_ROWS)
    blocks = _nearest(all_blocks, question.blocks or 0, MAX_COLUMNS)
    header = [
        html.Th([counted(n, "block"), html.Span(cross_aisles(n), className="hint")], scope="col")
        for n in blocks
    ]
    rows = [
        html.Tr(
            [
                html.Th(counted(a, "aisle"), scope="row"),
                *(html.Td(_cell(recommendation, a, b)) for b in blocks),
            ]
        )
        for a in aisles
    ]
    trolley = say.trolley_words(recommendation.scope.situation.equipment)
    help += f" All have a capacity of {trolley}. Choose a cell for its evidence."
    if len(aisles) < len(all_aisles) or len(blocks) < len(all_blocks):
        help += " Only the layouts nearest to yours are shown."
    grid = html.Table(
        [html.Thead(html.Tr([html.Td(), *header])), html.Tbody(rows)],
        className="overview",
        id="recommend-table",
        style={"minWidth": f"{84 + 250 * len(blocks)}px"},
    )
    title = "The best methods for each layout"
    return card(html.Div(grid, className="scroll"), title=title, help=help, aside=aside)


def _nearest(values: set[int], to: int, most: int) -> list[int]:
    return sorted(sorted(values, key=lambda value: (abs(value - to), value))[:most])


def _cell(recommendation: Recommendation, aisles: int, blocks: int) -> Any:
    shortlist = recommendation.layouts.get((aisles, blocks))
    content: list[Any] = [html.Span("No runs yet", className="hint")]
    length = recommendation.asked.aisle_length
    if shortlist is not None:
        hall = shortlist.hall
        where = f"{hall.name}: aisles" if hall.name else "Aisles"
        content = [hint(f"{where} of {hall.aisle_length:.0f} m")]
        content += _choices(shortlist)
        length = length and hall.aisle_length
    question = replace(recommendation.answered, aisles=aisles, blocks=blocks, aisle_length=length)
    current = shortlist is recommendation.shortlist
    return html.A(
        content,
        href=address_of(asdict(question)),
        title=f"The evidence for {layout_name(aisles, blocks)}",
        className="cell" + " cell-current" * current + " cell-empty" * (shortlist is None),
    )


def _choices(shortlist: Shortlist) -> list[Any]:
    if not shortlist.best.in_time:
        fastest = f"The fastest takes up to {duration(shortlist.best.worst_seconds)}"
        return ["None meets the limit", html.Span(fastest, className="hint")]

    def choice(role: str, standing: Standing | None) -> Any:
        saved = "none"
        if standing:
            saved = less(standing.against_now.share) if standing.against_now else "not measured"
        return html.Div(
            [
                html.Div([html.Span(role), html.Strong(saved)], className="choice-role"),
                _method_name(standing.contender.method) if standing else None,
            ],
            className="choice",
        )

    roles = ("Best", "Best with simple routes", "The study's choice")
    return [choice(*pair) for pair in zip(roles, shortlist[1:], strict=True)]
