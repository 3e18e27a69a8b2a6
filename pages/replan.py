import streamlit as st

from bcap.ui import frame, runs, state, widgets
from bcap.ui.adjusting.session import reminder
from bcap.ui.replanning import controls, news, outcome, preview, steadiness

frame.page("Replan", "Enter the news and get a new plan that changes as little as it can.")
locked = runs.running(preview.KIND)
planned = widgets.need_plan()
scenario = state.scenario()

when, what = st.columns([1, 2], border=True)
with when:
    now = controls.now(scenario, planned.plan)
    steadiness.slider()
    start = controls.starting_plan(planned)
with what:
    news.draw(scenario, now)

with st.container():
    reminder()
    preview.draw(scenario, planned, start, now, locked)
    runs.watch(preview.KIND)
with st.container():
    outcome.draw(planned)
widgets.next_step("plan", "Read the plan and publish it")
