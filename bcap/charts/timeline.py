"""What the berth chart and the crane chart share: rows of bars along a time axis."""

from collections.abc import Iterable, Sequence
from datetime import datetime, timedelta
from typing import Any, NamedTuple

import plotly.graph_objects as go

from bcap.charts import words
from bcap.charts.colours import GREY, INK, faded
from bcap.charts.theme import styled, time_axis
from bcap.model.plan import Visit
from bcap.model.scenario import Scenario
from bcap.model.terminal import Berth, Crane
from bcap.model.timing import clock, hours
from bcap.model.vessel import Vessel

Period = tuple[datetime, datetime]
_SCREEN_PIXELS = 700
LETTERS_ACROSS = 165  # of a label's size, on a laptop's screen


class Bar(NamedTuple):
    """`top` and `bottom` count rows downwards; row 0 is centred on 0."""

    begin: datetime
    end: datetime
    top: float
    bottom: float
    hover: str


def bar_trace(name: str, bars: Sequence[Bar], **style: Any) -> go.Bar:
    return go.Bar(
        name=name,
        orientation="h",
        base=[bar.begin.isoformat() for bar in bars],
        x=[(bar.end - bar.begin) / timedelta(milliseconds=1) for bar in bars],
        y=[(bar.top + bar.bottom) / 2 for bar in bars],
        width=[bar.bottom - bar.top for bar in bars],
        hovertext=[bar.hover for bar in bars],
        hoverinfo="text",
        **style,
    )


def label_style(labels: Sequence[str]) -> dict[str, Any]:
    return {
        "text": labels,
        "textposition": "inside",
        "insidetextanchor": "middle",
        "textfont": {"color": INK, "size": 11},
    }


def closure_trace(name: str, rows: Sequence[Berth | Crane]) -> go.Bar:
    bars = [
        Bar(
            closure.begin,
            closure.end,
            row - 0.46,
            row + 0.46,
            f"{words.escape(place.name)}: {name.lower()}<br>"
            f"{clock(closure.begin)} to {clock(closure.end)}",
        )
        for row, place in enumerate(rows)
        for closure in place.closed
    ]
    hatching = {"shape": "/", "fgcolor": GREY, "bgcolor": faded(GREY, 0.15), "size": 6}
    return bar_trace(name, bars, marker={"color": GREY, "pattern": hatching})


def timeline(traces: Iterable[Any], rows: Sequence[str], shown: Period, height: int) -> go.Figure:
    """Named rows from the top down. Traces with nothing in them stay out of the legend."""
    names = [words.shortened(row, 16) for row in rows]
    layout = {
        "barmode": "overlay",
        "legend": {"traceorder": "normal"},
        "xaxis": time_axis(*shown),
        "yaxis": {
            "tickvals": list(range(len(rows))),
            "ticktext": [words.escape(name) for name in names],
            "range": [len(rows) - 0.5, -0.5],
            "fixedrange": True,
            "showgrid": False,
            "zeroline": False,
        },
        "uniformtext": {"minsize": 10, "mode": "hide"},
        "shapes": [
            {
                "type": "rect",
                "xref": "paper",
                "x0": 0,
                "x1": 1,
                "y0": row - 0.5,
                "y1": row + 0.5,
                "fillcolor": faded(GREY, 0.08),
                "line": {"width": 0},
                "layer": "below",
            }
            for row in range(0, len(rows), 2)
        ],
    }
    figure = styled(go.Figure([trace for trace in traces if trace.x], layout), height)
    # Left to find its own margins, Plotly draws every bar and label again for each of them.
    left = max(52, 16 + 7 * max(map(words.letters, names), default=0))
    figure.update_layout(margin={"l": left, "r": 24, "b": 46, "autoexpand": False})
    if height > _SCREEN_PIXELS:
        # The dates at the foot are out of sight, so they are repeated at the top.
        figure.add_scatter(x=[shown[0]], y=[None], xaxis="x2", showlegend=False, name="Dates")
        top = {"overlaying": "x", "matches": "x", "side": "top", "showgrid": False}
        # By default it copies the ticks by pixel, and misdates any just short of midnight.
        top["tickmode"] = "auto"
        figure.update_layout(
            xaxis2=time_axis(*shown) | top,
            legend={"yref": "container", "y": 1, "yanchor": "top"},
            margin={"t": 76},
            height=height + 44,
        )
    return figure


def busy_period(scenario: Scenario, visits: Iterable[Visit]) -> Period:
    """From the start to just after the last departure, so that an idle tail takes no room."""
    last = max((visit.departure for visit in visits), default=scenario.end)
    return scenario.start, last + (last - scenario.start) / 100


def visit_hover(vessel: Vessel, visit: Visit) -> str:
    cranes = " to ".join(dict.fromkeys(visit.cranes[:1] + visit.cranes[-1:]))
    lines = [
        f"Berth {visit.berth}, {words.count(vessel.moves, 'move')}",
        f"{words.count(len(visit.cranes), 'crane')}: {cranes}" if cranes else "Own gear",
        f"Arrives {clock(vessel.eta)}",
        f"Waits {words.hours(hours(vessel.eta, visit.pilot_start))} at anchor",
        f"Berths {clock(visit.berthing)}",
        f"Leaves {clock(visit.departure)}",
    ]
    return "<br>".join([f"<b>{words.escape(vessel.label)}</b>", *map(words.escape, lines)])


def bar_label(vessel: Vessel, visit: Visit, shown: Period, two_lines: bool = True) -> str:
    """The vessel's name where the bar has room for it, or else its id if that is shorter."""
    room = LETTERS_ACROSS * (visit.departure - visit.berthing) / (shown[1] - shown[0])
    name = vessel.name or vessel.id
    layouts = [[name], _halves(name)] if two_lines else [[name]]
    fallback = [words.shortened(min(vessel.id, name, key=words.letters), 12)]
    lines = next((lines for lines in layouts if max(map(words.letters, lines)) <= room), fallback)
    return "<br>".join(map(words.escape, lines))


def _halves(name: str) -> list[str]:
    breaks = [
        place
        for place, letter in enumerate(name)
        if place and (letter == " " or words.letters(letter) > 1)
    ]
    cut = min(breaks, key=lambda place: abs(place - len(name) / 2), default=None)
    return [name] if cut is None else [name[:cut], name[cut:].strip()]
