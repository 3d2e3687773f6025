"""Simulated annealing over exchanges of orders between batches."""
