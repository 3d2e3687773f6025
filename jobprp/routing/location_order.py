"""Location order: by ascending aisle, then ascending bay, as a sorted pick list has them."""

from functools import partial

from jobprp.compiling import callback
from jobprp.routing.floor import Floor
from jobprp.routing.rule_router import RuleRouter
from jobprp.routing.rules import Sheet, go


@callback
def _rule(floor: Floor, sheet: Sheet) -> None:
    for n in range(sheet.counts[0]):
        go(sheet, sheet.picks[n, 0], sheet.picks[n, 1])


router = partial(RuleRouter, _rule)
