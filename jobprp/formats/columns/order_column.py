"""Which column holds the order: not a running number, a sales channel or a date."""

import re
from functools import partial
from itertools import chain, groupby, pairwise

from jobprp.formats.columns.cells import is_date, is_word, means, small_number
from jobprp.formats.columns.evidence import Evidence
from jobprp.formats.columns.roles import header_key, header_parts, header_ranks, likeliest
from jobprp.formats.problems import listed, quoted

_SEQUENCE = re.compile("(pick(ing)?|line|item|product)order|orden|ordem|ordine")
"""Headers that also mean the order in which things are picked."""
_CONTAINER = re.compile(
    "(pick(ing)?)?(cart|trolley|tote|carton|box|container|pallet|trip|tour|route|task|job"
    "|basket|(kommissionier)?wagen|behalter|carro|carrinho|chariot|carrello|wozek|araba|台車)"
)
_CHANNEL = re.compile("web(shop|site)?|pos|online|(in)?store|retail|wholesale|phone|amazon|ebay")
_BARE_ID = re.compile("(internal)?(id)|name|no|nr|number|ref|reference|referenz|picking|parent")
_HASHED = re.compile(r"#[A-Z]*\d+")
_SYSTEMS = {
    r"(?i)line ?item[ _].+|line: .+": "name",  # Shopify, and Matrixify's export of it
    r"(?i)(operations|stock moves|move_|order_line).*/.+": "reference|name",  # Odoo
    r".+ \((Items|Item Locations)\)": "id",  # ERPNext
}
"""A header that tells the system, and that system's bare name for the order."""


def settle_order(found: Evidence) -> None:
    if "order" in found.chosen:
        return
    named = found.candidates("order")
    plausible = [name for name in named if _holds_ids(found, name)]
    best = likeliest("order", plausible)
    if len(best) > 1:
        counting = [
            n for n in best if any(_counts_lines(found, n, key) for key in best[:9] if key != n)
        ]
        best = [name for name in best if name not in counting] or best
        plausible = [name for name in plausible if name in best or name not in counting]
    if len(best) > 1 and all(_same_groups(found, best[0], name) for name in best[1:]):
        best = [min(best, key=lambda name: "id" in header_parts(name))]
    own = _system_order(found)
    if own and not (best and _stands_beside(found, best[0], own)):
        found.settle("order", [own])
    elif len(best) == 1:
        _settle_named(found, best[0], [name for name in plausible if name != best[0]])
    elif best:
        found.settle("order", best)
    else:
        _settle_unnamed(found, named)


def numbers_lines(found: Evidence, name: str) -> bool:
    """Whether a column holds each line's number within its order."""
    return "order" in found.columns and _counts_lines(found, name, found.columns["order"])


def _counts_lines(found: Evidence, name: str, key: str) -> bool:
    """Whether a column runs 1, 2, 3 or 10, 20, 30 within the groups of the key."""
    if not _is_numbered(found, name):
        return False
    groups = [sorted(_numbers(cells)) for cells in found.groups(key, name)]
    running = sum(
        numbers[0] in (0, 1, 10, 10_000)
        and all(after - before == (numbers[0] or 1) for before, after in pairwise(numbers))
        for numbers in filter(None, groups)
    )
    return len(groups) > 1 and max(map(len, groups)) > 1 and running >= 0.8 * len(groups)


def _is_numbered(found: Evidence, name: str) -> bool:
    return found.share(name, lambda cell: small_number(cell) is not None) >= 0.8


def _numbers(cells: list[str]) -> list[int]:
    return [number for number in map(small_number, cells) if number is not None]


def _holds_ids(found: Evidence, name: str) -> bool:
    if not found.values(name) or found.share(name, partial(means, _CHANNEL)) > 0.5:
        return False
    sure = header_ranks(name).get("order") == 0
    return sure or found.share(name, lambda cell: is_word(cell) or is_date(cell)) <= 0.5


def _same_groups(found: Evidence, one: str, other: str) -> bool:
    """Whether two columns tell the same orders apart, such as an id and a number."""
    pairs = set(zip(found.column(one), found.column(other), strict=True))
    return len(pairs) > 1 and all(len(set(side)) == len(pairs) for side in zip(*pairs, strict=True))


def _bare_ids(found: Evidence) -> list[str]:
    other_sku = len(found.candidates("sku")) > 1
    return [
        name
        for name in found.free(*["sku"] * other_sku)
        if _BARE_ID.fullmatch("".join(header_parts(name)))
        and "(" not in name
        and _holds_ids(found, name)
    ]


def _system_order(found: Evidence) -> str | None:
    for sign, order in _SYSTEMS.items():
        if any(re.fullmatch(sign, name[:100]) for name in found.table.header):
            return next((n for n in _bare_ids(found) if re.fullmatch(order, n.casefold())), None)
    return None


def _stands_beside(found: Evidence, name: str, own: str) -> bool:
    """Whether a named order column serves as well as the system's: Odoo's source can be empty."""
    pairs = zip(found.column(name), found.column(own), strict=True)
    return header_key(name) != "source" and all(cell or not other for cell, other in pairs)


def _settle_named(found: Evidence, name: str, others: list[str]) -> None:
    rivals = [n for n in others if len(found.values(n)) > 1 and not _same_groups(found, name, n)]
    numbered = _is_numbered(found, name)
    column, doubt = quoted(name), ""
    if numbered and (key := _counted_within(found, name, others)):
        name = key
        doubt = f"Column {column} is a running number within each {quoted(key)}, so "
        doubt += f"{quoted(key)} is read as the order."
    elif numbered and _is_sequence(found, name):
        doubt = f"Column {column} is read as the order, but it counts like a sequence."
    elif numbered and _may_mean_sequence(found, name) and (carts := _containers(found)):
        doubt = f"Column {column} is read as the order, but it may be the sequence of the picks "
        doubt += f"within each {quoted(carts[0])}."
    elif len(found.values(name)) == 1 and (keys := _gathering(found)):
        doubt = f"Column {column} is read as the order, but has one value; {listed(keys)} has more."
    elif numbered and (keys := _beside_quantities(found, name)):
        doubt = f"Column {column} is read as the order, but its values look like quantities; "
        doubt += f"{listed(keys)} may hold the order."
    elif rivals:
        doubt = f"Column {column} is read as the order; {listed(rivals)} would group otherwise."
    found.settle("order", [name], doubt)


def _beside_quantities(found: Evidence, name: str) -> list[str]:
    """Where a 1 stands in many rows, here and there, the columns that have far more ids."""
    cells, values = found.cells(name), len(found.values(name))
    ones = [cell for cell, _ in groupby(cells) if cell == "1"]
    if "quantity" in found.columns or len(ones) < 3 or found.share(name, "1".__eq__) < 0.25:
        return []
    return [n for n in found.free() if len(found.values(n)) > 2 * values and _holds_ids(found, n)]


def _containers(found: Evidence) -> list[str]:
    return [name for name in found.free("batch") if _CONTAINER.fullmatch(header_key(name))]


def _counted_within(found: Evidence, name: str, others: list[str]) -> str | None:
    """The cart or delivery within which the column only numbers the lines."""
    keys = [*others, *_containers(found)]
    named_so, runs = _SEQUENCE.fullmatch(header_key(name)), _is_sequence(found, name)
    if named_so and (key := next((key for key in keys if _spans(found, name, key)), None)):
        return key
    if named_so or runs:
        keys += [n for n in found.free("batch") if header_ranks(n).keys() <= {"batch"}]
    counted = (key for key in keys if _counts_lines(found, name, key))
    # The sequence may also run on from one cart to the next.
    return next(chain(counted, _containers(found) if named_so and runs else ()), None)


def _changes_by_row(numbers: list[int]) -> bool:
    """The lines of an order mostly stand together."""
    return len(numbers) > 4 and 10 * sum(a == b for a, b in pairwise(numbers)) < len(numbers)


def _may_mean_sequence(found: Evidence, name: str) -> bool:
    numbers = _numbers(found.cells(name))
    return bool(_SEQUENCE.fullmatch(header_key(name))) and _changes_by_row(numbers)


def _is_sequence(found: Evidence, name: str) -> bool:
    """Whether it rises from row to row and starts again."""
    numbers = _numbers(found.cells(name))
    if not _changes_by_row(numbers):
        return False
    if _SEQUENCE.fullmatch(header_key(name)):
        return min(numbers) <= 10
    restarts = [after for before, after in pairwise(numbers) if after != before + 1]
    return set(restarts) == {numbers[0]} and numbers[0] <= 1


def _spans(found: Evidence, name: str, key: str) -> bool:
    """Whether its values come again under other keys, as no order does in several carts."""
    groups = found.groups(name, key)
    return sum(len(set(keys)) > 1 for keys in groups) >= 0.3 * len(groups) > 0


def _gathering(found: Evidence) -> list[str]:
    """The bare ids, or else the carts, that gather rows or read #1001."""
    return [
        name
        for name in _bare_ids(found) or _containers(found)
        if _gathers(found.cells(name)) or found.share(name, _HASHED.fullmatch) > 0.9
    ]


def _settle_unnamed(found: Evidence, refused: list[str]) -> None:
    """No header says "order", but a bare id or a cart may do."""
    gathering = _gathering(found)
    if gathering and all(_same_groups(found, gathering[0], name) for name in gathering[1:]):
        doubt = f"No header names the order. Column {quoted(gathering[0])} is read as it."
        found.settle("order", gathering[:1], doubt)
    elif filled := [name for name in refused if found.values(name)]:
        values = listed(found.values(filled[0]), 3)
        found.settle("order", gathering, f"Column {quoted(filled[0])} holds {values}: no orders.")
    else:
        found.settle("order", gathering or likeliest("order", refused))


def _gathers(cells: list[str]) -> bool:
    """Whether equal values stand together, or a value stands only on the first of its rows."""
    runs = [cell for before, cell in pairwise(["", *cells]) if cell and cell != before]
    return 1 < len(runs) == len(set(runs)) < len(cells)
