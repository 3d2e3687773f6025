"""What a visit to a place adds to a tour."""

from collections.abc import Iterable, Sequence

import numpy as np
from numpy.typing import NDArray

from jobprp.routing import make_router
from jobprp.routing.distances import Distances
from jobprp.routing.distances.arrays import NO_WAY
from jobprp.warehouse import Hall, Instance, Order

Numbers = NDArray[np.int64]
Centimetres = NDArray[np.float64]

_QUICK_SECONDS = 8e-6
"""A tour that takes more work is routed once, and not again for each place."""


class Detours:
    """To each of the places `tried`, on a router's tours. Places go by their numbers."""

    def __init__(self, hall: Hall, router: str, distances: Distances, tried: Numbers) -> None:
        self.tried, self._distances = tried, distances
        everywhere = Instance(hall, [Order("all", distances.places)])
        # Concorde finds the same tours, more slowly.
        name = "optimal" if router == "concorde" else router
        self._router = make_router(name, hall).bind(everywhere)
        self._bits = self._router.sets([[distances.places[n]] for n in tried])
        self.alone = self._router.estimates(self._bits).astype(np.float64)
        """The length of a trip to nothing but each place."""
        self._known: dict[tuple[int, ...], Centimetres] = {(): self.alone}

    def seconds(self, stops: float) -> float:
        """The work of asking about one tour."""
        return len(self.tried) * min(self._tour_seconds(stops), _QUICK_SECONDS)

    def usual_length(self, tours: Iterable[Numbers]) -> float:
        """The median length of these tours. One that one-way paths forbid counts as 0."""
        places = self._distances.places
        lengths = self._router.measure([[places[n] for n in set(stops)] for stops in tours])
        return float(np.median(np.where(lengths < NO_WAY, lengths, 0)))

    def of(self, stops: Iterable[int]) -> Centimetres:
        """For each place, the tour with it less the tour without it. It may be among `stops`."""
        key = tuple(sorted(set(stops)))
        if key not in self._known:
            picks = self._router.sets([[self._distances.places[n] for n in key]])
            if self._tour_seconds(len(key)) <= _QUICK_SECONDS:
                lengths = self._router.estimates(np.vstack([picks, picks ^ self._bits]))
                among = (picks & self._bits).any(axis=1)
                detours = (lengths[1:] - lengths[0]) * np.where(among, -1, 1)
                detours[among & (len(key) == 1)] = lengths[0]
            else:
                tour = self._router.tour(picks[0], quick=True)
                detours = self._insertions([self._distances.index[place] for place in tour])
            # Where one-way paths leave no way, the detour is that of a further trip.
            self._known[key] = np.where(abs(detours) < NO_WAY // 2, detours, self.alone)
        return self._known[key]

    def _tour_seconds(self, stops: float) -> float:
        return self._router.tour_seconds(stops + 1) + 1e-10 * self._bits.nbytes / len(self._bits)

    def _insertions(self, tour: Sequence[int]) -> Numbers:
        """Each place joins the tour where it adds least, and the other stops keep their order."""
        matrix = self._distances.matrix([*tour, *self.tried]).astype(np.int64)
        tails, tried = np.arange(len(tour) + 1), slice(len(tour) + 1, None)
        heads = np.roll(tails, -1)
        legs = matrix[tails, heads]
        detours: Numbers = (matrix[tails, tried] + matrix[tried, heads].T - legs[:, None]).min(0)
        _, columns, stops = np.intersect1d(self.tried, tour, return_indices=True)
        detours[columns] = legs[stops] + legs[stops + 1] - matrix[stops, heads[stops + 1]]
        return detours


def round_trips(distances: Distances) -> Numbers:
    """Centimetres from the start to each place, and on to the end."""
    numbers = np.arange(len(distances.places))
    matrices = map(distances.matrix, np.array_split(numbers, len(numbers) // 200 + 1))
    return np.concatenate([m[0, 1:] + m[1:, 0] for m in matrices], dtype=np.int64)
