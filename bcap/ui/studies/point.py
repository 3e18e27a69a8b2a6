"""One plan of the front: what it means, who gains and loses, and its berth chart."""

from collections.abc import Mapping, Sequence

import pandas as pd
import streamlit as st

from bcap.charts import words
from bcap.charts.vessel_hours import vessel_hours
from bcap.model.plan import Plan
from bcap.model.scenario import Scenario
from bcap.studies.front import meaning, shifts
from bcap.ui import widgets
from bcap.ui.reviewing import headline
from bcap.ui.reviewing.drawings import berth_chart
from bcap.ui.studies import common
from bcap.ui.text import plain

_BARS = 7  # each way


def summary(
    scenario: Scenario, front: Sequence[Plan], place: int, marks: Mapping[str, Plan]
) -> Plan:
    """Returns the plan that the planner compares it with."""
    plan = front[place]
    others = {"Most profit": front[-1], "Least time in port": front[0], **marks}
    others["The next more profitable plan"] = front[min(place + 1, len(front) - 1)]
    with st.container(horizontal=True):
        st.metric(plain(common.profit_title(scenario)), words.number(plan.totals.profit))
        st.metric("Port hours", words.hours(plan.totals.port_hours))
    choice = common.kept("tradeoff", "against", "Most profit")
    if st.session_state[choice["key"]] not in others:
        st.session_state[choice["key"]] = "Most profit"
    other = others[st.selectbox("Compared with", list(others), **choice)]
    with st.container(key="meaning"):
        st.info(f"**{plain(meaning(plan, other, scenario.tariff.currency))}**")
    return other


def details(scenario: Scenario, plan: Plan, other: Plan) -> None:
    headline.unplanned(scenario, plan)
    st.subheader("Berths in this plan", anchor=False)
    widgets.chart(berth_chart(scenario, plan), "front preview")
    if not (changed := shifts(scenario, plan, other)):
        return
    vessels = scenario.vessels_by_id()
    moved = [shift for shift in changed if shift.hours]
    sooner = sum(shift.hours < 0 for shift in moved)
    st.subheader("Who gains and who loses", anchor=False)
    st.caption(
        f"Leaving sooner: {words.count(sooner, 'vessel')}. Leaving later: "
        f"{words.count(len(moved) - sooner, 'vessel')}. The chart shows the largest each way."
    )
    bars, table = st.columns(2, gap="medium")
    largest = moved[:sooner][:_BARS] + moved[sooner:][-_BARS:]
    with bars:
        rows = [(vessels[shift.vessel], shift.hours) for shift in largest]
        widgets.chart(vessel_hours(rows, "Change in time in port", signed=True), "front shifts")
    with table:
        money = common.profit_title(scenario, "Change in profit")
        frame = pd.DataFrame(
            [(vessels[s.vessel].label, round(s.hours, 2), s.profit) for s in changed],
            columns=["Vessel", "Change in hours", money],
        )
        tall = len(changed) > 10
        widgets.table(
            frame, column_config={money: widgets.WHOLE_NUMBER}, height=380 if tall else "auto"
        )
