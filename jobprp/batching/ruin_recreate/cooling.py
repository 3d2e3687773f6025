"""How the temperature and the prices of overload and lateness change during a run."""

import math
from collections.abc import Sequence

from jobprp.batching.incumbent import Incumbent
from jobprp.batching.ruin_recreate.kernel.loop import Heat, Outcome

_HOTTEST, _HOT, _COLD, _FROZEN = 0.9, 0.38, 0.03, 0.005
"""Temperatures, as shares of `length / orders^0.75 / batches^0.25`."""
_SWEEP, _AMPLE = 400, 40
"""The work for each visit and each visit of its tour that a hot start needs, and how many times
that the hottest needs."""
_OVERLOADED, _FEW_OVERLOADED = (0.08, 0.22), (0.5, 2.5)
"""The share of the batches that the price lets be overloaded at first, among few and among
many, and their least number in a mild and in a bold run. It falls to 0."""
_LONG_SHARE = 0.1
_SMALL, _LARGE = 6, 24
"""Orders in a batch. Large batches change shape only by heat, overloads and long stretches."""
_FEW, _MANY = 15, 35
"""Batches. A plan of many more takes too long to form again once it has melted. Only
there does excess load have far to travel, and need a rent."""
_CLEARED = 0.92
"""The progress from which no batch should be overloaded."""
_RENT, _RENT_FREE = 0.5, 0.1
"""The share of a tour that a full load pays, and of the run in which that falls to nothing."""
_ADAPTING = 20
_STRICT = 1e6
_MENDING, _LEEWAY = 0.5, 0.1
"""Tries at mending, and legs of leeway, for each line of an order beyond its first."""
_LINE_SHARE, _LINE_HEAT = 0.15, 0.4
_STOCK_SHARE, _STOCK_HEAT = 0.5, 1.7
"""How often a single tour is changed, and how hotly. With stock that is half of the problem."""


def sweeps_in(best: Incumbent, work: float) -> float:
    """How many times this much work is what a hot start needs."""
    return work / best.visits / (best.visits / best.fewest + 20) / _SWEEP


class Cooling:
    """Trolleys may be overloaded at a price: in full ones, orders could only trade places."""

    def __init__(self, best: Incumbent, work: float, rounds: float, hot: bool) -> None:
        """`work` is the kernel's in the whole run. One that is not `hot` only mends the plan."""
        self._scale: float = best.length / best.orders**0.75 / len(best.groups) ** 0.25 + 1
        sweeps = sweeps_in(best, work)
        large = min(max(best.orders / best.fewest - _SMALL, 0) / (_LARGE - _SMALL), 1)
        boldness = large * min(sweeps / _AMPLE, 1) * min(_FEW / len(best.groups), 1) * hot
        many = min(max(len(best.groups) - _FEW, 0) / (_MANY - _FEW), 1) * hot
        self._first, self._last, self._overloaded = _COLD, _FROZEN, 0.0
        if hot:
            self._first = _COLD * (_HOT / _COLD) ** min(sweeps, 1) * (_HOTTEST / _HOT) ** boldness
            self._last = _COLD
            (least, most), (mild, bold) = _OVERLOADED, _FEW_OVERLOADED
            share = least + many * (most - least)
            self._overloaded = max(share * len(best.groups), mild + boldness * (bold - mild))
        lines, stocked = best.visits / best.orders, bool(best.instance.stock)
        self._unit_heat = Heat(
            orders=1.0,
            lines=(_STOCK_HEAT if stocked else _LINE_HEAT) / lines**0.75,
            line_share=1.0 if best.orders == 1 else _STOCK_SHARE if stocked else _LINE_SHARE,
            mending=0.7 + _MENDING * (lines - 1),
            leeway=_LEEWAY * (lines - 1) * best.length / best.visits,
            long_share=_LONG_SHARE * boldness,
        )
        self._adapt = math.exp(min(_ADAPTING / rounds, 0.4))
        self._overload = 0.5 if hot else _STRICT
        self._rent = _RENT * many / max(best.instance.limit, 1)
        self.late = 1.0

    def heat(self, progress: float) -> Heat:
        temperature = self._scale * self._first * (self._last / self._first) ** progress
        lines = temperature * self._unit_heat.lines
        return self._unit_heat._replace(orders=temperature, lines=lines)

    def overload(self, strict: bool) -> float:
        return self._scale * (_STRICT if strict else self._overload)

    def rent(self, progress: float) -> float:
        return self._rent * min(max(_CLEARED - progress, 0) / _RENT_FREE, 1)

    def learn(self, outcomes: Sequence[Outcome], progress: float) -> None:
        """Raise or lower the prices by what a round has led to."""
        wanted = self._overloaded * max(0.0, 1 - progress / _CLEARED)
        if sum(outcome.overloaded for outcome in outcomes) > wanted:
            self._overload *= self._adapt ** (3 if progress > _CLEARED else 1)
        else:
            self._overload /= self._adapt
        self._overload = min(max(self._overload, 0.003), _STRICT)
        # Lateness that cannot be avoided would soon freeze the plan, so its price rises slowly.
        if any(outcome.lateness for outcome in outcomes):
            self.late = min(self.late * self._adapt, 3.0 * 1000**progress)
        else:
            self.late = max(self.late / self._adapt, 0.05)
