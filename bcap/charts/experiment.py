"""The paper's Table 3 as bars: port hours under each objective, by fleet and solver."""

import pandas as pd
import plotly.graph_objects as go

from bcap.charts.colours import BLUE, GREEN, GREY, ORANGE
from bcap.charts.theme import styled

AIMS = {
    "port-time": "Least port time",
    "min-profit": "Least profit",
    "profit": "Most profit",
    "max-port-time": "Most port time",
}


def experiment_chart(table: pd.DataFrame) -> go.Figure:
    figure = go.Figure()
    for (objective, name), colour in zip(AIMS.items(), (BLUE, GREEN, ORANGE, GREY), strict=True):
        rows = table[table["Objective"] == objective]
        figure.add_bar(
            x=[[f"{count} vessels" for count in rows["Vessels"]], list(rows["Solver"])],
            y=list(rows["Port hours"]),
            name=name,
            marker_color=colour,
            texttemplate="%{y:,.0f}",
            textposition="outside",
            cliponaxis=False,
            hovertemplate="%{y:,.1f} port hours",
        )
    return styled(figure.update_yaxes(title="Port hours", tickformat=","), 360)
