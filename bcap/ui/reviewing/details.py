"""A plan in detail, a tab at a time: its cranes, its money and its timetable."""

import pandas as pd
import streamlit as st

from bcap.charts import money as money_charts
from bcap.model.money import TERMS, accounts
from bcap.model.plan import Plan
from bcap.model.scenario import Scenario
from bcap.model.timing import hours
from bcap.model.words import crane_span
from bcap.ui import widgets
from bcap.ui.reviewing.drawings import crane_chart


def draw(scenario: Scenario, plan: Plan) -> None:
    cranes, money, timetable = st.tabs(
        ["Cranes", "Money", "Timetable"], key="plan details", on_change="rerun"
    )
    if cranes.open:
        with cranes:
            if any(visit.cranes for visit in plan.visits):
                widgets.chart(crane_chart(scenario, plan), "crane-chart")
            else:
                st.caption("No vessel in this plan uses a quay crane.")
    if money.open:
        with money:
            _money(scenario, plan)
    if timetable.open:
        with timetable:
            _timetable(scenario, plan)


def _money(scenario: Scenario, plan: Plan) -> None:
    books, vessels = accounts(scenario, plan.visits), scenario.vessels_by_id()
    st.subheader("By term", anchor=False)
    widgets.chart(money_charts.by_term(books, scenario.tariff.currency), "money-by-term")
    st.subheader("By vessel", anchor=False)
    widgets.chart(money_charts.by_vessel(scenario, books), "money-by-vessel")
    amounts = [*TERMS.values(), "Profit"]
    rows = [(vessels[entry.vessel].label, *entry.terms.values(), entry.profit) for entry in books]
    widgets.table(
        pd.DataFrame(rows, columns=["Vessel", *amounts]),
        column_config=dict.fromkeys(amounts, widgets.WHOLE_NUMBER),
    )


def _timetable(scenario: Scenario, plan: Plan) -> None:
    vessels = scenario.vessels_by_id()
    rows = [
        {
            "Vessel": vessels[visit.vessel].label,
            "Berth": visit.berth,
            "Arrives": vessels[visit.vessel].eta,
            "Waits (h)": round(hours(vessels[visit.vessel].eta, visit.pilot_start), 2),
            "Pilot": visit.pilot_start,
            "Alongside": visit.berthing,
            "Leaves": visit.departure,
            "Cranes": crane_span(scenario, visit.cranes),
        }
        for visit in sorted(plan.visits, key=lambda visit: visit.berthing)
    ]
    times = dict.fromkeys(("Arrives", "Pilot", "Alongside", "Leaves"), widgets.TIME)
    widgets.table(pd.DataFrame(rows), column_config=times)
