"""Batchers: which orders share a trolley. `jobprp.methods` names them."""
