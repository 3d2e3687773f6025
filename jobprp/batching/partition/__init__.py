"""Set partitioning: the shortest plan that a list of batches can make."""
