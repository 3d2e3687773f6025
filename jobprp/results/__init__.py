"""The store of runs, and what can be learnt from it."""
