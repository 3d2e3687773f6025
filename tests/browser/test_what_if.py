"""A what-if as a manager makes it: from the orders on My warehouse to the page to print."""

import csv
import io

from playwright.sync_api import expect

from jobprp.dashboard.app import create_app
from jobprp.formats import Settings, Source
from jobprp.output.wording import method_title
from jobprp.resources import DATA
from jobprp.store.store import Store
from jobprp.store.sweeps import list_sweeps
from jobprp.store.warehouses import SavedWarehouse, WarehouseFiles, save_warehouse
from jobprp.store.warehouses.remembered import Remembered
from tests.runner.support import faults, waiting


def overflow(page):
    return page.evaluate("document.documentElement.scrollWidth - innerWidth")


def test_a_what_if_on_the_orders_just_loaded(page, empty_dashboard, store, launcher, serve):
    page.goto(f"{empty_dashboard}/what-if")
    page.get_by_role("link", name="Go to My warehouse").click()
    page.get_by_role("button", name="Try an example").click()
    expect(page.get_by_role("button", name="Start afresh")).to_be_visible()
    page.get_by_role("link", name="What if", exact=True).click()
    expect(page.locator("#what-if-source")).to_have_value("order-lines.csv, as on My warehouse")

    page.get_by_text("Choose the values").click()
    page.get_by_label("Trolley size").fill("big")
    page.get_by_role("button", name="Try the changes").click()
    expect(page.get_by_role("alert")).to_contain_text("numbers above 0")
    page.get_by_label("Trolley size").fill("2, 60")
    page.get_by_label("Swaps of products").fill("3")
    for label in ("Orders in a wave", "Where the depot is"):
        page.get_by_label(label).fill("")
    page.get_by_label("Locations that must not move").fill("A-*")
    page.get_by_role("button", name="Try the changes").click()

    headline = page.locator("#what-if-headline")
    expect(headline).to_contain_text("Best change: a trolley that holds 60")
    rows = page.locator("#what-if-ranking tbody tr")
    expect(rows.first).to_contain_text("As it is today")
    expect(rows.last).to_contain_text("above the capacity of 2")
    expect(page.locator(".what-if-charts h3").first).to_have_text("Trolley size")
    [sweep] = list_sweeps(store)
    assert (sweep.label, sweep.done) == ("Complete", sweep.total)

    with page.expect_download() as download:
        page.get_by_role("link", name="Download CSV").click()
    swaps = list(csv.DictReader(io.StringIO(download.value.path().read_text("utf-8-sig"))))
    assert 1 <= len(swaps) <= 3
    assert not [row for row in swaps if "A" in (row["from"][0], row["to"][0])]
    expect(page.locator(".floor .annotation-arrow-g")).to_have_count(len(swaps))

    page.get_by_label("Wage for an hour").fill("20")
    page.get_by_label("Waves a year").fill("250")
    expect(headline).to_contain_text("a year")
    with page.expect_popup() as opened:
        page.get_by_role("link", name="Open a page to print").click()
    expect(opened.value.locator("body")).to_contain_text("250 waves a year like these, at 20")
    assert opened.value.pdf().count(b"/Type /Page\n") == 1

    page.set_viewport_size({"width": 390, "height": 800})
    page.reload()
    expect(headline).to_contain_text("a year")
    assert overflow(page) <= 0

    page.goto(f"{empty_dashboard}/sweeps")
    page.get_by_role("link", name="See the results").click()
    expect(headline).to_contain_text("a trolley that holds 60")

    viewer = serve(create_app(Store(store.path, read_only=True), launcher))
    page.goto(f"{viewer}/what-if")
    expect(page.get_by_role("note")).to_contain_text("read-only")
    page.get_by_role("link", name=sweep.name).click()
    expect(headline).to_contain_text("a trolley that holds 60")


def test_one_on_a_saved_warehouse_can_be_stopped_and_go_on(
    page, empty_dashboard, store, tmp_path, monkeypatch
):
    for name, value in faults("gate", tmp_path).items():
        monkeypatch.setenv(name, value)
    layout = (DATA / "examples/layout.toml").read_text()
    kept = Remembered(Settings(capacity=3), "fifo/s-shape", guessed_lengths=True).as_json()
    rows = "Order,Location\n" + "".join(f"o{n},B-0{n}-1\n" for n in range(1, 8))
    files = WarehouseFiles(orders=Source("day.csv", rows.encode()))
    save_warehouse(store, SavedWarehouse("North", layout, {}, kept), files)

    page.goto(f"{empty_dashboard}/what-if?warehouse=North")
    expect(page.locator("#what-if-source")).to_have_value("North")
    expect(page.locator("#what-if-form")).to_contain_text("7 orders in 1 wave")
    page.get_by_text("Choose the values").click()
    for label in ("Orders in a wave", "Where the depot is", "Swaps of products"):
        page.get_by_label(label).fill("")
    expect(page.locator("#what-if-method")).to_have_value(method_title("fifo/s-shape"))
    page.locator("#what-if-method").fill(method_title("interval/optimal"))
    page.get_by_role("option", name=method_title("interval/optimal")).click()
    page.get_by_role("button", name="Try the changes").click()
    waiting(tmp_path)
    page.get_by_role("button", name="Stop").click()
    expect(page.get_by_text("stopped before its end")).to_be_visible()

    (tmp_path / "open").touch()
    page.get_by_role("button", name="Go on").click()
    expect(page.get_by_text("stopped before its end")).to_have_count(0)
    expect(page.locator("#what-if-ranking")).to_contain_text("As it is today")
    expect(page.get_by_text("lengths are a guess")).to_be_in_viewport()
    [sweep] = list_sweeps(store)
    assert (sweep.state, sweep.done) == ("complete", sweep.total)

    page.goto(f"{empty_dashboard}/results?sweep={sweep.id}")
    page.get_by_role("link", name="See what each change saves").click()
    expect(page.locator("#what-if-headline")).to_be_visible()
