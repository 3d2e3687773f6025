"""The comparison in words and as a table."""

from typing import Any

from dash import html

from jobprp.dashboard.components import hint, method_name, notice, stat, table, tag
from jobprp.dashboard.pages.warehouse.answer.comparison import (
    CURRENT_BATCHES,
    Comparison,
    MethodResult,
)
from jobprp.dashboard.theme import MUTED, method_colour
from jobprp.output.shift_wording import assumptions, delay, finish
from jobprp.output.wording import distance, duration, less, percent, work_time
from jobprp.plural import counted
from jobprp.warehouse.labour import Labour

_HEADER = ["Method", "Routes", "Distance", "Change", "Walking", "Picking", "Set-up", "Batches"]


def headline(comparison: Comparison, labour: Labour) -> tuple[Any, html.Div | None]:
    """The answer in a sentence, and in figures."""
    baseline, ranked = comparison.baseline(), comparison.ranked()
    others = [result for result in ranked if baseline and result.name != baseline.name]
    if baseline is None or not others:
        words = "No method has finished, so there is nothing to compare yet."
        return notice(words, tone="warn"), None
    best = others[0]
    saved = round(baseline.distance) - round(best.distance)  # As the reader would subtract.
    against = "today's batches" if baseline.name == CURRENT_BATCHES else "first come, first served"
    if saved > 0:
        words = (
            f"{best.label} cuts the walking by {percent(1 - best.distance / baseline.distance)}: "
            f"{distance(best.distance)} instead of {distance(baseline.distance)}."
        )
    elif comparison.rank(best)[:2] < comparison.rank(baseline)[:2]:
        words = f"{best.label} is the best plan, and walks {distance(best.distance)}."
    elif comparison.reading.waves[0].instance.least_labour:
        words = "No method beats the baseline in lateness or work."
    else:
        words = f"No method walks less than the {distance(baseline.distance)} of the baseline."
    now, then = (result.labour(labour.speed).total for result in (baseline, best))
    if best.late_orders or baseline.late_orders:
        words += f" Late orders: {best.late_orders or 'none'}, against {baseline.late_orders:,}."
    stats = [
        stat("Walking saved", distance(max(0, saved)), f"against {against}"),
        stat(
            "Time saved",
            work_time(max(0, saved) / labour.speed),
            f"of walking at {labour.speed:g} m/s",
        ),
        stat(
            "All work",
            less(1 - then / (now or 1)).capitalize(),
            f"{work_time(then)} instead of {work_time(now)}, with picking and set-up",
        ),
        _price(ranked),
    ]
    verdict = [html.P(words, className="verdict", role="status"), hint(f"Baseline: {against}.")]
    return html.Div(verdict), html.Div(stats, className="stats")


def results_table(comparison: Comparison, labour: Labour) -> list[Any]:
    baseline, results = comparison.baseline(), comparison.results()
    ended = comparison.job.progress().ended
    if ended:
        results.sort(key=lambda result: (not result.complete, comparison.rank(result)))
    current = next((result for result in results if not (result.complete or result.reason)), None)
    # Single orders walk several times as far as the rest, and would flatten every other bar.
    full_bar = max((result.distance for result in results if result.complete), default=0)
    full_bar = min(full_bar, 1.25 * baseline.distance) if baseline else full_bar
    scheduled = comparison.reading.waves[0].instance.pickers
    header = [*_HEADER, "Done" if scheduled else "Planning"]
    rows, notes, remarks = [], list[str](), list[str]()
    for result in results:
        row: list[Any] = [_name(result), "Simple" if result.simple else "By list"]
        if result.complete:
            said = notes if result.name == CURRENT_BATCHES else remarks
            said += [note for plan in result.plans for note in plan.notes]
            row += [
                _bar(result, full_bar),
                _change(result, baseline),
                *map(work_time, result.labour(labour.speed)),
                f"{result.batches:,}",
                _done(comparison, result) if scheduled else _planning(result),
            ]
        elif result.reason:
            notes.append(f"{result.label}: {result.reason}")
            row.append(tag("No plan", "bad"))
        elif ended:
            row.append(tag("Cancelled"))
        else:
            row.append(tag("Planning", "busy") if result is current else tag("Waiting"))
        rows.append(row + [""] * (len(header) - len(row)))
    waves = len(comparison.reading.waves)
    help = (
        f"Totals over {counted(waves, 'wave')}. " * (waves > 1)
        + "Simple routes follow a rule that a picker can learn; the others need the list. "
        + assumptions(labour)
    )
    return [
        html.Div(table(header, rows, numbers_from=2), className="scoreboard"),
        hint(" ".join([help, *dict.fromkeys(note for note in remarks if note not in notes)])),
        *(notice(note, tone="warn") for note in dict.fromkeys(notes)),
    ]


def _planning(result: MethodResult) -> str:
    return "" if result.name == CURRENT_BATCHES else duration(result.seconds)


def _done(comparison: Comparison, result: MethodResult) -> list[Any]:
    """When the wave that takes longest ends, and what is late in all."""
    planned = zip(comparison.reading.waves, result.plans, strict=True)
    wave, plan = max(planned, key=lambda pair: pair[1].finish or 0)
    late = tag(f"{result.late_orders:,} late", "bad", f"By {delay(result.late_seconds)} in all")
    return [html.Div(finish(wave.start, plan)), late if result.late_orders else None]


def _price(ranked: list[MethodResult]) -> html.Div | None:
    label = "Price of simple routes"
    simple = next((result for result in ranked if result.simple), None)
    if simple is None or all(result.simple for result in ranked):
        return None  # It takes a method of each kind.
    extra = simple.distance - ranked[0].distance
    if simple.late_seconds > ranked[0].late_seconds:
        return stat(label, f"{simple.late_orders:,} late", simple.label)
    if extra <= 0:
        return stat(label, "None", f"{simple.label} is the shortest.")
    share = percent(extra / ranked[0].distance)
    return stat(label, f"+{share}", f"{distance(extra)} more: {simple.label}")


def _name(result: MethodResult) -> Any:
    if result.name == CURRENT_BATCHES:
        help = "Your file's batches, each walked in the order of its locations."
        swatch = html.Span(className="swatch", style={"background": MUTED})
        words = html.Span([result.label, html.Span(help, className="hint")])
        return html.Span([swatch, words], className="method")
    proven = result.complete and all(plan.status == "optimal" for plan in result.plans)
    return [method_name(result.name, with_help=True), tag("Proven", "good") if proven else None]


def _bar(result: MethodResult, full: float) -> html.Div:
    colour = MUTED if result.name == CURRENT_BATCHES else method_colour(result.name)
    style = {"width": f"{min(1, result.distance / (full or 1)):.1%}", "background": colour}
    bar = html.I(style=style, className="beyond" if result.distance > full else None)
    return html.Div([html.Span(bar), distance(result.distance)], className="bar")


def _change(result: MethodResult, baseline: MethodResult | None) -> Any:
    if baseline is None:
        return ""
    if result.name == baseline.name:
        return tag("Baseline", "busy")
    change = (result.distance - baseline.distance) / (baseline.distance or 1)
    if not change:
        return "The same"
    return html.B(f"{percent(-change)} less") if change < 0 else f"{percent(change)} more"
