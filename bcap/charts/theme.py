"""The look that all charts share. Text and grid colours are left to the page's theme."""

from datetime import datetime
from typing import Any

import plotly.graph_objects as go


def styled(figure: go.Figure, height: int) -> go.Figure:
    figure.update_layout(
        height=height,
        margin={"l": 8, "r": 12, "t": 32, "b": 8},
        paper_bgcolor="rgba(0,0,0,0)",
        plot_bgcolor="rgba(0,0,0,0)",
        legend={"orientation": "h", "x": 0, "y": 1, "yanchor": "bottom", "title": None},
        hoverlabel={"align": "left"},
    )
    return figure.update_xaxes(automargin=True).update_yaxes(automargin=True)


def time_axis(begin: datetime, end: datetime) -> dict[str, Any]:
    """Days across the page, and hours once zoomed in."""
    day = 86_400_000
    return {
        "type": "date",
        "range": [begin, end],
        "showgrid": True,
        "nticks": 16,
        "hoverformat": "%a %-d %b %H:%M",
        "tickformatstops": [
            {"dtickrange": [None, day - 1], "value": "%H:%M\n%a %-d %b"},
            {"dtickrange": [day, None], "value": "%a %-d\n%b %Y"},
        ],
    }
