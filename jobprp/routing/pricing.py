"""One way for compiled code to get the tour lengths of any router."""

from typing import NamedTuple

from jobprp.compiling import Longs, WordRows, helper
from jobprp.routing.floor import Floor
from jobprp.routing.programme import Programme, programme_for, shortest_lengths
from jobprp.routing.rules import Sheet, rule_lengths, sheet_for
from jobprp.routing.table import table_for


class Pricer(NamedTuple):
    """It holds working memory, so each thread needs its own."""

    floor: Floor
    rule: int
    """The address of the router's rule, or 0 for the dynamic programme."""
    sheet: Sheet
    programme: Programme


def rule_pricer(floor: Floor, rule: int) -> Pricer:
    unused = programme_for(floor, table_for(1, True), True)
    return Pricer(floor, rule, sheet_for(floor), unused)


def programme_pricer(floor: Floor, programme: Programme) -> Pricer:
    return Pricer(floor, 0, sheet_for(floor), programme)


@helper
def price(pricer: Pricer, sets: WordRows, lengths: Longs) -> None:
    """Write each set's tour length. Multiples of `LANES` sets waste nothing."""
    if pricer.rule:
        rule_lengths(pricer.floor, pricer.rule, pricer.sheet, sets, lengths)
    else:
        shortest_lengths(pricer.floor, pricer.programme, sets, lengths)
