"""Order lines: `read_lines` takes them from a table, and `OrderLines.place` into a warehouse."""

from jobprp.formats.order_lines.placing import OrderLines, Spot
from jobprp.formats.order_lines.reader import read_lines

__all__ = ["OrderLines", "Spot", "read_lines"]
