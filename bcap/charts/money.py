"""Where a plan's money comes from and goes, by term and by vessel."""

from collections.abc import Sequence
from math import fsum

import plotly.graph_objects as go

from bcap.charts import words
from bcap.charts.colours import BLUE, EDGE, GREY, ORANGE, vessel_colours
from bcap.charts.theme import styled
from bcap.model.money import TERMS, Account
from bcap.model.scenario import Scenario

_MOST_NAMED = 60


def term_totals(books: Sequence[Account]) -> dict[str, float]:
    return {label: fsum(entry.terms[term] for entry in books) for term, label in TERMS.items()}


def by_term(books: Sequence[Account], currency: str) -> go.Figure:
    amounts = term_totals(books)
    colours = [BLUE if amount >= 0 else ORANGE for amount in amounts.values()]
    amounts["Profit"] = fsum(amounts.values())
    bars = go.Bar(
        orientation="h",
        y=list(amounts),
        x=list(amounts.values()),
        marker={"color": [*colours, GREY]},
        text=[words.number(amount) for amount in amounts.values()],
        textposition="outside",
        cliponaxis=False,
        hoverinfo="skip",
    )
    low, high = min(0, *amounts.values()), max(1, *amounts.values())
    room = 0.15 * (high - low)
    layout = {
        "xaxis": {"title": {"text": words.escape(currency)}, "range": [low - room, high + room]},
        "yaxis": {"autorange": "reversed"},
        "dragmode": False,
    }
    return styled(go.Figure(bars, layout), 310)


def by_vessel(scenario: Scenario, books: Sequence[Account]) -> go.Figure:
    """Each vessel's profit, the largest first."""
    vessels, palette = scenario.vessels_by_id(), vessel_colours(scenario)
    books = sorted(books, key=lambda entry: -entry.profit)
    ranked = [vessels[entry.vessel] for entry in books]
    hovers = [
        "<br>".join(
            [
                f"<b>{words.escape(vessel.label)}</b>",
                *(f"{TERMS[term]}: {words.number(x)}" for term, x in entry.terms.items() if x),
                f"<b>Profit: {words.number(entry.profit)}</b>",
            ]
        )
        for vessel, entry in zip(ranked, books, strict=True)
    ]
    bars = go.Bar(
        y=[entry.profit for entry in books],
        marker={
            "color": [palette[vessel.id] for vessel in ranked],
            "line": EDGE if len(ranked) <= _MOST_NAMED else {"width": 0},
        },
        hovertext=hovers,
        hoverinfo="text",
    )
    names = [words.escape(words.shortened(vessel.name or vessel.id, 18)) for vessel in ranked]
    x_axis = (
        {"tickvals": list(range(len(names))), "ticktext": names, "tickangle": -55}
        if len(names) <= _MOST_NAMED
        else {"showticklabels": False, "title": {"text": "Point at a bar for its vessel"}}
    )
    y_axis = {"title": {"text": words.escape(f"Profit ({scenario.tariff.currency})")}}
    return styled(go.Figure(bars, {"xaxis": x_axis, "yaxis": y_axis}), 340)
