"""`jobprp solve`: order files in, plans out."""

import sys
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Annotated

import typer

from jobprp.formats import Reading, Settings
from jobprp.formats.load import read_file
from jobprp.formats.problems import naming
from jobprp.output.shift_wording import assumptions
from jobprp.planning import solver
from jobprp.planning.current_batches import current_plan
from jobprp.planning.methods import parse_method
from jobprp.planning.shift import after
from runner.commands.doubts import doubts
from runner.commands.options import MethodSettings, OrderFiles, WarehouseChoice, flag, with_settings
from runner.commands.printing.plans import Solved, all_waves, as_json, as_table, caveats
from runner.commands.targets import check_target, write_target
from runner.commands.terminal import say, tell, tell_notes

_INTERRUPTED = 130


@with_settings
def solve(
    files: OrderFiles,
    settings: Settings,
    planning: MethodSettings,
    saved: WarehouseChoice,
    preview: Annotated[bool, flag("--preview", None, "Only show the columns' roles.")] = False,
    propose_layout: Annotated[
        bool, flag("--propose-layout", None, "Only print a layout that fits the locations.")
    ] = False,
    json: Annotated[bool, flag("--json", None, "Print a line of JSON for each file.")] = False,
    pick_lists: Annotated[
        Path | None, flag("--pick-lists", "OUT", "Write pick lists: .csv, .xlsx or .html.")
    ] = None,
) -> None:
    """Batch the orders of each file and route the pickers."""
    if preview or propose_layout:
        from runner.commands.printing.preview import preview_of, proposed_layout

        for file in files:
            say(preview_of(file, settings) if preview else proposed_layout(file, settings))
        return
    parse_method(planning.method)
    if pick_lists is not None:
        check_target(pick_lists, files, settings)
    # All files are read first, so that a bad one is found before the long work.
    readings = [read_file(file, settings) for file in files]
    if sum(any(wave.instance.stock for wave in reading.waves) for reading in readings) > 1:
        tell("Warning: each file is planned with the whole stock. Only a file's waves share it.")

    done: list[Solved] = []
    by_file = []
    for reading in readings:
        batches = sum(len(part.plan.batches) for part in done) if pick_lists else 0
        solved = _solve_file(reading, planning, None if json else batches + 1)
        by_file.append(solved)
        for doubt in doubts(reading, saved, settings):
            tell(f"{reading.name}: {doubt}")
        if json:
            say(as_json(reading, solved))
        done += [_titled(reading.name, part) for part in solved] if len(files) > 1 else solved
        if solved[-1].plan.stopped == "interrupt":
            break
    if len(done) < sum(len(reading.waves) for reading in readings):
        tell("Interrupted: the rest is not planned" + (", nor listed." if pick_lists else "."))
        raise typer.Exit(_INTERRUPTED)
    if pick_lists is not None:
        _write_pick_lists(pick_lists, done, ", ".join(reading.name for reading in readings))
        if saved.warehouse is not None:
            from runner.commands.saved_warehouse import keep_days

            keep_days(saved.warehouse, saved.store, by_file, settings)


def _solve_file(
    reading: Reading, planning: MethodSettings, first_batch: int | None
) -> list[Solved]:
    """Plan the waves, until Ctrl-C. With a number for the first batch, print each as a table."""
    tell_notes(reading)
    solved: list[Solved] = []
    for wave in reading.waves:
        if wave.follows:
            wave = after(wave, *solved[-1][:2])
        title = f"{reading.name}, wave {wave.name}" if wave.name else reading.name
        if sys.stderr.isatty() and parse_method(planning.method).anytime:
            tell(f"Planning {title}. Ctrl-C gives the best plan so far.")
        with naming(title):
            current = current_plan(wave)
            plan = solver.solve(wave.instance, **vars(planning))
        solved.append(Solved(wave, plan, current))
        if first_batch is not None:
            say(as_table(reading.name, solved[-1], first_batch))
            first_batch += len(plan.batches)
        if plan.stopped == "interrupt":
            break
    if first_batch is not None and len(solved) > 1:
        say(all_waves(reading.name, solved))
    if first_batch is not None:
        say(assumptions(solved[0].wave.instance.labour))
    for note in caveats(solved):
        tell(f"{reading.name}: {note}")
    return solved


def _titled(file: str, solved: Solved) -> Solved:
    """With several files on the same lists, each wave bears its file's name."""
    return solved._replace(wave=replace(solved.wave, name=f"{file} {solved.wave.name}".strip()))


def _write_pick_lists(target: Path, solved: Sequence[Solved], title: str) -> None:
    from jobprp.output.pick_lists import kind_of, pick_lists

    data = pick_lists([(part.wave, part.plan) for part in solved], kind_of(target), title)
    write_target(target, data, "the pick lists")
