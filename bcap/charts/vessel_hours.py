"""Hours by vessel, as a ranking of bars."""

from collections.abc import Sequence

import plotly.graph_objects as go

from bcap.charts import words
from bcap.charts.colours import BLUE, ORANGE
from bcap.charts.theme import styled
from bcap.model.vessel import Vessel


def vessel_hours(rows: Sequence[tuple[Vessel, float]], title: str, signed: bool) -> go.Figure:
    """The first row is drawn at the top. Hours saved are blue, and hours lost orange."""
    places, amounts = list(range(len(rows))), [amount for _, amount in rows]
    figure = go.Figure(
        go.Bar(
            x=amounts,
            y=places,
            orientation="h",
            marker_color=[BLUE if amount < 0 else ORANGE for amount in amounts],
            text=[words.hours(amount, signed) for amount in amounts],
            textposition="outside",
            cliponaxis=False,
            hovertext=[words.escape(vessel.label) for vessel, _ in rows],
            hovertemplate="%{hovertext}: %{text}<extra></extra>",
        )
    )
    low, high = min([0, *amounts]), max([0, *amounts])
    room = 0.25 * (high - low) or 1
    figure.update_xaxes(title=title, range=[low - room * (low < 0), high + room], fixedrange=True)
    figure.update_yaxes(
        tickvals=places,
        ticktext=[words.escape(words.shortened(vessel.label, 26)) for vessel, _ in rows],
        autorange="reversed",
        showgrid=False,
        zeroline=False,
        fixedrange=True,
    )
    return styled(figure, 90 + 24 * len(rows)).update_layout(margin_t=4)
