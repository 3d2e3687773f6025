"""`jobprp what-if` and `jobprp slot`: what to change, and what it is worth."""

import json as json_text
import sys
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from jobprp.advice.api import USUAL_SWAPS
from jobprp.errors import InputError
from jobprp.formats import Settings, Wave
from jobprp.formats.load import open_orders, place_orders, site_of
from jobprp.formats.problems import quoted
from jobprp.plural import counted
from jobprp.warehouse.wave import Listed
from runner.commands.doubts import doubts
from runner.commands.options import MethodSettings, OrderFiles, WarehouseChoice, flag, with_settings
from runner.commands.targets import check_target, write_target
from runner.commands.terminal import say, tell, tell_notes

if TYPE_CHECKING:
    from jobprp.advice.what_if.findings import WhatIf
    from jobprp.advice.what_if.variables import Value

Fixed = Annotated[
    list[str] | None,
    flag("--fixed", "CODE,...", "Locations or SKUs that no swap may move. * stands for any text."),
]
_VARY = (
    "capacity, wave-size, blocks, depot-aisle, one-way (alternating, none), pickers, method or "
    "swaps. Default: values around today's."
)


@with_settings
def what_if(
    files: OrderFiles,
    settings: Settings,
    planning: MethodSettings,
    saved: WarehouseChoice,
    vary: Annotated[list[str] | None, flag("--vary", "NAME=V1,V2,...", _VARY)] = None,
    fixed: Fixed = None,
    wage: Annotated[float | None, flag("--wage", "N", "For an hour, to show money.")] = None,
    waves_a_year: Annotated[float | None, flag("--waves-a-year", "N", "With --wage.")] = None,
    json: Annotated[bool, flag("--json", None, "Print a line of JSON for each value.")] = False,
    report: Annotated[Path | None, flag("--report", "OUT.html", "Write a page to print.")] = None,
) -> None:
    """Change one thing at a time, and rank the changes against today."""
    from jobprp.advice.what_if import sentences
    from jobprp.advice.what_if.findings import Pay
    from jobprp.advice.what_if.inquiry import read_values
    from jobprp.output.report import printable_report
    from runner.commands.printing.advice import finding_json, report_text

    if (wage is None) != (waves_a_year is None):
        raise InputError("Money needs both --wage and --waves-a-year.")
    pay = None if wage is None or waves_a_year is None else Pay(wage, waves_a_year)
    values = read_values(map(_name_and_values, vary or []))
    if report:
        check_target(report, files, settings, ("html", "htm"))
    answer = _answer(files, settings, planning, saved, values, fixed)
    shown = sentences.report(answer, pay)
    if json:
        for finding in answer.findings:
            say(json_text.dumps(finding_json(answer, finding, pay)))
    else:
        say(report_text(shown))
    if report:
        write_target(report, printable_report(shown), "the report")


@with_settings
def slot(
    files: OrderFiles,
    settings: Settings,
    planning: MethodSettings,
    saved: WarehouseChoice,
    swaps: Annotated[
        int, flag("--swaps", "N", f"The most to propose. Default: {USUAL_SWAPS}.")
    ] = USUAL_SWAPS,
    fixed: Fixed = None,
    out: Annotated[Path | None, flag("--out", "SWAPS", "Write the list: .csv or .xlsx.")] = None,
    json: Annotated[bool, flag("--json", None, "Print one object of JSON.")] = False,
) -> None:
    """Propose the swaps of products that save most walking."""
    from jobprp.advice.what_if.proposal import slotting_of, swap_counts
    from jobprp.advice.what_if.swap_list import KINDS, swap_table
    from runner.commands.printing.advice import slotting_json, slotting_text

    values = {"swaps": swap_counts(swaps)}
    kind = check_target(out, files, settings, KINDS) if out else ""
    slotting = slotting_of(_answer(files, settings, planning, saved, values, fixed, by_days=True))
    say(json_text.dumps(slotting_json(slotting)) if json else slotting_text(slotting))
    if out:
        write_target(out, swap_table(slotting.swaps, kind), "the swaps")


def _name_and_values(text: str) -> tuple[str, str]:
    name, equals, values = text.partition("=")
    if equals and not values.strip(", "):
        raise InputError(f"--vary takes NAME=V1,V2,..., not {quoted(text)}.")
    return name, values


def _answer(
    files: Sequence[Path],
    settings: Settings,
    planning: MethodSettings,
    saved: WarehouseChoice,
    vary: Mapping[str, Sequence["Value"]],
    fixed: Sequence[str] | None,
    by_days: bool = False,
) -> "WhatIf":
    from jobprp.advice.slotting.history import History
    from jobprp.advice.what_if.inquiry import Inquiry
    from jobprp.advice.what_if.running import answer
    from jobprp.formats.listing import listed_locations

    waves: list[Wave] = []
    listed: list[Listed] = []
    notes: list[str] = []
    site = site_of(settings)
    for file in files:
        orders = open_orders(file, settings)
        reading = place_orders(orders, site, settings)
        if by_days and settings.waves is None:
            with suppress(InputError):  # Without usable dates, the file is one wave.
                dated = open_orders(file, replace(settings, waves=True))
                orders, reading = dated, place_orders(dated, site, settings)
        notes += doubts(reading, saved, settings)
        tell_notes(reading)
        notes += reading.warnings
        waves += reading.waves
        if "swaps" in vary or not vary:
            listed = listed or listed_locations(orders, site)
    kept = [code for given in fixed or [] for code in given.split(",") if code.strip()]
    title = ", ".join(file.name for file in files[:3]) + ", ..." * (len(files) > 3)
    history, notes = History.of(waves, listed), list(dict.fromkeys(notes))
    inquiry = Inquiry(
        history, vary, planning.method, planning.time_limit, planning.seed, kept, title, notes
    )
    return answer(inquiry, planning.threads, _show_progress)


def _show_progress(done: int, total: int) -> None:
    if sys.stderr.isatty():
        ending = "\n" if done == total else ""
        print(f"\r{done:,} of {total:,} plans are made.", end=ending, file=sys.stderr, flush=True)
    elif not done:
        tell(f"Making {counted(total, 'plan')}.")
