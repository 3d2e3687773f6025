from itertools import combinations

import numpy as np
import pandas as pd
import plotly.graph_objects as go
import pytest
from hypothesis import given
from hypothesis import strategies as st
from plotly.colors import hex_to_rgb

from jobprp.dashboard.pages.recommend.trial import METHODS
from jobprp.dashboard.pages.results.boxes import boxplots
from jobprp.dashboard.pages.results.figures import pareto_front, quality_against_time, trend
from jobprp.dashboard.pages.results.grid import grid_row
from jobprp.dashboard.pages.results.labels import spread
from jobprp.dashboard.pages.results.series import main_series, titled
from jobprp.dashboard.theme import method_colour, method_symbol
from jobprp.output.wording import method_title
from jobprp.planning.methods import method_names
from jobprp.store.queries.analysis import analyse
from jobprp.store.queries.filters import RunFilter
from jobprp.store.store import Store
from tests.made_up_runs import add_runs

# Machado, Oliveira and Fernandes (2009), at full severity, for linear RGB.
VISION = {
    "usual": np.eye(3),
    "protanopia": [[0.152, 1.053, -0.205], [0.115, 0.786, 0.099], [-0.004, -0.048, 1.052]],
    "deuteranopia": [[0.367, 0.861, -0.228], [0.280, 0.673, 0.047], [-0.012, 0.043, 0.969]],
    "tritanopia": [[1.256, -0.077, -0.179], [-0.078, 0.931, 0.148], [0.005, 0.691, 0.304]],
}


def seen(colour, vision):
    """CIELAB, as that kind of vision sees the colour."""
    rgb = np.array(hex_to_rgb(colour)) / 255
    linear = np.where(rgb <= 0.04045, rgb / 12.92, ((rgb + 0.055) / 1.055) ** 2.4)
    to_xyz = np.array(
        [[0.4124, 0.3576, 0.1805], [0.2126, 0.7152, 0.0722], [0.0193, 0.1192, 0.9505]]
    )
    xyz = to_xyz @ np.clip(VISION[vision] @ linear, 0, 1) / to_xyz.sum(axis=1)
    x, y, z = np.where(xyz > 0.008856, np.cbrt(xyz), 7.787 * xyz + 16 / 116)
    return np.array([116 * y - 16, 500 * (x - y), 200 * (y - z)])


@pytest.mark.parametrize("vision", VISION)
def test_the_usual_methods_colours_differ_for_every_kind_of_vision(vision):
    colours = {method: seen(method_colour(method), vision) for method in METHODS}
    alike = [
        (a, b) for a, b in combinations(METHODS, 2) if np.linalg.norm(colours[a] - colours[b]) < 10
    ]
    assert alike == []


def test_no_two_methods_share_both_colour_and_marker():
    looks = {(method_colour(name), method_symbol(name)) for name in method_names()}
    assert len(looks) == len(method_names())


@given(st.lists(st.tuples(st.integers(0, 5), st.integers(0, 5)), min_size=1, unique=True))
def test_the_pareto_front_is_what_nothing_dominates(points):
    front = pareto_front(pd.DataFrame(points, columns=["seconds", "quality"], dtype=float))
    undominated = [
        p for p in points if not any(q != p and q[0] <= p[0] and q[1] >= p[1] for q in points)
    ]
    assert list(front.itertuples(index=False, name=None)) == sorted(undominated)


def test_outcomes_look_different_and_a_files_name_stays_text():
    same = {"series": 7, "warehouse": None, "aisles": 8, "blocks": 1, "value": 0.5, "seconds": 0.0}
    outcomes = ["finished", "proven", "time-limited"]
    points = pd.DataFrame({"id": [1, 2, 3], "outcome": outcomes, "file": "<b>%{y}", **same})
    series = pd.DataFrame({"method": "exact", "title": "T", "quality": 0.5, "seconds": 0.0}, [7])

    runs = go.Figure(quality_against_time(points, series)).data[:3]

    assert len({trace.marker.symbol for trace in runs}) == 3
    assert runs[0].text[0].startswith("&lt;b&gt;&#37;{y}")


@given(st.lists(st.floats(-1, 2), min_size=1, max_size=10))
def test_names_on_a_chart_keep_their_order_and_never_meet(wanted):
    places = spread(sorted(wanted), [0.1] * len(wanted))
    assert np.diff([-0.05, *places, 1.05]).min() >= 0.1 - 1e-9


def test_the_page_opens_with_six_methods_that_tell_the_story(tmp_path):
    store = Store(tmp_path / "s.duckdb")
    for n, method in enumerate(METHODS):
        add_runs(store, method, [200 + 10 * n], hall=["a"], warehouse="<i>North")
    add_runs(store, "search", [100], revision=1, hall=["a"], warehouse="<i>North")

    analysis = analyse(store, RunFilter(), choose=main_series)
    figure = go.Figure(boxplots(analysis.boxes, titled(analysis.shown), "layout"))

    assert [box.name for box in figure.data if "earlier" in box.name] == []
    assert analysis.shown["method"].tolist() == [
        *("search", "search/s-shape", "savings/nearest-neighbour/nearest-neighbour"),
        *("interval/optimal", "fifo/optimal", "fifo/location-order"),
    ]
    assert {box.name for box in figure.data} == set(map(method_title, analysis.shown["method"]))
    assert "&lt;i&gt;North" in figure.layout.annotations[0].text


@pytest.mark.parametrize("narrow", [False, True])
def test_every_chart_names_its_methods_and_passes_plotlys_check(tmp_path, narrow):
    store = Store(tmp_path / "s.duckdb")
    size = {"aisles": [8, None], "blocks": [1, None], "warehouse": [None, "yard"]}
    for method in METHODS[:2]:
        add_runs(store, method, [300, 200], capacity=[15, 40], hall=["a", "b"], revision=2, **size)
    analysis = analyse(store, RunFilter())
    shown, means = titled(analysis.shown), analysis.trends["capacity"].means

    for chart in (
        quality_against_time(analysis.points, shown, narrow=narrow),
        trend(means, shown, "Capacity", "distance", narrow=narrow),
    ):
        layout = go.Figure(chart).layout
        assert (layout.showlegend, len(layout.annotations)) == (narrow, 0 if narrow else 2)
    boxes = go.Figure(boxplots(analysis.boxes, shown, "layout", narrow=narrow)).layout
    assert [a.text for a in boxes.annotations] == [
        "<b>yard</b>",
        "<b>8 aisles of 32 m, 1 block</b>",
    ]


def test_a_long_reason_ends_at_a_word_in_the_list_and_is_kept_whole():
    reason = "This hall has one-way aisles. " * 5
    run = {"method": "search", "outcome": "skipped", "origin": "own", "earlier": 0}
    row = grid_row(run | {"distance": None, "reason": reason})
    assert row["distance"] == "This hall has one-way aisles. " * 2 + "This hall…"
    assert row["reason"] == reason
