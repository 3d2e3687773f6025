"""The things that can be varied: how a value is read, named and applied, and which to try."""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any, Literal, NamedTuple

from jobprp.advice.slotting.history import order_groups
from jobprp.advice.what_if.waves import in_waves_of
from jobprp.errors import InputError
from jobprp.formats.problems import quoted
from jobprp.planning.methods import DEFAULT_METHOD, FIRST_COME, parse_method
from jobprp.plural import counted
from jobprp.routing import ROUTERS
from jobprp.warehouse import Instance
from jobprp.warehouse.instance import MAX_CAPACITY, MAX_PICKERS
from jobprp.warehouse.shift import has_dues
from jobprp.warehouse.wave import Wave

Value = int | float | str
Verdict = Literal["today", "gain", "unclear", "loss", "impossible"]
MAX_SWAPS = 500
_SMALLEST_WAVE = 10
_SIMPLE_ROUTERS = ("s-shape", "location-order")


class Setup(NamedTuple):
    """Waves, and the method that plans them."""

    waves: Sequence[Wave]
    method: str

    @property
    def first(self) -> Instance:
        return self.waves[0].instance

    @property
    def instances(self) -> list[Instance]:
        return [wave.instance for wave in self.waves]

    def each(self, change: Callable[[Instance], Instance]) -> "Setup":
        return self._replace(waves=[replace(w, instance=change(w.instance)) for w in self.waves])

    def checked(self) -> "Setup":
        """Raises InputError where the method's routes have no meaning in the hall."""
        method = parse_method(self.method)
        for router in (method.estimate, method.router):
            alone = parse_method(f"single/{router}")
            if not all(alone.supports(instance.layout) for instance in self.instances):
                label = ROUTERS[router].label
                raise InputError(f"There are no {label} routes in a hall like this.")
        return self


class Variable(ABC):
    """One thing to vary. Its values are whole numbers, unless it reads them otherwise."""

    name: str
    title: str
    least, most = 1, 10**6

    def read(self, given: object) -> Value:
        """Raises InputError for what is no value of this thing in any warehouse."""
        number = _number(given)
        if not (self.least <= number <= self.most and number % 1 == 0):
            raise self.refusal(given, f"whole numbers from {self.least} to {self.most:,}")
        return int(number)

    def refusal(self, given: object, values: str) -> InputError:
        return InputError(f"{self.name} takes {values}, not {quoted(str(given))}.")

    @abstractmethod
    def current(self, setup: Setup) -> Value | None:
        """Its value today, where it has one."""

    @abstractmethod
    def usual(self, setup: Setup) -> list[Any]:
        """Values around today's."""

    @abstractmethod
    def label(self, value: Any, setup: Setup) -> str:
        """The change in words."""

    def tick(self, value: Any) -> str:
        """The value alone, on a chart."""
        return f"{value:,.10g}"

    @abstractmethod
    def apply(self, value: Any, setup: Setup) -> Setup:
        """Raises InputError, with the reason, where the value cannot apply to this warehouse."""

    def ruled_out(self, value: Any, setup: Setup) -> list[Verdict]:
        """What a perfect search could not find: fewer possible plans never hold a better one."""
        return []


class Capacity(Variable):
    name, title = "capacity", "Trolley size"

    def read(self, given: object) -> Value:
        number = _number(given)
        if not 0 < number <= MAX_CAPACITY:
            raise self.refusal(given, f"numbers above 0 and up to {MAX_CAPACITY:,}")
        return int(number) if number % 1 == 0 else number

    def current(self, setup: Setup) -> Value:
        return self.read(setup.first.capacity)

    def usual(self, setup: Setup) -> list[Value]:
        now, instances = setup.first.capacity, setup.instances
        fullest = max(own.load(range(len(own.orders))) for own in instances)
        # From a trolley that takes a whole wave, only a smaller one is a change.
        factors = (0.75, 1.25, 1.5, 2) if fullest > now else (0.5 * fullest / now,)
        sizes = (float(f"{now * factor:.2g}") for factor in factors)
        return [self.read(math.ceil(size) if now % 1 == 0 else size) for size in sizes if size]

    def label(self, value: float, setup: Setup) -> str:
        return f"A trolley that holds {self.tick(value)}" + " baskets" * bool(setup.first.basket)

    def apply(self, value: float, setup: Setup) -> Setup:
        return setup.each(lambda instance: replace(instance, capacity=value))

    def ruled_out(self, value: float, setup: Setup) -> list[Verdict]:
        return ["gain" if value < setup.first.capacity else "loss"]


class WaveSize(Variable):
    name, title = "wave-size", "Orders in a wave"

    def current(self, setup: Setup) -> int:
        return max(len(order_groups(instance)) for instance in setup.instances)

    def usual(self, setup: Setup) -> list[int]:
        now = self.current(setup)
        smaller = [math.ceil(now / parts) for parts in (4, 2) if now / parts >= _SMALLEST_WAVE]
        return smaller + [2 * now] * (len(setup.waves) > 1)

    def label(self, value: int, setup: Setup) -> str:
        return f"Waves of {counted(value, 'order')}"

    def apply(self, value: int, setup: Setup) -> Setup:
        return setup._replace(waves=in_waves_of(setup.waves, value))

    def ruled_out(self, value: int, setup: Setup) -> list[Verdict]:
        return ["gain"] if value < self.current(setup) else []


class Pickers(Variable):
    name, title, most = "pickers", "Pickers", MAX_PICKERS

    def current(self, setup: Setup) -> int | None:
        return setup.first.pickers

    def usual(self, setup: Setup) -> list[int]:
        now = self.current(setup)
        step = max(1, round((now or 0) / 5))
        return [now - step, now + step, now + 2 * step] if now else []

    def label(self, value: int, setup: Setup) -> str:
        return counted(value, "picker")

    def apply(self, value: int, setup: Setup) -> Setup:
        return setup.each(
            lambda own: own if own.pickers == value else replace(own, pickers=value, ready=())
        )

    def ruled_out(self, value: int, setup: Setup) -> list[Verdict]:
        if not any(map(has_dues, setup.instances)):
            return ["gain", "loss"]
        return ["gain" if value < (self.current(setup) or 0) else "loss"]


class PlanningMethod(Variable):
    name, title = "method", "Way of planning"

    def read(self, given: object) -> str:
        """A router alone stands for the search on its routes."""
        name = str(given).strip()
        name = f"{DEFAULT_METHOD}/{name}" if name in ROUTERS else name
        parse_method(name)
        return name

    def current(self, setup: Setup) -> str:
        return setup.method

    def usual(self, setup: Setup) -> list[str]:
        simple = [f"{DEFAULT_METHOD}/{router}" for router in _SIMPLE_ROUTERS]
        return [DEFAULT_METHOD, *simple, FIRST_COME]

    def label(self, value: str, setup: Setup) -> str:
        return parse_method(value).label

    def tick(self, value: str) -> str:
        method = parse_method(value)
        routes = f"{ROUTERS[method.router].label} routes"
        if method.batcher != DEFAULT_METHOD:
            return f"First come, {routes}" if method.batcher == "fifo" else method.label
        return routes[0].upper() + routes[1:]

    def apply(self, value: str, setup: Setup) -> Setup:
        return setup._replace(method=parse_method(value).name).checked()

    def ruled_out(self, value: str, setup: Setup) -> list[Verdict]:
        return ["gain"] if parse_method(setup.method).router == "optimal" else []


class Swaps(Variable):
    """Its values are applied to orders that took no part in choosing them: see `design`."""

    name, title, least, most = "swaps", "Swaps of products", 0, MAX_SWAPS

    def current(self, setup: Setup) -> int:
        return 0

    def usual(self, setup: Setup) -> list[int]:
        return [2, 5, 10, 25]

    def label(self, value: int, setup: Setup) -> str:
        return f"{counted(value, 'swap')} of products"

    def apply(self, value: int, setup: Setup) -> Setup:
        return setup


def _number(given: object) -> float:
    with suppress(ValueError):
        return float(str(given))
    return math.nan
