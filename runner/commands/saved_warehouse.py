"""`--warehouse NAME`: a saved warehouse's layout and settings, beneath the flags that are given.

Only this flag imports it, so that no other use of `jobprp solve` loads the store.
"""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from jobprp.errors import InputError
from jobprp.formats import Settings
from jobprp.formats.columns.roles import find_header
from jobprp.formats.load import open_orders
from jobprp.formats.order_lines import OrderTable
from jobprp.formats.problems import ChoiceError, listed, quoted
from jobprp.formats.settings import described
from jobprp.planning.methods import FIRST_COME
from jobprp.planning.solver import solve
from jobprp.store.store import Store
from jobprp.store.warehouses import list_warehouses, load_files, load_warehouse
from jobprp.store.warehouses.days import PlannedWave, record_days
from jobprp.store.warehouses.remembered import layout_file, remembered
from runner.commands.printing.plans import Solved
from runner.commands.terminal import tell

_SAVED = "the saved "
_DISPLACED_BY = {
    "layout": ("aisles", "blocks"),
    "basket": ("capacity_by",),
    "capacity_by": ("basket",),
}
"""Saved values that would contradict another flag."""


@contextmanager
def with_saved(given: Mapping[str, Any], orders: Sequence[Path]) -> Iterator[dict[str, Any]]:
    """The settings by their keywords: those given, over those saved. Its files last as long."""
    name, store = given["warehouse"], Store(given.get("store"), read_only=True)
    if name not in (names := list_warehouses(store)):
        way = f"It has {listed(names)}." if names else "Save one on the page My warehouse."
        raise InputError(f"The store {store.path} has no warehouse {quoted(name)}. {way}")
    saved = load_warehouse(store, name)
    kept = remembered(saved)
    if kept.doubt and not {"capacity_by", "basket"} & given.keys():
        tell(f"{kept.doubt} (--capacity-by says otherwise.)")
    values = kept.values()
    files = {"layout": layout_file(saved), "locations": load_files(store, name).locations}
    with TemporaryDirectory(prefix="jobprp-") as folder:
        for setting, file in files.items():
            if file is not None:
                values[setting] = Path(folder, _SAVED + setting)
                values[setting].write_bytes(file.data)
        for setting, rivals in _DISPLACED_BY.items():
            if not given.keys().isdisjoint(rivals):
                values.pop(setting, None)
        for setting, value in given.items():
            is_mapping = isinstance(value, Mapping)
            values[setting] = {**values.get(setting, {}), **value} if is_mapping else value
        if values.get("waves") and "waves" not in given and "wave" not in given.get("columns", {}):
            values = _fitting_the_dates(name, values, orders)
        try:
            yield values
        except ChoiceError as error:
            if error.setting != "columns" or not (asked := _columns_asked(kept.settings)):
                raise
            raise ChoiceError(f"{error} {name} was saved with {asked}.", "columns") from None


def has_guessed_lengths(name: str, path: Path | None, settings: Settings) -> bool:
    """Whether the saved layout is in force, with lengths that nobody has confirmed."""
    kept = remembered(load_warehouse(Store(path, read_only=True), name))
    return kept.guessed_lengths and Path(settings.layout or "").name == f"{_SAVED}layout"


def _fitting_the_dates(name: str, values: dict[str, Any], orders: Sequence[Path]) -> dict[str, Any]:
    """Without the saved waves, if no file has a column for them."""
    columns = dict(values.get("columns", {}))
    header = columns.pop("wave", None)
    own = {setting: values[setting] for setting in described(Settings) if setting in values}
    settings = replace(Settings(**own), columns=columns)
    if not all(_is_undated(file, settings, header) for file in orders):
        return values
    tell(
        f"{name} was saved with its days or waves apart. These orders have no column for that, "
        "so each file is planned as one wave."
    )
    return values | {"waves": False, "columns": columns}


def _is_undated(file: Path, settings: Settings, header: str | None) -> bool:
    try:
        # A pipe can be read only once.
        orders = open_orders(file, settings) if file.is_file() else None
        if not isinstance(orders, OrderTable) or (
            header and find_header(orders.table.header, header)
        ):
            return False
        return "wave" not in {*orders.guess.columns, *orders.guess.ambiguous}
    except InputError:
        return False  # The command itself will say what is wrong.


def _columns_asked(saved: Settings) -> str:
    """The saved flags that need a column, which the file at hand may not have."""
    flags = [f"--column {role}={header}" for role, header in saved.columns.items() if header]
    return " ".join(flags + ["--waves (--no-waves turns that off)"] * bool(saved.waves))


def keep_days(
    name: str, path: Path | None, files: Sequence[Sequence[Solved]], settings: Settings
) -> None:
    """Keep what each file's plans save. The plans stand even where that fails."""
    try:
        store = Store(path, create=False)
        for solved in files:
            planned = [
                PlannedWave(wave, plan, current or solve(wave.instance, FIRST_COME))
                for wave, plan, current in solved
            ]
            record_days(store, name, planned, settings.dates)
    except InputError as error:
        tell(f"The saving was not kept. {error}")
    else:
        tell(f"Kept the saving under {name}.")
