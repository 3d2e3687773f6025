"""Every order alone: the study's trivial batching."""

from jobprp.batching.base import Batching, Stop
from jobprp.routing.base import Router
from jobprp.warehouse import Instance


def batch(instance: Instance, router: Router, seed: int, stop: Stop) -> Batching:
    return Batching([[n] for n in range(len(instance.orders))])
