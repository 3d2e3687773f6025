"""The search: annealing, dives on the relaxation, and a proof where one is cheap."""

from jobprp.batching.base import Batching, Stop
from jobprp.batching.clock import Clock
from jobprp.batching.incumbent import Incumbent
from jobprp.batching.optimiser import Shares, optimise, usual_seconds
from jobprp.routing.base import Router
from jobprp.warehouse import Instance

_SHARES = Shares(preparing=0.35, annealing=0.2, diving=0.6, proving=0.2)


def batch(instance: Instance, router: Router, seed: int, stop: Stop) -> Batching:
    best = Incumbent(instance, router)
    optimise(best, _SHARES, seed, Clock(stop, usual_seconds(best)))
    return Batching(best.groups, best.bound if router.exact and best.bound else None)
