"""The router that a rule makes."""

from typing import Any

import numpy as np

from jobprp.compiling import Longs, WordRows, Words
from jobprp.routing.floor import floor_of
from jobprp.routing.paths import join
from jobprp.routing.pricing import Pricer, rule_pricer
from jobprp.routing.rules import Sheet, rule_lengths, sheet_for
from jobprp.warehouse import Layout, Point


class RuleRouter:
    exact = False

    def __init__(self, rule: Any, layout: Layout) -> None:
        self._rule = rule
        self._layout = layout
        self._floor = floor_of(layout)

    @property
    def pricer(self) -> Pricer:
        return rule_pricer(self._floor, self._rule.address)

    def lengths(self, sets: WordRows) -> Longs:
        return self._follow(sets, sheet_for(self._floor))

    def walk(self, picks: Words) -> list[Point]:
        sheet = sheet_for(self._floor)
        self._follow(picks[np.newaxis], sheet)
        points = sheet.points[: sheet.counts[1]].tolist()
        return join(self._layout, [(self._layout.aisle_x[aisle], y) for aisle, y in points])

    def _follow(self, sets: WordRows, sheet: Sheet) -> Longs:
        lengths = np.empty(len(sets), dtype=np.int64)
        rule_lengths(self._floor, self._rule.address, sheet, np.ascontiguousarray(sets), lengths)
        return lengths
