"""The hall editor of /warehouse, by mouse and by keyboard."""

from playwright.sync_api import expect

from tests.browser.warehouse.test_layout_step import begin
from tests.browser.warehouse.test_wizard import choose, click, download, upload
from tests.formats.halls import NETWORK, load
from tests.formats.layouts.test_network_tables import PATHS, POINTS

FOUR_AISLES = "Order,Location\n" + "".join(
    f"{n // 2},0{n % 4 + 1}-0{n % 9 + 1}\n" for n in range(36)
)
PIXEL = """([x, y]) => {
    const area = document.querySelector("#warehouse-plan .nsewdrag");
    area.scrollIntoView({ block: "center" });
    const box = area.getBoundingClientRect();
    const { xaxis, yaxis } = area.closest(".js-plotly-plot")._fullLayout;
    return [box.left + xaxis.l2p(x), box.top + yaxis.l2p(y)];
}"""


def click_plan(page, x, y):
    """At a point in metres, which Plotly itself turns into pixels."""
    page.locator("#warehouse-plan .nsewdrag").wait_for()
    page.wait_for_load_state("networkidle")
    page.mouse.click(*page.evaluate(PIXEL, [x, y]))


def tool(page, name):
    page.get_by_role("tab", name=name).click()


def says(page, words):
    expect(page.locator("#hall-status")).to_contain_text(words)


def saved(page):
    return load(download(page, "Save as a file"))


def test_clicks_on_the_plan_turn_and_close_aisles_and_place_the_ends(page, empty_dashboard):
    begin(page, empty_dashboard, FOUR_AISLES)
    click_plan(page, 3, 4)
    expect(page.get_by_role("button", name="Undo")).to_be_disabled()
    click_plan(page, 3, 4)
    says(page, "Aisle 2 is walked front to back only.")
    tool(page, "Start")
    click_plan(page, 9, 11)
    expect(page.get_by_label("Depot at aisle")).to_have_value("4")
    tool(page, "End")
    click_plan(page, 0, 1)
    says(page, "Trips end at the front of aisle 1.")
    page.get_by_label("Aisle spacing").fill("3.0")
    tool(page, "Close")
    click_plan(page, 6, 5)
    expect(page.locator("#warehouse-located")).to_contain_text("lies in a closed part")
    hall = saved(page)
    assert (hall.one_way, hall.closed) == (("both", "up", "both", "both"), ((3, 1),))
    assert (hall.layout.depot, hall.layout.end) == ((900, 1450), (0, -250))
    click(page, "Undo")
    expect(page.locator("#warehouse-located")).to_contain_text("Every line lands")


def test_a_floor_and_its_stairs_without_a_mouse(page, empty_dashboard):
    begin(page, empty_dashboard, FOUR_AISLES)
    page.get_by_text("Edit the hall").press("Enter")
    tool(page, "Floors")
    page.get_by_label("Name of the new floor").fill("<b>Up")
    page.get_by_label("Name of the new floor").press("Enter")
    says(page, "<b>Up is added")
    expect(page.get_by_role("tab", name="Stairs")).to_be_focused()
    choose(page, "Walked", "one way")
    page.get_by_label("Cross-aisle (1 is front)").fill("3")
    page.get_by_label("Cross-aisle (1 is front)").press("Enter")
    says(page, "There is no cross-aisle 3")
    page.get_by_label("Cross-aisle (1 is front)").fill("2")
    page.get_by_role("button", name="Set this end").press("Enter")
    says(page, "Now set the other end")
    choose(page, "Floor or zone", "Ground")
    page.get_by_role("button", name="Set this end").press("Enter")
    expect(page.get_by_role("alert")).to_contain_text("aisles 5 to 8 of area <b>Up")
    expect(page.locator("#warehouse-located")).to_contain_text("Every line lands")
    assert saved(page).layout.links == ((("<b>Up", 0, 1), ("Ground", 0, 1), 15, True),)
    click(page, "Remove the stairs")
    expect(page.get_by_role("alert")).to_have_count(0)
    assert saved(page).layout.apart


def test_proposed_zones_can_be_joined_into_one_hall(page, empty_dashboard):
    begin(page, empty_dashboard, "Order,Zone,Location\n1,A,01-01\n1,A,02-03\n2,B,01-04\n")
    click(page, "Add the stairs or doors")
    expect(page.get_by_role("button", name="Set this end")).to_be_visible()
    click(page, "They are one hall")
    says(page, "It is one hall.")
    assert saved(page).aisles == 2


def test_a_network_comes_from_two_tables(page, empty_dashboard):
    begin(page, empty_dashboard, "Order,Location\n1,A-01\n")
    page.get_by_text("Edit the hall").click()
    tool(page, "Any shape")
    upload(page, "Choose the points", "points.csv", (POINTS + "Total,21,13\n").encode())
    upload(page, "Choose the paths", "paths.csv", (PATHS + "dock;B;;\n").encode())
    expect(page.get_by_role("alert")).to_contain_text("not in points.csv, in 1 row: row 5 ('B')")
    upload(page, "Choose the paths", "paths.csv", PATHS.encode())
    says(page, "Passed over as a total, in 1 row: row 6")
    expect(page.get_by_role("alert")).to_contain_text("from the start to 1 point: '007'")
    tool(page, "End")
    click_plan(page, 8.5, 0.5)
    says(page, "Trips end at packing.")
    assert saved(page) == load(NETWORK)
