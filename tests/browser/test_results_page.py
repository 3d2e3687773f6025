import csv
import re

import pytest
from playwright.sync_api import expect

from tests.made_up_runs import METHOD_1, METHOD_3, add_runs


@pytest.fixture
def results(page, store, empty_dashboard):
    add_runs(store, METHOD_3, [1000, 90, 300], aisles=[8, 8, 20], file=["<i>a</i>", "b", "c"])
    add_runs(store, METHOD_1, [None], reason="Out of memory")
    page.goto(f"{empty_dashboard}/results")
    expect(page.locator("#results-count")).to_have_text("4 runs")
    return page


def column(page, name):
    return page.locator(f".ag-row [col-id={name}]")


def test_one_filter_drives_the_charts_the_list_the_download_and_the_address(results):
    expect(results.locator(".js-plotly-plot")).to_have_count(4)
    expect(results.locator(".ag-row", has_text="Failed")).to_have_count(1)

    results.locator(".filter-aisles").click()
    results.get_by_role("option", name="8", exact=True).click()
    results.keyboard.press("Escape")

    expect(results.locator("#results-count")).to_have_text("2 runs")
    expect(results.locator("#results-boxes")).not_to_contain_text("20 aisles")
    expect(results.locator(".js-plotly-plot")).to_have_count(2)  # Nothing varies any more.
    expect(column(results, "file")).to_have_text(["b", "<i>a</i>"])
    with results.expect_download() as download:
        results.get_by_role("link", name="Download CSV").click()
    rows = csv.DictReader(download.value.path().read_text().splitlines())
    assert [row["distance"] for row in rows] == ["1000.0", "90.0"]
    results.reload()
    expect(results.locator("#results-count")).to_have_text("2 runs")


def test_the_list_sorts_by_value(results):
    results.get_by_role("columnheader", name="Walking").click()
    for row, text in enumerate(["90 m", "300 m", "1,000 m", "Out of memory"]):
        expect(results.locator(f"[row-index='{row}'] [col-id=distance]")).to_have_text(text)


def test_new_runs_appear_without_a_reload(results, store):
    add_runs(store, "search", [80], sweep="later")
    expect(results.locator("#results-count")).to_have_text("5 runs")
    expect(column(results, "method")).to_have_count(5)


def test_a_run_opens_its_route_from_the_list_and_from_the_chart(page, dashboard):
    page.goto(f"{dashboard}/results?method=fifo/optimal&aisles=8&blocks=1&max_orders=10")
    column(page, "file").filter(has_text="synthetic").first.press("Enter")
    expect(page).to_have_url(re.compile(r"/routes\?.*run=\d+"))
    expect(page.locator("h1")).to_have_text("Routes")

    page.go_back()
    page.locator("#results-scatter .point").first.click(force=True)
    expect(page).to_have_url(re.compile(r"/routes\?.*run=\d+"))


def test_it_opens_with_a_sample_of_six_methods_and_the_rest_are_a_click_away(page, dashboard):
    page.goto(f"{dashboard}/results")
    expect(page.get_by_text(re.compile(r"a sample of 1,500 of the [\d,]+"))).to_be_visible()
    expect(page.get_by_text("Synthetic data")).to_be_visible()

    boxes = "document.querySelector('#results-boxes .js-plotly-plot').data"
    names = f"[...new Set({boxes}.map(trace => trace.name))]"
    expect(page.locator("#results-boxes .box").first).to_be_attached()
    assert len(page.evaluate(names)) == 6
    expect(page.locator(".js-plotly-plot").first.locator(".box").first).to_be_in_viewport()
    expect(page.locator("#results-finding")).to_contain_text("walks least")
    page.get_by_text("Wave size", exact=True).click()
    page.get_by_text("Walking above the best plan", exact=True).click()
    page.get_by_text("All methods", exact=True).click()
    expect(page.locator("#results-boxes")).to_contain_text("200 orders")
    expect(page).to_have_url(re.compile("measure=above&group=orders&show=all"))
    page.wait_for_function(f"{names}.length > 12")


def test_it_opens_on_the_users_own_orders_and_a_sweep_brings_its_own(page, store, empty_dashboard):
    add_runs(store, METHOD_3, [100, 200], sweep="samples")
    add_runs(store, METHOD_1, [300], sweep="mine", dataset="own")
    page.goto(f"{empty_dashboard}/results")
    expect(page.locator("#results-count")).to_have_text("1 run")

    page.locator("#results-sweep").click()
    page.get_by_role("option", name="samples").click()

    expect(page.locator("#results-count")).to_have_text("2 runs")
    expect(page.locator("#results-source")).to_have_value("All data")
    expect(column(page, "method")).to_have_count(2)
