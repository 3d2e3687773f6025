"""S-shape, as in Khoong (2019): every subaisle with a pick is walked through, in turn."""

from functools import partial

from jobprp.compiling import callback
from jobprp.routing.floor import Floor
from jobprp.routing.rule_router import RuleRouter
from jobprp.routing.rules import LAST, Sheet, climb, ends, from_nearer, go


@callback
def _rule(floor: Floor, sheet: Sheet) -> None:
    farthest, first = climb(floor, sheet)
    go(sheet, first, sheet.spans[farthest, first, LAST])
    sheet.spans[farthest, first, LAST] = 0
    for block in range(farthest, -1, -1):
        front, back = floor.cross_y[block], floor.cross_y[block + 1]
        left, right = ends(sheet, block)
        start, stop, step = from_nearer(floor, sheet, left, right, back)
        downwards = True
        for aisle in range(start, stop, step):
            last = sheet.spans[block, aisle, LAST]
            if not last:
                continue
            if downwards:
                go(sheet, aisle, back)
                go(sheet, aisle, front)
            else:
                go(sheet, aisle, front)
                go(sheet, aisle, last if aisle + step == stop else back)
            downwards = not downwards


router = partial(RuleRouter, _rule)
