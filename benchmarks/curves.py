"""Quality against time: each solver's mean gap, a panel for each family of scenarios."""

from dataclasses import dataclass

import numpy as np
import plotly.graph_objects as go
from cases import Case, Result, gap
from plotly.subplots import make_subplots

from bcap.charts.colours import BLUE, GREEN, GREY, ORANGE

COLOURS = {"ga": BLUE, "exact": ORANGE, "paper-ga": GREEN, "fcfs": GREY}
COLUMNS = 3


@dataclass(frozen=True)
class Trial:
    case: Case
    reference: float
    results: dict[str, list[Result]]


def draw_curves(families: dict[str, list[Trial]]) -> go.Figure:
    rows = -(-len(families) // COLUMNS)
    figure = make_subplots(
        rows, COLUMNS, subplot_titles=list(families), vertical_spacing=0.2 / rows
    )
    for panel, trials in enumerate(families.values()):
        place = {"row": panel // COLUMNS + 1, "col": panel % COLUMNS + 1}
        longest = max(run.seconds for t in trials for own in t.results.values() for run in own)
        seconds = np.geomspace(0.05, max(1.0, longest), 80)
        for solver, colour in COLOURS.items():
            curves = [_gaps(run, t.reference, seconds) for t in trials for run in t.results[solver]]
            if curves:
                line = {"color": colour, "shape": "hv"}
                curve = go.Scatter(x=seconds, y=np.mean(curves, axis=0), name=solver, line=line)
                curve.showlegend = panel == 0
                figure.add_trace(curve, **place)
        # The paper's algorithm starts from random plans, which would flatten the other curves.
        top = 1.4 * np.mean([gap(t.results["fcfs"][0].cost, t.reference) for t in trials])
        if 0 < top < np.inf:
            best = np.mean([gap(t.results["ga"][0].cost, t.reference) for t in trials])
            figure.update_yaxes(range=[min(0, best) - 0.1 * top, top], **place)
    figure.update_xaxes(type="log", ticksuffix=" s", dtick=1)
    figure.update_yaxes(ticksuffix="%")
    figure.update_yaxes(title="Above the reference", col=1)
    return figure.update_layout(template="plotly_white", width=1100, height=80 + 320 * rows)


def _gaps(run: Result, reference: float, seconds: np.ndarray) -> np.ndarray:
    """Not a number until the run has a complete plan."""
    times = [moment for moment, _ in run.course]
    gaps = np.array([np.nan, *(gap(cost, reference) for _, cost in run.course)])
    return np.where(np.isinf(gaps), np.nan, gaps)[np.searchsorted(times, seconds, side="right")]
