"""What `jobprp what-if` and `jobprp slot` print: tables, or JSON."""

from typing import Any

from jobprp.advice.what_if.findings import Finding, Pay, WhatIf
from jobprp.advice.what_if.proposal import Slotting
from jobprp.advice.what_if.swap_list import COLUMNS, swap_rows
from jobprp.output.report import Report
from jobprp.output.wording import less
from jobprp.plural import counted
from runner.commands.terminal import aligned

_LONGEST_SKUS = 30


def finding_json(answer: WhatIf, finding: Finding, pay: Pay | None) -> dict[str, Any]:
    line: dict[str, Any] = {"vary": finding.vary, "value": finding.value}
    line |= {"distance": None, "labour_seconds": None}
    line |= {"label": finding.label, "verdict": finding.verdict}
    totals = finding.totals
    if totals is None:
        return line | {"reason": finding.note}
    seconds = {f"{part}_seconds": own for part, own in totals.labour._asdict().items()}
    seconds |= {
        "labour_seconds": totals.labour.total,
        "saved_seconds": finding.seconds_saved,
        "noise_seconds": finding.noise_seconds,
    }
    line |= {"distance": totals.distance, "trips": totals.trips}
    line |= {name: round(own, 2) for name, own in seconds.items()}
    if totals.finish is not None:
        line |= {name: getattr(totals, name) for name in ("finish", "late_seconds", "late_orders")}
    if pay:
        line["saved_a_year"] = round(answer.money(finding, pay), 2)
    notes, outline = [finding.note] if finding.note else [], answer.outline
    if finding.vary is None:
        notes += [*outline.caveats, *outline.assumptions, *outline.swap_notes]
    return line | {"notes": notes}


def report_text(report: Report) -> str:
    blank = [""] * len(report.columns)
    rows = [(row.label, row.verdict, *(row.cells or blank)) for row in report.rows]
    table = aligned([("If we had", "", *report.columns), *rows], right=range(2, 2 + len(blank)))
    notes = [f"{row.label}: {row.note}" for row in report.rows if row.note]
    headline = "\n".join([report.headline, *report.caveats])
    parts = headline, table, "\n".join(notes), "\n".join(report.assumptions)
    return "\n\n".join(filter(None, parts)).replace("\N{MINUS SIGN}", "-")


def slotting_json(slotting: Slotting) -> dict[str, Any]:
    return {
        "saving": slotting.saving,
        "clear": slotting.clear,
        "swaps": [dict(zip(COLUMNS, row, strict=True)) for row in swap_rows(slotting.swaps)],
        "savings": [{"swaps": count, "saving": own} for count, own in slotting.savings.items()],
        "notes": [slotting.summary, *slotting.notes],
    }


def slotting_text(slotting: Slotting) -> str:
    def cell(value: object) -> str:
        text = str(value)
        return text if len(text) <= _LONGEST_SKUS else f"{text[: _LONGEST_SKUS - 3]}..."

    header = ("Swap", "From", "SKU", "Orders", "To", "SKU", "Orders")
    rows = [
        (str(n), a, cell(skus_a), f"{visits_a:,}", b, cell(skus_b), f"{visits_b:,}")
        for n, (a, b, skus_a, skus_b, visits_a, visits_b) in enumerate(slotting.swaps, start=1)
    ]
    curve = [f"{counted(n, 'swap')}: {less(own)} walking" for n, own in slotting.savings.items()]
    table = aligned([header, *rows], right=(0, 3, 6)) if rows else ""
    parts = slotting.summary, table, "\n".join(curve), "\n".join(slotting.notes)
    return "\n\n".join(filter(None, parts))
