"""A proven shortest plan; where there is no time or room for a proof, a plan and a lower bound."""

from jobprp.batching.base import Batching, Stop
from jobprp.batching.bounds import quick_bound
from jobprp.batching.clock import Clock
from jobprp.batching.incumbent import Incumbent
from jobprp.batching.optimiser import Shares, optimise
from jobprp.routing.base import Router
from jobprp.warehouse import Instance

_SHARES = Shares(preparing=0.7, annealing=0.1, diving=0.2, proving=0.7)
_ALLOWANCE = 120.0
"""Seconds of work without a time limit: some proofs would take years."""


def batch(instance: Instance, router: Router, seed: int, stop: Stop) -> Batching:
    best, bound = Incumbent(instance, router), quick_bound(instance, router)
    best.raise_bound(bound)
    optimise(best, _SHARES, seed, Clock(stop, _ALLOWANCE))
    return Batching(best.groups, best.bound if router.exact else bound)
