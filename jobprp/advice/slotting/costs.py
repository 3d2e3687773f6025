"""What it gains to swap two locations, in centimetres a wave: the parts of a `Walking`."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from jobprp.advice.slotting.detours import Centimetres, Detours, Numbers
from jobprp.advice.slotting.walking import Walking

_MOST_LINES, _LEAST_LINES, _LINES_SECONDS = 5000, 200, 0.4
"""The past lines that are priced: as many as that much work allows."""
_MOST_COMPANIONS = 8
_TOUR_LINES, _TOURS, _MOST_LINES_A_TOUR = 6000, (12, 300), 400
_DOUBT = 2, 1000
"""The least and the most lines that it takes to trust a location's own costs."""


class Slots(NamedTuple):
    """Where contents lie. Locations go by numbers, and those that may move come first."""

    at: Numbers
    """Each location's place."""
    column: Numbers
    """For each location that may move, its place's position among those tried."""
    rates: NDArray[np.float64]
    """The chance that an order visits each location."""

    def swap(self, pair: Numbers) -> None:
        self.at[pair], self.column[pair] = self.at[pair[::-1]], self.column[pair[::-1]]


class _PastLine(NamedTuple):
    location: int
    companions: Sequence[int]
    share: float


class OrderCosts:
    """The orders' own tours. Each product's past orders stand for those to come."""

    def __init__(
        self,
        orders: Sequence[tuple[Sequence[int], float]],
        slots: Slots,
        detours: Detours,
        trips: Numbers,
        walking: Walking,
        random: np.random.Generator,
    ) -> None:
        """`orders` has each one's locations and share, and `trips` each place's round trip."""
        self._slots, self._detours, self._trips, self._walking = slots, detours, trips, walking
        self._lines = _some_lines(orders, detours, random)
        movable = len(slots.column)
        # The last row is for all locations that stay.
        self._rows = np.minimum([line.location for line in self._lines], movable)
        self._counts = np.bincount(self._rows, minlength=movable + 1)
        self._beside: dict[int, list[int]] = defaultdict(list)
        for number, line in enumerate(self._lines):
            for companion in line.companions:
                self._beside[companion].append(number)
        shared = [
            (number, line.location, companion)
            for number, line in enumerate(self._lines)
            for companion in line.companions
            if max(line.location, companion) < movable
        ]
        self._shared = np.array(shared, dtype=np.int64).reshape(-1, 3).T
        self._costs = np.array([self._cost(line) for line in self._lines])
        self._totals = np.zeros((movable + 1, len(detours.tried)))
        np.add.at(self._totals, self._rows, self._costs)
        self._doubt = lines_to_trust(self._costs, [line.location for line in self._lines])

    def gains(self, busy: int) -> Centimetres:
        """For each of the first `busy` locations, with each that may move."""
        column = self._slots.column
        everyone = np.arange(len(column))
        usual = self._doubt * self._totals.sum(axis=0) / len(self._lines)
        visits = self._walking.orders * self._slots.rates[everyone]
        weights = visits / (self._counts[everyone] + self._doubt)

        def cost(locations: Numbers, columns: Numbers) -> Centimetres:
            totals = self._totals[locations, columns] + usual[columns]
            return np.asarray(weights[locations] * totals, dtype=np.float64)

        now, movers = cost(everyone, column), everyone[:busy, None]
        gains = now[movers] + now - cost(movers, column) - cost(everyone, column[movers])
        # An order that visits both locations stays as it is.
        lines, ones, others = self._shared
        unreal = self._costs[lines, column[ones]] - self._costs[lines, column[others]]
        for rows, columns in ((ones, others), (others, ones)):
            own = rows < busy
            np.subtract.at(gains, (rows[own], columns[own]), (weights[ones] * unreal)[own])
        return gains

    def swapped(self, pair: Numbers) -> None:
        for number in sorted({n for location in pair for n in self._beside[location]}):
            cost = self._cost(self._lines[number])
            self._totals[self._rows[number]] += cost - self._costs[number]
            self._costs[number] = cost

    def _cost(self, line: _PastLine) -> Centimetres:
        """At each place, while the rest of its order stays."""
        detours, walking = self._detours, self._walking
        if not line.companions:
            return walking.own * line.share * detours.alone
        stops = self._slots.at[line.companions]
        added = detours.of(stops.tolist()) * (detours.tried != stops[:, None]).all(axis=0)
        farther = np.maximum(self._trips[detours.tried] - self._trips[stops].max(), 0)
        cost: Centimetres = walking.own * line.share * added + walking.spread * (added - farther)
        return cost


class TourCosts:
    """Tours of many orders. Their lines are drawn from the forecast, and stay as contents move."""

    def __init__(
        self,
        slots: Slots,
        detours: Detours,
        lines_an_order: float,
        walking: Walking,
        random: np.random.Generator,
    ) -> None:
        self._slots, self._detours, self._weight = slots, detours, walking.tours
        together = min(walking.together, _MOST_LINES_A_TOUR / lines_an_order)
        count = int(np.clip(_TOUR_LINES / (together * lines_an_order), *_TOURS))
        # Visits that the rates leave over go to locations unknown so far, which lie anywhere.
        rates = slots.rates + max(0, lines_an_order - slots.rates.sum()) / len(slots.rates)
        chances = 1 - (1 - rates.clip(0, 1)) ** together
        drawn = np.array([random.random(len(rates)) < chances for _ in range(count)])
        self._tours = [np.flatnonzero(tour) for tour in drawn]
        self._visits = drawn[:, : len(slots.column)]
        self._chances = 1 - (1 - slots.rates[: len(slots.column)].clip(0, 1)) ** together
        self._added = np.array([self._detours_of(tour) for tour in self._tours])
        self.walked = self._weight * detours.usual_length(slots.at[tour] for tour in self._tours)
        """This part of a wave's walking, before any swap."""

    def gains(self, movers: Numbers) -> Centimetres:
        """For these locations. It overrates places that are cheap only while the mover is near."""
        return self._gains(movers, self._added.mean(axis=0))

    def closer_gains(self, mover: int) -> Centimetres:
        """For one location, from the tours as they would be without it."""
        added = self._added.copy()
        for number in np.flatnonzero(self._visits[:, mover]):
            tour = self._tours[number]
            added[number] = self._detours_of(tour[tour != mover])
        return self._gains(np.array([mover]), added.mean(axis=0))

    def swapped(self, pair: Numbers) -> None:
        for number in np.flatnonzero(self._visits[:, pair].any(axis=1)):
            self._added[number] = self._detours_of(self._tours[number])

    def _gains(self, movers: Numbers, added: Centimetres) -> Centimetres:
        # A tour that visits both locations, or neither, stays as it is.
        more = self._chances[movers, None] - self._chances
        return np.asarray(self._weight * more * (added[movers, None] - added), dtype=np.float64)

    def _detours_of(self, tour: Numbers) -> Centimetres:
        """What each location that may move adds to the tour of the others."""
        at, column = self._slots.at, self._slots.column
        others = np.bincount(at[tour], minlength=self._detours.tried.max() + 1)[at[: len(column)]]
        others[tour[tour < len(column)]] -= 1
        return np.where(others, 0, self._detours.of(at[tour].tolist())[column])


def lines_to_trust(costs: Centimetres, locations: Sequence[int]) -> float:
    """With so many lines, a location's own mean costs count as much as the usual ones.

    It is the variance within locations over that between them, which shows in how much two lines
    of one location agree.
    """
    _, rows, counts = np.unique(locations, return_inverse=True, return_counts=True)
    unusual = costs - costs.mean(axis=0)
    unusual -= unusual.mean(axis=1, keepdims=True)
    sums = np.zeros((len(counts), costs.shape[1]))
    np.add.at(sums, rows, unusual)
    squares = np.bincount(rows, (unusual**2).sum(axis=1))
    products = (sums**2).sum(axis=1) - squares
    between = (products / counts).sum() / max((counts - 1).sum(), 1)
    within = squares.sum() / len(costs) - between
    return float(np.clip(within / max(between, 1e-9), *_DOUBT))


def _some_lines(
    orders: Sequence[tuple[Sequence[int], float]], detours: Detours, random: np.random.Generator
) -> list[_PastLine]:
    everything = [(number, n) for number, (own, _) in enumerate(orders) for n in own]
    lines, seconds = list[_PastLine](), 0.0
    for drawn in random.permutation(len(everything))[:_MOST_LINES]:
        number, location = everything[drawn]
        own, share = orders[number]
        companions = [n for n in own if n != location]
        if len(companions) > _MOST_COMPANIONS:
            companions = random.choice(companions, _MOST_COMPANIONS, replace=False).tolist()
        lines.append(_PastLine(location, companions, share))
        seconds += detours.seconds(len(companions)) if companions else 0
        if seconds > _LINES_SECONDS and len(lines) >= _LEAST_LINES:
            break
    return lines
