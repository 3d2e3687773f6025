"""The shipped results are complete, small, and what today's code computes."""

import duckdb
import pytest

from jobprp import solve
from jobprp.advice.picking_now import PICKING_NOW
from jobprp.datasets import data_set
from jobprp.datasets.install import install_foodmart
from jobprp.formats import Site, Trolley
from jobprp.store.packing import pack
from jobprp.store.queries.analysis import analyse
from jobprp.store.queries.filters import CURRENT, RunFilter
from jobprp.store.runs import load_run
from jobprp.store.store import Store
from jobprp.store.transfer.precomputed import FOLDER, refresh
from runner.precompute import SHIPPED, precompute
from runner.sweeps.grid import SweepGrid
from runner.sweeps.spec import load_preset, make_spec
from tests.runner.support import PLAIN, query

STALE = "Make the results again: python -m runner.precompute"


@pytest.fixture(scope="module")
def store(tmp_path_factory):
    store = Store(tmp_path_factory.mktemp("precomputed") / "s.duckdb")
    refresh(store)
    return store


@pytest.fixture(params=SHIPPED)
def spec(request, tmp_path, monkeypatch):
    spec = load_preset(request.param)
    if spec.dataset == "foodmart":
        monkeypatch.setenv("JOBPRP_DATA", str(tmp_path))
        install_foodmart(request.getfixturevalue("shared") / "data/foodmart")
    return spec


def test_they_are_small_and_hold_no_foodmart_order():
    assert sorted(path.stem for path in FOLDER.iterdir()) == sorted(SHIPPED), STALE
    assert sum(path.stat().st_size for path in FOLDER.iterdir()) < 5_000_000
    with duckdb.connect() as db:
        kinds = db.execute(
            "SELECT dataset, count(contents) > 0 FROM read_parquet(?) GROUP BY ALL ORDER BY ALL",
            [str(FOLDER / "*.parquet")],
        ).fetchall()
    assert {"foodmart", "synthetic"} <= dict(kinds).keys()
    assert kinds == [(name, data_set(name).synthetic) for name, _ in kinds]


def test_together_they_give_one_series_for_each_method_and_each_way_of_picking(store):
    analysis = analyse(store, RunFilter())
    assert analysis.same_waves
    assert analysis.series["method"].is_unique
    assert {way.method for way in PICKING_NOW.values()} <= set(analysis.series["method"])


IN_PRESET = "id IN (SELECT run FROM sweep_runs JOIN sweeps ON sweep = id WHERE name = ?)"


def test_they_hold_the_presets_whole_grid(store, spec):
    counts = query(
        store,
        f"SELECT method, count(distance) FROM runs WHERE {IN_PRESET} AND {CURRENT} "
        "AND machine LIKE '% cores, % (reference machine)' GROUP BY ALL",
        spec.name,
    )
    assert dict(counts) == dict.fromkeys(spec.methods, SweepGrid(spec, store).shapes.total()), STALE


def test_a_sample_of_every_method_comes_out_the_same_today(store, spec):
    """A search is only redrawn: its floating-point steps may differ between processors."""
    sample = query(
        store,
        f"SELECT id FROM runs WHERE {IN_PRESET} QUALIFY row_number() OVER "
        "(PARTITION BY method, blocks ORDER BY md5(instance || method)) <= 2",
        spec.name,
    )
    [(methods,)] = query(
        store, f"SELECT count(DISTINCT method) FROM runs WHERE {IN_PRESET}", spec.name
    )
    assert len(sample) == 2 * methods * len(spec.blocks) > 0, STALE
    with store.read():
        runs = [load_run(store, id) for (id,) in sample]
    for run in runs:
        orders = data_set(run.dataset).load(run.file)
        site, trolley = Site(None, run.aisles, run.blocks), Trolley(capacity=run.capacity)
        instance = orders.place(site, trolley).waves[0].instance
        assert pack(instance).id == run.instance_id, STALE
        assert run.plan(instance).distance == run.distance, STALE
        if not run.method.startswith("search"):
            assert solve(instance, run.method).distance == run.distance, STALE


def test_making_them_again_goes_on_from_what_is_stored(tmp_path, capsys):
    orders = ["synthetic_d5_ord5", "webshop_w1_ord60"]
    spec, shipped = make_spec(PLAIN | {"orders": orders, "blocks": 1}), tmp_path / "a.parquet"
    for _ in range(2):
        precompute(spec, shipped, tmp_path / "work")
    assert "4 stored before" in capsys.readouterr().err
    store = Store(tmp_path / "new.duckdb")
    refresh(store, tmp_path)
    rows = query(store, "SELECT DISTINCT dataset, capacity, machine FROM runs ORDER BY ALL")
    assert [row[:2] for row in rows] == [("synthetic", 320), ("webshop", 48)]
    assert rows[0][2].count("reference machine") == 1
