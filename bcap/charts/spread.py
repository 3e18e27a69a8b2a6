"""How a figure spreads over the draws of a stress test."""

from collections.abc import Mapping

import numpy as np
import plotly.graph_objects as go

from bcap.charts.colours import BLUE, ORANGE, faded
from bcap.charts.theme import styled
from bcap.charts.words import escape
from bcap.studies.replay import Draws


def spread_chart(results: Mapping[str, tuple[Draws, float]], title: str) -> go.Figure:
    """A box for each plan's draws, with whiskers at 5% and 95%, beside its planned figure."""
    names = list(results)
    low, lower, median, upper, high = np.array(
        [np.percentile(draws, (5, 25, 50, 75, 95)) for draws, _ in results.values()]
    ).T.tolist()
    figure = go.Figure()
    figure.add_box(
        y=names,
        lowerfence=low,
        q1=lower,
        median=median,
        q3=upper,
        upperfence=high,
        orientation="h",
        name="With delays",
        marker_color=BLUE,
        fillcolor=faded(BLUE, 0.3),
        hoverinfo="skip",
    )
    figure.add_scatter(
        x=[planned for _, planned in results.values()],
        y=names,
        mode="markers",
        name="As planned",
        marker={"symbol": "diamond", "size": 11, "color": ORANGE},
        hovertemplate="%{x:,.0f}<extra>As planned</extra>",
    )
    figure.update_xaxes(title=escape(title), tickformat=",", nticks=5, showgrid=True)
    figure.update_yaxes(autorange="reversed", type="category")
    return styled(figure, 130 + 44 * len(names))
