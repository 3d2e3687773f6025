"""/routes in Chromium."""

import json
import re

import pytest
from playwright.sync_api import expect

from jobprp import solve
from jobprp.dashboard.app import create_app
from jobprp.datasets import data_set
from jobprp.datasets.install import install_foodmart
from jobprp.formats import Site, Trolley
from jobprp.store.packing import pack
from jobprp.store.store import Store
from jobprp.store.transfer.precomputed import refresh
from runner.comparer import ProcessComparer

UNSTORED = "/routes?data=synthetic&file=synthetic_d5_ord12&aisles=7&blocks=2&capacity=120"


@pytest.fixture(scope="module")
def store(tmp_path_factory):
    store = Store(tmp_path_factory.mktemp("routes") / "store.duckdb")
    refresh(store)
    return store


@pytest.fixture
def site(serve, store, tmp_path, monkeypatch):
    monkeypatch.setenv("JOBPRP_DATA", str(tmp_path))
    return lambda **how: serve(create_app(store, None, comparer=ProcessComparer(), **how))


def instance_of(data, file, aisles, blocks, capacity):
    site, trolley = Site(aisles=aisles, blocks=blocks), Trolley(capacity=capacity)
    return data_set(data).load(file).place(site, trolley).waves[0].instance


def choose(page, label, option):
    page.get_by_role("combobox", name=label).first.click()
    page.get_by_role("option", name=option).first.click()


def test_it_opens_with_a_drawing_of_one_batch_or_all(page, site):
    page.set_viewport_size({"width": 1366, "height": 768})
    page.goto(site() + "/routes")
    expect(page.locator(".floor .textpoint", has_text=re.compile("^1$"))).to_be_visible()
    expect(page.locator(".floor .js-plotly-plot")).to_be_in_viewport(ratio=1)
    expect(page.get_by_text("Synthetic data")).to_be_visible()
    page.get_by_role("button", name="Previous batch").press("Enter")
    expect(page.get_by_role("figure", name=re.compile(r"of \d+ batch"))).to_be_visible()
    page.set_viewport_size({"width": 768, "height": 1024})
    page.wait_for_function("document.documentElement.scrollWidth <= innerWidth")


def test_a_route_is_played_stop_by_stop(page, site):
    page.goto(site() + "/routes")
    expect(page.locator(".floor .textpoint").first).to_be_visible()
    status = page.locator(".player [role=status]")
    for button, stop in (("Next stop", 1), ("Next stop", 2), ("Previous stop", 1)):
        page.get_by_role("button", name=button).click()
        expect(status).to_contain_text(f"Stop {stop} of")
    picker, picks = page.evaluate(
        "['Picker', 'Picks'].map(name => document.querySelector('.floor .js-plotly-plot')"
        ".data.find(trace => trace.name === name)).map(t => [t.x.at(-1), t.y.at(-1)])"
    )
    assert picker == picks  # The first stop's dot is drawn last.
    page.get_by_role("button", name="Play").click()
    expect(status).not_to_contain_text("Stop 1 of")
    page.get_by_role("button", name="Next batch").click()
    expect(status).to_be_empty()


def test_a_stored_run_draws_read_only_and_nothing_else_is_solved(page, site, store):
    with store.read() as db:
        run, metres = db.execute(
            "SELECT id, distance FROM runs WHERE dataset = 'synthetic' AND batches IS NOT NULL "
            "AND method = 'savings/s-shape/optimal' ORDER BY orders, id LIMIT 1"
        ).fetchone()
    url = site(read_only=True)
    page.goto(f"{url}/routes?run={run}")
    expect(page.locator(".facts dd").first).to_have_text(f"{metres:,.0f} m")
    expect(page.get_by_text("Stored run")).to_be_visible()
    page.goto(url + UNSTORED)
    expect(page.get_by_role("alert")).to_contain_text("read-only")


def test_two_methods_are_solved_side_by_side_and_savings_is_explained(page, site):
    instance = instance_of("synthetic", "synthetic_d5_ord12", 7, 2, 120)
    savings, fifo = (solve(instance, m) for m in ("savings/s-shape/s-shape", "fifo/location-order"))
    page.goto(site() + UNSTORED + "&method=savings/s-shape/s-shape")
    expect(page.locator(".floor")).to_have_count(1)
    choose(page, "Side by side with", "First come, first served with location-order")
    expect(
        page.get_by_text(f"walks {fifo.distance - savings.distance:,.0f} m less")
    ).to_be_visible()
    expect(page.locator(".floor")).to_have_count(2)
    expect(page).to_have_url(re.compile("versus=fifo/location-order"))

    expect(page.locator(".heatmaplayer image")).to_be_visible()
    page.get_by_role("button", name="Next step").click()
    expect(page.get_by_text("Step 2 of")).to_be_visible()
    page.get_by_role("slider", name="Step").press("End")
    expect(page.get_by_text(re.compile(r"Step (\d+) of \1\."))).to_be_visible()
    shown = page.locator(".chips", has_text="Batch").locator("> :last-child").all_inner_texts()
    assert {frozenset(chips.split()) for chips in shown} == {
        frozenset(batch.orders) for batch in savings.batches if len(batch.orders) > 1
    }


def test_a_foodmart_run_draws_once_the_files_are_installed(
    page, site, store, shared, tmp_path, monkeypatch
):
    monkeypatch.setenv("JOBPRP_DATA", str(tmp_path / "installed"))
    install_foodmart(shared / "data/foodmart")
    instance = instance_of("foodmart", "instances_d5_ord5", 9, 1, 320)
    with store.write() as db:
        db.execute(
            "INSERT INTO runs SELECT * REPLACE (999999999 AS id, 'foodmart' AS dataset, "
            "'instances_d5_ord5' AS file, 9 AS aisles, 1 AS blocks, 320 AS capacity, "
            "'single/s-shape' AS method, ? AS instance, ? AS batches) FROM runs LIMIT 1",
            [pack(instance).id, json.dumps([[n] for n in range(5)])],
        )
    monkeypatch.setenv("JOBPRP_DATA", str(tmp_path / "empty"))
    page.goto(site() + "/routes?run=999999999")
    expect(page.get_by_text("These routes draw once the files are installed")).to_be_visible()

    monkeypatch.setenv("JOBPRP_DATA", str(tmp_path / "installed"))
    page.reload()
    metres = solve(instance, "single/s-shape").distance
    expect(page.locator(".facts dd").first).to_have_text(f"{metres:,.0f} m")
    choose(page, "Data", "Synthetic grocery")
    expect(page).to_have_url(re.compile("file=synthetic_d5_ord5&"))
    expect(page.get_by_text("Synthetic data")).to_be_visible()


def test_solving_shows_progress_and_can_be_cancelled(page, site):
    slow = "file=synthetic_ord5000&aisles=30&blocks=5&method=savings/optimal/optimal"
    page.goto(f"{site()}/routes?data=synthetic&{slow}")
    expect(page.get_by_role("progressbar")).to_be_visible()
    page.get_by_role("button", name="Cancel").click()
    expect(page.get_by_role("alert")).to_contain_text("Cancelled")


@pytest.mark.parametrize(
    ("query", "message"),
    [
        ("run=123456789", "There is no run 123456789"),
        ("data=synthetic&file=../orders.csv", "has no file"),
        ("data=synthetic&file=synthetic_ord99999", "up to 5,000 orders"),
        ("data=synthetic&capacity=3", "above the capacity"),
        ("data=synthetic&method=search&limit=9999", "at most 60 s"),
        ("method=<b>", "There is no method '<b>'"),
    ],
)
def test_a_wrong_address_is_explained(page, site, query, message):
    page.goto(f"{site()}/routes?{query}")
    expect(page.get_by_role("alert")).to_contain_text(message)
