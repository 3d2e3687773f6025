"""`jobprp` alone: serve the dashboard."""


def serve() -> None:
    """Batch warehouse orders and route the pickers. With no command, serve the dashboard."""
