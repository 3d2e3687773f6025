"""Roles that the values decide, and the doubts that are said aloud."""

import pytest

from jobprp import InputError, InputWarning, read_instance
from jobprp.formats import ChoiceError
from jobprp.resources import DATA
from tests.formats.reading import CLEAN, LINES, lines, opened, picked, read, warned

BODY = CLEAN[CLEAN.index("\n") :]
STOCK = "Widget,Location\nx-1,A-01-1\ny-2,B-02-1\nz-3,C-03-1\n"


def table(header, *rows):
    """Rows that each get a rack of their own."""
    return f"{header},Location\n" + "".join(f"{r},A-{n:02}-1\n" for n, r in enumerate(rows, 1))


def orders(content, **settings):
    return [line[0] for line in lines(content, **settings)]


def test_the_location_is_the_column_that_fits_the_layout():
    assert lines("Order,SKU,Quantity,Whereabouts" + BODY) == LINES
    content = "Order,Location,Date,To bin,Spot\n1,Leeds,04-03-11,B-01-1,A-02-1\n"
    assert lines(content)[0][3] == "A-02-1"
    assert "'Spot' is read as the location" in warned(content)


def test_without_a_layout_a_column_of_codes_is_only_a_doubtful_guess():
    assert (
        "looks like it" in opened("Order,SKU,Quantity,Whereabouts" + BODY).guess.doubts["location"]
    )
    assert "location" not in opened("Order,Thing\n1,K-11\n2,K-12\n").guess.columns


def test_an_order_column_that_holds_quantities_is_doubted():
    rows = [f"K{n // 2},{(1, 1, 2, 1, 3)[n % 5]}" for n in range(20)]
    assert "look like quantities; 'Beleg7' may hold" in warned(table("Beleg7,Order", *rows))
    assert warned(table("Beleg7,Order,Qty", *(f"{row},1" for row in rows))) == ""
    assert warned(table("Beleg7,Order", *(f"K{n},{n // 8 + 1}" for n in range(20)))) == ""


def test_a_second_column_of_racks_is_named():
    content = "Order,SKU,Qty,Bin 1,Bin 2\n1,a,1,A-01-1,\n2,b,1,B-01-1,C-05-1\n"
    assert picked(read(content)) == [[("A-01-1", 1)], [("B-01-1", 1)]]
    assert "Other racks, in 'Bin 2', are not used" in warned(content)
    assert warned(content.replace("C-05-1", "OVERFLOW")) == ""


def test_the_sku_is_the_column_found_in_the_location_table():
    content = "Order,Item,Thing\n1,10,x-1\n1,20,y-2\n2,10,z-3\n"
    assert [line[1] for line in lines(content, locations=STOCK)] == ["x-1", "y-2", "z-3"]
    assert "'Thing' is looked up in 'Widget'" in warned(content, locations=STOCK)


def test_numbers_that_are_found_among_the_skus_are_doubted():
    stock = "SKU,Location\n7,A-01-1\n9,B-02-1\n"
    assert "'Customer' is looked up" in warned("Order,SKU,Customer\n1,a,7\n", locations=stock)


def test_a_barcode_serves_where_the_skus_differ():
    stock = "SKU,EAN,Location\nown-1,4001,A-01-1\nown-2,4002,B-02-1\n"
    assert lines("Order,SKU,Barcode\n1,shop-2,4002\n", locations=stock)[0][3] == "B-02-1"


def test_further_skus_in_a_row_are_named():
    content = "Order,SKU,Gift\n1,x-1,z-3\n2,y-2,\n"
    assert "'Gift' holds SKUs too" in warned(content, locations=STOCK)


@pytest.mark.parametrize("cart", ["Cart", "Wagen-Nr", "Delivery", "Lfd"])
def test_a_running_number_within_a_cart_is_no_order(cart):
    content = table(f"{cart},Pick order", "C1,2", "C2,1", "C1,1", "C2,2", "C1,3")
    assert orders(content) == ["C1", "C2", "C1", "C2", "C1"]
    assert f"running number within each '{cart}'" in warned(content)
    assert orders(content, columns={"order": "Pick order"}) == list("21123")


def test_a_route_position_that_carts_share_is_no_order():
    content = table("CART,PICK_ORDER", "7,15", "7,40", "7,40", "8,15", "8,22", "8,40")
    assert orders(content) == list("777888")


def test_a_sequence_with_gaps_is_doubted_and_loses_against_a_real_order():
    assert "counts like a sequence" in warned(table("Pick order", *"1357", *"248"))
    assert orders(table("Pick order,Order ID", "1,71", "2,71", "1,72")) == ["71", "71", "72"]


def test_a_running_number_may_be_written_with_a_point_or_have_a_bad_cell():
    content = table("Cart,Pick order", "C1,NaN", "C1,2.0", "C1,3.0", "C2,1.0", "C2,2.0", "C2,3.0")
    assert set(orders(content)) == {"C1", "C2"}


def test_numbered_orders_in_carts_stay_orders():
    content = table("Cart,Pick order", "C1,1", "C1,1", "C1,2", "C2,3", "C2,4")
    assert (orders(content), warned(content)) == (list("11234"), "")
    assert warned(table("Order", *"123456")) == ""
    assert "counts like a sequence" in warned(table("Order", *"123123"))


@pytest.mark.parametrize("values", [("web", "pos", "web"), ("2031-03-04", "2031-03-05") * 2])
def test_channels_and_dates_are_no_orders(values):
    with pytest.raises(ChoiceError, match=f"'Delivery' holds '{values[0]}'"):
        read(table("Delivery", *values))


def test_another_grouping_of_the_lines_is_named():
    assert "'Delivery' would group" in warned(table("Order,Delivery", "S1,81", "S1,82", "S2,83"))
    assert warned(table("Order,Delivery", "S1,81", "S1,81", "S2,83")) == ""


@pytest.mark.parametrize(
    "other", ["Qty to handle", "Remaining", "Open", "Restmenge", "Qty shipped"]
)
def test_a_second_quantity_is_named_where_it_differs(other):
    assert f"differs from '{other}'" in warned(table(f"Order,Qty,{other}", "S1,5,2", "S2,1,1"))
    assert warned(table(f"Order,Qty,{other}", "S1,5,5", "S2,1,1.0")) == ""
    named = {"quantity": "Qty"}
    assert warned(table(f"Order,Qty,{other}", "S1,5,2"), columns=named) == ""


def test_a_quantity_that_may_mean_something_else_is_doubted():
    assert "order's total" in warned(table("Order,Item count", "S1,3", "S1,3", "S2,1"))
    assert warned(table("Order,Item count", "S1,3", "S1,1", "S2,1")) == ""
    assert "may not be what is to be picked" in warned(table("Order,Qty per case", "S1,12"))


def test_an_amount_is_a_quantity_only_where_it_cannot_well_be_money():
    assert picked(read(table("Order,Amount", "S1,2")))[0][0][1] == 2
    assert "could be money" in warned(table("Order,Amount", "S1,2"))
    assert picked(read(table("Order,Amount", "S1,19.99")))[0][0][1] == 1
    assert "'Amount' could be the quantity" in warned(table("Order,Price,Amount", "S1,5,10"))


def test_an_unknown_column_of_counts_is_named_where_there_is_no_quantity():
    assert "'Määrä' could be the quantity" in warned(table("Order,Määrä", "S1,4", "S1,2", "S2,2"))
    assert warned(table("Order,Rivi", "S1,1", "S1,2", "S2,1")) == ""


def test_take_and_place_rows_in_unknown_words_are_named():
    content = table("Toimi,Order,SKU", "Ota,1,a", "Aseta,1,a", "Ota,2,b", "Aseta,2,b")
    assert "'Ota', 'Aseta' in column 'Toimi'" in warned(content)


def test_take_and_place_rows_are_told_among_totals_and_other_work():
    content = table("Kind,Order", *["Take,S1", "Place,S1"] * 3, "Count,S2") + "Total,,\n"
    assert len(lines(content)) == 4
    assert "'Kind' also says 'Count'" in warned(content)
    assert "also says 'Putaway'" in warned(table("Order,Task type", "1,Pick", "2,Putaway"))
    twice = "".join(f"1,{sku},A-0{sku}-1\n1,{sku},H-20-1\n" for sku in "123")
    assert "comes again at 'H-20-1'" in warned("Order,SKU,Bin\n" + twice)


@pytest.mark.parametrize(("header", "one", "other"), [("Mezz", 1, 2), ("Where", "Ground", "Mezz")])
def test_a_column_that_sounds_like_floors_is_named(header, one, other):
    content = f"Order,Qty,{header},Aisle,Bay\n1,1,{one},6,2\n2,1,{other},{{}},12\n"
    assert f"Column '{header}' has" in warned(content.format(6))
    assert warned(content.format(7)) == ""


def test_place_rows_stay_where_the_action_is_given_no_column():
    content = table("Action,Order", "Take,S1", "Place,S1")
    assert (len(lines(content)), len(lines(content, columns={"action": ""}))) == (1, 2)


def test_cancelled_lines_and_mixed_units_are_named():
    assert "'Status' says 'Cancelled' in 1 row" in warned(
        table("Order,Status", "1,New", "2,Cancelled")
    )
    assert warned(table("Order,Status", "1,Done", "2,Done")) == ""
    assert "units 'BOX', 'PCS'" in warned(table("Order,Qty,UoM", "1,1,PCS", "2,1,BOX"))


def test_a_constant_warehouse_does_not_hide_the_areas():
    content = "Order,Warehouse,Area,Aisle,Bay\n1,W,M1,6,2\n2,W,M2,6,12\n"
    assert "'Area'" in warned(content)
    parcels = "Order,Warehouse,Zone,Bin\n1,W,4,A-01-1\n2,W,7,A-01-1\n"
    assert "'Zone' differs for one location" in warned(parcels)


@pytest.mark.parametrize(
    ("rows", "is_lot"),
    [
        (("1,a,71", "1,b,72", "2,a,71", "2,c,73"), True),
        (("1,a,71", "2,a,71", "3,b,72", "4,b,72"), True),
        (("1,a,71", "1,b,71", "2,a,72", "2,c,72"), False),
        (("1,a,71", "2,b,71", "3,c,72", "4,d,72"), False),
    ],
)
def test_a_batch_that_follows_the_sku_is_a_lot(rows, is_lot):
    content = table("Order,SKU,Batch", *rows)
    assert ("batch" not in opened(content).guess.columns) == is_lot
    assert read(content, columns={"batch": "Batch"}).waves[0].lines[0].batch == "71"


@pytest.mark.parametrize(
    "error", ["#N/A", "#REF!", "#NV", "#WERT!", "#DIV/0!", "#¡VALOR!", "Err:502", "#####"]
)
def test_an_error_value_is_no_id(error):
    with pytest.raises(InputError, match="error value in place of the order, in 1 row: row 3"):
        read(table("Order", "#1001", error))
    with pytest.raises(InputError, match="error value in place of the SKU"):
        read(f"Order,SKU\n1,{error}\n", locations=f"SKU,Location\n{error},A-01-1\n")
    with pytest.raises(InputError, match="error value in place of the wave"):
        read(table("Order,Wave", f"1,{error}"), waves=True)


def test_null_for_an_order_is_named():
    assert "2 lines with 'NULL'" in warned(table("Order", "1", "NULL", "NULL"))


def test_python_warns_too(tmp_path):
    (tmp_path / "day.csv").write_text(table("Order,Qty,Remaining", "S1,5,2"))
    with pytest.warns(InputWarning, match="day.csv.* 'Remaining'"):
        read_instance(tmp_path / "day.csv", layout=DATA / "examples/layout.toml")


def test_the_summary_counts_what_is_read_and_what_is_left_out():
    content = CLEAN + "9,x,0,A-01-1\n9,x,1,DOCK\n007,y,1.5,A-01-1\nTotal,,8.5,\n"
    assert read(content, skip_non_rack=True).summary == (
        "Read 4 lines of 2 orders: 7.5 pieces at 3 locations. Left out: 1 total or footer row, "
        "1 line with a quantity of 0, 1 line at no rack."
    )
