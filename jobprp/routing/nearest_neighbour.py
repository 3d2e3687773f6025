"""Nearest neighbour: always on to the nearest pick. Ties go to the lowest aisle and bay."""

from functools import partial

from jobprp.compiling import callback
from jobprp.routing.floor import Floor
from jobprp.routing.rule_router import RuleRouter
from jobprp.routing.rules import Sheet, go


@callback
def _rule(floor: Floor, sheet: Sheet) -> None:
    picks = sheet.picks
    aisle, y, front, back = -1, 0, 0, 0  # At the depot.
    for left in range(sheet.counts[0], 0, -1):
        nearest, shortest = 0, 2**62
        for n in range(left):
            to_aisle, to_y = picks[n, 0], picks[n, 1]
            if aisle < 0:
                way = floor.depot_lines[to_aisle] + to_y
            else:
                around = min(y - front + abs(to_y - front), back - y + abs(to_y - back))
                across = abs(floor.aisle_x[aisle] - floor.aisle_x[to_aisle])
                way = across + around if across else abs(y - to_y)
            if way < shortest:
                nearest, shortest = n, way
        aisle, y = picks[nearest, 0], picks[nearest, 1]
        go(sheet, aisle, y)
        for n in range(nearest, left - 1):
            picks[n, 0], picks[n, 1] = picks[n + 1, 0], picks[n + 1, 1]
        block = 0
        while floor.cross_y[block + 1] < y:
            block += 1
        front, back = floor.cross_y[block], floor.cross_y[block + 1]


router = partial(RuleRouter, _rule)
