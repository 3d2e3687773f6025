"""A what-if in words and series, the same in a terminal, on the page and on paper."""

from jobprp.advice.what_if.findings import Finding, Pay, WhatIf
from jobprp.advice.what_if.inquiry import VARIABLES
from jobprp.advice.what_if.variables import Pickers, Swaps
from jobprp.output.report import Bar, Chart, Report, ReportRow
from jobprp.output.wording import distance, duration, less, percent
from jobprp.plural import counted

_VERDICTS = {
    "today": "",
    "gain": "Better",
    "unclear": "No clear difference",
    "loss": "Worse",
    "impossible": "Does not apply",
}
PARTS = ("Walking", "Picking", "Set-up")
_COLUMNS = ("Distance", "Change in walking", *PARTS, "All labour", "Labour saved")


def report(answer: WhatIf, pay: Pay | None = None) -> Report:
    """All that is shown of a what-if, but for the list of swaps."""
    outline = answer.outline
    timed = any(f.totals and f.totals.finish is not None for f in answer.findings)
    money = []
    if pay:
        money.append(
            f"Money is the labour saved on {pay.waves_a_year:,.10g} waves a year like these, at "
            f"{pay.wage:,.10g} an hour, in the same currency."
        )
    return Report(
        outline.title,
        headline(answer, pay),
        outline.caveats,
        [*_COLUMNS, *["Money a year"] * bool(pay), *["Done after"] * timed],
        [_row(answer, finding, pay, timed) for finding in (answer.findings[0], *answer.ranked)],
        [chart for name in outline.current if (chart := _chart(answer, name))],
        [*money, *outline.assumptions, *outline.swap_notes],
    )


def headline(answer: WhatIf, pay: Pay | None = None) -> str:
    today = answer.findings[0].totals
    best = next((finding for finding in answer.ranked if finding.verdict == "gain"), None)
    if best is None or best.totals is None or today is None:
        return "None of these changes clearly saves labour."
    if (best.totals.late_seconds or 0) < (today.late_seconds or 0) and best.totals.finish:
        late = counted(best.totals.late_orders or 0, "late order")
        return f"Best change: {_lower(best.label)}. It leaves {late}, against {today.late_orders}."
    text = (
        f"Best change: {_lower(best.label)}. It means {less(best.walking_saved)} walking and "
        f"{less(best.seconds_saved / today.labour.total)} labour: "
        f"{hours(best.seconds_saved, today.labour.total)} on these orders"
    )
    return f"{text}, or about {_money(answer.money(best, pay))} a year." if pay else f"{text}."


def swap_headline(answer: WhatIf) -> str:
    """What the whole list of swaps is worth."""
    count, last = len(answer.outline.swaps), max(swap_findings(answer), key=_count)
    if last.totals is None:
        return f"The saving could not be measured. {last.note}"
    if not count:
        return (
            "No swap is worth making: these orders show no product that would be better elsewhere."
        )
    swaps = "this swap" if count == 1 else f"these {count:,} swaps"
    measured = f"{less(last.walking_saved)} walking on orders that took no part in the choice"
    if last.walking_saved <= 0:
        return f"No gain was found for {swaps}: {measured}. Leave the products where they are."
    if last.verdict != "gain":
        return f"No clear gain was found for {swaps}: {measured}, which could be chance."
    return f"With {swaps}, there is {measured}."


def swap_findings(answer: WhatIf) -> list[Finding]:
    return sorted((f for f in answer.findings if f.vary == Swaps.name), key=_count)


def swap_curve(answer: WhatIf) -> dict[int, Finding]:
    """By the number of swaps really made, those findings that were measured."""
    most = len(answer.outline.swaps)
    return {min(_count(f), most): f for f in swap_findings(answer) if f.totals and most}


def hours(seconds: float, whole: float) -> str:
    """With as many decimals as a part of `whole` seconds needs."""
    return f"{seconds / 3600:,.{2 if whole < 20 * 3600 else 1}f} h"


def _row(answer: WhatIf, finding: Finding, pay: Pay | None, timed: bool) -> ReportRow:
    totals, today = finding.totals, answer.findings[0].totals
    verdict = _VERDICTS[finding.verdict]
    if totals is None or today is None:
        return ReportRow(finding.label, finding.verdict, verdict, finding.note, [])
    changed, clear = finding.verdict != "today", finding.verdict in ("gain", "loss")
    whole = today.labour.total
    cells = [distance(totals.distance), _signed(-finding.walking_saved) if changed else ""]
    cells += [hours(seconds, whole) for seconds in (*totals.labour, totals.labour.total)]
    cells.append(hours(finding.seconds_saved, whole) if clear else "")
    if pay:
        cells.append(_money(answer.money(finding, pay)) if clear else "")
    if timed:
        late = f", {totals.late_orders:,} late" if totals.late_orders else ""
        cells.append("" if totals.finish is None else duration(totals.finish) + late)
    if finding.vary == Pickers.name and not clear and totals.distance == today.distance:
        verdict = "The same labour"
    cells = [cell.replace("-", "\N{MINUS SIGN}") for cell in cells]
    return ReportRow(finding.label, finding.verdict, verdict, finding.note, cells)


def _chart(answer: WhatIf, name: str) -> Chart | None:
    """Labour for each value, today's among them. For pickers, the time until all is done."""
    variable, now, today = VARIABLES[name], answer.outline.current[name], answer.findings[0]
    own = [f for f in answer.findings if f.vary == name and f.totals and f.value != now]
    if not own:
        return None
    points = [(now, today), *((finding.value, finding) for finding in own)]
    points.sort(key=lambda point: point[0] if isinstance(point[0], int | float) else 0)
    bars = []
    for value, finding in points:
        assert finding.totals
        assert today.totals
        label = variable.tick(value) if value is not None else ""
        if finding is today:
            label = f"{label} (today)" if label else "Today"
        parts: tuple[float, ...] = tuple(finding.totals.labour)
        if name == Pickers.name:
            parts = (finding.totals.finish,) if finding.totals.finish is not None else ()
        if parts:
            text = hours(sum(parts), today.totals.labour.total)
            bars.append(Bar(label, [part / 3600 for part in parts], text, finding is today))
    if name == Pickers.name:
        return Chart("Pickers: hours until done", ["Until done"], bars) if bars else None
    return Chart(variable.title, PARTS, bars)


def _count(finding: Finding) -> int:
    return int(finding.value or 0)


def _signed(share: float) -> str:
    return ("+" if share > 0 else "") + percent(share if abs(share) >= 0.0005 else 0)


def _money(amount: float) -> str:
    """To three digits: the assumptions allow no more."""
    return f"{float(f'{amount:.3g}'):,.0f}"


def _lower(label: str) -> str:
    return label[0].lower() + label[1:]
