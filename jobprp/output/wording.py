"""Methods and figures in plain words, the same on a page and in a terminal."""

from jobprp.planning.methods import parse_method
from jobprp.plural import counted
from jobprp.warehouse import Areas, Hall, Layout, OpenFloor

GUESSED_LENGTHS = "The hall's lengths are a guess, so the metres and minutes are too."


def mixed_days(column: str) -> str:
    return (
        f"Several days or waves (the column {column}) are planned together. Unless their orders "
        "are all known at once, the saving looks larger than it is."
    )


def method_title(name: str) -> str:
    """The plain name, and the study's in brackets."""
    method = parse_method(name)
    return f"{method.label} ({method.study_name})" if method.study_name else method.label


def layout_name(aisles: int, blocks: int) -> str:
    return f"{counted(aisles, 'aisle')}, {counted(blocks, 'block')}"


def hall_name(hall: Hall) -> str:
    """Any hall in a few words, such as "8 aisles, 2 blocks" or "2 areas, picked apart"."""
    if isinstance(hall, Layout):
        traits = {
            "one-way": hall.one_way,
            counted(len(hall.closed), "closed part"): hall.closed,
            "a separate end": hall.end,
        }
        return ", ".join([layout_name(hall.aisles, hall.blocks), *filter(traits.get, traits)])
    if isinstance(hall, Areas):
        joined = "picked apart" if hall.apart else counted(len(hall.links), "link")
        return f"{counted(len(hall.names), 'area')}, {joined}"
    if isinstance(hall, OpenFloor):
        return f"an open floor with {counted(len(hall.racks), 'rack')}"
    if hall.layouts:
        aisles = hall.layouts.get("")
        shape = hall_name(aisles) if aisles else counted(len(hall.layouts), "area")
        return f"{shape}, with locations by x and y"
    return f"a network of {counted(len(hall), 'point')}"


def stored_hall_name(
    name: str | None, aisles: int | None, blocks: int | None, aisle_length: float | None = None
) -> str:
    """Such as "North (10 aisles of 32 m, 2 blocks)". Only parallel aisles have a size."""
    if aisles is None or blocks is None:
        return name or "A hall without a name"
    length = f" of {aisle_length:.0f} m" if aisle_length else ""
    size = f"{counted(aisles, 'aisle')}{length}, {counted(blocks, 'block')}"
    return f"{name} ({size})" if name else size


def percent(share: float) -> str:
    """Whole per cent, with a decimal where that is small."""
    return f"{share:.0%}" if abs(share) >= 0.0995 or share == 0 else f"{share:.1%}"


def less(share: float) -> str:
    """A share that is saved: "30% less", or "5% more" where it is negative."""
    return f"{percent(abs(share))} {'less' if share > 0 else 'more'}" if share else "no less"


def about(seconds: float) -> str:
    """A time that is only a guess."""
    return f"about {duration(max(round(seconds), 1))}"


def distance(metres: float) -> str:
    return f"{metres:,.0f} m"


def duration(seconds: float) -> str:
    if seconds < 0.0001:
        return "under 0.1 ms"
    if seconds < 0.0995:
        return f"{seconds * 1000:.2g} ms"
    if seconds < 9.95:
        return f"{seconds:.2g} s"
    if seconds < 90:
        return f"{seconds:.0f} s"
    if seconds < 2 * 3600:
        return f"{seconds / 60:.0f} min"
    return f"{seconds / 3600:,.1f} h"


def work_time(seconds: float) -> str:
    """Labour, in minutes."""
    minutes = seconds / 60
    return f"{minutes:,.0f} min" if abs(minutes) >= 9.95 else f"{minutes:.1f} min"
