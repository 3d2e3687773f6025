"""What makes a saving less sure than it looks. It is said beside the headline."""

from typing import Any

import dash_mantine_components as dmc
from dash import Dash, Input, html

from jobprp.dashboard.components import notice
from jobprp.dashboard.pages.warehouse.draft import Draft
from jobprp.dashboard.pages.warehouse.session import TAB, WizardSession, go_button, show
from jobprp.output.wording import GUESSED_LENGTHS, mixed_days

_LINK = {"variant": "subtle", "size": "compact-xs"}


def caveats(draft: Draft) -> list[html.Div]:
    found = []
    if draft.lengths_are_guessed:
        ways = [
            go_button("Put in your own", "layout", "caveat", **_LINK),
            dmc.Button("They are right", id="warehouse-measured", **_LINK),
        ]
        found.append(notice(GUESSED_LENGTHS, html.Div(ways), tone="warn"))
    if draft.mixed_column:
        way = go_button("Plan them apart", "trolley", "caveat", **_LINK)
        found.append(notice(mixed_days(draft.mixed_column), html.Div(way), tone="warn"))
    return found


def register(app: Dash, session: WizardSession) -> None:
    @app.callback(Input("warehouse-measured", "n_clicks"), TAB, prevent_initial_call=True)
    def confirm_lengths(clicks: int, tab: Any) -> None:
        if clicks:
            with session.draft(tab) as draft:
                draft.described, draft.guessed_lengths = draft.warehouse, False
            show(tab, "answer")
