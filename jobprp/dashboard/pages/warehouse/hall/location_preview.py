"""The live floor plan: where the file's locations land in the layout."""

from collections import Counter
from typing import Any

from dash import html

from jobprp.dashboard.components import error_state, notice, table
from jobprp.dashboard.floor.floor_plan import FloorPlan
from jobprp.dashboard.floor.heat_map import demand_figure
from jobprp.dashboard.floor.traces import Trace, markers
from jobprp.dashboard.floor.views import floor_view, heat_key, map_room
from jobprp.errors import InputError
from jobprp.formats.columns.addresses import Address
from jobprp.formats.layouts import AnyWarehouse
from jobprp.formats.layouts.cut_off import cut_off
from jobprp.formats.locating import locate
from jobprp.formats.locating.aisle_names import aisle_names
from jobprp.formats.locating.findings import LEFT_OUT_ON_REQUEST, advice_on, what_is_wrong
from jobprp.formats.locating.located import Located
from jobprp.formats.order_lines import OrderLines
from jobprp.formats.problems import listed
from jobprp.output.wording import hall_name
from jobprp.plural import counted
from jobprp.warehouse import Hall, Place
from jobprp.warehouse.codes import even_out

_CORNERS = ((0.1, 0.1), (0.9, 0.85), (0.15, 0.65), (0.85, 0.35))
"""Where on the plan to look for sample codes, far enough apart for their labels."""
_MOST_SAMPLED = 2000
_CUT_OFF = {"symbol": "x", "size": 11, "color": "#c92a2a"}


def fitted_plan(hall: Hall, window: tuple[int, int]) -> FloorPlan:
    return FloorPlan(hall, *map_room(window, beside=530, above=400, one_column=1200))


class LocationPreview:
    """A file's locations in a layout, and one more code that the user tries."""

    def __init__(self, warehouse: AnyWarehouse, lines: OrderLines | None, trial: str) -> None:
        addresses = lines.addresses if lines else Counter()
        self._warehouse, self._names = warehouse, aisle_names(warehouse, addresses)
        tried = Address(even_out(trial))
        both = {tried: 0, **addresses} if trial else addresses
        self._hall, found = locate(both, warehouse, bool(lines and lines.prefers_columns))
        self._lines, self._found = lines, {address: found[address] for address in addresses}
        self._tried = found[tried] if trial else None
        self._spots = [(found[address], count) for address, count in addresses.items()]

    @property
    def can_skip(self) -> bool:
        """Whether some lines, but not all, could be left out."""
        strays = sum(located.problem in LEFT_OUT_ON_REQUEST for located, _ in self._spots)
        return 0 < strays < len(self._spots)

    def floor_plan(self, window: tuple[int, int]) -> list[Any]:
        picks: Counter[Place] = Counter()
        for located, count in self._spots:
            if located.place is not None:
                picks[located.place] += count
        plan, tried = fitted_plan(self._hall, window), self._tried
        samples = self._samples(plan)
        shown = [tried] if tried and tried.place is not None else samples
        pins = {located.code: located.place for located in shown if located.place is not None}
        figure = demand_figure(plan, picks, pins, self._names)
        # An edit keeps the zoom, unless it changes the plan's size.
        figure.layout.uirevision = repr(plan.map.walls)
        sentences, places = cut_off(self._warehouse, self._names)
        if places:
            figure.add_trace(self._crosses(places, window))
        listed_codes = {f.code: f for f in ([tried] if tried else []) + samples}.values()
        rows = [[html.Code(f.code), *self._where(f)] for f in listed_codes if f.pick or f.problem]
        return [
            error_state(" ".join(sentences), title="The crosses mark what no trip can visit")
            if places
            else None,
            floor_view(figure, f"Floor plan of {hall_name(self._hall)}"),
            heat_key(picks.values()) if picks else None,
            html.Div(
                table(["Sample code", "Aisle", "Bay"], rows), className="samples", hidden=not rows
            ),
        ]

    def verdict(self, skip: bool) -> list[Any]:
        """A notice for each kind of line that has no place. `skip` is the choice to leave out."""
        kinds: dict[str, list[tuple[Located, int]]] = {}
        for located, count in self._spots:
            if located.problem:
                where = f"a location {what_is_wrong(located, self._warehouse)}"
                where = "no rack" if located.problem == "no rack" else where
                kinds.setdefault(where, []).append((located, count))
        if self._lines and self._spots and not kinds:
            try:
                self._lines.racks(self._found)
            except InputError as error:
                return [notice(str(error), tone="warn")]
            return [notice(html.Strong("Every line lands in a rack."), tone="good")]
        return [self._notice(where, strays, skip) for where, strays in kinds.items()]

    def _crosses(self, places: list[Place], window: tuple[int, int]) -> Trace:
        # Locations by x and y renumber the places of `_hall`.
        hall_map = fitted_plan(self._warehouse.layout, window).map
        shown = places[:: len(places) // _MOST_SAMPLED + 1]
        return markers([*map(hall_map.position, shown)], "Cut off", marker=_CUT_OFF, zorder=3)

    def _notice(self, where: str, strays: list[tuple[Located, int]], skip: bool) -> html.Div:
        problem = strays[0][0].problem
        assert problem
        advice, tone = advice_on(problem, self._warehouse), "warn"
        if problem in LEFT_OUT_ON_REQUEST and self.can_skip and skip:
            advice, tone = "They are left out.", "plain" if problem == "no rack" else "warn"
        elif problem in LEFT_OUT_ON_REQUEST and not self.can_skip and self._names:
            advice = "Write a pattern that says where the aisle and the bay are in these codes."
        lines = counted(sum(count for _, count in strays), "line")
        codes = listed([located.code for located, _ in strays])
        return notice(html.Strong(f"{lines} at {where}: "), f"{codes}. {advice}", tone=tone)

    def _where(self, located: Located) -> tuple[str, int | str]:
        if located.pick is None:
            return "At no rack", ""
        names = self._names[located.area]
        aisle = names[located.pick.aisle]
        return f"{aisle} (area {located.area})" if located.area else aisle, located.pick.bay + 1

    def _samples(self, plan: FloorPlan) -> list[Located]:
        placed = [located for located, _ in self._spots if located.place is not None]
        left, front, right, back = plan.map.walls
        shares = []
        for located in placed[:: len(placed) // _MOST_SAMPLED + 1]:
            assert located.place is not None
            x, y = plan.map.position(located.place)
            shares.append(((x - left) / (right - left), (y - front) / (back - front), located))
        nearest = [
            min(shares, key=lambda share: abs(share[0] - x) + abs(share[1] - y))
            for x, y in (_CORNERS if shares else ())
        ]
        return [located for *_, located in sorted(nearest, key=lambda share: share[:2])]
