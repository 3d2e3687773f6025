"""Order batching and picker routing. The names below are the public interface."""

from jobprp.errors import InputError
from jobprp.formats import read_instance, read_waves
from jobprp.methods import method_names
from jobprp.plan import Batch, Plan
from jobprp.solver import solve
from jobprp.warehouse import Instance, Layout, Order

__version__ = "0.1.0"

__all__ = [
    "Batch",
    "InputError",
    "Instance",
    "Layout",
    "Order",
    "Plan",
    "method_names",
    "read_instance",
    "read_waves",
    "solve",
]
