"""Return: every subaisle is entered and left at its front. Blocks are taken from far to near."""

from functools import partial

from jobprp.compiling import callback
from jobprp.routing.floor import Floor
from jobprp.routing.rule_router import RuleRouter
from jobprp.routing.rules import LAST, Sheet, climb, ends, from_nearer, go


@callback
def _rule(floor: Floor, sheet: Sheet) -> None:
    farthest, _ = climb(floor, sheet)
    for block in range(farthest, -1, -1):
        front = floor.cross_y[block]
        left, right = ends(sheet, block)
        start, stop, step = from_nearer(floor, sheet, left, right, front)
        for aisle in range(start, stop, step):
            if sheet.spans[block, aisle, LAST]:
                go(sheet, aisle, front)
                go(sheet, aisle, sheet.spans[block, aisle, LAST])
                go(sheet, aisle, front)


router = partial(RuleRouter, _rule)
