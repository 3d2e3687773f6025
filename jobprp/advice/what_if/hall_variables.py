"""The things that can be varied in the hall itself."""

from collections.abc import Callable
from dataclasses import replace

from jobprp.advice.what_if.halls import aisles_of, with_blocks, with_depot, with_one_way
from jobprp.advice.what_if.variables import Setup, Variable, Verdict
from jobprp.plural import counted
from jobprp.warehouse import Hall, Layout, metres

_YES = ("alternating", "yes", "true", "on", "1")
_NO = ("none", "both", "no", "false", "off", "0")


class Blocks(Variable):
    name, title = "blocks", "Cross-aisles"

    def current(self, setup: Setup) -> int | None:
        hall = setup.first.layout
        return hall.blocks if isinstance(hall, Layout) else None

    def usual(self, setup: Setup) -> list[int]:
        now = self.current(setup)
        return [now - 1, now + 1, now + 2] if now else []

    def label(self, value: int, setup: Setup) -> str:
        more, blocks = value - (self.current(setup) or value), counted(value, "block")
        words = f"{counted(abs(more), 'cross-aisle')} {'more' if more > 0 else 'fewer'}"
        return f"{words} ({blocks})" if more else blocks

    def tick(self, value: int) -> str:
        return counted(value, "block")

    def apply(self, value: int, setup: Setup) -> Setup:
        return _in_hall(setup, lambda hall: with_blocks(hall, value))


class DepotAisle(Variable):
    name, title = "depot-aisle", "Where the depot is"

    def current(self, setup: Setup) -> int | None:
        layouts = aisles_of(setup.first.layout, with_depot_only=True).values()
        at = {
            own.aisle_x.index(own.depot[0]) if own.depot[0] in own.aisle_x else -1
            for own in layouts
        }
        return (at.pop() + 1 or None) if len(at) == 1 else None

    def usual(self, setup: Setup) -> list[int]:
        layouts = aisles_of(setup.first.layout, with_depot_only=True).values()
        last = min((layout.aisles for layout in layouts), default=0)
        return [1, (last + 1) // 2, (3 * last + 2) // 4, last] if last else []

    def label(self, value: int, setup: Setup) -> str:
        area = next(iter(aisles_of(setup.first.layout, with_depot_only=True)), "")
        name = "".join(setup.waves[0].aisle_names.get(area, ())[value - 1 : value])
        same = name.lstrip("0") in ("", str(value))
        return f"The depot at aisle {value if same else f'{name} ({value} from the left)'}"

    def tick(self, value: int) -> str:
        return f"Aisle {value}"

    def apply(self, value: int, setup: Setup) -> Setup:
        return _in_hall(setup, lambda hall: with_depot(hall, value))


class OneWayAisles(Variable):
    name, title = "one-way", "One-way aisles"

    def read(self, given: object) -> str:
        word = str(given).strip().lower()
        if word not in _YES + _NO:
            raise self.refusal(given, "alternating or none")
        return word

    def current(self, setup: Setup) -> str | None:
        hall = setup.first.layout
        if not aisles_of(hall):
            return None
        return next((w for w in (_NO[0], _YES[0]) if with_one_way(hall, w in _YES) == hall), None)

    def usual(self, setup: Setup) -> list[str]:
        return [_NO[0], _YES[0]] if aisles_of(setup.first.layout) else []

    def label(self, value: str, setup: Setup) -> str:
        return "One-way aisles, up and down in turn" if value in _YES else "All aisles two-way"

    def tick(self, value: str) -> str:
        return "One-way" if value in _YES else "Two-way"

    def apply(self, value: str, setup: Setup) -> Setup:
        return _in_hall(setup, lambda hall: with_one_way(hall, value in _YES))

    def ruled_out(self, value: str, setup: Setup) -> list[Verdict]:
        return ["loss"] if value in _NO else ["gain"] if self.current(setup) in _NO else []


def longer_aisles(before: Setup, after: Setup) -> str:
    """What a change of the cross-aisles does to the building, if anything."""
    old, new = before.first.layout, after.first.layout
    if not (isinstance(old, Layout) and isinstance(new, Layout)):
        return ""
    more = metres(new.cross_y[-1] - old.cross_y[-1])
    return f"The hall gets {abs(more):g} m {'longer' if more > 0 else 'shorter'}." if more else ""


def _in_hall(setup: Setup, change: Callable[[Hall], Hall]) -> Setup:
    changed = {hall: change(hall) for hall in {instance.layout for instance in setup.instances}}
    return setup.each(lambda own: replace(own, layout=changed[own.layout])).checked()
