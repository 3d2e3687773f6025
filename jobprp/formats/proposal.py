"""Proposes a code pattern and a size from a file's locations. Lengths it cannot know."""

from collections import Counter
from collections.abc import Collection, Iterable
from dataclasses import replace
from typing import Protocol

from jobprp.formats.addresses import Address
from jobprp.formats.pattern_guess import guess_pattern
from jobprp.formats.problems import ChoiceError
from jobprp.formats.site import Site
from jobprp.formats.warehouse import Depot, Warehouse
from jobprp.warehouse.codes import Codes, count_label
from jobprp.warehouse.layout import MAX_AISLES, MAX_BAYS

_AISLE_PITCH = 3.0


class Located(Protocol):
    @property
    def addresses(self) -> Counter[Address]: ...

    @property
    def prefers_columns(self) -> bool: ...


def propose_warehouse(lines: Located) -> Warehouse:
    """A warehouse that holds the racks that these order lines name."""
    return propose(lines.addresses, lines.prefers_columns)


def propose(addresses: Collection[Address], prefer_columns: bool = False) -> Warehouse:
    labels = [(address.aisle, address.bay) for address in addresses]
    pattern = None if prefer_columns else guess_pattern([address.code for address in addresses])
    if pattern is not None:
        codes = Codes(pattern=pattern)
        split = [codes.split(address.code) or {} for address in addresses]
        coded = [(fields.get("aisle", ""), fields.get("bay", "")) for fields in split]
        if not any(aisle for aisle, _ in labels) or _same_places(labels, coded):
            labels = coded
        else:
            pattern = None
    labels = [(aisle, bay) for aisle, bay in labels if count_label(aisle) and count_label(bay)]
    aisle_names = {aisle for aisle, _ in labels}
    first_aisle, aisles = _span(aisle_names, MAX_AISLES)
    first_bay, bays = _span({bay for _, bay in labels}, MAX_BAYS)
    codes = Codes(pattern=pattern, first_aisle=first_aisle, first_bay=first_bay)
    series = {(count_label(name) or ("", 0))[0] for name in aisle_names}
    # Names such as AA, BA or 100, 200 do not count the aisles, so they are listed.
    if len(series) > 1 or aisles > max(26, 4 * len(aisle_names)):
        names = sorted(aisle_names, key=lambda name: count_label(name) or ("", 0))[:MAX_AISLES]
        codes, aisles = replace(codes, first_aisle=1, aisle_names=tuple(names)), len(names)
    return Warehouse(aisles=aisles, bays=bays, aisle_pitch=_AISLE_PITCH, codes=codes)


def warehouse_for(site: Site, addresses: Collection[Address], notes: list[str]) -> Warehouse:
    """A warehouse of Foodmart's shape, for order lines that come with counts and no layout."""
    if site.aisles is None or site.blocks is None:
        raise ChoiceError("Order lines need a layout.", "layout")
    proposed = propose(addresses)
    bays = max(proposed.bays, site.blocks) if site.bays is None else site.bays
    codes = Codes(
        pattern=proposed.codes.pattern,
        first_aisle=min(proposed.codes.first_aisle, 1),
        first_bay=proposed.codes.first_bay,
    )
    pattern = f" Codes are read as {codes.pattern}." if codes.pattern else ""
    notes.append(f"Without a layout file, aisles are 5 m apart with {bays} bays of 1 m.{pattern}")
    return Warehouse(
        aisles=site.aisles, blocks=site.blocks, bays=bays, depot=Depot(straight=True), codes=codes
    )


def _span(labels: Iterable[str], most: int) -> tuple[int, int]:
    """The first number and the count. A range starts at 1 unless it holds 0 or lies far above."""
    numbers = [counted[1] for label in labels if (counted := count_label(label))] or [1]
    low, high = min(numbers), max(numbers)
    first = low if low == 0 or (low >= 100 and low > high - low) else 1
    return first, min(high - first + 1, most)


def _same_places(labels: list[tuple[str, str]], coded: list[tuple[str, str]]) -> bool:
    def numbers(pair: tuple[str, str]) -> list[int | None]:
        return [counted[1] if (counted := count_label(label)) else None for label in pair]

    pairs = zip(labels, coded, strict=True)
    return all(numbers(one) == numbers(other) for one, other in pairs if all(other))
