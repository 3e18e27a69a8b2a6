import streamlit as st

from bcap.ui import frame, widgets
from bcap.ui.adjusting.session import reminder
from bcap.ui.reviewing import details, downloads, headline
from bcap.ui.reviewing.drawings import berth_chart
from bcap.ui.text import plain

frame.page("Plan", "Where each vessel lies, when, with which cranes, and what that earns.")
planned = widgets.need_plan()
scenario, plan = headline.at_todays_prices(planned)

with st.container():
    downloads.draw(planned, scenario, plan)
    widgets.out_of_date(planned)
    reminder()
    headline.unplanned(scenario, plan)
    for note in plan.notes:
        st.info(plain(note), icon=":material/info:")
    headline.draw(scenario, plan)
    headline.guarantee(scenario, plan)

st.subheader(
    "Berths",
    anchor=False,
    help="Point at a bar for its times. Drag across the chart to zoom; double-click to go back.",
)
widgets.chart(berth_chart(scenario, plan, planned.previous), "berth-chart")
details.draw(scenario, plan)
widgets.next_step("adjust", "Adjust the plan by hand")
