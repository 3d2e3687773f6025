"""The choices that an order-lines file can leave open."""

from collections.abc import Mapping
from dataclasses import dataclass, field


@dataclass(frozen=True, kw_only=True)
class Options:
    """How to read order lines. An ordinary file needs none of it."""

    columns: Mapping[str, str] = field(default_factory=dict)
    """Role -> header, in place of the guess. An empty header gives the role no column."""
    sheet: str | None = None
    encoding: str | None = None
    decimal: str | None = None
    """The decimal mark, a point or a comma, for a file whose numbers could be read both ways."""
    waves: bool = False
    """Split by the date or wave column. Naming that column does so too."""
    skip_non_rack: bool = False
    """Leave out the lines whose location is no rack."""
