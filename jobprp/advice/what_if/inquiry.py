"""What is asked: the orders, how they are planned today, and the values to try."""

import math
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from difflib import get_close_matches
from functools import cached_property

from jobprp.advice.slotting.history import History
from jobprp.advice.what_if.hall_variables import Blocks, DepotAisle, OneWayAisles
from jobprp.advice.what_if.variables import (
    Capacity,
    Pickers,
    PlanningMethod,
    Setup,
    Swaps,
    Value,
    Variable,
    WaveSize,
)
from jobprp.errors import InputError
from jobprp.formats.problems import quoted
from jobprp.planning.methods import DEFAULT_METHOD, parse_method
from jobprp.warehouse.quantities import whole
from jobprp.warehouse.wave import Wave

_ALL = (
    Capacity(),
    WaveSize(),
    Blocks(),
    DepotAisle(),
    OneWayAisles(),
    Pickers(),
    PlanningMethod(),
    Swaps(),
)
VARIABLES: dict[str, Variable] = {variable.name: variable for variable in _ALL}


@dataclass(frozen=True)
class Inquiry:
    """Raises InputError for an unknown thing to vary, or a value that it never takes."""

    history: History
    vary: Mapping[str, Sequence[Value]] = field(default_factory=dict)
    """A thing without values gets its usual ones. With no things, all of them do."""
    method: str = DEFAULT_METHOD
    time_limit: float | None = None
    """For each wave. By default the plans share a fixed time."""
    seed: int = 0
    fixed: Sequence[str] = ()
    """The locations or SKUs that no swap may move. `*` stands for any text."""
    title: str = ""
    notes: Sequence[str] = ()
    """What is in doubt about the orders or the hall."""

    def __post_init__(self) -> None:
        object.__setattr__(self, "vary", read_values(self.vary.items()))
        object.__setattr__(self, "method", parse_method(self.method).name)
        object.__setattr__(self, "seed", whole(self.seed, "The seed"))
        if self.time_limit is not None and not 0 < self.time_limit < math.inf:
            raise InputError(f"The time limit must be above 0 seconds, not {self.time_limit}.")

    @cached_property
    def setup(self) -> Setup:
        """The warehouse as it is. If any line has pickers, all lines minimise labour."""
        names = self.history.aisle_names
        waves = [Wave(w.name, w.instance, (), names, follows=w.follows) for w in self.history.waves]
        setup = Setup(waves, self.method)
        if self.vary.get(Pickers.name):
            return setup.each(lambda instance: replace(instance, least_labour=True))
        return setup

    @cached_property
    def values(self) -> dict[str, Sequence[Value]]:
        """All that is to be tried."""
        asked = self.vary or dict.fromkeys(VARIABLES, ())
        values = {name: own or usual_values(name, self.setup) for name, own in asked.items()}
        for name in self.vary:
            if not values[name]:
                raise InputError(f"This warehouse suggests no values for {name}. Give some.")
        return {name: own for name, own in values.items() if own}


def usual_values(name: str, setup: Setup) -> list[Value]:
    """Values around today's that can apply, without today's own."""
    variable, values = VARIABLES[name], []
    for value in dict.fromkeys(variable.usual(setup)):
        with suppress(InputError):
            if variable.read(value) != variable.current(setup):
                variable.apply(value, setup)
                values.append(value)
    return values


def read_values(pairs: Iterable[tuple[str, object]]) -> dict[str, list[Value]]:
    """From each thing's name and its values: a list, one value, or text with commas between."""
    read: dict[str, list[Value]] = {}
    for given_name, given in pairs:
        name = given_name.strip().lower().replace("_", "-")
        if name not in VARIABLES:
            hint = "".join(f" Did you mean {n}?" for n in get_close_matches(name, VARIABLES, 1))
            raise InputError(
                f"{quoted(given_name)} cannot be varied.{hint} These can: {', '.join(VARIABLES)}."
            )
        if isinstance(given, str):
            given = [word for word in given.split(",") if word.strip()]
        values = map(VARIABLES[name].read, given if isinstance(given, Iterable) else [given])
        read[name] = list(dict.fromkeys([*read.get(name, ()), *values]))
    return read
