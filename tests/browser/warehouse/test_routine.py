"""The daily routine in Chromium: choose my warehouse, drop today's file, print."""

import gzip
import re

import pytest
from playwright.sync_api import expect

from jobprp.dashboard.app import create_app
from jobprp.store.store import Store
from jobprp.store.sweeps import list_sweeps
from jobprp.store.warehouses import load_files
from jobprp.store.warehouses.days import list_days
from runner.comparer import ProcessComparer
from tests.browser.warehouse.test_wizard import choose, click, compare, csv_rows, download, upload
from tests.runner.support import ROOT

METHOD = "Savings with S-shape routes (Method 1)"
STOCK = b"SKU,Location,Stock\nx,A-02-1,90\ny,D-15-1,90\nz,B-09-2,90\n"


def day(*dates):
    """Six orders a date. Ref is their number, although Order looks more like it."""
    rows = [f"{d},{d}/{n},{n % 2},{'xyz'[n % 3]},2" for d in dates for n in range(6)]
    return "\n".join(["Date,Ref,Order,SKU,Quantity", *rows]).encode()


def fits(page):
    page.wait_for_function("document.documentElement.scrollWidth <= innerWidth")


@pytest.fixture
def url(page, empty_dashboard):
    page.set_viewport_size({"width": 1366, "height": 768})
    page.goto(empty_dashboard + "/warehouse")
    return empty_dashboard + "/warehouse"


def test_saved_once_a_warehouse_plans_each_day_from_one_drop(page, url, store, serve):
    upload(page, "Choose a file", "monday.csv", day("2031-03-03"))
    upload(page, "Add a location file", "stock.csv", STOCK)
    expect(page.get_by_text("Read 6 lines of 2 orders")).to_be_visible()
    choose(page, "Order", "Ref")
    expect(page.get_by_text("Read 6 lines of 6 orders")).to_be_visible()
    click(page, "Next: the layout")
    click(page, "Next: the trolley")
    page.get_by_label("Capacity of a trolley").fill("4")
    compare(page, METHOD)
    expect(page.get_by_text("lengths are a guess")).to_be_in_viewport()
    page.get_by_label("Walking speed").fill("0.8")
    expect(page.get_by_text("0.8 m/s").first).to_be_visible()
    page.get_by_label("Name", exact=True).fill("North")
    click(page, "Save")
    expect(page.get_by_text("Saved as North")).to_be_visible()
    assert [file.data for file in load_files(store, "North")] == [day("2031-03-03"), STOCK]
    assert [(s.name, s.label, s.done) for s in list_sweeps(store)] == [
        ("North: comparison", "Complete", 2)
    ]

    tab = page.context.new_page()
    tab.set_viewport_size(page.viewport_size)
    tab.goto(url)
    click(tab, "Open")
    for fact in ("4 items", METHOD, "0.8 m/s", "stock.csv"):
        expect(tab.locator(".home")).to_contain_text(fact)
    upload(tab, "Choose a file", "tuesday.csv", day("2031-03-04"))
    expect(tab.get_by_role("link", name="Open to print")).to_be_in_viewport(ratio=1)
    expect(tab.locator(".floor .js-plotly-plot")).to_be_in_viewport(ratio=1)
    expect(tab.get_by_text("lengths are a guess")).to_be_in_viewport()
    with tab.expect_popup() as opened:
        tab.get_by_role("link", name="Open to print").click()
    expect(opened.value.locator("section")).to_have_count(3)

    tab.go_back()
    upload(tab, "Use a newer stock file", "moved.csv", STOCK.replace(b"D-15", b"A-03"))
    expect(tab.locator(".home")).to_contain_text("moved.csv")
    upload(tab, "Choose a file", "again.csv", day("2031-03-04"))
    assert "A-03-1" in {row["location"] for row in csv_rows(download(tab, "Download CSV"))}
    days = [(kept.day, kept.orders) for kept in list_days(store, "North")]
    assert days == [("2031-03-03", 6), ("2031-03-04", 6)]

    tab.go_back()
    upload(tab, "Use a newer stock file", "far.csv", STOCK.replace(b"D-15", b"D-99"))
    upload(tab, "Choose a file", "again.csv", day("2031-03-04"))
    expect(tab.locator("#warehouse-located")).to_contain_text("outside the layout")

    tab.go_back()
    upload(tab, "Choose a file", "other.csv", b"Order,SKU\n1,x\n")
    expect(tab.get_by_text("differs from the saved one")).to_be_visible()
    expect(tab.get_by_text("Read 1 line of 1 order")).to_be_visible()

    page.goto(serve(create_app(store, None, read_only=True)) + "/warehouse?warehouse=North")
    expect(page.locator(".days .barlayer .point")).to_have_count(2)
    expect(page.locator("input[type=file]")).to_have_count(0)


def test_days_are_planned_apart_unless_asked_and_then_the_headline_says_so(page, url):
    lines = day("2031-03-03", "2031-03-04").replace(b"SKU", b"Location")
    upload(page, "Choose a file", "week.csv", re.sub(rb",([xyz]),", rb",A-02-1,", lines))
    click(page, "Next: the layout")
    page.get_by_label("Aisle spacing").fill("4.2")
    page.get_by_label("Bay width").fill("1.3")
    click(page, "Next: the trolley")
    expect(page.get_by_label("each date or wave on its own")).to_be_checked()
    page.get_by_label("each date or wave on its own").uncheck()
    page.get_by_label("Capacity of a trolley").fill("20")
    compare(page, METHOD)
    expect(page.locator(".answer-top").get_by_text("are planned together")).to_be_in_viewport()
    expect(page.get_by_text("lengths are a guess")).to_have_count(0)


def test_back_and_reload_follow_the_steps_on_a_phone(page, url):
    page.set_viewport_size({"width": 390, "height": 800})
    page.reload()
    current = page.locator(".steps [aria-current]")
    click(page, "Try an example")
    for onward, step in (("Next: the layout", "layout"), ("Next: the trolley", "trolley")):
        click(page, onward)
        expect(page).to_have_url(f"{url}?step={step}")
        fits(page)
    page.go_back()
    expect(current).to_contain_text("Layout")
    page.reload()
    expect(current).to_contain_text("Layout")
    page.go_back()
    expect(page.get_by_role("heading", name="order-lines.csv")).to_be_visible()
    fits(page)
    page.go_forward()
    expect(current).to_contain_text("Layout")
    page.go_forward()
    compare(page, METHOD)
    expect(page.locator(".floor .scatterlayer")).to_be_visible()
    fits(page)


def test_starting_afresh_during_a_comparison_loses_nothing(page, url):
    click(page, "Try an example")
    click(page, "Next: the layout")
    click(page, "Next: the trolley")
    held = []

    def hold_the_next_tick(route):
        if '"warehouse-progress"' in route.request.post_data and not held:
            held.append(route)
            page.evaluate("window.ticked = true")
        else:
            route.fallback()

    page.route("**/_dash-update-component*", hold_the_next_tick)
    compare(page, "Search with shortest routes", seconds=60)
    page.wait_for_function("window.ticked")
    click(page, "Start afresh")
    expect(page.get_by_text("Drop in an export")).to_be_visible()
    with page.expect_response(lambda response: response.request == held[0].request) as answered:
        held[0].fallback()
    assert answered.value.status == 204 or "no longer" not in answered.value.text()
    page.reload()
    expect(page.get_by_text("Drop in an export")).to_be_visible()
    expect(page.get_by_text("no longer on the server")).to_have_count(0)


def test_a_warehouse_of_the_release_asks_only_what_it_did_not_keep(page, serve, tmp_path):
    old = tmp_path / "old.duckdb"
    old.write_bytes(gzip.decompress((ROOT / "tests/release/0.1.0/store.duckdb.gz").read_bytes()))
    page.goto(serve(create_app(Store(old), None, comparer=ProcessComparer())) + "/warehouse")
    click(page, "Open")
    expect(page.locator(".home")).to_contain_text("30 items")
    upload(page, "Choose a file", "day.csv", (ROOT / "data/examples/order-lines.csv").read_bytes())
    expect(page.get_by_text("saved by an earlier release")).to_be_visible()
    expect(page.get_by_label("Capacity of a trolley")).to_have_value("30")
    compare(page, METHOD)
    expect(page.get_by_role("link", name="Open to print")).to_be_visible()
