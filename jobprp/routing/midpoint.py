"""Midpoint (Hall 1993): each half of a subaisle is served from its own end.

Block by block from far to near: out along the back, through the last subaisle, home at the front.
"""

from functools import partial

from jobprp.compiling import callback, helper
from jobprp.routing.floor import Floor
from jobprp.routing.rule_router import RuleRouter
from jobprp.routing.rules import LAST, Sheet, climb, ends, from_nearer, go


@helper
def _visit_half(sheet: Sheet, aisle: int, mouth: int, other_end: int) -> None:
    """Fetch the picks nearer to this mouth than to the other end. The middle is the front's."""
    low, high = 0, sheet.counts[0]
    while low < high:
        middle = (low + high) // 2
        low, high = (middle + 1, high) if sheet.picks[middle, 0] < aisle else (low, middle)
    inwards, deepest = 1 if mouth < other_end else -1, 0
    while low < sheet.counts[0] and sheet.picks[low, 0] == aisle:
        depth = (sheet.picks[low, 1] - mouth) * inwards
        if 2 * depth < abs(other_end - mouth) + (inwards > 0):
            deepest = max(deepest, depth)
        low += 1
    if deepest:
        go(sheet, aisle, mouth)
        go(sheet, aisle, mouth + deepest * inwards)
        go(sheet, aisle, mouth)


@callback
def _rule(floor: Floor, sheet: Sheet) -> None:
    farthest, first = climb(floor, sheet)
    alone = ends(sheet, farthest)[1] == first
    go(sheet, first, sheet.spans[farthest, first, LAST] if alone else floor.cross_y[farthest + 1])
    sheet.spans[farthest, first, LAST] = 0
    for block in range(farthest, -1, -1):
        front, back = floor.cross_y[block], floor.cross_y[block + 1]
        left, right = ends(sheet, block)
        if left > right:
            continue
        start, stop, step = from_nearer(floor, sheet, left, right, back)
        turn = stop - step
        for aisle in range(start, turn, step):
            if sheet.spans[block, aisle, LAST]:
                _visit_half(sheet, aisle, back, front)
        go(sheet, turn, back)
        go(sheet, turn, front)
        for aisle in range(turn - step, start - step, -step):
            if sheet.spans[block, aisle, LAST]:
                _visit_half(sheet, aisle, front, back)


router = partial(RuleRouter, _rule)
