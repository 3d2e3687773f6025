"""The case for a change, as one self-contained page to print."""

from collections.abc import Sequence
from datetime import date
from typing import NamedTuple

PART_COLOURS = ("#2476b1", "#9aa7b3", "#e69f00")
"""Of a chart's parts, in their order."""


class ReportRow(NamedTuple):
    label: str
    kind: str
    """Today, gain, unclear, loss or impossible."""
    verdict: str
    note: str
    cells: Sequence[str]
    """One for each column, or none for a change that does not apply."""


class Bar(NamedTuple):
    label: str
    hours: Sequence[float]
    """For each of its chart's parts."""
    text: str
    today: bool


class Chart(NamedTuple):
    title: str
    parts: Sequence[str]
    bars: Sequence[Bar]


class Report(NamedTuple):
    title: str
    headline: str
    caveats: Sequence[str]
    columns: Sequence[str]
    rows: Sequence[ReportRow]
    charts: Sequence[Chart]
    assumptions: Sequence[str]

    def longest(self, chart: Chart) -> float:
        """The hours that a chart's width stands for. Charts of the same parts share a scale."""
        alike = (other for other in self.charts if other.parts == chart.parts)
        return max(sum(bar.hours) for other in alike for bar in other.bars) or 1


def printable_report(report: Report, day: date | None = None) -> bytes:
    from jinja2 import Environment, PackageLoader, StrictUndefined

    templates = Environment(
        loader=PackageLoader(__name__, "."),
        autoescape=True,
        trim_blocks=True,
        undefined=StrictUndefined,
    )
    page = templates.get_template("report.html")
    text = page.render(report=report, colours=PART_COLOURS, day=day or date.today())
    return text.encode(errors="replace")
