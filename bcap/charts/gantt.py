"""The berth chart: who lies where and when, and how long each waited to get there."""

from collections.abc import Collection, Mapping, Sequence
from datetime import datetime

import plotly.graph_objects as go

from bcap.charts import timeline, words
from bcap.charts.colours import GREY, INK, RED, faded, vessel_colours
from bcap.charts.timeline import Bar, bar_trace
from bcap.model.plan import Plan, Visit
from bcap.model.scenario import Scenario
from bcap.model.timing import clock
from bcap.model.vessel import Vessel

# Within a berth's row the queue at anchor runs in thin lanes above the stays.
_STAY_TOP, _STAY_BOTTOM = -0.14, 0.42
_LANES, _LANE = 4, 0.08
_ROW_PIXELS = 66  # a stay then holds two lines of text


def gantt(
    scenario: Scenario,
    plan: Plan,
    *,
    previous: Plan | None = None,
    now: datetime | None = None,
    highlight: Collection[str] = (),
) -> go.Figure:
    """`previous` shows as outlines where it differs. A bar's `customdata[0]` is its vessel."""
    quay, vessels = scenario.terminal.quay, scenario.vessels_by_id()
    rows = {berth.name: row for row, berth in enumerate(quay)}
    visits = [visit for visit in plan.visits if visit.berth in rows and visit.vessel in vessels]
    moved = _moved(previous, plan, rows) if previous else []
    shown = timeline.busy_period(scenario, [*visits, *moved])
    palette = vessel_colours(scenario)
    colours = [palette[visit.vessel] for visit in visits]
    waits, pilotages, stays = _bars(visits, vessels, rows)
    marked = [visit.vessel in highlight for visit in visits]
    edge = {
        "color": [RED if mark else faded(INK, 0.55) for mark in marked],
        "width": [3 if mark else 0.7 for mark in marked],
    }
    labels = [timeline.bar_label(vessels[visit.vessel], visit, shown) for visit in visits]
    traces = [
        timeline.closure_trace("Closed", quay),
        _outlines(moved, vessels, rows),
        _set_aside(plan, rows),
        bar_trace("At anchor (thin line)", waits, marker={"color": colours, "line_width": 0}),
        bar_trace("Pilotage", pilotages, marker={"color": GREY, "line_width": 0}),
        bar_trace(
            "Alongside",
            stays,
            marker={"color": colours, "line": edge},
            **timeline.label_style(labels),
        ),
        _pins([bar for bar in stays if vessels[bar.vessel].pin]),
    ]
    figure = timeline.timeline(traces, list(rows), shown, 90 + _ROW_PIXELS * len(rows))
    if now is not None:
        line = {"color": RED, "width": 2}
        figure.add_shape(type="line", x0=now, x1=now, yref="paper", y0=0, y1=1, line=line)
        figure.add_annotation(
            x=now,
            y=1,
            yref="paper",
            text="Now",
            showarrow=False,
            xanchor="left",
            yanchor="top",
            bgcolor=RED,
            font={"color": "white", "size": 11},
        )
    return figure


def _bars(
    visits: Sequence[Visit], vessels: Mapping[str, Vessel], rows: Mapping[str, int]
) -> tuple[list[Bar], list[Bar], list[Bar]]:
    waits, pilotages, stays = [], [], []
    lanes = _lanes(visits, vessels)
    for visit in visits:
        vessel, row = vessels[visit.vessel], rows[visit.berth]
        about = timeline.visit_hover(vessel, visit), vessel.id
        lane = row + _STAY_TOP - _LANE * (lanes[vessel.id] + 1)
        waits.append(Bar(vessel.eta, visit.pilot_start, lane, lane + 0.6 * _LANE, *about))
        pilotages.append(Bar(visit.pilot_start, visit.berthing, lane, row + _STAY_TOP, *about))
        stays.append(
            Bar(visit.berthing, visit.departure, row + _STAY_TOP, row + _STAY_BOTTOM, *about)
        )
    return waits, pilotages, stays


def _lanes(visits: Sequence[Visit], vessels: Mapping[str, Vessel]) -> dict[str, int]:
    """The lowest free lane for each wait; in a longer queue, the one that frees first."""
    free = {visit.berth: [datetime.min] * _LANES for visit in visits}
    lanes = {}
    for visit in sorted(visits, key=lambda visit: visit.berthing):
        eta, ends = vessels[visit.vessel].eta, free[visit.berth]
        _, lane = min((max(end, eta), lane) for lane, end in enumerate(ends))
        lanes[visit.vessel], ends[lane] = lane, visit.berthing
    return lanes


def _moved(previous: Plan, plan: Plan, rows: Mapping[str, int]) -> list[Visit]:
    kept = {(v.vessel, v.berth, v.berthing, v.departure) for v in plan.visits}
    return [
        v
        for v in previous.visits
        if v.berth in rows and (v.vessel, v.berth, v.berthing, v.departure) not in kept
    ]


def _outlines(
    moved: Sequence[Visit], vessels: Mapping[str, Vessel], rows: Mapping[str, int]
) -> go.Bar:
    bars = []
    for visit in moved:
        name = vessels[visit.vessel].label if visit.vessel in vessels else visit.vessel
        hover = (
            f"<b>{words.escape(name)}</b> was at {words.escape(visit.berth)}<br>"
            f"{clock(visit.berthing)} to {clock(visit.departure)}"
        )
        # Taller than a stay, so that it still shows under one.
        top, bottom = rows[visit.berth] + _STAY_TOP - 0.06, rows[visit.berth] + _STAY_BOTTOM + 0.06
        bars.append(Bar(visit.berthing, visit.departure, top, bottom, hover, visit.vessel))
    marker = {"color": faded(GREY, 0.1), "line": {"color": GREY, "width": 1.5}}
    return bar_trace("Previous plan", bars, marker=marker)


def _set_aside(plan: Plan, rows: Mapping[str, int]) -> go.Bar:
    bars = [
        Bar(
            visit.berthing,
            visit.departure,
            rows[visit.berth] + _STAY_TOP,
            rows[visit.berth] + _STAY_BOTTOM,
            f"{words.escape(visit.vessel)} holds the berth until {clock(visit.departure)}",
        )
        for visit in plan.set_aside
        if visit.berth in rows
    ]
    return bar_trace("Under way, outside this plan", bars, marker={"color": faded(GREY, 0.6)})


def _pins(stays: Sequence[Bar]) -> go.Scatter:
    return go.Scatter(
        name="Pinned",
        mode="markers",
        x=[bar.begin + (bar.end - bar.begin) / 2 for bar in stays],
        y=[bar.top for bar in stays],
        customdata=[[bar.vessel] for bar in stays],
        marker={"symbol": "triangle-down", "size": 12, "color": INK},
        marker_line={"color": "white", "width": 1.5},
        hoverinfo="skip",
    )
