"""The colours and type of the pages and the charts."""

from functools import cache
from typing import Any, TypeVar

from plotly.colors import hex_to_rgb

from jobprp.planning.methods import parse_method
from jobprp.routing import ROUTERS

_Style = TypeVar("_Style")

INK = "#1b2733"
MUTED = "#566573"
LINE = "#e2e7ec"
FONT = '-apple-system, BlinkMacSystemFont, "Segoe UI", Roboto, "Liberation Sans", Arial, sans-serif'

MANTINE_THEME: dict[str, Any] = {
    "fontFamily": FONT,
    "headings": {"fontFamily": FONT},
    "black": INK,
    "primaryColor": "brand",
    "primaryShade": 7,
    "defaultRadius": "md",
    "cursorType": "pointer",
    "respectReducedMotion": True,
    "colors": {
        "brand": [
            *("#eef5fa", "#dbe9f4", "#b5d2e8", "#8ab9db", "#62a1cf"),
            *("#3f8bc2", "#2476b1", "#14629b", "#0f5182", "#0b3f66"),
        ]
    },
}

# Hues, most of them Okabe and Ito's, tell the families apart. Within one only the lightness
# changes, which every kind of colour vision sees.
_FAMILY_COLOURS = {
    "search": "#009e73",
    "exact": "#111111",
    "ilp": "#5d3a9b",
    "savings, one rule": "#e69f00",
    "savings, shortest routes": "#0072b2",
    "interval": "#a50f15",
    "fifo": "#cc79a7",
    "single": "#6b6b6b",
}
_SHADES = (0.0, 0.33, -0.21, 0.58, -0.32, 0.17, -0.62, -0.44, 0.45)
"""By router: the share of white, or of black where negative."""
_SYMBOLS = (
    *("circle", "square", "diamond", "triangle-up", "triangle-down"),
    *("pentagon", "hexagon", "triangle-left", "triangle-right"),
)


@cache
def method_colour(name: str) -> str:
    """The one colour of this method, on every page."""
    method = parse_method(name)
    family = method.batcher
    if family == "savings":
        family += ", shortest routes" if method.router == "optimal" else ", one rule"
    shade = _by_router(_SHADES, method.estimate if method.router == "optimal" else method.router)
    towards = 255 if shade > 0 else 0
    channels = hex_to_rgb(_FAMILY_COLOURS.get(family, MUTED))
    return "#" + "".join(f"{round(c + (towards - c) * abs(shade)):02x}" for c in channels)


def method_symbol(name: str) -> str:
    """A Plotly marker that tells methods of one family apart without their colour."""
    return _by_router(_SYMBOLS, parse_method(name).estimate)


def _by_router(looks: tuple[_Style, ...], router: str) -> _Style:
    return looks[list(ROUTERS).index(router) % len(looks)]
