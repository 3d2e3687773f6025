"""The Foodmart files, which jobprp may not ship."""

from typing import Any

import dash_mantine_components as dmc
from dash import html

from jobprp.dashboard.components import card, error_state, tag
from jobprp.dashboard.launcher import Download


def foodmart_card(download: Download) -> Any:
    help = "The study's grocery orders, published by Valle, Beasley and da Cunha (2017)."
    if download.state == "installed":
        return card(title="Foodmart orders", help=help, aside=tag("Installed", "good"))
    running = download.state == "running"
    button = dmc.Button(
        "Try again" if download.state == "failed" else "Download",
        id="sweeps-download",
        variant="default",
        loading=running,
    )
    note = (
        "Downloading…" if running else "jobprp fetches them from the authors' site only if you ask."
    )
    return card(
        error_state(download.message, title="The download failed")
        if download.state == "failed"
        else None,
        html.Div([html.P(note, role="status"), button], className="offer"),
        title="Foodmart orders",
        help=help,
        aside=tag("Not installed"),
    )
