"""How far a sweep has come."""

from typing import Any

import dash_mantine_components as dmc

from jobprp.results.sweeps import Sweep
from jobprp.results.wording import count, duration

POLL_MILLISECONDS = 1500


def progress_text(sweep: Sweep) -> str:
    if sweep.state == "complete":
        return count(sweep.done, "run")
    if sweep.state == "queued":
        return "Waiting for its turn"
    if sweep.active and not sweep.done:
        return "Starting the workers…"
    text = f"{sweep.done:,} of {count(sweep.total, 'run')}"
    if sweep.active and sweep.seconds_left is not None:
        text += f", about {duration(max(round(sweep.seconds_left), 1))} left"
    return text


def progress_bar(sweep: Sweep) -> Any:
    return dmc.Progress(
        value=100 * sweep.done / max(sweep.total, 1),
        color="brand" if sweep.active else "gray",
        transitionDuration=POLL_MILLISECONDS // 2,
        **{"aria-label": f"Progress of {sweep.name}"},
    )
