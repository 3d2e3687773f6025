"""Sweeps: a spec gives a grid of tasks, joblib runs them, and one process stores the results."""
