"""`--warehouse NAME` gives what the same flags would."""

import gzip
import json
import subprocess
import sys

import pytest

from jobprp.formats import Settings, Source
from jobprp.store.store import Store
from jobprp.store.warehouses import SavedWarehouse, WarehouseFiles, save_warehouse
from jobprp.store.warehouses.days import list_days
from jobprp.store.warehouses.remembered import Remembered
from tests.runner.support import ROOT

EXAMPLES = ROOT / "data/examples"
SAVED = {
    "--layout": EXAMPLES / "layout.toml",
    "--locations": "stock.csv",
    "--capacity": 2,
    "--capacity-by": "orders",
    "--column": "order=Ref",
    "--speed": 0.5,
    "--method": "fifo/s-shape",
}


@pytest.fixture(autouse=True)
def north(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    rows = ["2031-03-03,a,1,x,2", "2031-03-03,b,1,y,1", "2031-03-03,c,2,x,5", "2031-03-04,d,3,y,1"]
    (tmp_path / "day.csv").write_text("\n".join(["Date,Ref,Order,SKU,Other", *rows]))
    (tmp_path / "stock.csv").write_text("SKU,Location\nx,A-02-1\ny,D-15-1\n")
    (tmp_path / "moved.csv").write_text("SKU,Location\nx,B-20-1\ny,A-01-1\n")
    settings = Settings(
        capacity=2, capacity_by="orders", waves=True, columns={"order": "Ref"}, speed=0.5
    )
    kept = Remembered(settings, "fifo/s-shape").as_json()
    saved = SavedWarehouse("North", SAVED["--layout"].read_text(), {}, kept)
    store = Store(tmp_path / "store.duckdb")
    save_warehouse(store, saved, WarehouseFiles(locations=Source.read("stock.csv")))
    return store


def answer(command, *arguments):
    status, out, errors = command(*arguments, "--json")
    assert status == 0, errors
    lines = [json.loads(line) for line in out.splitlines()]
    for part in (*lines, *lines[0].get("waves", ())):
        part.pop("seconds", None)
        part.pop("notes", None)  # They name the file of locations.
    return lines


def flat(flags):
    return [word for pair in flags.items() for word in pair]


@pytest.mark.parametrize(
    "given",
    [
        {},
        {"--capacity": 3},
        {"--capacity-by": "items"},
        {"--method": "search", "--time-limit": 5},
        {"--speed": 1},
        {"--column": "order=Order"},
        {"--locations": "moved.csv"},
    ],
)
def test_flags_override_what_is_saved(command, north, given):
    saved = ["--warehouse", "North", "--store", north.path]
    assert answer(command, "solve", "day.csv", *saved, *flat(given)) == answer(
        command, "solve", "day.csv", "--waves", *flat(SAVED | given)
    )


def test_a_switch_can_be_turned_off_and_columns_are_added_to(command, north):
    given = ["--column", "quantity=Other", "--no-waves"]
    assert answer(
        command, "solve", "day.csv", "--warehouse", "North", "--store", north.path, *given
    ) == answer(command, "solve", "day.csv", *flat(SAVED), *given)


@pytest.mark.parametrize(
    "asked",
    [
        ["what-if", "--vary", "capacity=3"],
        ["slot", "--swaps", 1],
        ["pickers", "--start", "06:00", "--done-by", "06:06"],
    ],
)
def test_the_advice_takes_it_too(command, north, asked):
    saved = ["--warehouse", "North", "--store", north.path]
    assert answer(command, *asked, "day.csv", *saved) == answer(
        command, *asked, "day.csv", "--waves", *flat(SAVED)
    )


def test_a_what_if_says_what_is_doubtful_and_shares_its_own_time(command, north):
    kept = Remembered(Settings(capacity=9, columns={"order": "Ref"}), None, 60, True).as_json()
    save_warehouse(north, SavedWarehouse("South", SAVED["--layout"].read_text(), {}, kept))
    asked = ["what-if", "day.csv", "--vary", "capacity=3", "--locations", "stock.csv"]
    asked += ["--warehouse", "South", "--store", north.path]
    out = command(*asked)[1]
    assert "lengths are a guess" in out.split("\n\n")[0]
    assert "(the column Date) are planned together" in out.split("\n\n")[0]
    assert "up to 0.5 s for a wave" in out
    out = command(*asked, "--waves", "--layout", SAVED["--layout"], "--time-limit", 2)[1]
    assert "a guess" not in out
    assert "planned together" not in out
    assert "up to 2 s for a wave" in out


def test_a_plan_says_what_is_doubtful(command, north):
    kept = Remembered(Settings(capacity=9, columns={"order": "Ref"}), "fifo/optimal", None, True)
    layout = SAVED["--layout"].read_text()
    save_warehouse(north, SavedWarehouse("South", layout, {}, kept.as_json()))
    asked = ["solve", "day.csv", "--locations", "stock.csv", "--warehouse", "South"]
    asked += ["--store", north.path]
    told = command(*asked)[2]
    assert "lengths are a guess" in told
    assert "(the column Date) are planned together" in told
    told = command(*asked, "--waves", "--layout", SAVED["--layout"])[2]
    assert "a guess" not in told
    assert "planned together" not in told


def test_only_plans_that_are_listed_count_as_days(command, north):
    solve = ["solve", "day.csv", "--warehouse", "North", "--store", north.path]
    command(*solve)
    assert list_days(north, "North") == []
    for _ in range(2):
        [plan] = answer(command, *solve, "--pick-lists", "lists.csv")
    days = list_days(north, "North")
    assert [(day.day, day.orders) for day in days] == [("2031-03-03", 3), ("2031-03-04", 1)]
    assert sum(day.distance for day in days) == pytest.approx(plan["distance"])


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        (
            ["--warehouse", "South", "--store", "store.duckdb"],
            "no warehouse 'South'. It has 'North'",
        ),
        (["--warehouse", "North", "--store", "none.duckdb"], "There is no store"),
        (["--store", "store.duckdb"], "only with --warehouse"),
    ],
)
def test_a_warehouse_that_is_not_there_is_an_input_error(command, flags, message):
    status, _, errors = command("solve", "day.csv", *flags)
    assert (status, message in errors) == (2, True), errors


def test_a_column_that_only_the_saved_settings_ask_for_is_explained(command, north, tmp_path):
    (tmp_path / "other.csv").write_text("Date,Order,SKU\n2031-03-03,a,x\n")
    _, _, errors = command("solve", "other.csv", "--warehouse", "North", "--store", north.path)
    assert "North was saved with --column order=Ref --waves (--no-waves" in errors


@pytest.mark.parametrize("columns", [{}, {"wave": "Date"}])
def test_a_file_without_dates_is_one_wave_with_a_note(command, north, tmp_path, columns):
    settings = Settings(
        capacity=2, capacity_by="orders", waves=True, columns={"order": "Ref"} | columns, speed=0.5
    )
    kept = Remembered(settings, "fifo/s-shape").as_json()
    hall = SavedWarehouse("South", SAVED["--layout"].read_text(), {}, kept)
    save_warehouse(north, hall, WarehouseFiles(locations=Source.read("stock.csv")))
    (tmp_path / "undated.csv").write_text("Ref,SKU\na,x\nb,y\n")
    solve = ["solve", "undated.csv", "--warehouse", "South", "--store", north.path]
    assert answer(command, *solve) == answer(command, "solve", "undated.csv", *flat(SAVED))
    assert "each file is planned as one wave" in command(*solve)[2]
    assert command(*solve, "--waves")[0] == 2


def test_one_saved_by_the_release_plans_with_its_trolley(command, tmp_path):
    old = tmp_path / "old.duckdb"
    old.write_bytes(gzip.decompress((ROOT / "tests/release/0.1.0/store.duckdb.gz").read_bytes()))
    solve = ["solve", EXAMPLES / "order-lines.csv", "--method", "fifo/s-shape"]
    assert answer(command, *solve, "--warehouse", "North hall", "--store", old) == answer(
        command, *solve, "--layout", SAVED["--layout"], "--capacity", 30, "--waves"
    )


def test_without_the_flag_no_database_is_loaded():
    program = (
        "import sys; from runner.cli import app; app(sys.argv[1:], standalone_mode=False); "
        "assert 'duckdb' not in sys.modules"
    )
    arguments = map(str, ["solve", "day.csv", *flat(SAVED)])
    subprocess.run([sys.executable, "-c", program, *arguments], check=True, capture_output=True)
