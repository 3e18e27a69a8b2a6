"""The crane chart: a row for each named crane, over a count of those at work."""

from collections import Counter
from datetime import datetime
from itertools import accumulate

import plotly.graph_objects as go

from bcap.charts import timeline
from bcap.charts.colours import BLUE, EDGE, GREY, faded, vessel_colours
from bcap.model.plan import Plan
from bcap.model.scenario import Scenario

_COUNT_HEIGHT = 110


def crane_chart(scenario: Scenario, plan: Plan) -> go.Figure:
    """A vessel's cranes are neighbours, so it is one block across their rows."""
    cranes, vessels = scenario.terminal.cranes, scenario.vessels_by_id()
    rows = {crane.name: row for row, crane in enumerate(cranes)}
    visits = [visit for visit in plan.visits if visit.cranes]
    shown, palette = timeline.busy_period(scenario, plan.visits), vessel_colours(scenario)
    blocks = [
        timeline.Bar(
            visit.berthing,
            visit.departure,
            min(rows[name] for name in visit.cranes) - 0.47,
            max(rows[name] for name in visit.cranes) + 0.47,
            timeline.visit_hover(vessels[visit.vessel], visit),
        )
        for visit in visits
    ]
    labels = [timeline.bar_label(vessels[v.vessel], v, shown, len(v.cranes) > 1) for v in visits]
    marker = {"color": [palette[visit.vessel] for visit in visits], "line": EDGE}
    times, counts = cranes_in_use(scenario, plan)
    traces = [
        timeline.closure_trace("Out of service", cranes),
        timeline.bar_trace("Working", blocks, marker=marker, **timeline.label_style(labels)),
        go.Scatter(
            name="Cranes in use",
            x=times,
            y=counts,
            yaxis="y2",
            mode="lines",
            line={"shape": "hv", "color": BLUE, "width": 1.5},
            fill="tozeroy",
            fillcolor=faded(BLUE, 0.25),
            hovertemplate="%{y} in use from %{x}<extra></extra>",
        ),
    ]
    plot_height = _COUNT_HEIGHT + max(100, (22 if len(rows) <= 30 else 15) * len(rows))
    figure = timeline.timeline(traces, list(rows), shown, plot_height + 80)
    split = _COUNT_HEIGHT / plot_height
    return figure.update_layout(
        xaxis={"anchor": "y2"},
        yaxis={"domain": [split, 1], "tickfont": {"size": 11}},
        yaxis2={
            "domain": [0, 0.85 * split],
            "range": [0, 1.05 * len(rows)],
            "tickvals": sorted({0, len(rows) // 2, len(rows)}),
            "title": {"text": "In use"},
            "gridcolor": faded(GREY, 0.3),
            "fixedrange": True,
        },
    )


def cranes_in_use(scenario: Scenario, plan: Plan) -> tuple[list[datetime], list[int]]:
    """Each moment at which the count changes, and the count from then on."""
    steps = Counter({scenario.start: 0})
    for visit in plan.visits:
        steps[visit.berthing] += len(visit.cranes)
        steps[visit.departure] -= len(visit.cranes)
    times = sorted(steps)
    return times, list(accumulate(steps[moment] for moment in times))
