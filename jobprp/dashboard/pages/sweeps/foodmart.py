"""The Foodmart files, which jobprp may not ship."""

from typing import Any

import dash_mantine_components as dmc

from jobprp.dashboard.components import card, error_state, notice, tag
from jobprp.dashboard.launcher import Download


def foodmart_card(download: Download) -> Any:
    help = "The study's grocery orders, from Valle, Beasley and da Cunha (2017)."
    if download.state == "installed":
        return card(title="Foodmart orders", help=help, aside=tag("Installed", "good"))
    button = dmc.Button(
        "Try again" if download.state == "failed" else "Download",
        id="sweeps-download",
        variant="default",
        loading=download.state == "running",
    )
    status = {
        "running": notice("Downloading from the authors' site…"),
        "failed": error_state(download.message, title="The download failed"),
    }
    return card(
        status.get(download.state),
        title="Foodmart orders",
        help=f"{help} They are fetched from the authors' site only if you ask.",
        aside=button,
    )
