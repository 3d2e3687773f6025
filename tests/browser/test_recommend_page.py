import re

import pytest
from playwright.sync_api import expect

from jobprp.dashboard.app import create_app
from tests.made_up_runs import METHOD_1, METHOD_3, add_runs


@pytest.fixture
def headline(page, store):
    add_runs(store, METHOD_3, [200, 250, 300], seconds=3)
    add_runs(store, METHOD_1, [300, 350, 400], seconds=0.5)
    add_runs(store, METHOD_1, [330, 385, 440], seconds=0.5, blocks=3)
    return page.locator("#recommend-headline")


def test_the_first_start_answers_from_the_shipped_results(page, dashboard):
    page.goto(dashboard)
    answer = page.locator("#recommend-answer")
    expect(answer).to_contain_text(re.compile(r"Walking, against today\d+% less"))
    expect(answer.get_by_text("Synthetic data")).to_be_visible()
    expect(page.locator("#recommend-table a")).to_have_count(16)
    expect(page.locator("#recommend-table .choice")).to_have_count(3 * 16)
    expect(page.get_by_label("Only the study's methods")).to_be_hidden()
    expect(page).to_have_title("Recommend · jobprp")


def test_the_filters_change_the_answer_and_live_in_the_address(page, headline, empty_dashboard):
    page.goto(empty_dashboard)
    expect(headline).to_have_text("Savings with shortest routes Method 3")

    page.get_by_text("Labour figures").click()
    page.get_by_label("Walking speed").fill("0.5")
    expect(page.locator(".stat").first).to_contain_text("250 m or 8.3 min a wave")
    page.locator("#recommend-picking_now").click()
    page.get_by_role("option", name="Orders grouped, snaking").click()
    expect(page.locator(".stat").first).to_contain_text("100 m or 3.3 min a wave")
    page.get_by_label("Only routes that are simple").check()
    expect(headline).to_have_text("Savings with S-shape routes Method 1")
    page.get_by_label("Time limit").fill("0.1")
    expect(headline).to_have_text("No method plans within 0.1 s")

    page.reload()
    expect(headline).to_have_text("No method plans within 0.1 s")
    expect(page.get_by_label("Only routes that are simple")).to_be_checked()


def test_a_cell_opens_its_evidence_by_keyboard(page, headline, empty_dashboard):
    page.goto(empty_dashboard)
    page.get_by_title("The evidence for 10 aisles, 3 blocks").press("Enter")

    evidence = page.locator("#recommend-evidence")
    expect(evidence).to_contain_text("The evidence for 10 aisles of 32 m, 3 blocks")
    expect(evidence).to_contain_text("385 m")
    expect(evidence).to_be_in_viewport()
    expect(page.locator("#recommend-blocks-description")).to_have_text("4 cross-aisles")
    expect(page.locator(".changes")).to_contain_text("Pickers walk 9.1% less")


def test_bad_input_is_explained_and_can_be_mended(page, headline, empty_dashboard):
    page.goto(f"{empty_dashboard}/?aisles=<b>ten</b>&blocks=2")
    expect(page.get_by_role("alert")).to_contain_text("not '<b>ten</b>'")
    page.get_by_role("link", name="Open this page afresh").click()

    page.get_by_label("Aisles", exact=True).fill("")
    expect(page.get_by_role("alert")).to_contain_text("Enter the number of aisles")
    page.get_by_label("Aisles", exact=True).fill("10")
    expect(headline).to_contain_text("Method 3")


def test_a_read_only_dashboard_answers_but_offers_no_work(page, headline, store, launcher, serve):
    address = serve(create_app(store, launcher, read_only=True))
    page.goto(f"{address}/?aisles=12&blocks=2")
    expect(page.get_by_role("note")).to_contain_text("This dashboard is read-only")
    expect(headline).to_contain_text("Method 3")
    expect(page.get_by_role("button", name="Run this layout")).to_have_count(0)

    page.get_by_role("link", name="Sweeps").click()
    expect(page.get_by_role("heading", name="made up")).to_be_visible()
    expect(page.get_by_role("button")).to_have_count(0)


def test_a_layout_whose_runs_would_all_fail_is_not_offered(page, headline, empty_dashboard):
    page.goto(f"{empty_dashboard}/?aisles=14&blocks=3&orders=120&capacity=20&data=synthetic")
    run = page.get_by_role("button", name="Run this layout")
    expect(page.get_by_role("note")).to_contain_text("above the capacity of 20")
    expect(run).to_have_count(0)

    page.locator("#recommend-source").click()
    page.get_by_role("option", name="web-shop").click()
    expect(page.get_by_label("Capacity")).to_have_value("48")
    expect(run).to_be_enabled()


def test_each_capacity_with_runs_is_a_click_away(page, headline, store, empty_dashboard):
    add_runs(store, "search", [100], capacity=640)
    page.goto(f"{empty_dashboard}/?aisles=10&blocks=2")
    expect(headline).to_contain_text("Method 3")
    page.locator("#recommend-capacities").get_by_role("link", name="640").click()
    expect(headline).to_have_text("Search with shortest routes")
