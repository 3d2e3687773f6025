"""From an inquiry to the plans that answer it."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple, cast

from jobprp.advice.slotting.choice import choose_swaps
from jobprp.advice.slotting.history import Swap
from jobprp.advice.slotting.holdout import folds
from jobprp.advice.what_if.assumptions import assumptions, swap_caveats
from jobprp.advice.what_if.hall_variables import longer_aisles
from jobprp.advice.what_if.inquiry import VARIABLES, Inquiry
from jobprp.advice.what_if.outline import Outline, ProposedSwap, Repeats, Scenario
from jobprp.advice.what_if.variables import Setup, Swaps, Value
from jobprp.errors import InputError
from jobprp.planning.methods import parse_method
from jobprp.plural import counted
from jobprp.warehouse import Instance
from jobprp.warehouse.wave import Wave

AS_IT_IS = "As it is today"
SEEDS_TODAY, SEEDS_A_CHANGE = 3, 2
"""A method that searches is run again with other seeds, to measure how much its plans vary."""
_SEARCH_SECONDS = 26
"""What all plans share, unless that leaves an order less or more than `_SECONDS_AN_ORDER`."""
_SECONDS_AN_ORDER = 0.0005, 0.005
_LEAST_LIMIT = 0.05, 0.5
"""For the smallest wave: more where there are few plans to make."""


class Trial(NamedTuple):
    """One plan to make."""

    name: str
    """Its wave and its change, in words."""
    instance: Instance
    method: str
    seed: int
    time_limit: float | None
    after: int | None
    """The number of the trial whose pickers must finish first."""


def design(inquiry: Inquiry) -> tuple[Outline, list[Trial]]:
    """Takes some seconds where swaps are to be chosen. One inquiry always gives one design."""
    designer, setup = _Designer(inquiry), inquiry.setup
    planning = f"{parse_method(inquiry.method).label}."
    scenarios = [Scenario(None, None, AS_IT_IS, designer.add(setup, ""), note=planning)]
    for name, values in inquiry.values.items():
        if name == Swaps.name:
            scenarios += designer.swaps(cast("Sequence[int]", values))
        else:
            scenarios += [designer.change(name, value) for value in values]
    trials = designer.trials()
    outline = Outline(
        inquiry.title,
        len(setup.waves),
        setup.first.labour,
        setup.first.least_labour,
        {name: VARIABLES[name].current(setup) for name in inquiry.values},
        scenarios,
        designer.proposed,
        assumptions(inquiry, max(trials[n].time_limit or 0 for n in scenarios[0].trials[0])),
        designer.swap_notes,
        inquiry.notes,
    )
    return outline, trials


def rough_size(inquiry: Inquiry) -> tuple[int, float]:
    """About how many plans it takes, and how many seconds on one core, without designing it."""
    orders, waves = inquiry.history.orders, len(inquiry.history.waves)
    passes = plans = SEEDS_TODAY
    for name, values in inquiry.values.items():
        for value in values:
            cut = orders / waves / float(value) if name == "wave-size" else 1
            passes, plans = passes + SEEDS_A_CHANGE, plans + SEEDS_A_CHANGE * max(1, round(cut))
    seconds = passes * orders * _seconds_an_order(passes * orders)
    return plans * waves, plans * waves * inquiry.time_limit if inquiry.time_limit else seconds


class _Designer:
    def __init__(self, inquiry: Inquiry) -> None:
        self._inquiry = inquiry
        self._numbers: dict[tuple[Instance, str, int, int | None], int] = {}
        self._names: dict[int, str] = {}
        self.proposed: list[ProposedSwap] = []
        self.swap_notes: list[str] = []

    def add(self, setup: Setup, label: str) -> Repeats:
        """A plan that another line needs too is made once."""
        seeds = SEEDS_TODAY if setup == self._inquiry.setup else SEEDS_A_CHANGE
        repeats: list[list[int]] = []
        for offset in range(seeds if parse_method(setup.method).anytime else 1):
            repeats.append([])
            for wave in setup.waves:
                waits = wave.follows and wave.instance.pickers and repeats[-1]
                after = repeats[-1][-1] if waits else None
                key = wave.instance, setup.method, (self._inquiry.seed + offset) % 2**63, after
                number = self._numbers.setdefault(key, len(self._numbers))
                self._names.setdefault(number, ", ".join(filter(None, (wave.name, label))))
                repeats[-1].append(number)
        return repeats

    def change(self, name: str, value: Value) -> Scenario:
        variable, today = VARIABLES[name], self._inquiry.setup
        label = variable.label(value, today)
        try:
            changed = variable.apply(value, today)
        except InputError as error:
            return Scenario(name, value, label, reason=str(error))
        trials = self.add(changed, label)
        ruled_out = variable.ruled_out(value, today) if parse_method(today.method).anytime else []
        note = longer_aisles(today, changed)
        return Scenario(name, value, label, trials, note=note, ruled_out=ruled_out)

    def swaps(self, counts: Sequence[int]) -> list[Scenario]:
        try:
            return list(self._swaps(counts))
        except InputError as error:
            return [replace(self._swap_line(count), reason=str(error)) for count in counts]

    def trials(self) -> list[Trial]:
        searched = [key[0] for key in self._numbers if parse_method(key[1]).anytime]
        rate = _seconds_an_order(sum(len(instance.orders) for instance in searched))
        least = _within(_SEARCH_SECONDS / 2 / max(len(searched), 1), _LEAST_LIMIT)

        def limit(instance: Instance, method: str) -> float | None:
            shared = float(f"{max(least, rate * len(instance.orders)):.2g}")
            return (self._inquiry.time_limit or shared) if parse_method(method).anytime else None

        return [
            Trial(self._names[number], instance, method, seed, limit(instance, method), after)
            for (instance, method, seed, after), number in self._numbers.items()
        ]

    def _swaps(self, counts: Sequence[int]) -> Iterator[Scenario]:
        inquiry, history = self._inquiry, self._inquiry.history
        fixed, unknown = history.matching(inquiry.fixed)
        final = choose_swaps(history, max(counts), inquiry.method, fixed, inquiry.seed)
        self.proposed = self._described(final)
        fits = ["Check that each product fits its new location: sizes are not known."] * bool(final)
        parts, how = folds(history, inquiry.seed) if final else ([], "")
        self.swap_notes = [*filter(None, [how]), *swap_caveats(history, len(fixed), unknown), *fits]
        chosen = [
            choose_swaps(part.choosing, len(final), inquiry.method, fixed, inquiry.seed)
            for part in parts
        ]

        def held_out(count: int) -> Repeats:
            waves = [
                Wave(wave.name, history.swapped(wave, swaps[:count]), ())
                for part, swaps in zip(parts, chosen, strict=True)
                for wave in part.measuring
            ]
            shared = inquiry.setup.first.least_labour
            setup = Setup(waves, inquiry.method).each(lambda w: replace(w, least_labour=shared))
            return self.add(setup, f"held out, {counted(count, 'swap')}")

        for count in counts:
            line = self._swap_line(count)
            if count > len(final):
                few = f"Only {counted(len(final), 'swap')}" if final else "No swap"
                line = replace(line, note=f"{few} would be worth making.")
            if not (final and count):
                yield replace(line, trials=self.add(inquiry.setup, ""))
            elif parts:
                yield replace(line, unswapped=held_out(0), trials=held_out(count))
            else:
                yield replace(line, reason=how)

    def _swap_line(self, count: int) -> Scenario:
        return Scenario(Swaps.name, count, Swaps().label(count, self._inquiry.setup))

    def _described(self, swaps: Sequence[Swap]) -> list[ProposedSwap]:
        bins, visits = self._inquiry.history.bins, self._inquiry.history.visits()
        return [
            ProposedSwap(
                a, b, ", ".join(bins[a].skus), ", ".join(bins[b].skus), visits[a], visits[b]
            )
            for a, b in swaps
        ]


def _seconds_an_order(orders: int) -> float:
    return _within(_SEARCH_SECONDS / max(orders, 1), _SECONDS_AN_ORDER)


def _within(value: float, bounds: tuple[float, float]) -> float:
    return min(max(value, bounds[0]), bounds[1])
