import re

import pytest

from jobprp import Layout, solve
from jobprp.formats import Line, Trolley
from jobprp.formats.waves import make_wave
from jobprp.output.pick_lists import pick_lists
from jobprp.warehouse import Pick


def show(page, lines, capacity, name=""):
    wave = make_wave(
        "orders.csv", lines, Layout.regular(8, 2, 30), Trolley(capacity=capacity), name
    )
    page.set_content(
        pick_lists([(wave, solve(wave.instance, "fifo/optimal"))], "html", name).decode()
    )


@pytest.mark.parametrize("paper", ["A4", "Letter"])
@pytest.mark.parametrize("length", [20, 50])
def test_each_batch_prints_on_one_sheet(page, paper, length):
    lines = [
        Line(row, f"{row // 5:06}", f"S{row:05}", 1, f"A-{row:04}", Pick(row % 8, row % 29), 1)
        for row in range(3 * length)
    ]
    show(page, lines, capacity=length)
    assert page.locator("h1").all_inner_texts() == [f"Batch {n} of 3" for n in (1, 2, 3)]
    assert page.locator("section").first.locator("svg circle").count() == length
    assert len(re.findall(rb"/Type\s*/Page\b", page.pdf(format=paper))) == 3


def test_a_long_description_wraps_and_the_codes_do_not(page):
    line = Line(2, "SO-2031-03-04-17", "ART-0001", 1, "GF-01-01", Pick(0, 0), 1)
    show(page, [line._replace(description="A long name of an article " * 9)], capacity=5)
    rows = page.locator("td bdi").evaluate_all("all => all.map(e => e.getClientRects().length)")
    assert [count > 1 for count in rows] == [False, False, True, False]


def test_users_text_stays_text(page):
    text = '</title><b>=1+1</b>&amp;"'
    show(page, [Line(2, text, text, 1, text, Pick(0, 0), 1)], capacity=5, name=text)
    assert page.locator("b").count() == 0
    assert page.title() == f"Pick lists: {text}"
    assert page.locator("td").all_inner_texts() == ["1", text, text, "1", "1", text, ""]
