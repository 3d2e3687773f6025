"""The problem: a layout, orders and a trolley. Lengths are whole centimetres."""

from jobprp.warehouse.instance import Instance, Order, Pick
from jobprp.warehouse.layout import Layout, Point, centimetres, metres

__all__ = ["Instance", "Layout", "Order", "Pick", "Point", "centimetres", "metres"]
