"""Combined (Roodbergen and de Koster 2001): each subaisle with picks is entered once, in turn.

A small dynamic programme chooses, block by block, where to walk through and where to turn back.
"""

from functools import partial

import numpy as np

from jobprp.compiling import callback
from jobprp.routing.floor import Floor
from jobprp.routing.rule_router import RuleRouter
from jobprp.routing.rules import FIRST, LAST, Sheet, climb, ends, from_nearer, go


@callback
def _rule(floor: Floor, sheet: Sheet) -> None:
    farthest, _ = climb(floor, sheet)
    # Whether to walk through an aisle on reaching it at the front (0) or at the back (1).
    through = np.empty((len(floor.aisle_x), 2), dtype=np.bool_)
    for block in range(farthest, -1, -1):
        front, back = floor.cross_y[block], floor.cross_y[block + 1]
        side = int(block != farthest)
        left, right = ends(sheet, block)
        start, stop, step = from_nearer(floor, sheet, left, right, floor.cross_y[block + side])

        # What the rest of the block costs from either side, for a walk that ends at the front.
        from_front, from_back = 0, 2**40
        for aisle in range(stop - step, start - step, -step):
            span = sheet.spans[block, aisle]
            if span[LAST]:
                up, down = back - front + from_back, back - front + from_front
                from_front = min(up, 2 * (span[LAST] - front) + from_front)
                from_back = min(down, 2 * (back - span[FIRST]) + from_back)
                through[aisle, 0], through[aisle, 1] = from_front == up, from_back == down

        for aisle in range(start, stop, step):
            span = sheet.spans[block, aisle]
            if span[LAST]:
                go(sheet, aisle, floor.cross_y[block + side])
                if through[aisle, side]:
                    side = 1 - side
                else:
                    go(sheet, aisle, span[FIRST] if side else span[LAST])
                go(sheet, aisle, floor.cross_y[block + side])


router = partial(RuleRouter, _rule)
