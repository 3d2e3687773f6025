"""The colours and type of the pages and the charts."""

from typing import Any

from plotly.colors import hex_to_rgb

from jobprp.methods import Method, parse_method
from jobprp.routing import ROUTERS

INK = "#1b2733"
MUTED = "#566573"
LINE = "#e2e7ec"
FONT = 'system-ui, -apple-system, "Segoe UI", Roboto, "Liberation Sans", Arial, sans-serif'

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

# Okabe and Ito's hues tell the families apart. Within a family only the lightness changes,
# which every kind of colour vision sees.
_FAMILY_COLOURS = {
    "search": "#009e73",
    "exact": "#111111",
    "ilp": "#5d3a9b",
    "savings, one rule": "#e69f00",
    "savings, shortest routes": "#0072b2",
    "interval": "#cc79a7",
    "fifo": "#d55e00",
    "single": "#7f8a94",
}
_SHADES = (0.0, 0.3, -0.35, 0.55, -0.55, 0.42, -0.2, 0.15, -0.45)
"""By router: the share of white, or of black where negative."""
_SYMBOLS = (
    *("circle", "square", "diamond", "triangle-up", "triangle-down"),
    *("pentagon", "hexagon", "triangle-left", "triangle-right"),
)


def method_colour(name: str) -> str:
    """The one colour of this method, on every page."""
    method = parse_method(name)
    family = method.batcher
    if family == "savings":
        family += ", shortest routes" if method.router == "optimal" else ", one rule"
    shade = _SHADES[_variant(method) % len(_SHADES)]
    if method.router not in ("optimal", method.estimate):
        shade += 0.02 * list(ROUTERS).index(method.router)
    towards = 255 if shade > 0 else 0
    channels = hex_to_rgb(_FAMILY_COLOURS.get(family, MUTED))
    return "#" + "".join(f"{round(c + (towards - c) * abs(shade)):02x}" for c in channels)


def method_symbol(name: str) -> str:
    """A Plotly marker that tells methods of one family apart without their colour."""
    return _SYMBOLS[_variant(parse_method(name)) % len(_SYMBOLS)]


def _variant(method: Method) -> int:
    return list(ROUTERS).index(method.estimate)
