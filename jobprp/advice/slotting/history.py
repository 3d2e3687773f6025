"""Past orders by their location codes, so that they can be planned with contents swapped."""

import fnmatch
import glob
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple, Self

from jobprp.errors import InputError
from jobprp.warehouse import Areas, Hall, Instance, Place
from jobprp.warehouse.codes import even_out
from jobprp.warehouse.stock import Holding
from jobprp.warehouse.wave import Listed, Wave


class Swap(NamedTuple):
    """Two locations that exchange their contents, in the user's codes."""

    source: str
    """Where the product lies that is worth moving."""
    target: str


class Bin(NamedTuple):
    """What a location code stands for."""

    place: Place
    skus: tuple[str, ...] = ()
    listed: bool = False
    """Whether a table of locations names it, so that it is known even if nobody orders from it."""


class PastOrder(NamedTuple):
    """An order with a location for every line."""

    codes: Sequence[str]
    """Each once."""
    share: float
    """Its part of a full trolley."""
    wave: int


class CodedWave(NamedTuple):
    name: str
    instance: Instance
    codes: Sequence[Sequence[str]]
    """For each order, the locations of its picks. Its demands have theirs in the stock."""
    follows: bool = False
    """As in a `Wave`."""

    def part(self, positions: Sequence[int]) -> "CodedWave":
        orders = [self.instance.orders[n] for n in positions]
        codes = [self.codes[n] for n in positions]
        return CodedWave(self.name, replace(self.instance, orders=orders), codes)


@dataclass(frozen=True)
class History:
    """Waves of orders, and the locations that they or a table name."""

    waves: Sequence[CodedWave]
    bins: Mapping[str, Bin]
    aisle_names: Mapping[str, Sequence[str]] = field(default_factory=dict)
    """For maps, as in a `Wave`."""

    @classmethod
    def of(cls, waves: Iterable[Wave | Instance], listed: Iterable[Listed] = ()) -> Self:
        """A bare instance has no codes, so each of its places counts as one location."""
        bins: dict[str, Bin] = {}
        for code, place, sku in listed:
            _note(bins, code, place, sku, listed=True)
        whole = [wave if isinstance(wave, Wave) else Wave("", wave, ()) for wave in waves]
        if not whole:
            raise InputError("There are no orders.")
        return cls([_coded(wave, bins) for wave in whole], bins, whole[0].aisle_names)

    @property
    def hall(self) -> Hall:
        """Raises InputError where the waves have several."""
        hall = self.waves[0].instance.layout
        if any(wave.instance.layout != hall for wave in self.waves):
            raise InputError("Swaps are chosen for one hall, and these files describe several.")
        return hall

    @property
    def orders(self) -> int:
        return sum(len(order_groups(wave.instance)) for wave in self.waves)

    def past_orders(self) -> list[PastOrder]:
        return [order for n, wave in enumerate(self.waves) for order in _past_orders(wave, n)]

    def visits(self) -> Counter[str]:
        """The orders that pick from each location."""
        return Counter(code for order in self.past_orders() for code in order.codes)

    def matching(self, patterns: Iterable[str]) -> tuple[set[str], list[str]]:
        """The locations that these codes or SKUs name, and the patterns that name none.

        `*` stands for any text, and capitals do not matter.
        """
        named: dict[str, list[str]] = defaultdict(list)
        for code, bin in self.bins.items():
            for name in (code, *bin.skus):
                named[name.casefold()].append(code)
        found, unknown = set[str](), []
        for pattern in patterns:
            wanted = even_out(pattern).casefold()
            names = [wanted] if wanted in named else []
            if "*" in wanted and not names:
                names = fnmatch.filter(named, "*".join(map(glob.escape, wanted.split("*"))))
            found.update(code for name in names for code in named[name])
            unknown += [] if names else [pattern]
        return found, unknown

    def swapped(self, wave: CodedWave, swaps: Iterable[Swap]) -> Instance:
        """The wave's instance, with the contents of these locations exchanged."""
        other = {one: two for swap in swaps for one, two in (swap, swap[::-1])}
        orders = [
            replace(order, picks=[self.bins[other.get(code, code)].place for code in codes])
            if any(code in other for code in codes)
            else order
            for order, codes in zip(wave.instance.orders, wave.codes, strict=True)
        ]
        stock = {
            sku: [
                held._replace(place=self.bins[new].place, location=new)
                if (new := other.get(held.location))
                else held
                for held in holdings
            ]
            for sku, holdings in wave.instance.stock.items()
        }
        return replace(wave.instance, orders=orders, stock=stock)


def order_groups(instance: Instance) -> list[list[int]]:
    """The positions of each order's parts, in order of arrival. Most orders have one."""
    parts: dict[str, list[int]] = defaultdict(list)
    for position, order in enumerate(instance.orders):
        parts[order.id].append(position)
    return list(parts.values())


def own_area(hall: Hall, place: Place) -> str:
    """The place's area, where areas are picked apart."""
    return hall.locate(place)[0] if isinstance(hall, Areas) and hall.apart else ""


def _past_orders(wave: CodedWave, number: int) -> Iterator[PastOrder]:
    """A demand is put down to the location of its SKU from which least has been taken so far.

    Plans draw on all of a SKU's places, so each has its share of the visits.
    """
    instance, taken = wave.instance, Counter[str]()
    for n, (order, codes) in enumerate(zip(instance.orders, wave.codes, strict=True)):
        own, area = list(codes), instance.area_of(order)
        for sku, quantity in order.demands:
            held = [h for h in instance.stock[sku] if own_area(instance.layout, h.place) == area]
            if held:
                source = min(held, key=lambda h: (h.quantity < quantity, taken[h.location]))
                own.append(source.location)
                taken[source.location] += 1
        if own:
            share = max(loads[n] / max(limit, 1) for loads, limit in instance.constraints)
            yield PastOrder(list(dict.fromkeys(own)), min(share, 1), number)


def _coded(wave: Wave, bins: dict[str, Bin]) -> CodedWave:
    """Adds the wave's locations to `bins`."""
    instance, hall = wave.instance, wave.instance.layout

    def note(code: str, place: Place, sku: str, listed: bool = False) -> str:
        return _note(bins, code or hall.describe(place), place, sku, listed)

    at: dict[tuple[str, Place], dict[str, None]] = defaultdict(dict)
    for line in wave.lines:
        if not line.stock:
            at[line.order, line.pick][note(line.location, line.pick, line.sku)] = None
    codes = [
        [code for pick in order.picks for code in at.get((order.id, pick)) or [note("", pick, "")]]
        for order in instance.orders
    ]

    def named(held: Holding, key: str) -> Holding:
        # A key of the stock may hold a variant or an area too, so a table's own SKU comes first.
        sku = "" if held.location in bins and bins[held.location].skus else key
        return held._replace(location=note(held.location, held.place, sku, listed=True))

    stock = {key: [named(held, key) for held in own] for key, own in instance.stock.items()}
    return CodedWave(
        wave.name, replace(instance, stock=stock) if stock else instance, codes, wave.follows
    )


def _note(bins: dict[str, Bin], code: str, place: Place, sku: str, listed: bool) -> str:
    known = bins.get(code) or Bin(place)
    skus = known.skus if not sku or sku in known.skus else (*known.skus, sku)
    bins[code] = Bin(place, skus, listed or known.listed)
    return code
