import pytest

from jobprp import InputError
from jobprp.warehouse.codes import Codes


@pytest.mark.parametrize(
    ("pattern", "code", "pick"),
    [
        ("A{aisle:2}{bay:2}{level:3}", "A1119504", (10, 18)),
        ("A{aisle:2}{bay:2}{level:3}", "B1119504", None),
        ("A{aisle:2}{bay:2}{level:3}", "A111950", None),
        ("{aisle}-{bay}-{level}", " H-06-13    ", (7, 5)),
        ("{aisle}-{bay}-{level}", "AB-6-1-left", (27, 5)),
        ("{aisle}-{bay}-{level}", "DOCK-01-1", None),
        ("{aisle}.{bay}.{level}", "05.056.50", (4, 55)),
        ("{aisle}.{bay}.{level}", "05x056x50", None),
        ("{aisle:3}{bay:3}", "  5 12", None),
        ("R{aisle:3}{bay:3}", "R  5 12", (4, 11)),
        ("01-{aisle}{bay:1}{level:2}", "01-12F02", (11, 5)),
    ],
)
def test_a_code_names_its_place(pattern, code, pick):
    assert Codes(pattern=pattern).locate(code) == pick


def test_facing_bays_share_a_place():
    codes = Codes(pattern="{aisle}-{bay}", facing_bays=True)
    assert [codes.locate(f"A-{bay}").bay for bay in range(5)] == [-1, 0, 0, 1, 1]


def test_named_aisles_are_text():
    codes = Codes(pattern="{aisle}-{bay}", aisle_names=("02", "2"))
    assert [codes.locate(code) for code in ("2-1", "02-1", "1-1")] == [(1, 0), (0, 0), None]


@pytest.mark.parametrize(
    ("pattern", "message"),
    [
        ("{aisle}", "needs both"),
        ("{aisle}{bay}", "give a width"),
        ("{aisle}-{bay", "not written like"),
        ("{aisle:0}-{bay}", "not written like"),
        ("{aisle}-{bay}-{bay}", "twice"),
    ],
)
def test_a_wrong_pattern_is_refused(pattern, message):
    with pytest.raises(InputError, match=message):
        Codes(pattern=pattern)
