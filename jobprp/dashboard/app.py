"""The dashboard's factory."""

from __future__ import annotations

import gc
from collections.abc import Collection
from importlib import import_module
from typing import TYPE_CHECKING

from dash import Dash, _dash_renderer

from jobprp.dashboard import shell
from jobprp.dashboard.guards import guard, refuse_unknown_callbacks
from jobprp.dashboard.pages import PAGES
from jobprp.dashboard.services import Services
from jobprp.resources import ASSETS

if TYPE_CHECKING:
    from jobprp.dashboard.comparer import Comparer
    from jobprp.dashboard.launcher import Launcher
    from jobprp.store.store import Store

_INDEX = """<!DOCTYPE html>
<html lang="en-GB">
<head>{%metas%}<title>{%title%}</title><link rel="icon" href="/assets/icon.svg">{%css%}</head>
<body>{%app_entry%}<footer>{%config%}{%scripts%}{%renderer%}</footer></body>
</html>"""


def create_app(
    store: Store,
    launcher: Launcher,
    *,
    comparer: Comparer | None = None,
    read_only: bool = False,
    password: str | None = None,
    hosts: Collection[str] = (),
) -> Dash:
    """The dashboard on this store. Its `server` is the WSGI application.

    It answers to the loopback names and to `hosts`; "0.0.0.0" there admits every IP address.
    """
    # With Dash's default React, Mantine 9 draws a blank page.
    _dash_renderer._set_react_version("19.2.4")
    app = Dash(
        __name__,
        title="jobprp",
        update_title=None,
        index_string=_INDEX,
        assets_folder=str(ASSETS),
        suppress_callback_exceptions=True,
        on_error=shell.report,
        # Stated, because Dash would otherwise take them from the environment.
        url_base_pathname="/",
        enable_mcp=False,
        shared_storage=None,
    )
    guard(app.server, hosts=hosts, password=password)
    read_only = read_only or store.read_only
    services = Services(store, launcher, comparer, read_only)
    pages = {path: import_module(f"jobprp.dashboard.pages.{p.module}") for path, p in PAGES.items()}
    app.layout = shell.layout(services)
    shell.register(app, services, pages)
    for page in pages.values():
        page.register(app, services)
        if not read_only and hasattr(page, "register_actions"):
            page.register_actions(app, services)
    refuse_unknown_callbacks(app.server, app.callback_map)
    # A full collection of garbage would search all that was imported, and stall some request.
    gc.freeze()
    return app
