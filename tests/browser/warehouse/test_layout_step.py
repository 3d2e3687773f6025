"""The layout step of /warehouse with halls that are more than one rectangle."""

from playwright.sync_api import expect

from tests.browser.warehouse.test_wizard import choose, click, download, upload
from tests.formats.halls import LINKED, NETWORK, ONE_WAY, load


def begin(page, dashboard, lines):
    page.goto(dashboard + "/warehouse")
    upload(page, "Choose a file", "day.csv", lines.encode())
    click(page, "Next: the layout")


def test_the_whole_plan_and_the_way_on_fit_a_laptops_window(page, empty_dashboard):
    page.set_viewport_size({"width": 1366, "height": 768})
    page.goto(empty_dashboard + "/warehouse")
    lines = "".join(f"{n // 2},{'ABCDEF'[n % 6]}-{n + 1:02}-1\n" for n in range(40))
    upload(page, "Choose a file", "day.csv", f"Order,Location\n{lines}".encode())
    expect(page.get_by_role("button", name="Next: the layout")).to_be_in_viewport(ratio=1)
    click(page, "Next: the layout")
    plan = page.locator(".floor .js-plotly-plot")
    expect(plan).to_be_in_viewport(ratio=1)
    box = plan.bounding_box()
    assert box["y"] + box["height"] <= page.locator(".step-foot").bounding_box()["y"]


def test_proposed_floors_are_edited_one_at_a_time(page, empty_dashboard):
    racks = [f"F{n % 2 + 1}-{n % 5 + 1:02}-{n % 9 + 1:02}" for n in range(40)]
    lines = "".join(f"{n // 2},{code}\n" for n, code in enumerate([*racks, "RC141B"]))
    begin(page, empty_dashboard, "Order,Location\n" + lines)
    expect(page.get_by_text("Confidence: medium. It explains 40 of the 41")).to_be_visible()
    expect(page.get_by_text("It could not explain 'RC141B'")).to_be_visible()
    expect(page.locator("#warehouse-located")).to_contain_text("looks like a rack")
    page.get_by_label("Aisle spacing").fill("4")
    choose(page, "Floor or zone to describe", "2")
    expect(page.get_by_label("Aisle spacing")).to_have_value("3")
    page.get_by_label("Bays per aisle").fill("12")
    saved = load(download(page, "Save as a file"))
    assert [(area.aisle_pitch, area.bays) for area in saved.areas] == [(4, 9), (3, 12)]


def test_loaded_halls_keep_what_the_form_does_not_show(page, empty_dashboard):
    begin(page, empty_dashboard, "Order,Location\n1,A-01\n1,RETURNS\n")
    upload(page, "Load a layout", "hall.toml", NETWORK.encode())
    expect(page.get_by_text("This hall is a network")).to_be_visible()
    page.get_by_label("Leave out the lines").check()
    expect(page.get_by_text("They are left out")).to_be_visible()
    for text, bays in ((ONE_WAY, "5"), (LINKED, "10")):
        upload(page, "Load a layout", "hall.toml", text.encode())
        expect(page.get_by_label("Bays per aisle")).to_have_value(bays)
        page.get_by_label("Bay width").fill("1.5")
        changed = text.replace(f"bays = {bays}", f"bays = {bays}\nbay_pitch = 1.5")
        assert load(download(page, "Save as a file")).layout == load(changed).layout
